package nxdn

import (
	"cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// staleBits is the silence after which the parts of a message are given up: a
// second at 9600 bit/s.
const staleBits = BitRate

// assembler parses the blocks of a stream, and joins the messages that take several.
type assembler struct {
	ran       RAN
	numbering Numbering // as the site last said
	forced    Numbering // as the user said
	last      int64     // the position of the last event

	pieces    [superframePieces]Block
	piecesDue int   // the index of the next piece
	piecePos  int64 // the position of the last one

	talker  Unit
	alias   aliasParts
	station stationParts
	packet  packetParts
}

// add completes an event that has its blocks, and appends it with those that follow from it.
func (a *assembler) add(dst []Event, e Event) []Event {
	e.Link.RAN = a.ran
	if e.Link.RFChannel == TypeD {
		e.Link.RAN = 0
	}
	if e.Check == bitbuf.CheckFailed {
		e.Message = Damaged{}
		return append(dst, e)
	}
	b := &e.blocks[0]
	if b.Kind.shape().sr > 0 {
		e.Link.RAN, e.Link.Structure, e.Link.Padding = b.RAN(), b.Structure(), b.Padding()
	}
	e.Message = Parse(a.context(e.Link), e.Blocks()...)
	if _, null := e.Message.(Null); !null {
		a.ran = e.Link.RAN
	}
	if piece, ok := e.Message.(Piece); ok {
		e.Link.Structure = 0
		return a.addPiece(append(dst, e), e, piece)
	}
	dst = a.addMessage(dst, e)
	if b.isDual() {
		second := Event{Pos: e.Pos, Inverted: e.Inverted, Check: e.Check, Link: e.Link}
		second.Link.Second = true
		second.Message = Parse(a.context(second.Link), *b)
		dst = a.addMessage(dst, second)
	}
	return dst
}

// context returns l with what Parse needs to know from earlier messages.
func (a *assembler) context(l Link) Link {
	l.Numbering = cmp.Or(a.forced, a.numbering)
	return l
}

// addPiece joins a superframe. It has no CRC of its own, and a call alternates
// between messages, so the pieces must come from consecutive frames.
func (a *assembler) addPiece(dst []Event, e Event, piece Piece) []Event {
	index := int(piece.Number) - 1
	follows := index == a.piecesDue && max(e.Pos-a.piecePos-FrameBits, a.piecePos+FrameBits-e.Pos) <= slipBits &&
		e.Link.RAN == a.pieces[0].RAN()
	if index > 0 && !follows {
		a.piecesDue = 0
		return dst
	}
	a.pieces[index], a.piecesDue, a.piecePos = e.blocks[0], index+1, e.Pos
	if a.piecesDue < superframePieces {
		return dst
	}
	return a.addMessage(dst, e.reassembled(Parse(a.context(e.Link), a.pieces[:]...), e.Check))
}

// addMessage appends a parsed event, and any message that it completes.
func (a *assembler) addMessage(dst []Event, e Event) []Event {
	if e.Pos-a.last > staleBits {
		a.alias, a.station, a.packet = aliasParts{}, stationParts{}, packetParts{}
	}
	a.last = e.Pos

	var whole Message
	check := e.Check
	switch m := e.Message.(type) {
	case SiteInfo:
		a.numbering = m.Numbering()
	case Grant, ControlChannels, AdjacentSites:
		e.Link = a.context(e.Link)
	case VoiceCall:
		if m.Source != a.talker {
			a.talker, a.alias = m.Source, aliasParts{}
		}
	case Release:
		a.alias = aliasParts{}
	case AliasPiece:
		whole = a.alias.add(m.Number, aliasForm{count: m.Count}, m.Data[:])
	case JapaneseAliasPiece:
		whole = a.alias.add(m.Number, aliasForm{m.Count, true, m.Maker}, m.Data[:])
	case StationIDPiece:
		whole = a.station.add(m)
	case DataHeader:
		a.packet.start(m.packet(), m.PacketInfo)
	case ShortDataHeader:
		a.packet.start(m.packet(), m.PacketInfo)
	case DataBlock:
		whole, check = a.packet.add(m, e.Link.Kind)
	}
	dst = append(dst, e)
	if whole != nil {
		dst = append(dst, e.reassembled(whole, check))
	}
	return dst
}

// reassembled returns the event for a message that e completes.
func (e *Event) reassembled(m Message, check bitbuf.Check) Event {
	l := e.Link
	link := Link{RFChannel: l.RFChannel, Inbound: l.Inbound, Kind: l.Kind, RAN: l.RAN, Reassembled: true}
	return Event{Pos: e.Pos, Inverted: e.Inverted, Check: check, Message: m, Link: link}
}
