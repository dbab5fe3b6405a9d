package nxdn

import (
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Message is one of the message structs of this package, by value. Use a type
// switch; later releases may add types.
type Message interface {
	// Type returns the name of the message's type, such as "voice_call".
	Type() string
	// String returns the type and the fields on one line.
	String() string
	message()
}

// Unknown is a message that has no known layout on its channel. Data fills its block.
//
//trunkcodec:message unknown
type Unknown struct {
	Data Payload `json:"data"`
}

// Damaged stands for a block that failed its check or could not be corrected,
// or for a reassembled packet that failed its own.
//
//trunkcodec:message damaged
type Damaged struct{}

// Idle fills a block that has nothing to carry (IDLE).
//
//trunkcodec:message idle
type Idle struct {
	Spare Spare `json:"spare,omitzero"`
}

// Null is a single SACCH of all zeros, with which some repeaters end a transmission.
// Its RAN of 0 means nothing.
//
//trunkcodec:message null
type Null struct{}

// Piece is a quarter of the message that the SACCH sends in a superframe.
//
//trunkcodec:message piece
type Piece struct {
	Number uint8  `json:"number"` // 1 to 4
	Data   uint32 `json:"data"`   // 18 bits
}

// Proprietary is a maker's own message, other than a talker alias (PROP_FORM).
//
//trunkcodec:message proprietary
type Proprietary struct {
	Maker Maker   `json:"maker"`
	Data  Payload `json:"data"`           // the rest of the block
	Spare uint8   `json:"spare,omitzero"` // the two flags before the type
}

const (
	pieceBits        = 18
	superframePieces = 4
	superframeBits   = superframePieces * pieceBits
	dualOctets       = 9

	typeMask = 0x3F // in the first octet, below two spare flags
	typeIdle = 0x10
)

// The types of the messages that are two octets and then data to the end of the block.
const (
	typeDataBlock      = 0x0B
	typeStationID      = 0x17
	typeShortDataBlock = 0x39
	typeProprietary    = 0x3F
)

func nullBlock() Block {
	b := Block{Kind: KindSACCH}
	b.seal()
	return b
}

func (b *Block) isDual() bool { return b.Kind == KindCAC && b.Structure()&Dual != 0 }

// Parse returns the message in one block, in the two of a FACCH3 or UDCH2, or in the
// four SACCH of a superframe, without testing their checks. Any other number is Damaged.
//
// It reads the RFChannel, Inbound, Frame, Second and Numbering of link. Without a
// Frame, a SACCH is a [Piece] unless it is a single [Idle] or [Null].
func Parse(link Link, blocks ...Block) Message {
	if len(blocks) == 0 {
		return Damaged{}
	}
	b, s := &blocks[0], blocks[0].Kind.shape()
	link.Kind = b.Kind
	switch {
	case b.Kind.isPaired() && len(blocks) == 2, b.Kind == KindSACCH && len(blocks) == superframePieces:
		var joined layout.Bits
		for i := range blocks {
			for pos := 0; pos < s.message; pos += 64 {
				width := min(64, s.message-pos)
				joined.SetUint(i*s.message+pos, width, blocks[i].view().Uint(s.sr+pos, width))
			}
		}
		return parseMessage(link, joined, len(blocks)*s.message)
	case len(blocks) > 1, b.Kind.isPaired(), s.message == 0:
		return Damaged{}
	case b.Kind == KindVoice:
		return Voice{[2]VocoderFrame{VocoderFrame(b.Data[:]), VocoderFrame(b.Data[len(VocoderFrame{}):])}}
	case b.Kind == KindSACCH:
		return parseSACCH(link.Frame, b)
	case b.Kind == KindSCCH:
		bits := layout.FromBytes(b.Data[:4])
		bits.SetUint(s.message, s.check, 0)
		m, _ := layouts().scch.Parse(bits) // which has a row for every value
		return m
	}
	data := b.Data[s.sr/8:][:s.message/8]
	if b.isDual() && link.Second {
		data = data[dualOctets:]
	} else if b.isDual() {
		data = data[:dualOctets]
	}
	return parseMessage(link, layout.FromBytes(data), 8*len(data))
}

func parseSACCH(frame Frame, b *Block) Message {
	data := b.view().Uint(srBits, pieceBits)
	var bits layout.Bits
	bits.SetUint(0, pieceBits, data)
	null := data == 0 && b.Data[0] == 0
	switch {
	case frame.inSuperframe(), frame == AutoFrame && !null && (b.Structure() != 0 || bits[0] != typeIdle<<56):
		return Piece{superframePieces - uint8(b.Structure()), uint32(data)}
	case null:
		return Null{}
	case b.Data[1]&typeMask == typeIdle:
		return parseMessage(Link{}, bits, pieceBits)
	}
	return Unknown{octets(bits, 0, pieceBits)}
}

// parseMessage reads a layer 3 message of the given length.
func parseMessage(link Link, bits layout.Bits, length int) Message {
	m := parseAs(link, bits, length, link.Numbering == DirectFrequency)
	if link.Numbering == GuessNumbering && unexplained(m) {
		if direct := parseAs(link, bits, length, true); !unexplained(direct) {
			return direct
		}
	}
	return m
}

// unexplained reports whether m depends on the Numbering, and has bits that no field in use explains.
func unexplained(m Message) bool {
	switch m := m.(type) {
	case Grant:
		return m.Spare != Spare{} || !m.InterSystem && (m.Whose != 0 || m.System != 0 || m.TemporaryUnit != 0)
	case ControlChannels:
		return m.Spare != Spare{}
	case AdjacentSites:
		return m.unexplained()
	}
	return false
}

func parseAs(link Link, bits layout.Bits, length int, direct bool) Message {
	for _, t := range layouts().tablesFor(link, length, direct) {
		if m, ok := t.Parse(bits); ok {
			if head, ok := m.(adjacentHead); ok {
				return head.withSites(length)
			}
			return m
		}
	}
	spare, second, rest := uint8(bits.Uint(0, 2)), uint8(bits.Uint(8, 8)), octets(bits, 2, length)
	switch first := bits.Uint(2, 6); {
	case first == typeProprietary:
		return Proprietary{Maker: Maker(second), Data: rest, Spare: spare}
	case first == typeShortDataBlock, first == typeDataBlock && !link.isControl():
		return DataBlock{Short: first == typeShortDataBlock, Left: second >> 4, Number: second & 15, Data: rest, Spare: spare}
	case first == typeStationID && !link.isInbound():
		return StationIDPiece{First: second&0x80 != 0, Last: second&0x40 != 0, Count: second & 0x3F, Data: rest, Spare: spare}
	}
	return Unknown{octets(bits, 0, length)}
}

// octets returns a message of length bits, from a given octet on.
func octets(bits layout.Bits, from, length int) Payload {
	var data [len(Spare{})]byte
	bits.PutBytes(data[:])
	return NewPayload(data[from : (length+7)/8])
}

func (l Link) isControl() bool {
	return l.Kind == KindCAC || l.Kind == KindShortCAC || l.Kind == KindLongCAC
}

func (l Link) isInbound() bool { return l.Inbound || l.Kind == KindShortCAC || l.Kind == KindLongCAC }
