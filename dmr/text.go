package dmr

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// TextFormat is the way in which a text message is packed.
type TextFormat uint8

// The formats of a TextMessage.
const (
	TextStandard  TextFormat = iota // UDP port 5016
	TextMotorola                    // UDP port 4007
	TextHytera                      // short data that holds UTF-16 under the label of BCD
	TextShortData                   // short data in the encoding that it states; sent as UTF-8
	TextUnified                     // Tier III unified data; sent as UTF-16, 23 characters at most
)

var textFormatNames = []string{"standard", "motorola", "hytera", "short_data", "unified"}

// String returns the name of the format.
func (f TextFormat) String() string { return layout.Name(textFormatNames, f) }

// MarshalText returns the name that String gives.
func (f TextFormat) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (f *TextFormat) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(f, "format", textFormatNames, text)
}

// TextMessage is a reassembled packet that holds text, for Group or else for
// Target. The text is from the air, and may hold any character but NUL.
//
//trunkcodec:message text_message
type TextMessage struct {
	Group     Group      `json:"group,omitzero"`
	Target    Unit       `json:"target,omitzero"`
	Source    Unit       `json:"source"`
	Text      string     `json:"text"`
	Format    TextFormat `json:"format"`
	Confirmed bool       `json:"confirmed,omitzero"`
}

const (
	// standardLead is what radios put before the text on the standard port.
	standardLead = "\x00\r\x00\n"

	// motorolaLead follows the length: a text message with no address, sequence
	// number 0, in UTF-16. A line break ends its empty subject.
	motorolaLead = "\xA0\x00\x80\x04\r\x00\n\x00"

	nul16 = "\x00\x00"
)

// The encodings of short data, and the contents of unified data, that are text.
const (
	encodingBCD     = 1
	encoding7Bit    = 2
	encodingLatin1  = 3
	encodingUTF8    = 18
	encodingUTF16   = 19
	encodingUTF16BE = 20
	encodingUTF16LE = 21
	encodingUTF32   = 22
	encodingUTF32BE = 23
	encodingUTF32LE = 24

	content7Bit  = 3
	content8Bit  = 4
	content16Bit = 7
)

// text returns the text message in p, if it holds one.
func (p *Packet) text() (TextMessage, bool) {
	m := TextMessage{Group: p.Group, Target: p.Target, Source: p.Source, Confirmed: p.Confirmed}
	ok := false
	switch {
	case p.SAP == SAPProprietary: // most often encrypted
	case p.Format == FormatPacket && p.SAP == SAPIP:
		if u, whole := p.udp(); whole {
			return portText(u.Parties, u.TargetPort, u.Data)
		}
	case p.Format == FormatShortData && p.Encoding == encodingBCD:
		m.Format = TextHytera
		m.Text, ok = hyteraText(p.Data)
	case p.Format == FormatShortData:
		m.Format = TextShortData
		m.Text, ok = encodedText(p.Encoding, p.Data)
	case p.Format == FormatUnified && p.Encoding <= content16Bit:
		encodings := [...]uint8{content7Bit: encoding7Bit, content8Bit: encodingLatin1, content16Bit: encodingUTF16BE}
		m.Format = TextUnified
		m.Text, ok = encodedText(encodings[p.Encoding], p.Data)
	}
	m.Text = untilNUL(m.Text)
	return m, ok
}

// portText returns the text message in the data of a datagram to port, if it holds one.
func portText(p Parties, port uint16, data []byte) (TextMessage, bool) {
	m := TextMessage{Group: p.Group, Target: p.Target, Source: p.Source, Confirmed: p.Confirmed}
	ok := false
	switch port {
	case standardPort:
		m.Text, ok = standardText(data), true
	case motorolaPort:
		m.Format = TextMotorola
		m.Text, ok = motorolaText(data)
	}
	m.Text = untilNUL(m.Text)
	return m, ok
}

// hyteraText reads two bytes of unknown meaning, then UTF-16LE that may end in NUL.
// The header calls it BCD, so it must not look like digits or other binary data.
func hyteraText(data []byte) (string, bool) {
	const lead = 2
	if len(data) <= lead || len(data)%2 != 0 {
		return "", false
	}
	text := untilNUL(utf16Text(data[lead:], binary.LittleEndian))
	if bytes.HasPrefix(data, []byte(nul16)) && bytes.HasSuffix(data, []byte(nul16)) {
		return text, true
	}
	const lastAlphabet = 0x06FF // of Latin, Greek, Cyrillic, Hebrew and Arabic
	printable := !strings.ContainsFunc(text, func(r rune) bool { return r == utf8.RuneError || !unicode.IsGraphic(r) && !unicode.IsSpace(r) })
	alphabetic := !strings.ContainsFunc(text, func(r rune) bool { return r > lastAlphabet })
	digits := !slices.ContainsFunc(data, func(x byte) bool { return x>>4 > 9 || x&0x0F > 9 })
	return text, text != "" && printable && (alphabetic || data[0] == 0 && !digits)
}

