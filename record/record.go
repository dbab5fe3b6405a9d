// Package record keeps calls in a directory: for each, a JSON file that describes
// it and, unless it is encrypted, its vocoder frames in a file that DSD plays.
//
// A file has its name only once it is whole, and never takes that of another.
// Until then its name ends in ".part".
package record

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/track"
)

// Recorder writes the calls of a [track.System] or [track.Tracker] whose Frames
// setting is on. It is not safe for concurrent use, but several, in any
// processes, may share a directory.
type Recorder struct {
	// Saved, unless it is nil, is called for each call once its files are in place.
	Saved func(Summary)

	dir   string
	start time.Time
	calls map[int64]*recording
}

// New returns a Recorder for a stream that began at start, whose time zone the
// files' names are in. It makes dir if need be, and checks that it can write there.
func New(dir string, start time.Time) (*Recorder, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("record: %w", err)
	}
	probe, err := os.CreateTemp(dir, "*"+unfinished)
	if err == nil {
		err = errors.Join(probe.Close(), os.Remove(probe.Name()))
	}
	if err != nil {
		return nil, fmt.Errorf("record: cannot write in %s: %w", dir, err)
	}
	return &Recorder{dir: dir, start: start, calls: map[int64]*recording{}}, nil
}

// Add takes the next update. A call's files are finished when it ends; one whose
// channel was not heard, or that carries data, has none.
//
// An error concerns one call, which is given up. Its frames so far stay in the
// ".part" file, and other calls go on.
func (r *Recorder) Add(u track.Update) error {
	c := r.calls[u.Call.ID]
	if c == nil {
		c = &recording{dir: r.dir, streamStart: r.start}
		r.calls[u.Call.ID] = c
	}
	err := c.add(u)
	if u.Stage == track.Ended {
		err = errors.Join(err, r.finish(c))
	}
	return callError(c, err)
}

// Close finishes the calls that have not ended, as far as they have got.
func (r *Recorder) Close() error {
	var errs []error
	for _, id := range slices.Sorted(maps.Keys(r.calls)) {
		c := r.calls[id]
		errs = append(errs, callError(c, r.finish(c)))
	}
	return errors.Join(errs...)
}

func (r *Recorder) finish(c *recording) error {
	delete(r.calls, c.ID)
	if c.failed || c.Data || !c.Heard && c.Frames == 0 {
		return nil
	}
	if err := c.save(); err != nil {
		return err
	}
	if r.Saved != nil {
		r.Saved(c.Summary)
	}
	return nil
}

func callError(c *recording, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("record: call %d: %w", c.ID, err)
}
