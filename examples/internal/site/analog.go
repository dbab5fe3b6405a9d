package site

import (
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// analog is a voice channel that is only a carrier, on for as long as its call lasts.
var analog = &air{tick: idleStep, send: func(l *lane) []receiver.Detail {
	if c := l.call(); c != nil {
		l.turn = len(c.Turns)
	}
	return nil
}}

// EDACS is a site with extended addressing, which gives no frequencies.
var EDACS = &Kind{
	Name: "EDACS", Protocol: receiver.EDACS, Centre: 851_800_000,
	repeaters: unslotted(&air{waveform: receiver.EDACS.Waveforms()[0], send: func(l *lane) []receiver.Detail {
		return []receiver.Detail{&edacs.Event{Message: l.announce().(edacs.Message), Link: edacs.Link{Addressing: edacs.Extended}}}
	}}, analog, 3, 5, 1, 6, 2, 7, 4),
	grant: func(c *Call, source uint32) receiver.Message {
		return edacs.GroupGrant{LCN: edacs.LCN(c.Channel), Group: edacs.Group(c.Group), Source: edacs.Unit(source), Emergency: c.Emergency}
	},
	update: func(c *Call) receiver.Message {
		source := edacs.Unit(c.Turns[c.granted-1].Source)
		return edacs.GroupUpdate{LCN: edacs.LCN(c.Channel), Group: edacs.Group(c.Group), Source: source, Emergency: c.Emergency}
	},
	background: []receiver.Message{
		edacs.SiteID{Site: number}, edacs.SystemInfo{System: system, LCN: 3}, edacs.AdjacentSite{Site: 11, LCN: 9, Index: 1},
	},
}

// Motorola is a Type II site, whose frequencies follow from the usual 800 MHz plan.
var Motorola = &Kind{
	Name: "Motorola", Protocol: receiver.Motorola, Centre: 851_800_000,
	repeaters: unslotted(&air{waveform: receiver.Motorola.Waveforms()[0], send: func(l *lane) []receiver.Detail {
		return []receiver.Detail{&motorola.Event{Message: l.announce().(motorola.Message), Link: motorola.Link{Band: motorola.Band800}}}
	}}, analog, 30, 28, 31, 32, 33, 35, 72),
	group: func(id uint32) uint32 { return 16 * (1000 + id%1009) },
	grant: func(c *Call, source uint32) receiver.Message {
		return motorola.GroupGrant{Channel: motorola.Channel(c.Channel), Group: motorola.Group(c.Group), Source: motorola.Unit(source)}
	},
	update: func(c *Call) receiver.Message {
		return motorola.GroupUpdate{Channel: motorola.Channel(c.Channel), Group: motorola.Group(c.Group)}
	},
	background: []receiver.Message{
		motorola.SystemInfo{System: system, Channel: 30, Repeated: true, Suffix: 0xC4}, motorola.SiteID{Site: number}, motorola.Idle{},
	},
}
