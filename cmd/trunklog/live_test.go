package main

import (
	"bufio"
	"encoding/binary"
	"io"
	"net"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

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

func TestClosedPipeLeavesLogFileWhole(t *testing.T) {
	path := filepath.Join(t.TempDir(), "site.log")
	run(t.Context(), []string{"decode", "-logfile", path, "-"}, endless(tsbk+"\n"), failingWriter{syscall.EPIPE}, io.Discard)
	wantText(t, contents(t, path), "Bfrq:30160000\n")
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
