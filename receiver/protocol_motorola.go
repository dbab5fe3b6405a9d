package receiver

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/motorola"
)

var motorolaRow = row[motorola.Event, *motorola.Event, motorola.Message]{
	name: "motorola", title: "Motorola", messages: motorola.Messages,
	airs: []air[motorola.Event]{{
		// Sites are said to use a deviation of 1.2 to 3.5 kHz.
		modes: []mode{{name: "fsk", waveform: demod.Waveform{
			Baud: motorola.BitRate, Levels: 2, Deviation: 2400, Sync: motorola.SyncWords(), SyncPeriod: motorola.FrameBits,
		}}},
		decoder: func(c Config) streamDecoder[motorola.Event] { return &motorola.Decoder{Band: c.Band} },
		encoder: func() streamEncoder[motorola.Event] { return new(motorola.Encoder) },
		sample:  motorolaSample,
	}},
	open: func(e *motorola.Event) parts {
		return parts{
			pos: &e.Pos, check: e.Check, corrected: e.Corrected, inverted: e.Inverted, message: e.Message, link: &e.Link,
			settings: uint64(e.Link.Band),
		}
	},
	build: func(m motorola.Message, check bitbuf.Check, corrected int, _ dmr.Slot) motorola.Event {
		return motorola.Event{Check: check, Corrected: corrected, Message: m}
	},
	blocks: func(e *motorola.Event) int { return len(e.Blocks()) },
	signal: func(e *motorola.Event, _ bool) string {
		switch e.Link.Band {
		case motorola.Band800:
			return "800 or 900 MHz"
		case motorola.BandOBT:
			return "OBT"
		}
		return ""
	},
	groups: typesOf(motorola.Group(0)), channels: typesOf(motorola.Channel(0)),
}

func motorolaSample() (events []motorola.Event) {
	for _, m := range []motorola.Message{
		motorola.SystemInfo{System: 0x2A31, Channel: 100},
		motorola.SiteID{Site: 4},
		motorola.GroupGrant{Channel: 220, Group: 32048, Source: 4021},
		motorola.GroupUpdate{Channel: 220, Group: 32048},
	} {
		events = append(events, motorola.Event{Message: m, Link: motorola.Link{Band: motorola.Band800}})
	}
	return events
}
