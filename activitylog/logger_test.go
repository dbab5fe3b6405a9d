package activitylog_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
)

var start = time.Date(2011, 9, 15, 5, 31, 12, 0, time.UTC)

type pointerTo[E any] interface {
	*E
	activitylog.Event
}

// logEvents logs events that are step apart.
func logEvents[E any, P pointerTo[E]](l *activitylog.Logger, step time.Duration, events []E) (entries []activitylog.Entry) {
	for i := range events {
		entries = l.Add(entries, time.Duration(i)*step, P(&events[i]))
	}
	return entries
}

// fromHex decodes lines that are separated by commas.
func fromHex[E any](t *testing.T, dec kit.Decoder[E], lines string) (events []E) {
	t.Helper()
	for line := range strings.SplitSeq(lines, ",") {
		var err error
		if events, err = dec.DecodeHex(events, line); err != nil {
			t.Fatal(err)
		}
	}
	return dec.Flush(events)
}

// overAir returns events as a Decoder gives them.
func overAir[E any](t testing.TB, enc kit.Encoder[E], dec kit.Decoder[E], events ...E) []E {
	t.Helper()
	bits, err := kit.Send(enc, events)
	if err != nil {
		t.Fatal(err)
	}
	return kit.Receive(dec, bits.Soft(nil))
}

// shown returns the display lines without their times, on one line.
func shown(entries []activitylog.Entry) string {
	var lines []string
	for _, e := range entries {
		_, line, _ := strings.Cut(e.Display(), "\t")
		lines = append(lines, strings.ReplaceAll(line, "\t", " "))
	}
	return strings.Join(lines, " | ")
}

func TestEDACSKinds(t *testing.T) {
	standard, extended := edacs.Link{Addressing: edacs.Standard}, edacs.Link{Addressing: edacs.Extended, ESK: edacs.UsualKey}
	for _, c := range []struct {
		link        edacs.Link
		words, want string
	}{
		{standard, "FD41102", "Site ID Site:2, Lcn:1"},
		{standard, "EE482FD", "TG Update Tid:05-155, Lcn:9, Sts:N"},
		{standard, "0909AFD 0689AFD", "First OSW | TG Grant Tid:05-155, Uid:4660, Lcn:9, Sts:N"},
		{standard, "EE4C07B", "I-Call Uid:123, Lcn:9, Sts:I"},
		{standard, "F44C07B F44C001", "First OSW | I-Call Uid:123, Lcn:9, Sts:DI"},
		{standard, "F17E801, EE482FD, 0909AFD 0689AFD", "Pat List Pid:765 | Pat Update Pid:765, Lcn:9, Sts:P | First OSW | Pat Grant Pid:765, Uid:4660, Lcn:9, Sts:P"},
		{standard, "0909AFD, FD411028C0", "First OSW | Receive Error"},
		{standard, "FC21240, EEF02FD", ""}, // an adjacent site, and a call that finds the system busy
		{extended, "5D07133 5D07133, 5C07EEB C3CC1C1, 5D07133 5D07133", "Site ID Site:243 | Site ID Site:243, Lcn:1"},
		{extended, "B840366 BA40B12", "First OSW | TG Grant Tid:870, Uid:264978, Lcn:2, Sts:D"},
		{extended, "5E700B5 4000522, B8500B5 BA304E8, 5E000B5 5E000B5, B8500B5 BA304E8",
			"First OSW | Pat List Pid:181 | First OSW | Pat Update Pid:181, Lcn:2, Sts:DP | First OSW | TG Update Tid:181, Lcn:2, Sts:D"},
	} {
		dec := &edacs.Decoder{Addressing: c.link.Addressing, ESK: c.link.ESK, FixESK: true}
		entries := logEvents(&activitylog.Logger{Start: start}, time.Second, fromHex(t, dec, c.words))
		if got := shown(entries); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.words, got, c.want)
		}
		if diff := survives(t, entries); diff != "" {
			t.Errorf("%s: %s", c.words, diff)
		}
	}
}

