package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// rays is the length of the channel model. Its rays lie half a symbol apart, and
	// together stand for any delay within three quarters of a symbol of the clock.
	rays = dsp.TrackerTaps

	// rayLag is how far, in symbols, the first of a symbol's two samples lies before
	// that symbol's end. The earliest ray then brings the second sample just that far.
	rayLag = 0.5 + (rays-1)/4.0

	// maxRunSymbols is the length of a run of two levels. One of four has a symbol less.
	maxRunSymbols = 5

	// swingSteps is how finely models follow the swing: to within 1.5 degrees a symbol.
	swingSteps = 128
)

// rayModel is what a transmitter sends for every run of a few levels. A run's number
// has a digit for each of them, from 0 for the lowest, and the latest comes last.
type rayModel struct {
	swing   float64
	sent    []dsp.Inputs  // at half symbols, from the phase before the run
	guesses []dsp.Guesses // sent, for each level that may follow a run less its oldest
	turns   [4]complex64  // of each level

	// overlap is the correlation between the signals of two rays, by their distance.
	overlap [rays]float32
}

// runSymbols is the length of a run: enough for the rays and the pulse's nearest tails.
func (w Waveform) runSymbols() int { return maxRunSymbols + 1 - w.symbolBits() }

type rayModelKey struct {
	form          *form
	levels, swing int
}

var rayModels cache[rayModelKey, *rayModel]

// rayModelOf returns the model of a waveform that is sent in form f.
func rayModelOf(w Waveform, f *form, swing float64) *rayModel {
	if f.linear { // its phase steps are exact
		swing = w.swing()
	}
	key := rayModelKey{f, w.Levels, int(math.Round(swing * swingSteps))}
	return rayModels.get(key, func() *rayModel { return newRayModel(w, f, float64(key.swing)/swingSteps) })
}

func newRayModel(w Waveform, f *form, swing float64) *rayModel {
	length, bits := w.runSymbols(), w.symbolBits()
	m := &rayModel{swing: swing, sent: make([]dsp.Inputs, 1<<(length*bits)), guesses: make([]dsp.Guesses, 1<<((length-1)*bits))}
	turnOf := func(digit int) float64 { return swing * (2*float64(digit)/float64(w.Levels-1) - 1) }
	for digit := range w.Levels {
		m.turns[digit] = complex64(phasor(turnOf(digit)))
	}
	turns := make([]float64, length, maxRunSymbols)
	for i := range rays + 1 {
		at := f.weightsAt(float64(length) - float64(rays-i)/2)
		for run := range m.sent {
			for k := range turns {
				turns[k] = turnOf(run >> ((length - 1 - k) * bits) % w.Levels)
			}
			z := complex64(f.signal(&at, turns))
			m.sent[run][i], m.guesses[run/w.Levels][i][run%w.Levels] = z, z
		}
	}
	for run := range m.sent {
		for apart := range m.overlap {
			m.overlap[apart] += real(dsp.DotConj(m.sent[run][apart:][:2], m.sent[run][:]))
		}
	}
	return m
}

// weights are the parts that the symbols of a run play in the signal at one time.
type weights [maxRunSymbols + 1]float64

// weightsAt returns those of the time t symbols into the run. For linear modulation they
// belong to the points between the symbols, and for FM to the symbols' turns.
func (f *form) weightsAt(t float64) (w weights) {
	for k := range w {
		if f.linear {
			w[k] = f.pulse(t-float64(k)) / f.pulse(0)
		} else {
			w[k] = turned(f.pulse, t-float64(k)-0.5)
		}
	}
	return w
}

// signal returns what is sent for a run whose symbols make the given turns.
func (f *form) signal(w *weights, turns []float64) complex128 {
	phase := 0.0
	if !f.linear {
		for k, turn := range turns {
			phase += turn * w[k]
		}
		return phasor(phase)
	}
	sum := complex(w[0], 0)
	for k, turn := range turns {
		phase += turn
		sum += phasor(phase) * complex(w[k+1], 0)
	}
	return sum
}

// turned returns the share of its turn that a frequency pulse has made t symbols
// after its middle.
func turned(pulse func(float64) float64, t float64) float64 {
	const steps, reach = 8, 6
	part, whole := 0.0, 0.0
	for i := range steps {
		part += pulse((float64(i)+0.5)*t/steps) * t / steps
	}
	for i := -reach; i <= reach; i++ { // pulses a symbol apart add up to a steady level
		whole += pulse(float64(i))
	}
	return 0.5 + part/whole
}

// seen returns how well the signal that comes through taps matches each ray's alone.
// Neighbouring taps can be large and cancel; these cannot.
func (m *rayModel) seen(taps *[rays]complex64) (match [rays]complex128) {
	for a := range match {
		for b, tap := range taps {
			overlap := m.overlap[max(a-b, b-a)]
			match[a] += complex128(complex(real(tap)*overlap, imag(tap)*overlap))
		}
	}
	return match
}
