package p25

import "github.com/trunkcodec/trunkcodec/internal/layout"

// Link is how a message is carried. With the message it fixes the blocks sent.
type Link struct {
	// NAC is zero where it is not known: for pasted blocks, and on a Phase 2
	// traffic channel until the seed is.
	NAC  NAC  `json:"nac"`
	Form Form `json:"form,omitzero"`

	// More marks a TSBK whose last-block bit is clear, or a Phase 2 message that is
	// not the last of its PDU: the next shares its frame.
	More bool `json:"more,omitzero"`

	// Reassembled marks a message, such as a Packet or a TalkerAlias, that was sent
	// in the events before it. An encoder sends nothing for it.
	Reassembled bool `json:"reassembled,omitzero"`

	// The rest is Phase 2's alone.

	// Slot is 1 or 2, and Burst is 1 to 12: the timeslot's index in its superframe,
	// plus one. Zero is not known; an encoder then takes slot 1, and the next burst
	// that suits. In JSON lines the slot stands beside the Link.
	Slot  uint8 `json:"-"`
	Burst uint8 `json:"burst,omitzero"`

	// These are as in the timeslot's [ISCH]. Use and Flag are zero where it has none.
	Superframe uint8   `json:"superframe,omitzero"`
	Use        SlotUse `json:"use,omitzero"`
	Flag       bool    `json:"flag,omitzero"`

	// WACN and System, with NAC, are the site's [Seed]. A decoder gives them once a
	// scrambled burst has borne them out. Voice and data are always scrambled.
	Scrambled bool   `json:"scrambled,omitzero"`
	WACN      WACN   `json:"wacn,omitzero"`
	System    System `json:"system,omitzero"`

	// PDU, Offset and Reserved are the header of a MAC PDU. Offset counts the slot's
	// bursts, other than SACCHs, before the next cycle of voice; 7 is none.
	PDU      PDUType `json:"pdu,omitzero"`
	Offset   uint8   `json:"offset,omitzero"`
	Reserved bool    `json:"reserved,omitzero"`

	// Wrapped marks a message in a radio's own PDU, which a SACCH holds whole.
	Wrapped bool `json:"wrapped,omitzero"`

	// Opcode tells a MAC message's layouts apart, and Length gives its octets where
	// they vary. With zero an encoder takes the first that can hold the message.
	Opcode uint8 `json:"opcode,omitzero"`
	Length uint8 `json:"length,omitzero"`

	// Continues marks a further entry of the MAC message before it, which is a list.
	Continues bool `json:"continues,omitzero"`
}

// Seed returns the WACN, system and NAC.
func (l Link) Seed() Seed { return Seed{l.WACN, l.System, l.NAC} }

// Form is the kind of block, frame or burst that carries a message.
type Form uint8

// The forms. A decoder never gives FormAuto.
const (
	FormAuto    Form = iota // the first of the forms below that can hold the message
	FormTSBK                // a single trunking block
	FormMBT                 // a multi-block trunking packet
	FormTDULC               // link control in a frame that ends a transmission
	FormPacket              // packet data
	FormHDU                 // a VoiceHeader
	FormLDU1                // an LDU1
	FormLDU2                // an LDU2
	FormTDU                 // a Terminator
	FormLC                  // link control pasted without its frame, and taken to be an LDU1's
	FormInbound             // a single trunking block from a radio
	FormFACCH               // Phase 2 signalling in place of voice
	FormSACCH               // Phase 2 signalling at the end of a superframe
	FormLCCH                // a Phase 2 control channel
	Form4V                  // a Voice4
	Form2V                  // a Voice2
	FormESS                 // an EncryptionSync
	FormData                // a DataBurst

	lastForm = FormData
)

var formNames = []string{
	"auto", "tsbk", "mbt", "tdulc", "packet", "hdu", "ldu1", "ldu2", "tdu", "lc", "inbound",
	"facch", "sacch", "lcch", "4v", "2v", "ess", "data",
}

// TDMA reports whether f is a form of Phase 2.
func (f Form) TDMA() bool { return f >= FormFACCH && f <= lastForm }

// String returns the name of the form in lower case, such as "tsbk".
func (f Form) String() string { return layout.Name(formNames, f) }

// MarshalText returns the name that String gives.
func (f Form) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (f *Form) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(f, "form", formNames, text)
}
