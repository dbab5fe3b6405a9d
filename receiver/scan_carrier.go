package receiver

import (
	"cmp"
	"slices"
	"time"
)

// carrierGap is how long a carrier must be missing to have gone: over two sweeps,
// as a weak one is missed in one now and then.
const carrierGap = 150 * time.Millisecond

// A Carrier is a transmitter that comes on or goes off the air, whether it sends
// data, speech or nothing. Its Time is good to a tenth of a second.
type Carrier struct {
	Time   time.Duration
	Offset float64 // in Hz from the centre; that of speech may be a kilohertz out
	On     bool
}

// carriers turns what each sweep shows into changes, and holds them until the
// events of the same time come out.
type carriers struct {
	present []*transmitter // MaxChannels at most
	waiting []Carrier
	due     []Carrier
}

// transmitter is a carrier that has been seen lately.
type transmitter struct {
	offset      float64
	first, seen time.Duration // the start of its first sweep, and the end of its latest
	reported    bool
}

// see notes a signal in the sweep from one time to another. It takes a second sweep
// to show that it is not noise, and to place it well, as the first holds only a part.
func (c *carriers) see(offset float64, from, to time.Duration) {
	t := nearest(c.present, offset, sameChannel, func(t *transmitter) float64 { return t.offset })
	switch {
	case t == nil && len(c.present) < MaxChannels:
		c.present = append(c.present, &transmitter{offset: offset, first: from, seen: to})
	case t == nil:
	case !t.reported && t.seen < to:
		t.offset, t.seen, t.reported = offset, to, true
		c.waiting = append(c.waiting, Carrier{Time: t.first, Offset: offset, On: true})
	default:
		t.seen = to
	}
}

// expire ends the carriers that were last seen before a given time.
func (c *carriers) expire(before time.Duration) {
	c.present = slices.DeleteFunc(c.present, func(t *transmitter) bool {
		if t.seen < before && t.reported {
			c.waiting = append(c.waiting, Carrier{Time: t.seen, Offset: t.offset})
		}
		return t.seen < before
	})
}

// release makes due the changes from before a given time.
func (c *carriers) release(before time.Duration) {
	slices.SortStableFunc(c.waiting, func(a, b Carrier) int { return cmp.Compare(a.Time, b.Time) })
	n, _ := slices.BinarySearchFunc(c.waiting, before, func(c Carrier, t time.Duration) int { return cmp.Compare(c.Time, t) })
	c.due = append(c.due, c.waiting[:n]...)
	c.waiting = slices.Delete(c.waiting, 0, n)
}

func (c *carriers) forgetDue() { c.due = c.due[:0] }

// noteCarriers takes the signals of the sweep that has just ended.
func (s *Scanner) noteCarriers(latest *sweep) {
	from, to := s.timeOf(latest.first), s.now()
	for _, signal := range slices.Concat(latest.carriers, latest.tones) {
		s.carriers.see(s.centre+signal.Offset, from, to)
	}
	s.carriers.expire(to - carrierGap)
}
