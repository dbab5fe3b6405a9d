package dmr

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

const (
	// maxPacketBlocks is the most that a header can announce.
	maxPacketBlocks = 127
	maxPacketBytes  = maxPacketBlocks * maxPayload

	unifiedOutbound = 0x1A // the opcode of unified data from a controller
	lastFragment    = 8    // the fragment number of a packet that is sent whole
)

// packetPlan is what a data header says of the packet that follows.
type packetPlan struct {
	Envelope
	format    PacketFormat
	encoding  uint8
	confirmed bool
	retry     bool // only the blocks that were missed follow
	blocks    int
	padBits   int
}

// planOf returns the plan of a header. It has no blocks if no packet follows.
func planOf(header Message) packetPlan {
	switch h := header.(type) {
	case PacketHeader:
		return packetPlan{h.Envelope, FormatPacket, 0, h.Confirmed, !h.FullMessage, int(h.Blocks), 8 * int(h.PadBytes)}
	case ShortDataHeader:
		return packetPlan{h.Envelope, FormatShortData, h.Encoding, h.ResponseWanted, !h.FullMessage, int(h.Blocks), int(h.PadBits)}
	case RawDataHeader:
		ports := h.SourcePort<<3 | h.TargetPort
		return packetPlan{h.Envelope, FormatRawData, ports, h.ResponseWanted, !h.FullMessage, int(h.Blocks), int(h.PadBits)}
	case UnifiedHeader:
		return packetPlan{h.Envelope, FormatUnified, h.Content, false, false, int(h.ExtraBlocks) + 1, 4 * int(h.PadNibbles)}
	}
	return packetPlan{}
}

// header is the inverse of planOf.
func (p *packetPlan) header() Message {
	blocks := uint8(p.blocks)
	switch p.format {
	case FormatShortData:
		return ShortDataHeader{p.Envelope, p.encoding, blocks, uint8(p.padBits), p.confirmed, true}
	case FormatRawData:
		return RawDataHeader{p.Envelope, p.encoding >> 3, p.encoding & 7, blocks, uint8(p.padBits), p.confirmed, true}
	case FormatUnified:
		return UnifiedHeader{Envelope: p.Envelope, Content: p.encoding, ExtraBlocks: blocks - 1, PadNibbles: uint8(p.padBits / 4), Opcode: unifiedOutbound}
	}
	h := PacketHeader{Envelope: p.Envelope, Confirmed: p.confirmed, Blocks: blocks, PadBytes: uint8(p.padBits / 8), FullMessage: true}
	if p.confirmed {
		h.Fragment = lastFragment
	}
	return h
}

// crcBytes is the length of the check that ends a packet.
func (f PacketFormat) crcBytes() int {
	if f == FormatUnified {
		return 2
	}
	return 4
}

// secondHeaders is 1 if a ProprietaryHeader is among the blocks, and otherwise 0.
func (p *packetPlan) secondHeaders() int {
	if p.SAP == SAPProprietary && p.format != FormatUnified {
		return 1
	}
	return 0
}

func (p Packet) blocks(rate Kind) ([]Block, error) {
	plan := packetPlan{format: p.Format, encoding: p.Encoding, confirmed: p.Confirmed, Envelope: Envelope{
		Target: Address(p.Group) | Address(p.Target), ToGroup: p.Group != 0, Source: p.Source, SAP: p.SAP, ResponseWanted: p.Confirmed,
	}}
	if !rate.isPacketData() {
		rate = KindRateHalf
	}
	switch {
	case p.Format > FormatUnified:
		return nil, fmt.Errorf("there is no format %v", p.Format)
	case p.Group != 0 && p.Target != 0:
		return nil, errors.New("it has both a group and a target")
	case p.Format == FormatUnified && (p.Confirmed || rate != KindRateHalf):
		return nil, errors.New("unified data is unconfirmed, at rate 1/2")
	case p.Format == FormatPacket && p.Encoding != 0:
		return nil, errors.New("this format has no encoding")
	case plan.secondHeaders() == 0 && p.Proprietary != ProprietaryHeader{}:
		return nil, fmt.Errorf("a proprietary header needs sap %d", SAPProprietary)
	}
	size := rate.dataBytes()
	if p.Confirmed {
		size -= confirmedHead
	}
	n := (len(p.Data) + p.Format.crcBytes() + size - 1) / size
	pad := n*size - p.Format.crcBytes() - len(p.Data)
	plan.blocks, plan.padBits = n+plan.secondHeaders(), 8*pad
	if most := [...]int{maxPacketBlocks, 63, 63, 4}[p.Format]; plan.blocks > most {
		return nil, fmt.Errorf("%d bytes need %d blocks, and this format has at most %d", len(p.Data), plan.blocks, most)
	}

	data := slices.Concat(p.Data, make([]byte, pad))
	if p.Format == FormatUnified {
		data = appendCRC16(data)
	} else {
		data = binary.BigEndian.AppendUint32(data, packetCRC(data))
	}
	parts := []Message{plan.header(), p.Proprietary}[:1+plan.secondHeaders()]
	for i := range n {
		b := DataBlock{Data: NewPayload(data[i*size:][:size]), Confirmed: p.Confirmed}
		if p.Confirmed {
			b.Serial = uint8(i)
		}
		parts = append(parts, b)
	}
	return marshalAll(NoKind, parts)
}

