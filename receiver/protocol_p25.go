package receiver

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/p25"
)

var p25Row = row[p25.Event, *p25.Event, p25.Message]{
	name: "p25", title: "P25", messages: p25.Messages,
	airs: []air[p25.Event]{{
		modes: []mode{
			{name: "c4fm", waveform: p25Waveform(demod.C4FM)},
			{name: "cqpsk", waveform: p25Waveform(demod.CQPSK), alike: true},
		},
		decoder: func(Config) streamDecoder[p25.Event] { return new(p25.Decoder) },
		encoder: func() streamEncoder[p25.Event] { return new(p25.Encoder) },
		sample:  p25Sample,
	}},
	open: func(e *p25.Event) parts {
		return parts{
			pos: e.Pos, check: e.Check, corrected: e.Corrected, inverted: e.Inverted, message: e.Message, link: &e.Link,
			settings: uint64(e.Link.NAC),
		}
	},
	build: func(m p25.Message, check bitbuf.Check, corrected int, _ dmr.Slot) p25.Event {
		return p25.Event{Check: check, Corrected: corrected, Message: m}
	},
	blocks: func(e *p25.Event) int { return len(e.Blocks()) },
	signal: func(e *p25.Event, onAir bool) string {
		if e.Link.NAC == 0 && !onAir {
			return ""
		}
		return "NAC " + e.Link.NAC.String()
	},
	label: func(e *p25.Event) string {
		if e.Link.NAC == 0 {
			return ""
		}
		return "nac=" + e.Link.NAC.String()
	},
	groups: typesOf(p25.Group(0)), channels: typesOf(p25.Channel(0)),
}

func p25Waveform(pulse demod.Pulse) demod.Waveform {
	return demod.Waveform{Baud: p25.BitRate / 2, Levels: 4, Deviation: 1800, Pulse: pulse, Sync: p25.SyncWords()}
}

func p25Sample() (events []p25.Event) {
	for _, m := range []p25.Message{
		p25.IdentifierUpdate{Identifier: 1, Bandwidth: 100, Offset: 180, Spacing: 50, Base: 851_006_250 / 5},
		p25.NetworkStatus{WACN: 0xABCDE, System: 0x123, Channel: 0x1001},
		p25.RFSSStatus{System: 0x123, RFSS: 1, Site: 7, Channel: 0x1001},
		p25.GroupGrant{Channel: 0x10A1, Group: 1201, Source: 7004021},
	} {
		events = append(events, p25.Event{Message: m, Link: p25.Link{NAC: p25.DefaultNAC}})
	}
	return events
}
