package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/track"
)

// maxNotices is how many of one file's odd rows are listed.
const maxNotices = 10

// newSystem returns a System that has the user's talkgroups and channels.
func newSystem(o options) (*track.System, error) {
	var system track.System
	var err error
	if o.talkgroups != "" {
		system.Template.Talkgroups, err = loadTable(o.talkgroups, track.LoadTalkgroups)
	} else if o.input == "" {
		system.Template.Talkgroups, err = track.ReadTalkgroups(strings.NewReader(site.TalkgroupCSV()))
	}
	if err == nil && o.channels != "" {
		system.Template.Channels, err = loadTable(o.channels, track.LoadChannelMap)
	}
	return &system, err
}

// loadTable reads a file, and prints what was left out or assumed.
func loadTable[T any](path string, load func(io.Reader) (T, []track.Notice, error)) (table T, err error) {
	file, err := os.Open(path)
	if err != nil {
		return table, err
	}
	defer file.Close() //nolint:errcheck // it was only read
	table, notices, err := load(file)
	if err != nil {
		return table, fmt.Errorf("%s: %w", path, err)
	}
	for i, notice := range notices {
		if i == maxNotices {
			log.Printf("%s: and %d more", path, len(notices)-i)
			break
		}
		log.Printf("%s: %v", path, notice)
	}
	return table, nil
}
