package track_test

import (
	"fmt"
	"testing"

	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/track"
)

// The codes by which a Motorola site names its plan.
const (
	code900      motorola.PlanCode = 4
	codeRebanded motorola.PlanCode = 5
	codeOBT      motorola.PlanCode = 7
)

func TestAMotorolaSiteGivesItsPlanUnlessTheUserHas(t *testing.T) {
	alternate := func(plan motorola.PlanCode) any { return motorola.AlternateChannel{Channel: 32, Site: 5, Plan: plan} }
	for _, c := range []struct {
		name, plan string
		steps      []any
		channel    int
		want       string // site, plan in use, plan announced, and the channel's frequency
	}{
		{"announced", "", []any{alternate(code900)}, 32, "5 900  935412500"},
		{"by the site's own entry", "", []any{motorola.SiteID{Site: 5}, motorola.AdjacentSite{Site: 5, Plan: code900}}, 32, "5 900  935412500"},
		{"only a neighbour's", "", []any{motorola.AdjacentSite{Site: 6, Plan: code900}}, 32, "0 800-rebanded  851812500"},
		{"another site's alternate", "", []any{motorola.SiteID{Site: 4}, alternate(code900)}, 32, "4 800-rebanded  851812500"},
		{"two words have none", "", []any{motorola.AlternateChannel{Channel: 32}}, 32, "0 800-rebanded  851812500"},
		{"an unassigned code", "", []any{alternate(6)}, 32, "5 800-rebanded  851812500"},
		{"the user disagrees", "800", []any{alternate(code900)}, 32, "5 800-rebanded 900 851812500"},
		{"the user agrees", "900", []any{alternate(code900)}, 32, "5 900  935412500"},
		{"OBT with no ranges", "", []any{alternate(codeOBT)}, 547, "5 obt  0"},
		{"OBT with the user's", "obt:380/139.635/15", []any{alternate(codeOBT)}, 547, "5 obt:380/139.635/15  142140000"},
	} {
		var tr track.Tracker
		if c.plan != "" {
			tr.FixBandPlan = true
			if err := tr.BandPlan.UnmarshalText([]byte(c.plan)); err != nil {
				t.Fatal(err)
			}
		}
		play(&tr, c.steps...)
		site := tr.Site()
		if got := fmt.Sprintf("%d %s %s %d", site.Site, site.Plan, site.AnnouncedPlan, tr.Frequency(c.channel)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestASiteIDCorrectsTheNumberOfAnAlternateChannel(t *testing.T) {
	var tr track.Tracker
	alternate := motorola.AlternateChannel{Channel: 32, Site: 5, Plan: codeRebanded}
	play(&tr, alternate, motorola.GroupUpdate{Channel: 7, Group: 16}, motorola.SiteID{Site: 4}, alternate)
	same(t, 4, tr.Site().Site)
	same(t, 1, len(tr.Calls()))
}

func TestAMotorolaNeighbourHasItsOwnPlan(t *testing.T) {
	var tr track.Tracker
	play(&tr, motorola.AdjacentSite{Site: 1, Channel: 32, Plan: code900},
		motorola.AdjacentSite{Site: 2, Channel: 32, Plan: codeRebanded}, motorola.AdjacentSite{Site: 3, Channel: 400, Plan: codeOBT})
	var got []int64
	for _, n := range tr.Site().Neighbours {
		got = append(got, n.Frequency)
	}
	same(t, []int64{935_412_500, 851_812_500, 0}, got)
}
