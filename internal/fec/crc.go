package fec

import "math/bits"

// CRC divides by one polynomial: the register starts at 0, the first bit is
// the highest, and nothing is reflected or masked. It gives the check bits of
// every CRC and cyclic code here; a protocol applies its own mask.
type CRC struct {
	width int
	poly  uint64      // without its top term, aligned to bit 63
	table [256]uint64 // aligned likewise
}

// NewCRC returns the divider for poly, which includes its top term and has a
// degree of 1 to 56.
func NewCRC(poly uint64) *CRC {
	c := &CRC{width: bits.Len64(poly) - 1}
	c.poly = poly << (64 - c.width)
	for i := range c.table {
		c.table[i] = c.shift(uint64(i)<<56, 8)
	}
	return c
}

// Width returns the number of check bits.
func (c *CRC) Width() int { return c.width }

// Bytes continues the remainder rem, 0 at the start, over data.
func (c *CRC) Bytes(rem uint64, data []byte) uint64 {
	r := rem << (64 - c.width)
	for _, b := range data {
		r = r<<8 ^ c.table[byte(r>>56)^b]
	}
	return r >> (64 - c.width)
}

// Bits continues the remainder rem, 0 at the start, over the low n bits of v.
func (c *CRC) Bits(rem, v uint64, n int) uint64 {
	r := rem<<(64-c.width) ^ v<<(64-n)
	for ; n >= 8; n -= 8 {
		r = r<<8 ^ c.table[r>>56]
	}
	// Leading zeros do not change a remainder, so the table serves the odd bits too.
	r = r<<n ^ c.table[byte(r>>(64-n))]
	return r >> (64 - c.width)
}

func (c *CRC) shift(r uint64, n int) uint64 {
	for range n {
		r = r<<1 ^ c.poly*(r>>63)
	}
	return r
}
