package track_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/track"
)

const tick = 100 * time.Millisecond

// good returns a good event for a message, or for an event that lacks its check.
func good(step any) track.Event {
	switch m := step.(type) {
	case edacs.Message:
		return &edacs.Event{Check: bitbuf.CheckOK, Message: m}
	case motorola.Message:
		return &motorola.Event{Check: bitbuf.CheckOK, Message: m}
	case p25.Message:
		return &p25.Event{Check: bitbuf.CheckOK, Message: m}
	case dmr.Message:
		return &dmr.Event{Check: bitbuf.CheckOK, Message: m}
	case nxdn.Event:
		m.Check = bitbuf.CheckOK
		return &m
	case edacs.Event:
		m.Check = bitbuf.CheckOK
		return &m
	case motorola.Event:
		m.Check = bitbuf.CheckOK
		return &m
	case p25.Event:
		m.Check = bitbuf.CheckOK
		return &m
	case dmr.Event:
		m.Check = bitbuf.CheckOK
		return &m
	}
	return step.(track.Event)
}

// play gives t each step, a tick apart from time 0. A time.Duration is a pause.
func play(t *track.Tracker, steps ...any) (updates []track.Update) {
	var at time.Duration
	for _, step := range steps {
		if pause, ok := step.(time.Duration); ok {
			at += pause
			updates = t.Advance(updates, at)
			continue
		}
		updates = t.Add(updates, at, good(step))
		at += tick
	}
	return updates
}

// brief writes the parts of an update that are set.
func brief(u track.Update) string {
	c := u.Call
	text := fmt.Sprintf("%v %v #%d %v", u.Time, u.Stage, c.ID, c.Kind)
	add := func(set bool, format string, args ...any) {
		if set {
			text += " " + fmt.Sprintf(format, args...)
		}
	}
	add(c.Group != 0, "%d", c.Group)
	add(c.Target != 0, "to %d", c.Target)
	add(c.Source != 0, "from %d", c.Source)
	add(c.Name != "", "%q", c.Name)
	add(c.Alias != "", "alias %q", c.Alias)
	add(c.Granted, "on %d", c.Number)
	add(c.Frequency != 0, "at %d", c.Frequency)
	add(c.Slot != 0, "slot %d", c.Slot)
	add(c.Emergency, "emergency")
	add(c.Encrypted, "encrypted")
	add(c.Patch, "patch")
	add(c.Data, "data")
	add(u.Stage == track.Ended, "after %v", c.Duration())
	return text
}

func wantUpdates(t *testing.T, updates []track.Update, want string) {
	t.Helper()
	var got, lines []string
	for _, u := range updates {
		got = append(got, brief(u))
	}
	for line := range strings.Lines(strings.TrimSpace(want)) {
		lines = append(lines, strings.TrimSpace(line))
	}
	same(t, lines, got)
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}
