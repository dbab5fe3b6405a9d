package main

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/demod/demodtest"
)

func TestFFTAgreesWithTheDefinition(t *testing.T) {
	iq := demodtest.Noise(fftSize, 1, 1)
	var got [fftSize]float64
	addPower(&got, iq)
	for bin := range fftSize {
		var sum complex128
		for i, sample := range iq {
			sum += complex128(sample) * cmplx.Rect(window[i], -2*math.Pi*float64((bin-fftSize/2)*i)/fftSize)
		}
		if want := math.Pow(cmplx.Abs(sum), 2); math.Abs(got[bin]-want) > 1e-6*want {
			t.Fatalf("bin %d has %v, want %v", bin, got[bin], want)
		}
	}
}

// rowsOf returns the waterfall of iq, given in pieces.
func rowsOf(iq []complex64, rate float64, piece int) []spectrumRow {
	s, read := spectrum{rate: rate}, 0
	for part := range slices.Chunk(iq, piece) {
		read += len(part)
		s.add(part, time.Duration(float64(read)/rate*float64(time.Second)))
	}
	return s.from(0)
}

func TestToneShowsInItsPlaceAtAnyGain(t *testing.T) {
	const bin = 300
	for _, rate := range []float64{48e3, 2.4e6} {
		for _, gain := range []float64{1e-6, 3e4} {
			iq := demodtest.Noise(int(0.35*rate), gain*gain, 2)
			for i := range iq {
				iq[i] += complex64(cmplx.Rect(gain, 2*math.Pi*(bin-fftSize/2)*float64(i)/fftSize))
			}
			rows := rowsOf(iq, rate, 1<<14)
			if diff := cmp.Diff(rows, rowsOf(iq, rate, 77)); diff != "" || len(rows) != 3 {
				t.Fatalf("%v samples a second: %d rows, which depend on the reads by %s", rate, len(rows), diff)
			}
			// A bin of Blackman's window has the noise of 1.73 bins.
			want, levels := 10*math.Log10(fftSize/1.73), rows[1].Levels
			peak := slices.Max(levels)
			if dB := float64(peak-noiseLevel) / levelsPerDB; slices.Index(levels, peak) != bin || math.Abs(dB-want) > 2.5 {
				t.Errorf("%v samples a second, gain %v: %v dB in bin %d, want %.1f in %d", rate, gain, dB, slices.Index(levels, peak), want, bin)
			}
		}
	}
}

func TestWaterfallIsBoundedAndTakesAnySample(t *testing.T) {
	const rate = 12_000
	iq := make([]complex64, 30*rate)
	iq[25*rate], iq[26*rate] = complex64(cmplx.NaN()), complex64(cmplx.Inf())
	rows := rowsOf(iq, rate, rate)
	if len(rows) != maxRows || slices.ContainsFunc(rows, func(r spectrumRow) bool { return slices.Max(r.Levels) != 0 }) {
		t.Errorf("%d rows, want %d that are blank", len(rows), maxRows)
	}
}
