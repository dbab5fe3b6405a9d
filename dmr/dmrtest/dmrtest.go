// Package dmrtest has gopter generators and go-cmp options for testing code that
// uses package dmr. Every event that it makes can be encoded, and a zero Decoder
// gives it back.
//
// An embedded LC or a Short LC comes back among the voice or idle bursts that
// carry it. A message of several blocks comes back after them, marked as
// reassembled. Voice bursts B to F and confirmed data blocks cannot be read alone,
// and are found only in [Traffic].
package dmrtest

import (
	"math/rand"
	"reflect"
	"slices"
	"sync"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/internal/kit"
)

// Event generates a dmr.Event that is one burst, and so decodes to just itself: any
// such message but Damaged, from any origin and slot. It shrinks.
func Event() gopter.Gen {
	messages := dmr.Messages()
	return kit.Gen(func(rng *rand.Rand) dmr.Event {
		for {
			if e := draw(rng, pick(rng, messages...)); validAlone(e) {
				return e
			}
		}
	}, validAlone)
}

// EventOf is Event for messages of the same type as m, in any of their forms and
// however many bursts they take. m may be any that dmr.Messages lists.
func EventOf(m dmr.Message) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) dmr.Event { return draw(rng, m) }, valid)
}

// Sent is a go-cmp option that compares events by what was sent, their Message
// and Link, and not by how it was received.
func Sent() cmp.Option {
	type sent struct {
		Message dmr.Message
		Link    dmr.Link
	}
	return cmp.Transformer("Sent", func(e dmr.Event) sent { return sent{e.Message, e.Link} })
}

// Heard returns the events that a zero Decoder gives for sent, with their checks,
// blocks and positions. They include the idle bursts that fill the other slot, and
// reassembled messages. The error is the Encoder's.
func Heard(sent []dmr.Event) ([]dmr.Event, error) {
	bits, err := kit.Send(new(dmr.Encoder), sent)
	if err != nil {
		return nil, err
	}
	return kit.Receive(new(dmr.Decoder), bits.Soft(nil)), nil
}

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.Intn(len(choices))] }

// air is Heard, with nil for events that cannot be sent.
func air(events ...dmr.Event) []dmr.Event {
	heard, _ := Heard(events)
	return heard
}

// valid reports whether e can be encoded, and would be read as itself.
func valid(e dmr.Event) bool {
	return slices.ContainsFunc(air(e), func(got dmr.Event) bool {
		got.Link.Reassembled = false
		return got.Link == e.Link && reflect.DeepEqual(got.Message, e.Message)
	})
}

func validAlone(e dmr.Event) bool {
	return e.Message != dmr.Message(dmr.Damaged{}) && len(air(e)) == 1 && valid(e)
}

// seeds holds, for each type, a block of every kind, opcode and vendor that gives it.
var seeds = sync.OnceValue(func() map[string][]dmr.Block {
	const broadcast, opcodeMask = 0x28, 0x3F
	idle, _ := dmr.Marshal(dmr.NoKind, dmr.Idle{})
	seeds := map[string][]dmr.Block{dmr.Idle{}.Type(): idle}
	add := func(kind dmr.Kind, data ...byte) {
		b := dmr.Block{Kind: kind}
		copy(b.Data[:], data)
		name, inbound := dmr.Parse(dmr.Repeater, b).Type(), dmr.Parse(dmr.Radio, b).Type()
		seeds[name] = append(seeds[name], b)
		if inbound != name {
			seeds[inbound] = append(seeds[inbound], b)
		}
	}
	for kind := dmr.KindPIHeader; kind <= dmr.KindShortLC; kind++ {
		for first := range byte(opcodeMask + 1) {
			for _, vendor := range []dmr.Vendor{dmr.VendorStandard, dmr.VendorConnectPlus, dmr.VendorHYT, dmr.VendorKirisun, dmr.VendorMotorola, dmr.VendorTait, dmr.VendorHytera} {
				add(kind, first, byte(vendor))
			}
		}
	}
	for code := range byte(16) {
		add(dmr.KindShortLC, code<<4)
		add(dmr.KindCSBK, broadcast, 0, code<<3)
	}
	add(dmr.KindCSBK, 0x03, byte(dmr.VendorConnectPlus), 0, 0, 0, 0, 0, 0, 0, 3) // a private call
	add(dmr.KindCSBK, 0x20, byte(dmr.VendorMotorola), 0x27)                      // the acknowledgement of an alarm
	add(dmr.KindTerminator, 0x89, byte(dmr.VendorHytera))                        // an XPT grant of slot 2
	return seeds
})

func draw(rng *rand.Rand, like dmr.Message) dmr.Event {
	for {
		link := dmr.Link{
			Slot: dmr.Slot(1 + rng.Intn(2)), ColourCode: dmr.ColourCode(rng.Intn(16)),
			Origin: pick(rng, dmr.Repeater, dmr.Repeater, dmr.Radio, dmr.Direct),
		}
		e := dmr.Event{Link: link}
		e.Message, e.Link.Kind = compound(rng, like)
		if e.Message == nil {
			e.Message, e.Link.Kind = single(rng, like, link.Origin)
		}
		if rng.Intn(8) == 0 {
			e.Link.RAS = uint32(rng.Intn(1 << 16))
		}
		switch {
		case e.Link.Kind == dmr.KindShortLC:
			e.Link.Slot = 0
		case link.Origin == dmr.Radio:
			e.Link.Slot, e.Link.AssumedSlot = 0, 1
		}
		if e.Link.Kind == dmr.KindVoice {
			e.Link.ColourCode = 0 // burst A has none
		}
		if reflect.TypeOf(e.Message) == reflect.TypeOf(like) && valid(e) {
			return e
		}
	}
}

// single returns a message made by varying the bits of a block.
func single(rng *rand.Rand, like dmr.Message, from dmr.Origin) (dmr.Message, dmr.Kind) {
	b := pick(rng, seeds()[like.Type()]...)
	kit.Vary(rng, bitbuf.FromBytes(b.Bytes()), func() bool { return dmr.Parse(from, b).Type() == like.Type() })
	m := dmr.Parse(from, b)
	if voice, ok := m.(dmr.Voice); ok {
		voice.Position = dmr.PositionA
		return voice, b.Kind
	}
	v := reflect.New(reflect.TypeOf(m)).Elem()
	v.Set(reflect.ValueOf(m))
	if field := v.FieldByName("Absolute"); field.IsValid() && rng.Intn(4) == 0 {
		field.Set(reflect.ValueOf(absolute(rng)))
		return v.Interface().(dmr.Message), dmr.KindMBCContinuation
	}
	return m, b.Kind
}
