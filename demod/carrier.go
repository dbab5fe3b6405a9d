package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// neighbours is how many symbols either side give the carrier at a symbol. It is
// short enough for a fading channel, and for FM whose deviation is not exact.
const neighbours = 7

// hiddenWander makes up for wrong decisions, which hide part of a carrier's wander.
const hiddenWander = 1.25

// around averages a symbol's neighbours, nearer ones more. It leaves the symbol
// out, so that its own noise does not count as signal.
var around = func() (taps [2*neighbours + 1]float32) {
	for i := range neighbours {
		taps[i] = float32(i+1) / (neighbours * (neighbours + 1))
		taps[2*neighbours-i] = taps[i]
	}
	return taps
}()

// carrier is the signal with its decided modulation taken out.
type carrier struct {
	bare   []complex64 // each symbol, turned back by the phase that it should have
	smooth []complex64 // the carrier at bare[neighbours+i], from its neighbours
}

// strip takes the phases ideal out of x.
func (c *carrier) strip(x, ideal []complex64) {
	c.bare, c.smooth = resized(c.bare, len(x)), resized(c.smooth, len(x)-2*neighbours)
	dsp.MulConj(c.bare, x, ideal)
	dsp.Correlate(dsp.Floats(c.smooth), dsp.Floats(c.bare), around[:], 2)
}

// at returns the carrier at n symbols.
func (c *carrier) at(from, n int) []complex64 { return c.smooth[from-neighbours:][:n] }

// fit returns the share of the power of n symbols that the carrier explains.
func (c *carrier) fit(from, n int) float64 {
	bare, smooth := c.bare[from:][:n], c.at(from, n)
	return ratio(norm(complex128(dsp.DotConj(bare, smooth))), energy(bare)*energy(smooth))
}

// coherence returns the share of what is known of the carrier's phase that is best
// carried from one symbol to the next, by how n symbols wander and how noisy they are.
func (c *carrier) coherence(from, n int) float64 {
	const lag = 4 // symbols over which the wander is measured
	likeness := func(lag int) float64 {
		return float64(dsp.Dot(dsp.Floats(c.bare[from:][:n]), dsp.Floats(c.bare[from+lag:])))
	}
	// Noise makes a symbol unlike all others, and wander makes it less like the further ones.
	near := likeness(1)
	noise, wander := (likeness(0)-near)/2, 2*hiddenWander*max(near-likeness(lag), 0)/(lag-1)
	q := ratio(wander, noise)
	return 1 + q/2 - math.Sqrt(q+q*q/4) // as a Kalman filter settles
}
