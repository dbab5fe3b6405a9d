package demod

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// toneMemory is the weight of each symbol further from the one being decided. More
	// would suit a perfect transmitter; this allows for filtering and for fast fading.
	toneMemory = 0.52

	// toneTrust makes up for those weights, which leave the odds smaller than they are.
	toneTrust = 1.2
)

// toneDetector reads two-level IQ. It correlates each symbol with both tones,
// and adds in the symbols either side as the continuous phase says that they
// must lie. That works at any deviation, and far below a discriminator's threshold.
type toneDetector struct {
	*history
	filter  *dsp.Bank
	points  int // samples taken in each symbol
	carrier carrier

	x             []complex64
	tones         [2][]complex64 // for the lower tone and the upper
	before, after []tonePair
	lean, phase   []float32
	chosen, ideal []complex64
}

func newToneDetector(h *history) *toneDetector {
	cutoff := 1.5*h.wave.swing() + 0.4 // the greatest deviation, and its main lobe
	return &toneDetector{history: h, filter: h.lowPass(cutoff, 2.5/cutoff), points: int(math.Ceil(2.2 * cutoff))}
}

func (*toneDetector) noiseFit() float64 { return 0.33 }

func (t *toneDetector) start(l *lock, c candidate) {
	// Each tone is the mean turn between samples within the symbols that carry it.
	const points = 4
	var turns [2]complex128
	length := len(c.pattern.levels)
	t.x = resized(t.x, length*points)
	for repeat := range c.repeats {
		t.filterIQ(t.x, t.filter, l.at+(float64(repeat*t.wave.SyncPeriod)+0.5/points)*l.period, l.period/points, c.offset)
		for i := range length {
			symbol := t.x[i*points:][:points]
			turns[upper(c.level(i))] += complex128(dsp.DotConj(symbol[1:], symbol))
		}
	}
	low, high := angle(turns[0])*points, angle(turns[1])*points
	l.offset, l.swing = c.offset+(high+low)/2, (high-low)/2
	// A filter can halve the swing of a sync word that changes tone at every symbol.
	// Below half a cycle the nominal swing is always near enough, and so is safer.
	if t.wave.swing() < 0.5 {
		l.swing = t.wave.swing()
	}
}

// upper returns 1 for a positive v and 0 for a negative one, without a branch.
func upper[F float32 | float64](v F) int { return int(^math.Float64bits(float64(v)) >> 63) }

func (t *toneDetector) read(l *lock, soft []bitbuf.Soft) reading {
	l.swing = clamp(l.swing, 0.4*t.wave.swing(), coherentTones*t.wave.swing())
	n := len(soft)
	t.correlate(l, lead+n+trail)
	if sure := t.decide(l.swing); sure && l.coasts() {
		for k, lean := range t.lean[lead:][:n] {
			soft[k] = bitbuf.Soft(2*upper(lean)-1) * bitbuf.One
		}
		return reading{fit: l.usual, coasted: true}
	}
	t.rebuild(l.swing)
	t.carrier.strip(t.chosen, t.ideal)
	r := t.errors(l.swing, n)
	r.fit = t.carrier.fit(lead, n)

	// The odds between the tones are exp(2·A·lean/N), for noise power N and the
	// amplitude A that the signal has just then.
	power := energy(t.chosen[lead:][:n]) / float64(n)
	gain := float32(ratio(2*toneTrust*bitbuf.Nat, max(1-r.fit, 1e-3)*power))
	odds := t.phase[:n]
	dsp.Magnitude(odds, t.carrier.at(lead, n))
	dsp.Mul(odds, odds, t.lean[lead:])
	for k, v := range odds {
		soft[k] = toSoft(v * gain)
	}
	return r
}

// correlate fills tones for n symbols, with the phase of each symbol's middle.
func (t *toneDetector) correlate(l *lock, n int) {
	s := spanOf(t.filter, l.at-lead*l.period, float64(n+1)*l.period)
	iq := t.tune(s, l.offset)
	t.x = resized(t.x, n)
	for i := range t.tones {
		t.tones[i] = resized(t.tones[i], n)
		clear(t.tones[i])
	}
	for i := range t.points {
		within := (float64(i) + 0.5) / float64(t.points)
		t.filter.Filter(t.x, iq, s.pos+within*l.period, l.period)
		turn := phasor(l.swing * (within - 0.5))
		dsp.AddScaled(t.tones[0], t.x, complex64(turn))
		dsp.AddScaled(t.tones[1], t.x, complex64(cmplx.Conj(turn)))
	}
}

// tonePair is a correlation for the lower tone and one for the upper.
type tonePair [2]complex128

