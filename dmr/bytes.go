package dmr

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Spare keeps the bits of a block that no field explains: it has a 1, in place,
// wherever they differ from the usual. Leave it zero in a new message.
type Spare [10]byte

// MarshalText returns 20 hex digits.
func (s Spare) MarshalText() ([]byte, error) { return layout.MarshalHex(s[:]) }

// UnmarshalText is the inverse of MarshalText.
func (s *Spare) UnmarshalText(text []byte) error { return layout.UnmarshalHex(s[:], text) }

// Segment is one block's share of a talker alias or of a status list.
type Segment [7]byte

// MarshalText returns 14 hex digits.
func (s Segment) MarshalText() ([]byte, error) { return layout.MarshalHex(s[:]) }

// UnmarshalText is the inverse of MarshalText.
func (s *Segment) UnmarshalText(text []byte) error { return layout.UnmarshalHex(s[:], text) }

// Body is what follows the opcode and vendor in a header.
type Body [8]byte

// MarshalText returns 16 hex digits.
func (b Body) MarshalText() ([]byte, error) { return layout.MarshalHex(b[:]) }

// UnmarshalText is the inverse of MarshalText.
func (b *Body) UnmarshalText(text []byte) error { return layout.UnmarshalHex(b[:], text) }

// Bytes is data of any length, which is hex as text.
type Bytes []byte

// MarshalText returns two hex digits for each byte.
func (b Bytes) MarshalText() ([]byte, error) { return layout.MarshalHex(b) }

// UnmarshalText is the inverse of MarshalText.
func (b *Bytes) UnmarshalText(text []byte) error {
	*b = append(Bytes(nil), make(Bytes, len(text)/2)...)
	return layout.UnmarshalHex(*b, text)
}

// maxPayload is the length of a rate 1 block.
const maxPayload = 24

// Payload is the data of one block, up to 24 bytes, held by value.
type Payload struct {
	data   [maxPayload]byte
	length uint8
}

// NewPayload returns the first 24 bytes of data.
func NewPayload(data []byte) (p Payload) {
	p.length = uint8(copy(p.data[:], data))
	return p
}

// Bytes returns a copy of the data.
func (p Payload) Bytes() []byte { return p.data[:p.length] }

// Equal reports whether the two hold the same bytes. go-cmp uses it.
func (p Payload) Equal(other Payload) bool { return p == other }

// MarshalText returns two hex digits for each byte.
func (p Payload) MarshalText() ([]byte, error) { return layout.MarshalHex(p.Bytes()) }

// UnmarshalText is the inverse of MarshalText.
func (p *Payload) UnmarshalText(text []byte) error {
	if len(text) > 2*maxPayload {
		return fmt.Errorf("%.24q has more than the %d bytes of a block", text, maxPayload)
	}
	*p = Payload{length: uint8(len(text) / 2)}
	return layout.UnmarshalHex(p.data[:p.length], text)
}