// packetParts collects the blocks of one slot's packet.
type packetParts struct {
	plan        packetPlan
	pos         int64
	proprietary ProprietaryHeader
	blocks      []Payload // by serial number; empty until received
	missing     int
	next        int // the place of the next unconfirmed block
	due         int // bursts that the latest header has still to be followed by
	joined      []byte
}

// start takes a data header.
func (p *packetParts) start(header Message, pos int64) {
	if second, ok := header.(ProprietaryHeader); ok {
		p.proprietary, p.due = second, max(0, p.due-1)
		return
	}
	plan := planOf(header)
	p.due = plan.blocks
	if plan.blocks == 0 || plan.retry && plan.confirmed && p.missing > 0 && plan.Envelope == p.plan.Envelope {
		return // a response comes between a confirmed packet and its retry
	}
	n := plan.blocks - plan.secondHeaders()
	*p = packetParts{plan: plan, pos: pos, missing: n, due: p.due, joined: p.joined, blocks: slices.Grow(p.blocks[:0], n)[:n]}
	clear(p.blocks)
}

// confirmed reports whether a confirmed block is expected.
func (p *packetParts) confirmed() bool { return p.due > 0 && p.plan.confirmed }

// skip counts a block that was damaged.
func (p *packetParts) skip() { p.due, p.next = max(0, p.due-1), p.next+1 }

// add takes a block, and reports whether it completes the packet.
func (p *packetParts) add(b DataBlock) bool {
	i, expected := p.next, p.due > 0
	if p.skip(); b.Confirmed {
		i = int(b.Serial)
	}
	if !expected || i >= len(p.blocks) || p.blocks[i].length != 0 {
		return false
	}
	p.blocks[i] = b.Data
	p.missing--
	return p.missing == 0
}

// join returns the message of a complete packet, or false if its check fails.
func (p *packetParts) join() (Message, bool) {
	p.joined = p.joined[:0]
	for i := range p.blocks {
		p.joined = append(p.joined, p.blocks[i].Bytes()...)
	}
	plan := &p.plan
	padded := len(p.joined) - plan.format.crcBytes()
	length := padded - plan.padBits/8
	if length < 0 || !p.passes(padded, length) {
		return Damaged{}, false
	}
	packet := Packet{
		Target: Unit(plan.Target), Source: plan.Source, Format: plan.format, SAP: plan.SAP,
		Confirmed: plan.confirmed, Encoding: plan.encoding, Data: p.joined[:length],
	}
	if plan.ToGroup {
		packet.Group, packet.Target = Group(plan.Target), 0
	}
	if plan.secondHeaders() > 0 {
		packet.Proprietary = p.proprietary
	}
	if text, ok := packet.text(); ok {
		return text, true
	}
	packet.Data = append(Bytes(nil), packet.Data...)
	return packet, true
}

func (p *packetParts) passes(padded, length int) bool {
	if p.plan.format == FormatUnified {
		return residue16(p.joined) == 0
	}
	sent := binary.BigEndian.Uint32(p.joined[padded:])
	if packetCRC(p.joined[:padded]) == sent {
		return true
	}
	// Motorola's check takes in the end of the second header, and no padding.
	return p.plan.secondHeaders() > 0 && packetCRC(slices.Concat(p.proprietary.Data[1:], p.joined[:length])) == sent
}
