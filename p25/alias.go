package p25

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// TalkerAlias is the name of the present talker. A decoder gives it, with
// [Link.Reassembled], after the [HarrisAlias] or [TaitAlias] that completes it. An
// encoder sends it in Harris's form, which holds 14 Latin-1 characters.
//
//trunkcodec:message talker_alias
type TalkerAlias struct {
	Text string `json:"text"`
}

// HarrisAlias is Harris's talker alias. Phase 2 sends it whole, and link control in
// halves of 7 characters.
//
//trunkcodec:message harris_alias
type HarrisAlias struct {
	Text   Characters `json:"text" lc:"16:56/8"`
	Second bool       `json:"second,omitzero" lc:"7:1"` // it is the second half
	Repeat bool       `json:"repeat,omitzero"`          // it has the opcodes with which the halves are sent again
	Spare  Spare      `json:"spare,omitzero"`
}

// TaitAlias is Tait's talker alias, of 8 ASCII characters.
//
//trunkcodec:message tait_alias
type TaitAlias struct {
	Text Characters `json:"text" lc:"16:56/7"`
}

// MotorolaAliasHeader opens a [MotorolaAlias].
//
//trunkcodec:message motorola_alias_header
type MotorolaAliasHeader struct {
	Group    Group   `json:"group" lc:"16:16"`
	Blocks   uint8   `json:"blocks" lc:"32:8"`
	Format   uint8   `json:"format" lc:"40:8"` // 1, for 16-bit characters
	Sequence uint8   `json:"sequence" lc:"56:4"`
	Check    uint16  `json:"check" lc:"60:12"` // of unknown make, and not tested
	Data     Nibbles `json:"data,omitzero"`    // the first 64 bits, in Phase 2
	Spare    Spare   `json:"spare,omitzero"`
}

// MotorolaAliasBlock is a piece of a [MotorolaAlias]: 44 bits, or 100 in Phase 2.
//
//trunkcodec:message motorola_alias_block
type MotorolaAliasBlock struct {
	Number   uint8   `json:"number" lc:"16:8"` // counted from 1
	Sequence uint8   `json:"sequence" lc:"24:4"`
	Data     Nibbles `json:"data" lc:"28:44/4"`
	Spare    Spare   `json:"spare,omitzero"`
}

// MotorolaAlias is a whole Motorola talker alias that passed its CRC. A decoder
// gives it after its header and blocks, with [Link.Reassembled]. It names its own
// radio, which need not be the present talker. The text cannot be read: Motorola
// scrambles it in a way that is not published.
//
//trunkcodec:message motorola_alias
type MotorolaAlias struct {
	Group     Group  `json:"group"`
	WACN      WACN   `json:"wacn"`
	System    System `json:"system"`
	ID        Unit   `json:"id"`
	Scrambled Bytes  `json:"scrambled"` // two octets for each character
}

// Characters is text as it was sent, a Latin-1 character to an octet, and then zeros.
type Characters [14]byte

func (c Characters) text() string {
	var text strings.Builder
	for _, char := range bytes.TrimRight(c[:], "\x00") {
		text.WriteRune(rune(char))
	}
	return text.String()
}

// String returns the text in quotes.
func (c Characters) String() string { return strconv.Quote(c.text()) }

// MarshalText returns the text.
func (c Characters) MarshalText() ([]byte, error) { return []byte(c.text()), nil }

// UnmarshalText is the inverse of MarshalText.
func (c *Characters) UnmarshalText(text []byte) error {
	var read Characters
	for i, char := range bytes.Runes(text) {
		if i == len(read) || char > 0xFF {
			return fmt.Errorf("text %.24q is not up to %d Latin-1 characters", text, len(read))
		}
		read[i] = byte(char)
	}
	*c = read
	return nil
}

// Nibbles are bits with no meaning of their own, four to an element, and then zeros.
type Nibbles [25]uint8

// MarshalText returns a hex digit for each element, up to the last that is not zero.
func (n Nibbles) MarshalText() ([]byte, error) {
	text := bytes.TrimRight(n[:], "\x00")
	for i, nibble := range text {
		if nibble > 0xF {
			return nil, fmt.Errorf("nibble %d does not fit in 4 bits", nibble)
		}
		text[i] = "0123456789ABCDEF"[nibble]
	}
	return text, nil
}

// UnmarshalText is the inverse of MarshalText.
func (n *Nibbles) UnmarshalText(text []byte) error {
	var octets [(len(n) + 1) / 2]byte
	if len(text) > len(n) {
		return fmt.Errorf("%.32q is longer than %d hex digits", text, len(n))
	}
	padded := string(text) + strings.Repeat("0", 2*len(octets)-len(text))
	if err := layout.UnmarshalHex(octets[:], []byte(padded)); err != nil {
		return fmt.Errorf("%q: %w", text, err)
	}
	copy(n[:], toNibbles(octets[:]))
	return nil
}

func toNibbles(octets []byte) []uint8 {
	nibbles := make([]uint8, 0, 2*len(octets))
	for _, octet := range octets {
		nibbles = append(nibbles, octet>>4, octet&0xF)
	}
	return nibbles
}

func fromNibbles(nibbles []uint8) []byte {
	octets := make([]byte, (len(nibbles)+1)/2)
	for i, nibble := range nibbles {
		octets[i/2] |= nibble << (4 * (1 - i%2))
	}
	return octets
}
