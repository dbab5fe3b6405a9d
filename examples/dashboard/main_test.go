package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

// watch runs the program until an event satisfies wanted, and then interrupts it.
func watch(t *testing.T, stdin io.Reader, wanted func(snapshot) bool, args ...string) {
	o, err := parseFlags(append([]string{"-listen", "127.0.0.1:0"}, args...), io.Discard)
	must(t, err)
	ctx, interrupt := context.WithTimeout(t.Context(), patience)
	defer interrupt()
	urls, done := make(chan string), make(chan error, 1)
	go func() { done <- run(ctx, o, stdin, func(url string) { urls <- url }) }()

	var response *http.Response
	select {
	case err := <-done:
		t.Fatalf("run: %v", err)
	case url := <-urls:
		response, err = http.Get(url + "events")
		must(t, err)
	}
	defer response.Body.Close()
	for events := bufio.NewReader(response.Body); ; {
		line, err := events.ReadString('\n')
		must(t, err)
		var s snapshot
		if data, ok := strings.CutPrefix(line, "data: "); ok {
			must(t, json.Unmarshal([]byte(data), &s))
			if wanted(s) {
				break
			}
		}
	}
	interrupt()
	must(t, <-done)
}

func heardAda(s snapshot) bool { return len(s.Calls) > 0 && s.Calls[0].Alias == "Ada" }

func TestNoArguments(t *testing.T) {
	if o, _ := parseFlags(nil, io.Discard); !strings.HasPrefix(o.listen, "127.0.0.1:") {
		t.Errorf("the default address is %s", o.listen)
	}
	watch(t, nil, func(s snapshot) bool { return s.Wide && s.Signal.Locked && len(s.Calls) > 0 && s.Calls[0].Name != "" })
}

func TestStandardInputThatStaysOpen(t *testing.T) {
	silence, writer := io.Pipe()
	defer writer.CloseWithError(nil)
	watch(t, io.MultiReader(strings.NewReader(dmrCall(t, "Ada", samples.CU8, samples.DefaultRate)), silence), heardAda, "-input", "cu8", "-")
}

// offer returns the address of a server that sends data, and then stays silent.
func offer(t *testing.T, data string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { listener.Close() })
	go func() {
		if conn, err := listener.Accept(); err == nil {
			defer conn.Close()
			_, _ = io.WriteString(conn, data)
			_, _ = io.Copy(io.Discard, conn)
		}
	}()
	return listener.Addr().String()
}

func TestRTLTCP(t *testing.T) {
	const header = "RTL0\x00\x00\x00\x05\x00\x00\x00\x1d" // an R820T with 29 gains
	stream := header + dmrCall(t, "Ada", samples.CU8, 240_000)
	t.Run("wide", func(t *testing.T) {
		t.Parallel()
		watch(t, nil, func(s snapshot) bool { return s.Wide && heardAda(s) }, "-rate", "240000", "rtl_tcp://"+offer(t, stream))
	})
	t.Run("one channel", func(t *testing.T) {
		watch(t, nil, func(s snapshot) bool { return !s.Wide && heardAda(s) }, "-rate", "240000", "-offset", "0", "rtl_tcp://"+offer(t, stream))
	})
}

func TestTCP(t *testing.T) {
	watch(t, nil, heardAda, "-input", "cu8", "tcp://"+offer(t, dmrCall(t, "Ada", samples.CU8, samples.DefaultRate)))
}

// A squelched rtl_fm writes nothing, and the call must end all the same.
func TestCallEndsWhileALiveInputIsSilent(t *testing.T) {
	t.Parallel()
	recording := dmrCall(t, "Ada", samples.CU8, samples.DefaultRate)
	silence, writer := io.Pipe()
	defer writer.CloseWithError(nil)
	cut := io.MultiReader(strings.NewReader(recording[:len(recording)/4*2]), silence) // before its terminator
	watch(t, cut, func(s snapshot) bool {
		return s.State == stalled && len(s.Calls) == 1 && !s.Calls[0].Live
	}, "-input", "cu8", "-")
}

func TestOddRowsCostOnlyThemselves(t *testing.T) {
	var printed strings.Builder
	log.SetOutput(&printed)
	defer log.SetOutput(os.Stderr)
	system, err := newSystem(options{
		talkgroups: writeFile(t, "groups.csv", "Decimal,Alpha Tag\nmany,Fire\n91,World\n"),
		channels:   writeFile(t, "map.csv", "LCN,Hz\n1,851012500\n"+strings.Repeat("2,high\n", maxNotices+3)),
	})
	must(t, err)
	if tables := &system.Template; tables.Talkgroups[91].Name != "World" || tables.Channels[1] != 851_012_500 {
		t.Errorf("loaded %v and %v", tables.Talkgroups, tables.Channels)
	}
	for _, want := range []string{"groups.csv: line 2 ", "map.csv: line 3 ", "map.csv: and 3 more"} {
		if !strings.Contains(printed.String(), want) {
			t.Errorf("no %q in:\n%s", want, &printed)
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	for want, args := range map[string][]string{
		"absent.wav": {filepath.Join(t.TempDir(), "absent.wav")},
		"groups.csv": {"-talkgroups", writeFile(t, "groups.csv", "Decimal,Alpha Tag\nmany,Fire\n")},
		"ftp://":     {"ftp://localhost"},
		"map.csv":    {"-channels", writeFile(t, "map.csv", "LCN,Hz\n1,high\n")},
		"-speed":     {"-speed", "NaN"},
		"one input":  {"a.wav", "b.wav"},
	} {
		o, err := parseFlags(append([]string{"-listen", "127.0.0.1:0"}, args...), io.Discard)
		if err == nil {
			err = run(t.Context(), o, nil, func(string) { t.Fatalf("%q was accepted", args) })
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v does not name %s", args, err, want)
		}
	}
}
