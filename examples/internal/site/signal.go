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
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	rate      = samples.DefaultRate
	mistuning = 180 // Hz: a fair tuner at 850 MHz

	// The SNR wanders about its mean, in dB, as for a listener on the move.
	meanSNR   = 25
	fadeDepth = 4

	// noiseToSignal is the noise power that equals a Modulator's 0.25 within the channel.
	noiseToSignal = 0.25 * rate / demodtest.ChannelWidth
)

// Signal is a samples.Source of a Site's control channel as a receiver would
// get it: modulated, a little off tune, fading and noisy.
type Signal struct {
	site      *Site
	encoder   p25.Encoder
	modulator *demod.Modulator
	length    int64 // in samples; 0 for no end
	made      int64
	unread    []complex64
}

// NewSignal returns a signal of about the given length, or an endless one for 0.
func NewSignal(length time.Duration) (*Signal, error) {
	modulator, err := demod.NewModulator(receiver.P25.Waveforms()[0], rate)
	if err != nil {
		return nil, err
	}
	return &Signal{site: New(1), modulator: modulator, length: int64(length.Seconds() * rate)}, nil
}

// Info describes the signal.
func (s *Signal) Info() samples.Info {
	return samples.Info{Rate: rate, IQ: true, Samples: s.length}
}

// ReadAudio always fails, as the signal is IQ.
func (s *Signal) ReadAudio([]float32) (int, error) {
	return 0, errors.New("the simulated signal is IQ, not audio")
}

// ReadIQ reads up to len(dst) samples.
func (s *Signal) ReadIQ(dst []complex64) (int, error) {
	for len(s.unread) == 0 {
		if s.length > 0 && s.made >= s.length {
			return 0, io.EOF
		}
		frames, err := s.encoder.Encode(nil, s.site.Next())
		if err != nil {
			return 0, err
		}
		for _, frame := range frames {
			s.unread = s.modulator.IQ(s.unread, frame)
		}
		s.impair(s.unread)
	}
	n := copy(dst, s.unread)
	s.unread = s.unread[n:]
	return n, nil
}

// impair does to the next samples what the air and a tuner would.
func (s *Signal) impair(iq []complex64) {
	// Two slow waves of unrelated periods make fading that does not look regular.
	seconds := float64(s.made) / rate
	snr := meanSNR + fadeDepth*(0.7*math.Sin(seconds/4)+0.3*math.Sin(seconds/1.3))
	noise := demodtest.Noise(len(iq), noiseToSignal*math.Pow(10, -snr/10), uint64(s.made))
	for i := range iq {
		phase := 2 * math.Pi * mistuning * float64(s.made%rate) / rate
		iq[i] = iq[i]*complex64(cmplx.Rect(1, phase)) + noise[i]
		s.made++
	}
}

// Open opens the recording at path or, if path is empty, returns a Signal of
// the given length. Call done when finished with either.
func Open(path string, length time.Duration) (src samples.Source, done func(), err error) {
	if path == "" {
		signal, err := NewSignal(length)
		return signal, func() {}, err
	}
	file, err := samples.Open(path, samples.Options{})
	if err != nil {
		return nil, nil, err
	}
	return file, func() { file.Close() }, nil
}
