package activitylog_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

func logP25(t *testing.T, sent ...p25.Event) []activitylog.Entry {
	t.Helper()
	heard, err := p25test.Heard(sent)
	if err != nil {
		t.Fatal(err)
	}
	return logEvents(&activitylog.Logger{Start: start}, step, heard)
}

// Other programs find entries by these names, so none may change.
func TestP25KindNames(t *testing.T) {
	const want = `
00 GVCG Group Voice Channel Grant; GVCG Group Voice Channel Grant Explicit
02 GVCGU Group Voice Channel Grant Update
03 GVCGUE Group Voice Channel Grant Update Explicit
04 UTUVCG Unit To Unit Voice Channel Grant; UTUVCGE Unit To Unit Voice Channel Grant Extended
05 UTUAR Unit To Unit Answer Request; UTUARE Unit To Unit Answer Request Extended
06 UTUVCGU Unit To Unit Voice Channel Grant Update; UTUVCGUE Unit To Unit Voice Channel Grant Update Extended
08 TIVCG Telephone Voice Channel Grant
09 TIVCGU Telephone Voice Channel Grant Update
0A TIAR Telephone Interconnect Answer Request
10 IDCG Individual Data Channel Grant
11 GDCG Group Data Channel Grant
12 GDCA Group Data Channel Announcement
13 GDCAE Group Data Channel Announcement Explicit
14 SDCG SNDCP Data Channel Grant
15 SDPR SNDCP Data Page Request
16 SDCAE SNDCP Data Channel Announcement Explicit
18 SU Status Update
1A SQ Status Query
1C MU Message Update
1D RUMC Radio Unit Monitor Command
1F CA Call Alert
20 ARF Acknowledge Response FNE
21 QR Queued Response
24 EFC Extended Function Command
27 DR Deny Response
28 GAR Group Affiliation Response
29 SCCBE Secondary Control Channel Broadcast Explicit
2A GAQ Group Affiliation Query
2B LRR Location Registration Response
2C URR Unit Registration Response
2D URC Unit Registration Command
2E AC Authentication Command
2F DRA De-Registration Acknowledge
34 IU ForVU Identifier Update for VHF/UHF Bands
35 TDA Time and Date Announcement
36 RAC Roaming Address Command
37 RAU Roaming Address Update
38 SSB System Service Broadcast
39 SCCB Secondary Control Channel Broadcast
3A RSB RFSS Status Broadcast; RSBE RFSS Status Broadcast Extended
3B NSB Network Status Broadcast; NSBE Network Status Broadcast Extended
3C ASB Adjacent Status Broadcast
3D IU NonVU Identifier Update for non-VHF/UHF Bands
3E PPB Protection Parameter Broadcast
3F PPU Protection Parameter Update`
	var got strings.Builder
	for opcode := range byte(64) {
		single := p25.Event{Message: p25.Parse(p25.FormTSBK, []byte{opcode, 11: 0}), Link: p25.Link{Form: p25.FormTSBK}}
		multiple := p25.Event{Message: p25.Parse(p25.FormMBT, []byte{0x37, 0xFD, 6: 0x82, opcode, 35: 0}), Link: p25.Link{Form: p25.FormMBT}}
		entries := logP25(t, single, multiple)
		for i, e := range entries {
			switch {
			case i == 0:
				fmt.Fprintf(&got, "\n%02X %s %s", opcode, e.Kind.Short, e.Kind.Long)
			case e.Kind != entries[0].Kind:
				fmt.Fprintf(&got, "; %s %s", e.Kind.Short, e.Kind.Long)
			}
		}
	}
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}

