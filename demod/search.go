package demod

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// searchPoints is the number of places tried in each symbol.
	searchPoints = 4

	// searchSurprise sets the threshold: noise passes about once in e^this places,
	// and a trial demodulation then throws it out.
	searchSurprise = 8.5

	// maxOffset is the mistuning in Hz that the search allows for.
	maxOffset = 4000

	// Below emptyStrength the channel holds only noise, and is not searched: the
	// weakest signal that can be decoded has ten times that. Above distinctStrength
	// the centre of the spectrum is worth tuning to.
	emptyStrength, distinctStrength = 1.2, 5

	// maxCandidates bounds the trials that one segment can ask for.
	maxCandidates = 3
)

// pattern is a sync word as levels.
type pattern struct {
	levels []float32
	taps   []float32 // the levels less their mean, at unit energy over all repeats
}

// candidate is a place where a sync word seems to be.
type candidate struct {
	pattern *pattern
	sign    float32 // -1 if the word is inverted
	at      float64 // the time at which it starts
	offset  float64 // the tuning at which it was found, in cycles a symbol
	score   float32 // the square of the correlation coefficient
}

// level returns the level of the word's symbol i, as it was received.
func (c candidate) level(i int) float64 { return float64(c.sign * c.pattern.levels[i]) }

// searcher finds sync words by correlating the signal's frequency with them,
// which needs no knowledge of its clock, level, or exact carrier.
type searcher struct {
	*history
	patterns  []pattern
	repeats   int // of a word, in the comb that is looked for
	span      int // symbols from the start of the first repeat to the end of the last
	ones      []float32
	threshold float32

	narrow, wide *dsp.Bank
	wideRate     float64 // samples a symbol at which the noise from wide is white
	lag          int     // points over which the outer level turns about a quarter cycle

	x, turns                 []complex64
	raw, frequency, squares  []float32
	sum, power, match, inner []float32
	found                    []candidate
}

func newSearcher(h *history) *searcher {
	w := h.wave
	length := w.Sync[0].Len / w.symbolBits()
	s := &searcher{history: h, repeats: w.syncRepeats(), span: length + (w.syncRepeats()-1)*w.SyncPeriod}
	s.ones = slices.Repeat([]float32{1}, max(length, s.repeats, searchPoints))
	s.threshold = float32(1 - math.Exp(-2*searchSurprise/float64(length*s.repeats-2)))
	for _, word := range w.Sync {
		levels := make([]float32, length)
		for i := range levels {
			levels[i] = w.level(word.Bits >> ((length - 1 - i) * w.symbolBits()))
		}
		s.addPattern(levels)
	}

	if h.isAudio {
		s.narrow = audioFilter(h)
		return s
	}
	// The outer levels of four are used least, so less of their spectrum counts.
	cutoff := 0.2 + 1.3*w.swing()
	if w.Levels == 4 {
		cutoff = 0.3 + w.swing()
	}
	s.narrow = h.lowPass(cutoff, 1.6/cutoff)
	s.wideRate = min(2*(cutoff+maxOffset/w.Baud), h.nominal)
	const widening = 1.12 // puts the filter 3 dB down at half that rate, so its noise folds flat
	s.wide = h.lowPass(widening*s.wideRate/2, 3/s.wideRate)
	s.lag = int(clamp(math.Round(searchPoints*0.22/w.swing()), 1, searchPoints))
	return s
}

func (s *searcher) addPattern(levels []float32) {
	taps := slices.Clone(levels)
	mean := dsp.Dot(levels, s.ones) / float32(len(levels))
	for i := range taps {
		taps[i] -= mean
	}
	scale(taps, float32(ratio(1, math.Sqrt(float64(dsp.Dot(taps, taps))*float64(s.repeats)))))
	for _, p := range s.patterns {
		if like := dsp.Dot(p.taps, taps) * float32(s.repeats); like*like > 0.99 {
			return // a word's inverse is found with it
		}
	}
	s.patterns = append(s.patterns, pattern{levels, taps})
}

// search returns the best few sync words that end between two times, best first.
// tuned is where the carrier was last known to be.
func (s *searcher) search(from, to, tuned float64) []candidate {
	step := s.nominal / searchPoints
	first := from - float64(s.span)*s.nominal - step // one point early, to see a peak's side
	places := int((to-from)/step) + 3
	s.frequency = resized(s.frequency, places+searchPoints*(s.span-1))
	s.found = s.found[:0]
	if s.isAudio {
		s.filterAudio(s.frequency, s.narrow, first+s.nominal/2, step)
		s.correlate(first, places, 0)
		return s.found
	}

	// The centre of the spectrum finds a carrier that is far off. A neighbour can
	// pull that aside, so the last known place is tried too.
	const near = 0.1 // cycles a symbol, within which the narrow filter loses little
	centre, strength := s.centre(first, to)
	if strength < emptyStrength {
		return nil
	}
	distinct := strength > distinctStrength
	if distinct {
		s.discriminate(first, centre)
		s.correlate(first, places, centre)
	}
	if !distinct || math.Abs(centre-tuned) > near {
		s.discriminate(first, tuned)
		s.correlate(first, places, tuned)
	}
	return s.found
}

