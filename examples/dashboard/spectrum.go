package main

import (
	"math"
	"slices"
	"time"
)

const (
	rowPeriod = 100 * time.Millisecond
	maxRows   = int(20 * time.Second / rowPeriod)

	// maxTransforms bounds the work for a row, whatever the rate. They are spread over it.
	maxTransforms = 32

	// A level counts in half decibels, and the noise has noiseLevel.
	levelsPerDB = 2
	noiseLevel  = 20
)

// spectrumRow is the mean spectrum over one rowPeriod.
type spectrumRow struct {
	Number int64  `json:"number"` // of periods since the stream began
	Levels []byte `json:"levels"` // from the lowest frequency up
}

// spectrum makes the rows of the waterfall.
type spectrum struct {
	rate float64
	rows []spectrumRow

	number     int64 // of the row in hand
	power      [fftSize]float64
	transforms int
	block      []complex64 // the start of the next transform's samples
	skip       int         // samples to pass over before it
}

// add takes samples that end at the stream time given.
func (s *spectrum) add(iq []complex64, end time.Duration) {
	for len(iq) > 0 {
		skipped := min(s.skip, len(iq))
		taken := min(fftSize-len(s.block), len(iq)-skipped)
		s.block = append(s.block, iq[skipped:skipped+taken]...)
		s.skip, iq = s.skip-skipped, iq[skipped+taken:]
		if len(s.block) < fftSize {
			return
		}
		at := end.Seconds() - float64(len(iq))/s.rate
		if number := int64(at / rowPeriod.Seconds()); number > s.number {
			s.finishRow()
			s.number = number
		}
		addPower(&s.power, s.block)
		s.transforms++
		s.block, s.skip = s.block[:0], max(0, int(s.rate*rowPeriod.Seconds())/maxTransforms-fftSize)
	}
}

// finishRow measures each bin against the noise, so that the gain does not matter.
func (s *spectrum) finishRow() {
	if s.transforms == 0 {
		return
	}
	sorted := s.power
	slices.Sort(sorted[:])
	noise := sorted[fftSize/3] // above the bins that a tuner's filter cuts, and below a busy band's signals
	levels := make([]byte, fftSize)
	for i, power := range s.power {
		// Pure silence gives NaN, which stays at 0.
		if level := noiseLevel + levelsPerDB*10*math.Log10(power/noise); level > 0 {
			levels[i] = byte(math.Round(min(level, math.MaxUint8)))
		}
	}
	s.rows = keepLast(s.rows, spectrumRow{s.number, levels}, maxRows)
	s.power, s.transforms = [fftSize]float64{}, 0
}

// from returns the rows whose number is first or more.
func (s *spectrum) from(first int64) []spectrumRow {
	if i := slices.IndexFunc(s.rows, func(row spectrumRow) bool { return row.Number >= first }); i >= 0 {
		return s.rows[i:]
	}
	return []spectrumRow{}
}
