package motorola_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
)

// layoutCases gives words for every row of every table, written from the
// protocol's description and not from the tables. "obt" picks that band.
var layoutCases = map[string]string{
	"3E4 G 0650": "group_update channel=996 group=1616 status=normal",
	"0F1 G 065C": "group_update channel=241 group=1616 status=encrypted_emergency_patch emergency encrypted",
	"3E3 I 1FC4": "control_channel channel=995 suffix=196",
	"335 I 0444": "unit_update channel=821 target=1092",
	"2F8 I 0007": "idle data=7",
	"300 G 0651": "group_queued group=1616 status=announcement",
	"303 G 0650": "group_queued group=1616 status=normal emergency",
	"316 I 0102": "type_i_status source=258 number=6",
	"318 I 0102": "type_i_alert target=258",
	"319 I 0102": "type_i_emergency source=258",
	"324 I 0102": "telephone_reject target=258",
	"32A G 0102": "affiliation_request target=258",
	"32B I 3004": "system_id system=3004",
	"32C I 0102": "roaming source=258",
	"360 G 0000": "site_id site=1",
	"39F G FFFF": "site_id site=64 spare=0000FFFF0000000000000000",
	"3A0 G F3E4": "station_id channel=996 start",
	"3A0 G E3E4": "station_id channel=996",
	"3A0 G 8C7B": "diagnostic device=transmitter_28 condition=faulty",
	"3A0 G 8A30": "diagnostic device=receiver_1 condition=enabled",
	"3C0 G 309F": "system_status type_ii dispatch_timeout=0 connect_tone=97.30Hz interconnect_timeout=31",
	"3BF G 2A21": "system_status network dispatch_timeout=5 connect_tone=76.60Hz interconnect_timeout=1",
	"3C0 G 4B02": "secure_status secure_upgrade no_data reduced_rekeying echo_delay=1",
	"3BF G 54A0": "secure_status network no_secure full_data multikey_buffer_b echo_delay=16",
	"3C0 G 6A84": "site_status rotation cvsd4 voice_on_control simulcast",
	"3BF G 6512": "site_status network wide_pulse trespass voice_active site_trunking",
	"3C0 G 0000": "unknown first=3C0 G 0000",
	"308 G 01A7": "orphan word=308 G 01A7",
	"30B G 2BE3": "orphan word=30B G 2BE3",

	"308 G 01A7, 3E4 G 0650": "group_grant channel=996 group=1616 source=423 status=normal",
	"321 G 01A7, 3BE G 0652": "group_grant channel=958 group=1616 source=423 status=emergency digital emergency",
	"309 G 01A7, 3E4 G 065A": "group_grant channel=996 group=1616 source=423 status=encrypted_emergency hybrid",
	"308 I 0298, 2EA I 0449": "unit_grant channel=746 target=664 source=1097",
	"321 I 0298, 2EA I 0449": "unit_grant channel=746 target=664 source=1097 digital",
	"304 I 0298, 2EA I 0449": "unit_grant channel=746 target=664 source=1097 encrypted",
	"308 I 0000, 2EA I 0449": "unit_telephone_grant channel=746 target=1097",
	"308 G 3004, 3E3 I 1FC4": "control_channel channel=995 system=3004 suffix=196",
	"308 G 3004, 30B G 2BE3": "system_info system=3004 channel=995",
	"308 G 3004, 30B G 60F1": "adjacent_site system=3004 channel=241",
	"308 G 3004, 30B I 60F1": "alternate_channel system=3004 channel=241",
	"308 G 0653, 340 G 0123": "patch patch=4656 member=1616 status=patch",
	"308 G 0650, 350 G 0123": "patch patch=4656 member=1616 status=normal size_code=16",
	"308 G 0657, 30B G 2021": "patch_cancel patch=1616 status=multiselect",
	"308 I 0102, 30B I 261C": "deaffiliation source=258",
	"308 I 0102, 30B I 2C47": "deny target=258 reason=group_busy",
	"308 I 0102, 30B I 8317": "extended_function target=258 function=inhibit",
	"308 I 0102, 30B I 26E2": "extended_function target=258 function=ack_status_3",
	"308 I 0102, 30B I 26FF": "extended_function target=258 function=ack_message_16",
	"308 G 0102, 30B G 0001": "unknown first=308 G 0102 second=30B G 0001",
	"308 I 0102, 2F8 I 0003": "idle data=3 long first=258",
	"321 I 0102, 2F8 I 0003": "idle data=3 long first=258 digital",
	"308 G 0102, 300 G 0650": "group_queued group=1616 source=258 status=normal",
	"308 G 0102, 303 G 0652": "group_queued group=1616 source=258 status=emergency emergency",
	"308 I 0102, 302 I 0003": "unit_queued target=3 source=258",
	"308 I 0102, 30A I 0650": "regroup target=258 group=1616",
	"308 I 0102, 30D I 0658": "unit_status group=1616 source=258 report=emergency",
	"308 I 022A, 310 I 01D0": "affiliation group=464 source=554",
	"308 I 0102, 311 I 0654": "unit_message group=1616 source=258 number=4",
	"308 I 0102, 317 I 0003": "ring target=258 source=3",
	"308 I 0102, 315 I 0003": "ring target=258 source=3 encrypted",
	"321 I 0102, 317 I 0003": "ring target=258 source=3 digital",
	"321 I 0102, 315 I 0003": "ring target=258 source=3 digital encrypted",
	"308 I 0102, 318 I 0003": "ring_ack target=258 source=3",
	"308 I 0102, 319 I 0003": "call_alert target=258 source=3",
	"308 I 0102, 31A I 0003": "call_alert_ack target=258 source=3",
	"308 I 0102, 31B I 3004": "trespass_permit target=258 system=3004",
	"308 G BA70, 322 G 4A0B": "date_time year=93 month=3 day=16 weekday=2 hour=10 minute=11",
	"308 G 0102, 32E G 0652": "emergency_talk group=1616 source=258 status=emergency",

	"308 G 3004, 30B G 2BE3, 3E3 G 1FC4": "system_info system=3004 channel=995 repeated suffix=196",
	"308 G 3004, 320 G 0AAA, 30B G 60F1": "adjacent_site system=3004 channel=241 site=3 plan=800-rebanded voice_on_control digital secure",
	"308 G 3004, 320 G FD95, 30B I 60F1": "alternate_channel system=3004 channel=241 site=64 plan=800-standard wide_area analog active",

	"obt 12D I 5F5E, 2A9 G 87D0":             "group_grant channel=681 group=34768 source=24414 status=normal digital obt inbound=301",
	"obt 000 G 5F5E, 17C G 87D0":             "group_grant channel=380 group=34768 source=24414 status=normal obt",
	"obt 17B I 0102, 2F7 I 0003":             "unit_grant channel=759 target=258 source=3 obt inbound=379",
	"obt 12D G 0102, 2A9 I 0003":             "unit_grant channel=681 target=258 source=3 encrypted obt inbound=301",
	"obt 12D I 0000, 2A9 I 0003":             "unit_telephone_grant channel=681 target=3 obt inbound=301",
	"obt 12D I 0102, 2F8 I 0003":             "idle data=3 long first=258 obt inbound=301",
	"obt 12A G 8209, 30B G 2AA6":             "system_info system=8209 channel=678 obt inbound=298",
	"obt 12A G 8209, 30B G 2AA6, 2A6 G 1F00": "system_info system=8209 channel=678 repeated obt inbound=298",
	"obt 12A G 8209, 320 G 0391, 30B G 62A6": "adjacent_site system=8209 channel=678 site=1 plan=obt wide_area active obt inbound=298",
	"obt 12A G 8209, 320 G 0391, 30B I 62A6": "alternate_channel system=8209 channel=678 site=1 plan=obt wide_area active obt inbound=298",
	"obt 12A G 8209":                         "orphan word=12A G 8209",
	"obt 3E4 G 0650":                         "unknown first=3E4 G 0650",
}

