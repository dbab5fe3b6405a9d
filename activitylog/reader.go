package activitylog

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"
	"unicode"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// maxTitleLines is how many lines of other text may stand above the header or the first entry.
const maxTitleLines = 20

// separators are what a spreadsheet may put between columns, besides white space.
const separators = ",;|"

// Reader reads a log file, however it was saved: in UTF-8, UTF-16 or
// Windows-1252; with tabs, spaces, commas or semicolons; with or without quotes,
// a title, blank rows or the header, which may also be repeated. It accepts the
// misprints in the format's description, and gives entries as a [Logger] does.
// A line of more than 64 KiB, or a run of NULs such as a power cut leaves, costs
// only that line, unless it is longer than 16 MiB.
type Reader struct {
	// Location is the zone of the file's times, which the file does not give. Nil means UTC.
	Location *time.Location

	scanner  *textfile.Scanner
	header   Header
	clock    clock
	protocol Protocol // of the last entry
	begun    bool     // the header or an entry has been seen
	titles   int
	titleErr error // why the first title line is not an entry
	badLine  int   // the last that Read gave an error for
	stopped  bool
}

// NewReader returns a Reader of r.
func NewReader(r io.Reader) *Reader {
	return &Reader{scanner: textfile.NewScanner(r), protocol: EDACS}
}

// Header returns the last header that Read has passed, or the zero value.
func (r *Reader) Header() Header { return r.header }

// Line returns the number of the line that was read last, counting from 1.
func (r *Reader) Line() int { return r.scanner.Line() }

// Read returns the next entry, or io.EOF at the end. Any other error names the
// line and the cause. Read may be called again, and goes on with the next line if it can.
func (r *Reader) Read() (Entry, error) {
	for !r.stopped && r.titles <= maxTitleLines {
		e, found, err := r.readLine()
		if errors.Is(err, io.EOF) {
			break
		}
		if found {
			return e, nil
		}
		// NULs cut a line into pieces, which get one error between them.
		if err != nil && r.Line() != r.badLine {
			r.badLine = r.Line()
			return Entry{}, fmt.Errorf("activitylog: %w", err)
		}
	}
	if r.stopped {
		return Entry{}, io.EOF
	}
	r.stopped = true
	switch err := r.scanner.Err(); {
	case !r.begun && r.badLine > 0 && r.badLine == r.Line():
		return Entry{}, io.EOF // the last error said why this is no log
	case err != nil && !r.scanner.Damaged():
		return Entry{}, fmt.Errorf("activitylog: %w", err)
	case !r.begun && r.titleErr != nil:
		return Entry{}, fmt.Errorf("activitylog: this is not an activity log: %w", r.titleErr)
	default:
		return Entry{}, io.EOF
	}
}

// readLine parses the next line. It returns io.EOF if the scanner can go no further.
func (r *Reader) readLine() (e Entry, found bool, err error) {
	r.scanner.Resume()
	switch {
	case r.scanner.Scan():
		e, found, err = r.parseLine(r.scanner.Text())
		if err != nil {
			err = fmt.Errorf("line %d: %w", r.Line(), err)
		}
		return e, found, err
	case !r.scanner.Damaged():
		return e, false, io.EOF
	case !r.begun:
		r.passTitle(r.scanner.Err())
	}
	return e, false, r.scanner.Err()
}

// passTitle counts a line above the first entry that is not one, for the reason given.
func (r *Reader) passTitle(reason error) {
	r.titles++
	if r.titleErr == nil {
		r.titleErr = reason
	}
}

func (r *Reader) parseLine(line string) (e Entry, found bool, err error) {
	line = strings.TrimLeftFunc(line, func(c rune) bool { return c != '"' && isSeparator(c) })
	fields := strings.FieldsFunc(line, isSeparator)
	switch {
	case len(fields) == 0:
		return e, false, nil
	case startsWith(fields, "Time", "Data", "Message"):
		r.begun = true
		return e, false, nil
	case startsWith(fields, strings.Fields(headerTitle)...):
		r.begun = true
		r.header, err = parseHeader(line)
		return e, false, err
	}

	t, rest, err := r.clock.parse(fields, r.Location)
	if err == nil {
		e, err = parseBody(rest, r.protocol)
	}
	if err != nil && !r.begun && !startsWithData(rest) && !mentionsKind(fields) {
		r.passTitle(fmt.Errorf("line %d: %w", r.Line(), err))
		r.clock = clock{}
		return e, false, nil
	}
	r.begun = true
	if err != nil {
		return e, false, err
	}
	e.Time, r.protocol = t, e.Protocol
	return e, true, nil
}

// isSeparator splits a line into words. Each part of an entry can be told by
// its form, so nothing depends on which separator or quoting a program chose.
func isSeparator(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(separators+`"`, c) }

func startsWith(fields []string, words ...string) bool {
	return len(fields) >= len(words) && strings.EqualFold(strings.Join(fields[:len(words)], " "), strings.Join(words, " "))
}

// startsWithData tells an entry that has a fault after its data field from a title.
func startsWithData(fields []string) bool {
	data, _ := splitData(fields)
	_, _, err := parseData(data)
	return err == nil
}

// mentionsKind tells an entry that has a fault in its time from a title: it has
// a number and then, before any descriptions, the name of a kind.
func mentionsKind(fields []string) bool {
	const maxBefore = 12 // words of time and data
	for i := 1; i < min(len(fields), maxBefore); i++ {
		name, _ := splitName(fields[i:])
		for p := range sections {
			if strings.ContainsAny(fields[i-1], "0123456789") && findKind(Protocol(p), name) != nil {
				return true
			}
		}
	}
	return false
}

// parseHeader reads the header, whose names may hold spaces and so need its real separator.
func parseHeader(line string) (Header, error) {
	var fields []string
	if i := strings.IndexAny(line, "\t"+separators); i >= 0 && i <= len(`"`+headerTitle+`" `) {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = rune(line[i]), true, line[i] != '\t'
		var err error
		if fields, err = reader.Read(); err != nil {
			return Header{}, fmt.Errorf("header: %w", err)
		}
	} else {
		for field := range strings.SplitSeq(line, "  ") {
			if field = strings.Trim(field, `" `); field != "" {
				fields = append(fields, field)
			}
		}
	}
	field := func(i int) string {
		if i >= len(fields) {
			return ""
		}
		return textfile.Uncell(strings.TrimSpace(fields[i]))
	}
	// A spreadsheet writes 2.00 as 2 or 2,00.
	if v := strings.FieldsFunc(line, func(c rune) bool { return c == '.' || isSeparator(c) }); len(v) < 3 || v[2] != version[:1] {
		return Header{}, errors.New("the header does not give format version " + version + ", the only one known")
	}
	return Header{field(2), field(3)}, nil
}
