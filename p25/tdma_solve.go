package p25

import (
	"math"
	"math/bits"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// A syndrome is linear, and zero for a codeword. That of a scrambled burst is
// thus the syndrome of the scrambling alone, whatever the message, and the
// scrambling is linear in the seed. So each check bit gives an equation in the
// seed's 44 bits. The weakest bits received are taken as further unknowns.

const (
	golayChecks = golayBits - golayDataBits

	// Voice bursts are solved together. Each frame gives golayChecks equations, and
	// fewer than minVoiceFrames leave too little to check the solution with.
	maxVoiceFrames = maxEquations / golayChecks
	maxVoiceBursts = maxVoiceFrames / len(ambeStarts)
	minVoiceFrames = 8

	// seedNats is the least evidence for a seed, its own freedom included.
	seedNats = 18 + seedBits*math.Ln2
)

// golayColumns returns the syndrome of each bit of each frame's first Golay word. The
// second is whitened by the first in a way that is not linear.
var golayColumns = sync.OnceValue(func() *[maxVoiceFrames][golayBits]bitSet {
	var columns [maxVoiceFrames][golayBits]bitSet
	for frame := range columns {
		for i := range golayBits {
			for rest := golay.Syndrome(1 << (golayBits - 1 - i)); rest != 0; rest &= rest - 1 {
				columns[frame][i].set(frame*golayChecks + bits.TrailingZeros16(rest))
			}
		}
	}
	return &columns
})

// seedEquations say what the bits of some bursts tell of the seed.
type seedEquations struct {
	equations
	seed  [seedBits]bitSet // the syndrome of the scrambling that each bit gives alone
	store [maxVoiceFrames * golayBits]codeBit
	used  int
}

// addBit takes the bit at a place in b, whose own syndrome is column.
func (q *seedEquations) addBit(b *softBurst, place int, column *bitSet) {
	if b.body[place].Bit() {
		q.received.add(column)
	}
	for terms := scrambleTerms()[b.index][place]; terms != 0; terms &= terms - 1 {
		q.seed[bits.TrailingZeros64(terms)].add(column)
	}
	q.store[q.used] = codeBit{column, int16(q.used), int16(magnitude(b.body[place]))}
	q.used++
}

// solveSeed returns a solution for which weigh finds enough evidence.
func (q *seedEquations) solveSeed(weigh func(Seed) float64) (seed Seed, ok bool) {
	for bit := range q.seed {
		if !q.addUnknown(&q.seed[bit]) {
			return Seed{}, false
		}
	}
	q.bits = q.store[:q.used]
	tried := uint64(0) // which would mean that the burst is not scrambled
	ok = q.solve(func(unknowns bitSet, _ int) bool {
		register := unknowns[0] & seedOnes
		if register == 0 || register == tried {
			return false
		}
		seed, tried = seedOf(register), register
		return weigh(seed) >= seedNats
	})
	if !ok {
		return Seed{}, false
	}
	return seed, true
}

// solveSignalling returns the seed of one scrambled FACCH, SACCH or LCCH.
func solveSignalling(b *softBurst) (Seed, bool) {
	kind := b.likeliest()
	code := kind.form.code()
	if !kind.scrambled || code == nil {
		return Seed{}, false
	}
	var q seedEquations
	q.count = code.checkBits()
	columns := code.columns()
	for i := range columns {
		q.addBit(b, codePlace(kind.form, i), &columns[i])
	}
	return q.solveSeed(func(seed Seed) float64 { return b.readAs(kind, seed, true).nats })
}

// solveVoice returns the seed of up to maxVoiceBursts voice bursts.
func solveVoice(bursts []*softBurst) (Seed, bool) {
	var q seedEquations
	for _, b := range bursts {
		for frame := range b.likeliest().form.frames() {
			for i := range golayBits {
				q.addBit(b, golayPlace(frame, i), &golayColumns()[q.count/golayChecks][i])
			}
			q.count += golayChecks
		}
	}
	if q.count < minVoiceFrames*golayChecks {
		return Seed{}, false
	}
	return q.solveSeed(func(seed Seed) (nats float64) {
		for _, b := range bursts {
			nats += b.readAs(b.likeliest(), seed, true).nats
		}
		return nats
	})
}

// SolveSeed returns the seed of one scrambled FACCH, SACCH or LCCH of BurstBits soft
// bits, which is the timeslot index of its superframe. The index must be sure: a
// wrong one gives a wrong seed with which the burst passes every check.
func SolveSeed(soft []bitbuf.Soft, index int) (seed Seed, ok bool) {
	if len(soft) < BurstBits {
		return Seed{}, false
	}
	b := newSoftBurst(soft, index)
	return solveSignalling(&b)
}
