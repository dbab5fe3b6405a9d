package dsp

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
)

func TestFFTMatchesGonum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for size := minFFT; size <= 1<<14; size *= 2 {
		src := noise(rng, size)
		before, wide := slices.Clone(src), make([]complex128, size)
		for i, z := range src {
			wide[i] = complex128(z)
		}
		want, got := make([]complex64, size), make([]complex64, size)
		for i, z := range fourier.NewCmplxFFT(size).Coefficients(nil, wide) {
			want[i] = complex64(z)
		}
		NewFFT(size).Transform(got, src, make([]complex64, size))
		agree(t, "size "+strconv.Itoa(size), Floats(want), Floats(got), 2e-6*math.Sqrt(float64(size)))
		agree(t, "input", Floats(before), Floats(src), 0)
	}
}

func BenchmarkFFT(b *testing.B) {
	const size = 1 << 14
	b.Run("dsp", func(b *testing.B) {
		f, src := NewFFT(size), noise(rand.New(rand.NewPCG(1, 0)), size)
		dst, scratch := make([]complex64, size), make([]complex64, size)
		for b.Loop() {
			f.Transform(dst, src, scratch)
		}
	})
	b.Run("gonum", func(b *testing.B) {
		f, src, dst := fourier.NewCmplxFFT(size), make([]complex128, size), make([]complex128, size)
		for b.Loop() {
			f.Coefficients(dst, src)
		}
	})
}
