package dmr

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// VocoderFrame is 20 ms of speech: 72 bits as sent, with the vocoder's own
// error correction and interleaving still in place.
type VocoderFrame [9]byte

// MarshalText returns 18 hex digits.
func (f VocoderFrame) MarshalText() ([]byte, error) { return layout.MarshalHex(f[:]) }

// UnmarshalText is the inverse of MarshalText.
func (f *VocoderFrame) UnmarshalText(text []byte) error { return layout.UnmarshalHex(f[:], text) }

// Position is the place of a voice burst in its superframe of six.
type Position uint8

// The positions. A has the sync word, and B to E carry an embedded LC.
const (
	NoPosition Position = iota // not known; to an Encoder, the next in turn
	PositionA
	PositionB
	PositionC
	PositionD
	PositionE
	PositionF
)

var positionNames = []string{"unknown", "A", "B", "C", "D", "E", "F"}

// String returns the letter, or "unknown".
func (p Position) String() string { return layout.Name(positionNames, p) }

// MarshalText returns the name that String gives.
func (p Position) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (p *Position) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(p, "position", positionNames, text)
}

func (p Position) next() Position { return p%PositionF + 1 }

// part returns the part of an embedded LC that a burst at p carries.
func (p Position) part() Part {
	if p < PositionB || p > PositionE {
		return PartSingle
	}
	return partOrder[p-PositionB]
}

// Voice is one voice burst: 60 ms of speech, which has no check.
//
//trunkcodec:message voice
type Voice struct {
	Position Position        `json:"position,omitzero"`
	Frames   [3]VocoderFrame `json:"frames"`
	PI       bool            `json:"pi,omitzero"`     // the flag of that name in the EMB of bursts B to F
	Signal   uint16          `json:"signal,omitzero"` // the 11 bits that burst F may carry
}

// Silence returns a voice burst in which nothing is said.
func Silence() Voice {
	f := VocoderFrame{0xB9, 0xE8, 0x81, 0x52, 0x61, 0x73, 0x00, 0x2A, 0x6B}
	return Voice{Frames: [3]VocoderFrame{f, f, f}}
}

// Key returns the key and algorithm that burst F of an encrypted call repeats.
func (v Voice) Key() (key, algorithm uint8, ok bool) {
	return uint8(v.Signal >> 3), uint8(v.Signal & 7), !v.PI && v.Signal != 0
}

// ReverseChannel returns the command that burst F carries for a radio that is
// transmitting on the other slot, if there is one and its CRC passes.
func (v Voice) ReverseChannel() (command uint8, ok bool) {
	const mask = 0x7A
	command = uint8(v.Signal >> 7)
	return command, v.PI && crc7().Bits(0, uint64(command), 4)^mask == uint64(v.Signal&0x7F)
}

func parseVoice(b *Block) (v Voice) {
	for i := range v.Frames {
		v.Frames[i] = VocoderFrame(b.Data[9*i:])
	}
	return v
}

func (v Voice) block() (Block, error) {
	b := Block{Kind: KindVoice}
	for i := range v.Frames {
		copy(b.Data[9*i:], v.Frames[i][:])
	}
	switch {
	case v.Position > PositionF:
		return b, fmt.Errorf("position %d is not A to F", v.Position)
	case v.Signal>>signalBits != 0:
		return b, fmt.Errorf("signal %d does not fit in %d bits", v.Signal, signalBits)
	case v.Signal != 0 && v.Position != PositionF, v.PI && v.Position == PositionA:
		return b, fmt.Errorf("position %v has no room for this signal or pi", v.Position)
	}
	return b, nil
}
