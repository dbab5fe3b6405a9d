package main

import (
	"errors"
	"io"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/track"
)

// snapshot is all that the page shows. Each one is whole, so a browser that
// joins late or misses some needs nothing replayed.
type snapshot struct {
	Input    string     `json:"input"`
	IQ       bool       `json:"iq"` // and not audio, which does not show the deviation
	State    inputState `json:"state"`
	Error    string     `json:"error,omitempty"`
	Time     track.Time `json:"time"`
	Messages int64      `json:"messages"` // that passed their check

	Calls   []call        `json:"calls,omitempty"` // the newest first, and live ones before ended
	Site    track.Site    `json:"site"`
	Patches []track.Patch `json:"patches,omitempty"`
	Radios  int           `json:"radios"` // that have affiliated

	Log    []logLine `json:"log,omitempty"`
	News   []logLine `json:"news,omitempty"` // Log without the repeats
	Signal reading   `json:"signal"`
}

type inputState string

const (
	running inputState = "running"
	stalled inputState = "stalled"
	ended   inputState = "ended"
	failed  inputState = "failed"
)

type call struct {
	track.Call
	Description string `json:"description,omitempty"`
	Live        bool   `json:"live"`
}

func (m *monitor) snapshot() snapshot {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := snapshot{
		Input:    m.in.name,
		IQ:       m.iq != nil,
		State:    running,
		Time:     track.Time(m.now),
		Messages: m.good,
		Site:     m.tracker.Site(),
		Patches:  m.tracker.Patches(),
		Radios:   len(m.tracker.Affiliations()),
		Log:      m.log.all,
		News:     m.log.news,
		Signal:   m.meter.reading,
	}
	switch {
	case errors.Is(m.end, io.EOF):
		s.State = ended
	case m.end != nil:
		s.State, s.Error = failed, m.end.Error()
	case time.Since(m.lastRead) > stallAfter:
		s.State = stalled
	}
	for i, c := range slices.Concat(m.ended, m.tracker.Calls()) {
		s.Calls = append(s.Calls, call{c, m.tracker.Talkgroups[c.Group].Description, i >= len(m.ended)})
	}
	slices.Reverse(s.Calls)
	return s
}
