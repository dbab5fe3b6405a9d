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
// Steady tones in IQ, such as a receiver's DC spike, are removed.
//
// Any division of the samples into calls gives the same bits. No input, NaN and
// infinity included, makes it panic or grow.
type Demodulator struct {
	history
	channel  *Channel
	rate     float64
	searcher searcher
	out      output

	benches  spares[bench]
	bench    *bench   // nil while there is no lock
	detector detector // the bench's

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
	c, err := NewChannel([]Waveform{w}, rate, 0)
	if err != nil {
		return nil, err
	}
	return c.Listener(0).d, nil
}

// newDemodulator returns a Demodulator that reads the samples of c.
func newDemodulator(c *Channel, w Waveform, v *view) *Demodulator {
	w.Sync = slices.Clone(w.Sync)
	d := &Demodulator{history: history{store: &c.store, wave: w, nominal: v.nominal}, channel: c, rate: c.rate, segment: segmentSymbols}
	if w.Slot > 0 {
		d.segment = w.Slot
	}
	d.searcher = newSearcher(&d.history, v)
	return d
}

// Reset starts a new stream at time 0.
func (d *Demodulator) Reset() { d.channel.Reset() }

// startAt starts the bits afresh at a given time.
func (d *Demodulator) startAt(at float64) {
	d.out = output{bits: d.wave.symbolBits(), soft: d.out.soft[:0], fits: d.out.fits[:0], marks: append(d.out.marks[:0], mark{at: at})}
	d.next, d.parity, d.searched, d.believed = 0, 0, at, -d.symbols(lookBack)
	d.letGo()
}

// letGo forgets the signal.
func (d *Demodulator) letGo() {
	d.slots = [2]*lock{}
	d.unequip()
	d.searcher.reset()
}

// IQ appends the soft bits that complex baseband samples complete to dst. Any
// level will do.
func (d *Demodulator) IQ(dst []bitbuf.Soft, iq []complex64) []bitbuf.Soft {
	if d.isAudio {
		dst = d.Flush(dst)
	}
	for len(iq) > 0 {
		iq = iq[d.channel.IQ(iq):]
		dst = d.run(dst)
	}
	return dst
}

// Audio is IQ for the output of an FM discriminator, at any level and DC offset.
// A change between IQ and Audio flushes the stream.
func (d *Demodulator) Audio(dst []bitbuf.Soft, audio []float32) []bitbuf.Soft {
	if !d.isAudio {
		dst = d.Flush(dst)
	}
	for len(audio) > 0 {
		audio = audio[d.channel.Audio(audio):]
		dst = d.run(dst)
	}
	return dst
}

// Flush appends the bits of the last samples to dst, and lets go of the signal.
// Time goes on from there if more samples follow.
func (d *Demodulator) Flush(dst []bitbuf.Soft) []bitbuf.Soft {
	d.channel.Flush()
	return d.finish(dst)
}

// finish is Flush for the samples that are ready.
func (d *Demodulator) finish(dst []bitbuf.Soft) []bitbuf.Soft {
	end := float64(d.ready)
	if d.searched == end && d.next == d.out.first {
		return dst // nothing has come since the last time
	}
	dst = d.run(dst)
	for d.timeOf(d.next) < end {
		d.step()
	}
	// A last symbol counts if most of it is there.
	dst = d.out.deliver(dst, d.next+int64(math.Round((end-d.timeOf(d.next))/d.nominal)))
	d.out.soft, d.out.fits = d.out.soft[:0], d.out.fits[:0]
	d.next, d.searched = d.out.first, end
	d.letGo()
	return dst
}

// Time returns when the bit at a position of the output began, counted from the
// first sample. It follows the transmitter's clock, so it does not drift.
func (d *Demodulator) Time(pos int64) time.Duration {
	seconds := d.timeOf(pos/int64(d.out.bits)) / d.rate
	return time.Duration(max(seconds, 0) * float64(time.Second))
}

func (d *Demodulator) timeOf(index int64) float64 { return d.out.timeOf(index, d.nominal) }

// ahead returns how many symbols must have come before a segment is decided: its own,
// and those that the search or the trial of a sync word at its end would read.
func (d *Demodulator) ahead() int64 {
	return int64(d.segment + max(d.segment+trail, d.searcher.view.tile/searchPoints) + filterSymbols)
}

// depth returns how far behind the latest sample d may read: back to the segment
// before the bits that are still open, or to the first word of a comb.
func (d *Demodulator) depth() float64 {
	tile := int64(d.searcher.view.tile / searchPoints)
	behind := max(d.symbols(lookBack), int64(2*d.segment+d.searcher.span)+tile) + int64(d.segment+lead+filterSymbols)
	return float64(behind+d.ahead()) * d.nominal
}

// run decides every segment for which there are samples enough.
func (d *Demodulator) run(dst []bitbuf.Soft) []bitbuf.Soft {
	for ahead := d.ahead(); d.timeOf(d.next+ahead) < float64(d.ready); {
		dst = d.out.deliver(dst, d.next-d.step())
		if l := d.latest(); l != nil && l.proven() {
			d.channel.spurs.vouch(l.usual, int64(d.timeOf(d.next+ahead+int64(2*d.segment))))
		}
	}
	d.unequip()
	return dst
}
