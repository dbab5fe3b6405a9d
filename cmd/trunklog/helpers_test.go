package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	// tsbk is a P25 identifier update that a real scanner logged.
	tsbk = "B4000502002801CC3480445A"

	startFlag = "-start=2024-05-31T14:30:00Z"
)

type result struct {
	code           int
	stdout, stderr string
}

// trunklog runs the command with stdin as a pipe.
func trunklog(t testing.TB, stdin string, args ...string) result {
	t.Helper()
	var stdout, stderr strings.Builder
	code := run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	return result{code, stdout.String(), stderr.String()}
}

// output returns what a command that must succeed writes.
func output(t testing.TB, stdin string, args ...string) string {
	t.Helper()
	r := trunklog(t, stdin, args...)
	if r.code != exitOK {
		t.Fatalf("trunklog %q: exit %d: %s", args, r.code, r.stderr)
	}
	return r.stdout
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.1500s", part, text)
		}
	}
}

func wantEqual[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%.2000s", diff)
	}
}

func tempFile(t testing.TB, name, contents string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func contents(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// traffic returns rounds of the demo's script as JSON lines.
func traffic(t testing.TB, p receiver.Protocol, rounds int) string {
	t.Helper()
	return trafficIn(t, p.Modes()[0], rounds)
}

func trafficIn(t testing.TB, mode receiver.Mode, rounds int) string {
	t.Helper()
	var text bytes.Buffer
	for _, e := range slices.Repeat(mode.Sample(), rounds) {
		if err := json.NewEncoder(&text).Encode(e); err != nil {
			t.Fatal(err)
		}
	}
	return text.String()
}

// encoded returns some of the demo's traffic in one of encode's formats.
func encoded(t testing.TB, p receiver.Protocol, format string, flags ...string) string {
	t.Helper()
	return output(t, traffic(t, p, 4), append([]string{"encode", "-output", format, "-"}, flags...)...)
}

// jsonLine holds the keys that scripts depend on.
type jsonLine struct {
	Time                  float64
	Protocol, Type, Check string
	Slot                  int
	Offset                *float64
	Raw                   []string
	Fields                json.RawMessage
}

func jsonLines(t testing.TB, text string) []jsonLine {
	t.Helper()
	var lines []jsonLine
	for line := range strings.Lines(text) {
		var l jsonLine
		if err := json.Unmarshal([]byte(line), &l); err != nil {
			t.Fatalf("%v in %q", err, line)
		}
		lines = append(lines, l)
	}
	return lines
}

// messages returns the type and fields of each line but the idles.
func messages(t testing.TB, text string) []string {
	t.Helper()
	var list []string
	for _, l := range jsonLines(t, text) {
		if l.Type != "idle" {
			list = append(list, l.Type+string(l.Fields))
		}
	}
	return list
}

func goodBlocks(t testing.TB, text string) []string {
	t.Helper()
	var blocks []string
	for _, l := range jsonLines(t, text) {
		if l.Check == "ok" || l.Check == "ras" {
			blocks = append(blocks, l.Raw...)
		}
	}
	return blocks
}

// process is a command that is still running.
type process struct {
	stdin          *io.PipeWriter
	stdout, stderr *bufio.Reader
	interrupt      context.CancelFunc
	code           chan int
}

// start runs the command between pipes. A test that waits for output that never
// comes is ended by the test binary's timeout.
func start(t *testing.T, args ...string) *process {
	t.Helper()
	pipe := func() (*bufio.Reader, *os.File) {
		r, w, err := os.Pipe()
		if err != nil {
			t.Skip("no pipes:", err)
		}
		t.Cleanup(func() { _ = r.Close() })
		return bufio.NewReader(r), w
	}
	ctx, cancel := context.WithCancel(t.Context())
	stdin, feed := io.Pipe()
	t.Cleanup(func() { _ = feed.Close() })
	p := &process{stdin: feed, interrupt: cancel, code: make(chan int, 1)}
	var stdout, stderr *os.File
	p.stdout, stdout = pipe()
	p.stderr, stderr = pipe()
	go func() {
		p.code <- run(ctx, args, stdin, stdout, stderr)
		_, _ = stdout.Close(), stderr.Close()
	}()
	return p
}

func (p *process) send(text string) { _, _ = io.WriteString(p.stdin, text) }

// await reads lines until one holds part, and returns it.
func await(t *testing.T, r *bufio.Reader, part string) string {
	t.Helper()
	for {
		line, err := r.ReadString('\n')
		if err != nil {
			t.Fatalf("no line held %q: %v", part, err)
		}
		if strings.Contains(line, part) {
			return line
		}
	}
}

// stop presses Ctrl-C, and returns the output that has not been read.
func (p *process) stop() result {
	p.interrupt()
	stdout, _ := io.ReadAll(p.stdout)
	stderr, _ := io.ReadAll(p.stderr)
	return result{<-p.code, string(stdout), string(stderr)}
}
