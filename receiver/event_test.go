package receiver_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func TestReferencesLeaveOutOtherSitesChannels(t *testing.T) {
	for _, c := range []struct {
		detail receiver.Detail
		want   []receiver.Reference
	}{
		{&p25.Event{Message: p25.GroupGrant{Channel: 9, Group: 100, Source: 7}}, []receiver.Reference{{"channel", true, 9}, {"group", false, 100}}},
		{&edacs.Event{Message: edacs.AdjacentSite{LCN: 4}}, []receiver.Reference{}},
		{(*dmr.Event)(nil), nil},
	} {
		if diff := cmp.Diff(c.want, receiver.NewEvent(0, c.detail).References()); diff != "" {
			t.Errorf("%v: %s", c.detail, diff)
		}
	}
}

func TestATallyNamesOnlySettingsThatAreKnown(t *testing.T) {
	var tally receiver.Tally
	for _, d := range []receiver.Detail{
		&motorola.Event{Check: bitbuf.CheckOK, Message: motorola.Idle{}},
		&motorola.Event{Check: bitbuf.CheckOK, Message: motorola.Idle{}, Link: motorola.Link{Band: motorola.BandOBT}},
		&dmr.Event{Check: bitbuf.CheckOK, Message: dmr.Idle{}, Inverted: true},
		&dmr.Event{Check: bitbuf.CheckOK, Message: dmr.Idle{}, Inverted: true},
		&p25.Event{Check: bitbuf.CheckFailed, Message: p25.Damaged{}},
		nil,
	} {
		tally.Add(receiver.NewEvent(0, d))
	}
	want := [][]string{
		{"DMR, colour code 0, inverted polarity", "Motorola, OBT, normal polarity"},
		{"DMR, inverted polarity", "Motorola, OBT"},
	}
	if diff := cmp.Diff(want, [][]string{tally.Signals(true), tally.Signals(false)}); diff != "" || tally.Failed != 1 {
		t.Errorf("%d failed; %s", tally.Failed, diff)
	}
}

func ExampleEvent_String() {
	fmt.Println(receiver.NewEvent(1500*time.Millisecond, &p25.Event{
		Check: bitbuf.CheckOK, Link: p25.Link{NAC: 0x293}, Message: p25.GroupUpdate{Channel: 9, Group: 100},
	}))
	// Output: 1.5000  p25 ok nac=293  group_update channel=0-9 group=100 channel2=0-0 group2=0
}
