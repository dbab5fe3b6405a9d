package main

import (
	"cmp"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// modeOf returns the named mode if it can carry e, and otherwise the usual one.
func modeOf(e receiver.Event, name string) receiver.Mode {
	modes := e.Modes()
	return modes[max(0, slices.IndexFunc(modes, func(m receiver.Mode) bool { return m.Name == name }))]
}

// sampleWriter modulates frames.
type sampleWriter struct {
	out       *samples.Writer
	options   encodeOptions
	air       string // the interface of the modulator
	modulator *demod.Modulator
	iq        []complex64
	audio     []float32
	err       error
}

func (w *sampleWriter) expect(e receiver.Event) error {
	mode := modeOf(e, w.options.waveform)
	if mode.Interface == w.air {
		return nil
	}
	modulator, err := demod.NewModulator(mode.Waveform, w.options.rate)
	if err != nil {
		return usageError{err}
	}
	w.flush()
	w.air, w.modulator = mode.Interface, modulator
	return nil
}

func (w *sampleWriter) write(frame bitbuf.Buffer) error {
	// At a high rate a whole frame would take many megabytes.
	const pieceSamples, slowestBaud = 1 << 16, 2400
	step := 2 * max(1, int(pieceSamples/2*slowestBaud/w.options.rate))
	for pos := 0; pos < frame.Len() && w.err == nil; pos += step {
		if piece := frame.Slice(pos, min(pos+step, frame.Len())); w.options.iq {
			w.iq = w.modulator.IQ(w.iq[:0], piece)
			w.err = w.out.WriteIQ(w.iq)
		} else {
			w.audio = w.modulator.Audio(w.audio[:0], piece)
			w.err = w.out.WriteAudio(w.audio)
		}
	}
	return w.err
}

func (w *sampleWriter) flush() {
	switch {
	case w.modulator == nil || w.err != nil:
	case w.options.iq:
		w.err = w.out.WriteIQ(w.modulator.FlushIQ(w.iq[:0]))
	default:
		w.err = w.out.WriteAudio(w.modulator.FlushAudio(w.audio[:0]))
	}
}

func (w *sampleWriter) close() error {
	w.flush()
	return cmp.Or(w.err, w.out.Close())
}
