package demodtest

import (
	"math"
	"math/cmplx"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// ChannelWidth is the bandwidth, in Hz, in which AddNoise counts the noise.
const ChannelWidth = 12500

// Noise returns n samples of white Gaussian noise with the given mean power.
func Noise(n int, power float64, seed uint64) []complex64 {
	out, rng, sigma := make([]complex64, n), source(seed), math.Sqrt(power/2)
	for i := range out {
		out[i] = complex(float32(sigma*rng.NormFloat64()), float32(sigma*rng.NormFloat64()))
	}
	return out
}

// AddNoise adds white noise that is snr dB below the signal within ChannelWidth.
// The signal's power is its mean where it is not zero, so gaps do not lower it.
func AddNoise(iq []complex64, rate, snr float64, seed uint64) []complex64 {
	out := Noise(len(iq), meanPower(iq)/math.Pow(10, snr/10)*rate/ChannelWidth, seed)
	dsp.AddScaled(out, iq, 1)
	return out
}

// Mistune moves the signal up by hz.
func Mistune(iq []complex64, rate, hz float64) []complex64 {
	out := make([]complex64, len(iq))
	dsp.Mix(out, iq, 0, hz/rate)
	return out
}

// SkewClock makes the signal run faster by ppm parts per million, as a slow
// sample clock does.
func SkewClock(iq []complex64, ppm float64) []complex64 {
	step := 1 + ppm/1e6
	return resample(iq, int(float64(len(iq))/step), 0, step)
}

// Echo adds a second ray, as a simulcast transmitter does. Its amplitude is gain
// times the first's, and its carrier is beat Hz higher.
func Echo(iq []complex64, rate float64, delay time.Duration, gain, beat float64) []complex64 {
	ray := Mistune(resample(iq, len(iq), -delay.Seconds()*rate, 1), rate, beat)
	out := slices.Clone(iq)
	dsp.AddScaled(out, ray, complex(float32(gain), 0))
	return out
}

// Discriminate returns the audio that an FM receiver with a channel filter of the
// given width in Hz makes of the signal. Half the sample rate reads as 1.
func Discriminate(iq []complex64, rate, width float64) []float32 {
	half := 6 * rate / width
	filtered := filter(dsp.NewBank(half, 1, dsp.LowPass(min(width/rate, 1)/2, half, 5)), iq, len(iq), 0, 1)
	audio := make([]float32, len(iq))
	for i := 1; i < len(iq); i++ {
		audio[i] = float32(cmplx.Phase(complex128(filtered[i])*cmplx.Conj(complex128(filtered[i-1]))) / math.Pi)
	}
	return audio
}

// resample returns iq at n times from pos on, step apart.
func resample(iq []complex64, n int, pos, step float64) []complex64 {
	const half, phases, beta = 8, 256, 6 // good to -55 dB over most of the band
	return filter(dsp.NewBank(half, phases, dsp.LowPass(0.5, half, beta)), iq, n, pos, step)
}

// filter runs bank over iq, with silence on either side.
func filter(bank *dsp.Bank, iq []complex64, n int, pos, step float64) []complex64 {
	pad := make([]complex64, bank.Reach()+int(math.Abs(pos))+2)
	out := make([]complex64, n)
	bank.Filter(out, slices.Concat(pad, iq, pad), float64(len(pad))+pos, step)
	return out
}
