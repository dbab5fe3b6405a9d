package receiver

import (
	"fmt"
	"strings"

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
		decoder: func(c Config) streamDecoder[p25.Event] { return &p25.Decoder{Inbound: c.Inbound} },
		encoder: func() streamEncoder[p25.Event] { return new(p25.Encoder) },
		sample:  p25Sample,
	}, {
		title: "P25 Phase 2",
		modes: []mode{{name: "hdqpsk", waveform: demod.Waveform{
			Baud: p25.TDMABitRate / 2, Levels: 4, Deviation: 2250, Pulse: demod.HDQPSK, Sync: p25.TDMASyncWords(),
		}}},
		carries: (*p25.Event).TDMA,
		decoder: func(c Config) streamDecoder[p25.Event] { return &p25.TDMADecoder{Seed: c.Seed} },
		encoder: func() streamEncoder[p25.Event] { return new(p25.TDMAEncoder) },
		sample:  p25TDMASample,
	}},
	open: func(e *p25.Event) parts {
		return parts{
			pos: &e.Pos, check: e.Check, corrected: e.Corrected, inverted: e.Inverted, message: e.Message, link: &e.Link,
			slot: dmr.Slot(e.Link.Slot), settings: uint64(e.Link.WACN)<<24 | uint64(e.Link.System)<<12 | uint64(e.Link.NAC),
		}
	},
	build: func(m p25.Message, check bitbuf.Check, corrected int, slot dmr.Slot) p25.Event {
		return p25.Event{Check: check, Corrected: corrected, Message: m, Link: p25.Link{Slot: uint8(slot)}}
	},
	blocks: func(e *p25.Event) int { return len(e.Blocks()) },
	signal: func(e *p25.Event, onAir bool) string {
		switch link := &e.Link; {
		case link.WACN != 0 || link.System != 0:
			return fmt.Sprintf("WACN %v, system %v, NAC %v", link.WACN, link.System, link.NAC)
		case link.NAC == 0 && (!onAir || link.Form.TDMA()):
			return ""
		default:
			return "NAC " + link.NAC.String()
		}
	},
	label: func(e *p25.Event) string {
		var words []string
		if e.Link.NAC != 0 {
			words = append(words, "nac="+e.Link.NAC.String())
		}
		if e.Link.PDU != p25.PDUAuto {
			words = append(words, "pdu="+e.Link.PDU.String())
		}
		return strings.Join(words, " ")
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

// p25TDMASample has the same control channel in slot 1, and a call's signalling in slot 2.
func p25TDMASample() (events []p25.Event) {
	talker := p25.GroupVoice{Group: 1202, Source: 7004022}
	call := []p25.Message{
		p25.VoiceHeader{Group: talker.Group, Source: talker.Source, Algorithm: p25.AlgorithmClear}, talker, talker,
		p25.CallTermination{Group: talker.Group, Source: talker.Source, NAC: p25.DefaultNAC},
	}
	for i, e := range p25Sample() {
		if m, ok := e.Message.(p25.NetworkStatus); ok {
			m.NAC = p25.DefaultNAC
			e.Message = m
		}
		e.Link.Form, e.Link.Slot = p25.FormLCCH, 1
		traffic := p25.Link{Slot: 2, Scrambled: true, WACN: 0xABCDE, System: 0x123, NAC: p25.DefaultNAC}
		events = append(events, e, p25.Event{Message: call[i], Link: traffic})
	}
	return events
}
