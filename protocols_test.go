package trunkcodec_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
	"github.com/trunkcodec/trunkcodec/track"
)

// heard returns events as a Decoder gives them.
func heard(t *testing.T, sent []receiver.Event) []receiver.Event {
	t.Helper()
	events, err := simulate.Heard(sent)
	if err != nil {
		t.Fatal(err)
	}
	return events
}

// result is what a program makes of some events.
type result struct {
	Updates []track.Update
	Site    track.Site
	Entries []activitylog.Entry
}

func follow(events []receiver.Event) (r result) {
	var tracker track.Tracker
	var logger activitylog.Logger
	for _, e := range events {
		r.Updates = tracker.Add(r.Updates, e.Time, e)
		r.Entries = logger.Add(r.Entries, e.Time, e)
	}
	r.Updates, r.Site = tracker.Flush(r.Updates), tracker.Site()
	return r
}

// Each failure here names a place that a new protocol must be added to.
func TestNoPlaceLacksAProtocol(t *testing.T) {
	for _, p := range receiver.Protocols() {
		if len(p.Modes()) == 0 || len(p.Messages()) == 0 {
			t.Errorf("receiver/protocol_%v.go lacks modes or messages", p)
		}
		for _, mode := range p.Modes() {
			if got := simulate.TrafficIn(mode, 1, 1)[0].Modes()[0].Interface; got != mode.Interface {
				t.Errorf("tools/simulate/kits.go gives %s for %s", got, mode.Interface)
			}
			r := follow(heard(t, slices.Repeat(mode.Sample(), 4)))
			if len(r.Updates) == 0 || r.Updates[0].Call.Protocol != p.String() || r.Site.Protocol != p.String() {
				t.Errorf("track/protocol.go lacks %s: its sample gave no call", mode.Interface)
			}
			if len(r.Entries) == 0 || r.Entries[0].Protocol != activitylog.Protocol(p) || r.Entries[0].Protocol.String() != p.String() {
				t.Errorf("activitylog/protocol.go lacks %s: its sample gave no entry", mode.Interface)
			}
		}
		for file, mention := range map[string]string{
			"doc.go": "trunkcodec/" + p.String(), "README.md": "docs/" + p.String() + ".md", "docs/" + p.String() + ".md": p.Title(),
			"docs/command.md": "`" + p.String() + "`", "internal/imports/rules_test.go": p.String() + "/" + p.String() + "test",
		} {
			if text, err := os.ReadFile(file); err != nil || !bytes.Contains(text, []byte(mention)) {
				t.Errorf("%s lacks %s", file, mention)
			}
		}
	}
}

// stored returns events after a trip through JSON lines.
func stored(t *testing.T, events []receiver.Event) (back []receiver.Event) {
	t.Helper()
	var lines []byte
	for _, e := range events {
		var err error
		if lines, err = e.AppendJSON(lines); err != nil {
			t.Fatal(err)
		}
		lines = append(lines, '\n')
	}
	for e, err := range receiver.ReadJSON(bytes.NewReader(lines), receiver.Auto) {
		if err != nil {
			t.Fatal(err)
		}
		back = append(back, e)
	}
	return back
}

func TestAStoredStreamTracksAndLogsAsTheLiveOneDid(t *testing.T) {
	for _, p := range receiver.Protocols() {
		for _, mode := range p.Modes() {
			testenv.CheckN(t, 5, prop.ForAllNoShrink(func(seed int64) string {
				live := heard(t, simulate.TrafficIn(mode, 60, seed))
				for i := range live {
					live[i].Time = live[i].Time.Round(100 * time.Microsecond) // as JSON holds it
				}
				want := follow(live)
				if len(want.Updates) == 0 || len(want.Entries) == 0 {
					return mode.Interface + ": the traffic gave no call or no entry"
				}
				return cmp.Diff(want, follow(stored(t, live)))
			}, gen.Int64()))
		}
	}
}

func TestEveryCallHasALogEntry(t *testing.T) {
	for _, p := range receiver.Protocols() {
		var unlogged []string
		for _, m := range p.Messages() {
			for seed := range int64(6) {
				r := follow(heard(t, simulate.EventOf(p, m, seed)))
				if len(r.Updates) > 0 && len(r.Entries) == 0 {
					unlogged = append(unlogged, m.Type())
				}
			}
		}
		if len(unlogged) > 0 {
			t.Errorf("%v calls with no entry: %s", p, strings.Join(slices.Compact(unlogged), ", "))
		}
	}
}

func TestNilEventsDoNothing(t *testing.T) {
	var tracker track.Tracker
	var logger activitylog.Logger
	for _, e := range []track.Event{nil, receiver.Event{}, (*receiver.Event)(nil)} {
		if n := len(tracker.Add(nil, 0, e)) + len(logger.Add(nil, 0, e)); n > 0 {
			t.Errorf("%#v gave %d results", e, n)
		}
	}
}

// Packages track and activitylog take the events of package receiver as they are.
func Example() {
	var tracker track.Tracker
	events, _ := simulate.Heard(receiver.P25.Modes()[0].Sample())
	for _, e := range events {
		for _, u := range tracker.Add(nil, e.Time, e) {
			fmt.Println(u.Stage, "of a call from", u.Call.Source, "to", u.Call.Group, "on", u.Call.Frequency)
		}
	}
	// Output: start of a call from 7004021 to 1201 on 852012500
}
