// Logger names each live call as it starts and ends: rtl_sdr -s 240k - | logger TALKGROUPS.csv
package main

import (
	"context"
	"flag"
	"log"
	"os"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

func main() {
	flag.Parse()
	names, notices, err := track.LoadTalkgroups(must(os.Open(flag.Arg(0))))
	log.Println(len(must(names, err)), "talkgroups; notices:", notices)
	tracker, src := track.Tracker{Talkgroups: names}, must(samples.NewReader(os.Stdin, samples.Options{Format: samples.CU8, Rate: 240e3}))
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
