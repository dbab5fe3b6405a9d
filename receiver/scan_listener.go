package receiver

import (
	"math"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/dsp/band"
)

// MaxChannels is the most carriers that a Scanner decodes at once. It bounds its
// work and memory.
const MaxChannels = 512

const (
	// maxSpares is how many Receivers are kept for new carriers, which spares a busy
	// band the cost of making one for each transmission.
	maxSpares = 16

	// sameChannel is the distance in Hz within which two signals are one channel:
	// under half the finest raster, and within what a Receiver pulls in.
	sameChannel = 3000

	// pullIn is the farthest, in Hz, that a Receiver may be from a signal that it
	// decodes. It is still short of the next channel.
	pullIn = 5500

	// hangTime is how long a listener outlasts its carrier, so that what its
	// codec has learnt survives a fade or a pause.
	hangTime = 2 * time.Second

	// turnTime is how long a listener may go without a message while other
	// carriers wait. Any protocol has proved itself by then.
	turnTime = 2 * time.Second
)

// A listener decodes one carrier for a Scanner.
type listener struct {
	tuned   float64 // the frequency that its Receiver sees as 0 Hz
	carrier float64 // where the carrier was last seen
	centre  float64 // of the stream, in Hz from that of the first
	seen    time.Duration
	heard   time.Duration // when it last had a good message, or else when it began

	receiver *Receiver // before it first listens, nil or a spare
	begun    bool
	origin   time.Duration // the time of the Receiver's first sample
	filter   band.Filter
	iq       []complex64

	events   []Event // not yet reported
	quality  Quality // as of the last time that it was locked
	station  *station
	finished bool
}

// assign gives each carrier a listener, if there is room.
func (s *Scanner) assign(carriers []band.Carrier) {
	now := s.now()
	// Where carriers must take turns, the strongest should not always be first.
	turn := s.spectra.next / int64(s.spectra.blocks)
	for i := range carriers {
		offset := carriers[(turn+int64(i))%int64(len(carriers))].Offset
		if l := s.listenerAt(offset); l != nil {
			l.carrier, l.seen = offset, now
		} else if s.wants(offset) && s.makeRoom(now) {
			s.listeners = append(s.listeners, s.newListener(offset, now))
		}
	}
}

func (s *Scanner) newListener(offset float64, now time.Duration) *listener {
	l := &listener{tuned: s.spectra.splitter.Snap(offset), carrier: offset, centre: s.centre, seen: now, heard: now}
	if last := len(s.spares) - 1; last >= 0 {
		l.receiver, s.spares = s.spares[last], s.spares[:last]
	}
	return l
}

func (s *Scanner) listenerAt(offset float64) *listener {
	return nearest(s.listeners, offset, sameChannel, func(l *listener) float64 { return l.tuned })
}

// overhears reports whether l has pulled in a signal that another is tuned to,
// and so hears better.
func (s *Scanner) overhears(l *listener) bool {
	frequency, _ := l.frequency()
	return math.Abs(frequency-l.tuned) >= sameChannel && s.listenerAt(frequency) != nil
}

// nearest returns the item closest to offset, or nil if none is within reach.
func nearest[T any](items []*T, offset, reach float64, offsetOf func(*T) float64) *T {
	var best *T
	for _, item := range items {
		if distance := math.Abs(offsetOf(item) - offset); distance < reach {
			best, reach = item, distance
		}
	}
	return best
}

// makeRoom reports whether another listener may start, ending a fruitless one if need be.
func (s *Scanner) makeRoom(now time.Duration) bool {
	if len(s.listeners) < MaxChannels {
		return true
	}
	s.overflowed = true
	i := slices.IndexFunc(s.listeners, func(l *listener) bool { return now-l.heard > turnTime })
	if i >= 0 {
		s.listeners = slices.Delete(s.listeners, i, i+1)
	}
	return i >= 0
}

// listen gives l the latest sweep, or all that are kept if it is new. It writes
// only to l and w, so listeners can run side by side.
func (s *Scanner) listen(l *listener, w *band.Scratch) {
	splitter, sweeps := s.spectra.splitter, s.spectra.sweeps[keptSweeps-1:]
	if !l.begun {
		sweeps = s.spectra.sweeps[:]
		for len(sweeps[0].bins) == 0 {
			sweeps = sweeps[1:]
		}
		if l.receiver == nil {
			l.receiver, _ = New(splitter.ChannelRate(), s.config) // NewScanner has tried this.
		} else {
			l.receiver.Reset()
		}
		l.origin, l.begun = s.timeOf(sweeps[0].first), true
	}
	for _, sweep := range sweeps {
		low, high := sweep.survey.Passband(l.carrier)
		splitter.Design(&l.filter, l.tuned, low, high)
		if hz, ok := sweep.survey.Intruder(l.carrier, sweep.carriers); ok {
			splitter.Reject(&l.filter, hz)
		}
		l.iq = l.iq[:0]
		for b := range len(sweep.bins) / splitter.Size() {
			l.iq = splitter.Extract(l.iq, &l.filter, sweep.bins[b*splitter.Size():], sweep.first+int64(b), w)
		}
		l.events = l.receiver.DecodeIQ(l.events, l.iq)
		if q := l.receiver.Quality(); q.Locked {
			l.quality = q
		}
	}
	if slices.ContainsFunc(l.events, isGood) {
		l.heard = s.now()
	}
	if s.now()-max(l.seen, l.heard) > hangTime {
		l.finish()
	}
}

func isGood(e Event) bool { return e.Check.Good() }

func (l *listener) finish() {
	l.events, l.finished = l.receiver.Flush(l.events), true
}

// frequency returns where the signal is, and how far from there its channel may be.
// A signal can be too brief for the Receiver to say.
func (l *listener) frequency() (offset, reach float64) {
	if l.quality.Locked {
		return l.tuned + l.quality.Offset, sameChannel
	}
	return l.carrier, pullIn
}
