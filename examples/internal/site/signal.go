package site

import (
	"errors"
	"io"
	"math"
	"math/cmplx"
	"time"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/demod/samples"
)

const (
	narrowRate = samples.DefaultRate
	wideRate   = 240_000
	mistuning  = 180 // Hz: a fair tuner at 850 MHz

	// The SNR wanders about its mean, in dB, as for a listener on the move.
	meanSNR   = 25
	fadeDepth = 4

	// A Modulator's amplitude, and the share of it that leaves room for every channel.
	amplitude = 0.5
	wideGain  = 0.25

	blockLength = 50 * time.Millisecond
)

// Signal is a samples.Source of a Site as a receiver would get it: modulated, a
// little off tune, fading and noisy.
type Signal struct {
	info   samples.Info
	gain   float64
	beams  []*beam
	made   int64
	unread []complex64
}

// A beam is one transmitter's part of a Signal.
type beam struct {
	*Transmitter
	modulator *demod.Modulator // nil for an analog channel
	offset    float64          // in the Signal
	pending   []complex64      // from the Signal's next sample on
}

// NewSignal returns the control channel of a P25 site, at 48000 samples a second. It
// is about as long as asked, or endless for 0.
func NewSignal(length time.Duration) (*Signal, error) {
	s := New(1)
	return s.signal(samples.Info{Rate: narrowRate}, s.Transmitters[0].Offset, 1, length)
}

// Wide returns all but one of the site's channels, at 240000 samples a second, as
// NewSignal does one. Its Info gives the centre.
func (s *Site) Wide(length time.Duration) (*Signal, error) {
	return s.signal(samples.Info{Rate: wideRate, Frequency: s.kind.Centre}, 0, wideGain, length)
}

func (s *Site) signal(info samples.Info, centre, gain float64, length time.Duration) (*Signal, error) {
	info.IQ, info.Samples = true, int64(length.Seconds()*info.Rate)
	signal := &Signal{info: info, gain: gain}
	for _, t := range s.Transmitters {
		b := &beam{Transmitter: t, offset: t.Offset - centre + mistuning}
		if t.Waveform.Baud != 0 {
			var err error
			if b.modulator, err = demod.NewModulator(t.Waveform, info.Rate); err != nil {
				return nil, err
			}
		}
		signal.beams = append(signal.beams, b)
	}
	return signal, nil
}

// Info describes the signal.
func (s *Signal) Info() samples.Info { return s.info }

// ReadAudio always fails, as the signal is IQ.
func (s *Signal) ReadAudio([]float32) (int, error) {
	return 0, errors.New("the simulated signal is IQ, not audio")
}

// ReadIQ reads up to len(dst) samples.
func (s *Signal) ReadIQ(dst []complex64) (int, error) {
	if len(s.unread) == 0 {
		if s.info.Samples > 0 && s.made >= s.info.Samples {
			return 0, io.EOF
		}
		if err := s.makeBlock(); err != nil {
			return 0, err
		}
	}
	n := copy(dst, s.unread)
	s.unread = s.unread[n:]
	return n, nil
}

func (s *Signal) makeBlock() error {
	// Two slow waves of unrelated periods make fading that does not look regular.
	rate := s.info.Rate
	seconds := float64(s.made) / rate
	snr := meanSNR + fadeDepth*(0.7*math.Sin(seconds/4)+0.3*math.Sin(seconds/1.3))
	noise := amplitude * amplitude * s.gain * s.gain * rate / demodtest.ChannelWidth * math.Pow(10, -snr/10)
	s.unread = demodtest.Noise(int(blockLength.Seconds()*rate), noise, uint64(s.made))

	for _, b := range s.beams {
		// An encoder and a modulator each hold back a little.
		const ahead = 500 * time.Millisecond
		if err := s.fill(b, time.Duration(seconds*float64(time.Second))+blockLength+ahead); err != nil {
			return err
		}
		n := min(len(b.pending), len(s.unread))
		phasor := cmplx.Rect(s.gain, 2*math.Pi*math.Mod(b.offset*seconds, 1))
		turn := cmplx.Rect(1, 2*math.Pi*b.offset/rate)
		for i, sample := range b.pending[:n] {
			s.unread[i] += sample * complex64(phasor)
			phasor *= turn
		}
		b.pending = b.pending[n:]
	}
	s.made += int64(len(s.unread))
	return nil
}

// fill modulates a beam's bursts up to a given time, if it lies within the band.
func (s *Signal) fill(b *beam, until time.Duration) error {
	index := func(t time.Duration) int { return int(int64(t.Seconds()*s.info.Rate) - s.made) }
	for {
		burst, ok, err := b.Next(until)
		if !ok {
			return err
		}
		if math.Abs(b.offset) > s.info.Rate/2 {
			continue
		}
		for burst.First && len(b.pending) < index(burst.Start) {
			b.pending = append(b.pending, 0)
		}
		if b.modulator == nil {
			for len(b.pending) < index(burst.End) {
				b.pending = append(b.pending, amplitude)
			}
			continue
		}
		b.pending = b.modulator.IQ(b.pending, burst.Bits)
		if burst.Last {
			b.pending = b.modulator.FlushIQ(b.pending)
		}
	}
}

// Open opens the recording at path or, if path is empty, returns a Signal of
// the given length. Call done when finished with either.
func Open(path string, length time.Duration) (src samples.Source, done func(), err error) {
	return open(path, length, NewSignal)
}

// OpenWide is Open, with the whole of a P25 site for its Signal.
func OpenWide(path string, length time.Duration) (src samples.Source, done func(), err error) {
	return open(path, length, New(1).Wide)
}

func open(path string, length time.Duration, simulate func(time.Duration) (*Signal, error)) (samples.Source, func(), error) {
	if path == "" {
		signal, err := simulate(length)
		return signal, func() {}, err
	}
	file, err := samples.Open(path, samples.Options{})
	if err != nil {
		return nil, nil, err
	}
	return file, func() { file.Close() }, nil
}
