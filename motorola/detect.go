package motorola

// The weight of a sign of one band or the other.
const (
	likely  = 2 // the other band does this now and then
	certain = 6 // it is not known to, and one such sign settles an open question

	// maxScore lets three certain signs overturn any history.
	maxScore = 2 * certain
)

// detector tells OBT from 800 and 900 MHz traffic. An inbound and an outbound
// channel in a row prove nothing, as they are also two updates at 800 MHz.
type detector struct {
	band  Band // UnknownBand until it is settled
	last  Band // of the signal before this one
	score int  // positive for OBT

	// previous is the last word that does not interrupt, if it may be a first word.
	previous OSW
	open     bool
	idled    bool // an idle has come since
}

// add weighs the next word, and returns the band if it is known.
func (d *detector) add(h *heard) Band {
	switch w := h.word; {
	case !h.ok:
		d.open = false
	case w.Command.interrupts():
		d.idled = d.idled || w.Command == cmdIdle
	default:
		d.score = max(-maxScore, min(maxScore, d.score+d.weigh(w)))
		second := d.open && !d.idled && d.previous.Command.starts(Band800) && !w.Command.starts(Band800)
		d.previous, d.open, d.idled = w, !second && w.Command.starts(BandOBT), false
	}
	switch {
	case d.score >= certain:
		d.band = BandOBT
	case d.score <= -certain:
		d.band = Band800
	}
	return d.band
}

// weigh returns how much w, after the previous word, speaks for OBT.
func (d *detector) weigh(w OSW) int {
	only800 := func(c Command) bool { return Band800.outbound(c) && !BandOBT.outbound(c) }
	afterInbound := d.open && BandOBT.inbound(d.previous.Command)
	control, named := w.namedControl()
	switch c := w.Command; {
	case only800(c) && !BandOBT.inbound(c):
		return -certain
	case !d.open:
		return 0
	case afterInbound && (c == cmdExtended || c == cmdSiteInfo):
		return certain
	case named && only800(control):
		return -certain
	case d.idled: // the first word may have been part of the idle
		return 0
	case !afterInbound && only800(c):
		return -certain
	case afterInbound && !BandOBT.outbound(c):
		return -likely
	case afterInbound && !d.previous.Group:
		return likely // at 800 MHz a private call seldom has an update of one word
	}
	return 0
}

// guess settles the band on what little is known.
func (d *detector) guess() Band {
	d.band = Band800
	if d.score > 0 || d.score == 0 && d.last == BandOBT {
		d.band = BandOBT
	}
	return d.band
}

func (d *detector) forget() {
	if d.band != UnknownBand {
		d.last = d.band
	}
	*d = detector{last: d.last}
}
