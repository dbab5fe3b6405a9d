package track

import (
	"cmp"
	"math"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/event"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
)

// Event is a receiver.Event, or a pointer to the Event of a codec, such as *p25.Event.
type Event interface {
	Raw() []string
}

// DefaultTimeout is how long a call lasts after it was last heard of. A control
// channel repeats each call about once a second, and does not announce its end.
const DefaultTimeout = 3 * time.Second

// never is later than any stream time.
const never = time.Duration(math.MaxInt64)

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
	// Bands gives a P25 site's frequencies, for the identifiers that it does not announce.
	Bands []p25.Band
	// BandPlan gives a Motorola system's frequencies. The zero value gives way to the
	// plan that the site announces, and is rebanded 800 MHz until then.
	BandPlan motorola.BandPlan
	// FixBandPlan makes even the zero BandPlan override the site.
	FixBandPlan bool
	// FleetMap takes apart the addresses in a Motorola system's Type I blocks.
	FleetMap motorola.FleetMap
	// Timeout, if positive, replaces DefaultTimeout.
	Timeout time.Duration
	// Frames asks for a Voiced update for each of a call's vocoder frames, in order.
	// Those heard before the call was named follow its start.
	Frames bool

	now     time.Duration // the latest time given, on which everything ages
	at      Time          // of the event in hand, which may have been delayed
	updates []Update      // the caller's slice, during a call
	calls   []*call       // in order of ID
	lastID  int64
	site    siteState
	channel *channel // in a System, which then takes the updates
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
	now = min(now, never-1)
	if now <= t.now {
		return dst
	}
	t.updates = dst
	for due := t.due(); due <= now; due = t.due() {
		t.now, t.at = due, Time(due)
		t.releaseVoice(func(h *heldVoice) bool { return h.deadline == due })
		t.endCalls(func(c *call) bool { return c.deadline == due })
	}
	t.now = now
	t.site.expire(now)
	return t.takeUpdates()
}

// due returns the time of the next timeout, or never.
func (t *Tracker) due() time.Duration {
	due := never
	for _, c := range t.calls {
		due = min(due, c.deadline)
	}
	for i := range t.site.held {
		if h := &t.site.held[i]; h.count > 0 {
			due = min(due, h.deadline)
		}
	}
	return due
}

// after returns the time at which d will have passed.
func after(now, d time.Duration) time.Duration { return now + min(d, never-1-now) }

func (t *Tracker) timeout() time.Duration { return cmp.Or(max(t.Timeout, 0), DefaultTimeout) }

// Flush ends the stream, and appends the end of every call. The other snapshots stay.
func (t *Tracker) Flush(dst []Update) []Update {
	t.updates, t.at = dst, Time(t.now)
	t.releaseVoice(func(*heldVoice) bool { return true })
	t.endCalls(func(*call) bool { return true })
	return t.takeUpdates()
}

// Reset starts a new stream at time 0, and keeps only the exported fields.
func (t *Tracker) Reset() {
	*t = t.settings()
}

// settings returns a new Tracker with t's exported fields.
func (t *Tracker) settings() Tracker {
	return Tracker{
		Talkgroups: t.Talkgroups, Channels: t.Channels, Bands: t.Bands, BandPlan: t.BandPlan, FixBandPlan: t.FixBandPlan,
		FleetMap: t.FleetMap, Timeout: t.Timeout, Frames: t.Frames,
	}
}

func (t *Tracker) takeUpdates() []Update {
	updates := t.updates
	t.updates = nil
	return updates
}
