package receiver

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// maxSignals bounds the kinds of signal that a Tally remembers.
const maxSignals = 256

// Tally counts the blocks of one channel's events, and describes the signals that
// carried them. The zero value is ready to use.
type Tally struct {
	Good      int // passed their check
	Unchecked int // have no check
	Failed    int

	// These are among the good.
	Corrected  int
	Restricted int // DMR restricted access
	Unread     int // their meaning rests on settings that are not known, as in EDACS

	signals map[signalKey]*signalCount
}

// signalKey is what a good message says of the signal that carried it.
type signalKey struct {
	air      *airInterface
	settings uint64
	inverted bool
}

type signalCount struct {
	first    Detail
	messages int
}

// Add counts the blocks of e. A damaged event counts as one at least.
func (t *Tally) Add(e Event) {
	p, air := open(e.Detail)
	if air == nil {
		return
	}
	blocks := air.protocol.row().blocks(e.Detail)
	switch e.Check {
	case bitbuf.CheckFailed:
		t.Failed += max(1, blocks)
		return
	case bitbuf.CheckNone:
		t.Unchecked += blocks
		return
	case bitbuf.CheckRAS:
		t.Restricted += blocks
	}
	t.Good += blocks
	if e.Corrected > 0 {
		t.Corrected += blocks
	}
	if p.unread {
		t.Unread += blocks
	}

	key := signalKey{air, p.settings, p.inverted}
	if count := t.signals[key]; count != nil {
		count.messages++
	} else if t.signals == nil {
		t.signals = map[signalKey]*signalCount{key: {e.Detail, 1}}
	} else if len(t.signals) < maxSignals {
		t.signals[key] = &signalCount{e.Detail, 1}
	}
}

// Signals describes each kind of signal that gave a good message, the commonest
// first, as in "P25, NAC 293, inverted polarity". Set onAir if the events came from
// samples or symbols, where even a normal polarity or a code of zero is news.
func (t *Tally) Signals(onAir bool) []string {
	settings := func(key signalKey) string { return key.air.protocol.row().signal(t.signals[key].first, onAir) }

	// The first messages may come before the settings are known.
	known := map[*airInterface]bool{}
	for key := range t.signals {
		known[key.air] = known[key.air] || settings(key) != ""
	}
	counts := map[string]int{}
	for key, count := range t.signals {
		words := []string{key.air.title}
		if text := settings(key); text != "" {
			words = append(words, text)
		} else if known[key.air] {
			continue
		}
		if key.inverted {
			words = append(words, "inverted polarity")
		} else if onAir {
			words = append(words, "normal polarity")
		}
		counts[strings.Join(words, ", ")] += count.messages
	}
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
}
