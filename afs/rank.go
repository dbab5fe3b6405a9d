package afs

import (
	"cmp"
	"math"
	"slices"
)

// Candidate is a split and how well it explains the groups given to [Rank].
type Candidate struct {
	Split Split
	// Score is the split's share of the evidence, from 0 to 1. The scores of
	// one ranking add up to 1. It comes from a model of how designers number
	// groups, and is not calibrated against real systems.
	Score float64
}

const (
	// usualOdds is how much likelier a split known to be in use is than another.
	usualOdds = 50
	// anotherChance is the chance that an agency, fleet or subfleet has a
	// higher-numbered sibling, which makes families of about four.
	anotherChance = 0.75
)

// Rank orders every split with no empty field by how well it explains the
// groups heard on one system, the likeliest first. Order and repeats do not
// matter, and groups above [MaxGroup] are ignored. With no groups, the
// [UsualSplits] lead.
//
// Designers number agencies, fleets and subfleets upwards from 0 or 1 and leave
// few gaps. Under a wrong split those runs turn into even numbers only, or into
// clusters that start at 8 or 16. A dozen groups from several fleets and
// agencies usually settle it. A system may use a different split in each
// agency; rank each agency's groups apart if no split stands out.
func Rank(heard []Group) []Candidate {
	groups := distinct(heard)
	usual := UsualSplits()
	var ranking []Candidate
	best := math.Inf(-1)
	for _, s := range allSplits() {
		agency, fleet, subfleet := s.Bits()
		logScore := logLikelihood(groups, groupBits, []int{agency, fleet, subfleet})
		if slices.Contains(usual, s) {
			logScore += math.Log(usualOdds)
		}
		best = max(best, logScore)
		ranking = append(ranking, Candidate{s, logScore})
	}
	slices.SortStableFunc(ranking, func(a, b Candidate) int { return cmp.Compare(b.Score, a.Score) })

	total := 0.0
	for i := range ranking {
		ranking[i].Score = math.Exp(ranking[i].Score - best)
		total += ranking[i].Score
	}
	for i := range ranking {
		ranking[i].Score /= total
	}
	return ranking
}

// distinct returns the AFS groups among heard, once each, in rising order.
func distinct(heard []Group) []Group {
	groups := slices.DeleteFunc(slices.Clone(heard), func(g Group) bool { return g > MaxGroup })
	slices.Sort(groups)
	return slices.Compact(groups)
}

// allSplits lists the usual splits first, so that they win ties.
func allSplits() []Split {
	splits := UsualSplits()
	for agency := 1; agency < groupBits; agency++ {
		for fleet := 1; agency+fleet < groupBits; fleet++ {
			if s := splitOf(agency, fleet); !slices.Contains(splits, s) {
				splits = append(splits, s)
			}
		}
	}
	return splits
}

// logLikelihood returns the log of the chance that a designer picks just these
// sorted groups, which differ only in their low bits, divided into widths.
func logLikelihood(groups []Group, bits int, widths []int) float64 {
	if len(widths) == 0 || len(groups) == 0 {
		return 0
	}
	shift, last := bits-widths[0], largest(widths[0])
	field := func(g Group) int { return int(g) >> shift & last }

	sum := math.Log(firstChance(field(groups[0]), last))
	for {
		value := field(groups[0])
		next := slices.IndexFunc(groups, func(g Group) bool { return field(g) != value })
		if next < 0 {
			if value < last {
				sum += math.Log(1 - anotherChance)
			}
			return sum + logLikelihood(groups, shift, widths[1:])
		}
		sum += logLikelihood(groups[:next], shift, widths[1:])
		groups = groups[next:]
		sum += math.Log(anotherChance * stepChance(field(groups[0])-value, last-value))
	}
}

// firstChance is the chance that the lowest number in use is value. Counting
// starts at 1, or less often at 0, which also calls the level above.
func firstChance(value, last int) float64 {
	const zeroChance = 0.25
	if value == 0 {
		return zeroChance
	}
	return (1 - zeroChance) * stepChance(value, last)
}

// stepChance is the chance of a step between neighbours, of the room steps that
// fit. It falls as 1/step², slowly enough to forgive groups that were not heard.
func stepChance(step, room int) float64 {
	return float64(room+1) / float64(room*step*(step+1))
}
