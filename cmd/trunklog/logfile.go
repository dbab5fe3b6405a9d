package main

import (
	"bufio"
	"fmt"
	"os"
	"slices"

	"github.com/trunkcodec/trunkcodec/activitylog"
)

// logWriter writes the activity log's file format.
type logWriter struct {
	out   *bufio.Writer
	file  *os.File // nil for standard output
	begun bool     // it has its header
}

// openLogs opens the destinations of the file format.
func (s *session) openLogs() error {
	if s.options.logFile != "" || s.options.keepOptions != (keepOptions{}) {
		s.out.Reset(&watchedOutput{con: s.con, goOn: !s.in.live()})
	}
	if s.options.output == outputLog {
		log := &logWriter{out: s.out}
		if file, ok := s.con.stdout.(*os.File); ok {
			info := regularFile(file)
			log.begun = info != nil && info.Size() > 0 // as after >>
		}
		s.logs = append(s.logs, log)
	}
	if path := s.options.logFile; path != "" {
		if info, err := os.Stat(path); err == nil && !s.in.live() && os.SameFile(info, s.in.file) {
			return usagef("-logfile %s is also the input", path)
		}
		log, err := appendLog(path)
		if err != nil {
			return fmt.Errorf("-logfile: %w", err)
		}
		s.logs = append(s.logs, log)
	}
	return nil
}

// watchedOutput is standard output while files are being written too. They must
// not end in silence because its reader, such as head, has gone away.
type watchedOutput struct {
	con    *console
	goOn   bool // the input has an end, so the files can be completed
	closed bool
}

func (w *watchedOutput) Write(p []byte) (int, error) {
	if w.closed {
		return len(p), nil
	}
	n, err := w.con.Write(p)
	switch {
	case !isClosedPipe(err):
		return n, err
	case w.goOn:
		w.closed = true
		return len(p), nil
	}
	w.con.note("the reader of standard output has gone, so -logfile and any other files end here; to go on without it, add > /dev/null")
	return n, err
}

// appendLog opens a log file to go on where an earlier run ended, even if that was
// in the middle of a line.
func appendLog(path string) (*logWriter, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	log := &logWriter{out: bufio.NewWriterSize(file, outputBuffer), file: file}
	info := regularFile(file)
	log.begun = info != nil && info.Size() > 0
	if !log.begun {
		return log, nil
	}
	// If a read fails, the space stays, and at worst a blank line is added.
	first, last := []byte("  "), []byte(" ")
	_, _ = file.ReadAt(first, 0)
	_, _ = file.ReadAt(last, info.Size()-1)
	if mark := string(first); mark == "\xFF\xFE" || mark == "\xFE\xFF" || slices.Contains(first, 0) {
		_ = file.Close()
		return nil, fmt.Errorf("%s is UTF-16 or not text, and adding to it would spoil it", path)
	}
	if last[0] != '\n' {
		_ = log.out.WriteByte('\n')
	}
	return log, nil
}

// begin writes the header unless there is one. It waits for the first entry, as
// the names may come from the input.
func (l *logWriter) begin(header activitylog.Header) {
	if !l.begun {
		fmt.Fprintln(l.out, header.Line())
		l.begun = true
	}
}

func (l *logWriter) close() error {
	if l.file == nil {
		return nil
	}
	return l.file.Close()
}

// writeEntry writes an entry of the activity log wherever it is wanted.
func (s *session) writeEntry(ch *channel, entry activitylog.Entry) {
	if s.options.output == outputDisplay {
		fmt.Fprintln(s.out, ch.column()+entry.Display())
		s.shown++
	}
	if ch.name != "" {
		entry.Descriptions = append(slices.Clip(entry.Descriptions), activitylog.Description{Label: activitylog.Chan, Value: ch.name})
	}
	for _, log := range s.logs {
		log.begin(s.options.header)
		fmt.Fprintln(log.out, entry.Line())
	}
}
