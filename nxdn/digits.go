package nxdn

import (
	"fmt"
	"strings"
)

// Digits is a telephone number, as up to 22 codes of four bits.
type Digits [11]byte

// digitNames is the text of each code: 0 is a filler, and the last three are not keys.
const digitNames = "_1234567890*#def"

// The keys A to D take two codes each.
var (
	joinKeys  = strings.NewReplacer("f1", "A", "f2", "B", "f3", "C", "f4", "D")
	splitKeys = strings.NewReplacer("A", "f1", "B", "f2", "C", "f3", "D", "f4")
)

// String returns the keys: 0 to 9, *, # and A to D.
func (d Digits) String() string {
	var text []byte
	for _, pair := range d {
		text = append(text, digitNames[pair>>4], digitNames[pair&15])
	}
	return joinKeys.Replace(strings.TrimRight(string(text), "_"))
}

// MarshalText returns what String gives.
func (d Digits) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (d *Digits) UnmarshalText(text []byte) error {
	var digits Digits
	for i, key := range []byte(splitKeys.Replace(string(text))) {
		code := strings.IndexByte(digitNames, key)
		if code < 0 || i >= 2*len(digits) {
			return fmt.Errorf("%.32q is not a number of up to %d keys from 0 to 9, *, # and A to D", text, 2*len(digits))
		}
		digits[i/2] |= byte(code) << (4 * (1 - i%2))
	}
	*d = digits
	return nil
}
