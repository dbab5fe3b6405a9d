package main

import (
	"errors"
	"fmt"
	"net"

	"github.com/trunkcodec/trunkcodec/dmr/voicefeed"
)

// feedAddress is the value of -voicefeed, which may be given with none.
type feedAddress struct {
	wanted  bool
	address string // empty for the default
}

func (a *feedAddress) IsBoolFlag() bool { return true }
func (a *feedAddress) String() string   { return a.address }

func (a *feedAddress) Set(text string) error {
	*a = (feedAddress{wanted: text != "false"})
	if text != "true" && a.wanted {
		a.address = text
	}
	return nil
}

// openFeed starts the voice feed, if it is wanted.
func (s *session) openFeed() (err error) {
	if !s.options.feed.wanted {
		return nil
	}
	switch s.feed, err = voicefeed.Listen(s.options.feed.address); {
	case errors.As(err, new(*net.AddrError)):
		return usagef("-voicefeed: %w", err)
	case err != nil:
		return fmt.Errorf("-voicefeed: %w", err)
	}
	s.con.note("voice feed on %v", s.feed.Addr())
	return nil
}
