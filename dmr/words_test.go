package dmr_test

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// expectLast pastes the words, and holds the last events to want.
func expectLast(t *testing.T, words string, want ...string) {
	t.Helper()
	var got []string
	for _, e := range readHex(t, strings.Fields(words)...) {
		got = append(got, e.Message.String())
	}
	if diff := cmp.Diff(want, got[max(0, len(got)-len(want)):]); diff != "" {
		t.Errorf("%s: %s", words, diff)
	}
}

// readings holds the last message of each published row, by the row's last six digits.
// Each agrees with its source in every field that the source gives.
var readings = map[string]string{
	"0BD812": "unit_data_grant channel=22 slot=2 target=9999 source=9995",
	"0FB87A": "unit_data_grant channel=42 slot=1 target=9995 source=9999",
	"0000C8": "aloha system={model=large network=1 site=1} category=3 register backoff=6 version=2 networked function=0 wait=7",
	"00036E": "advantage_update channel=22 group=900 group2=0 channel2=0 group3=0 group4=0",
	"12B51B": "aloha system={model=huge network=1 site=1} category=1 register backoff=6 version=2 networked function=0 wait=7 vendor=16",
	"007444": "capacity_plus_calls rest=4 calls=[{lsn=3 group=101}]",
	"0091B9": "capacity_plus_calls rest=3 calls=[{lsn=4 group=101}]",
	"55FDE0": "capacity_plus_group_voice group=101 source=3728 rest=3",
	"F7A829": "group_voice group=12345678 source=12345678",
	"01CD2C": "capacity_plus_status rest=5 slot=1 first data=803C0080100001",
	"003DD6": "capacity_plus_notice rest=1 slot=1 first last data=3B611151000000",
	"03C2CA": "connect_plus_unit_grant repeater=1 slot=1 target=118903 source=151015",
	"02AAFF": "connect_plus_group_grant repeater=2 slot=2 group=1216 source=113114",
	"023F67": "connect_plus_group_grant repeater=4 slot=2 group=50013 source=60047",
	"D0908E": "connect_plus_site network=141 site=9",
	"00059F": "aloha system={model=small network=0 site=0} category=3 register backoff=6 version=2 networked alternate_slot function=0 wait=8",
	"808386": "announcement kind=7 first=4101 second=128 system={model=small network=0 site=5} category=1 register backoff=1",
	"FF0161": "call_timers emergency_timer=511 packet_timer=31 radio_timer=4095 line_timer=4095 system={model=small network=0 site=5} category=1 register backoff=1",
	"CA9425": "ahoy service=registration target=720 source=16776906 options=0 appended=0",
	"C64A9C": "acknowledge reason=registered target=837 source=16776902 info=0",
	"CAF544": "protect action=3 target=2899 source=16776906",
	"002A74": "aloha system={model=tiny network=1 site=2} category=2 backoff=0 version=4 networked function=0 wait=0",
	"28073F": "site_parameters system={model=tiny network=1 site=2} counter=7",
	"790041": "activity_update activity1=unit_data hash1=121 activity2=none hash2=0",
	"113057": "channel_timing opcode=1 sync_age=10 generation=1 leader=2 new_leader leader_dynamic=0 sender=1 sender_dynamic=0",
	"91EA1A": "unit_request target=320420 source=320401",
	"A41DF3": "unit_answer target=320401 source=320420 answer=32",
	"D63675": "refusal target=420310 source=420320 opcode=4 reason=33 extra_info source_type=1",
	"CE9B39": "adjacent_site adjacent={model=huge network=1 site=4} channel=206 system={model=huge network=1 site=1} category=3 register backoff=6 status_known networked priority=0 adjacent_priority=0",
	"CAC42F": "activation target=101 source=202",
	"012F18": "radio_check target=2 source=1 function=0 answer",
	"0184E1": "radio_check target=1 source=2 function=0",
	"005D1A": "xpt_status free_repeater=2 page=0 states=[group idle idle idle group group] addresses=[54 0 0 0 0 0]",
	"002E7F": "xpt_status free_repeater=15 page=0 states=[group group group group group group] addresses=[0 0 0 0 0 0]",
	"103F42": "xpt_neighbours page=0 sites=[1 3 4 5] free_repeaters=[2 1 2 1]",
	"2D2F22": "xpt_grant repeater=1 slot=1 target=54 to_group source=12016 free_repeater=2 handshake=0",
	"D13BE8": "unknown data=136820082118202128",
	"F00030": "xpt_site free_repeater=15 priority_repeater=0 priority_hash=0",
	"FF0000": `talker_alias text="TEST ALIAS1" format=utf16`,
	"20FDF9": "group_voice group=9 source=2623266 encrypted vendor=16",
	"092B13": "pi_header algorithm=33 vendor=16 key=3 vector=3577206138 target=9",
	"781BD1": "packet_header target=2308094 source=2308092 sap=ip response_wanted confirmed blocks=4 pad_bytes=14 full_message sequence=7 fragment=8",
	"0FF83A": "response_header target=2308092 source=2308094 sap=ip class=0 kind=1 status=7 blocks=0",
	"1BACAF": "unified_header target=262 to_group source=2620647 sap=unified content=5 extra_blocks=0 pad_nibbles=0 opcode=27",
	"002B97": "short_data_header target=1 to_group source=1 sap=short_data encoding=0 blocks=3 pad_bits=0 full_message",
	"188B83": "packet_header target=2 source=1 sap=ip response_wanted confirmed blocks=5 pad_bytes=10 full_message sequence=1 fragment=8",
	"7823DC": "packet_header target=1 source=341401 sap=ip response_wanted confirmed blocks=3 pad_bytes=3 full_message sequence=7 fragment=8",
	"7220E2": `text_message target=2308195 source=2308155 text="AHOJ" format=hytera confirmed`,
	"0B9A3D": "text_acknowledgement target=2308092 source=2308094 sequence=7",
	"EB14F2": "packet target=1 source=3611014 format=short_data sap=proprietary proprietary=proprietary_header sap=short_data vendor=16 data=110200001D085F1B data=F0D76F08F4B8E8E9268A1A5211",
	"BCE336": `ars_registration target=100 source=1234 action=register device="1234"`,
	"713658": "position_report target=21913 source=67169 latitude=12.345345 longitude=24.668866 fix format=lrrp request=00000000",
	"006A88": "packet_header target=2332000 source=2332013 sap=proprietary response_wanted confirmed blocks=4 pad_bytes=3 full_message fragment=8; proprietary_header sap=proprietary vendor=16 data=0100000000000000",
}

