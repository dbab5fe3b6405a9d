package p25

import (
	"math/bits"
	"slices"
)

const (
	maxEquations = 192

	// spareEquations are not spent on weak bits, so that most false solutions are
	// refused before they are put to a code's other checks.
	spareEquations = 12
)

// bitSet has a bit for each equation, or for each unknown.
type bitSet [maxEquations / 64]uint64

func (s *bitSet) add(other *bitSet) {
	s[0], s[1], s[2] = s[0]^other[0], s[1]^other[1], s[2]^other[2]
}

func (s *bitSet) set(bit int)      { s[bit/64] |= 1 << (bit % 64) }
func (s *bitSet) has(bit int) bool { return s[bit/64]>>(bit%64)&1 != 0 }

// combination is a sum of unknowns, and the syndrome that it gives.
type combination struct{ syndrome, unknowns bitSet }

// codeBit is a bit received that a check covers.
type codeBit struct {
	column *bitSet // its own syndrome
	place  int16
	weight int16
}

// equations explain the syndrome of a linear code, by Gaussian elimination. Each
// check bit is an equation. The unknowns are whether each of the weakest bits is
// wrong, and any that are added before them.
type equations struct {
	count    int
	received bitSet
	bits     []codeBit

	// basis holds, for each equation, a combination whose syndrome starts with it.
	basis  [maxEquations]combination
	places [maxEquations]int16 // of each unknown that is a bit
	rank   int
}

// reduce takes the basis out of c, and returns the first equation left, or -1.
func (q *equations) reduce(c *combination) (first int) {
	first = -1
	for word := range c.syndrome {
		for rest := c.syndrome[word]; rest != 0; {
			bit := bits.TrailingZeros64(rest)
			if pivot := &q.basis[word*64+bit]; pivot.syndrome[word] != 0 {
				c.syndrome.add(&pivot.syndrome)
				c.unknowns.add(&pivot.unknowns)
			} else if first < 0 {
				first = word*64 + bit
			}
			rest = c.syndrome[word] &^ (2<<bit - 1)
		}
	}
	return first
}

// addUnknown numbers an unknown by the rank so far. It reports false, and adds
// nothing, if those before it can give the same syndrome.
func (q *equations) addUnknown(column *bitSet) bool {
	c := combination{syndrome: *column}
	c.unknowns.set(q.rank)
	first := q.reduce(&c)
	if first >= 0 {
		q.basis[first] = c
		q.rank++
	}
	return first >= 0
}

// solve offers each way to explain the syndrome by the unknowns and at most one other
// wrong bit, whose place is otherwise -1, until one is accepted.
func (q *equations) solve(accept func(unknowns bitSet, other int) bool) bool {
	rest := q.bits
	slices.SortFunc(rest, func(a, b codeBit) int { return int(a.weight-b.weight)<<16 + int(a.place-b.place) })
	for ; len(rest) > 0 && q.rank < q.count-spareEquations; rest = rest[1:] {
		q.places[q.rank] = rest[0].place
		q.addUnknown(rest[0].column)
	}
	left := combination{syndrome: q.received}
	if q.reduce(&left) < 0 && accept(left.unknowns, -1) {
		return true
	}
	for _, bit := range rest {
		wrong := combination{syndrome: *bit.column}
		q.reduce(&wrong)
		wrong.unknowns.add(&left.unknowns)
		if wrong.syndrome == left.syndrome && accept(wrong.unknowns, int(bit.place)) {
			return true
		}
	}
	return false
}
