package dmr_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// checkLayout holds the block, without its check, to the message in both directions.
func checkLayout(t *testing.T, from dmr.Origin, kind dmr.Kind, hex, want string) {
	t.Helper()
	hex = strings.ReplaceAll(hex, " ", "")
	m := dmr.Parse(from, blockOf(t, kind, hex))
	if m.String() != want {
		t.Errorf("%s:\n got %v\nwant %s", hex, m, want)
	}
	if blocks, err := dmr.Marshal(kind, m); err != nil || !strings.HasPrefix(blocks[0].String(), hex) {
		t.Errorf("%s marshals as %v, %v", hex, blocks, err)
	}
}

func TestBlocksOthersHaveDecoded(t *testing.T) {
	const site = "system={model=large network=1 site=1} "
	for _, c := range []struct {
		kind      dmr.Kind
		hex, want string
	}{
		{dmr.KindVoiceHeader, "000000004C4F21E88F274C5C", "group_voice group=19535 source=2222223"},
		{dmr.KindTerminator, "000000004C4F21E88F284353", "group_voice group=19535 source=2222223"},
		{dmr.KindVoiceHeader, "03000000270630B43C5DCFC1", "unit_voice target=9990 source=3191868"},
		{dmr.KindVoiceHeader, "07100000520904520A", "capacity_plus_unit_voice target=21001 source=21002 rest=4"},
		{dmr.KindCSBK, "81060405070C0D000002A7C7", "connect_plus_neighbours sites=[4 5 7 12 13] spare=00000000000000000002"},
		{dmr.KindCSBK, "BD00800900238B27FD79E1B7", "preamble target=9099 source=2620793 data_follows blocks=9"},
		{dmr.KindCSBK, "BE10E4000080205209009903", "capacity_plus_status rest=4 slot=2 first last data=00008020520900"},
		{dmr.KindCSBK, "99100900F68405000000", "aloha " + site + "category=1 register backoff=6 version=2 networked function=0 wait=7 vendor=16"},
		{dmr.KindCSBK, "A8003420B68407C00025", "adjacent_site adjacent={model=large network=1 site=5} channel=37 " + site +
			"category=3 register backoff=6 status_known networked priority=0 adjacent_priority=0"},
		{dmr.KindShortLC, "108004DA3", "activity_update activity1=none hash1=0 activity2=group_voice hash2=77"},
		{dmr.KindShortLC, "A0AB06073", "connect_plus_site network=171 site=6"},
		{dmr.KindShortLC, "F1004081C", "capacity_plus_site site=1 rest=4"},
		{dmr.KindShortLC, "2002601FB", "site_parameters system={model=tiny network=1 site=1} register counter=1"},
		{dmr.KindDataHeader, "024600270630B43C86406C4B", "packet_header target=9990 source=3191868 sap=ip blocks=6 pad_bytes=6 full_message sequence=4 fragment=0"},
		{dmr.KindDataHeader, "0DA300270630B43C05303AFD", "short_data_header target=9990 source=3191868 sap=short_data encoding=1 blocks=3 pad_bits=48 full_message"},
	} {
		checkLayout(t, dmr.Repeater, c.kind, c.hex, c.want)
	}
	if hash := dmr.Address(19535).Hash(); hash != 0x4D {
		t.Errorf("hash %X", hash)
	}
}

