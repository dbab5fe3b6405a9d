package motorola

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Group is a Type II talkgroup as a scanner shows it: the ID of a call with its
// status cleared, and so a multiple of 16.
type Group uint16

const (
	statusBits = 4
	statusMask = 1<<statusBits - 1

	blocks     = 8
	blockShift = 13
)

// SplitID takes the ID of a Type II call apart.
func SplitID(id uint16) (Group, Status) { return Group(id &^ statusMask), Status(id & statusMask) }

// ID is the inverse of [SplitID].
func (g Group) ID(s Status) uint16 { return uint16(g)&^statusMask | uint16(s)&statusMask }

// Block returns which eighth of the IDs g lies in, from 0 to 7.
func (g Group) Block() int { return int(g >> blockShift) }

// Status is the low four bits of a Type II call's ID: one of the values below,
// plus StatusEncrypted or not. 6 is unassigned.
type Status uint8

// The statuses of a call.
const (
	StatusNormal              Status = 0
	StatusAnnouncement        Status = 1 // to all the talkgroups of a multigroup
	StatusEmergency           Status = 2
	StatusPatch               Status = 3
	StatusEmergencyPatch      Status = 4
	StatusEmergencyMultigroup Status = 5 // or an emergency multiselect
	StatusMultiselect         Status = 7
	StatusEncrypted           Status = 8
)

var statusNames = []string{
	"normal", "announcement", "emergency", "patch", "emergency_patch", "emergency_multigroup", "unassigned", "multiselect",
	"encrypted", "encrypted_announcement", "encrypted_emergency", "encrypted_patch",
	"encrypted_emergency_patch", "encrypted_emergency_multigroup", "encrypted_unassigned", "encrypted_multiselect",
}

// ParseStatus reads the name that [Status.String] gives, or a number up to 15.
func ParseStatus(text string) (s Status, err error) {
	if n, err := strconv.ParseUint(text, 10, statusBits); err == nil {
		return Status(n), nil
	}
	err = layout.UnmarshalName(&s, "motorola: status", statusNames, []byte(text))
	return s, err
}

// String returns a name such as "normal" or "encrypted_patch".
func (s Status) String() string { return layout.Name(statusNames, s) }

// Encrypted reports whether the call is encrypted.
func (s Status) Encrypted() bool { return s&StatusEncrypted != 0 }

// Emergency reports whether the call is an emergency of any kind.
func (s Status) Emergency() bool {
	s &^= StatusEncrypted
	return s == StatusEmergency || s == StatusEmergencyPatch || s == StatusEmergencyMultigroup
}

// Patched reports whether the call is to a patch or a multiselect.
func (s Status) Patched() bool {
	s &^= StatusEncrypted
	return s == StatusPatch || s == StatusEmergencyPatch || s == StatusEmergencyMultigroup || s == StatusMultiselect
}

// with returns the status that adds these qualities to s, as far as there is one.
func (s Status) with(emergency, encrypted bool) Status {
	if encrypted {
		s |= StatusEncrypted
	}
	if emergency {
		switch cipher := s & StatusEncrypted; s - cipher {
		case StatusNormal:
			return cipher | StatusEmergency
		case StatusPatch:
			return cipher | StatusEmergencyPatch
		case StatusAnnouncement, StatusMultiselect:
			return cipher | StatusEmergencyMultigroup
		}
	}
	return s
}

// Notation is a way to write a Type II talkgroup.
type Notation uint8

// The notations, each with its form of the same talkgroup.
const (
	Decimal    Notation = iota // 32048, as scanners show it
	Hex                        // 7D3, as Motorola's equipment does
	Designator                 // 802003, Motorola's decimal form
	Designer                   // 1001, the number in the system designer's plan
)

// designatorBase is added to the twelve bits of a talkgroup to make its Designator.
const designatorBase = 800000

var notationNames = []string{"decimal", "hex", "designator", "designer"}

// String returns "decimal", "hex", "designator" or "designer".
func (n Notation) String() string { return layout.Name(notationNames, n) }

// MarshalText returns the name that String gives.
func (n Notation) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (n *Notation) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(n, "notation", notationNames, text)
}

// Format writes g. Designer drops the lowest bit of the talkgroup, which is
// said to mark priority, so two groups share each of its numbers.
func (n Notation) Format(g Group) string {
	switch number := int(g >> statusBits); n {
	case Hex:
		return fmt.Sprintf("%03X", number)
	case Designator:
		return strconv.Itoa(designatorBase + number)
	case Designer:
		return strconv.Itoa(number / 2)
	default:
		return strconv.Itoa(number << statusBits)
	}
}

// Parse is the inverse of Format. A Decimal ID, or a Hex one of four digits, may
// include a status. Of the two groups with a Designer number it gives the usual,
// odd one; the other is 16 less.
func (n Notation) Parse(text string) (Group, Status, error) {
	const groups = 1 << (16 - statusBits)
	digits := strings.ToUpper(strings.TrimSpace(text))
	base, low, count, step, add := 10, uint64(0), uint64(1<<16), uint64(1), uint64(0)
	switch n {
	case Hex:
		base, digits = 16, strings.TrimPrefix(digits, "0X")
		if len(digits) < 4 {
			count, step = groups, 1<<statusBits
		}
	case Designator:
		low, count, step = designatorBase, groups, 1<<statusBits
	case Designer:
		count, step, add = groups/2, 2<<statusBits, 1<<statusBits
	}
	v, err := strconv.ParseUint(digits, base, 32)
	if err != nil || v < low || v >= low+count {
		return 0, 0, fmt.Errorf("motorola: %.24q is not a %v talkgroup, from %s to %s", text, n,
			strconv.FormatUint(low, base), strings.ToUpper(strconv.FormatUint(low+count-1, base)))
	}
	g, s := SplitID(uint16((v-low)*step + add))
	return g, s, nil
}

// ParseGroup reads a talkgroup in the notation that its text shows: Hex if it
// has a letter or starts with 0x, Designator if it has six digits, and otherwise Decimal.
func ParseGroup(text string) (Group, Status, error) {
	switch digits := strings.TrimSpace(text); {
	case strings.ContainsAny(digits, "ABCDEFXabcdefx"):
		return Hex.Parse(text)
	case len(digits) == len("800000") && digits[0] != '0':
		return Designator.Parse(text)
	default:
		return Decimal.Parse(text)
	}
}
