package track

import (
	"cmp"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/mbe"
)

// staleRepeats is how long other channels may go on announcing a call that one has ended.
const staleRepeats = 1500 * time.Millisecond

// joined is a System's call. Each of its legs is a Tracker's call: the grant as one
// channel announces it, or one stretch of its voice.
type joined struct {
	Call
	legs []*call

	// These are set if it is Granted.
	announcer *channel // the first, or its site's control channel
	place     place
	grantedAt Time
	released  bool // the site has ended it, rather than ceased to repeat it

	voice    *channel      // where its voice was heard, or nil
	hungUp   bool          // a terminator was the last of its voice
	deadline time.Duration // when it ends, if it is idle
}

// idle reports whether j only waits for another talker. Some sites announce a call
// once, and then hold its channel between transmissions.
func (j *joined) idle() bool { return len(j.legs) == 0 }

func (j *joined) speaking() bool {
	return slices.ContainsFunc(j.legs, func(leg *call) bool { return !leg.Granted })
}

// follow takes a call of a channel's Tracker that has been renewed, and perhaps
// started or changed too.
func (s *System) follow(ch *channel, leg *call, changed bool) {
	j, stage := leg.joined, Changed
	if j == nil {
		if s.now < leg.ignored {
			return
		}
		if j = s.match(ch, leg); j == nil {
			if leg.Granted && s.defers(ch) {
				return
			}
			j, stage = s.start(leg), Started
		}
	}
	before := j.Call
	if leg.joined == nil {
		s.attach(j, ch, leg)
		changed = true
	}
	j.merge(leg, changed)
	s.tune(j)
	if stage == Started || j.differs(before) {
		s.emit(stage, j, mbe.Frame{})
	}
}

func (j *joined) differs(before Call) bool {
	before.Last = j.Last
	return before != j.Call
}

// defers reports whether ch's site has a control channel other than ch on the air. Voice
// channels repeat its grants a little late, so only the control channel starts calls.
func (s *System) defers(ch *channel) bool {
	control := ch.trunk.control()
	return control != nil && control != ch && s.now < after(control.last, s.Template.timeout())
}

func (s *System) start(leg *call) *joined {
	s.lastID++
	j := &joined{Call: Call{
		ID: s.lastID, Protocol: leg.Protocol, Kind: leg.Kind, Group: leg.Group, Name: leg.Name, Data: leg.Data,
		Start: leg.began, Last: leg.Last,
	}}
	s.calls = append(s.calls, j)
	return j
}

// attach makes leg one of j's, and ends the calls that cannot go on beside it.
func (s *System) attach(j *joined, ch *channel, leg *call) {
	leg.joined, j.legs = j, append(j.legs, leg)
	if leg.Granted {
		s.attachGrant(j, ch, leg)
		return
	}
	s.endCalls(func(other *joined) bool {
		return other != j && other.voice == ch && slotsAgree(other.Slot, leg.Slot) && !other.speaking()
	})
	// Voice that is found long after the grant does not show when the call began.
	if j.voice == nil && leg.began-j.Start < Time(s.Template.timeout()) {
		j.Start = leg.began
	}
	j.voice, j.hungUp = ch, false
	j.Heard, j.Offset = true, ch.offset
	if j.Granted && j.Protocol == leg.Protocol {
		enrol(ch, j.announcer.trunk)
	}
}

func (s *System) attachGrant(j *joined, ch *channel, leg *call) {
	j.released = false
	ch.grants = ch.grants || leg.opener == grant
	if j.Granted {
		enrol(ch, j.announcer.trunk)
		if ch.isControl() {
			j.announcer, j.Control = ch, ch.offset
		}
		return
	}
	if j.voice != nil && j.Protocol == leg.Protocol {
		enrol(j.voice, ch.trunk)
	}
	j.Protocol, j.Group, j.Name = leg.Protocol, leg.Group, leg.Name
	j.Granted, j.announcer, j.Control = true, ch, ch.offset
	j.place, j.grantedAt = leg.place, leg.Start
	s.endCalls(func(other *joined) bool {
		return other.idle() && !leg.Data && other.announcer.trunk == ch.trunk &&
			(other.place == leg.place || other.sameParties(leg.report()))
	})
	if j.voice == nil && (leg.opener == grant || s.now-ch.first > staleRepeats) {
		s.openTrial(ch, leg.place)
	}
}

