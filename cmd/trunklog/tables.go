package main

import (
	"fmt"
	"io"
	"os"

	"github.com/trunkcodec/trunkcodec/track"
)

// loadFiles reads the user's talkgroup and channel files.
func (s *session) loadFiles() (err error) {
	if s.talkgroups, err = readFile(s.options.talkgroups, track.ReadTalkgroups); err != nil {
		return fmt.Errorf("-talkgroups: %w", err)
	}
	if s.channelMap, err = readFile(s.options.channels, track.ReadChannelMap); err != nil {
		return fmt.Errorf("-channels: %w", err)
	}
	return nil
}

// readFile parses the file at path, if one is named.
func readFile[T any](path string, parse func(io.Reader) (T, error)) (contents T, err error) {
	if path == "" {
		return contents, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return contents, err
	}
	defer func() { _ = file.Close() }()
	if contents, err = parse(file); err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return contents, err
}
