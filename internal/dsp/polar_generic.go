package dsp

import "math"

// atanTerms are the minimax coefficients of t, t³, t⁵ and t⁷ for atan(t)/2π
// from 0 to 1. The assembly reads them too.
var atanTerms = [4]float32{0.15902982, -0.05111656, 0.02327871, -0.00620490}

// sineTerms are the same for sin(2πt) from -1/4 to 1/4.
var sineTerms = [4]float32{6.28316404, -41.3371424, 81.3407689, -70.9934332}

const (
	signBit = 1 << 31 // of a float32

	// smallestNormal stands in for a divisor of zero.
	smallestNormal = 0x1p-126

	// rounder is so large that adding it drops a float32's fraction.
	rounder = 3 << 22
)

func oddPolynomial(c *[4]float32, t float32) float32 {
	s := t * t
	return t * (c[0] + s*(c[1]+s*(c[2]+s*c[3])))
}

func abs(v float32) float32 {
	return math.Float32frombits(math.Float32bits(v) &^ signBit)
}

func magnitudeGeneric(dst []float32, src []complex64) {
	for i, z := range src[:len(dst)] {
		dst[i] = float32(math.Sqrt(float64(real(z)*real(z) + imag(z)*imag(z))))
	}
}

func sineGeneric(dst []float32, src []complex64) {
	for i, z := range src[:len(dst)] {
		dst[i] = imag(z) / float32(math.Sqrt(float64(max(real(z)*real(z)+imag(z)*imag(z), smallestNormal))))
	}
}

func phaseGeneric(dst []float32, src []complex64) {
	for i, z := range src[:len(dst)] {
		x, y := abs(real(z)), abs(imag(z))
		var angle float32
		if y > x {
			angle = 0.25 - oddPolynomial(&atanTerms, x/max(y, smallestNormal))
		} else {
			angle = oddPolynomial(&atanTerms, y/max(x, smallestNormal))
		}
		if real(z) < 0 {
			angle = 0.5 - angle
		}
		dst[i] = math.Float32frombits(math.Float32bits(angle) | math.Float32bits(imag(z))&signBit)
	}
}

func phasorGeneric(dst []complex64, phase []float32) {
	for i, p := range phase[:len(dst)] {
		p -= float32(p+rounder) - rounder
		// Both parts are sines of an angle folded into the first quarter cycle.
		toQuarter := 0.25 - abs(p)
		sin := oddPolynomial(&sineTerms, 0.25-abs(toQuarter))
		sin = math.Float32frombits(math.Float32bits(sin) ^ math.Float32bits(p)&signBit)
		dst[i] = complex(oddPolynomial(&sineTerms, toQuarter), sin)
	}
}
