package demod

import (
	"math/cmplx"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// equaliserTaps are half a symbol apart, so they undo an echo of up to a
	// symbol or so and do not mind where in the symbol the samples fall.
	equaliserTaps = 11
	centreTap     = equaliserTaps / 2

	// slowStep is how far the taps move towards each segment's own best taps while
	// the channel is steady. Those are noisy, and this averages them.
	slowStep = 0.08

	// maxSameness is the most correlation between neighbouring symbols that is
	// learned from. Random data has about a tenth.
	maxSameness = 0.4

	// loading, a share of the signal's power, holds the taps still at frequencies
	// where there is nothing to learn from.
	loading = 1e-3
)

// equaliser is a linear filter that is fitted to the decided symbols by least
// squares. It becomes the matched filter of whichever pulse is sent, narrows
// when noise dominates, and undoes echoes and audio filters.
type equaliser struct {
	// input holds the samples at whole symbols, and those half a symbol later.
	input           [2][]complex64
	output, middles []complex64
	stride          []complex64 // the input in order of time
}

// samples returns the space for the input of n outputs, two samples a symbol.
// Output k is centred on sample 2k+centreTap. Call load once it is filled.
func (e *equaliser) samples(n int) []complex64 {
	const vector = 8 // outputs that the kernels make at once; a ragged end is slow
	whole := (n + vector - 1) / vector * vector
	e.output = resized(e.output, whole)[:n]
	e.stride = resized(e.stride, 2*(whole+centreTap))
	return e.stride
}

func (e *equaliser) load() {
	n := len(e.stride) / 2
	even, odd := resized(e.input[0], n), resized(e.input[1], n)
	for i, rest := 0, e.stride; len(rest) >= 2; i, rest = i+1, rest[2:] {
		even[i], odd[i] = rest[0], rest[1]
	}
	e.input = [2][]complex64{even, odd}
}

// tap returns the input that tap i multiplies, from output from on.
func (e *equaliser) tap(i, from int) []complex64 { return e.input[i%2][i/2+from:] }

func (e *equaliser) apply(taps *[equaliserTaps]complex64) []complex64 {
	whole := e.output[:len(e.input[0])-centreTap]
	clear(whole)
	for i, w := range taps {
		dsp.AddScaled(whole, e.tap(i, 0), w)
	}
	return e.output
}

// between returns the output half a symbol after each of apply's but the last.
func (e *equaliser) between(taps *[equaliserTaps]complex64) []complex64 {
	e.middles = resized(e.middles, len(e.output)-1)
	clear(e.middles)
	for i, w := range taps {
		dsp.AddScaled(e.middles, e.tap(i+1, 0), w)
	}
	return e.middles
}

// lateness compares the input with the ideal outputs from output from on. The
// input half a symbol either side matches them equally when the timing is right.
func (e *equaliser) lateness(ideal []complex64, from int) float64 {
	match := func(tap int) float64 { return cmplx.Abs(complex128(dsp.DotConj(ideal, e.tap(tap, from)))) }
	early, late := match(centreTap-1), match(centreTap+1)
	// The slopes of a pulse there add up to this share of its height in each symbol,
	// whether it is a raised cosine or as narrow as LSM's.
	const slope = 2.4
	return ratio(late-early, max(early, match(centreTap), late)) / slope
}

// train moves taps towards the ones that best give the ideal outputs from output
// from on. It reports whether they moved most of the way, for a changed channel.
func (e *equaliser) train(taps *[equaliserTaps]complex64, ideal []complex64, from int) bool {
	n := len(ideal)
	// A run of one symbol is a tone, and the best filter for that would pass nothing else.
	if cmplx.Abs(complex128(dsp.DotConj(ideal[1:], ideal))) > maxSameness*energy(ideal) {
		return false
	}
	output := e.output[from:][:n]
	// Taps that the level alone would change are not learning about the channel.
	gain := ratio(energy(output), float64(real(dsp.DotConj(ideal, output))))
	dsp.AddScaled(output, ideal, complex(float32(-gain), 0))
	residue := energy(output)

	var r matrix
	var step vector
	e.covariance(&r, from, n)
	for i := range step {
		r[i][i] += complex(loading*real(r[i][i]), 0)
		step[i] = -complex128(dsp.DotConj(output, e.tap(i, from)))
	}
	removable, ok := solve(&r, step[:])
	if !ok || !(removable > 0 && removable < residue) {
		return false
	}

	// Fitting noise removes a share of taps/n by chance; twice that is a change.
	byChance := 2 * (residue - removable) * equaliserTaps / float64(n-equaliserTaps)
	share := max(slowStep, 1-byChance/removable)
	for i := range taps {
		taps[i] += complex64(step[i] * complex(share, 0))
	}
	return share > 0.5
}

// covariance fills the lower triangle of r with Σ conj(tap i)·(tap j). Taps a
// symbol apart see the same samples but for the ends, so most entries follow
// from the one two places up the diagonal.
func (e *equaliser) covariance(r *matrix, from, n int) {
	for i := range equaliserTaps {
		for j := range i + 1 {
			if j < 2 {
				r[i][j] = complex128(dsp.DotConj(e.tap(j, from)[:n], e.tap(i, from)))
				continue
			}
			a, b := e.tap(j-2, from), e.tap(i-2, from)
			r[i][j] = r[i-2][j-2] + complex128(a[n])*cmplx.Conj(complex128(b[n])) - complex128(a[0])*cmplx.Conj(complex128(b[0]))
		}
	}
}
