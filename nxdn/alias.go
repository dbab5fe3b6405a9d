package nxdn

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/japanese"
)

// AliasPiece is a part of a Kenwood talker alias.
//
//trunkcodec:message alias_piece
type AliasPiece struct {
	Number uint8   `json:"number" bits:"32:4"` // from 1
	Count  uint8   `json:"count" bits:"36:4"`
	Data   Segment `json:"data" bits:"40:32"`
	Spare  Spare   `json:"spare,omitzero"`
}

// JapaneseAliasPiece is a part of a talker alias in Shift-JIS.
//
//trunkcodec:message japanese_alias_piece
type JapaneseAliasPiece struct {
	Maker  Maker           `json:"maker" bits:"8:8"`
	Number uint8           `json:"number" bits:"16:4"` // from 1
	Count  uint8           `json:"count" bits:"20:4"`
	Data   JapaneseSegment `json:"data" bits:"24:48"`
	Spare  Spare           `json:"spare,omitzero"`
}

// TalkerAlias is the name of the radio that is talking, reassembled from its pieces.
// The text is from the air, and may hold any character.
//
//trunkcodec:message talker_alias
type TalkerAlias struct {
	Text string `json:"text"`
	// Data has the octets where Text does not give them back, as with Big5. If it is
	// set, it is what is sent.
	Data     Payload `json:"data,omitzero"`
	Japanese bool    `json:"japanese,omitzero"` // in Shift-JIS, and not UTF-8
	Maker    Maker   `json:"maker,omitzero"`    // of a Japanese one
}

const (
	usualAliasPieces = 4
	maxAliasPieces   = 15
)

// aliasForm is what the pieces of one alias have in common.
type aliasForm struct {
	count    uint8
	japanese bool
	maker    Maker
}

// check returns the octets that end an alias, after its text and padding.
func (f aliasForm) check(data []byte) []byte {
	if f.japanese {
		return packetCRC(data)
	}
	var sum uint16
	for _, octet := range data {
		sum += uint16(octet)
	}
	return binary.BigEndian.AppendUint16(nil, sum)
}

func (m TalkerAlias) octets() ([]byte, error) {
	switch {
	case m.Data != Payload{}:
		return m.Data.Bytes(), nil
	case m.Japanese:
		return japanese.ShiftJIS.NewEncoder().Bytes([]byte(m.Text))
	}
	return []byte(m.Text), nil
}

func (m TalkerAlias) divide(Link) (parts []Message, err error) {
	data, err := m.octets()
	if err != nil {
		return nil, errors.New("text has a character that Shift-JIS lacks")
	}
	form, size := aliasForm{japanese: m.Japanese}, len(Segment{})
	if m.Japanese {
		size = len(JapaneseSegment{})
	} else if m.Maker != 0 {
		return nil, errors.New("only a Japanese alias has a maker")
	}
	checkSize := len(form.check(nil))
	count := max(usualAliasPieces, (len(data)+checkSize+size-1)/size)
	if count > maxAliasPieces {
		return nil, fmt.Errorf("text has %d octets, and an alias holds %d", len(data), maxAliasPieces*size-checkSize)
	}
	whole := make([]byte, count*size-checkSize)
	copy(whole, data)
	for segment := range slices.Chunk(append(whole, form.check(whole)...), size) {
		number := uint8(len(parts) + 1)
		if m.Japanese {
			parts = append(parts, JapaneseAliasPiece{Maker: m.Maker, Number: number, Count: uint8(count), Data: JapaneseSegment(segment)})
		} else {
			parts = append(parts, AliasPiece{Number: number, Count: uint8(count), Data: Segment(segment)})
		}
	}
	return parts, nil
}

// aliasParts collects a talker alias, whose pieces must come in order.
type aliasParts struct {
	form aliasForm
	have uint8
	data []byte
}

// add returns the TalkerAlias that a piece completes, or nil.
func (p *aliasParts) add(number uint8, form aliasForm, segment []byte) Message {
	switch {
	case number == 1:
		*p = aliasParts{form: form, data: p.data[:0]}
	case number != p.have+1 || form != p.form:
		return nil
	}
	p.have, p.data = number, append(p.data, segment...)
	if number != form.count {
		return nil
	}
	end := len(p.data) - len(form.check(nil))
	data, check := p.data[:end], p.data[end:]
	p.have = 0
	noSum := !form.japanese && check[0]|check[1] == 0 // as some repeaters send
	if !noSum && !bytes.Equal(check, form.check(data)) {
		return nil
	}
	return form.alias(bytes.TrimRight(data, "\x00"))
}

func (f aliasForm) alias(data []byte) TalkerAlias {
	text := data
	if f.japanese {
		text, _ = japanese.ShiftJIS.NewDecoder().Bytes(data) // which replaces what it cannot read
	}
	m := TalkerAlias{Text: strings.ToValidUTF8(string(text), "\uFFFD"), Japanese: f.japanese, Maker: f.maker}
	if back, err := m.octets(); err != nil || !bytes.Equal(back, data) {
		m.Data = NewPayload(data)
	}
	return m
}
