package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// tunerNotchMemory is how many output samples the spike is averaged over. A
// quarter second takes less than a thousandth of a signal that lies across it.
const tunerNotchMemory = tunerRate / 4

// A tunerNotch removes the tone that the mixer makes of a DC spike. Doing so
// after the rate is lowered costs next to nothing.
type tunerNotch struct {
	phase, step float64   // of the tone, in cycles and cycles a sample
	spike       complex64 // its amplitude
	seen        int       // samples in that average
	ones, tone  []complex64
}

func (n *tunerNotch) reset() {
	n.phase, n.spike, n.seen = 0, 0, 0
}

func (n *tunerNotch) remove(x []complex64) {
	if len(x) == 0 {
		return
	}
	for len(n.ones) < len(x) {
		n.ones, n.tone = append(n.ones, 1), append(n.tone, 1)
	}
	tone, count := n.tone[:len(x)], float32(len(x))
	if n.step != 0 {
		dsp.Mix(tone, n.ones, n.phase, n.step)
		_, n.phase = math.Modf(n.phase + float64(len(x))*n.step)
	}

	// A spike cannot be much stronger than the signal that holds it. Such an
	// average is left over from a click or a change of gain, so start again.
	const slack = 4
	re, im := real(n.spike), imag(n.spike)
	if (re*re+im*im)*count > slack*dsp.Dot(dsp.Floats(x), dsp.Floats(x)) {
		n.spike, n.seen = 0, 0
	}
	n.seen = min(n.seen+len(x), tunerNotchMemory)
	n.spike += (dsp.DotConj(x, tone) - n.spike*complex(count, 0)) * complex(1/float32(n.seen), 0)
	dsp.AddScaled(x, tone, -n.spike)
}
