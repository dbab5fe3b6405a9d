package nxdn

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Marshal returns the blocks of m, with their checks. It is the inverse of [Parse],
// and also divides the messages that a Decoder reassembles. Where link leaves the
// channel, frame or kind open, it takes the usual one that has room. The other message
// of a dual CAC is Idle. The error names a field that does not fit.
func Marshal(link Link, m Message) ([]Block, error) {
	if _, ok := m.(Damaged); ok {
		return nil, errors.New("nxdn: damaged: it has no content")
	}
	c, err := carry(link, m)
	return c.blocks, err
}

// garbage spoils a block of zeros, so far that no likely error mends it.
const garbage = "\x24\x3F\x6A"

// carriage is a way to send a message.
type carriage struct {
	link   Link // with nothing left open
	format *format
	blocks []Block
}

// errNoRoom and layout.ErrNoLayout say that another channel or kind might serve.
var errNoRoom = errors.New("it does not fit")

// carry returns the most usual way to send m that link allows.
func carry(link Link, m Message) (carriage, error) {
	switch {
	case m == nil:
		return carriage{}, errors.New("nxdn: no message")
	case link.RAN > maxRAN:
		return carriage{}, fmt.Errorf("nxdn: ran %d does not fit in %d bits", link.RAN, ranBits)
	case link.Structure > Dual|SuperframeHead:
		return carriage{}, fmt.Errorf("nxdn: structure %d does not fit in 2 bits", link.Structure)
	}
	var failure error
	for i := range formats {
		f := &formats[i]
		// The halves come before the slow field, which is the last resort.
		for _, kind := range slices.Backward(f.kinds) {
			if !link.allows(f, kind, m) {
				continue
			}
			c := carriage{link: link, format: f}
			c.link.RFChannel, c.link.Inbound, c.link.Frame, c.link.Kind = f.rf, f.inbound, f.frame, kind
			var err error
			if c.blocks, err = marshal(c.link, m); err == nil {
				return c, nil
			}
			if !errors.Is(err, layout.ErrNoLayout) && (failure == nil || errors.Is(failure, errNoRoom) && !errors.Is(err, errNoRoom)) {
				failure = err
			}
		}
	}
	if failure == nil {
		failure = fmt.Errorf("it cannot be sent with rf_channel %v, inbound %v, frame %v and kind %v", link.RFChannel, link.Inbound, link.Frame, link.Kind)
	}
	return carriage{}, fmt.Errorf("nxdn: %s: %w", m.Type(), failure)
}

// allows reports whether l leaves m free to go in a block of the given format and kind.
func (l Link) allows(f *format, kind Kind, m Message) bool {
	switch {
	case l.RFChannel != AutoChannel && l.RFChannel != f.rf, l.Kind != NoKind && l.Kind != kind:
		return false
	case l.Frame != AutoFrame:
		return l.Frame == f.frame && l.Inbound == f.inbound
	case l.Inbound != f.inbound && (l.Inbound || !isRequest(m)):
		return false
	case l.Kind == NoKind && isUserData(m):
		return kind == KindUDCH || kind == KindUDCH2
	case l.RFChannel == AutoChannel && l.Kind == NoKind && isAlias(m):
		return f.rf != Control
	}
	return true
}

// marshal returns the blocks of m for a link with nothing left open.
func marshal(link Link, m Message) ([]Block, error) {
	b, s := Block{Kind: link.Kind}, link.Kind.shape()
	superframe := link.Kind == KindSACCH && link.Frame.inSuperframe()
	switch m := m.(type) {
	case nil:
		return nil, layout.ErrNoLayout
	case Voice:
		copy(b.Data[copy(b.Data[:], m.Frames[0][:]):], m.Frames[1][:])
		return only(link.Kind == KindVoice, b)
	case Null:
		return only(link.Kind == KindSACCH && !superframe, nullBlock())
	case Piece:
		if m.Number < 1 || m.Number > superframePieces || m.Data>>pieceBits != 0 {
			return nil, fmt.Errorf("number must be 1 to %d, and data fit in %d bits", superframePieces, pieceBits)
		}
		return only(superframe, m.block(link.RAN))
	case Damaged:
		b.seal()
		copy(b.Data[:], garbage)
		if link.Kind.isPaired() {
			return []Block{b, b}, nil
		}
		return only(link.Kind != KindVoice, b)
	case interface{ divide(Link) ([]Message, error) }:
		return marshalParts(link, m.divide)
	}
	bits, err := marshalMessage(link, m)
	if err != nil {
		return nil, err
	}
	var blocks []Block
	for pos := 0; pos < link.room(); pos += s.message {
		if superframe {
			blocks = append(blocks, Piece{uint8(len(blocks) + 1), uint32(bits.Uint(pos, pieceBits))}.block(link.RAN))
			continue
		}
		if b, err = link.fill(&bits, pos); err != nil {
			return nil, err
		}
		blocks = append(blocks, b)
	}
	return blocks, nil
}

func only(suits bool, b Block) ([]Block, error) {
	if !suits {
		return nil, layout.ErrNoLayout
	}
	return []Block{b}, nil
}

