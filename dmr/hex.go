package dmr

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// DecodeHex appends the events that one line of text completes to dst. A line holds
//
//   - a frame of 72 hex digits: a CACH or guard time, then a burst;
//   - a burst of 66 digits;
//   - a payload of 24 digits, whose kind is told by the header before it or by the
//     check that it passes; after a data header, also one of 36 or 48; or
//   - an embedded LC of 18 digits, which has no check, or a Short LC of 9.
//
// Only a frame names its slot; for the others see BareSlots. White space between
// digits and blank lines are ignored. Positions count as if the lines came one after
// another on the air.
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
	}
	h := heard{bare: true, untimed: true}
	h.slot, h.assumed = d.BareSlots.label(d.lastSlot)
	switch b.Len() {
	case shapes[KindShortLC].bits:
		h.slot, h.assumed = 0, 0
	case shapes[KindEmbeddedLC].bits: // which takes no turn of its own
		if d.BareSlots == Alternate {
			h.assumed = max(d.lastSlot, 1)
		}
	}
	stream := max(h.slot, h.assumed)
	if !h.identify(b, &d.assembler.streams[stream]) {
		return dst, fmt.Errorf("dmr: %d hex digits are not a frame (72), a burst (66), a payload (24; after a data header, also 36 or 48) or a link control (18 or 9)", b.Len()/4)
	}
	if h.block.Kind <= KindVoice {
		d.lastSlot = stream
	}
	dst = d.endStream(dst)
	h.pos = d.advance()
	return d.assembler.add(dst, &h), nil
}

// identify fills h from a block that came without its burst, as the next on s. It
// reports false if no block of that length can come.
func (h *heard) identify(bits bitbuf.Buffer, s *stream) bool {
	if bits.Len() > 8*maxPayload {
		return false
	}
	b := &h.block
	bits.Bytes(b.Data[:0])
	h.sure = true
	switch n := bits.Len(); {
	case n == shapes[KindEmbeddedLC].bits:
		b.Kind = KindEmbeddedLC
		return true // with CheckNone: the checksum is not among its bits
	case n == shapes[KindShortLC].bits:
		b.Kind = KindShortLC
	case n == shapes[KindCSBK].bits:
		b.Kind = s.kindOf(*b)
	case n == shapes[KindRateThreeQuarter].bits && s.packet.expects():
		b.Kind = KindRateThreeQuarter
	case n == shapes[KindRateOne].bits && s.packet.expects():
		b.Kind = KindRateOne
	default:
		return false
	}
	h.check = b.Check()
	// No sync word says who sent it, but a grant never names channel 0.
	if b.Kind == KindCSBK && b.Data[2] == 0 && b.Data[3] == 0 {
		if _, ok := Parse(Radio, *b).(Activation); ok {
			h.from = fromRadio
		}
	}
	return true
}

// kindOf returns the kind of a payload of 96 bits that comes next on s, or NoKind.
func (s *stream) kindOf(b Block) Kind {
	b.Kind = KindRateHalf
	if s.packet.confirmed() && b.residue9() == 0 && !s.packet.expectsHeader() {
		return KindRateHalf
	}
	for b.Kind = KindPIHeader; b.Kind <= KindSingleBlock; b.Kind++ {
		if b.Check().Good() {
			return b.Kind
		}
	}
	// A lone block of unified data passes the same check as a last continuation.
	switch {
	case s.packet.expects():
		return KindRateHalf
	case s.multi.open, residue16(b.Data[:12]) == 0:
		return KindMBCContinuation
	}
	return NoKind
}

// maxCACHDoubt bounds Decoder.cachDoubt, so that a good signal is soon believed again.
const maxCACHDoubt = 8

// addFrame takes a frame whose CACH alone must name its slot. Lines may have been left
// out, so their count serves only where the CACHs are mostly in error, and so are noise.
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
	believed := false
	if d.lastFrom == fromRepeater {
		h.read(frame.Slice(0, CACHBits).Soft(nil))
		believed = d.cachDoubt <= 0
		step := 1
		if h.cleanTACT {
			step = -1
		}
		d.cachDoubt = min(max(d.cachDoubt+step, -maxCACHDoubt), maxCACHDoubt)
		if d.cachDoubt <= 0 {
			h.assumed = h.cach.Slot
		}
	}
	d.lanes[h.assumed].readHard(&h, &burst)
	h.slot = h.from.slot()
	if believed && h.cleanTACT {
		h.slot = h.cach.Slot
	}
	return d.assembler.add(dst, &h)
}
