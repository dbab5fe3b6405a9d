package demod

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// Phases are in cycles throughout the package.

func phasor(cycles float64) complex128 { return cmplx.Rect(1, 2*math.Pi*cycles) }

func angle(z complex128) float64 { return cmplx.Phase(z) / (2 * math.Pi) }

func norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func norm32(z complex64) float32 { return real(z)*real(z) + imag(z)*imag(z) }

func energy(x []complex64) float64 { return float64(dsp.Dot(dsp.Floats(x), dsp.Floats(x))) }

func clamp(v, low, high float64) float64 { return max(low, min(high, v)) }

// tiny is less than the power of any signal.
const tiny = 1e-30

// ratio returns a/b, or 0 where b is no divisor, as in digital silence.
func ratio(a, b float64) float64 {
	if b > tiny {
		return a / b
	}
	return 0
}

func scale(x []float32, by float32) {
	for i := range x {
		x[i] *= by
	}
}

// resized returns s with length n and any contents.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func appendZeros[T any](s []T, n int) []T {
	s = slices.Grow(s, n)[:len(s)+n]
	clear(s[len(s)-n:])
	return s
}

// line fits y = intercept + slope·x by least squares.
type line struct{ n, x, y, xx, xy float64 }

func (l *line) add(x, y, weight float64) {
	l.n += weight
	l.x += weight * x
	l.y += weight * y
	l.xx += weight * x * x
	l.xy += weight * x * y
}

// solve returns the line. It is drawn towards a slope of 0 as if by more points
// whose x has the mean square prior, so that it stays put where x hardly varies.
func (l *line) solve(prior float64) (intercept, slope float64) {
	slope = ratio(l.xy-ratio(l.x*l.y, l.n), l.xx-ratio(l.x*l.x, l.n)+prior*l.n)
	return ratio(l.y-slope*l.x, l.n), slope
}
