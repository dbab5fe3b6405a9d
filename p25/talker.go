package p25

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	halfCharacters = len(Characters{}) / 2
	halfNibbles    = 14 // of a Harris position

	// halfWait is how long the first half of a Harris position waits for the second.
	halfWait = 2 * BitRate

	homeIDOctets = 7 // a WACN, a system and a unit

	// maxAliasBlocks bounds a Motorola alias, at 80 characters or more.
	maxAliasBlocks = 31
)

// aliasShape gives the nibbles of a Motorola alias in its header and in each block.
func aliasShape(form Form) (header, block int) {
	if form.TDMA() {
		return 16, len(Nibbles{})
	}
	return 0, 11
}

// talker joins the pieces of the aliases and positions of one voice channel or slot.
type talker struct {
	source Unit

	alias    HarrisAlias // a first half
	hasAlias bool

	position    HarrisPositionHalf // a first half
	positionEnd int64              // when it is given up; 0 if there is none

	header  MotorolaAliasHeader
	missing uint32 // a bit for each block that the header still waits for
	blocks  [maxAliasBlocks]Nibbles
}

// add appends the event of any message that e completes.
func (t *talker) add(dst []Event, e *Event) []Event {
	m := e.Message
	if ldu, ok := m.(LDU1); ok {
		m = ldu.LinkControl
	}
	whole, ok := t.join(m, e)
	if !ok {
		return dst
	}
	joined := Event{Pos: e.Pos, Check: e.Check, Inverted: e.Inverted, Status: e.Status, Message: whole, Link: e.Link}
	joined.Link.Reassembled, joined.Link.More = true, false
	return append(dst, joined)
}

func (t *talker) join(m Message, e *Event) (whole Message, ok bool) {
	switch m := m.(type) {
	case HarrisAlias:
		return t.joinAlias(m, e.Link.Form)
	case TaitAlias:
		return aliasOf(m.Text)
	case MotorolaPosition:
		return m.position()
	case HarrisPosition:
		return m.position()
	case HarrisPositionHalf:
		return t.joinPosition(m, e.Pos)
	case MotorolaAliasHeader:
		t.header, t.missing = m, 0
		if m.Blocks <= maxAliasBlocks {
			t.missing = 1<<m.Blocks - 1
		}
	case MotorolaAliasBlock:
		return t.joinBlock(m, e.Link.Form)
	case GroupVoice:
		t.change(m.Source)
	case PatchVoice:
		t.change(m.Source)
	case UnitVoice:
		t.change(m.Source)
	}
	if form := e.Link.Form; form == FormTDULC || form == FormTDU || form == FormHDU {
		t.hasAlias, t.positionEnd = false, 0
	}
	return nil, false
}

// change drops the halves that another talker began.
func (t *talker) change(source Unit) {
	if source != 0 && t.source != 0 && source != t.source {
		t.hasAlias, t.positionEnd = false, 0
	}
	if source != 0 {
		t.source = source
	}
}

func aliasOf(c Characters) (TalkerAlias, bool) {
	text := strings.TrimRight(c.text(), " \x00")
	return TalkerAlias{text}, text != ""
}

func (t *talker) joinAlias(m HarrisAlias, form Form) (TalkerAlias, bool) {
	if form.TDMA() {
		return aliasOf(m.Text)
	}
	first, paired := t.alias, t.hasAlias && m.Second
	t.alias, t.hasAlias = m, !m.Second
	if !paired {
		return TalkerAlias{}, false
	}
	copy(first.Text[halfCharacters:], m.Text[:])
	return aliasOf(first.Text)
}

func (t *talker) joinPosition(m HarrisPositionHalf, pos int64) (Position, bool) {
	if !m.Second {
		t.position, t.positionEnd = m, pos+halfWait
		return Position{}, false
	}
	paired := pos < t.positionEnd && m.Even == t.position.Even
	t.positionEnd = 0
	if !paired {
		return Position{}, false
	}
	data := fromNibbles(slices.Concat(t.position.Data[:halfNibbles], m.Data[:halfNibbles]))
	joined, _ := harrisPosition.parse(slices.Concat([]byte{harrisPosition.opcode, byte(MFIDHarris), 0}, data))
	return joined.(HarrisPosition).position()
}

