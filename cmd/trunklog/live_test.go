package main

import (
	"bufio"
	"encoding/binary"
	"io"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/trunkcodec/trunkcodec/receiver"
)

func TestPipeIsDecodedAsItComesAndInterrupted(t *testing.T) {
	log := output(t, tsbk, "decode", "-output", "log", "-")
	for _, stdin := range []string{tsbk + "\n", log, output(t, traffic(t, receiver.P25, 10), "encode", "-output", "s16", "-")} {
		p := start(t, "decode", "-")
		p.send(stdin)
		await(t, p.stdout, "Iden:")
		r := p.stop()
		wantEqual(t, exitOK, r.code)
		wantText(t, r.stderr, "found   P25")
	}
	wantEqual(t, exitOK, start(t, "decode", "-").stop().code)
}

func TestInterruptFlushes(t *testing.T) {
	p := start(t, "decode", "-output", "calls", "-")
	p.send(encoded(t, receiver.P25, "hex"))
	await(t, p.stdout, "\tstart\t")
	wantText(t, p.stop().stdout, "\tend\t")
}

func TestCallEndsInSilence(t *testing.T) {
	p := start(t, "decode", "-protocol", "p25", "-output", "calls", "-")
	p.send(encoded(t, receiver.P25, "s16") + strings.Repeat("\x00\x00", 7*48000))
	await(t, p.stdout, "\tend\t")
	p.stop()
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

// endless repeats its text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

func TestOutputFails(t *testing.T) {
	_, entry, _ := strings.Cut(output(t, tsbk, "decode", "-output", "log", "-"), "\n")
	for _, c := range [][]string{
		{tsbk + "\n", "decode", "-"},
		{entry, "decode", "-output", "json", "-"},
		{traffic(t, receiver.P25, 1), "encode", "-"},
		{traffic(t, receiver.P25, 1), "encode", "-output", "cu8", "-"},
		{"", "talkgroup", "273"},
		{"", "demo", "-protocol", "p25"},
	} {
		var stderr strings.Builder
		if code := run(t.Context(), c[1:], endless(c[0]), failingWriter{syscall.EPIPE}, &stderr); code != exitOK || stderr.Len() > 0 {
			t.Errorf("%q to a closed pipe: exit %d with %q", c[1:], code, &stderr)
		}
		code := run(t.Context(), c[1:], endless(c[0]), failingWriter{syscall.ENOSPC}, &stderr)
		if code != exitFailure || !strings.Contains(stderr.String(), syscall.ENOSPC.Error()) {
			t.Errorf("%q to a full disk: exit %d with %q", c[1:], code, &stderr)
		}
	}
}

func TestLogFileOutlastsAClosedPipe(t *testing.T) {
	const lines = 3000 // whose JSON is several buffers long
	path := filepath.Join(t.TempDir(), "site.log")
	args := []string{"decode", "-quiet", "-output", "json", "-logfile", path}
	var stderr strings.Builder
	code := run(t.Context(), append(args, tempFile(t, "a.hex", strings.Repeat(tsbk+"\n", lines))), nil, failingWriter{syscall.EPIPE}, &stderr)
	wantEqual(t, exitOK, code)
	wantEqual(t, "", stderr.String())
	wantEqual(t, lines, strings.Count(contents(t, path), "Bfrq:30160000\n"))

	// A stream may have no end, so the command stops, and says so.
	run(t.Context(), append(args, "-"), endless(tsbk+"\n"), failingWriter{syscall.EPIPE}, &stderr)
	wantEqual(t, 1, strings.Count(stderr.String(), "-logfile and any other files end here"))
	if log := contents(t, path); strings.Count(log, "Bfrq:30160000\n") <= lines || !strings.HasSuffix(log, "\n") {
		t.Errorf("the log ends in %q", log[len(log)-100:])
	}
}

// pause is a part of a stream in which nothing comes for a time.
type pause time.Duration

func (p pause) Read([]byte) (int, error) {
	time.Sleep(time.Duration(p))
	return 0, io.EOF
}

func TestASquelchCountsAsTime(t *testing.T) {
	burst := encoded(t, receiver.P25, "s16")
	synctest.Test(t, func(t *testing.T) {
		squelched := func(flags ...string) result {
			var stdout, stderr strings.Builder
			stdin := io.MultiReader(strings.NewReader(burst), pause(time.Minute), strings.NewReader(burst))
			code := run(t.Context(), append([]string{"decode", "-"}, flags...), stdin, &stdout, &stderr)
			return result{code, stdout.String(), stderr.String()}
		}
		lastTime := func(flags ...string) int {
			lines := jsonLines(t, squelched(append(flags, "-output", "json")...).stdout)
			return int(lines[len(lines)-1].Time)
		}
		wantEqual(t, 60, lastTime())
		wantEqual(t, 0, lastTime(startFlag)/10)

		live, replayed := squelched("-output", "calls"), squelched("-output", "calls", startFlag)
		wantEqual(t, 2*strings.Count(replayed.stdout, "\tstart\t"), strings.Count(live.stdout, "\tstart\t"))
		wantText(t, live.stderr, "from the clock", "counted as time")
	})
}

func TestUDP(t *testing.T) {
	p := start(t, "decode", "udp://:0")
	_, address, _ := strings.Cut(strings.TrimSpace(await(t, p.stderr, "listening on udp://127.0.0.1:")), "://")
	conn, err := net.Dial("udp", address)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	for datagram := range slices.Chunk([]byte(output(t, traffic(t, receiver.P25, 6), "encode", "-output", "s16", "-")), 1024) {
		if _, err := conn.Write(datagram); err != nil {
			t.Fatal(err)
		}
	}
	await(t, p.stdout, "GVCG")
	r := p.stop()
	wantEqual(t, exitOK, r.code)
	wantText(t, r.stderr, "s16 audio at 48000", "NAC 293")
}

// serveOnce sends data to one client on loopback, and returns the address. With
// hold it keeps the connection until the client ends it.
func serveOnce(t *testing.T, data string, hold bool) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Skip("no loopback:", err)
	}
	t.Cleanup(func() { listener.Close() })
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer conn.Close()
		_, _ = io.WriteString(conn, data)
		if hold {
			_, _ = io.Copy(io.Discard, conn)
		}
	}()
	return listener.Addr().String()
}

