package track

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// The limits of a talkgroup file or a channel map.
const (
	maxFileBytes  = 16 << 20
	maxRows       = 100_000
	maxTitleLines = 50 // with text, down to the header
	maxRowLines   = 16 // that the quoted cells of one row may run over
)

// Notice tells of something in a user's table that was left out or assumed.
type Notice struct {
	Line    int    // counting from 1
	Text    string // the cause; it holds no control character
	Skipped bool   // a row of data was left out
}

// String returns a line such as `line 4 is left out: talkgroup "x" is not a number`.
func (n Notice) String() string {
	if n.Skipped {
		return fmt.Sprintf("line %d is left out: %s", n.Line, n.Text)
	}
	return fmt.Sprintf("line %d: %s", n.Line, n.Text)
}

// firstSkipped returns an error for the first row that was left out, if any was.
func firstSkipped(notices []Notice) error {
	for _, n := range notices {
		if n.Skipped {
			return fmt.Errorf("line %d: %s", n.Line, n.Text)
		}
	}
	return nil
}

// format is a kind of table. Its methods get cells with no space around them.
type format interface {
	// kind names this table in an error.
	kind() tableKind
	// header reports whether cells name the columns, and if so notes where they are.
	header(cells []string) bool
	// headless is header for a first row of data whose columns are plain without names.
	headless(r row) bool
	// add takes a row of data. An error costs that row.
	add(r row) error
	// missing says what a file lacks if it has neither.
	missing() error
}

// row is one row of a table.
type row struct {
	cells     []string
	line      int
	separator rune
	notices   *[]Notice
}

// cell returns the text in a column, which is empty if the row or the table lacks it.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// note tells the user of something that does not cost the row.
func (r row) note(format string, args ...any) {
	*r.notices = append(*r.notices, Notice{Line: r.line, Text: fmt.Sprintf(format, args...)})
}

// line is a line of text, or the place of one that is damaged.
type line struct {
	number int
	text   string
	damage error
}

// sheet reads a table as spreadsheets and people save one.
type sheet struct {
	format
	scanner   *textfile.Scanner
	ahead     []line    // read in search of a closing quote, or to be read again
	separator rune      // 0 until the table is found
	names     []string  // of the header
	doubtful  []line    // above the table, and perhaps data
	foreign   tableKind // what a line above the table showed the file to be
	garbled   bool      // the user has been told of the encoding
	titles    int
	rows      int // good or not
	taken     int
	notices   []Notice
}

func readSheet(r io.Reader, f format) ([]Notice, error) {
	s := sheet{format: f, scanner: textfile.NewScanner(&boundedReader{r, maxFileBytes})}
	for s.look(1) {
		next := s.ahead[0]
		s.ahead = s.ahead[1:]
		if err := s.read(next); err != nil {
			return s.notices, err
		}
	}
	switch {
	case s.scanner.Err() != nil:
		return s.notices, s.scanner.Err()
	case s.separator == 0:
		return nil, s.notFound()
	case s.taken == 0 && s.rows > 0:
		return nil, fmt.Errorf("no row can be read; %w", firstSkipped(s.notices))
	}
	return s.notices, nil
}

// look reports whether n more lines are there, and puts them in s.ahead.
func (s *sheet) look(n int) bool {
	for len(s.ahead) < n {
		s.scanner.Resume()
		switch {
		case s.scanner.Scan():
			s.ahead = append(s.ahead, line{number: s.scanner.Line(), text: s.scanner.Text()})
			if !s.garbled && s.scanner.Garbled() {
				s.garbled = true
				s.notices = append(s.notices, Notice{Line: s.scanner.Line(), Text: "this is not UTF-8, and is read as Windows-1252; if names look wrong, save the file as UTF-8"})
			}
		case s.scanner.Damaged():
			s.ahead = append(s.ahead, line{s.scanner.Line(), s.scanner.Text(), errors.Unwrap(s.scanner.Err())})
		default:
			return false
		}
	}
	return true
}

