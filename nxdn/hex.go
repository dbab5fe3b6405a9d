package nxdn

import (
	"cmp"
	"fmt"
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// inboundBits is the length of an inbound control frame without its guard time.
const inboundBits = 288

// hexState is what earlier lines say about a bare block.
type hexState struct {
	rf     RFChannel // of the last frame or slow field that was not a control channel's
	pos    int64     // of the last slow field
	halves int       // that may still follow it in its frame
}

// DecodeHex appends the events that one line of text completes to dst. A line holds
//
//   - frames of 96 hex digits, as on the air, with or without a preamble (an inbound
//     control frame may end after 72);
//   - a block as [Block.String] gives it, whose kind is told by its length, and for a
//     SACCH or SCCH by its CRC; or the two blocks of a FACCH3 or UDCH2; or
//   - a message of 18 or 20 digits from a SACCH or FACCH1, which has no check.
//
// White space between digits and blank lines are ignored. Positions count as if
// the lines came one after another on the air.
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	b, err := bitbuf.ParseHex(line)
	switch {
	case err != nil:
		return dst, fmt.Errorf("nxdn: %w", err)
	case b.Len() == 0:
		return dst, nil
	case b.Len() >= inboundBits:
		return d.addFrames(dst, b)
	case b.Len() == superframeBits, b.Len() == KindFACCH1.shape().message:
		return d.addBareMessage(d.endStream(dst), b), nil
	}
	e, ok := d.identify(b)
	if !ok {
		return dst, fmt.Errorf("nxdn: %d hex digits are not a frame (96), a block (8, 23, 31, 36, 38, 43, 46 or 50) or a message (18 or 20)", b.Len()/4)
	}
	dst = d.endStream(dst)
	switch kind := e.Link.Kind; {
	case kind.isSlow():
		e.Pos = d.framer.skip(FrameBits)
		d.text.pos, d.text.halves = e.Pos, 2
		if e.Check.Good() {
			d.text.rf = e.Link.RFChannel
		}
	case kind.AirBits() == halfBits && d.text.halves > 0:
		e.Pos, e.Link.Second = d.text.pos, d.text.halves == 1
		d.text.halves -= int(e.count)
	default:
		e.Pos, d.text.halves = d.framer.skip(FrameBits), 0
	}
	return d.heard.add(dst, e), nil
}

// addFrames takes each frame of a line on the word of its sync.
func (d *Decoder) addFrames(dst []Event, b bitbuf.Buffer) ([]Event, error) {
	const maxErrors = 2
	word := b.Uint(0, preambleBits)
	if lead := (bitbuf.SyncWord{Bits: preamble, Len: preambleBits, Dibits: true}); word == lead.Bits || word == lead.Inverse().Bits {
		b = b.Slice(preambleBits, b.Len())
	}
	if rest := b.Len() % FrameBits; rest != 0 && rest != inboundBits {
		return dst, fmt.Errorf("nxdn: %d hex digits are not whole frames of 96", b.Len()/4)
	}
	word = b.Uint(0, syncBits)
	inverted := frameSync.Inverse().Errors(word) <= maxErrors
	if !inverted && frameSync.Errors(word) > maxErrors {
		return dst, fmt.Errorf("nxdn: the line does not start with the sync word %X", frameSync.Bits)
	}
	dst = d.endStream(dst)
	for pos := 0; pos < b.Len(); pos += FrameBits {
		var soft softFrame
		soft.load(b.Slice(pos, min(b.Len(), pos+FrameBits)).Soft(nil), inverted, d.Seed)
		f := soft.read(&frame{format: &format{rf: d.text.rf}}, math.Inf(-1))
		f.pos, f.inverted = d.framer.skip(FrameBits), inverted
		d.text.halves = 0
		if f.rf != Control && f.goodBits > 0 {
			d.text.rf = f.rf
		}
		dst = d.addFrame(dst, &f)
	}
	return dst, nil
}

func (d *Decoder) addBareMessage(dst []Event, b bitbuf.Buffer) []Event {
	link := Link{RFChannel: cmp.Or(d.text.rf, Conventional), Kind: KindFACCH1, RAN: d.heard.ran}
	if b.Len() == superframeBits && link.RFChannel != TypeD {
		link.Kind = KindSACCH
	}
	m := parseMessage(d.heard.context(link), layout.FromBytes(b.Bytes(nil)), b.Len())
	d.text.halves = 0
	return d.heard.addMessage(dst, Event{Pos: d.framer.skip(FrameBits), Message: m, Link: link})
}

// identify returns an event with the blocks that b is, and the Link that they imply.
func (d *Decoder) identify(b bitbuf.Buffer) (Event, bool) {
	e := Event{Link: Link{RFChannel: cmp.Or(d.text.rf, Conventional)}, count: 1}
	kind := KindCAC
	for kind < kindCount && 4*kind.digits() != b.Len() {
		kind++
	}
	half := 4 * KindFACCH3.digits()
	if b.Len() == 2*half {
		kind = KindFACCH3
	} else if kind == kindCount {
		return e, false
	}
	switch first := blockOf(kind, b); kind {
	case KindCAC, KindShortCAC, KindLongCAC:
		e.Link.RFChannel, e.Link.Inbound = Control, kind != KindCAC
	case KindSACCH:
		kind = d.identifySlow(&e.Link, first)
	case KindFACCH2:
		if e.Link.RFChannel == TypeD {
			e.Link.RFChannel = Conventional
		}
		if isUserData(Parse(e.Link, first)) {
			kind = KindUDCH
		}
	case KindFACCH3:
		e.Link.RFChannel = TypeD
		if isUserData(Parse(e.Link, first, blockOf(kind, b.Slice(half, b.Len())))) {
			kind = KindUDCH2
		}
	}
	e.Link.Kind, e.blocks[0] = kind, blockOf(kind, b)
	e.Check = e.blocks[0].Check()
	if kind.isPaired() {
		second := blockOf(kind, b.Slice(half, b.Len()))
		e.pair(&decoded{block: second, check: second.Check()})
	}
	return e, true
}

// identifySlow tells a SACCH from an SCCH, and sets the channel that goes with it.
func (d *Decoder) identifySlow(l *Link, sacch Block) Kind {
	isSACCH, isSCCH := sacch.Check().Good(), Block{KindSCCH, sacch.Data}.Check().Good()
	if isSCCH && !isSACCH || isSCCH == isSACCH && l.RFChannel == TypeD {
		l.RFChannel = TypeD
		return KindSCCH
	}
	if l.RFChannel == TypeD {
		l.RFChannel = Conventional
	}
	// The last piece of a superframe may look like a single SACCH.
	if d.heard.piecesDue == superframePieces-1 && sacch.RAN() == d.heard.ran {
		l.Frame = FrameVoice
	}
	return KindSACCH
}
