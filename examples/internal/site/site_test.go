package site

import (
	"math"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/receiver"
)

func TestSignalCarriesTheSitesMessages(t *testing.T) {
	const length = 6 * time.Second
	signal, err := NewSignal(length)
	if err != nil {
		t.Fatal(err)
	}
	rx, err := receiver.New(narrowRate, receiver.Config{})
	if err != nil {
		t.Fatal(err)
	}
	sent, heard := New(1), 0
	var quality receiver.Quality
	for e, err := range rx.Events(t.Context(), signal) {
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(sent.Next().Message, e.Message); diff != "" {
			t.Fatalf("message %d (-sent +heard):\n%s", heard, diff)
		}
		heard++
		if heard == 100 {
			quality = rx.Quality()
		}
	}
	if want := int(length / blockTime); heard < want-1 || heard > want+blocksPerFrame {
		t.Errorf("heard %d messages, want about %d", heard, want)
	}
	if math.Abs(quality.Offset-mistuning) > 20 {
		t.Errorf("offset %.0f Hz, want %d", quality.Offset, mistuning)
	}
}

func TestCallsShareNeitherChannelNorGroup(t *testing.T) {
	s, busiest := New(2), 0
	for range 10 * time.Minute / blockTime {
		s.Next()
		calls := s.active(s.Transmitters[0].now)
		channels, groups := map[*lane]bool{}, map[uint32]bool{}
		for _, c := range calls {
			channels[c.lane], groups[c.Group] = true, true
		}
		if len(channels) != len(calls) || len(groups) != len(calls) {
			t.Fatalf("calls collide: %v", calls)
		}
		busiest = max(busiest, len(calls))
	}
	if busiest < 4 {
		t.Errorf("at most %d calls at once", busiest)
	}
}
