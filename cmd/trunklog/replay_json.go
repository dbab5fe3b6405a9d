package main

import (
	"fmt"
	"iter"

	"github.com/trunkcodec/trunkcodec/receiver"
)

// jsonEvents returns the events that decode or scan stored as JSON. It waits for
// the first, which shows whether the output needs a scan's column of channels.
func jsonEvents(s *session) iter.Seq2[receiver.Event, error] {
	o := s.options
	rest := receiver.ReadJSON(s.in, o.config.Protocol)
	var first receiver.Event
	var firstErr error
	for first, firstErr = range rest {
		break
	}
	o.scanning = first.Scanned()

	return func(yield func(receiver.Event, error) bool) {
		hasBlocks := false
		pass := func(e receiver.Event, err error) bool {
			switch {
			case err != nil:
			case o.config.Protocol != receiver.Auto && e.Protocol != o.config.Protocol:
				return true
			case s.channels[e.Offset] == nil && len(s.channels) == maxLogChannels:
				err = fmt.Errorf("the lines name more channels than the limit of %d", maxLogChannels)
			default:
				hasBlocks = hasBlocks || len(e.Raw()) > 0
			}
			return yield(e, err) && err == nil
		}
		if first.Message == nil && firstErr == nil || !pass(first, firstErr) {
			return
		}
		for e, err := range rest {
			if !pass(e, err) {
				return
			}
		}
		if !hasBlocks && len(s.channels) > 0 && (o.output == outputDisplay || len(s.logs) > 0) {
			s.note(`the lines have no "raw" blocks, which the activity log needs: pass them through "trunklog encode" first`)
		}
	}
}
