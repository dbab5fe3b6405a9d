package p25_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

// pasteWords decodes lines that are separated by spaces.
func pasteWords(t *testing.T, dec *p25.Decoder, lines string) (events []p25.Event) {
	t.Helper()
	for line := range strings.FieldsSeq(lines) {
		var err error
		if events, err = dec.DecodeHex(events, line); err != nil {
			t.Fatal(err)
		}
	}
	return events
}

func TestPastedLinkControl(t *testing.T) {
	const motorolaAlias = "179002F85283ED1081 179003FE33C03E9B3E 179004F35647DE0C00 179005FC8A83E351E4 179006F079F592CF37 179007F94B30000000"
	for lines, want := range map[string]string{
		"0590B20A1928820000":                    "motorola_station callsign=WKSD533 channel=0-0",
		"4A0400000123000456":                    "unit_voice target=291 source=1110 priority=4 extension",
		"680010AB020700AB70":                    "rfss_status system=000 rfss=2 site=7 channel=0-171 uplink=1-171 class=70 lra=0 explicit",
		"32A4454E47494E4520 33A431322020202020": `talker_alias text="ENGINE 12"`,
		"34A4454E47494E4520 35A431322020202020": `talker_alias text="ENGINE 12"`,
		"00D8AB3A4D440C5831":                    `talker_alias text="UNIT 101"`,
		"06900038E38ECB60B5":                    "position latitude=40.000002 longitude=-74.000022",
		"2AA413881E2809C48F 2BA44A0E1000000000": "position latitude=40.508333 longitude=-74.254167",
		"15901BBD070100F8BA 179001FBEE002AEE67 4F0000000000000001 " + motorolaAlias: "motorola_alias group=7101 wacn=BEE00 system=2AE id=15104082 " +
			"scrambled=83ED1081E33C03E9B3E35647DE0C00C8A83E351E4079F592CF37",

		// These are not joined: a half alone, another talker's half, no fix, a wrong CRC, another sequence.
		"33A431322020202020": `harris_alias text="12     " second`,
		"000000000064000007 32A4454E47494E4520 000000000064000008 33A431322020202020": `harris_alias text="12     " second`,
		"069000000000000000": "motorola_position latitude=0 longitude=0",
		"15901BBD070100F8BA 179001FBEE002AEE66 " + motorolaAlias: "motorola_alias_block number=7 sequence=15 data=94B3",
		"15901BBD070100E8BA 179001FBEE002AEE67 " + motorolaAlias: "motorola_alias_block number=7 sequence=15 data=94B3",
	} {
		events := pasteWords(t, new(p25.Decoder), lines)
		if last := events[len(events)-1]; last.Message.String() != want || last.Check != bitbuf.CheckNone {
			t.Errorf("%s:\n got %v\nwant %s", lines, last, want)
		}
		var again []string
		for _, e := range receive(send(t, events...)) {
			again = append(again, e.Raw()...)
		}
		if got := strings.Join(again, " "); got != lines {
			t.Errorf("%s is sent as %s", lines, got)
		}
	}
}

func TestInboundVectors(t *testing.T) {
	for raw, want := range map[string]p25.Message{
		"80000400000064000007F762": p25.GroupRequest{Group: 100, Source: 7, Options: p25.Options{Priority: 4}},
		"A7000000000064000007DDF8": p25.EmergencyAlarm{Group: 100, Source: 7},
		"AC0000BEE005E400000793D7": p25.RegistrationRequest{WACN: 0xBEE00, System: 0x5E4, Source: 7},
		"A8000005E400640000077F77": p25.AffiliationRequest{System: 0x5E4, Group: 100, Source: 7},
	} {
		dec := p25.Decoder{Inbound: true}
		dec.Reset()
		if got := pasteWords(t, &dec, raw)[0]; got.Message != want || got.Link.Form != p25.FormInbound {
			t.Errorf("%s is %v", raw, got)
		}
		if blocks, err := p25.Marshal(p25.FormAuto, want); !slices.Equal(blocks, unhex(t, raw)) {
			t.Errorf("%v is %X, %v", want, blocks, err)
		}
	}
}

func TestInboundSurvivesJSONAndTheAir(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(e p25.Event) string {
		return comesBack(e, p25.Event{Message: throughJSON(t, e.Message), Link: throughJSON(t, e.Link)})
	}, p25test.InboundEvent()))
}

// The first release kept these bits in Spare, or had no type for the message.
func TestStoredMessagesEncodeAsTheyDid(t *testing.T) {
	for _, v := range []struct {
		form    p25.Form
		message p25.Message
		raw     string
	}{
		{p25.FormTDULC, p25.PatchVoice{Group: 1, Spare: p25.Spare{3: 0x01}}, "009000010001000000"},
		{p25.FormTDULC, p25.PatchUpdate{Group: 1, Spare: p25.Spare{2: 0x40}}, "019040000100000000"},
		{p25.FormTDULC, p25.AdjacentSite{Site: 1, Spare: p25.Spare{2: 0xF0}}, "6200F0000001000000"},
		{p25.FormTDULC, p25.RFSSStatus{Site: 1, Spare: p25.Spare{2: 0x30}}, "630030000001000000"},
		{p25.FormTDULC, p25.Unknown{Opcode: 5, MFID: 0x90, Data: p25.NewPayload(unhex(t, "0590B20A1928820000"))}, "0590B20A1928820000"},
		{p25.FormTSBK, p25.Unknown{Opcode: 5, MFID: 0x90, Data: p25.NewPayload(unhex(t, "05904000400000000000"))}, "85904000400000000000A937"},
	} {
		if blocks, err := p25.Marshal(v.form, v.message); !slices.Equal(blocks, unhex(t, v.raw)) {
			t.Errorf("%v is %X, %v; want %s", v.message, blocks, err, v.raw)
		}
	}
}

