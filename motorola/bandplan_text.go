package motorola

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// ParseBandPlan reads a plan, in either case. It is one of
//
//	800-rebanded (or 800), 800-standard, 800-splinter, 900,
//	800-international, 800-international-splinter, or either of those and -shuffled,
//
// in which "800-" may be left out; or "obt:" and its ranges, separated by commas,
// each as offset/base in MHz/spacing in kHz:
//
//	obt:380/141.015/15,579/151.73/15
//
// "obt" alone sets the band, and gives no frequencies.
func ParseBandPlan(text string) (BandPlan, error) {
	name := strings.ToLower(strings.TrimSpace(text))
	if list, ok := strings.CutPrefix(name, "obt:"); ok {
		return parseRanges(list)
	}
	if name == "800" {
		return BandPlan{}, nil
	}
	var names []string
	for kind, plan := range plans {
		if name == plan.name || "800-"+name == plan.name {
			return BandPlan{kind: planKind(kind)}, nil
		}
		names = append(names, plan.name)
	}
	return BandPlan{}, fmt.Errorf("motorola: band plan %.40q is not one of: %s:OFFSET/MHZ/KHZ,…", text, strings.Join(names, ", "))
}

func parseRanges(list string) (BandPlan, error) {
	var ranges []Range
	for part := range strings.SplitSeq(list, ",") {
		r, ok := parseRange(part)
		if !ok {
			return BandPlan{}, fmt.Errorf("motorola: OBT range %.40q is not offset/MHz/kHz, such as 380/141.015/12.5", part)
		}
		if ranges = append(ranges, r); len(ranges) > 2*maxRanges {
			break
		}
	}
	return NewOBTPlan(ranges...)
}

func parseRange(text string) (Range, bool) {
	parts := strings.SplitN(text, "/", 3)
	if len(parts) != 3 {
		return Range{}, false
	}
	offset, err := strconv.ParseUint(strings.TrimSpace(parts[0]), 10, 16)
	base, okBase := parseHz(parts[1], megahertz)
	spacing, okSpacing := parseHz(parts[2], kilohertz)
	return Range{Channel(offset), base, spacing}, err == nil && okBase && okSpacing
}

func parseHz(text string, unit float64) (int64, bool) {
	const tooLarge = 1e12 // keeps the product within an int64
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(math.Abs(v) < tooLarge) {
		return 0, false
	}
	return int64(math.Round(v * unit)), true
}

// String returns the form that [ParseBandPlan] reads.
func (p BandPlan) String() string {
	text, separator := plans[p.kind].name, ":"
	for _, r := range p.ranges[:p.count] {
		text += fmt.Sprintf("%s%d/%v/%v", separator, r.Offset, float64(r.Base)/megahertz, float64(r.Spacing)/kilohertz)
		separator = ","
	}
	return text
}

// MarshalText returns the form that String gives.
func (p BandPlan) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (p *BandPlan) UnmarshalText(text []byte) (err error) {
	*p, err = ParseBandPlan(string(text))
	return err
}
