package nxdn

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// Packet is user data, reassembled from a header and its blocks. An encrypted one
// cannot be checked, and its Data ends in what would be the CRC.
//
//trunkcodec:message packet
type Packet struct {
	Call
	Options
	Encryption
	Short     bool   `json:"short,omitzero"` // short data, and not a data call
	Confirmed bool   `json:"confirmed,omitzero"`
	Fragment  uint16 `json:"fragment,omitzero"` // packets of the same message that are still to come
	Data      Bytes  `json:"data"`

	// The standard does not define the data. These are read from it: Text if it is
	// printable ASCII or an NMEA sentence, and Position if it is Kenwood's report.
	// Text is sent where there is no Data.
	Text     string   `json:"text,omitzero"`
	Position Position `json:"position,omitzero"`
}

const (
	maxBlocks = 16
	crcOctets = 4
	nmeaMark  = 0x06 // comes before a sentence
)

var crc32 = fec.NewCRC(0x104C11DB7)

func packetCRC(data []byte) []byte {
	return binary.BigEndian.AppendUint32(nil, uint32(crc32.Bytes(1<<32-1, data)))
}

// blockOctets returns how many of a DataBlock's octets belong to the packet.
func blockOctets(kind Kind, octets int) int {
	const inCAC = 14
	if kind == KindCAC {
		return min(octets, inCAC)
	}
	return octets
}

func (m DataHeader) packet() Packet {
	return Packet{Call: m.Call, Options: m.Options, Encryption: m.Encryption, Confirmed: m.Confirmed, Fragment: m.Fragment}
}

func (m ShortDataHeader) packet() Packet {
	return Packet{Call: m.Call, Options: m.Options, Encryption: m.Encryption, Confirmed: m.Confirmed, Short: true}
}

func (m Packet) divide(link Link) ([]Message, error) {
	data := m.Data
	if len(data) == 0 {
		data = []byte(m.Text)
	}
	if m.Cipher == Clear {
		data = slices.Concat(data, packetCRC(data))
	}
	size := blockOctets(link.Kind, link.room()/8-2)
	count := max(1, (len(data)+size-1)/size)
	switch {
	case count > maxBlocks:
		return nil, fmt.Errorf("%w: data and its CRC have %d octets, and a packet in a %v holds %d", errNoRoom, len(data), link.Kind, maxBlocks*size)
	case m.Short && m.Fragment != 0:
		return nil, fmt.Errorf("short data cannot be fragment %d", m.Fragment)
	}
	info := PacketInfo{Confirmed: m.Confirmed, LastBlock: uint8(count - 1), Pad: uint8(count*size - len(data)), FirstFragment: true}
	parts := []Message{DataHeader{Call: m.Call, Options: m.Options, Encryption: m.Encryption, PacketInfo: info, Fragment: m.Fragment}}
	if m.Short {
		parts[0] = ShortDataHeader{Call: m.Call, Options: m.Options, Encryption: m.Encryption, PacketInfo: info}
	}
	for i := range count {
		left := uint8(count - 1 - i)
		parts = append(parts, DataBlock{Short: m.Short, Left: left, Number: left, Data: NewPayload(data[i*size : min(len(data), (i+1)*size)])})
	}
	return parts, nil
}

// packetParts collects a packet.
type packetParts struct {
	open   bool
	header Packet
	info   PacketInfo
	blocks [maxBlocks][]byte // by their numbers, which count down
}

// start takes a header. A retry goes on with the blocks that have come so far.
func (p *packetParts) start(header Packet, info PacketInfo) {
	resumes := p.open && header.Call == p.header.Call && header.Fragment == p.header.Fragment
	if !info.Retry || !resumes {
		*p = packetParts{open: !info.Retry, header: header, info: info}
	}
}

// add returns the packet that m completes, or nil.
func (p *packetParts) add(m DataBlock, kind Kind) (Message, bitbuf.Check) {
	if !p.open || m.Short != p.header.Short || m.Number > p.info.LastBlock {
		return nil, bitbuf.CheckNone
	}
	p.blocks[m.Number] = m.Data.Bytes()[:blockOctets(kind, int(m.Data.length))]
	var data []byte
	for _, block := range slices.Backward(p.blocks[:p.info.LastBlock+1]) {
		if block == nil {
			return nil, bitbuf.CheckNone
		}
		data = append(data, block...)
	}
	packet, end := p.header, len(data)-int(p.info.Pad)
	*p = packetParts{}
	if packet.Cipher != Clear && end >= 0 {
		packet.Data = append(Bytes(nil), data[:end]...)
		return packet, bitbuf.CheckNone
	}
	if end -= crcOctets; end < 0 || !bytes.Equal(data[end:][:crcOctets], packetCRC(data[:end])) {
		return Damaged{}, bitbuf.CheckFailed
	}
	packet.Data = append(Bytes(nil), data[:end]...)
	packet.Text, packet.Position = packetText(packet.Data), kenwoodPosition(packet.Data)
	return packet, bitbuf.CheckOK
}

func packetText(data []byte) string {
	text := strings.TrimRight(string(bytes.TrimPrefix(data, []byte{nmeaMark})), "\x00\r\n")
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return ""
	}
	return text
}
