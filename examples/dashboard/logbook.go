package main

import (
	"maps"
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
}

// logbook keeps the end of the activity log, with and without the repeats that
// are most of a control channel.
type logbook struct {
	logger    activitylog.Logger
	all, news []logLine
	count     int64
	seen      map[string]time.Duration // bounded by what two windows of air time can carry
	pruned    time.Duration
}

func (b *logbook) add(e receiver.Event) {
	if b.seen == nil {
		b.seen = map[string]time.Duration{}
	}
	if e.Time-b.pruned > repeatWindow {
		maps.DeleteFunc(b.seen, func(_ string, at time.Duration) bool { return e.Time-at > repeatWindow })
		b.pruned = e.Time
	}
	for _, entry := range b.logger.Add(nil, e.Time, e.Detail) {
		b.count++
		line := logLine{ID: b.count, Time: entry.Time.Format(time.TimeOnly), Kind: entry.Kind.Long, Data: entry.Data}
		for _, d := range entry.Descriptions {
			if d.Label != "" {
				line.Details = append(line.Details, string(d.Label)+":"+d.Value)
			}
		}
		b.all = keepLast(b.all, line, maxLogLines)

		// Many kinds have no descriptions, so only the message tells two of them apart.
		text := line.Kind + e.Message.String()
		if last, ok := b.seen[text]; !ok || e.Time-last > repeatWindow {
			b.news = keepLast(b.news, line, maxLogLines)
		}
		b.seen[text] = e.Time
	}
}
