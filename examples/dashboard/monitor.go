package main

import (
	"context"
	"errors"
	"io"
	"log"
	"sync"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

const (
	// Samples are read 50 ms at a time, but no more than 1 MiB of them.
	blocksPerSecond = 20
	maxBlock        = 1 << 17

	// decodeLag is how far events may trail the samples. Calls time out by a
	// clock that much behind, lest they end while their next message is on its way.
	decodeLag = 500 * time.Millisecond

	// stallAfter is the gap in the samples after which the page says so.
	stallAfter = 2 * time.Second

	// maxEndedCalls fills the page's one-minute timeline on a busy site.
	maxEndedCalls = 100
)

// monitor decodes the input, and keeps what the page shows.
type monitor struct {
	in     input
	iq     []complex64
	audio  []float32
	events []receiver.Event
	rx     *receiver.Receiver
	read   int64 // samples so far

	mu       sync.Mutex // guards the rest, and is never held during I/O
	now      time.Duration
	lastRead time.Time
	end      error // io.EOF if the input simply ended
	good     int64
	tracker  *track.Tracker
	ended    []track.Call
	log      logbook
	meter    meter
}

func newMonitor(in input, config receiver.Config, tracker *track.Tracker) (*monitor, error) {
	info := in.Info()
	rx, err := receiver.New(info.Rate, config)
	if err != nil {
		return nil, err
	}
	m := &monitor{in: in, rx: rx, tracker: tracker, lastRead: time.Now()}
	if block := min(int(info.Rate/blocksPerSecond), maxBlock); info.IQ {
		m.iq = make([]complex64, block)
	} else {
		m.audio = make([]float32, block)
	}
	if m.log.logger.Start = info.Start; info.Start.IsZero() {
		m.log.logger.Start = time.Now()
	}
	return m, nil
}

// run decodes until the input ends or ctx is done.
func (m *monitor) run(ctx context.Context) error {
	start := time.Now()
	for {
		err := m.step()
		switch {
		case ctx.Err() != nil, errors.Is(err, io.EOF):
			return nil
		case err != nil:
			log.Printf("the input has stopped, but the page stays up: %v", err)
			return err
		case m.in.speed > 0:
			due := start.Add(time.Duration(float64(m.position()) / m.in.speed))
			select {
			case <-time.After(time.Until(due)):
			case <-ctx.Done():
			}
		}
	}
}

// step decodes one block of samples. It drives the Receiver itself, and does
// not use Events, so that the meters move even while nothing is decoded.
func (m *monitor) step() (err error) {
	var n int
	if m.iq != nil {
		n, err = m.in.ReadIQ(m.iq)
		m.events = m.rx.DecodeIQ(m.events[:0], m.iq[:n])
	} else {
		n, err = m.in.ReadAudio(m.audio)
		m.events = m.rx.DecodeAudio(m.events[:0], m.audio[:n])
	}
	m.read += int64(n)
	if err != nil {
		m.events = m.rx.Flush(m.events)
	}

	m.mu.Lock()
	defer m.mu.Unlock()
	m.now, m.lastRead, m.end = m.position(), time.Now(), err
	var updates []track.Update
	for _, e := range m.events {
		if e.Check.Good() {
			m.good++
		}
		updates = m.tracker.Add(updates, e.Time, e.Detail)
		m.log.add(e)
	}
	if err == nil {
		updates = m.tracker.Advance(updates, m.now-decodeLag)
		m.meter.measure(m.rx, m.now)
	} else {
		updates = m.tracker.Flush(updates)
	}
	for _, u := range updates {
		if u.Stage == track.Ended {
			m.ended = keepLast(m.ended, u.Call, maxEndedCalls)
		}
	}
	return err
}

func (m *monitor) position() time.Duration { return duration(m.read, m.in.Info()) }

func duration(n int64, info samples.Info) time.Duration {
	return time.Duration(float64(n) / info.Rate * float64(time.Second))
}

// keepLast appends item, and drops all but the last limit. It never changes an
// element in place, so a snapshot may share the list.
func keepLast[T any](list []T, item T, limit int) []T {
	list = append(list, item)
	return list[max(0, len(list)-limit):]
}
