package receiver

import (
	"math"
	"sync/atomic"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
	"github.com/trunkcodec/trunkcodec/internal/dsp/band"
)

const (
	// sweepTime is how much of the stream, in seconds, is surveyed at once. It
	// averages the noise well, and holds a burst of a DMR radio that uses one slot.
	sweepTime = 0.06

	// keptSweeps is how many a new listener is given. A weak signal may not be
	// seen in the sweep in which it starts, nor in the first that it fills.
	keptSweeps = 3

	// scanLimit is beyond any integer format's scale, yet keeps the power of the
	// largest transform within a float32.
	scanLimit = 1e12
)

// A sweep is a run of blocks, transformed and surveyed.
type sweep struct {
	first    int64       // the number of the first block
	bins     []complex64 // their spectra, end to end
	survey   *band.Survey
	carriers []band.Carrier
	tones    []band.Carrier
}

// spectra gathers samples into sweeps, and keeps the latest.
type spectra struct {
	splitter *band.Splitter
	blocks   int         // in a whole sweep
	input    []complex64 // being gathered, from the start of a block
	padded   bool        // it goes on past the end of the stream
	next     int64
	sweeps   [keptSweeps]sweep // oldest first

	making sweep
	source []complex64  // its samples
	left   atomic.Int32 // its blocks that are still to be transformed
	powers []float32    // of each block, end to end
	spike  complex64    // the DC offset, as it shows in bin 0
}

func newSpectra(rate float64) *spectra {
	p := &spectra{splitter: band.NewSplitter(rate)}
	p.blocks = int(math.Ceil(sweepTime * rate / float64(p.splitter.Hop())))
	p.input = make([]complex64, p.splitter.Lead(), p.span(p.blocks))
	p.source = make([]complex64, 0, cap(p.input))
	p.powers = make([]float32, p.blocks*p.splitter.Cells())
	p.making = p.newSweep()
	for i := range p.sweeps {
		p.sweeps[i] = p.newSweep()
	}
	return p
}

func (p *spectra) newSweep() sweep {
	return sweep{bins: make([]complex64, 0, p.blocks*p.splitter.Size()), survey: p.splitter.NewSurvey()}
}

func (p *spectra) reset() {
	p.input, p.padded, p.next, p.spike = p.input[:p.splitter.Lead()], false, 0, 0
	clear(p.input)
	clear(p.powers)
	for i := range p.sweeps {
		p.sweeps[i].bins = p.sweeps[i].bins[:0]
	}
}

// span returns the number of samples that some blocks cover.
func (p *spectra) span(blocks int) int { return p.splitter.Size() + (blocks-1)*p.splitter.Hop() }

func (p *spectra) full() bool { return len(p.input) == cap(p.input) }

// fill takes as much of iq as the sweep has room for, and returns the rest.
func (p *spectra) fill(iq []complex64) []complex64 {
	held := len(p.input)
	n := min(len(iq), cap(p.input)-held)
	p.input = p.input[:held+n]
	dsp.Sanitize(dsp.Floats(p.input[held:]), dsp.Floats(iq), scanLimit)
	return iq[n:]
}

// unread returns how many more blocks a stream of the given length needs.
func (p *spectra) unread(samples int64) int {
	hop := int64(p.splitter.Hop())
	return int((samples+hop-1)/hop - p.next)
}

// pad completes the last blocks of a stream with silence.
func (p *spectra) pad(samples int64) {
	held := len(p.input)
	p.input, p.padded = p.input[:p.span(min(p.unread(samples), p.blocks))], true
	clear(p.input[held:])
}

// begin starts a sweep of the input, and returns the number of its blocks. More
// input can be gathered while they are transformed.
func (p *spectra) begin() int {
	blocks := 1 + (len(p.input)-p.splitter.Size())/p.splitter.Hop()
	p.making.first, p.making.bins = p.next, p.making.bins[:blocks*p.splitter.Size()]
	p.left.Store(int32(blocks))
	p.source, p.input = p.input, append(p.source[:0], p.input[blocks*p.splitter.Hop():]...)
	return blocks
}

// transform does one block of the sweep. Blocks can be done side by side, and
// whichever ends last completes the sweep.
func (p *spectra) transform(block int, w *band.Scratch) {
	size, hop, cells := p.splitter.Size(), p.splitter.Hop(), p.splitter.Cells()
	p.splitter.Transform(p.making.bins[block*size:], p.powers[block*cells:], p.source[block*hop:], w)
	if p.left.Add(-1) > 0 {
		return
	}
	// A short last sweep keeps some powers of the one before, as noise that is averaged
	// over too few blocks would pass for carriers.
	p.making.survey.Measure(p.powers)
	p.making.carriers = p.making.survey.Carriers(p.making.carriers)
	p.making.tones = p.making.survey.Tones(p.making.tones, p.making.carriers)
	p.removeSpike(p.making.bins)
}

// removeSpike takes the mean over the sweep from bin 0, where all of a DC spike
// lies. That leaves a channel at the centre all but untouched.
func (p *spectra) removeSpike(bins []complex64) {
	size := p.splitter.Size()
	if !p.padded {
		p.spike = 0
		for i := 0; i < len(bins); i += size {
			p.spike += bins[i] / complex(float32(p.blocks), 0)
		}
	}
	for i := 0; i < len(bins); i += size {
		bins[i] -= p.spike
	}
}

// commit keeps the new sweep in place of the oldest.
func (p *spectra) commit() {
	p.next += int64(len(p.making.bins) / p.splitter.Size())

	oldest := p.sweeps[0]
	copy(p.sweeps[:], p.sweeps[1:])
	p.sweeps[keptSweeps-1], p.making = p.making, oldest
}
