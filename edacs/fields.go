package edacs

import (
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Addressing is the set of layouts that a system uses. Nothing on the air announces it.
type Addressing uint8

// The kinds of addressing.
const (
	UnknownAddressing Addressing = iota // not yet detected
	Standard                            // 11-bit groups and 14-bit units
	Extended                            // 16-bit groups and 20-bit units
)

var addressingNames = []string{"unknown", "standard", "extended"}

// String returns "unknown", "standard" or "extended".
func (a Addressing) String() string { return layout.Name(addressingNames, a) }

// MarshalText returns the name that String gives.
func (a Addressing) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (a *Addressing) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(a, "addressing", addressingNames, text)
}

// LCN is a logical channel number: 1 to 25 index the site's own list of
// frequencies, and the values above say why a call has no channel.
type LCN uint8

// The LCNs that are not channels. 26 and 27 are reserved.
const (
	NoLCN              LCN = 0
	LCNConvertToCallee LCN = 28 // the caller is to join a call already under way
	LCNQueued          LCN = 29
	LCNBusy            LCN = 30
	LCNDenied          LCN = 31
)

var lcnNames = []string{LCNConvertToCallee: "convert_to_callee", LCNQueued: "queued", LCNBusy: "busy", LCNDenied: "denied"}

// IsChannel reports whether l names a channel. A grant with any other LCN starts no call.
func (l LCN) IsChannel() bool { return l >= 1 && l <= 25 }

// String returns the number of a channel, or the name of a special value.
func (l LCN) String() string { return layout.Name(lcnNames, l) }

// Group is a talkgroup.
type Group uint16

// Unit is the logical ID of a radio.
type Unit uint32

// Site is the number of a site within its system.
type Site uint8

// UnitAction is what a [UnitControl] does to a radio.
type UnitAction uint8

// The actions of a UnitControl.
const (
	ActionDisable UnitAction = iota // for the time being
	ActionCorruptPersonality
	ActionRevokeID
	ActionEnable
)

var actionNames = []string{"disable", "corrupt_personality", "revoke_id", "enable"}

// String returns the name of the action.
func (a UnitAction) String() string { return layout.Name(actionNames, a) }

// RegroupKind says whether a regrouped radio has to select its new group.
type RegroupKind uint8

// The kinds of Regroup. 2 is reserved.
const (
	RegroupLocked   RegroupKind = 0 // selected, and cannot be left
	RegroupForced   RegroupKind = 1 // selected, but can be left
	RegroupOptional RegroupKind = 3
)

var regroupNames = []string{RegroupLocked: "locked", RegroupForced: "forced", RegroupOptional: "optional"}

// String returns the name of the kind.
func (k RegroupKind) String() string { return layout.Name(regroupNames, k) }

// Spare keeps the bits of a message's two words that no field explains: it has
// a 1, in place, wherever they differ from the usual. Leave it zero in a new message.
type Spare [7]byte

// MarshalText returns 14 hex digits, seven for each word.
func (s Spare) MarshalText() ([]byte, error) { return layout.MarshalHex(s[:]) }

// UnmarshalText is the inverse of MarshalText.
func (s *Spare) UnmarshalText(text []byte) error { return layout.UnmarshalHex(s[:], text) }