func TestPublishedWords(t *testing.T) {
	for _, row := range testenv.SharedTable(t, "vectors/dmr-words.tsv") {
		kind, words := row[0], strings.Fields(row[1])
		var got []string
		switch kind {
		case "ambe", "dmrd": // which are for packages mbe and homebrew
			continue
		case "csbk_ras":
			got = append(got, dmr.Parse(dmr.Repeater, blockOf(t, dmr.KindCSBK, words[0])).String())
		case "payloads_ras":
			for _, word := range words {
				got = append(got, dmr.Parse(dmr.Repeater, blockOf(t, dmr.KindDataHeader, word)).String())
			}
		default:
			for _, e := range readHex(t, words...) {
				got = append(got, e.Message.String())
			}
		}
		want, listed := readings[row[1][len(row[1])-6:]]
		if text := strings.Join(got, "; "); !strings.Contains(text, want) {
			t.Errorf("%s (%s):\n got %s\nwant %s", row[1], row[2], text, want)
		} else if !listed {
			t.Logf("%s (%s) has no reading to compare with: %s", row[1], row[2], text)
		}
	}
}

func TestVendorBlocks(t *testing.T) {
	const parties, units, group = " 000102 000304", "target=258 source=772", "group=258 source=772"
	for hex, want := range map[string]string{
		"0310 40" + parties:      "unit_voice " + units + " encrypted vendor=16",
		"2010 00" + parties:      "group_voice " + group + " vendor=16 alt_opcode",
		"2310 00" + parties:      "unit_voice " + units + " vendor=16 alt_opcode",
		"0008 00" + parties:      "group_voice " + group + " vendor=8",
		"030A 00" + parties:      "unit_voice " + units + " vendor=10",
		"1810 03 800000 400000":  "location latitude=45.000000 longitude=-90.000000 error=1 vendor=16",
		"8968 3012 0102 00 0304": "xpt_grant repeater=3 slot=2 " + units + " free_repeater=1 handshake=2",
	} {
		checkLayout(t, dmr.Repeater, dmr.KindEmbeddedLC, hex, want)
	}
	for hex, want := range map[string]string{
		"A410 007E" + parties:       "radio_check target=772 source=258 function=126",
		"A010 2700" + parties:       "emergency_alarm " + units + " acknowledges",
		"A008 02C4" + parties:       "acknowledge reason=registered " + units + " info=1 vendor=8",
		"A068 02C4" + parties:       "acknowledge reason=registered " + units + " info=1 vendor=104",
		"9C58 000E" + parties:       "ahoy service=registration " + units + " options=0 appended=0 vendor=88",
		"B168 0158" + parties:       "group_grant channel=21 slot=2 " + group + " vendor=104",
		"AF08 0002" + parties:       "talker_change " + units + " stopped",
		"9C06 0A30 000102 000000":   "connect_plus_window target=258 window=5 superframe=3",
		"9D06 000102 0000000000":    "connect_plus_window_grant target=258",
		"4A68 3800 070000000000":    "xpt_status free_repeater=3 page=1 states=[private idle idle idle idle idle] addresses=[7 0 0 0 0 0]",
		"BD68 C002 12 0102 05 0304": "xpt_preamble target=258 to_group source=772 data_follows blocks=2 free_repeater=1 priority_repeater=2 priority_hash=5",
	} {
		checkLayout(t, dmr.Repeater, dmr.KindCSBK, hex, want)
	}
	expectLast(t, "1410A0456E67696E65 151020436F6D70616E 161079203700000000", `talker_alias text="Engine Company 7" format=utf8`)
	expectLast(t, "B8000000FFFFFF0000CA640B", "activation target=16777215 source=202")
}

