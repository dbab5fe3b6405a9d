package fec

import (
	"math/bits"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	maxBPTCBits = 196
	maxLine     = 17 // bits in a row or a column
)

// BPTCWord is a coded block in the order sent, from the top bit of element 0.
type BPTCWord [4]uint64

// BPTCData is the data bits of a block, row by row, from the top bit of element 0.
type BPTCData [2]uint64

// vector is a set of up to 128 parity checks.
type vector [2]uint64

// effect is what some bits of a word add to its data and to its syndrome.
type effect struct{ data0, data1, syndrome0, syndrome1 uint64 }

// BPTC is one of DMR's block product turbo codes, with its interleaver: a matrix
// whose rows are words of one short code, and whose columns are words of another.
type BPTC struct {
	length, dataBits int
	places           []uint8    // of each cell on the air, row by row
	lines            [2]lines   // the rows and the columns
	syndromes        []vector   // of each place
	generator        []BPTCWord // the codeword of each data bit
	byNibble         [][16]effect
}

// lines is all the rows, or all the columns, of a matrix.
type lines struct {
	places [][]uint8
	duals  []uint32 // every parity check that a line obeys, as a set of its indexes
}

// The three codes, each built on first use.
var (
	// BPTC196 codes a data burst. Its 99 data bits are three reserved ones and the
	// payload. The first bit sent is outside the code, and is zero.
	BPTC196 = sync.OnceValue(func() *BPTC {
		return newBPTC(196, NewCyclic(15, 11, 1, 0x13), NewCyclic(13, 9, 1, 0x13),
			func(row, column int) int { return (1 + 15*row + column) * 181 % 196 })
	})

	// BPTC128 codes an embedded LC in 77 data bits.
	BPTC128 = sync.OnceValue(func() *BPTC {
		return newBPTC(128, NewCyclic(16, 11, 1, 0x13), NewCyclic(8, 7, 0, 0x3),
			func(row, column int) int { return 8*column + row })
	})

	// BPTC68 codes a Short LC in 36 data bits.
	BPTC68 = sync.OnceValue(func() *BPTC {
		return newBPTC(68, NewCyclic(17, 12, 1, 0x25), NewCyclic(4, 3, 0, 0x3),
			func(row, column int) int { return 4*column + row })
	})
)

func newBPTC(length int, across, down *Block, place func(row, column int) int) *BPTC {
	c := &BPTC{
		length: length, dataBits: across.k * down.k,
		lines:     [2]lines{{make([][]uint8, down.n), across.duals()}, {make([][]uint8, across.n), down.duals()}},
		syndromes: make([]vector, length), byNibble: make([][16]effect, length/4),
	}
	acrossChecks, downChecks := across.n-across.k, down.n-down.k
	for row := range down.n {
		for column := range across.n {
			at := place(row, column)
			c.places = append(c.places, uint8(at))
			c.lines[0].places[row] = append(c.lines[0].places[row], uint8(at))
			c.lines[1].places[column] = append(c.lines[1].places[column], uint8(at))

			// The checks of the last rows follow from the others.
			syndrome, data := &c.syndromes[at], BPTCData{}
			syndrome[1] = uint64(down.columns[down.n-1-row]) << (column * downChecks)
			if row < down.k {
				syndrome[0] = uint64(across.columns[across.n-1-column]) << (row * acrossChecks)
			}
			if i := len(c.generator); row < down.k && column < across.k {
				data[i/64] = 1 << (63 - i%64)
				c.generator = append(c.generator, outerProduct(across, down, row, column, place))
			}
			for nibble := range c.byNibble[at/4] {
				if e := &c.byNibble[at/4][nibble]; nibble>>(3-at%4)&1 != 0 {
					*e = effect{e.data0 ^ data[0], e.data1 ^ data[1], e.syndrome0 ^ syndrome[0], e.syndrome1 ^ syndrome[1]}
				}
			}
		}
	}
	return c
}

// outerProduct returns the codeword whose one data bit is at row and column.
func outerProduct(across, down *Block, row, column int, place func(row, column int) int) (w BPTCWord) {
	for rows := down.Encode(1 << (down.k - 1 - row)); rows != 0; rows &= rows - 1 {
		for columns := across.Encode(1 << (across.k - 1 - column)); columns != 0; columns &= columns - 1 {
			w.flip(place(down.n-1-bits.TrailingZeros64(rows), across.n-1-bits.TrailingZeros64(columns)))
		}
	}
	return w
}

// duals returns the words of the dual code but zero, with the first bit sent lowest.
func (c *Block) duals() []uint32 {
	words := make([]uint32, 1<<(c.n-c.k))
	for checks := range words {
		for i, column := range c.columns {
			words[checks] |= uint32(bits.OnesCount16(column&uint16(checks))&1) << (c.n - 1 - i)
		}
	}
	return words[1:]
}

func (w *BPTCWord) flip(at int) { w[at/64] ^= 1 << (63 - at%64) }

func (w *BPTCWord) bit(at int) bool { return w[at/64]>>(63-at%64)&1 != 0 }

// Encode returns the codeword for data.
func (c *BPTC) Encode(data BPTCData) (w BPTCWord) {
	for i := range c.generator {
		if g := &c.generator[i]; data[i/64]>>(63-i%64)&1 != 0 {
			w = BPTCWord{w[0] ^ g[0], w[1] ^ g[1], w[2] ^ g[2], w[3] ^ g[3]}
		}
	}
	return w
}

// Read returns the data bits of w as they are, and whether w is a codeword.
func (c *BPTC) Read(w *BPTCWord) (data BPTCData, clean bool) {
	data, syndrome := c.read(w)
	return data, syndrome == vector{}
}

func (c *BPTC) read(w *BPTCWord) (BPTCData, vector) {
	var d0, d1, s0, s1 uint64
	tables := c.byNibble
	for _, v := range w {
		part := tables[:min(16, len(tables))]
		for i := range part {
			e := &part[i][v>>60]
			d0, d1, s0, s1, v = d0^e.data0, d1^e.data1, s0^e.syndrome0, s1^e.syndrome1, v<<4
		}
		tables = tables[len(part):]
	}
	return BPTCData{d0, d1}, vector{s0, s1}
}

// DecideWord returns the likelier value of each of up to 256 soft bits.
func DecideWord(soft []bitbuf.Soft) (w BPTCWord) {
	for i := 0; len(soft) > 0; i++ {
		n := min(64, len(soft))
		w[i], soft = bitbuf.Decide(soft[:n])<<(64-n), soft[n:]
	}
	return w
}

// Fit compares w with the soft bits that it may have come from.
func (w *BPTCWord) Fit(soft []bitbuf.Soft) (f Fit) {
	for i := 0; len(soft) > 0; i++ {
		n := min(64, len(soft))
		f.Add(soft[:n], w[i]>>(64-n))
		soft = soft[n:]
	}
	return f
}
