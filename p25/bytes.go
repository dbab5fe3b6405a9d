package p25

import (
	"bytes"
	"encoding/hex"
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// maxMessage is the length of the longest message without its CRCs: a header
// and three data blocks.
const maxMessage = headerOctets + maxMBTBlocks*blockOctets - crc32Octets

// Spare keeps the bits of a message that no field explains: it has a 1, in
// place, wherever they differ from the usual. Leave it zero in a new message.
type Spare [maxMessage]byte

// MarshalText returns hex digits, up to the last octet that is not zero.
func (s Spare) MarshalText() ([]byte, error) { return layout.MarshalHex(bytes.TrimRight(s[:], "\x00")) }

// UnmarshalText is the inverse of MarshalText.
func (s *Spare) UnmarshalText(text []byte) error {
	var o Payload
	err := o.UnmarshalText(text)
	*s = o.data
	return err
}

// Payload is a string of up to 42 octets held by value, so that a message with
// one can be compared and costs no further allocation.
type Payload struct {
	data   [maxMessage]byte
	length uint8
}

// NewPayload returns a copy of data, or of its first 42 octets if it has more.
func NewPayload(data []byte) (o Payload) {
	o.length = uint8(copy(o.data[:], data))
	return o
}

// Bytes returns a copy of the octets.
func (o Payload) Bytes() []byte { return o.data[:o.length] }

// Equal reports whether o and other hold the same octets. go-cmp uses it.
func (o Payload) Equal(other Payload) bool { return o == other }

// MarshalText returns two hex digits for each octet.
func (o Payload) MarshalText() ([]byte, error) { return layout.MarshalHex(o.Bytes()) }

// UnmarshalText is the inverse of MarshalText.
func (o *Payload) UnmarshalText(text []byte) error {
	data, err := unmarshalHex(text, maxMessage)
	*o = NewPayload(data)
	return err
}

// Bytes is the data of a [Packet].
type Bytes []byte

// MarshalText returns two hex digits for each octet.
func (b Bytes) MarshalText() ([]byte, error) { return layout.MarshalHex(b) }

// UnmarshalText is the inverse of MarshalText.
func (b *Bytes) UnmarshalText(text []byte) (err error) {
	*b, err = unmarshalHex(text, maxPacket)
	return err
}

func unmarshalHex(text []byte, limit int) ([]byte, error) {
	if len(text) > 2*limit {
		return nil, fmt.Errorf("%.24q is longer than %d octets", text, limit)
	}
	data, err := hex.AppendDecode(nil, text)
	if err != nil {
		return nil, fmt.Errorf("%.24q: %w", text, err)
	}
	return data, nil
}
