package demodtest_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

const rate = 48000

var (
	ones    = slices.Repeat([]bitbuf.Soft{bitbuf.One}, 20000)
	carrier = slices.Repeat([]complex64{1}, rate/2)
)

func hard(soft []bitbuf.Soft) (b bitbuf.Buffer) {
	b.AppendSoft(soft)
	return b
}

func TestErrorRatesAreAsAskedAndRepeat(t *testing.T) {
	testenv.CheckN(t, 10, prop.ForAll(func(p float64, seed uint64) string {
		var got []float64
		for _, damage := range []func([]bitbuf.Soft, float64, uint64) []bitbuf.Soft{demodtest.Flip, demodtest.Blur} {
			soft := damage(ones, p, seed)
			if !slices.Equal(soft, damage(ones, p, seed)) || slices.Equal(soft, damage(ones, p, seed+1)) {
				return "the seed does not fix the damage"
			}
			got = append(got, float64(hard(soft).Distance(hard(ones)))/float64(len(ones)))
		}
		return cmp.Diff([]float64{p, p}, got, cmpopts.EquateApprox(0, 0.012))
	}, gen.Float64Range(0.01, 0.4), gen.UInt64()))
}

func TestNoiseIsCountedInTheChannel(t *testing.T) {
	power := 0.0
	for _, z := range demodtest.AddNoise(append(make([]complex64, rate), carrier...), rate, 10, 1)[:rate] {
		power += math.Pow(cmplx.Abs(complex128(z)), 2) / rate
	}
	if want := 0.1 * rate / demodtest.ChannelWidth; math.Abs(power/want-1) > 0.03 {
		t.Errorf("noise power %v, want %v", power, want)
	}
}

func TestMistuningAndClockErrorMoveATone(t *testing.T) {
	tone := demodtest.SkewClock(demodtest.Mistune(carrier, rate, 2000), 10000)
	if got := demodtest.Discriminate(tone, rate, 12500)[5000] * rate / 2; math.Abs(float64(got)-2020) > 5 {
		t.Errorf("the tone is at %v Hz", got)
	}
}

func TestEchoNotchesTheChannel(t *testing.T) {
	echoed := demodtest.Echo(demodtest.Mistune(carrier, rate, 4000), rate, 125*time.Microsecond, 0.8, 2)
	got := []float64{cmplx.Abs(complex128(echoed[100])), cmplx.Abs(complex128(echoed[rate/4]))}
	if diff := cmp.Diff([]float64{0.2, 1.8}, got, cmpopts.EquateApprox(0, 0.01)); diff != "" {
		t.Error(diff)
	}
}

func power(iq []complex64) (mean float64) {
	for _, z := range iq {
		mean += math.Pow(cmplx.Abs(complex128(z)), 2) / float64(len(iq))
	}
	return mean
}

// A Rayleigh signal is 10 dB down 9.5% of the time, and falls through its mean power
// 0.92 times a second for each Hz of Doppler shift.
func TestFadingIsRayleigh(t *testing.T) {
	const rate, seconds, doppler = 4000, 20, 50
	faded := demodtest.Fade(slices.Repeat([]complex64{1}, rate*seconds), rate, doppler, 1)
	var deep, falls float64
	for i := range faded[1:] {
		before, now := power(faded[i:i+1]), power(faded[i+1:i+2])
		if now < 0.1 {
			deep++
		}
		if before >= 1 && now < 1 {
			falls++
		}
	}
	got := []float64{power(faded), deep / (rate * seconds), falls / (seconds * doppler)}
	if diff := cmp.Diff([]float64{1, 0.095, 0.92}, got, cmpopts.EquateApprox(0.15, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestSpreadHasTwoEqualRays(t *testing.T) {
	const rate, gap = 4000, 8
	pulses := slices.Repeat([]complex64{gap - 1: 0, 0: 1}, 2000)
	var arrived [gap]float64
	for i, z := range demodtest.Spread(pulses, rate, 50, 750*time.Microsecond, 1) {
		arrived[i%gap] += power([]complex64{z}) / 2000
	}
	if diff := cmp.Diff([gap]float64{0: 0.5, 3: 0.5}, arrived, cmpopts.EquateApprox(0, 0.02)); diff != "" {
		t.Error(diff)
	}
}

func TestSpurIsMeasuredAgainstTheSignal(t *testing.T) {
	signal := append(make([]complex64, 100), carrier...)
	spur := demodtest.Spur(signal, rate, 1500, 10, 1)
	sum := demodtest.Sum(carrier, spur)
	got := []float64{float64(len(sum)), power(spur), power(sum), float64(demodtest.Discriminate(spur, rate, 12500)[5000]) * rate / 2}
	if diff := cmp.Diff([]float64{float64(len(signal)), 10, 11, 1500}, got, cmpopts.EquateApprox(0.002, 0)); diff != "" {
		t.Error(diff)
	}
}

func Example() {
	bits, _ := bitbuf.ParseBinary("0000000011111111")
	soft := bits.Soft(nil)
	fmt.Println(hard(demodtest.Burst(soft, 2, 2, 1)))
	fmt.Println(hard(demodtest.Slip(soft, 8, -3)))
	fmt.Println(hard(demodtest.Slip(soft, 9, 2)))
	fmt.Println(hard(demodtest.Invert(soft, 4)))
	// Output:
	// 0011000011111111
	// 0000000011111
	// 000000001011111111
	// 1010101001010101
}