func (t *talker) joinBlock(m MotorolaAliasBlock, form Form) (MotorolaAlias, bool) {
	if t.missing == 0 || m.Sequence != t.header.Sequence || m.Number < 1 || m.Number > t.header.Blocks {
		return MotorolaAlias{}, false
	}
	t.blocks[m.Number-1] = m.Data
	t.missing &^= 1 << (m.Number - 1)
	if t.missing != 0 {
		return MotorolaAlias{}, false
	}
	inHeader, inBlock := aliasShape(form)
	nibbles := slices.Clone(t.header.Data[:inHeader])
	for _, block := range t.blocks[:t.header.Blocks] {
		nibbles = append(nibbles, block[:inBlock]...)
	}

	// Nothing gives the length: it is the longest after whose CRC only zeros remain.
	data := fromNibbles(nibbles)
	used := len(bytes.TrimRight(data, "\x00"))
	for n := len(data) - crc16Octets; n >= homeIDOctets && n+crc16Octets >= used; n-- {
		if (n-homeIDOctets)%2 == 0 && bytes.HasPrefix(data, withCRC16(data[:n])) {
			home := bitbuf.FromBytes(data)
			return MotorolaAlias{
				Group: t.header.Group, WACN: WACN(home.Uint(0, 20)), System: System(home.Uint(20, 12)), ID: Unit(home.Uint(32, 24)),
				Scrambled: append(Bytes(nil), data[homeIDOctets:n]...),
			}, true
		}
	}
	return MotorolaAlias{}, false
}

// piecesOf returns the messages that carry an alias or a position in a form, or nil
// for any other message.
func piecesOf(m Message, form Form) ([]Message, error) {
	switch m := m.(type) {
	case TalkerAlias:
		return m.pieces(form)
	case MotorolaAlias:
		return m.pieces(form)
	case Position:
		switch {
		case !m.valid():
			return nil, fmt.Errorf("latitude %g and longitude %g are no position", m.Latitude, m.Longitude)
		case !form.TDMA():
			return []Message{m.motorola()}, nil
		case m.Stale:
			return nil, errors.New("stale cannot be sent in Phase 2")
		}
		return []Message{m.harris()}, nil
	default:
		return nil, nil
	}
}

func (m TalkerAlias) pieces(form Form) ([]Message, error) {
	var first, second HarrisAlias
	if err := first.Text.UnmarshalText([]byte(m.Text)); err != nil {
		return nil, err
	}
	if form.TDMA() {
		return []Message{first}, nil
	}
	for i := len([]rune(m.Text)); i < len(first.Text); i++ {
		first.Text[i] = ' '
	}
	second.Second = true
	copy(second.Text[:], first.Text[halfCharacters:])
	clear(first.Text[halfCharacters:])
	return []Message{first, second}, nil
}

func (m MotorolaAlias) pieces(form Form) ([]Message, error) {
	if m.WACN > maxWACN || m.System > maxSystem || m.ID >= 1<<24 {
		return nil, errors.New("wacn, system and id do not fit in 20, 12 and 24 bits")
	}
	home := binary.BigEndian.AppendUint64(nil, uint64(m.WACN)<<36|uint64(m.System)<<24|uint64(m.ID))
	nibbles := toNibbles(withCRC16(append(home[len(home)-homeIDOctets:], m.Scrambled...)))
	inHeader, inBlock := aliasShape(form)
	blocks := (len(nibbles) - inHeader + inBlock - 1) / inBlock
	if len(m.Scrambled)%2 != 0 || blocks > maxAliasBlocks {
		return nil, fmt.Errorf("scrambled has %d octets, which is odd or more than %d blocks hold", len(m.Scrambled), maxAliasBlocks)
	}
	header := MotorolaAliasHeader{Group: m.Group, Blocks: uint8(blocks), Format: 1}
	copy(header.Data[:], nibbles[:inHeader])
	pieces := []Message{header}
	for data := range slices.Chunk(nibbles[inHeader:], inBlock) {
		block := MotorolaAliasBlock{Number: uint8(len(pieces))}
		copy(block.Data[:], data)
		pieces = append(pieces, block)
	}
	return pieces, nil
}
