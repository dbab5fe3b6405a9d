package dmr

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// AliasFormat is the character set of a talker alias.
type AliasFormat uint8

// The formats of an alias.
const (
	Alias7Bit   AliasFormat = iota // up to 31 ASCII characters
	AliasLatin1                    // up to 27 bytes, as are the others
	AliasUTF8
	AliasUTF16 // big-endian
)

var aliasFormatNames = []string{"7bit", "latin1", "utf8", "utf16"}

// String returns the name of the format.
func (f AliasFormat) String() string { return layout.Name(aliasFormatNames, f) }

// MarshalText returns the name that String gives.
func (f AliasFormat) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (f *AliasFormat) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(f, "format", aliasFormatNames, text)
}

// AliasHeader is the link control that starts a talker alias.
//
//trunkcodec:message alias_header
type AliasHeader struct {
	Format AliasFormat `json:"format" bits:"16:2"`
	Length uint8       `json:"length" bits:"18:5"` // in characters
	Data   uint64      `json:"data" bits:"23:49"`
	Vendor Vendor      `json:"vendor,omitzero" bits:"8:8"`
	Spare  Spare       `json:"spare,omitzero"`
}

// AliasBlock is link control that continues a talker alias.
//
//trunkcodec:message alias_block
type AliasBlock struct {
	Index  uint8   `json:"index" bits:"6:2"` // 1 to 3
	Data   Segment `json:"data" bits:"16:56"`
	Vendor Vendor  `json:"vendor,omitzero" bits:"8:8"`
	Spare  Spare   `json:"spare,omitzero"`
}

// TalkerAlias is the name of the radio that is talking on the event's slot. It is
// reassembled from an AliasHeader and its blocks. The text is from the air, and
// may hold any character but NUL.
//
//trunkcodec:message talker_alias
type TalkerAlias struct {
	Text   string      `json:"text"`
	Format AliasFormat `json:"format"`
}

const (
	aliasBlocks = 3

	// aliasLead is the bits before the text in aliasParts.text, whose first
	// byte holds one bit of 7-bit text and nothing in the other formats.
	aliasLead = 7
)

// aliasParts collects the blocks of an alias, in any order.
type aliasParts struct {
	header AliasHeader
	text   [(1 + aliasBlocks) * len(Segment{})]byte
	have   uint8 // bit 0 for the header, and one for each block
	pos    int64
}

// started reports whether the header has come.
func (p *aliasParts) started() bool { return p.have&1 != 0 }

func (p *aliasParts) addHeader(h AliasHeader, pos int64) {
	if p.started() && p.header != h {
		p.have = 0
	}
	p.header, p.pos, p.have = h, pos, p.have|1
	bitbuf.FromBytes(p.text[:]).SetUint(aliasLead, 49, h.Data)
}

func (p *aliasParts) addBlock(b AliasBlock) {
	copy(p.text[int(b.Index)*len(b.Data):], b.Data[:])
	p.have |= 1 << b.Index
}

// take returns the alias once enough of it has come, and starts again.
func (p *aliasParts) take() (TalkerAlias, bool) {
	n := 0
	for p.have>>n&1 != 0 {
		n++
	}
	if n == 0 {
		return TalkerAlias{}, false
	}
	text, whole := aliasText(p.header.Format, int(p.header.Length), p.text[:n*len(Segment{})])
	if !whole && n <= aliasBlocks {
		return TalkerAlias{}, false
	}
	p.have = 0
	return TalkerAlias{untilNUL(text), p.header.Format}, true
}

// aliasText returns the first length characters of data, and whether it has them all.
func aliasText(format AliasFormat, length int, data []byte) (text string, whole bool) {
	if format == Alias7Bit {
		bits := bitbuf.FromBytes(data)
		return sevenBitText(bits.Slice(aliasLead, min(bits.Len(), aliasLead+7*length))), bits.Len() >= aliasLead+7*length
	}
	data = data[1:]
	switch format {
	case AliasLatin1:
		return latin1Text(data[:min(length, len(data))]), len(data) >= length
	case AliasUTF16:
		return utf16Text(data[:min(2*length, len(data))], binary.BigEndian), len(data) >= 2*length
	}
	end := 0
	for ; length > 0 && utf8.FullRune(data[end:]); length-- {
		_, size := utf8.DecodeRune(data[end:])
		end += size
	}
	// Some radios count bytes, not characters; then the padding marks the end.
	return string(bytes.ToValidUTF8(data[:end], []byte("\uFFFD"))), length == 0 || bytes.IndexByte(data, 0) >= 0
}

func (a TalkerAlias) blocks(kind Kind) ([]Block, error) {
	if err := checkText(a.Text); err != nil {
		return nil, err
	}
	var bits bitbuf.Buffer
	length, width := utf8.RuneCountInString(a.Text), 8
	if a.Format == Alias7Bit {
		width = 7
	}
	bits.AppendUint(0, width)
	switch a.Format {
	case Alias7Bit, AliasLatin1:
		for _, r := range a.Text {
			if r>>width != 0 {
				return nil, fmt.Errorf("format %v has no %q; use utf8", a.Format, r)
			}
			bits.AppendUint(uint64(r), width)
		}
	case AliasUTF16:
		data := appendUTF16(nil, a.Text, binary.BigEndian)
		bits.Append(bitbuf.FromBytes(data))
		length = len(data) / 2
	default:
		bits.Append(bitbuf.FromBytes([]byte(a.Text)))
	}
	var text [(1 + aliasBlocks) * len(Segment{})]byte
	data := bits.Bytes(nil)
	if copy(text[:], data) < len(data) {
		return nil, errors.New("text is longer than 31 characters of 7 bits, or 27 bytes")
	}
	parts := []Message{AliasHeader{Format: a.Format, Length: uint8(length), Data: bitbuf.FromBytes(text[:]).Uint(aliasLead, 49)}}
	for i := 1; i*len(Segment{}) < len(data); i++ {
		parts = append(parts, AliasBlock{Index: uint8(i), Data: Segment(text[i*len(Segment{}):])})
	}
	return marshalAll(kind, parts)
}

// marshalAll returns the blocks of the parts of a message.
func marshalAll(kind Kind, parts []Message) (blocks []Block, err error) {
	for _, m := range parts {
		more, err := marshal(kind, m)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, more...)
	}
	return blocks, nil
}
