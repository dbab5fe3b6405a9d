package p25

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// Decoder turns a stream of soft bits into events. The zero value is ready to
// use, and takes either polarity and any NAC.
//
// An event comes 12 ms after its last bit, once it is clear that no new frame
// began within it. A block that is cut short gives no event.
type Decoder struct {
	// Inbound says that the stream is what radios send to a site. A TSBK does not
	// show its direction, and its opcode means something else each way.
	Inbound bool

	talker talker
	framer framer
	frame  frame
	packet reassembler

	// The last link control. It repeats throughout a call, so its message is reused.
	linkControl        [linkControlOctets]byte
	linkControlMessage Message
}

// frame is the state of the frame that is being read, a part at a time.
type frame struct {
	head
	event  Event // what its events have in common; for FormMBT, the header too
	read   int   // bits read, without status symbols
	parts  int   // parts that may still come; 0 between frames
	unsure bool  // a damaged TSBK seemed to be the last

	mbt [maxMBTBlocks][BlockBits]bitbuf.Soft // data blocks that wait for their common CRC
}

// partBits is the length of each part of a frame's body.
var partBits = [...]int{
	FormTSBK: BlockBits, FormInbound: BlockBits, FormMBT: BlockBits, FormPacket: BlockBits,
	FormHDU: HDUBits, FormLDU1: LDUBits, FormLDU2: LDUBits, FormTDULC: TDULCBits, FormTDU: 0,
}

// Decode appends the events that soft completes to dst. Any division of a
// stream into calls gives the same events.
func (d *Decoder) Decode(dst []Event, soft []bitbuf.Soft) []Event {
	for len(soft) > 0 {
		soft = d.framer.window.Fill(soft)
		dst = d.drain(dst, false)
	}
	return dst
}

// Flush ends the stream, and appends the events that were still waiting.
func (d *Decoder) Flush(dst []Event) []Event {
	dst = d.drain(dst, true)
	d.framer.skip(0)
	return dst
}

// Settled returns the position before which every event has been given.
func (d *Decoder) Settled() int64 {
	if d.frame.parts > 0 {
		return d.frame.pos
	}
	return d.framer.cursor
}

// Reset starts a new stream at position 0.
func (d *Decoder) Reset() { *d = Decoder{Inbound: d.Inbound} }

// drain reads all that it can. With final set, no more bits are coming.
func (d *Decoder) drain(dst []Event, final bool) []Event {
	f, window := &d.frame, &d.framer.window
	for {
		end := int64(math.MaxInt64) // of the next part
		if f.parts > 0 {
			end = f.pos + int64(span(f.read+partBits[f.event.Link.Form]))
		}
		switch h, found := d.framer.next(end); {
		case found:
			dst = d.closeFrame(dst)
			d.openFrame(h)
		case end <= d.framer.cursor, final && end <= window.End():
			dst = d.readPart(dst)
		case final:
			return d.closeFrame(dst)
		case f.parts > 0:
			window.Drop(min(d.framer.cursor, f.pos+int64(span(f.read))))
			return dst
		default:
			window.Drop(d.framer.cursor)
			return dst
		}
	}
}

func (d *Decoder) openFrame(h head) {
	f := &d.frame
	f.head, f.read, f.parts, f.unsure = h, headBits, 1, false
	f.event = Event{Pos: h.pos, Inverted: h.inverted, Status: d.framer.status(&h), Link: Link{NAC: h.NAC, Form: frameForms[h.DUID]}}
	if h.DUID == TSDUFrame {
		f.parts, f.event.Link.Form = maxTSBKs, d.tsbkForm()
	}
}

func (d *Decoder) tsbkForm() Form {
	if d.Inbound {
		return FormInbound
	}
	return FormTSBK
}

// closeFrame gives up the rest of the frame.
func (d *Decoder) closeFrame(dst []Event) []Event {
	f := &d.frame
	if f.parts > 0 && f.event.Link.Form == FormMBT {
		dst = append(dst, f.decodeMBT())
	}
	f.parts = 0
	return dst
}

func (d *Decoder) readPart(dst []Event) []Event {
	f := &d.frame
	form, first := f.event.Link.Form, f.read == headBits
	f.parts--
	if f.DUID != TSDUFrame && f.DUID != PDUFrame {
		dst = append(dst, d.decodeVoice())
		return d.talker.add(dst, &dst[len(dst)-1])
	}
	var soft [BlockBits]bitbuf.Soft
	d.framer.read(soft[:], &f.head, f.read)
	f.read += BlockBits
	switch {
	case f.DUID == TSDUFrame:
		return f.readTSBK(dst, soft[:])
	case first:
		return d.readPacketHeader(dst, soft[:])
	case form == FormPacket:
		return d.packet.add(dst, f.event, soft[:], f.parts == 0)
	}
	f.mbt[f.mbtBlocks()-1] = soft
	if f.parts == 0 {
		dst = append(dst, f.decodeMBT())
	}
	return dst
}

