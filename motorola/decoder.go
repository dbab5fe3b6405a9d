package motorola

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// maxHeld is the most words that wait for the band or the control channel to be known: 3 s.
const maxHeld = 128

// Decoder turns a stream of soft bits into events. The zero value is ready to
// use, takes either polarity, and detects whether the system is OBT.
//
// A command below 380 is a call at 800 MHz but a first word under OBT. If one
// comes before the band is known, words are held, 128 at most, and then
// delivered. If the traffic has not settled the matter by then, or by the end of
// the signal, they are read as it leans, or else as [Band800].
//
// Words are held in the same way from one that is either the [ControlChannel] or
// a call to a group from 7936 to 8176, until the site has named its control channel.
type Decoder struct {
	// Band, unless it is UnknownBand, overrides detection.
	Band Band

	framer       framer
	detector     detector
	assembler    assembler
	frames       []heard // scratch for the framer
	held         []heard
	needsBand    bool // a held word waits for the band
	needsControl bool // a held word waits for the control channel
	waited       bool // words have once been held in vain, so none waits for it again
	gaps         int  // frames that have not come since the last that did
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

// DecodeHex appends the events that one line of text completes to dst. A line holds
//
//   - a word such as 308 G 01A7, which is taken as checked; or
//   - a frame of 21 hex digits in either polarity, or 19 without its sync word.
//
// White space between digits and blank lines are ignored. Positions count as if
// the frames came one after another.
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	var h heard
	if strings.ContainsAny(line, "GgIi") {
		w, err := ParseOSW(line)
		if err != nil {
			return dst, err
		}
		h.word, h.ok = w, true
	} else {
		b, err := bitbuf.ParseHex(line)
		if err != nil {
			return dst, fmt.Errorf("motorola: %w", err)
		}
		if b.Len() == 0 {
			return dst, nil
		}
		frame, inverted, err := readFrame(b)
		if err != nil {
			return dst, fmt.Errorf("motorola: %d hex digits are neither a frame (19 or 21) nor a word such as 308 G 01A7", b.Len()/4)
		}
		h.word, h.corrected, h.ok = DecodeFrame(frame)
		h.inverted = inverted
	}
	h.pos = d.framer.skip(FrameBits)
	return d.add(dst, &h), nil
}

// Flush ends the stream, and appends the events that were still waiting: held
// words, or a message that might have had another word.
func (d *Decoder) Flush(dst []Event) []Event {
	dst = d.drain(dst, true)
	d.framer.skip(0)
	return d.endSignal(dst)
}

// Settled returns the stream position before which every event has been given:
// no later event has a smaller Pos.
func (d *Decoder) Settled() int64 {
	settled := max(d.framer.floor, d.framer.cursor-lookBack)
	if len(d.held) > 0 {
		settled = min(settled, d.held[0].pos)
	}
	if d.assembler.n > 0 {
		settled = min(settled, d.assembler.queue[0].pos)
	}
	return settled
}

// Reset starts a new stream at position 0, and keeps only the override.
func (d *Decoder) Reset() { *d = Decoder{Band: d.Band} }

func (d *Decoder) drain(dst []Event, final bool) []Event {
	d.frames = d.framer.read(d.frames[:0], final)
	for i := range d.frames {
		dst = d.add(dst, &d.frames[i])
	}
	return dst
}

// add takes the next word of the stream, or the news that it has not come.
func (d *Decoder) add(dst []Event, h *heard) []Event {
	control := &d.assembler.control
	d.gaps++
	if h.ok {
		d.gaps = 0
		control.add(h.word)
	}
	band := d.Band
	if band == UnknownBand {
		band = d.detector.add(h)
	}
	d.needsControl = d.needsControl && control.certainty == unheard || h.ok && !d.waited && control.undecided(h.word)
	d.needsBand = band == UnknownBand && (d.needsBand || h.ok && BandOBT.inbound(h.word.Command))
	if d.needsBand || d.needsControl {
		d.held = append(d.held, *h)
	} else {
		dst = d.assembler.add(d.release(dst, band), h, band)
	}
	if len(d.held) == maxHeld {
		dst = d.giveUp(dst)
	}
	if d.gaps == coastFrames {
		return d.endSignal(dst)
	}
	return dst
}

// endSignal gives up waiting. The next frame may come from another system.
func (d *Decoder) endSignal(dst []Event) []Event {
	dst = d.assembler.flush(d.giveUp(dst))
	d.detector.forget()
	d.assembler.control, d.waited = controlFinder{}, false
	return dst
}

// giveUp reads the held words by what is known.
func (d *Decoder) giveUp(dst []Event) []Event {
	band := cmp.Or(d.Band, d.detector.band)
	if d.needsBand {
		band = d.detector.guess()
	}
	d.waited = d.waited || d.needsControl
	d.needsBand, d.needsControl = false, false
	return d.release(dst, band)
}

func (d *Decoder) release(dst []Event, band Band) []Event {
	for i := range d.held {
		dst = d.assembler.add(dst, &d.held[i], band)
	}
	d.held = d.held[:0]
	return dst
}
