package dmr

import "github.com/trunkcodec/trunkcodec/bitbuf"

// Decoder turns a stream of soft bits, or bare bursts, into events. The zero value
// is ready to use, takes either polarity, and needs no setting for any system.
//
// The first bursts of a signal are held until its polarity and slots are settled,
// which takes 120 ms if it is clean, and are then delivered.
type Decoder struct {
	framer    framer
	assembler assembler
	streaming bool // soft bits have come since the last Flush

	// The state for bursts that come one at a time.
	lanes    [3]lane // by slot
	lastSlot Slot
	lastFrom sender
	started  bool
}

// Decode appends the events that soft completes to dst. Any division of a
// stream into calls gives the same events.
func (d *Decoder) Decode(dst []Event, soft []bitbuf.Soft) []Event {
	if !d.streaming {
		d.streaming = true
		d.framer.restart()
	}
	for len(soft) > 0 {
		soft = d.framer.window.Fill(soft)
		dst = d.drain(dst, false)
	}
	return dst
}

// Flush ends the stream, and appends the events that were still held.
func (d *Decoder) Flush(dst []Event) []Event {
	dst = d.endStream(dst)
	d.assembler, d.lanes = assembler{}, [3]lane{}
	return dst
}

// Reset starts a new stream at position 0.
func (d *Decoder) Reset() { *d = Decoder{} }

func (d *Decoder) endStream(dst []Event) []Event {
	if !d.streaming {
		return dst
	}
	d.streaming = false
	dst = d.drain(dst, true)
	d.framer.end(true)
	return d.deliver(dst)
}

func (d *Decoder) drain(dst []Event, final bool) []Event {
	for d.framer.step(final) {
		dst = d.deliver(dst)
	}
	return dst
}

func (d *Decoder) deliver(dst []Event) []Event {
	for i := range d.framer.ready {
		dst = d.assembler.add(dst, &d.framer.queue[i])
	}
	d.framer.handedOver()
	return dst
}

// DecodeBurst appends the events that one bare burst completes, such as a network
// carries. slot is 1 or 2, or 0 if it is not known; then none is claimed, unless a
// direct-mode sync word names it. Positions count as if the bursts were on the air,
// those of one slot 60 ms apart.
func (d *Decoder) DecodeBurst(dst []Event, burst Burst, slot Slot) []Event {
	if slot > 2 {
		slot = 0
	}
	dst = d.endStream(dst)
	if d.started && slot == d.lastSlot {
		d.advance()
	}
	d.started, d.lastSlot = true, slot
	h := heard{pos: d.advance(), untimed: true}
	d.lanes[slot].readHard(&h, &burst)
	if h.slot = slot; slot == 0 {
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
