package samples

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"net"
	"strings"
	"time"
)

const (
	// Gqrx and SDR++ both use this port unless told otherwise.
	audioPort = "7355"
	loopback  = "127.0.0.1"

	dialTimeout = 10 * time.Second
	// udpBacklog is the queue that is asked of the system: a few seconds of audio in small datagrams.
	udpBacklog = 4 << 20
)

// Network is a [Reader] of samples that arrive by UDP or TCP. Wrap it in
// [NewLive], so that a squelch or lost datagrams count as time.
type Network struct {
	*Reader
	addr net.Addr
}

// OpenNetwork listens at udp://HOST:PORT, or connects to tcp://HOST:PORT. The
// host is 127.0.0.1 and the port 7355 if left out, so a listener is open to
// other machines only if it names an address such as 0.0.0.0. The format is
// [S16] unless opts gives another, which suits Gqrx and SDR++.
//
// A TCP stream ends when the server closes it. Once the context is done, or
// after Close, reads fail.
func OpenNetwork(ctx context.Context, url string, opts Options) (*Network, error) {
	n, err := openNetwork(ctx, url, opts)
	if err != nil {
		return nil, fmt.Errorf("samples: %.80s: %w", url, cmp.Or(ctx.Err(), err))
	}
	return n, nil
}

func openNetwork(ctx context.Context, url string, opts Options) (*Network, error) {
	scheme, rest, _ := strings.Cut(url, "://")
	address, err := hostPort(rest, loopback, audioPort)
	if err != nil {
		return nil, err
	}
	opts.Format = cmp.Or(opts.Format, S16)
	conn := &connection{}
	var addr net.Addr
	switch scheme {
	case "udp":
		addr, err = conn.listen(ctx, address, opts.Format)
	case "tcp":
		addr, err = conn.dial(ctx, address)
	default:
		err = fmt.Errorf("want udp:// or tcp://, not %.16q", scheme)
	}
	if err != nil {
		return nil, err
	}
	// Closing the socket is what wakes a read that waits on it.
	conn.ctx, conn.cancel = context.WithCancel(ctx)
	context.AfterFunc(conn.ctx, func() { _ = conn.socket.Close() })
	r, err := newReader(conn.input(), "", opts)
	if err != nil {
		_ = conn.Close()
		return nil, err
	}
	r.file = conn
	return &Network{r, addr}, nil
}

// Addr returns the address that is listened on, or that of the server.
func (n *Network) Addr() net.Addr { return n.addr }

// hostPort returns HOST:PORT, HOST or :PORT in the form that package net takes.
func hostPort(address, defaultHost, defaultPort string) (string, error) {
	bare := strings.TrimSuffix(address, "/")
	host, port, err := net.SplitHostPort(bare)
	switch {
	case err != nil && defaultHost != "" && strings.Trim(bare, "0123456789") == "":
		port = bare
	case err != nil:
		host = strings.Trim(bare, "[]")
	}
	host = cmp.Or(host, defaultHost)
	if host == "" || strings.Contains(bare, "/") {
		return "", fmt.Errorf("address %.64q is not HOST or HOST:PORT", address)
	}
	return net.JoinHostPort(host, cmp.Or(port, defaultPort)), nil
}

// connection is a socket that lives as long as a context.
type connection struct {
	socket io.ReadCloser
	frame  int // for UDP, the bytes of one sample
	ctx    context.Context
	cancel context.CancelFunc
}

func (c *connection) dial(ctx context.Context, address string) (net.Addr, error) {
	dialer := net.Dialer{Timeout: dialTimeout}
	conn, err := dialer.DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	c.socket = conn
	return conn.RemoteAddr(), nil
}

func (c *connection) listen(ctx context.Context, address string, f Format) (net.Addr, error) {
	l, raw := rawLayouts[f]
	if !raw {
		return nil, fmt.Errorf("UDP carries only headerless samples, not %v", f)
	}
	packets, err := new(net.ListenConfig).ListenPacket(ctx, "udp", address)
	if err != nil {
		return nil, err
	}
	conn := packets.(*net.UDPConn)
	_ = conn.SetReadBuffer(udpBacklog) // the system's own size serves if this is refused
	c.socket, c.frame = conn, l.frameSize()
	return conn.LocalAddr(), nil
}

// input buffers the socket. A read must have room for the largest datagram, or lose its end.
func (c *connection) input() input {
	return input{Reader: bufio.NewReaderSize(c, 1<<16)}
}

func (c *connection) Read(p []byte) (int, error) {
	for {
		n, err := c.socket.Read(p)
		if err != nil {
			return n, cmp.Or(c.ctx.Err(), err)
		}
		if c.frame > 0 {
			n -= n % c.frame // or a stray datagram would put every later sample out of step
		}
		if n > 0 {
			return n, nil
		}
	}
}

func (c *connection) Close() error {
	c.cancel()
	return nil
}
