package nxdn

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Spare keeps the bits of a message that no field explains, in place. Leave it
// zero in a new message.
type Spare [22]byte

// MarshalText returns 44 hex digits.
func (s Spare) MarshalText() ([]byte, error) { return layout.MarshalHex(s[:]) }

// UnmarshalText is the inverse of MarshalText.
func (s *Spare) UnmarshalText(text []byte) error { return layout.UnmarshalHex(s[:], text) }

// VocoderFrame is 20 ms of half-rate speech (AMBE+2): 72 bits as sent, with the
// vocoder's own error correction and interleaving still in place, as in DMR.
type VocoderFrame [9]byte

// MarshalText returns 18 hex digits.
func (f VocoderFrame) MarshalText() ([]byte, error) { return layout.MarshalHex(f[:]) }

// UnmarshalText is the inverse of MarshalText.
func (f *VocoderFrame) UnmarshalText(text []byte) error { return layout.UnmarshalHex(f[:], text) }

// IV is the initialisation vector of DES or AES. Type-D uses only the first 23 bits.
type IV [8]byte

// MarshalText returns 16 hex digits.
func (v IV) MarshalText() ([]byte, error) { return layout.MarshalHex(v[:]) }

// UnmarshalText is the inverse of MarshalText.
func (v *IV) UnmarshalText(text []byte) error { return layout.UnmarshalHex(v[:], text) }

// Bytes is data of any length, which is hex as text.
type Bytes []byte

// MarshalText returns two hex digits for each byte.
func (b Bytes) MarshalText() ([]byte, error) { return layout.MarshalHex(b) }

// UnmarshalText is the inverse of MarshalText.
func (b *Bytes) UnmarshalText(text []byte) error {
	*b = append(Bytes(nil), make(Bytes, len(text)/2)...)
	return layout.UnmarshalHex(*b, text)
}

// Proof is a radio's answer to a challenge.
type Proof [7]byte

// MarshalText returns 14 hex digits.
func (p Proof) MarshalText() ([]byte, error) { return layout.MarshalHex(p[:]) }

// UnmarshalText is the inverse of MarshalText.
func (p *Proof) UnmarshalText(text []byte) error { return layout.UnmarshalHex(p[:], text) }

// Segment is the share of a talker alias in an AliasPiece.
type Segment [4]byte

// MarshalText returns 8 hex digits.
func (s Segment) MarshalText() ([]byte, error) { return layout.MarshalHex(s[:]) }

// UnmarshalText is the inverse of MarshalText.
func (s *Segment) UnmarshalText(text []byte) error { return layout.UnmarshalHex(s[:], text) }

// JapaneseSegment is the share of a talker alias in a JapaneseAliasPiece.
type JapaneseSegment [6]byte

// MarshalText returns 12 hex digits.
func (s JapaneseSegment) MarshalText() ([]byte, error) { return layout.MarshalHex(s[:]) }

// UnmarshalText is the inverse of MarshalText.
func (s *JapaneseSegment) UnmarshalText(text []byte) error { return layout.UnmarshalHex(s[:], text) }

// Payload is up to 90 octets, the length of the longest alias. It is held by value,
// so that every message but a Packet can be compared with ==.
type Payload struct {
	octets [maxAliasPieces * len(JapaneseSegment{})]byte
	length uint8
}

// NewPayload returns the first 90 octets of data.
func NewPayload(data []byte) (p Payload) {
	p.length = uint8(copy(p.octets[:], data))
	return p
}

// Bytes returns a copy of the octets.
func (p Payload) Bytes() []byte { return p.octets[:p.length] }

// Equal is ==, for go-cmp.
func (p Payload) Equal(other Payload) bool { return p == other }

// MarshalText returns two hex digits for each octet.
func (p Payload) MarshalText() ([]byte, error) { return Bytes(p.Bytes()).MarshalText() }

// UnmarshalText is the inverse of MarshalText.
func (p *Payload) UnmarshalText(text []byte) error {
	var data Bytes
	if len(text) > 2*len(p.octets) {
		return fmt.Errorf("%.24q has more than %d octets", text, len(p.octets))
	}
	err := data.UnmarshalText(text)
	*p = NewPayload(data)
	return err
}
