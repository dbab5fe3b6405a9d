package activitylog_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
)

func TestEveryMotorolaCallIsLogged(t *testing.T) {
	testenv.CheckN(t, 500, prop.ForAll(func(e motorola.Event) string {
		heard, err := motorolatest.Heard([]motorola.Event{e})
		if err != nil {
			return err.Error()
		}
		return tracksAsLogged(&heard[0])
	}, motorolatest.Event()))
}

func TestMotorolaCallsThatLookLikeOtherWords(t *testing.T) {
	const info, infoLines = "308 G 3004,30B G 2BE3,", "First OSW | System ID Sid:3004 | "
	for hex, want := range map[string]string{
		"308 I 0000,2EA I 01A7":        "First OSW | Phone Grant Uid:423, Lcn:746",
		info + "2EA G 1F50,3E3 G 1FC4": infoLines + "TG Update Tid:8016, Lcn:746, Sts:N | Control",
		info + "2EA I 1F50":            infoLines + "I-Call Uid:8016, Lcn:746",
		info + "308 I 01A7,2EA I 1F50": infoLines + "First OSW | Individual Uid:423, Uid:8016, Lcn:746",
	} {
		entries := logEvents(new(activitylog.Logger), 0, fromHex(t, new(motorola.Decoder), hex))
		if diff := cmp.Diff(want, shown(entries)) + cmp.Diff(lines(entries), lines(relog(t, entries))); diff != "" {
			t.Errorf("%s: %s", hex, diff)
		}
	}
}
