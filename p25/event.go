package p25

import (
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Event is one message with the facts of its reception. Every block received
// stands in exactly one event.
type Event struct {
	Pos int64 // stream position, in bits, of the frame that holds the message

	// Check is CheckOK; CheckNone for an unconfirmed DataBlock; or CheckFailed,
	// with a Damaged message or with an LDU whose signalling alone is lost.
	Check     bitbuf.Check
	Corrected int     // bits of the blocks that were corrected
	Inverted  bool    // the signal had the opposite polarity
	Status    Status  // the frame's first status symbol, which has no check
	Message   Message // never nil from a Decoder
	Link      Link

	octets [(1 + maxMBTBlocks) * blockOctets]byte
	length uint8
}

// String returns the form, the check and the message on one line.
func (e Event) String() string { return fmt.Sprintf("%v %v %v", e.Link.Form, e.Check, e.Message) }

// Link is how a message is carried. With the message it fixes the blocks sent.
type Link struct {
	NAC  NAC  `json:"nac"`
	Form Form `json:"form,omitzero"`

	// More marks a TSBK whose last-block bit is clear: the next shares its frame.
	More bool `json:"more,omitzero"`

	// Reassembled marks a Packet whose blocks stand in the events before it. An
	// Encoder sends nothing for it.
	Reassembled bool `json:"reassembled,omitzero"`
}

// Form is the kind of block or frame that carries a message.
type Form uint8

// The forms. A Decoder never gives FormAuto.
const (
	FormAuto   Form = iota // the first of the forms below that can hold the message
	FormTSBK               // a single trunking block
	FormMBT                // a multi-block trunking packet
	FormTDULC              // link control in a frame that ends a transmission
	FormPacket             // packet data
	FormHDU                // a VoiceHeader
	FormLDU1               // an LDU1
	FormLDU2               // an LDU2
	FormTDU                // a Terminator
)

var formNames = []string{"auto", "tsbk", "mbt", "tdulc", "packet", "hdu", "ldu1", "ldu2", "tdu"}

// String returns the name of the form in lower case, such as "tsbk".
func (f Form) String() string { return layout.Name(formNames, f) }

// MarshalText returns the name that String gives.
func (f Form) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (f *Form) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(f, "form", formNames, text)
}

// Blocks returns the corrected blocks of the message: a TSBK or each block of a
// packet with any CRC (12 octets, or 18 if confirmed), link control (9), an
// encryption sync (12) or a voice header (15). After a failed check they are a guess.
func (e *Event) Blocks() [][]byte {
	size := len(e.octets)
	if e.Link.Form == FormMBT {
		size = blockOctets
	}
	return slices.Collect(slices.Chunk(e.octets[:e.length], size))
}

// Raw returns Blocks as upper-case hex.
func (e *Event) Raw() []string {
	blocks := e.Blocks()
	raw := make([]string, len(blocks))
	for i, block := range blocks {
		raw[i] = bitbuf.FromBytes(block).Hex()
	}
	return raw
}

// SetRaw is the inverse of Raw, for an event that was stored. Set Link first.
func (e *Event) SetRaw(raw []string) error {
	var octets []byte
	for _, block := range raw {
		var err error
		if octets, err = hex.AppendDecode(octets, []byte(block)); err != nil {
			return fmt.Errorf("p25: raw block %.40q: %w", block, err)
		}
	}
	if len(raw) > 0 && !e.Link.Form.holds(len(octets)) {
		return fmt.Errorf("p25: %d octets of raw blocks do not fit form %v", len(octets), e.Link.Form)
	}
	clear(e.octets[:])
	e.length = uint8(copy(e.octets[:], octets))
	return nil
}

// holds reports whether an event of form f can have n octets of blocks.
func (f Form) holds(n int) bool {
	switch f {
	case FormAuto:
		return n <= len(Event{}.octets)
	case FormMBT:
		return n%blockOctets == 0 && n <= len(Event{}.octets)
	case FormPacket:
		return n == blockOctets || n == len(ConfirmedBlock{})
	default:
		return n == blocksLength(f, nil)
	}
}

func (e *Event) addBlock(block []byte, corrected int) {
	e.length += uint8(copy(e.octets[e.length:], block))
	e.Corrected += corrected
}

// settle gives e the message of its blocks, or marks them as damaged.
func (e *Event) settle(ok bool) {
	e.Check, e.Message = bitbuf.CheckFailed, Damaged{}
	if ok {
		e.Check, e.Message = bitbuf.CheckOK, Parse(e.Link.Form, e.octets[:e.length])
	}
}
