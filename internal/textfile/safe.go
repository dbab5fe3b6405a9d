package textfile

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable makes untrusted text safe for a terminal and for one column of one
// line. Tabs and line breaks become spaces. Other control characters, invisible
// formatting such as direction overrides, and invalid UTF-8 become U+FFFD, so
// that the reader can see that something was there.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.Is(unicode.Join_Control, r):
			return r // part of the spelling of some scripts, and harmless
		case unicode.IsControl(r), unicode.Is(unicode.Cf, r):
			return utf8.RuneError
		}
		return r
	}, s)
}

const (
	// formulaStarts begin a formula; East Asian spreadsheets take the wide forms too.
	formulaStarts = "=+-@＝＋－＠"
	// separators are where a spreadsheet may cut a cell in two, whatever the file meant.
	separators = ",;"
	// guard marks a cell as text.
	guard = "'"
)

// Cell makes untrusted text safe for a field, quoted or not, of a file that may
// be opened in a spreadsheet. It is [Printable], with double quotes turned into
// apostrophes, and an apostrophe put before anything that would start a
// formula, at the start or after a comma or semicolon.
func Cell(s string) string {
	s = strings.ReplaceAll(Printable(s), `"`, "'")
	return mapFormulas(s, func(part string) string { return guard + part })
}

// Uncell takes out the apostrophes that [Cell] put in. The characters that Cell
// replaced are not restored.
func Uncell(s string) string {
	return mapFormulas(s, func(part string) string { return strings.TrimPrefix(part, guard) })
}

// mapFormulas changes each part of s between separators that starts a formula.
// It looks past apostrophes, so that text which began with one survives Uncell.
func mapFormulas(s string, change func(string) string) string {
	if !strings.ContainsAny(s, formulaStarts) {
		return s
	}
	var out strings.Builder
	for s != "" {
		part := s
		if i := strings.IndexAny(s, separators); i >= 0 {
			part = s[:i+1]
		}
		s = s[len(part):]
		first, _ := utf8.DecodeRuneInString(strings.TrimLeft(part, guard+" \u200C\u200D"))
		if strings.ContainsRune(formulaStarts, first) {
			part = change(part)
		}
		out.WriteString(part)
	}
	return out.String()
}
