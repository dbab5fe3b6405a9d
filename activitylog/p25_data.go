package activitylog

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/p25"
)

const (
	p25OpcodeMask  = 0x3F
	p25BlockOctets = 12
	p25CRCOctets   = 2
	p25MaxBlocks   = 4 // a multi-block header and three of data
)

// p25Field is a data field: "opcode,blocks". The format has only outbound trunking
// blocks, so any others follow their slot, or 0, and their form: "40,1/LCCH/1C40…".
type p25Field struct {
	form   p25.Form // FormAuto for the format's own
	slot   uint8
	octets []byte
}

// p25Forms are the forms that a data field may name.
var p25Forms = []p25.Form{p25.FormHDU, p25.FormLC, p25.FormTDULC, p25.FormInbound, p25.FormFACCH, p25.FormSACCH, p25.FormLCCH}

// p25Envelope reads a TSBK, or the header of a multi-block packet.
func p25Envelope(octets []byte) (opcode uint8, standard bool) {
	opcode, mfid := octets[0], octets[1]
	if len(octets) > p25BlockOctets {
		opcode, mfid = octets[7], octets[2]
	}
	return opcode & p25OpcodeMask, mfid <= 1
}

// p25FieldOf returns the field of an event that has a message. A Phase 2 message
// gets a PDU to itself, so that each line stands alone.
func p25FieldOf(e *p25.Event) (f p25Field, ok bool) {
	f = p25Field{e.Link.Form, e.Link.Slot, slices.Concat(e.Blocks()...)}
	switch {
	case f.form == p25.FormTSBK, f.form == p25.FormMBT:
		f.form = p25.FormAuto
	case f.form == p25.FormLDU1:
		f.form = p25.FormLC
	case f.form.TDMA():
		alone := p25.Event{Message: e.Message, Link: e.Link}
		alone.Link.Length = 0
		f.octets, _ = p25.MarshalPDU([]p25.Event{alone}) // none for a message that was never on the air
	}
	return f, len(f.octets) > 0
}

// event returns the event of a field that names its form.
func (f p25Field) event() p25.Event {
	e := p25.Event{Check: bitbuf.CheckOK, Message: p25.Parse(f.form, f.octets), Link: p25.Link{Form: f.form}}
	switch {
	case f.form.TDMA():
		e = p25.ParsePDU(nil, f.form, f.octets)[0]
	case f.form == p25.FormInbound && (len(f.octets) != p25BlockOctets || !p25.Block(f.octets).Valid()):
		e.Check, e.Message = bitbuf.CheckFailed, p25.Damaged{}
	default:
		_ = e.SetRaw([]string{hex.EncodeToString(f.octets)}) // Parse has tested the length
	}
	e.Link.Slot = f.slot
	return e
}

// p25Data returns the text of a field.
func p25Data(f p25Field) string {
	if len(f.octets) == 0 {
		return ""
	}
	opcode, _ := p25Envelope(f.octets)
	if f.form == p25.FormAuto {
		return fmt.Sprintf("%02X,%X", opcode, f.octets)
	}
	form, digits := strings.ToUpper(f.form.String()), fmt.Sprintf("%X", f.octets)
	switch {
	case f.form == p25.FormHDU:
		opcode = 0
	case f.form.TDMA():
		opcode, digits = f.event().Link.Opcode, digits[:len(digits)-1]
	}
	return fmt.Sprintf("%02X,%d/%s/%s", opcode, f.slot, form, digits)
}

// parseP25Data is the inverse of p25Data. The blocks give the opcode again, and
// better: the format's description has TDA as 34.
func parseP25Data(text string) (f p25Field, err error) {
	opcode, digits, _ := strings.Cut(text, ",")
	_, ok := parseNumbers([]string{opcode}, 16, 8)
	if parts := strings.Split(digits, "/"); len(parts) > 1 {
		if !ok || len(parts) != 3 || !f.parse(parts[0], parts[1], parts[2]) {
			return f, fmt.Errorf("data field %.60q is not a P25 opcode and a slot/form/block", text)
		}
		return f, nil
	}
	f.octets, err = hex.DecodeString(digits)
	n := len(f.octets)
	whole := n > 0 && n%p25BlockOctets == 0 && n <= p25MaxBlocks*p25BlockOctets
	if !ok || err != nil || !whole && n != p25BlockOctets-p25CRCOctets {
		return f, fmt.Errorf("data field %.40q is not a P25 opcode and one to four blocks of 24 hex digits", text)
	}
	return f, nil
}

func (f *p25Field) parse(slot, form, digits string) bool {
	if f.form.UnmarshalText([]byte(form)) != nil || !slices.Contains(p25Forms, f.form) {
		return false
	}
	number := slices.Index([]string{"0", "1", "2"}, slot)
	e := p25.Event{Link: p25.Link{Form: f.form}}
	if e.SetRaw([]string{digits}) != nil || number < 0 || number > 0 && !f.form.TDMA() {
		return false
	}
	f.slot, f.octets = uint8(number), e.Blocks()[0]
	return true
}

func replayP25(dst []Record, at time.Duration, e Entry) ([]Record, error) {
	damaged := p25.Event{Check: bitbuf.CheckFailed, Message: p25.Damaged{}, Link: p25.Link{Form: p25.FormTSBK}}
	if e.Kind == receiveError.Kind && e.Data == "" {
		return appendRecords(dst, at, damaged), nil
	}
	f, err := parseP25Data(e.Data)
	if err != nil {
		return dst, err
	}
	var events []p25.Event
	if f.form == p25.FormAuto {
		events, err = new(p25.Decoder).DecodeHex(nil, hex.EncodeToString(f.octets))
	} else {
		events = append(events, f.event())
	}
	if e.Kind == receiveError.Kind && (len(events) != 1 || events[0].Check != bitbuf.CheckFailed) {
		return appendRecords(dst, at, damaged), nil
	}
	return appendRecords(dst, at, events...), err
}
