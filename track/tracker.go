package track

import (
	"time"

	"github.com/trunkcodec/trunkcodec/internal/event"
	"github.com/trunkcodec/trunkcodec/motorola"
)

// Event is a receiver.Event, or a pointer to the Event of a codec, such as *p25.Event.
type Event interface {
	Raw() []string
}

// DefaultTimeout is how long a call lasts after it was last heard of. A control
// channel repeats each call about once a second, and does not announce its end.
const DefaultTimeout = 3 * time.Second

// Tracker follows the calls and the site of one channel. The zero value is ready
// to use. It must not be copied once in use, and is not safe for concurrent use,
// but the snapshots that it returns share nothing with it.
//
// When the protocol or the site's identity changes, its calls end and all that
// was known of the old site is forgotten.
type Tracker struct {
	// Talkgroups gives calls their names.
	Talkgroups Talkgroups
	// Channels gives frequencies, and overrides those that the site announces.
	Channels ChannelMap
	// BandPlan gives a Motorola system's frequencies; by default, rebanded 800 MHz.
	BandPlan motorola.BandPlan
	// FleetMap takes apart the addresses in a Motorola system's Type I blocks.
	FleetMap motorola.FleetMap
	// Timeout, if positive, replaces DefaultTimeout.
	Timeout time.Duration

	now     time.Duration // the latest time given, on which everything ages
	at      Time          // of the event in hand, which may have been delayed
	updates []Update      // the caller's slice, during a call
	calls   []call        // in order of ID
	lastID  int64
	site    siteState
}

// Add takes the next event, which began at the stream time given, and appends the
// updates that it and the passing of time bring. Damaged events only pass time.
func (t *Tracker) Add(dst []Update, at time.Duration, e Event) []Update {
	t.updates, t.at = t.Advance(dst, at), Time(at)
	e = event.Unwrap(e)
	for _, a := range adapters {
		a.add(t, e)
	}
	return t.takeUpdates()
}

// Advance lets stream time pass with no event, and appends the ends of the calls
// that time out. A time before the latest one given does nothing.
func (t *Tracker) Advance(dst []Update, now time.Duration) []Update {
	if now <= t.now {
		return dst
	}
	t.updates, t.now = dst, now
	t.expireCalls()
	t.site.expire(now)
	return t.takeUpdates()
}

// Flush ends the stream, and appends the end of every call. The other snapshots stay.
func (t *Tracker) Flush(dst []Update) []Update {
	t.updates, t.at = dst, Time(t.now)
	t.endCalls(func(*call) bool { return true })
	return t.takeUpdates()
}

// Reset starts a new stream at time 0, and keeps only the exported fields.
func (t *Tracker) Reset() {
	*t = Tracker{Talkgroups: t.Talkgroups, Channels: t.Channels, BandPlan: t.BandPlan, FleetMap: t.FleetMap, Timeout: t.Timeout}
}

func (t *Tracker) takeUpdates() []Update {
	updates := t.updates
	t.updates = nil
	return updates
}
