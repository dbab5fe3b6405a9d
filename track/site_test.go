package track_test

import (
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/track"
)

type (
	id         = track.Identity
	channel    = track.Channel
	controls   = []track.ControlChannel
	neighbours = []track.Neighbour
)

func TestRealP25Site(t *testing.T) {
	var (
		dec     p25.Decoder
		tracker track.Tracker
	)
	for i, row := range testenv.SharedTable(t, "recordings/p25-c4fm-control.expected.tsv") {
		events, err := dec.DecodeHex(nil, row[2])
		if err != nil {
			t.Fatal(err)
		}
		tracker.Add(nil, time.Duration(i)*25*time.Millisecond, &events[0])
	}
	site := tracker.Site()
	same(t, id{Network: 0xBEE00, System: 0x14C, RFSS: 5, Site: 9}, site.Identity)
	same(t, track.ControlChannel{Channel: channel{Number: 0x2114, Frequency: 381_725_000}, Current: true}, site.Control[0])
	same(t, track.Band{Identifier: 1, Base: 762_006_250, Spacing: 6250, Offset: 30_000_000, Bandwidth: 12_500, Slots: 1}, site.Bands[1])
}

func TestSites(t *testing.T) {
	here, _ := dmr.NewSiteID(dmr.ModelSmall, 3, 4)
	there, _ := dmr.NewSiteID(dmr.ModelSmall, 3, 5)
	for _, c := range []struct {
		steps []any
		want  track.Site
	}{
		{[]any{edacs.SiteID{Site: 2, LCN: 1}, edacs.AdjacentSite{Site: 3, LCN: 1}, edacs.AdjacentSite{Index: 1}}, track.Site{
			Protocol: "edacs", Identity: id{Site: 2}, Control: controls{{channel{Number: 1, Frequency: 460e6}, true}},
			Neighbours: neighbours{{id{Site: 3}, channel{Number: 1}}},
		}},
		{[]any{
			motorola.SystemInfo{System: 0x1A7, Channel: 4}, motorola.SiteID{Site: 2}, motorola.AlternateChannel{Channel: 4},
			motorola.AlternateChannel{Channel: 0}, motorola.AdjacentSite{System: 0x1A7, Site: 3, Channel: 8, Plan: 5},
		}, track.Site{
			Protocol: "motorola", Identity: id{System: 0x1A7, Site: 2}, Plan: "800-rebanded",
			Control:    controls{{channel{Number: 4, Frequency: 851_112_500}, true}, {channel{Frequency: 851_012_500}, false}},
			Neighbours: neighbours{{id{System: 0x1A7, Site: 3}, channel{Number: 8, Frequency: 851_212_500}}},
		}},
		{[]any{
			p25.AdjacentSite{Site: 7}, 6 * time.Minute, p25.AdjacentSite{Site: 9}, p25.AdjacentSite{Site: 8}, p25.AdjacentSite{Site: 8, WACN: 1},
			p25.Event{Message: p25.SecondaryControl{Channel: 5, Class: p25.ClassBackup, Channel2: 6}, Link: p25.Link{NAC: 0x293}},
		}, track.Site{
			Protocol: "p25", Code: 0x293, Control: controls{{channel{Number: 5}, false}},
			Neighbours: neighbours{{Identity: id{Site: 8}}, {Identity: id{Site: 9}}},
		}},
		{[]any{
			dmr.Aloha{Control: dmr.Control{System: here}, Vendor: dmr.VendorMotorola},
			dmr.AdjacentSite{Control: dmr.Control{System: here}, Adjacent: there, Channel: 20},
			dmr.ChannelFrequency{Control: dmr.Control{System: here}, Absolute: dmr.Absolute{Channel: 20, Downlink: 452e6}},
			dmr.ControlChannels{Control: dmr.Control{System: here}, Channel: 21, Channel2: 22, Withdrawn2: true},
		}, track.Site{
			Protocol: "dmr", Variant: "capacity_max", Identity: id{Network: 3, Site: 4}, Control: controls{{channel{Number: 21}, false}},
			Neighbours: neighbours{{id{Network: 3, Site: 5}, channel{Number: 20, Frequency: 452e6}}},
			Channels:   []channel{{Number: 20, Frequency: 452e6}},
		}},
		{[]any{dmr.CapacityPlusSite{Site: 1, Rest: 3}, dmr.CapacityPlusStatus{Rest: 2}}, track.Site{
			Protocol: "dmr", Variant: "capacity_plus", Identity: id{Site: 1},
			Control: controls{{channel{Number: 2, Frequency: 460e6, Slot: 2}, true}}, Neighbours: neighbours{},
		}},
	} {
		tracker := track.Tracker{Channels: track.ChannelMap{1: 460e6}}
		play(&tracker, c.steps...)
		same(t, c.want, tracker.Site())
	}
}

