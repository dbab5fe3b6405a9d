package p25

import (
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Encoder turns events into frames, and is the inverse of a [Decoder]. The zero
// value is ready to use.
//
// A frame stays open after a TSBK with [Link.More], and after a packet's header
// until its blocks have come. Anything that does not belong in it ends it early.
type Encoder struct {
	nid       NID
	body      bitbuf.Buffer
	room      int  // blocks that the open frame can still take
	confirmed bool // the open frame is a packet at rate 3/4
}

// Encode appends the frames that e completes to dst, upright. It reads only
// e.Message and e.Link. A damaged message is sent as a block that fails its
// check, and a [DataBlock] that follows no header is given one. FormLC is sent in
// an LDU1 of silence. After an error nothing has been sent, and the Encoder can go on.
func (enc *Encoder) Encode(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	switch {
	case e.Link.Reassembled:
		return dst, nil
	case e.Link.NAC > maxNAC:
		return dst, fmt.Errorf("p25: nac %d does not fit in 12 bits", e.Link.NAC)
	case e.Link.Form > lastForm:
		return dst, fmt.Errorf("p25: there is no form %d", e.Link.Form)
	case e.Link.Form.TDMA():
		return dst, fmt.Errorf("p25: %v is a form of Phase 2, not Phase 1", e.Link.Form)
	}
	if pieces, err := piecesOf(e.Message, e.Link.Form); err != nil {
		return dst, fmt.Errorf("p25: %s: %w", e.Message.Type(), err)
	} else if pieces != nil {
		return enc.putPieces(dst, e.Link, pieces)
	}
	inPacket := e.Link.Form == FormAuto || e.Link.Form == FormPacket
	switch m := e.Message.(type) {
	case Damaged:
		return enc.putDamaged(dst, e.Link), nil
	case DataBlock:
		if inPacket {
			return enc.putData(dst, e.Link, m)
		}
	case Packet:
		if inPacket {
			return enc.putPacket(dst, e.Link, m)
		}
	}
	m, spoil := undamaged(e.Message)
	form, blocks, err := marshalAny(e.Link.Form, m)
	if err != nil {
		return dst, err
	}
	if form.TDMA() {
		return dst, fmt.Errorf("p25: this %s can be sent only in Phase 2", m.Type())
	}
	e.Link.Form = form
	return enc.put(dst, e.Link, m, blocks, spoil), nil
}

// putPieces sends the link control that carries an alias or a position.
func (enc *Encoder) putPieces(dst []bitbuf.Buffer, link Link, pieces []Message) (_ []bitbuf.Buffer, err error) {
	if link.Form == FormAuto || link.Form == FormLDU1 {
		link.Form = FormLC
	}
	for _, m := range pieces { // only the first can fail
		if dst, err = enc.Encode(dst, Event{Message: m, Link: link}); err != nil {
			break
		}
	}
	return dst, err
}

// Flush appends the frame that is open, if there is one.
func (enc *Encoder) Flush(dst []bitbuf.Buffer) []bitbuf.Buffer {
	if enc.body.Len() > 0 {
		dst = append(dst, EncodeFrame(enc.nid, enc.body))
	}
	enc.body.Reset()
	enc.room = 0
	return dst
}

// undamaged returns an LDU whose signalling is damaged as one that can be marshalled.
func undamaged(m Message) (whole Message, wasDamaged bool) {
	switch m := m.(type) {
	case LDU1:
		if _, ok := m.LinkControl.(Damaged); ok {
			return LDU1{Voice: m.Voice}, true
		}
	case LDU2:
		return m, m.Damaged
	}
	return m, false
}

// put sends the blocks of m. With spoil set they fail their check.
func (enc *Encoder) put(dst []bitbuf.Buffer, link Link, m Message, blocks []byte, spoil bool) []bitbuf.Buffer {
	switch link.Form {
	case FormTSBK, FormInbound:
		return enc.putTSBK(dst, link, Block(blocks), spoil)
	case FormMBT:
		link.Form = FormPacket
	case FormLC:
		link.Form, m = FormLDU1, LDU1{Voice: Voice{IMBE: [9]IMBE(slices.Repeat([]IMBE{silentIMBE}, 9))}}
	}
	dst = enc.Flush(dst)
	enc.nid = NID{link.NAC, DUID(slices.Index(frameForms[:], link.Form))}
	switch link.Form {
	case FormPacket:
		for b := range slices.Chunk(blocks, blockOctets) {
			EncodeTSBK(&enc.body, Block(b))
		}
		header := Block(blocks)
		enc.room, enc.confirmed = header.following()+1-len(blocks)/blockOctets, header.format() == PacketConfirmed
	case FormHDU:
		hduCode.appendTo(&enc.body, hduCode.encode(blocks, spoil))
	case FormTDULC:
		tdulcCode.appendTo(&enc.body, tdulcCode.encode(blocks, spoil))
	case FormLDU1:
		ldu, _ := m.(LDU1)
		encodeLDU(&enc.body, ldu1Code.encode(blocks, spoil), &ldu.Voice)
	case FormLDU2:
		ldu, _ := m.(LDU2)
		encodeLDU(&enc.body, ldu2Code.encode(blocks, spoil), &ldu.Voice)
	default:
		return append(dst, EncodeFrame(enc.nid, bitbuf.Buffer{}))
	}
	return enc.closeIfFull(dst)
}

func (enc *Encoder) putTSBK(dst []bitbuf.Buffer, link Link, b Block, spoil bool) []bitbuf.Buffer {
	if nid := (NID{link.NAC, TSDUFrame}); !enc.open(nid) {
		dst = enc.Flush(dst)
		enc.nid, enc.room = nid, maxTSBKs
	}
	enc.room--
	if link.More {
		b[0] &^= lastBit
	} else {
		b[0] |= lastBit
		enc.room = 0
	}
	b = Block(withCRC16(b[:headerOctets]))
	if spoil {
		b[headerOctets], b[headerOctets+1] = ^b[headerOctets], ^b[headerOctets+1]
	}
	EncodeTSBK(&enc.body, b)
	return enc.closeIfFull(dst)
}

func (enc *Encoder) putDamaged(dst []bitbuf.Buffer, link Link) []bitbuf.Buffer {
	inPacket := enc.open(NID{link.NAC, PDUFrame})
	switch {
	case inPacket && (link.Form == FormPacket || link.Form == FormAuto):
		// A run of ones is far from every codeword at either rate.
		for range BlockBits {
			enc.body.AppendUint(1, 1)
		}
		enc.room--
		return enc.closeIfFull(dst)
	case link.Form == FormAuto, link.Form == FormTDU:
		link.Form = FormTSBK
	case link.Form == FormMBT:
		header := withCRC16([]byte{0: byte(formatMBT), 6: 1, headerOctets - 1: 0})
		return enc.put(dst, link, nil, append(header, make([]byte, blockOctets)...), true)
	}
	// Zeros fail the CRC of a packet's header by themselves.
	return enc.put(dst, link, nil, make([]byte, blocksLength(link.Form, nil)), true)
}

func (enc *Encoder) putData(dst []bitbuf.Buffer, link Link, m DataBlock) ([]bitbuf.Buffer, error) {
	data := m.Data.Bytes()
	switch want := dataOctets(m.Confirmed); {
	case len(data) != want:
		return dst, fmt.Errorf("p25: data_block: data has %d octets, not %d", len(data), want)
	case m.Serial > maxBlocks, m.Serial > 0 && !m.Confirmed:
		return dst, fmt.Errorf("p25: data_block: serial %d does not fit: a confirmed block has 7 bits, and others none", m.Serial)
	}
	if !enc.open(NID{link.NAC, PDUFrame}) || enc.confirmed != m.Confirmed {
		header := PacketHeader{Format: PacketUnconfirmed, Outbound: true, Blocks: 1}
		if m.Confirmed {
			header.Format = PacketConfirmed
		}
		var err error
		if dst, err = enc.Encode(dst, Event{Message: header, Link: link}); err != nil {
			return dst, err
		}
	}
	enc.room--
	if m.Confirmed {
		EncodeConfirmed(&enc.body, newConfirmedBlock(m.Serial, data))
	} else {
		EncodeTSBK(&enc.body, Block(data))
	}
	return enc.closeIfFull(dst), nil
}

func (enc *Encoder) putPacket(dst []bitbuf.Buffer, link Link, p Packet) (_ []bitbuf.Buffer, err error) {
	if limit := maxBlocks*dataOctets(p.Confirmed) - crc32Octets; len(p.Data) > limit {
		return dst, fmt.Errorf("p25: packet: data has %d octets, and the limit is %d", len(p.Data), limit)
	}
	for _, part := range p.split() { // only the header, which is first, can fail
		if dst, err = enc.Encode(dst, Event{Message: part, Link: link}); err != nil {
			break
		}
	}
	return dst, err
}

func (enc *Encoder) open(nid NID) bool { return enc.room > 0 && enc.nid == nid }

func (enc *Encoder) closeIfFull(dst []bitbuf.Buffer) []bitbuf.Buffer {
	if enc.room > 0 {
		return dst
	}
	return enc.Flush(dst)
}
