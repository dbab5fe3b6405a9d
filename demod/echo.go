package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// Two rays of like strength, as from simulcast transmitters, put a deep notch in the
// channel, which moves as they beat or fade. No linear equaliser can undo that. The
// echo detector models the channel instead, and looks for the symbols that it would
// have turned into the samples received. That costs several times more than the
// plain detectors do, so it runs only when it is likely to help.

const (
	// The channel is first measured on minKnown to maxKnown symbols. The first
	// settleSymbols of them only let that settle.
	minKnown, maxKnown, settleSymbols = 16, 24, 5

	// minEchoFit is the fit below which noise is the trouble, not an echo.
	minEchoFit = 0.82

	// minEchoUnrest is the variance of the power, over its mean squared, that a second
	// ray gives at least if it has over a fifth of the first one's amplitude.
	minEchoUnrest = 0.06

	// formMemory is the number of measurements over which the forms are compared.
	formMemory = 16

	// probeEvery is how often a steady signal is tried for an echo, in segments.
	probeEvery = 6

	// echoMisfit scales the model's misfit to the plain detectors', whose filters are
	// narrower and let in less noise.
	echoMisfit = 0.7

	// To take over, the model must have at most winShare of the plain detector's misfit.
	// For echoHold segments after that it may have holdShare, as a plain detector's
	// fit hides the errors that it makes in a notch.
	winShare, holdShare = 0.8, 1.2
	echoHold            = 8

	// minHeldFit is a little over what the model makes of noise.
	minHeldFit = 0.7
)

// known is a run of symbols that were decided before, or are a sync word.
type known struct {
	index  int64
	n      int
	levels [maxKnown]uint8 // from 0 for the lowest
}

// knownFrom returns the first symbols of soft, which starts at index.
func knownFrom(index int64, soft []bitbuf.Soft, levels int) known {
	k := known{index: index, n: maxKnown}
	one := func(s bitbuf.Soft) uint8 { return uint8(-s) >> 7 }
	for i := range k.levels {
		if levels == 2 {
			k.levels[i] = one(soft[i])
		} else {
			k.levels[i] = [4]uint8{2, 3, 1, 0}[one(soft[2*i])<<1|one(soft[2*i+1])]
		}
	}
	return k
}

// echoes is what a lock knows of them.
type echoes struct {
	known  known
	misfit [maxForms]float64 // the running mean for each form that the pulse may take
	hold   int               // segments for which the model is still preferred
	steady bool              // the envelope was constant at the sync word, which rules an echo out
}

// echoDetector is a plain detector of IQ, with the channel model to fall back on.
type echoDetector struct {
	detector
	*history
	filter *dsp.Bank
	beam   beam
	x      []complex64
	powers []float32

	// Of the last read:
	last      known   // its last symbols
	plainFit  float64 // what the plain detector made of it
	used, won bool    // the model read it; and did clearly better
}

func newEchoDetector(h *history, plain detector) *echoDetector {
	// As wide as two samples a symbol allow, which keeps the noise white.
	filter := h.lowPass(max(phaseCutoff, h.wave.swing()+0.5), phaseReach)
	return &echoDetector{detector: plain, history: h, filter: filter, beam: beam{levels: h.wave.Levels}}
}

func (e *echoDetector) start(l *lock, c candidate) {
	e.detector.start(l, c)
	l.echoes.steady = c.steady
	k := &l.echoes.known
	*k = known{index: l.index, n: min(len(c.pattern.levels), maxKnown)}
	for i := range k.n {
		k.levels[i] = uint8(math.Round((c.level(i) + 1) * float64(e.wave.Levels-1) / 2))
	}
}

func (e *echoDetector) read(l *lock, soft []bitbuf.Soft) reading {
	r := e.detector.read(l, soft)
	e.plainFit, e.used, e.won = r.fit, false, false
	if e.suspects(l, r) {
		r = e.readRays(l, soft, r)
	}
	r.rough = r.rough || l.echoes.hold > 0
	bits := e.wave.symbolBits()
	from := len(soft)/bits - maxKnown
	e.last = knownFrom(l.index+int64(from), soft[from*bits:], e.wave.Levels)
	return r
}

