package main

import (
	"cmp"
	"fmt"
	"time"

	"github.com/trunkcodec/trunkcodec/record"
	"github.com/trunkcodec/trunkcodec/track"
)

// recording is the state of -record. The zero value records nothing.
type recording struct {
	recorder *record.Recorder
	dir      string
	err      error // the first

	ended, saved, voiced, encrypted int
}

func (r *recording) open(dir string, start time.Time) (err error) {
	if dir == "" {
		return nil
	}
	if r.recorder, err = record.New(dir, start); err != nil {
		return err
	}
	r.dir = dir
	r.recorder.Saved = func(s record.Summary) {
		r.saved++
		if s.File != "" {
			r.voiced++
		} else if s.Encrypted {
			r.encrypted++
		}
	}
	return nil
}

func (r *recording) add(u track.Update) {
	if r.recorder == nil {
		return
	}
	if u.Stage == track.Ended && !u.Call.Data {
		r.ended++
	}
	r.err = cmp.Or(r.err, r.recorder.Add(u))
}

// summary accounts for every voice call.
func (r *recording) summary() string {
	if r.recorder == nil {
		return ""
	}
	return joinKnown(
		fmt.Sprintf("%s with voice in %s", plural(r.voiced, "call"), printable(r.dir)),
		known("%d encrypted", r.encrypted),
		known("%d with no vocoder frames", r.saved-r.voiced-r.encrypted),
		known("%d not heard, so not kept", r.ended-r.saved),
	)
}
