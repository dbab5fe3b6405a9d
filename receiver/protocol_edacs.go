package receiver

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
)

var edacsRow = row[edacs.Event, *edacs.Event, edacs.Message]{
	name: "edacs", title: "EDACS", messages: edacs.Messages,
	airs: []air[edacs.Event]{{
		modes: []mode{
			{name: "wide", waveform: demod.Waveform{Baud: edacs.BitRate, Levels: 2, Deviation: -3000, Sync: edacs.SyncWords()}},
			// No figure is published for the narrow form; this keeps the modulation index.
			{name: "narrow", waveform: demod.Waveform{Baud: edacs.NarrowBitRate, Levels: 2, Deviation: -1500, Sync: edacs.SyncWords()}},
		},
		decoder: func(c Config) streamDecoder[edacs.Event] {
			return &edacs.Decoder{Addressing: c.Addressing, ESK: c.ESK, FixESK: c.FixESK}
		},
		encoder: func() streamEncoder[edacs.Event] { return new(edacs.Encoder) },
		sample:  edacsSample,
	}},
	open: func(e *edacs.Event) parts {
		return parts{
			pos: &e.Pos, check: e.Check, corrected: e.Corrected, inverted: e.Inverted, message: e.Message, link: &e.Link,
			settings: uint64(e.Link.Addressing)<<8 | uint64(e.Link.ESK), unread: e.Link.Addressing == edacs.UnknownAddressing,
		}
	},
	build: func(m edacs.Message, check bitbuf.Check, corrected int, _ dmr.Slot) edacs.Event {
		return edacs.Event{Check: check, Corrected: corrected, Message: m}
	},
	blocks: func(e *edacs.Event) int { return len(e.Blocks()) },
	signal: func(e *edacs.Event, _ bool) string {
		switch {
		case e.Link.Addressing == edacs.UnknownAddressing:
			return "addressing and ESK not known"
		case e.Link.ESK == 0:
			return fmt.Sprintf("%v addressing, no ESK", e.Link.Addressing)
		}
		return fmt.Sprintf("%v addressing, ESK %v", e.Link.Addressing, e.Link.ESK)
	},
	groups: typesOf(edacs.Group(0)), channels: typesOf(edacs.LCN(0)), foreign: typesOf(edacs.AdjacentSite{}),
}

func edacsSample() (events []edacs.Event) {
	for _, m := range []edacs.Message{
		edacs.SiteID{Site: 2, LCN: 1},
		edacs.AdjacentSite{Site: 3, LCN: 4, Index: 1},
		edacs.RegroupPlans{},
		edacs.SiteOptions{},
		edacs.GroupGrant{LCN: 5, Group: 273, Source: 4021},
		edacs.GroupUpdate{LCN: 5, Group: 273},
		edacs.GroupUpdate{LCN: 7, Group: 530, Emergency: true},
	} {
		events = append(events, edacs.Event{Message: m, Link: edacs.Link{Addressing: edacs.Standard, ESK: edacs.UsualKey}})
	}
	return events
}
