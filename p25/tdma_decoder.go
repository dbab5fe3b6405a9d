package p25

import (
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// maxHeld is how many timeslots may wait for the seed: just under a second.
	maxHeld = 32

	// placedNats is the least evidence from an I-ISCH that the place in the
	// superframe is right, without which a seed could be wrong and pass every check.
	placedNats = 10

	// confirmNats is the least evidence from voice for a seed that is not yet confirmed.
	confirmNats = 20
)

// TDMADecoder is a [Decoder] for an outbound Phase 2 channel. The zero value is
// ready to use, takes either polarity, and finds the scrambler's seed by itself.
//
// A burst that passes a check comes out as soon as it ends. One that does not is
// held, with those after it, until a later burst shows which seed to read it with,
// or for a second at most. Nothing comes from a signal until it has passed a check.
type TDMADecoder struct {
	// Seed is tried first. If it does not work, the right one is still found.
	Seed Seed

	framer tdmaFramer
	held   []heldSlot
	pasted pasted

	solved    Seed
	hasSolved bool // and not Seed is in use
	confirmed bool // a recent burst was read with the seed
	believed  bool // this signal has passed a check

	slots [2]slotMemory
}

// heldSlot is a timeslot that has not been given yet.
type heldSlot struct {
	timeslot
	proved  bool // by its own checks
	vouched bool // by those of a later burst
	placed  bool // an I-ISCH at or after it has borne its index out
}

// Decode appends the events that soft completes to dst. Any division of a
// stream into calls gives the same events.
func (d *TDMADecoder) Decode(dst []Event, soft []bitbuf.Soft) []Event {
	for len(soft) > 0 {
		soft = d.framer.window.Fill(soft)
		dst = d.drain(dst, false)
	}
	return dst
}

// Flush ends the stream, and appends the events that were still waiting.
func (d *TDMADecoder) Flush(dst []Event) []Event {
	dst = d.flushPasted(d.drain(dst, true))
	d.framer.skip(0)
	return d.endSignal(dst)
}

// Settled returns the position before which every event has been given.
func (d *TDMADecoder) Settled() int64 {
	pos := d.framer.floor()
	if len(d.held) > 0 {
		pos = min(pos, d.held[0].pos)
	}
	if len(d.pasted.waiting) > 0 {
		pos = min(pos, d.pasted.waiting[0].pos)
	}
	return pos
}

// Reset starts a new stream at position 0. It forgets any seed but Seed.
func (d *TDMADecoder) Reset() { *d = TDMADecoder{Seed: d.Seed} }

func (d *TDMADecoder) seed() Seed {
	if d.hasSolved {
		return d.solved
	}
	return d.Seed
}

func (d *TDMADecoder) drain(dst []Event, final bool) []Event {
	for {
		var t timeslot
		switch d.framer.next(&t, final) {
		case needBits:
			return dst
		case gotSlot:
			dst = d.add(dst, &t)
		case newRhythm:
			d.held = slices.DeleteFunc(d.held, func(h heldSlot) bool { return h.pos >= d.framer.used })
		case lostLock:
			dst = d.endSignal(dst)
		}
	}
}

// add reads a timeslot, and appends the events that no longer have to wait.
func (d *TDMADecoder) add(dst []Event, t *timeslot) []Event {
	d.held = append(d.held, heldSlot{timeslot: *t})
	last := len(d.held) - 1
	d.read(last)
	if !hasSync(t.index) && t.ischNats >= placedNats {
		d.place(last)
	}
	if t.present() || d.held[last].proved {
		d.framer.used = t.pos + TimeslotBits
	}
	n := 0
	for ; n < len(d.held); n++ {
		if h := &d.held[n]; !h.proved && !h.vouched {
			if len(d.held)-n <= maxHeld {
				break
			}
			d.confirmed = false
		}
		dst = d.deliver(dst, &d.held[n])
	}
	d.held = slices.Delete(d.held, 0, n)
	return dst
}

