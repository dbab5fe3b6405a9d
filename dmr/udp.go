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

// parseUDP returns the target port and the data of an unfragmented IPv4
// datagram, or port 0.
func parseUDP(ip []byte) (port uint16, data []byte) {
	const fragmented = 0x3FFF
	if len(ip) < ipHeaderBytes || ip[0]>>4 != 4 || ip[9] != protocolUDP || binary.BigEndian.Uint16(ip[6:])&fragmented != 0 {
		return 0, nil
	}
	udp := ip[min(len(ip), 4*int(ip[0]&0x0F)):]
	if len(udp) < udpHeaderBytes {
		return 0, nil
	}
	length := int(binary.BigEndian.Uint16(udp[4:]))
	if length < udpHeaderBytes || length > len(udp) {
		return 0, nil
	}
	return binary.BigEndian.Uint16(udp[2:]), udp[udpHeaderBytes:length]
}

// udp returns the datagram that takes data, of even length, between the parties of p.
func (p *Packet) udp(port uint16, data []byte) []byte {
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
	return append(ip, udp...)
}

func internetChecksum(data []byte) uint16 {
	var sum uint32
	for ; len(data) >= 2; data = data[2:] {
		sum += uint32(binary.BigEndian.Uint16(data))
		sum = sum&0xFFFF + sum>>16
	}
	return ^uint16(sum)
}
