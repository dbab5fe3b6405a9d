package main

import (
	"fmt"
	"io"
	"os"

	"github.com/trunkcodec/trunkcodec/track"
)

// loadFiles reads the user's talkgroup and channel files.
func (s *session) loadFiles() (err error) {
	if s.talkgroups, err = loadTable(s.con, s.options.talkgroups, track.LoadTalkgroups); err != nil {
		return fmt.Errorf("-talkgroups: %w", err)
	}
	if s.channelMap, err = loadTable(s.con, s.options.channels, track.LoadChannelMap); err != nil {
		return fmt.Errorf("-channels: %w", err)
	}
	return nil
}

// loadTable reads the file at path, if one is named, and tells what was left out or assumed.
func loadTable[T ~map[K]V, K comparable, V any](con *console, path string, load func(io.Reader) (T, []track.Notice, error)) (T, error) {
	if path == "" {
		return nil, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	table, notices, err := load(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, notice := range notices[:min(len(notices), maxComplaints)] {
		con.note("%s: %v", path, notice)
	}
	if more := len(notices) - maxComplaints; more > 0 {
		con.note("%s: and %s, up to line %d", path, plural(more, "more notice"), notices[len(notices)-1].Line)
	}
	if len(table) == 0 {
		con.note("%s has no rows to use", path)
	}
	return table, nil
}
