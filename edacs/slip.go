package edacs

import (
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// When two paths fade apart, a demodulator's clock slips from one to the other,
// often twice in a frame. The code is cyclic, so half of all words pass their
// check when read a bit early or late. A slot is therefore read at several
// drifts from its place, and each word found is judged by the likeliest way in
// which it and the sync words on either side could have slipped.

const (
	// maxDrift is how many bits early or late a slot may lie. Drifts are counted
	// from the earliest, so noDrift is a slot in its place.
	maxDrift = 3
	noDrift  = maxDrift
	drifts   = 2*maxDrift + 1

	// stretchBits is a frame and the next sync word, with room to drift.
	stretchBits = FrameBits + syncBits + 2*maxDrift

	// The cost of a slip: once in e^9 bits on most channels, and once in e^4.5 on
	// one that has lately slipped.
	rareSlip     = 9 * bitbuf.Nat
	frequentSlip = 9 * bitbuf.Nat / 2

	// anywhere is taken off a slip in a slot that is not known, as it has many places.
	anywhere = 3 * bitbuf.Nat / 2

	// maxBitCost is the most that one bit may count against a word. In a fade the
	// demodulator is surer than it should be.
	maxBitCost = 6 * bitbuf.Nat
)

// stretch is the upright soft bits around a frame. Those not received are zero.
type stretch struct {
	soft     [stretchBits]bitbuf.Soft
	slipCost int
}

// paths holds, for each drift, the cost of the likeliest way to arrive at it, in
// the units of a soft bit.
type paths [drifts]int

func (p *paths) least() int { return slices.Min(p[:]) }

// inPlace reports whether the likeliest path has no drift.
func (p *paths) inPlace() bool { return p[noDrift] == p.least() }

// slip lets every path gain or lose one bit, at a cost.
func (p *paths) slip(cost int) {
	earlier := p[0]
	for d := range drifts - 1 {
		here := p[d]
		p[d] = min(here, min(earlier, p[d+1])+cost)
		earlier = here
	}
	p[drifts-1] = min(p[drifts-1], earlier+cost)
}

// match adds the cost of finding the low bit of sent at each drift from bit at.
func (s *stretch) match(p *paths, at int, sent uint64) {
	against := 1 - 2*int(sent&1)
	for d, soft := range (*[drifts]bitbuf.Soft)(s.soft[at:]) {
		p[d] += max(0, min(against*int(soft), maxBitCost))
	}
}

// follow takes p over the n bits of sent, which start at bit at of the frame.
func (s *stretch) follow(p *paths, at int, sent uint64, n int) {
	for i := range n {
		p.slip(s.slipCost)
		s.match(p, at+i, sent>>(n-1-i))
	}
}

// cross returns p as it is at the other side of a slot whose word is not known.
func (s *stretch) cross(p paths) paths {
	for range drifts - 1 {
		p.slip(s.slipCost - anywhere)
	}
	return p
}

// syncPaths returns the paths to the first slot from the frame's sync word, and
// those back to the second slot from the next sync word.
func (s *stretch) syncPaths() (before, after paths) {
	s.follow(&before, 0, frameSync.Bits, syncBits)
	for i := range syncBits {
		s.match(&after, FrameBits+syncBits-1-i, frameSync.Bits>>i)
		after.slip(s.slipCost)
	}
	return before, after
}

// read fills in the word of each slot, from the first.
func (s *stretch) read(slots []heard) {
	before, after := s.syncPaths()
	for i := range slots {
		t := contest{stretch: s, at: syncBits + i*SlotBits, before: before, after: after}
		if i == 0 {
			t.after = s.cross(after)
		}
		h := &slots[i]
		h.ok = t.run()
		h.word = t.best.word.Word()
		if h.ok {
			received := decideSlot(s.soft[t.at+t.best.drift:])
			h.corrected, before = received.errors(t.best.word), t.through
		} else {
			before = s.cross(before)
		}
	}
}
