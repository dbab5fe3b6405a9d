package motorola

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

const (
	kilohertz = 1000
	megahertz = 1000 * kilohertz

	// maxRanges is how many OBT ranges a radio can hold for each direction.
	maxRanges = 3

	// The limits of an OBT range, wide enough for any system and narrow enough to catch a wrong unit.
	minBase, maxBase       = 25 * megahertz, 1000 * megahertz
	minSpacing, maxSpacing = 1 * kilohertz, 200 * kilohertz
)

// BandPlan ties channel numbers to frequencies. It is the user's to choose,
// by [ParseBandPlan] or [NewOBTPlan]. The zero value is the rebanded 800 MHz
// plan, which every such system in the United States now follows.
type BandPlan struct {
	kind   planKind
	ranges [2 * maxRanges]Range // of an OBT plan, in order
	count  int
}

// Range is a run of evenly spaced OBT channels, which ends where the next
// starts. An Offset from 380 to 759 is outbound, and one below 380 inbound.
type Range struct {
	Offset  Channel // the first channel
	Base    int64   // its frequency, in Hz
	Spacing int64   // in Hz
}

type planKind uint8

const (
	rebanded planKind = iota
	standard
	splinter
	international
	internationalSplinter
	shuffled
	shuffledSplinter
	plan900
	planOBT
)

// span is a run of channels whose frequencies are base + step*(channel - first).
type span struct {
	first, last Channel
	base, step  int64
}

// domestic adds the channels above 866 MHz that the three US plans share.
func domestic(spans ...span) []span {
	return append(spans,
		span{0x258, 0x2CF, 866_012_500, 25 * kilohertz},
		span{0x2D0, 0x2F7, 866_000_000, 25 * kilohertz},
		span{0x32F, 0x33F, 867_000_000, 25 * kilohertz},
		span{0x3C1, 0x3FE, 867_425_000, 25 * kilohertz},
		span{0x3BE, 0x3BE, 868_975_000, 25 * kilohertz})
}

var plans = [...]struct {
	name  string
	spans []span
}{
	rebanded: {"800-rebanded", domestic(
		span{0, 0x1B7, 851_012_500, 25 * kilohertz},
		span{0x1B8, 0x22F, 851_025_000, 25 * kilohertz},
		span{0x230, 0x257, 865_012_500, 25 * kilohertz})},
	standard:              {"800-standard", domestic(span{0, 0x257, 851_012_500, 25 * kilohertz})},
	splinter:              {"800-splinter", domestic(span{0, 0x257, 851_000_000, 25 * kilohertz})},
	international:         {"800-international", []span{{0, 0x2F7, 851_012_500, 25 * kilohertz}}},
	internationalSplinter: {"800-international-splinter", []span{{0, 0x2F7, 851_000_000, 25 * kilohertz}}},
	shuffled:              {"800-international-shuffled", []span{{0, 0x2F7, 869_987_500, -25 * kilohertz}}},
	shuffledSplinter:      {"800-international-splinter-shuffled", []span{{0, 0x2F7, 869_975_000, -25 * kilohertz}}},
	plan900:               {"900", []span{{0, 0x1DE, 935_012_500, 12_500}}},
	planOBT:               {name: "obt"},
}

// NewOBTPlan returns the plan of a VHF or UHF system, from up to three ranges
// for each direction. With no inbound range, inbound channel n is outbound
// channel n+380 moved by the usual shift of its UHF band.
func NewOBTPlan(ranges ...Range) (BandPlan, error) {
	p := BandPlan{kind: planOBT}
	var inbound, outbound int
	for _, r := range ranges {
		if r.Offset < firstOutbound {
			inbound++
		} else {
			outbound++
		}
		switch {
		case max(inbound, outbound) > maxRanges:
			return BandPlan{}, fmt.Errorf("motorola: an OBT plan has at most %d ranges for each direction", maxRanges)
		case r.Offset > lastOutbound:
			return BandPlan{}, fmt.Errorf("motorola: OBT offset %d is above %d", r.Offset, lastOutbound)
		case r.Base < minBase || r.Base > maxBase:
			return BandPlan{}, fmt.Errorf("motorola: OBT base of %d Hz is not from %d to %d MHz", r.Base, minBase/megahertz, maxBase/megahertz)
		case r.Spacing < minSpacing || r.Spacing > maxSpacing:
			return BandPlan{}, fmt.Errorf("motorola: OBT spacing of %d Hz is not from %d to %d kHz", r.Spacing, minSpacing/kilohertz, maxSpacing/kilohertz)
		case slices.ContainsFunc(p.ranges[:p.count], func(other Range) bool { return other.Offset == r.Offset }):
			return BandPlan{}, fmt.Errorf("motorola: two OBT ranges start at %d", r.Offset)
		}
		p.ranges[p.count] = r
		p.count++
	}
	if inbound > 0 && outbound == 0 {
		return BandPlan{}, errors.New("motorola: an OBT plan needs an outbound range, with an offset from 380 to 759")
	}
	slices.SortFunc(p.ranges[:p.count], func(a, b Range) int { return cmp.Compare(a.Offset, b.Offset) })
	return p, nil
}

