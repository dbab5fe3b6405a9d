package main

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

func TestThresholdsAndPlot(t *testing.T) {
	s := &signal{name: "ramp"}
	for i := range s.noise {
		s.noise[i] = simulate.Score{Sent: 100, Found: min(20*i, 95)}
	}
	if diff := cmp.Diff([]string{"-3.5 dB", "over 8 dB"}, []string{s.reaches(0.5), s.reaches(0.99)}); diff != "" {
		t.Error(diff)
	}
	var svg struct {
		Curves []struct{} `xml:"polyline"`
	}
	if err := xml.Unmarshal(draw([]*signal{s, s}), &svg); err != nil || len(svg.Curves) != 2 {
		t.Errorf("%d curves, %v", len(svg.Curves), err)
	}
}

func TestOneRunFillsBothTables(t *testing.T) {
	all := signals()
	s := all[slices.IndexFunc(all, func(s *signal) bool { return s.name == "P25 cqpsk" })]
	if err := s.measure(1); err != nil {
		t.Fatal(err)
	}
	for i, score := range s.field {
		if share(score) < 0.5 {
			t.Errorf("%s: %+v", channels[i].name, score)
		}
	}
	var text strings.Builder
	report(&text, []*signal{s})
	if got := text.String(); strings.Count(got, "| P25 cqpsk |") != 2 || !strings.Contains(got, "\n0 wrong in ") {
		t.Error(got)
	}
}
