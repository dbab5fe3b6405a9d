package dmr

import (
	"cmp"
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

// secondHeaders is 1 if a ProprietaryHeader follows the header, and otherwise 0.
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
	case p.Proprietary.SAP != SAPProprietary && p.Inner != ProprietaryHeader{}:
		return nil, fmt.Errorf("an inner header needs sap %d in the proprietary one", SAPProprietary)
	}
	headers := []Message{p.Proprietary, p.Inner}[:plan.secondHeaders()+int(bit(p.Inner != ProprietaryHeader{}))]
	size := rate.dataBytes()
	if p.Confirmed {
		size -= confirmedHead
	}
	n := (len(p.Data) + p.Format.crcBytes() + size - 1) / size
	pad := n*size - p.Format.crcBytes() - len(p.Data)
	plan.blocks, plan.padBits = n+len(headers), 8*pad
	if most := [...]int{maxPacketBlocks, 63, 63, 4}[p.Format]; plan.blocks > most {
		return nil, fmt.Errorf("%d bytes need %d blocks, and this format has at most %d", len(p.Data), plan.blocks, most)
	}

	data := slices.Concat(p.Data, make([]byte, pad))
	if p.Format == FormatUnified {
		data = appendCRC16(data)
	} else {
		data = binary.BigEndian.AppendUint32(data, p.crc(data))
	}
	parts := append([]Message{plan.header()}, headers...)
	for i := range n {
		b := DataBlock{Data: NewPayload(data[i*size:][:size]), Confirmed: p.Confirmed}
		if p.Confirmed {
			b.Serial = uint8(i)
		}
		parts = append(parts, b)
	}
	return marshalAll(NoKind, parts)
}

// crc returns the check of the packet's padded data. Under Motorola's UDP header it
// takes in the last seven bytes of that header. Only whole pairs of bytes count,
// which leaves out the last byte of the data.
func (p *Packet) crc(padded []byte) uint32 {
	header := cmp.Or(p.Inner, p.Proprietary)
	if !header.isMotorolaUDP() {
		return packetCRC(padded)
	}
	covered := slices.Concat(header.Data[1:], padded)
	return packetCRC(covered[:len(covered)&^1])
}
