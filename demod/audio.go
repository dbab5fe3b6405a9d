package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// audioSpacing is the cycles that stand for level +1 in the trellis, where
	// audio is not to wrap as phase does: clipped, it stays within half a cycle.
	audioSpacing = 1.0 / 32
	audioClip    = 12

	// audioFitScale makes errors that are spread evenly between the levels, whose
	// variance is 1/3, fit about as well as noise does in IQ.
	audioFitScale = 1.5

	// maxAudioCarry bounds the prediction of noise, as a click would linger in it.
	maxAudioCarry = 0.7
)

// audioDetector reads discriminator audio by its level in the middle of each symbol.
type audioDetector struct {
	*history

	// listen fills dst with the audio, through audioFilter, at times at, at+step, ...
	listen func(dst []float32, l *lock, at, step float64)

	equaliser
	trellis trellis

	x, heard   []float32
	ideal      []complex64
	from       int     // the output at which ideal starts
	recurrence float64 // the correlation of each predicted error with the last
}

// audioFilter returns the filter that makes the waveform's pulse free of interference.
func audioFilter(h *history) *dsp.Bank {
	if shape := h.wave.shape(); shape.receive != nil {
		return h.bank(shape.reach, shape.receive)
	}
	return h.lowPass(0.65, 2.4) // a Gaussian pulse only needs the noise beyond its band taken off
}

func (*audioDetector) noiseFit() float64 { return 0.66 }

func (a *audioDetector) start(l *lock, c candidate) {
	l.taps[centreTap] = 1
	a.x = resized(a.x, len(c.pattern.levels))
	var fit line
	for repeat := range c.repeats {
		a.listen(a.x, l, l.at+(float64(repeat*a.wave.SyncPeriod)+0.5)*l.period, l.period)
		for i, v := range a.x {
			fit.add(c.level(i), float64(v), 1)
		}
	}
	l.offset, l.swing = fit.solve(0)
}

// spacing returns the turn that stands for level +1. Where the pulse is defined by
// its phase steps, it is the true one: a step that a click or CQPSK's fading
// envelope sends the wrong way round the circle then still reads right.
func (a *audioDetector) spacing(l *lock) float32 {
	if a.wave.Levels == 4 && a.wave.stepped() && !l.wide {
		return float32(min(a.wave.swing(), 0.49) / 3)
	}
	return audioSpacing
}

// observe fills heard with n equalised symbols, scaled to levels from ±1 up.
func (a *audioDetector) observe(l *lock, n int) {
	samples := a.samples(n)
	a.x = resized(a.x, len(samples))
	a.listen(a.x, l, l.at+(0.5-lead-centreTap/2.0)*l.period, l.period/2)
	offset, gain := float32(l.offset), float32(ratio(float64(a.wave.Levels-1), l.swing))
	for i, v := range a.x {
		samples[i] = complex((v-offset)*gain, 0)
	}
	a.load()
	a.heard = resized(a.heard, n)
	for k, y := range a.apply(&l.taps) {
		a.heard[k] = real(y)
	}
	dsp.Sanitize(a.heard, a.heard, audioClip)
}

func (a *audioDetector) read(l *lock, soft []bitbuf.Soft) reading {
	n := len(soft) / a.wave.symbolBits()
	a.observe(l, lead+n+trail)
	spacing := a.spacing(l)
	a.decide(spacing, l.carry)

	if a.wave.Levels == 4 && a.trellis.sliced() && l.coasts() {
		a.trellis.soften(soft, 0)
		return reading{fit: l.usual, coasted: true}
	}

	skip, length := a.inner(n)
	a.from, a.ideal = lead+skip, resized(a.ideal, length)
	perTurn := 1 / float64(spacing*cycle)
	var fit line
	var variance, echo, last, predicted float64
	for k, level := range a.trellis.levels[a.from:][:length] {
		heard := a.heard[a.from+k]
		miss := float64(toTurn((heard-level)*spacing)) * perTurn
		fit.add(float64(level), miss, 1)
		predicted = miss + l.carry*predicted
		variance, echo, last = variance+predicted*predicted, echo+predicted*last, predicted
		a.ideal[k] = complex(heard-float32(miss), 0)
	}
	a.recurrence = ratio(echo, variance)
	variance /= float64(length)

	r := reading{fit: 1 / (1 + audioFitScale*variance), late: a.lateness(a.ideal, a.from)}
	if fit.n*fit.xx == fit.x*fit.x { // one level throughout is DC, which may hide a far smaller signal
		r.fit = min(r.fit, a.noiseFit())
	}
	offset, gain := fit.solve(0.05)
	r.offset, r.swing = offset*l.swing/float64(a.wave.Levels-1)/steadyGain(&l.taps), gain*l.swing

	// Wrong decisions hide noise, the more of it the more there is.
	variance *= 1 + 3*variance
	if a.wave.Levels == 2 {
		gain := float32(2 * bitbuf.Nat / max(variance, 1e-3))
		for k := range soft {
			soft[k] = toSoft(a.heard[lead+k] * gain)
		}
	} else {
		unit := 2 * math.Pi * float64(spacing)
		a.trellis.soften(soft, variance*unit*unit)
	}
	return r
}

// decide fills the trellis's levels from what was heard.
func (a *audioDetector) decide(spacing float32, carry float64) {
	t := &a.trellis
	t.prepare(len(a.heard), spacing, 0)
	if a.wave.Levels == 2 {
		for k, v := range a.heard {
			t.levels[k] = float32(2*upper(v) - 1)
		}
		return
	}
	for k, v := range a.heard {
		t.steps[k] = dsp.Step{Turn: toTurn(v * spacing), Carry: int16(carry * wholeCarry), Weight: 1}
	}
	if !t.slice() {
		t.decide()
	}
}

// steadyGain returns the equaliser's gain for a constant input, kept away from zero.
func steadyGain(taps *[equaliserTaps]complex64) float64 {
	sum := 0.0
	for _, w := range taps {
		sum += float64(real(w))
	}
	return max(sum, 0.3)
}

func (a *audioDetector) train(l *lock) bool {
	if a.wave.Levels == 4 {
		l.carry = clamp(l.carry-a.recurrence/4, 0, maxAudioCarry)
	}
	return a.equaliser.train(&l.taps, a.ideal, a.from)
}

func (a *audioDetector) trace(l *lock, dst []float32) {
	a.listen(dst, l, l.at+l.period/2, l.period/EyePoints)
	for i, v := range dst {
		dst[i] = float32(ratio(float64(v)-l.offset, l.swing))
	}
}

func (*audioDetector) finish(*lock) {}
