package fec

import (
	"math"
	"math/bits"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// maxRows bounds the data bits of a code given to OrderedSearch.
const maxRows = 16

// OrderedSearch is ordered-statistics decoding, for a code of up to 64 bits with
// too many check bits for a Block. rows are up to 16 independent codewords that
// span it. The search believes all but at most two of the surest soft bits that
// fix a codeword, and returns the likeliest that it finds.
func OrderedSearch(rows []uint64, soft []bitbuf.Soft) uint64 {
	var (
		weight [64]int // of each bit, lowest first
		order  [64]int // a weight with its bit number below it
		store  [maxRows + 1]uint64
	)
	for i, s := range soft {
		bit := len(soft) - 1 - i
		weight[bit] = max(int(s), -int(s))
		order[i] = weight[bit]*64 + bit
	}
	slices.Sort(order[:len(soft)])

	// Elimination leaves each row alone in holding one of the surest bits.
	basis := store[:copy(store[:], rows)]
	hard := bitbuf.Decide(soft)
	change := hard // from the hard bits to the codeword that agrees with the surest
	for i, done := len(soft)-1, 0; i >= 0 && done < len(basis); i-- {
		bit := uint64(1) << (order[i] % 64)
		at := slices.IndexFunc(basis[done:], func(row uint64) bool { return row&bit != 0 })
		if at < 0 {
			continue
		}
		basis[done], basis[done+at] = basis[done+at], basis[done]
		for j := range basis {
			if j != done && basis[j]&bit != 0 {
				basis[j] ^= basis[done]
			}
		}
		if change&bit != 0 {
			change ^= basis[done]
		}
		done++
	}

	best, least := change, math.MaxInt
	try := func(change uint64) {
		cost := 0
		for rest := change; rest != 0 && cost < least; rest &= rest - 1 {
			cost += weight[bits.TrailingZeros64(rest)]
		}
		if cost < least {
			best, least = change, cost
		}
	}
	try(change)
	for i, row := range basis {
		try(change ^ row)
		for _, other := range basis[:i] {
			try(change ^ row ^ other)
		}
	}
	return hard ^ best
}