// No capture of these is at hand, so each block was put together from the layout tables.
func TestLayouts(t *testing.T) {
	const (
		parties, units, group = " 000102 000304", "target=258 source=772", "group=258 source=772"
		control               = "system={model=small network=1 site=2} category=3 register backoff=4"
	)
	for hex, want := range map[string]string{
		"8400 8300" + parties:       "unit_request " + units + " emergency priority=3",
		"8500 4021" + parties:       "unit_answer " + units + " answer=33 encrypted",
		"8700 0022 00003B 000044":   "channel_timing opcode=2 sync_age=1 generation=2 leader=3 new_leader leader_dynamic=1 sender=4 sender_dynamic=2",
		"A600 8421" + parties:       "refusal target=772 source=258 opcode=4 reason=33 extra_info source_type=0",
		"9F10 0000" + parties:       "call_alert " + units,
		"A010 0000" + parties:       "call_alert " + units + " acknowledges",
		"A410 00FF" + parties:       "radio_check " + units + " function=127 answer",
		"A710 0000" + parties:       "emergency_alarm " + units,
		"9C00 036E" + parties:       "ahoy service=registration target=258 to_group source=772 options=1 flag appended=2",
		"9E00 0211" + parties:       "ackvitation service=group_voice " + units + " options=1 appended=1",
		"9F00 0527" + parties:       "request service=status " + units + " options=2 proxy detail=2",
		"A000 02C4" + parties:       "acknowledge reason=registered " + units + " info=1",
		"A300 0140" + parties:       "acknowledge reason=queued_for_resource " + units + " info=0 traffic inbound",
		"AA00 0002" + parties:       "maintenance action=1 " + units,
		"AE00 0151" + parties:       "clear channel=21 target=258 to_group source=772",
		"AF00 0005" + parties:       "protect action=2 target=258 to_group source=772",
		"B000 0152" + parties:       "unit_grant channel=21 slot=1 emergency " + units,
		"B100 015C" + parties:       "group_grant channel=21 slot=2 " + group + " late_entry",
		"B200 0151" + parties:       "group_grant channel=21 slot=1 offset_timing " + group + " broadcast",
		"B300 0154" + parties:       "unit_data_grant channel=21 slot=1 " + units + " high_rate",
		"B400 0158" + parties:       "group_data_grant channel=21 slot=2 " + group,
		"B500 0150" + parties:       "unit_grant channel=21 slot=1 " + units + " duplex",
		"B600 0150" + parties:       "unit_data_grant channel=21 slot=1 " + units + " duplex",
		"B700 0150" + parties:       "unit_data_grant channel=21 slot=1 " + units + " multiple",
		"B800 0150" + parties:       "group_data_grant channel=21 slot=1 " + group + " multiple",
		"B900 0060 14 0015 000304":  "move channel=21 target=772 mask=24 register backoff=4",
		"A800 0009 34 408B 015016":  "control_channels channel=21 colour_code=1 channel2=22 colour_code2=2 withdrawn2",
		"A800 0804 54 408B 003004":  "call_timers emergency_timer=1 packet_timer=2 radio_timer=3 line_timer=4",
		"A800 1D30 B4 408B 1885C8":  "local_time month=12 day=20 weekday=4 hour=3 minute=4 second=11 offset_hours=2 offset_quarters=2 offset_negative",
		"A800 2004 54 408B 000304":  "mass_registration target=772 mask=2 window=1",
		"A800 3800 34 408B 000304":  "announcement kind=7 first=1 second=772",
		"A110 0150" + parties:       "group_update channel=21 group=258 group2=772",
		"A210 015 00402 016 00C04":  "advantage_update channel=21 group=1 group2=2 channel2=22 group3=3 group4=4",
		"BD10 C002 00 0102 04 0304": "capacity_plus_preamble target=258 to_group source=772 rest=4 data_follows remaining=2",
		"BB10 030A 2435 00000000":   "capacity_plus_neighbours site=1 rest=3 count=2 sites=[2 3 0 0 0 0] rests=[4 5 0 0 0 0]",
		"AA10 00 0102 0506 000000":  "capacity_plus_window target=258 window=5 superframe=6 grant",
		"8306 000304 000102 3802":   "connect_plus_group_grant repeater=3 slot=2 " + group,
		"8306 000304 000102 3003":   "connect_plus_unit_grant repeater=3 slot=1 " + units,
		"8606 000102 38 00000000":   "connect_plus_data_grant repeater=3 slot=2 target=258",
		"8C06 000102 0000000000":    "connect_plus_end target=258",
		"9206 000304 000102 0000":   "connect_plus_registration " + units + " response",
		"9806 000304 000102 0000":   "connect_plus_affiliation " + group,
		"B177 0150" + parties:       "unknown data=B1770150000102000304",
	} {
		if strings.HasPrefix(hex, "A800") {
			want += " " + control
		}
		checkLayout(t, dmr.Repeater, dmr.KindCSBK, hex, want)
	}
	checkLayout(t, dmr.Radio, dmr.KindCSBK, "B800 0000"+parties, "activation "+units)
	checkLayout(t, dmr.Radio, dmr.KindPIHeader, "24 10 07 00000100 000102", "pi_header algorithm=36 vendor=16 key=7 vector=256 target=258")
	checkLayout(t, dmr.Repeater, dmr.KindShortLC, "8002305", "xpt_site free_repeater=2 priority_repeater=3 priority_hash=5")
	for hex, want := range map[string]string{
		"0000 CE" + parties:      "group_voice " + group + " emergency encrypted broadcast open_call priority=2",
		"1010 00" + parties:      "group_voice " + group + " vendor=16 capacity_max",
		"0410 00 000007 03 0304": "capacity_plus_group_voice group=7 source=772 rest=3",
		"3000" + parties + " A5": "data_terminator target=258 to_group source=772 full_message sequence=5",
		"0800 03 800000 400000":  "location latitude=45.000000 longitude=-90.000000 error=1",
		"0400 86 000000000041":   "alias_header format=utf8 length=3 data=65",
		"0668 41424344454647":    "alias_block index=2 data=41424344454647 vendor=104",
		"8000 00" + parties:      "unknown data=800000000102000304",
	} {
		checkLayout(t, dmr.Repeater, dmr.KindEmbeddedLC, hex, want)
	}
	for hex, want := range map[string]string{
		"0007" + parties + " 111A": "unified_header " + units + " sap=unified content=7 extra_blocks=1 pad_nibbles=2 opcode=26",
		"0140" + parties + " 004B": "response_header " + units + " sap=ip class=1 kind=1 status=3 blocks=0",
		"5342" + parties + " 8398": "packet_header " + units + " sap=ip response_wanted confirmed blocks=3 pad_bytes=18 full_message resync sequence=1 fragment=8",
		"1EA2" + parties + " 2908": "raw_data_header " + units + " sap=short_data source_port=1 target_port=2 blocks=18 pad_bits=8 full_message",
		"0EA0" + parties + " 2908": "unit_status " + units + " sap=short_data status=264 source_port=1 target_port=2",
		"1F10 0102030405060708":    "proprietary_header sap=1 vendor=16 data=0102030405060708",
	} {
		checkLayout(t, dmr.Repeater, dmr.KindDataHeader, hex, want)
	}
}

