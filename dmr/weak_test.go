package dmr_test

import (
	"flag"
	"fmt"
	"math/rand"
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/dmr"
)

var passes = flag.Int("passes", 1, "how many times over to run the simulations")

// tally counts blocks that were sent with a check, and those reported good.
type tally struct{ sent, found, wrong int }

func (c tally) String() string {
	return fmt.Sprintf("%5.1f%% of %d, %d wrong", 100*c.share(), c.sent, c.wrong)
}

func (c tally) share() float64 { return float64(c.found) / float64(max(1, c.sent)) }

func (c *tally) add(sent, got []dmr.Event) {
	type key struct {
		pos   int64
		block dmr.Block
		slot  dmr.Slot
	}
	waiting := map[key]bool{}
	for _, e := range sent {
		if e.Check.Good() && !e.Link.Reassembled {
			waiting[key{e.Pos, e.Blocks()[0], e.Link.Slot}] = true
			c.sent++
		}
	}
	for _, e := range got {
		if !e.Check.Good() || e.Link.Reassembled {
			continue
		}
		k := key{e.Pos, e.Blocks()[0], e.Link.Slot}
		switch {
		case waiting[k]:
			c.found++
		case k.slot != 0 || !waiting[key{k.pos, k.block, 1}] && !waiting[key{k.pos, k.block, 2}]:
			c.wrong++
		}
		delete(waiting, k)
	}
}

func restricted(events []dmr.Event) []dmr.Event {
	for i := range events {
		if e := &events[i]; e.Link.Kind == dmr.KindCSBK {
			e.Link.RAS = uint32(1 + i%0xFFFF)
		}
	}
	return events
}

func TestWeakSignalsGiveNoWrongBlock(t *testing.T) {
	for _, c := range []struct {
		name      string
		damage    func([]bitbuf.Soft, float64, uint64) []bitbuf.Soft
		ras       bool
		errorRate float64
		least     float64
	}{
		{"soft", demodtest.Blur, false, 0.02, 0.97},
		{"soft", demodtest.Blur, false, 0.05, 0.90},
		{"soft", demodtest.Blur, false, 0.08, 0.75},
		{"soft", demodtest.Blur, false, 0.10, 0.50},
		{"soft", demodtest.Blur, false, 0.14, 0},
		{"soft", demodtest.Blur, false, 0.20, 0},
		{"hard", demodtest.Flip, false, 0.02, 0.85},
		{"hard", demodtest.Flip, false, 0.05, 0.60},
		{"hard", demodtest.Flip, false, 0.08, 0.20},
		{"hard", demodtest.Flip, false, 0.12, 0},
		{"soft RAS", demodtest.Blur, true, 0.05, 0.85},
		{"soft RAS", demodtest.Blur, true, 0.10, 0},
		{"hard RAS", demodtest.Flip, true, 0.05, 0},
	} {
		var count tally
		for pass := range *passes {
			events := traffic(400, int64(pass))
			if c.ras {
				events = restricted(events)
			}
			soft := send(t, events...)
			count.add(receive(soft), receive(c.damage(soft, c.errorRate, uint64(pass))))
		}
		t.Logf("%s, %2.0f%% bit errors: %v", c.name, 100*c.errorRate, count)
		if count.share() < c.least || count.wrong > count.found/10_000 {
			t.Errorf("%s at %v: %v", c.name, c.errorRate, count)
		}
	}
}

func TestNoiseGivesNoEvent(t *testing.T) {
	for pass := range *passes {
		rng, soft := rand.New(rand.NewSource(int64(pass))), noise(int64(pass), 15*dmr.BitRate)
		hard, twoLevel := make([]bitbuf.Soft, len(soft)), make([]bitbuf.Soft, len(soft))
		for i := range hard {
			hard[i] = [...]bitbuf.Soft{bitbuf.Zero, bitbuf.One}[rng.Intn(2)]
			twoLevel[i] = [...]bitbuf.Soft{hard[i], bitbuf.One}[i%2] // all outer symbols, as sync words are
		}
		for name, soft := range map[string][]bitbuf.Soft{"soft": soft, "hard": hard, "two-level": twoLevel, "silence": make([]bitbuf.Soft, len(soft))} {
			if events := receive(soft); len(events) > 0 {
				t.Errorf("%s, pass %d: %s", name, pass, types(events))
			}
		}
	}
}
