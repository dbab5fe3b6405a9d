// Package textfile is where text crosses the project's boundary.
//
// Coming in, [Scanner] gives the same clean UTF-8 however an
// editor or a spreadsheet saved a file. Going out, [Printable] and [Cell] keep
// text from users or the air from acting on a terminal or a spreadsheet.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

// MaxLine is the longest line in bytes, not counting its ending. A line of
// UTF-16 is measured as UTF-8.
const MaxLine = 64 << 10

// MaxDamage is the longest line, or run of NULs, that [Scanner.Resume] gets past.
const MaxDamage = 16 << 20

var (
	// ErrLineTooLong is wrapped by the error for a line longer than [MaxLine].
	ErrLineTooLong = fmt.Errorf("longer than the limit of %d bytes", MaxLine)
	// ErrNotText is wrapped by the error for a line with a NUL in it.
	ErrNotText = errors.New("holds a NUL, so this is not text in UTF-8, UTF-16 or Windows-1252")

	errEndlessDamage = fmt.Errorf("no text follows within the limit of %d MiB", MaxDamage>>20)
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

	source  io.Reader
	in      *bufio.Reader // nil until the encoding is known
	afterCR bool          // an LF that comes next ends no line
	midLine bool          // the next Scan gives the rest of the same line
	raw     []byte
	text    []byte
	line    int
	err     error // io.EOF at the end
}

// NewScanner returns a Scanner of r. It reads nothing until the first Scan.
func NewScanner(r io.Reader) *Scanner { return &Scanner{source: r} }

// Scan moves to the next line, blank or not. It returns false at the end of the
// input or on an error.
func (s *Scanner) Scan() bool {
	if s.in == nil {
		s.in = bufio.NewReader(fromUTF16(s.source))
	}
	if s.err != nil {
		return false
	}
	s.err = s.readLine()
	if errors.Is(s.err, io.EOF) {
		return false
	}
	if !s.midLine {
		s.line++
	}
	s.midLine = false
	s.text = appendClean(s.text[:0], s.raw, s.Verbatim)
	return s.err == nil
}

// readLine fills s.raw. It stops short of a NUL, and of the byte that passes the limit.
func (s *Scanner) readLine() error {
	s.raw = s.raw[:0]
	for {
		data, err := s.waiting()
		if errors.Is(err, io.EOF) && len(bytes.Trim(s.raw, ctrlZ+byteOrderMark)) > 0 {
			return nil // the last line needs no ending
		}
		if err != nil {
			return err
		}
		end := bytes.IndexAny(data, "\r\n\x00")
		if end < 0 {
			end = len(data)
		}
		if len(s.raw)+end > MaxLine {
			return ErrLineTooLong
		}
		s.raw = append(s.raw, data[:end]...)
		switch {
		case end == len(data):
			s.discard(end)
		case data[end] == 0:
			s.discard(end)
			return ErrNotText
		default:
			s.afterCR = data[end] == '\r'
			s.discard(end + 1)
			return nil
		}
	}
}

// waiting returns the bytes that have arrived, less the LF of a CRLF. It waits only if there are none.
func (s *Scanner) waiting() ([]byte, error) {
	first, err := s.in.Peek(1)
	if err != nil {
		return nil, err
	}
	afterCR := s.afterCR
	s.afterCR = false
	if afterCR && first[0] == '\n' {
		s.discard(1)
		return s.waiting()
	}
	return s.in.Peek(s.in.Buffered())
}

// discard drops bytes that are in the buffer, which cannot fail.
func (s *Scanner) discard(n int) { _, _ = s.in.Discard(n) }

// Resume lets Scan go on after an overlong line or a run of NULs, and reports
// whether it can: the damage must end within [MaxDamage] bytes. The text that
// follows NULs is given as a line, under the same number, since a program that
// restarts after a power cut appends there.
func (s *Scanner) Resume() bool {
	if !s.Damaged() {
		return false
	}
	s.midLine = errors.Is(s.err, ErrNotText)
	for skipped := 0; skipped <= MaxDamage; {
		data, err := s.waiting()
		if err != nil {
			s.err = err
			return false
		}
		n := len(data) - len(bytes.TrimLeft(data, "\x00"))
		if !s.midLine {
			n = bytes.IndexAny(data, "\r\n")
		}
		if n < 0 || n == len(data) {
			s.discard(len(data))
			skipped += len(data)
			continue
		}
		s.discard(n)
		s.err = nil
		if !s.midLine {
			s.err = s.readLine() // takes the line's ending
		}
		return true
	}
	s.err = errEndlessDamage
	return false
}

// Damaged reports whether Scan stopped at something that Resume may get past.
func (s *Scanner) Damaged() bool {
	return errors.Is(s.err, ErrNotText) || errors.Is(s.err, ErrLineTooLong)
}

// Bytes returns the line without its ending. It is valid until the next Scan.
func (s *Scanner) Bytes() []byte { return s.text }

// Text returns the line without its ending.
func (s *Scanner) Text() string { return string(s.text) }

// Garbled reports whether the line was read as Windows-1252, but has the runs
// of accented letters that another code page turns into.
func (s *Scanner) Garbled() bool {
	const longestRun = 2 // in a Western word, as in "ação"
	run := 0
	for _, b := range s.raw {
		run++
		if b < utf8.RuneSelf {
			run = 0
		}
		if run > longestRun {
			return !utf8.Valid(s.raw) && !bytes.Contains(s.raw, []byte(byteOrderMark))
		}
	}
	return false
}

// Line returns the number of the line, counting from 1.
func (s *Scanner) Line() int { return s.line }

// Err returns what stopped Scan, starting "line N: ", or nil at the end of the input.
func (s *Scanner) Err() error {
	if s.err == nil || errors.Is(s.err, io.EOF) {
		return nil
	}
	return fmt.Errorf("line %d: %w", s.line, s.err)
}
