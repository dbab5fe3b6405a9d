package nxdn_test

import (
	"flag"
	"math/rand"
	"slices"
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/nxdn"
)

var sweep = flag.Int("sweep", 1, "times to repeat the weak-signal and noise simulations")

func TestWeakSignals(t *testing.T) {
	type block struct {
		pos    int64
		second bool
		raw    string
	}
	kinds := []nxdn.Kind{nxdn.KindCAC, nxdn.KindFACCH1, nxdn.KindSACCH}
	for _, c := range []struct {
		errorRate float64
		least     [3]int // per cent found, of each kind
	}{{0.02, [3]int{99, 98, 98}}, {0.05, [3]int{98, 90, 88}}, {0.08, [3]int{90, 50, 55}}, {0.1, [3]int{40, 15, 25}}} {
		var sent, found, wrong [nxdn.KindVoice]int
		for seed := range int64(2 * *sweep) {
			clean, good := send(t, traffic(600, seed)), map[block]bool{}
			each := func(soft []bitbuf.Soft, visit func(nxdn.Kind, block)) {
				for _, e := range receive(soft) {
					if e.Check.Good() && len(e.Raw()) > 0 {
						visit(e.Link.Kind, block{e.Pos, e.Link.Second, e.Raw()[0]})
					}
				}
			}
			each(clean, func(kind nxdn.Kind, b block) { sent[kind], good[b] = sent[kind]+1, true })
			each(demodtest.Blur(clean, c.errorRate, uint64(seed)), func(kind nxdn.Kind, b block) {
				if good[b] {
					found[kind]++
				} else {
					wrong[kind]++
				}
			})
		}
		t.Logf("%g: wrong, by kind: %v", c.errorRate, wrong)
		for i, kind := range kinds {
			t.Logf("%g: %d of %d %v", c.errorRate, found[kind], sent[kind], kind)
			if 100*found[kind] < c.least[i]*sent[kind] || slices.Max(wrong[:]) > sent[kind]/2000 {
				t.Errorf("at %g, %d of %d %v are found, and by kind %v are wrong", c.errorRate, found[kind], sent[kind], kind, wrong)
			}
		}
	}
}

// Each round is a minute at 9600 bit/s, as hard bits and as soft ones.
func TestNoiseGivesNothing(t *testing.T) {
	rng, noise := rand.New(rand.NewSource(1)), make([]byte, 60*nxdn.BitRate/8)
	for round := range *sweep {
		rng.Read(noise)
		hard := bitbuf.FromBytes(noise).Soft(nil)
		if events := receive(append(hard, demodtest.Blur(slices.Clone(hard), 0.1, uint64(round))...)); len(events) > 0 {
			t.Error(events)
		}
	}
}
