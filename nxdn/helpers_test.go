package nxdn_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/nxdn/nxdntest"
)

var call = nxdn.Call{CallType: nxdn.GroupCall, Source: 901, Target: 100}

func same[T any](t *testing.T, want, got T, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(want, got, options...); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func traffic(n int, seed int64) []nxdn.Event {
	return nxdntest.Traffic(n)(gopter.DefaultGenParameters().CloneWithSeed(seed)).Result.([]nxdn.Event)
}

// on returns an event for each message.
func on(link nxdn.Link, messages ...nxdn.Message) (events []nxdn.Event) {
	for _, m := range messages {
		events = append(events, nxdn.Event{Message: m, Link: link})
	}
	return events
}

func bitsOf(t testing.TB, events []nxdn.Event) bitbuf.Buffer {
	t.Helper()
	bits, err := kit.Send(new(nxdn.Encoder), events)
	if err != nil {
		t.Fatal(err)
	}
	return bits
}

func send(t testing.TB, events []nxdn.Event) []bitbuf.Soft {
	t.Helper()
	return bitsOf(t, events).Soft(nil)
}

func receive(soft []bitbuf.Soft, sizes ...int) []nxdn.Event {
	return kit.Receive(new(nxdn.Decoder), soft, sizes...)
}

// fromHex decodes lines that are separated by spaces.
func fromHex(t testing.TB, lines string) (events []nxdn.Event) {
	t.Helper()
	var dec nxdn.Decoder
	for line := range strings.FieldsSeq(lines) {
		var err error
		if events, err = dec.DecodeHex(events, line); err != nil {
			t.Fatal(err)
		}
	}
	return dec.Flush(events)
}

func raws(events []nxdn.Event) string {
	var blocks []string
	for _, e := range events {
		blocks = append(blocks, e.Raw()...)
	}
	return strings.Join(blocks, " ")
}

// messagesOf returns those of type M.
func messagesOf[M nxdn.Message](events []nxdn.Event) (messages []M) {
	for _, e := range events {
		if m, ok := e.Message.(M); ok {
			messages = append(messages, m)
		}
	}
	return messages
}