func TestP25Extensions(t *testing.T) {
	for _, c := range []struct {
		form    p25.Form
		message p25.Message
		want    string
	}{
		{p25.FormTSBK, p25.PatchGrant{Channel: 1, Group: 2, Source: 3}, "Motorola Patch Voice Channel Grant: MPVCG Lcn:1, Gad:2, Sad:3"},
		{p25.FormTSBK, p25.PatchUpdate{Channel: 1, Group: 2, Channel2: 3, Group2: 4}, "Motorola Patch Voice Channel Grant Update: MPVCGU Lcn:1, Gad:2, Lcn:3, Gad:4"},
		{p25.FormHDU, p25.VoiceHeader{Group: 2}, "Voice Header: VH Gad:2"},
		{p25.FormFACCH, p25.VoiceHeader{Group: 2, Source: 3}, "Voice Header: VH Gad:2, Sad:3"},
		{p25.FormLC, p25.GroupVoice{Group: 2, Source: 3}, "Group Voice Channel User: GVCU Gad:2, Sad:3"},
		{p25.FormSACCH, p25.PatchVoice{Group: 2, Source: 3}, "Motorola Patch Voice Channel User: MPVCU Gad:2, Sad:3"},
		{p25.FormLC, p25.UnitVoice{Target: 2, Source: 3}, "Unit To Unit Voice Channel User: UTUVCU Tad:2, Sad:3"},
		{p25.FormLC, p25.TelephoneVoice{Target: 2}, "Telephone Voice Channel User: TIVCU Tad:2"},
		{p25.FormTDULC, p25.CallTermination{Source: 3}, "Call Termination: CT Sad:3"},
		{p25.FormInbound, p25.GroupRequest{Group: 2, Source: 3}, "Inbound Group Voice Request: IGVR Gad:2, Sad:3"},
		{p25.FormInbound, p25.UnitRequest{Target: 2, Source: 3}, "Inbound Unit To Unit Voice Request: IUVR Tad:2, Sad:3"},
		{p25.FormInbound, p25.AffiliationRequest{Group: 2, Source: 3}, "Inbound Group Affiliation Request: IGAR Gad:2, Sad:3"},
		{p25.FormInbound, p25.EmergencyAlarm{Group: 2, Source: 3}, "Inbound Emergency Alarm: IEA Gad:2, Sad:3"},
		{p25.FormInbound, p25.CallAlert{Target: 2, Source: 3}, "Inbound Signalling Packet: ISP Sad:3"},

		// A message that means what a TSBK means has its kind.
		{p25.FormLCCH, p25.GroupGrant{Channel: 1, Group: 2, Source: 3}, "Group Voice Channel Grant: GVCG Lcn:1, Gad:2, Sad:3"},
		{p25.FormLCCH, p25.GroupGrant{Channel: 1, Group: 2, Source: 3, Uplink: 4}, "Group Voice Channel Grant Explicit: GVCG LcnT:1, Gad:2, Sad:3, LcnR:4"},
		{p25.FormTDULC, p25.RFSSStatus{RFSS: 2, Site: 7, Channel: 1, Explicit: true}, "RFSS Status Broadcast: RSB Sub:2, Site:7, Lcn:1"},
	} {
		entries := logP25(t, p25.Event{Message: c.message, Link: p25.Link{Form: c.form}})
		if len(entries) != 1 || entries[0].Kind.Long+": "+shown(entries) != c.want {
			t.Errorf("%v:\n got %v\nwant %s", c.message, entries, c.want)
		}
		if diff := survives(t, entries); diff != "" {
			t.Errorf("%v: %s", c.message, diff)
		}
	}
}

func TestPhase2AndInboundSurviveTheFile(t *testing.T) {
	testenv.CheckN(t, 10, prop.ForAllNoShrink(func(tdma, inbound []p25.Event) string {
		return survives(t, logP25(t, tdma...)) + survives(t, logP25(t, inbound...))
	}, gen.OneGenOf(gen.SliceOfN(30, p25test.TDMAEvent()), p25test.TDMACall(5)), gen.SliceOfN(10, p25test.InboundEvent())))
}

func TestFaultyP25DataFieldsAreRefused(t *testing.T) {
	for _, data := range []string{"00,0/LC/00", "00,1/LC/000000000064000007", "00,3/FACCH/7C0000000000000000000000000000000000CA7", "00,0/4V/00", "00,LC/00"} {
		if _, err := new(activitylog.Decoder).Decode(nil, activitylog.Entry{Protocol: activitylog.P25, Data: data}); err == nil {
			t.Errorf("%q is taken", data)
		}
	}
}
