package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net"
	"net/http"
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
	watch(t, nil, func(s snapshot) bool { return s.Signal.Locked && len(s.Calls) > 0 && s.Calls[0].Name != "" })
}

func TestStandardInputThatStaysOpen(t *testing.T) {
	silence, writer := io.Pipe()
	defer writer.CloseWithError(nil)
	watch(t, io.MultiReader(strings.NewReader(dmrCall(t, "Ada", samples.CU8, samples.DefaultRate)), silence), heardAda, "-input", "cu8", "-")
}

func TestRTLTCP(t *testing.T) {
	const header = "RTL0\x00\x00\x00\x05\x00\x00\x00\x1d" // an R820T with 29 gains
	iq := dmrCall(t, "Ada", samples.CU8, 240_000)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer listener.Close()
	go func() {
		if conn, err := listener.Accept(); err == nil {
			defer conn.Close()
			_, _ = io.WriteString(conn, header+iq)
			_, _ = io.Copy(io.Discard, conn)
		}
	}()
	watch(t, nil, heardAda, "-rate", "240000", "rtl_tcp://"+listener.Addr().String())
}

func TestMistakesAreExplained(t *testing.T) {
	for want, args := range map[string][]string{
		"absent.wav": {filepath.Join(t.TempDir(), "absent.wav")},
		"groups.csv": {"-talkgroups", writeFile(t, "groups.csv", "Decimal,Alpha Tag\nmany,Fire\n")},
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
