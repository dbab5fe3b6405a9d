package nxdn

import (
	"time"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Unit is the 16-bit address of a radio. 0 is none.
type Unit uint16

// The addresses that are not radios.
const (
	Controller       Unit = 0xFFF0
	TrunkedLine      Unit = 0xFFF1 // the telephone line of a trunked system
	ConventionalLine Unit = 0xFFF5 // that of a conventional one
	AllUnits         Unit = 0xFFFF
)

// Home returns the home repeater in a Type-D address.
func (u Unit) Home() Repeater { return Repeater(u >> 11) }

// ID returns the number of a Type-D address within its home repeater.
func (u Unit) ID() uint16 { return uint16(u) & 0x7FF }

// Group is a talkgroup, of 16 bits. Conventional radios often call group 0.
type Group uint16

// AllGroups reaches every radio.
const AllGroups Group = 0xFFFF

// Home returns the home repeater in a Type-D address.
func (g Group) Home() Repeater { return Unit(g).Home() }

// ID returns the number of a Type-D address within its home repeater.
func (g Group) ID() uint16 { return Unit(g).ID() }

// Address is a Group or a Unit, as the message's call type says.
type Address uint16

// Maker is a manufacturer's number.
type Maker uint8

// Kenwood is the maker whose talker alias is known.
const Kenwood Maker = 0x68

// CallType says whom a call is for.
type CallType uint8

// The types of call.
const (
	BroadcastCall   CallType = 0 // one way, to a group
	GroupCall       CallType = 1
	UnspecifiedCall CallType = 2 // only in a Release
	ControllerCall  CallType = 3 // only in Type-D
	UnitCall        CallType = 4
	TelephoneCall   CallType = 6
	SpeedDialCall   CallType = 7
)

var callTypeNames = []string{"broadcast", "group", "unspecified", "controller", "unit", "reserved", "telephone", "speed_dial"}

// String returns the name in lower case, such as "group".
func (t CallType) String() string { return layout.Name(callTypeNames, t) }

// MarshalText returns the name that String gives.
func (t CallType) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (t *CallType) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(t, "call_type", callTypeNames, text)
}

// Flags are the call control options.
type Flags struct {
	Emergency bool `json:"emergency" bits:"8:1" jp:"16:1"`
	// InterSystem says that a party belongs to another system. On a control channel
	// the message's Whose and System then name it.
	InterSystem bool `json:"inter_system,omitzero" bits:"9:1" jp:"17:1"`
	Priority    bool `json:"priority,omitzero" bits:"10:1" jp:"18:1"`
}

// Call is the start of most messages: who calls whom.
type Call struct {
	CallType CallType `json:"call_type" bits:"16:3" jp:"24:3"`
	Source   Unit     `json:"source" bits:"24:16" jp:"32:16"`
	Target   Address  `json:"target" bits:"40:16" jp:"48:16"`
	Flags
}

// ToGroup reports whether Target is a Group, and not a Unit.
func (c Call) ToGroup() bool { return c.CallType == BroadcastCall || c.CallType == GroupCall }

// Parties returns c. Every message that embeds a Call has it, so a caller can ask
// any Message for its addresses without a type switch.
func (c Call) Parties() Call { return c }

// Party is one end of a call.
type Party uint8

// The parties.
const (
	TargetParty Party = 1
	SourceParty Party = 2
)

// String returns "target" or "source", or else the number.
func (p Party) String() string { return layout.Name([]string{1: "target", "source"}, p) }

// Mode is the bit rate of a call and, for voice, its vocoder.
type Mode uint8

// The modes.
const (
	Mode4800         Mode = 0 // with the half-rate vocoder
	Mode9600         Mode = 2 // with the half-rate vocoder
	Mode9600FullRate Mode = 3
)

// String returns "4800", "9600" or "9600_full_rate", or else the number.
func (m Mode) String() string { return layout.Name([]string{"4800", 2: "9600", "9600_full_rate"}, m) }

// Options are the options of a voice or data call.
type Options struct {
	Duplex bool `json:"duplex,omitzero" bits:"19:1" jp:"27:1"`
	Mode   Mode `json:"mode" bits:"21:3" jp:"29:3"`
}

// Cipher is a kind of encryption.
type Cipher uint8

// The ciphers.
const (
	Clear     Cipher = iota
	Scrambler        // with a 15-bit key
	DES
	AES
)

var cipherNames = []string{"clear", "scrambler", "des", "aes"}

// String returns "clear", "scrambler", "des" or "aes".
func (c Cipher) String() string { return layout.Name(cipherNames, c) }

// MarshalText returns the name that String gives.
func (c Cipher) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (c *Cipher) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(c, "cipher", cipherNames, text)
}

// Encryption names the cipher and key of a call.
type Encryption struct {
	Cipher Cipher `json:"cipher" bits:"56:2" jp:"64:2"`
	Key    uint8  `json:"key,omitzero" bits:"58:6" jp:"66:6"`
}

// Timer is the code for the longest that a call may last.
type Timer uint8

// Duration returns the time, or 0 if it is not specified.
func (t Timer) Duration() time.Duration {
	switch {
	case t <= 12:
		return time.Duration(t) * 15 * time.Second
	case t <= 26:
		return time.Duration(t-6) * 30 * time.Second
	}
	return 0
}
