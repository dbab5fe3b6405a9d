package nxdn_test

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/nxdn/nxdntest"
)

// readings gives, for a phrase in the source's reading of a vector, what our message must say.
var readings = [][2]string{
	{`SITE_INFO`, "site_info"}, {`SRV_INFO`, "service_info"}, {`VCALL`, "voice_call"}, {`TX_REL`, "release"}, {`IDLE`, "idle"},
	{`all zeros`, "null"}, {`group call`, "call_type=group"}, {`Japanese`, "japanese"}, {`maker=0(\d)`, "maker=$1"},
	{`local system=(\d+) site=(\d+)`, "location=local/$1/$2"}, {`(version|neighbours|source|key|ran)=(\d+)`, "$1=$2 "},
	{`control1=(\d+)`, "control=$1 "}, {`group=(\d+)`, "target=$1 "}, {`(\d+) bit/s`, "mode=$1 "}, {`(clear|scrambler)`, "cipher=$1"},
	{`services=03C0`, "services=voice,data,short_data,status "},
	{`services=B3C0`, "services=multi_site,registration,affiliation,voice,data,short_data,status "},
	{`structure=4914`, "broadcast_frames=1 paging_groups=1 paging_frames=2 multi_purpose_frames=1 repeats=4"},
	{`alias piece (\d) of (\d)`, "number=$1 count=$2"}, {`ran=\d piece (\d)`, "piece number=$1"},
}

func TestMessageVectors(t *testing.T) {
	var lines []string
	for _, row := range testenv.SharedTable(t, "vectors/nxdn-messages.tsv") {
		lines = append(lines, row[1])
		e := fromHex(t, row[1])[0]
		got, matched := fmt.Sprintf("ran=%d %v ", e.Link.RAN, e.Message), 0
		for _, r := range readings {
			phrase := regexp.MustCompile(r[0])
			for _, found := range phrase.FindAllString(row[2], -1) {
				matched++
				if want := phrase.ReplaceAllString(found, r[1]); !strings.Contains(got, want) {
					t.Errorf("%s: %q lacks %q", row[1], got, want)
				}
			}
		}
		if matched == 0 || e.Check.Good() != (row[0] != "message" && row[0] != "sacch_message") {
			t.Errorf("%s: %v is not %s", row[1], e, row[2])
		}
	}
	var aliases []string
	for _, m := range messagesOf[nxdn.TalkerAlias](fromHex(t, strings.Join(lines, " "))) {
		aliases = append(aliases, m.Text)
	}
	same(t, []string{"REPEATER", "WM 3", "DISPATCH", "E12 CAPT", "MEDIC 7"}, aliases)
}

