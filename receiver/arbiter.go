package receiver

import (
	"slices"
	"time"
)

const (
	// maxDoubt is how long an unchecked or damaged block waits for a good one of
	// its air interface. DMR voice proves itself three times a second.
	maxDoubt = 3 * time.Second

	// maxDoubtful bounds the events that wait.
	maxDoubtful = 512
)

// arbiter decides which air interface is in use: the last to pass a check. What
// another reports is held until that one passes a check too.
type arbiter struct {
	current  *airInterface // nil until one is named or heard
	doubtful []Event
}

// newArbiter returns an arbiter that starts by believing the protocol that c names.
func newArbiter(c Config) arbiter {
	if airs := c.Protocol.row().airs; len(airs) > 0 {
		return arbiter{current: airs[0]}
	}
	return arbiter{}
}

// pass appends to dst those of fresh that are believed, and any that they prove.
func (a *arbiter) pass(dst, fresh []Event) []Event {
	for _, e := range fresh {
		if e.Check.Good() {
			dst = a.believe(dst, e.air, e.Time)
		}
		if e.air == a.current {
			dst = append(dst, e)
			continue
		}
		if len(a.doubtful) == maxDoubtful {
			a.doubtful = slices.Delete(a.doubtful, 0, maxDoubtful/2)
		}
		a.doubtful = append(a.doubtful, e)
	}
	return dst
}

// believe makes air the one in use as of time now.
func (a *arbiter) believe(dst []Event, air *airInterface, now time.Duration) []Event {
	for _, e := range a.doubtful {
		if e.air == air && e.Time >= now-maxDoubt {
			dst = append(dst, e)
		}
	}
	a.current, a.doubtful = air, slices.Delete(a.doubtful, 0, len(a.doubtful))
	return dst
}

// settled returns t, or the time of a held event that a good one after t may yet prove.
func (a *arbiter) settled(t time.Duration) time.Duration {
	earliest := t
	for _, e := range a.doubtful {
		if e.Time >= t-maxDoubt {
			earliest = min(earliest, e.Time)
		}
	}
	return earliest
}
