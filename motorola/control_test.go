package motorola_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/motorola"
)

func paste(t *testing.T, dec *motorola.Decoder, text string) (events []motorola.Event) {
	t.Helper()
	for line := range strings.SplitSeq(text, ",") {
		var err error
		if events, err = dec.DecodeHex(events, line); err != nil {
			t.Fatal(err)
		}
	}
	return events
}

func TestAnIDOf1FxxIsACallOffTheControlChannel(t *testing.T) {
	const info, idle = "308 G 3004,30B G 2BE3,", "2F8 I 0000,"
	for text, want := range map[string]string{
		"2EA G 1F50":                          "group_update",
		"3E3 I 1FC4":                          "control_channel",
		info + "2EA G 1F00,2EA G 1FF0":        "system_info group_update group_update",
		info + idle + "3C0 G 30A8,3E3 G 1FC4": "system_info idle system_status control_channel",
		info + "2EA I 1F50":                   "system_info unit_update",
		info + "308 I 01A7,2EA I 1F50":        "system_info unit_grant",
		info + "308 G 3004,3E3 I 1FC4":        "system_info control_channel",
		// The signal starts at the third word of a system_info.
		"3E3 G 1FC4,2EA G 1F50," + info + "3E3 G 1FC4": "control_channel group_update system_info",
		"3E3 I 1FC4,3E3 G 1FC4,2EA G 1F50":             "control_channel control_channel group_update",
		// A Type I system.
		"3C0 G 20A8,0A5 G 1F33,0B0 G 1F50,0A5 G 1F33": "system_status control_channel group_update control_channel",
	} {
		var dec motorola.Decoder
		var types []string
		for _, e := range dec.Flush(paste(t, &dec, text)) {
			again, err := motorola.Marshal(e.Link.Band, e.Message)
			if err != nil || !cmp.Equal(again, e.Blocks()) {
				t.Errorf("%v from %v is sent as %v: %v", e, e.Blocks(), again, err)
			}
			types = append(types, e.Message.Type())
		}
		if got := strings.Join(types, " "); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestWordsWaitForTheControlChannelOnlyOnce(t *testing.T) {
	dec := motorola.Decoder{Band: motorola.Band800}
	if n := len(paste(t, &dec, strings.Repeat("2EA G 1F50,", 130))); n != 130 {
		t.Errorf("%d of 130 updates came before Flush", n)
	}
}

func TestWordsFromOtherDecoders(t *testing.T) {
	for text, want := range map[string]string{
		"308 G 3890,30B G 2021": "patch_cancel patch=14480",
		"308 I 811D,30B I 2C4A": "deny target=33053 reason=not_on_this_site",
		"308 I 83D3,30B I 261C": "deaffiliation source=33747",
		"308 I FFFA,30B I 0321": "extended_function target=65530 function=0321",
		"15C G D110":            "group_update channel=348 group=53520",
	} {
		var dec motorola.Decoder
		if events := dec.Flush(paste(t, &dec, text)); len(events) != 1 || !strings.HasPrefix(events[0].Message.String(), want) {
			t.Errorf("%s: got %v, want %s", text, events, want)
		}
	}
}
