package nxdntest

import (
	"math/rand"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/nxdn"
)

// Traffic generates a []nxdn.Event of at least n events from one Type-C site with a
// single carrier: its control channel registers radios, passes short data, and grants
// calls, which it then carries itself, with their talker aliases. The events are all
// that a zero nxdn.Decoder gives for that signal, reassembled messages included, and
// they survive the air unchanged. It shrinks to other traffic of which that is true.
func Traffic(n int) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) []nxdn.Event { return traffic(rng, n) }, func(events []nxdn.Event) bool {
		return kit.Survives(events, new(nxdn.Encoder), new(nxdn.Decoder), Sent())
	})
}

// site writes the script of a carrier.
type site struct {
	rng    *rand.Rand
	info   nxdn.SiteInfo
	events []nxdn.Event
}

func traffic(rng *rand.Rand, n int) []nxdn.Event {
	location, _ := nxdn.NewLocation(nxdn.Local, uint32(1+rng.Intn(9999)), uint16(1+rng.Intn(30)))
	s := site{rng: rng, info: nxdn.SiteInfo{
		Location: location, Control: nxdn.Channel(1 + rng.Intn(999)), Neighbours: 1, Version: 1,
		Services: nxdn.VoiceService | nxdn.ShortDataService | nxdn.CompositeControl,
	}}
	for len(s.events) < n {
		s.send(nxdn.Control, s.info, nxdn.ServiceInfo{Location: location, Services: s.info.Services},
			nxdn.AdjacentSites{Sites: nxdn.Neighbours{{Location: location + 1, Number: 1, Channel: s.info.Control + 1}}})
		pick(rng, s.call, s.call, s.register, s.text)()
	}
	// Decoding adds the blocks that fill each frame, and completes each Link.
	heard, _ := Heard(s.events)
	events := make([]nxdn.Event, len(heard))
	for i, e := range heard {
		events[i] = nxdn.Event{Message: e.Message, Link: e.Link}
	}
	return events
}

func (s *site) link(rf nxdn.RFChannel) nxdn.Link {
	return nxdn.Link{RFChannel: rf, RAN: nxdn.RAN(s.info.Location.Site())}
}

func (s *site) send(rf nxdn.RFChannel, messages ...nxdn.Message) {
	for _, m := range messages {
		s.events = append(s.events, nxdn.Event{Message: m, Link: s.link(rf)})
	}
}

func (s *site) call() {
	call := nxdn.Call{CallType: nxdn.GroupCall, Source: unit(s.rng), Target: nxdn.Address(unit(s.rng))}
	call.Emergency = s.rng.Intn(10) == 0
	s.send(nxdn.Control, nxdn.Grant{Call: call, Channel: s.info.Control}, nxdn.Grant{Call: call, Channel: s.info.Control, Duplicate: true})
	s.send(nxdn.Composite, nxdn.VoiceCall{Call: call})
	halves := 8 * (1 + s.rng.Intn(2))
	if s.rng.Intn(2) == 0 {
		slow := s.link(nxdn.Composite)
		slow.Kind, halves = nxdn.KindSACCH, 40
		s.events = append(s.events, nxdn.Event{Message: nxdn.TalkerAlias{Text: pick(s.rng, "Base", "Engine 12", "Night shift")}, Link: slow})
	}
	for range halves {
		var voice nxdn.Voice
		for i := range voice.Frames {
			s.rng.Read(voice.Frames[i][:])
		}
		s.send(nxdn.Composite, voice)
	}
	s.send(nxdn.Composite, nxdn.Release{Call: call}, nxdn.Disconnect{Call: call, Cause: 0x20})
}

func (s *site) register() {
	const accepted = 1
	radio, group := unit(s.rng), nxdn.Group(unit(s.rng))
	s.send(nxdn.Control,
		nxdn.RegistrationResponse{Registrant: nxdn.Registrant{Unit: radio, System: s.info.Location.Home()}, Group: group, Cause: accepted},
		nxdn.AffiliationResponse{Member: nxdn.Member{Unit: radio, Group: group}, Cause: accepted})
}

func (s *site) text() {
	s.send(nxdn.Control, nxdn.Packet{
		Call:  nxdn.Call{CallType: nxdn.UnitCall, Source: unit(s.rng), Target: nxdn.Address(unit(s.rng))},
		Short: true, Text: pick(s.rng, "On my way", "Call the office", "Gate 4 is open"),
	})
}
