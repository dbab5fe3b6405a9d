package dmr

import "github.com/trunkcodec/trunkcodec/bitbuf"

// Decoder turns a stream of soft bits, or bare bursts, into events. The zero value
// is ready to use, takes either polarity, and needs no setting for any system.
//
// The first bursts of a signal are held until its polarity and slots are settled,
// which takes 120 ms if it is clean, and are then delivered.
type Decoder struct {
	// BareSlots labels the bursts and payloads that come one at a time with no slot.
	BareSlots BareSlots

	framer    framer
	assembler assembler
	streaming bool // soft bits have come since the last Flush

	// The state for bursts that come one at a time.
	lanes    [3]lane // by slot
	lastSlot Slot    // known or assumed
	lastFrom sender
	started  bool

	cachDoubt int // the lead of CACHs with errors over those without, in frames given as hex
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

// Settled returns the position before which every event has been given: no later
// one has a smaller Pos. In silence it is 0.75 s behind the stream. It waits for
// an unfinished alias or packet for up to 8 s after the last of it.
func (d *Decoder) Settled() int64 {
	next := d.framer.window.End() - CACHBits // the first CACH of a stream may be cut off
	if d.streaming {
		next = d.framer.settled()
	}
	return max(0, d.assembler.settled(next))
}

// Reset starts a new stream at position 0, and keeps BareSlots.
func (d *Decoder) Reset() { *d = Decoder{BareSlots: d.BareSlots} }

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
