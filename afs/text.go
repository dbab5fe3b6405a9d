package afs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Format writes g as a scanner does: the agency, a dash, then fleet and
// subfleet run together, each padded to the digits of its largest value. A
// fleet or subfleet of no bits is left out. A group above [MaxGroup] has no
// such form and is written in decimal.
func (s Split) Format(g Group) string {
	var buf [8]byte
	return string(s.AppendFormat(buf[:0], g))
}

// AppendFormat appends the text of [Split.Format] to dst.
func (s Split) AppendFormat(dst []byte, g Group) []byte {
	if g > MaxGroup {
		return strconv.AppendUint(dst, uint64(g), 10)
	}
	agency, fleet, subfleet := s.digits()
	a := s.Address(g)
	dst = append(appendPadded(dst, a.Agency, agency), '-')
	dst = appendPadded(dst, a.Fleet, fleet)
	return appendPadded(dst, a.Subfleet, subfleet)
}

// digits returns how many digits each field is written with. The agency always
// has one, so that the text never looks like a negative number.
func (s Split) digits() (agency, fleet, subfleet int) {
	count := func(bits int) (n int) {
		for v := largest(bits); v > 0; v /= 10 {
			n++
		}
		return n
	}
	agency, fleet, subfleet = s.Bits()
	return max(1, count(agency)), count(fleet), count(subfleet)
}

func appendPadded(dst []byte, value, digits int) []byte {
	if digits == 0 {
		return dst
	}
	return append(appendPadded(dst, value/10, digits-1), byte('0'+value%10))
}

// Parse reads a group in the form of [Split.Format], such as "02-021". The
// agency's padding is optional, and the fields may be set apart, as in
// "2-2-1". A plain decimal number is the group itself. Parse fails on text that
// does not fit s; [SplitsOf] says which splits it does fit.
func (s Split) Parse(text string) (Group, error) {
	body := strings.TrimSpace(text)
	if n, ok := number(body); ok {
		return Group(n), nil
	}
	a, ok := s.parseAddress(body)
	if !ok {
		agency, fleet, subfleet := s.digits()
		return 0, fmt.Errorf("afs: %.32q is neither a number up to 65535 nor %s-%s%s, the form of split %v", text,
			strings.Repeat("A", agency), strings.Repeat("F", fleet), strings.Repeat("S", subfleet), s)
	}
	return s.Group(a)
}

func (s Split) parseAddress(text string) (Address, bool) {
	agencyText, rest, _ := strings.Cut(text, "-")
	fleetText, subfleetText, apart := strings.Cut(rest, "-")
	if !apart {
		_, fleet, subfleet := s.digits()
		if len(rest) != fleet+subfleet {
			return Address{}, false
		}
		// The leading zero gives a field of no digits its only value.
		fleetText, subfleetText = "0"+rest[:fleet], "0"+rest[fleet:]
	}
	agency, agencyOK := number(agencyText)
	fleet, fleetOK := number(fleetText)
	subfleet, subfleetOK := number(subfleetText)
	return Address{agency, fleet, subfleet}, agencyOK && fleetOK && subfleetOK
}

// SplitsOf returns those of the [UsualSplits] that can read every one of texts,
// the commonest first. The digits of a group often rule out most of them:
// 1-0101 is not 4/4/3, in which three digits follow the dash.
func SplitsOf(texts ...string) []Split {
	return slices.DeleteFunc(UsualSplits(), func(s Split) bool {
		return slices.ContainsFunc(texts, func(text string) bool {
			_, err := s.Parse(text)
			return err != nil
		})
	})
}

// Regroup rewrites a group shown under one split as it reads under another.
func Regroup(text string, from, to Split) (string, error) {
	g, err := from.Parse(text)
	if err != nil {
		return "", err
	}
	return to.Format(g), nil
}
