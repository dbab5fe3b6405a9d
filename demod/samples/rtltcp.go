package samples

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"strings"
	"sync/atomic"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// An rtl_tcp server sends a greeting and then unsigned 8-bit IQ without end. It
// takes commands of one byte and a big-endian 32-bit value, and answers none.
const (
	rtlPort         = "1234"
	rtlMagic        = "RTL0"
	rtlGreetingSize = 12 // the magic, the tuner's type and its number of gains
	rtlDefaultRate  = 2_048_000

	// rsp_tcp -E follows the greeting with a description of its receiver.
	rspMagic    = "RSP0"
	rspSize     = 45
	rspFormatAt = 20 // a big-endian 32-bit key of rspFormats
)

var rspFormats = map[uint32]Format{1: CU8, 2: CS16}

const (
	// rtlTimeout is how long a server may be silent. It gives up on its own dongle after 5 s.
	rtlTimeout = 10 * time.Second
	// The wait between attempts doubles from the first of these to the second.
	minBackoff = 100 * time.Millisecond
	maxBackoff = 10 * time.Second
)

// RTLTCP is a [Source] of IQ from an rtl_tcp server, or from rsp_tcp in either
// of its modes. When the connection breaks or is silent for ten seconds, ReadIQ
// reconnects and sets the tuner up again, waiting from 0.1 s up to 10 s between
// attempts, for as long as it takes. [NewLive] also counts shorter stalls.
type RTLTCP struct {
	ctx     context.Context
	cancel  context.CancelFunc
	address string
	opts    RTLTCPOptions
	info    Info
	timeout time.Duration
	backoff time.Duration // the next wait

	// These belong to one connection.
	conn     net.Conn
	format   atomic.Uint32 // a Format
	extended bool          // the server is rsp_tcp -E
	frames   *frameReader  // nil until the format is known
	hangUp   context.CancelFunc
	since    time.Time
	lastRead time.Time
}

// DialRTLTCP connects to the rtl_tcp server at address, which is HOST:PORT or
// HOST for port 1234, with or without "rtl_tcp://" before it. This first attempt
// is not retried. The context governs the whole life of the source: once it is
// done, ReadIQ returns its error.
func DialRTLTCP(ctx context.Context, address string, opts RTLTCPOptions) (*RTLTCP, error) {
	address, err := rtlAddress(address)
	if err != nil {
		return nil, fmt.Errorf("samples: rtl_tcp: %w", err)
	}
	info := Info{IQ: true}
	info.fill(Info{Rate: math.Round(opts.Rate), Frequency: math.Round(opts.Frequency)}, FromOptions)
	info.fill(Info{Rate: rtlDefaultRate}, FromDefault)
	opts.Rate = info.Rate
	if err := opts.check(); err != nil {
		return nil, fmt.Errorf("samples: rtl_tcp: %w", err)
	}
	c := &RTLTCP{address: address, opts: opts, info: info, timeout: rtlTimeout, backoff: minBackoff}
	c.ctx, c.cancel = context.WithCancel(ctx)
	if err := c.start(); err != nil {
		c.cancel()
		return nil, fmt.Errorf("samples: rtl_tcp %s: %w", address, cmp.Or(ctx.Err(), err))
	}
	c.info.fill(Info{Start: c.since}, FromClock)
	return c, nil
}

// start makes the first connection. If no dongle has the rate, it waits to see what the server is.
func (c *RTLTCP) start() error {
	err, rateErr := c.connect(), c.opts.checkDongle()
	if rateErr == nil {
		return err
	}
	if err == nil {
		err = c.readFormat()
	}
	switch {
	case err != nil:
		return fmt.Errorf("%w (rsp_tcp -E could, but: %w)", rateErr, err)
	case !c.extended:
		return rateErr
	}
	return nil
}

// rtlAddress returns address in the form that net.Dial takes.
func rtlAddress(address string) (string, error) {
	return hostPort(strings.TrimPrefix(address, "rtl_tcp://"), "", rtlPort)
}

// connect makes one attempt to reach the server and set it up.
func (c *RTLTCP) connect() error {
	dialer := net.Dialer{Timeout: c.timeout}
	conn, err := dialer.DialContext(c.ctx, "tcp", c.address)
	if err != nil {
		return err
	}
	// Closing the connection is what wakes a read that waits on it.
	ctx, hangUp := context.WithCancel(c.ctx)
	context.AfterFunc(ctx, func() { conn.Close() })
	if err := c.handshake(conn); err != nil {
		hangUp()
		return err
	}
	c.conn, c.hangUp = conn, hangUp
	c.since = time.Now()
	c.lastRead = c.since
	c.frames = nil // forgets half a sample, which would swap I and Q
	return nil
}

