package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// A symbol's phase step is the difference of two noisy phases, so the noise of
// one step returns, negated, in the next. A slicer that ignores this loses up to
// 3 dB. The trellis keeps one path for each level that the last symbol may have
// had, and each path predicts the next step's noise from its own past. With
// long prediction that is coherent detection; it needs no carrier loop, and a
// wrong decision cannot make it slip.

const (
	// cycle is a full turn in the fixed point of phases, which wrap as int16.
	cycle = 1 << 16

	// wholeCarry is the nearest to 1 that a step's Carry can be.
	wholeCarry = math.MaxInt16
)

// toTurn returns a phase in cycles as fixed point.
func toTurn(cycles float32) int16 { return int16(int32(cycles * cycle)) }

// trellis decides four-level symbols from their steps.
type trellis struct {
	steps  []dsp.Step
	levels []float32 // as decided, from -3 to +3

	// spacing is the turn that level +1 makes in its own step, and spill what it
	// adds to the next.
	spacing, spill int16

	stages []dsp.Stage
	odds   [][2]float32 // of each dibit; empty after slice, whose bits are all sure
}

// prepare makes room for n steps, whose turns the caller then fills in.
func (t *trellis) prepare(n int, spacing, spill float32) {
	t.steps, t.levels, t.odds = resized(t.steps, n), resized(t.levels, n), t.odds[:0]
	t.spacing, t.spill = toTurn(spacing), toTurn(spill)
}

// slice decides each symbol by its own turn, which is all that a strong signal
// needs. It gives up at the first that is anywhere near a boundary.
func (t *trellis) slice() bool {
	// Turns are scaled so that each level has a band of 1<<32, counted from the lowest.
	// Noise that never comes within margin of an edge in a segment does not jump it.
	const band, margin = 1 << 32, 3 << 32 / 16
	scale, level := band/2/max(int64(t.spacing), 1), int64(0)
	levels, spill := t.levels[:len(t.steps)], t.spill
	for k := range t.steps {
		turn := t.steps[k].Turn
		if spill != 0 { // without it, no step waits for the one before
			turn -= int16(level) * spill
		}
		place := int64(turn)*scale + 2*band
		// The level before the first step is not known, so neither is its spill.
		if (uint64(place) >= 4*band || uint32(place-margin) > band-2*margin) && k > 0 {
			return false
		}
		level = place>>32&3*2 - 3
		levels[k] = [4]float32{-3, -1, 1, 3}[place>>32&3]
	}
	return true
}

// sliced reports whether slice decided the symbols.
func (t *trellis) sliced() bool { return len(t.odds) == 0 }

// decide finds the likeliest symbols, once the steps have their weights and carries.
func (t *trellis) decide() {
	var turns dsp.Turns
	for before := range turns {
		for level := range turns[before] {
			turns[before][level] = int16(2*level-3)*t.spacing + int16(2*before-3)*t.spill
		}
	}
	t.stages, t.odds = resized(t.stages, len(t.steps)), resized(t.odds, len(t.steps))
	dsp.Decide4(t.odds, t.stages, t.steps, &turns)
	levels := t.levels[:len(t.odds)]
	for k, odds := range t.odds {
		levels[k] = [4]float32{1, 3, -1, -3}[(2*upper(odds[0])+upper(odds[1]))&3]
	}
}

// soften fills soft with the dibits that follow the lead. variance is that of the
// error of a step of unit weight, in radians squared.
func (t *trellis) soften(soft []bitbuf.Soft, variance float64) {
	if t.sliced() {
		const one, zero = bitbuf.One, -bitbuf.One
		dibits := [4][2]bitbuf.Soft{{one, one}, {one, zero}, {zero, zero}, {zero, one}}
		for k, level := range t.levels[lead:][:len(soft)/2] {
			*(*[2]bitbuf.Soft)(soft[2*k:]) = dibits[(int(level)+3)>>1&3]
		}
		return
	}
	gain := float32(bitbuf.Nat * 2 * math.Pi * math.Pi / max(variance, 1e-4))
	for k, odds := range t.odds[lead:][:len(soft)/2] {
		*(*[2]bitbuf.Soft)(soft[2*k:]) = [2]bitbuf.Soft{toSoft(odds[0] * gain), toSoft(odds[1] * gain)}
	}
}

// toSoft rounds away from zero, so that the faintest bit keeps its sign.
func toSoft(v float32) bitbuf.Soft {
	sign := int32(math.Float32bits(v))>>31 | 1
	size := min(math.Float32bits(v)&^(1<<31), math.Float32bits(float32(bitbuf.One-1))) // floats order as their bits do
	return bitbuf.Soft((int32(math.Float32frombits(size)) + 1) * sign)
}