func TestHyteraAddressesAreShortOnlyOnXPT(t *testing.T) {
	const header, wide, short = " 006800200036002EF0EB971F", "group_voice group=2097206 source=12016 vendor=104",
		"group_voice group=54 source=12016 vendor=104 xpt free_repeater=2"
	expectLast(t, header, wide)
	for _, sign := range []string{"868F00030", "0A68FFFF0000000000002E7F", "0B6808201810202028103F42", "496817200036002EF02D2F22"} {
		expectLast(t, sign+header, short)
		expectLast(t, sign+" 996809001640030000009AF4"+header, wide) // a Tier III site has followed
	}
	lc := dmr.UnitVoice{Target: 1, Source: 2, Vendor: dmr.VendorHytera, XPTCall: dmr.XPTCall{XPT: true, FreeRepeater: 3, PriorityRepeater: 4, PriorityHash: 5}}
	sent := append(messages(dmr.XPTGrant{Slot: 1}, lc), slices.Repeat(messages(dmr.Silence()), 6)...)
	got := only(receive(send(t, sent...)), func(e dmr.Event) bool { return e.Message == lc })
	if len(got) != 2 || got[1].Raw()[0] != "036800340001050002" {
		t.Errorf("got %v; want a header and an embedded LC", got)
	}
}

