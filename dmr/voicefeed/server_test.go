package voicefeed

import (
	"bytes"
	"fmt"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

const patience = 20 * time.Second

var burst = dmr.Event{Message: dmr.Silence(), Link: dmr.Link{Slot: 2}}

func listen(t *testing.T) *Server {
	t.Helper()
	s, err := Listen("127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

func dial(t *testing.T, s *Server) net.Conn {
	t.Helper()
	conn, err := net.Dial("tcp", s.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	if err := conn.SetDeadline(time.Now().Add(patience)); err != nil {
		t.Fatal(err)
	}
	return conn
}

func expect(t *testing.T, conn net.Conn, want string) {
	t.Helper()
	got := make([]byte, len(want))
	if _, err := io.ReadFull(conn, got); err != nil || string(got) != want {
		t.Fatalf("read %.40q, %v; want %.40q", got, err, want)
	}
}

func greeted(t *testing.T, s *Server) net.Conn {
	t.Helper()
	conn := dial(t, s)
	expect(t, conn, "OK\n")
	return conn
}

func TestPlacesAreLimitedAndFreed(t *testing.T) {
	s := listen(t)
	var conns []net.Conn
	for range MaxClients {
		conns = append(conns, greeted(t, s))
	}
	if got, err := io.ReadAll(dial(t, s)); err != nil || len(got) != 0 {
		t.Fatalf("the eleventh client read %q, %v", got, err)
	}
	conns[0].Close()
	for start := time.Now(); s.Clients() == MaxClients; time.Sleep(time.Millisecond) {
		if time.Since(start) > patience {
			t.Fatal("the place was not freed")
		}
	}
	conns[0] = greeted(t, s)
	s.Send(dmr.Event{Message: dmr.Idle{}})
	s.Send(burst)
	for _, conn := range conns {
		expect(t, conn, string(Append(nil, burst)))
	}
}

func TestAStalledClientIsDroppedAndOthersGoOn(t *testing.T) {
	const batch = 1000
	s := listen(t)
	if err := greeted(t, s).(*net.TCPConn).SetReadBuffer(1024); err != nil {
		t.Fatal(err)
	}
	reader, want := greeted(t, s), strings.Repeat(string(Append(nil, burst)), batch)
	for sent := 0; s.Clients() == 2; sent += len(want) {
		if sent > 100*maxBacklog {
			t.Fatal("the stalled client is still there")
		}
		for range batch {
			s.Send(burst)
		}
		expect(t, reader, want)
	}
	s.Send(burst)
	expect(t, reader, string(Append(nil, burst)))
}

func TestCloseDeliversWhatIsLeft(t *testing.T) {
	s := listen(t)
	conn := greeted(t, s)
	for range 100 {
		s.Send(burst)
	}
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	s.Send(burst)
	if got, err := io.ReadAll(conn); err != nil || !bytes.Equal(got, bytes.Repeat(Append(nil, burst), 100)) {
		t.Errorf("read %d bytes, %v", len(got), err)
	}
}

func TestAPortInUseIsAnError(t *testing.T) {
	address := listen(t).Addr().String()
	if _, err := Listen(address); err == nil || !strings.Contains(err.Error(), address) {
		t.Errorf("got %v", err)
	}
}

func TestAddressesDefaultToLoopback(t *testing.T) {
	for given, want := range map[string]string{
		"": "127.0.0.1:17887", ":9": "127.0.0.1:9", "9": "127.0.0.1:9", "0.0.0.0": "0.0.0.0:17887",
		"::1": "[::1]:17887", "[::1]": "[::1]:17887", "[::1]:9": "[::1]:9", "localhost:": "localhost:17887",
	} {
		if got := complete(given); got != want {
			t.Errorf("%q gives %q, want %q", given, got, want)
		}
	}
}

func TestEveryByteIsTrue(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(e dmr.Event) string {
		got := ""
		for _, line := range strings.Fields(string(Append(nil, e)))[2:] {
			var x byte
			if _, err := fmt.Sscan(line, &x); err != nil {
				return err.Error()
			}
			got += fmt.Sprintf("%02X", x)
		}
		blocks, _ := dmr.Marshal(dmr.NoKind, e.Message)
		return cmp.Diff(blocks[0].String(), got)
	}, dmrtest.EventOf(dmr.Voice{})))
}
