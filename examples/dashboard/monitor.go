package main

import (
	"context"
	"io"
	"iter"
	"log"
	"sync"
	"time"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

const (
	// stallAfter is the gap in the samples after which the page says so.
	stallAfter = 3 * time.Second

	// maxEndedCalls fills the page's one-minute timeline on a busy site.
	maxEndedCalls = 150
)

// monitor decodes the input, and keeps what the page shows.
type monitor struct {
	in     *input
	info   samples.Info // as at the start, with Start filled in
	config receiver.Config
	steps  func(context.Context, samples.Source) iter.Seq2[receiver.Step, error]

	// scanner is nil for one channel, which the meter's Receiver decodes. Only the
	// goroutine that decodes may use it.
	scanner *receiver.Scanner

	mu         sync.Mutex // guards the rest, and is never held during I/O
	now        time.Duration
	settled    time.Duration // every event before it has come
	read       int64         // samples, as of lastRead
	lastRead   time.Time
	end        error // io.EOF if the input simply ended
	good       int64
	overflowed bool
	system     *track.System
	ended      []track.Call
	channels   map[float64]*channel // by offset; a Scanner keeps them 3 kHz apart
	log        logbook
	meter      meter
	probed     time.Duration // when the meter was given its channel
	spectrum   spectrum
	middle     float64 // the offset of the spectrum's centre, which a retuned input moves
}

// channel is a frequency that has given events.
type channel struct {
	logger  activitylog.Logger
	title   string        // of its air interface; empty before a good message
	heard   time.Duration // the time of its latest good message
	quality receiver.Quality
}

func newMonitor(in *input, o options, system *track.System) (*monitor, error) {
	info := in.Info()
	if info.Start.IsZero() {
		info.Start = time.Now()
	}
	system.Centre = info.Frequency
	m := &monitor{
		in: in, info: info, config: o.receiver, system: system, lastRead: time.Now(),
		channels: map[float64]*channel{}, spectrum: spectrum{rate: info.Rate},
	}
	var err error
	if info.IQ && info.Rate > samples.DefaultRate && !o.oneChannel {
		if m.scanner, err = receiver.NewScanner(info.Rate, m.config); err == nil {
			m.steps = m.scanner.Steps
			return m, nil
		}
		log.Printf("%v; decoding only the centre", err)
	}
	if !info.IQ && m.config.Offset != 0 {
		log.Printf("%s is audio, so -offset is not used", in.name)
		m.config.Offset = 0
	}
	m.meter.rx, err = receiver.New(info.Rate, m.config)
	m.meter.Channel.Offset, m.steps = m.config.Offset, m.meter.rx.Steps
	return m, err
}

// run decodes until the input ends or ctx is done.
func (m *monitor) run(ctx context.Context) error {
	start := time.Now()
	for step, err := range m.steps(ctx, m.in) {
		if ctx.Err() != nil {
			return nil
		}
		if err != nil {
			m.finish(err)
			log.Printf("the input has stopped, but the page stays up: %v", err)
			return err
		}
		m.take(step)
		if m.in.speed > 0 {
			due := start.Add(time.Duration(float64(m.in.played()) / m.in.speed))
			select {
			case <-time.After(time.Until(due)):
			case <-ctx.Done():
			}
		}
	}
	m.finish(io.EOF)
	return nil
}

// take brings the monitor up to date with one read of the input.
func (m *monitor) take(step receiver.Step) {
	m.mu.Lock()
	defer m.mu.Unlock()
	info := m.in.Info()
	if m.in.read > m.read {
		m.read, m.lastRead = m.in.read, time.Now()
	}
	m.now, m.settled = m.in.played()+info.Lost-m.info.Lost, step.Settled
	if middle := info.Frequency - m.info.Frequency; middle != m.middle && info.Frequency != 0 && m.info.Frequency != 0 {
		m.retune(middle)
	}

	for _, c := range step.Carriers {
		m.system.Carrier(c.Time, c.Offset, c.On)
	}
	for _, e := range step.Events {
		m.add(e)
	}
	m.keepEnded(m.system.Advance(nil, step.Settled))

	m.spectrum.add(m.in.iq, m.now)
	if m.scanner != nil {
		m.survey()
	}
	m.meter.measure(m.now)
}

// retune follows an input whose centre has moved to middle Hz from the first. A
// Scanner's offsets go on counting from the first, while one channel moves with it.
func (m *monitor) retune(middle float64) {
	m.middle, m.spectrum = middle, spectrum{rate: m.info.Rate}
	if m.scanner == nil {
		m.meter.Channel.Offset = m.config.Offset + middle
	} else {
		m.meter = meter{}
	}
}

func (m *monitor) add(e receiver.Event) {
	if m.scanner == nil {
		e.Offset = m.meter.Channel.Offset
	}
	ch := m.channels[e.Offset]
	if ch == nil {
		ch = &channel{logger: activitylog.Logger{Start: m.info.Start}}
		m.channels[e.Offset] = ch
	}
	if e.Check.Good() {
		m.good++
		ch.title, ch.heard = e.Modes()[0].Interface, e.Time
	}
	m.keepEnded(m.system.Add(nil, e.Time, e.Offset, e))
	m.log.add(e, m.place(e.Offset), ch.logger.Add(nil, e.Time, e))
}

func (m *monitor) finish(cause error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.end = cause
	m.keepEnded(m.system.Flush(nil))
}

func (m *monitor) keepEnded(updates []track.Update) {
	for _, u := range updates {
		if u.Stage == track.Ended {
			m.ended = keepLast(m.ended, u.Call, maxEndedCalls)
		}
	}
}

func (m *monitor) waterfall(first int64) []spectrumRow {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.spectrum.from(first)
}

// keepLast appends item, and drops all but the last limit. It never changes an
// element in place, so a snapshot may share the list.
func keepLast[T any](list []T, item T, limit int) []T {
	list = append(list, item)
	return list[max(0, len(list)-limit):]
}
