package fec

import (
	"math"
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Fit judges a decoded codeword against the soft bits that it came from. The
// checks on the air are short, so hard correction alone would invent messages.
//
// A Fit assumes nothing about how well the soft bits are calibrated: it tries
// several levels of trust in them and keeps the one that explains the
// disagreements best. Hard bits with errors are thus read at their true worth.
//
// The zero value is empty. It holds up to 4,000 bits.
type Fit struct {
	// surprise is -ln P(codeword | soft bits) at each level of trust, as
	// two 32-bit sums to a word.
	surprise [len(trusts) / 2]uint64
	bits     int
	errors   int
}

// trusts are the factors by which soft values may be discounted. The last
// makes a hard bit wrong one time in five.
var trusts = [8]float64{1, 0.7, 0.5, 0.35, 0.25, 0.18, 0.125, 0.09}

// surpriseUnit is the fixed-point size of one nat.
const surpriseUnit = 1 << 16

// surprises is indexed by a soft value, signed to be positive where it agrees.
var surprises = func() (table [256][len(trusts) / 2]uint64) {
	for i := range table {
		nats := float64(int8(i)) / bitbuf.Nat
		for t, trust := range trusts {
			table[i][t/2] |= uint64(math.Log1p(math.Exp(-trust*nats))*surpriseUnit) << (32 * (t % 2))
		}
	}
	return table
}()

// Add compares up to 64 soft bits with the low len(soft) bits of word.
func (f *Fit) Add(soft []bitbuf.Soft, word uint64) {
	word <<= 64 - len(soft)
	f.bits += len(soft)
	f.errors += bits.OnesCount64(bitbuf.Decide(soft)<<(64-len(soft)) ^ word)
	s0, s1, s2, s3 := f.surprise[0], f.surprise[1], f.surprise[2], f.surprise[3]
	for _, s := range soft {
		negate := bitbuf.Soft(int64(^word) >> 63)
		row := &surprises[uint8(max(s, bitbuf.Zero)^negate-negate)]
		s0, s1, s2, s3 = s0+row[0], s1+row[1], s2+row[2], s3+row[3]
		word <<= 1
	}
	f.surprise = [4]uint64{s0, s1, s2, s3}
}

// Errors returns the number of soft bits whose sign disagrees with the codeword.
func (f *Fit) Errors() int { return f.errors }

// Evidence returns the log of the odds, in nats, that the codeword was sent
// and that the soft bits are not noise. dataBits is how many bits the decoder
// was free to choose; check bits, sync and other known bits are not among
// them. Noise reaches an evidence of x a few times in e^x trials at most,
// however hard the decoder searched.
//
// Evidence says nothing of a near neighbour in the code. Against that, ask for
// a margin over the second-best codeword, multiplied by trust: the factor, at
// most 1, that brings the soft values to their true worth.
func (f *Fit) Evidence(dataBits int) (nats, trust float64) {
	least := uint32(math.MaxUint32)
	for t := range trusts {
		if s := uint32(f.surprise[t/2] >> (32 * (t % 2))); s < least {
			least, trust = s, trusts[t]
		}
	}
	return float64(f.bits-dataBits)*math.Ln2 - float64(least)/surpriseUnit, trust
}
