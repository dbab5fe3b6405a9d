package afs

import (
	"fmt"
	"strconv"
)

// Group is a talkgroup as sent on the air. Those up to [MaxGroup] have an AFS
// form. Extended addressing uses all 16 bits, as a plain number.
type Group uint16

// MaxGroup is the largest group that has an AFS form.
const MaxGroup Group = 1<<groupBits - 1

// Address is a group taken apart under some [Split].
type Address struct {
	Agency, Fleet, Subfleet int
}

// Address takes g apart. For a group above [MaxGroup] the agency is too large
// for its field, so that [Split.Group] refuses it.
func (s Split) Address(g Group) Address {
	_, fleet, subfleet := s.Bits()
	return Address{
		Agency:   int(g) >> (fleet + subfleet),
		Fleet:    int(g) >> subfleet & largest(fleet),
		Subfleet: int(g) & largest(subfleet),
	}
}

// Group is the inverse of [Split.Address]. It fails if a field does not fit.
func (s Split) Group(a Address) (Group, error) {
	agency, fleet, subfleet := s.Bits()
	group := 0
	for _, field := range []struct {
		name        string
		value, bits int
	}{{"agency", a.Agency, agency}, {"fleet", a.Fleet, fleet}, {"subfleet", a.Subfleet, subfleet}} {
		if field.value < 0 || field.value > largest(field.bits) {
			return 0, fmt.Errorf("afs: %s %d is outside 0 to %d in split %v", field.name, field.value, largest(field.bits), s)
		}
		group = group<<field.bits | field.value
	}
	return Group(group), nil
}

// largest returns the largest value of a field.
func largest(bits int) int { return 1<<bits - 1 }

// Scope is how much of an agency a call reaches.
type Scope uint8

// The scopes of a call.
const (
	SubfleetCall Scope = iota // one ordinary talkgroup
	FleetCall                 // every subfleet of a fleet: subfleet is 0
	AgencyCall                // every fleet of an agency: fleet and subfleet are 0
)

// String returns "subfleet", "fleet" or "agency".
func (c Scope) String() string {
	switch c {
	case SubfleetCall:
		return "subfleet"
	case FleetCall:
		return "fleet"
	case AgencyCall:
		return "agency"
	}
	return "Scope(" + strconv.Itoa(int(c)) + ")"
}

// Scope reports whether a call to g is to one subfleet, a whole fleet or a
// whole agency. Group 0 is the call to agency 0, not to the whole system.
// A group above [MaxGroup] is always a [SubfleetCall].
func (s Split) Scope(g Group) Scope {
	a := s.Address(g)
	switch {
	case g > MaxGroup || a.Subfleet != 0:
		return SubfleetCall
	case a.Fleet != 0:
		return FleetCall
	}
	return AgencyCall
}

// Reaches reports whether a radio on group member hears a call to group call:
// they are the same, or call is to the whole of member's fleet or agency.
func (s Split) Reaches(call, member Group) bool {
	c, m := s.Address(call), s.Address(member)
	switch s.Scope(call) {
	case AgencyCall:
		return c.Agency == m.Agency
	case FleetCall:
		return c.Agency == m.Agency && c.Fleet == m.Fleet
	}
	return call == member
}
