package track_test

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/nxdn/nxdntest"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
	"github.com/trunkcodec/trunkcodec/track"
)

// orderly returns what is wrong with the updates of a whole stream.
func orderly(updates []track.Update) string {
	open, last := map[int64]track.Call{}, track.Time(0)
	for _, u := range updates {
		before, isOpen := open[u.Call.ID]
		before.Last = u.Call.Last
		if isOpen == (u.Stage == track.Started) || u.Time < last || u.Call.Last > u.Time || (before == u.Call) != (u.Stage >= track.Ended) {
			return "out of order: " + brief(u)
		}
		open[u.Call.ID], last = u.Call, u.Time
		if u.Stage == track.Ended {
			delete(open, u.Call.ID)
		}
	}
	if len(open) > 0 {
		return fmt.Sprint("never ended: ", open)
	}
	return ""
}

func checkStreams[E any](t *testing.T, streams gopter.Gen) {
	testenv.CheckN(t, 10, prop.ForAll(func(events []E) string {
		var plain, advanced track.Tracker
		var updates, others []track.Update
		for i, e := range events {
			at := time.Duration(i) * 3 * tick
			updates = plain.Add(updates, at, good(e))
			others = advanced.Add(advanced.Advance(others, at-tick), at, good(e))
		}
		updates, others = plain.Flush(updates), advanced.Flush(others)
		var back []track.Update
		text, err := json.Marshal(updates)
		if err != nil || json.Unmarshal(text, &back) != nil {
			return "the updates do not survive JSON"
		}
		return orderly(updates) + orderly(throughSystem(events)) + cmp.Diff(updates, others) + cmp.Diff(updates, back) + cmp.Diff(plain.Site(), advanced.Site())
	}, streams))
}

// throughSystem returns the updates of a System on one channel.
func throughSystem[E any](events []E) (updates []track.Update) {
	var system track.System
	for i, e := range events {
		updates = system.Add(updates, time.Duration(i)*3*tick, 0, good(e))
	}
	return system.Flush(updates)
}

// ends returns the calls as they ended, without what a System takes from their voice.
func ends(updates []track.Update) (calls []track.Call) {
	for _, u := range updates {
		if u.Stage == track.Ended {
			u.Call.Heard, u.Call.Start, u.Call.Last = false, 0, 0
			calls = append(calls, u.Call)
		}
	}
	return calls
}

func checkOneChannel[E any](t *testing.T, streams gopter.Gen) {
	testenv.CheckN(t, 10, prop.ForAllNoShrink(func(events []E) string {
		var tracker track.Tracker
		var updates []track.Update
		for i, e := range events {
			updates = tracker.Add(updates, time.Duration(i)*3*tick, good(e))
		}
		return cmp.Diff(ends(tracker.Flush(updates)), ends(throughSystem(events)))
	}, streams))
}

func TestASystemOfOneChannelHasATrackersCalls(t *testing.T) {
	checkOneChannel[edacs.Event](t, edacstest.Traffic(60))
	checkOneChannel[motorola.Event](t, motorolatest.Traffic(60))
	checkOneChannel[p25.Event](t, p25test.Traffic(60))
	checkOneChannel[p25.Event](t, p25test.Call(6))
	checkOneChannel[p25.Event](t, p25test.TDMACall(10))
	checkOneChannel[dmr.Event](t, dmrtest.Traffic(60))
	checkOneChannel[nxdn.Event](t, nxdntest.Traffic(60))
}

func TestEveryCallStartsOnceAndEndsOnce(t *testing.T) {
	checkStreams[edacs.Event](t, gen.SliceOfN(60, edacstest.Event()))
	checkStreams[edacs.Event](t, edacstest.Traffic(60))
	checkStreams[p25.Event](t, gen.SliceOfN(60, p25test.Event()))
	checkStreams[p25.Event](t, p25test.Traffic(60))
	checkStreams[p25.Event](t, p25test.Call(6))
	checkStreams[motorola.Event](t, gen.SliceOfN(30, motorolatest.Event()))
	checkStreams[motorola.Event](t, motorolatest.Traffic(60))
	checkStreams[dmr.Event](t, gen.SliceOfN(60, dmrtest.Event()))
	checkStreams[dmr.Event](t, dmrtest.Traffic(60))
}

func TestStateIsBounded(t *testing.T) {
	var tracker track.Tracker
	var updates []track.Update
	for i := range 40_000 {
		tracker.Add(nil, 0, good(p25.AffiliationResponse{Target: p25.Unit(i)}))
	}
	for i := range 2000 {
		for _, m := range []p25.Message{
			p25.GroupUpdate{Channel: p25.Channel(i), Group: p25.Group(i)}, p25.AdjacentSite{System: p25.System(i)},
			p25.SecondaryControl{Channel: p25.Channel(i), Class: 1}, p25.Patch{Patch: p25.Group(i), Member: 1}, p25.Patch{Member: p25.Group(i)},
		} {
			updates = tracker.Add(updates, 0, good(m))
		}
	}
	site, patches := tracker.Site(), tracker.Patches()
	same(t, []int{256, 32768, 256, 32, 512, 64},
		[]int{len(tracker.Calls()), len(tracker.Affiliations()), len(site.Neighbours), len(site.Control), len(patches), len(patches[0].Groups)})
	same(t, "", orderly(tracker.Flush(updates)))
}

func TestRepeatsDoNotAllocate(t *testing.T) {
	var tracker track.Tracker
	events := []track.Event{
		good(p25.GroupUpdate{Group: 1}), good(p25.RFSSStatus{}), good(p25.AdjacentSite{}), good(p25.Patch{Member: 1}), nil, (*p25.Event)(nil),
	}
	at, updates := time.Duration(0), make([]track.Update, 1)
	if n := testing.AllocsPerRun(10, func() {
		for _, e := range events {
			at += tick
			updates = tracker.Add(updates[:0], at, e)
		}
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestResetKeepsTheSettings(t *testing.T) {
	tracker := track.Tracker{Channels: track.ChannelMap{1: 460e6}}
	play(&tracker, time.Hour, edacs.GroupUpdate{LCN: 1, Group: 2})
	tracker.Reset()
	wantUpdates(t, tracker.Flush(play(&tracker, edacs.GroupUpdate{LCN: 1, Group: 3})),
		"0s start #1 group 3 on 1 at 460000000\n0s end #1 group 3 on 1 at 460000000 after 0s")
}
