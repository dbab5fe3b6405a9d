package samples

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// greeting is that of a dongle with an R820T tuner and its 29 gains.
const greeting = "RTL0\x00\x00\x00\x05\x00\x00\x00\x1D"

// serve is an rtl_tcp server on loopback. Like the real one it takes one client
// at a time. Each gets the next session, and the connection closes when that returns.
func serve(t *testing.T, sessions ...func(net.Conn)) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	var server sync.WaitGroup
	server.Go(func() {
		for _, session := range sessions {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			session(conn)
			conn.Close()
		}
	})
	t.Cleanup(func() {
		listener.Close()
		server.Wait()
	})
	return listener.Addr().String()
}

func send(t *testing.T, conn net.Conn, data string) {
	if _, err := io.WriteString(conn, data); err != nil {
		t.Errorf("server: %v", err)
	}
}

// stream is a session that greets, expects commands and sends samples. With
// hold, it then stays silent until the client hangs up.
func stream(t *testing.T, commands, samples string, hold bool) func(net.Conn) {
	return func(conn net.Conn) {
		send(t, conn, greeting)
		got := make([]byte, len(commands))
		if _, err := io.ReadFull(conn, got); err != nil || string(got) != commands {
			t.Errorf("server got commands %x, want %x; %v", got, commands, err)
		}
		send(t, conn, samples)
		if hold {
			if extra, _ := io.ReadAll(conn); len(extra) > 0 {
				t.Errorf("server got further commands %x", extra)
			}
		}
	}
}

// defaults sets 2,048,000 samples a second and automatic gain.
const defaults = "\x02\x00\x1F\x40\x00" + "\x03\x00\x00\x00\x00"

