package band

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

func TestRejectCancelsSidebandsAndNeverHarms(t *testing.T) {
	const rate, centre = 300000, 50000
	s := NewSplitter(rate)
	n, rng := s.Size()+(testBlocks-1)*s.Hop(), rand.New(rand.NewPCG(1, 0))
	weak, strong := fourLevel(centre, 0).wave(rng, rate, n), fast(centre+12500, 30).wave(rng, rate, n)
	channel := func(x []complex64, reject bool) (out []complex64) {
		var f Filter
		var w Scratch
		s.Design(&f, s.Snap(centre), centre-passHz, centre+crowdedHz)
		if reject {
			s.Reject(&f, centre+12500)
		}
		spectra, _ := analyse(s, x)
		for b, spectrum := range spectra {
			out = s.Extract(out, &f, spectrum, int64(b), &w)
		}
		return out
	}
	// damage returns the power, in dB, of all that reaches the channel but its own signal.
	damage := func(others []complex64, reject bool) float64 {
		x := append([]complex64(nil), weak...)
		dsp.AddScaled(x, others, 1)
		out := channel(x, reject)
		dsp.AddScaled(out, channel(weak, false), -1)
		return 10 * math.Log10(1e-6+float64(real(dsp.DotConj(out, out)))/float64(len(out)))
	}

	echoed, keyed, flanked := make([]complex64, n), make([]complex64, n), fourLevel(centre+25000, 10).wave(rng, rate, n)
	copy(echoed, strong)
	dsp.AddScaled(echoed[10:], strong[:n-10], 0.3)
	copy(keyed[:n*4/9], strong)
	dsp.AddScaled(flanked, strong, 1)
	for name, c := range map[string]struct {
		others []complex64
		gain   float64 // dB, at least
	}{
		"steady":             {strong, 10},
		"keyed off":          {keyed, 0},
		"echoed":             {echoed, -0.1},
		"with a third":       {flanked, -0.1},
		"not on the air now": {make([]complex64, n), 0},
	} {
		if before, after := damage(c.others, false), damage(c.others, true); before-after < c.gain {
			t.Errorf("%s: the damage goes from %.1f to %.1f dB", name, before, after)
		}
	}
}
