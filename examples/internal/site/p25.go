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
	control = band | 120 // 851.75625 MHz
	class   = p25.ClassVoice | p25.ClassData | p25.ClassRegistration

	// A frame of three blocks lasts 75 ms.
	blocksPerFrame = 3
	blockTime      = 25 * time.Millisecond

	patch = 9001
)

var (
	p25Control = &air{waveform: receiver.P25.Waveforms()[0], send: sendP25Control, tick: blockTime}
	p25Voice   = &air{waveform: receiver.P25.Waveforms()[0], send: sendP25Voice}
)

// P25 is a site that announces its frequencies.
var P25 = &Kind{
	Name: "P25", Protocol: receiver.P25, Centre: 851_793_750,
	repeaters: [...]repeater{
		{p25Control, []int{control}}, {p25Voice, []int{band | 112}}, {p25Voice, []int{band | 124}}, {p25Voice, []int{band | 128}},
		{p25Voice, []int{band | 132}}, {p25Voice, []int{band | 140}}, {p25Voice, []int{band | 288}},
	},
	grant: func(c *Call, source uint32) receiver.Message {
		return p25.GroupGrant{Channel: p25.Channel(c.Channel), Group: p25.Group(c.Group), Source: p25.Unit(source), Options: p25Options(c)}
	},
	update: func(c *Call) receiver.Message { return p25Update(c) },
	background: []receiver.Message{
		p25.IdentifierUpdate{Identifier: 1, Base: 851_006_250 / 5, Spacing: 6250 / 125, Bandwidth: 12_500 / 125, Offset: 45_000 / 250},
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
			e.Message = p25.LDU1{LinkControl: p25.GroupVoice{Group: p25.Group(c.Group), Source: p25.Unit(source), Options: p25Options(c)}, Voice: v}
		}
	case silent: // between turns the channel tells its radios of the site's calls
		if calls := l.site.active(l.now); len(calls) > 0 {
			l.updated++
			e.Message, e.Link.Form = p25Update(calls[l.updated%len(calls)]), p25.FormTDULC
		}
	}
	return []receiver.Detail{e}
}
