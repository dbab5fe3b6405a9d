// Package bitbuf holds what every codec shares: a packed bit buffer, soft
// bits, the outcome of a check, and a streaming search for frame sync.
//
// Bit 0 is the first bit sent, and fields are most significant bit first.
package bitbuf

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
)

// Buffer is a sequence of bits, packed eight to a byte. The zero value is
// empty and ready to use.
//
// It behaves as a slice does: copies share their bits, and a position out of
// range is a fault in the caller that panics.
type Buffer struct {
	data []byte
	skip int  // bits of data[0] that come before bit 0
	n    int  // length in bits
	view bool // the storage after the last bit is someone else's
}

// FromBytes returns the bits of data, without copying them.
func FromBytes(data []byte) Buffer {
	return Buffer{data: data, n: 8 * len(data), view: true}
}

// Concat returns a new buffer that holds parts one after another.
func Concat(parts ...Buffer) Buffer {
	var b Buffer
	for _, p := range parts {
		b.Append(p)
	}
	return b
}

// Len returns the number of bits.
func (b Buffer) Len() int { return b.n }

// Bit reports whether bit i is 1.
func (b Buffer) Bit(i int) bool { return b.Uint(i, 1) == 1 }

// Uint returns the field of up to 64 bits that starts at pos.
func (b Buffer) Uint(pos, width int) uint64 {
	checkField(pos, width, b.n)
	pos += b.skip
	data, lead := b.data[pos>>3:], pos&7
	var v uint64
	if len(data) >= 8 {
		v = binary.BigEndian.Uint64(data)
	} else {
		for i, x := range data {
			v |= uint64(x) << (56 - 8*i)
		}
	}
	v <<= lead
	if lead+width > 64 {
		v |= uint64(data[8]) >> (8 - lead)
	}
	return v >> (64 - width)
}

// SetUint stores the low width bits of v in the field that starts at pos.
func (b Buffer) SetUint(pos, width int, v uint64) {
	checkField(pos, width, b.n)
	for pos += b.skip; width > 0; {
		room := 8 - pos&7
		n := min(room, width)
		mask := byte(1<<n-1) << (room - n)
		part := byte(v>>(width-n)) << (room - n)
		b.data[pos>>3] = b.data[pos>>3]&^mask | part&mask
		pos, width = pos+n, width-n
	}
}

// AppendUint appends the low width bits of v.
func (b *Buffer) AppendUint(v uint64, width int) {
	checkField(0, width, 64)
	if b.view {
		b.data, b.view = slices.Clone(b.data), false
	}
	b.n += width
	for 8*len(b.data) < b.skip+b.n {
		b.data = append(b.data, 0)
	}
	b.SetUint(b.n-width, width, v)
}

// Append appends the bits of other.
func (b *Buffer) Append(other Buffer) {
	for pos := 0; pos < other.n; pos += 64 {
		width := min(64, other.n-pos)
		b.AppendUint(other.Uint(pos, width), width)
	}
}

// Reset empties b and keeps its storage for the bits appended next.
func (b *Buffer) Reset() {
	if b.view {
		*b = Buffer{}
		return
	}
	*b = Buffer{data: b.data[:0]}
}

// Slice returns the bits from position from up to, but not including, to. It
// shares them with b, though appending to it never changes b.
func (b Buffer) Slice(from, to int) Buffer {
	if from < 0 || to < from || to > b.n {
		outOfRange(from, to-from, b.n)
	}
	start, end := b.skip+from, b.skip+to
	return Buffer{data: b.data[start>>3 : (end+7)>>3], skip: start & 7, n: to - from, view: true}
}

// Clone returns a copy that shares nothing with b.
func (b Buffer) Clone() Buffer { return Concat(b) }

// Invert complements every bit in place.
func (b Buffer) Invert() {
	for pos := 0; pos < b.n; pos += 64 {
		width := min(64, b.n-pos)
		b.SetUint(pos, width, ^b.Uint(pos, width))
	}
}

// Distance returns the number of positions at which b and other differ. Each
// bit that only the longer one has counts as a difference.
func (b Buffer) Distance(other Buffer) int {
	common := min(b.n, other.n)
	distance := max(b.n, other.n) - common
	for pos := 0; pos < common; pos += 64 {
		width := min(64, common-pos)
		distance += bits.OnesCount64(b.Uint(pos, width) ^ other.Uint(pos, width))
	}
	return distance
}

// Equal reports whether b and other hold the same bits. go-cmp uses it.
func (b Buffer) Equal(other Buffer) bool { return b.Distance(other) == 0 }

// Bytes appends the bits to dst, eight to a byte, with zeros to fill the last.
func (b Buffer) Bytes(dst []byte) []byte {
	pos := 0
	if b.skip == 0 {
		dst, pos = append(dst, b.data[:b.n/8]...), b.n&^7
	}
	for ; pos < b.n; pos += 8 {
		width := min(8, b.n-pos)
		dst = append(dst, byte(b.Uint(pos, width)<<(8-width)))
	}
	return dst
}

func checkField(pos, width, length int) {
	if pos < 0 || uint(width) > 64 || pos > length-width {
		outOfRange(pos, width, length)
	}
}

func outOfRange(pos, width, length int) {
	panic(fmt.Sprintf("bitbuf: %d bits at position %d are out of range for length %d", width, pos, length))
}
