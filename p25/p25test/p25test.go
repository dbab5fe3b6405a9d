// Package p25test has gopter generators and go-cmp options for testing code
// that uses package p25. Every event that it makes can be encoded, and decodes
// to itself. A p25.Packet does so after its header and blocks, and marked as
// reassembled; a p25.DataBlock after the header that the Encoder gives it.
package p25test

import (
	"math/rand"
	"reflect"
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

// Event generates a p25.Event that holds a message of any type, in any of its
// forms, that decodes to just itself: so not a Packet, a DataBlock or Damaged. It shrinks.
func Event() gopter.Gen {
	whole := slices.DeleteFunc(p25.Messages(), func(m p25.Message) bool {
		switch m.(type) {
		case p25.Packet, p25.DataBlock, p25.Damaged:
			return true
		}
		return false
	})
	return kit.Gen(func(rng *rand.Rand) p25.Event { return draw(rng, pick(rng, whole...)) }, valid)
}

// EventOf is Event for messages of the same type as m, which may be any that
// p25.Messages lists.
func EventOf(m p25.Message) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) p25.Event { return draw(rng, m) }, valid)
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
// activitylog expect.
func Heard(sent []p25.Event) ([]p25.Event, error) {
	bits, err := kit.Send(new(p25.Encoder), sent)
	if err != nil {
		return nil, err
	}
	return kit.Receive(new(p25.Decoder), bits.Soft(nil)), nil
}

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.Intn(len(choices))] }

func randomBytes(rng *rand.Rand, n int) []byte {
	var data []byte
	for range n {
		data = append(data, byte(rng.Intn(256)))
	}
	return data
}

// seeds returns one message of like's type for each of its layouts in a form.
func seeds(like p25.Message) []p25.Message {
	switch like.(type) {
	case p25.Acknowledge:
		return []p25.Message{p25.Acknowledge{}, p25.Acknowledge{Extended: true}}
	case p25.HarrisPatch:
		return []p25.Message{p25.HarrisPatch{}, p25.HarrisPatch{Individual: true}}
	case p25.RoamingUpdate:
		return []p25.Message{p25.RoamingUpdate{}, p25.RoamingUpdate{ExtraBlocks: 1}, p25.RoamingUpdate{ExtraBlocks: 2}}
	case p25.Unknown: // opcode 1 is reserved in every form
		return []p25.Message{
			p25.Unknown{Data: p25.NewPayload([]byte{1, 9: 0})},
			p25.Unknown{Data: p25.NewPayload([]byte{1, 8: 0})},
			p25.Unknown{Data: p25.NewPayload([]byte{0x37, 0xFD, 6: 0x81, 1, 17: 0})},
			p25.Unknown{Data: p25.NewPayload([]byte{0x37, 0xFD, 6: 0x83, 1, 41: 0})},
		}
	}
	return []p25.Message{reflect.Zero(reflect.TypeOf(like)).Interface().(p25.Message)}
}

// forms returns an event for each way in which like's type can be sent.
func forms(like p25.Message) (events []p25.Event) {
	for _, m := range seeds(like) {
		for form := p25.FormTSBK; form <= p25.FormTDU; form++ {
			if blocks, err := p25.Marshal(form, m); err == nil {
				events = append(events, p25.Event{Message: p25.Parse(form, blocks), Link: p25.Link{Form: form}})
			}
		}
	}
	return events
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
	default:
		e = vary(rng, pick(rng, forms(like)...))
	}
	switch m := e.Message.(type) {
	case p25.LDU1:
		e.Message = p25.LDU1{LinkControl: pick(rng, m.LinkControl, linkControl(rng)), Voice: voice(rng)}
	case p25.LDU2:
		m.Voice = voice(rng)
		e.Message = m
	}
	e.Link.NAC = pick(rng, p25.DefaultNAC, p25.NAC(rng.Intn(nacs)))
	e.Link.More = e.Link.Form == p25.FormTSBK && rng.Intn(2) == 0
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
			if e.Link.Form == p25.FormTDULC {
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
	bits, err := kit.Send(new(p25.Encoder), []p25.Event{e})
	return err == nil && slices.ContainsFunc(kit.Receive(new(p25.Decoder), bits.Soft(nil)), func(got p25.Event) bool {
		got.Link.Reassembled = false
		return cmp.Equal(e, got, Sent())
	})
}
