package dmr

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// BareSlots says which timeslots carry the bursts and payloads that name none.
type BareSlots uint8

// The values of BareSlots.
const (
	OneStream BareSlots = iota // all are on one slot, whose number is not known
	OnSlot1
	OnSlot2

	// Alternate is for both slots of a repeater, in turn and with no burst left out.
	// Nothing says which came first, so the first is given an AssumedSlot of 1.
	Alternate
)

var bareSlotsNames = []string{"none", "1", "2", "alternate"}

// String returns "none", "1", "2" or "alternate".
func (s BareSlots) String() string { return layout.Name(bareSlotsNames, s) }

// MarshalText returns the name that String gives.
func (s BareSlots) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (s *BareSlots) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(s, "slot", bareSlotsNames, text)
}

// label returns the slot, or else the assumed slot, of the burst after one on last.
func (s BareSlots) label(last Slot) (slot, assumed Slot) {
	switch s {
	case OnSlot1, OnSlot2:
		return Slot(s), 0
	case Alternate:
		return 0, last%2 + 1
	}
	return 0, 0
}

// DecodeBurst appends the events that one bare burst completes, such as a network
// carries. slot is 1 or 2, or 0 if it is not known; then a direct-mode sync word
// names it, or else d.BareSlots. Positions count as if the bursts were on the air,
// those of one slot 60 ms apart.
func (d *Decoder) DecodeBurst(dst []Event, burst Burst, slot Slot) []Event {
	dst = d.endStream(dst)
	h := heard{slot: slot, untimed: true}
	if slot != 1 && slot != 2 {
		slot = 0
		h.slot, h.assumed = d.BareSlots.label(d.lastSlot)
	}
	stream := max(h.slot, h.assumed)
	if d.started && stream == d.lastSlot {
		d.advance()
	}
	d.started, d.lastSlot = true, stream
	h.pos = d.advance()
	d.lanes[stream].readHard(&h, &burst)
	if slot == 0 && h.from.slot() != 0 {
		h.slot = h.from.slot()
	}
	return d.assembler.add(dst, &h)
}

// advance passes over a frame that came by another way than Decode, and returns
// its position.
func (d *Decoder) advance() int64 {
	pos := d.framer.window.End()
	d.framer.window.Skip(FrameBits)
	return pos
}

// readHard is read for hard bits.
func (l *lane) readHard(h *heard, burst *Burst) {
	if from, colour, ok := burst.readClean(&h.block); ok {
		h.from, h.colour, h.check, h.sure = from, colour, h.block.Check(), true
		l.from, l.fromKnown, l.colour, l.colourKnown = from, true, colour, true
		l.follow(h.block.Kind)
		return
	}
	var soft [BurstBits]bitbuf.Soft
	bitbuf.FromBytes(burst[:]).Soft(soft[:0])
	h.block = Block{}
	l.read(h, &soft)
}