func logEDACS(t *testing.T, l activitylog.Logger, step time.Duration, messages ...edacs.Message) []activitylog.Entry {
	var events []edacs.Event
	for _, m := range messages {
		words, err := edacs.Marshal(edacs.Standard, m)
		if err != nil {
			t.Fatal(err)
		}
		events = append(events, fromHex(t, &edacs.Decoder{Addressing: edacs.Standard, FixESK: true}, words[0].String())...)
	}
	return logEvents(&l, step, events)
}

func TestEDACSStatuses(t *testing.T) {
	var got []string
	for i := range 8 {
		update := edacs.GroupUpdate{LCN: 1, Group: edacs.Group(i % 2), Emergency: i&2 != 0, Digital: i&4 != 0}
		e := logEDACS(t, activitylog.Logger{}, 0, edacs.Patch{Patch: 1}, update)[1]
		_, code, _ := strings.Cut(e.Display(), "Sts:")
		got = append(got, code+" "+e.Value(activitylog.Sts))
	}
	if diff := cmp.Diff([]string{
		"N Normal Talkgroup", "P Talkgroup Patch", "E Emergency", "EP Emergency Patch",
		"D Digital Talkgroup", "DP Digital Patch", "DE Digital Emergency", "DEP Digital Emergency Patch",
	}, got); diff != "" {
		t.Error(diff)
	}
}