func marshalParts(link Link, divide func(Link) ([]Message, error)) (blocks []Block, err error) {
	if link.room() < superframeBits || link.Kind == KindVoice {
		return nil, layout.ErrNoLayout
	}
	parts, err := divide(link)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		more, err := marshal(link, part)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, more...)
	}
	return blocks, nil
}

func (p Piece) block(ran RAN) Block {
	b := Block{Kind: KindSACCH}
	b.Data[0] = (superframePieces-p.Number)<<ranBits | uint8(ran)
	b.view().SetUint(srBits, pieceBits, uint64(p.Data))
	b.seal()
	return b
}

func (l Link) isDual() bool { return l.Kind == KindCAC && l.Structure&Dual != 0 }

// room returns the length in bits of a message on l.
func (l Link) room() int {
	switch {
	case l.isDual(), l.Kind == KindSACCH && l.Frame.inSuperframe():
		return superframeBits
	case l.Kind.isPaired():
		return 2 * l.Kind.shape().message
	}
	return l.Kind.shape().message
}

// fill returns the block that holds a message from its bit pos on.
func (l Link) fill(message *layout.Bits, pos int) (Block, error) {
	b, s := Block{Kind: l.Kind}, l.Kind.shape()
	if s.sr > 0 {
		b.Data[0] = uint8(l.Structure)<<ranBits | uint8(l.RAN)
	}
	start := s.sr
	if l.isDual() {
		b.Data[1], b.Data[1+dualOctets] = typeIdle, typeIdle
		if l.Second {
			start += 8 * dualOctets
		}
	}
	for done, length := 0, min(s.message, l.room()); done < length; done += 64 {
		width := min(64, length-done)
		b.view().SetUint(start+done, width, message.Uint(pos+done, width))
	}
	if l.Padding>>s.pad != 0 {
		return b, fmt.Errorf("padding %d does not fit in %d bits", l.Padding, s.pad)
	}
	b.view().SetUint(s.sr+s.message, s.pad, uint64(l.Padding))
	b.seal()
	return b, nil
}

// marshalMessage returns the bits of a message that fits on link, and would be read there as itself.
func marshalMessage(link Link, m Message) (layout.Bits, error) {
	room := link.room()
	_, idle := m.(Idle)
	_, unknown := m.(Unknown)
	switch {
	case link.Kind == KindSCCH:
		bits, err := layouts().scch.Marshal(m)
		if err == nil {
			err = fits(bits, link)
		}
		return bits, err
	case link.Kind == KindVoice, room == pieceBits && !idle && !unknown:
		return layout.Bits{}, layout.ErrNoLayout
	}
	bits, err := messageBits(link, m)
	if err == nil {
		err = fits(bits, link)
	}
	if err != nil || unknown {
		return bits, err
	}
	switch read := parseAs(link, bits, room, isDirect(m)); {
	case read.Type() == Unknown{}.Type():
		return bits, layout.ErrNoLayout
	case read.Type() != m.Type():
		return bits, fmt.Errorf("these values would be read as %s", read.Type())
	}
	return bits, nil
}

func fits(bits layout.Bits, link Link) error {
	for pos := link.room(); pos < 64*len(bits); pos += 64 {
		if bits.Uint(pos, min(64, 64*len(bits)-pos)) != 0 {
			return fmt.Errorf("%w in the %d bits of a %v", errNoRoom, link.room(), link.Kind)
		}
	}
	return nil
}

func messageBits(link Link, m Message) (layout.Bits, error) {
	switch m := m.(type) {
	case Unknown:
		return withData(link, m.Data, nil)
	case Proprietary:
		return withHead(link, m.Spare, typeProprietary, uint8(m.Maker), m.Data)
	case DataBlock:
		return m.bits(link)
	case StationIDPiece:
		return m.bits(link)
	case AdjacentSites:
		return m.bits(link)
	}
	err := layout.ErrNoLayout
	for _, t := range layouts().tablesFor(link, link.room(), isDirect(m)) {
		if t == layouts().japanese && !isJapanese(m) {
			continue
		}
		var bits layout.Bits
		if bits, err = t.Marshal(m); !errors.Is(err, layout.ErrNoLayout) {
			return bits, err
		}
	}
	return layout.Bits{}, err
}

// withHead returns a message that is two octets and then data.
func withHead(link Link, spare, code, second uint8, data Payload) (layout.Bits, error) {
	if spare>>2 != 0 {
		return layout.Bits{}, fmt.Errorf("spare %d does not fit in 2 bits", spare)
	}
	return withData(link, data, []byte{spare<<6 | code, second})
}

// withData returns the octets of head and then data, which zeros may follow.
func withData(link Link, payload Payload, head []byte) (layout.Bits, error) {
	data := payload.Bytes()
	if most := (link.room()+7)/8 - len(head); len(data) > most {
		return layout.Bits{}, fmt.Errorf("%w: data has %d octets, and a %v holds %d", errNoRoom, len(data), link.Kind, most)
	}
	return layout.FromBytes(append(head, data...)), nil
}
