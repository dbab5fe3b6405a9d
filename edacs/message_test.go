package edacs_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

const (
	std = edacs.Standard
	ea  = edacs.Extended
)

type vector struct {
	addressing edacs.Addressing
	words      []edacs.Word
	want       edacs.Message
}

func words(w ...edacs.Word) []edacs.Word { return w }

// heardOnAir are words from real systems, with the meaning that their sources give.
var heardOnAir = []vector{
	{ea, words(0xFC07EEB, 0x63CC1C1), edacs.SystemInfo{System: 0x7EEB, LCN: 1}},
	{ea, words(0xFC07EEB, 0x63CC1C2), edacs.SystemInfo{System: 0x7EEB, LCN: 2}},
	{ea, words(0xFC00000, 0x600C1CA), edacs.SystemInfo{LCN: 10}},
	{ea, words(0x1840366, 0x1A40B12), edacs.GroupGrant{LCN: 2, Group: 870, Source: 264978, Digital: true, TransmissionTrunked: true}},
	{ea, words(0x1860463, 0x1A304E8), edacs.GroupGrant{LCN: 3, Group: 1123, Source: 197864, Digital: true, TransmissionTrunked: true}},
	{ea, words(0x1880463, 0x1A304E8), edacs.GroupGrant{LCN: 4, Group: 1123, Source: 197864, Digital: true, TransmissionTrunked: true}},
	{ea, words(0x1850463, 0x1A304E8), edacs.GroupUpdate{LCN: 2, Group: 1123, Source: 197864, Digital: true, TransmissionTrunked: true}},
	{ea, words(0x1870463, 0x1A304E8), edacs.GroupUpdate{LCN: 3, Group: 1123, Source: 197864, Digital: true, TransmissionTrunked: true}},
	{ea, words(0x1890463, 0x1A304E8), edacs.GroupUpdate{LCN: 4, Group: 1123, Source: 197864, Digital: true, TransmissionTrunked: true}},
	{ea, words(0x1835741, 0x1A42A1B), edacs.GroupUpdate{LCN: 1, Group: 22337, Source: 272923, Digital: true, TransmissionTrunked: true}},
	{ea, words(0x18B0128, 0x1A0116D), edacs.GroupUpdate{LCN: 5, Group: 296, Source: 4461, Digital: true, TransmissionTrunked: true}},
	{ea, words(0xFD07133, 0xFD07133), edacs.SiteID{Site: 243, Area: 9}},
	{ea, words(0xFD60121, 0xFD60121), edacs.SiteID{Site: 1, Area: 9}},
	{ea, words(0xF8821DB, 0xF8821DB), edacs.AdjacentSite{Site: 219, Index: 1, LCN: 2}},
	{ea, words(0xF8811DB, 0xF8811DB), edacs.AdjacentSite{Site: 219, Index: 1, LCN: 1}},
	{ea, words(0xFE700B5, 0xE000522), edacs.Patch{Patch: 181, Member: 1314, Options: 7, Number: 28}},
	{ea, words(0xFE70055, 0x780019A), edacs.Patch{Patch: 85, Member: 410, Options: 7, Number: 15}},
	{ea, words(0xFE7008A, 0x1800238), edacs.Patch{Patch: 138, Member: 568, Options: 7, Number: 3}},
	{ea, words(0xFE70051, 0x4800483), edacs.Patch{Patch: 81, Member: 1155, Options: 7, Number: 9}},
	{ea, words(0xFE70051, 0x4800482), edacs.Patch{Patch: 81, Member: 1154, Options: 7, Number: 9}},
	{ea, words(0xFE00051, 0xFE00051), edacs.PatchCancel{Patch: 81}},
	{ea, words(0xFE00045, 0xFE00045), edacs.PatchCancel{Patch: 69}},
	{ea, words(0xFB820C7, 0x00020C7), edacs.UnitControl{Target: 8391, Action: edacs.ActionDisable}},
	{ea, words(0xFBD1C4D, 0x0051C4D), edacs.UnitControl{Target: 334925, Action: edacs.ActionDisable}},
	{ea, words(0xF802180, 0), edacs.TestCall{ControlLCN: 1, WorkingLCN: 3}},
	{std, words(0xFD41102), edacs.SiteID{Site: 2, LCN: 1, Home: true}},
	{std, words(0xEE482FD), edacs.GroupUpdate{LCN: 9, Group: 765, TransmissionTrunked: true}},
	{std, words(0xFC21240), edacs.AdjacentSite{Site: 4, Index: 1, LCN: 1}},
	{std, words(0xFC21430), edacs.AdjacentSite{Site: 3, Index: 2, LCN: 1}},
	{std, words(0xFC20400), edacs.AdjacentSite{Index: 2}},
	{std, words(0xFC40003), edacs.SiteOptions{Data: 3}},
	{std, words(0xFC8FFFF), edacs.RegroupPlans{Resident: 0xFF, Active: 0xFF}},
	{std, words(0xFC9FFFF), edacs.RegroupPlans{Bank: 1, Resident: 0xFF, Active: 0xFF}},
	{std, words(0xFCE451E), edacs.UnitControl{Target: 1310, Action: edacs.ActionCorruptPersonality}},
}

