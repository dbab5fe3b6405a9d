package dmr_test

import (
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/kit"
)

var whole = cmp.AllowUnexported(dmr.Event{})

func send(t testing.TB, events ...dmr.Event) []bitbuf.Soft {
	t.Helper()
	bits, err := kit.Send(new(dmr.Encoder), events)
	if err != nil {
		t.Fatal(err)
	}
	return bits.Soft(nil)
}

func receive(soft []bitbuf.Soft, sizes ...int) []dmr.Event {
	return kit.Receive(new(dmr.Decoder), soft, sizes...)
}

func noise(seed int64, n int) []bitbuf.Soft {
	rng, soft := rand.New(rand.NewSource(seed)), make([]bitbuf.Soft, n)
	for i := range soft {
		soft[i] = bitbuf.Soft(rng.Uint32()) / 8
	}
	return soft
}

func traffic(n int, seed int64) []dmr.Event {
	events, _ := dmrtest.Traffic(n)(gopter.DefaultGenParameters().CloneWithSeed(seed)).Retrieve()
	return events.([]dmr.Event)
}

// call returns a header, voice bursts and a terminator.
func call(link dmr.Link, source dmr.Unit, bursts int) []dmr.Event {
	lc := dmr.GroupVoice{Group: 9, Source: source}
	events := slices.Repeat([]dmr.Event{{Message: dmr.Silence(), Link: link}}, bursts+2)
	events[0].Message, events[bursts+1].Message, events[bursts+1].Link.Kind = lc, lc, dmr.KindTerminator
	return events
}

func types(events []dmr.Event) string {
	var names []string
	for _, e := range events {
		names = append(names, e.Message.Type())
	}
	return strings.Join(names, " ")
}

func only(events []dmr.Event, keep func(dmr.Event) bool) []dmr.Event {
	return slices.DeleteFunc(slices.Clone(events), func(e dmr.Event) bool { return !keep(e) })
}

func isBurst(e dmr.Event) bool { return !e.Link.Reassembled && e.Link.Kind <= dmr.KindVoice }

func notIdle(e dmr.Event) bool { return e.Link.Kind != dmr.KindIdle }

func bitsOf(t testing.TB, hex string) bitbuf.Buffer {
	t.Helper()
	b, err := bitbuf.ParseHex(hex)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func blockOf(t testing.TB, kind dmr.Kind, hex string) dmr.Block {
	t.Helper()
	b := dmr.Block{Kind: kind}
	copy(b.Data[:], bitsOf(t, hex).Bytes(nil))
	return b
}

func readHex(t testing.TB, lines ...string) (events []dmr.Event) {
	t.Helper()
	var dec dmr.Decoder
	for _, line := range lines {
		var err error
		if events, err = dec.DecodeHex(events, line); err != nil {
			t.Fatal(err)
		}
	}
	return dec.Flush(events)
}
