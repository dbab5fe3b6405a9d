// Activitylog turns a recording of any protocol into a scanner's activity log file.
//
//	activitylog [RECORDING] >site.log
//
// With no recording it listens to a second of a simulated site.
package main

import (
	"context"
	"flag"
	"io"
	"log"
	"os"
	"time"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(os.Stdout, flag.Arg(0), time.Now()); err != nil {
		log.Fatal(err)
	}
}

// run logs the recording at path. Times count from start unless the recording has its own.
func run(w io.Writer, path string, start time.Time) error {
	src, done, err := site.Open(path, time.Second) // samples.Open, or the simulation
	if err != nil {
		return err
	}
	defer done()
	rx, err := receiver.New(src.Info().Rate, receiver.Config{})
	if err != nil {
		return err
	}

	if recorded := src.Info().Start; !recorded.IsZero() {
		start = recorded
	}
	logger := activitylog.Logger{Start: start}
	out := activitylog.NewWriter(w)
	if err := out.WriteHeader(activitylog.Header{System: "Example", Site: "Site 1"}); err != nil {
		return err
	}
	for e, err := range rx.Events(context.Background(), src) {
		if err != nil {
			return err
		}
		if err := out.Write(logger.Add(nil, e.Time, e)...); err != nil {
			return err
		}
	}
	return nil
}
