package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/track"
)

func TestOneGroupOfTheSimulatedSite(t *testing.T) {
	var out strings.Builder
	if err := run(&out, "", 2104); err != nil {
		t.Fatal(err)
	}
	var got []string
	for line := range strings.Lines(out.String()) {
		_, instruction, _ := strings.Cut(strings.TrimSpace(line), " s  ")
		got = append(got, instruction)
	}
	want := []string{"tune to 851.83125 MHz slot 2 for talkgroup 2104", "took 2.88s of voice", "idle"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestChoose(t *testing.T) {
	older, newer := track.Call{ID: 1, Granted: true}, track.Call{ID: 2, Granted: true}
	emergency := track.Call{ID: 3, Granted: true, Emergency: true}
	encrypted := track.Call{ID: 4, Granted: true, Emergency: true, Encrypted: true}
	for name, c := range map[string]struct {
		calls         []track.Call
		current, want int64
	}{
		"takes the newest":        {[]track.Call{older, newer}, 0, 2},
		"stays with its call":     {[]track.Call{older, newer}, 1, 1},
		"leaves for an emergency": {[]track.Call{older, emergency}, 1, 3},
		"passes over encryption":  {[]track.Call{encrypted}, 0, 0},
	} {
		if got := choose(slices.Clone(c.calls), c.current, 0).ID; got != c.want {
			t.Errorf("%s: chose call %d, want %d", name, got, c.want)
		}
	}
}
