package receiver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/internal/dsp/band"
)

const (
	// The least rate holds one wide channel. At the greatest, spectra take about 120 MB.
	minScanRate = 24000
	maxScanRate = 32e6

	// scanDelay is how long events wait to be put in order. It covers the time
	// that a Receiver takes to lock to a signal and go back over its start.
	scanDelay = time.Second
)

// Scanner finds and decodes every channel in a wide stream of IQ samples.
//
// Channels may lie anywhere, come and go, and differ in protocol. Each carrier
// gets a Receiver of its own from just before it appeared until two seconds after
// it has gone. There are at most 128 at once; beyond that, carriers that give no
// messages take turns. Signals less than 3 kHz apart count as one channel.
//
// Events are held for just over a second, and come out in order of time and then of offset.
// One that takes longer than that to decode comes out as soon as it can. A
// Scanner uses every core, yet gives the same events however many there are and
// however the samples are divided into calls. Its memory is bounded, and it
// leaves no goroutine running between calls.
type Scanner struct {
	config Config
	rate   float64

	spectra   *spectra
	listeners []*listener // oldest first
	crew      crew
	stations  stations
	waiting   []Event // in order

	start   time.Duration // when the present stream began
	samples int64         // in it so far
}

// NewScanner returns a Scanner for IQ of rate samples a second, from 24000 to 32
// million. The Config applies to every channel, but for its Offset.
func NewScanner(rate float64, c Config) (*Scanner, error) {
	if !(rate >= minScanRate && rate <= maxScanRate) {
		return nil, fmt.Errorf("receiver: a scan needs from %d to %.0f samples a second, not %.10g", minScanRate, maxScanRate, rate)
	}
	c.Offset = 0
	s := &Scanner{config: c, rate: rate, spectra: newSpectra(rate)}
	if _, err := New(s.spectra.splitter.ChannelRate(), c); err != nil {
		return nil, err
	}
	return s, nil
}

// DecodeIQ appends the events that are due after these samples to dst.
func (s *Scanner) DecodeIQ(dst []Event, iq []complex64) []Event {
	return s.settle(s.feed(dst, iq))
}

// feed is DecodeIQ, except that it leaves the other cores at work on the last
// sweep. The caller's core is then free to read samples and write events.
func (s *Scanner) feed(dst []Event, iq []complex64) []Event {
	s.samples += int64(len(iq))
	for len(iq) > 0 {
		if iq = s.spectra.fill(iq); s.spectra.full() {
			dst = s.settle(dst)
			s.startSweep()
		}
	}
	return dst
}

// settle completes the sweep in hand, if any, and appends the events then due.
func (s *Scanner) settle(dst []Event) []Event {
	if !s.crew.busy() {
		return dst
	}
	heard := s.now()
	s.finishSweep()
	return s.release(dst, heard-scanDelay)
}

// Flush ends the stream, and appends the events that were still on their way.
// Time goes on from there if more samples follow.
func (s *Scanner) Flush(dst []Event) []Event {
	if s.samples == 0 {
		return dst
	}
	dst = s.settle(dst)
	for s.spectra.unread(s.samples) > 0 {
		s.spectra.pad(s.samples)
		s.startSweep()
		s.finishSweep()
	}
	s.crew.start(len(s.listeners), func(i int, w *band.Scratch) {
		l := s.listeners[i]
		if s.listen(l, w); !l.finished {
			l.finish()
		}
	})
	s.crew.finish()
	s.gather()

	s.start += seconds(float64(s.samples) / s.rate)
	s.samples = 0
	s.spectra.reset()
	dst = append(dst, s.waiting...)
	s.waiting = slices.Delete(s.waiting, 0, len(s.waiting))
	return dst
}

// Events is [Receiver.Events] for a Scanner. The source must be IQ.
func (s *Scanner) Events(ctx context.Context, src samples.Source) iter.Seq2[Event, error] {
	switch info := src.Info(); {
	case !info.IQ:
		return failure(errors.New("receiver: a scan needs IQ, not audio"))
	case info.Rate != s.rate:
		return failure(fmt.Errorf("receiver: the source has %.10g samples a second, not %.10g", info.Rate, s.rate))
	}
	return func(yield func(Event, error) bool) {
		defer s.finishSweep() // in case the loop is left early
		pump(ctx, readSize(s.rate), src.ReadIQ, s.feed, s.Flush)(yield)
	}
}

// startSweep transforms the samples that have been gathered, while the listeners work
// on the sweep before. With both in hand no core waits for the survey.
func (s *Scanner) startSweep() {
	blocks := s.spectra.begin()
	s.crew.start(blocks+len(s.listeners), func(i int, w *band.Scratch) {
		if i < blocks {
			s.spectra.transform(i, w)
		} else {
			s.listen(s.listeners[i-blocks], w)
		}
	})
}

func (s *Scanner) finishSweep() {
	if !s.crew.busy() {
		return
	}
	s.crew.finish()
	s.gather()
	s.spectra.commit()
	s.assign(s.spectra.sweeps[keptSweeps-1].carriers)
}

// gather queues what the listeners have decoded, and drops those that are finished.
func (s *Scanner) gather() {
	for _, l := range s.listeners {
		if len(l.events) > 0 && !s.overhears(l) {
			s.waiting = s.stations.report(s.waiting, l)
		}
		l.events = slices.Delete(l.events, 0, len(l.events))
	}
	s.listeners = slices.DeleteFunc(s.listeners, func(l *listener) bool { return l.finished })
	slices.SortStableFunc(s.waiting, func(a, b Event) int {
		return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Offset, b.Offset))
	})
}

// release moves the events from before a given time to dst.
func (s *Scanner) release(dst []Event, before time.Duration) []Event {
	n, _ := slices.BinarySearchFunc(s.waiting, before, func(e Event, t time.Duration) int { return cmp.Compare(e.Time, t) })
	dst = append(dst, s.waiting[:n]...)
	s.waiting = slices.Delete(s.waiting, 0, n)
	return dst
}

// now returns the time up to which the stream has been transformed.
func (s *Scanner) now() time.Duration { return s.timeOf(s.spectra.next) }

func (s *Scanner) timeOf(block int64) time.Duration {
	return s.start + seconds(float64(block)*float64(s.spectra.splitter.Hop())/s.rate)
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
