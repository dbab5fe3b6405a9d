package main

import (
	"encoding/xml"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

func TestThresholdsAndPlot(t *testing.T) {
	c := &curve{name: "ramp"}
	for i := range c.scores {
		c.scores[i] = simulate.Score{Sent: 100, Found: min(20*i, 95)}
	}
	if diff := cmp.Diff([]string{"-5.5 dB", "over 8 dB"}, []string{c.reaches(0.5), c.reaches(0.99)}); diff != "" {
		t.Error(diff)
	}
	var svg struct {
		Curves []struct{} `xml:"polyline"`
	}
	if err := xml.Unmarshal(draw([]*curve{c, c}), &svg); err != nil || len(svg.Curves) != 2 {
		t.Errorf("%d curves, %v", len(svg.Curves), err)
	}
}