func TestPastedPayloadsAreReadByTheirHeader(t *testing.T) {
	expectLast(t, "0007000002000001601A86B9 00480069000000000000110F", `text_message target=2 source=1 text="Hi" format=unified`)
	raw := func(events []dmr.Event) (lines []string) {
		for _, e := range events {
			lines = append(lines, e.Raw()...)
		}
		return lines
	}
	for _, rate := range []dmr.Kind{dmr.KindRateHalf, dmr.KindRateThreeQuarter, dmr.KindRateOne} {
		want := dmr.Packet{Confirmed: true, Data: counting(1, 40)}
		expectWhole(t, readHex(t, raw(parts(t, want, dmr.Link{Kind: rate}))...), want.String())
	}
	header := func(m dmr.Message) string { return raw(parts(t, m, dmr.Link{}))[0] }
	const other = "0102030405060708090A0B0C"
	for m, want := range map[dmr.Message]string{
		dmr.ResponseHeader{Class: 2, Blocks: 1}: "response_header data_block damaged",
		dmr.MBCHeader{}:                         "mbc_header mbc_continuation mbc_continuation",
		dmr.Preamble{}:                          "preamble damaged damaged",
	} {
		if got := types(readHex(t, header(m), other, other)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if _, err := new(dmr.Decoder).DecodeHex(nil, other+other); err == nil {
		t.Error("a rate 1 block was taken without a header")
	}
	if e := readHex(t, "000000004C4F21E88F")[0]; e.Check != bitbuf.CheckNone {
		t.Errorf("link control without its checksum gives %v", e)
	}
}

func TestBareSlots(t *testing.T) {
	var lines []string
	calls := [2][]dmr.Event{call(dmr.Link{Slot: 1}, 1, 6), call(dmr.Link{Slot: 2}, 2, 6)}
	var both []dmr.Event
	for i := range calls[0] {
		both = append(both, calls[0][i], calls[1][i])
	}
	for frame := range slices.Chunk(send(t, both...), dmr.FrameBits) {
		var b bitbuf.Buffer
		b.AppendSoft(frame[dmr.CACHBits:])
		lines = append(lines, b.Hex())
	}
	read := func(name string, lines ...string) (events []dmr.Event) {
		var dec dmr.Decoder
		if err := dec.BareSlots.UnmarshalText([]byte(name)); err != nil {
			t.Fatal(err)
		}
		dec.Reset()
		for _, line := range lines {
			events, _ = dec.DecodeHex(events, line)
		}
		return events
	}
	want := receive(send(t, both...))
	for i := range want {
		want[i].Link.Slot, want[i].Link.AssumedSlot = 0, want[i].Link.Slot
	}
	got := read("alternate", lines...)
	if diff := cmp.Diff(want, got, dmrtest.Sent()); diff != "" || got[len(got)-1].Pos != want[len(want)-1].Pos {
		t.Error("alternate:", diff)
	}
	var labels string
	for _, name := range []string{"none", "1", "2", "alternate"} {
		for _, e := range read(name, lines[0], "000000000009000002", "108004DA3", "BD00800900238B27FD79E1B7") {
			labels += fmt.Sprint(e.Link.Slot, e.Link.AssumedSlot, ", ")
		}
	}
	if want := "0 0, 0 0, 0 0, 0 0, 1 0, 1 0, 0 0, 1 0, 2 0, 2 0, 0 0, 2 0, 0 1, 0 1, 0 0, 0 2, "; labels != want {
		t.Errorf("slots and assumed slots: %s", labels)
	}
}

// The first release wrote these lines, for blocks that are now read in more detail or otherwise.
func TestStoredLinesEncodeToTheirBlocks(t *testing.T) {
	stored, err := os.ReadFile("testdata/first-release.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for text := range strings.Lines(string(stored)) {
		var line struct {
			Type   string
			Raw    []string
			Fields json.RawMessage
			Link   dmr.Link
		}
		if err := json.Unmarshal([]byte(text), &line); err != nil {
			t.Fatal(err)
		}
		all := dmr.Messages()
		m := reflect.New(reflect.TypeOf(all[slices.IndexFunc(all, func(m dmr.Message) bool { return m.Type() == line.Type })]))
		if err := json.Unmarshal(line.Fields, m.Interface()); err != nil {
			t.Fatal(err)
		}
		blocks, err := dmr.Marshal(line.Link.Kind, m.Elem().Interface().(dmr.Message))
		if err != nil || blocks[0].String() != line.Raw[0] {
			t.Errorf("%s gives %v, %v", text, blocks, err)
		}
	}
	if err := json.Unmarshal([]byte(`{"sauce":1}`), new(dmr.RadioCheck)); err == nil {
		t.Error("an unknown field was taken")
	}
}
