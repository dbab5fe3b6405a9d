package p25

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Marshal returns the blocks of m in the given form, joined, with their CRCs. A
// TSBK has its last-block bit set. It is the inverse of [Parse]. The error names
// a field that does not fit, or that the form lacks. A Phase 2 message gets a PDU
// to itself.
func Marshal(form Form, m Message) ([]byte, error) {
	_, blocks, err := marshalAny(form, m)
	return blocks, err
}

// marshalAny also returns the form that FormAuto came to.
func marshalAny(form Form, m Message) (Form, []byte, error) {
	if m == nil {
		return form, nil, errors.New("p25: no message")
	}
	first, last := form, form
	if form == FormAuto {
		first, last = FormTSBK, lastForm
	}
	err := layout.ErrNoLayout
	for f := first; f <= min(last, lastForm); f++ {
		blocks, formErr := marshal(f, m)
		if formErr == nil {
			return f, blocks, nil
		}
		if errors.Is(err, layout.ErrNoLayout) && !errors.Is(formErr, layout.ErrNoLayout) {
			form, err = f, formErr
		}
		// Report a fault in a trunking message. Falling back to link control would
		// send it in a terminator, which ends a call.
		if f == FormMBT && !errors.Is(err, layout.ErrNoLayout) {
			break
		}
	}
	return form, nil, fmt.Errorf("p25: %s in form %v: %w", m.Type(), form, err)
}

func marshal(form Form, m Message) ([]byte, error) {
	if form.code() != nil {
		return marshalPDU([]Event{{Message: m, Link: Link{Form: form}}})
	}
	if blocks, ok, err := marshalVoice(form, m); ok {
		return blocks, err
	}
	data, err := marshalData(form, m)
	if err != nil {
		return nil, err
	}
	switch form {
	case FormTSBK, FormInbound:
		if data[0]&lastBit != 0 {
			return nil, errors.New("the last-block bit belongs to the link, and must be clear")
		}
		data[0] |= lastBit
		return withCRC16(data), nil
	case FormPacket:
		blocks := withCRC16(data)
		if Block(blocks).opensMBT() {
			return nil, errors.New("these values would be read as a multi-block trunking packet")
		}
		return blocks, nil
	case FormMBT:
		return appendCRC32(withCRC16(data[:headerOctets]), data[headerOctets:]), nil
	default:
		return data, nil
	}
}

// marshalVoice handles the messages that have no layout table, if form is theirs.
func marshalVoice(form Form, m Message) (blocks []byte, ok bool, err error) {
	switch m := m.(type) {
	case LDU1:
		if m.LinkControl == nil {
			m.LinkControl = GroupVoice{}
		}
		if blocks, err = marshalData(FormTDULC, m.LinkControl); errors.Is(err, layout.ErrNoLayout) {
			err = fmt.Errorf("this %s cannot be link control", m.LinkControl.Type())
		}
		return blocks, form == FormLDU1, err
	case LDU2:
		return m.encryptionSync(), form == FormLDU2, nil
	case Terminator:
		return nil, form == FormTDU, nil
	default:
		own, blocks, _, err := splitBurst(m)
		return blocks, form == own, err
	}
}

var errSpareLength = errors.New("spare does not agree with the length of the message")

// marshalData returns a message without its CRCs.
func marshalData(form Form, m Message) ([]byte, error) {
	if m, ok := m.(Unknown); ok {
		return m.marshal(form)
	}
	err := layout.ErrNoLayout
	for _, t := range form.layouts() {
		bits, tableErr := t.Marshal(m)
		if tableErr != nil {
			if errors.Is(err, layout.ErrNoLayout) {
				err = tableErr
			}
			continue
		}
		data := make([]byte, maxMessage)
		bits.PutBytes(data)
		n := dataLength(form, data)
		if n < 0 || !allZero(data[n:]) {
			return nil, errSpareLength
		}
		return data[:n], nil
	}
	return nil, err
}

// dataLength is blocksLength without the CRCs.
func dataLength(form Form, data []byte) int {
	n := blocksLength(form, data)
	switch form {
	case FormTSBK, FormInbound, FormPacket:
		return headerOctets
	case FormMBT:
		return n - crc16Octets - crc32Octets
	default:
		return n
	}
}

func (m Unknown) marshal(form Form) ([]byte, error) {
	data := m.Data.Bytes()
	fits := func(f Form) bool { return len(data) == dataLength(f, data) }
	switch forms := []Form{FormTSBK, FormMBT, FormTDULC, FormLC, FormInbound}; {
	case !slices.ContainsFunc(forms, fits):
		return nil, fmt.Errorf("a TSBK has 10 octets of data, link control 9, and a multi-block packet what its header says; not %d", len(data))
	case !slices.Contains(forms, form) || !fits(form):
		return nil, layout.ErrNoLayout
	}
	if read := unknown(form, data); m != read && m != (Unknown{Data: m.Data}) {
		return nil, fmt.Errorf("opcode, mfid and protected differ from the data, which has %d, %d and %v", read.Opcode, read.MFID, read.Protected)
	}
	return data, nil
}
