package track_test

import (
	"testing"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/track"
)

// pastedDMR returns the events of lines of hex, as steps.
func pastedDMR(t *testing.T, lines ...string) (steps []any) {
	t.Helper()
	var dec dmr.Decoder
	for _, line := range lines {
		events, err := dec.DecodeHex(nil, line)
		if err != nil {
			t.Fatal(err)
		}
		for i := range events {
			steps = append(steps, &events[i])
		}
	}
	return steps
}

func TestPastedDMRLinkControlIsTracked(t *testing.T) {
	var tr track.Tracker
	wantUpdates(t, play(&tr, pastedDMR(t, "031040000002000001", "0400C4004800690000")...), `
		0s start #1 unit to 2 from 1 encrypted
		200ms change #1 unit to 2 from 1 alias "Hi" encrypted`)
	play(&tr, pastedDMR(t, "080003800000400000")...)
	same(t, track.Position{Latitude: 45, Longitude: -90}, tr.Calls()[0].Position)
}

func TestXPTCallsAndSite(t *testing.T) {
	tr := track.Tracker{Channels: track.ChannelMap{2: 451_000_000}}
	steps := pastedDMR(t, "0B6808201810202028103F42", "496817200036002EF02D2F22", "006800200036002EF0EB971F",
		"0A68FFFF0000000000002E7F", "0A682C0F3600000000005D1A")
	steps = append(steps,
		dmr.Event{Message: dmr.GroupVoice{}, Link: dmr.Link{Kind: dmr.KindTerminator}},
		dmr.XPTGrant{Repeater: 4, Slot: 2, Target: 7, Source: 8},
		dmr.XPTStatus{Page: 1, States: [6]dmr.XPTState{dmr.XPTGroup, dmr.XPTPrivate, dmr.XPTPrivate}, Addresses: [6]uint8{255, 1, 2}},
		dmr.XPTStatus{FreeRepeater: 3},
		dmr.XPTStatus{Page: 1})
	wantUpdates(t, play(&tr, steps...), `
		100ms start #1 group 54 from 12016 on 1 at 451000000 slot 1
		600ms start #2 unit to 7 from 8 on 8 slot 2
		700ms start #3 all 255 on 7 slot 1
		800ms end #1 group 54 from 12016 on 1 at 451000000 slot 1 after 400ms
		900ms end #3 all 255 on 7 slot 1 after 0s
		900ms end #2 unit to 7 from 8 on 8 slot 2 after 100ms`)
	site := tr.Site()
	same(t, "xpt", site.Variant)
	same(t, track.Channel{Number: 5, Slot: 1}, site.Control[0].Channel)
	var neighbours [][2]int
	for _, n := range site.Neighbours {
		neighbours = append(neighbours, [2]int{int(n.Site), n.Number})
	}
	same(t, [][2]int{{1, 3}, {3, 1}, {4, 3}, {5, 1}}, neighbours)
}
