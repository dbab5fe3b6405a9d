package textfile

import (
	"bufio"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
)

const (
	byteOrderMark = "\uFEFF"
	ctrlZ         = "\x1A" // ends a file under DOS, and "copy a+b" still adds it
)

// fromUTF16 returns r as UTF-8 if it is UTF-16, and otherwise as it is.
func fromUTF16(r io.Reader) io.Reader {
	in := bufio.NewReader(&stickyReader{r: r})
	if order, ok := sniffUTF16(in); ok {
		return utf16.UTF16(order, utf16.IgnoreBOM).NewDecoder().Reader(in)
	}
	return in
}

// sniffUTF16 looks for a byte-order mark, or for the zero byte that is half of
// any ASCII character. It waits for no more than the first line.
func sniffUTF16(in *bufio.Reader) (order utf16.Endianness, ok bool) {
	switch head, _ := in.Peek(2); string(head) {
	case "\xFF\xFE":
		return utf16.LittleEndian, true
	case "\xFE\xFF":
		return utf16.BigEndian, true
	}
	ended := false
	for i := 0; !ended || i < in.Buffered(); i++ {
		head, err := in.Peek(i + 1)
		switch {
		case err != nil, head[i] == 0 && isStrayNUL(in, i):
			return order, false
		case head[i] == 0 && i%2 == 0:
			return utf16.BigEndian, true
		case head[i] == 0:
			return utf16.LittleEndian, true
		case ended:
			// The byte after the ending was the last that could be part of it.
			return order, false
		}
		ended = head[i] == '\n' || head[i] == '\r'
	}
	return order, false
}

// isStrayNUL reports whether the first NUL, at offset i, is damage and not UTF-16:
// it follows a stretch of ASCII, or starts a run of three.
func isStrayNUL(in *bufio.Reader, i int) bool {
	const stretch = 8 // fewer bytes may be Chinese or Japanese by chance
	if before, _ := in.Peek(i); i >= stretch && isASCII(before) {
		return true
	}
	for n := i + 2; n <= i+3; n++ {
		if head, err := in.Peek(n); err != nil || head[n-1] != 0 {
			return false
		}
	}
	return true
}

func isASCII(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf })
}

// stickyReader repeats its first error, which a Peek would otherwise use up.
type stickyReader struct {
	r   io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

// appendClean appends a line of UTF-8 or Windows-1252 as UTF-8.
func appendClean(dst, line []byte, verbatim bool) []byte {
	if !slices.ContainsFunc(line, func(b byte) bool { return b >= utf8.RuneSelf || b == ctrlZ[0] }) {
		return append(dst, line...)
	}
	// Files joined end to end have a mark at the start of each.
	for len(line) >= len(byteOrderMark) && string(line[:len(byteOrderMark)]) == byteOrderMark {
		line = line[len(byteOrderMark):]
	}
	isUTF8 := utf8.Valid(line) || showsUTF8(line)
	var previous rune
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if size == 1 || !isUTF8 {
			r, size = charmap.Windows1252.DecodeByte(line[0]), 1
		}
		line = line[size:]
		switch {
		case r == rune(ctrlZ[0]), !verbatim && isStrayMark(r, previous):
			continue
		case !verbatim && isNoBreakSpace(r):
			r = ' '
		}
		dst, previous = utf8.AppendRune(dst, r), r
	}
	return dst
}

// showsUTF8 reports whether a line that is not valid UTF-8 is so but for some stray
// bytes. Windows-1252 forms a valid sequence by chance where an accented letter
// ends a word, as in “CAFÉ”, so such a sequence shows nothing.
func showsUTF8(line []byte) bool {
	const (
		commonLeads = "\xC2\xC3\xE2"                                 // Â, Ã and â, which lead UTF-8's own accents and punctuation
		afterWords  = "\x85\x92\x93\x94\x96\x97\x99\xA0\xAB\xAE\xBB" // closing quotes, dashes, ™, ® and the like
	)
	for len(line) > 0 {
		_, size := utf8.DecodeRune(line)
		for _, b := range line[1:size] {
			if strings.IndexByte(commonLeads, line[0]) >= 0 || strings.IndexByte(afterWords, b) < 0 {
				return true
			}
		}
		line = line[size:]
	}
	return false
}

// isNoBreakSpace covers the plain, figure and narrow ones.
func isNoBreakSpace(r rune) bool { return r == '\u00A0' || r == '\u2007' || r == '\u202F' }

// isStrayMark reports whether r is one of the invisible characters that come
// along with text pasted from a web page. Joiners are part of the spelling of
// some scripts and of emoji, so they are stray only after ASCII.
func isStrayMark(r, previous rune) bool {
	if unicode.Is(unicode.Join_Control, r) {
		return previous < utf8.RuneSelf
	}
	return unicode.Is(unicode.Cf, r)
}
