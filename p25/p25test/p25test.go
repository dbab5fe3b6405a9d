// Package p25test has gopter generators and go-cmp options for testing code
// that uses package p25. Every event that it makes can be encoded, and decodes
// to itself. A p25.Packet does so after its header and blocks, and marked as
// reassembled, as do aliases and positions; a p25.DataBlock after the header that
// the Encoder gives it. [Heard] picks the encoder and decoder that events need.
package p25test

import (
	"fmt"
	"math/rand"
	"slices"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/p25"
)

const (
	nacs        = 1 << 12
	blockOctets = 12
)

// Event generates an outbound Phase 1 p25.Event that holds a message of any type, in
// any of its forms, that decodes to just itself: so not a Packet, a DataBlock, Damaged,
// or any part of an alias or a position. It shrinks.
func Event() gopter.Gen {
	whole := slices.DeleteFunc(p25.Messages(), func(m p25.Message) bool { return isPiece(m) || len(forms(m)) == 0 })
	return kit.Gen(func(rng *rand.Rand) p25.Event { return draw(rng, pick(rng, whole...)) }, valid)
}

// EventOf is Event for messages of the same type as m, which may be any that
// p25.Messages lists. The event is inbound, or of Phase 2, only if the type has no
// other form.
func EventOf(m p25.Message) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) p25.Event { return draw(rng, m) }, valid)
}

// InboundEvent is Event for the TSBKs that radios send.
func InboundEvent() gopter.Gen {
	var all []p25.Event
	for _, m := range p25.Messages() {
		all = append(all, formsWithin(m, p25.FormInbound, p25.FormInbound)...)
	}
	return kit.Gen(func(rng *rand.Rand) p25.Event { return withLink(rng, vary(rng, pick(rng, all...))) }, valid)
}

// isPiece reports whether a decoder may join m to others.
func isPiece(m p25.Message) bool {
	switch m.(type) {
	case p25.HarrisAlias, p25.TaitAlias, p25.MotorolaAliasHeader, p25.MotorolaAliasBlock, p25.MotorolaPosition, p25.HarrisPositionHalf:
		return true
	}
	return false
}

// Sent is a go-cmp option that compares events by what was sent, their Message
// and Link, and not by how it was received.
func Sent() cmp.Option {
	type sent struct {
		Message p25.Message
		Link    p25.Link
	}
	return cmp.Transformer("Sent", func(e p25.Event) sent { return sent{e.Message, e.Link} })
}

// Heard returns the events that a Decoder gives when sent goes on the air. Unlike
// generated events they have a check, blocks and a position, as track and
// activitylog expect. They go in Phase 2 if any belongs there, and are taken as
// inbound if any has that form.
func Heard(sent []p25.Event) ([]p25.Event, error) {
	var enc kit.Encoder[p25.Event] = new(p25.Encoder)
	var dec kit.Decoder[p25.Event] = &p25.Decoder{
		Inbound: slices.ContainsFunc(sent, func(e p25.Event) bool { return e.Link.Form == p25.FormInbound }),
	}
	if slices.ContainsFunc(sent, p25.Event.TDMA) {
		enc, dec = new(p25.TDMAEncoder), new(p25.TDMADecoder)
	}
	bits, err := kit.Send(enc, sent)
	if err != nil {
		return nil, err
	}
	return kit.Receive(dec, bits.Soft(nil)), nil
}

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.Intn(len(choices))] }

func randomBytes(rng *rand.Rand, n int) []byte {
	var data []byte
	for range n {
		data = append(data, byte(rng.Intn(256)))
	}
	return data
}

