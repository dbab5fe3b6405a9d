// Logger prints each call of a live channel by name, as it starts and as it ends.
package main

import (
	"context"
	"log"
	"os"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: rtl_sdr -f 851.0125M -s 240k - | logger TALKGROUPS.csv")
	}
	tracker := track.Tracker{Talkgroups: must(track.ReadTalkgroups(must(os.Open(os.Args[1]))))}
	src := must(samples.NewReader(os.Stdin, samples.Options{Format: samples.CU8, Rate: 240e3}))
	show := func(updates []track.Update) {
		for _, u := range updates {
			log.Printf("%-6v %d %s, for %.1f s", u.Stage, u.Call.Group, u.Call.Name, u.Call.Duration().Seconds())
		}
	}
	for step, err := range new(receiver.Receiver).Steps(context.Background(), samples.NewLive(src)) {
		for _, e := range must(step, err).Events {
			show(tracker.Add(nil, e.Time, e))
		}
		show(tracker.Advance(nil, step.Settled)) // which ends calls in silence too
	}
	show(tracker.Flush(nil))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
