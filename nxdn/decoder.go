package nxdn

import "github.com/trunkcodec/trunkcodec/bitbuf"

// Decoder turns a stream of soft bits into events. The zero value is ready to use,
// takes either polarity and direction, and needs no setting for a standard system.
type Decoder struct {
	// Numbering, if set, overrides what the site says. It serves on a traffic
	// channel, where there is otherwise only a guess.
	Numbering Numbering
	// Seed is for radios that have been given another whitening sequence.
	Seed Seed

	framer framer
	frames []frame
	heard  assembler
	text   hexState
}

// Decode appends the events that soft completes to dst. Any division of a
// stream into calls gives the same events.
func (d *Decoder) Decode(dst []Event, soft []bitbuf.Soft) []Event {
	for len(soft) > 0 {
		d.text.halves = 0
		soft = d.framer.window.Fill(soft)
		dst = d.drain(dst, false)
	}
	return dst
}

// Flush ends the stream, and appends the whole blocks of a frame that it cuts short.
func (d *Decoder) Flush(dst []Event) []Event {
	dst = d.endStream(dst)
	d.heard, d.text = assembler{}, hexState{}
	return dst
}

// Settled returns the stream position before which every event has been given.
func (d *Decoder) Settled() int64 {
	if d.text.halves > 0 {
		return d.text.pos
	}
	return min(d.framer.cursor, d.framer.earliest(d.framer.cursor))
}

// Reset starts a new stream at position 0, and keeps only the exported fields.
func (d *Decoder) Reset() { *d = Decoder{Numbering: d.Numbering, Seed: d.Seed} }

func (d *Decoder) endStream(dst []Event) []Event {
	dst = d.drain(dst, true)
	d.framer.skip(0)
	return dst
}

func (d *Decoder) drain(dst []Event, ending bool) []Event {
	d.framer.seed, d.heard.forced = d.Seed, d.Numbering
	d.frames = d.framer.find(d.frames[:0], ending)
	for i := range d.frames {
		dst = d.addFrame(dst, &d.frames[i])
	}
	return dst
}

func (d *Decoder) addFrame(dst []Event, f *frame) []Event {
	for i := 0; i < f.count; i++ {
		b := &f.blocks[i]
		e := Event{
			Pos: f.pos, Inverted: f.inverted, Check: b.check, Corrected: b.corrected, blocks: [2]Block{b.block}, count: 1,
			Link: Link{RFChannel: f.rf, Inbound: f.inbound, Frame: f.frame, Kind: b.block.Kind, Second: i == 2, Collision: f.collision},
		}
		switch {
		case b.block.Kind.isPaired():
			if i++; i == f.count {
				return dst
			}
			e.pair(&f.blocks[i])
		case f.frame == FrameIdle && i > 0 && !b.check.Good():
			continue // the halves may hold anything
		}
		dst = d.heard.add(dst, e)
	}
	return dst
}

// pair adds the second half of a FACCH3 or UDCH2.
func (e *Event) pair(second *decoded) {
	e.blocks[1], e.count = second.block, 2
	e.Corrected += second.corrected
	if !e.Check.Good() || !second.check.Good() {
		e.Check, e.Corrected = bitbuf.CheckFailed, 0
	}
}
