package jsonline

import (
	"bytes"
	"fmt"
	"io"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// Scanner reads one object at a time. Objects may span lines, share them, or
// stand in an array. Each may have [textfile.MaxLine] bytes at most.
type Scanner struct {
	lines  *textfile.Scanner
	rest   []byte // of the current line
	object []byte
	line   int
	err    error

	depth             int
	inString, escaped bool
}

// NewScanner returns a Scanner of r.
func NewScanner(r io.Reader) *Scanner {
	lines := textfile.NewScanner(r)
	lines.Verbatim = true
	return &Scanner{lines: lines}
}

// Scan moves to the next object, and returns false at the end of the input or on
// an error. What is not JSON comes as an object too, for its parser to refuse.
func (s *Scanner) Scan() bool {
	s.object, s.depth, s.inString, s.escaped = s.object[:0], 0, false, false
	for s.err == nil {
		if len(s.object) == 0 {
			s.rest, s.line = bytes.TrimLeft(s.rest, " \t[],"), s.lines.Line()
		}
		if len(s.rest) > 0 && s.take() {
			return true
		}
		if len(s.object) > textfile.MaxLine {
			s.err = fmt.Errorf("line %d: the object is %w", s.line, textfile.ErrLineTooLong)
			break
		}
		if !s.lines.Scan() {
			s.err = s.lines.Err()
			return s.err == nil && len(s.object) > 0
		}
		s.rest = s.lines.Bytes()
	}
	return false
}

// take moves the rest of the line to the object, or as much as ends it, and
// reports whether it has ended. A string cannot go on past the end of a line.
func (s *Scanner) take() (ended bool) {
	n := len(s.rest)
	for i := 0; i < n; i++ {
		switch c := s.rest[i]; {
		case s.escaped:
			s.escaped = false
		case s.inString:
			s.inString, s.escaped = c != '"', c == '\\'
		case c == '"':
			s.inString = true
		case c == '{':
			s.depth++
		case c == '}' && s.depth == 1:
			s.depth, n = 0, i+1
		case c == '}':
			s.depth--
		}
	}
	s.object, s.rest = append(append(s.object, s.rest[:n]...), ' '), s.rest[n:]
	return s.depth <= 0 || s.inString
}

// Bytes returns the object, which is valid until the next Scan.
func (s *Scanner) Bytes() []byte { return s.object }

// Line returns the number of the line on which the object starts.
func (s *Scanner) Line() int { return s.line }

// Err returns the error that ended the input, unless it simply ended.
func (s *Scanner) Err() error { return s.err }
