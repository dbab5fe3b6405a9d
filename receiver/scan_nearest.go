package receiver

import (
	"math"
	"slices"
)

// choice is the state of a Scanner that is to keep one channel.
type choice struct {
	wanted  bool
	station *station // nil until it is made
}

// KeepNearest makes the Scanner give the events of one channel only, as for a
// tuner that is too far off for a Receiver to pull in. Of the channels that decode
// within a second of the first to do so, it keeps the one nearest the centre. Call
// it before giving the Scanner any samples.
func (s *Scanner) KeepNearest() { s.choice.wanted = true }

// choose picks the channel once a good event is due, and lets go of all the others.
func (s *Scanner) choose(due []Event) {
	if !s.choice.wanted || s.choice.station != nil || !slices.ContainsFunc(due, isGood) {
		return
	}
	s.choice.station = nearest(s.stations, s.centre, math.Inf(1), func(st *station) float64 { return st.Offset })
	s.stations = stations{s.choice.station}
	s.waiting = slices.DeleteFunc(s.waiting, func(e Event) bool { return e.Offset != s.choice.station.Offset })
	s.listeners = slices.DeleteFunc(s.listeners, func(l *listener) bool { return l.station != s.choice.station })
}

// wants reports whether a carrier at offset is to be decoded.
func (s *Scanner) wants(offset float64) bool {
	return s.choice.station == nil || math.Abs(s.centre+offset-s.choice.station.Offset) < sameChannel
}
