package nxdn

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// StationIDPiece is a part of a station's call sign (DST_ID_INFO).
//
//trunkcodec:message station_id_piece
type StationIDPiece struct {
	First bool    `json:"first"`
	Last  bool    `json:"last"`
	Count uint8   `json:"count"`          // in the first piece the length of the text; later a sequence number
	Data  Payload `json:"data"`           // the rest of the block
	Spare uint8   `json:"spare,omitzero"` // the two flags before the type
}

// StationID is a station's call sign, reassembled from its pieces. The text is from
// the air, and may hold any ASCII character.
//
//trunkcodec:message station_id
type StationID struct {
	Text string `json:"text"`
}

const maxStationID = 1<<6 - 1

func (m StationIDPiece) bits(link Link) (layout.Bits, error) {
	if m.Count > maxStationID {
		return layout.Bits{}, fmt.Errorf("count %d does not fit in 6 bits", m.Count)
	}
	second := m.Count
	if m.First {
		second |= 0x80
	}
	if m.Last {
		second |= 0x40
	}
	return withHead(link, m.Spare, typeStationID, second, m.Data)
}

func (m StationID) divide(link Link) (parts []Message, err error) {
	if m.Text == "" || len(m.Text) > maxStationID || stationText([]byte(m.Text)) != m.Text {
		return nil, errors.New("text must be 1 to 63 ASCII characters")
	}
	pieces := slices.Collect(slices.Chunk([]byte(m.Text), link.room()/8-2))
	for i, data := range pieces {
		piece := StationIDPiece{First: i == 0, Last: i == len(pieces)-1, Count: uint8(i), Data: NewPayload(data)}
		if piece.First {
			piece.Count = uint8(len(m.Text))
		}
		parts = append(parts, piece)
	}
	return parts, nil
}

func stationText(data []byte) string {
	return strings.Map(func(r rune) rune {
		if r >= 0x80 {
			return '?'
		}
		return r
	}, string(bytes.TrimRight(data, "\x00")))
}

// stationParts collects a station ID.
type stationParts struct {
	data     []byte // nil until a first piece has come
	length   int
	sequence int // of the last piece; -1 for the first
}

// add returns the StationID that m completes, or nil.
func (p *stationParts) add(m StationIDPiece) Message {
	switch {
	case m.First:
		*p = stationParts{data: m.Data.Bytes(), length: int(m.Count), sequence: -1}
	case p.data == nil, int(m.Count) == p.sequence, len(p.data) > 2*maxStationID:
		return nil
	default:
		p.data, p.sequence = append(p.data, m.Data.Bytes()...), int(m.Count)
	}
	if !m.Last {
		return nil
	}
	whole := *p
	*p = stationParts{}
	if whole.length == 0 || len(whole.data) < whole.length || whole.data[whole.length-1] == 0 && !m.First {
		return nil // a piece is missing
	}
	return StationID{stationText(whole.data[:whole.length])}
}