func TestLayouts(t *testing.T) {
	covered := map[string]bool{"damaged": true}
	for text, want := range layoutCases {
		band := motorola.Band800
		if rest, obt := strings.CutPrefix(text, "obt "); obt {
			band, text = motorola.BandOBT, rest
		}
		var words []motorola.OSW
		for part := range strings.SplitSeq(text, ",") {
			words = append(words, osw(t, part))
		}
		m := motorola.Parse(band, words...)
		covered[m.Type()] = true
		if m.String() != want {
			t.Errorf("%s is %v, want %s", text, m, want)
		}
		for _, b := range []motorola.Band{band, motorola.UnknownBand} {
			if back, err := motorola.Marshal(b, m); !cmp.Equal(back, words) {
				t.Errorf("%v is sent as %v, %v; want %s", m, back, err, text)
			}
		}
	}
	for _, m := range motorola.Messages() {
		if !covered[m.Type()] {
			t.Errorf("%s has no case", m.Type())
		}
	}
}

func TestMarshalSetsTheStatusFromItsFlags(t *testing.T) {
	words, err := motorola.Marshal(0, motorola.GroupUpdate{Channel: 1, Group: 1616, Status: motorola.StatusPatch, Emergency: true, Encrypted: true})
	if got := fmt.Sprint(words, err); got != "[001 G 065C] <nil>" {
		t.Error(got)
	}
}

func TestMarshalNamesTheFault(t *testing.T) {
	for m, want := range map[motorola.Message]string{
		nil:                                 "no message",
		motorola.Damaged{}:                  "no layout",
		motorola.GroupUpdate{Channel: 1024}: "channel 1024 does not fit",
		motorola.GroupUpdate{Channel: 776}:  "read as orphan",
		motorola.GroupUpdate{Group: 1617}:   "group=1616",
		motorola.GroupGrant{Channel: 400, Group: 16, OBT: true}: "would be read as",
		motorola.SiteID{Site: 65}:                               "would be read as",
		motorola.Orphan{Word: motorola.OSW{Command: 1024}}:      "command 1024",
	} {
		if _, err := motorola.Marshal(motorola.Band800, m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", m, err, want)
		}
	}
}