func TestTCP(t *testing.T) {
	address := serveOnce(t, encoded(t, receiver.DMR, "s16"), false)
	wantEqual(t, messages(t, output(t, encoded(t, receiver.DMR, "s16"), "decode", "-output", "json", "-")),
		messages(t, output(t, "", "decode", "-output", "json", "tcp://"+address)))
}

func TestRSPTCP(t *testing.T) {
	greeting := "RTL0" + strings.Repeat("\x00", 8) + "RSP0" + strings.Repeat("\x00", 19) + "\x02" + strings.Repeat("\x00", 21)
	signal := output(t, traffic(t, receiver.P25, 10), "encode", "-output", "cs16", "-rate", "125k", "-")
	p := start(t, "decode", "-rate", "125k", "rtl_tcp://"+serveOnce(t, greeting+signal, true))
	await(t, p.stdout, "GVCG")
	wantText(t, p.stop().stderr, "cs16 IQ at 125000")
}

func TestRTLTCP(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Skip("no loopback:", err)
	}
	defer listener.Close()
	signal := output(t, traffic(t, receiver.P25, 10), "encode", "-output", "cu8", "-rate", "240k", "-")
	p := start(t, "decode", "rtl_tcp://"+listener.Addr().String(), "-frequency", "851.0125M", "-rate", "240k", "-gain", "32.8", "-ppm", "3")
	conn, err := listener.Accept()
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	go func() { _, _ = io.WriteString(conn, "RTL0\x00\x00\x00\x05\x00\x00\x00\x1D"+signal) }()

	await(t, p.stdout, "GVCG")
	r := p.stop()
	wantEqual(t, exitOK, r.code)
	wantText(t, r.stderr, "cu8 IQ at 240000", "NAC 293")

	const setFrequency, setRate, setGain, setPPM = 1, 2, 4, 5
	settings := map[byte]uint32{}
	var command [5]byte
	for {
		if _, err := io.ReadFull(conn, command[:]); err != nil {
			break
		}
		settings[command[0]] = binary.BigEndian.Uint32(command[1:])
	}
	wantEqual(t, []uint32{851_012_500, 240_000, 328, 3},
		[]uint32{settings[setFrequency], settings[setRate], settings[setGain], settings[setPPM]})
}

func TestVoiceFeed(t *testing.T) {
	p := start(t, "decode", "-protocol", "dmr", "-voicefeed", "127.0.0.1:0", "-")
	notice := strings.Fields(await(t, p.stderr, "voice feed on 127.0.0.1:"))
	conn, err := net.Dial("tcp", notice[len(notice)-1])
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	client := bufio.NewReader(conn)
	await(t, client, "OK")
	p.send(output(t, `{"protocol":"dmr","type":"voice","slot":2,"fields":{"frames":["800000000000000001","000000000000000000","000000000000000000"]}}`, "encode", "-"))
	await(t, client, "#")
	wantEqual(t, "2\n128\n", await(t, client, "")+await(t, client, ""))
	wantEqual(t, exitOK, p.stop().code)
}

func TestFeedAddress(t *testing.T) {
	wantEqual(t, []string{"-voicefeed", "a.wav", "-voicefeed=9000", "-voicefeed=[::1]:9", "-voicefeed", "rtl_tcp://a:1", "-voicefeed", "-"},
		joinFeedAddress([]string{"-voicefeed", "a.wav", "-voicefeed", "9000", "-voicefeed", "[::1]:9", "-voicefeed", "rtl_tcp://a:1", "-voicefeed", "-"}))
	var a feedAddress
	if err := a.Set("true"); err != nil || a != (feedAddress{wanted: true}) {
		t.Errorf("the bare flag gave %+v, %v", a, err)
	}
}
