package p25

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// pasted follows timeslots that come as text, where any number may be left out.
type pasted struct {
	placed  bool
	last    rhythm
	waiting []pastedSlot // those with the sync word, before any I-ISCH
}

type pastedSlot struct {
	pos      int64
	inverted bool
	soft     []bitbuf.Soft // upright
}

// DecodeHex appends the events of one line of text to dst. A line holds
//
//   - whole timeslots of 90 digits each, in either polarity;
//   - a descrambled PDU with its CRC: 39 digits of a FACCH, or 45 of a SACCH or LCCH; or
//   - one vendor's message without its PDU, which gets CheckNone.
//
// White space between digits and blank lines are ignored. A timeslot that opens with
// the sync word is placed by its neighbours; with none, its events name no slot and no seed.
func (d *TDMADecoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	b, err := parseLine(line)
	if err != nil {
		return dst, err
	}
	data := b.Bytes(nil)
	switch n := b.Len(); {
	case n%TimeslotBits == 0 && !startsFrame(b): // a frame of Phase 1 can be as long, and its sync word is alike
		return d.addTimeslots(dst, b.Soft(nil))
	case n == FormFACCH.pduBits():
		return d.addPDU(dst, FormFACCH, data), nil
	case n == FormLCCH.pduBits() && validPDU(FormLCCH, data):
		return d.addPDU(dst, FormLCCH, data), nil
	case n == FormSACCH.pduBits():
		return d.addPDU(dst, FormSACCH, data), nil
	case n%8 == 0 && isVendorMessage(data):
		dst = d.release(dst)
		first := len(dst)
		dst = d.addPDU(dst, FormSACCH, sealPDU(Link{Form: FormSACCH}, pduHeader(PDUActive, noVoice), data))
		for i := first; i < len(dst); i++ {
			dst[i].Check = bitbuf.CheckNone
		}
		return dst, nil
	default:
		return dst, fmt.Errorf("p25: %d hex digits are neither a Phase 2 PDU (39 or 45) nor a timeslot (90)", n/4)
	}
}

func isVendorMessage(data []byte) bool {
	if len(data) < 2 || len(data) > maxMACOctets || !isVendor(data[0]) {
		return false
	}
	length, _ := measure(data)
	return length == len(data) && slices.Contains([]MFID{MFIDMotorola, MFIDHarris, MFIDTait}, MFID(data[1]))
}

// release appends the events of all timeslots so far, before a line of another kind.
func (d *TDMADecoder) release(dst []Event) []Event {
	if len(d.held)+len(d.pasted.waiting) == 0 && !d.framer.locked {
		return dst
	}
	return d.Flush(dst)
}

func (d *TDMADecoder) addPDU(dst []Event, form Form, pdu []byte) []Event {
	dst = d.release(dst)
	e := Event{Pos: d.framer.skip(TimeslotBits), Status: StatusUnknown, Link: Link{Form: form}}
	if !validPDU(form, pdu) {
		return appendPDU(dst, e, pdu, true)
	}
	return d.slots[0].appendBurst(dst, e, &Burst{Form: form, Data: NewPayload(pdu)}, true)
}

func (d *TDMADecoder) addTimeslots(dst []Event, soft []bitbuf.Soft) ([]Event, error) {
	for bits := range slices.Chunk(soft, TimeslotBits) {
		s, h, hasISCH, ok := openTimeslot(bits)
		if !ok {
			return dst, errors.New("p25: the timeslot opens with neither the sync word nor an I-ISCH")
		}
		p := &d.pasted
		s.pos = d.framer.skip(TimeslotBits)
		switch {
		case hasISCH:
			p.placed, p.last = true, rhythm{place: int(h.Superframe)*superframe + int(h.Index)}
			for i, earlier := range p.waiting {
				dst = d.addPasted(dst, earlier, p.last.moved(i-len(p.waiting)-int(h.Index%2)))
			}
			p.waiting = nil
		case p.placed:
			p.last = p.last.moved(max(1, 2-p.last.place%4))
			if !hasSync(p.last.place) {
				p.last = p.last.moved(2)
			}
		default:
			if len(p.waiting) == 2 { // no more have the sync word in a row
				dst = d.flushPasted(dst)
			}
			p.waiting = append(p.waiting, s)
			continue
		}
		dst = d.addPasted(dst, s, p.last)
	}
	return dst, nil
}

// openTimeslot finds the polarity of a timeslot, and turns it upright.
func openTimeslot(soft []bitbuf.Soft) (s pastedSlot, h ISCH, hasISCH, ok bool) {
	s.soft = soft
	var most float64
	for _, inverted := range [...]bool{false, true} {
		for index := range superframe {
			if read, nats := readISCH(soft, index); nats > most {
				s.inverted, h, most = inverted, read, nats
			}
		}
		bitbuf.InvertDibits(soft)
	}
	if s.inverted {
		bitbuf.InvertDibits(soft)
	}
	return s, h, !hasSync(int(h.Index)), most >= ischNats
}

func (d *TDMADecoder) addPasted(dst []Event, s pastedSlot, at rhythm) []Event {
	t := timeslot{softBurst: newSoftBurst(s.soft[ISCHBits:], at.place), pos: s.pos, inverted: s.inverted}
	t.isch, t.ischNats = readISCH(s.soft, t.index)
	t.isch.Superframe = uint8(at.place / superframe)
	d.believed = true // the user says that it is Phase 2
	return d.add(dst, &t)
}

// flushPasted appends the events of timeslots that nothing has placed. At any index
// a PDU has a seed that descrambles it, but that is not known to be the site's.
func (d *TDMADecoder) flushPasted(dst []Event) []Event {
	for _, s := range d.pasted.waiting {
		b := newSoftBurst(s.soft[ISCHBits:], 0)
		seed, _ := solveSignalling(&b)
		r := b.read(seed)
		e := Event{Pos: s.pos, Corrected: r.corrected, Inverted: s.inverted, Status: StatusUnknown, Link: Link{Form: r.Form, Scrambled: r.Scrambled}}
		dst = d.slots[0].appendBurst(dst, e, &r.Burst, r.proves() && r.Form.code() != nil)
	}
	d.pasted = pasted{}
	return dst
}
