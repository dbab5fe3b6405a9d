package p25

// The units of an identifier update's fields, in Hz.
const (
	baseUnit    = 5
	spacingUnit = 125
	offsetUnit  = 250_000 // of an IdentifierUpdate; the others count channel spacings

	narrowChannel = 6250
)

// IdentifierUpdate defines a band outside VHF and UHF. Its fields are as sent;
// Band gives them in Hz.
//
//trunkcodec:message identifier_update
type IdentifierUpdate struct {
	Identifier uint8  `json:"identifier" tsbk:"16:4" lc:"8:4"`
	Bandwidth  uint16 `json:"bandwidth" tsbk:"20:9" lc:"12:9"` // in 125 Hz
	Plus       bool   `json:"plus" tsbk:"29:1" lc:"21:1"`      // the uplink is above the downlink
	Offset     uint16 `json:"offset" tsbk:"30:8" lc:"22:8"`    // in 250 kHz
	Spacing    uint16 `json:"spacing" tsbk:"38:10" lc:"30:10"` // in 125 Hz
	Base       uint32 `json:"base" tsbk:"48:32" lc:"40:32"`    // in 5 Hz
	Spare      Spare  `json:"spare,omitzero"`
}

// Band returns the band that m defines.
func (m IdentifierUpdate) Band() Band {
	b := newBand(m.Identifier, m.Base, m.Spacing, m.Plus, int64(m.Offset)*offsetUnit)
	b.Bandwidth = int64(m.Bandwidth) * spacingUnit
	return b
}

// IdentifierUpdateVU defines a VHF or UHF band. Its fields are as sent; Band
// gives them in Hz.
//
//trunkcodec:message identifier_update_vu
type IdentifierUpdateVU struct {
	Identifier uint8  `json:"identifier" tsbk:"16:4" lc:"8:4"`
	Bandwidth  uint8  `json:"bandwidth" tsbk:"20:4" lc:"12:4"` // 4 is 6.25 kHz and 5 is 12.5 kHz
	Plus       bool   `json:"plus" tsbk:"24:1" lc:"16:1"`      // the uplink is above the downlink
	Offset     uint16 `json:"offset" tsbk:"25:13" lc:"17:13"`  // in channel spacings
	Spacing    uint16 `json:"spacing" tsbk:"38:10" lc:"30:10"` // in 125 Hz
	Base       uint32 `json:"base" tsbk:"48:32" lc:"40:32"`    // in 5 Hz
	Spare      Spare  `json:"spare,omitzero"`
}

// Band returns the band that m defines.
func (m IdentifierUpdateVU) Band() Band {
	b := newBand(m.Identifier, m.Base, m.Spacing, m.Plus, int64(m.Offset)*int64(m.Spacing)*spacingUnit)
	switch m.Bandwidth {
	case 4:
		b.Bandwidth = narrowChannel
	case 5:
		b.Bandwidth = 2 * narrowChannel
	}
	return b
}

// IdentifierUpdateTDMA defines a band whose carriers may have several slots.
// Its fields are as sent; Band gives them in Hz.
//
//trunkcodec:message identifier_update_tdma
type IdentifierUpdateTDMA struct {
	Identifier  uint8  `json:"identifier" tsbk:"16:4"`
	ChannelType uint8  `json:"channel_type" tsbk:"20:4"` // gives the slots and the bandwidth
	Plus        bool   `json:"plus" tsbk:"24:1"`         // the uplink is above the downlink
	Offset      uint16 `json:"offset" tsbk:"25:13"`      // in channel spacings
	Spacing     uint16 `json:"spacing" tsbk:"38:10"`     // in 125 Hz
	Base        uint32 `json:"base" tsbk:"48:32"`        // in 5 Hz
	Spare       Spare  `json:"spare,omitzero"`
}

// channelTypes gives the slots of each channel type, and its width in narrow channels.
var channelTypes = [16]struct{ slots, width int }{{1, 2}, {1, 2}, {1, 1}, {2, 2}, {4, 4}, {2, 2}}

// Band returns the band that m defines. A reserved channel type has no Slots.
func (m IdentifierUpdateTDMA) Band() Band {
	b := newBand(m.Identifier, m.Base, m.Spacing, m.Plus, int64(m.Offset)*int64(m.Spacing)*spacingUnit)
	kind := channelTypes[m.ChannelType%16]
	b.Slots, b.Bandwidth = kind.slots, int64(kind.width)*narrowChannel
	return b
}

// ForeignIdentifierUpdate is an [IdentifierUpdateTDMA] for the system that it
// names. It says nothing of this site's channels.
//
//trunkcodec:message foreign_identifier_update
type ForeignIdentifierUpdate struct {
	WACN        WACN   `json:"wacn" mbt:"32:16+64:4"`
	System      System `json:"system" mbt:"68:12"`
	Identifier  uint8  `json:"identifier" mbt:"24:4"`
	ChannelType uint8  `json:"channel_type" mbt:"28:4"`
	Plus        bool   `json:"plus" mbt:"112:1"`
	Offset      uint16 `json:"offset" mbt:"113:13"`
	Spacing     uint16 `json:"spacing" mbt:"126:10"`
	Base        uint32 `json:"base" mbt:"80:32"`
	Spare       Spare  `json:"spare,omitzero"`
}

// Band returns the band that m defines.
func (m ForeignIdentifierUpdate) Band() Band {
	return IdentifierUpdateTDMA{m.Identifier, m.ChannelType, m.Plus, m.Offset, m.Spacing, m.Base, m.Spare}.Band()
}

func newBand(identifier uint8, base uint32, spacing uint16, plus bool, offset int64) Band {
	if !plus {
		offset = -offset
	}
	return Band{Identifier: identifier, Base: int64(base) * baseUnit, Spacing: int64(spacing) * spacingUnit, Offset: offset, Slots: 1}
}
