package edacs

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// maxHeld is the most words that wait for detection: 7.7 s at 9600 baud.
	maxHeld = 512

	// lostAfter is the silence, in bits, after which the next frame may come from
	// another site, so that key and addressing are detected afresh.
	lostAfter = 32 * FrameBits
)

// Decoder turns a stream of soft bits into events. The zero value is ready to
// use, takes either polarity, and detects the ESK key and the addressing.
//
// Words heard before those are known are held, 512 at most, and then delivered.
// Three kinds of background message settle the matter at once; a site that sends
// fewer, or has an unusual key, takes two seconds. If the traffic has not settled
// it when 512 are held, or by the end of the signal, they are read by the one
// usual setting that it points to, or else come out as [Unknown] with
// [UnknownAddressing].
type Decoder struct {
	// Addressing, unless it is UnknownAddressing, overrides detection.
	Addressing Addressing
	// ESK overrides detection of the key if FixESK is set.
	ESK    Key
	FixESK bool

	framer    framer
	text      textState
	detector  detector
	assembler assembler
	held      []heard
	heardAt   int64 // position of the last frame with a good word
	live      bool  // a word has come since the last silence
}

// heard is the outcome of one slot.
type heard struct {
	word      Word // as sent
	ok        bool
	corrected int
	slot      int // 1 or 2; 0 for a word that came as text, without a frame
	pos       int64
	inverted  bool
	frame     Frame
}

// Decode appends the events that soft completes to dst. Any division of a
// stream into calls gives the same events.
func (d *Decoder) Decode(dst []Event, soft []bitbuf.Soft) []Event {
	for len(soft) > 0 {
		soft = d.framer.window.Fill(soft)
		dst = d.drain(dst, false)
	}
	return dst
}

// Flush ends the stream, and appends the events that were still waiting: held
// words, half a message, or the first slot of a frame that was cut off.
func (d *Decoder) Flush(dst []Event) []Event {
	dst = d.endCopies(dst)
	dst = d.drain(dst, true)
	d.framer.skip(0)
	return d.endSignal(dst)
}

// Settled returns the stream position before which every event has been given:
// no later event has a smaller Pos.
func (d *Decoder) Settled() int64 {
	switch {
	case d.assembler.waiting:
		return d.assembler.first.pos
	case len(d.held) > 0:
		return d.held[0].pos
	case d.text.next > 0:
		return d.text.pos
	}
	return d.framer.cursor
}

// Reset starts a new stream at position 0, and keeps only the overrides.
func (d *Decoder) Reset() {
	*d = Decoder{Addressing: d.Addressing, ESK: d.ESK, FixESK: d.FixESK}
}

func (d *Decoder) drain(dst []Event, final bool) []Event {
	for {
		slots, n := d.framer.next(final)
		if n == 0 {
			return d.passTo(dst, d.framer.cursor)
		}
		dst = d.passTo(dst, slots[0].pos)
		for i := range n {
			dst = d.add(dst, &slots[i])
		}
	}
}

// passTo gives up waiting for frames that would have come before pos.
func (d *Decoder) passTo(dst []Event, pos int64) []Event {
	if d.live && pos > d.heardAt+lostAfter {
		return d.endSignal(dst)
	}
	return dst
}

func (d *Decoder) endSignal(dst []Event) []Event {
	dst = d.release(dst, d.detector.guess(d.allowed()))
	d.detector.forget()
	d.live = false
	return d.assembler.flush(dst)
}

// add takes the next word of the stream.
func (d *Decoder) add(dst []Event, h *heard) []Event {
	if h.ok || !d.live {
		d.heardAt, d.live = h.pos, true
	}
	link, known := d.detector.add(h, d.allowed())
	if known {
		return d.assembler.add(d.release(dst, link), h, link)
	}
	d.held = append(d.held, *h)
	if len(d.held) == maxHeld {
		return d.release(dst, d.detector.guess(d.allowed()))
	}
	return dst
}

func (d *Decoder) release(dst []Event, link Link) []Event {
	for i := range d.held {
		dst = d.assembler.add(dst, &d.held[i], link)
	}
	d.held = d.held[:0]
	return dst
}

func (d *Decoder) allowed() overrides { return overrides{d.Addressing, d.ESK, d.FixESK} }
