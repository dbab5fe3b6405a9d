package receiver_test

import (
	"math"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// A wideBand is a capture under construction: noise, a DC spike and signals.
type wideBand struct {
	rate float64
	iq   []complex64
}

// bandNoise is the amplitude of the noise in 12.5 kHz.
const bandNoise = 1e-3

func newWideBand(rate, seconds float64) *wideBand {
	iq := demodtest.Noise(int(rate*seconds), bandNoise*bandNoise*rate/demodtest.ChannelWidth, 1)
	for i := range iq {
		iq[i] += bandNoise * (20 - 10i)
	}
	return &wideBand{rate: rate, iq: iq}
}

// add mixes in 48 kS/s IQ from a time in seconds, with an SNR in dB.
func (b *wideBand) add(iq []complex64, offset, start, snr float64) {
	const half = 6
	bank := dsp.NewBank(half, 512, dsp.LowPass(0.5, half, 7))
	margin := make([]complex64, bank.Reach()+1)
	padded := append(append(margin, iq...), margin...) //nolint:makezero // The zeros are wanted.
	into := b.iq[int(start*b.rate):]
	wave := make([]complex64, min(len(into), int(float64(len(iq))*b.rate/48000)))
	bank.Filter(wave, padded, float64(len(margin)), 48000/b.rate)
	dsp.Mix(wave, wave, 0, offset/b.rate)
	power := float64(real(dsp.DotConj(iq, iq))) / float64(len(iq))
	dsp.AddScaled(into[:len(wave)], wave, complex(float32(bandNoise*math.Sqrt(math.Pow(10, snr/10)/power)), 0))
}

// A transmission is a run of grants, numbered by their source.
type transmission struct {
	protocol    receiver.Protocol
	offset, snr float64
	start       float64 // seconds
	length      float64 // seconds; 0 for scanLength
	waveform    int     // of the protocol's Waveforms
	deviation   float64 // if not the waveform's own
}

const scanLength = 0.9

type sentGrant struct {
	at     time.Duration
	source uint32
}

func scanGrant(p receiver.Protocol, source uint32) receiver.Event {
	group := 1 + source*37%1000
	var d receiver.Detail
	switch p {
	case receiver.EDACS:
		d = &edacs.Event{Message: edacs.GroupGrant{LCN: 3, Group: edacs.Group(group), Source: edacs.Unit(source)}}
	case receiver.Motorola:
		d = &motorola.Event{Message: motorola.GroupGrant{Channel: 100, Group: motorola.Group(16 * group), Source: motorola.Unit(source)}}
	case receiver.P25:
		d = &p25.Event{Message: p25.GroupGrant{Channel: 100, Group: p25.Group(group), Source: p25.Unit(source)}}
	default:
		d = &dmr.Event{
			Message: dmr.GroupGrant{Assignment: dmr.Assignment{Channel: 5, Slot: 1}, Group: dmr.Group(group), Source: dmr.Unit(source)},
			Link:    dmr.Link{Slot: dmr.Slot(2 - source%2)}, // in turn, so that no idle burst comes between
		}
	}
	return receiver.NewEvent(0, d)
}

func scanSource(m receiver.Message) uint32 {
	switch m := m.(type) {
	case edacs.GroupGrant:
		return uint32(m.Source)
	case motorola.GroupGrant:
		return uint32(m.Source)
	case p25.GroupGrant:
		return uint32(m.Source)
	case dmr.GroupGrant:
		return uint32(m.Source)
	}
	return 0
}

// send adds a transmission whose sources count up from first.
func (b *wideBand) send(t testing.TB, tx transmission, first uint32) []sentGrant {
	t.Helper()
	wave := tx.protocol.Waveforms()[tx.waveform]
	if tx.deviation != 0 {
		wave.Deviation = tx.deviation
	}
	if tx.length == 0 {
		tx.length = scanLength
	}
	modulator, err := demod.NewModulator(wave, 48000)
	if err != nil {
		t.Fatal(err)
	}
	var (
		encoder receiver.Encoder
		frames  []bitbuf.Buffer
		iq      []complex64
		sent    []sentGrant
	)
	for at := 0.0; at < tx.length; {
		source := first + uint32(len(sent))
		sent = append(sent, sentGrant{time.Duration((tx.start + at) * float64(time.Second)), source})
		if frames, err = encoder.Encode(frames[:0], scanGrant(tx.protocol, source)); err != nil {
			t.Fatal(err)
		}
		for _, frame := range encoder.Flush(frames) {
			iq = modulator.IQ(iq, frame)
			at += float64(frame.Len()) / wave.Baud / float64(wave.Levels/2)
		}
	}
	b.add(modulator.FlushIQ(iq), tx.offset, tx.start, tx.snr)
	return sent
}

func newScanner(t testing.TB, rate float64, c receiver.Config) *receiver.Scanner {
	t.Helper()
	s, err := receiver.NewScanner(rate, c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (b *wideBand) scan(t testing.TB) ([]receiver.Event, []receiver.Channel) {
	t.Helper()
	s := newScanner(t, b.rate, scanConfig)
	events := s.Flush(s.DecodeIQ(nil, b.iq))
	return events, s.Channels()
}

// scanConfig names the addressing, which a stream of nothing but grants does not show.
var scanConfig = receiver.Config{Addressing: edacs.Standard, FixESK: true}
