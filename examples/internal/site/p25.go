package site

import (
	"time"

	"github.com/trunkcodec/trunkcodec/mbe"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	nac    = 0x293 // the usual default
	wacn   = 0xBEE00
	system = 0x2A7
	rfss   = 1
	number = 12

	band    = 1 << 12    // channels of identifier 1
	slots   = 2 << 12    // the same frequencies, with two slots each
	control = band | 120 // 851.75625 MHz
	class   = p25.ClassVoice | p25.ClassData | p25.ClassRegistration

	// A frame of three blocks lasts 75 ms.
	blocksPerFrame = 3
	blockTime      = 25 * time.Millisecond

	patch = 9001
)

var (
	p25Control = &air{waveform: waveform(receiver.P25, "c4fm"), send: sendP25Control, tick: blockTime}
	p25Voice   = &air{waveform: waveform(receiver.P25, "c4fm"), send: sendP25Voice}
	p25TDMA    = &air{waveform: waveform(receiver.P25, "hdqpsk"), send: sendP25TDMA, tick: 60 * time.Millisecond}
)

// P25 is a site that announces its frequencies. Two of its repeaters are Phase 2.
var P25 = &Kind{
	Name: "P25", Protocol: receiver.P25, Centre: 851_793_750,
	repeaters: [...]repeater{
		{p25Control, []int{control}}, {p25Voice, []int{band | 112}}, {p25Voice, []int{band | 124}}, {p25Voice, []int{band | 128}},
		{p25TDMA, []int{slots | 2*132, slots | (2*132 + 1)}}, {p25TDMA, []int{slots | 2*140, slots | (2*140 + 1)}}, {p25Voice, []int{band | 288}},
	},
	grant: func(c *Call, source uint32) receiver.Message {
		return p25.GroupGrant{Channel: p25.Channel(c.Channel), Group: p25.Group(c.Group), Source: p25.Unit(source), Options: p25Options(c)}
	},
	update: func(c *Call) receiver.Message { return p25Update(c) },
	background: []receiver.Message{
		p25.IdentifierUpdate{Identifier: 1, Base: 851_006_250 / 5, Spacing: 6250 / 125, Bandwidth: 12_500 / 125, Offset: 45_000 / 250},
		p25.IdentifierUpdateTDMA{Identifier: 2, ChannelType: 3, Base: 851_006_250 / 5, Spacing: 6250 / 125},
		p25.NetworkStatus{WACN: wacn, System: system, Channel: control, Class: class},
		p25.RFSSStatus{System: system, RFSS: rfss, Site: number, Channel: control, Class: class, Networked: true},
		p25.SecondaryControl{RFSS: rfss, Site: number, Channel: band | 112, Class: class, Channel2: band | 112, Class2: class},
		neighbour(11, 58),
		neighbour(14, 224),
		neighbour(17, 312),
		p25.Patch{Patch: patch, Member: 2103, Member2: 3102, Member3: 3102},
		p25.AffiliationResponse{Target: p25.Unit(radio(0, 7)), Group: p25.Group(talkgroups[0].id)},
	},
}

func neighbour(site p25.Site, channel p25.Channel) p25.Message {
	return p25.AdjacentSite{System: system, RFSS: rfss, Site: site, Channel: band | channel, Class: class, Valid: true, Networked: true}
}

func p25Options(c *Call) p25.Options {
	return p25.Options{Emergency: c.Emergency, Encrypted: c.Encrypted, Priority: 4}
}

func p25Algorithm(c *Call) p25.Algorithm {
	if c.Encrypted {
		return p25.AlgorithmAES256
	}
	return p25.AlgorithmClear
}

func p25Talker(c *Call, source uint32) p25.GroupVoice {
	return p25.GroupVoice{Group: p25.Group(c.Group), Source: p25.Unit(source), Options: p25Options(c)}
}

