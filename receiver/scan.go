package receiver

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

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
// it has gone. There are at most [MaxChannels] at once; beyond that, carriers that give no
// messages take turns. Signals less than 3 kHz apart count as one channel.
//
// Events are held for just over a second, and come out in order of time and then of offset.
// One that takes longer than that to decode comes out as soon as it can. A
// Scanner uses every core, yet gives the same events however many there are and
// however the samples are divided into calls. Its memory is bounded, and it
// leaves no goroutine running between calls.
//
// The zero value is for 48000 samples a second, or for the rate of its first source.
type Scanner struct {
	config Config
	rate   float64

	spectra   *spectra
	listeners []*listener // oldest first
	spares    []*Receiver // of listeners that have finished
	crew      crew
	stations  stations
	waiting   []Event // in order

	start   time.Duration // when the present stream began
	samples int64         // in it so far
	centre  float64       // in Hz from that of the first stream

	choice     choice
	carriers   carriers
	backlog    backlog
	settled    time.Duration
	held       time.Duration // the earliest that a listener may yet give an event from
	overflowed bool
}

// NewScanner returns a Scanner for IQ of rate samples a second, from 24000 to 32
// million. The Config applies to every channel, but for its Offset.
func NewScanner(rate float64, c Config) (*Scanner, error) {
	s := new(Scanner)
	if err := s.setUp(rate, c); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Scanner) setUp(rate float64, c Config) error {
	if !(rate >= minScanRate && rate <= maxScanRate) {
		return fmt.Errorf("receiver: a scan needs from %d to %.0f samples a second, not %.10g", minScanRate, maxScanRate, rate)
	}
	c.Offset = 0
	spectra := newSpectra(rate)
	if _, err := New(spectra.splitter.ChannelRate(), c); err != nil {
		return err
	}
	s.config, s.rate, s.spectra = c, rate, spectra
	return nil
}

// Overflowed reports whether there have ever been more than [MaxChannels] carriers
// at once, so that some went unheard for a time.
func (s *Scanner) Overflowed() bool { return s.overflowed }

// decodeAhead is DecodeIQ, except that it leaves the other cores at work on the last
// sweep. The caller's core is then free to read samples and write events.
func (s *Scanner) decodeAhead(dst []Event, iq []complex64) []Event {
	s.samples += int64(len(iq))
	for len(iq) > 0 {
		iq = s.spectra.fill(iq)
		if s.spectra.full() {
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
	s.settled = max(s.settled, min(heard-scanDelay, s.held))
	return s.release(dst, heard-scanDelay)
}

func (s *Scanner) flush(dst []Event) []Event {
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
		s.listen(l, w)
		if !l.finished {
			l.finish()
		}
	})
	s.crew.finish()
	s.gather()

	s.start += seconds(float64(s.samples) / s.rate)
	s.samples = 0
	s.spectra.reset()
	s.settled = s.start
	s.carriers.expire(math.MaxInt64)
	return s.release(dst, math.MaxInt64)
}

// interrupt ends the stream. The next begins after a gap, with its centre moved by shift.
func (s *Scanner) interrupt(dst []Event, gap time.Duration, shift float64) []Event {
	dst = s.flush(dst)
	s.start += gap
	s.centre += shift
	s.settled = s.start
	return dst
}

// startSweep transforms the samples that have been gathered, while the listeners work
// on the sweep before. With both in hand no core waits for the survey.
func (s *Scanner) startSweep() {
	blocks := s.spectra.begin()
	s.crew.start(blocks+len(s.listeners), func(i int, w *band.Scratch) {
		if i < blocks {
			s.spectra.transform(i, w)
		} else {
			// The newest go first: they have the most to do, and would keep the other cores waiting.
			s.listen(s.listeners[len(s.listeners)-1-(i-blocks)], w)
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
	latest := &s.spectra.sweeps[keptSweeps-1]
	s.noteCarriers(latest)
	s.assign(latest.carriers)
}

// gather queues what the listeners have decoded, and drops those that are finished.
func (s *Scanner) gather() {
	s.held = math.MaxInt64
	for _, l := range s.listeners {
		if !l.finished {
			s.held = min(s.held, l.origin+l.receiver.Settled())
		} else if len(s.spares) < maxSpares {
			s.spares = append(s.spares, l.receiver)
		}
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
	due := func() int {
		n, _ := slices.BinarySearchFunc(s.waiting, before, func(e Event, t time.Duration) int { return cmp.Compare(e.Time, t) })
		return n
	}
	s.choose(s.waiting[:due()])
	n := due()
	s.carriers.release(before)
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
