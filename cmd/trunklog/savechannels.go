package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/trunkcodec/trunkcodec/track"
)

func createNew(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// checkNewFile finds out before a long run whether a file, if one is named, can be made after it.
func checkNewFile(path string) error {
	if path == "" {
		return nil
	}
	file, err := createNew(path)
	if err != nil {
		return err
	}
	return errors.Join(file.Close(), os.Remove(path))
}

// saveChannels writes each site's learned channel map, with what -channels gave. Sites
// number their channels separately, so each after the first has a file of its own.
func (s *session) saveChannels() error {
	first := s.options.saveChannels
	if first == "" {
		return nil
	}
	saved := 0
	for _, site := range s.system.Sites() {
		if len(site.Learned) == 0 {
			continue
		}
		path := first
		if saved > 0 {
			extension := filepath.Ext(first)
			path = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(first, extension), site.Frequency, extension)
		}
		channels := maps.Clone(site.Learned)
		maps.Copy(channels, s.channelMap)
		if err := writeChannelMap(path, channels); err != nil {
			return fmt.Errorf("-savechannels: %w", err)
		}
		saved++
		if !s.options.quiet {
			s.note("learned %s of the site on %s MHz, and saved the map as %s", plural(len(site.Learned), "channel"), megahertz(site.Frequency), printable(path))
		}
	}
	if saved == 0 {
		s.note("-savechannels: nothing was saved, as %s", s.whyNoMap())
	}
	return nil
}

func writeChannelMap(path string, channels track.ChannelMap) error {
	file, err := createNew(path)
	if err != nil {
		return err
	}
	if err = errors.Join(track.WriteChannelMap(file, channels), file.Close()); err != nil {
		_ = os.Remove(path) // a map that is cut short would be read as a whole one
	}
	return err
}

func (s *session) whyNoMap() string {
	if _, _, calibrated := s.system.Calibration(); !calibrated && s.system.Centre == 0 {
		return "the centre is not known: give -frequency"
	}
	return "no channel was learned: the site announces its frequencies, or too few calls were heard"
}
