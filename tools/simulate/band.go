package simulate

import (
	"math"
	"math/rand"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// BusyRate is the sample rate of a busy band.
const BusyRate = 9_600_000

const (
	// A busy band is made in groups of five channels, each at a sixteenth of its rate.
	busyGroups, groupChannels = 16, 5
	groupRate                 = BusyRate / busyGroups
	channelRate               = 48000

	// digitalChannels of each group carry data, and the rest analogue FM.
	digitalChannels = 3

	// busyNoise is the amplitude of the noise in 12.5 kHz. With signals 15 to 30 dB
	// above it, the band just fits 8 bits.
	busyNoise = 1e-3
)

// busyProtocols are those that the band carries.
var busyProtocols = []receiver.Protocol{receiver.P25, receiver.DMR, receiver.EDACS, receiver.Motorola}

// BusyBand returns a capture at BusyRate with 48 digital channels that come and go
// and 32 of analogue FM speech, and the events that were sent, by offset in Hz.
func BusyBand(length time.Duration, seed int64) ([]complex64, map[float64][]receiver.Event, error) {
	rng, sent := rand.New(rand.NewSource(seed)), map[float64][]receiver.Event{}
	samples := func(rate float64) int { return int(length.Seconds() * rate) }
	wide := demodtest.Noise(samples(BusyRate), busyNoise*busyNoise*BusyRate/demodtest.ChannelWidth, uint64(seed))
	for g := range busyGroups {
		centre, group := (float64(g)-7.5)*550e3, make([]complex64, samples(groupRate))
		for c, place := range rng.Perm(16)[:groupChannels] {
			offset, iq := float64(place-8)*25e3, make([]complex64, samples(channelRate))
			if c >= digitalChannels {
				speak(iq, rng)
			} else {
				events, err := comeAndGo(iq, busyProtocols[(g*digitalChannels+c)%len(busyProtocols)], rng)
				if err != nil {
					return nil, nil, err
				}
				sent[centre+offset] = events
			}
			// A Modulator's amplitude is a half.
			addAt(group, iq, channelRate/float64(groupRate), offset/groupRate, 2*busyNoise*math.Pow(10, (15+15*rng.Float64())/20))
		}
		addAt(wide, group, groupRate/float64(BusyRate), centre/BusyRate, 1)
	}
	return wide, sent, nil
}

// comeAndGo fills iq with transmissions of a few seconds, and pauses of up to one.
func comeAndGo(iq []complex64, p receiver.Protocol, rng *rand.Rand) (sent []receiver.Event, err error) {
	for at := rng.Intn(channelRate); at < len(iq); at += channelRate/5 + rng.Intn(channelRate) {
		s, err := Transmit(Traffic(p, 40+rng.Intn(80), rng.Int63()), p.Waveforms()[0], channelRate, 0)
		if err != nil {
			return nil, err
		}
		const longestFrame = 200 * time.Millisecond
		start, end := time.Duration(at)*time.Second/channelRate, time.Duration(len(iq))*time.Second/channelRate
		for _, e := range s.Sent {
			if e.Time += start; e.Time < end-longestFrame {
				sent = append(sent, e)
			}
		}
		at += copy(iq[at:], s.IQ)
	}
	return sent, nil
}

// speak fills iq with FM of a gliding voice with a few harmonics, in syllables.
func speak(iq []complex64, rng *rand.Rand) {
	const deviation = 1200 // Hz, for each harmonic
	pitch, pace, phase := 100+120*rng.Float64(), 6+6*rng.Float64(), 0.0
	for i := range iq {
		t := float64(i) / channelRate
		voice := 2 * math.Pi * (pitch*t + 10*math.Sin(3*t))
		phase += 2 * math.Pi / channelRate * deviation * math.Sin(pace*t) * (math.Sin(3*voice) + math.Sin(7*voice) + math.Sin(13*voice)/2)
		sin, cos := math.Sincos(phase)
		iq[i] = complex(float32(cos/2), float32(sin/2))
	}
}

// addAt adds iq to a faster stream: step is its samples for each of that's, and turn
// its frequency there in cycles a sample.
func addAt(dst, iq []complex64, step, turn, gain float64) {
	const half, piece = 5, 1 << 14
	bank := dsp.NewBank(half, 512, dsp.LowPass(0.5, half, 7))
	margin := make([]complex64, bank.Reach()+1)
	padded, wave := slices.Concat(margin, iq, margin), make([]complex64, piece)
	for at := 0; at < len(dst); at += piece {
		wave = wave[:min(piece, len(dst)-at)]
		bank.Filter(wave, padded, float64(len(margin))+float64(at)*step, step)
		dsp.Mix(wave, wave, float64(at)*turn, turn)
		dsp.AddScaled(dst[at:at+len(wave)], wave, complex(float32(gain), 0))
	}
}