func p25Update(c *Call) p25.GroupUpdate {
	channel, group := p25.Channel(c.Channel), p25.Group(c.Group)
	return p25.GroupUpdate{Channel: channel, Group: group, Channel2: channel, Group2: group}
}

func sendP25Control(l *lane) []receiver.Detail {
	message := l.announce().(p25.Message)
	return []receiver.Detail{&p25.Event{Message: message, Link: p25.Link{NAC: nac, Form: p25.FormTSBK, More: l.messages%blocksPerFrame != 0}}}
}

func sendP25Voice(l *lane) []receiver.Detail {
	e := &p25.Event{Message: p25.Terminator{}, Link: p25.Link{NAC: nac}}
	switch phase, c, source := l.advance(); phase {
	case header:
		e.Message = p25.VoiceHeader{Group: p25.Group(c.Group), Algorithm: p25Algorithm(c)}
	case speech:
		var v p25.Voice
		for i := range v.IMBE {
			v.IMBE[i] = mbe.EncodeIMBE(l.speak())
		}
		e.Message = p25.LDU2{Algorithm: p25Algorithm(c), Voice: v}
		if l.spoken/len(v.IMBE)%2 == 1 {
			e.Message = p25.LDU1{LinkControl: p25Talker(c, source), Voice: v}
		}
	case silent: // between turns the channel tells its radios of the site's calls
		if calls := l.site.active(l.now); len(calls) > 0 {
			l.updated++
			e.Message, e.Link.Form = p25Update(calls[l.updated%len(calls)]), p25.FormTDULC
		}
	}
	return []receiver.Detail{e}
}

func sendP25TDMA(l *lane) []receiver.Detail {
	const (
		pairs    = 6  // of bursts in a superframe
		cycle    = 18 // vocoder frames: four bursts of four, and one of two
		noOffset = 7
	)
	e := &p25.Event{Link: p25.Link{Form: p25.FormFACCH, Offset: noOffset, Scrambled: true, WACN: wacn, System: system, NAC: nac}}
	if (l.now-l.keyed)/l.air.tick%pairs == pairs-1 { // the last pair is for signalling, and has slot 2 first
		l = l.lanes[2-l.slot]
		e.Link.Form, e.Link.Slot = p25.FormSACCH, uint8(l.slot)
		e.Message, e.Link.PDU = l.p25Status()
		return []receiver.Detail{e}
	}
	e.Link.Slot = uint8(l.slot)
	switch phase, c, source := l.advance(); {
	case phase == silent:
		e.Message, e.Link.PDU = l.p25Status()
	case phase == header:
		e.Message = p25.VoiceHeader{Group: p25.Group(c.Group), Source: p25.Unit(source), Algorithm: p25Algorithm(c)}
		e.Link.PDU, e.Link.Offset = p25.PDUPTT, 0
	case phase == terminator:
		e.Message = p25.CallTermination{Group: p25.Group(c.Group), Source: p25.Unit(source), NAC: nac}
		e.Link.PDU, e.Link.Scrambled = p25.PDUEndPTT, false
	case l.spoken%cycle == cycle-2:
		e.Message = p25.Voice2{AMBE: [...]p25.AMBE{l.speakAMBE(), l.speakAMBE()}}
		e.Link.Form, e.Link.Offset = p25.Form2V, 0
	default:
		e.Message = p25.Voice4{AMBE: [...]p25.AMBE{l.speakAMBE(), l.speakAMBE(), l.speakAMBE(), l.speakAMBE()}}
		e.Link.Form, e.Link.Offset = p25.Form4V, 0
	}
	return []receiver.Detail{e}
}

// p25Status returns what a Phase 2 slot says of itself.
func (l *lane) p25Status() (p25.Message, p25.PDUType) {
	switch c := l.call(); {
	case l.talking:
		return p25Talker(c, c.Turns[l.turn].Source), p25.PDUActive
	case c != nil && l.turn > 0:
		return p25Talker(c, c.Turns[l.turn-1].Source), p25.PDUHangtime
	}
	return p25.Null{}, p25.PDUIdle
}