// place takes a held timeslot's index as sure, and those of the timeslots with the sync
// word that lead up to it, unless the I-ISCH before them disagrees.
func (d *TDMADecoder) place(last int) {
	first := last
	for ; first > 0; first-- {
		before, after := &d.held[first-1], &d.held[first]
		if before.astray {
			first = last
			break
		}
		if !hasSync(before.index) || before.pos+TimeslotBits != after.pos || (before.index+1)%superframe != after.index {
			break
		}
	}
	for i := first; i <= last; i++ {
		d.held[i].placed = true
		d.solve(i)
	}
}

// read decodes a held timeslot with the present seed.
func (d *TDMADecoder) read(i int) {
	h := &d.held[i]
	h.reading = h.read(d.seed())
	h.proved = h.proves() && (d.confirmed || h.Form.code() != nil || h.nats >= confirmNats)
	if !h.proved {
		return
	}
	d.believed, d.confirmed = true, d.confirmed || h.Scrambled
	for j := range d.held[:i] {
		if earlier := &d.held[j]; h.Scrambled || !earlier.Scrambled {
			earlier.vouched = true
		}
	}
}

// solve looks for the seed of a held timeslot that the present one does not read.
func (d *TDMADecoder) solve(i int) {
	h := &d.held[i]
	if h.proved || h.vouched {
		return
	}
	seed, ok := solveSignalling(&h.softBurst)
	if h.likeliest().form.frames() > 0 {
		var voice []*softBurst
		for j := i; j >= 0 && len(voice) < maxVoiceBursts; j-- {
			if other := &d.held[j]; other.placed && !other.proved && other.likeliest().form.frames() > 0 {
				voice = append(voice, &other.softBurst)
			}
		}
		seed, ok = solveVoice(voice)
	}
	if !ok {
		return
	}
	d.solved, d.hasSolved, d.confirmed = seed, true, true
	for j := range d.held {
		if !d.held[j].proved {
			d.read(j)
		}
	}
}

// endSignal appends what is still held, and forgets all but the seed.
func (d *TDMADecoder) endSignal(dst []Event) []Event {
	// No I-ISCH is coming after the last timeslots, so the one before them must do.
	for i := len(d.held) - 1; i >= 0 && hasSync(d.held[i].index) && !d.confirmed; i-- {
		if before := i - 1 - d.held[i].index%2; before >= 0 && d.held[before].placed {
			d.held[i].placed = true
			d.solve(i)
		}
	}
	for i := range d.held {
		h := &d.held[i]
		h.vouched = h.vouched || d.confirmed && (h.Form == FormData || h.nats > 0)
		dst = d.deliver(dst, h)
	}
	d.held, d.confirmed, d.believed = d.held[:0], false, false
	clear(d.slots[:])
	return dst
}

// deliver appends the events of a timeslot.
func (d *TDMADecoder) deliver(dst []Event, h *heldSlot) []Event {
	link := Link{
		Form: h.Form, Slot: slotOf(h.index), Burst: uint8(h.index + 1), Scrambled: h.Scrambled,
		Superframe: h.isch.Superframe, Use: h.isch.Use, Flag: h.isch.Flag,
	}
	if seed := d.seed(); d.confirmed && seed.register() != seedOnes {
		link.WACN, link.System, link.NAC = seed.WACN, seed.System, seed.NAC
	}
	e := Event{Pos: h.pos, Corrected: h.corrected, Inverted: h.inverted, Status: StatusUnknown, Link: link}
	slot := &d.slots[link.Slot-1]
	good := h.proved || h.vouched && h.likely && h.present()
	if h.index < firstSACCH {
		slot.addESS(h, good, d.seed())
	}
	if !good && (!d.believed || !h.present()) {
		return dst
	}
	return slot.appendBurst(dst, e, &h.Burst, good)
}
