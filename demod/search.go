package demod

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// searchSurprise sets the threshold: noise passes about once in e^this places,
	// and a trial demodulation then throws it out.
	searchSurprise = 8.5

	// briefSurprise is added for fewer repeats of a short word than the whole comb, as
	// each count of them gives noise another chance.
	briefSurprise = 2.5

	// noisySurprise is added where there seems to be only noise. That is
	// so of some tiles of the weakest signals too, which must then do with their best words.
	noisySurprise = 2.5

	// In strong FM a true word correlates at least this well, by its number of levels,
	// even from a badly filtered transmitter. Speech seldom does.
	steadyMatch2, steadyMatch4 = 0.75, 0.87

	// minCombBits is the fewest bits of sync words that are believed at all.
	minCombBits = 20

	// maxCandidates bounds the trials that one segment can ask for.
	maxCandidates = 3
)

// ones is long enough to sum over any sync word or comb.
var ones = slices.Repeat([]float32{1}, 64)

// pattern is a sync word as levels.
type pattern struct {
	levels []float32
	taps   []float32 // the levels less their mean, at unit energy

	// past is the correlation at the points before the next tile, as each look saw
	// it. It reaches back to the first word of a comb.
	past [maxLooks][]float32
}

// candidate is a place where a sync word seems to be.
type candidate struct {
	look
	pattern  *pattern
	sign     float32 // -1 if the word is inverted
	repeats  int     // of the word, each a SyncPeriod after the last
	span     int     // symbols from the start of the first to the end of the last
	at       float64 // the time at which the first starts
	surprise float64 // noise does as well once in e^this places
}

// level returns the level of the word's symbol i, as it was received.
func (c candidate) level(i int) float64 { return float64(c.sign * c.pattern.levels[i]) }

// searcher finds sync words by correlating the signal's frequency with them,
// which needs no knowledge of its clock, level, or exact carrier.
type searcher struct {
	*history
	view     *view
	patterns []pattern
	length   int // symbols in a word
	repeats  int // of it in the longest comb
	span     int // symbols in that

	next    int64       // the tile to search next
	blank   int         // points before it at which nothing was looked for
	pending []candidate // found and not yet asked for, best first
	found   []candidate
}

func newSearcher(h *history, v *view) searcher {
	w := h.wave
	s := searcher{history: h, view: v, length: w.Sync[0].Len / w.symbolBits()}
	s.repeats, s.span = w.syncRepeats(), s.spanOf(w.syncRepeats())
	for _, word := range w.Sync {
		levels := make([]float32, s.length)
		for i := range levels {
			levels[i] = w.level(word.Bits >> ((s.length - 1 - i) * w.symbolBits()))
		}
		s.addPattern(levels)
	}
	return s
}

func (s *searcher) addPattern(levels []float32) {
	taps := slices.Clone(levels)
	mean := dsp.Dot(levels, ones) / float32(len(levels))
	for i := range taps {
		taps[i] -= mean
	}
	scale(taps, float32(ratio(1, math.Sqrt(float64(dsp.Dot(taps, taps))))))
	for _, p := range s.patterns {
		if like := dsp.Dot(p.taps, taps); like*like > 0.99 {
			return // a word's inverse is found with it
		}
	}
	s.patterns = append(s.patterns, pattern{levels: levels, taps: taps})
}

func (s *searcher) spanOf(repeats int) int { return s.length + (repeats-1)*s.wave.SyncPeriod }

// freedom returns the degrees of freedom in the misfit of a comb.
func (s *searcher) freedom(repeats int) float64 { return float64(repeats*(s.length-1) - 1) }

// threshold returns the mean correlation that a number of repeats must reach in t.
func (s *searcher) threshold(repeats int, t *trace) float32 {
	surprise, least := searchSurprise, 0.0
	if repeats < s.repeats {
		surprise += briefSurprise
	}
	switch {
	case t.noisy || t.hiss:
		surprise += noisySurprise
	case t.steady && s.wave.Levels == 2:
		least = steadyMatch2
	case t.steady:
		least = steadyMatch4
	}
	return float32(max(least, math.Sqrt(1-math.Exp(-2*surprise/s.freedom(repeats)))))
}

// kept is the length of a pattern's past: two points more than a comb needs, to see
// the sides of a peak.
func (s *searcher) kept() int { return searchPoints*(s.span-s.length) + 2 }

// reset forgets what has been searched.
func (s *searcher) reset() {
	s.next, s.pending = 0, s.pending[:0]
	s.skip(s.kept())
}

// search returns the best few sync words that end between two times, best first.
// tuned is where the carrier was last known to be.
func (s *searcher) search(from, to, tuned float64) []candidate {
	tileOf := func(t float64) int64 { return int64(t / s.view.timeOf(float64(s.view.tile))) }
	if first := tileOf(from - float64(s.span-s.length)*s.nominal); first > s.next {
		s.reset()
		s.next = first
	}
	if last := tileOf(to); s.next <= last {
		w := borrowWorkspace(s.store, s.nominal)
		for ; s.next <= last; s.next++ {
			s.searchTile(w, from, tuned)
		}
		w.release()
	}

	s.found = s.found[:0]
	s.pending = slices.DeleteFunc(s.pending, func(c candidate) bool {
		end := s.endOf(c)
		// The last point of a tile is only judged with the next.
		if end <= to && end > from-s.nominal && len(s.found) < maxCandidates {
			s.found = append(s.found, c)
		}
		return end <= to
	})
	return s.found
}

func (s *searcher) endOf(c candidate) float64 { return c.at + float64(c.span)*s.nominal }

