package activitylog_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/nxdn/nxdntest"
)

func TestNXDNKinds(t *testing.T) {
	for blocks, want := range map[string]string{
		"81184094C1491403C00000000000000100100004FAE": "Site ID Net:1190, Site:1, Lcn:4",
		"010400200385006410070000000000000000001EA10": "TG Grant Tid:100, Uid:901, Lcn:7, Sts:N",
		"410500200385006410070580800386038713210E9C6": "TG Update Tid:100, Uid:901, Lcn:7, Sts:N | I-Call Tad:903, Sad:902, Lcn:801, Sts:E",
		"011B4094C204154094C308210000000000000003114": "Adjacent Net:1190, Site:2, Lcn:21 | Adjacent Net:1190, Site:3, Lcn:33",
		"1A04002204B300C811C094D0340000000000001492E": "TG Grant Tid:200, Uid:1203, Lcn:49300, Sts:N",
		"010020038500000000001B4":                     "TG Start Tid:0, Uid:901, Sts:N",
		"C101002E,81800E2D,41500037,01000019":         "TG Voice Tid:0, Uid:901, Sts:N",
		"E10500200204FFFF42":                          "TG Voice Tid:65535, Uid:516, Sts:X",
		"08002003850000000000F68":                     "TG End Tid:0, Uid:901",
		"08002003850000000000F69":                     "Receive Error",
		"0318645C,451B8540,1F186458":                  "TG Update Tid:6244, Lcn:3 | Caller Uid:7045 | Clear Tad:6244",
		"0000002B":                                    "",
	} {
		entries := logEvents(&activitylog.Logger{Start: start}, step, fromHex(t, new(nxdn.Decoder), blocks))
		if diff := cmp.Diff(want, strings.ReplaceAll(shown(entries), "NXDN ", "")) + survives(t, entries); diff != "" {
			t.Errorf("%s: %s", blocks, diff)
		}
	}
}

func TestNXDNSurvivesTheFile(t *testing.T) {
	manual, err := os.ReadFile("../docs/nxdn.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range nxdn.Messages() {
		testenv.CheckN(t, 15, prop.ForAllNoShrink(func(e nxdn.Event) string {
			entries := logEvents(&activitylog.Logger{Start: start}, step, overAir(t, new(nxdn.Encoder), new(nxdn.Decoder), e))
			for _, entry := range entries {
				row := strings.ReplaceAll("| "+entry.Kind.Short+" | "+entry.Kind.Long+" |", "NXDN ", "")
				if !strings.Contains(string(manual), row) && m != (nxdn.Damaged{}) {
					return "the manual lacks " + row
				}
			}
			return survives(t, entries)
		}, nxdntest.EventOf(m)))
	}
}

func TestNXDNMessagesComeBackFromTheFile(t *testing.T) {
	testenv.CheckN(t, 5, prop.ForAllNoShrink(func(sent []nxdn.Event) string {
		var logger activitylog.Logger
		for _, e := range overAir(t, new(nxdn.Encoder), new(nxdn.Decoder), sent...) {
			records, _ := replay(t, logger.Add(nil, 0, &e))
			for _, r := range records {
				if diff := cmp.Diff(e.Message, r.Event.(*nxdn.Event).Message) + cmp.Diff(e.Raw(), r.Event.Raw()); diff != "" {
					return diff
				}
			}
		}
		return ""
	}, nxdntest.Traffic(100)))
}
