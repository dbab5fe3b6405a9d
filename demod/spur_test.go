package demod_test

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// tone returns n samples at db over a signal of unit power. They start at hz, which
// changes by drift each second.
func tone(n int, hz, drift, db float64) []complex64 {
	iq := make([]complex64, n)
	for i := range iq {
		t := float64(i) / rate
		iq[i] = complex64(cmplx.Rect(math.Pow(10, db/20), 2*math.Pi*t*(hz+drift*t/2)))
	}
	return iq
}

// heard returns the error rate of w's demodulator on iq, where sent starts at sample lead.
func (w namedWave) heard(sent bitbuf.Buffer, iq []complex64, lead int) float64 {
	return errorRate(sent, w.fromIQ(iq, rate), int(float64(lead)/rate*w.bitRate()))
}

func TestASpurIsRemovedFromTheFirstSample(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		testenv.CheckN(t, 6, prop.ForAllNoShrink(func(hz, db float64, seed int64) string {
			sent := w.traffic(0.7, seed)
			iq := demodtest.AddNoise(w.iq(sent, rate), rate, 20, uint64(seed))
			if got := w.heard(sent, demodtest.Sum(iq, tone(len(iq), hz, 0, db)), 0); got > 0.002 {
				return fmt.Sprint("error rate ", got)
			}
			return ""
		}, gen.Float64Range(-5000, 5000), gen.Float64Range(-4, 30), gen.Int64()))
	})
}

func TestSpursThatChange(t *testing.T) {
	const lead, length = rate / 2, 3 * rate / 2
	for name, spur := range map[string][]complex64{
		"two at once": demodtest.Sum(tone(length, 0, 0, 10), tone(length, 1833.1, 0, -2)),
		"drifting":    tone(length, 1100, 2, 0),
		"jumping":     slices.Concat(tone(lead/2+100, -913, 0, 10), tone(length-lead/2-100, -913, 0, 4)),
		"ending":      tone(lead+rate/3, 700, 0, 10),
	} {
		for _, w := range []namedWave{fastFSK, cqpsk, nxdn48} {
			sent := w.traffic(1, 1)
			iq := demodtest.AddNoise(slices.Concat(make([]complex64, lead), w.iq(sent, rate)), rate, 20, 1)
			if got := w.heard(sent, demodtest.Sum(iq, spur), lead); got > 0.003 {
				t.Errorf("%s, on %v: error rate %v", name, w, got)
			}
		}
	}
}

// A bare carrier is a spur for all that can be known, until the signal starts.
func TestACarrierBeforeTheSignalCostsNothing(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		testenv.CheckN(t, 4, prop.ForAllNoShrink(func(lead int, seed int64) string {
			sent := w.traffic(0.4, seed)
			iq := demodtest.AddNoise(slices.Concat(tone(lead, 0, 0, 0), w.iq(sent, rate)), rate, 20, uint64(seed))
			const edge = 16 // bits, for the part of a block in which the carrier is judged to end
			if got := errorRate(sent.Slice(edge, sent.Len()), w.fromIQ(iq, rate), int(float64(lead)/rate*w.bitRate())+edge); got > 0.001 {
				return fmt.Sprint("error rate ", got)
			}
			return ""
		}, gen.IntRange(rate/10, rate/2), gen.Int64()))
	})
}

// idle returns the sync words of traffic, with a byte repeated between them.
func (w namedWave) idle(pattern byte) bitbuf.Buffer {
	bits := bitbuf.FromBytes(slices.Repeat([]byte{pattern}, int(1.5*w.bitRate()/8)))
	period := cmp.Or(w.SyncPeriod, frameSymbols) * w.Levels / 2
	for at := 0; at+w.Sync[0].Len <= bits.Len(); at += period {
		bits.SetUint(at, w.Sync[0].Len, w.Sync[0].Bits)
	}
	return bits
}

func TestASignalKeepsItsOwnTones(t *testing.T) {
	whole := slowFSK
	whole.Deviation = slowFSK.Baud / 2
	pause := c4fm.traffic(2, 1)
	for i := range 7200 {
		pause.SetUint(6000+i, 1, 0)
	}
	for _, c := range []struct {
		name string
		wave namedWave
		sent bitbuf.Buffer
	}{
		{"a whole cycle between the tones", whole, whole.traffic(1.5, 1)},
		{"dotting", fastFSK, fastFSK.idle(0x55)},
		{"inner levels in turn", nxdn48, nxdn48.idle(0x22)},
		{"one inner level", nxdn96, nxdn96.idle(0)},
		{"linear modulation", cqpsk, cqpsk.idle(0x5F)},
		{"one symbol for most of a second", c4fm, pause},
	} {
		for _, snr := range []float64{12, 30} {
			iq := demodtest.AddNoise(c.wave.iq(c.sent, rate), rate, snr, 1)
			if got := c.wave.heard(c.sent, iq, 0); got > 0.002 {
				t.Errorf("%s at %v dB: error rate %v", c.name, snr, got)
			}
		}
	}
}