func throughJSON(t testing.TB, e dmr.Event) dmr.Event {
	t.Helper()
	m, link := reflect.New(reflect.TypeOf(e.Message)), dmr.Link{Slot: e.Link.Slot}
	text, err := json.Marshal([]any{e.Message, e.Link})
	if err == nil {
		err = json.Unmarshal(text, &[]any{m.Interface(), &link})
	}
	if err != nil {
		t.Fatalf("%v: %v", e.Message, err)
	}
	return dmr.Event{Message: m.Elem().Interface().(dmr.Message), Link: link}
}

func TestEveryMessageSurvivesJSONAndTheAir(t *testing.T) {
	for _, m := range dmr.Messages() {
		testenv.CheckN(t, 20, prop.ForAll(func(e dmr.Event) string {
			if !strings.HasPrefix(e.Message.String(), m.Type()) {
				return "String does not start with the type"
			}
			heard := receive(send(t, e))
			var again []dmr.Event
			for _, e := range heard {
				again = append(again, throughJSON(t, e))
			}
			return cmp.Diff(e, throughJSON(t, e), dmrtest.Sent()) + cmp.Diff(heard, receive(send(t, again...)), dmrtest.Sent())
		}, dmrtest.EventOf(m)))
	}
}

func TestWhatCannotBeSentIsNamed(t *testing.T) {
	slot1 := dmr.Assignment{Slot: 1}
	for want, e := range map[string]dmr.Event{
		"no message":           {},
		"group 16777216":       {Message: dmr.GroupVoice{Group: 1 << 24}},
		"slot cannot be 0":     {Message: dmr.GroupGrant{}},
		"slot 3":               {Message: dmr.Idle{}, Link: dmr.Link{Slot: 3}},
		"colour code 16":       {Message: dmr.Idle{}, Link: dmr.Link{ColourCode: 16}},
		"be sent as csbk":      {Message: dmr.GroupVoice{}, Link: dmr.Link{Kind: dmr.KindCSBK}},
		"only a repeater":      {Message: dmr.GroupDataGrant{Assignment: slot1, Multiple: true}, Link: dmr.Link{Origin: dmr.Radio}},
		"ras 65536":            {Message: dmr.Aloha{}, Link: dmr.Link{RAS: 1 << 16}},
		"frequency 451000001":  {Message: dmr.Move{Absolute: dmr.Absolute{Downlink: 451000001}}},
		"spare has bits":       {Message: dmr.GroupVoice{Spare: dmr.Spare{9: 1}}},
		"has no 'é'":           {Message: dmr.TalkerAlias{Text: "é"}},
		"longer than 31":       {Message: dmr.TalkerAlias{Text: strings.Repeat("x", 32)}},
		"at most 127":          {Message: dmr.TextMessage{Text: strings.Repeat("x", 800)}},
		"longer than any":      {Message: dmr.TextMessage{Text: strings.Repeat("x", 1<<20)}},
		"group and a target":   {Message: dmr.Packet{Group: 1, Target: 1}},
		"data has 3 bytes":     {Message: dmr.DataBlock{Data: dmr.NewPayload([]byte("abc"))}},
		"LSN 1 is listed":      {Message: dmr.CapacityPlusCalls{Calls: []dmr.CapacityPlusCall{{LSN: 1}, {LSN: 1}}}},
		"no room for this sig": {Message: dmr.Voice{Position: dmr.PositionB, Signal: 1}},
	} {
		var enc dmr.Encoder
		frames, err := enc.Encode(nil, e)
		if !strings.Contains(fmt.Sprint(err), want) || len(enc.Flush(frames)) != 0 {
			t.Errorf("%s: got %v", want, err)
		}
	}
}

