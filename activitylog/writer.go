package activitylog

import (
	"io"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// The first two fields of the header.
const (
	headerTitle = "Format Version"
	version     = "2.00"
)

// Header is the first line of a log file.
type Header struct {
	System string // the name of the system
	Site   string // the name of the site
}

// Line returns the header as the file has it, without an ending. The names
// cannot break the line or a column, or start a spreadsheet formula.
func (h Header) Line() string {
	return headerTitle + "\t" + version + "\t" + textfile.Cell(h.System) + "\t" + textfile.Cell(h.Site)
}

// Writer writes a log file. It keeps nothing back, so that a live log is always
// whole; give it a bufio.Writer for speed.
type Writer struct {
	w io.Writer
}

// NewWriter returns a Writer to w. Start a new file with [Writer.WriteHeader],
// and leave that out when appending to an old one.
func NewWriter(w io.Writer) *Writer { return &Writer{w} }

// WriteHeader writes the header line.
func (w *Writer) WriteHeader(h Header) error { return w.writeLine(h.Line()) }

// Write writes a line for each entry.
func (w *Writer) Write(entries ...Entry) error {
	for _, e := range entries {
		if err := w.writeLine(e.Line()); err != nil {
			return err
		}
	}
	return nil
}

func (w *Writer) writeLine(line string) error {
	_, err := io.WriteString(w.w, line+"\n")
	return err
}
