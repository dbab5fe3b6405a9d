package dsp

import (
	"math"
	"math/bits"
	"slices"
)

const (
	// Positions are fixed-point numbers with this many bits of fraction.
	fractionBits = 32

	// filterLanes outputs are summed side by side, and share their final
	// additions across the vector.
	filterLanes = 4
)

// A Bank is a polyphase FIR filter, which can be evaluated between samples. It
// holds no stream state, so any number of goroutines may share one.
type Bank struct {
	single table // for real samples
	paired table // for complex samples: each tap twice, as they lie in memory
	reach  int
}

// A table holds one row of taps for each phase.
type table struct {
	taps  []float32
	width int  // float32s in a row: a multiple of lanes
	shift uint // takes a position's fraction to its row
	lead  int  // samples from the first tap to the position
}

// NewBank samples h for |t| <= half, in input samples, at the given number of
// phases, a power of two. Each phase is scaled to unit gain at DC. One phase is
// enough when positions are whole numbers.
func NewBank(half float64, phases int, h func(t float64) float64) *Bank {
	if phases < 1 || phases&(phases-1) != 0 || !(half >= 0) {
		panic("dsp: NewBank needs a length, and a power of two of phases")
	}
	before := int(half)
	count := before + 1 + int(half+float64(phases-1)/float64(phases))
	b := &Bank{single: newTable(count, before, phases, 1), paired: newTable(count, before, phases, 2)}
	// The nearest phase may be the first of the next sample, hence no -1.
	b.reach = max(b.single.lead, b.single.width-b.single.lead, b.paired.width/2-b.paired.lead)

	row := make([]float64, count)
	for phase := range phases {
		var gain float64
		for k := range row {
			row[k] = 0
			if t := float64(k-before) - float64(phase)/float64(phases); math.Abs(t) <= half {
				row[k] = h(t)
			}
			gain += row[k]
		}
		if gain == 0 {
			gain = 1
		}
		single := b.single.taps[phase*b.single.width+b.single.lead-before:]
		paired := b.paired.taps[phase*b.paired.width+2*(b.paired.lead-before):]
		for k, v := range row {
			tap := float32(v / gain)
			single[k], paired[2*k], paired[2*k+1] = tap, tap, tap
		}
	}
	return b
}

// newTable makes room for count taps a row, each standing copies times, with
// the padding shared between both ends.
func newTable(count, before, phases, copies int) table {
	width := (count*copies + lanes - 1) &^ (lanes - 1)
	return table{
		taps:  make([]float32, phases*width),
		width: width,
		shift: uint(fractionBits - bits.TrailingZeros(uint(phases))),
		lead:  before + (width/copies-count+1)/2,
	}
}

// Reach returns r such that an output at position p reads only
// src[floor(p)-r : floor(p)+r+1].
func (b *Bank) Reach() int { return b.reach }

// Filter sets dst[i] to the sum over n of src[n]*h(n-(pos+i*step)), using the
// nearest phase. The step must not be negative.
func (b *Bank) Filter(dst, src []complex64, pos, step float64) {
	if len(dst) == 0 {
		return
	}
	t := &b.paired
	at, by := t.locate(len(dst), len(src)-t.width/2, pos, step)
	if !useSIMD || len(dst) < filterLanes {
		filterGeneric(dst, src, t, at, by)
		return
	}
	// The assembly is faster for a whole step, which keeps to one row. A step that is
	// whole but for a clock's error does so for long runs.
	const longRun = 32
	for drift := int64(int32(by)); drift != 0 && max(drift, -drift) < 1<<t.shift/longRun; { //nolint:gosec // The fraction, signed.
		n := t.run(at, drift)
		if n > len(dst)-filterLanes {
			if n >= len(dst) {
				by -= uint64(drift) //nolint:gosec // It wraps as it should.
			}
			break
		}
		if n >= filterLanes {
			filterAll(dst[:n], src, t, at, by-uint64(drift)) //nolint:gosec // As above.
		} else {
			filterAll(dst[:filterLanes], src, t, at, by)
		}
		dst, at = dst[n:], at+uint64(n)*by
	}
	filterAll(dst, src, t, at, by)
}

// run returns how many outputs keep to the row of position at, if each adds drift to its fraction.
func (t *table) run(at uint64, drift int64) int {
	within := int64(at & (1<<t.shift - 1))
	if drift > 0 {
		within = 1<<t.shift - 1 - within
	}
	return 1 + int(min(within/max(drift, -drift), math.MaxInt32-1))
}

// filterAll is filterSIMD for any number of outputs from filterLanes up.
func filterAll(dst, src []complex64, t *table, at, by uint64) {
	n := len(dst) &^ (filterLanes - 1)
	filterSIMD(dst[:n], src, t, at, by)
	if last := len(dst) - filterLanes; n < len(dst) {
		filterSIMD(dst[last:], src, t, at+uint64(last)*by, by)
	}
}

// FilterReal is Filter for real samples.
func (b *Bank) FilterReal(dst, src []float32, pos, step float64) {
	if len(dst) == 0 {
		return
	}
	t := &b.single
	at, by := t.locate(len(dst), len(src)-t.width, pos, step)
	if !useSIMD || len(dst) < filterLanes {
		filterRealGeneric(dst, src, t, at, by)
		return
	}
	n := len(dst) &^ (filterLanes - 1)
	filterRealSIMD(dst[:n], src, t, at, by)
	if last := len(dst) - filterLanes; n < len(dst) {
		filterRealSIMD(dst[last:], src, t, at+uint64(last)*by, by)
	}
}

// locate returns the fixed-point position of the first of n outputs' first tap,
// and the step. Half a phase is added, so that truncation finds the nearest. It
// panics unless every output's first tap lies from 0 to limit.
func (t *table) locate(n, limit int, pos, step float64) (at, by uint64) {
	const one, outside = 1 << fractionBits, "dsp: filter reads outside src"
	if n == 1 {
		step = 0
	}
	start := (pos-float64(t.lead))*one + float64(uint64(1)<<t.shift/2)
	// This test refuses NaN and rules out overflow; the next is exact.
	if !(start >= 0 && step >= 0 && start+float64(n-1)*step*one < 1<<62) {
		panic(outside)
	}
	at, by = uint64(int64(start)), uint64(int64(step*one+0.5))
	if int64((at+uint64(n-1)*by)>>fractionBits) > int64(limit) {
		panic(outside)
	}
	return at, by
}

// LowPass returns the impulse response of a Kaiser-windowed sinc filter that is
// 6 dB down at cutoff, in cycles a sample, and zero beyond ±half samples.
func LowPass(cutoff, half, beta float64) func(t float64) float64 {
	// The window is the Bessel function I0(beta·√u), a power series in u.
	const precision = 1e-9 // beyond that of a float32 tap
	series, peak := []float64{1}, 1.0
	for k, term := 1.0, 1.0; term > precision*peak; k++ {
		term *= beta * beta / (4 * k * k)
		series, peak = append(series, term), peak+term
	}
	return func(t float64) float64 {
		if math.Abs(t) > half {
			return 0
		}
		if t == 0 {
			return 2 * cutoff
		}
		u, window := 1-t*t/(half*half), 0.0
		for _, term := range slices.Backward(series) {
			window = window*u + term
		}
		return math.Sin(2*math.Pi*cutoff*t) * window / (math.Pi * t * peak)
	}
}
