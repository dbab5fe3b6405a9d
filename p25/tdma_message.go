package p25

import "github.com/trunkcodec/trunkcodec/internal/layout"

// AMBE is a 20 ms frame of the half-rate AMBE+2 vocoder: its 72 bits descrambled,
// but still interleaved and with their own error correction not yet applied.
type AMBE [ambeBits / 8]byte

// MarshalText returns 18 hex digits.
func (f AMBE) MarshalText() ([]byte, error) { return layout.MarshalHex(f[:]) }

// UnmarshalText is the inverse of MarshalText.
func (f *AMBE) UnmarshalText(text []byte) error { return layout.UnmarshalHex(f[:], text) }

// Voice4 is a Phase 2 burst with 80 ms of voice. A slot sends four, and then a [Voice2].
//
//trunkcodec:message voice4
type Voice4 struct {
	AMBE [4]AMBE `json:"ambe"`

	// ESS is the burst's 3 octets of the coded [EncryptionSync], as received. If it
	// is empty, a [TDMAEncoder] works it out.
	ESS Payload `json:"ess,omitzero"`
}

// Voice2 is a Phase 2 burst with 40 ms of voice, which ends a cycle of 360 ms.
//
//trunkcodec:message voice2
type Voice2 struct {
	AMBE [2]AMBE `json:"ambe"`
	ESS  Payload `json:"ess,omitzero"` // as in Voice4, but 21 octets
}

// EncryptionSync gives the cipher of a slot's next cycle of voice. A [TDMADecoder]
// gives it after each [Voice2], with [Link.Reassembled].
//
//trunkcodec:message encryption_sync
type EncryptionSync struct {
	Algorithm Algorithm `json:"algorithm" bits:"0:8"`
	Key       uint16    `json:"key" bits:"8:16"` // the key's ID
	MI        MI        `json:"mi" bits:"24:72"`
}

// DataBurst is a burst of Motorola's TDMA packet data: 39 descrambled octets, whose
// coding is not published.
//
//trunkcodec:message data_burst
type DataBurst struct {
	Data Payload `json:"data"`
}

// Null ends the messages of a MAC PDU. It is reported only where it is not the
// usual padding, or where the PDU holds nothing else.
//
//trunkcodec:message null
type Null struct{}

// Fill pads a PDU of a Phase 2 control channel. It is reported as [Null] is.
//
//trunkcodec:message fill
type Fill struct {
	Spare Spare `json:"spare,omitzero"`
}

// GroupPage tells the radios on a slot that these groups are active elsewhere.
//
//trunkcodec:message group_page
type GroupPage struct {
	Count  uint8    `json:"count"` // 1 to 4
	Groups [4]Group `json:"groups"`
	Spare  Spare    `json:"spare,omitzero"`
}

// UnitPage tells radios on a slot to return to the control channel.
//
//trunkcodec:message unit_page
type UnitPage struct {
	Count        uint8   `json:"count"` // 1 to 4
	Targets      [4]Unit `json:"targets"`
	HighPriority [4]bool `json:"high_priority"`
	Spare        Spare   `json:"spare,omitzero"`
}

// PowerControl tells a radio how well the site hears it.
//
//trunkcodec:message power_control
type PowerControl struct {
	Target Unit `json:"target" bits:"8:24"`

	// Level is 0 if it is not known, and otherwise 3 × (Level - 6) dB above the
	// strength that gives 1% errors.
	Level uint8 `json:"level" bits:"32:4"`

	// BER is the bit error rate, from 0 (below 0.08%) to 14 (above 12.5%).
	BER   uint8 `json:"ber" bits:"36:4"`
	Spare Spare `json:"spare,omitzero"`
}

// Release takes a slot, or only the turn to talk, away from a radio.
//
//trunkcodec:message release
type Release struct {
	Target     Unit  `json:"target" bits:"16:24"`
	NAC        NAC   `json:"nac" bits:"44:12"`
	Forced     bool  `json:"forced" bits:"8:1"`
	TalkerOnly bool  `json:"talker_only" bits:"9:1"` // the call goes on
	Spare      Spare `json:"spare,omitzero"`
}

// EnhancedMonitor is a [UnitMonitor] that names the group and cipher to use.
//
//trunkcodec:message enhanced_monitor
type EnhancedMonitor struct {
	Target    Unit      `json:"target" bits:"8:24"`
	Source    Unit      `json:"source" bits:"48:24"`
	Group     Group     `json:"group" bits:"32:16"`
	Silent    bool      `json:"silent" bits:"72:1"`
	GroupMode bool      `json:"group_mode" bits:"73:1"` // the radio calls Group, and not Source
	Time      uint8     `json:"time" bits:"80:8"`       // for which it is to transmit
	Key       uint16    `json:"key" bits:"88:16"`       // the key's ID
	Algorithm Algorithm `json:"algorithm" bits:"104:8"`
	Spare     Spare     `json:"spare,omitzero"`
}
