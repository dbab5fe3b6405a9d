package track

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// The limits of a talkgroup file or a channel map.
const (
	maxFileBytes  = 16 << 20
	maxRows       = 100_000
	maxTitleLines = 50 // with text, down to the header
	maxRowLines   = 16 // that the quoted cells of one row may run over
)

// separators are tried in this order, as a comma may also be part of a number or a title.
const separators = "\t;|,"

// format is a kind of table. Its methods get cells with no space around them.
type format interface {
	// header reports whether cells name the columns, and if so notes where they are.
	header(cells []string) bool
	// headless is header for a first row of data whose columns are plain without names.
	headless(cells []string) bool
	// add takes a row of data.
	add(r row) error
	// missing says what a file lacks if it has neither.
	missing() error
}

// row is one row of a table.
type row struct {
	cells     []string
	line      int
	separator rune
}

// cell returns the text in a column, which is empty if the row or the table lacks it.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// sheet reads a table as spreadsheets and people save one.
type sheet struct {
	format
	lines     *textfile.Scanner
	separator rune     // 0 until the table is found
	names     []string // of the header
	titles    int
	rows      int
}

func readSheet(r io.Reader, f format) error {
	s := sheet{format: f, lines: textfile.NewScanner(&boundedReader{r, maxFileBytes})}
	for s.lines.Scan() {
		line := s.lines.Line()
		if err := s.read(s.lines.Text(), line); err != nil && s.lines.Err() == nil {
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
	if s.lines.Err() == nil && s.separator == 0 {
		return f.missing()
	}
	return s.lines.Err()
}

func (s *sheet) read(text string, line int) error {
	if rest := strings.TrimLeft(text, separators+` "`); rest == "" || isComment(text) && s.rows > 0 {
		return nil
	}
	// A title can look like a header, so the last one before the data counts.
	if s.rows == 0 && s.titles < maxTitleLines && s.try(withoutNotes(text), s.header) {
		s.names, _ = split(text, s.separator)
		s.titles++
		return nil
	}
	if isComment(text) {
		return nil
	}
	if s.separator == 0 && !s.try(text, s.headless) {
		if s.titles++; s.titles >= maxTitleLines {
			return s.missing()
		}
		return nil
	}

	cells, err := split(text, s.separator)
	for more := 1; err != nil && more < maxRowLines && strings.Count(text, `"`)%2 == 1 && s.lines.Scan(); more++ {
		text += " " + s.lines.Text()
		cells, err = split(text, s.separator)
	}
	switch {
	case err != nil:
		return err
	case isHeading(cells), slices.EqualFunc(cells, s.names, strings.EqualFold):
		return nil
	case s.rows == maxRows:
		return fmt.Errorf("there are more rows than the limit of %d", maxRows)
	}
	s.rows++
	return s.add(row{cells, line, s.separator})
}

// spreadsheetErrors are what a spreadsheet saves in place of a value that it has lost.
var spreadsheetErrors = []string{"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"}

func isComment(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "#") && !slices.ContainsFunc(spreadsheetErrors, func(e string) bool { return strings.HasPrefix(text, e) })
}

// withoutNotes drops remarks in brackets. In DSD-FME's headers they hold unquoted commas.
func withoutNotes(header string) string {
	var kept strings.Builder
	for {
		before, rest, _ := strings.Cut(header, "(")
		_, after, closed := strings.Cut(rest, ")")
		if !closed {
			return kept.String() + header
		}
		kept.WriteString(before)
		header = after
	}
}

// try adopts the first separator with which text is accepted.
func (s *sheet) try(text string, accept func([]string) bool) bool {
	for _, separator := range separators {
		if cells, err := split(text, separator); err == nil && accept(cells) {
			s.separator = separator
			return true
		}
	}
	return false
}

// split returns the cells of a row, without any empty ones at its end.
func split(text string, separator rune) ([]string, error) {
	cells := strings.Split(text, string(separator))
	if slices.ContainsFunc(cells, func(cell string) bool { return strings.HasPrefix(strings.TrimSpace(cell), `"`) }) {
		read := func(lenient bool) ([]string, error) {
			r := csv.NewReader(strings.NewReader(trimAfterQuotes(text, separator)))
			r.Comma, r.TrimLeadingSpace, r.LazyQuotes = separator, separator != '\t', lenient
			return r.Read()
		}
		// Leniency is for a quote within a plain cell. It would let an open quote take the rest of the row.
		var err error
		if cells, err = read(false); errors.Is(err, csv.ErrBareQuote) {
			cells, err = read(true)
		}
		if err != nil {
			return nil, errors.New("a quoted cell is not closed, or has text after its closing quote")
		}
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

// trimAfterQuotes drops the spaces between a closing quote and the end of its
// cell, which encoding/csv refuses.
func trimAfterQuotes(text string, separator rune) string {
	pieces, quotes := strings.Split(text, string(separator)), 0
	for i, piece := range pieces {
		if quotes += strings.Count(piece, `"`); quotes%2 == 0 {
			pieces[i] = strings.TrimRight(piece, " ")
		}
	}
	return strings.Join(pieces, string(separator))
}

// isHeading reports whether a row is only a few words that divide the table or end it.
func isHeading(cells []string) bool {
	first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	return first < 0 || first == len(cells)-1 && !startsWithDigit(cells[first])
}

func startsWithDigit(cell string) bool {
	cell = bareNumber(cell)
	return cell != "" && cell[0] >= '0' && cell[0] <= '9'
}

// columnName reduces a header cell such as "Alpha Tag" to "alphatag".
func columnName(cell string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, cell)
}

// boundedReader fails once more than a number of bytes have come.
type boundedReader struct {
	r    io.Reader
	left int
}

func (b *boundedReader) Read(p []byte) (int, error) {
	n, err := b.r.Read(p)
	if b.left -= n; b.left < 0 {
		return 0, fmt.Errorf("the file is larger than the limit of %d MiB", maxFileBytes>>20)
	}
	return n, err
}