// centre returns the middle of the spectrum, and how far it stands out: 1 on
// average for white noise.
func (s *searcher) centre(from, to float64) (offset, strength float64) {
	step := s.nominal / s.wideRate
	s.x = resized(s.x, int((to-from)/step)+2)
	where := spanOf(s.wide, from, float64(len(s.x))*step)
	s.wide.Filter(s.x, read(s.iq, s.start, where, &s.tuned), where.pos, step)
	turn := complex128(dsp.DotConj(s.x[1:], s.x))
	power := energy(s.x)
	return angle(turn) * s.wideRate, ratio(norm(turn)*float64(len(s.x)), power) / max(power, 1e-30)
}

// discriminate fills frequency with the mean over the symbol that starts at each point.
func (s *searcher) discriminate(first, offset float64) {
	smooth := searchPoints - s.lag + 1
	n := len(s.frequency) + smooth - 1
	s.x, s.turns, s.raw = resized(s.x, n+s.lag), resized(s.turns, n), resized(s.raw, n)
	s.filterIQ(s.x, s.narrow, first, s.nominal/searchPoints, offset)
	dsp.MulConj(s.turns, s.x[s.lag:], s.x)
	// The sine of the turn has none of the clicks that its angle has in noise.
	dsp.Phase(s.raw, s.turns)
	dsp.Phasor(s.turns, s.raw)
	for i, z := range s.turns {
		s.raw[i] = imag(z)
	}
	dsp.Correlate(s.frequency, s.raw, s.ones[:smooth], 1)
}

// comb sets dst to the correlation of x with every repeat of taps.
func (s *searcher) comb(dst, x, taps []float32, places int) []float32 {
	dst = resized(dst, places)
	if s.repeats == 1 {
		dsp.Correlate(dst, x, taps, searchPoints)
		return dst
	}
	stride := searchPoints * s.wave.SyncPeriod
	s.inner = resized(s.inner, places+(s.repeats-1)*stride)
	dsp.Correlate(s.inner, x, taps, searchPoints)
	dsp.Correlate(dst, s.inner, s.ones[:s.repeats], stride)
	return dst
}

// correlate adds the peaks of each pattern's correlation with frequency to found.
func (s *searcher) correlate(first float64, places int, offset float64) {
	ones := s.ones[:len(s.patterns[0].levels)]
	s.squares = resized(s.squares, len(s.frequency))
	dsp.Mul(s.squares, s.frequency, s.frequency)
	s.sum = s.comb(s.sum, s.frequency, ones, places)
	s.power = s.comb(s.power, s.squares, ones, places)
	// The floor keeps the rounding error of a steady tone from passing for a signal.
	const floor = 1e-4
	share := (1 - floor) / float32(len(ones)*s.repeats)
	power := s.power
	for i, sum := range s.sum[:len(power)] {
		power[i] -= sum * sum * share
	}

	for p := range s.patterns {
		s.match = s.comb(s.match, s.frequency, s.patterns[p].taps, places)
		match, threshold := s.match[:len(power)], s.threshold
		for i := 1; i < len(match)-1; i++ {
			if m := match[i]; m*m > threshold*power[i] {
				s.addPeak(candidate{pattern: &s.patterns[p], at: first, offset: offset}, i)
			}
		}
	}
}

// addPeak adds place i to found if the correlation peaks there.
func (s *searcher) addPeak(c candidate, i int) {
	c.sign = float32(math.Copysign(1, float64(s.match[i])))
	before, here, after := c.sign*s.match[i-1], c.sign*s.match[i], c.sign*s.match[i+1]
	if here < before || here <= after || s.power[i] <= 0 {
		return
	}
	vertex := ratio(float64(after-before), float64(2*(2*here-before-after)))
	c.at += (float64(i) + vertex) * s.nominal / searchPoints
	c.score = here * here / s.power[i]
	rank := 0
	for rank < len(s.found) && s.found[rank].score >= c.score {
		rank++
	}
	s.found = slices.Insert(s.found, rank, c)
	s.found = s.found[:min(len(s.found), maxCandidates)]
}
