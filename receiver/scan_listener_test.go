package receiver

import (
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
	"github.com/trunkcodec/trunkcodec/internal/dsp/band"
)

func mustScanner(t *testing.T, rate float64) *Scanner {
	t.Helper()
	s, err := NewScanner(rate, Config{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestListenersTakeTurnsAtTheLimit(t *testing.T) {
	s := mustScanner(t, 2400000)
	carriers := make([]band.Carrier, MaxChannels+40)
	for i := range carriers {
		carriers[i].Offset = float64(i)*4000 - 1100000
	}
	s.assign(carriers)
	fruitful, tried := s.listeners[0], map[float64]bool{}
	for s.now() < 3*turnTime {
		s.spectra.next += int64(s.spectra.blocks)
		fruitful.heard = s.now()
		s.assign(carriers)
		if len(s.listeners) != MaxChannels || s.listeners[0] != fruitful {
			t.Fatalf("at %v there are %d listeners, the oldest at %v Hz", s.now(), len(s.listeners), s.listeners[0].tuned)
		}
		for _, l := range s.listeners {
			tried[l.tuned] = true
		}
	}
	if len(tried) != len(carriers) {
		t.Errorf("%d of %d carriers had a turn", len(tried), len(carriers))
	}
}

func TestAListenerEndsAfterItsCarrier(t *testing.T) {
	const rate = 96000
	s, noise := mustScanner(t, rate), demodtest.Noise(3*rate, 1, 1)

	// Noise 6 kHz wide is a carrier with nothing to decode.
	carrier := make([]complex64, rate/2)
	dsp.NewBank(64, 1, dsp.LowPass(3000.0/rate, 64, 6)).Filter(carrier, noise, rate, 1)
	dsp.Mix(carrier, carrier, 0, 0.25)
	dsp.AddScaled(noise[:len(carrier)], carrier, 10)

	events := s.DecodeIQ(nil, noise[:rate])
	if len(s.listeners) != 1 {
		t.Errorf("%d listeners for one carrier", len(s.listeners))
	}
	events = s.DecodeIQ(events, noise[rate:])
	if len(s.listeners) > 0 || len(events) > 0 || len(s.Channels()) > 0 {
		t.Errorf("%d listeners, %d events and %d channels are left", len(s.listeners), len(events), len(s.Channels()))
	}
}

func TestTwoListenersReportOneSignalOnce(t *testing.T) {
	hearing := func(tuned float64, frames ...time.Duration) *listener {
		l := &listener{tuned: tuned, carrier: tuned}
		for _, frame := range frames {
			l.events = append(l.events, Event{Time: frame * 30 * time.Millisecond, Check: bitbuf.CheckOK})
		}
		return l
	}
	var (
		all    stations
		events []Event
	)
	// The second falls behind and then gets ahead.
	for _, l := range []*listener{hearing(10000, 1, 2), hearing(14000, 1), hearing(14000, 2, 3, 3), hearing(10000, 3, 3, 4)} {
		events = all.report(events, l)
	}
	if len(all) != 1 || len(events) != 5 {
		t.Errorf("%d channels and %d events, want 1 and 5", len(all), len(events))
	}
}