// The table's bits were put together from the layouts' descriptions, and not by the encoder.
func TestLayouts(t *testing.T) {
	const head, from = "0081 0385 0386", "call_type=unit source=901 target=902"
	control, request := nxdn.Link{RFChannel: nxdn.Control, Kind: nxdn.KindCAC}, nxdn.Link{Inbound: true, Kind: nxdn.KindLongCAC}
	traffic, typeD := nxdn.Link{RFChannel: nxdn.Traffic, Kind: nxdn.KindFACCH2}, nxdn.Link{RFChannel: nxdn.TypeD, Kind: nxdn.KindFACCH1}
	for _, c := range []struct {
		link       nxdn.Link
		bits, want string
	}{
		{control, "04 4020 0385 0064 1007 8204A6 0BB8", "grant call_type=group source=901 target=100 inter_system channel=7 mode=4800 timer=4 whose=source system=local/1190 temporary_unit=3000"},
		{control, "04 0022 04B3 00C8 11 C094 D034", "grant call_type=group source=1203 target=200 channel=49300 uplink=53300 width=wide mode=9600 timer=4 direct"},
		{control, "0D 0080 0388 0389 0809", "grant call_type=unit source=904 target=905 channel=9 mode=4800 timer=2 data duplicate"},
		{control, "01 0080 0385 0386 30", "call_response " + from + " mode=4800 cause=queued_for_channel"},
		{control, "02 00C0 FFF1 0386 555A1BCF2", "telephone_page call_type=telephone source=65521 target=902 mode=4800 digits=55501*#B"},
		{control, "0A 0090 0385 0386", "page " + from + " duplex mode=4800 data"},
		{control, "1A 4094C1 8004 000C", "control_channels location=local/1190/1 channel=4 channel2=12 current"},
		{control, "1A 40211A 09 BF68 CF08", "control_channels location=local/264/26 channel=49000 direct in_use width=wide uplink=53000"},
		{control, "1B 4094C2 0415 812303 0821", "adjacent_sites sites=[local/1190/2:21 regional/291/3:33]"},
		{control, "1B 40211B 05 A21C 40211C 09 A41A", "adjacent_sites sites=[local/264/27:41500 local/264/28:42010] direct"},
		{control, "1C 005007 80 34", "failure location=global/5/7 fail_soft timer=13"},
		{control, "20 4204A6 0385 0064 05 0BB8 0007", "registration_response unit=901 system=local/1190 visitor group=100 cause=group_refused visitor_unit=3000 visitor_group=7"},
		{control, "22 0204A6 0388 01", "deregistration_response unit=904 system=local/1190 cause=accepted"},
		{control, "23 8204A6 0388", "registration_command unit=904 system=local/1190 emergency"},
		{control, "24 40 0385 0064 53 0007", "affiliation_response unit=901 group=100 visitor cause=congestion visitor_group=7"},
		{control, "28 00 FFF0 0385 1234", "authentication_request source=65520 target=901 challenge=4660"},
		{control, "31 0080 0385 0386 01 E1", "status_answer " + from + " cause=received status=man_down"},
		{control, "32 0088 0385 0386 00 05", "status_report " + from + " status=5 confirmed"},
		{control, "34 00A4 0385 0386 80 1E", "remote_control command=monitor source=901 target=902 to_unit confirmed silent seconds=30"},
		{control, "35 0082 0385 0386 00 15", "remote_control_response command=kill source=901 target=902 to_unit cause=no_answer"},
		{control, "38 0080 0385 0386 45 8154", "short_data_header " + from + " mode=4800 cipher=scrambler key=5 confirmed last_block=1 pad=10 first_fragment"},
		{request, "01 00E0 0385 FFF1 07", "speed_dial_request call_type=speed_dial source=901 target=65521 mode=4800 number=7"},
		{request, "01 00C0 0385 FFF1 911", "dial_request call_type=telephone source=901 target=65521 mode=4800 digits=911"},
		{request, "02 0080 0385 0386 16", "page_response " + from + " mode=4800 cause=rejected"},
		{request, "03 0080 0385 0386", "call_request " + from + " mode=4800 connect"},
		{request, "29 00 0385 FFF0 01020304050607", "authentication_response source=901 target=65520 value=01020304050607"},
		{traffic, "03 0102030405060708", "init_vector iv=0102030405060708"},
		{traffic, "07 8080 0385 0386 80", "site_release " + from + " emergency may_transmit"},
		{traffic, "09 0082 0385 0386 C1 23 7C 02 0102030405060708", "data_header " + from + " mode=9600 cipher=aes key=1 retry last_block=3 pad=15 first_fragment fragment=2 iv=0102030405060708"},
		{traffic, "0C 0080 0385 0386 12 01 0005", "data_ack " + from + " mode=4800 class=1 kind=1 fragment=1 bad_blocks=5"},
		{traffic, "11 0080 0385 0386 14", "disconnect " + from + " cause=timer"},
		{typeD, "08 0025 1B85 1864", "release call_type=group source=7045 target=6244 free=5"},
		{typeD, "19 01 84D2 07 0200", "type_d_service_info integrator=3 system=1234 site=7 services=voice"},
		{typeD, "1B 01 81 84D2 08 00 8005 09", "type_d_adjacent_sites integrators=[3 1] systems=[1234 5] sites=[8 9] isolated=[true false] page=1"},
		{typeD, "04 0020 1B85 1864", "unknown data=0400201B851864000000"},
	} {
		bits, _ := bitbuf.ParseHex(c.bits)
		b := nxdn.Block{Kind: c.link.Kind}
		copy(b.Data[1:], bits.Bytes(nil))
		if c.link == typeD {
			copy(b.Data[:], b.Data[1:])
		}
		m := nxdn.Parse(c.link, b)
		same(t, c.want, m.String())
		blocks, err := nxdn.Marshal(c.link, m)
		if err != nil || !strings.Contains(blocks[0].String(), bits.Hex()) {
			t.Errorf("%v is sent as %v, %v", m, blocks, err)
		}
	}
}

