package receiver

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/p25"
)

func TestUncheckedBlocksWaitThreeSecondsForTheirOwnProtocol(t *testing.T) {
	const ms = time.Millisecond
	var a arbiter
	held := a.pass(nil, []Event{
		NewEvent(900*ms, &dmr.Event{Message: dmr.Voice{}}),
		NewEvent(1100*ms, &dmr.Event{Message: dmr.Voice{}}),
		NewEvent(1200*ms, &p25.Event{Message: p25.Damaged{}, Check: bitbuf.CheckFailed}),
	})
	if settled := a.settled(4000 * ms); len(held) > 0 || settled != 1100*ms {
		t.Errorf("passed %v, and settled at %v", held, settled)
	}
	var times []time.Duration
	for _, e := range a.pass(nil, []Event{NewEvent(4000*ms, &dmr.Event{Message: dmr.Idle{}, Check: bitbuf.CheckOK})}) {
		times = append(times, e.Time)
	}
	if diff := cmp.Diff([]time.Duration{1100 * ms, 4000 * ms}, times); diff != "" {
		t.Error(diff)
	}
}
