package p25_test

import (
	"fmt"
	"log"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/p25"
)

func Example() {
	var enc p25.Encoder
	frames, err := enc.Encode(nil, p25.Event{
		Message: p25.GroupGrant{Channel: 0x1064, Group: 870, Source: 264978},
		Link:    p25.Link{NAC: p25.DefaultNAC},
	})
	if err != nil {
		log.Fatal(err)
	}
	soft := bitbuf.Concat(enc.Flush(frames)...).Soft(nil)

	var dec p25.Decoder
	for _, e := range dec.Flush(dec.Decode(nil, soft)) {
		if g, ok := e.Message.(p25.GroupGrant); ok {
			fmt.Println(g.Channel, g.Group, g.Source, e.Link.NAC, e.Link.Form)
		}
	}
	// Output: 1-100 870 264978 293 tsbk
}

func ExampleParse() {
	fmt.Println(p25.Parse(p25.FormTSBK, []byte{0x82, 0x00, 0x00, 0xAB, 0x4E, 0xD6, 0x00, 0xAB, 0x4E, 0xD6, 0x93, 0xA0}))
	// Output: group_update channel=0-171 group=20182 channel2=0-171 group2=20182
}

func ExampleChannelTable() {
	var table p25.ChannelTable
	_, known := table.Tuning(171)
	table.Learn(p25.IdentifierUpdate{Bandwidth: 100, Offset: 180, Spacing: 100, Base: 170_200_000})
	tuning, _ := table.Tuning(171)
	fmt.Println(known, tuning.Downlink, tuning.Uplink)
	// Output: false 853137500 808137500
}

func ExampleLDU1() {
	frames, err := new(p25.Encoder).Encode(nil, p25.Event{Message: p25.LDU1{LinkControl: p25.GroupVoice{Group: 1, Source: 2}}})
	if err != nil {
		log.Fatal(err)
	}
	var dec p25.Decoder
	for _, e := range dec.Flush(dec.Decode(nil, frames[0].Soft(nil))) {
		ldu := e.Message.(p25.LDU1)
		if call, ok := ldu.LinkControl.(p25.GroupVoice); ok {
			fmt.Println(call.Source, "to", call.Group, "with", len(ldu.IMBE), "vocoder frames")
		}
	}
	// Output: 2 to 1 with 9 vocoder frames
}

// The decoder is not told the scrambler's seed, and gives it with every event.
func ExampleTDMADecoder() {
	link := p25.Link{Slot: 2, Scrambled: true, WACN: 0xBEE00, System: 0x164, NAC: 0x161}
	var enc p25.TDMAEncoder
	frames, err := enc.Encode(nil, p25.Event{Message: p25.GroupVoice{Group: 1001, Source: 7}, Link: link})
	if err != nil {
		log.Fatal(err)
	}
	soft := bitbuf.Concat(enc.Flush(frames)...).Soft(nil)

	var dec p25.TDMADecoder
	for _, e := range dec.Flush(dec.Decode(nil, soft)) {
		if call, ok := e.Message.(p25.GroupVoice); ok {
			fmt.Println(call.Source, "to", call.Group, "in slot", e.Link.Slot, "of", e.Link.Seed())
		}
	}
	// Output: 7 to 1001 in slot 2 of BEE00-164-161
}

func ExampleParsePDU() {
	pdu, err := bitbuf.ParseHex("9C0104561E0D06DD7C0031FC012A1480700022C")
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range p25.ParsePDU(nil, p25.FormFACCH, pdu.Bytes(nil)) {
		fmt.Println(e.Link.PDU, e.Message)
	}
	// Output:
	// active group_voice group=22046 source=853725 priority=4
	// active adjacent_site system=1FC rfss=1 site=42 channel=1-1152 class=70 lra=0 valid networked
}

func ExampleDecoder_inbound() {
	dec := p25.Decoder{Inbound: true}
	events, err := dec.DecodeHex(nil, "A7000000000064000007DDF8")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(events[0])
	// Output: inbound ok emergency_alarm group=100 source=7 cause=0
}
