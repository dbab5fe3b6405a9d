package fec

import (
	"math"
	"math/bits"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	listSize = 24

	// pairedBits is how many of the weakest free bits are also doubted two at a time.
	pairedBits = 40

	maxChecks = 96
)

// candidate is a codeword, and the sum of the soft magnitudes that it contradicts
// less a constant.
type candidate struct {
	word BPTCWord
	cost int
}

// shortlist keeps the cheapest candidates in order.
type shortlist struct {
	entries [listSize]candidate
	n       int
}

func (l *shortlist) wants(cost int) bool { return l.n < listSize || cost < l.entries[listSize-1].cost }

func (l *shortlist) add(c candidate) {
	l.n = min(l.n+1, listSize)
	at := l.n - 1
	for ; at > 0 && l.entries[at-1].cost > c.cost; at-- {
		l.entries[at] = l.entries[at-1]
	}
	l.entries[at] = c
}

func (v vector) xor(w vector) vector { return vector{v[0] ^ w[0], v[1] ^ w[1]} }

// solver finds which of a chosen set of places must flip to cancel a syndrome.
type solver struct {
	places  [maxChecks]uint8
	n       int
	pivots  vector      // the checks that can be solved for
	reduced [128]vector // by lowest check, a sum of syndromes
	sums    [128]vector // which of places make it up
}

// solve returns the set of places whose syndromes add up to syndrome, and what is
// left over, which is zero if they can.
func (s *solver) solve(syndrome vector) (set, rest vector) {
	for half := range syndrome {
		for open := syndrome[half] & s.pivots[half]; open != 0; open = syndrome[half] & s.pivots[half] {
			check := (64*half + bits.TrailingZeros64(open)) % len(s.sums)
			syndrome, set = syndrome.xor(s.reduced[check]), set.xor(s.sums[check])
		}
	}
	return set, syndrome
}

// add makes place one of the chosen, given what solve returned for it.
func (s *solver) add(place uint8, set, rest vector) {
	check := bits.TrailingZeros64(rest[0])
	if rest[0] == 0 {
		check += bits.TrailingZeros64(rest[1])
	}
	set[s.n/64] |= 1 << (s.n % 64)
	s.pivots[check/64] |= 1 << (check % 64)
	s.reduced[check], s.sums[check], s.places[s.n] = rest, set, place
	s.n++
}

// search is ordered-statistics decoding. The least sure places are solved for, and
// of the rest, which word has decided, at most two are doubted.
func (c *BPTC) search(list *shortlist, soft []bitbuf.Soft, belief *beliefs, word BPTCWord) {
	var keys [maxBPTCBits]uint64
	order := keys[:len(c.places)]
	for i, at := range c.places {
		order[i] = math.Float64bits(math.Abs(belief[at]))&^0xFF | uint64(at)
	}
	slices.Sort(order)

	// price is the change of cost if a place of word is flipped.
	price := func(at uint8) int {
		if word.bit(int(at)) {
			return int(soft[at])
		}
		return -int(soft[at])
	}
	type freeBit struct {
		set   vector // the solved places that flip with it
		price int
		place uint8
	}
	var (
		s     solver
		store [maxBPTCBits]freeBit
	)
	free := store[:0]
	for _, key := range order {
		at := uint8(key)
		if set, rest := s.solve(c.syndromes[at]); rest != (vector{}) {
			s.add(at, set, rest)
		} else {
			free = append(free, freeBit{set, price(at), at})
		}
	}

	var prices [maxChecks / 4][16]int16 // of each four solved places
	for i, at := range s.places[:s.n] {
		table, bit := &prices[i/4], 1<<(i%4)
		for low := range bit {
			table[bit|low] = table[low] + int16(price(at))
		}
	}
	_, syndrome := c.read(&word)
	base, _ := s.solve(syndrome)
	try := func(doubted ...*freeBit) {
		set, cost := base, 0
		for _, f := range doubted {
			set, cost = set.xor(f.set), cost+f.price
		}
		for half, rest := range set {
			for i := 16 * half; rest != 0; i, rest = i+1, rest>>4 {
				cost += int(prices[i][rest&15])
			}
		}
		if !list.wants(cost) {
			return
		}
		found := candidate{word, cost}
		for _, f := range doubted {
			found.word.flip(int(f.place))
		}
		for half, rest := range set {
			for ; rest != 0; rest &= rest - 1 {
				found.word.flip(int(s.places[64*half+bits.TrailingZeros64(rest)]))
			}
		}
		list.add(found)
	}
	try()
	for i := range free {
		try(&free[i])
	}
	for i := range min(len(free), pairedBits) {
		for j := range i {
			try(&free[i], &free[j])
		}
	}
}
