package edacs

import "math/bits"

// A site repeats a few kinds of background message for ever. Each word that
// could be one of them votes for the key that would make it so, and the key and
// addressing that explain the most different kinds are the site's own.

// kind is the type code of a background message.
type kind struct {
	addressing Addressing
	code       Word // the top bits of the word
	bits       int
	doubled    bool // it fills both slots
}

var kinds = [...]kind{
	{Standard, 0x1FA, 9, false},  // site ID
	{Standard, 0x7E1, 11, false}, // adjacent site
	{Standard, 0x7E2, 11, false}, // site options
	{Standard, 0x7E4, 11, false}, // regroup plans
	{Extended, 0x1FA, 9, true},   // site ID
	{Extended, 0x1F1, 9, true},   // adjacent site
	{Extended, 0xFC0, 12, false}, // system information
	{Extended, 0x1FB, 9, false},  // regroup plans
}

const (
	// convincing is the number of kinds that settles the matter. A wrong reading
	// of real background traffic explains two.
	convincing = 3

	// patience is the number of words, two seconds' worth, that pass before a key
	// not known to be in use is believed: a few calls can pass for background
	// messages under some key. It is also how often a settled reading is reviewed.
	patience = 128
)

// usualLinks are the readings that are known to be in use.
var usualLinks = [...]Link{
	{Addressing: Standard}, {Addressing: Standard, ESK: UsualKey},
	{Addressing: Extended}, {Addressing: Extended, ESK: UsualKey},
}

// overrides is what the user has fixed.
type overrides struct {
	addressing Addressing
	key        Key
	fixKey     bool
}

func (o overrides) allow(l Link) bool {
	return (o.addressing == UnknownAddressing || o.addressing == l.Addressing) && (!o.fixKey || o.key == l.ESK)
}

// detector finds the key and the addressing.
type detector struct {
	seen    [Extended + 1][256]uint8 // the kinds seen under each addressing and key
	votes   [Extended + 1][256]uint8 // the words that showed them, up to 255
	calls   [len(usualLinks)]bool    // a group grant made sense under this reading
	words   int
	last    heard
	link    Link // the latest reading settled on, which outlives a silence
	settled bool
}

// add takes the next word, and returns the reading once it is settled.
func (d *detector) add(h *heard, o overrides) (Link, bool) {
	if o.addressing != UnknownAddressing && o.fixKey {
		return Link{Addressing: o.addressing, ESK: o.key}, true
	}
	d.vote(h)
	if !d.settled {
		d.settle(o)
	} else if d.words >= patience {
		// Another site may follow without a gap, as in recordings that are joined.
		// A reading settled on little evidence gives way to one with enough.
		if d.score(d.link) < convincing {
			if best, sole := d.best(o); sole && d.score(best) >= convincing && (d.score(d.link) == 0 || best.ESK.usual()) {
				d.link = best
			}
		}
		d.clear()
	}
	return d.link, d.settled
}

func (d *detector) vote(h *heard) {
	last := d.last
	d.last = *h
	if !h.ok {
		return
	}
	d.words++
	paired := last.ok && last.slot != 2 && h.slot != 1
	// A word that came as text, without its frame, may have filled both slots.
	doubled := h.slot == 0 || paired && last.word == h.word
	for i, k := range kinds {
		// Under Extended Addressing only the first slot has a type.
		if k.doubled && !doubled || k.addressing == Extended && !k.doubled && h.slot == 2 {
			continue
		}
		if differ := h.word>>(wordBits-k.bits) ^ k.code; differ&(1<<(k.bits-8)-1) == 0 {
			key := differ >> (k.bits - 8)
			d.seen[k.addressing][key] |= 1 << i
			d.votes[k.addressing][key] = min(d.votes[k.addressing][key], 254) + 1
		}
	}
	for i, l := range usualLinks {
		if paired && !d.settled && isGroupCall(l.Addressing, last.word.Mask(l.ESK), h.word.Mask(l.ESK)) {
			d.calls[i] = true
		}
	}
}

// isGroupCall reports whether the two words agree as those of a group call do.
func isGroupCall(a Addressing, first, second Word) bool {
	if first == second {
		return false
	}
	switch example, _, _ := a.layouts().Match(pack(first, second)); example.(type) {
	case GroupGrant, GroupUpdate:
		if a == Standard {
			return continuation(first, second) == continuesSurely
		}
		return first.MT1() == second.MT1() && first.LCN().IsChannel()
	}
	return false
}

func (d *detector) score(l Link) int { return bits.OnesCount8(d.seen[l.Addressing][l.ESK]) }

// best returns the allowed reading that explains the most kinds, and whether no
// other does as well. A usual key wins a tie, and among the others the most voted.
func (d *detector) best(o overrides) (best Link, sole bool) {
	top := 0
	for a := Standard; a <= Extended; a++ {
		for key, seen := range &d.seen[a] {
			l := Link{Addressing: a, ESK: Key(key)}
			if seen == 0 || !o.allow(l) {
				continue
			}
			rank := d.score(l)<<9 + int(d.votes[a][key])
			if l.ESK.usual() {
				rank += 1<<8 - int(d.votes[a][key])
			}
			if rank >= top {
				best, top, sole = l, rank, rank > top
			}
		}
	}
	return best, sole
}

func (k Key) usual() bool { return k == 0 || k == UsualKey }

func (d *detector) settle(o overrides) {
	best, sole := d.best(o)
	need := convincing
	if best == d.link { // the same site again, after a fade
		need--
	}
	likely := best.ESK.usual() || o.fixKey || best == d.link
	patient := d.words >= patience
	if patient && sole && best.ESK.usual() && d.guess(o) == best {
		need = 1 // this site has few kinds of background message
	}
	if sole && d.score(best) >= need && (likely || patient) {
		d.link, d.settled = best, true
		d.clear()
	}
}

// guess returns the reading for words that can wait no longer. Its addressing
// is unknown unless the little that was heard points one way.
func (d *detector) guess(o overrides) Link {
	best, sole := d.best(o)
	if sole && d.score(best) >= convincing {
		return best
	}
	if d.link.Addressing != UnknownAddressing && d.score(best) <= d.score(d.link)+1 {
		return d.link
	}
	guess, top := Link{}, 0
	for i, l := range usualLinks {
		score := d.score(l)
		if d.calls[i] {
			score++
		}
		if o.allow(l) && score > top {
			guess, top = l, score
		} else if o.allow(l) && score == top {
			guess = Link{}
		}
	}
	if sole && (o.fixKey || d.score(best) > max(top, 1)) {
		// A key not known to be in use fits better: believe it only if it was given.
		if !o.fixKey {
			return Link{}
		}
		return best
	}
	return guess
}

func (d *detector) clear() { *d = detector{link: d.link, settled: d.settled, last: d.last} }

// forget prepares for a signal that may come from another site.
func (d *detector) forget() { *d = detector{link: d.link} }
