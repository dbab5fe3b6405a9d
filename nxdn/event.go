package nxdn

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Event is one message with the facts of its reception. Each block is one event, but
// the two halves of a FACCH3 or UDCH2 are one, and a dual CAC is two. A message that
// is reassembled from several blocks follows the last of them, and has its position.
type Event struct {
	Pos       int64        // stream position, in bits, of the start of the frame
	Check     bitbuf.Check // CheckFailed goes with a Damaged message
	Corrected int          // bits on the air that were corrected
	Inverted  bool         // the signal had the opposite polarity
	Message   Message      // never nil from a Decoder
	Link      Link

	blocks [2]Block
	count  uint8
}

// Link is how a message is carried. With the message it fixes the blocks sent. An
// Encoder chooses the usual channel, frame and kind where they are left zero.
type Link struct {
	RFChannel RFChannel `json:"rf_channel,omitzero"`
	Inbound   bool      `json:"inbound,omitzero"` // from a radio, to a repeater or direct
	Frame     Frame     `json:"frame,omitzero"`
	Kind      Kind      `json:"kind,omitzero"`

	// RAN is the last one heard, where the block has none of its own. Type-D has none.
	RAN RAN `json:"ran"`

	// Structure is sent beside the RAN. In a SACCH of a superframe it gives the
	// number of the [Piece], and is 0 here.
	Structure Structure `json:"structure,omitzero"`

	// Second marks the second half of a frame, or the second message of a dual CAC.
	Second bool `json:"second,omitzero"`

	// Numbering is set for the messages whose layout depends on it, once it is known.
	Numbering Numbering `json:"numbering,omitzero"`

	Collision Collision `json:"collision,omitzero"` // of an outbound control frame
	Padding   uint8     `json:"padding,omitzero"`   // the bits after a CAC's message, normally 0

	// Reassembled marks a message put together from the blocks of earlier
	// events. It has no blocks of its own, and an Encoder passes over it.
	Reassembled bool `json:"reassembled,omitzero"`
}

// RAN is a radio access number, 0 to 63, which tells systems on one frequency apart.
// A Type-C site uses its site code modulo 64.
type RAN uint8

const (
	ranBits = 6
	maxRAN  = 1<<ranBits - 1
)

// Structure is the two bits before a RAN.
type Structure uint8

// The flags of an outbound CAC's Structure.
const (
	Dual           Structure = 1 // the block holds two messages of 9 octets
	SuperframeHead Structure = 2 // the frame is the first of its superframe
)

// Numbering is how a Type-C site names its channels. Only its [SiteInfo] says.
type Numbering uint8

// The ways to name a channel.
const (
	GuessNumbering  Numbering = iota // by which layout leaves no bits unexplained
	ChannelNumbers                   // 10 bits, which need the system's channel map
	DirectFrequency                  // 16 bits, which [Access.Frequency] turns into Hz
)

var numberingNames = []string{"guess", "channel", "direct"}

// String returns "guess", "channel" or "direct".
func (n Numbering) String() string { return layout.Name(numberingNames, n) }

// MarshalText returns the name that String gives.
func (n Numbering) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (n *Numbering) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(n, "numbering", numberingNames, text)
}

// LICH returns the seven bits that announce the frame, or false if the Link names none.
func (l Link) LICH() (uint8, bool) {
	if f := l.format(); f != nil {
		return f.lich, true
	}
	return 0, false
}

func (l Link) format() *format {
	for i := range formats {
		if f := &formats[i]; f.rf == l.RFChannel && f.inbound == l.Inbound && f.frame == l.Frame {
			return f
		}
	}
	return nil
}

// String returns the channel, kind, check and message on one line.
func (e Event) String() string {
	direction := ""
	if e.Link.Inbound {
		direction = " inbound"
	}
	return fmt.Sprintf("%v%s %v %v %v", e.Link.RFChannel, direction, e.Link.Kind, e.Check, e.Message)
}

// Blocks returns the corrected blocks of the message. It has none if it is reassembled
// or is the second of a dual CAC. For a Damaged message they are a guess.
func (e *Event) Blocks() []Block { return e.blocks[:e.count] }

// Raw returns Blocks as text.
func (e *Event) Raw() (raw []string) {
	for _, b := range e.Blocks() {
		raw = append(raw, b.String())
	}
	return raw
}

// SetRaw is the inverse of Raw. The Link must have its Kind.
func (e *Event) SetRaw(raw []string) error {
	var blocks [len(e.blocks)]Block
	if len(raw) > len(blocks) {
		return fmt.Errorf("nxdn: an event has at most %d blocks, not %d", len(blocks), len(raw))
	}
	for i, text := range raw {
		var err error
		if blocks[i], err = ParseBlock(e.Link.Kind, text); err != nil {
			return err
		}
	}
	e.blocks, e.count = blocks, uint8(len(raw))
	return nil
}
