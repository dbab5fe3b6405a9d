// Package nxdntest has gopter generators and go-cmp options for testing code that
// uses package nxdn. Every event that it makes can be encoded, and a zero Decoder
// gives it back.
//
// A block that shares its frame comes back among those that fill it. A message of
// several blocks comes back after them, marked as reassembled.
package nxdntest

import (
	"math/rand"
	"reflect"
	"slices"
	"sync"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/nxdn"
)

// Event generates an nxdn.Event that has a frame to itself, and so decodes to just
// itself: any such message but Damaged, on any channel but Type-D. It shrinks.
func Event() gopter.Gen {
	messages := nxdn.Messages()
	return kit.Gen(func(rng *rand.Rand) nxdn.Event {
		for {
			s := pick(rng, seeds()[pick(rng, messages...).Type()]...)
			if e := s.vary(rng); validAlone(e) {
				return e
			}
		}
	}, validAlone)
}

// EventOf is Event for messages of the same type as m, in any of their forms and
// however many blocks they take. m may be any that nxdn.Messages lists.
func EventOf(m nxdn.Message) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) nxdn.Event {
		for {
			e := pick(rng, seeds()[m.Type()]...).vary(rng)
			if reflect.TypeOf(e.Message) == reflect.TypeOf(m) && valid(e) {
				return e
			}
		}
	}, valid)
}

// Sent is a go-cmp option that compares events by what was sent, their Message
// and Link, and not by how it was received.
func Sent() cmp.Option {
	type sent struct {
		Message nxdn.Message
		Link    nxdn.Link
	}
	return cmp.Transformer("Sent", func(e nxdn.Event) sent { return sent{e.Message, e.Link} })
}

// Heard returns the events that a zero Decoder gives for sent, with their checks,
// blocks and positions. They include the blocks that fill each frame, and
// reassembled messages. The error is the Encoder's.
func Heard(sent []nxdn.Event) ([]nxdn.Event, error) {
	bits, err := kit.Send(new(nxdn.Encoder), sent)
	if err != nil {
		return nil, err
	}
	return kit.Receive(new(nxdn.Decoder), bits.Soft(nil)), nil
}

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.Intn(len(choices))] }

// valid reports whether e can be encoded, and would be read as itself.
func valid(e nxdn.Event) bool {
	heard, _ := Heard([]nxdn.Event{e})
	return slices.ContainsFunc(heard, func(got nxdn.Event) bool {
		got.Link.Reassembled = false
		return got.Link == e.Link && reflect.DeepEqual(got.Message, e.Message)
	})
}

func validAlone(e nxdn.Event) bool {
	heard, _ := Heard([]nxdn.Event{e})
	return len(heard) == 1 && heard[0].Check.Good() && valid(e)
}

// seed is a start from which events of one type are made.
type seed struct {
	link     nxdn.Link
	blocks   []nxdn.Block
	compound func(*rand.Rand) nxdn.Message // in place of blocks
}

// links lists a Link for every kind of block, on each channel and in each direction.
func links() (list []nxdn.Link) {
	for rf := nxdn.Control; rf <= nxdn.TypeD; rf++ {
		for frame := nxdn.FrameCAC; frame <= nxdn.FrameUDCH2; frame++ {
			for kind := nxdn.KindCAC; kind <= nxdn.KindVoice; kind++ {
				for _, inbound := range []bool{false, true} {
					link := nxdn.Link{RFChannel: rf, Inbound: inbound, Frame: frame, Kind: kind}
					link.Second = frame == nxdn.FrameFirstStolen && kind == nxdn.KindVoice ||
						frame == nxdn.FrameSecondStolen && kind == nxdn.KindFACCH1
					if _, err := new(nxdn.Encoder).Encode(nil, nxdn.Event{Message: filler(kind), Link: link}); err == nil {
						list = append(list, link)
					}
				}
			}
		}
	}
	return list
}

func filler(kind nxdn.Kind) nxdn.Message {
	if kind == nxdn.KindVoice {
		return nxdn.Voice{}
	}
	return nxdn.Damaged{}
}