// suspects reports whether a plain reading is worth testing for an echo.
func (e *echoDetector) suspects(l *lock, r reading) bool {
	switch {
	case r.empty:
		return false
	case l.age == 0: // a lock on trial has yet to learn the signal
		return r.fit < trialFit && !l.echoes.steady
	case l.echoes.hold > 0:
		return r.fit < clearFit
	default:
		return r.fit < clearFit && l.holds(r.fit, e.noiseFit()) && (l.age%probeEvery == 0 || r.fit < l.usual-fitSpread*2/3)
	}
}

// readRays reads the segment again with the model. It returns that reading if it is
// the better, and else leaves soft alone and returns plain.
func (e *echoDetector) readRays(l *lock, soft []bitbuf.Soft, plain reading) reading {
	bits := e.wave.symbolBits()
	n, k, held := len(soft)/bits, l.echoes.known, l.echoes.hold > 0
	at := k.index - l.index
	adjoins := k.n >= minKnown && at >= -maxKnown && at < int64(n/2)
	if !adjoins {
		skip, _ := e.inner(n)
		k = knownFrom(l.index+int64(skip), soft[skip*bits:], e.wave.Levels)
	}

	// The first symbols that are known make up the run from which the paths start.
	given := e.wave.runSymbols() - 1
	start := l.timeOf(k.index+int64(given)+1) + (e.wave.shape().early-rayLag)*l.period
	e.x = resized(e.x, 2*(k.n-given))
	e.filterIQ(e.x, e.filter, start, l.period/2, l.offset)
	if !held && e.flat() {
		return plain
	}
	best := e.sound(l, &k)
	if fit := 1 - echoMisfit*best.misfit; !(held && adjoins || fit > max(plain.fit, minEchoFit)) {
		return plain
	}

	before := int(l.index-k.index) - given
	e.x = resized(e.x, 2*(before+n+trail))
	e.filterIQ(e.x, e.filter, start, l.period/2, l.offset)
	if e.flat() {
		return plain
	}
	r := e.beam.forward(best.model, &best.first, e.x, best.noise, max(before, 0))
	misfit := echoMisfit * (1 - r.fit)
	r.fit, r.swing = 1-misfit, r.swing+best.model.swing-l.swing
	e.won = r.fit > minEchoFit && misfit < winShare*(1-plain.fit)
	e.used = e.won || held && r.fit > minHeldFit && misfit < holdShare*(1-plain.fit)
	if !e.used {
		return plain
	}
	e.beam.backward(soft[max(-before, 0)*bits:], max(before, 0))
	return r
}

// flat reports whether e.x has the constant envelope of FM without an echo. A poor fit
// is then the transmitter's own, and the plain detector reads it well enough.
func (e *echoDetector) flat() bool {
	e.powers = resized(e.powers, len(e.x))
	dsp.Magnitude(e.powers, e.x)
	mean := energy(e.x) / float64(len(e.x))
	scale(e.powers, float32(ratio(1, math.Sqrt(mean))))
	dsp.Mul(e.powers, e.powers, e.powers)
	return float64(dsp.Dot(e.powers, e.powers))/float64(len(e.x)) < 1+minEchoUnrest
}

// train lets the plain detector keep up, where it can still read the signal.
func (e *echoDetector) train(l *lock) bool {
	if e.used && e.plainFit < minEchoFit {
		return false
	}
	return e.detector.train(l) && !e.used
}

func (e *echoDetector) finish(l *lock) {
	e.detector.finish(l)
	l.echoes.known, l.echoes.hold = e.last, max(l.echoes.hold-1, 0)
	if e.won {
		l.echoes.hold = echoHold
	}
}
