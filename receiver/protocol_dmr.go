package receiver

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/homebrew"
)

var dmrRow = row[dmr.Event, *dmr.Event, dmr.Message]{
	name: "dmr", title: "DMR", messages: dmr.Messages,
	airs: []air[dmr.Event]{{
		modes: []mode{{name: "4fsk", waveform: demod.Waveform{
			Baud: dmr.BitRate / 2, Levels: 4, Deviation: 1944, Pulse: demod.RootRaisedCosine, Sync: dmr.SyncWords(), Slot: dmr.FrameBits / 2,
		}}},
		decoder: func(c Config) streamDecoder[dmr.Event] { return &dmrDecoder{dmr.Decoder{BareSlots: c.BareSlots}} },
		encoder: func() streamEncoder[dmr.Event] { return new(dmr.Encoder) },
		sample:  dmrSample,
	}},
	open: func(e *dmr.Event) parts {
		return parts{
			pos: &e.Pos, check: e.Check, corrected: e.Corrected, inverted: e.Inverted, message: e.Message, link: &e.Link,
			slot: e.Link.Slot, settings: uint64(e.Link.ColourCode),
		}
	},
	build: func(m dmr.Message, check bitbuf.Check, corrected int, slot dmr.Slot) dmr.Event {
		return dmr.Event{Check: check, Corrected: corrected, Message: m, Link: dmr.Link{Slot: slot}}
	},
	blocks: func(e *dmr.Event) int { return len(e.Blocks()) },
	signal: func(e *dmr.Event, onAir bool) string {
		if e.Link.ColourCode == 0 && !onAir {
			return ""
		}
		return fmt.Sprint("colour code ", e.Link.ColourCode)
	},
	groups: typesOf(dmr.Group(0)), channels: typesOf(dmr.Channel(0), dmr.LSN(0)), foreign: typesOf(dmr.AdjacentSite{}),
}

// dmrDecoder is a DMR decoder whose lines of hex may also be Homebrew packets.
type dmrDecoder struct{ dmr.Decoder }

func (d *dmrDecoder) DecodeHex(dst []dmr.Event, line string) ([]dmr.Event, error) {
	return homebrew.DecodeHex(dst, &d.Decoder, line)
}

// decodeBurst gives a bare burst to the DMR codec c.
func decodeBurst(dst []Event, c codec, burst dmr.Burst, slot dmr.Slot) []Event {
	a := c.(*adapter[dmr.Event, *dmr.Event])
	return a.wrap(dst, a.decoder.(*dmrDecoder).DecodeBurst(a.fresh, burst, slot))
}

func dmrSample() []dmr.Event {
	call := dmr.GroupVoice{Group: 1201, Source: 7004021}
	grant := dmr.GroupGrant{Assignment: dmr.Assignment{Channel: 12, Slot: 2}, Group: call.Group, Source: call.Source}
	return []dmr.Event{
		{Message: grant, Link: dmr.Link{Slot: 1, ColourCode: 7}},
		{Message: call, Link: dmr.Link{Slot: 2, ColourCode: 7, Kind: dmr.KindVoiceHeader}},
		{Message: call, Link: dmr.Link{Slot: 2, ColourCode: 7, Kind: dmr.KindTerminator}},
	}
}