func (c *RTLTCP) handshake(conn net.Conn) error {
	if err := conn.SetDeadline(time.Now().Add(c.timeout)); err != nil {
		return err
	}
	greeting := make([]byte, rtlGreetingSize)
	if _, err := io.ReadFull(conn, greeting); err != nil {
		return fmt.Errorf("no greeting (the server takes one client at a time): %w", err)
	}
	if !strings.HasPrefix(string(greeting), rtlMagic) {
		return fmt.Errorf("not an rtl_tcp server: it greets with %q", greeting)
	}
	_, err := conn.Write(c.opts.commands())
	return err
}

// readFormat reads rsp_tcp's description, if that is what follows the greeting.
func (c *RTLTCP) readFormat() error {
	in := bufio.NewReader(c.conn)
	c.extended = hasPrefix(in, rspMagic)
	format := CU8
	if c.extended {
		description := make([]byte, rspSize)
		if _, err := io.ReadFull(in, description); err != nil {
			return err
		}
		key := binary.BigEndian.Uint32(description[rspFormatAt:])
		if format = rspFormats[key]; format == Auto {
			return fmt.Errorf("%w: rsp_tcp sends samples of type %d; want 1 (8 bits) or 2 (16 bits)", ErrUnknownFormat, key)
		}
	}
	c.format.Store(uint32(format))
	c.frames = newFrameReader(in, rawLayouts[format].frameSize())
	return nil
}

// Format returns how the server sends its samples: [CU8], or [CS16] once a read
// has shown it. It may be called while another goroutine is in ReadIQ.
func (c *RTLTCP) Format() Format { return cmp.Or(Format(c.format.Load()), CU8) }

// Info describes the signal. Start is when the first connection was made, and
// Lost is the time spent without one.
func (c *RTLTCP) Info() Info { return c.info }

// ReadIQ reads up to len(dst) samples. It fails only when the context is done,
// after Close, or with [ErrUnknownFormat], and never returns [io.EOF].
func (c *RTLTCP) ReadIQ(dst []complex64) (int, error) {
	for c.ctx.Err() == nil {
		n, err := c.read(dst)
		switch {
		case err == nil:
			c.lastRead = time.Now()
			return n, nil
		case errors.Is(err, ErrUnknownFormat):
			c.cancel()
			return 0, fmt.Errorf("samples: rtl_tcp %s: %w", c.address, err)
		case isEnd(err):
			err = errors.New("the server closed the connection")
		}
		c.reconnect(err)
	}
	return 0, c.ctx.Err()
}

// read is ReadIQ on the present connection.
func (c *RTLTCP) read(dst []complex64) (int, error) {
	// This fails only on a closed connection, which the read then reports.
	_ = c.conn.SetReadDeadline(time.Now().Add(c.timeout))
	if c.frames == nil {
		if err := c.readFormat(); err != nil {
			return 0, err
		}
	}
	frames, err := c.frames.next(len(dst))
	if err != nil {
		return 0, c.frames.err
	}
	n := len(frames) / c.frames.size
	rawLayouts[c.Format()].decode(dsp.Floats(dst[:n]), frames)
	return n, nil
}

// reconnect returns when there is a connection again or the context is done.
func (c *RTLTCP) reconnect(cause error) {
	c.hangUp()
	lost := c.lastRead
	// A server that accepts and at once drops its clients must not reset the wait.
	if lost.Sub(c.since) > maxBackoff {
		c.backoff = minBackoff
	}
	for ; cause != nil; cause = c.connect() {
		if c.ctx.Err() != nil {
			return
		}
		if c.opts.OnRetry != nil {
			c.opts.OnRetry(fmt.Errorf("rtl_tcp %s: %w", c.address, cause), c.backoff)
		}
		select {
		case <-c.ctx.Done():
			return
		case <-time.After(c.backoff):
		}
		c.backoff = min(2*c.backoff, maxBackoff)
	}
	gap := time.Since(lost)
	c.info.Lost += gap
	if c.opts.OnReconnect != nil {
		c.opts.OnReconnect(gap)
	}
}

// ReadAudio always fails, as the signal is IQ.
func (c *RTLTCP) ReadAudio([]float32) (int, error) { return 0, errIsIQ }

// Close ends the connection, as cancelling the context does. It may be called
// while another goroutine is in ReadIQ.
func (c *RTLTCP) Close() error {
	c.cancel()
	return nil
}
