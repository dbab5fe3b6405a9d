// Package fec holds the checks and error-correcting codes of all protocols,
// one implementation of each, and the test of a decoded block against its soft bits.
package fec

import (
	"math"
	"math/bits"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Block is a short systematic linear code: k data bits, then up to 12 check
// bits. It serves the Hamming, Golay, quadratic-residue and short BCH codes.
// Words are in the low bits of an integer, the first bit sent highest.
type Block struct {
	n, k, corrects int

	columns []uint16      // the syndrome of each bit, lowest first
	byByte  [][256]uint16 // the syndrome of each byte's values, lowest byte first

	// leaders gives the error pattern of each correctable syndrome. It is
	// built on first use, so a protocol that is not heard costs no start-up time.
	leaders     []uint64
	leadersOnce sync.Once
}

// NewBlock returns the (n,k) code whose check bits are the XOR of rows[i] for
// each data bit i that is set, counted from the first sent. It corrects up to
// corrects errors.
func NewBlock(n, k, corrects int, rows []uint16) *Block {
	c := &Block{n: n, k: k, corrects: corrects, byByte: make([][256]uint16, (n+7)/8)}
	for i := range n - k {
		c.columns = append(c.columns, 1<<i)
	}
	for i := range k {
		c.columns = append(c.columns, rows[k-1-i])
	}
	for i, column := range c.columns {
		table, bit := &c.byByte[i/8], 1<<(i%8)
		for low := range bit {
			table[bit|low] = table[low] ^ column
		}
	}
	return c
}

// NewCyclic returns the (n,k) code whose check bits are the remainder by poly.
// If that leaves one bit of n over, it makes the parity of the word even.
func NewCyclic(n, k, corrects int, poly uint64) *Block {
	crc := NewCRC(poly)
	rows := make([]uint16, k)
	for i := range rows {
		rows[i] = uint16(crc.Bits(0, 1<<(k-1-i), k))
		if n-k > crc.Width() {
			rows[i] = rows[i]<<1 | uint16(1+bits.OnesCount16(rows[i]))&1
		}
	}
	return NewBlock(n, k, corrects, rows)
}

// Encode returns the codeword for the low k bits of data.
func (c *Block) Encode(data uint64) uint64 {
	word := data & (1<<c.k - 1) << (c.n - c.k)
	return word | uint64(c.Syndrome(word))
}

// Data returns the data bits of word.
func (c *Block) Data(word uint64) uint64 { return word >> (c.n - c.k) & (1<<c.k - 1) }

// Syndrome is zero for a codeword.
func (c *Block) Syndrome(word uint64) uint16 {
	var s uint16
	for i := range c.byByte {
		s ^= c.byByte[i][byte(word)]
		word >>= 8
	}
	return s
}

// Correct returns the codeword within the code's correcting power of word, and
// the number of bits changed. If there is none it returns word and false.
func (c *Block) Correct(word uint64) (codeword uint64, corrected int, ok bool) {
	s := c.Syndrome(word)
	if s == 0 {
		return word, 0, true
	}
	pattern := c.errorPatterns()[s]
	return word ^ pattern, bits.OnesCount64(pattern), pattern != 0
}

func (c *Block) errorPatterns() []uint64 {
	c.leadersOnce.Do(func() {
		c.leaders = make([]uint64, 1<<(c.n-c.k))
		c.addPatterns(0, 0, 0, c.corrects)
	})
	return c.leaders
}

func (c *Block) addPatterns(pattern uint64, syndrome uint16, from, more int) {
	c.leaders[syndrome] = pattern
	for i := from; more > 0 && i < c.n; i++ {
		c.addPatterns(pattern|1<<i, syndrome^c.columns[i], i+1, more-1)
	}
}

// maxFlips bounds the weak bits that Search tries both ways.
const maxFlips = 10

// Search is a Chase decoder: it tries every setting of the flips weakest of
// the n soft values and corrects each. The values may be sums of several
// copies. It returns the likeliest codeword found and its margin, in soft
// units, over the next likeliest; math.MaxInt32 if there is no other.
func Search[S bitbuf.Soft | int16](c *Block, soft []S, flips int) (codeword uint64, margin int, ok bool) {
	var (
		hard    uint64
		weight  [64]int       // of each bit, lowest first
		weakest [maxFlips]int // bit numbers, weakest first
	)
	flips = min(flips, maxFlips, c.n)
	for i, s := range soft[:c.n] {
		bit := c.n - 1 - i
		if s >= 0 {
			hard |= 1 << bit
		}
		weight[bit] = max(int(s), -int(s))
		at := min(i, flips)
		for ; at > 0 && weight[weakest[at-1]] > weight[bit]; at-- {
			if at < flips {
				weakest[at] = weakest[at-1]
			}
		}
		if at < flips {
			weakest[at] = bit
		}
	}

	patterns := c.errorPatterns()
	best, second := math.MaxInt32, math.MaxInt32
	syndrome, flipped, bestChange := c.Syndrome(hard), uint64(0), uint64(0)
	for trial := range 1 << flips {
		if trial > 0 { // Gray order: one bit differs from the last trial
			bit := weakest[bits.TrailingZeros(uint(trial))]
			syndrome, flipped = syndrome^c.columns[bit], flipped^1<<bit
		}
		change := flipped ^ patterns[syndrome]
		if syndrome != 0 && change == flipped || ok && change == bestChange {
			continue
		}
		cost := 0
		for rest := change; rest != 0; rest &= rest - 1 {
			cost += weight[bits.TrailingZeros64(rest)]
		}
		if cost < best {
			best, second, bestChange, ok = cost, best, change, true
		} else {
			second = min(second, cost)
		}
	}
	if second == math.MaxInt32 {
		return hard ^ bestChange, math.MaxInt32, ok
	}
	return hard ^ bestChange, second - best, ok
}
