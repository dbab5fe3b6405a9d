package dsp

// minFFT gives the assembly a whole vector in each quarter of its input.
const minFFT = 16

// An FFT is a plan for Fourier transforms of one size, by Stockham's method,
// whose passes all read and write in order. Any number of goroutines may share one.
type FFT struct {
	size int
	// For each radix-4 pass over m butterflies: m values of w, of w² and of w³.
	twiddles [][]complex64
}

// NewFFT plans transforms of the given size, a power of two from 16 up.
func NewFFT(size int) *FFT {
	if size < minFFT || size&(size-1) != 0 {
		panic("dsp: an FFT's size must be a power of two from 16 up")
	}
	f := &FFT{size: size}
	for n := size; n >= 4; n /= 4 {
		w := make([]complex64, 0, 3*n/4)
		for power := 1; power <= 3; power++ {
			for p := range n / 4 {
				w = append(w, complex64(cis(-float64(power*p)/float64(n))))
			}
		}
		f.twiddles = append(f.twiddles, w)
	}
	return f
}

// Transform sets dst[k] to the sum over n of src[n]*exp(-2πj·kn/size). It
// leaves src alone and overwrites scratch. Each must hold the plan's size.
func (f *FFT) Transform(dst, src, scratch []complex64) {
	src = first(src, f.size)
	to, other := first(dst, f.size), first(scratch, f.size)
	passes := len(f.twiddles)
	if 1<<(2*passes) < f.size {
		passes++
	}
	if passes%2 == 0 { // The passes take turns, and the last must write dst.
		to, other = other, to
	}
	run := 1
	for _, w := range f.twiddles {
		switch {
		case !useSIMD:
			passGeneric(to, src, w, run)
		case run == 1:
			firstPassSIMD(to, src, w)
		default:
			laterPassSIMD(to, src, w, run)
		}
		src, to, other = to, other, to
		run *= 4
	}
	if run < f.size { // An odd power of two ends with a radix-2 pass.
		copy(to[:run], src)
		copy(to[run:], src[:run])
		AddScaled(to[:run], src[run:], 1)
		AddScaled(to[run:], src[run:], -1)
	}
}

// passGeneric does one radix-4 pass. Each set of twiddles serves a run of
// adjacent butterflies, whose inputs lie in the four quarters of src.
func passGeneric(dst, src, twiddles []complex64, run int) {
	m, quarter := len(twiddles)/3, len(src)/4
	for p := range m {
		w1, w2, w3 := twiddles[p], twiddles[m+p], twiddles[2*m+p]
		in, out := src[p*run:], dst[4*p*run:]
		for q := range run {
			a, b, c, d := in[q], in[q+quarter], in[q+2*quarter], in[q+3*quarter]
			turned := complex(imag(d-b), real(b-d)) // j(b-d)
			out[q] = (a + c) + (b + d)
			out[q+run] = mul((a-c)-turned, w1)
			out[q+2*run] = mul((a+c)-(b+d), w2)
			out[q+3*run] = mul((a-c)+turned, w3)
		}
	}
}
