package receiver

import (
	"slices"
	"time"
)

const (
	// maxDoubt is how long an unchecked or damaged block waits for a good one of
	// its protocol. DMR voice proves itself three times a second.
	maxDoubt = 3 * time.Second

	// maxDoubtful bounds the events that wait.
	maxDoubtful = 512
)

// arbiter decides which protocol is on the air: the last to pass a check. What
// another reports is held until that one passes a check too.
type arbiter struct {
	current  Protocol
	doubtful []Event
}

// pass appends to dst those of fresh that are believed, and any that they prove.
func (a *arbiter) pass(dst, fresh []Event) []Event {
	for _, e := range fresh {
		if e.Check.Good() {
			dst = a.believe(dst, e.Protocol, e.Time)
		}
		if e.Protocol == a.current {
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

// believe makes p the protocol as of time now.
func (a *arbiter) believe(dst []Event, p Protocol, now time.Duration) []Event {
	for _, e := range a.doubtful {
		if e.Protocol == p && e.Time >= now-maxDoubt {
			dst = append(dst, e)
		}
	}
	a.current, a.doubtful = p, slices.Delete(a.doubtful, 0, len(a.doubtful))
	return dst
}
