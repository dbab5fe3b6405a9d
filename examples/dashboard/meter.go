package main

import (
	"math"
	"time"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

const (
	meterPeriod = 250 * time.Millisecond
	maxHistory  = int(time.Minute / meterPeriod)

	// The eye is drawn from the symbols of the last second, as a scope's
	// phosphor would hold them.
	maxSweeps       = int(time.Second / meterPeriod)
	symbolsPerSweep = 120
)

// reading is the state of the signal.
type reading struct {
	receiver.Quality
	Channel place      `json:"channel"` // the one measured
	History []snrPoint `json:"history,omitempty"`

	// Eye holds runs of symbols, EyePoints to each, with the outer levels at ±100.
	Eye       [][]int16 `json:"eye,omitempty"`
	EyePoints int       `json:"eye_points"`
	Levels    int       `json:"levels"`
}

type snrPoint struct {
	Time track.Time `json:"time"`
	SNR  float32    `json:"snr"` // 0 without lock
}

// meter reads a Receiver's quality at even steps of stream time.
type meter struct {
	reading
	rx    *receiver.Receiver
	due   time.Duration
	trace []float32
}

func (m *meter) measure(now time.Duration) {
	if m.rx == nil || now < m.due {
		return
	}
	m.due = now.Truncate(meterPeriod) + meterPeriod
	m.Quality = m.rx.Quality()
	m.History = keepLast(m.History, snrPoint{track.Time(now), float32(m.SNR)}, maxHistory)

	m.trace = m.rx.Eye(m.trace[:0])
	if len(m.trace) == 0 {
		m.Eye = nil
		return
	}
	sweep := make([]int16, min(len(m.trace), symbolsPerSweep*demod.EyePoints))
	for i := range sweep {
		// Clicks go far beyond the outer levels, and are off the plot at twice them.
		sweep[i] = int16(math.Round(100 * float64(min(max(m.trace[i], -2), 2))))
	}
	m.Eye, m.EyePoints = keepLast(m.Eye, sweep, maxSweeps), demod.EyePoints
	if forms := m.Protocol.Waveforms(); len(forms) > 0 {
		m.Levels = forms[0].Levels
	}
}