func TestEveryMessageSurvivesJSON(t *testing.T) {
	for _, m := range nxdn.Messages() {
		testenv.CheckN(t, 20, prop.ForAll(func(e nxdn.Event) string {
			text, err := json.Marshal(e.Message)
			back := reflect.New(reflect.TypeOf(m))
			if err == nil {
				err = json.Unmarshal(text, back.Interface())
			}
			if err != nil {
				return err.Error()
			}
			return cmp.Diff(e.Message, back.Elem().Interface())
		}, nxdntest.EventOf(m)))
	}
}

func TestTheManualListsEveryType(t *testing.T) {
	manual, err := os.ReadFile("../docs/nxdn.md")
	for _, m := range nxdn.Messages() {
		if !strings.Contains(string(manual), "`"+m.Type()+"`") {
			t.Errorf("it lacks %s (%v)", m.Type(), err)
		}
	}
}

func TestMarshalNamesTheFault(t *testing.T) {
	for want, e := range map[string]nxdn.Event{
		"no message":        {},
		"channel 1024":      {Message: nxdn.Grant{Channel: 1024}},
		"uplink":            {Message: nxdn.Grant{Uplink: 1}},
		"ran 64":            {Message: nxdn.Idle{}, Link: nxdn.Link{RAN: 64}},
		"cannot be sent":    {Message: nxdn.VoiceCall{}, Link: nxdn.Link{RFChannel: nxdn.Control}},
		"does not fit":      {Message: nxdn.SiteInfo{Control: 4}, Link: nxdn.Link{Kind: nxdn.KindFACCH1}},
		"an alias holds 58": {Message: nxdn.TalkerAlias{Text: strings.Repeat("x", 59)}},
		"a packet in a":     {Message: nxdn.Packet{Data: make(nxdn.Bytes, 317)}},
		"dial_request":      {Message: nxdn.CallRequest{Call: nxdn.Call{CallType: nxdn.TelephoneCall}}},
	} {
		_, err := nxdn.Marshal(e.Link, e.Message)
		if err == nil || !strings.Contains(strings.ReplaceAll(err.Error(), "nxdn.DialRequest", "dial_request"), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnitsOfFields(t *testing.T) {
	same(t, []time.Duration{0, time.Minute, 210 * time.Second, 10 * time.Minute},
		[]time.Duration{nxdn.Timer(0).Duration(), nxdn.Timer(4).Duration(), nxdn.Timer(13).Duration(), nxdn.Timer(26).Duration()})
	same(t, 461_625_000, nxdn.Access{Direct: true, Step: 2, Base: 3}.Frequency(49300))
	same(t, 0, nxdn.Access{Direct: true, Step: 1, Base: 3}.Frequency(49300))
	same(t, []any{nxdn.Repeater(3), uint16(901)}, []any{nxdn.Unit(7045).Home(), nxdn.Unit(7045).ID()})
}

func TestKenwoodPosition(t *testing.T) {
	data := make([]byte, 35)
	for _, f := range [][3]int{
		{0, 16, 0xFFFC}, {72, 16, 120}, {90, 14, 553}, {108, 12, 2705}, {152, 7, 24}, {159, 4, 5}, {163, 5, 30},
		{168, 16, 12230}, {184, 15, 6000}, {199, 1, 1}, {200, 16, 4715}, {216, 15, 3000}, {263, 5, 14}, {268, 6, 30}, {274, 6, 9},
	} {
		bitbuf.FromBytes(data).SetUint(f[0], f[1], uint64(f[2]))
	}
	slices.Reverse(data)
	packets := messagesOf[nxdn.Packet](receive(send(t, on(nxdn.Link{}, nxdn.Packet{Call: call, Data: data}))))
	same(t, []nxdn.Packet{{Call: call, Data: data, Position: nxdn.Position{
		Latitude: 47.255, Longitude: -122.51, Altitude: 120, Speed: 55.3, Heading: 270.5, Time: time.Date(2024, 5, 31, 14, 30, 9, 0, time.UTC),
	}}}, packets, cmpopts.EquateApprox(0, 1e-9))
}

// FuzzParse checks that whatever a block holds is sent again as the same bits.
func FuzzParse(f *testing.F) {
	for kind := nxdn.KindCAC; kind <= nxdn.KindVoice; kind++ {
		f.Add(uint8(kind), uint8(kind), []byte("\x01\x04\x00\x20\x03\x85\x00\x64\x10\x07"))
	}
	f.Fuzz(func(t *testing.T, kind, choices uint8, data []byte) {
		b := nxdn.Block{Kind: nxdn.Kind(kind)}
		copy(b.Data[:], data)
		link := nxdn.Link{
			RFChannel: nxdn.Traffic, Kind: b.Kind, Inbound: choices&1 != 0, Second: choices&2 != 0, Numbering: nxdn.Numbering(choices >> 2 % 3),
			RAN: b.RAN(), Structure: b.Structure(), Padding: b.Padding(),
		}
		switch b.Kind {
		case nxdn.KindCAC, nxdn.KindShortCAC, nxdn.KindLongCAC:
			link.RFChannel, link.Inbound = nxdn.Control, b.Kind != nxdn.KindCAC
		case nxdn.KindSCCH:
			link.RFChannel = nxdn.TypeD
		case nxdn.KindFACCH1:
			link.RFChannel += nxdn.RFChannel(choices >> 6)
			link.Inbound = link.Inbound && link.RFChannel != nxdn.Composite
		}
		m := nxdn.Parse(link, b)
		if m == (nxdn.Damaged{}) {
			return
		}
		blocks, err := nxdn.Marshal(link, m)
		if err != nil {
			t.Fatalf("%v from %v: %v", m, b, err)
		}
		same(t, m, nxdn.Parse(link, blocks...))
		const crcDigits = 5
		if sent, back := b.String(), blocks[0].String(); link.Structure&nxdn.Dual == 0 && sent[:len(sent)-crcDigits] != back[:len(back)-crcDigits] {
			t.Errorf("%v from %s is sent as %s", m, sent, back)
		}
	})
}

func FuzzText(f *testing.F) {
	f.Add([]byte(`{"category":"local","system":1190,"site":1}`))
	f.Add([]byte(`"555*#A"`))
	f.Add([]byte(`[{"channel":4}]`))
	f.Fuzz(func(t *testing.T, text []byte) {
		for _, v := range []any{new(nxdn.Location), new(nxdn.System), new(nxdn.Digits), new(nxdn.Neighbours), new(nxdn.Payload), new(nxdn.Seed)} {
			if json.Unmarshal(text, v) != nil {
				continue
			}
			first, _ := json.Marshal(v)
			err := json.Unmarshal(first, v)
			if second, _ := json.Marshal(v); err != nil || string(first) != string(second) {
				t.Errorf("%s became %s, %v", first, second, err)
			}
		}
	})
}
