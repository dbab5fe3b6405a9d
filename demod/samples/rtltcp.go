package samples

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"strings"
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

	rtlSetFrequency = 0x01 // Hz
	rtlSetRate      = 0x02 // samples a second
	rtlSetGainMode  = 0x03 // 0 automatic, 1 manual
	rtlSetGain      = 0x04 // tenths of a dB
	rtlSetPPM       = 0x05 // signed
)

const (
	// rtlTimeout is how long a server may be silent. It gives up on its own dongle after 5 s.
	rtlTimeout = 10 * time.Second
	// The wait between attempts doubles from the first of these to the second.
	minBackoff = 100 * time.Millisecond
	maxBackoff = 10 * time.Second
	// Limits beyond any tuner's, which catch a value in the wrong unit.
	maxGain      = 100
	maxPPM       = 1000
	minFrequency = 10_000
)

// RTLTCPOptions says how to set up an rtl_tcp server's tuner.
type RTLTCPOptions struct {
	// Frequency is the centre in Hz. Zero leaves the tuner where it is.
	Frequency float64
	// Rate is in samples a second, 2,048,000 if zero. An RTL-SDR takes 225,001
	// to 300,000 and 900,001 to 3,200,000. Higher rates are let through for
	// the servers of other receivers.
	Rate float64
	// Gain is in dB. Zero is automatic gain.
	Gain float64
	// PPM is the error of the dongle's crystal in parts per million. Zero
	// leaves the server's own correction in place.
	PPM int

	// OnRetry, if set, is told why the connection or an attempt to restore it
	// failed, and how long the wait before the next attempt is.
	OnRetry func(cause error, wait time.Duration)
	// OnReconnect, if set, is told that the connection is back after a gap of
	// about the given length, whose samples are lost. Both functions are called
	// from ReadIQ, between the last sample before the gap and the first after it.
	OnReconnect func(gap time.Duration)
}

// check refuses what a server would ignore without a word.
func (o RTLTCPOptions) check() error {
	switch {
	case o.Frequency != 0 && !(o.Frequency >= minFrequency && o.Frequency <= math.MaxUint32):
		return fmt.Errorf("frequency %.10g Hz is outside %d to %d", o.Frequency, minFrequency, uint32(math.MaxUint32))
	case o.Rate <= 225_000 || o.Rate > 300_000 && o.Rate <= 900_000:
		return fmt.Errorf("an RTL-SDR cannot sample at %.10g a second; try 250000, 1024000 or 2400000", o.Rate)
	case !(math.Abs(o.Gain) <= maxGain):
		return fmt.Errorf("gain %g dB is outside ±%d", o.Gain, maxGain)
	case o.PPM < -maxPPM || o.PPM > maxPPM:
		return fmt.Errorf("correction %d ppm is outside ±%d", o.PPM, maxPPM)
	}
	return checkRate(o.Rate)
}

// commands returns the bytes that set the tuner up.
func (o RTLTCPOptions) commands() []byte {
	var out []byte
	add := func(command byte, value float64) {
		out = binary.BigEndian.AppendUint32(append(out, command), uint32(int64(math.Round(value))))
	}
	add(rtlSetRate, o.Rate)
	if o.PPM != 0 {
		add(rtlSetPPM, float64(o.PPM))
	}
	if o.Frequency != 0 {
		add(rtlSetFrequency, o.Frequency)
	}
	if o.Gain == 0 {
		add(rtlSetGainMode, 0)
	} else {
		add(rtlSetGainMode, 1)
		add(rtlSetGain, 10*o.Gain)
	}
	return out
}

// RTLTCP is a [Source] of IQ from an rtl_tcp server. When the connection breaks
// or is silent for ten seconds, ReadIQ reconnects and sets the tuner up again,
// waiting from 0.1 s up to 10 s between attempts, for as long as it takes.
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
	frames   *frameReader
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
	if err := c.connect(); err != nil {
		c.cancel()
		return nil, fmt.Errorf("samples: rtl_tcp %s: %w", address, cmp.Or(ctx.Err(), err))
	}
	c.info.fill(Info{Start: c.since}, FromClock)
	return c, nil
}

// rtlAddress returns address in the form that net.Dial takes.
func rtlAddress(address string) (string, error) {
	bare := strings.TrimSuffix(strings.TrimPrefix(address, "rtl_tcp://"), "/")
	host, port, err := net.SplitHostPort(bare)
	if err != nil {
		host = strings.Trim(bare, "[]")
	}
	if host == "" || strings.Contains(bare, "/") {
		return "", fmt.Errorf("address %.64q is not HOST or HOST:PORT", address)
	}
	return net.JoinHostPort(host, cmp.Or(port, rtlPort)), nil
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
	// A new frameReader forgets half a sample, which would swap I and Q.
	c.frames = newFrameReader(conn, rawLayouts[CU8].frameSize())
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

// Info describes the signal. Start is when the first connection was made, and
// Lost is the time spent without one.
func (c *RTLTCP) Info() Info { return c.info }

// ReadIQ reads up to len(dst) samples. It fails only when the context is done
// or after Close, and never returns [io.EOF].
func (c *RTLTCP) ReadIQ(dst []complex64) (int, error) {
	for c.ctx.Err() == nil {
		// This fails only on a closed connection, which the read then reports.
		_ = c.conn.SetReadDeadline(time.Now().Add(c.timeout))
		frames, err := c.frames.next(len(dst))
		if err == nil {
			c.lastRead = time.Now()
			n := len(frames) / c.frames.size
			dsp.FromU8(dsp.Floats(dst[:n]), frames)
			return n, nil
		}
		if err = c.frames.err; isEnd(err) {
			err = errors.New("the server closed the connection")
		}
		c.reconnect(err)
	}
	return 0, c.ctx.Err()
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