func TestNamesAndNumbers(t *testing.T) {
	got := fmt.Sprintln(dmr.Unit(0xFFFEC6).Gateway(), dmr.Unit(0xFFFECF).Gateway(), dmr.Unit(0xFFFED7).Gateway(), dmr.Unit(0xFFFFFF).Gateway(),
		dmr.Reason(0x16), dmr.Reason(0x31), dmr.Reason(0x65).Accepted(), dmr.Reason(0x2F).Refused(), dmr.LSN(4).Repeater(), dmr.LSN(4).Slot())
	if want := "registration kill group_attach all_system no_duplex duplex_congested true true 2 2\n"; got != want {
		t.Errorf("got %s", got)
	}
	for _, text := range []string{`{"system":{"model":"tiny","site":8}}`, `{"system":{"net":1}}`, `{"latitude":91}`} {
		var fields struct {
			System   dmr.SiteID
			Latitude dmr.Latitude
		}
		if json.Unmarshal([]byte(text), &fields) == nil {
			t.Errorf("%s was taken", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(uint8(dmr.KindCSBK), []byte("\xB1\x00\x01\x5C\x00\x01\x02\x00\x03\x04"))
	f.Add(uint8(dmr.KindShortLC), []byte("\xF1\x00\x40\x80"))
	f.Fuzz(func(t *testing.T, kind uint8, data []byte) {
		b := dmr.Block{Kind: dmr.Kind(kind)}
		copy(b.Bytes(), data)
		m := dmr.Parse(dmr.Origin(len(data)%2), b)
		if _, damaged := m.(dmr.Damaged); damaged {
			return
		}
		blocks, err := dmr.Marshal(b.Kind, throughJSON(t, dmr.Event{Message: m}).Message)
		if err != nil || dmr.Parse(dmr.Origin(len(data)%2), blocks[0]) != m {
			t.Errorf("%v gives %v, %v", m, blocks, err)
		}
	})
}
