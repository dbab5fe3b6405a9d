package afs_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func split(t testing.TB, text string) afs.Split {
	t.Helper()
	s, err := afs.ParseSplit(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWorkedExamples(t *testing.T) {
	groups := []afs.Group{273, 765, 2047}
	for name, texts := range map[string][]string{
		"4/4/3":  {"02-021", "05-155", "15-157"},
		"3/4/4":  {"1-0101", "2-1513", "7-1515"},
		"2/4/5":  {"0-0817", "1-0729", "3-1531"},
		"3/3/5":  {"1-017", "2-729", "7-731"},
		"3/5/3":  {"1-021", "2-315", "7-317"},
		"1/7/3":  {"0-0341", "0-0955", "1-1277"},
		"0/1/10": {"0-00273", "0-00765", "0-11023"},
		"11/0/0": {"0273-", "0765-", "2047-"},
	} {
		s := split(t, name)
		for i, g := range groups {
			if got := s.Format(g); got != texts[i] {
				t.Errorf("%v: Format(%d) = %q, want %q", s, g, got, texts[i])
			}
			if got, err := s.Parse(texts[i]); got != g || err != nil {
				t.Errorf("%v: Parse(%q) = %d, %v, want %d", s, texts[i], got, err, g)
			}
		}
	}
}

func TestEveryGroupOfEverySplitSurvivesText(t *testing.T) {
	for agency := range 12 {
		for fleet := range 12 - agency {
			s, err := afs.NewSplit(agency, fleet, 11-agency-fleet)
			if err != nil || split(t, s.String()) != s {
				t.Fatalf("split %d/%d is %v, %v", agency, fleet, s, err)
			}
			for g := range afs.MaxGroup + 2 {
				if got, err := s.Parse(s.Format(g)); got != g || err != nil {
					t.Fatalf("%v: %d came back as %d, %v", s, g, got, err)
				}
			}
		}
	}
}

func TestParseSplit(t *testing.T) {
	for _, text := range []string{"4/4/3", "AFS-4/4/3", "afs 4/4/3", " 4-4-3 ", "4:4:3", "4, 4, 3", "443"} {
		if got := split(t, text); got != (afs.Split{}) {
			t.Errorf("ParseSplit(%q) = %v, want the zero value", text, got)
		}
	}
	for _, text := range []string{"", "4/4", "4/4/4", "4/4/3/0", "-1/8/4", "a/b/c", "4430", "4//7", "260/4/3"} {
		var s afs.Split
		if err := s.UnmarshalText([]byte(text)); err == nil {
			t.Errorf("%q was read as %v", text, s)
		}
	}
	if s, err := afs.NewSplit(math.MaxInt, math.MaxInt, 13); err == nil {
		t.Errorf("widths whose sum overflows gave %v", s)
	}
}

func TestParse(t *testing.T) {
	var s afs.Split
	for _, text := range []string{"2-021", "02-02-1", "2-2-1", " 02-021\n", "273"} {
		if got, err := s.Parse(text); got != 273 || err != nil {
			t.Errorf("Parse(%q) = %d, %v, want 273", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"16-000": "agency 16", "00-160": "fleet 16", "00-008": "subfleet 8",
		"1-0101": "AA-FFS", "02-21": "AA-FFS", "": "AA-FFS", "-021": "AA-FFS",
		"02-+21": "AA-FFS", "1-2-3-4": "AA-FFS", "65536": "65535",
	} {
		if _, err := s.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q): %v, want an error naming %q", text, err, want)
		}
	}
}

func TestScopeAndReach(t *testing.T) {
	var s afs.Split
	members := []afs.Group{256, 272, 273, 274, 281, 401} // 02-000, 02-020, 02-021, 02-022, 02-031, 03-021
	for _, c := range []struct {
		call  afs.Group
		scope afs.Scope
		reach []afs.Group
	}{
		{256, afs.AgencyCall, members[:5]},
		{272, afs.FleetCall, members[1:4]},
		{273, afs.SubfleetCall, members[2:3]},
		{0, afs.AgencyCall, nil},
		{2048 + 256, afs.SubfleetCall, nil},
	} {
		var reach []afs.Group
		for _, m := range members {
			if s.Reaches(c.call, m) {
				reach = append(reach, m)
			}
		}
		if diff := cmp.Diff(c.reach, reach); diff != "" || s.Scope(c.call) != c.scope {
			t.Errorf("group %d: scope %v, want %v\n%s", c.call, s.Scope(c.call), c.scope, diff)
		}
	}
}

func TestAppendFormatDoesNotAllocate(t *testing.T) {
	buf := make([]byte, 0, 8)
	if n := testing.AllocsPerRun(10, func() { afs.Split{}.AppendFormat(buf, 765) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// plan numbers a system from 1 upwards, and drops a third of its groups as unheard.
func plan(s afs.Split, rng *rand.Rand) []afs.Group {
	var groups []afs.Group
	for agency := range 3 {
		for fleet := range 2 + rng.IntN(4) {
			for subfleet := range 2 + rng.IntN(6) {
				g, err := s.Group(afs.Address{Agency: agency + 1, Fleet: fleet + 1, Subfleet: subfleet + 1})
				if err == nil && rng.IntN(3) > 0 {
					groups = append(groups, g)
				}
			}
		}
	}
	return groups
}

func TestRankFindsThePlan(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, s := range append(afs.UsualSplits(), split(t, "5/3/3")) {
		right := 0
		for range 50 {
			if afs.Rank(plan(s, rng))[0].Split == s {
				right++
			}
		}
		if right < 40 {
			t.Errorf("%v ranked first for %d of 50 systems", s, right)
		}
	}
}

func TestRankWithLittleEvidence(t *testing.T) {
	if got := afs.Rank(nil)[0].Split; got != (afs.Split{}) {
		t.Errorf("no groups: %v leads", got)
	}
	if got := afs.Rank([]afs.Group{273})[0].Split; got != split(t, "3/4/4") {
		t.Errorf("02-021 alone: %v leads, want the split that makes it 1-0101", got)
	}
}

func TestRankIsADistributionOverTheSet(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(ids []uint16) bool {
		var groups []afs.Group
		for _, id := range ids {
			groups = append(groups, afs.Group(id))
		}
		ranking, total := afs.Rank(groups), 0.0
		for i, c := range ranking {
			total += c.Score
			if i > 0 && c.Score > ranking[i-1].Score {
				return false
			}
		}
		slices.Reverse(groups)
		return math.Abs(total-1) < 1e-9 && slices.Equal(ranking, afs.Rank(slices.Repeat(groups, 2)))
	}, gen.SliceOf(gen.UInt16Range(0, 2200))))
}

func FuzzParse(f *testing.F) {
	f.Add("4/4/3", "02-021")
	f.Add("AFS-0/0/11", "0-2047")
	f.Add("344", "1-1-1")
	f.Fuzz(func(t *testing.T, splitText, text string) {
		s, _ := afs.ParseSplit(splitText)
		g, err := s.Parse(text)
		if err != nil {
			return
		}
		if again, err := s.Parse(s.Format(g)); again != g || err != nil {
			t.Errorf("%v: %q is %d, but %q is %d, %v", s, text, g, s.Format(g), again, err)
		}
	})
}

func TestSplitsOf(t *testing.T) {
	for texts, want := range map[string]string{
		"1-0101":        "[3/4/4 2/4/5]",
		"7-1515":        "[3/4/4]",
		"1-0729":        "[2/4/5]",
		"15-157":        "[4/4/3]",
		"2-729":         "[3/3/5]",
		"1-0101 5-0101": "[3/4/4]",
		"1-0101 02-021": "[]",
		"273":           "[4/4/3 3/4/4 2/4/5 3/3/5 3/5/3]",
	} {
		if got := fmt.Sprint(afs.SplitsOf(strings.Fields(texts)...)); got != want {
			t.Errorf("%s: got %s, want %s", texts, got, want)
		}
	}
}

func TestRankOnARealSystem(t *testing.T) {
	var groups []afs.Group
	for _, row := range testenv.SharedTable(t, "vectors/edacs-talkgroups.tsv") {
		g, err := afs.Split{}.Parse(row[0])
		if err != nil {
			t.Fatal(err)
		}
		groups = append(groups, g)
	}
	if best := afs.Rank(groups)[0]; best.Split != split(t, "3/4/4") {
		t.Errorf("%d groups give %v", len(groups), best)
	}
}
