package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"image/png"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"
)

// patience is only ever used up by a failure, so it allows for a very busy machine.
const patience = 90 * time.Second

// browser is one tab of headless Chromium, driven through the DevTools pipe:
// JSON messages, each ended by a NUL.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *os.File
	reader   *bufio.Reader
	session  string
	lastID   int
	problems []string // exceptions and breaches of the content policy
}

type params map[string]any

func findChromium(t *testing.T) string {
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("no browser tests with -short, or where a pipe cannot be inherited")
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("Chromium is not on PATH")
	return ""
}

func startBrowser(t *testing.T) *browser {
	path := findChromium(t)
	// Not t.TempDir, which fails the test if a dying child process writes one more file.
	profile, err := os.MkdirTemp("", "chromium")
	must(t, err)
	args := []string{
		"--headless", "--remote-debugging-pipe", "--user-data-dir=" + profile,
		"--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "about:blank",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium has none for root
	}
	theirCommands, commands, err := os.Pipe()
	must(t, err)
	replies, theirReplies, err := os.Pipe()
	must(t, err)
	ctx, kill := context.WithCancel(context.Background())
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.ExtraFiles = []*os.File{theirCommands, theirReplies}
	t.Cleanup(func() {
		_ = commands.Close() // which asks it to quit
		defer time.AfterFunc(5*time.Second, kill).Stop()
		_ = cmd.Wait()
		kill()
		_ = replies.Close()
		_ = os.RemoveAll(profile)
	})
	must(t, cmd.Start())
	must(t, theirCommands.Close())
	must(t, theirReplies.Close())

	b := &browser{t: t, commands: commands, replies: replies, reader: bufio.NewReader(replies)}
	var target struct{ TargetID string }
	b.call("Target.createTarget", params{"url": "about:blank"}, &target)
	var attached struct{ SessionID string }
	b.call("Target.attachToTarget", params{"targetId": target.TargetID, "flatten": true}, &attached)
	b.session = attached.SessionID
	b.call("Runtime.enable", nil, nil)
	b.call("Log.enable", nil, nil)
	return b
}

// call runs a DevTools method, and stores its result unless that is nil.
func (b *browser) call(method string, p params, result any) {
	b.t.Helper()
	b.lastID++
	request, err := json.Marshal(struct {
		ID      int    `json:"id"`
		Session string `json:"sessionId,omitempty"`
		Method  string `json:"method"`
		Params  params `json:"params,omitempty"`
	}{b.lastID, b.session, method, p})
	must(b.t, err)
	_, err = b.commands.Write(append(request, 0))
	must(b.t, err)
	must(b.t, b.replies.SetReadDeadline(time.Now().Add(patience)))
	for {
		text, err := b.reader.ReadString(0)
		if err != nil {
			b.t.Fatalf("%s: %v", method, err)
		}
		var reply struct {
			ID            int
			Method        string
			Result, Error json.RawMessage
		}
		must(b.t, json.Unmarshal([]byte(strings.TrimSuffix(text, "\x00")), &reply))
		switch {
		case reply.Method == "Runtime.exceptionThrown",
			reply.Method == "Log.entryAdded" && strings.Contains(text, `"source":"security"`):
			b.problems = append(b.problems, text)
		case reply.ID != b.lastID:
		case reply.Error != nil:
			b.t.Fatalf("%s: %s", method, reply.Error)
		case result == nil:
			return
		default:
			must(b.t, json.Unmarshal(reply.Result, result))
			return
		}
	}
}

// open returns once the new page has replaced the old.
func (b *browser) open(url string) {
	b.t.Helper()
	b.call("Page.navigate", params{"url": url}, nil)
	b.await("location.href", url)
}

func (b *browser) resize(width, height int) {
	b.t.Helper()
	b.call("Emulation.setDeviceMetricsOverride", params{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}, nil)
}

// eval returns the value of a JavaScript expression, or what it threw, as text.
func (b *browser) eval(expression string) string {
	b.t.Helper()
	var reply struct{ Result struct{ Value string } }
	b.call("Runtime.evaluate", params{"expression": "try { String(" + expression + ") } catch (e) { String(e) }"}, &reply)
	return reply.Result.Value
}

// await waits until the expression has the wanted value.
func (b *browser) await(expression, want string) {
	b.t.Helper()
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		got := b.eval(expression)
		if len(b.problems) > 0 {
			b.t.Fatalf("the browser reports %q", b.problems)
		}
		if got == want {
			return
		}
		if time.Since(start) > patience {
			b.t.Fatalf("%s = %q, want %q", expression, got, want)
		}
	}
}

func (b *browser) screenshot(path string) {
	b.t.Helper()
	var image struct{ Data []byte }
	b.call("Page.captureScreenshot", nil, &image)
	// Chromium compresses for speed, not size.
	picture, err := png.Decode(bytes.NewReader(image.Data))
	must(b.t, err)
	var smaller bytes.Buffer
	must(b.t, (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&smaller, picture))
	must(b.t, os.WriteFile(path, smaller.Bytes(), 0o666))
}
