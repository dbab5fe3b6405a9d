package motorola

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Band says which commands are channels, and so how words are read. Nothing on
// the air announces it.
type Band uint8

// The bands.
const (
	UnknownBand Band = iota // not yet detected
	Band800                 // 800 or 900 MHz, where one number stands for both directions
	BandOBT                 // VHF or UHF ("other band trunking"), where each has its own
)

var bandNames = []string{"unknown", "800", "obt"}

// String returns "unknown", "800" or "obt".
func (b Band) String() string { return layout.Name(bandNames, b) }

// MarshalText returns the name that String gives.
func (b Band) MarshalText() ([]byte, error) { return []byte(b.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (b *Band) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(b, "band", bandNames, text)
}

// Under OBT the channels below firstOutbound are inbound.
const (
	firstOutbound = 380
	lastOutbound  = 759
)

func (b Band) inbound(c Command) bool { return b == BandOBT && c < firstOutbound }

func (b Band) outbound(c Command) bool {
	if b == BandOBT {
		return c >= firstOutbound && c <= lastOutbound
	}
	return c <= lastOutbound || c >= 0x32F && c <= 0x33F || c == 0x3BE || c >= 0x3C1 && c <= 0x3FE
}

// Channel is a channel number, which a [BandPlan] turns into a frequency.
type Channel uint16

// Unit is the ID of a radio. All 16 bits count.
type Unit uint16

// Site is the number of a site within its system, from 1 to 64.
type Site uint8

// System is a system ID.
type System uint16

// String returns four hex digits, as system IDs are always written.
func (s System) String() string { return fmt.Sprintf("%04X", uint16(s)) }

// Tone is the number of the connect tone that radios send under their voice.
type Tone uint8

// Hz returns the frequency of the tone.
func (t Tone) Hz() float64 { return BitRate / [8]float64{34, 47, 43, 40, 37, 31, 28, 26}[t%8] }

// String returns the frequency, such as "105.88Hz".
func (t Tone) String() string { return fmt.Sprintf("%.2fHz", t.Hz()) }

// Spare keeps the bits of a message's words that no field explains: it has a 1,
// in place, wherever they differ from the usual. Leave it zero in a new message.
type Spare [maxWords * wordBits / 8]byte

// MarshalText returns 24 hex digits: for each word, three of command, one of flag and four of ID.
func (s Spare) MarshalText() ([]byte, error) { return layout.MarshalHex(s[:]) }

// UnmarshalText is the inverse of MarshalText.
func (s *Spare) UnmarshalText(text []byte) error { return layout.UnmarshalHex(s[:], text) }
