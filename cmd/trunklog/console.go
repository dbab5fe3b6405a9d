package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"golang.org/x/term"
)

// console is the three standard streams.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	stdinIsTerminal, stdoutIsTerminal, stderrIsTerminal bool

	status int // width of the progress bar that is on the screen
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	isTerminal := func(file *os.File) bool { return file != nil && term.IsTerminal(int(file.Fd())) }
	in, _ := stdin.(*os.File)
	out, _ := stdout.(*os.File)
	errs, _ := stderr.(*os.File)
	return &console{
		stdin: stdin, stdout: stdout, stderr: stderr,
		stdinIsTerminal: isTerminal(in), stdoutIsTerminal: isTerminal(out), stderrIsTerminal: isTerminal(errs),
	}
}

// note writes a message to standard error. It may quote file names and input.
func (c *console) note(format string, args ...any) {
	c.clearStatus()
	prefix := "trunklog: "
	for line := range strings.SplitSeq(fmt.Sprintf(format, args...), "\n") {
		fmt.Fprintln(c.stderr, prefix+printable(line))
		prefix = "  "
	}
}

// setStatus shows a line on standard error that the next one replaces.
func (c *console) setStatus(line string) {
	fmt.Fprintf(c.stderr, "\r%-*s", c.status, line)
	c.status = max(c.status, len(line))
}

func (c *console) clearStatus() {
	if c.status > 0 {
		fmt.Fprintf(c.stderr, "\r%*s\r", c.status, "")
		c.status = 0
	}
}

// Write writes data to standard output, clear of the progress bar.
func (c *console) Write(p []byte) (int, error) {
	if c.stdoutIsTerminal {
		c.clearStatus()
	}
	n, err := c.stdout.Write(p)
	if err != nil {
		err = fmt.Errorf("cannot write the output: %w", err)
	}
	return n, err
}

// printable keeps text within its line and column, and from acting on a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r) && !isJoiner(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// isJoiner reports whether r is one of the invisible characters that are part of the
// spelling of some scripts and of emoji.
func isJoiner(r rune) bool { return unicode.Is(unicode.Join_Control, r) }

// formulaStarts begin a formula; East Asian spreadsheets take the wide forms too.
const formulaStarts = "=+-@＝＋－＠"

// cell is printable for a table that a spreadsheet may open. That may also split
// at commas and semicolons, so a formula is disarmed after those too.
func cell(text string) string {
	var safe strings.Builder
	atStart := true
	for _, r := range printable(text) {
		if r == '"' {
			r = '\''
		}
		if atStart && strings.ContainsRune(formulaStarts, r) {
			safe.WriteByte('\'')
		}
		safe.WriteRune(r)
		atStart = r == ',' || r == ';' || atStart && (r == ' ' || isJoiner(r))
	}
	return safe.String()
}
