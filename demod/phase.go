package demod

import (
	"math"
	"math/cmplx"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// lead is the symbols read before a segment, in which prediction settles.
	lead = 14

	// trail is the symbols read after it, which its last decisions depend on.
	trail = neighbours + 1

	// The channel filter is wide enough for the equaliser to work on an echo, and 50 dB
	// down at the edge of the next channel. Its cutoff is in cycles a symbol.
	phaseCutoff, phaseReach = 0.95, 2.4

	// trialFit is what a clean signal fits at least, before anything is learned of it.
	trialFit = 0.9

	// changeWeight is what a change of level in a sync word counts for, against a repeat.
	changeWeight = 0.5

	// A slot with less than emptyShare of the recent peak power is empty. The peak
	// falls by powerDecay with each slot, to follow a fade.
	emptyShare, powerDecay = 1.0 / 16, 0.7

	// guard is the symbols at each end of a slot that may hold no signal, or
	// that the filters mix with those.
	guard = 10
)

const (
	// A lock's coherence is the share of what is known of the carrier's phase that carries
	// over from one symbol to the next. The rest is given up to its wander, which comes of
	// fading, of an offset not yet learned, and of modulators that pass no DC.
	startCoherence, minCoherence, maxCoherence = 0.55, 0.35, 0.85

	// startCutoff is the equaliser's first bandwidth, in cycles a symbol: a little
	// over the Nyquist frequency, which is best in noise. It is widened to reach
	// startMargin beyond the outer level.
	startCutoff, startMargin = 0.62, 0.2
)

// phaseDetector reads four-level IQ by the phase at each boundary between
// symbols, which serves frequency modulation and linear modulation alike.
type phaseDetector struct {
	*history
	filter *dsp.Bank
	equaliser
	trellis   trellis
	carrier   carrier
	coherence float64 // what would have suited the last read
	spill     float64 // the share of a symbol's turn that comes a symbol late

	size, strength  []float32
	phase, margin   []float32
	climb, smoothed []float32
	ideal           []complex64
	from            int // the output at which ideal starts
}

func newPhaseDetector(h *history) *phaseDetector {
	return &phaseDetector{history: h, filter: h.lowPass(phaseCutoff, phaseReach), spill: h.wave.shape().spill}
}

func (*phaseDetector) noiseFit() float64 { return 0.64 }

// inner returns the part of a segment of n symbols that is surely signal.
func (h *history) inner(n int) (skip, length int) {
	if h.wave.Slot > 0 {
		return guard, n - 2*guard
	}
	return 0, n
}

func (p *phaseDetector) start(l *lock, c candidate) {
	cutoff := max(startCutoff, l.swing+startMargin)
	for i := range l.taps {
		t := float64(i-centreTap) / 2
		l.taps[i] = complex(float32(sinc(2*cutoff*t)*math.Cos(math.Pi*t/(centreTap+1))), 0)
	}
	l.offset, l.coherence = c.offset, startCoherence
	l.at -= p.wave.shape().early * l.period
	level := func(i int) float64 { return (1-p.spill)*c.level(i) + p.spill*c.level(max(i-1, 0)) }
	var misses [maxSyncSymbols]complex128 // of each step, summed over the word's repeats
	var mean complex128
	for repeat := range c.repeats {
		y := p.observe(l, -repeat*p.wave.SyncPeriod, len(c.pattern.levels)+1)
		for i := range c.pattern.levels {
			miss := complex128(y[i+1]) * cmplx.Conj(complex128(y[i])) * phasor(-l.swing*level(i))
			misses[i], mean = misses[i]+miss, mean+miss
		}
	}
	// An echo blurs the changes of level, so the repeats show the swing best.
	var fit line
	for i := range c.pattern.levels {
		weight := changeWeight
		if i > 0 && c.level(i) == c.level(i-1) {
			weight = 1
		}
		fit.add(level(i), angle(misses[i]*cmplx.Conj(mean)), weight)
	}
	// A sync word is short, so the swing expected has a say. The shortest are mostly
	// changes of level, which every filter blurs, and are hardly heeded.
	prior := 0.5
	if len(c.pattern.levels) < minSyncSymbols {
		prior = 10
	}
	offset, swing := fit.solve(prior)
	l.offset += angle(mean) + offset
	l.swing += swing
}

// observe returns the equalised signal at n boundaries, the first of them before
// symbols ahead of l.at.
func (p *phaseDetector) observe(l *lock, before, n int) []complex64 {
	p.filterIQ(p.samples(n), p.filter, l.at-(float64(before)+centreTap/2.0)*l.period, l.period/2, l.offset)
	p.load()
	return p.apply(&l.taps)
}

