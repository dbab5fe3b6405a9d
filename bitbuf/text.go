package bitbuf

import (
	"fmt"
	"strings"
	"unicode"
)

const hexDigits = "0123456789ABCDEF"

// ParseHex reads four bits from each hex digit of s, in either case. White
// space, underscores and a leading 0x are passed over.
func ParseHex(s string) (Buffer, error) { return parseDigits(s, "0x", 4, "hex") }

// ParseBinary reads one bit from each 0 or 1 of s. White space, underscores
// and a leading 0b are passed over.
func ParseBinary(s string) (Buffer, error) { return parseDigits(s, "0b", 1, "binary") }

func parseDigits(s, prefix string, width int, kind string) (Buffer, error) {
	start := len(s) - len(strings.TrimLeftFunc(s, unicode.IsSpace))
	if end := start + len(prefix); end <= len(s) && strings.EqualFold(s[start:end], prefix) {
		start = end
	}
	var b Buffer
	column := 0
	for i, r := range s {
		column++
		if i < start || r == '_' || unicode.IsSpace(r) {
			continue
		}
		digit := strings.IndexRune(hexDigits[:1<<width], unicode.ToUpper(r))
		if digit < 0 {
			return Buffer{}, fmt.Errorf("%q at column %d is not a %s digit", r, column, kind)
		}
		b.AppendUint(uint64(digit), width)
	}
	return b, nil
}

// Hex returns the bits as upper-case hex, with zeros to fill the last digit.
func (b Buffer) Hex() string {
	if b.skip != 0 || b.n%8 != 0 {
		return b.digits(4)
	}
	var s strings.Builder
	s.Grow(b.n / 4)
	for _, x := range b.data[:b.n/8] {
		s.WriteByte(hexDigits[x>>4])
		s.WriteByte(hexDigits[x&15])
	}
	return s.String()
}

// String returns the bits as the characters 0 and 1.
func (b Buffer) String() string { return b.digits(1) }

func (b Buffer) digits(width int) string {
	var s strings.Builder
	s.Grow((b.n + width - 1) / width)
	for pos := 0; pos < b.n; pos += width {
		have := min(width, b.n-pos)
		s.WriteByte(hexDigits[b.Uint(pos, have)<<(width-have)])
	}
	return s.String()
}
