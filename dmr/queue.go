package dmr

import (
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// This file is the part of the framer that holds bursts until they are confirmed and
// their slots are named.

// weigh queues h, and settles what its evidence can.
func (f *framer) weigh(r *rhythm, h *heard) {
	repeater := h.from == fromRepeater
	if !h.silent && (repeater || h.synced || h.check != bitbuf.CheckFailed) {
		f.enqueue(h)
	}
	if h.hasCACH && !h.silent {
		f.slots.weigh(h.pos, &h.announcement)
	}
	r.credit = max(0, r.credit+h.evidence-noiseEvidence)
	if r.credit >= confirmEvidence {
		r.credit, r.heardAt = 0, h.pos
		f.floor, f.cursor = h.pos+FrameBits, h.pos+FrameBits-slack
		f.grid.At(h.pos)
		f.sound = f.slots
		// A burst confirms only its own radio's earlier ones, so drop the other's weak ones.
		f.dropDoubtful(func(d *heard) bool { return !repeater && d.assumed != h.assumed && d.evidence < someEvidence })
		f.waited = len(f.queue) >= maxPending || f.waited && !f.slots.known
		if !repeater || f.slots.settled() || f.waited {
			f.release()
		}
	}
	other := &f.rhythms[h.assumed.other()-1]
	if repeater { // which sends both slots to one clock
		if !other.live {
			other.lane, other.syncedAt = lane{}, h.pos
		}
		other.from, other.fromKnown = h.from, true
		if r.colourKnown {
			other.colour, other.colourKnown = r.colour, true
		}
		other.live, other.next, other.heardAt, other.credit = true, h.pos+FrameBits, r.heardAt, r.credit
	}
	if h.pos-r.heardAt >= coast {
		r.live = false
		if repeater || !other.live {
			f.end(false)
		}
	}
}

// enqueue adds h to the queue. Bursts C and D look alike, so where a signal starts
// with one, it is placed by the next.
func (f *framer) enqueue(h *heard) {
	for i := range f.queue {
		if last := &f.queue[i]; last.hasEMB && last.position == NoPosition && last.pos+2*FrameBits == h.pos && (h.position == PositionD || h.position == PositionE) {
			last.position = h.position - 1
		}
	}
	f.queue = append(f.queue, *h)
}

// dropDoubtful removes some of the bursts not yet confirmed, and confirms the rest.
func (f *framer) dropDoubtful(drop func(*heard) bool) {
	for i := len(f.queue) - 1; i >= f.confirmed; i-- {
		if drop(&f.queue[i]) {
			f.queue = slices.Delete(f.queue, i, i+1)
		}
	}
	f.confirmed = len(f.queue)
}

// release labels the confirmed bursts, and makes them ready.
func (f *framer) release() {
	for ; f.ready < f.confirmed; f.ready++ {
		if h := &f.queue[f.ready]; h.from == fromRepeater {
			if slot, known := f.slots.At(h.pos); known {
				h.slot = slot
			}
			if h.block.Kind == KindIdle && h.corrected > maxBlindIdleErrors && !f.slots.certain() {
				h.check, h.corrected = bitbuf.CheckFailed, 0
			}
		}
	}
}

// end gives up the rhythms. At the end of a stream nothing can confirm the last
// bursts, so they stand on their own evidence.
func (f *framer) end(final bool) {
	f.dropDoubtful(func(h *heard) bool { return !final || h.evidence < someEvidence })
	f.slots = f.sound
	f.slots.conclude()
	f.release()
	f.slots, f.sound, f.waited = SlotTracker{}, SlotTracker{}, false
	f.rhythms[0].live, f.rhythms[1].live = false, false
}

// settled returns the earliest position of a burst that is yet to be handed over.
func (f *framer) settled() int64 {
	earliest := min(f.cursor, f.lookBackLimit())
	if f.probe.active {
		earliest = min(earliest, f.probe.pos)
	}
	if due := f.due(); due != nil {
		earliest = min(earliest, due.next)
	}
	for i := range f.queue {
		earliest = min(earliest, f.queue[i].pos)
	}
	return earliest
}

// handedOver removes the ready bursts.
func (f *framer) handedOver() {
	f.queue = slices.Delete(f.queue, 0, f.ready)
	f.confirmed, f.ready = f.confirmed-f.ready, 0
}
