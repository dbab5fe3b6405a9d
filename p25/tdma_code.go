package p25

import (
	"cmp"
	"math"
	"slices"
	"sync"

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

	columns func() []bitSet // the syndrome of each bit sent
}

var (
	facchCode = newPuncturedCode(26, 45)
	sacchCode = newPuncturedCode(30, 52) // of the LCCH too
	essCode   = newPuncturedCode(16, 44)
)

func newPuncturedCode(k, n int) *puncturedCode {
	c := &puncturedCode{rs: fec.NewRS(hexbitField, k+motherChecks, k), k: k, n: n}
	c.columns = sync.OnceValue(c.findColumns)
	return c
}

func (c *puncturedCode) checkBits() int { return (c.n - c.k) * hexbit }

func (c *puncturedCode) findColumns() []bitSet {
	columns := make([]bitSet, c.n*hexbit)
	for i := range c.k * hexbit {
		data := make([]byte, maxPDUOctets)
		bitbuf.FromBytes(data).SetUint(i, 1, 1)
		word := c.encode(data)
		for j := range c.checkBits() {
			if word[c.k+j/hexbit]>>(hexbit-1-j%hexbit)&1 != 0 {
				columns[i].set(j)
			}
		}
	}
	for j := range c.checkBits() {
		columns[c.k*hexbit+j].set(j)
	}
	return columns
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

// entropies holds what is left unknown of a bit, in nats, for each size of soft value.
var entropies = func() (table [len(doubts)]float32) {
	for i, odds := range doubts {
		wrong := float64(odds / (1 + odds))
		table[i] = float32(-wrong*math.Log(wrong) - (1-wrong)*math.Log1p(-wrong))
	}
	return table
}()

// withinReach reports whether soft bits are sure enough to be worth a search. Each
// check bit can settle ln 2 nats of their doubt at best; a further nat allows for rounding.
func (c *puncturedCode) withinReach(soft []bitbuf.Soft) bool {
	var unknown float32
	for _, s := range soft[:c.n*hexbit] {
		unknown += entropies[magnitude(s)]
	}
	return unknown < math.Ln2*float32(c.checkBits())+1
}

func magnitude(s bitbuf.Soft) int { return max(int(s), -int(s)) }

// decode fills dst with the data, which has a CRC of crcBits that valid tests. With
// search it erases ever more of the weakest hexbits, and then the weakest bits, until
// it finds a word with blockNats of evidence. It returns that evidence; with none, dst
// is a guess.
func (c *puncturedCode) decode(dst []byte, soft []bitbuf.Soft, crcBits int, search bool, valid func() bool) (corrected int, nats float64) {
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
	accept := func(word *[motherLength]byte, erased []int) bool {
		putHexbits(dst, word[:c.k])
		if !valid() {
			return false
		}
		corrected, nats = c.weigh(word, &hard, soft, erased, crcBits)
		return nats >= blockNats
	}
	for erased := 0; erased <= c.n-c.k; erased += 2 - (c.n-c.k+erased)%2 {
		word := hard
		if _, ok := c.rs.Correct(word[:], erasures[:unsent+erased]); ok && accept(&word, erasures[unsent:][:erased]) {
			return corrected, nats
		}
		if erased == 0 && (!search || !c.withinReach(soft)) {
			putHexbits(dst, hard[:c.k])
			return 0, math.Inf(-1)
		}
		if erased == 0 {
			slices.SortStableFunc(erasures[unsent:], func(a, b int) int { return cmp.Compare(doubt[b], doubt[a]) })
		}
	}
	if word, ok := c.eraseBits(&hard, soft); ok && accept(&word, nil) {
		return corrected, nats
	}
	putHexbits(dst, hard[:c.k])
	return 0, math.Inf(-1)
}

// eraseBits returns the likeliest codeword that differs from hard only in the weakest
// bits and one other. Noise spoils a hexbit with one bit, so this reaches further
// than erasing whole ones.
func (c *puncturedCode) eraseBits(hard *[motherLength]byte, soft []bitbuf.Soft) (best [motherLength]byte, ok bool) {
	var store [bodyBits]codeBit
	columns := c.columns()
	q := equations{count: c.checkBits(), bits: store[:len(columns)]}
	for i := range columns {
		q.bits[i] = codeBit{&columns[i], int16(i), int16(magnitude(soft[i]))}
		if soft[i].Bit() {
			q.received.add(&columns[i])
		}
	}
	least := math.MaxInt
	q.solve(func(unknowns bitSet, other int) bool {
		word, cost := *hard, 0
		flip := func(i int) {
			word[i/hexbit] ^= 1 << (hexbit - 1 - i%hexbit)
			cost += magnitude(soft[i])
		}
		for i, place := range q.places[:q.rank] {
			if unknowns.has(i) {
				flip(int(place))
			}
		}
		if other >= 0 {
			flip(other)
		}
		if cost < least {
			best, least, ok = word, cost, true
		}
		return false
	})
	return best, ok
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
	if 2*errors+len(erased) > c.n-c.k {
		return fit.Errors(), nats
	}
	counted := spareNats(c.n, c.k, len(erased), errors) + float64(crcBits)*math.Ln2 - choiceNats
	return fit.Errors(), max(nats, counted)
}

// DecodeESS decodes an encryption sync from ESSBits descrambled soft bits. Those of
// a missed burst are zero. Without ok, sync is a guess.
func DecodeESS(soft []bitbuf.Soft) (sync [12]byte, corrected int, ok bool) {
	if len(soft) < ESSBits {
		return sync, 0, false
	}
	corrected, nats := essCode.decode(sync[:], soft, 0, true, func() bool { return true })
	return sync, corrected, nats >= blockNats
}

// EncodeESS returns the ESSBits bits that carry sync.
func EncodeESS(sync [12]byte) (coded [ESSBits / 8]byte) {
	word := essCode.encode(sync[:])
	putHexbits(coded[:], word[:essCode.n])
	return coded
}
