package receiver_test

import (
	"io"
	"math"
	"slices"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// bandSource serves a wideBand as a samples.Source.
type bandSource struct {
	info samples.Info
	iq   []complex64
}

func (s *bandSource) Info() samples.Info               { return s.info }
func (s *bandSource) ReadAudio([]float32) (int, error) { return 0, io.EOF }

func (s *bandSource) ReadIQ(dst []complex64) (int, error) {
	n := copy(dst, s.iq)
	s.iq = s.iq[n:]
	if n == 0 {
		return 0, io.EOF
	}
	return n, nil
}

func TestScannerEvents(t *testing.T) {
	tx := transmission{protocol: receiver.P25, offset: 12500, snr: 15, length: 0.3}
	b, sent := broadcast(t, 96000, []transmission{tx})
	read := func(info samples.Info) (events []receiver.Event, err error) {
		for e, err := range newScanner(t, b.rate, scanConfig).Events(t.Context(), &bandSource{info, b.iq}) {
			if err != nil {
				return events, err
			}
			events = append(events, e)
		}
		return events, nil
	}
	events, err := read(samples.Info{Rate: b.rate, IQ: true})
	if err != nil {
		t.Fatal(err)
	}
	checkGrants(t, tx, sent[0], events)
	for _, info := range []samples.Info{{Rate: b.rate}, {Rate: 48000, IQ: true}} {
		if _, err := read(info); err == nil {
			t.Errorf("%+v was accepted", info)
		}
	}
}

// Events works ahead of its loop, which must not show, even if the loop is left.
func TestScannerEventsMatchDecodeIQ(t *testing.T) {
	b, _ := broadcast(t, 96000, []transmission{
		{protocol: receiver.P25, offset: -25000, snr: 15, length: 1.6}, {protocol: receiver.DMR, offset: 25000, snr: 20, length: 1.6},
	})
	want, _ := b.scan(t)
	for _, stop := range []int{1, len(want)} {
		s, src := newScanner(t, b.rate, scanConfig), &bandSource{samples.Info{Rate: b.rate, IQ: true}, b.iq}
		var got []receiver.Event
		for e, err := range s.Events(t.Context(), src) {
			if err != nil {
				t.Fatal(err)
			}
			if got = append(got, e); len(s.Channels()) != 2 || len(got) == stop {
				break
			}
		}
		rest := s.Flush(s.DecodeIQ(nil, src.iq))
		if diff := gocmp.Diff(scanLines(t, want[:stop]), scanLines(t, got)); diff != "" {
			t.Errorf("stopping at %d (-want +got):\n%s", stop, diff)
		}
		if diff := gocmp.Diff(scanLines(t, want[len(want)-len(rest):]), scanLines(t, rest)); diff != "" || stop == 1 && len(rest) < len(want)/2 {
			t.Errorf("%d events follow a stop at %d (-want +got):\n%s", len(rest), stop, diff)
		}
	}
}

func TestKeepNearestTakesTheNearestThatDecodes(t *testing.T) {
	all := []transmission{
		{protocol: receiver.DMR, offset: -60000, snr: 40, length: 1.5},
		{protocol: receiver.P25, offset: 41000, snr: 12, start: 0.3, length: 1.8},
		{protocol: receiver.P25, offset: -12500, snr: 30, start: 1.6, length: 0.4}, // nearer, but too late
	}
	b, sent := broadcast(t, 250000, all)
	b.add(slices.Repeat([]complex64{1}, 2*48000), 10000, 0, 30)
	s := newScanner(t, b.rate, scanConfig)
	s.KeepNearest()
	events := s.Flush(s.DecodeIQ(nil, b.iq))
	checkGrants(t, all[1], sent[1], events)
	checkOffsets(t, []float64{all[1].offset}, s.Channels())
	if i := slices.IndexFunc(events, func(e receiver.Event) bool { return e.Offset != s.Channels()[0].Offset }); i >= 0 {
		t.Errorf("%v is from %v Hz", events[i], events[i].Offset)
	}
}

func TestAVoiceCarrierComesAndGoesOnceThroughItsPauses(t *testing.T) {
	b := newWideBand(250000, 3)
	voice, phase := make([]complex64, 2*48000), 0.0
	for i := range voice { // a second of speech between two pauses
		if seconds := float64(i) / 48000; seconds > 0.5 && seconds < 1.5 {
			phase += 2 * math.Pi / 48000 * 2500 * math.Sin(9*seconds) * math.Sin(2*math.Pi*700*seconds)
		}
		voice[i] = complex(float32(math.Cos(phase)), float32(math.Sin(phase)))
	}
	b.add(voice, 37500, 0.4, 20)
	var got []receiver.Carrier
	for step, err := range new(receiver.Scanner).Steps(t.Context(), &bandSource{samples.Info{Rate: b.rate, IQ: true}, b.iq}) {
		got = append(got, must(step, err).Carriers...)
	}
	want := []receiver.Carrier{{Time: 400 * time.Millisecond, Offset: 37500, On: true}, {Time: 2400 * time.Millisecond, Offset: 37500}}
	if diff := gocmp.Diff(want, got, nearCarriers); diff != "" {
		t.Error(diff)
	}
}