func (p *phaseDetector) read(l *lock, soft []bitbuf.Soft) reading {
	l.swing = clamp(l.swing, p.wave.swing()/2, min(p.wave.swing()*1.5, maxSwing))
	n := len(soft) / 2
	y := p.observe(l, lead, lead+n+trail+1)
	t, share := &p.trellis, p.decide(l, y)
	p.coherence = l.coherence
	if t.sliced() && l.coasts() {
		t.soften(soft, 0)
		return reading{fit: l.usual, coasted: true}
	}

	skip, length := p.inner(n)
	p.from = lead + skip
	r := reading{fit: p.rebuild(y, l.swing, length)}
	r.offset, r.swing = p.drift(length)
	r.late = p.lateness(p.ideal, p.from)
	t.soften(soft, share*share*(1-r.fit)/max(r.fit, 0.1)/2)
	if !t.sliced() {
		p.coherence = clamp(p.carrier.coherence(p.from, length), minCoherence, maxCoherence)
	}
	if p.wave.Slot > 0 {
		// The end of a strong burst spills into the empty slot beside it, and fits well.
		power := energy(y[p.from:][:length])
		l.power = max(power, powerDecay*l.power)
		if power < emptyShare*l.power {
			r.fit, r.empty = min(r.fit, p.noiseFit()), true
		}
	}
	return r
}

// rebuild sets ideal to what n outputs would be without noise, if the decided
// levels are right, and returns the fit.
func (p *phaseDetector) rebuild(y []complex64, swing float64, n int) float64 {
	p.climb, p.ideal = resized(p.climb, len(y)), resized(p.ideal, len(y))
	climb, turn, spill := float32(0), float32(swing/3), float32(p.spill)
	p.climb[0], p.phase[0] = 0, 0
	for k, level := range p.trellis.levels {
		climb += level
		p.climb[k+1], p.phase[k+1] = climb, (climb-spill*level)*turn
	}
	dsp.Phasor(p.ideal, p.phase)
	p.carrier.strip(y, p.ideal)
	ideal := p.ideal[p.from:][:n]
	for k, c := range p.carrier.at(p.from, n) {
		z := ideal[k]
		p.ideal[k] = complex(real(z)*real(c)-imag(z)*imag(c), real(z)*imag(c)+imag(z)*real(c))
	}
	p.ideal = p.ideal[:n]
	return p.carrier.fit(p.from, n)
}

// drift returns the errors of the offset and the swing. The first turns the
// carrier steadily, and the second in step with the sum of the levels.
func (p *phaseDetector) drift(n int) (offset, swing float64) {
	const baseline, stride = 8, 4 // symbols; the carrier is smooth over about that many
	p.smoothed = resized(p.smoothed, n)
	dsp.Correlate(p.smoothed, p.climb[p.from-neighbours:], around[:], 1)
	carrier := p.carrier.at(p.from, n)
	var fit line
	for k := 0; k+baseline < n; k += stride {
		z := complex128(carrier[k+baseline]) * cmplx.Conj(complex128(carrier[k]))
		size := math.Sqrt(norm(z))
		fit.add(float64(p.smoothed[k+baseline]-p.smoothed[k]), ratio(imag(z), size)/(2*math.Pi), size)
	}
	intercept, slope := fit.solve(4) // random data has a mean square of about 30
	return intercept / baseline, 3 * slope
}

func (p *phaseDetector) train(l *lock) bool {
	return p.equaliser.train(&l.taps, p.ideal, p.from)
}

func (p *phaseDetector) finish(l *lock) {
	l.coherence += (p.coherence - l.coherence) / float64(min(l.age+2, offsetMemory))
}

func (p *phaseDetector) trace(l *lock, dst []float32) {
	shape := p.wave.shape()
	if shape.spill == 0 {
		p.traceIQ(l, dst, p.filter, EyePoints)
		return
	}
	// This pulse's eye opens only after the receiver's half of the filter.
	const half = 4 * EyePoints
	taps, raw := make([]float32, 2*half+1), make([]float32, len(dst)+2*half)
	var sum float32
	for i := range taps {
		taps[i] = float32(shape.receive(float64(i-half) / EyePoints))
		sum += taps[i]
	}
	scale(taps, 1/sum)
	earlier := *l
	earlier.at += (shape.early - half/EyePoints) * l.period
	p.traceIQ(&earlier, raw, p.filter, 1)
	dsp.Correlate(dst, raw, taps, 1)
}
