package site

import (
	"encoding/binary"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/mbe"
)

const (
	// superframes is a number of vocoder frames that fills whole superframes in every protocol.
	superframes = 36

	// A listener takes a group that is back on its channel within this time for the same call.
	rest = 5 * time.Second
)

// Call is a conversation that a site carries.
type Call struct {
	Serial    int // counts the site's calls from 1
	Group     uint32
	Encrypted bool
	Emergency bool
	Turns     []Turn

	Channel int     // as the protocol numbers it
	Slot    int     // from 1, or 0 if the channel has none
	Offset  float64 // from the Kind's Centre

	// The channel is the call's from its grant at Start until End.
	Start, End time.Duration

	lane    *lane
	granted int // turns announced so far
}

// Turn is one radio's transmission.
type Turn struct {
	Source uint32
	Start  time.Duration
	Frames int
}

// Frame returns the vocoder bits of the call's nth frame, which no other frame has.
func (c *Call) Frame(n int) (b mbe.Bits) {
	binary.BigEndian.PutUint16(b[:], uint16(c.Serial))
	binary.BigEndian.PutUint32(b[2:], uint32(n))
	return b
}

// plan starts the calls that are due by now.
func (s *Site) plan(now time.Duration) {
	for s.nextCall <= now {
		s.calls = slices.DeleteFunc(s.calls, func(c *Call) bool { return c.End+rest <= s.nextCall })
		s.startCall(s.nextCall)
		s.nextCall += s.between(400*time.Millisecond, 2*time.Second)
	}
}

// startCall gives a channel to a group, unless none is free or the group is busy.
func (s *Site) startCall(now time.Duration) {
	const guard = 400 * time.Millisecond // for the channel to fall silent
	which := s.random.IntN(len(talkgroups))
	c := &Call{Group: talkgroups[which].id, Encrypted: talkgroups[which].encrypted, Emergency: s.random.IntN(12) == 0, Start: now}
	if s.kind.group != nil {
		c.Group = s.kind.group(c.Group)
	}
	free := s.voiceLanes()
	for _, other := range s.calls {
		busy := now < other.End+guard
		if busy && other.Group == c.Group {
			return
		}
		free = slices.DeleteFunc(free, func(l *lane) bool { return l == other.lane && (busy || other.Group == c.Group) })
	}
	if len(free) == 0 {
		return
	}
	s.serial++
	c.Serial, c.lane = s.serial, free[s.random.IntN(len(free))]
	c.Channel, c.Slot, c.Offset = c.lane.number, c.lane.slot, c.lane.Offset

	c.End = now + s.between(100*time.Millisecond, 300*time.Millisecond)
	firstRadio := s.random.IntN(30)
	for i := range 1 + s.random.IntN(3) {
		turn := Turn{Source: radio(which, firstRadio+i), Start: c.End, Frames: superframes * (1 + s.random.IntN(4))}
		c.Turns = append(c.Turns, turn)
		c.End += time.Duration(turn.Frames)*mbe.FrameTime + s.between(800*time.Millisecond, 1500*time.Millisecond)
	}
	s.calls, c.lane.calls = append(s.calls, c), append(c.lane.calls, c)
	if s.Granted != nil {
		s.Granted(*c)
	}
}

// radio returns the ID of the nth radio of one of the talkgroups.
func radio(which, n int) uint32 { return uint32(10_000 + 100*which + n) }

func (s *Site) voiceLanes() (lanes []*lane) {
	for _, t := range s.Transmitters {
		for _, l := range t.lanes {
			if !l.control {
				lanes = append(lanes, l)
			}
		}
	}
	return lanes
}

// active returns the calls that hold a channel at a given time.
func (s *Site) active(now time.Duration) []*Call {
	return slices.DeleteFunc(slices.Clone(s.calls), func(c *Call) bool { return now < c.Start || now >= c.End })
}
