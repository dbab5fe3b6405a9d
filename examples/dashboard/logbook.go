package main

import (
	"maps"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	maxLogLines = 60

	// A line is a repeat if it was last seen within repeatWindow. Sites go
	// round their announcements in a few seconds.
	repeatWindow = 15 * time.Second
)

type logLine struct {
	ID      int64    `json:"id"`
	Time    string   `json:"time"`
	Kind    string   `json:"kind"`
	Details []string `json:"details,omitempty"`
	Data    string   `json:"data"`
	place
}

// logbook keeps the end of the activity log, with and without the repeats that
// are most of a control channel.
type logbook struct {
	all, news []logLine
	count     int64
	seen      map[sighting]time.Duration // bounded by what two windows of air time can carry
	pruned    time.Duration
}

// A sighting is one message on one channel.
type sighting struct {
	offset float64
	text   string
}

// add takes the entries that e gave, on the channel at a given place.
func (b *logbook) add(e receiver.Event, at place, entries []activitylog.Entry) {
	if b.seen == nil {
		b.seen = map[sighting]time.Duration{}
	}
	if e.Time-b.pruned > repeatWindow {
		maps.DeleteFunc(b.seen, func(_ sighting, last time.Duration) bool { return e.Time-last > repeatWindow })
		b.pruned = e.Time
	}
	for _, entry := range entries {
		b.count++
		line := logLine{ID: b.count, Time: entry.Time.Format(time.TimeOnly), Kind: entry.Kind.Long, Data: entry.Data, place: at}
		for _, d := range entry.Descriptions {
			if d.Label != "" {
				line.Details = append(line.Details, string(d.Label)+":"+d.Value)
			}
		}
		b.all = keepLast(b.all, line, maxLogLines)

		// Many kinds have no descriptions, so only the message tells two of them apart.
		// It will not do for all, as one that carries voice is never the same twice.
		key := sighting{at.Offset, line.Kind + strings.Join(line.Details, " ")}
		if len(line.Details) == 0 {
			key.text += e.Message.String()
		}
		if last, ok := b.seen[key]; !ok || e.Time-last > repeatWindow {
			b.news = keepLast(b.news, line, maxLogLines)
		}
		b.seen[key] = e.Time
	}
}
