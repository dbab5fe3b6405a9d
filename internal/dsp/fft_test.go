package dsp

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// dft returns bin k of the transform of x, by its definition.
func dft(x, roots []complex128, k int) (sum complex128) {
	for i, z := range x {
		sum += z * roots[i*k%len(x)]
	}
	return sum
}

func TestFFTMatchesDefinition(t *testing.T) {
	const checked = 256 // bins of a long transform, as each costs as much as the whole FFT
	rng := rand.New(rand.NewPCG(1, 0))
	for size := minFFT; size <= 1<<14; size *= 2 {
		src := noise(rng, size)
		before, wide, roots := slices.Clone(src), make([]complex128, size), make([]complex128, size)
		for i, z := range src {
			wide[i], roots[i] = complex128(z), cmplx.Rect(1, -2*math.Pi*float64(i)/float64(size))
		}
		bins := make([]complex64, size)
		NewFFT(size).Transform(bins, src, make([]complex64, size))

		var want, got []complex64
		for _, k := range rng.Perm(size)[:min(size, checked)] {
			want, got = append(want, complex64(dft(wide, roots, k))), append(got, bins[k])
		}
		agree(t, "size "+strconv.Itoa(size), Floats(want), Floats(got), 2e-6*math.Sqrt(float64(size)))
		agree(t, "input", Floats(before), Floats(src), 0)
	}
}

func BenchmarkFFT(b *testing.B) {
	for _, size := range []int{1 << 9, 1 << 14} {
		b.Run(strconv.Itoa(size), func(b *testing.B) {
			f, src := NewFFT(size), noise(rand.New(rand.NewPCG(1, 0)), size)
			dst, scratch := make([]complex64, size), make([]complex64, size)
			for b.Loop() {
				f.Transform(dst, src, scratch)
			}
		})
	}
}
