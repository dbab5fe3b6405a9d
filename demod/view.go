package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// searchPoints is the number of places tried in each symbol.
	searchPoints = 4

	// maxOffset is the mistuning in Hz that the search allows for.
	maxOffset = 4000

	// The search goes through a stream in tiles of about tileTime seconds: long against
	// a sync word, which each tile must overlap, and short against the delay allowed.
	tileTime                       = 0.04
	minTileSymbols, maxTileSymbols = segmentSymbols, 4 * segmentSymbols

	// maxOverdrive is the most by which a strong signal's deviation may exceed its waveform's.
	maxOverdrive = 2.5

	// audioCutoff is a little over the Nyquist frequency, in cycles a symbol, as a
	// discriminator's noise rises beyond that.
	audioCutoff = 0.58

	// A filter reaches this many cycles of its cutoff either way. That of IQ must stop
	// a neighbour, and so is longer than that of audio.
	iqCycles, audioCycles = 1.6, 0.9

	// likeCutoff is the ratio within which two waveforms' filters are as good as one.
	likeCutoff = 1.35
)

// view turns a channel into what the search correlates: the signal's frequency at
// searchPoints a symbol. Waveforms of one baud rate and a like bandwidth share one.
type view struct {
	nominal, baud float64
	members       int
	cutoff, swing float64 // the members' means, in cycles a symbol
	length        int     // symbols in their longest sync word
	tile          int     // points in a tile

	surveyor      *surveyor
	narrow, audio *dsp.Bank // each is made when first needed
	dial          dial

	// The latest looks, and what they were asked for. The members mostly ask in turn.
	asked  ask
	chosen []look

	traces []trace // the latest, which another member may yet ask for
	oldest int
}

// ask is all that the looks at a tile depend on.
type ask struct {
	tile, end int64
	tuned     float64
}

// trace is the frequency over one tile, and over the sync word before its first point.
// Each point is the mean over the symbol that ends there.
type trace struct {
	look
	end       int64 // the sample after the last that it was made from
	tile      int64
	frequency []float32
	noisy     bool // its envelope is like that of noise alone
}

// searchCutoff returns the bandwidth in which w is best found, in cycles a symbol.
func searchCutoff(w Waveform) float64 {
	if w.Levels == 4 { // its outer levels are used least, so less of their spectrum counts
		return 0.3 + w.swing()
	}
	return 0.2 + 1.3*w.swing()
}

func (v *view) suits(w Waveform) bool {
	cutoff := searchCutoff(w)
	return w.Baud == v.baud && max(cutoff/v.cutoff, v.cutoff/cutoff) < likeCutoff
}

func (v *view) add(w Waveform) {
	v.members++
	v.cutoff += (searchCutoff(w) - v.cutoff) / float64(v.members)
	v.swing += (w.swing() - v.swing) / float64(v.members)
	v.length = max(v.length, w.Sync[0].Len/w.symbolBits())
	v.tile = searchPoints * int(clamp(tileTime*w.Baud, minTileSymbols, maxTileSymbols))
}

// overdriven returns the bandwidth of a signal at maxOverdrive, in cycles a symbol.
func (v *view) overdriven() float64 { return v.cutoff + (maxOverdrive-1)*v.swing }

// reach returns how far from the centre the signal may extend, in cycles a symbol.
func (v *view) reach() float64 {
	return min(max(v.cutoff+maxOffset/v.baud, v.overdriven()), v.nominal/2)
}

// complete readies v once all members are known.
func (v *view) complete(s *surveyor) {
	v.surveyor, v.dial = s, newDial(s.bands, s.bandWidth*v.nominal, v.reach())
	v.traces = make([]trace, 1)
	if v.members > 1 { // they may be a tile apart, and look at two tunings
		v.traces = make([]trace, 2*maxLooks)
	}
}

// lowPassOnce returns *bank, which it makes if need be.
func (w *workspace) lowPassOnce(bank **dsp.Bank, cutoff, cycles float64) *dsp.Bank {
	if *bank == nil {
		*bank = w.lowPass(cutoff, cycles/cutoff)
	}
	return *bank
}

func (v *view) reset() {
	v.asked = ask{tile: -1}
	for i := range v.traces {
		v.traces[i].end = 0
	}
}

// timeOf returns the time of a point, counted from the start of the stream.
func (v *view) timeOf(point float64) float64 { return point * v.nominal / searchPoints }

