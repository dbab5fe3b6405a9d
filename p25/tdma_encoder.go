package p25

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// TDMAEncoder turns events into Phase 2 timeslots, and is the inverse of a
// [TDMADecoder]. The zero value is ready to use.
//
// Each burst goes in the next timeslot that suits its Link, and those passed over
// get an empty PDU, as a site never stops sending. A PDU stays open after a message
// with [Link.More]; anything that does not fit in it ends it early.
type TDMAEncoder struct {
	place int // of the next timeslot, in the ultraframe
	sent  int // timeslots, up to leastTimeslots
	open  []Event
	slots [2]slotState

	// Empty PDUs follow the last burst that was scrambled.
	seed      Seed
	scrambles bool
	revealed  bool // a PDU has been sent with that seed
}

// leastTimeslots holds both kinds of ISCH, which a receiver needs.
const leastTimeslots = 4

// slotState is what a slot's last bursts have said.
type slotState struct {
	last  Link    // of the last burst
	state PDUType // for a PDU that does not change it

	sync   EncryptionSync
	unsent bool // sync was given, and no 2V has carried it
	cycle  int  // 4V bursts since the cycle began
}

// Encode appends the timeslots that e completes to dst, upright. It reads only
// e.Message and e.Link. A damaged message is sent as a PDU that fails its check. An
// [EncryptionSync] or a [VoiceHeader] sets the ESS of the slot's voice bursts that
// have none. After an error nothing has been sent, and the TDMAEncoder can go on.
func (enc *TDMAEncoder) Encode(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	if e.Link.Reassembled {
		return dst, nil
	}
	if err := checkTDMA(&e); err != nil {
		return dst, err
	}
	pieces, err := piecesOf(e.Message, FormFACCH)
	if err != nil {
		return dst, fmt.Errorf("p25: %s: %w", e.Message.Type(), err)
	}
	if pieces == nil {
		return enc.put(dst, e)
	}
	for _, e.Message = range pieces { // only the first can fail
		if dst, err = enc.put(dst, e); err != nil {
			break
		}
		e.Link.Burst = 0
	}
	return dst, err
}

// checkTDMA tests the Link of e, and gives it a slot.
func checkTDMA(e *Event) error {
	link := &e.Link
	switch {
	case e.Message == nil:
		return errors.New("p25: no message")
	case link.Form != FormAuto && !link.Form.TDMA():
		return fmt.Errorf("p25: %v is not a form of Phase 2", link.Form)
	case link.Slot > 2 || link.Burst > superframe || link.Superframe >= ultraframe/superframe || link.Use > UseControl:
		return fmt.Errorf("p25: slot %d, burst %d, superframe %d or use %d is above its limit of 2, 12, 3 or 3", link.Slot, link.Burst, link.Superframe, link.Use)
	case link.Burst == 0:
		link.Slot = max(link.Slot, 1)
	case link.Slot == 0:
		link.Slot = slotOf(int(link.Burst - 1))
	case link.Slot != slotOf(int(link.Burst-1)):
		return fmt.Errorf("p25: burst %d is not in slot %d", link.Burst, link.Slot)
	}
	return link.Seed().check()
}

func (enc *TDMAEncoder) put(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	form, block, ess, err := splitBurst(e.Message)
	if _, ok := e.Message.(EncryptionSync); ok {
		form = FormESS
	}
	switch {
	case err == nil && form == FormAuto:
		return enc.putMessage(dst, e)
	case err != nil:
		return dst, fmt.Errorf("p25: %s: %w", e.Message.Type(), err)
	case e.Link.Form != FormAuto && e.Link.Form != form:
		return dst, fmt.Errorf("p25: %s has form %v, not %v", e.Message.Type(), form, e.Link.Form)
	}
	dst = enc.closePDU(dst)
	e.Link.Form, e.Link.Scrambled = form, true
	s := &enc.slots[e.Link.Slot-1]
	if form == FormESS {
		s.sync, s.unsent, s.last = e.Message.(EncryptionSync), true, e.Link
		return dst, nil
	}
	if form != FormData {
		block = s.voiceBody(form, block, ess)
	}
	dst = enc.send(dst, e.Link, block)
	s.state = PDUActive
	return dst, nil
}

// voiceBody returns the frames of block with their piece of the encryption sync.
func (s *slotState) voiceBody(form Form, block, ess []byte) []byte {
	piece := min(s.cycle, cycleBursts-2)
	s.cycle++
	if form == Form2V {
		piece, s.cycle, s.unsent = cycleBursts-1, 0, false
	}
	if len(ess) == 0 {
		sync := cmp.Or(s.sync, EncryptionSync{Algorithm: AlgorithmClear})
		data, _ := marshalData(FormESS, sync) // any values fit
		coded := EncodeESS([encryptionSyncOctets]byte(data))
		ess = coded[piece*essPieceBits/8:][:form.essOctets()]
	}
	return slices.Concat(block[:essStart/8], ess, block[essStart/8:])
}

// putMessage adds e to the open PDU, or starts another.
func (enc *TDMAEncoder) putMessage(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	link := &e.Link
	_, damaged := e.Message.(Damaged)
	if link.Form == FormAuto || damaged && link.Form.code() == nil {
		link.Form = FormFACCH
		if link.Burst > firstSACCH {
			link.Form = FormSACCH
		}
	}
	if damaged {
		pdu := make([]byte, blocksLength(link.Form, nil)) // zeros fail the CRC
		return enc.send(enc.closePDU(dst), *link, pdu), nil
	}
	if !enc.joins(e) {
		if link.PDU == PDUAuto {
			link.PDU, link.Offset = usualPDU(e.Message, link.Form, cmp.Or(enc.slots[link.Slot-1].state, PDUIdle)), noVoice
		}
		if _, err := MarshalPDU([]Event{e}); err != nil {
			return dst, err
		}
		dst = enc.closePDU(dst)
	}
	enc.open = append(enc.open, e)
	if !link.More {
		dst = enc.closePDU(dst)
	}
	return dst, nil
}

