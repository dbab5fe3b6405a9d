package site

import (
	"flag"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

var airTime = flag.Duration("air", time.Second, "how long the sites that are scanned grant calls for")

// This is the whole chain: modulation, noise, a Scanner and a System.
func TestAScannerHearsEveryCall(t *testing.T) {
	for _, kind := range Kinds() {
		t.Run(kind.Name, func(t *testing.T) {
			t.Parallel()
			var g ledger
			s, system := kind.New(4), &track.System{Template: track.Tracker{Frames: true}, Centre: kind.Centre}
			g.expect(s, 0, *airTime)
			signal, err := s.Wide(0)
			if err != nil {
				t.Fatal(err)
			}
			scanner, err := receiver.NewScanner(wideRate, receiver.Config{})
			if err != nil {
				t.Fatal(err)
			}
			var updates []track.Update
			for step, err := range scanner.Steps(t.Context(), signal) {
				if err != nil {
					t.Fatal(err)
				}
				for _, c := range step.Carriers {
					system.Carrier(c.Time, c.Offset, c.On)
				}
				for _, e := range step.Events {
					updates = system.Add(updates, e.Time, e.Offset, e)
				}
				if s.nextCall > time.Hour && step.Settled > g.over {
					break
				}
			}
			for _, u := range system.Flush(updates) {
				g.take(u)
			}
			g.check(t, 2)
			if *airTime >= 2*time.Minute { // every channel has had several calls
				wantMap(t, system, s, 0, system.Sites()[0])
			}
		})
	}
}
