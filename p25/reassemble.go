package p25

import (
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// reassembler reads the data blocks of one packet at a time, in a fixed space.
// It keeps an unfinished confirmed packet for a retry of its missing blocks.
type reassembler struct {
	confirmed bool // the blocks of the frame being read are at rate 3/4
	wanted    bool // and belong to the packet below

	header PacketHeader // of the first try; zero once the packet is delivered
	next   int          // index of the next unconfirmed block
	have   [maxBlocks + 1]bool
	data   [(maxBlocks + 1) * confirmedOctets]byte
}

// start takes the message of a frame's first block.
func (r *reassembler) start(m Message) {
	h, _ := m.(PacketHeader)
	r.confirmed = h.Format == PacketConfirmed
	r.wanted = r.confirmed || h.Format == PacketUnconfirmed
	if r.confirmed && !h.Full {
		r.wanted = r.header.Format == PacketConfirmed && h.Unit == r.header.Unit && h.Sequence == r.header.Sequence
	} else if r.wanted {
		r.header, r.next = h, 0
		clear(r.have[:])
	}
}

// add appends the event of a data block, and after the last of its frame any
// packet that is now whole. frame holds what the events have in common.
func (r *reassembler) add(dst []Event, frame Event, soft []bitbuf.Soft, last bool) []Event {
	e := frame
	e.Check, e.Message = bitbuf.CheckFailed, Damaged{}
	if r.confirmed {
		b, corrected, ok := DecodeConfirmed(soft)
		e.addBlock(b[:], corrected)
		if ok {
			e.Check, e.Message = bitbuf.CheckOK, DataBlock{true, b.serial(), NewPayload(b[2:])}
			r.keep(int(b.serial()), b[2:])
		}
	} else {
		b, corrected, ok := fec.TrellisHalf.Decode(soft, uncheckedFloor, nil)
		e.addBlock(b[:blockOctets], corrected)
		if ok {
			e.Check, e.Message = bitbuf.CheckNone, DataBlock{Data: NewPayload(b[:blockOctets])}
		}
		r.keep(r.next, b[:blockOctets]) // even a guess, as the packet's CRC will judge it
		r.next++
	}
	dst = append(dst, e)
	if !last || !r.wanted {
		return dst
	}
	if p, ok := r.finish(); ok {
		frame.Check, frame.Message, frame.Link.Reassembled = bitbuf.CheckOK, p, true
		dst = append(dst, frame)
	}
	return dst
}

func (r *reassembler) keep(index int, data []byte) {
	if r.wanted {
		copy(r.data[index*len(data):], data)
		r.have[index] = true
	}
}

func (r *reassembler) finish() (Packet, bool) {
	h := r.header
	data := r.data[:int(h.Blocks)*dataOctets(r.confirmed)]
	length := len(data) - crc32Octets - int(h.Pad)
	if length < 0 || slices.Contains(r.have[:h.Blocks], false) || !endsInCRC32(data) {
		return Packet{}, false
	}
	r.header = PacketHeader{}
	return Packet{
		Confirmed: r.confirmed, Outbound: h.Outbound, Unit: h.Unit, SAP: h.SAP, MFID: h.MFID,
		Sequence: h.Sequence, Fragment: h.Fragment, Offset: h.Offset, Data: append(Bytes(nil), data[:length]...),
	}, true
}

// dataOctets returns how much data a block holds.
func dataOctets(confirmed bool) int {
	if confirmed {
		return confirmedOctets
	}
	return blockOctets
}

// split returns the header and the blocks that carry p.
func (p Packet) split() []Message {
	size := dataOctets(p.Confirmed)
	blocks := (len(p.Data) + crc32Octets + size - 1) / size
	padded := make([]byte, blocks*size-crc32Octets)
	pad := len(padded) - copy(padded, p.Data)
	h := PacketHeader{
		Format: PacketUnconfirmed, Confirm: p.Confirmed, Outbound: p.Outbound, Unit: p.Unit, SAP: p.SAP, MFID: p.MFID,
		Full: true, Blocks: uint8(blocks), Pad: uint8(pad), Sequence: p.Sequence, Fragment: p.Fragment, Offset: p.Offset,
	}
	if p.Confirmed {
		h.Format = PacketConfirmed
	}
	parts := []Message{h}
	for data := range slices.Chunk(appendCRC32(nil, padded), size) {
		b := DataBlock{Confirmed: p.Confirmed, Data: NewPayload(data)}
		if p.Confirmed {
			b.Serial = uint8(len(parts) - 1)
		}
		parts = append(parts, b)
	}
	return parts
}
