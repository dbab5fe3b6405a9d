package dmrtest

import (
	"math/rand"
	"slices"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/internal/kit"
)

// Traffic generates a []dmr.Event of at least n events from one Tier III repeater.
// Slot 1 is the control channel; slot 2 carries the calls that it grants, with
// their talker aliases, and text messages. The events are all that a zero
// dmr.Decoder gives for that signal, Short LCs and reassembled messages included,
// and they survive the air unchanged. It shrinks to other traffic of which that is true.
func Traffic(n int) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) []dmr.Event { return traffic(rng, n) }, func(events []dmr.Event) bool {
		return kit.Survives(events, new(dmr.Encoder), new(dmr.Decoder), Sent())
	})
}

// site writes the script of a repeater, one pair of slots at a time.
type site struct {
	rng     *rand.Rand
	colour  dmr.ColourCode
	control dmr.Control
	pairs   int
	events  []dmr.Event
}

func traffic(rng *rand.Rand, n int) []dmr.Event {
	id, _ := dmr.NewSiteID(dmr.ModelLarge, uint16(rng.Intn(16)), dmr.Site(rng.Intn(255)))
	s := site{rng: rng, colour: dmr.ColourCode(rng.Intn(16)), control: dmr.Control{System: id, Category: 3, Register: true, Backoff: 5}}
	for len(s.events) < n {
		s.pair(nil, dmr.Idle{}, dmr.NoKind)
		s.pair(nil, dmr.Idle{}, dmr.NoKind)
		if rng.Intn(3) == 0 {
			s.text()
		} else {
			s.call()
		}
	}
	// Decoding adds the messages that are reassembled, and completes each Link.
	var events []dmr.Event
	for _, e := range air(s.events...) {
		events = append(events, dmr.Event{Message: e.Message, Link: e.Link})
	}
	return events
}

func (s *site) send(m dmr.Message, slot dmr.Slot, kind dmr.Kind) {
	s.events = append(s.events, dmr.Event{Message: m, Link: dmr.Link{Slot: slot, ColourCode: s.colour, Kind: kind}})
}

// pair sends control, or else the next background message, and then m on slot 2.
func (s *site) pair(control, m dmr.Message, kind dmr.Kind) {
	switch {
	case control != nil:
	case s.pairs%4 == 1:
		control = dmr.AdjacentSite{Adjacent: s.control.System + 1, Channel: 40, Control: s.control, StatusKnown: true, Networked: true}
	default:
		control = dmr.Aloha{Control: s.control, Version: 2, Networked: true, Wait: 7}
	}
	s.send(control, 1, dmr.NoKind)
	s.send(m, 2, kind)
	s.pairs++
	if s.pairs%2 == 0 {
		s.send(dmr.SiteParameters{System: s.control.System, Register: true, Counter: uint16(s.pairs / 2 % 512)}, 0, dmr.NoKind)
	}
}

func (s *site) unit() dmr.Unit { return dmr.Unit(1 + s.rng.Intn(addresses/2)) }

func (s *site) call() {
	lc := dmr.GroupVoice{Group: dmr.Group(1 + s.rng.Intn(addresses/2)), Source: s.unit(), Options: dmr.Options{Emergency: s.rng.Intn(10) == 0}}
	grant := dmr.GroupGrant{Assignment: dmr.Assignment{Channel: 20, Slot: 2, Emergency: lc.Emergency}, Group: lc.Group, Source: lc.Source}
	s.pair(grant, dmr.Idle{}, dmr.NoKind)
	s.pair(grant, lc, dmr.KindVoiceHeader)
	alias, _ := dmr.Marshal(dmr.NoKind, dmr.TalkerAlias{Text: pick(s.rng, "Base", "Engine 12", "Night shift")})
	for superframe := range 1 + s.rng.Intn(2+len(alias)) {
		for position := dmr.PositionA; position <= dmr.PositionF; position++ {
			voice := dmr.Voice{Position: position}
			for i := range voice.Frames {
				s.rng.Read(voice.Frames[i][:])
			}
			s.pair(nil, voice, dmr.NoKind)
		}
		if superframe >= 1 && superframe <= len(alias) {
			s.send(dmr.Parse(dmr.Repeater, alias[superframe-1]), 2, dmr.KindEmbeddedLC)
		}
	}
	s.pair(dmr.Clear{Target: dmr.Address(lc.Group), ToGroup: true, Source: lc.Source}, lc, dmr.KindTerminator)
}

func (s *site) text() {
	m := dmr.TextMessage{
		Target: s.unit(), Source: s.unit(), Text: pick(s.rng, "On my way", "Call the office", "Gate 4 is open"),
		Format: pick(s.rng, dmr.TextStandard, dmr.TextMotorola, dmr.TextHytera), Confirmed: s.rng.Intn(2) == 0,
	}
	grant := dmr.UnitDataGrant{Assignment: dmr.Assignment{Channel: 20, Slot: 2}, Target: m.Target, Source: m.Source}
	s.pair(grant, dmr.Idle{}, dmr.NoKind)
	blocks := air(dmr.Event{Message: m, Link: dmr.Link{Slot: 2, Kind: pick(s.rng, dmr.KindRateHalf, dmr.KindRateThreeQuarter)}})
	for _, e := range slices.DeleteFunc(blocks, func(e dmr.Event) bool { return e.Link.Slot != 2 || e.Link.Reassembled }) {
		s.pair(nil, e.Message, e.Link.Kind)
	}
}
