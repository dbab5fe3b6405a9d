package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// shape is what the modulator and the detectors know of a Pulse. Impulse
// responses take their time in symbols, and have any scale.
type shape struct {
	frequency func(float64) float64 // the pulse as a discriminator shows it
	linear    func(float64) float64 // the filter of I and Q; nil for frequency modulation
	forms     []*form               // what the echo detector allows for

	// receive is the audio filter that frees the symbols from each other, and reach
	// is where it is cut off. The equaliser makes up for the tails.
	receive func(float64) float64
	reach   float64

	// A pulse that leaves half of its filtering to the receiver gives part of its turn
	// to each neighbour. Sampled early by this many symbols, it gives next to none to
	// the one before, and the share spill to the next, where the trellis can use it.
	early, spill float64
}

// form is one way in which transmitters send a pulse.
type form struct {
	pulse  func(float64) float64
	linear bool // the pulse filters I and Q, not the frequency
}

const maxForms = 3

var (
	// Any of these may carry P25. The pulse of LSM is about as short as H-DQPSK's.
	steppedForms = []*form{{pulse: c4fmPulse}, {pulse: hdqpskPulse, linear: true}, {pulse: raisedCosine, linear: true}}

	// Two-level sites differ in their filters, for which these two stand.
	gaussianForms = []*form{{pulse: gaussian(0.5)}, {pulse: gaussian(0.3)}}
)

var shapes = [...]shape{
	Gaussian: {frequency: gaussian(0.5), forms: gaussianForms},
	C4FM:     {frequency: c4fmPulse, forms: steppedForms, receive: symbolAverage, reach: 2.9},
	CQPSK:    {frequency: c4fmPulse, linear: raisedCosine, forms: steppedForms, receive: symbolAverage, reach: 2.9},
	HDQPSK:   {frequency: c4fmPulse, linear: hdqpskPulse, forms: steppedForms[:2], receive: symbolAverage, reach: 2.9},
	RootRaisedCosine: {
		frequency: rootRaisedCosine, forms: []*form{{pulse: rootRaisedCosine}},
		receive: rootRaisedCosine, reach: 3.1, early: 1.0 / 12, spill: 1.0 / 6,
	},
	NXDN: {
		frequency: nxdnPulse, forms: []*form{{pulse: nxdnPulse}},
		receive: nxdnReceive, reach: 3.1, early: 0.17, spill: 0.24,
	},
}

func (w Waveform) shape() *shape { return &shapes[w.Pulse] }

// stepped reports whether the waveform is defined by its phase steps, which are
// then exact at the boundaries between symbols.
func (w Waveform) stepped() bool { return w.Pulse == C4FM || w.shape().linear != nil }

// rollOff is the excess bandwidth of the raised-cosine pulses.
const rollOff = 0.2

func sinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Sin(math.Pi*x) / (math.Pi * x)
}

// gaussian returns a square symbol through a Gaussian filter whose bandwidth is bt
// times the baud rate.
func gaussian(bt float64) func(float64) float64 {
	steepness := math.Pi * bt * math.Sqrt(2/math.Ln2)
	return func(t float64) float64 { return math.Erf((t+0.5)*steepness) - math.Erf((t-0.5)*steepness) }
}

// The raised cosines are written as sums of sincs, which have none of the
// removable poles of the textbook forms.
func raisedCosine(t float64) float64 {
	return sinc(t) * (sinc(rollOff*t+0.5) + sinc(rollOff*t-0.5))
}

func rootRaisedCosine(t float64) float64 {
	return (1-rollOff)*sinc((1-rollOff)*t) +
		rollOff*(sinc(rollOff*t+0.25)*math.Cos(math.Pi*(t+0.25))+sinc(rollOff*t-0.25)*math.Cos(math.Pi*(t-0.25)))
}

// hdqpskPulse has a spectrum that falls as a raised cosine from 0 Hz to 7.2 kHz.
func hdqpskPulse(t float64) float64 {
	const edge = 7200.0 / 6000 // cycles a symbol
	return sinc(edge*t) * (sinc(edge*t+0.5) + sinc(edge*t-0.5))
}

var (
	// c4fmPulse is the frequency pulse whose average over a symbol is the raised cosine.
	c4fmPulse = rootCosineTimes(func(f, root float64) float64 { return root / sinc(f) })

	// NXDN sends square symbols through the root raised cosine, and its receiver
	// takes their spectrum out again.
	nxdnPulse   = rootCosineTimes(func(f, _ float64) float64 { return sinc(f) })
	nxdnReceive = rootCosineTimes(func(f, _ float64) float64 { return 1 / sinc(f) })
)

// rootCosineTimes returns the pulse whose spectrum is that of the root raised
// cosine, root, times a gain. f is in cycles a symbol.
func rootCosineTimes(gain func(f, root float64) float64) func(float64) float64 {
	const steps = 96 // enough for |t| up to 40
	const width = (1 + rollOff) / 2 / steps
	var spectrum [steps]float64
	for i := range spectrum {
		f := (float64(i) + 0.5) * width
		root := math.Cos(math.Pi * max(f-(1-rollOff)/2, 0) / (2 * rollOff))
		spectrum[i] = root * gain(f, root)
	}
	return func(t float64) float64 {
		sum, wave, turn := 0.0, phasor(width*t/2), phasor(width*t)
		for _, size := range &spectrum {
			sum += size * real(wave)
			wave *= turn
		}
		return sum
	}
}

var symbolBand = dsp.LowPass(0.75, 2.4, 3)

// symbolAverage is an average over one symbol, within the signal's band.
func symbolAverage(t float64) float64 {
	return symbolBand(t-0.375) + symbolBand(t-0.125) + symbolBand(t+0.125) + symbolBand(t+0.375)
}
