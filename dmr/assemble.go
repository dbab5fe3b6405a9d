package dmr

import "github.com/trunkcodec/trunkcodec/bitbuf"

// assembler turns bursts into events, and joins what is spread over several.
type assembler struct {
	streams [3]stream // by Link.Stream
	short   shortParts
	dialect dialect
}

// stream is the messages under way on one slot.
type stream struct {
	lastPos int64
	timed   bool // a gap after lastPos means that bursts were lost

	embedded    [embeddedBits]bitbuf.Soft
	embeddedPos int64
	embeddedN   int   // fragments so far
	call        Block // the last link control of a call, which tells when the talker changes
	alias       aliasParts

	multi  parts
	header Block // of multi
	list   parts
	packet packetParts
}

// parts is the joined bytes of a message that is under way.
type parts struct {
	open bool
	pos  int64
	ras  bool
	data []byte
}

func (p *parts) start(pos int64) { *p = parts{open: true, pos: pos, data: p.data[:0]} }

// add appends the events that h completes.
func (a *assembler) add(dst []Event, h *heard) []Event {
	link := Link{Slot: h.slot, ColourCode: h.colour, Origin: h.from.origin()}
	if h.slot == 0 {
		link.AssumedSlot = h.assumed
	}
	s := &a.streams[link.Stream()]
	s.expire(h.pos)
	s.lastPos, s.timed = h.pos, !h.untimed

	dst = s.add(dst, h, link, &a.dialect)
	if d, complete := a.short.add(h); complete {
		dst = append(dst, a.dialect.newEvent(&d, h.pos, h.inverted, Link{ColourCode: h.colour}))
	}
	return dst
}

// newEvent returns the event of a block that needs no others to be read.
func (dialect *dialect) newEvent(d *decoded, pos int64, inverted bool, link Link) Event {
	e := blockEvent(d, pos, inverted, link)
	if d.check != bitbuf.CheckFailed {
		e.Message = dialect.parse(link.Origin, d.block)
	}
	return e
}

// blockEvent returns the event of a block, with a Damaged message.
func blockEvent(d *decoded, pos int64, inverted bool, link Link) Event {
	link.Kind = d.block.Kind
	if d.check == bitbuf.CheckRAS {
		link.RAS = d.block.residue()
	}
	return Event{
		Pos: max(pos, 0), Check: d.check, Corrected: d.corrected, Inverted: inverted, Message: Damaged{}, Link: link,
		block: [1]Block{d.block}, hasBlock: true,
	}
}

// whole returns the event of a message that starts at pos, and that last completes.
func whole(m Message, pos int64, check bitbuf.Check, last *Event) Event {
	link := last.Link
	link.Reassembled, link.RAS = true, 0
	return Event{Pos: pos, Check: check, Inverted: last.Inverted, Message: m, Link: link}
}

func (s *stream) add(dst []Event, h *heard, link Link, dialect *dialect) []Event {
	kind := h.block.Kind
	dst = append(dst, blockEvent(&h.decoded, h.pos, h.inverted, link))
	e := &dst[len(dst)-1]
	e.cach, e.hasCACH, e.emb, e.hasEMB = h.cach, h.hasCACH, h.emb, h.hasEMB
	e.hasSlotType = kind.isData() && !h.bare
	if !h.hasEMB {
		s.embeddedN = 0
	}
	switch {
	case kind == KindVoice:
		return s.addVoice(dst, e, h, dialect)
	case kind.isPacketData():
		return s.addData(dst, e, h)
	case h.check == bitbuf.CheckFailed:
		s.multi.open, s.list.open = false, false
		s.packet.skip()
		return dst
	case kind == KindMBCContinuation:
		return s.addContinuation(dst, e, &h.block)
	}
	e.Message = dialect.parse(link.Origin, h.block)
	switch kind {
	case KindDataHeader:
		s.packet.start(e.Message, e.Pos)
	case KindMBCHeader:
		s.multi.start(e.Pos)
		s.header = h.block
	case KindCSBK:
		return s.addStatus(dst, e)
	case KindVoiceHeader, KindTerminator, KindEmbeddedLC:
		return s.addLinkControl(dst, e)
	}
	return dst
}