// starts lists how messages begin: with every type, and the longer codes.
func starts(kind nxdn.Kind) [][]byte {
	if kind == nxdn.KindSCCH {
		return [][]byte{
			{0xC0}, {0xC0, 0, 0, 0x80}, {0x40}, {0x40, 0xF8}, {0x01}, {0x1F}, {0, 0, 0, 0x80},
			{0, 7, 0xFE}, {0, 7, 0xFD}, {0, 7, 0xFC}, {0, 7, 0xF9},
		}
	}
	list := [][]byte{{0xE1}, {0xE7}, {0xE8}, {0x3F, 0x68, 0x82, 0x04}, {1, 0, 0xC0}, {1, 0, 0xE0}, {2, 0, 0xC0}}
	for first := range byte(64) {
		list = append(list, []byte{first})
	}
	return list
}

// seeds holds, for each type, every way to send it.
var seeds = sync.OnceValue(func() map[string][]seed {
	seeds := map[string][]seed{}
	add := func(m nxdn.Message, s seed) { seeds[m.Type()] = append(seeds[m.Type()], s) }
	for _, link := range links() {
		add(nxdn.Damaged{}, seed{link: link, compound: func(*rand.Rand) nxdn.Message { return nxdn.Damaged{} }})
		for _, start := range starts(link.Kind) {
			blocks := []nxdn.Block{{Kind: link.Kind}}
			copy(blocks[0].Data[srOctets(link.Kind):], start)
			if link.Kind == nxdn.KindFACCH3 || link.Kind == nxdn.KindUDCH2 {
				blocks = append(blocks, nxdn.Block{Kind: link.Kind})
			}
			add(nxdn.Parse(link, blocks...), seed{link: link, blocks: blocks})
		}
		whole := nxdn.Link{RFChannel: link.RFChannel, Inbound: link.Inbound, Kind: link.Kind}
		add(nxdn.TalkerAlias{}, seed{link: whole, compound: alias})
		add(nxdn.StationID{}, seed{link: whole, compound: stationID})
		add(nxdn.Packet{}, seed{link: whole, compound: packet})
	}
	return seeds
})

// srOctets returns the length of the structure and RAN that come before a message.
func srOctets(kind nxdn.Kind) int {
	switch kind {
	case nxdn.KindFACCH1, nxdn.KindFACCH3, nxdn.KindUDCH2, nxdn.KindSCCH, nxdn.KindVoice:
		return 0
	}
	return 1
}

// vary returns an event like s. Some cannot be sent.
func (s seed) vary(rng *rand.Rand) nxdn.Event {
	e := nxdn.Event{Link: s.link}
	if s.link.RFChannel != nxdn.TypeD && rng.Intn(4) > 0 {
		e.Link.RAN = nxdn.RAN(rng.Intn(64))
	}
	if s.compound != nil {
		e.Message = s.compound(rng)
		return e
	}
	if s.link.Kind == nxdn.KindCAC && rng.Intn(4) == 0 {
		e.Link.Structure = nxdn.Structure(rng.Intn(4))
		e.Link.Collision = nxdn.Collision{Busy: rng.Intn(2) == 0, Permit: rng.Intn(2) == 0, Received: true, Echo: uint16(rng.Intn(1 << 16))}
	}
	blocks, link := slices.Clone(s.blocks), e.Link
	link.Numbering = pick(rng, nxdn.ChannelNumbers, nxdn.DirectFrequency)
	name := nxdn.Parse(link, blocks...).Type()
	for i := range blocks {
		const octets = 23 // the longest message, after its structure and RAN
		kit.Vary(rng, bitbuf.FromBytes(blocks[i].Data[:octets]), func() bool { return nxdn.Parse(link, blocks...).Type() == name })
	}
	e.Message = withoutSpare(nxdn.Parse(link, blocks...))
	return e
}

// withoutSpare clears the spare bits by which a Decoder that has not heard the site
// would take a direct channel for a numbered one.
func withoutSpare(m nxdn.Message) nxdn.Message {
	switch m := m.(type) {
	case nxdn.Grant:
		if m.Direct {
			m.Spare, m.InterSystem = nxdn.Spare{}, true
		}
		return m
	case nxdn.ControlChannels:
		if m.Direct {
			m.Spare = nxdn.Spare{}
		}
		return m
	case nxdn.AdjacentSites:
		for i := range m.Sites {
			if m.Direct {
				m.Spare, m.Sites[i].Options = nxdn.Spare{}, 0
			}
		}
		return m
	}
	return m
}
