// Package simulate puts the test kits' traffic on the air and scores what a
// receiver makes of it, for the tests and the sensitivity sweep. It is a tool
// of this project, not part of its API.
package simulate

import (
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// Bits returns the stream that carries events.
func Bits(events []receiver.Event) (bitbuf.Buffer, error) {
	var enc receiver.Encoder
	var frames []bitbuf.Buffer
	for _, e := range events {
		var err error
		if frames, err = enc.Encode(frames, e); err != nil {
			return bitbuf.Buffer{}, err
		}
	}
	return bitbuf.Concat(enc.Flush(frames)...), nil
}

// Heard returns events as a Decoder gives them, which is told all that it would
// otherwise have to detect.
func Heard(events []receiver.Event) ([]receiver.Event, error) {
	bits, err := Bits(events)
	if err != nil || len(events) == 0 {
		return nil, err
	}
	dec, err := receiver.NewDecoder(configFor(events[0]))
	if err != nil {
		return nil, err
	}
	return dec.Flush(dec.Decode(nil, bits.Soft(nil))), nil
}

func configFor(e receiver.Event) receiver.Config {
	c := receiver.Config{Protocol: e.Protocol}
	switch d := e.Detail.(type) {
	case *edacs.Event:
		c.Addressing, c.ESK, c.FixESK = d.Link.Addressing, d.Link.ESK, true
	case *motorola.Event:
		c.Band = d.Link.Band
	case *p25.Event:
		c.Inbound = d.Link.Form == p25.FormInbound
	}
	return c
}

// Signal is a transmission, and the events that it holds.
type Signal struct {
	IQ   []complex64
	Sent []receiver.Event // as decoded from the bits themselves, with their times
}

// Transmit returns events on the air, after lead of silence.
func Transmit(events []receiver.Event, w demod.Waveform, rate float64, lead time.Duration) (Signal, error) {
	bits, err := Bits(events)
	if err != nil {
		return Signal{}, err
	}
	m, err := demod.NewModulator(w, rate)
	if err != nil {
		return Signal{}, err
	}
	p := events[0].Protocol
	dec, err := receiver.NewDecoder(receiver.Config{Protocol: p})
	if err != nil {
		return Signal{}, err
	}
	s := Signal{IQ: m.FlushIQ(m.IQ(make([]complex64, int(lead.Seconds()*rate)), bits)), Sent: dec.Flush(dec.Decode(nil, bits.Soft(nil)))}
	for i := range s.Sent {
		s.Sent[i].Time = lead + time.Duration(float64(s.Sent[i].Time)*events[0].Modes()[0].Waveform.Baud/w.Baud)
	}
	return s, nil
}

// Score counts checked blocks.
type Score struct {
	Sent  int
	Found int // reported as good, at the right time
	Wrong int // reported as good, but not sent then
}

// Add compares the events received with those sent.
func (s *Score) Add(sent, received []receiver.Event) {
	const slack = 150 * time.Millisecond // the first word of a message may be the one that is lost
	waiting := map[string][]time.Duration{}
	eachBlock(sent, func(block string, at time.Duration) {
		s.Sent++
		waiting[block] = append(waiting[block], at)
	})
	eachBlock(received, func(block string, at time.Duration) {
		i := slices.IndexFunc(waiting[block], func(t time.Duration) bool { return (t - at).Abs() <= slack })
		if i < 0 {
			s.Wrong++
			return
		}
		s.Found++
		waiting[block] = slices.Delete(waiting[block], i, i+1)
	})
}

func eachBlock(events []receiver.Event, visit func(string, time.Duration)) {
	for _, e := range events {
		if e.Check.Good() {
			for _, block := range e.Raw() {
				visit(e.Check.String()+block, e.Time)
			}
		}
	}
}