func TestEveryMessageSurvivesJSON(t *testing.T) {
	for _, m := range motorola.Messages() {
		testenv.CheckN(t, 20, prop.ForAll(func(e motorola.Event) (string, error) {
			message, link := reflect.New(reflect.TypeOf(m)), new(motorola.Link)
			text, err := json.Marshal([]any{e.Message, e.Link})
			if err == nil {
				err = json.Unmarshal(text, &[]any{message.Interface(), link})
			}
			return cmp.Diff(e.Message, message.Elem().Interface()) + cmp.Diff(e.Link, *link), err
		}, motorolatest.EventOf(m)))
	}
}

func TestDerivedValues(t *testing.T) {
	when, ok := motorola.DateTime{Year: 93, Month: 3, Day: 16, Hour: 10, Minute: 11}.Time(time.UTC)
	if !ok || when.Format("Mon 2006-01-02 15:04") != "Tue 1993-03-16 10:11" {
		t.Errorf("got %v, %v", when, ok)
	}
	if _, ok := (motorola.DateTime{Year: 25, Month: 2, Day: 30}).Time(time.UTC); ok {
		t.Error("30 February is a date")
	}
	if got := fmt.Sprint(motorola.Patch{Status: 3}.Size(), motorola.Patch{}.Size(), motorola.Patch{SizeCode: 0x0C}.Size()); got != "S0 S1 S12" {
		t.Errorf("patch sizes are %s", got)
	}
	if !(motorola.AdjacentSite{Site: 1, Analog: true}).Failsoft() || (motorola.AdjacentSite{Site: 1, Active: true}).Failsoft() {
		t.Error("failsoft is wrong")
	}
}

// decodeTable sends the words of a shared table through the air, and returns the message of each row.
func decodeTable(t *testing.T, name string) (rows [][]string, messages []motorola.Message) {
	rows = testenv.SharedTable(t, name)
	var words []string
	for _, row := range rows {
		words = append(words, row[1]+" "+strings.NewReplacer("0", "G", "1", "I").Replace(row[2])+" "+row[3])
	}
	for _, e := range kit.Receive(new(motorola.Decoder), sendWords(t, strings.Join(words, ", "))) {
		for range e.Blocks() {
			messages = append(messages, e.Message)
		}
	}
	if len(messages) != len(rows) {
		t.Fatalf("%d of %d words came back", len(messages), len(rows))
	}
	return rows, messages
}

func TestRealLogAt800MHz(t *testing.T) {
	meanings := map[string]string{
		"group call": "group_grant group_update", "individual call": "unit_grant", "time code": "date_time",
		"system id, current control channel": "system_info", "unit assigned to group (source unsure)": "affiliation",
		"first word": "group_grant unit_grant date_time system_info affiliation",
		"-":          "unit_grant system_info system_id system_status secure_status",
	}
	rows, messages := decodeTable(t, "vectors/motorola-800.tsv")
	for i, row := range rows {
		if !strings.Contains(meanings[row[4]], messages[i].Type()) {
			t.Errorf("%v gives %v", row, messages[i])
		}
	}
}

func TestRealLogOfOBT(t *testing.T) {
	rows, messages := decodeTable(t, "vectors/motorola-obt.tsv")
	for i, row := range rows {
		var got string
		switch m := messages[i].(type) {
		case motorola.SystemInfo:
			got = fmt.Sprintf("net_id=%v control_channel=%X", m.System, m.Channel)
		case motorola.GroupGrant:
			got = fmt.Sprintf("%s grant channel=%X source=%X group=%X", map[bool]string{true: "astro"}[m.Digital], m.Channel, m.Source, m.Group)
		case motorola.SiteID:
			got = fmt.Sprint("site=", m.Site)
		case motorola.SecureStatus:
			words, _ := motorola.Marshal(motorola.BandOBT, m)
			got = fmt.Sprintf("system status [2]=%04X", words[0].ID&0x1FFF)
		}
		if row[4] != "-" && got != row[4] {
			t.Errorf("%v gives %v", row, messages[i])
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(true, uint32(0x12A18209), uint32(0x32010391), uint32(0x30B162A6))
	f.Add(false, uint32(0x30813004), uint32(0x30B12BE3), uint32(0x3E311FC4))
	f.Fuzz(func(t *testing.T, obt bool, a, b, c uint32) {
		band := motorola.Band800
		if obt {
			band = motorola.BandOBT
		}
		var words []motorola.OSW
		for _, v := range []uint32{a, b, c} {
			words = append(words, motorola.OSW{Command: motorola.Command(v >> 20 & 0x3FF), Group: v>>16&1 == 1, ID: uint16(v)})
		}
		m := motorola.Parse(band, words...)
		if back, err := motorola.Marshal(band, m); !cmp.Equal(back, words[:motorola.Length(band, words...)]) {
			t.Fatalf("%v gives %v, and that %v, %v", words, m, back, err)
		}
	})
}
