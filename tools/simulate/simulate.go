// Package simulate puts the test kits' traffic on the air and scores what a
// receiver makes of it, for the tests and the sensitivity sweep.
package simulate

import (
	"slices"
	"time"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// Events draws from a kit's generator of one event or a slice of them.
func Events(g gopter.Gen, seed int64) []receiver.Event {
	switch v := g(gopter.DefaultGenParameters().CloneWithSeed(seed)).Result.(type) {
	case edacs.Event:
		return wrap(v)
	case []edacs.Event:
		return wrap(v...)
	case motorola.Event:
		return wrap(v)
	case []motorola.Event:
		return wrap(v...)
	case p25.Event:
		return wrap(v)
	case []p25.Event:
		return wrap(v...)
	case dmr.Event:
		return wrap(v)
	default:
		return wrap(v.([]dmr.Event)...)
	}
}

func wrap[E any, P interface {
	*E
	receiver.Detail
}](events ...E) (out []receiver.Event) {
	for i := range events {
		out = append(out, receiver.NewEvent(0, P(&events[i])))
	}
	return out
}

// Traffic returns at least n events of a protocol's usual traffic.
func Traffic(p receiver.Protocol, n int, seed int64) []receiver.Event {
	kits := map[receiver.Protocol]func(int) gopter.Gen{
		receiver.EDACS: edacstest.Traffic, receiver.Motorola: motorolatest.Traffic,
		receiver.P25: p25test.Traffic, receiver.DMR: dmrtest.Traffic,
	}
	return Events(kits[p](n), seed)
}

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
		s.Sent[i].Time = lead + time.Duration(float64(s.Sent[i].Time)*p.Waveforms()[0].Baud/w.Baud)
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
