package layout

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
)

// Bits is the bits of one message, the first sent being the top bit of word 0.
// It is a value, so that parsing keeps it on the stack.
type Bits [6]uint64

const maxBits = 64 * len(Bits{})

// FromBytes returns the bits of up to 48 bytes.
func FromBytes(data []byte) (b Bits) {
	i := 0
	for ; len(data) >= 8; i, data = i+1, data[8:] {
		b[i] = binary.BigEndian.Uint64(data)
	}
	for j, x := range data {
		b[i] |= uint64(x) << (56 - 8*j)
	}
	return b
}

// PutBytes fills dst from the first bits of b.
func (b *Bits) PutBytes(dst []byte) {
	i := 0
	for ; len(dst) >= 8; i, dst = i+1, dst[8:] {
		binary.BigEndian.PutUint64(dst, b[i])
	}
	for j := range dst {
		dst[j] = byte(b[i] >> ((56 - 8*j) & 63))
	}
}

// Uint returns the field of up to 64 bits that starts at pos.
func (b *Bits) Uint(pos, width int) uint64 {
	word, lead := uint(pos)/64, uint(pos)%64
	v := b[word] << lead
	if lead+uint(width) > 64 {
		v |= b[word+1] >> (64 - lead)
	}
	return v >> (64 - uint(width))
}

// SetUint stores the low width bits of v in the field that starts at pos.
func (b *Bits) SetUint(pos, width int, v uint64) {
	b.xor(pos, width, b.Uint(pos, width)^v)
}

func (b *Bits) xor(pos, width int, v uint64) {
	word, lead := uint(pos)/64, uint(pos)%64
	v <<= 64 - uint(width)
	b[word] ^= v >> lead
	if lead+uint(width) > 64 {
		b[word+1] ^= v << (64 - lead)
	}
}

// MarshalHex is the MarshalText of a type made of bytes: upper-case hex.
func MarshalHex(data []byte) ([]byte, error) {
	const digits = "0123456789ABCDEF"
	text := make([]byte, 0, 2*len(data))
	for _, x := range data {
		text = append(text, digits[x>>4], digits[x&15])
	}
	return text, nil
}

// UnmarshalHex is the inverse of MarshalHex for a byte array, which text must fill.
func UnmarshalHex(dst, text []byte) error {
	if len(text) != 2*len(dst) {
		return fmt.Errorf("%.24q has %d characters, not %d hex digits", text, len(text), 2*len(dst))
	}
	_, err := hex.Decode(dst, text)
	return err
}
