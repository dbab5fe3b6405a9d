package track

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/mbe"
)

const (
	// sameChannel is how near, in Hz, two measurements of one channel lie. It is
	// just under half of the narrowest spacing.
	sameChannel = 3000

	// maxChannels is twice what a Scanner decodes at once. Beyond it the channel
	// that has been silent longest is forgotten.
	maxChannels = 1024
)

// System follows any number of channels, of any systems and protocols, and gives one
// stream of calls. It joins each grant to the voice heard on its frequency and slot,
// and learns the frequencies that a site does not announce.
//
// The zero value is ready to use. It must not be copied once in use, and is not safe
// for concurrent use. Like a [Tracker] it runs on stream time, with bounded state.
type System struct {
	// Template holds the settings of every channel's Tracker. Set them before the first event.
	Template Tracker

	// Centre is the frequency in Hz that the receiver was tuned to, or 0 if it is not
	// known. Change it when the receiver is retuned.
	Centre float64

	now     time.Duration // the latest time given, on which everything ages
	at      Time          // of the event or timeout in hand
	updates []Update      // the caller's slice, during a call

	channels []*channel
	calls    []*joined // in order of ID
	lastID   int64
	tuner    tuner
	carriers carriers
	trials   []trial // in order of time
}

// A position is where a signal lies by the receiver's own reckoning, in Hz: Centre
// plus its offset. It outlasts a change of Centre.
type position float64

func (p position) near(other position) bool { return math.Abs(float64(p-other)) < sameChannel }

// channel is a frequency that has given events.
type channel struct {
	system   *System
	tracker  Tracker
	trunk    *trunk
	position position
	offset   float64 // as last given

	first, last time.Duration // when it was heard
	grants      bool          // it has granted a call, and not only repeated one
	role        role
}

// Add takes the next event, which began at the stream time given, on the channel
// offset Hz from the centre. It appends the updates that the event and the passing
// of time bring. Offsets less than 3 kHz apart are one channel.
func (s *System) Add(dst []Update, at time.Duration, offset float64, e Event) []Update {
	s.updates, s.at = s.Advance(dst, at), Time(at)
	if ch := s.open(offset); ch != nil {
		ch.offset, ch.last = offset, s.now
		ch.tracker.Advance(nil, s.now)
		ch.tracker.Add(nil, at, e)
		s.calibrate(ch)
	}
	return s.takeUpdates()
}

// Advance lets stream time pass with no event, and appends the updates that it
// brings. A time before the latest one given does nothing.
func (s *System) Advance(dst []Update, now time.Duration) []Update {
	now = min(now, never-1)
	if now <= s.now {
		return dst
	}
	s.updates = dst
	for due := s.due(); due <= now; due = s.due() {
		s.now = max(s.now, due)
		s.at = Time(s.now)
		s.switchCarriers(s.now)
		s.closeTrials()
		for _, ch := range s.channels {
			ch.tracker.Advance(nil, s.now)
		}
		s.endCalls(func(j *joined) bool { return j.idle() && j.deadline <= s.now })
	}
	s.now = now
	return s.takeUpdates()
}

// due returns the time of the next thing to happen without an event, or never.
func (s *System) due() time.Duration {
	due := s.carriers.due()
	if len(s.trials) > 0 {
		due = min(due, s.trials[0].closes)
	}
	for _, ch := range s.channels {
		due = min(due, ch.tracker.due())
	}
	for _, j := range s.calls {
		if j.idle() {
			due = min(due, j.deadline)
		}
	}
	return due
}

// Flush ends the stream, and appends the end of every call. What was learned stays.
func (s *System) Flush(dst []Update) []Update {
	s.updates, s.at = dst, Time(s.now)
	s.switchCarriers(s.now)
	for _, ch := range s.channels {
		ch.tracker.releaseVoice(func(*heldVoice) bool { return true })
	}
	s.endCalls(func(*joined) bool { return true })
	for _, ch := range s.channels {
		ch.tracker.Flush(nil)
	}
	return s.takeUpdates()
}

// Reset starts a new stream at time 0, and keeps only the exported fields.
func (s *System) Reset() { *s = System{Template: s.Template.settings(), Centre: s.Centre} }

// Calls returns the calls under way, oldest first.
func (s *System) Calls() []Call {
	calls := make([]Call, len(s.calls))
	for i, j := range s.calls {
		calls[i] = j.Call
	}
	return calls
}

// Tracker returns the Tracker of the channel at an offset, to be asked for its site,
// patches and affiliations, or nil if it has given no event. Do not feed it.
func (s *System) Tracker(offset float64) *Tracker {
	ch := s.channelAt(s.position(offset))
	if ch == nil {
		return nil
	}
	ch.tracker.site.expire(s.now)
	return &ch.tracker
}

func (s *System) position(offset float64) position { return position(s.Centre + offset) }

// channelAt returns the channel nearest to p, if any is near.
func (s *System) channelAt(p position) (nearest *channel) {
	least := float64(sameChannel)
	for _, ch := range s.channels {
		if distance := math.Abs(float64(ch.position - p)); distance < least {
			nearest, least = ch, distance
		}
	}
	return nearest
}

// open returns the channel at an offset, a new one if need be, or nil if the offset is no number.
func (s *System) open(offset float64) *channel {
	p := s.position(offset)
	if ch := s.channelAt(p); ch != nil || !p.near(p) {
		return ch
	}
	if len(s.channels) == maxChannels {
		stalest := slices.MinFunc(s.channels, func(a, b *channel) int { return cmp.Compare(a.last, b.last) })
		stalest.tracker.Flush(nil)
		stalest.leaveSite()
		s.channels = without(s.channels, stalest)
	}
	ch := &channel{system: s, tracker: s.Template.settings(), position: p, first: s.now}
	ch.tracker.channel = ch
	ch.moveTo(new(trunk))
	s.channels = append(s.channels, ch)
	return ch
}

func (s *System) emit(stage Stage, j *joined, f mbe.Frame) {
	s.updates = append(s.updates, Update{Time: s.at, Stage: stage, Call: j.Call, Frame: f})
}

func (s *System) takeUpdates() []Update {
	updates := s.updates
	s.updates = nil
	return updates
}

func without[T comparable](list []T, unwanted T) []T {
	return slices.DeleteFunc(list, func(each T) bool { return each == unwanted })
}