func draw(rng *rand.Rand, like p25.Message) p25.Event {
	e := p25.Event{Link: p25.Link{Form: p25.FormPacket}}
	switch like.(type) {
	case p25.Damaged:
		e.Message, e.Link.Form = like, pick(rng, p25.FormTSBK, p25.FormMBT, p25.FormPacket, p25.FormHDU, p25.FormTDULC)
	case p25.DataBlock:
		e.Message = pick(rng, p25.DataBlock{Data: p25.NewPayload(randomBytes(rng, blockOctets))},
			p25.DataBlock{Confirmed: true, Serial: uint8(rng.Intn(128)), Data: p25.NewPayload(randomBytes(rng, 16))})
	case p25.Packet:
		e.Message = p25.Packet{
			Confirmed: rng.Intn(2) == 0, Outbound: rng.Intn(2) == 0, Unit: p25.Unit(rng.Intn(1 << 24)),
			SAP: uint8(rng.Intn(64)), MFID: p25.MFID(rng.Intn(256)), Sequence: uint8(rng.Intn(8)),
			Fragment: uint8(rng.Intn(16)), Offset: uint8(rng.Intn(64)), Data: randomBytes(rng, rng.Intn(pick(rng, 20, 100, 1521))),
		}
	case p25.TalkerAlias:
		e.Message, e.Link.Form = p25.TalkerAlias{Text: fmt.Sprint(pick(rng, "", "ENGINE ", "Zoë "), rng.Intn(10_000))}, p25.FormLDU1
	case p25.Position:
		word := p25.MotorolaPosition{South: rng.Intn(2) == 0, Latitude: 1 + uint32(rng.Intn(1<<23-1)), Longitude: rng.Int31n(1<<24) - 1<<23}
		e.Message, e.Link.Form = mustHear([]p25.Event{{Message: word}})[1].Message, p25.FormLDU1
	case p25.MotorolaAlias:
		seed := randomSeed(rng)
		e.Link.Form, e.Message = p25.FormTDULC, p25.MotorolaAlias{
			Group: p25.Group(rng.Intn(1 << 16)), WACN: seed.WACN, System: seed.System, ID: p25.Unit(rng.Intn(1 << 24)),
			Scrambled: randomBytes(rng, 2*rng.Intn(17)),
		}
	default:
		choices := forms(like)
		if len(choices) == 0 {
			choices = formsWithin(like, p25.FormInbound, p25.FormInbound)
		}
		if len(choices) == 0 {
			return drawTDMA(rng, like)
		}
		e = vary(rng, pick(rng, choices...))
	}
	switch m := e.Message.(type) {
	case p25.LDU1:
		e.Message = p25.LDU1{LinkControl: pick(rng, m.LinkControl, linkControl(rng)), Voice: voice(rng)}
	case p25.LDU2:
		m.Voice = voice(rng)
		e.Message = m
	}
	return withLink(rng, e)
}

func withLink(rng *rand.Rand, e p25.Event) p25.Event {
	e.Link.NAC = pick(rng, p25.DefaultNAC, p25.NAC(rng.Intn(nacs)))
	e.Link.More = (e.Link.Form == p25.FormTSBK || e.Link.Form == p25.FormInbound) && rng.Intn(2) == 0
	return e
}

// vary randomises the bits of e, which keeps its type and form.
func vary(rng *rand.Rand, e p25.Event) p25.Event {
	blocks, _ := p25.Marshal(e.Link.Form, e.Message)
	kit.Vary(rng, bitbuf.FromBytes(blocks), func() bool {
		m := p25.Parse(e.Link.Form, blocks)
		same := m.Type() == e.Message.Type()
		if same && e.Link.Form == p25.FormPacket { // not every header is a packet's
			_, err := p25.Marshal(e.Link.Form, m)
			same = err == nil
		}
		if same {
			e.Message = m
		}
		return same
	})
	return e
}

// linkControl returns link control of any type.
func linkControl(rng *rand.Rand) p25.Message {
	for {
		for _, e := range forms(pick(rng, p25.Messages()...)) {
			if e.Link.Form == p25.FormTDULC && !isPiece(e.Message) {
				return vary(rng, e).Message
			}
		}
	}
}

func voice(rng *rand.Rand) p25.Voice {
	v := p25.Voice{LowSpeed: uint16(rng.Intn(1 << 16))}
	for i := range v.IMBE {
		v.IMBE[i] = p25.IMBE(randomBytes(rng, len(v.IMBE[i])))
	}
	return v
}

// valid reports whether e can be encoded, and would be read as itself.
func valid(e p25.Event) bool {
	heard, err := Heard([]p25.Event{e})
	return err == nil && slices.ContainsFunc(heard, func(got p25.Event) bool {
		got.Link.Reassembled = false
		return cmp.Equal(e, got, Sent())
	})
}