// before is the number of points that a trace has before its tile.
func (v *view) before() int { return searchPoints * (v.length - 1) }

// endOf returns the sample after the last that is there to make a tile from.
func (v *view) endOf(s *store, tile int64) int64 {
	return min(s.ready, int64(v.timeOf(float64((tile+1)*int64(v.tile)+searchPoints*filterSymbols/2))))
}

// looksAt returns the ways in which a tile is worth searching. tuned is where the
// carrier was last known to be.
func (v *view) looksAt(w *workspace, tile int64, tuned float64) []look {
	if a := (ask{tile, v.endOf(w.store, tile), tuned}); a != v.asked {
		first := float64(tile * int64(v.tile))
		s := v.surveyor.survey(w, v.timeOf(first-float64(v.before())), v.timeOf(first+float64(v.tile)))
		v.asked, v.chosen = a, v.looks(v.chosen[:0], s, w.isAudio, tuned)
	}
	return v.chosen
}

// trace returns the frequency over a tile, as one look sees it.
func (v *view) trace(w *workspace, tile int64, l look) *trace {
	first := v.timeOf(float64(tile*int64(v.tile) - int64(v.before()+searchPoints)))
	end := v.endOf(w.store, tile)
	for i := range v.traces {
		if t := &v.traces[i]; t.tile == tile && t.end == end && t.look == l {
			return t
		}
	}
	t := &v.traces[v.oldest]
	v.oldest = (v.oldest + 1) % len(v.traces)
	*t = trace{look: l, end: end, tile: tile, frequency: resized(t.frequency, v.before()+v.tile)}
	if w.isAudio {
		w.filterAudio(t.frequency, w.lowPassOnce(&v.audio, audioCutoff, audioCycles), first+v.nominal/2, v.timeOf(1))
	} else {
		v.discriminate(w, t.frequency, first, l)
		t.noisy = !l.steady && v.isNoisy(w)
	}
	return t
}

// discriminate fills dst with the mean frequency over the symbol that starts at each
// point, from time first on. It leaves the filtered signal in w.x.
func (v *view) discriminate(w *workspace, dst []float32, first float64, l look) {
	lag := 1
	if !l.steady { // over this many points the outer level turns about a quarter cycle
		lag = int(clamp(math.Round(searchPoints*0.22/v.swing), 1, searchPoints))
	}
	smooth := searchPoints - lag + 1
	n := len(dst) + smooth - 1
	w.x, w.y, w.raw = resized(w.x, n+lag), resized(w.y, n), resized(w.raw, n)
	if l.steady {
		// Strong FM needs no narrower filter than it was surveyed through. That one is
		// short, passes any deviation, and lets the tuning wait for fewer samples.
		w.filterIQ(w.x, v.surveyor.filter, first, v.timeOf(1), 0)
		dsp.Mix(w.x, w.x, 0, -l.offset/searchPoints)
		dsp.MulConj(w.y, w.x[lag:], w.x)
		dsp.Phase(w.raw, w.y)
	} else {
		w.filterIQ(w.x, w.lowPassOnce(&v.narrow, v.cutoff, iqCycles), first, v.timeOf(1), l.offset)
		dsp.MulConj(w.y, w.x[lag:], w.x)
		dsp.Sine(w.raw, w.y) // it has none of the clicks that the angle has in noise
	}
	dsp.Correlate(dst, w.raw, ones[:smooth], 1)
}

// isNoisy reports whether the envelope of w.x flutters as Gaussian noise does. That
// tells noise which a filter has shaped from a signal. Each point is compared with one
// a little later and not with the mean, so a fade or a burst is no flutter.
func (v *view) isNoisy(w *workspace) bool {
	const (
		apart    = 3 * searchPoints
		rayleigh = 4 / math.Pi // the mean square of its envelope, over the square of the mean
		scatter  = 0.5         // over the root of the number of samples: what one tile in ten falls short by
	)
	w.raw = resized(w.raw, len(w.x))
	dsp.Magnitude(w.raw, w.x)
	size, samples := w.raw[apart:], 2*v.cutoff*float64(len(w.x))/searchPoints
	return ratio(float64(dsp.Dot(size, size)), float64(dsp.Dot(size, w.raw))) > rayleigh-scatter/math.Sqrt(samples)
}
