package track

import (
	"cmp"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// maxCalls is several times what the largest site carries. Beyond it the call
// that has been silent longest ends.
const maxCalls = 256

// origin is the sort of message that tells of a call.
type origin uint8

const (
	// A grant gives a channel to a call, so whatever had the channel is over.
	grant origin = iota
	// An update repeats a grant. Patched groups may share a channel, so it ends nothing.
	update
	// voice is the call's own signalling, on the channel being received.
	voice
)

// report is what one message says of a call.
type report struct {
	origin origin
	place  place // with voice, only the slot, if it is known
	stream int   // with voice, tells apart slots whose numbers are not known

	kind                  Kind
	group, target, source uint32

	emergency, encrypted, digital, patch, data bool
}

// call is a Call under way.
type call struct {
	Call
	place    place
	here     bool // it is being heard on the channel being received
	stream   int
	deadline time.Duration
}

// Calls returns the calls under way, oldest first.
func (t *Tracker) Calls() []Call {
	calls := make([]Call, len(t.calls))
	for i := range t.calls {
		calls[i] = t.calls[i].Call
	}
	return calls
}

// sameParties reports whether r is for the group, or one of the radios, of c.
func (c *call) sameParties(r *report) bool {
	switch {
	case c.Kind != r.kind || c.Data != r.data || c.Group != r.group:
		return false
	case c.Kind == GroupCall || c.Kind == AllCall || c.Target == r.target && c.Source == r.source:
		return true
	}
	// The radios take turns as source, and an update may name either alone.
	in := func(unit uint32) bool { return unit != 0 && (unit == c.Target || unit == c.Source) }
	if c.Target != 0 && c.Source != 0 && r.target != 0 && r.source != 0 {
		return in(r.target) && in(r.source)
	}
	return in(r.target) || in(r.source)
}

// occupies reports whether c is known to be on the channel and slot of r.
func (c *call) occupies(r *report) bool {
	if r.origin == voice {
		return c.here && c.stream == r.stream
	}
	return c.Granted && c.place == r.place
}

// mayOccupy reports whether c, known only in another way, could be where r is.
func (c *call) mayOccupy(r *report) bool {
	if r.origin == voice && c.here { // a guessed slot may have been put right
		return c.place.slot == 0 && r.place.slot != 0 && c.Source == r.source
	}
	slotsAgree := c.place.slot == r.place.slot || c.place.slot == 0 || r.place.slot == 0
	return slotsAgree && (r.origin == voice || !c.Granted)
}

// displacedBy reports whether c cannot go on once the new call r has begun. Data
// calls share their channels.
func (c *call) displacedBy(r *report) bool {
	moved := r.origin == grant && c.Granted && c.sameParties(r)
	return r.origin != update && !r.data && !c.Data && (c.occupies(r) || moved)
}

// note starts the call that r tells of, or merges r into it.
func (t *Tracker) note(r report) {
	c := t.find(func(c *call) bool { return c.occupies(&r) && c.sameParties(&r) })
	if c == nil {
		c = t.find(func(c *call) bool { return c.mayOccupy(&r) && c.sameParties(&r) })
		id := int64(0)
		if c != nil {
			id = c.ID
		}
		t.endCalls(func(c *call) bool { return c.ID != id && c.displacedBy(&r) })
		c = t.find(func(c *call) bool { return c.ID == id })
	}
	if c != nil {
		t.change(c, func() { t.merge(c, &r) })
		return
	}
	if len(t.calls) == maxCalls {
		stalest := t.stalest().ID
		t.endCalls(func(c *call) bool { return c.ID == stalest })
	}
	t.lastID++
	t.calls = append(t.calls, call{Call: Call{
		ID: t.lastID, Protocol: t.site.protocol, Kind: r.kind, Group: r.group, Data: r.data, Start: t.at, Last: t.at,
	}})
	c = &t.calls[len(t.calls)-1]
	if r.kind == GroupCall || r.group != 0 {
		c.Name = textfile.Printable(t.Talkgroups[r.group].Name)
	}
	t.merge(c, &r)
	t.renew(c)
	t.updates = append(t.updates, Update{t.at, Started, c.Call})
}

func (t *Tracker) merge(c *call, r *report) {
	if r.source != 0 && c.Source != 0 && r.source != c.Source {
		c.Alias, c.Emergency, c.Encrypted, c.Digital, c.Patch = "", false, false, false, false
	}
	if r.source != 0 || c.Target == 0 {
		c.Target, c.Source = cmp.Or(r.target, c.Target), cmp.Or(r.source, c.Source)
	}
	c.Emergency = c.Emergency || r.emergency
	c.Encrypted = c.Encrypted || r.encrypted
	c.Digital = c.Digital || r.digital
	c.Patch = c.Patch || r.patch || c.Kind == GroupCall && t.site.patches.get(c.Group) != nil

	if r.origin != voice {
		c.Granted, c.place = true, r.place
	} else if c.here, c.stream = true, r.stream; !c.Granted {
		c.place.slot = cmp.Or(r.place.slot, c.place.slot)
	}
	if c.Channel = (Channel{Slot: c.place.slot}); c.Granted {
		c.Channel = t.tune(c.place)
	}
}

// change renews c, and reports what edit does to it, if anything.
func (t *Tracker) change(c *call, edit func()) {
	t.renew(c)
	before := c.Call
	if edit(); c.Call != before {
		t.updates = append(t.updates, Update{t.at, Changed, c.Call})
	}
}

func (t *Tracker) renew(c *call) {
	c.Last, c.deadline = max(c.Last, t.at), t.now+cmp.Or(max(t.Timeout, 0), DefaultTimeout)
}

// hear renews the call being heard on a stream, if there is one, and lets edit change it.
func (t *Tracker) hear(stream int, edit func(*Call)) {
	if c := t.find(func(c *call) bool { return c.here && c.stream == stream }); c != nil {
		t.change(c, func() { edit(&c.Call) })
	}
}

// unchanged is the edit for a message that only shows that a call goes on.
func unchanged(*Call) {}

// hangUp takes a terminator. A granted call lasts while the site holds its channel.
func (t *Tracker) hangUp(stream int) {
	t.hear(stream, unchanged)
	t.endCalls(func(c *call) bool {
		over := c.here && c.stream == stream
		c.here = c.here && !over
		return over && !c.Granted
	})
}

func (t *Tracker) find(matches func(*call) bool) *call {
	for i := range t.calls {
		if matches(&t.calls[i]) {
			return &t.calls[i]
		}
	}
	return nil
}

func (t *Tracker) endCalls(over func(*call) bool) {
	for i := 0; i < len(t.calls); {
		if c := &t.calls[i]; over(c) {
			t.updates = append(t.updates, Update{t.at, Ended, c.Call})
			t.calls = slices.Delete(t.calls, i, i+1)
		} else {
			i++
		}
	}
}

// stalest returns the call that will time out first, of at least one.
func (t *Tracker) stalest() *call {
	first := &t.calls[0]
	for i := range t.calls {
		if t.calls[i].deadline < first.deadline {
			first = &t.calls[i]
		}
	}
	return first
}

func (t *Tracker) expireCalls() {
	for len(t.calls) > 0 {
		deadline := t.stalest().deadline
		if deadline > t.now {
			return
		}
		t.at = Time(deadline)
		t.endCalls(func(c *call) bool { return c.deadline == deadline })
	}
}
