package band

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

const testBlocks = 12

// analyse returns the spectra and the survey of x, which includes the lead.
func analyse(s *Splitter, x []complex64) ([][]complex64, *Survey) {
	var (
		w       Scratch
		spectra [][]complex64
		powers  []float32
	)
	for ; len(x) >= s.Size(); x = x[s.Hop():] {
		spectrum, power := make([]complex64, s.Size()), make([]float32, s.Cells())
		s.Transform(spectrum, power, x, &w)
		spectra, powers = append(spectra, spectrum), append(powers, power...)
	}
	v := s.NewSurvey()
	v.Measure(powers)
	return spectra, v
}

func tone(n int, step float64) []complex64 {
	x := slices.Repeat([]complex64{1}, n)
	dsp.Mix(x, x, 0, step)
	return x
}

func TestExtractGivesAContinuousChannel(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(rate, place, inside, outside float64) bool {
		s := NewSplitter(rate)
		centre := s.Snap(place * rate)
		n := s.Size() + 4*s.Hop()
		x := tone(n, (centre+inside)/rate)
		dsp.AddScaled(x, tone(n, (centre+outside)/rate), 10)
		spectra, _ := analyse(s, x)

		var (
			f   Filter
			w   Scratch
			got []complex64
		)
		s.Design(&f, centre, centre-6000, centre+5000)
		for b, spectrum := range spectra {
			got = s.Extract(got, &f, spectrum, int64(b), &w)
		}
		// The first output lies a guard's length into the tone.
		for i, want := range tone(guard+len(got), inside/s.ChannelRate())[guard:] {
			if cmplx.Abs(complex128(got[i]-want)) > 0.02 {
				return false
			}
		}
		return len(got) == 5*ChannelBlock
	}, gen.Float64Range(48000, 600000), gen.Float64Range(-0.5, 0.5), gen.Float64Range(-4400, 3400), gen.Float64Range(6700, 30000)))
}

// A signal is FSK with smoothed steps. Its SNR is in dB, over the noise in 12.5 kHz.
type signal struct {
	offset, snr, baud, deviation float64
	levels                       int
}

func fourLevel(offset, snr float64) signal { return signal{offset, snr, 4800, 1800, 4} }
func fast(offset, snr float64) signal      { return signal{offset, snr, 9600, 3000, 2} }
func humped(offset, snr float64) signal    { return signal{offset, snr, 3600, 3000, 2} }

func (g signal) wave(rng *rand.Rand, rate float64, n int) []complex64 {
	angles, unit, wave := make([]float32, n), make([]complex64, n), make([]complex64, n)
	var phase, from, to float64
	clock := 1.0
	for i := range angles {
		if clock += g.baud / rate; clock >= 1 {
			clock--
			from, to = to, g.deviation*(2*float64(rng.IntN(g.levels))/float64(g.levels-1)-1)
		}
		phase += (g.offset + from + (to-from)*clock*clock*(3-2*clock)) / rate
		phase -= math.Floor(phase)
		angles[i] = float32(phase)
	}
	dsp.Phasor(unit, angles)
	dsp.AddScaled(wave, unit, complex(float32(math.Pow(10, g.snr/20)), 0))
	return wave
}

func survey(rate float64, seed uint64, signals ...signal) *Survey {
	s, rng := NewSplitter(rate), rand.New(rand.NewPCG(seed, 0))
	x := make([]complex64, s.Size()+(testBlocks-1)*s.Hop())
	sigma := math.Sqrt(rate / 12500 / 2)
	for i := range x {
		x[i] = complex64(complex(sigma*rng.NormFloat64(), sigma*rng.NormFloat64())) + 100 // and a DC spike
	}
	dsp.AddScaled(x, tone(len(x), 0.4), 30) // a spur
	for _, g := range signals {
		dsp.AddScaled(x, g.wave(rng, rate, len(x)), 1)
	}
	_, v := analyse(s, x)
	return v
}

func TestCarriers(t *testing.T) {
	cases := map[string][]signal{
		"nothing":           nil,
		"weak":              {fourLevel(-60000, 3), fast(-20000, 4), humped(31250, 4)},
		"strong":            {fourLevel(-60000, 30), fast(-10000, 30), humped(41250, 30)},
		"at the centre":     {fourLevel(0, 6)},
		"between strong":    {fourLevel(7500, 40), fourLevel(20000, 10), fourLevel(32500, 40)},
		"7.5 kHz apart":     {fourLevel(20000, 20), fourLevel(27500, 20), fourLevel(35000, 20)},
		"a full 12.5 block": {fast(-50000, 20), fast(-37500, 20), humped(-25000, 20), fourLevel(-12500, 20)},
	}
	for name, signals := range cases {
		t.Run(name, func(t *testing.T) {
			var want []float64
			for _, g := range signals {
				want = append(want, g.offset)
			}
			for seed := range uint64(8) {
				var got []float64
				for _, c := range survey(240000+25000*float64(seed), seed, signals...).Carriers(nil) {
					got = append(got, c.Offset)
				}
				slices.Sort(got)
				if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1000)); diff != "" {
					t.Errorf("seed %d (-want +got):\n%s", seed, diff)
				}
			}
		})
	}
}

func TestPassbandAvoidsANeighbour(t *testing.T) {
	low, high := survey(300000, 1, fourLevel(20000, 10), fourLevel(32500, 40)).Passband(20000)
	if low > 12500 || high < 23500 || high > 26500 {
		t.Errorf("the passband is %.0f to %.0f Hz", low, high)
	}
}

func ExampleSplitter() {
	s := NewSplitter(2400000)
	fmt.Println(s.Size(), s.Hop(), s.ChannelRate())
	// Output: 16384 12288 37500
}