// extend adds a symbol to the best runs that end in each tone, and returns what
// they brought to it. The phase from middle to middle turns by keep or its
// conjugate where the tone stays, and not at all where it changes.
func (runs *tonePair) extend(low, high complex64, keep complex128) tonePair {
	fade := func(z complex128) complex128 { return complex(real(z)*toneMemory, imag(z)*toneMemory) }
	l, h := complex128(low), complex128(high)
	toLow := tonePair{runs[0] * cmplx.Conj(keep), fade(runs[1])}
	toHigh := tonePair{fade(runs[0]), runs[1] * keep}
	brought := tonePair{toLow[upper(norm(toLow[1]+l)-norm(toLow[0]+l))], toHigh[upper(norm(toHigh[1]+h)-norm(toHigh[0]+h))]}
	runs[0], runs[1] = brought[0]+l, brought[1]+h
	return brought
}

// decide fills lean with how much better the upper tone fits each symbol. It reports
// whether each was clear by itself.
func (t *toneDetector) decide(swing float64) (sure bool) {
	n := len(t.tones[0])
	t.lean, t.phase = resized(t.lean, n), resized(t.phase, n)
	if t.compareSymbols() {
		return true
	}
	t.compareRuns(swing)
	return false
}

// rebuild fills chosen with the better tone's correlation for each symbol, and ideal
// with the phase that it should have.
func (t *toneDetector) rebuild(swing float64) {
	t.chosen, t.ideal = resized(t.chosen, len(t.lean)), resized(t.ideal, len(t.lean))
	phase, half := float32(0), [2]float32{float32(-swing / 2), float32(swing / 2)}
	for k, lean := range t.lean {
		tone := upper(lean)
		t.chosen[k], t.phase[k] = t.tones[tone][k], phase+half[tone]
		phase += 2 * half[tone]
	}
	dsp.Phasor(t.ideal, t.phase)
}

// compareSymbols judges each symbol alone, which is all that a strong signal
// needs. It reports whether every one was clear.
func (t *toneDetector) compareSymbols() bool {
	const clearShare = 0.2 // of the mean; noise that leaves this gap empty cannot jump it
	dsp.Magnitude(t.phase, t.tones[0])
	dsp.Magnitude(t.lean, t.tones[1])
	for k, low := range t.phase[:len(t.lean)] {
		t.lean[k] -= low
	}
	least := clearShare * clearShare * dsp.Dot(t.lean, t.lean) / float32(len(t.lean))
	return !slices.ContainsFunc(t.lean, func(lean float32) bool { return lean*lean <= least })
}

// compareRuns judges each symbol with the best runs before and after it.
func (t *toneDetector) compareRuns(swing float64) {
	lows, highs := t.tones[0], t.tones[1]
	n := len(lows)
	t.before, t.after = resized(t.before, n), resized(t.after, n)
	keep := phasor(swing) * toneMemory
	// The two directions share a loop, as each alone would wait on its own last step.
	var ahead, behind tonePair
	for k := range n {
		t.before[k] = ahead.extend(lows[k], highs[k], keep)
		t.after[n-1-k] = behind.extend(lows[n-1-k], highs[n-1-k], cmplx.Conj(keep))
	}
	for k := range n {
		low := t.before[k][0] + t.after[k][0] + complex128(lows[k])
		high := t.before[k][1] + t.after[k][1] + complex128(highs[k])
		t.lean[k] = float32(math.Sqrt(norm(high)) - math.Sqrt(norm(low)))
	}
}

// errors reads the lock's errors from the phase that is left between symbols.
// Where a tone stays it is that tone's error of frequency, and where the tone
// changes it grows with the error of timing.
func (t *toneDetector) errors(swing float64, n int) reading {
	bare := t.carrier.bare
	dsp.MulConj(t.x[:n], bare[lead+1:], bare[lead:])
	var pairs [4]complex64
	for k, z := range t.x[:n] {
		pairs[2*upper(t.lean[lead+k])+upper(t.lean[lead+k+1])] += z
	}
	var stays, changes line
	for i, z := range pairs {
		fit, x := &changes, float64(i&1*2-1)
		if i == 0 || i == 3 {
			fit = &stays
		}
		fit.add(x, angle(complex128(z)), cmplx.Abs(complex128(z)))
	}
	var r reading
	r.offset, r.swing = stays.solve(0.05)
	_, slope := changes.solve(0.05)
	r.late = -slope / (2 * swing)
	return r
}

func (*toneDetector) train(*lock) bool { return false }

func (t *toneDetector) trace(l *lock, dst []float32) { t.traceIQ(l, dst, t.filter, EyePoints/4) }

func (*toneDetector) finish(*lock) {}
