package record_test

import (
	"fmt"
	"os"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/record"
	"github.com/trunkcodec/trunkcodec/track"
)

func ExampleRecorder() {
	dir, err := os.MkdirTemp("", "calls")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	recorder, err := record.New(dir, time.Date(2024, 5, 31, 14, 30, 0, 0, time.UTC))
	if err != nil {
		panic(err)
	}
	recorder.Saved = func(s record.Summary) { fmt.Println(s.File, s.Frames, "frames") }

	// The voice comes before the call is named, as when a listener tunes in late.
	system := track.System{Template: track.Tracker{Frames: true}, Centre: 461e6}
	var updates []track.Update
	for i, m := range []dmr.Message{dmr.Silence(), dmr.GroupVoice{Group: 9, Source: 1234}, dmr.Silence()} {
		e := dmr.Event{Check: bitbuf.CheckOK, Message: m, Link: dmr.Link{Slot: 2}}
		updates = system.Add(updates, time.Duration(i)*60*time.Millisecond, 25_000, &e)
	}
	for _, u := range system.Flush(updates) {
		if err := recorder.Add(u); err != nil {
			panic(err)
		}
	}
	// Output: 20240531-143000_dmr_group-9_461025000Hz_slot-2.amb 6 frames
}
