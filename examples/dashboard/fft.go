package main

import (
	"math"
	"math/bits"
	"math/cmplx"
)

const (
	fftBits = 10
	fftSize = 1 << fftBits
)

// twiddles are the roots of unity, and window is Blackman's, whose low side lobes
// let a weak channel show beside a strong one.
var twiddles, window = func() (twiddles [fftSize / 2]complex128, window [fftSize]float64) {
	const step = 2 * math.Pi / fftSize
	for i := range twiddles {
		twiddles[i] = cmplx.Rect(1, -step*float64(i))
	}
	for i := range window {
		window[i] = 0.42 - 0.5*math.Cos(step*float64(i)) + 0.08*math.Cos(2*step*float64(i))
	}
	return twiddles, window
}()

// addPower adds the power spectrum of fftSize samples to sum, from the lowest
// frequency up. It is a radix-2 transform, by decimation in time.
func addPower(sum *[fftSize]float64, iq []complex64) {
	var x [fftSize]complex128
	for i, sample := range iq {
		x[bits.Reverse16(uint16(i))>>(16-fftBits)] = complex128(sample) * complex(window[i], 0)
	}
	for half := 1; half < fftSize; half *= 2 {
		stride := fftSize / (2 * half)
		for start := 0; start < fftSize; start += 2 * half {
			for i := range half {
				even, odd := x[start+i], x[start+i+half]*twiddles[i*stride]
				x[start+i], x[start+i+half] = even+odd, even-odd
			}
		}
	}
	for i, v := range x {
		sum[(i+fftSize/2)%fftSize] += real(v)*real(v) + imag(v)*imag(v)
	}
}
