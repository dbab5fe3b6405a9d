package dmr

import (
	"encoding/binary"
	"slices"
)

// packetParts collects the blocks of one slot's packet.
type packetParts struct {
	plan    packetPlan
	pos     int64
	lastPos int64                // of the latest header or block
	headers [2]ProprietaryHeader // the second and the third
	blocks  []Payload            // by serial number; empty until received
	missing int
	next    int  // the place of the next unconfirmed block
	private bool // the blocks so far show that a password may follow
	joined  []byte

	// What the latest header says is still to come.
	due        int  // bursts of the packet
	flagsDue   int  // blocks of a selective retry's flags, which are no part of it
	headerDue  bool // the next burst is a proprietary header
	headersHad int
}

// start takes a data header.
func (p *packetParts) start(header Message, pos int64) {
	if h, ok := header.(ProprietaryHeader); ok {
		p.addHeader(h)
		return
	}
	plan := planOf(header)
	// A response comes between a confirmed packet and its retry, and both keep its blocks.
	retry := plan.retry && plan.confirmed && p.missing > 0 && plan.Envelope == p.plan.Envelope
	if plan.blocks > 0 && !retry {
		n := plan.blocks - plan.secondHeaders()
		*p = packetParts{plan: plan, pos: pos, missing: n, joined: p.joined, blocks: slices.Grow(p.blocks[:0], n)[:n]}
		clear(p.blocks)
	}
	if plan.blocks > 0 || !p.open() {
		p.lastPos = pos
	}
	response, _ := header.(ResponseHeader)
	p.due, p.flagsDue = plan.blocks, int(response.Blocks)
	p.headerDue, p.headersHad = plan.secondHeaders() > 0, 0
}

// addHeader takes a proprietary header, which counts as a block.
func (p *packetParts) addHeader(h ProprietaryHeader) {
	if !p.expectsHeader() {
		return
	}
	// Only the second header announces a third, so its place was kept for data.
	third := p.headersHad == 1 && p.headers[1] == ProprietaryHeader{}
	if last := len(p.blocks) - 1; third && last >= 0 && p.blocks[last].length == 0 {
		p.blocks = p.blocks[:last]
		p.missing--
	}
	p.headers[p.headersHad] = h
	p.headersHad++
	p.due--
	p.headerDue = h.SAP == SAPProprietary && p.headersHad < len(p.headers)
}

// open reports whether more blocks, or a retry, may yet complete the packet.
func (p *packetParts) open() bool { return p.missing > 0 && (p.due > 0 || p.plan.confirmed) }

func (p *packetParts) giveUp() { p.missing, p.due, p.flagsDue = 0, 0, 0 }

// expects reports whether the latest header has blocks still to follow it.
func (p *packetParts) expects() bool { return p.due > 0 || p.flagsDue > 0 }

func (p *packetParts) expectsHeader() bool { return p.due > 0 && p.headerDue }

// confirmed reports whether a confirmed block is expected.
func (p *packetParts) confirmed() bool { return p.due > 0 && p.plan.confirmed }

// skip counts a block that was damaged.
func (p *packetParts) skip() {
	p.due, p.flagsDue, p.headerDue = max(0, p.due-1), max(0, p.flagsDue-1), false
	p.next++
}

// add takes a block, marks it if it is private, and reports whether it completes
// the packet.
func (p *packetParts) add(b *DataBlock, pos int64) bool {
	i, expected := p.next, p.due > 0
	if b.Confirmed {
		i = int(b.Serial)
	}
	p.skip()
	if !expected {
		return false
	}
	p.lastPos = pos
	fresh := i < len(p.blocks) && p.blocks[i].length == 0
	if fresh {
		p.blocks[i] = b.Data
		p.missing--
	}
	if !p.private && i < maxPortBlocks {
		start := p.packet(p.join())
		u, _ := start.udp()
		p.private = u.uses(arsPort)
	}
	b.Private = p.private
	return fresh && p.missing == 0
}

// maxPortBlocks is the most blocks that the longest IP header and the ports take.
const maxPortBlocks = 7

// join returns the blocks up to the first that is missing.
func (p *packetParts) join() []byte {
	p.joined = p.joined[:0]
	for i := 0; i < len(p.blocks) && p.blocks[i].length > 0; i++ {
		p.joined = append(p.joined, p.blocks[i].Bytes()...)
	}
	return p.joined
}

func (p *packetParts) packet(data []byte) Packet {
	plan := &p.plan
	packet := Packet{
		Target: Unit(plan.Target), Source: plan.Source, Format: plan.format, SAP: plan.SAP, Confirmed: plan.confirmed,
		Encoding: plan.encoding, Proprietary: p.headers[0], Inner: p.headers[1], Data: data,
	}
	if plan.ToGroup {
		packet.Group, packet.Target = Group(plan.Target), 0
	}
	return packet
}

// finish returns the complete packet, or false if its check fails.
func (p *packetParts) finish() (Packet, bool) {
	data := p.join()
	padded := len(data) - p.plan.format.crcBytes()
	length := padded - p.plan.padBits/8
	if length < 0 {
		return Packet{}, false
	}
	packet := p.packet(append(Bytes(nil), data[:length]...))
	if packet.Format == FormatUnified {
		return packet, residue16(data) == 0
	}
	// Under Motorola's header the ordinary CRC is taken too: no capture shows which a
	// confirmed or an encrypted packet has.
	sent := binary.BigEndian.Uint32(data[padded:])
	return packet, packet.crc(data[:padded]) == sent || packetCRC(data[:padded]) == sent
}

// contents returns the messages of a packet whose check has passed: the packet, then
// what it holds. Text that needs no other header to explain it stands alone.
func (p Packet) contents() []Message {
	if text, ok := p.text(); ok {
		return []Message{text}
	}
	if position, ok := p.nmea(); ok {
		return []Message{p, position}
	}
	u, whole := p.udp()
	if u.uses(arsPort) {
		p.redact(&u)
	}
	if !whole {
		return []Message{p}
	}
	messages := []Message{p}
	if p.SAP != SAPIP {
		messages = append(messages, u.Datagram)
	}
	if m := u.service(); m != nil {
		messages = append(messages, m)
	}
	return messages
}