func TestAnotherSiteStartsAfresh(t *testing.T) {
	for _, other := range []any{p25.RFSSStatus{System: 1, Site: 3}, p25.NetworkStatus{System: 2}, edacs.SiteID{Site: 2}} {
		var tracker track.Tracker
		updates := play(&tracker, p25.RFSSStatus{System: 1, Site: 2}, p25.IdentifierUpdate{}, p25.Patch{Patch: 1, Member: 2},
			p25.AffiliationResponse{Target: 1}, p25.GroupGrant{Group: 5}, other)
		wantUpdates(t, updates, "400ms start #1 group 5 on 0\n500ms end #1 group 5 on 0 after 0s")
		if n := len(tracker.Site().Bands) + len(tracker.Patches()) + len(tracker.Affiliations()); n > 0 {
			t.Errorf("%d things outlived %v", n, other)
		}
	}
}

func TestPatches(t *testing.T) {
	type members map[uint32][]uint32
	for _, c := range []struct {
		steps []any
		want  members
	}{
		{[]any{p25.Patch{Patch: 9, Member: 3, Member2: 3, Member3: 9}, p25.Patch{Patch: 9, Member: 2}}, members{9: {2, 3}}},
		{[]any{p25.Patch{Patch: 9, Member: 3, Member2: 4}, p25.PatchCancel{Patch: 9, Member: 3}}, members{9: {4}}},
		{[]any{p25.Patch{Patch: 9, Member: 3}, p25.PatchCancel{Patch: 9, Member: 3}}, members{}},
		{[]any{p25.HarrisPatch{Patch: 9, Member: 3, Active: true}, p25.HarrisPatch{Patch: 9, Target: 70, Individual: true, Active: true}}, members{9: {3, 70}}},
		{[]any{p25.HarrisPatch{Patch: 9, Member: 3, Active: true}, p25.HarrisPatch{Patch: 9}}, members{}},
		{[]any{edacs.Patch{Patch: 9, Member: 1}, edacs.Patch{Patch: 8, Member: 5}, 15 * time.Second, edacs.Patch{Patch: 9, Member: 2}, 15 * time.Second}, members{9: {2}}},
		{[]any{edacs.Patch{Patch: 9, Member: 1}, edacs.PatchCancel{Patch: 9}}, members{}},
		{[]any{motorola.Patch{Patch: 16, Member: 32}, motorola.Patch{Patch: 48, Member: 64}, motorola.PatchCancel{Patch: 32}}, members{48: {64}}},
	} {
		var tracker track.Tracker
		play(&tracker, c.steps...)
		got := members{}
		for _, p := range tracker.Patches() {
			got[p.ID] = append(p.Groups, p.Units...)
		}
		same(t, c.want, got)
	}
}

func TestAffiliations(t *testing.T) {
	var tracker track.Tracker
	play(&tracker, p25.AffiliationResponse{Target: 9, Group: 1}, 13*time.Hour,
		p25.AffiliationResponse{Target: 2, Group: 1}, p25.LocationResponse{Target: 2, Group: 5},
		p25.AffiliationResponse{Target: 3, Group: 1, Result: p25.ResultDenied},
		p25.AffiliationResponse{Target: 4, Group: 1}, p25.Deregistration{ID: 4})
	same(t, []track.Affiliation{{Unit: 2, Group: 5, Last: track.Time(13*time.Hour + 2*tick)}}, tracker.Affiliations())
}

func TestASiteAsListenersWriteIt(t *testing.T) {
	id := track.Identity{Network: 171, System: 42, Site: 9}
	for want, site := range map[string]track.Site{
		"|NAC|02A|WACN 000AB, system 02A, site 9":                   {Protocol: "p25", Code: 42, Identity: id},
		"Connect Plus|colour code|0|network 171, system 42, site 9": {Protocol: "dmr", Variant: "connect_plus", Identity: id},
		"800 MHz|||system 002A":                                     {Protocol: "motorola", Variant: "800", Identity: track.Identity{System: 42}},
	} {
		name, code := site.CodeText()
		same(t, want, site.VariantText()+"|"+name+"|"+code+"|"+site.Text(site.Protocol))
	}
}
