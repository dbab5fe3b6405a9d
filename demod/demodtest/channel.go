package demodtest

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// Fade applies Rayleigh fading, as a receiver meets when it moves among reflections.
// doppler is the greatest shift in Hz: 79 is 100 km/h at 850 MHz. The mean power stays the same.
func Fade(iq []complex64, rate, doppler float64, seed uint64) []complex64 {
	return fade(iq, doppler/rate, 1, source(seed))
}

// Spread is Fade for two rays of equal mean power that fade separately, as between
// simulcast transmitters. The second comes delay after the first.
func Spread(iq []complex64, rate, doppler float64, delay time.Duration, seed uint64) []complex64 {
	rng := source(seed)
	out := fade(iq, doppler/rate, 0.5, rng)
	dsp.AddScaled(out, fade(resample(iq, len(iq), -delay.Seconds()*rate, 1), doppler/rate, 0.5, rng), 1)
	return out
}

// fade multiplies iq by a gain of the given mean power: the sum of waves from all
// around, each with its share of a Doppler shift in cycles a sample.
func fade(iq []complex64, doppler, power float64, rng *rand.Rand) []complex64 {
	const waves = 24 // enough for their sum to be Gaussian
	gain, wave, ones := make([]complex64, len(iq)), make([]complex64, len(iq)), slices.Repeat([]complex64{1}, len(iq))
	for range waves {
		dsp.Mix(wave, ones, rng.Float64(), doppler*math.Cos(2*math.Pi*rng.Float64()))
		dsp.AddScaled(gain, wave, 1)
	}
	scale := complex(float32(math.Sqrt(power/meanPower(gain))), 0)
	for i, z := range iq {
		gain[i] *= z * scale
	}
	return gain
}

// Spur returns a steady tone, as long as iq and db above it in power, at hz from the
// centre. At 0 Hz it is a receiver's DC spike. Add it with [Sum] after [AddNoise],
// which would count it as signal.
func Spur(iq []complex64, rate, hz, db float64, seed uint64) []complex64 {
	amplitude := cmplx.Rect(math.Sqrt(meanPower(iq))*math.Pow(10, db/20), 2*math.Pi*source(seed).Float64())
	return Mistune(slices.Repeat([]complex64{complex64(amplitude)}, len(iq)), rate, hz)
}

// Sum adds signals sample by sample. The result is as long as the longest.
func Sum(signals ...[]complex64) []complex64 {
	var out []complex64
	for _, s := range signals {
		out = append(out, make([]complex64, max(len(s)-len(out), 0))...)
		dsp.AddScaled(out[:len(s)], s, 1)
	}
	return out
}

// meanPower leaves out samples that are zero, so that gaps do not lower it.
func meanPower(iq []complex64) float64 {
	var energy, count float64
	for _, z := range iq {
		if z != 0 {
			energy, count = energy+float64(real(z)*real(z)+imag(z)*imag(z)), count+1
		}
	}
	return energy / max(count, 1)
}