// Band returns the band that the plan implies, for [Decoder.Band].
func (p BandPlan) Band() Band {
	if p.kind == planOBT {
		return BandOBT
	}
	return Band800
}

// spans returns the plan's channels, using room if they have to be worked out.
func (p *BandPlan) spans(room *[2 * maxRanges]span) []span {
	if p.kind != planOBT {
		return plans[p.kind].spans
	}
	for i, r := range p.ranges[:p.count] {
		last := Channel(lastOutbound)
		if r.Offset < firstOutbound {
			last = firstOutbound - 1
		}
		if i+1 < p.count {
			last = min(last, p.ranges[i+1].Offset-1)
		}
		room[i] = span{r.Offset, last, r.Base, r.Spacing}
	}
	return room[:p.count]
}

// Frequency returns the frequency in Hz on which the site sends channel c, or
// false if the plan has no such channel. For an OBT inbound channel it is the
// one on which radios send.
func (p BandPlan) Frequency(c Channel) (int64, bool) {
	for _, s := range p.spans(new([2 * maxRanges]span)) {
		if c >= s.first && c <= s.last {
			return s.base + s.step*int64(c-s.first), true
		}
	}
	if p.kind != planOBT || c >= firstOutbound || p.ranges[0].Offset < firstOutbound {
		return 0, false
	}
	hz, _ := p.Frequency(c + firstOutbound)
	for _, band := range uhfShifts {
		if hz >= band.from && hz < band.to {
			return hz + band.shift, true
		}
	}
	return 0, false
}

// uhfShifts gives how far above the site radios usually send. VHF has no fixed shift.
var uhfShifts = [...]struct{ from, to, shift int64 }{
	{380 * megahertz, 406 * megahertz, 10 * megahertz},
	{406 * megahertz, 420 * megahertz, 9 * megahertz},
	{450 * megahertz, 470 * megahertz, 5 * megahertz},
	{470 * megahertz, 512 * megahertz, 3 * megahertz},
}

// Uplink returns the frequency in Hz on which radios send when the site uses
// channel c, or false if the plan does not say. An OBT grant names its own
// inbound channel, which may be another; give that to Frequency.
func (p BandPlan) Uplink(c Channel) (int64, bool) {
	switch hz, ok := p.Frequency(c); {
	case !ok, p.kind == planOBT && c < firstOutbound:
		return 0, false
	case p.kind == planOBT:
		return p.Frequency(c - firstOutbound)
	case p.kind == plan900:
		return hz - 39*megahertz, true
	default:
		return hz - 45*megahertz, true
	}
}

// Channel returns the channel that the site sends on exactly hz, or false if there is none.
func (p BandPlan) Channel(hz int64) (Channel, bool) {
	for _, s := range p.spans(new([2 * maxRanges]span)) {
		n := (hz - s.base) / s.step
		if p.Band().outbound(Command(s.first)) && n >= 0 && n <= int64(s.last-s.first) && s.base+n*s.step == hz {
			return s.first + Channel(n), true
		}
	}
	return 0, false
}

// PlanCode is how an [AdjacentSite] names a band plan.
type PlanCode uint8

var planCodes = map[PlanCode]planKind{
	0: internationalSplinter, 1: international, 2: splinter, 3: standard, 4: plan900, 5: rebanded, 7: planOBT,
}

// BandPlan returns the plan, or false if the code is unassigned. An OBT plan has no ranges.
func (c PlanCode) BandPlan() (BandPlan, bool) {
	kind, ok := planCodes[c]
	return BandPlan{kind: kind}, ok
}

// String returns the name of the plan, or the number.
func (c PlanCode) String() string {
	if p, ok := c.BandPlan(); ok {
		return p.String()
	}
	return fmt.Sprint(uint8(c))
}
