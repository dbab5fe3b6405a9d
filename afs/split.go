// Package afs reads and writes EDACS talkgroups in agency-fleet-subfleet form.
//
// An EDACS group is an 11-bit number. Each system divides those bits among
// agency (highest), fleet and subfleet as it likes, and does not broadcast how.
// A [Split] is one such division: it formats group 273 as 02-021 if it is
// 4/4/3, which scanners assume, and as 1-0101 if it is 3/4/4. [Regroup] turns
// one form into another, and [Rank] infers the split from the groups heard.
package afs

import (
	"fmt"
	"strconv"
	"strings"
)

const (
	// groupBits is the width of a group in a standard-addressing message.
	groupBits = 11
	// scannerBits is the width that scanners assume for agency and for fleet.
	scannerBits = 4
)

// Split is a division of a group's 11 bits among agency, fleet and subfleet.
// The zero value is 4/4/3, the one that scanners assume. Every Split is valid,
// and two are the same division exactly when they are ==.
type Split struct {
	// Widths are held as differences from scannerBits to give the zero value its meaning.
	agency, fleet int8
}

// NewSplit returns the split with the given widths in bits, which must add up
// to 11. A width may be zero.
func NewSplit(agency, fleet, subfleet int) (Split, error) {
	if min(agency, fleet, subfleet) < 0 || max(agency, fleet, subfleet) > groupBits ||
		agency+fleet+subfleet != groupBits {
		return Split{}, fmt.Errorf("afs: split %d/%d/%d does not divide %d bits", agency, fleet, subfleet, groupBits)
	}
	return splitOf(agency, fleet), nil
}

func splitOf(agency, fleet int) Split {
	return Split{agency: int8(agency - scannerBits), fleet: int8(fleet - scannerBits)}
}

// ParseSplit reads three widths in bits, written as "4/4/3". It also takes
// "AFS-4/4/3", "4-4-3", "4:4:3", "4,4,3" and "443".
func ParseSplit(text string) (Split, error) {
	body := strings.TrimSpace(text)
	if rest, ok := strings.CutPrefix(strings.ToUpper(body), "AFS"); ok {
		body = strings.TrimLeft(rest, "- ")
	}
	var widths [3]int
	separator := ""
	if i := strings.IndexAny(body, "/-:,"); i >= 0 {
		separator = body[i : i+1]
	}
	parts := strings.SplitN(body, separator, len(widths)+1)
	ok := len(parts) == len(widths)
	for i := 0; ok && i < len(widths); i++ {
		widths[i], ok = number(strings.TrimSpace(parts[i]))
	}
	if !ok {
		return Split{}, fmt.Errorf("afs: split %.32q is not three widths in bits, such as 4/4/3", text)
	}
	return NewSplit(widths[0], widths[1], widths[2])
}

// number reads decimal digits alone: no sign, no spaces.
func number(text string) (int, bool) {
	n, err := strconv.ParseUint(text, 10, 16)
	return int(n), err == nil
}

// UsualSplits returns the splits known to be in use, the commonest first:
// 4/4/3, 3/4/4, 2/4/5, 3/3/5 and 3/5/3.
func UsualSplits() []Split {
	return []Split{splitOf(4, 4), splitOf(3, 4), splitOf(2, 4), splitOf(3, 3), splitOf(3, 5)}
}

// Bits returns the width of each field.
func (s Split) Bits() (agency, fleet, subfleet int) {
	agency, fleet = int(s.agency)+scannerBits, int(s.fleet)+scannerBits
	return agency, fleet, groupBits - agency - fleet
}

// String returns the widths in the form "4/4/3".
func (s Split) String() string {
	agency, fleet, subfleet := s.Bits()
	return fmt.Sprintf("%d/%d/%d", agency, fleet, subfleet)
}

// MarshalText returns the form of [Split.String].
func (s Split) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what [ParseSplit] does, so a Split can be a flag.TextVar.
func (s *Split) UnmarshalText(text []byte) error {
	parsed, err := ParseSplit(string(text))
	if err != nil {
		return err
	}
	*s = parsed
	return nil
}
