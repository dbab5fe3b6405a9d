package track

import "time"

const (
	// A control channel names itself every few seconds. One that has not for
	// roleLifetime has handed over to another, as many do each day.
	roleLifetime = 30 * time.Second

	// handOver is how long it must have stopped for another to be taken as its successor.
	handOver = 5 * time.Second
)

// role is a channel's claim to be the control channel.
type role struct {
	claimed       bool
	place         place
	since, latest time.Duration
}

func (ch *channel) isControl() bool {
	return ch.role.claimed && ch.system.now-ch.role.latest < roleLifetime
}

// claim notes that ch has named itself as control channel p.
func (ch *channel) claim(p place) {
	now := ch.system.now
	if !ch.isControl() || ch.role.place != p {
		ch.role = role{claimed: true, place: p, since: now}
		ch.trunk.found(p, ch.position)
	}
	ch.role.latest = now
	if now-ch.role.since < roleLifetime {
		ch.succeed()
	}
}

// succeed takes over what was learned through an earlier control channel of the same site.
func (ch *channel) succeed() {
	ours := &ch.tracker.site
	for _, old := range ch.system.channels {
		theirs := &old.tracker.site
		sameSite := ours.identity != Identity{} && ours.identity == theirs.identity && ours.protocol == theirs.protocol && ours.code == theirs.code
		if sameSite && old.role.claimed && old.role.latest < ch.role.since && ch.role.latest-old.role.latest > handOver {
			enrol(ch, old.trunk)
		}
	}
}

// rivals reports whether two control channels have been so at the same time, which
// shows that they serve different sites. Either may be nil.
func (ch *channel) rivals(other *channel) bool {
	return ch != nil && other != nil && ch.role.since <= other.role.latest && other.role.since <= ch.role.latest
}

// control returns the site's control channel, or nil if none is known.
func (t *trunk) control() (latest *channel) {
	for _, ch := range t.channels {
		if ch.isControl() && (latest == nil || ch.role.latest > latest.role.latest) {
			latest = ch
		}
	}
	return latest
}
