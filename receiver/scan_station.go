package receiver

import (
	"cmp"
	"math"
	"slices"
	"time"
)

// sameFrame is how far two Receivers may differ over the time of one frame. The
// shortest frames are ten times as long.
const sameFrame = 2 * time.Millisecond

// Channel is a frequency on which a Scanner has decoded a good message.
type Channel struct {
	// Offset is its distance in Hz from the centre, as first measured. Every Event
	// of the channel has this same value.
	Offset float64

	// Protocol and Heard are the protocol and the time of its latest good message.
	Protocol Protocol
	Heard    time.Duration

	// Quality is as of the last time that the signal was locked, and zero if it was
	// too brief to measure. Its Offset counts from the channel's.
	Quality Quality
}

// Channels returns every channel heard so far, from the lowest frequency up.
func (s *Scanner) Channels() []Channel {
	channels := make([]Channel, len(s.stations))
	for i, st := range s.stations {
		channels[i] = st.Channel
	}
	slices.SortFunc(channels, func(a, b Channel) int { return cmp.Compare(a.Offset, b.Offset) })
	return channels
}

// A station is a Channel, which outlives its listeners. For a while two of them
// may hear it, if a carrier drifts or a neighbour's Receiver pulls it in.
type station struct {
	Channel
	reporter float64       // where the listener that gave the latest event is tuned
	latest   time.Duration // the time of that event
}

// stations lie at least sameChannel apart, which bounds their number.
type stations []*station

// report appends those of l's events that no other listener has given.
func (all *stations) report(dst []Event, l *listener) []Event {
	st := all.of(l)
	if st == nil {
		return dst
	}
	for _, e := range l.events {
		e.Time, e.Offset, e.scanned = e.Time+l.origin, st.Offset, true
		if st.reporter != l.tuned && e.Time < st.latest+sameFrame {
			continue
		}
		st.reporter, st.latest = l.tuned, max(st.latest, e.Time)
		if isGood(e) {
			st.Protocol, st.Heard = e.Protocol, e.Time
		}
		dst = append(dst, e)
	}
	if st.reporter == l.tuned && l.quality.Locked {
		st.Quality = l.quality
		st.Quality.Offset += l.centre + l.tuned - st.Offset
	}
	return dst
}

// of returns the station that l hears. It takes a good message to found a new
// one; without that the result is nil.
func (all *stations) of(l *listener) *station {
	frequency, reach := l.frequency()
	frequency += l.centre
	if l.station != nil && math.Abs(l.station.Offset-frequency) < sameChannel {
		return l.station
	}
	l.station = nearest(*all, frequency, reach, func(st *station) float64 { return st.Offset })
	if l.station == nil && slices.ContainsFunc(l.events, isGood) {
		l.station = &station{Channel: Channel{Offset: math.Round(frequency)}, reporter: l.tuned}
		*all = append(*all, l.station)
	}
	return l.station
}
