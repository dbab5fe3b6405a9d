package dmr

import "github.com/trunkcodec/trunkcodec/internal/layout"

// XPTState is what one slot of a Hytera XPT site is carrying.
type XPTState uint8

// The states of a slot.
const (
	XPTIdle    XPTState = 0
	XPTPrivate XPTState = 2 // a private or data call; the address is a hash of its target
	XPTGroup   XPTState = 3 // a call to the group at the address, or with address 0 no such slot
)

var xptStateNames = []string{"idle", 2: "private", "group"}

// String returns the name of the state, or its number.
func (s XPTState) String() string { return layout.Name(xptStateNames, s) }

// FreeLSN returns the first slot of the free repeater that an XPT message names, or 0
// if it names none. Sites send 15 beside a call, which is taken as none.
func FreeLSN(repeater uint8) LSN {
	const none = 15
	if repeater == 0 || repeater >= none {
		return 0
	}
	return LSN(2*repeater - 1)
}

// XPTStatus says what six slots of a Hytera XPT site are carrying.
//
//trunkcodec:message xpt_status
type XPTStatus struct {
	FreeRepeater uint8       `json:"free_repeater" bits:"16:4"` // where radios go when their own is full
	Page         uint8       `json:"page" bits:"0:2"`
	States       [6]XPTState `json:"states" bits:"20:12"`
	Addresses    [6]uint8    `json:"addresses" bits:"32:48"`
}

// LSN returns the slot that States[i] and Addresses[i] describe.
func (m XPTStatus) LSN(i int) LSN { return LSN(len(m.States)*int(m.Page) + i + 1) }

// XPTNeighbours lists linked sites, each with its free repeater. Site 0 is none.
//
//trunkcodec:message xpt_neighbours
type XPTNeighbours struct {
	Page          uint8    `json:"page" bits:"0:2"`
	Sites         [4]Site  `json:"sites" bits:"16:5,32:5,48:5,64:5"`
	FreeRepeaters [4]uint8 `json:"free_repeaters" bits:"24:4,40:4,56:4,72:4"`
	Spare         Spare    `json:"spare,omitzero"`
}

// XPTGrant sets up a voice or data call. It comes in a terminator burst before
// the call's header, and ends nothing.
//
//trunkcodec:message xpt_grant
type XPTGrant struct {
	Repeater     uint8   `json:"repeater" bits:"16:4"`
	Slot         Slot    `json:"slot"`
	Target       Address `json:"target" bits:"32:16"`
	ToGroup      bool    `json:"to_group" bits:"1:1"`
	Source       Unit    `json:"source" bits:"56:16"`
	FreeRepeater uint8   `json:"free_repeater" bits:"24:4"`
	Handshake    uint8   `json:"handshake" bits:"28:4"` // 0 ordinary; 1 and 2 interrupt a talker
	Spare        Spare   `json:"spare,omitzero"`
}

// LSN returns the slot that is granted, or 0 if no repeater is named.
func (m XPTGrant) LSN() LSN {
	if m.Repeater == 0 {
		return 0
	}
	return LSN(2*(m.Repeater-1)) + LSN(m.Slot)
}

// XPTPreamble comes before data or a CSBK.
//
//trunkcodec:message xpt_preamble
type XPTPreamble struct {
	Target           Address `json:"target" bits:"40:16"`
	ToGroup          bool    `json:"to_group" bits:"17:1"`
	Source           Unit    `json:"source" bits:"64:16"`
	DataFollows      bool    `json:"data_follows" bits:"16:1"`
	Blocks           uint8   `json:"blocks" bits:"24:8"`
	FreeRepeater     uint8   `json:"free_repeater" bits:"32:4"`
	PriorityRepeater uint8   `json:"priority_repeater" bits:"36:4"`
	PriorityHash     uint8   `json:"priority_hash" bits:"56:8"`
	Spare            Spare   `json:"spare,omitzero"`
}

// XPTCall is what a [GroupVoice] or [UnitVoice] adds on an XPT channel, where its
// addresses have 16 bits. Elsewhere it is zero.
type XPTCall struct {
	XPT              bool  `json:"xpt,omitzero"` // needs VendorHytera
	FreeRepeater     uint8 `json:"free_repeater,omitzero" xpt:"24:4"`
	PriorityRepeater uint8 `json:"priority_repeater,omitzero" xpt:"28:4"`
	PriorityHash     uint8 `json:"priority_hash,omitzero" xpt:"48:8"`
}

func (c XPTCall) onXPT() bool { return c.XPT }

// ParseXPT is [Parse] for a channel that is known to be part of an XPT site. Only
// Hytera's voice link control is read differently, as the block does not say which
// of its two layouts it has. A [Decoder] chooses by the messages that it has heard.
func ParseXPT(from Origin, b Block) Message {
	if b.Kind.isLinkControl() {
		if m, ok := layouts().xpt.Parse(layout.FromBytes(b.Data[:b.Kind.dataBytes()])); ok {
			return m
		}
	}
	return Parse(from, b)
}

// dialect is what a channel's messages have shown of how to read its blocks.
type dialect struct{ xpt bool }

// parse returns the message in a block that has not failed, and learns from it.
func (d *dialect) parse(from Origin, b Block) Message {
	parse := Parse
	if d.xpt {
		parse = ParseXPT
	}
	m := parse(from, b)
	switch m.(type) {
	case XPTSite, XPTStatus, XPTNeighbours, XPTGrant:
		d.xpt = true
	case Aloha, SiteParameters, CapacityPlusSite, ConnectPlusSite:
		d.xpt = false
	}
	return m
}
