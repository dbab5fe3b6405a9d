package receiver

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/nxdn"
)

var nxdnRow = row[nxdn.Event, *nxdn.Event, nxdn.Message]{
	name: "nxdn", title: "NXDN", messages: nxdn.Messages,
	airs: []air[nxdn.Event]{{
		modes: []mode{
			{name: "narrow", waveform: nxdnWaveform(nxdn.NarrowBitRate, 1050)},
			{name: "wide", waveform: nxdnWaveform(nxdn.BitRate, 2400)},
		},
		decoder: func(c Config) streamDecoder[nxdn.Event] {
			return &nxdn.Decoder{Numbering: c.Numbering, Seed: c.Whitening}
		},
		encoder: func() streamEncoder[nxdn.Event] { return new(nxdn.Encoder) },
		sample:  nxdnSample,
	}},
	open: func(e *nxdn.Event) parts {
		return parts{
			pos: &e.Pos, check: e.Check, corrected: e.Corrected, inverted: e.Inverted, message: e.Message, link: &e.Link,
			settings: uint64(e.Link.RFChannel)<<16 | uint64(nxdnRAN(e)+1),
		}
	},
	build: func(m nxdn.Message, check bitbuf.Check, corrected int, _ dmr.Slot) nxdn.Event {
		return nxdn.Event{Check: check, Corrected: corrected, Message: m}
	},
	blocks: func(e *nxdn.Event) int { return len(e.Blocks()) },
	signal: func(e *nxdn.Event, _ bool) string {
		switch {
		case e.Link.RFChannel == nxdn.TypeD:
			return "Type-D"
		case nxdnRAN(e) < 0:
			return ""
		}
		return fmt.Sprintf("%v channel, RAN %d", e.Link.RFChannel, e.Link.RAN)
	},
	label: func(e *nxdn.Event) string {
		label := e.Link.Kind.String()
		if e.Link.Inbound {
			label += " inbound"
		}
		if e.Link.RFChannel != nxdn.TypeD {
			label += fmt.Sprint(" ran=", e.Link.RAN)
		}
		return label
	},
	groups: typesOf(nxdn.Group(0), nxdn.Address(0)), channels: typesOf(nxdn.Channel(0), nxdn.Repeater(0)),
}

func nxdnWaveform(bitRate, deviation float64) demod.Waveform {
	return demod.Waveform{
		Baud: bitRate / 2, Levels: 4, Deviation: deviation, Pulse: demod.NXDN, Sync: nxdn.SyncWords(), SyncPeriod: nxdn.FrameBits / 2,
	}
}

// nxdnRAN returns the RAN that an event's own block gives, or -1.
func nxdnRAN(e *nxdn.Event) int {
	if _, null := e.Message.(nxdn.Null); null || e.Link.RFChannel == nxdn.TypeD || e.Link.Kind == nxdn.KindFACCH1 {
		return -1
	}
	return int(e.Link.RAN)
}

func nxdnSample() (events []nxdn.Event) {
	site, _ := nxdn.NewLocation(nxdn.Local, 1190, 1) // which fit
	call := nxdn.Call{CallType: nxdn.GroupCall, Source: 4021, Target: 1201}
	services := nxdn.VoiceService | nxdn.StatusService
	for _, m := range []nxdn.Message{
		nxdn.SiteInfo{Location: site, Control: 4, Services: services, Neighbours: 1, Version: 1},
		nxdn.AdjacentSites{Sites: nxdn.Neighbours{{Location: site + 1, Number: 1, Channel: 21}}},
		nxdn.Grant{Call: call, Channel: 7, Timer: 4},
		nxdn.Grant{Call: call, Channel: 7, Timer: 4, Duplicate: true},
		nxdn.ServiceInfo{Location: site, Services: services},
	} {
		events = append(events, nxdn.Event{Message: m, Link: nxdn.Link{RFChannel: nxdn.Control, RAN: 1}})
	}
	return events
}
