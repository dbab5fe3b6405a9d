package textfile_test

import (
	"encoding/csv"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{
		"Zoë 消防 👩\u200D🚒":         "Zoë 消防 👩\u200D🚒",
		"a\tb\r\nc\u2028d\u0085e": "a b  c d e",
		"\x1b[2J\a\x00\x7f":       "�[2J���",
		"\u009b31m":               "�31m",
		"a\u202Eb\u2066c":         "a�b�c",
		"\x9b\xff":                "��",
	} {
		if got := textfile.Printable(text); got != want {
			t.Errorf("Printable(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestCell(t *testing.T) {
	for text, want := range map[string]string{
		"Fire-1, North": "Fire-1, North",
		"'tis":          "'tis",
		"=1+1":          "'=1+1",
		"\t+1":          "' +1",
		"-1":            "'-1",
		"＠SUM(A1)":      "'＠SUM(A1)",
		"'=1":           "''=1",
		"a,=1;@2":       "a,'=1;'@2",
		`"=1"`:          "''=1'",
	} {
		if got := textfile.Cell(text); got != want {
			t.Errorf("Cell(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzCell(f *testing.F) {
	for _, seed := range []string{"=1", "'=1", "a\",=1", " ;\t-", "\x1b\xff\u202E"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		cell := textfile.Cell(text)
		if !utf8.ValidString(cell) || strings.ContainsFunc(cell, func(r rune) bool {
			return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
		}) {
			t.Errorf("%q is not printable", cell)
		}
		if want := strings.ReplaceAll(textfile.Printable(text), `"`, "'"); textfile.Uncell(cell) != want {
			t.Errorf("Uncell(%q) = %q, want %q", cell, textfile.Uncell(cell), want)
		}
		for _, comma := range "\t,;" {
			sheet := csv.NewReader(strings.NewReader("x" + string(comma) + cell))
			sheet.Comma = comma
			fields, err := sheet.Read()
			if err != nil {
				t.Fatalf("%q breaks quoting: %v", cell, err)
			}
			for _, field := range fields {
				if strings.IndexAny(strings.TrimSpace(field), "=+-@") == 0 {
					t.Errorf("%q holds the formula %q", cell, field)
				}
			}
		}
	})
}
