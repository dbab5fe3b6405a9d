package nxdn

import (
	"encoding/json"
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Category says how a Location divides its bits between system and site.
type Category uint8

// The categories.
const (
	Global   Category = iota // 10 bits of system and 12 of site
	Local                    // 17 and 5
	Regional                 // 14 and 8
)

var categoryNames = []string{"global", "local", "regional", "reserved"}

// String returns "global", "local" or "regional".
func (c Category) String() string { return layout.Name(categoryNames, c) }

// MarshalText returns the name that String gives.
func (c Category) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (c *Category) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(c, "category", categoryNames, text)
}

// codeBits is the length of the system and site codes together.
const codeBits = 22

// siteBits is the length of the site code in each category.
var siteBits = [4]int{Global: 12, Local: 5, Regional: 8, 3: 5}

// Location is the 24-bit identity of a Type-C site. In JSON it is an object with
// the keys category, system and site.
type Location uint32

// NewLocation returns the identity of a site, or an error if a code is too large for the category.
func NewLocation(c Category, system uint32, site uint16) (Location, error) {
	if int(c) >= len(siteBits) || site>>siteBits[c] != 0 || system>>(codeBits-siteBits[c]) != 0 {
		return 0, fmt.Errorf("nxdn: system %d and site %d do not fit in category %v", system, site, c)
	}
	return Location(uint32(c)<<codeBits | system<<siteBits[c] | uint32(site)), nil
}

// Category returns the category.
func (l Location) Category() Category { return Category(l >> codeBits & 3) }

// System returns the system code.
func (l Location) System() uint32 { return uint32(l) & (1<<codeBits - 1) >> siteBits[l.Category()] }

// Site returns the site code.
func (l Location) Site() uint16 { return uint16(l) & (1<<siteBits[l.Category()] - 1) }

// Home returns the part of l by which a radio names its system.
func (l Location) Home() System { return System(l >> systemShift) }

// String returns the category, system and site, as in "local/1190/1".
func (l Location) String() string { return fmt.Sprintf("%v/%d/%d", l.Category(), l.System(), l.Site()) }

// MarshalJSON returns an object.
func (l Location) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, `{"category":"%v","system":%d,"site":%d}`, l.Category(), l.System(), l.Site()), nil
}

// UnmarshalJSON is the inverse of MarshalJSON.
func (l *Location) UnmarshalJSON(text []byte) (err error) {
	var parts struct {
		Category Category
		System   uint32
		Site     uint16
	}
	if err = json.Unmarshal(text, &parts); err == nil {
		*l, err = NewLocation(parts.Category, parts.System, parts.Site)
	}
	return err
}

// System is the first 19 bits of a Location: the category, the system code and, if
// that is short, the top of the site code. In JSON it is like a Location.
type System uint32

const systemShift = 5

// Location returns s with zeros for the bits that it lacks.
func (s System) Location() Location { return Location(s << systemShift) }

// String returns the category and system code, as in "local/1190".
func (s System) String() string {
	l := s.Location()
	if l.Site() != 0 {
		return l.String()
	}
	return fmt.Sprintf("%v/%d", l.Category(), l.System())
}

// MarshalJSON returns an object.
func (s System) MarshalJSON() ([]byte, error) { return s.Location().MarshalJSON() }

// UnmarshalJSON is the inverse of MarshalJSON.
func (s *System) UnmarshalJSON(text []byte) error {
	var l Location
	if err := l.UnmarshalJSON(text); err != nil {
		return err
	}
	if l.Home().Location() != l {
		return fmt.Errorf("nxdn: a system has no room for site %d", l.Site())
	}
	*s = l.Home()
	return nil
}
