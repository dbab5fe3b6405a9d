package main

import (
	"cmp"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// shortRun is the number of frames below which a run may need padding. A demodulator
// finds Motorola's 8-bit sync by its rhythm, which takes five clean frames.
const shortRun = 12

// transmitter turns events into frames for a frameWriter, one run of an air interface at a time.
type transmitter struct {
	con       *console
	out       frameWriter
	modulated bool  // out makes samples
	err       error // the first failure of out

	encoder receiver.Encoder
	air     string // the interface of the run
	last    receiver.Event
	first   []bitbuf.Buffer // the run's frames, shortRun at most
	frames  []bitbuf.Buffer

	addedEDACS bool // padding other than idles was added, so the user must be told
}

// send returns an error for a message that cannot be encoded.
func (t *transmitter) send(e receiver.Event) (err error) {
	if air := e.Modes()[0].Interface; air != t.air {
		t.endRun()
		t.air = air
	}
	if err := t.out.expect(e); err != nil {
		return err
	}
	t.last = e
	t.frames, err = t.encoder.Encode(t.frames[:0], e)
	t.write(t.frames)
	return err
}

func (t *transmitter) write(frames []bitbuf.Buffer) {
	t.first = append(t.first, frames[:min(len(frames), shortRun-len(t.first))]...)
	for _, frame := range frames {
		if t.err == nil {
			t.err = t.out.write(frame)
		}
	}
}

func (t *transmitter) endRun() {
	t.write(t.encoder.Flush(nil))
	if len(t.first) > 0 && len(t.first) < shortRun {
		for _, d := range t.padding() {
			t.err = cmp.Or(t.send(receiver.NewEvent(0, d)), t.err)
		}
		t.write(t.encoder.Flush(nil))
	}
	t.first = nil
}

// padding returns the empty messages without which a short run could not be decoded.
func (t *transmitter) padding() []receiver.Detail {
	switch last := t.last.Detail.(type) {
	case *motorola.Event:
		if t.modulated {
			idle := &motorola.Event{Message: motorola.Idle{}, Link: last.Link}
			return slices.Repeat([]receiver.Detail{idle}, shortRun-len(t.first))
		}
	case *edacs.Event:
		if _, unknown := last.Message.(edacs.Unknown); !unknown && !showsAddressing(t.first) {
			t.addedEDACS = true
			link := edacs.Link{Addressing: last.Link.Addressing, ESK: last.Link.ESK}
			return []receiver.Detail{
				&edacs.Event{Message: edacs.RegroupPlans{}, Link: link}, &edacs.Event{Message: edacs.AdjacentSite{}, Link: link},
			}
		}
	}
	return nil
}

// showsAddressing reports whether some EDACS frames can be read with no settings.
func showsAddressing(frames []bitbuf.Buffer) bool {
	var decoder edacs.Decoder
	heard := decoder.Flush(decoder.Decode(nil, bitbuf.Concat(frames...).Soft(nil)))
	return !slices.ContainsFunc(heard, func(e edacs.Event) bool { return e.Check.Good() && e.Link.Addressing == edacs.UnknownAddressing })
}

func (t *transmitter) close() error {
	t.endRun()
	if t.addedEDACS {
		t.con.note("added empty regroup plans and an empty list of neighbours, so that a decoder can tell the EDACS addressing and key")
	}
	return cmp.Or(t.err, t.out.close())
}
