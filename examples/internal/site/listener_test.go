package site

import (
	"cmp"
	"slices"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

// tunerError is by how much the listener's receiver is wrong, in Hz.
const tunerError = 1300

// listener stands in for a Scanner, and is much faster: it decodes each transmitter's bits.
type listener struct {
	t        *testing.T
	site     *Site
	shift    float64                   // of the site in the band
	lose     func(receiver.Event) bool // nil for none
	decoders map[*Transmitter]*receiver.Decoder
	keyed    map[*Transmitter]time.Duration
	waiting  []receiver.Event
}

func newListener(t *testing.T, s *Site, shift float64) *listener {
	return &listener{t: t, site: s, shift: shift, decoders: map[*Transmitter]*receiver.Decoder{}, keyed: map[*Transmitter]time.Duration{}}
}

// listen gives system the carriers, and returns the events, from before a given time.
func (l *listener) listen(system *track.System, until time.Duration) []receiver.Event {
	for _, t := range l.site.Transmitters {
		for {
			burst, ok, err := t.Next(until + time.Second)
			if err != nil {
				l.t.Fatal(err)
			}
			if !ok {
				break
			}
			if t.Offset < wideRate/2 {
				l.decode(system, t, burst)
			}
		}
	}
	slices.SortStableFunc(l.waiting, func(a, b receiver.Event) int { return cmp.Compare(a.Time, b.Time) })
	n, _ := slices.BinarySearchFunc(l.waiting, until, func(e receiver.Event, t time.Duration) int { return cmp.Compare(e.Time, t) })
	due := slices.Clone(l.waiting[:n])
	l.waiting = slices.Delete(l.waiting, 0, n)
	return due
}

func (l *listener) decode(system *track.System, t *Transmitter, burst Burst) {
	offset := t.Offset + l.shift + tunerError
	if burst.First {
		system.Carrier(burst.Start, offset, true)
		l.decoders[t], _ = receiver.NewDecoder(receiver.Config{Protocol: l.site.kind.Protocol})
		l.keyed[t] = burst.Start
	}
	events := l.decoders[t].Decode(nil, burst.Bits.Soft(nil))
	if burst.Last {
		system.Carrier(burst.End, offset, false)
		events = l.decoders[t].Flush(events)
	}
	for _, e := range events {
		e.Time, e.Offset = e.Time+l.keyed[t], offset
		if l.lose == nil || !l.lose(e) {
			l.waiting = append(l.waiting, e)
		}
	}
}

// follow runs a System on some sites.
func follow(system *track.System, length time.Duration, take func(track.Update), listeners ...*listener) {
	const step = 250 * time.Millisecond
	var updates []track.Update
	for now := step; now <= length; now += step {
		var events []receiver.Event
		for _, l := range listeners {
			events = append(events, l.listen(system, now)...)
		}
		slices.SortStableFunc(events, func(a, b receiver.Event) int { return cmp.Compare(a.Time, b.Time) })
		for _, e := range events {
			updates = system.Add(updates, e.Time, e.Offset, e)
		}
		for _, u := range system.Advance(updates, now) {
			take(u)
		}
		updates = updates[:0]
	}
}