func (s *sheet) read(l line) error {
	switch {
	case l.damage != nil && s.separator == 0:
		return s.seek(l)
	case l.damage != nil:
		return s.count(l, l.damage)
	case strings.TrimLeft(l.text, separators+` "`) == "":
		return nil
	case s.readHeader(l), isComment(l.text):
		return nil
	case s.separator == 0:
		return s.seek(l)
	}
	cells, err := s.cells(l.text)
	if err != nil {
		return s.count(l, err)
	}
	if isHeading(cells) || slices.EqualFunc(cells, s.names, strings.EqualFold) {
		return nil
	}
	if s.rows < maxRows {
		err = s.add(row{cells, l.number, s.separator, &s.notices})
	}
	return s.count(l, err)
}

// count records a row, and why it is left out if it is.
func (s *sheet) count(l line, fault error) error {
	if s.rows == maxRows {
		return fmt.Errorf("line %d: there are more rows than the limit of %d", l.number, maxRows)
	}
	s.rows++
	if fault == nil {
		s.taken++
	} else {
		s.notices = append(s.notices, Notice{l.number, fault.Error(), true})
	}
	return nil
}

// readHeader reports whether l names the columns. A title can look like a
// header, so the last one before the data counts. It can also look like data,
// so a header counts among rows that have had none.
func (s *sheet) readHeader(l line) bool {
	late := s.names == nil && !strings.ContainsAny(l.text, "0123456789")
	if s.titles >= maxTitleLines || s.rows > 0 && !late {
		return false
	}
	header, ok := firstSplit(withoutNotes(l.text), func(r row) bool { return s.header(r.cells) })
	if !ok {
		return false
	}
	s.separator = header.separator
	s.names, _ = split(l.text, s.separator)
	s.titles++
	for _, above := range s.doubtful {
		s.notices = append(s.notices, Notice{Line: above.number, Text: fmt.Sprintf("%.40q stands above the header, and is taken as a title", above.text)})
	}
	s.doubtful = nil
	return true
}

// seek takes a line that may be a title, or the first row of a table with no header.
func (s *sheet) seek(l line) error {
	if kind := cmp.Or(kindOfText(l.text), kindOfLine(l.text)); kind != s.kind() {
		s.foreign = cmp.Or(s.foreign, kind)
	}
	if first, ok := firstSplit(l.text, s.headless); ok && s.foreign == "" && l.damage == nil {
		// Now that the columns are known, the doubtful lines are rows like any other.
		s.separator = first.separator
		s.ahead = slices.Concat(s.doubtful, []line{l}, s.ahead)
		s.doubtful = nil
		return nil
	}
	if _, ok := firstSplit(l.text, mayBeData); ok || l.damage != nil {
		s.doubtful = append(s.doubtful, l)
	}
	s.titles++
	if s.titles >= maxTitleLines {
		return s.notFound()
	}
	return nil
}

func mayBeData(r row) bool { return len(r.cells) > 1 && slices.ContainsFunc(r.cells, startsWithDigit) }

func (s *sheet) notFound() error {
	if s.foreign != "" {
		return fmt.Errorf("this is %s, not %s", s.foreign, s.kind())
	}
	for _, l := range s.doubtful {
		if l.damage != nil {
			return fmt.Errorf("line %d: %w", l.number, l.damage)
		}
	}
	return s.missing()
}

// cells splits a row, and takes the following lines into it if a quoted cell runs over them.
func (s *sheet) cells(text string) ([]string, error) {
	cells, err := split(text, s.separator)
	for n := 1; err != nil && n < maxRowLines && s.look(n); n++ {
		text += " " + s.ahead[n-1].text
		// Only strict quoting tells a cell of two lines from a stray quote.
		if joined, joinErr := splitStrictly(text, s.separator); joinErr == nil {
			s.ahead = s.ahead[n:]
			return tidy(joined), nil
		}
	}
	return cells, err
}

// boundedReader fails once more than a number of bytes have come.
type boundedReader struct {
	r    io.Reader
	left int
}

func (b *boundedReader) Read(p []byte) (int, error) {
	n, err := b.r.Read(p)
	b.left -= n
	if b.left < 0 {
		return 0, fmt.Errorf("the file is larger than the limit of %d MiB", maxFileBytes>>20)
	}
	return n, err
}
