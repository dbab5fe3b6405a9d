package p25_test

import (
	"flag"
	"math/rand"
	"slices"
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

var sweep = flag.Int("sweep", 1, "times to repeat the weak-signal and noise simulations")

// tally counts the blocks of a simulation.
type tally struct{ sent, found, wrong, bits, errors int }

func (y *tally) add(clean, weak []bitbuf.Soft) {
	type block struct {
		pos int64
		raw string
	}
	good := func(soft []bitbuf.Soft) (blocks []block) {
		for _, e := range receive(soft) {
			if e.Check.Good() {
				blocks = append(blocks, block{e.Pos, e.Link.NAC.String() + append(e.Raw(), "")[0]})
			}
		}
		return blocks
	}
	sent := good(clean)
	y.sent += len(sent)
	for _, b := range good(weak) {
		if slices.Contains(sent, b) {
			y.found++
		} else {
			y.wrong++
		}
	}
	for i := range clean {
		y.bits++
		if clean[i].Bit() != weak[i].Bit() {
			y.errors++
		}
	}
}

func TestWeakSignals(t *testing.T) {
	control := func(seed int64) []p25.Event { return sample(p25test.Traffic(150), seed) }
	voice := func(seed int64) (events []p25.Event) {
		for i := range int64(10) {
			events = append(events, sample(p25test.Call(4), 10*seed+i)...)
		}
		return events
	}
	packets := func(seed int64) []p25.Event {
		data := make([]byte, 400)
		rand.New(rand.NewSource(seed)).Read(data)
		return slices.Repeat([]p25.Event{{Message: p25.Packet{Confirmed: true, Data: data}}}, 4)
	}
	for _, c := range []struct {
		name   string
		events func(int64) []p25.Event
		gain   float64 // of the soft bits over their true worth; 0 for hard bits
		sigmas []float64
		least  float64 // the share to be found at the first sigma
	}{
		{"control", control, 1, []float64{0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 1, 1.2}, 0.97},
		{"control, overstated", control, 2, []float64{0.65, 0.75, 0.85, 1}, 0.95},
		{"control, understated", control, 0.5, []float64{0.65, 0.75, 0.85, 1}, 0.95},
		{"control, hard", control, 0, []float64{0.55, 0.6, 0.65, 0.75, 0.9}, 0.9},
		{"confirmed data", packets, 1, []float64{0.5, 0.55, 0.6, 0.65, 0.7, 0.8}, 0.9},
		{"voice", voice, 1, []float64{0.7, 0.8, 0.9, 1, 1.1, 1.3}, 0.95},
		{"voice, overstated", voice, 2, []float64{0.7, 0.9, 1.1}, 0.95},
		{"voice, hard", voice, 0, []float64{0.55, 0.65, 0.75, 0.9}, 0.9},
	} {
		rng, tallies := rand.New(rand.NewSource(1)), make([]tally, len(c.sigmas))
		for seed := range int64(*sweep) {
			clean := send(t, c.events(seed)...)
			for i, sigma := range c.sigmas {
				weak := weaken(rng, clean, sigma, max(c.gain, 0.5))
				if c.gain == 0 {
					weak = harden(weaken(rng, clean, sigma, 8))
				}
				tallies[i].add(clean, weak)
			}
		}
		var all tally
		for _, y := range tallies {
			t.Logf("%s: %.1f%% bit errors: %.1f%% of %d found, %d wrong", c.name,
				100*float64(y.errors)/float64(y.bits), 100*float64(y.found)/float64(y.sent), y.sent, y.wrong)
			all.found, all.wrong = all.found+y.found, all.wrong+y.wrong
		}
		if y := tallies[0]; float64(y.found) < c.least*float64(y.sent) || all.wrong > all.found/10_000 {
			t.Errorf("%s: %d of %d found at first, and %d of %d wrong in all", c.name, y.found, y.sent, all.wrong, all.found)
		}
	}
}

func TestNoiseGivesNothing(t *testing.T) {
	const n = 20 * p25.BitRate
	rng := rand.New(rand.NewSource(1))
	for range *sweep {
		outer := hardNoise(rng, n) // a two-level signal
		for i := 1; i < n; i += 2 {
			outer[i] = bitbuf.One
		}
		for name, soft := range map[string][]bitbuf.Soft{
			"hard": hardNoise(rng, n), "soft": weaken(rng, hardNoise(rng, n), 1, 1), "two-level": outer,
			"silence": make([]bitbuf.Soft, n), "carrier": weaken(rng, slices.Repeat([]bitbuf.Soft{bitbuf.One}, n), 0.8, 1),
		} {
			if got := receive(soft); len(got) > 0 {
				t.Errorf("%s noise gave %s with NAC %v", name, types(got), got[0].Link.NAC)
			}
		}
	}
}

func BenchmarkDecoder(b *testing.B) {
	rng := rand.New(rand.NewSource(1))
	control, voice := send(b, sample(p25test.Traffic(200), 1)...), send(b, sample(p25test.Call(20), 1)...)
	for _, c := range []struct {
		name string
		soft []bitbuf.Soft
	}{
		{"control", control}, {"voice", voice}, {"noise", hardNoise(rng, 1<<18)},
		{"weak control", weaken(rng, control, 0.8, 1)}, {"weak voice", weaken(rng, voice, 0.9, 1)},
	} {
		b.Run(c.name, func(b *testing.B) {
			var dec p25.Decoder
			var events []p25.Event
			for b.Loop() {
				events = dec.Decode(events[:0], c.soft)
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N)*p25.BitRate/float64(len(c.soft)), "µs/s")
		})
	}
}
