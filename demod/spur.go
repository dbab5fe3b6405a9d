package demod

import (
	"math"
	"math/cmplx"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// spurGain is how far a spur's amplitude and phase move towards each block's. It
	// makes a notch about 5 Hz wide, which follows a drift of 2 Hz a second and takes
	// a 400th of a signal that lies across it.
	spurGain = 0.25

	// spurParts is the number of parts in which a block is measured. Their scatter
	// shows the error of their mean, and a spur's end is placed to within one.
	spurParts = 16

	// Each block adds to the doubt of a spur the square of its error, in standard
	// deviations, less spurSlack. Chance alone seldom takes that to maxSpurDoubt.
	spurSlack, maxSpurDoubt = 2, 8

	// The envelope is judged over envelopeMemory blocks. That is most of a spur's cost, so
	// once it is believed they are one in judgeEvery.
	envelopeMemory, judgeEvery = 32, 4
)

// spur is a steady tone that is no part of the signal, such as a DC spike.
type spur struct {
	step      float64    // its frequency, in cycles a sample
	at        int64      // the middle of the last block
	amplitude complex128 // there
	blocks    int        // that it has been followed for
	doubt     float64    // that it is still there
	rest      float64    // the power of all else in the last block

	// A signal may have a steady tone of its own, as an idle pattern does. Its
	// envelope is then flatter with the tone than it would be with a stranger's.
	// flatter is a running sum of that difference, and allowed of what chance gives.
	flatter, allowed float64
}

// tone returns n samples of the spur at amplitude 1.
func (s *spur) tone(w *workspace, from int64, n int) []complex64 {
	return w.oscillate(n, float64(from-s.at)*s.step, s.step)
}

// add adds the spur as last measured, times sign, to the samples x that start at from.
func (s *spur) add(w *workspace, x []complex64, from int64, sign float32) {
	dsp.AddScaled(x, s.tone(w, from, len(x)), complex64(s.amplitude)*complex(sign, 0))
}

// remove takes the spur out of the next block, which starts at from. If the spur has
// ended or changed, or is the signal's own, it reports false and changes nothing.
func (s *spur) remove(w *workspace, x []complex64, from int64) bool {
	next, middle := *s, from+int64(len(x)/2)
	next.at, next.amplitude = middle, s.amplitude*phasor(s.step*float64(middle-s.at))
	tone := next.tone(w, from, len(x))
	measured, variance := amplitudeOf(x, tone)
	miss := measured - next.amplitude
	if s.blocks > 0 {
		// A strong spur may waver by more than chance, and still be worth removing.
		next.doubt = max(0, s.doubt+ratio(norm(miss)-norm(next.amplitude)/2, variance)-spurSlack)
		if s.blocks < steadyBlocks || from/int64(len(x))%judgeEvery == 0 {
			next.judgeEnvelope(w, x, tone)
		}
		const benefit = 1.5 // of the doubt, for a spur that has been believed so far
		if next.doubt > maxSpurDoubt || s.blocks >= steadyBlocks && next.flatter > benefit*next.allowed {
			return false
		}
		const damping = spurGain * spurGain / (2 - spurGain) // the quickest that does not ring
		next.step += damping * angle(measured*cmplx.Conj(next.amplitude)) / float64(len(x))
	}
	next.blocks = min(s.blocks+1, steadyBlocks)
	next.amplitude += miss * complex(max(spurGain, 1/float64(next.blocks)), 0)
	dsp.AddScaled(x, tone, complex64(-next.amplitude))
	*s = next
	return true
}

// amplitudeOf returns how much of tone there is in x, and the variance of that figure.
func amplitudeOf(x, tone []complex64) (mean complex128, variance float64) {
	n, power := len(x)/spurParts, 0.0
	for at := 0; at < len(x); at += n {
		part := complex128(dsp.DotConj(x[at:][:n], tone[at:])) * complex(1/float64(n), 0)
		mean, power = mean+part/spurParts, power+norm(part)/spurParts
	}
	const rounding = 1e-9 // of the power: all that a signal without noise has
	return mean, (power - norm(mean) + rounding*power) / (spurParts - 1)
}

// judgeEnvelope adds a block to flatter and allowed.
//
// Let x be a+r, where a is the tone. If r is independent of it, the variance of |x|²
// is that of |r|², plus 2|a|²|r|². It falls short of that where r bends round the
// origin, or lies across a rather than along it.
func (s *spur) judgeEnvelope(w *workspace, x, tone []complex64) {
	// Turned so that a is real, the real part of r lies along it.
	size, n := cmplx.Abs(s.amplitude), float64(len(x))
	w.y, w.tuned = resized(w.y, len(x)), resized(w.tuned, len(x))
	r, powers, units := w.y, w.tuned, w.units[:len(x)]
	dsp.MulConj(powers, x, tone)
	clear(r)
	dsp.AddScaled(r, powers, complex64(phasor(-angle(s.amplitude))))
	dsp.AddScaled(r, units, complex(float32(-size), 0))
	dsp.MulConj(powers, r, r)
	mean := func(a, b []complex64) float64 { return float64(dsp.Dot(dsp.Floats(a), dsp.Floats(b))) / n }
	s.rest = mean(r, r)
	fourth, bend := mean(powers, powers), mean(r, units)*s.rest-mean(powers, r)
	dsp.Mul(dsp.Floats(r), dsp.Floats(r), dsp.Floats(r))
	across := s.rest - 2*mean(r, units)
	shortfall := 4*size*bend + 2*size*size*across

	// Only the part of r that is a signal can flatten the envelope, and noise has no
	// part in the fourth cumulant. A tone of its own falls short by 2 to 4 times this.
	signal := math.Sqrt(max(2*s.rest*s.rest-fourth, 0))
	const signalShare, noiseShare = 0.8, 0.16
	const kept = 1 - 1.0/envelopeMemory
	s.flatter = kept*s.flatter + shortfall
	s.allowed = kept*s.allowed + size*size*(signalShare*signal+noiseShare*s.rest)
}

// end removes the spur from the last two blocks just as far as it went on in them.
// So far it has been removed from all of the first, and none of the second.
func (s *spur) end(w *workspace) {
	first, n := w.ready-int64(2*w.block), w.block/spurParts
	s.add(w, w.held(first, w.block), first, 1)
	last, gain, best := first, 0.0, 0.0
	for at := first; at < w.ready; at += int64(n) {
		match := complex128(dsp.DotConj(w.held(at, n), s.tone(w, at, n))) * cmplx.Conj(s.amplitude)
		gain += 2*real(match) - float64(n)*norm(s.amplitude)
		if gain > best {
			last, best = at+int64(n), gain
		}
	}
	for at := first; at < last; at += int64(n) {
		s.add(w, w.held(at, n), at, -1)
	}
}
