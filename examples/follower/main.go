// Follower reads a control channel of any protocol and prints where a second
// receiver should tune to hear the calls. It stays with a call until that ends
// or an emergency starts.
//
//	follower [-group ID] [RECORDING]
//
// With no recording it listens to half a minute of a simulated site.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

func main() {
	log.SetFlags(0)
	group := flag.Uint64("group", 0, "follow only the talkgroup with this decimal `ID`")
	flag.Parse()
	if err := run(os.Stdout, flag.Arg(0), *group); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer, path string, group uint64) error {
	src, done, err := site.Open(path, 30*time.Second) // samples.Open, or the simulation
	if err != nil {
		return err
	}
	defer done()
	rx, err := receiver.New(src.Info().Rate, receiver.Config{})
	if err != nil {
		return err
	}

	var tracker track.Tracker
	var tuned track.Call
	for e, err := range rx.Events(context.Background(), src) {
		if err != nil {
			return err
		}
		if updates := tracker.Add(nil, e.Time, e.Detail); len(updates) == 0 {
			continue
		}
		next := choose(tracker.Calls(), tuned.ID, group)
		if next.ID != tuned.ID || next.Channel != tuned.Channel {
			fmt.Fprintf(w, "%6.2f s  %s\n", e.Time.Seconds(), instruction(next))
		}
		tuned = next
	}
	return nil
}

// choose returns the call to listen to, or the zero Call if there is none.
func choose(calls []track.Call, current int64, group uint64) track.Call {
	calls = slices.DeleteFunc(calls, func(c track.Call) bool {
		return !c.Granted || c.Encrypted || c.Data || (group != 0 && uint64(c.Group) != group)
	})
	if i := slices.IndexFunc(calls, func(c track.Call) bool { return c.Emergency }); i >= 0 {
		return calls[i]
	}
	if i := slices.IndexFunc(calls, func(c track.Call) bool { return c.ID == current }); i >= 0 {
		return calls[i]
	}
	if len(calls) > 0 {
		return calls[len(calls)-1] // the newest has the most still to hear
	}
	return track.Call{}
}

func instruction(c track.Call) string {
	if c.ID == 0 {
		return "idle"
	}
	// Some sites never announce frequencies. Tracker.Channels can supply them.
	text := fmt.Sprintf("tune to channel %d", c.Number)
	if c.Frequency != 0 {
		text = fmt.Sprintf("tune to %.5f MHz", float64(c.Frequency)/1e6)
	}
	if c.Slot != 0 {
		text += fmt.Sprintf(" slot %d", c.Slot)
	}
	switch {
	case c.Group != 0:
		text += fmt.Sprintf(" for talkgroup %d", c.Group)
	case c.Target != 0:
		text += fmt.Sprintf(" for radio %d", c.Target)
	}
	if c.Emergency {
		text += " (emergency)"
	}
	return text
}
