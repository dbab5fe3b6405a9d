package samples_test

import (
	"context"
	"errors"
	"net"
	"testing"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

func TestUDP(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	source, err := samples.OpenNetwork(ctx, "udp://:0", samples.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if address := source.Addr().(*net.UDPAddr); !address.IP.IsLoopback() {
		t.Fatalf("listens on %v", address)
	}
	wantInfo(t, source, samples.Info{Rate: 48000})
	conn, err := net.Dial("udp", source.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	const large = 4000 // samples; more than a default buffer, and within any system's limit
	for _, datagram := range [][]byte{nil, {1}, make([]byte, 2*large), {0, 0x40, 7}, {0, 0xC0}} {
		if _, err := conn.Write(datagram); err != nil {
			t.Fatal(err)
		}
	}
	got := make([]float32, large+2)
	for count := 0; count < len(got); {
		n, err := source.ReadAudio(got[count:])
		if err != nil {
			t.Fatal(err)
		}
		count += n
	}
	if got[large] != 0.5 || got[large+1] != -0.5 {
		t.Errorf("ends in %v", got[large:])
	}
	cancel()
	if _, err := source.ReadAudio(got); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context: %v", err)
	}
}

func TestTCP(t *testing.T) {
	server, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	go func() {
		if conn, err := server.Accept(); err == nil {
			_, _ = conn.Write([]byte{0x40})
			_, _ = conn.Write([]byte{0x80})
			conn.Close()
		}
	}()
	source, err := samples.OpenNetwork(t.Context(), "tcp://"+server.Addr().String(), samples.Options{Format: samples.CS8, Rate: 96000})
	if err != nil {
		t.Fatal(err)
	}
	defer source.Close()
	wantInfo(t, source, samples.Info{Rate: 96000, IQ: true})
	wantValues(t, source, []float32{0.5, -1}, 0, nil)
}

func TestOpenNetworkFails(t *testing.T) {
	for url, want := range map[string]string{"sctp://:0": "want udp:// or tcp://", "udp://a/b": "is not HOST", "udp://:0": "only headerless samples"} {
		_, err := samples.OpenNetwork(t.Context(), url, samples.Options{Format: samples.WAV})
		wantError(t, err, want)
	}
}