func TestRealWordsAgreeWithTheirSources(t *testing.T) {
	// Each phrase of a source's reading goes with what must then be decoded.
	readings := map[string]string{
		"group grant; opts 44": "channel=3-1745 group=1802 source=13330004 encrypted", "TDMA identifier 3": `"base":762006250,"spacing":12500,"offset":30000000`,
		"identifier 4;": `"spacing":12500,"offset":-39000000,"bandwidth":12500`, "network status": "wacn=BEE00 system=5E4 channel=1-1648",
		"RFSS status 5E4": "system=5E4 rfss=1 site=1 channel=1-1648", "update: 0x36FC": "channel=3-1788 group=1802 channel2=3-1985 group2=1451",
		"0x47F and 0x480": "group=1151 channel2=3-2029 group2=1152", "patch add": "patch=4752 member=4752",
		"acknowledge": "target=13194074 source=16777213 service=35", "affiliation, accepted": "result=accepted", "adjacent site": "valid networked",
		"secondary control": "rfss=1 site=1 channel=1-1624", "2620183": "target=2620183", "2620451": "target=2620451", "2620181": "id=2620181",
		"Src 2212099": "target=16777212 source=2212099 unit_status=1", "Src 2211063": "source=2211063", "Src 2211648": "source=2211648",
		"TG 0863": "channel=0-289 group=2147", "TG 083D": "channel=0-123 group=2109 channel2=0-283 group2=3097", "twice": "group2=3097",
		"SID 04D9": "system=4D9 rfss=1 site=2", "WACN BEE00": "wacn=BEE00", "UN (": "motorola_scan_marker count=55",
		"patch grant": "channel=1-1 group=105 source=320204 encrypted", "patch update": "channel=5-144 group=401 channel2=3-404 group2=10000",
		"channel: none": "channel=none", "data channel 3-96": "channel=3-96", "data channel 8-62": "channel=8-62",
		"Harris opcode 1,": "harris_broadcast opcode=1", "Harris opcode 15": "harris_broadcast opcode=15", "vendor 173": "unknown opcode=52 mfid=AD",
		"address FFFAB2": "target=16775858 group=65474 announcement=65446 result=accepted wacn=BEE00 system=3A9",
		"iden 10":        `"base":467512500,"spacing":6250,"offset":-10000000,"bandwidth":12500,"slots":2`, "iden 7": `"base":465075000,"spacing":6250,"offset":-9500000`,
		"system 164, RFSS 2": "system=164 rfss=2 site=7", "group 11562": "group=11562 blocks=6 format=1 sequence=14", "of sequence 14": "sequence=14",
		"group 0x1BBD": "group=7101 blocks=7", "of sequence F": "sequence=15", "group 30583": "group=30583 blocks=7 format=1 sequence=9",
		"of sequence 9": "number=1 sequence=9", "WKSD533": "callsign=WKSD533", "LDU1 of": "ldu1", "LDU2 of": "ldu2",
	}
	for _, row := range testenv.SharedTable(t, "vectors/p25-words.tsv") {
		e := pasteWords(t, new(p25.Decoder), row[1])[0]
		got, compared := e.Message.String(), row[2] == "-"
		if m, ok := e.Message.(interface{ Band() p25.Band }); ok {
			text, _ := json.Marshal(m.Band())
			got = string(text)
		}
		for phrase, want := range readings {
			if strings.Contains(row[2], phrase) {
				compared = true
				if !strings.Contains(got, want) {
					t.Errorf("%s is %s, which lacks %s", row[1], got, want)
				}
			}
		}
		if !compared {
			t.Logf("%s has a reading that is not compared: %s", row[1], row[2])
		}
		if again := receive(send(t, e))[0]; e.Check == bitbuf.CheckFailed || !slices.Equal(again.Raw(), e.Raw()) {
			t.Errorf("%v is sent as %s", e, again.Raw())
		}
	}
}

func TestParseBand(t *testing.T) {
	got, err := p25.ParseBand("3:762.00625:12.5:2")
	if want := (p25.Band{Identifier: 3, Base: 762_006_250, Spacing: 12_500, Slots: 2}); got != want || err != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	for text, want := range map[string]string{
		"851:6.25": "identifier:MHz:kHz", "16:851:6.25": "identifier", "1.5:851:6.25": "identifier",
		"1:851006250:6.25": "base", "1:851:NaN": "spacing", "1:851:6.25:0": "slots",
	} {
		if _, err := p25.ParseBand(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives the error %v", text, err)
		}
	}
}

func TestAnExplicitStatusKeepsTheBands(t *testing.T) {
	var table p25.ChannelTable
	table.Learn(p25.RFSSStatus{Site: 9, Explicit: true})
	table.Learn(p25.IdentifierUpdate{Base: 1})
	table.Learn(p25.RFSSStatus{System: 5, Site: 9})
	table.Learn(p25.RFSSStatus{Site: 9, Explicit: true})
	if len(table.Bands()) != 1 {
		t.Error("the same site's bands were forgotten")
	}
	table.Learn(p25.RFSSStatus{System: 6, Site: 9})
	if len(table.Bands()) != 0 {
		t.Error("another system's bands were kept")
	}
}
