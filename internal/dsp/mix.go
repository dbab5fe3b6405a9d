package dsp

import "math"

const (
	// mixLanes oscillators run side by side, a sample apart, which hides the
	// latency of turning each.
	mixLanes = 16

	// mixRun is how many samples the float32 oscillators cover before they are
	// set afresh. They drift by under 1e-5 in that time.
	mixRun = 1024
)

// Mix sets dst[i] to src[i]*exp(2πj(phase+i*step)), with phase and step in
// cycles. The error does not grow with the length. It works in place.
func Mix(dst, src []complex64, phase, step float64) {
	src = first(src, len(dst))
	var powers [mixLanes + 1]complex128
	powers[0], powers[1] = 1, cis(step)
	for k := 2; k < len(powers); k++ {
		powers[k] = powers[k/2] * powers[k-k/2]
	}
	turn := complex64(powers[mixLanes])
	for at := 0; at < len(dst); at += mixRun {
		start := cis(phase + float64(at)*step)
		var osc [mixLanes]complex64
		for k := range osc {
			osc[k] = complex64(start * powers[k])
		}
		end := min(at+mixRun, len(dst))
		n := whole(end-at) &^ (mixLanes - 1)
		if n > 0 {
			mixSIMD(dst[at:at+n], src[at:], &osc, turn)
		}
		mixGeneric(dst[at+n:end], src[at+n:], &osc, turn)
	}
}

// cis returns exp(2πj·cycles).
func cis(cycles float64) complex128 {
	sin, cos := math.Sincos(2 * math.Pi * (cycles - math.Floor(cycles)))
	return complex(cos, sin)
}

// mixGeneric multiplies each sample by the next oscillator, and that by turn.
func mixGeneric(dst, src []complex64, osc *[mixLanes]complex64, turn complex64) {
	for i, z := range src[:len(dst)] {
		o := &osc[i%mixLanes]
		dst[i] = mul(z, *o)
		*o = mul(*o, turn)
	}
}
