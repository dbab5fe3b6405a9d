// Follower does what a trunking scanner does, for a wide capture of any protocol. It
// picks one call at a time, says where it is, and takes its vocoder frames. It stays
// with a call until that ends or an emergency starts. Given only a control channel,
// it prints where a second receiver should tune.
//
//	follower [-group ID] [RECORDING]
//
// With no recording it listens to twenty seconds of a simulated site.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"iter"
	"log"
	"os"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/mbe"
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
	src, done, err := site.OpenWide(path, 20*time.Second) // samples.Open, or the simulation
	if err != nil {
		return err
	}
	defer done()
	steps, err := listen(src)
	if err != nil {
		return err
	}

	system := track.System{Template: track.Tracker{Frames: true}, Centre: src.Info().Frequency}
	f := follower{w: w, group: group}
	var now time.Duration
	for step, err := range steps {
		if err != nil {
			return err
		}
		for _, c := range step.Carriers {
			system.Carrier(c.Time, c.Offset, c.On)
		}
		for _, e := range step.Events {
			f.take(system.Add(nil, e.Time, e.Offset, e))
		}
		now = step.Settled
		f.take(system.Advance(nil, now))
	}
	f.tune(track.Time(now), track.Call{})
	return nil
}

// listen finds every channel in IQ. Audio holds only one.
func listen(src samples.Source) (iter.Seq2[receiver.Step, error], error) {
	if !src.Info().IQ {
		rx, err := receiver.New(src.Info().Rate, receiver.Config{})
		if err != nil {
			return nil, err
		}
		return rx.Steps(context.Background(), src), nil
	}
	scanner, err := receiver.NewScanner(src.Info().Rate, receiver.Config{})
	if err != nil {
		return nil, err
	}
	return scanner.Steps(context.Background(), src), nil
}

type follower struct {
	w     io.Writer
	group uint64

	calls  []track.Call // under way, oldest first
	tuned  track.Call
	frames int // of the tuned call
}

func (f *follower) take(updates []track.Update) {
	for _, u := range updates {
		i := slices.IndexFunc(f.calls, func(c track.Call) bool { return c.ID == u.Call.ID })
		switch u.Stage {
		case track.Started:
			f.calls = append(f.calls, u.Call)
		case track.Changed:
			f.calls[i] = u.Call
		case track.Ended:
			f.calls = slices.Delete(f.calls, i, i+1)
		case track.Voiced:
			if u.Call.ID == f.tuned.ID {
				f.frames++ // a player would hand u.Frame to its vocoder here
			}
		}
		f.tune(u.Time, choose(slices.Clone(f.calls), f.tuned.ID, f.group))
	}
}

func (f *follower) tune(at track.Time, next track.Call) {
	say := func(text string) { fmt.Fprintf(f.w, "%6.2f s  %s\n", time.Duration(at).Seconds(), text) }
	if next.ID != f.tuned.ID && f.frames > 0 {
		say(fmt.Sprint("took ", time.Duration(f.frames)*mbe.FrameTime, " of voice"))
		f.frames = 0
	}
	if next.ID != f.tuned.ID || next.Channel != f.tuned.Channel {
		say(instruction(next))
	}
	f.tuned = next
}

// choose returns the call to listen to, or the zero Call if there is none.
func choose(calls []track.Call, current int64, group uint64) track.Call {
	calls = slices.DeleteFunc(calls, func(c track.Call) bool {
		return c.Encrypted || c.Data || (group != 0 && uint64(c.Group) != group)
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
	var text string
	switch {
	case c.ID == 0:
		return "idle"
	case c.Frequency != 0:
		text = fmt.Sprintf("tune to %.5f MHz", float64(c.Frequency)/1e6)
	case c.Granted: // the site announces no frequencies, and this one is not yet learned
		text = fmt.Sprintf("tune to channel %d", c.Number)
	default:
		text = fmt.Sprintf("listen at %+.1f kHz", c.Offset/1e3)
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
