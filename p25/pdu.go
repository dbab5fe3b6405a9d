package p25

import (
	"bytes"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// PDUType is the type of a Phase 2 MAC PDU, which tells the state of its slot.
type PDUType uint8

// The types. Each is one more than the number sent. A decoder gives PDUAuto only
// where there is no PDU to read.
const (
	PDUAuto     PDUType = 0 // whichever suits the message and the slot
	PDUSignal   PDUType = 1 // messages of a control channel
	PDUPTT      PDUType = 2 // a VoiceHeader: a transmission starts
	PDUEndPTT   PDUType = 3 // a CallTermination: the slot is released
	PDUIdle     PDUType = 4 // messages, while the slot has no call
	PDUActive   PDUType = 5 // messages, during a call
	PDUHangtime PDUType = 7 // messages, while the slot is held for a reply
)

var pduNames = []string{"auto", "signal", "ptt", "end_ptt", "idle", "active", "reserved_5", "hangtime", "reserved_7"}

// String returns the name of the type in lower case, such as "end_ptt".
func (t PDUType) String() string { return layout.Name(pduNames, t) }

// MarshalText returns the name that String gives.
func (t PDUType) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (t *PDUType) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(t, "pdu", pduNames, text)
}

// hasList reports whether a PDU holds a list of messages.
func (t PDUType) hasList() bool {
	return t == PDUSignal || t == PDUIdle || t == PDUActive || t == PDUHangtime
}

// layout returns the layout of a PDU that is one message, or nil.
func (t PDUType) layout() *table {
	switch t {
	case PDUPTT:
		return pttLayout
	case PDUEndPTT:
		return endPTTLayout
	default:
		return nil
	}
}

const (
	maxPDUOctets = 23
	nacBits      = 12

	// The header is the type, the offset and these.
	pduReserved  = 0x02
	pduProtected = 0x01

	noVoice = 7 // the offset of a slot that has none

	// wrappedHeader is the header of a radio's own PDU within the site's.
	wrappedHeader = 0x80
)

var crc12 = fec.NewCRC(0x1897)

func (f Form) crc() *fec.CRC {
	if f == FormLCCH {
		return crc16
	}
	return crc12
}

// pduBits returns the length of a PDU, and checkedBits that without its CRC.
func (f Form) pduBits() int     { return f.code().k * hexbit }
func (f Form) checkedBits() int { return f.pduBits() - f.crc().Width() }

// macOctets returns the room for messages in a PDU.
func (f Form) macOctets() int {
	if f == FormLCCH {
		return (f.checkedBits()-nacBits)/8 - 1
	}
	return f.checkedBits()/8 - 1
}

func pduCRC(form Form, pdu []byte) uint64 {
	n, crc := form.checkedBits(), form.crc()
	rem := crc.Bytes(0, pdu[:n/8])
	if n%8 != 0 {
		rem = crc.Bits(rem, uint64(pdu[n/8]>>4), 4)
	}
	return rem ^ (1<<crc.Width() - 1)
}

func validPDU(form Form, pdu []byte) bool {
	return pduCRC(form, pdu) == bitbuf.FromBytes(pdu).Uint(form.checkedBits(), form.crc().Width())
}

// ParsePDU appends an event for each message of a Phase 2 MAC PDU, which is the
// block of a FormFACCH, FormSACCH or FormLCCH. It gives one [Damaged] event if the
// length or the CRC is wrong. The first event has the block.
func ParsePDU(dst []Event, form Form, pdu []byte) []Event {
	return appendPDU(dst, Event{Link: Link{Form: form}}, pdu, true)
}

// appendPDU is ParsePDU for events that start as e. Without check it ignores the CRC.
func appendPDU(dst []Event, e Event, pdu []byte, check bool) []Event {
	form, first := e.Link.Form, len(dst)
	switch {
	case form.code() == nil || len(pdu) != blocksLength(form, nil):
		e.settle(false)
		return append(dst, e)
	case check && !validPDU(form, pdu):
		e.settle(false)
		dst = append(dst, e)
	default:
		e.Check = bitbuf.CheckOK
		dst = appendContents(dst, e, pdu)
	}
	for i := first + 1; i < len(dst); i++ {
		dst[i-1].Link.More, dst[i].Corrected = true, 0
	}
	dst[first].addBlock(pdu, 0)
	return dst
}

func appendContents(dst []Event, e Event, pdu []byte) []Event {
	link, header := &e.Link, pdu[0]
	link.PDU, link.Offset, link.Reserved = PDUType(header>>5+1), header>>2&noVoice, header&pduReserved != 0
	if link.Form == FormLCCH {
		link.NAC = NAC(bitbuf.FromBytes(pdu).Uint(link.Form.checkedBits()-nacBits, nacBits))
	}
	contents := pdu[1:][:link.Form.macOctets()]
	switch protected := header&pduProtected != 0; {
	case protected || !link.PDU.hasList() && link.PDU.layout() == nil:
		e.Message = Unknown{Protected: protected, Data: NewPayload(contents)}
		return append(dst, e)
	case !link.PDU.hasList():
		bits := layout.FromBytes(pdu[:1+len(contents)])
		bits.SetUint(0, 8, 0)
		e.Message, _ = link.PDU.layout().Parse(bits)
		return append(dst, e)
	case link.Form == FormSACCH && isWrapped(contents):
		link.Wrapped, contents = true, contents[1:][:FormFACCH.macOctets()]
	}
	return appendList(dst, e, contents)
}

// isWrapped reports whether the contents of a SACCH are a whole PDU from a radio,
// as Harris sites send a position. Its header looks like a vendor's opcode.
func isWrapped(contents []byte) bool {
	return contents[0] == wrappedHeader && MFID(contents[1]) != MFIDMotorola && MFID(contents[2]) == MFIDHarris &&
		contents[len(contents)-1]&0xF == 0 && validPDU(FormFACCH, contents)
}

// appendList appends e for each message of a list.
func appendList(dst []Event, e Event, rest []byte) []Event {
	for first := len(dst); len(rest) > 0; {
		if len(dst) > first && bytes.Equal(rest, padding(e.Link.Form, len(rest))) {
			break
		}
		if allZero(rest) {
			e.Message = Null{}
			return append(dst, e)
		}
		length, l := measure(rest)
		if length == 0 {
			length = len(rest)
		}
		if l != nil {
			dst = l.appendMessages(dst, e, rest[:length])
		} else {
			e.Message = unknownMAC(rest[:length])
			dst = append(dst, e)
		}
		rest = rest[length:]
	}
	return dst
}

// padding returns the n octets that usually end a list.
func padding(form Form, n int) []byte {
	if form != FormLCCH || n < fill.least {
		return make([]byte, n, maxMACOctets)
	}
	return append([]byte{fill.opcode, byte(n)}, bytes.Repeat([]byte{fillOctet}, n-fill.least)...)
}
