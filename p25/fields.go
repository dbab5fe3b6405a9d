package p25

import (
	"fmt"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Group is a talkgroup.
type Group uint16

// Unit is the 24-bit address of a radio.
type Unit uint32

// Site is the number of a site within its RF subsystem.
type Site uint8

// System is the 12-bit number of a system within its network.
type System uint16

// String returns three hex digits.
func (s System) String() string { return fmt.Sprintf("%03X", uint16(s)) }

// WACN is the 20-bit number of a wide-area network.
type WACN uint32

// String returns five hex digits.
func (w WACN) String() string { return fmt.Sprintf("%05X", uint32(w)) }

// MFID names the manufacturer that defined a message. 0 and 1 are the standard.
type MFID uint8

// The manufacturers whose messages have types here.
const (
	MFIDMotorola MFID = 0x90
	MFIDHarris   MFID = 0xA4
	MFIDTait     MFID = 0xD8
)

// String returns two hex digits.
func (m MFID) String() string { return fmt.Sprintf("%02X", uint8(m)) }

// Options are the service options of a call.
type Options struct {
	Emergency bool  `json:"emergency" bits:"16:1" mbt:"64:1"`
	Encrypted bool  `json:"encrypted" bits:"17:1" mbt:"65:1"`
	Duplex    bool  `json:"duplex" bits:"18:1" mbt:"66:1"`
	Packet    bool  `json:"packet" bits:"19:1" mbt:"67:1"`   // packet mode, not circuit mode
	Priority  uint8 `json:"priority" bits:"21:3" mbt:"69:3"` // 4 is usual and 7 highest
}

// DataOptions are the service options of an SNDCP data session.
type DataOptions struct {
	Emergency bool  `json:"emergency" bits:"16:1"`
	Encrypted bool  `json:"encrypted" bits:"17:1"`
	Duplex    bool  `json:"duplex" bits:"18:1"`
	Packet    bool  `json:"packet" bits:"19:1"`
	NSAPI     uint8 `json:"nsapi" bits:"20:4"`
}

// Digits are dialled digits: 0 to 9, then 10 for star, 11 for hash, 13 for a
// hook flash, 14 for a pause and 15 to escape the next.
type Digits [10]uint8

// String returns a character for each digit: 0 to 9, *, #, or its hex value.
func (d Digits) String() string {
	var text [len(d)]byte
	for i, digit := range d {
		text[i] = "0123456789*#CDEF"[digit%16]
	}
	return string(text[:])
}

// Callsign is eight 6-bit characters, each 43 less than its ASCII code; 0 is none.
type Callsign [8]uint8

const callsignBase = 43

// String returns the characters, with a space for a gap between them.
func (c Callsign) String() string {
	text := []byte("        ")
	for i, char := range c {
		char %= 64
		if char != 0 {
			text[i] = char + callsignBase
		}
	}
	return strings.TrimRight(string(text), " ")
}

// MarshalText returns the text that String gives.
func (c Callsign) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (c *Callsign) UnmarshalText(text []byte) error {
	var read Callsign
	for i, char := range text {
		if i == len(read) || char != ' ' && (char <= callsignBase || char >= callsignBase+64) {
			return fmt.Errorf("callsign %.24q is not up to 8 characters from ',' to 'j'", text)
		}
		if char != ' ' {
			read[i] = char - callsignBase
		}
	}
	*c = read
	return nil
}

// MI is a message indicator: the initialisation vector of an encrypted call.
type MI [9]byte

// MarshalText returns 18 hex digits.
func (m MI) MarshalText() ([]byte, error) { return layout.MarshalHex(m[:]) }

// UnmarshalText is the inverse of MarshalText.
func (m *MI) UnmarshalText(text []byte) error { return layout.UnmarshalHex(m[:], text) }

// Salt is the random seed of an [AuthenticationDemand].
type Salt [10]byte

// MarshalText returns 20 hex digits.
func (s Salt) MarshalText() ([]byte, error) { return layout.MarshalHex(s[:]) }

// UnmarshalText is the inverse of MarshalText.
func (s *Salt) UnmarshalText(text []byte) error { return layout.UnmarshalHex(s[:], text) }
