package dmr

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// DecodeHex appends the events that one line of text completes to dst. A line holds
//
//   - a frame of 72 hex digits: a CACH or guard time, then a burst;
//   - a burst of 66 digits, for which no slot is claimed;
//   - a payload of 24 digits, whose kind is told by the check that it passes, or
//     by a data header before it; or
//   - an embedded LC of 18 digits, or a Short LC of 9.
//
// White space between digits and blank lines are ignored. Positions count as if
// the lines came one after another on the air.
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	b, err := bitbuf.ParseHex(line)
	if err != nil {
		return dst, fmt.Errorf("dmr: %w", err)
	}
	switch b.Len() {
	case 0:
		return dst, nil
	case FrameBits:
		return d.addFrame(d.endStream(dst), b), nil
	case BurstBits:
		return d.DecodeBurst(dst, Burst(b.Bytes(nil)), 0), nil
	case shapes[KindCSBK].bits, shapes[KindEmbeddedLC].bits, shapes[KindShortLC].bits:
		dst = d.endStream(dst)
		h := heard{decoded: identify(b), pos: d.advance(), bare: true, untimed: true}
		if h.block.Kind == NoKind && d.assembler.streams[0].packet.due > 0 {
			h.block.Kind, h.check, h.sure = KindRateHalf, bitbuf.CheckNone, true
		}
		return d.assembler.add(dst, &h), nil
	}
	return dst, fmt.Errorf("dmr: %d hex digits are not a frame (72), a burst (66), a payload (24) or a link control (18 or 9)", b.Len()/4)
}

// identify returns the block of the kind whose length and check b has.
func identify(b bitbuf.Buffer) decoded {
	var block Block
	b.Bytes(block.Data[:0])
	if b.Len() == shapes[KindEmbeddedLC].bits { // which comes without its checksum
		block.Kind = KindEmbeddedLC
		return decoded{block: block}
	}
	for block.Kind = NoKind + 1; block.Kind < kindCount; block.Kind++ {
		if block.Kind.shape().bits != b.Len() {
			continue
		}
		if check := block.Check(); check.Good() || block.Kind == KindShortLC ||
			block.Kind == KindMBCContinuation && residue16(block.Bytes()) == 0 {
			return decoded{block: block, check: check}
		}
	}
	block.Kind = NoKind
	return decoded{block: block, check: bitbuf.CheckFailed}
}

// addFrame takes a frame on its own word. Lines may have been left out, so their
// count says nothing of a repeater's slots.
func (d *Decoder) addFrame(dst []Event, frame bitbuf.Buffer) []Event {
	h := heard{pos: d.advance(), untimed: true}
	burst := Burst(frame.Slice(CACHBits, FrameBits).Bytes(nil))
	if burst.isBlank() {
		return dst
	}
	if from, distance := nearestSync(burst.middle()); distance <= clearDistance {
		d.lastFrom = from
	}
	h.assumed, _ = d.framer.grid.At(h.pos)
	if d.lastFrom == fromRepeater {
		h.read(frame.Slice(0, CACHBits).Soft(nil))
		h.assumed = h.cach.Slot
	}
	d.lanes[h.assumed].readHard(&h, &burst)
	if h.slot = h.from.slot(); h.cleanTACT {
		h.slot = h.cach.Slot
	}
	return d.assembler.add(dst, &h)
}
