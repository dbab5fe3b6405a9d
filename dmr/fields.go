package dmr

import "github.com/trunkcodec/trunkcodec/internal/layout"

// Group is a talkgroup, of 24 bits.
type Group uint32

// Unit is the 24-bit address of a radio or of a gateway.
type Unit uint32

// Address is a Group or a Unit. The message's ToGroup says which, where it is known.
type Address uint32

// gatewayBase is the address of gatewayNames[0].
const gatewayBase = 0xFFFEC0

var gatewayNames = [...]string{
	"pstn", "pabx", "line", "ip", "supplementary_data", "short_data", "registration", "divert_to_radio",
	0x09: "cancel_diversion", "controller", "dispatcher", "stun_revive", "authentication", "divert_to_group", "kill",
	0x14: "all_radios", 0x16: "dynamic_groups", "group_attach",
}

// Gateway returns the name of the Tier III service or all-call that u
// addresses, or "" if it is an ordinary radio.
func (u Unit) Gateway() string {
	switch {
	case u >= gatewayBase && u < gatewayBase+Unit(len(gatewayNames)):
		return gatewayNames[u-gatewayBase]
	case u >= 0xFFFFFD && u <= 0xFFFFFF:
		return [...]string{"all_site", "all_zone", "all_system"}[u-0xFFFFFD]
	}
	return ""
}

// Slot is a timeslot: 1 or 2, or 0 where it is not known.
type Slot uint8

func (s Slot) other() Slot { return 3 - s }

// ColourCode tells systems on one frequency apart: 0 to 15.
type ColourCode uint8

// Site is the number of a site within its network.
type Site uint16

// Channel is a Tier III logical channel number, which needs the system's
// channel plan. 0 is none.
type Channel uint16

// AbsoluteChannel says that the message's [Absolute] gives the frequencies.
const AbsoluteChannel Channel = 0xFFF

// LSN is a Capacity Plus or XPT logical slot number, which counts the slots of a
// site's repeaters from 1.
type LSN uint8

// Repeater returns the number of the repeater, from 1.
func (n LSN) Repeater() int { return (int(n) + 1) / 2 }

// Slot returns the slot on that repeater, or 0 for LSN 0.
func (n LSN) Slot() Slot {
	if n == 0 {
		return 0
	}
	return Slot(2 - n%2)
}

// Vendor is a feature set ID (FID), which says whose opcodes a block uses.
type Vendor uint8

// The vendors with known layouts.
const (
	VendorStandard    Vendor = 0x00
	VendorConnectPlus Vendor = 0x06
	VendorHYT         Vendor = 0x08 // Hytera's other ID, after its former name
	VendorKirisun     Vendor = 0x0A
	VendorMotorola    Vendor = 0x10
	VendorTait        Vendor = 0x58
	VendorHytera      Vendor = 0x68
)

// Origin is the kind of sender, which the sync word tells.
type Origin uint8

// The origins of a burst.
const (
	Repeater Origin = iota // a base station, which fills both slots and sends the CACH
	Radio                  // a radio, on a repeater's input or simplex
	Direct                 // a radio in two-slot direct mode
)

var originNames = []string{"repeater", "radio", "direct"}

// String returns "repeater", "radio" or "direct".
func (o Origin) String() string { return layout.Name(originNames, o) }

// MarshalText returns the name that String gives.
func (o Origin) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (o *Origin) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(o, "origin", originNames, text)
}

// Options are the service options of a voice call.
type Options struct {
	Emergency bool  `json:"emergency" bits:"16:1"`
	Encrypted bool  `json:"encrypted" bits:"17:1"`
	Broadcast bool  `json:"broadcast,omitzero" bits:"20:1"`
	OpenCall  bool  `json:"open_call,omitzero" bits:"21:1"` // open voice call mode: others may join
	Priority  uint8 `json:"priority,omitzero" bits:"22:2"`
}

// Service is what a Tier III request or [Ahoy] is about.
type Service uint8

var serviceNames = []string{
	"unit_voice", "group_voice", "unit_packet", "group_packet", "unit_short_data", "group_short_data",
	"short_data_poll", "status", "diversion", "answer", "duplex_voice", "duplex_packet",
	13: "supplementary", "registration", "cancel",
}

// String returns the name of the service, or its number.
func (s Service) String() string { return layout.Name(serviceNames, s) }

// Reason is the answer in a Tier III [Acknowledge].
type Reason uint8

var reasonNames = []string{
	0x00: "radio_unsupported", 0x11: "line_unsupported", "stack_full", "equipment_busy", "refused_by_recipient",
	"custom_refusal", "no_duplex", 0x1F: "radio_refused",
	0x20: "unsupported", "not_permitted", "not_permitted_for_now", "service_unavailable", "target_unregistered",
	"target_away", "diverted", "congested", "not_ready", "cannot_cancel", "registration_refused",
	"registration_denied", "ip_failure", "source_unregistered", "target_busy", "group_not_allowed",
	"upload_crc_error", "duplex_congested", 0x3F: "refused",
	0x44: "radio_accepted", "will_call_back", "alerting", "radio_status_poll", "radio_authentication",
	0x60: "accepted", "stored", "registered", "status_poll", "authentication", "group_subscription",
	0xA0: "queued_for_resource", "queued_for_busy_party", 0xE0: "wait",
}

// String returns the name of the reason, or its number.
func (r Reason) String() string { return layout.Name(reasonNames, r) }

// Refused reports whether the request has failed.
func (r Reason) Refused() bool { return r>>6 == 0 }

// Accepted reports whether the request has succeeded. One that is neither
// accepted nor refused is still pending.
func (r Reason) Accepted() bool { return r>>6 == 1 }
