package p25

import (
	"cmp"
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

const (
	// motherChecks is the number of check hexbits of RS(63,35), from which every
	// code of Phase 2 is cut.
	motherChecks = 28
	motherLength = 63

	// blockNats is the least evidence for a PDU or an encryption sync.
	blockNats = 14

	// ESSBits is the length of a coded encryption sync: 24 bits from each of four 4V
	// bursts, and then 168 from a 2V.
	ESSBits = 4*essPieceBits + essCheckBits

	essPieceBits = 24
	essCheckBits = motherChecks * hexbit
)

// puncturedCode is the mother code shortened to k hexbits of data, with only the
// first of its check hexbits sent.
type puncturedCode struct {
	rs   *fec.RS
	k, n int // in hexbits; n are sent
}

var (
	facchCode = newPuncturedCode(26, 45)
	sacchCode = newPuncturedCode(30, 52) // of the LCCH too
	essCode   = newPuncturedCode(16, 44)
)

func newPuncturedCode(k, n int) *puncturedCode {
	return &puncturedCode{fec.NewRS(hexbitField, k+motherChecks, k), k, n}
}

// encode returns the hexbits that carry data, and then those that are not sent.
func (c *puncturedCode) encode(data []byte) (word [motherLength]byte) {
	for i := range c.k {
		word[i] = byte(bitbuf.FromBytes(data).Uint(i*hexbit, hexbit))
	}
	c.rs.Encode(word[:])
	return word
}

func putHexbits(dst, hexbits []byte) {
	for i, h := range hexbits {
		bitbuf.FromBytes(dst).SetUint(i*hexbit, hexbit, uint64(h))
	}
}

// doubts holds the odds that a bit is wrong, for each size of soft value.
var doubts = func() (table [int(bitbuf.One) + 2]float32) {
	for i := range table {
		table[i] = float32(math.Exp(-float64(i) / bitbuf.Nat))
	}
	return table
}()

func magnitude(s bitbuf.Soft) int { return max(int(s), -int(s)) }

// decode fills dst with the data, which has a CRC of crcBits that valid tests. It
// erases ever more of the weakest hexbits until it finds a word with blockNats of
// evidence, and returns that evidence. If there is none, dst is a guess.
func (c *puncturedCode) decode(dst []byte, soft []bitbuf.Soft, crcBits int, valid func() bool) (corrected int, nats float64) {
	var (
		hard  [motherLength]byte
		doubt [motherLength]float32
		store [motherLength]int
	)
	erasures := store[:0] // those that are not sent, and then the rest, weakest first
	for i := c.n; i < c.k+motherChecks; i++ {
		erasures = append(erasures, i)
	}
	unsent := len(erasures)
	for i := range c.n {
		symbol := soft[i*hexbit:][:hexbit]
		hard[i], erasures = byte(bitbuf.Decide(symbol)), append(erasures, i)
		for _, s := range symbol {
			doubt[i] += doubts[magnitude(s)]
		}
	}
	for erased := 0; erased <= c.n-c.k; erased += 2 - (c.n-c.k+erased)%2 {
		word := hard
		if _, ok := c.rs.Correct(word[:], erasures[:unsent+erased]); ok {
			putHexbits(dst, word[:c.k])
			if valid() {
				corrected, nats = c.weigh(&word, &hard, soft, erasures[unsent:][:erased], crcBits)
			}
			if nats >= blockNats {
				return corrected, nats
			}
		}
		if erased == 0 {
			slices.SortStableFunc(erasures[unsent:], func(a, b int) int { return cmp.Compare(doubt[b], doubt[a]) })
		}
	}
	putHexbits(dst, hard[:c.k])
	return 0, math.Inf(-1)
}

// weigh returns the bits that word corrects, and the evidence for it: from the soft
// bits, or from the count of hexbits changed, which bursts of errors do not spoil.
func (c *puncturedCode) weigh(word, hard *[motherLength]byte, soft []bitbuf.Soft, erased []int, crcBits int) (corrected int, nats float64) {
	// The count holds for one choice of erasures, and about e^3 are tried.
	const choiceNats = 3

	var fit fec.Fit
	errors := 0
	for i, h := range word[:c.n] {
		fit.Add(soft[i*hexbit:][:hexbit], uint64(h))
		if h != hard[i] && !slices.Contains(erased, i) {
			errors++
		}
	}
	nats, _ = fit.Evidence(c.k*hexbit - crcBits)
	counted := spareNats(c.n, c.k, len(erased), errors) + float64(crcBits)*math.Ln2 - choiceNats
	return fit.Errors(), max(nats, counted)
}

// DecodeESS decodes an encryption sync from ESSBits descrambled soft bits. Those of
// a missed burst are zero. Without ok, sync is a guess.
func DecodeESS(soft []bitbuf.Soft) (sync [12]byte, corrected int, ok bool) {
	if len(soft) < ESSBits {
		return sync, 0, false
	}
	corrected, nats := essCode.decode(sync[:], soft, 0, func() bool { return true })
	return sync, corrected, nats >= blockNats
}

// EncodeESS returns the ESSBits bits that carry sync.
func EncodeESS(sync [12]byte) (coded [ESSBits / 8]byte) {
	word := essCode.encode(sync[:])
	putHexbits(coded[:], word[:essCode.n])
	return coded
}