// constructed are words for the layouts that no capture shows. They are put
// together with shifts, apart from the tags that they test.
var constructed = []vector{
	{std, words(0x0909AFD, 0x0689AFD), edacs.GroupGrant{LCN: 9, Group: 765, Source: 4660, TransmissionTrunked: true}},
	{std, words(3<<25|3<<12|1500, 3<<25|1<<17|3<<12|1500), edacs.GroupGrant{LCN: 3, Group: 1500, Source: 1, Digital: true, Emergency: true}},
	{std, words(5<<25|1<<23|5<<20|3<<15|77, 5<<25|1<<23|2<<20|3<<15|77), edacs.GroupDataGrant{LCN: 3, Group: 77, Port: 42, FromRadio: true}},
	{std, words(5<<25|1<<24|3<<15|1<<14|9000, 5<<25|1<<24|1<<20|3<<15|1<<14|9000), edacs.UnitDataGrant{LCN: 3, Target: 9000, Port: 1, Individual: true}},
	{std, words(6<<25 | 1500<<14 | 9000), edacs.Affiliation{Group: 1500, Source: 9000}},
	{std, words(7<<25 | 248<<14 | 9000), edacs.UnitStatus{Target: 9000, Status: edacs.StatusRequest}},
	{std, words(7<<25 | 1<<22 | 2<<20 | 17<<15 | 1500), edacs.GroupTelephoneGrant{LCN: 17, Group: 1500, MTC: 2}},
	{std, words(7<<25 | 1<<22 | 2<<20 | 17<<15 | 1<<14 | 9000), edacs.UnitTelephoneGrant{LCN: 17, Target: 9000, MTC: 2}},
	{std, words(7<<25 | 3<<22 | 1<<20 | 17<<15 | 1<<13 | 1500), edacs.GroupUpdate{LCN: 17, Group: 1500, Digital: true, Emergency: true}},
	{std, words(7<<25 | 3<<22 | 1<<21 | 17<<15 | 1<<14 | 9000), edacs.UnitUpdate{LCN: 17, Target: 9000, TransmissionTrunked: true}},
	{std, words(7<<25 | 4<<22 | 2033<<11 | 1500), edacs.Patch{Patch: 2033, Member: 1500}},
	{std, words(7<<25|5<<22|17<<15|1<<14|9000, 7<<25|5<<22|17<<15|1<<14|8200), edacs.UnitGrant{LCN: 17, Target: 9000, Source: 8200, Digital: true}},
	{std, words(7<<25 | 6<<22 | 1<<19 | 17<<14 | 9000), edacs.ConsoleUnkey{LCN: 17, Target: 9000, Drop: true}},
	{std, words(0x3F<<22 | 5<<14 | 9000), edacs.RegroupCancel{Target: 9000, Knob: 5}},
	{std, words(0x3F<<22 | 3<<17 | 17<<12 | 2500), edacs.ChannelConfig{LCN: 17, Channel: 2500}},
	{std, words(0x3F<<22 | 5<<17 | 17<<12 | 1500), edacs.AuxiliaryControl{LCN: 17, Group: 1500}},
	{std, words(0x3F<<22 | 6<<17 | 17<<12 | 19<<7), edacs.TestCall{ControlLCN: 17, WorkingLCN: 19}},
	{std, words(0x3F<<22 | 8<<17 | 5<<9 | 1<<7 | 1<<5 | 19), edacs.SiteID{Site: 19, Priority: 5, SingleChannel: true, Auxiliary: true}},
	{std, words(0x3F<<22|15<<17|17<<12|1<<10|9000&127, 0x3F<<22|15<<17|17<<12|1<<10|9000>>7<<1), edacs.AllCall{LCN: 17, Source: 9000, Update: true}},
	{std, words(0x3F<<22|16<<17|5<<14|9000, 0x7F<<21|9<<17|3<<15|6<<12|1500), edacs.Regroup{Target: 9000, Group: 1500, FleetBits: 5, Plan: 9, Kind: edacs.RegroupOptional, Knob: 6}},
	{std, words(4 << 25), edacs.Unknown{First: 4 << 25}},
	{ea, words(1<<23|17<<17|40000, 1<<23|600000), edacs.TDMAGroupGrant{LCN: 17, Group: 40000, Source: 600000}},
	{ea, words(2<<23|17<<17|40000, 2<<23|600000), edacs.GroupDataGrant{LCN: 17, Group: 40000, Source: 600000}},
	{ea, words(6<<23|29<<17|40000, 6<<23|1<<20|600000), edacs.GroupGrant{LCN: edacs.LCNQueued, Group: 40000, Source: 600000, Emergency: true}},
	{ea, words(0x10<<23|1<<21|700000, 17<<20|600000), edacs.UnitGrant{LCN: 17, Target: 700000, Source: 600000, Digital: true}},
	{ea, words(0x10<<23|1<<20|700000, 17<<20|600000), edacs.UnitUpdate{LCN: 17, Target: 700000, Source: 600000}},
	{ea, words(0x12<<23, 17<<20|600000), edacs.ChannelGrant{LCN: 17, Source: 600000}},
	{ea, words(0x16<<23|17<<17|1<<16, 600000), edacs.AllCall{LCN: 17, Source: 600000, Digital: true}},
	{ea, words(0x19<<23|40000, 600000), edacs.Affiliation{Group: 40000, Source: 600000}},
	{ea, words(0x1F4<<19|200, 600000), edacs.UnitStatus{Target: 600000, Status: 200}},
	{ea, words(0x1F7<<19, 3<<26|600000), edacs.UnitControl{Target: 600000, Action: edacs.ActionEnable}},
	{ea, words(0x1FB<<19|0x8142, 1<<16|0x2418), edacs.RegroupPlans{Resident: 0x81, Active: 0x42, Bank2: 1, Resident2: 0x24, Active2: 0x18}},
	{ea, words(0x1FD<<19, 0), edacs.SerialRequest{}},
	{ea, words(0x1FF<<19, 5), edacs.Unknown{First: 0x1FF << 19, Second: 5}},
}

