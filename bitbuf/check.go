package bitbuf

import (
	"fmt"
	"slices"
)

// Check is the outcome of testing a block against its own check bits.
type Check uint8

// The outcomes of a check.
const (
	CheckNone   Check = iota // the block has no check of its own
	CheckOK                  // the check passed
	CheckRAS                 // DMR restricted access: error correction is clean, but the check is masked
	CheckFailed              // the block is damaged
)

var checkNames = []string{"none", "ok", "ras", "failed"}

// Good reports whether the block was shown to be whole: CheckOK or CheckRAS.
func (c Check) Good() bool { return c == CheckOK || c == CheckRAS }

// String returns "none", "ok", "ras" or "failed".
func (c Check) String() string {
	if int(c) < len(checkNames) {
		return checkNames[c]
	}
	return fmt.Sprintf("Check(%d)", uint8(c))
}

// MarshalText returns the name that String gives.
func (c Check) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (c *Check) UnmarshalText(text []byte) error {
	i := slices.Index(checkNames, string(text))
	if i < 0 {
		return fmt.Errorf("check %.20q is not one of %q", text, checkNames)
	}
	*c = Check(i)
	return nil
}
