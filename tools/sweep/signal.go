package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

const (
	rate           = 48000
	minSNR, maxSNR = -6, 8 // dB
	maxOffset      = 2000  // Hz
	maxClockError  = 50    // ppm
	lead           = 250 * time.Millisecond

	// events and voiceFrames make transmissions of two to six seconds.
	events, voiceFrames = 120, 16
)

// signal is one kind of transmission, and what was recovered of it.
type signal struct {
	name    string
	wave    demod.Waveform
	traffic func(seed int64) []receiver.Event
	noise   [maxSNR - minSNR + 1]simulate.Score
	field   [len(channels)]simulate.Score
}

// signals returns the usual traffic of every mode, and a P25 call.
func signals() (all []*signal) {
	for _, p := range receiver.Protocols() {
		modes := p.Modes()
		for i, m := range modes {
			s := &signal{name: m.Interface, wave: m.Waveform, traffic: func(seed int64) []receiver.Event {
				return simulate.TrafficIn(m, events, seed)
			}}
			if slices.ContainsFunc(slices.Concat(modes[:i], modes[i+1:]), func(o receiver.Mode) bool { return o.Interface == m.Interface }) {
				s.name += " " + m.Name
			}
			all = append(all, s)
		}
	}
	return append(all, &signal{name: "P25 voice", wave: receiver.P25.Waveforms()[0], traffic: func(seed int64) []receiver.Event {
		return simulate.Events(p25test.Call(voiceFrames), seed)
	}})
}

// measure adds one transmission to every score.
func (s *signal) measure(seed int64) error {
	sent, err := simulate.Transmit(s.traffic(seed), s.wave, rate, lead)
	if err != nil {
		return err
	}
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	iq := demodtest.SkewClock(append(sent.IQ, make([]complex64, rate/4)...), maxClockError*(2*rng.Float64()-1))
	iq = demodtest.Mistune(iq, rate, maxOffset*(2*rng.Float64()-1))
	try := func(c channel, score *simulate.Score) error {
		r, err := receiver.New(rate, receiver.Config{})
		if err != nil {
			return err
		}
		before := score.Wrong
		score.Add(sent.Sent, r.Flush(r.DecodeIQ(nil, c.carry(iq, rng.Uint64()))))
		if score.Wrong > before {
			log.Printf("%s, %s at %g dB, seed %d: %d wrong", s.name, c.name, c.snr, seed, score.Wrong-before)
		}
		return nil
	}
	for i := range s.noise {
		if err := try(channel{name: "Noise", snr: float64(minSNR + i)}, &s.noise[i]); err != nil {
			return err
		}
	}
	for i, c := range channels {
		if err := try(c, &s.field[i]); err != nil {
			return err
		}
	}
	return nil
}

func share(s simulate.Score) float64 { return float64(s.Found) / float64(max(s.Sent, 1)) }

// reaches returns the SNR at which the share recovered first rises to want.
func (s *signal) reaches(want float64) string {
	for i := 1; i < len(s.noise); i++ {
		if low, high := share(s.noise[i-1]), share(s.noise[i]); high >= want {
			return fmt.Sprintf("%.1f dB", float64(minSNR+i)-(high-want)/(high-low))
		}
	}
	return fmt.Sprintf("over %d dB", maxSNR)
}
