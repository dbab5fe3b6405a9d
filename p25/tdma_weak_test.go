package p25_test

import (
	"math/rand"
	"slices"
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

func TestWeakTDMASignals(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, c := range []struct {
		name      string
		sigma     float64
		hard      bool
		leastGood int // per cent
	}{
		{"soft", 0.6, false, 95}, {"soft", 0.7, false, 90}, {"soft", 0.8, false, 0}, {"soft", 1, false, 0},
		{"hard", 0.47, true, 90}, {"hard", 0.55, true, 0}, {"hard", 0.7, true, 0},
	} {
		var y tally
		for range 2 * *sweep {
			clean := sendTDMA(t, sample(p25test.TDMACall(20), rng.Int63())...)
			weak := weaken(rng, clean, c.sigma, 1)
			if c.hard {
				weak = harden(weak)
			}
			y.addTDMA(clean, weak)
		}
		t.Logf("%s, %.1f%% bit errors: %d of %d blocks, %d wrong", c.name, 100*float64(y.errors)/float64(y.bits), y.found, y.sent, y.wrong)
		if 100*y.found < c.leastGood*y.sent || y.wrong > 0 {
			t.Errorf("want %d%% and none wrong", c.leastGood)
		}
	}
}

// addTDMA counts the checked blocks. A wrong seed is a wrong block.
func (y *tally) addTDMA(clean, weak []bitbuf.Soft) {
	sent := receiveTDMA(clean)
	checked := func(e p25.Event) bool { return e.Check.Good() && len(e.Raw()) > 0 }
	for _, e := range sent {
		if checked(e) {
			y.sent++
		}
	}
	for _, e := range receiveTDMA(weak) {
		same := func(s p25.Event) bool { return s.Pos == e.Pos && slices.Equal(s.Raw(), e.Raw()) }
		switch seed := e.Link.Seed(); {
		case seed != p25.Seed{} && seed != sent[0].Link.Seed(), checked(e) && !slices.ContainsFunc(sent, same):
			y.wrong++
		case checked(e):
			y.found++
		}
	}
	for i := range clean {
		y.bits++
		if clean[i].Bit() != weak[i].Bit() {
			y.errors++
		}
	}
}

func TestNoiseGivesNoTDMAEvent(t *testing.T) {
	const n = 20 * p25.TDMABitRate
	rng := rand.New(rand.NewSource(1))
	for range *sweep {
		// A true superframe with nothing in its bursts tries the checks at every timeslot.
		hollow := hardNoise(rng, n/10)
		for i := range len(hollow) / p25.TimeslotBits {
			var isch bitbuf.Buffer
			isch.AppendUint(p25.EncodeISCH(p25.ISCH{Index: uint8(i % 12)}), p25.ISCHBits)
			copy(hollow[i*p25.TimeslotBits:], isch.Soft(nil))
		}
		for name, soft := range map[string][]bitbuf.Soft{
			"hard": hardNoise(rng, n), "soft": weaken(rng, hardNoise(rng, n), 1, 1), "silence": make([]bitbuf.Soft, n),
			"carrier": weaken(rng, slices.Repeat([]bitbuf.Soft{bitbuf.One}, n), 0.8, 1), "hollow": weaken(rng, hollow, 0.6, 1),
			"Phase 1": send(t, sample(p25test.Call(20), rng.Int63())...),
		} {
			if got := receiveTDMA(soft); len(got) > 0 {
				t.Errorf("%s noise gave %s", name, types(got))
			}
		}
	}
}

func BenchmarkTDMADecoder(b *testing.B) {
	rng := rand.New(rand.NewSource(1))
	control, voice := sendTDMA(b, sample(p25test.TDMATraffic(200), 1)...), sendTDMA(b, sample(p25test.TDMACall(100), 1)...)
	for _, c := range []struct {
		name string
		soft []bitbuf.Soft
	}{
		{"control", control}, {"voice", voice}, {"noise", hardNoise(rng, 1<<18)}, {"Phase 1", send(b, sample(p25test.Traffic(200), 1)...)},
		{"weak control", weaken(rng, control, 0.6, 1)}, {"weak voice", weaken(rng, voice, 0.6, 1)},
	} {
		b.Run(c.name, func(b *testing.B) {
			var dec p25.TDMADecoder
			var events []p25.Event
			for b.Loop() {
				events = dec.Decode(events[:0], c.soft)
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N)*p25.TDMABitRate/float64(len(c.soft)), "µs/s")
		})
	}
}
