// Package jsonline is the text of JSON lines: it writes values that are safe on a
// terminal, and reads objects strictly, however jq has laid them out.
package jsonline

import (
	"fmt"
	"slices"
	"strconv"
	"time"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// AppendSeconds writes a time to a tenth of a millisecond, which is about a bit.
func AppendSeconds(dst []byte, t time.Duration) []byte {
	const unit = 100 * time.Microsecond
	n := int64((max(t, 0) + unit/2) / unit)
	dst = strconv.AppendInt(dst, n/10000, 10)
	return append(dst, '.', byte('0'+n/1000%10), byte('0'+n/100%10), byte('0'+n/10%10), byte('0'+n%10))
}

// appendInert appends JSON with the control and format characters escaped that
// encoding/json lets through.
func appendInert(dst, text []byte) []byte {
	if !slices.ContainsFunc(text, func(c byte) bool { return c >= unicode.MaxASCII }) {
		return append(dst, text...)
	}
	for _, r := range string(text) {
		if unicode.IsGraphic(r) {
			dst = utf8.AppendRune(dst, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			dst = fmt.Appendf(dst, `\u%04x`, unit)
		}
	}
	return dst
}
