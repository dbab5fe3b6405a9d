package receiver

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// ErrTitle is wrapped by the error for a line of prose above the data of a hex
// file. It is only a notice: the events go on after it.
var ErrTitle = errors.New("passed over as a title")

// isNotice reports whether the events go on after err.
func isNotice(err error) bool { return errors.Is(err, ErrTitle) }

// maxTitleLines allows for a title, a date and a header.
const maxTitleLines = 3

// hexReader gives a Decoder the lines of a file.
type hexReader struct {
	decoder *Decoder
	lines   *textfile.Scanner
	titles  []error // why each line before the data is not data
	started bool
}

func newHexReader(d *Decoder, r io.Reader) *hexReader {
	return &hexReader{decoder: d, lines: textfile.NewScanner(r)}
}

// read appends the events that the next line completes.
func (h *hexReader) read(dst []Event) ([]Event, error) {
	if !h.lines.Scan() {
		if h.lines.Err() == nil && !h.started && len(h.titles) > 0 {
			return dst, h.titles[0]
		}
		return dst, cmp.Or(h.lines.Err(), io.EOF)
	}
	text := bareLine(h.lines.Text())
	if text == "" {
		return dst, nil
	}
	dst, err := h.decoder.DecodeHex(dst, text)
	if err == nil {
		h.started = true
		return dst, nil
	}
	err = fmt.Errorf("line %d: %w", h.lines.Line(), err)
	if h.started || len(h.titles) == maxTitleLines || !isProse(text) {
		return dst, err
	}
	h.titles = append(h.titles, err)
	return dst, fmt.Errorf("line %d: %.40q %w", h.lines.Line(), text, ErrTitle)
}

// bareLine takes off a comment, and the quotes and separators of a spreadsheet.
func bareLine(line string) string {
	line, _, _ = strings.Cut(line, "#")
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`"',;`, r) {
			return ' '
		}
		return r
	}, line))
}

// isProse tells words from hex with a mistake in it: a quarter of the line or more
// is letters that are no digits.
func isProse(line string) bool {
	letters := 0
	for _, r := range line {
		if unicode.IsLetter(r) && !unicode.Is(unicode.ASCII_Hex_Digit, r) {
			letters++
		}
	}
	return 4*letters >= len([]rune(line))
}
