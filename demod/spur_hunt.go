package demod

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// maxSpurs is room for a DC spike, a spur, its image, and one more.
	maxSpurs = 4

	// steadyBlocks is how long a tone must last to be a spur: a third of a second,
	// which is longer than any run of one symbol, and within a lock's look back.
	steadyBlocks = 16

	// huntBlocks is the length of the spectrum in which spurs are looked for. A tone
	// that is there from the first sample need last only that long.
	huntBlocks = 4

	// huntEvery is the number of blocks from one look to the next.
	huntEvery = 8

	// minProminence is how far a spur's bin stands above the mean of those around it.
	// Noise does that in one look in a hundred.
	minProminence = 12

	// faintSpur is the share of all other power below which a spur does no harm.
	faintSpur = 1.0 / 40
)

// spurs finds the spurs in a store of IQ, and takes them out of it.
type spurs struct {
	surveyor *surveyor // they matter as far as it reaches
	list     []spur
	since    int // blocks since the stream began, or a spur ended
	idle     int // blocks until the next look

	// fit is how much of the signal a proven lock explains, up to the sample vouched.
	// A tone that has much more than the rest of the power must be the signal's own.
	fit     float64
	vouched int64

	// spotless is that fit at the last look, if that found no line. A new spur would lower it.
	spotless float64
}

// vouch records the fit of a proven lock, which is good until a given sample.
func (s *spurs) vouch(fit float64, until int64) { s.fit, s.vouched = fit, until }

func (s *spurs) reset() { *s = spurs{surveyor: s.surveyor, list: s.list[:0], idle: huntBlocks} }

// clean takes the spurs out of the samples from a given one on, which have just
// become ready. Only a whole block is learned from.
func (s *spurs) clean(st *store, from int64) {
	x := st.held(from, int(st.ready-from))
	whole := len(x) == st.block
	s.since, s.idle = min(s.since+1, steadyBlocks), s.idle-1
	if !whole {
		s.since, s.idle = 0, huntBlocks
	}
	if len(s.list) == 0 && s.idle > 0 {
		return
	}
	w := borrowWorkspace(st, 0)
	defer w.release()
	for i := 0; i < len(s.list); i++ {
		switch sp := &s.list[i]; {
		case !whole:
			sp.add(w, x, from, -1)
		case !sp.remove(w, x, from):
			sp.end(w)
			// It may only have jumped, as when samples are lost or the gain changes.
			s.list, s.since, s.idle = slices.Delete(s.list, i, i+1), 0, huntBlocks
			i--
		}
	}
	if s.idle > 0 {
		return
	}
	s.idle = huntEvery
	if s.since < steadyBlocks {
		s.idle = huntBlocks
	}
	s.hunt(w)
}

// hunt tries the strongest lines of the latest spectrum as spurs.
func (s *spurs) hunt(w *workspace) {
	const (
		margin   = 3    // a detector fits part of a spur, and filters out more
		harmless = 0.1  // a signal that leaves no more room than this is read without error
		waver    = 0.02 // of the fit, where nothing has changed
	)
	fit := s.fit
	// A spur that has just ended may be back at once, and a lock takes it for symbols.
	if w.ready >= s.vouched || s.since < steadyBlocks {
		fit = 0
	}
	room := margin * (1 - fit) // the greatest share of the power that a spur could have
	if room < harmless || s.spotless > 0 && fit > s.spotless-waver {
		return
	}
	lines := s.lines(w, make([]float64, 0, maxSpurs), room)
	s.spotless = 0
	if len(lines) == 0 {
		s.spotless = fit
	}
	for _, step := range lines {
		sp := spur{step: step}
		if len(s.list) < maxSpurs && s.holds(w, sp) {
			for from := w.ready - int64(s.since*w.block); from < w.ready; from += int64(w.block) {
				sp.remove(w, w.held(from, w.block), from)
			}
			s.list = append(s.list, sp)
		}
	}
}

// holds reports whether sp has been a spur throughout the last blocks.
func (s *spurs) holds(w *workspace, sp spur) bool {
	for from := w.ready - int64(s.since*w.block); from < w.ready; from += int64(w.block) {
		w.x = append(w.x[:0], w.held(from, w.block)...)
		kept := sp.remove(w, w.x, from)
		hopeless := sp.blocks >= huntBlocks && sp.flatter > 2*sp.allowed
		if !kept || hopeless {
			return false
		}
	}
	return sp.flatter <= sp.allowed && norm(sp.amplitude) > faintSpur*sp.rest
}

// lines fills dst to its capacity with the frequencies of the lines that stand out
// in the latest spectrum, strongest first. It leaves out any that has more than the
// share room of the power near it.
func (s *spurs) lines(w *workspace, dst []float64, room float64) []float64 {
	n := huntBlocks * w.block
	x, envelope := w.readIQ(w.ready-int64(n), n, &w.x), survey{}
	for block := range slices.Chunk(x, w.block) {
		s.surveyor.probe(&envelope, block)
	}
	bins := w.transform(transformOf(n), x)
	half := min(int(s.surveyor.reach*float64(n)), n/2)
	w.raw = resized(w.raw, 2*half)
	size := w.raw
	dsp.Magnitude(size[:half], bins[n-half:])
	dsp.Magnitude(size[half:], bins)
	power := func(at, reach int) (sum float64, count int) {
		near := size[max(at-reach, 0):min(at+reach+1, len(size))]
		return float64(dsp.Dot(near, near)), len(near)
	}
	// No line is worth a look unless it stands out from the whole channel too.
	all, _ := power(half, half)
	least := float32(math.Sqrt(minProminence * all / float64(len(size))))

	const skirt, surroundings = 3, 64 // bins either side: the line's own, and 750 Hz
	const leak = 0.1                  // of a line's power, that may lie beyond its skirt
	for range cap(dst) {
		at := indexOfPeak(size, least)
		if at < 0 {
			break
		}
		line, _ := power(at, skirt)
		near, count := power(at, surroundings)
		channel, _ := power(at, half/2)
		prominent := float64(size[at]*size[at]) > minProminence*(near-line)/float64(count)
		// A stranger's tone beats with the rest, which adds twice this to the unrest.
		beats := line/all*(1-leak-line/all) < envelope.unrest()
		if prominent && beats && line <= room*channel {
			dst = append(dst, frequencyAt(bins, at-half))
		}
		clear(size[max(at-skirt, 0):min(at+skirt+1, len(size))])
	}
	return dst
}

// indexOfPeak returns the index of the greatest of x, or -1 if none is above least.
func indexOfPeak(x []float32, least float32) int {
	peak := -1
	for i := dsp.IndexAbove(x, least); i < len(x); i += dsp.IndexAbove(x[i:], x[i]) {
		peak = i
	}
	return peak
}

// frequencyAt returns the frequency of the tone that peaks in bin k, in cycles a
// sample, by Jacobsen's interpolation.
func frequencyAt(bins []complex64, k int) float64 {
	bin := func(k int) complex128 { return complex128(bins[k&(len(bins)-1)]) }
	before, after := bin(k-1), bin(k+1)
	curve := 2*bin(k) - before - after
	fraction := ratio(real((before-after)*complex(real(curve), -imag(curve))), norm(curve))
	return (float64(k) + clamp(fraction, -1, 1)) / float64(len(bins))
}
