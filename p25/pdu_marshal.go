package p25

import (
	"errors"
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// MarshalPDU is the inverse of [ParsePDU]: it returns the PDU that holds the
// messages of events. The first one's Link gives the form and the header.
func MarshalPDU(events []Event) ([]byte, error) {
	for _, e := range events {
		if e.Message == nil {
			return nil, errors.New("p25: no message")
		}
	}
	if len(events) == 0 || events[0].Link.Form.code() == nil {
		return nil, errors.New("p25: a PDU needs a message of form facch, sacch or lcch")
	}
	pdu, err := marshalPDU(events)
	if err != nil {
		return nil, fmt.Errorf("p25: %s in form %v: %w", events[len(events)-1].Message.Type(), events[0].Link.Form, err)
	}
	return pdu, nil
}

func marshalPDU(events []Event) ([]byte, error) {
	link := events[0].Link
	if link.PDU == PDUAuto {
		link.PDU, link.Offset = usualPDU(events[0].Message, link.Form, PDUIdle), noVoice
	}
	switch {
	case int(link.PDU) >= len(pduNames):
		return nil, fmt.Errorf("there is no pdu type %d", link.PDU)
	case link.Offset > noVoice:
		return nil, fmt.Errorf("offset %d does not fit in 3 bits", link.Offset)
	case link.NAC > maxNAC:
		return nil, fmt.Errorf("nac %d does not fit in 12 bits", link.NAC)
	case link.Wrapped && (link.Form != FormSACCH || !link.PDU.hasList()):
		return nil, errors.New("only the messages of a sacch can be wrapped")
	}
	header := pduHeader(link.PDU, link.Offset)
	if link.Reserved {
		header |= pduReserved
	}
	if m, ok := events[0].Message.(Unknown); ok && m.Protected {
		header |= pduProtected
	}
	contents, err := marshalContents(events, link, header&pduProtected != 0)
	return sealPDU(link, header, contents), err
}

func pduHeader(t PDUType, offset uint8) byte { return byte(t-1)<<5 | offset<<2 }

// sealPDU returns a PDU with its CRC.
func sealPDU(link Link, header byte, contents []byte) []byte {
	form := link.Form
	pdu := make([]byte, blocksLength(form, nil))
	pdu[0] = header
	copy(pdu[1:], contents)
	if form == FormLCCH {
		bitbuf.FromBytes(pdu).SetUint(form.checkedBits()-nacBits, nacBits, uint64(link.NAC))
	}
	bitbuf.FromBytes(pdu).SetUint(form.checkedBits(), form.crc().Width(), pduCRC(form, pdu))
	return pdu
}

// usualPDU returns the type of PDU for m, on a slot that is in a given state.
func usualPDU(m Message, form Form, state PDUType) PDUType {
	switch m.(type) {
	case VoiceHeader:
		return PDUPTT
	case CallTermination:
		return PDUEndPTT
	case GroupVoice, PatchVoice, UnitVoice, TelephoneVoice:
		return PDUActive
	}
	if form == FormLCCH {
		return PDUSignal
	}
	return state
}

var errPDUFull = errors.New("the PDU has no room for it")

func marshalContents(events []Event, link Link, protected bool) ([]byte, error) {
	room := link.Form.macOctets()
	opaque, isUnknown := events[0].Message.(Unknown)
	switch {
	case link.Wrapped:
		list, err := marshalList(events, FormFACCH)
		return sealPDU(Link{Form: FormFACCH}, wrappedHeader, list), err
	case link.PDU.hasList() && !protected:
		return marshalList(events, link.Form)
	case len(events) > 1, isUnknown && len(opaque.Data.Bytes()) > room:
		return nil, errPDUFull
	case isUnknown:
		return opaque.Data.Bytes(), nil
	case link.PDU.layout() == nil:
		return nil, fmt.Errorf("a PDU of type %v holds only an unknown message", link.PDU)
	}
	pdu, err := marshalTable(link.PDU.layout(), events[0].Message, 1+room)
	if err != nil {
		return nil, err
	}
	return pdu[1:], nil
}

func marshalList(events []Event, form Form) (list []byte, err error) {
	room := form.macOctets()
	for len(events) > 0 {
		n := 1
		for n < len(events) && events[n].Link.Continues {
			n++
		}
		var data []byte
		switch m := events[0].Message.(type) {
		case Null:
			data = make([]byte, max(1, room-len(list)))
		case Unknown:
			data, err = m.marshalMAC(room - len(list))
		default:
			data, err = marshalMAC(events[:n])
		}
		if err != nil {
			return nil, err
		}
		list = append(list, data...)
		if len(list) > room {
			return nil, errPDUFull
		}
		events = events[n:]
	}
	return append(list, padding(form, room-len(list))...), nil
}

// marshalMAC returns the data of m. If its length cannot be told it takes all the room.
func (m Unknown) marshalMAC(room int) ([]byte, error) {
	data := m.Data.Bytes()
	if len(data) == 0 {
		return nil, errors.New("data is empty")
	}
	if read := unknownMAC(data); m != read && m != (Unknown{Data: m.Data}) {
		return nil, fmt.Errorf("opcode, mfid and protected differ from the data, which has %d, %d and false", read.Opcode, read.MFID)
	}
	if length, _ := measure(data); length != len(data) {
		data = append(data, make([]byte, max(0, room-len(data)))...)
	}
	return data, nil
}
