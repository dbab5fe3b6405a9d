package p25

import "github.com/trunkcodec/trunkcodec/internal/layout"

// VoiceHeader opens a transmission on a voice channel. In Phase 2 it is the PTT,
// which has Source and no MFID.
//
//trunkcodec:message voice_header
type VoiceHeader struct {
	Group     Group     `json:"group" bits:"104:16"`
	MFID      MFID      `json:"mfid" bits:"72:8"`
	Algorithm Algorithm `json:"algorithm" bits:"80:8"`
	Key       uint16    `json:"key" bits:"88:16"` // the key's ID
	MI        MI        `json:"mi" bits:"0:72"`
	Source    Unit      `json:"source,omitzero"`
	Spare     Spare     `json:"spare,omitzero"`
}

// LDU1 is 180 ms of voice with link control. In JSON the link control's type
// is under "link_control", and its fields stand beside those of Voice.
//
//trunkcodec:message ldu1
type LDU1 struct {
	// LinkControl is usually a GroupVoice, and is Damaged if it failed its check.
	// Nil is sent as a zero GroupVoice.
	LinkControl Message `json:"link_control,omitzero"`
	Voice
}

// LDU2 is 180 ms of voice with the encryption sync for the two LDUs that follow.
//
//trunkcodec:message ldu2
type LDU2 struct {
	Algorithm Algorithm `json:"algorithm"`
	Key       uint16    `json:"key"` // the key's ID
	MI        MI        `json:"mi"`

	// Damaged says that the encryption sync failed its check. The fields above
	// are then zero, and Voice is as received.
	Damaged bool `json:"damaged,omitzero"`
	Voice
}

// Terminator ends a transmission. A terminator that has link control comes as
// that link control's own message, with [FormTDULC].
//
//trunkcodec:message terminator
type Terminator struct{}

// Voice is what an LDU carries besides its signalling. It has no check.
type Voice struct {
	LowSpeed uint16  `json:"low_speed"` // two octets of low-speed data
	IMBE     [9]IMBE `json:"imbe"`
}

// IMBE is a 20 ms vocoder frame: its 144 bits as they were on the air, still
// interleaved and with their own error correction not yet applied.
type IMBE [18]byte

// MarshalText returns 36 hex digits.
func (f IMBE) MarshalText() ([]byte, error) { return layout.MarshalHex(f[:]) }

// UnmarshalText is the inverse of MarshalText.
func (f *IMBE) UnmarshalText(text []byte) error { return layout.UnmarshalHex(f[:], text) }
