package receiver

import (
	"cmp"
	"slices"
	"time"
)

// carrierGap is how long a carrier must be missing to have gone: over two sweeps,
// as a weak one is missed in one now and then.
const carrierGap = 150 * time.Millisecond

// A Carrier is a transmitter that comes on or goes off the air, whether or not it
// can be decoded. Its Time is good to a tenth of a second.
type Carrier struct {
	Time   time.Duration
	Offset float64 // in Hz from the centre, to within a few hundred
	On     bool
}

// carriers holds changes of carrier until the events of the same time come out.
type carriers struct {
	waiting []Carrier
	due     []Carrier
}

// note records that l's carrier is on or off as of now, if that is news.
func (c *carriers) note(l *listener, on bool) {
	if on == l.keyed {
		return
	}
	change := Carrier{Time: l.seen, Offset: l.centre + l.carrier, On: on}
	if on { // it was seen at the end of the sweep in which it began
		change.Time = max(0, l.seen-seconds(sweepTime))
	}
	l.keyed = on
	c.waiting = append(c.waiting, change)
}

// release makes due the changes from before a given time.
func (c *carriers) release(before time.Duration) {
	slices.SortStableFunc(c.waiting, func(a, b Carrier) int { return cmp.Compare(a.Time, b.Time) })
	n, _ := slices.BinarySearchFunc(c.waiting, before, func(c Carrier, t time.Duration) int { return cmp.Compare(c.Time, t) })
	c.due = append(c.due, c.waiting[:n]...)
	c.waiting = slices.Delete(c.waiting, 0, n)
}

func (c *carriers) forgetDue() { c.due = c.due[:0] }
