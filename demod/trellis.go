package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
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

	// unity is 1 in the fixed point of weights and carries.
	unity = 1 << 8
)

// step is what was observed of one symbol.
type step struct {
	turn   int16 // the change of phase
	carry  int16 // the share of the last step's error that is expected back
	weight int32 // how sure the phase at the end of the symbol is; below 64·unity
}

// trellis decides four-level symbols by the max-log forward-backward algorithm.
// Its states are the levels from lowest to highest.
type trellis struct {
	stages  []stage
	closest int64 // no bit's costs differ by less
}

type stage struct {
	branch [4][4]int64 // the cost of each level after each state
	ahead  [4]int64    // the cost of the best path up to each level
	bits   [2]int64    // the cost of a 0 less that of a 1, for both bits
}

// decide fills levels with the likeliest symbols, as -3 to +3. spacing is the
// turn that level +1 makes in its own step, and spill what it adds to the next.
func (t *trellis) decide(levels []float32, steps []step, spacing, spill int16) {
	t.stages = resized(t.stages, len(steps))
	if !t.slice(levels, steps, spacing, spill) {
		t.closest = 0
		t.forward(steps, spacing, spill)
		t.backward(levels)
	}
}

// slice decides each symbol by its own step, which is all that a strong signal
// needs. It gives up at the first step that is anywhere near a boundary.
func (t *trellis) slice(levels []float32, steps []step, spacing, spill int16) bool {
	unit, last := int32(spacing), int32(0)
	tolerance := unit * 5 / 8
	stages, lightest := t.stages[:len(steps)], int32(math.MaxInt32)
	for k, s := range steps {
		turn := int32(s.turn - int16(last)*spill)
		sign := turn>>31 | 1
		outward := turn*sign - 2*unit // from the boundary between inner and outer levels
		size := 2 + (outward>>31 | 1)
		// The level before the first step is not known, so neither is its spill.
		if miss := turn*sign - size*unit; max(miss, -miss) > tolerance && k > 0 {
			return false
		}
		last, lightest = size*sign, min(lightest, s.weight)
		levels[k] = float32(last)
		scale := 16 * int64(s.weight) * int64(unit) // as forward would have it
		stages[k].bits = [2]int64{-scale * int64(turn), scale * int64(outward)}
	}
	t.closest = 16 * int64(lightest) * int64(unit) * int64(unit-tolerance)
	return true
}

func (t *trellis) forward(steps []step, spacing, spill int16) {
	var cost [4]int64
	var past [4]int32 // the error of each path's last step
	for k, s := range steps {
		st := &t.stages[k]
		var expect [4]int16
		for i, e := range past {
			expect[i] = s.turn + int16(e*int32(s.carry)/unity) - int16(2*i-3)*spill
		}
		// Weights are made multiples of four so that a cost's low bits can name its path.
		weight := int64(s.weight) * 4
		c0, c1, c2, c3 := cost[0]&^3, cost[1]&^3|1, cost[2]&^3|2, cost[3]&^3|3
		turn := -3 * spacing
		for level := range 4 {
			e0, e1, e2, e3 := int64(expect[0]-turn), int64(expect[1]-turn), int64(expect[2]-turn), int64(expect[3]-turn)
			e0, e1, e2, e3 = e0*e0*weight, e1*e1*weight, e2*e2*weight, e3*e3*weight
			st.branch[level] = [4]int64{e0, e1, e2, e3}
			best := min(min(c0+e0, c1+e1), min(c2+e2, c3+e3))
			cost[level], past[level] = best, int32(expect[best&3]-turn)
			turn += 2 * spacing
		}
		st.ahead = cost
	}
}

func (t *trellis) backward(levels []float32) {
	var b0, b1, b2, b3 int64 // the cost of the best path on from each level
	for k := len(t.stages) - 1; k >= 0; k-- {
		st := &t.stages[k]
		low, under, over, high := st.ahead[0]&^3+b0, st.ahead[1]&^3+b1+1, st.ahead[2]&^3+b2+2, st.ahead[3]&^3+b3+3
		below, above := min(low, under), min(over, high)
		st.bits = [2]int64{above - below, min(under, over) - min(low, high)}
		levels[k] = [4]float32{-3, -1, 1, 3}[min(below, above)&3]

		m := &st.branch
		b0, b1, b2, b3 =
			min(min(m[0][0]+b0, m[1][0]+b1), min(m[2][0]+b2, m[3][0]+b3)),
			min(min(m[0][1]+b0, m[1][1]+b1), min(m[2][1]+b2, m[3][1]+b3)),
			min(min(m[0][2]+b0, m[1][2]+b1), min(m[2][2]+b2, m[3][2]+b3)),
			min(min(m[0][3]+b0, m[1][3]+b1), min(m[2][3]+b2, m[3][3]+b3))
	}
}

// soften fills soft with the dibits from step from on. variance is that of the
// error of a step of unit weight, in radians squared.
func (t *trellis) soften(soft []bitbuf.Soft, from int, variance float64) {
	const radian = cycle / (2 * math.Pi)
	gain := float32(bitbuf.Nat / (2 * max(variance, 1e-4) * radian * radian * 4 * unity))
	if float32(t.closest)*gain >= float32(bitbuf.One) { // every bit is sure
		for k := range len(soft) / 2 {
			bits := &t.stages[from+k].bits
			soft[2*k], soft[2*k+1] = bitbuf.Soft(bits[0]>>63|1)*bitbuf.One, bitbuf.Soft(bits[1]>>63|1)*bitbuf.One
		}
		return
	}
	for k := range len(soft) / 2 {
		bits := &t.stages[from+k].bits
		soft[2*k], soft[2*k+1] = toSoft(float32(bits[0])*gain), toSoft(float32(bits[1])*gain)
	}
}

// toSoft rounds away from zero, so that the faintest bit keeps its sign.
func toSoft(v float32) bitbuf.Soft {
	sign := int32(math.Float32bits(v))>>31 | 1
	size := min(math.Float32bits(v)&^(1<<31), math.Float32bits(float32(bitbuf.One-1))) // floats order as their bits do
	return bitbuf.Soft((int32(math.Float32frombits(size)) + 1) * sign)
}
