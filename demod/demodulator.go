package demod

import (
	"math"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// segmentSymbols is how many symbols are decided together, where there are no
	// slots. It is enough to measure a weak signal, and short against a fade.
	segmentSymbols = 144

	// lookBack is how far back, in seconds, a new lock demodulates. It covers a
	// sync word that comes three times a second, or a weak one that is often missed.
	lookBack = 0.5

	// filterSymbols is more than any filter and the equaliser together reach.
	filterSymbols = 12
)

// Demodulator turns samples into soft bits.
//
// The bits are one continuous stream at the waveform's bit rate, in the polarity
// in which they were received, and 0 where no signal has been found. A locked
// signal's bits come out within a quarter of a second. While it searches, the
// Demodulator stays half a second behind, so that the frame which gives lock and
// those before it are not lost. A carrier may be up to 4 kHz off centre.
//
// Any division of the samples into calls gives the same bits. No input, NaN and
// infinity included, makes it panic or grow.
type Demodulator struct {
	history
	rate     float64
	detector detector
	searcher *searcher
	out      output

	segment      int      // symbols decided together
	next         int64    // the first symbol of the next segment
	parity       int      // of the slot that starts there
	slots        [2]*lock // who sends in even and odd slots; usually the same
	locks        [2]lock  // what slots point to
	trial, spare lock     // working copies, kept here so that they cost no allocation
	believed     int64    // the symbol after the last that a proven lock read well
	searched     float64  // the time up to which sync words have been looked for
	soft         []bitbuf.Soft
}

// NewDemodulator returns a Demodulator for rate samples a second, which may be
// from 1.6 to 4096 for each symbol. Its work grows with the rate, so put a
// [Tuner] before it for a wide capture.
func NewDemodulator(w Waveform, rate float64) (*Demodulator, error) {
	if err := w.check(rate); err != nil {
		return nil, err
	}
	if err := w.checkSync(); err != nil {
		return nil, err
	}
	w.Sync = slices.Clone(w.Sync)
	d := &Demodulator{history: history{wave: w, nominal: rate / w.Baud}, rate: rate, segment: segmentSymbols}
	if w.Slot > 0 {
		d.segment = w.Slot
	}
	d.Reset()
	return d, nil
}

// Reset starts a new stream at time 0.
func (d *Demodulator) Reset() {
	d.iq, d.audio, d.start = d.iq[:0], d.audio[:0], 0
	d.out = output{bits: d.wave.symbolBits(), soft: d.out.soft[:0], fits: d.out.fits[:0], marks: append(d.out.marks[:0], mark{})}
	d.next, d.searched, d.slots = 0, 0, [2]*lock{}
	d.believed = -d.symbols(lookBack)
}

// IQ appends the soft bits that complex baseband samples complete to dst. Any
// level will do.
func (d *Demodulator) IQ(dst []bitbuf.Soft, iq []complex64) []bitbuf.Soft {
	dst = d.expect(dst, false)
	for piece := range slices.Chunk(iq, d.piece()) {
		d.addIQ(piece)
		dst = d.run(dst)
	}
	return dst
}

// Audio is IQ for the output of an FM discriminator, at any level and DC offset.
// A change between IQ and Audio flushes the stream.
func (d *Demodulator) Audio(dst []bitbuf.Soft, audio []float32) []bitbuf.Soft {
	dst = d.expect(dst, true)
	for piece := range slices.Chunk(audio, d.piece()) {
		d.addAudio(piece)
		dst = d.run(dst)
	}
	return dst
}

// Flush appends the bits of the last samples to dst, and lets go of the signal.
// Time goes on from there if more samples follow.
func (d *Demodulator) Flush(dst []bitbuf.Soft) []bitbuf.Soft {
	if d.detector == nil {
		return dst
	}
	end := float64(d.end())
	for d.timeOf(d.next) < end {
		d.step()
	}
	// A last symbol counts if most of it is there.
	dst = d.out.deliver(dst, d.next+int64(math.Round((end-d.timeOf(d.next))/d.nominal)))
	d.out.soft, d.out.fits = d.out.soft[:0], d.out.fits[:0]
	d.next, d.searched, d.slots = d.out.first, end, [2]*lock{}
	return dst
}

// Time returns when the bit at a position of the output began, counted from the
// first sample. It follows the transmitter's clock, so it does not drift.
func (d *Demodulator) Time(pos int64) time.Duration {
	seconds := d.timeOf(pos/int64(d.out.bits)) / d.rate
	return time.Duration(max(seconds, 0) * float64(time.Second))
}

func (d *Demodulator) timeOf(index int64) float64 { return d.out.timeOf(index, d.nominal) }

// piece is the most samples taken at once, which bounds the history.
func (d *Demodulator) piece() int { return int(4 * float64(d.segment) * d.nominal) }

// expect prepares for a kind of input.
func (d *Demodulator) expect(dst []bitbuf.Soft, audio bool) []bitbuf.Soft {
	if d.detector != nil && d.isAudio == audio {
		return dst
	}
	dst = d.Flush(dst)
	d.start, d.iq, d.audio, d.isAudio = d.end(), nil, nil, audio
	d.searcher = newSearcher(&d.history)
	switch {
	case audio:
		d.detector = &audioDetector{history: &d.history, filter: d.searcher.narrow}
	case d.wave.Levels == 2:
		d.detector = newToneDetector(&d.history)
	default:
		d.detector = newPhaseDetector(&d.history)
	}
	return dst
}

// run decides every segment for which there are samples enough: its own, and
// those that the trial of a sync word at its end would read.
func (d *Demodulator) run(dst []bitbuf.Soft) []bitbuf.Soft {
	ahead := int64(2*d.segment + trail + filterSymbols)
	for d.timeOf(d.next+ahead) < float64(d.end()) {
		dst = d.out.deliver(dst, d.next-d.step())
	}
	behind := int64(3*d.segment + d.searcher.span + lead + filterSymbols)
	d.drop(d.timeOf(min(d.out.first, d.next) - behind))
	return dst
}
