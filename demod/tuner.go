package demod

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// tunerMaxRate is above the 61.44 MS/s of the fastest common receivers.
	tunerMaxRate = 64e6

	tunerRate     = 48000 // of the output, in samples a second
	tunerPassband = 12000 // Hz either side: a 25 kHz channel, or a narrow one off tune

	// tunerMidRate is the least rate between the two stages. Near it the taps
	// of both together are fewest.
	tunerMidRate = 4 * tunerRate

	// A Kaiser window of this shape stops 66 dB, given tunerSpan/w taps for a
	// transition w cycles a sample wide.
	tunerBeta = 6.3
	tunerSpan = 4.2

	// tunerTimingRate is how finely, in steps a second, outputs are placed. The
	// rounding is then 60 dB below a tone at the edge of the passband.
	tunerTimingRate = 24e6

	// Input is worked on in blocks of a fixed size, so that rounding does not
	// depend on how it arrives. They fit the first-level cache, and last at most 5 ms.
	tunerBlock     = 2048
	tunerBlockRate = 200

	// tunerLimit is beyond any integer format's scale, yet a sum of squares of
	// it fits a float32.
	tunerLimit = 1e12
)

// A Tuner takes one channel out of a wider stream of IQ samples. It shifts the
// channel to zero and brings the rate down to 48000 samples a second. The result
// is flat to ±12 kHz, and whatever aliases into that is at least 60 dB down. A
// receiver's DC spike is removed by a notch under 2 Hz wide. Input at 48000
// samples a second or less is only shifted.
//
// Output sample n lies n/Rate seconds after the first input sample, and the
// output is the same however the input is divided. NaN counts as zero, and an
// infinity as a click.
type Tuner struct {
	rate        float64
	phase, step float64     // of the mixer, in cycles and cycles a sample
	block       []complex64 // input that awaits a full block
	stages      []tunerStage
	notch       *tunerNotch // nil when the spike is out of reach
	in, out     int64       // samples so far
}

// NewTuner returns a Tuner for the channel offset Hz above the centre of a
// stream of rate samples a second. The rate may be at most 64 million.
func NewTuner(rate, offset float64) (*Tuner, error) {
	if !(rate > 0 && rate <= tunerMaxRate) {
		return nil, fmt.Errorf("demod: sample rate %.10g must be above 0 and at most %.0f", rate, tunerMaxRate)
	}
	if !(math.Abs(offset) <= rate/2) {
		return nil, fmt.Errorf("demod: offset %.10g Hz is outside the ±%.10g Hz that the sample rate covers", offset, rate/2)
	}
	t := &Tuner{rate: rate, step: -offset / rate}
	t.block = make([]complex64, 0, min(tunerBlock, 1+int(rate/tunerBlockRate)))
	if rate <= tunerRate {
		return t, nil
	}
	// A first stage that only halves the rate costs more than it saves.
	if factor := math.Floor(rate / tunerMidRate); factor > 2 {
		t.stages = append(t.stages, newTunerStage(rate, factor))
		rate /= factor
	}
	t.stages = append(t.stages, newTunerStage(rate, rate/tunerRate))
	if math.Abs(offset) < tunerRate-tunerPassband {
		t.notch = &tunerNotch{step: -offset / tunerRate}
	}
	return t, nil
}

// Rate returns the rate of the output, in samples a second.
func (t *Tuner) Rate() float64 { return min(t.rate, tunerRate) }

// Tune appends the channel's samples to dst, which must not overlap src. The
// last few milliseconds are held back until more input comes, or Flush.
func (t *Tuner) Tune(dst, src []complex64) []complex64 {
	t.in += int64(len(src))
	for len(src) > 0 {
		held := len(t.block)
		n := min(len(src), cap(t.block)-held)
		t.block = t.block[:held+n]
		dsp.Sanitize(dsp.Floats(t.block[held:]), dsp.Floats(src), tunerLimit)
		src = src[n:]
		if len(t.block) == cap(t.block) {
			dst = t.tuneBlock(dst)
		}
	}
	return dst
}

// Flush appends the samples held back, and readies t for a new stream.
func (t *Tuner) Flush(dst []complex64) []complex64 {
	total := int64(math.Ceil(float64(t.in) / (t.rate / t.Rate())))
	for t.out < total {
		clear(t.block[len(t.block):cap(t.block)])
		t.block = t.block[:cap(t.block)]
		dst = t.tuneBlock(dst)
	}
	dst = dst[:len(dst)-int(t.out-total)]

	t.block, t.phase, t.in, t.out = t.block[:0], 0, 0, 0
	for i := range t.stages {
		t.stages[i].reset()
	}
	if t.notch != nil {
		t.notch.reset()
	}
	return dst
}

// tuneBlock empties the full block through the mixer, the stages and the notch.
func (t *Tuner) tuneBlock(dst []complex64) []complex64 {
	start := len(dst)
	if len(t.stages) == 0 {
		dst = t.shift(dst)
	} else {
		last := len(t.stages) - 1
		t.stages[0].held = t.shift(t.stages[0].held)
		for i := range last {
			t.stages[i+1].held = t.stages[i].drain(t.stages[i+1].held)
		}
		dst = t.stages[last].drain(dst)
	}
	if t.notch != nil {
		t.notch.remove(dst[start:])
	}
	t.block = t.block[:0]
	t.out += int64(len(dst) - start)
	return dst
}

// shift appends the block to dst with the channel moved to zero.
func (t *Tuner) shift(dst []complex64) []complex64 {
	if t.step == 0 {
		return append(dst, t.block...)
	}
	n := len(t.block)
	dst = slices.Grow(dst, n)[:len(dst)+n]
	dsp.Mix(dst[len(dst)-n:], t.block, t.phase, t.step)
	_, t.phase = math.Modf(t.phase + float64(n)*t.step)
	return dst
}

// A tunerStage lowers the rate of a stream.
type tunerStage struct {
	bank *dsp.Bank
	step float64     // input samples for each output
	held []complex64 // input still needed
	pos  float64     // of the next output in held
}

func newTunerStage(rate, step float64) tunerStage {
	// Only what would alias into the passband has to be stopped.
	transition := (rate/step - 2*tunerPassband) / rate
	half := tunerSpan / transition / 2
	phases := 1
	if step != math.Floor(step) {
		phases <<= bits.Len(uint(tunerTimingRate / rate))
	}
	s := tunerStage{bank: dsp.NewBank(half, phases, dsp.LowPass(0.5/step, half, tunerBeta)), step: step}
	s.reset()
	return s
}

// reset puts silence before the stream, so that the first output lies on the first input.
func (s *tunerStage) reset() {
	s.held = append(s.held[:0], make([]complex64, s.bank.Reach())...)
	s.pos = float64(len(s.held))
}

// drain appends every output that the held input allows.
func (s *tunerStage) drain(dst []complex64) []complex64 {
	reach := s.bank.Reach()
	room := float64(len(s.held)-1-reach) - s.pos
	if room < 0 {
		return dst
	}
	n := 1 + int(room/s.step)
	dst = slices.Grow(dst, n)[:len(dst)+n]
	s.bank.Filter(dst[len(dst)-n:], s.held, s.pos, s.step)
	s.pos += float64(n) * s.step
	used := int(s.pos) - reach
	s.held = s.held[:copy(s.held, s.held[used:])]
	s.pos -= float64(used)
	return dst
}