func dial(t *testing.T, address string, opts RTLTCPOptions) *RTLTCP {
	t.Helper()
	c, err := DialRTLTCP(t.Context(), address, opts)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// readOne returns the next sample, rounded.
func readOne(t *testing.T, c *RTLTCP) string {
	t.Helper()
	var dst [1]complex64
	if n, err := c.ReadIQ(dst[:]); n != 1 || err != nil {
		t.Fatalf("read %d, %v", n, err)
	}
	return fmt.Sprintf("%.0f", dst[0])
}

func TestRTLTCPReconnectsInStep(t *testing.T) {
	const commands = "\x02\x00\x24\x9F\x00" + // 2,400,000 samples a second
		"\x05\xFF\xFF\xFF\xFD" + // -3 ppm
		"\x01\x32\xB9\x6F\x94" + // 851,013,524 Hz
		"\x03\x00\x00\x00\x01" + "\x04\x00\x00\x01\xF0" // manual gain of 49.6 dB
	address := serve(t,
		stream(t, commands, "\xFF\x00\xFF", false), // ends between an I and its Q
		func(net.Conn) {},                          // not ready yet
		stream(t, commands, "\x00\xFF", true))

	var got []string
	c := dial(t, "rtl_tcp://"+address, RTLTCPOptions{
		Frequency: 851_013_524, Rate: 2.4e6, Gain: 49.6, PPM: -3,
		OnRetry:     func(_ error, wait time.Duration) { got = append(got, "retry in "+wait.String()) },
		OnReconnect: func(gap time.Duration) { got = append(got, fmt.Sprint("back ", gap >= 3*minBackoff)) },
	})
	for range 2 {
		sample := readOne(t, c)
		got = append(got, sample)
	}
	want := []string{"(1-1i)", "retry in 100ms", "retry in 200ms", "back true", "(-1+1i)"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if info := c.Info(); info.Rate != 2.4e6 || !info.IQ || info.Frequency != 851_013_524 || info.Start.IsZero() || info.Lost < 3*minBackoff {
		t.Errorf("info is %+v", info)
	}
}

func TestRTLTCPLeavesASilentServer(t *testing.T) {
	c := dial(t, serve(t, stream(t, defaults, "", true), stream(t, defaults, "\xFF\xFF", true)), RTLTCPOptions{})
	c.timeout = 20 * time.Millisecond
	c.opts.OnRetry = func(error, time.Duration) { c.timeout = rtlTimeout }
	if got := readOne(t, c); got != "(1+1i)" {
		t.Errorf("read %s", got)
	}
}

func TestRTLTCPStops(t *testing.T) {
	for name, hold := range map[string]bool{"while reading": true, "while waiting to retry": false} {
		c := dial(t, serve(t, stream(t, defaults, "", hold)), RTLTCPOptions{})
		c.backoff = time.Hour
		time.AfterFunc(20*time.Millisecond, func() { c.Close() })
		if _, err := c.ReadIQ(make([]complex64, 1)); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	address := serve(t, func(conn net.Conn) {
		cancel()
		_, _ = io.Copy(io.Discard, conn)
	})
	if _, err := DialRTLTCP(ctx, address, RTLTCPOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("while waiting for the greeting: %v", err)
	}
}

func TestRTLTCPFirstDialIsNotRetried(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	addresses := map[string]string{
		"dial":                  listener.Addr().String(),
		"no greeting":           serve(t, func(conn net.Conn) { send(t, conn, "RTL0") }),
		"not an rtl_tcp server": serve(t, func(conn net.Conn) { send(t, conn, "HTTP/1.1 400") }),
	}
	listener.Close()
	for want, address := range addresses {
		_, err := DialRTLTCP(t.Context(), address, RTLTCPOptions{})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), address) {
			t.Errorf("got %v, want %q and the address", err, want)
		}
	}
}

func TestRTLTCPRefusesBadOptions(t *testing.T) {
	address := serve(t)
	for want, opts := range map[string]RTLTCPOptions{
		"sample rate NaN":      {Rate: math.NaN()},
		"frequency 851.0125":   {Frequency: 851.0125},
		"frequency 5000000000": {Frequency: 5e9},
		"gain 496":             {Gain: 496},
		"2000 ppm":             {PPM: 2000},
	} {
		if _, err := DialRTLTCP(t.Context(), address, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// rspDescription is what rsp_tcp -E sends after the greeting.
func rspDescription(format byte) string {
	return "RSP0" + strings.Repeat("\x00", 19) + string(format) + strings.Repeat("\x00", 21)
}

func TestRSPTCP(t *testing.T) {
	const at500k = "\x02\x00\x07\xA1\x20" + "\x03\x00\x00\x00\x00"
	c := dial(t, serve(t,
		stream(t, at500k, rspDescription(2)+"\xFF\x7F\x00\x80", false),
		stream(t, at500k, rspDescription(1)+"\x00\xFF", false),
		stream(t, at500k, "RS\xFF\xFF", false), // samples that start like the description
		stream(t, at500k, rspDescription(3), true),
	), RTLTCPOptions{Rate: 500_000})
	var got []string
	for range 4 {
		got = append(got, readOne(t, c)+c.Format().String())
	}
	if diff := cmp.Diff([]string{"(1-1i)cs16", "(-1+1i)cu8", "(-0-0i)cu8", "(1+1i)cu8"}, got); diff != "" {
		t.Error(diff)
	}
	if _, err := c.ReadIQ(make([]complex64, 1)); !errors.Is(err, ErrUnknownFormat) {
		t.Errorf("an unknown type of sample gives %v", err)
	}

	_, err := DialRTLTCP(t.Context(), serve(t, stream(t, at500k, "\x80\x80", true)), RTLTCPOptions{Rate: 500_000})
	if err == nil || !strings.Contains(err.Error(), "cannot sample at 500000") {
		t.Errorf("a dongle at that rate gives %v", err)
	}
}

func FuzzRTLTCPStream(f *testing.F) {
	f.Add([]byte(rspDescription(2) + "abcde"))
	f.Add([]byte("RSP"))
	f.Fuzz(func(t *testing.T, data []byte) {
		client, server := net.Pipe()
		go func() {
			_, _ = server.Write(data)
			server.Close()
		}()
		defer client.Close()
		c, total := RTLTCP{conn: client, timeout: time.Minute}, 0
		for {
			n, err := c.read(make([]complex64, 7))
			if err != nil {
				break
			}
			total += n
		}
		if 2*total > len(data) || !strings.HasPrefix(string(data), rspMagic) && total != len(data)/2 {
			t.Errorf("%d samples from %d bytes", total, len(data))
		}
	})
}

func TestRTLAddress(t *testing.T) {
	for address, want := range map[string]string{
		"pi": "pi:1234", "pi:7": "pi:7", "rtl_tcp://pi:7/": "pi:7", "[::1]": "[::1]:1234", "::1": "[::1]:1234",
		"": "", "rtl_tcp://": "", ":7": "", "http://pi": "",
	} {
		if got, err := rtlAddress(address); got != want || (err == nil) != (want != "") {
			t.Errorf("rtlAddress(%q) = %q, %v, want %q", address, got, err, want)
		}
	}
}

func TestAnAddressWithNoHostIsLoopback(t *testing.T) {
	for address, want := range map[string]string{
		"": "127.0.0.1:7355", ":9": "127.0.0.1:9", "9": "127.0.0.1:9", "0.0.0.0": "0.0.0.0:7355", "[::1]:9/": "[::1]:9",
	} {
		if got, err := hostPort(address, loopback, audioPort); got != want || err != nil {
			t.Errorf("%q gives %q, %v, want %q", address, got, err, want)
		}
	}
}
