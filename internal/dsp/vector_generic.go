package dsp

import "math"

// mul returns a*b. The built-in product widens to float64 and back, which
// takes twice as long.
func mul(a, b complex64) complex64 {
	return complex(real(a)*real(b)-imag(a)*imag(b), real(a)*imag(b)+imag(a)*real(b))
}

// mulConj returns a*conj(b).
func mulConj(a, b complex64) complex64 {
	return complex(real(a)*real(b)+imag(a)*imag(b), imag(a)*real(b)-real(a)*imag(b))
}

func mulGeneric(dst, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i] * b[i]
	}
}

func mulConjGeneric(dst, a, b []complex64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = mulConj(a[i], b[i])
	}
}

func addScaledGeneric(dst, src []complex64, w complex64) {
	for i, z := range src[:len(dst)] {
		dst[i] += mul(z, w)
	}
}

func dotGeneric(a, b []float32) float32 {
	var sum float32
	for i, v := range b[:len(a)] {
		sum += a[i] * v
	}
	return sum
}

func dotConjGeneric(a, b []complex64) complex64 {
	var sum complex64
	for i, z := range b[:len(a)] {
		sum += mulConj(a[i], z)
	}
	return sum
}

func correlateGeneric(dst, x, taps []float32, stride int) {
	clear(dst)
	for k, tap := range taps {
		for i, v := range x[k*stride:][:len(dst)] {
			dst[i] += tap * v
		}
	}
}

func indexAboveGeneric(x []float32, limit float32) int {
	for i, v := range x {
		if abs(v) > limit {
			return i
		}
	}
	return len(x)
}

func inverseSpreadGeneric(dst, sums, squares []float32, share float32) {
	sums, squares = sums[:len(dst)], squares[:len(dst)]
	for i, sum := range sums {
		dst[i] = 1 / float32(math.Sqrt(float64(max(squares[i]-share*sum*sum, smallestNormal))))
	}
}
