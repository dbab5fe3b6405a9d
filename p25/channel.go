package p25

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Channel is the 4-bit identifier of a band, then a 12-bit number within it. In
// a message, Channel is what the site transmits, and Uplink what it receives.
type Channel uint16

// NoChannel stands where a message has no channel to give.
const NoChannel Channel = 0xFFFF

// Identifier returns the identifier of the channel's band.
func (c Channel) Identifier() uint8 { return uint8(c >> 12) }

// Number returns the number of the channel within its band.
func (c Channel) Number() int { return int(c & 0xFFF) }

// String returns the identifier and the number, such as "2-276", or "none".
func (c Channel) String() string {
	if c == NoChannel {
		return "none"
	}
	return fmt.Sprintf("%d-%d", c.Identifier(), c.Number())
}

// Slot is a TDMA time slot, counted from 0.
type Slot uint8

// Band is what an identifier stands for. Frequencies are in Hz.
type Band struct {
	Identifier uint8 `json:"identifier"`
	Base       int64 `json:"base"` // the downlink of channel 0
	Spacing    int64 `json:"spacing"`
	Offset     int64 `json:"offset"`    // from downlink to uplink
	Bandwidth  int64 `json:"bandwidth"` // 0 if the code sent is reserved
	Slots      int   `json:"slots"`     // on each carrier; 1 unless TDMA
}

// ParseBand reads a band as "identifier:base:spacing", with the base in MHz and the
// spacing in kHz. A fourth number gives the slots, which are otherwise 1: for
// example "3:762.00625:12.5:2". Offset and Bandwidth are left zero.
func ParseBand(text string) (Band, error) {
	parts := strings.Split(text, ":")
	if len(parts) == 3 {
		parts = append(parts, "1")
	}
	if len(parts) != 4 {
		return Band{}, fmt.Errorf("p25: band %.40q is not identifier:MHz:kHz or identifier:MHz:kHz:slots, such as 1:851.00625:6.25", text)
	}
	var values [4]int64
	for i, f := range [...]struct {
		name              string
		unit, least, most float64
	}{
		{"an identifier from 0 to 15", 1, 0, 15},
		{"a base from 25 to 3000 MHz", 1e6, 25, 3000},
		{"a spacing from 0.125 to 128 kHz", 1e3, 0.125, 128},
		{"a number of slots from 1 to 4", 1, 1, 4},
	} {
		v, err := strconv.ParseFloat(strings.TrimSpace(parts[i]), 64)
		if err != nil || !(v >= f.least && v <= f.most) || f.unit == 1 && v != math.Trunc(v) {
			return Band{}, fmt.Errorf("p25: band %.40q: %.20q is not %s", text, parts[i], f.name)
		}
		values[i] = int64(math.Round(v * f.unit))
	}
	return Band{Identifier: uint8(values[0]), Base: values[1], Spacing: values[2], Slots: int(values[3])}, nil
}

// Tuning is where a channel is. Frequencies are in Hz.
type Tuning struct {
	Downlink int64 `json:"downlink"`
	Uplink   int64 `json:"uplink"`
	TDMA     bool  `json:"tdma"`
	Slot     Slot  `json:"slot"`
}

// ChannelTable learns one site's bands from its messages. The zero value is empty.
type ChannelTable struct {
	bands [16]Band // unknown where Slots is 0
	site  siteName
	named bool
}

type siteName struct {
	system System
	rfss   uint8
	site   Site
}

// Learn takes note of m if it is an identifier update, alone or in an [LDU1].
// An [RFSSStatus] that names another site than the last one empties the table.
func (t *ChannelTable) Learn(m Message) {
	switch m := m.(type) {
	case IdentifierUpdate:
		t.Set(m.Band())
	case IdentifierUpdateVU:
		t.Set(m.Band())
	case IdentifierUpdateTDMA:
		t.Set(m.Band())
	case LDU1:
		t.Learn(m.LinkControl)
	case RFSSStatus:
		name := siteName{m.System, m.RFSS, m.Site}
		if m.Explicit || t.site.system == 0 { // one form does not name the system
			name.system = cmp.Or(name.system, t.site.system)
			t.site.system = name.system
		}
		if t.named && name != t.site {
			clear(t.bands[:])
		}
		t.site, t.named = name, true
	}
}

// Set defines a band, for a site that does not announce it. One with no Slots is forgotten.
func (t *ChannelTable) Set(b Band) { t.bands[b.Identifier%16] = b }

// Bands returns the known bands, in order of identifier.
func (t *ChannelTable) Bands() []Band {
	var known []Band
	for _, b := range t.bands {
		if b.Slots > 0 {
			known = append(known, b)
		}
	}
	return known
}

// Tuning returns where c is, or false if it is NoChannel or its identifier is
// not yet known. Where a message gives an Uplink channel, radios transmit on the
// Downlink of that channel's own Tuning, with no offset.
func (t *ChannelTable) Tuning(c Channel) (Tuning, bool) {
	b := &t.bands[c.Identifier()]
	if c == NoChannel || b.Slots <= 0 {
		return Tuning{}, false
	}
	downlink := b.Base + b.Spacing*int64(c.Number()/b.Slots)
	return Tuning{Downlink: downlink, Uplink: downlink + b.Offset, TDMA: b.Slots > 1, Slot: Slot(c.Number() % b.Slots)}, true
}