// merge takes what a leg says of the call. The voice channel knows best.
func (j *joined) merge(leg *call, changed bool) {
	if !leg.Granted || !j.hungUp && !j.speaking() {
		j.Last = max(j.Last, leg.Last)
	}
	if !leg.Granted {
		j.Last = leg.Last
	}
	switch {
	case !changed:
	case !leg.Granted:
		j.addTalker(leg.report())
		j.Alias, j.Position = cmp.Or(leg.Alias, j.Alias), cmp.Or(leg.Position, j.Position)
		j.Encrypted, j.Slot = leg.Encrypted, cmp.Or(leg.Slot, j.Slot)
	case j.speaking():
		j.Emergency, j.Patch = j.Emergency || leg.Emergency, j.Patch || leg.Patch
	default:
		j.addTalker(leg.report())
	}
}

// tune brings j's channel up to date with what is known of its site and the carriers.
func (s *System) tune(j *joined) {
	if j.Granted {
		c := j.announcer.tune(j.place)
		if j.voice != nil {
			c.Slot = cmp.Or(c.Slot, j.Slot)
		}
		// A channel's frequency is not estimated again during a call.
		if c.Frequency == 0 && j.Heard {
			c.Frequency = j.Frequency
		}
		j.Channel = c
		s.tuneByCarrier(j)
	}
	if j.Frequency == 0 && j.voice != nil {
		j.Frequency = s.frequency(j.voice.position)
	}
}

// tuneByCarrier gives a granted call any frequency that has been learned for its
// channel. It is heard if its carrier is on, and there is no voice to wait for.
func (s *System) tuneByCarrier(j *joined) {
	byCarrier := !j.Heard && (j.Data || adapterOf(j.Protocol).analog)
	if j.Frequency != 0 && !byCarrier {
		return
	}
	p, located := s.locate(j.announcer, j.place)
	if !located {
		return
	}
	if j.Frequency == 0 {
		j.Frequency = s.frequency(p)
	}
	if c := s.carriers.at(p); byCarrier && c != nil && c.on {
		j.Heard, j.Offset = true, c.offset
	}
}

// detach takes the end of a Tracker's call.
func (s *System) detach(leg *call) {
	j := leg.joined
	if j == nil {
		return
	}
	leg.joined, j.legs = nil, without(j.legs, leg)
	timedOut := s.now >= leg.deadline
	switch {
	case !leg.Granted:
		j.hungUp, j.deadline = !timedOut, leg.deadline
	case !timedOut:
		j.released = true
		s.dropGrants(j)
	}
	if j.idle() && (!j.Granted || j.released || j.deadline <= s.now) {
		s.endCalls(func(other *joined) bool { return other == j })
	}
}

// dropGrants parts j from the channels that still announce it.
func (s *System) dropGrants(j *joined) {
	j.legs = slices.DeleteFunc(j.legs, func(leg *call) bool {
		if leg.Granted {
			leg.joined, leg.ignored = nil, after(s.now, staleRepeats)
		}
		return leg.Granted
	})
}

func (s *System) endCalls(over func(*joined) bool) {
	s.calls = slices.DeleteFunc(s.calls, func(j *joined) bool {
		if !over(j) {
			return false
		}
		s.dropGrants(j)
		for _, leg := range j.legs {
			leg.joined = nil
		}
		s.emit(Ended, j, mbe.Frame{})
		return true
	})
}
