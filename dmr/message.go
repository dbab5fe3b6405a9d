package dmr

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Message is one of the message structs of this package, by value. Use a type
// switch; later releases may add types.
type Message interface {
	// Type returns the name of the message's type, such as "group_grant".
	Type() string
	// String returns the type and the fields on one line.
	String() string
	message()
}

// Unknown is a block that has no known layout, without its check. [Link.Kind]
// says what sort it is; the usual one is a CSBK.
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

// Idle fills a repeater's slot that has nothing to carry.
//
//trunkcodec:message idle
type Idle struct{}

// Parse returns the message in b, without testing its check. It gives a
// [DataBlock] as unconfirmed, and [Voice] without a position.
func Parse(from Origin, b Block) Message {
	switch {
	case b.Kind == NoKind || b.Kind >= kindCount:
		return Damaged{}
	case b == idleBlock:
		return Idle{}
	case b.Kind == KindVoice:
		return parseVoice(&b)
	case b.Kind.isPacketData():
		return DataBlock{Data: NewPayload(b.Bytes())}
	case b.Kind == KindMBCContinuation:
		return MBCContinuation{NewPayload(b.Bytes())}
	}
	s, tables := b.Kind.shape(), layouts()
	fields := layout.FromBytes(b.Data[:16])
	fields.SetUint(s.bits-s.check, 32, 0)
	if b.Kind == KindCSBK && from != Repeater {
		if m, ok := tables.inbound.Parse(fields); ok {
			return m
		}
	}
	if t := tables.byKind[b.Kind]; t != nil {
		if m, ok := t.Parse(fields); ok {
			return m
		}
	}
	if b.Kind == KindCSBK {
		if m, ok := tables.tierIII.Parse(fields); ok {
			return m
		}
	}
	fields.PutBytes(b.Data[:12])
	return Unknown{NewPayload(b.Data[:b.Kind.dataBytes()])}
}

// Marshal returns the blocks of m, with their checks. It is the inverse of
// [Parse], and also divides the messages that a Decoder reassembles. kind chooses
// the block for link control and for Unknown, and the rate for data; NoKind gives
// the usual. The error names a field that does not fit.
func Marshal(kind Kind, m Message) ([]Block, error) {
	if m == nil {
		return nil, errors.New("dmr: no message")
	}
	blocks, err := marshal(kind, m)
	if err == nil && kind != NoKind && blocks[len(blocks)-1].Kind != kind {
		err = fmt.Errorf("it cannot be sent as %v", kind)
	}
	if err != nil {
		return nil, fmt.Errorf("dmr: %s: %w", m.Type(), err)
	}
	return blocks, nil
}

// compound is a message that is sent as several others, in blocks of the given kind.
type compound interface {
	blocks(Kind) ([]Block, error)
}

func marshal(kind Kind, m Message) ([]Block, error) {
	switch m := m.(type) {
	case Idle:
		return []Block{idleBlock}, nil
	case Damaged:
		return nil, errors.New("it has no content")
	case Voice:
		return one(m.block())
	case DataBlock:
		return one(m.block())
	case MBCContinuation:
		return one(fill(KindMBCContinuation, m.Data.Bytes()))
	case Unknown:
		if kind == NoKind {
			kind = KindCSBK
		}
		return one(fill(kind, m.Data.Bytes()))
	case CallAlert:
		return one(marshalFields(kind, m.corrected()))
	case compound:
		return m.blocks(kind)
	case CapacityPlusCalls:
		return m.blocks(1)
	}
	if header, absolute := splitAbsolute(m); absolute != (Absolute{}) {
		return multiBlock(header, absolute)
	}
	return one(marshalFields(kind, m))
}

func one(b Block, err error) ([]Block, error) { return []Block{b}, err }

// fill returns the block that holds data and then its check.
func fill(kind Kind, data []byte) (Block, error) {
	b := Block{Kind: kind}
	if len(data) != kind.dataBytes() {
		return b, fmt.Errorf("data has %d bytes, and %v holds %d", len(data), kind, kind.dataBytes())
	}
	copy(b.Data[:], data)
	if kind == KindShortLC && b.Data[3]&0x0F != 0 {
		return b, errors.New("there are bits beyond the 28 of a Short LC")
	}
	b.setResidue(0)
	return b, nil
}

// marshalFields returns the one block of a message that has a layout.
func marshalFields(kind Kind, m Message) (Block, error) {
	usual, tables := KindCSBK, layouts()
	fields, err := tables.inbound.Marshal(m)
	if call, ok := m.(interface{ onXPT() bool }); ok && call.onXPT() {
		usual = KindVoiceHeader
		fields, err = tables.xpt.Marshal(m)
	}
	for k := NoKind; k < kindCount && errors.Is(err, layout.ErrNoLayout); k++ {
		if tables.byKind[k] != nil {
			usual = k
			fields, err = tables.byKind[k].Marshal(m)
		}
	}
	if err != nil && usual == KindCSBK {
		if bits, vendorErr := tables.tierIII.Marshal(m); !errors.Is(vendorErr, layout.ErrNoLayout) {
			fields, err = bits, vendorErr
		}
	}
	if err != nil {
		return Block{}, err
	}
	if kind >= kindCount || tables.byKind[kind] != tables.byKind[usual] {
		kind = usual
		switch m.(type) {
		case AliasHeader, AliasBlock, Location:
			kind = KindEmbeddedLC
		case DataTerminator, XPTGrant:
			kind = KindTerminator
		}
	}
	if fields.Uint(8*kind.dataBytes(), 64) != 0 {
		return Block{}, fmt.Errorf("spare has bits beyond the end of %v", kind)
	}
	data := make([]byte, kind.dataBytes())
	fields.PutBytes(data)
	return fill(kind, data)
}

// confirmedHead is the length of a confirmed block's serial number and CRC-9.
const confirmedHead = 2

func (d DataBlock) block() (Block, error) {
	data := d.Data.Bytes()
	switch {
	case d.Serial >= 1<<7, d.Serial != 0 && !d.Confirmed:
		return Block{}, fmt.Errorf("serial %d needs a confirmed block, and must fit in 7 bits", d.Serial)
	case d.Confirmed:
		data = append([]byte{d.Serial << 1, 0}, data...)
	}
	for _, kind := range [...]Kind{KindRateHalf, KindRateThreeQuarter, KindRateOne} {
		if b, err := fill(kind, data); err == nil {
			if d.Confirmed {
				binary.BigEndian.PutUint16(b.Data[:], uint16(d.Serial)<<9|b.residue9())
			}
			return b, nil
		}
	}
	return Block{}, fmt.Errorf("data has %d bytes, not 12, 18 or 24, or two fewer if confirmed", d.Data.length)
}