func TestWordsHeardOnAir(t *testing.T) {
	for _, v := range heardOnAir {
		if diff := cmp.Diff(v.want, edacs.Parse(v.addressing, v.words...), cmpopts.IgnoreTypes(edacs.Spare{})); diff != "" {
			t.Errorf("%v: %s", v.words, diff)
		}
	}
}

func TestEveryPublishedMessageIsAVector(t *testing.T) {
	for _, row := range testenv.SharedTable(t, "vectors/edacs-ea-messages.tsv") {
		if !slices.ContainsFunc(heardOnAir, func(v vector) bool {
			return v.words[0].String() == row[0] && (row[1] == "-" || v.words[1].String() == row[1])
		}) {
			t.Errorf("%v is not tested", row)
		}
	}
}

func TestAPatchNeedsNoOptions(t *testing.T) {
	got, err := edacs.Marshal(ea, edacs.Patch{Patch: 181, Member: 1314, Number: 28})
	if want := words(0xFE700B5, 0xE000522); !slices.Equal(got, want) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
}

func TestConstructedWords(t *testing.T) {
	for _, v := range constructed {
		if diff := cmp.Diff(v.want, edacs.Parse(v.addressing, v.words...)); diff != "" {
			t.Errorf("%v: %s", v.words, diff)
		}
		if got, err := edacs.Marshal(v.addressing, v.want); err != nil || !slices.Equal(got, v.words) {
			t.Errorf("%v: got %v, %v; want %v", v.want, got, err, v.words)
		}
	}
}

func everyBitSurvives(a edacs.Addressing, first, second edacs.Word) bool {
	sent := words(first, second)[:edacs.Length(a, first)]
	back, err := edacs.Marshal(a, edacs.Parse(a, sent...))
	return err == nil && slices.Equal(back, sent)
}

func TestEveryBitSurvivesParse(t *testing.T) {
	testenv.CheckN(t, 5000, prop.ForAll(func(a uint8, prefix, first, second edacs.Word) bool {
		return everyBitSurvives(edacs.Addressing(a), prefix|first, second)
	}, gen.UInt8Range(0, 2), gen.OneConstOf(edacs.Word(0), edacs.Word(0xF800000)), anyWord, anyWord))
}

func FuzzParse(f *testing.F) {
	f.Add(uint8(2), uint32(0x1840366), uint32(0x1A40B12))
	f.Fuzz(func(t *testing.T, a uint8, first, second uint32) {
		if !everyBitSurvives(edacs.Addressing(a), edacs.Word(first&0xFFFFFFF), edacs.Word(second&0xFFFFFFF)) {
			t.Error("the words changed")
		}
	})
}

func TestMarshalNamesTheCause(t *testing.T) {
	for _, c := range []struct {
		addressing edacs.Addressing
		m          edacs.Message
		want       string
	}{
		{std, edacs.GroupGrant{Group: 2048}, "group 2048 does not fit in 11 bits"},
		{ea, edacs.GroupGrant{LCN: 32}, "lcn 32 does not fit in 5 bits"},
		{std, edacs.GroupUpdate{Source: 1}, "source cannot be 1"},
		{std, edacs.SystemInfo{}, "system_info with standard addressing"},
		{std, edacs.Affiliation{Spare: edacs.Spare{0x01}}, "overlaps a field"},
		{std, edacs.Affiliation{Spare: edacs.Spare{6: 1}}, "it has one word"},
		{ea, edacs.Patch{Options: 2}, "options cannot be 2"},
		{ea, edacs.Orphan{Word: 1 << 28}, "does not fit"},
		{ea, nil, "no message"},
	} {
		if _, err := edacs.Marshal(c.addressing, c.m); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v, want %q", c.m, err, c.want)
		}
	}
}
