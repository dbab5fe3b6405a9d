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
	// An update repeats a grant. Patched groups may share a channel, so it ends no other's call.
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

	opener origin // of the message that started it
	began  Time   // Start, or the time of a vocoder frame heard before then
	spoke  Time   // when it was last named by, or given, its own voice

	// In a System a call is either granted or heard, and is one leg of a joined call.
	joined  *joined
	ignored time.Duration // until then it is taken for a stale repeat of a call that has ended
}

// Calls returns the calls under way, oldest first.
func (t *Tracker) Calls() []Call {
	calls := make([]Call, len(t.calls))
	for i, c := range t.calls {
		calls[i] = c.Call
	}
	return calls
}

// sameParties reports whether r is for the group, or one of the radios, of c.
func (c *Call) sameParties(r *report) bool {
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
func (t *Tracker) mayOccupy(c *call, r *report) bool {
	if r.origin == voice && c.here { // a guessed slot may have been put right
		return c.place.slot == 0 && r.place.slot != 0 && c.Source == r.source
	}
	// A System knows where its channels are, and joins grants to voice itself.
	return t.channel == nil && slotsAgree(c.place.slot, r.place.slot) && (r.origin == voice || !c.Granted)
}

func slotsAgree(a, b int) bool { return a == b || a == 0 || b == 0 }

// displacedBy reports whether c cannot go on once the new call r has begun. Data
// calls share their channels.
func (c *call) displacedBy(r *report) bool {
	if r.data || c.Data {
		return false
	}
	moved := r.origin != voice && c.Granted && c.sameParties(r)
	if r.origin == update { // group 0 stands for any call that a list does not name
		return moved && (r.kind != GroupCall || r.group != 0)
	}
	return moved || c.occupies(r)
}

// note starts the call that r tells of, or merges r into it.
func (t *Tracker) note(r report) {
	c := t.find(func(c *call) bool { return c.occupies(&r) && c.sameParties(&r) })
	if c == nil {
		c = t.find(func(c *call) bool { return t.mayOccupy(c, &r) && c.sameParties(&r) })
		t.endCalls(func(other *call) bool { return other != c && other.displacedBy(&r) })
	}
	if c == nil {
		c = t.start(&r)
	} else {
		t.change(c, func() { t.merge(c, &r) })
	}
	if r.origin == voice {
		t.deliverHeld(c)
	}
}

func (t *Tracker) start(r *report) *call {
	if len(t.calls) == maxCalls {
		stalest := slices.MinFunc(t.calls, func(a, b *call) int { return cmp.Compare(a.deadline, b.deadline) })
		t.endCalls(func(c *call) bool { return c == stalest })
	}
	t.lastID++
	c := &call{opener: r.origin, began: t.at, Call: Call{
		ID: t.lastID, Protocol: t.site.protocol, Kind: r.kind, Group: r.group, Data: r.data, Start: t.at, Last: t.at,
	}}
	if r.kind == GroupCall || r.group != 0 {
		c.Name = textfile.Printable(t.Talkgroups[r.group].Name)
	}
	if h := t.held(r.stream); r.origin == voice && h.count > 0 {
		c.began = min(c.began, h.first)
	}
	t.calls = append(t.calls, c)
	t.merge(c, r)
	t.renew(c)
	t.emit(Started, c)
	return c
}

func (t *Tracker) merge(c *call, r *report) {
	c.addTalker(r)
	c.Patch = c.Patch || c.Kind == GroupCall && t.site.patches.get(c.Group) != nil

	if r.origin != voice {
		c.Granted, c.place = true, r.place
	} else {
		c.here, c.stream = true, r.stream
		if !c.Granted {
			c.place.slot = cmp.Or(r.place.slot, c.place.slot)
		}
	}
	c.Channel = Channel{Slot: c.place.slot}
	if c.Granted {
		c.Channel = t.tune(c.place)
	}
}

// addTalker merges what r says of the talker, and forgets what was said of another.
func (c *Call) addTalker(r *report) {
	if r.source != 0 && c.Source != 0 && r.source != c.Source {
		c.Alias, c.Position = "", Position{}
		c.Emergency, c.Encrypted, c.Digital, c.Patch = false, false, false, false
	}
	if r.source != 0 || c.Target == 0 {
		c.Target, c.Source = cmp.Or(r.target, c.Target), cmp.Or(r.source, c.Source)
	}
	c.Emergency = c.Emergency || r.emergency
	c.Encrypted = c.Encrypted || r.encrypted
	c.Digital = c.Digital || r.digital
	c.Patch = c.Patch || r.patch
}

// report returns what c says of its parties and flags.
func (c *Call) report() *report {
	return &report{
		kind: c.Kind, group: c.Group, target: c.Target, source: c.Source,
		emergency: c.Emergency, encrypted: c.Encrypted, digital: c.Digital, patch: c.Patch, data: c.Data,
	}
}

// change renews c, and reports what edit does to it, if anything.
func (t *Tracker) change(c *call, edit func()) {
	t.renew(c)
	before := c.Call
	edit()
	if c.Call != before {
		t.emit(Changed, c)
	} else if t.channel != nil {
		t.channel.system.follow(t.channel, c, false)
	}
}

func (t *Tracker) renew(c *call) {
	c.Last, c.deadline = max(c.Last, t.at), after(t.now, t.timeout())
}

// emit reports the start, change or end of c.
func (t *Tracker) emit(stage Stage, c *call) {
	switch {
	case t.channel == nil:
		t.updates = append(t.updates, Update{Time: t.at, Stage: stage, Call: c.Call})
	case stage == Ended:
		t.channel.system.detach(c)
	default:
		t.channel.system.follow(t.channel, c, true)
	}
}

func (t *Tracker) find(matches func(*call) bool) *call {
	if i := slices.IndexFunc(t.calls, matches); i >= 0 {
		return t.calls[i]
	}
	return nil
}

func (t *Tracker) endCalls(over func(*call) bool) {
	for i := 0; i < len(t.calls); {
		if c := t.calls[i]; over(c) {
			t.calls = slices.Delete(t.calls, i, i+1)
			t.emit(Ended, c)
		} else {
			i++
		}
	}
}
