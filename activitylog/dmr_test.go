package activitylog_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/dmr"
)

func TestPastedDMRIsLoggedAndComesBack(t *testing.T) {
	list, err := dmr.Marshal(dmr.NoKind, dmr.CapacityPlusCalls{Rest: 2, Calls: []dmr.CapacityPlusCall{{LSN: 1, Group: 60}, {LSN: 4, Target: 1}}})
	if err != nil || len(list) != 2 {
		t.Fatal(list, err)
	}
	var (
		dec    dmr.Decoder
		events []dmr.Event
	)
	for _, line := range []string{
		"031040000002000001", list[0].String(), list[1].String(), "0B6808201810202028103F42",
		"0A682C0F3600000000005D1A", "496817200036002EF02D2F22", "006800200036002EF0EB971F",
	} {
		if events, err = dec.DecodeHex(events, line); err != nil {
			t.Fatal(err)
		}
	}
	entries := logEvents(&activitylog.Logger{Start: start}, step, events)
	var got []string
	for _, e := range entries {
		text := e.Data + " " + e.Kind.Short
		for _, d := range e.Descriptions {
			if d.Value != "" {
				text += " " + string(d.Label) + ":" + d.Value
			}
		}
		got = append(got, text)
	}
	if diff := cmp.Diff([]string{
		"0,0,0,14,4,031040000002000001 I-Call Voice Tad:2 Sad:1 Sts:Encrypted",
		"0,0,0,4,0," + list[0].String() + list[1].String() + " TG Update Tid:60 Lcn:1",
		"0,0,0,4,8 Individual Tad:1 Lcn:4 Slot:2",
		"0,0,0,4,0,0B6808201810202028103F42 Adjacent Site:1 Lcn:3",
		"0,0,0,4,8 Adjacent Site:3 Lcn:1",
		"0,0,0,4,8 Adjacent Site:4 Lcn:3",
		"0,0,0,4,8 Adjacent Site:5 Lcn:1",
		"0,0,0,4,0,0A682C0F3600000000005D1A TG Update Tid:54 Lcn:1",
		"0,0,0,3,0,496817200036002EF02D2F22 TG Grant Tid:54 Uid:12016 Lcn:1 Slot:1",
		"0,0,0,2,2,006800200036002EF0EB971F TG Start Tid:54 Uid:12016 Sts:Normal",
	}, got); diff != "" {
		t.Error(diff)
	}
	if diff := survives(t, entries); diff != "" {
		t.Error(diff)
	}
}