// searchTile adds to pending the words that end in the next tile, after time from.
func (s *searcher) searchTile(w *workspace, from, tuned float64) {
	v := s.view
	looks := v.looksAt(w, s.next, tuned)
	if len(looks) == 0 {
		s.skip(v.tile)
		return
	}
	s.blank = 0
	for i, l := range looks {
		t := v.trace(w, s.next, l)
		frequency := t.frequency[searchPoints*(v.length-s.length):]
		w.standardise(frequency, s.length, v.tile)
		for p := range s.patterns {
			p := &s.patterns[p]
			w.match = resized(w.match, s.kept()+v.tile)
			fresh := w.match[s.kept():]
			clear(w.match[copy(w.match, p.past[i]):s.kept()])
			dsp.Correlate(fresh, frequency, p.taps, searchPoints)
			dsp.Mul(fresh, fresh, w.scale)
			s.comb(w, t, p, from)
			// A single look is the past of both that may follow.
			for j := i; j == i || len(looks) == 1 && j < maxLooks; j++ {
				p.past[j] = append(p.past[j][:0], w.match[v.tile:]...)
			}
		}
	}
}

// skip moves the patterns' past on by n points that were not searched.
func (s *searcher) skip(n int) {
	if s.blank >= s.kept() {
		return
	}
	s.blank += n
	for p := range s.patterns {
		for i, past := range s.patterns[p].past {
			s.patterns[p].past[i] = past[:copy(past, past[min(n, len(past)):])]
		}
	}
}

// standardise sets scale to what gives a word of frequency, less its mean, unit
// energy: for each of n places at which a word of length symbols may start.
func (w *workspace) standardise(frequency []float32, length, n int) {
	w.squares = resized(w.squares, len(frequency))
	dsp.Mul(w.squares, frequency, frequency)
	w.sums, w.scale = w.sumWords(w.sums, frequency, length, n), w.sumWords(w.scale, w.squares, length, n)
	// The floor keeps the rounding error of a steady tone from passing for a signal.
	const floor = 1e-4
	dsp.InverseSpread(w.scale, w.sums, w.scale, (1-floor)/float32(length))
}

// sumWords returns the sums of x over length symbols from each of n places. It adds
// up groups first, which takes fewer steps.
func (w *workspace) sumWords(dst, x []float32, length, n int) []float32 {
	group := int(math.Sqrt(float64(length)))
	for length%group != 0 {
		group--
	}
	dst, w.raw = resized(dst, n), resized(w.raw, n+searchPoints*(length-group))
	dsp.Correlate(w.raw, x, ones[:group], searchPoints)
	dsp.Correlate(dst, w.raw, ones[:length/group], searchPoints*group)
	return dst
}

// comb adds to pending the peaks of w.match, summed over each number of repeats.
func (s *searcher) comb(w *workspace, t *trace, p *pattern, from float64) {
	stride, n := searchPoints*s.wave.SyncPeriod, s.view.tile+2
	fewest := (minCombBits-1)/s.wave.Sync[0].Len + 1
	for repeats := min(fewest, s.repeats); repeats <= s.repeats; repeats++ {
		sum := w.match[len(w.match)-n-(repeats-1)*stride:]
		if repeats > 1 {
			w.comb = resized(w.comb, n)
			dsp.Correlate(w.comb, sum, ones[:repeats], stride)
			sum = w.comb
		}
		c := candidate{look: t.look, pattern: p, repeats: repeats, span: s.spanOf(repeats)}
		inner, limit := sum[1:n-1], s.threshold(repeats, t)*float32(repeats)
		for i := dsp.IndexAbove(inner, limit); i < len(inner); i += 1 + dsp.IndexAbove(inner[i+1:], limit) {
			if s.peaks(&c, [3]float32(sum[i:]), i-1) && s.endOf(c) > from-s.nominal {
				s.add(c)
			}
		}
	}
}

// peaks reports whether the middle one of three sums is a peak, and if so completes
// c as ending at that point of the tile.
func (s *searcher) peaks(c *candidate, sums [3]float32, point int) bool {
	c.sign = float32(math.Copysign(1, float64(sums[1])))
	before, here, after := float64(c.sign*sums[0]), float64(c.sign*sums[1]), float64(c.sign*sums[2])
	if here < before || here <= after {
		return false
	}
	vertex := ratio(after-before, 2*(2*here-before-after))
	c.at = s.view.timeOf(float64(s.next*int64(s.view.tile)+int64(point-searchPoints*c.span)) + vertex)
	// No real signal matches better than this, so beyond it more repeats count for more.
	const best = 0.95
	mean := min(here/float64(c.repeats), best)
	c.surprise = -s.freedom(c.repeats) / 2 * math.Log(1-mean*mean)
	return true
}

// add puts c among the pending, unless they have a better view of the same word.
func (s *searcher) add(c candidate) {
	same := slices.IndexFunc(s.pending, func(o candidate) bool {
		return o.pattern == c.pattern && o.look == c.look && math.Abs(s.endOf(o)-s.endOf(c)) < s.nominal/2
	})
	if same >= 0 {
		if s.pending[same].surprise >= c.surprise {
			return
		}
		s.pending = slices.Delete(s.pending, same, same+1)
	}
	rank := 0
	for rank < len(s.pending) && s.pending[rank].surprise >= c.surprise {
		rank++
	}
	const maxPending = maxCandidates * (maxTileSymbols/segmentSymbols + 1)
	s.pending = slices.Insert(s.pending, rank, c)
	s.pending = s.pending[:min(len(s.pending), maxPending)]
}
