// Package demodtest does repeatable damage to bits and to radio signals, for
// testing decoders. The same seed always gives the same damage, and no function
// changes its input.
package demodtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

func source(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Flip complements each bit with the given probability, and keeps its certainty.
func Flip(soft []bitbuf.Soft, probability float64, seed uint64) []bitbuf.Soft {
	out, rng := slices.Clone(soft), source(seed)
	for i := range out {
		if rng.Float64() < probability {
			bitbuf.Invert(out[i : i+1])
		}
	}
	return out
}

// Burst damages n bits from pos, or as many as there are: the first and the last
// are wrong, and those between are right or wrong at random.
func Burst(soft []bitbuf.Soft, pos, n int, seed uint64) []bitbuf.Soft {
	out, rng := slices.Clone(soft), source(seed)
	for i := max(pos, 0); i < min(pos+n, len(out)); i++ {
		if i == pos || i == pos+n-1 || rng.IntN(2) == 0 {
			bitbuf.Invert(out[i : i+1])
		}
	}
	return out
}

// Slip does what a clock that loses count does at pos: it repeats the n bits
// before there, or for a negative n drops that many after.
func Slip(soft []bitbuf.Soft, pos, n int) []bitbuf.Soft {
	pos = max(0, min(pos, len(soft)))
	return slices.Concat(soft[:pos], soft[max(0, min(pos-n, len(soft))):])
}

// Invert returns the bits that a signal of 2 or 4 levels gives in the opposite polarity.
func Invert(soft []bitbuf.Soft, levels int) []bitbuf.Soft {
	out := slices.Clone(soft)
	if levels == 4 {
		bitbuf.InvertDibits(out)
	} else {
		bitbuf.Invert(out)
	}
	return out
}

// Blur returns the soft bits that an ideal receiver gives in Gaussian noise strong
// enough to make the given share of them wrong, which is above 0 and below 0.5.
func Blur(soft []bitbuf.Soft, errorRate float64, seed uint64) []bitbuf.Soft {
	distance := math.Sqrt2 * math.Erfcinv(2*errorRate) // of each level from 0, in standard deviations
	out, rng := make([]bitbuf.Soft, len(soft)), source(seed)
	for i, s := range soft {
		v := 2 * distance * (math.Copysign(distance, float64(s)) + rng.NormFloat64()) * bitbuf.Nat
		out[i] = bitbuf.Soft(math.Copysign(min(math.Ceil(math.Abs(v)), float64(bitbuf.One)), v))
	}
	return out
}