func (f *frame) readTSBK(dst []Event, soft []bitbuf.Soft) []Event {
	b, corrected, ok := DecodeTSBK(soft)
	last := b[0]&lastBit != 0
	if ok || !f.unsure {
		dst = append(dst, f.event)
		dst[len(dst)-1].setTSBK(b, corrected, ok)
	}
	f.unsure = !ok && (last || f.unsure)
	if ok && last {
		f.parts = 0
	}
	return dst
}

func (e *Event) setTSBK(b Block, corrected int, ok bool) {
	e.Link.More = b[0]&lastBit == 0
	e.addBlock(b[:], corrected)
	e.settle(ok)
}

func (d *Decoder) readPacketHeader(dst []Event, soft []bitbuf.Soft) []Event {
	f, e := &d.frame, d.frame.event
	b, corrected, ok := DecodeTSBK(soft)
	e.addBlock(b[:], corrected)
	if ok {
		f.parts = b.following()
	}
	if ok && b.opensMBT() {
		f.event, f.event.Link.Form = e, FormMBT
		return dst
	}
	e.settle(ok)
	d.packet.start(e.Message)
	return append(dst, e)
}

// mbtBlocks returns the number of blocks read after the header.
func (f *frame) mbtBlocks() int { return (f.read-headBits)/BlockBits - 1 }

// decodeMBT returns the event of a multi-block packet, whole or cut short.
func (f *frame) decodeMBT() Event {
	e, n := f.event, f.mbtBlocks()
	e.length = uint8((1 + n) * blockOctets)
	data := e.octets[blockOctets:e.length]

	// Each likely payload of a block is tried with those of the blocks after it.
	var corrected [maxMBTBlocks]int
	floor := math.Pow(crc32Floor, 1/float64(max(n, 1)))
	var search func(i int) bool
	search = func(i int) (ok bool) {
		if i == n {
			return f.parts == 0 && endsInCRC32(data)
		}
		var best fec.TrellisData
		offered := false
		best, corrected[i], ok = fec.TrellisHalf.Decode(f.mbt[i][:], floor, func(d fec.TrellisData) bool {
			offered = true
			copy(data[i*blockOctets:], d[:blockOctets])
			return search(i + 1)
		})
		copy(data[i*blockOctets:], best[:blockOctets])
		if !offered {
			search(i + 1) // the later blocks still get their likeliest payloads
		}
		return ok
	}
	e.settle(search(0))
	for _, bits := range corrected {
		e.Corrected += bits
	}
	return e
}

// decodeVoice returns the event of a frame of a voice channel.
func (d *Decoder) decodeVoice() Event {
	e := d.frame.event
	var buffer [LDUBits]bitbuf.Soft
	body := buffer[:partBits[e.Link.Form]]
	d.framer.read(body, &d.frame.head, headBits)

	ok := true
	switch e.Link.Form {
	case FormHDU:
		var b [voiceHeaderOctets]byte
		b, e.Corrected, ok = DecodeHDU(body)
		e.addBlock(b[:], 0)
	case FormTDULC:
		var b [linkControlOctets]byte
		b, e.Corrected, ok = DecodeTDULC(body)
		e.addBlock(b[:], 0)
	case FormLDU1:
		b, corrected, ok := DecodeLDU1(body)
		m := LDU1{Damaged{}, DecodeVoice(body)}
		if ok {
			m.LinkControl = d.parseLinkControl(b)
		}
		return e.withLDU(m, b[:], corrected, ok)
	case FormLDU2:
		b, corrected, ok := DecodeLDU2(body)
		m := LDU2{Damaged: true}
		if ok {
			m = parseEncryptionSync(b)
		}
		m.Voice = DecodeVoice(body)
		return e.withLDU(m, b[:], corrected, ok)
	}
	e.settle(ok)
	return e
}

func (e *Event) withLDU(m Message, block []byte, corrected int, ok bool) Event {
	e.addBlock(block, corrected)
	e.Check, e.Message = bitbuf.CheckFailed, m
	if ok {
		e.Check = bitbuf.CheckOK
	}
	return *e
}

func (d *Decoder) parseLinkControl(b [linkControlOctets]byte) Message {
	if d.linkControlMessage == nil || b != d.linkControl {
		d.linkControl, d.linkControlMessage = b, parse(FormTDULC, b[:])
	}
	return d.linkControlMessage
}