func encodedText(encoding uint8, data []byte) (string, bool) {
	switch encoding {
	case encoding7Bit:
		return sevenBitText(bitbuf.FromBytes(data)), true
	case encodingLatin1:
		return latin1Text(data), true
	case encodingUTF8:
		return strings.ToValidUTF8(string(data), "\uFFFD"), true
	case encodingUTF16:
		if rest, ok := bytes.CutPrefix(data, []byte("\xFF\xFE")); ok {
			return utf16Text(rest, binary.LittleEndian), true
		}
		return strings.TrimPrefix(utf16Text(data, binary.BigEndian), "\uFEFF"), true
	case encodingUTF16BE:
		return utf16Text(data, binary.BigEndian), true
	case encodingUTF16LE:
		return utf16Text(data, binary.LittleEndian), true
	case encodingUTF32, encodingUTF32BE:
		return utf32Text(data, binary.BigEndian), true
	case encodingUTF32LE:
		return utf32Text(data, binary.LittleEndian), true
	}
	return "", false
}

// standardText reads UTF-16 in either byte order. Radios that frame it with a lead
// and a terminator put the low byte first; otherwise the zeros of Latin text tell.
func standardText(data []byte) string {
	data, framed := bytes.CutPrefix(data, []byte(standardLead))
	var zeros [2]int
	for i, x := range data {
		if x == 0 {
			zeros[i%2]++
		}
	}
	if framed && bytes.HasSuffix(data, []byte(nul16)) || zeros[1] > zeros[0] {
		return utf16Text(data, binary.LittleEndian)
	}
	return utf16Text(data, binary.BigEndian)
}

// motorolaText reads a length, a header byte, an address with its length, and
// further header bytes for as long as the one before has its top bit set.
func motorolaText(data []byte) (string, bool) {
	const more, notText = 0x80, 0x1F
	if len(data) < 4 || data[2]&notText != 0 {
		return "", false
	}
	end, at := min(len(data), 2+int(binary.BigEndian.Uint16(data))), 4+int(data[3])
	for last := data[2]; last&more != 0 && at < end; at++ {
		last = data[at]
	}
	if at > end {
		return "", false
	}
	return strings.TrimPrefix(utf16Text(data[at:end], binary.LittleEndian), "\r\n"), true
}

func (m TextMessage) blocks(rate Kind) ([]Block, error) {
	if err := checkText(m.Text); err != nil {
		return nil, err
	}
	parties := Parties{m.Group, m.Target, m.Source, m.Confirmed}
	p := parties.packet()
	framed := func(lead string) []byte { return appendUTF16([]byte(lead), m.Text+"\x00", binary.LittleEndian) }
	switch m.Format {
	case TextStandard:
		p = parties.udpPacket(standardPort, framed(standardLead))
	case TextMotorola:
		data := framed(nul16 + motorolaLead)
		binary.BigEndian.PutUint16(data, uint16(len(data)-2))
		p = parties.udpPacket(motorolaPort, data)
	case TextHytera:
		p.Format, p.SAP, p.Encoding, p.Data = FormatShortData, SAPShortData, encodingBCD, framed(nul16)
	case TextShortData:
		p.Format, p.SAP, p.Encoding, p.Data = FormatShortData, SAPShortData, encodingUTF8, Bytes(m.Text)
	case TextUnified:
		p.Format, p.Encoding, p.Data = FormatUnified, content16Bit, appendUTF16(nil, m.Text, binary.BigEndian)
	default:
		return nil, fmt.Errorf("there is no format %v", m.Format)
	}
	return p.blocks(rate)
}

// TextAcknowledgement says that a text in Motorola's form has arrived. It follows
// its [Packet].
//
//trunkcodec:message text_acknowledgement
type TextAcknowledgement struct {
	Parties
	Sequence uint8 `json:"sequence"` // the low five bits of the text's number
}

// acknowledgementLead is a length, the header byte of an acknowledgement with another
// to follow, and an empty address.
const acknowledgementLead = "\x00\x03\xBF\x00"

const sequenceMask = 0x1F

// parseTextAcknowledgement returns the one in the data of a datagram, or nil.
func parseTextAcknowledgement(parties Parties, data []byte) Message {
	const header, priority = 2, 0x20
	if len(data) < len(acknowledgementLead) || data[header]|priority != acknowledgementLead[header] {
		return nil
	}
	at := len(acknowledgementLead) + int(data[header+1])
	if at >= len(data) {
		return nil
	}
	return TextAcknowledgement{parties, data[at] & sequenceMask}
}

func (m TextAcknowledgement) blocks(rate Kind) ([]Block, error) {
	if m.Sequence > sequenceMask {
		return nil, fmt.Errorf("sequence %d does not fit in 5 bits", m.Sequence)
	}
	return m.udpPacket(motorolaPort, append([]byte(acknowledgementLead), m.Sequence)).blocks(rate)
}