func TestEDACSPatchesAgeOut(t *testing.T) {
	split, _ := afs.NewSplit(3, 4, 4)
	update := edacs.GroupUpdate{LCN: 1, Group: 273}
	got := shown(logEDACS(t, activitylog.Logger{AFS: split}, 16*time.Second, edacs.Patch{Patch: 273}, update, update))
	if want := "Pat List Pid:273 | Pat Update Pid:273, Lcn:1, Sts:P | TG Update Tid:1-0101, Lcn:1, Sts:N"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestMotorolaKinds(t *testing.T) {
	for words, want := range map[string]string{
		"308 G 01A7, 3E4 G 0650":             "First OSW | TG Grant Tid:1616, Uid:423, Lcn:996, Sts:N, Mod:A",
		"321 G 01A7, 3E4 G 0653":             "First OSW | Pat Grant Pid:1616, Uid:423, Lcn:996, Sts:P, Mod:D",
		"308 G 01A7, 3E4 G 0658":             "First OSW | TG Grant Tid:1616, Uid:423, Lcn:996, Sts:D, Mod:E",
		"12D I 5F5E, 2A9 G 87D0":             "First OSW | TG Grant Tid:34768, Uid:24414, Lcn:681, Sts:N, Mod:D",
		"3E4 G 0651, 3E4 G 0657, 3E4 G 0656": "TG Update Tid:1616, Lcn:996, Sts:A | Pat Update Pid:1616, Lcn:996, Sts:M | TG Update Tid:1616, Lcn:996",
		"308 I 0298, 2EA I 0449, 335 I 0444": "First OSW | Individual Uid:664, Uid:1097, Lcn:746 | I-Call Uid:1092, Lcn:821",
		"308 G 3004, 30B G 2BE3, 3E3 G 1FC4": "First OSW | System ID Sid:3004 | Control",
		"308 G 3004, 3E3 I 1FC4":             "First OSW | System ID Sid:3004",
		"32B I 0A04, 361 G 0000, 3E3 I 1FC4": "System ID Sid:0A04 | Site ID Site:2 | Control",
		"308 G 0653, 340 G 0123":             "First OSW | Pat List Pid:4656, Mid:1616",
		"308 G 0653, 30B G 2021":             "First OSW | Pat Cancel Pid:1616",
		"308 G 01A7, 3C0 G 309F, 3E4 G 0650": "First OSW | TG Update Tid:1616, Lcn:996, Sts:N",
		"AC0123456789ABCDEF012":              "Receive Error",
		"308 I 022A, 310 I 01D0, 30B G 2BE3": "",
	} {
		entries := logEvents(&activitylog.Logger{Start: start}, time.Second, fromHex(t, new(motorola.Decoder), words))
		if got := shown(entries); got != want {
			t.Errorf("%s:\n got %s\nwant %s", words, got, want)
		}
		if diff := survives(t, entries); diff != "" {
			t.Errorf("%s: %s", words, diff)
		}
	}
}

func TestMotorolaStatuses(t *testing.T) {
	var codes, names []string
	for status := range 16 {
		e := logEvents(new(activitylog.Logger), 0, fromHex(t, new(motorola.Decoder), fmt.Sprintf("3E4 G 065%X", status)))[0]
		if _, code, ok := strings.Cut(e.Display(), "Sts:"); ok {
			codes, names = append(codes, code), append(names, e.Value(activitylog.Sts))
		}
	}
	if got := strings.Join(codes, " "); got != "N A E P EP EG M D DA DE DP DEP DEG DM" {
		t.Error(got)
	}
	notes := string(testenv.Shared(t, "notes/activity-log-format.txt"))
	for i, code := range codes {
		if !strings.Contains(notes, "\n"+code+"\t("+names[i]+")") {
			t.Errorf("the format does not have %s as %s", code, names[i])
		}
	}
}

func TestTypeICallsHaveNoStatus(t *testing.T) {
	l := activitylog.Logger{Fleet: motorola.FleetMap{4: 2}}
	got := shown(logEvents(&l, 0, fromHex(t, new(motorola.Decoder), "3E4 G 8AD3")))
	if want := "TG Update Tid:35520, Lcn:996, Sts:N"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestP25Values(t *testing.T) {
	for _, c := range []struct {
		form    p25.Form
		message p25.Message
		want    string
	}{
		{p25.FormTSBK, p25.GroupGrant{Channel: 0x2114, Group: 2, Source: 3}, "GVCG Lcn:8468, Gad:2, Sad:3"},
		{p25.FormMBT, p25.GroupGrant{Channel: 1, Group: 2, Source: 3, Uplink: 4}, "GVCG LcnT:1, Gad:2, Sad:3, LcnR:4"},
		{p25.FormTSBK, p25.GroupUpdate{Channel: 1, Group: 2, Channel2: 3, Group2: 4}, "GVCGU Lcn:1, Gad:2, Lcn:3, Gad:4"},
		{p25.FormTSBK, p25.GroupUpdateExplicit{Channel: 1, Uplink: 2, Group: 3}, "GVCGUE LcnT:1, LcnR:2, Gad:3"},
		{p25.FormTSBK, p25.UnitGrant{Channel: 1, Target: 2, Source: 3}, "UTUVCG Lcn:1, Tad:2, Sad:3"},
		{p25.FormMBT, p25.UnitUpdate{Channel: 1, Target: 2, Source: 3, Uplink: 4}, "UTUVCGUE LcnT:1, Tad:2, Sad:3, LcnR:4"},
		{p25.FormMBT, p25.UnitAnswerRequest{Target: 1, Source: 2}, "UTUARE Tad:1, Src:2"},
		{p25.FormTSBK, p25.RFSSStatus{System: 0xD5, RFSS: 5, Site: 9, Channel: 1}, "RSB Sid:0D5, Sub:5, Site:9, Lcn:1"},
		{p25.FormMBT, p25.NetworkStatus{WACN: 0xBEE00, System: 0x14C, Channel: 1, Uplink: 2}, "NSBE Wacn:BEE00, Sid:14C, LcnT:1, LcnR:2"},
		{p25.FormTSBK, p25.IdentifierUpdate{Identifier: 1, Bandwidth: 100, Plus: true, Offset: 120, Spacing: 50, Base: 7}, "IU NonVU Iden:1, Bw:100, Tofs:376, Csp:50, Bfrq:7"},
		{p25.FormTSBK, p25.IdentifierUpdateVU{Bandwidth: 5, Plus: true, Offset: 1}, "IU ForVU Iden:0, Bw:5, Tofs:8193, Csp:0, Bfrq:0"},
		{p25.FormTSBK, p25.PatchGrant{Channel: 1, Group: 2, Source: 3}, "MPVCG Lcn:1, Gad:2, Sad:3"},
		{p25.FormTSBK, p25.SyncBroadcast{}, ""},
		{p25.FormTDULC, p25.GroupVoice{}, ""},
	} {
		events := overAir(t, new(p25.Encoder), new(p25.Decoder), p25.Event{Message: c.message, Link: p25.Link{Form: c.form}})
		if got := shown(logEvents(new(activitylog.Logger), 0, events)); got != c.want {
			t.Errorf("%v:\n got %s\nwant %s", c.message, got, c.want)
		}
	}
	// The protected bit is set in the first, and the CRC is wrong in the second.
	if got := shown(logEvents(new(activitylog.Logger), 0, fromHex(t, new(p25.Decoder), "FC00003E94014A20FC60, BC00003E94014A20FC60E285"))); got != "Receive Error" {
		t.Errorf("got %s", got)
	}
}

func TestDMRKinds(t *testing.T) {
	on := dmr.Assignment{Channel: 7, Slot: 1, Emergency: true}
	site, _ := dmr.NewSiteID(dmr.ModelSmall, 3, 4)
	for _, c := range []struct {
		kind    dmr.Kind
		message dmr.Message
		want    string
	}{
		{dmr.KindVoiceHeader, dmr.GroupVoice{Group: 1, Source: 2}, "TG Start Tid:1, Uid:2, Sts:N, Slot:2"},
		{dmr.KindTerminator, dmr.UnitVoice{Target: 1, Source: 2, Options: dmr.Options{Encrypted: true}}, "I-Call End Tad:1, Sad:2, Sts:X, Slot:2"},
		{0, dmr.GroupGrant{Assignment: on, Group: 1, Source: 2}, "TG Grant Tid:1, Uid:2, Lcn:7, Sts:E, Slot:1"},
		{0, dmr.ConnectPlusUnitGrant{Repeater: 3, Slot: 2, Target: 1, Source: 2}, "Individual Tad:1, Sad:2, Lcn:3, Slot:2"},
		{0, dmr.UnitDataGrant{Assignment: on, Target: 1, Source: 2}, "Data Grant Tad:1, Sad:2, Lcn:7, Slot:1"},
		{0, dmr.Aloha{Control: dmr.Control{System: site}}, "Site ID Net:3, Site:4"},
		{0, dmr.AdjacentSite{Adjacent: site, Channel: 9}, "Adjacent Net:3, Site:4, Lcn:9"},
		{0, dmr.GroupUpdate{Channel: 7, Group: 1, Group2: 2}, "TG Update Tid:1, Tid:2, Lcn:7"},
		{0, dmr.AdvantageUpdate{Channel: 7, Group: 1, Group2: 2, Group3: 3, Group4: 4}, "TG Update Tid:1, Tid:2, Lcn:7, Tid:3, Tid:4"},
		{0, dmr.GroupGrant{
			Assignment: dmr.Assignment{Channel: dmr.AbsoluteChannel, Slot: 2}, Group: 1, Source: 2,
			Absolute: dmr.Absolute{Downlink: 450_000_000},
		}, "TG Grant Tid:1, Uid:2, Lcn:4095, Sts:N, Slot:2"},
		{0, dmr.Preamble{}, ""},
	} {
		blocks, err := dmr.Marshal(c.kind, c.message)
		if err != nil {
			t.Fatal(err)
		}
		var dec dmr.Decoder
		events := dec.Flush(dec.DecodeBurst(nil, dmr.EncodeBurst(blocks[0], dmr.Link{ColourCode: 1}), 2))
		if got := shown(logEvents(new(activitylog.Logger), 0, events)); got != c.want {
			t.Errorf("%v:\n got %s\nwant %s", c.message, got, c.want)
		}
	}
}
