package voicefeed

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/trunkcodec/trunkcodec/dmr"
)

const (
	// Port is the TCP port on which DMRDecode's clients expect the feed.
	Port = 17887

	// MaxClients is the most that are served at once. Any more are closed unanswered.
	MaxClients = 10
)

const (
	// maxBacklog is the bytes that may wait for a client: ten minutes of one call,
	// since a file is decoded much faster than it is heard.
	maxBacklog = 1 << 20

	// stallTime is how long one write to a client may take.
	stallTime = 10 * time.Second

	// closeTime is how long Close lets clients read what is left.
	closeTime = time.Second

	// acceptPause keeps a lasting fault, such as a lack of descriptors, from spinning.
	acceptPause = 100 * time.Millisecond
)

// Server sends voice to the clients that have connected. Its methods are safe for
// concurrent use.
type Server struct {
	listener net.Listener
	workers  sync.WaitGroup

	mu      sync.Mutex
	clients map[*client]struct{}
	closed  bool
	lines   []byte
}

// client is one connection. The Server's lock guards its backlog.
type client struct {
	conn    net.Conn
	backlog []byte
	wake    chan struct{} // closed when nothing more will be sent
}

// Listen starts a Server at address, which is "host:port", a host, a port or empty.
// The host is 127.0.0.1 unless given, and the port is [Port]. Other machines can
// connect only if a host such as "0.0.0.0" is named; there is no authentication.
func Listen(address string) (*Server, error) {
	listener, err := net.Listen("tcp", complete(address))
	if err != nil {
		return nil, fmt.Errorf("voicefeed: %w", err)
	}
	s := &Server{listener: listener, clients: map[*client]struct{}{}}
	s.workers.Go(s.accept)
	return s, nil
}

// complete fills in the parts of an address that are left out.
func complete(address string) string {
	host, port, err := net.SplitHostPort(address)
	if _, notNumber := strconv.Atoi(address); notNumber == nil {
		port = address
	} else if err != nil {
		host = strings.Trim(address, "[]")
	}
	return net.JoinHostPort(cmp.Or(host, "127.0.0.1"), cmp.Or(port, strconv.Itoa(Port)))
}

// Addr returns the address at which s listens.
func (s *Server) Addr() net.Addr { return s.listener.Addr() }

// Clients returns the number that are connected.
func (s *Server) Clients() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.clients)
}

// Send gives e to every client if it is a voice burst. It never waits for one: a
// client that is a megabyte behind, or has not read for ten seconds, is dropped.
func (s *Server) Send(e dmr.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed || len(s.clients) == 0 {
		return
	}
	if s.lines = Append(s.lines[:0], e); len(s.lines) == 0 {
		return
	}
	for c := range s.clients {
		if len(c.backlog) > maxBacklog {
			s.remove(c)
		} else {
			c.queue(s.lines)
		}
	}
}

// Close stops listening, gives clients up to a second to take what they have not
// yet read, and disconnects them.
func (s *Server) Close() error {
	s.mu.Lock()
	if s.closed {
		s.mu.Unlock()
		return nil
	}
	s.closed = true
	for c := range s.clients {
		close(c.wake)
	}
	s.mu.Unlock()

	err := s.listener.Close()
	impatience := time.AfterFunc(closeTime, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		for c := range s.clients {
			s.remove(c)
		}
	})
	defer impatience.Stop()
	s.workers.Wait()
	return err
}

func (s *Server) accept() {
	for {
		switch conn, err := s.listener.Accept(); {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			time.Sleep(acceptPause)
		default:
			s.admit(conn)
		}
	}
}

func (s *Server) admit(conn net.Conn) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed || len(s.clients) == MaxClients {
		conn.Close()
		return
	}
	c := &client{conn: conn, wake: make(chan struct{}, 1)}
	s.clients[c] = struct{}{}
	c.queue([]byte(greeting))
	s.workers.Go(func() { s.write(c) })
	s.workers.Go(func() {
		// Reading is how a disconnection is noticed while there is no voice to send.
		_, _ = io.Copy(io.Discard, conn)
		s.drop(c)
	})
}

func (c *client) queue(lines []byte) {
	c.backlog = append(c.backlog, lines...)
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

func (s *Server) write(c *client) {
	defer s.drop(c)
	var lines []byte
	for range c.wake {
		s.mu.Lock()
		lines, c.backlog = c.backlog, lines[:0]
		s.mu.Unlock()
		if c.conn.SetWriteDeadline(time.Now().Add(stallTime)) != nil {
			return
		}
		if _, err := c.conn.Write(lines); err != nil {
			return
		}
	}
}

func (s *Server) drop(c *client) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.remove(c)
}

// remove frees the place of c, if it still has one. The lock is held.
func (s *Server) remove(c *client) {
	if _, ok := s.clients[c]; !ok {
		return
	}
	delete(s.clients, c)
	c.conn.Close()
	if !s.closed {
		close(c.wake)
	}
}
