package p25

import (
	"encoding/binary"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Message is one of the message structs of this package, by value. Use a type
// switch; later releases may add types.
type Message interface {
	// Type returns the name of the message's type, such as "group_grant".
	Type() string
	// String returns the type and the fields on one line.
	String() string
	message()
}

// Unknown is a message that has no known layout, or that is encrypted.
//
//trunkcodec:message unknown
type Unknown struct {
	// Opcode, MFID and Protected repeat what Data says, and may be left zero in
	// a new message.
	Opcode    uint8 `json:"opcode"`
	MFID      MFID  `json:"mfid"`
	Protected bool  `json:"protected"`

	// Data is the whole message without its CRCs: 10 octets of a TSBK, with the
	// last-block bit clear; 18, 30 or 42 of a multi-block packet; or 9 of link control.
	// In Phase 2 it is one MAC message, whose whole first octet is Opcode; the rest of
	// a PDU, where the length cannot be told; or all of one that cannot be read.
	Data Payload `json:"data"`
}

// Damaged stands for a block that failed its check.
//
//trunkcodec:message damaged
type Damaged struct{}

// Flags in the first octet of a message, above its opcode.
const (
	lastBit      = 0x80 // TSBK: no block follows in this frame
	protectedBit = 0x40 // TSBK: the rest is encrypted
	secretBit    = 0x80 // link control: the rest is encrypted
	implicitBit  = 0x40 // link control: no MFID is sent
	opcodeMask   = 0x3F

	protectedSAP = 0x3F // of a multi-block packet that is encrypted
)

// Parse returns the message in blocks, which are those of [Event.Blocks], joined.
// It does not test their CRCs, and gives [Damaged] if their length is wrong for
// the form. An LDU comes back with no Voice. For FormPacket it reads the header.
// For a Phase 2 PDU it gives the first message, and [ParsePDU] all.
func Parse(form Form, blocks []byte) Message {
	if len(blocks) != blocksLength(form, blocks) {
		return Damaged{}
	}
	var data [maxMessage]byte
	switch form {
	case FormTSBK, FormInbound:
		copy(data[:], blocks[:headerOctets])
		data[0] &^= lastBit
		return parse(form, data[:headerOctets])
	case FormMBT:
		copy(data[:], blocks[:headerOctets])
		n := copy(data[headerOctets:], blocks[blockOctets:len(blocks)-crc32Octets])
		return parse(form, data[:headerOctets+n])
	case FormPacket:
		return parse(form, blocks[:headerOctets])
	case FormTDULC, FormLC, FormHDU, FormESS:
		return parse(form, blocks)
	case FormFACCH, FormSACCH, FormLCCH:
		return appendContents(nil, Event{Link: Link{Form: form}}, blocks)[0].Message
	case Form4V, Form2V:
		return parseFrames(blocks)
	case FormData:
		return parseBody(form, blocks)
	case FormLDU1:
		return LDU1{LinkControl: parse(FormTDULC, blocks)}
	case FormLDU2:
		return parseEncryptionSync([encryptionSyncOctets]byte(blocks))
	case FormTDU:
		return Terminator{}
	default:
		return Damaged{}
	}
}

// blocksLength returns how long blocks should be, or -1 if no length is right.
func blocksLength(form Form, blocks []byte) int {
	switch form {
	case FormMBT:
		if len(blocks) < blockOctets || !Block(blocks).opensMBT() {
			return -1
		}
		return (1 + Block(blocks).following()) * blockOctets
	case FormTSBK, FormInbound, FormPacket:
		return blockOctets
	case FormTDULC, FormLDU1, FormLC:
		return linkControlOctets
	case FormLDU2, FormESS:
		return encryptionSyncOctets
	case FormFACCH, FormSACCH, FormLCCH:
		return (form.pduBits() + 7) / 8
	case Form4V, Form2V:
		return form.frames() * ambeOctets
	case FormData:
		return bodyOctets
	case FormHDU:
		return voiceHeaderOctets
	default:
		return 0
	}
}

func (f Form) layouts() []*table {
	switch f {
	case FormTSBK:
		return tsbkLayouts
	case FormMBT:
		return mbtLayouts
	case FormTDULC, FormLC:
		return linkControlLayouts
	case FormInbound:
		return inboundLayouts
	case FormESS:
		return essLayouts
	case FormPacket:
		return packetLayouts
	case FormHDU:
		return headerLayouts
	default:
		return nil
	}
}

// parse reads a message without its CRCs.
func parse(form Form, data []byte) Message {
	bits := layout.FromBytes(data)
	for _, t := range form.layouts() {
		if m, ok := t.Parse(bits); ok {
			return m
		}
	}
	return unknown(form, data)
}

func unknown(form Form, data []byte) Unknown {
	m := Unknown{Opcode: data[0] & opcodeMask, MFID: MFID(data[1]), Data: NewPayload(data)}
	switch form {
	case FormTSBK, FormInbound:
		m.Protected = data[0]&protectedBit != 0
	case FormMBT:
		m.Opcode, m.MFID, m.Protected = data[7]&opcodeMask, MFID(data[2]), data[1]&protectedSAP == protectedSAP
	default:
		m.Protected = data[0]&secretBit != 0
		if m.Protected || data[0]&implicitBit != 0 {
			m.MFID = 0
		}
	}
	return m
}

func parseEncryptionSync(b [encryptionSyncOctets]byte) LDU2 {
	return LDU2{MI: MI(b[:]), Algorithm: Algorithm(b[9]), Key: binary.BigEndian.Uint16(b[10:])}
}

func (m LDU2) encryptionSync() []byte {
	return binary.BigEndian.AppendUint16(append(m.MI[:], byte(m.Algorithm)), m.Key)
}