// joins reports whether e belongs in the open PDU, and fits.
func (enc *TDMAEncoder) joins(e Event) bool {
	if len(enc.open) == 0 {
		return false
	}
	a, b := enc.open[0].Link, e.Link
	if a.Form != b.Form || a.Slot != b.Slot || b.Burst != 0 && a.Burst != b.Burst || b.PDU != PDUAuto && a.PDU != b.PDU {
		return false
	}
	_, err := MarshalPDU(append(enc.open, e))
	return err == nil
}

func (enc *TDMAEncoder) closePDU(dst []bitbuf.Buffer) []bitbuf.Buffer {
	if len(enc.open) == 0 {
		return dst
	}
	pdu, _ := MarshalPDU(enc.open) // each message was tried as it came
	link, first := enc.open[0].Link, enc.open[0].Message
	enc.open = enc.open[:0]
	dst = enc.send(dst, link, pdu)
	enc.revealed = enc.revealed || link.Scrambled

	s := &enc.slots[link.Slot-1]
	switch link.PDU {
	case PDUPTT:
		header, _ := first.(VoiceHeader)
		s.state, s.cycle, s.sync = PDUActive, 0, EncryptionSync{header.Algorithm, header.Key, header.MI}
	case PDUEndPTT, PDUIdle:
		s.state, s.cycle = PDUIdle, 0
	case PDUActive, PDUHangtime:
		s.state = link.PDU
	}
	return dst
}

// suits reports whether a burst with this link can go in the timeslot index.
func (l *Link) suits(index int) bool {
	if l.Burst != 0 {
		return index == int(l.Burst-1)
	}
	return slotOf(index) == l.Slot && (l.Form == FormLCCH || (l.Form == FormSACCH) == (index >= firstSACCH))
}

// send appends a burst, after empty PDUs up to its timeslot.
func (enc *TDMAEncoder) send(dst []bitbuf.Buffer, link Link, data []byte) []bitbuf.Buffer {
	if link.Scrambled {
		enc.revealed = enc.revealed && link.Seed() == enc.seed
		enc.seed, enc.scrambles = link.Seed(), true
	}
	enc.slots[link.Slot-1].last = link
	for !link.suits(enc.place % superframe) {
		if enc.sent == 0 {
			enc.place++
		} else {
			dst = enc.sendEmpty(dst)
		}
	}
	if link.Burst != 0 {
		enc.place = int(link.Superframe)*superframe + enc.place%superframe
	}
	return enc.appendTimeslot(dst, link, data)
}

// sendEmpty appends a PDU that changes nothing.
func (enc *TDMAEncoder) sendEmpty(dst []bitbuf.Buffer) []bitbuf.Buffer {
	index := enc.place % superframe
	s := &enc.slots[slotOf(index)-1]
	link := Link{Form: FormFACCH, Scrambled: enc.scrambles, WACN: enc.seed.WACN, System: enc.seed.System, NAC: enc.seed.NAC}
	state := cmp.Or(s.state, PDUIdle)
	switch {
	case s.last.Form == FormLCCH:
		link, state = Link{Form: FormLCCH, NAC: s.last.NAC}, PDUSignal
	case index >= firstSACCH:
		link.Form = FormSACCH
	}
	enc.revealed = enc.revealed || link.Scrambled
	pdu := sealPDU(link, pduHeader(state, noVoice), padding(link.Form, link.Form.macOctets()))
	return enc.appendTimeslot(dst, link, pdu)
}

func (enc *TDMAEncoder) appendTimeslot(dst []bitbuf.Buffer, link Link, data []byte) []bitbuf.Buffer {
	index := enc.place % superframe
	h := ISCH{Index: uint8(index), Superframe: uint8(enc.place / superframe), Use: link.Use, Flag: link.Flag}
	if link.Burst == 0 && link.Form == FormLCCH {
		h.Use = UseControl
	}
	var b bitbuf.Buffer
	b.AppendUint(EncodeISCH(h), ISCHBits)
	_ = EncodeBurst(&b, Burst{link.Form, link.Scrambled, NewPayload(data)}, link.Seed(), index) // all was checked before
	enc.place, enc.sent = (enc.place+1)%ultraframe, min(enc.sent+1, leastTimeslots)
	return append(dst, b)
}

// Flush appends the PDU that is open, and whatever a receiver needs to read all
// that was sent: silence to carry an encryption sync, and empty PDUs that show the
// superframe and the seed.
func (enc *TDMAEncoder) Flush(dst []bitbuf.Buffer) []bitbuf.Buffer {
	dst = enc.closePDU(dst)
	for i := range enc.slots {
		for s := &enc.slots[i]; s.unsent; {
			e := Event{Message: Voice4{AMBE: [...]AMBE{silentAMBE, silentAMBE, silentAMBE, silentAMBE}}, Link: s.last}
			if s.cycle >= cycleBursts-1 {
				e.Message = Voice2{AMBE: [...]AMBE{silentAMBE, silentAMBE}}
			}
			e.Link.Form, e.Link.Burst = FormAuto, 0
			dst, _ = enc.put(dst, e) // silence always fits
		}
	}
	for enc.sent > 0 && enc.sent < leastTimeslots || enc.scrambles && !enc.revealed {
		dst = enc.sendEmpty(dst)
	}
	return dst
}
