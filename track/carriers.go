package track

import (
	"cmp"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/mbe"
)

const (
	maxCarriers = 1024
	maxWaiting  = 4096
)

// carriers is the signals on the air, whether or not they can be decoded.
type carriers struct {
	known   []carrier
	waiting []carrier // changes that the System's time has not reached, in order
}

type carrier struct {
	position position
	offset   float64
	on       bool
	since    time.Duration // when it last came on; for a change, its time
}

// Carrier notes that a carrier came on or went off, offset Hz from the centre. It takes
// effect when Add or Advance reaches its time, so it may be given ahead of the events.
// Carriers show where analog calls are; a System works without them for the rest.
func (s *System) Carrier(at time.Duration, offset float64, on bool) {
	change := carrier{position: s.position(offset), offset: offset, on: on, since: at}
	waiting := s.carriers.waiting
	if !change.position.near(change.position) || len(waiting) == maxWaiting {
		return
	}
	i := len(waiting)
	for i > 0 && waiting[i-1].since > at {
		i--
	}
	s.carriers.waiting = slices.Insert(waiting, i, change)
}

func (c *carriers) due() time.Duration {
	if len(c.waiting) == 0 {
		return never
	}
	return c.waiting[0].since
}

// at returns the carrier at p, or nil.
func (c *carriers) at(p position) *carrier {
	if i := slices.IndexFunc(c.known, func(k carrier) bool { return k.position.near(p) }); i >= 0 {
		return &c.known[i]
	}
	return nil
}

// switchCarriers makes the changes that are due.
func (s *System) switchCarriers(now time.Duration) {
	c := &s.carriers
	for c.due() <= now {
		change := c.waiting[0]
		c.waiting = slices.Delete(c.waiting, 0, 1)
		switch known := c.at(change.position); {
		case known != nil && change.on:
			*known = change
		case known != nil:
			known.on = false
		case change.on:
			if len(c.known) == maxCarriers {
				c.known = without(c.known, slices.MinFunc(c.known, func(a, b carrier) int { return cmp.Compare(a.since, b.since) }))
			}
			c.known = append(c.known, change)
		}
		if change.on {
			s.retune()
		}
	}
}

// retune reports the calls that a new carrier, or a channel newly named, has changed.
func (s *System) retune() {
	for _, j := range s.calls {
		before := j.Call
		s.tune(j)
		if j.differs(before) {
			s.emit(Changed, j, mbe.Frame{})
		}
	}
}
