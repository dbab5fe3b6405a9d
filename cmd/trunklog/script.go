package main

import (
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// script returns the demo's traffic: a site names itself and sets up a call.
func script(p receiver.Protocol) []receiver.Event {
	var events []receiver.Event
	add := func(d receiver.Detail) { events = append(events, receiver.NewEvent(0, d)) }
	switch p {
	case receiver.EDACS:
		for _, m := range []edacs.Message{
			edacs.SiteID{Site: 2, LCN: 1},
			edacs.AdjacentSite{Site: 3, LCN: 4, Index: 1},
			edacs.RegroupPlans{},
			edacs.SiteOptions{},
			edacs.GroupGrant{LCN: 5, Group: 273, Source: 4021},
			edacs.GroupUpdate{LCN: 5, Group: 273},
			edacs.GroupUpdate{LCN: 7, Group: 530, Emergency: true},
		} {
			add(&edacs.Event{Message: m, Link: edacs.Link{Addressing: edacs.Standard, ESK: edacs.UsualKey}})
		}
	case receiver.Motorola:
		for _, m := range []motorola.Message{
			motorola.SystemInfo{System: 0x2A31, Channel: 100},
			motorola.SiteID{Site: 4},
			motorola.GroupGrant{Channel: 220, Group: 32048, Source: 4021},
			motorola.GroupUpdate{Channel: 220, Group: 32048},
		} {
			add(&motorola.Event{Message: m, Link: motorola.Link{Band: motorola.Band800}})
		}
	case receiver.P25:
		for _, m := range []p25.Message{
			p25.IdentifierUpdate{Identifier: 1, Bandwidth: 100, Offset: 180, Spacing: 50, Base: 851_006_250 / 5},
			p25.NetworkStatus{WACN: 0xABCDE, System: 0x123, Channel: 0x1001},
			p25.RFSSStatus{System: 0x123, RFSS: 1, Site: 7, Channel: 0x1001},
			p25.GroupGrant{Channel: 0x10A1, Group: 1201, Source: 7004021},
		} {
			add(&p25.Event{Message: m, Link: p25.Link{NAC: p25.DefaultNAC}})
		}
	case receiver.DMR:
		call := dmr.GroupVoice{Group: 1201, Source: 7004021}
		grant := dmr.GroupGrant{Assignment: dmr.Assignment{Channel: 12, Slot: 2}, Group: call.Group, Source: call.Source}
		add(&dmr.Event{Message: grant, Link: dmr.Link{Slot: 1, ColourCode: 7}})
		add(&dmr.Event{Message: call, Link: dmr.Link{Slot: 2, ColourCode: 7, Kind: dmr.KindVoiceHeader}})
		add(&dmr.Event{Message: call, Link: dmr.Link{Slot: 2, ColourCode: 7, Kind: dmr.KindTerminator}})
	}
	return events
}
