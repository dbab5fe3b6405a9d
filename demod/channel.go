package demod

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// blockTime is about how long a block of samples lasts, in seconds: 1024 at 48 kS/s.
	// It adds to the delay, and sets how finely spurs and spectra are measured.
	blockTime = 1024.0 / 48000

	// For a waveform far from the speeds of radio, a block holds about this many symbols.
	minBlockSymbols, maxBlockSymbols = 48, 256

	// maxKeep bounds the memory of a Channel.
	maxKeep = time.Minute
)

// A Channel demodulates one stream of samples as several waveforms. It does what a
// [Demodulator] for each would, but keeps the samples, removes spurs and looks for a
// signal once for all of them.
//
// Give it samples, and after each call read the bits of every [Listener] that is
// wanted. A Listener that is not read costs nothing.
type Channel struct {
	store
	rate      float64
	spurs     spurs
	surveyor  surveyor
	views     []*view
	listeners []Listener
}

// NewChannel returns a Channel for rate samples a second, which must suit each of the
// waveforms as for [NewDemodulator]. It keeps enough samples for a Listener to go back
// by keep, which may be up to a minute.
func NewChannel(waves []Waveform, rate float64, keep time.Duration) (*Channel, error) {
	if len(waves) == 0 {
		return nil, errors.New("demod: a channel needs a waveform")
	}
	if keep < 0 || keep > maxKeep {
		return nil, errors.New("demod: a channel keeps from no samples to a minute of them")
	}
	c := &Channel{rate: rate}
	slowest, fastest := math.Inf(1), 0.0
	views := make([]*view, len(waves))
	for i, w := range waves {
		if err := w.Check(rate); err != nil {
			return nil, err
		}
		slowest, fastest = min(slowest, w.Baud), max(fastest, w.Baud)
		views[i] = c.viewFor(w)
	}
	seconds := max(minBlockSymbols/slowest, min(blockTime, maxBlockSymbols/fastest))
	c.block = max(minBands, 1<<int(math.Round(math.Log2(seconds*c.rate))))

	reach := 0.0
	for _, v := range c.views {
		reach = max(reach, v.reach()/v.nominal)
	}
	c.surveyor = newSurveyor(c.block, reach, slowest/rate)
	c.spurs.surveyor = &c.surveyor
	for _, v := range c.views {
		v.complete(&c.surveyor)
	}

	samples := max(keep.Seconds()*c.rate, float64(steadyBlocks*c.block))
	for i, w := range waves {
		d := newDemodulator(c, w, views[i])
		c.listeners, samples = append(c.listeners, Listener{d}), max(samples, d.depth())
	}
	// A block comes in before the Listeners read on, and another is being written.
	blocks := int(samples/float64(c.block)) + 3
	c.size = int64(blocks) * int64(c.block)
	c.surveyor.remember(blocks)
	c.Reset()
	return c, nil
}

// Check returns the reason why w cannot be demodulated at rate samples a second, or nil.
func (w Waveform) Check(rate float64) error {
	if err := w.check(rate); err != nil {
		return err
	}
	return w.checkSync()
}

// viewFor returns the view through which w is searched for.
func (c *Channel) viewFor(w Waveform) *view {
	i := slices.IndexFunc(c.views, func(v *view) bool { return v.suits(w) })
	if i < 0 {
		i, c.views = len(c.views), append(c.views, &view{nominal: c.rate / w.Baud, baud: w.Baud})
	}
	c.views[i].add(w)
	return c.views[i]
}

// Listener returns the Listener for the waveform at index i of those given to NewChannel.
func (c *Channel) Listener(i int) *Listener { return &c.listeners[i] }

// Reset starts a new stream at time 0, for every Listener too. It keeps the memory.
func (c *Channel) Reset() {
	c.begin(0, c.isAudio)
	for _, l := range c.listeners {
		l.d.startAt(0)
	}
}

// begin forgets the samples, and goes on at a given one with IQ or audio.
func (c *Channel) begin(at int64, audio bool) {
	c.restart(at, audio)
	c.spurs.reset()
	c.surveyor.forget()
	for _, v := range c.views {
		v.reset()
	}
	for _, l := range c.listeners {
		l.d.letGo()
		l.d.benches = benchesFor(&l.d.history)
	}
}

// IQ takes the first of some complex baseband samples, at any level, and returns how
// many it took: at most some tens of milliseconds. Read the Listeners before giving
// it the rest, and their bits will not depend on how the samples were divided.
func (c *Channel) IQ(iq []complex64) int {
	c.expect(false)
	return c.took(c.addIQ(iq))
}

// Audio is IQ for the output of an FM discriminator, at any level and DC offset. A
// change between IQ and Audio forgets the samples before it, so flush first.
func (c *Channel) Audio(audio []float32) int {
	c.expect(true)
	return c.took(c.addAudio(audio))
}

func (c *Channel) expect(audio bool) {
	if audio != c.isAudio {
		c.begin(c.written, audio)
	}
}

func (c *Channel) took(n int) int {
	if c.written%int64(c.block) == 0 {
		c.Flush()
	}
	return n
}

// Flush lets the Listeners have the last few milliseconds of samples, which wait for
// more. At the end of a stream call it, and then flush each Listener.
func (c *Channel) Flush() {
	from := c.ready
	c.ready = c.written
	if from < c.ready && !c.isAudio {
		c.spurs.clean(&c.store, from)
	}
}

// A Listener demodulates one of a Channel's waveforms. Its bits are like those of a
// [Demodulator].
type Listener struct{ d *Demodulator }

// Read appends to dst the soft bits that the Channel's samples complete.
func (l *Listener) Read(dst []bitbuf.Soft) []bitbuf.Soft { return l.d.run(dst) }

// Flush appends all the remaining bits to dst, and lets go of the signal.
func (l *Listener) Flush(dst []bitbuf.Soft) []bitbuf.Soft { return l.d.finish(dst) }

// Restart starts the bits afresh, with position 0 at a given time of the stream. A
// time whose samples the Channel does not hold becomes the nearest that it does.
func (l *Listener) Restart(at time.Duration) {
	l.d.startAt(clamp(math.Floor(at.Seconds()*l.d.rate), float64(l.d.oldest()), float64(l.d.ready)))
}

// Time is [Demodulator.Time], counted from the Channel's first sample.
func (l *Listener) Time(pos int64) time.Duration { return l.d.Time(pos) }

// Quality is [Demodulator.Quality].
func (l *Listener) Quality() Quality { return l.d.Quality() }

// Eye is [Demodulator.Eye].
func (l *Listener) Eye(dst []float32) []float32 { return l.d.Eye(dst) }
