package p25

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// A syndrome is linear, and zero for a codeword. That of a scrambled burst is
// thus the syndrome of the scrambling alone, whatever the message, and the
// scrambling is linear in the seed. So each check bit gives an equation in the
// seed's 44 bits. The weakest bits received are taken as further unknowns.

const (
	// maxVoiceBursts is how many voice bursts are solved together. Each frame gives
	// 12 equations, and fewer than minVoiceFrames leave too little to check.
	maxVoiceBursts = 4
	minVoiceFrames = 8

	// spareEquations are not spent on weak bits, so that most false solutions are
	// refused before a burst is decoded with them.
	spareEquations = 16

	// seedNats is the least evidence for a seed, once its own freedom is allowed for.
	seedNats = 18
)

// syndrome has a bit for each equation.
type syndrome [3]uint64

func (s *syndrome) add(other *syndrome) {
	s[0], s[1], s[2] = s[0]^other[0], s[1]^other[1], s[2]^other[2]
}

func (s *syndrome) set(bit int) { s[bit/64] |= 1 << (bit % 64) }

// columns returns the syndrome of each bit that c sends.
func (c *puncturedCode) columns() []syndrome {
	columns := make([]syndrome, c.n*hexbit)
	for i := range c.k * hexbit {
		data := make([]byte, maxPDUOctets)
		bitbuf.FromBytes(data).SetUint(i, 1, 1)
		word := c.encode(data)
		for j := range (c.n - c.k) * hexbit {
			if word[c.k+j/hexbit]>>(hexbit-1-j%hexbit)&1 != 0 {
				columns[i].set(j)
			}
		}
	}
	for j := range (c.n - c.k) * hexbit {
		columns[c.k*hexbit+j].set(j)
	}
	return columns
}

var (
	facchColumns = sync.OnceValue(facchCode.columns)
	sacchColumns = sync.OnceValue(sacchCode.columns)
)

// combination is a sum of unknowns: its syndrome, and the seed's bits among them.
type combination struct {
	syndrome
	seed uint64
}

// codeBit is a bit received that a check covers.
type codeBit struct {
	column syndrome
	weight int
}

// equations say what the bits of some bursts tell of the seed.
type equations struct {
	count    int
	received syndrome
	seed     [seedBits]syndrome // of the scrambling that each bit of the seed gives alone

	bits  [maxVoiceBursts * len(ambeStarts) * golayBits]codeBit
	nBits int

	// basis holds, for each equation, a combination of unknowns that starts with it.
	basis [len(syndrome{}) * 64]combination
	rank  int
}

// addBit takes the bit at a place in b, whose own syndrome is column.
func (q *equations) addBit(b *softBurst, place int, column *syndrome) {
	if b.body[place].Bit() {
		q.received.add(column)
	}
	for terms := scrambleTerms()[b.index][place]; terms != 0; terms &= terms - 1 {
		q.seed[bits.TrailingZeros64(terms)].add(column)
	}
	q.bits[q.nBits] = codeBit{*column, magnitude(b.body[place])}
	q.nBits++
}

func (q *equations) addSignalling(b *softBurst, form Form) {
	columns := sacchColumns
	if form == FormFACCH {
		columns = facchColumns
	}
	for i, column := range columns() {
		q.addBit(b, codePlace(form, i), &column)
	}
	q.count = (form.code().n - form.code().k) * hexbit
}

// addVoice takes the first Golay word of each frame. The second is whitened by the
// first in a way that is not linear.
func (q *equations) addVoice(b *softBurst) {
	for frame := range b.likeliest().form.frames() {
		for i := range golayBits {
			var column syndrome
			for rest := golay.Syndrome(1 << (golayBits - 1 - i)); rest != 0; rest &= rest - 1 {
				column.set(q.count + bits.TrailingZeros16(rest))
			}
			q.addBit(b, golayPlace(frame, i), &column)
		}
		q.count += golayBits - golayDataBits
	}
}

// reduce takes the basis out of c, and returns the first equation left, or -1.
func (q *equations) reduce(c *combination) (first int) {
	first = -1
	for word := range c.syndrome {
		for rest := c.syndrome[word]; rest != 0; {
			bit := bits.TrailingZeros64(rest)
			if pivot := &q.basis[word*64+bit]; pivot.syndrome[word] != 0 {
				c.add(&pivot.syndrome)
				c.seed ^= pivot.seed
			} else if first < 0 {
				first = word*64 + bit
			}
			rest = c.syndrome[word] &^ (2<<bit - 1)
		}
	}
	return first
}

// addUnknown reports whether c is independent of the unknowns before it.
func (q *equations) addUnknown(c combination) bool {
	first := q.reduce(&c)
	if first >= 0 {
		q.basis[first] = c
		q.rank++
	}
	return first >= 0
}

// solve returns the seed that explains the syndrome with errors in any of the
// weakest bits and in at most one other.
func (q *equations) solve() (Seed, bool) {
	for bit, column := range q.seed {
		if !q.addUnknown(combination{column, 1 << bit}) {
			return Seed{}, false
		}
	}
	rest := q.bits[:q.nBits]
	slices.SortStableFunc(rest, func(a, b codeBit) int { return a.weight - b.weight })
	for ; len(rest) > 0 && q.rank < q.count-spareEquations; rest = rest[1:] {
		q.addUnknown(combination{syndrome: rest[0].column})
	}
	left := combination{syndrome: q.received}
	if q.reduce(&left) < 0 {
		return seedOf(left.seed), left.seed != 0 // zero: it was not scrambled
	}
	for _, bit := range rest {
		wrong := combination{syndrome: bit.column}
		q.reduce(&wrong)
		if wrong.syndrome == left.syndrome {
			return seedOf(left.seed ^ wrong.seed), left.seed != wrong.seed
		}
	}
	return Seed{}, false
}

const seedFreedom = seedBits * math.Ln2

// solveSignalling returns the seed of one scrambled FACCH, SACCH or LCCH.
func solveSignalling(b *softBurst) (Seed, bool) {
	kind := b.likeliest()
	if !kind.scrambled || kind.form.code() == nil {
		return Seed{}, false
	}
	var q equations
	q.addSignalling(b, kind.form)
	seed, ok := q.solve()
	return seed, ok && b.readAs(kind, seed).nats-seedFreedom >= seedNats
}

// solveVoice returns the seed of up to maxVoiceBursts voice bursts.
func solveVoice(bursts []*softBurst) (Seed, bool) {
	var q equations
	for _, b := range bursts {
		q.addVoice(b)
	}
	if q.nBits < minVoiceFrames*golayBits {
		return Seed{}, false
	}
	seed, ok := q.solve()
	if !ok {
		return Seed{}, false
	}
	nats := -seedFreedom
	for _, b := range bursts {
		nats += b.readAs(b.likeliest(), seed).nats
	}
	return seed, nats >= seedNats
}

// SolveSeed returns the seed of one scrambled FACCH, SACCH or LCCH of BurstBits soft
// bits, which is the timeslot index of its superframe. The index must be sure: a
// wrong one gives a wrong seed with which the burst passes every check.
func SolveSeed(soft []bitbuf.Soft, index int) (seed Seed, ok bool) {
	if len(soft) < BurstBits {
		return Seed{}, false
	}
	b := newSoftBurst(soft, index)
	if seed, ok = solveSignalling(&b); !ok {
		return Seed{}, false
	}
	return seed, true
}
