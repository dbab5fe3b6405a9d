package demod_test

import (
	"math"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
)

// errorsAndClaims returns the share of sent that soft gets wrong, and the share that
// it expects to. It allows for a slip every so often, as the codecs do.
func errorsAndClaims(sent bitbuf.Buffer, soft []bitbuf.Soft) (wrong, claimed float64) {
	const piece = 200
	pieces := sent.Len() / piece
	for i := range pieces {
		wrong += errorRate(sent.Slice(i*piece, (i+1)*piece), soft, i*piece) / float64(pieces)
	}
	for _, s := range soft {
		claimed += 1 / (1 + math.Exp(math.Abs(float64(s))/bitbuf.Nat)) / float64(len(soft))
	}
	return wrong, claimed
}

func TestSimulcastEcho(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		sent := w.traffic(1, 1)
		iq := demodtest.AddNoise(demodtest.Echo(w.iq(sent, rate), rate, 110*time.Microsecond, 0.8, 3), rate, 20, 1)
		if wrong, _ := errorsAndClaims(sent, w.fromIQ(iq, rate)); wrong > 0.01 {
			t.Errorf("error rate %v", wrong)
		}
	})
}

func TestTwoRaysThatFadeSeparately(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		sent := w.traffic(2, 1)
		iq := demodtest.AddNoise(demodtest.Spread(w.iq(sent, rate), rate, 20, 100*time.Microsecond, 1), rate, 25, 2)
		if wrong, _ := errorsAndClaims(sent, w.fromIQ(iq, rate)); wrong > 0.03 {
			t.Errorf("error rate %v", wrong)
		}
	})
}

func TestFastFadingAndItsCertainty(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		sent := w.traffic(2, 1)
		iq := demodtest.AddNoise(demodtest.Fade(w.iq(sent, rate), rate, 79, 1), rate, 12, 2)
		if wrong, claimed := errorsAndClaims(sent, w.fromIQ(iq, rate)); wrong > 0.05 || wrong > 2*claimed {
			t.Errorf("error rate %.4f, and the soft bits claim %.4f", wrong, claimed)
		}
	})
}

// A modulator that passes no DC moves the carrier with the recent balance of the levels.
func TestAWanderingCarrier(t *testing.T) {
	for _, w := range []namedWave{c4fm, slotted, nxdn48} {
		sent := w.traffic(2, 1)
		iq := w.iq(sent, rate)
		hz := w.Baud / 320
		for i := range iq {
			sin, cos := math.Sincos(0.025 * w.Baud / hz * math.Sin(2*math.Pi*hz*float64(i)/rate))
			iq[i] *= complex(float32(cos), float32(sin))
		}
		if wrong, _ := errorsAndClaims(sent, w.fromIQ(demodtest.AddNoise(iq, rate, w.weak+6, 1), rate)); wrong > 0.025 {
			t.Errorf("%v: error rate %v", w, wrong)
		}
	}
}

func TestFourLevelsAtFarTooMuchDeviation(t *testing.T) {
	for _, w := range []namedWave{c4fm, slotted, nxdn48, nxdn96} {
		sent := w.traffic(0.6, 1)
		audio := w.audio(sent, rate)
		for _, times := range []float64{1.15, 1.3, 1.6, 2, 2.4} {
			iq, phase := make([]complex64, len(audio)), 0.0
			for i, v := range audio { // 0.5 is the outer level
				phase += 2 * math.Pi * 2 * float64(v) * times * w.Deviation / rate
				iq[i] = complex(float32(math.Cos(phase)), float32(math.Sin(phase)))
			}
			d := w.demodulator(rate)
			soft := d.IQ(nil, demodtest.AddNoise(demodtest.Mistune(iq, rate, 700), rate, 22, 1))
			q, eye := d.Quality(), d.Eye(nil)
			wrong := errorRate(sent, d.Flush(soft), 0)
			if wrong > 0.001 || math.Abs(q.Deviation/w.Deviation/times-1) > 0.05 || math.Abs(q.Offset-700) > 50 || len(eye) < 100*demod.EyePoints {
				t.Errorf("%v at %v times: error rate %v with %+v", w, times, wrong, q)
			}
		}
	}
}
