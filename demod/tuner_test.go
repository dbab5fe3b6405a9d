package demod_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

var tunerRates = []float64{50000, 96000, 250000, 600000, 1024000, 2048000, 2400000, 10e6}

func tunerTone(rate, hz, seconds float64) []complex64 {
	x := slices.Repeat([]complex64{1}, int(rate*seconds))
	dsp.Mix(x, x, 0, hz/rate)
	return x
}

func mustTuner(t testing.TB, rate, offset float64) *demod.Tuner {
	t.Helper()
	tuner, err := demod.NewTuner(rate, offset)
	if err != nil {
		t.Fatal(err)
	}
	return tuner
}

// tunerError returns the greatest difference in dB, away from both ends.
func tunerError(got, want []complex64) float64 {
	var worst float64
	for i := len(got) / 2; i < len(got)-20; i++ {
		worst = max(worst, cmplx.Abs(complex128(got[i]-want[i])))
	}
	return 20 * math.Log10(worst)
}

// Comparing with the ideal tone checks gain, phase and delay at once.
func TestTunerPassesTheChannel(t *testing.T) {
	for _, rate := range append(tunerRates, 24000, 48000, 64e6) {
		for _, hz := range []float64{-12000, 300, 7000, 12000} {
			offset, seconds := 0.0, 0.5 // The notch needs time to tell a tone from a spike.
			if rate > 100000 {
				offset, seconds = -rate/5.3, 0.002
			}
			tuner := mustTuner(t, rate, offset)
			got := tuner.Flush(tuner.Tune(nil, tunerTone(rate, offset+hz, seconds)))
			want := tunerTone(tuner.Rate(), hz, seconds)
			if len(got) != len(want) {
				t.Fatalf("rate %v: %d samples, want %d", rate, len(got), len(want))
			}
			if db := tunerError(got, want); !(db < -45) {
				t.Errorf("rate %v, %v Hz: error of %.1f dB", rate, hz, db)
			}
		}
	}
}

func TestTunerStopsAliases(t *testing.T) {
	passband := dsp.NewBank(24, 1, dsp.LowPass(14000.0/48000, 24, 4))
	for _, rate := range tunerRates[1:] {
		tuner := mustTuner(t, rate, rate/2)
		for hz := 36000.0; hz <= min(rate/2, 700000); hz += 2000 {
			got := tuner.Flush(tuner.Tune(nil, tunerTone(rate, hz-rate/2, 0.002)))
			var middle [1]complex64
			passband.Filter(middle[:], got, float64(len(got)/2), 1)
			if db := 20 * math.Log10(cmplx.Abs(complex128(middle[0]))); !(db < -60) {
				t.Errorf("rate %v: a tone %v Hz away is only %.1f dB down", rate, hz, -db)
			}
		}
	}
}

func TestTunerIgnoresChunking(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(rate float64, chunk int) bool {
		src := tunerTone(rate, 3000, 10000/rate)
		tuner := mustTuner(t, rate, 1000)
		want := tuner.Flush(tuner.Tune(nil, src))
		var got []complex64
		for part := range slices.Chunk(src, chunk) {
			got = tuner.Tune(got, part)
		}
		got = tuner.Flush(got)
		if !slices.Equal(want, got) {
			t.Log(cmp.Diff(want, got))
			return false
		}
		return math.Abs(float64(len(got))-float64(len(src))*tuner.Rate()/rate) < 1
	}, gen.Float64Range(8000, 1e6), gen.IntRange(1, 5000)))
}

func TestTunerRemovesTheSpikeAndSurvivesBadSamples(t *testing.T) {
	const rate, seconds = 250000, 0.4
	for _, offset := range []float64{0, 2500} {
		src := tunerTone(rate, offset+1000, seconds)
		for i := range src {
			src[i] += 3 - 2i
		}
		src[5000] = complex(float32(math.NaN()), float32(math.Inf(1)))
		got := mustTuner(t, rate, offset).Tune(nil, src)
		if db := tunerError(got, tunerTone(48000, 1000, seconds)); !(db < -25) {
			t.Errorf("offset %v: error of %.1f dB", offset, db)
		}
	}
}

func TestNewTunerRefuses(t *testing.T) {
	for _, c := range [][2]float64{{0, 0}, {-1, 0}, {math.NaN(), 0}, {65e6, 0}, {48000, 24001}, {48000, math.NaN()}} {
		if _, err := demod.NewTuner(c[0], c[1]); err == nil {
			t.Errorf("rate %v with offset %v was accepted", c[0], c[1])
		}
	}
}

func TestTunerDoesNotAllocate(t *testing.T) {
	tuner, src := mustTuner(t, 2048000, 10000), tunerTone(2048000, 0, 0.01)
	dst := tuner.Tune(make([]complex64, 0, 1000), src)
	if n := testing.AllocsPerRun(10, func() { dst = tuner.Tune(dst[:0], src) }); n != 0 {
		t.Errorf("Tune allocates %v times", n)
	}
}

func BenchmarkTuner(b *testing.B) {
	for _, rate := range []float64{250000, 1024000, 2048000, 2400000, 10e6} {
		b.Run(fmt.Sprintf("%.0f", rate), func(b *testing.B) {
			tuner, src := mustTuner(b, rate, 100000), tunerTone(rate, 101000, 32768/rate)
			var dst []complex64
			for b.Loop() {
				dst = tuner.Tune(dst[:0], src)
			}
			samples := float64(b.N) * float64(len(src))
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/samples, "ns/sample")
			b.ReportMetric(samples/rate/b.Elapsed().Seconds(), "×realtime")
		})
	}
}

func ExampleTuner() {
	// Take the channel 312.5 kHz above the centre of a 2.4 MS/s capture.
	tuner, err := demod.NewTuner(2400000, 312500)
	if err != nil {
		fmt.Println(err)
		return
	}
	capture := make([]complex64, 240000)
	channel := tuner.Flush(tuner.Tune(nil, capture))
	fmt.Println(len(channel), "samples at", tuner.Rate())
	// Output: 4800 samples at 48000
}
