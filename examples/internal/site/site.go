// Package site is the imaginary P25 site that the examples listen to when they
// are given no recording.
package site

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/p25"
)

const (
	nac    = 0x293 // the usual default
	wacn   = 0xBEE00
	system = 0x2A7
	rfss   = 1
	number = 12

	band    = 1 << 12    // channels of identifier 1
	control = band | 120 // 851.75625 MHz
	class   = p25.ClassVoice | p25.ClassData | p25.ClassRegistration

	// A frame of three blocks lasts 75 ms.
	blocksPerFrame = 3
	blockTime      = 25 * time.Millisecond

	patch p25.Group = 9001
)

var voiceChannels = []p25.Channel{band | 36, band | 78, band | 164, band | 202, band | 246, band | 290, band | 334}

// background is what the site repeats when it has no news.
var background = []p25.Message{
	p25.IdentifierUpdate{Identifier: 1, Base: 851_006_250 / 5, Spacing: 6250 / 125, Bandwidth: 12_500 / 125, Offset: 45_000 / 250},
	p25.NetworkStatus{WACN: wacn, System: system, Channel: control, Class: class},
	p25.RFSSStatus{System: system, RFSS: rfss, Site: number, Channel: control, Class: class, Networked: true},
	p25.SecondaryControl{RFSS: rfss, Site: number, Channel: band | 378, Class: class, Channel2: band | 378, Class2: class},
	neighbour(11, 58),
	neighbour(14, 224),
	neighbour(17, 312),
	p25.Patch{Patch: patch, Member: 2103, Member2: 3102, Member3: 3102},
}

func neighbour(site p25.Site, channel p25.Channel) p25.Message {
	return p25.AdjacentSite{System: system, RFSS: rfss, Site: site, Channel: band | channel, Class: class, Valid: true, Networked: true}
}

// Site makes the messages of a control channel, without end.
type Site struct {
	random   *rand.Rand
	sent     int           // blocks so far
	nextCall time.Duration // when to try to start one
	calls    []call
	updated  int // updates so far, which go round the calls
	repeated int // background messages so far
}

type call struct {
	p25.GroupGrant
	end time.Duration
}

// New returns a Site. The same seed always gives the same traffic.
func New(seed uint64) *Site {
	// The first call waits until a listener has had time to learn the band.
	return &Site{random: rand.New(rand.NewPCG(seed, 0)), nextCall: 300 * time.Millisecond}
}

// Next returns the next message, ready for a p25.Encoder.
func (s *Site) Next() p25.Event {
	message := s.message(time.Duration(s.sent) * blockTime)
	s.sent++
	return p25.Event{Message: message, Link: p25.Link{NAC: nac, Form: p25.FormTSBK, More: s.sent%blocksPerFrame != 0}}
}

func (s *Site) message(now time.Duration) p25.Message {
	s.calls = slices.DeleteFunc(s.calls, func(c call) bool { return c.end <= now })
	if now >= s.nextCall {
		s.nextCall = now + s.between(400*time.Millisecond, 2*time.Second)
		if grant, ok := s.startCall(now); ok {
			return grant
		}
	}
	switch {
	case s.sent%blocksPerFrame == 1 && len(s.calls) > 0:
		a, b := s.calls[s.updated%len(s.calls)], s.calls[(s.updated+1)%len(s.calls)]
		s.updated += 2
		return p25.GroupUpdate{Channel: a.Channel, Group: a.Group, Channel2: b.Channel, Group2: b.Group}
	case s.random.IntN(40) == 0:
		group, radio := s.caller()
		return p25.AffiliationResponse{Target: radio, Group: group.id}
	}
	s.repeated++
	return background[(s.repeated-1)%len(background)]
}

// startCall grants a channel to a radio, unless none is free or its group is busy.
func (s *Site) startCall(now time.Duration) (p25.GroupGrant, bool) {
	group, radio := s.caller()
	free := slices.Clone(voiceChannels)
	for _, c := range s.calls {
		if c.Group == group.id {
			return p25.GroupGrant{}, false
		}
		free = slices.DeleteFunc(free, func(channel p25.Channel) bool { return channel == c.Channel })
	}
	if len(free) == 0 {
		return p25.GroupGrant{}, false
	}
	grant := p25.GroupGrant{
		Channel: free[s.random.IntN(len(free))],
		Group:   group.id,
		Source:  radio,
		Options: p25.Options{Emergency: s.random.IntN(12) == 0, Encrypted: group.encrypted, Priority: 4},
	}
	s.calls = append(s.calls, call{grant, now + s.between(2*time.Second, 10*time.Second)})
	return grant, true
}

// caller picks a talkgroup and one of its radios.
func (s *Site) caller() (talkgroup, p25.Unit) {
	group := talkgroups[s.random.IntN(len(talkgroups))]
	return group, p25.Unit(group.id)*100 + p25.Unit(s.random.IntN(40))
}

func (s *Site) between(shortest, longest time.Duration) time.Duration {
	return shortest + time.Duration(s.random.Int64N(int64(longest-shortest)))
}
