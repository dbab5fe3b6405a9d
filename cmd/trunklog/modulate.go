package main

import (
	"cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// waveformName is a value of -waveform.
type waveformName uint8

const (
	cqpsk waveformName = iota + 2 // after the two usual ones
	narrow
)

var waveformNames = []string{"c4fm", "wide", "cqpsk", "narrow"}

// of returns the named waveform if p has it, and otherwise p's usual one.
func (n waveformName) of(p receiver.Protocol) demod.Waveform {
	if n == cqpsk && p == receiver.P25 || n == narrow && p == receiver.EDACS {
		return p.Waveforms()[1]
	}
	return p.Waveforms()[0]
}

// sampleWriter modulates frames.
type sampleWriter struct {
	out       *samples.Writer
	options   encodeOptions
	protocol  receiver.Protocol
	modulator *demod.Modulator
	iq        []complex64
	audio     []float32
	err       error
}

func (w *sampleWriter) expect(e receiver.Event) error {
	if e.Protocol == w.protocol {
		return nil
	}
	modulator, err := demod.NewModulator(w.options.waveform.of(e.Protocol), w.options.rate)
	if err != nil {
		return usageError{err}
	}
	w.flush()
	w.protocol, w.modulator = e.Protocol, modulator
	return nil
}

func (w *sampleWriter) write(frame bitbuf.Buffer) error {
	// At a high rate a whole frame would take many megabytes.
	const pieceSamples, slowestBaud = 1 << 16, 3600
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
