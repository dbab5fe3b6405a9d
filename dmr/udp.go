package dmr

import (
	"encoding/binary"
	"slices"
)

const (
	ipHeaderBytes  = 20
	udpHeaderBytes = 8
	protocolUDP    = 17

	// A radio's IP address is its own after a first byte, and likewise a group's.
	unitNetwork  = 12 << 24
	groupNetwork = 225 << 24
)

// carried is a UDP datagram under any form of header, and its place in a packet.
type carried struct {
	Datagram
	start int // of its data in the packet's; below 0 where that begins in a header
}

// udp returns the datagram in p, and whether it is all there. The start of a packet
// is enough to give the ports.
func (p *Packet) udp() (u carried, whole bool) {
	u.Parties = p.parties()
	switch {
	case p.Format == FormatPacket && p.SAP == SAPIP:
		whole = u.readIP(p.Data)
		return u, whole
	case p.Format == FormatPacket && p.SAP == SAPCompressedUDP:
		whole = u.expand(p.Data)
	case p.Proprietary.isMotorolaUDP():
		u.Vendor = VendorMotorola
		whole = u.expand(slices.Concat(p.Proprietary.Data[:], p.Data))
	}
	u.start = len(p.Data) - len(u.Data)
	return u, whole
}

// readIP takes the ports and data of an IPv4 datagram or of its first fragment, and
// reports whether it is all there.
func (u *carried) readIP(ip []byte) bool {
	const moreFragments, fragmentOffset = 0x2000, 0x1FFF
	order := binary.BigEndian
	if len(ip) < ipHeaderBytes || ip[0]>>4 != 4 || ip[9] != protocolUDP || order.Uint16(ip[6:])&fragmentOffset != 0 {
		return false
	}
	u.start = 4*int(ip[0]&0x0F) + udpHeaderBytes
	if len(ip) < u.start {
		return false
	}
	udp := ip[u.start-udpHeaderBytes:]
	u.SourcePort, u.TargetPort, u.Data = order.Uint16(udp), order.Uint16(udp[2:]), udp[udpHeaderBytes:]
	length := int(order.Uint16(udp[4:]))
	if length < udpHeaderBytes || length > len(udp) || order.Uint16(ip[6:])&moreFragments != 0 {
		return false
	}
	u.Data = udp[udpHeaderBytes:length]
	return true
}

// udpPacket returns the packet that takes data between the same port at both
// parties, with IP and UDP headers in full.
func (p Parties) udpPacket(port uint16, data []byte) Packet {
	const timeToLive = 64
	order := binary.BigEndian
	target := unitNetwork | uint32(p.Target)
	if p.Group != 0 {
		target = groupNetwork | uint32(p.Group)
	}
	length := uint16(udpHeaderBytes + len(data))

	ip := order.AppendUint16([]byte{0x45, 0}, ipHeaderBytes+length)
	ip = append(ip, 0, 0, 0, 0, timeToLive, protocolUDP, 0, 0)
	ip = order.AppendUint32(order.AppendUint32(ip, unitNetwork|uint32(p.Source)), target)
	order.PutUint16(ip[10:], internetChecksum(ip))

	udp := order.AppendUint16(order.AppendUint16(order.AppendUint16(nil, port), port), length)
	udp = slices.Concat(udp, []byte{0, 0}, data)
	pseudoHeader := slices.Concat(ip[12:], order.AppendUint16([]byte{0, protocolUDP}, length))
	order.PutUint16(udp[6:], internetChecksum(append(pseudoHeader, udp...)))

	packet := p.packet()
	packet.SAP, packet.Data = SAPIP, slices.Concat(ip, udp)
	return packet
}

func internetChecksum(data []byte) uint16 {
	var sum uint32
	for i, x := range data {
		sum += uint32(x) << (8 - 8*(i%2))
		sum = sum&0xFFFF + sum>>16
	}
	return ^uint16(sum)
}
