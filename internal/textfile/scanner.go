// Package textfile is where text crosses the project's boundary.
//
// Coming in, [Scanner] and [NewReader] give the same clean UTF-8 however an
// editor or a spreadsheet saved a file. Going out, [Printable] and [Cell] keep
// text from users or the air from acting on a terminal or a spreadsheet.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// MaxLine is the longest line in bytes, not counting its ending. A line of
// UTF-16 is measured as UTF-8.
const MaxLine = 64 << 10

var (
	// ErrLineTooLong is wrapped by the error for a line longer than [MaxLine].
	ErrLineTooLong = fmt.Errorf("longer than the limit of %d bytes", MaxLine)
	// ErrNotText is wrapped by the error for a line with a NUL in it.
	ErrNotText = errors.New("holds a NUL, so this is not text in UTF-8, UTF-16 or Windows-1252")
)

// Scanner reads a user's text file a line at a time, as [bufio.Scanner] does.
//
// The file may be UTF-16 in either byte order or UTF-8, with or without a
// byte-order mark. A line that is not UTF-8 is read as Windows-1252, and so is
// a stray byte in a line that is.
// Lines end in LF, CRLF or CR, and each is delivered as soon as its ending
// arrives. No-break spaces become spaces; invisible marks and Ctrl-Z are dropped.
type Scanner struct {
	// Verbatim keeps no-break spaces and invisible marks, for text such as JSON
	// whose strings must survive exactly. A mark that starts a line is still dropped.
	Verbatim bool

	source   io.Reader
	lines    *bufio.Scanner // nil until the encoding is known
	afterCR  bool           // an LF that comes next ends no line
	searched int            // bytes of the next line known to hold no ending
	text     []byte
	line     int
	err      error
}

// NewScanner returns a Scanner of r. It reads nothing until the first Scan.
func NewScanner(r io.Reader) *Scanner { return &Scanner{source: r} }

// Scan moves to the next line, blank or not. It returns false at the end of the
// input or on an error.
func (s *Scanner) Scan() bool {
	if s.lines == nil {
		s.lines = bufio.NewScanner(fromUTF16(s.source))
		s.lines.Buffer(nil, len("\n")+MaxLine+len("\r"))
		s.lines.Split(s.split)
	}
	if s.err != nil {
		return false
	}
	if !s.lines.Scan() {
		if err := s.lines.Err(); err != nil {
			s.err = fmt.Errorf("line %d: %w", s.line+1, err)
		}
		return false
	}
	s.line++
	s.text = appendClean(s.text[:0], s.lines.Bytes(), s.Verbatim)
	return true
}

func (s *Scanner) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	start := 0
	if s.afterCR && len(data) > 0 && data[0] == '\n' {
		start = 1
	}
	end := max(start, s.searched)
	for end < len(data) && data[end] != '\n' && data[end] != '\r' && data[end] != 0 {
		end++
	}
	s.searched = end
	switch {
	case end-start > MaxLine:
		return 0, nil, ErrLineTooLong
	case end < len(data) && data[end] == 0:
		return 0, nil, ErrNotText
	case end < len(data):
		s.afterCR, s.searched = data[end] == '\r', 0
		return end + 1, data[start:end], nil
	case atEOF && s.lines.Err() == nil && len(bytes.Trim(data[start:], ctrlZ+byteOrderMark)) > 0:
		// The last line needs no ending, but one cut short by a failed read is not a line.
		s.searched = 0
		return end, data[start:end], nil
	}
	return 0, nil, nil
}

// Bytes returns the line without its ending. It is valid until the next Scan.
func (s *Scanner) Bytes() []byte { return s.text }

// Text returns the line without its ending.
func (s *Scanner) Text() string { return string(s.text) }

// Line returns the number of the line, counting from 1.
func (s *Scanner) Line() int { return s.line }

// Err returns what stopped Scan, starting "line N: ", or nil at the end of the input.
func (s *Scanner) Err() error { return s.err }

// NewReader returns the lines of a [Scanner] of r as one stream, each ended by
// LF, for parsers such as encoding/csv. Line numbers are unchanged.
func NewReader(r io.Reader) io.Reader { return &reader{lines: NewScanner(r)} }

type reader struct {
	lines *Scanner
	rest  bytes.Buffer // of the current line
}

func (r *reader) Read(p []byte) (int, error) {
	if r.rest.Len() == 0 && len(p) > 0 {
		if r.lines.Scan() {
			r.rest.Write(r.lines.Bytes())
			r.rest.WriteByte('\n')
		} else if err := r.lines.Err(); err != nil {
			return 0, err
		}
	}
	return r.rest.Read(p)
}
