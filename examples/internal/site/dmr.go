package site

import (
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	colourCode = 7
	uhfCentre  = 461_200_000
)

var (
	dmrAir = &air{waveform: receiver.DMR.Waveforms()[0], send: sendDMR, tick: 60 * time.Millisecond}

	// The numbers are in no order of frequency, as at real sites.
	dmrRepeaters = [...]repeater{
		{dmrAir, []int{3, 3}}, {dmrAir, []int{5, 5}}, {dmrAir, []int{1, 1}}, {dmrAir, []int{6, 6}},
		{dmrAir, []int{2, 2}}, {dmrAir, []int{7, 7}}, {dmrAir, []int{4, 4}},
	}
)

// TierIII is a DMR site that gives no frequencies, and announces each call once.
var TierIII = &Kind{
	Name: "DMR Tier III", Protocol: receiver.DMR, Centre: uhfCentre, repeaters: dmrRepeaters,
	grant: func(c *Call, source uint32) receiver.Message {
		assignment := dmr.Assignment{Channel: dmr.Channel(c.Channel), Slot: dmr.Slot(c.Slot), Emergency: c.Emergency}
		return dmr.GroupGrant{Assignment: assignment, Group: dmr.Group(c.Group), Source: dmr.Unit(source)}
	},
	background: []receiver.Message{dmr.Aloha{Control: dmr.Control{System: 0x1234, Category: 3, Backoff: 5}, Version: 2, Wait: 7}},
}

// ConnectPlus is like TierIII, in Motorola's messages.
var ConnectPlus = &Kind{
	Name: "Connect Plus", Protocol: receiver.DMR, Centre: uhfCentre, repeaters: dmrRepeaters,
	grant: func(c *Call, source uint32) receiver.Message {
		return dmr.ConnectPlusGroupGrant{Repeater: uint8(c.Channel), Slot: dmr.Slot(c.Slot), Group: dmr.Group(c.Group), Source: dmr.Unit(source)}
	},
	background: []receiver.Message{dmr.ConnectPlusNeighbours{Sites: [5]dmr.Site{11, 14}}},
}

// CapacityPlus has no control channel. Every idle slot that is on the air lists the calls.
var CapacityPlus = &Kind{
	Name: "Capacity Plus", Protocol: receiver.DMR, Centre: uhfCentre,
	repeaters: [...]repeater{
		{dmrAir, []int{5, 6}}, {dmrAir, []int{9, 10}}, {dmrAir, []int{1, 2}}, {dmrAir, []int{11, 12}},
		{dmrAir, []int{3, 4}}, {dmrAir, []int{13, 14}}, {dmrAir, []int{7, 8}},
	},
	group: func(id uint32) uint32 { return 1 + id%241 },
}

// restLane returns the Capacity Plus slot on which idle radios wait.
func (s *Site) restLane(now time.Duration) *lane {
	lanes, calls := s.voiceLanes(), s.active(now)
	free := slices.IndexFunc(lanes, func(l *lane) bool {
		return !slices.ContainsFunc(calls, func(c *Call) bool { return c.lane == l })
	})
	return lanes[max(free, 0)]
}

func (l *lane) rests() bool { return l.site.kind.grant == nil && l.site.restLane(l.now) == l }

func sendDMR(l *lane) []receiver.Detail {
	e := &dmr.Event{Message: dmr.Idle{}, Link: dmr.Link{Slot: dmr.Slot(l.slot), ColourCode: colourCode}}
	switch phase, c, source := l.advance(); {
	case l.control:
		e.Message = l.announce().(dmr.Message)
	case phase == speech:
		var v dmr.Voice
		for i := range v.Frames {
			v.Frames[i] = l.speakAMBE()
		}
		e.Message = v
	case phase != silent:
		e.Message = dmr.GroupVoice{Group: dmr.Group(c.Group), Source: dmr.Unit(source), Options: dmr.Options{Emergency: c.Emergency, Encrypted: c.Encrypted}}
		e.Link.Kind, l.waiting = dmr.KindVoiceHeader, nil
		if phase == terminator {
			e.Link.Kind = dmr.KindTerminator
		}
	case l.site.kind.grant == nil:
		e.Message = l.listCalls()
	}
	return []receiver.Detail{e}
}

// listCalls returns the next block of a Capacity Plus list.
func (l *lane) listCalls() dmr.Message {
	if len(l.waiting) == 0 {
		list := dmr.CapacityPlusCalls{Rest: dmr.LSN(l.site.restLane(l.now).number)}
		for _, c := range l.site.active(l.now) {
			list.Calls = append(list.Calls, dmr.CapacityPlusCall{LSN: dmr.LSN(c.Channel), Group: dmr.Group(c.Group)})
		}
		blocks, _ := dmr.Marshal(dmr.NoKind, list) // the numbers and groups all fit
		for _, b := range blocks {
			status := dmr.Parse(dmr.Repeater, b).(dmr.CapacityPlusStatus)
			status.Slot = dmr.Slot(l.slot)
			l.waiting = append(l.waiting, status)
		}
	}
	next := l.waiting[0]
	l.waiting = l.waiting[1:]
	return next.(dmr.Message)
}