func (s *stream) addVoice(dst []Event, e *Event, h *heard, dialect *dialect) []Event {
	v := parseVoice(&h.block)
	v.Position, v.PI = h.position, h.emb.PI
	if v.Position == PositionF {
		if signal, ok := decodeSignal(uint32(bitbuf.Decide(h.fragment[:])), v.PI); ok {
			v.Signal = signal
		}
	}
	e.Message = v

	if h.emb.Part == PartFirst {
		s.embeddedN, s.embeddedPos = 0, e.Pos
	}
	if h.emb.Part != partOrder[s.embeddedN] {
		s.embeddedN = 0
		return dst
	}
	copy(s.embedded[s.embeddedN*fragmentBits:], h.fragment[:])
	s.embeddedN = (s.embeddedN + 1) % fragments
	if s.embeddedN > 0 {
		return dst
	}
	d := outcome(DecodeEmbeddedLC(s.embedded[:]))
	dst = append(dst, dialect.newEvent(&d, s.embeddedPos, e.Inverted, e.Link))
	return s.addLinkControl(dst, &dst[len(dst)-1])
}

func (s *stream) addLinkControl(dst []Event, e *Event) []Event {
	switch m := e.Message.(type) {
	case AliasHeader:
		s.alias.addHeader(m, e.Pos)
	case AliasBlock:
		s.alias.addBlock(m)
	default:
		if isCall(m) {
			// A Capacity Plus call may change its rest channel, but not its source.
			const source = 7
			if e.Link.Kind != KindEmbeddedLC || s.call.Kind != NoKind && [2]byte(s.call.Data[source:]) != [2]byte(e.block[0].Data[source:]) {
				s.alias.have = 0
			}
			s.call = e.block[0]
		}
		return dst
	}
	if alias, ok := s.alias.take(); ok {
		return append(dst, whole(alias, s.alias.pos, e.Check, e))
	}
	return dst
}

// isCall reports whether m is the link control of a voice call.
func isCall(m Message) bool {
	switch m.(type) {
	case GroupVoice, UnitVoice, CapacityPlusGroupVoice, CapacityPlusUnitVoice:
		return true
	}
	return false
}

func (s *stream) addData(dst []Event, e *Event, h *heard) []Event {
	confirmed, data := s.packet.confirmed(), h.block.Bytes()
	if h.check == bitbuf.CheckFailed || confirmed && (!h.sure || h.block.residue9() != 0) {
		e.Check, e.Corrected = bitbuf.CheckFailed, 0
		s.packet.skip()
		return dst
	}
	b := DataBlock{Data: NewPayload(data)}
	if confirmed {
		b = DataBlock{Data: NewPayload(data[confirmedHead:]), Confirmed: true, Serial: data[0] >> 1}
		e.Check = bitbuf.CheckOK
	}
	complete := s.packet.add(&b, e.Pos)
	e.Message = b
	if !complete {
		return dst
	}
	packet, ok := s.packet.finish()
	if !ok {
		return append(dst, whole(Damaged{}, s.packet.pos, bitbuf.CheckFailed, e))
	}
	for _, m := range packet.contents() {
		dst = append(dst, whole(m, s.packet.pos, bitbuf.CheckOK, e))
	}
	return dst
}

func (s *stream) addContinuation(dst []Event, e *Event, b *Block) []Event {
	headed := s.multi.open && len(s.multi.data) < maxContinuations*len(b.Bytes())
	if !headed {
		s.multi.data = s.multi.data[:0]
	}
	s.multi.data = append(s.multi.data, b.Bytes()...)
	last := b.Data[0]&lastBlock != 0
	s.multi.open = headed && !last
	if last {
		switch residue := residue16(s.multi.data); {
		case residue == 0:
			e.Check = bitbuf.CheckOK
		case b.Restricted:
			e.Check, e.Link.RAS = bitbuf.CheckRAS, uint32(residue)
		default:
			e.Check, e.Corrected = bitbuf.CheckFailed, 0
			return dst
		}
	}
	e.Message = Parse(e.Link.Origin, *b)
	if headed && e.Check.Good() && len(s.multi.data) == len(b.Bytes()) {
		if m, ok := joinMultiBlock(s.header, b); ok {
			return append(dst, whole(m, s.multi.pos, max(e.Check, s.header.Check()), e))
		}
	}
	return dst
}

func (s *stream) addStatus(dst []Event, e *Event) []Event {
	status, ok := e.Message.(CapacityPlusStatus)
	if !ok {
		return dst
	}
	list := &s.list
	if status.First {
		list.start(e.Pos)
	}
	if !list.open || len(list.data) >= maxListBytes {
		return dst
	}
	list.data, list.open = append(list.data, status.Data[:]...), !status.Last
	list.ras = list.ras || e.Check == bitbuf.CheckRAS
	if !status.Last {
		return dst
	}
	calls, ok := parseCalls(status.Rest, list.data)
	switch {
	case !ok:
		return dst
	case list.ras:
		return append(dst, whole(calls, list.pos, bitbuf.CheckRAS, e))
	}
	return append(dst, whole(calls, list.pos, bitbuf.CheckOK, e))
}
