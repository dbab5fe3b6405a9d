package track

import (
	"cmp"
	"slices"
)

// trunk is the channels that have been found to belong to one site, and what has been
// learned of that site's channel numbers. Each channel starts in a trunk of its own.
type trunk struct {
	channels []*channel
	ballots  []*ballot
}

func (ch *channel) moveTo(to *trunk) {
	if ch.trunk != nil {
		ch.trunk.channels = without(ch.trunk.channels, ch)
	}
	ch.trunk, to.channels = to, append(to.channels, ch)
}

// leaveSite forgets which site ch belongs to.
func (ch *channel) leaveSite() {
	ch.moveTo(new(trunk))
	ch.role, ch.grants = role{}, false
}

// enrol notes that ch has carried or announced a call of t's site. That makes their
// trunks one, unless they are known to differ: sites may take turns on a frequency.
func enrol(ch *channel, t *trunk) {
	switch from := ch.trunk; {
	case from == t:
	case t.admits(from):
		for _, b := range from.ballots {
			if t.ballot(b.place) == nil && len(t.ballots) < maxBallots {
				t.ballots = append(t.ballots, b)
			}
		}
		for len(from.channels) > 0 {
			from.channels[0].moveTo(t)
		}
	case !ch.isControl():
		ch.moveTo(t)
	}
}

// admits reports whether t and other may be the same site.
func (t *trunk) admits(other *trunk) bool {
	if t == other {
		return true
	}
	if t.control().rivals(other.control()) || t.identity().contradicts(other.identity()) {
		return false
	}
	return !slices.ContainsFunc(t.ballots, func(b *ballot) bool {
		ours, named := b.winner()
		theirs, alsoNamed := other.ballot(b.place).winner()
		return named && alsoNamed && !ours.near(theirs)
	})
}

// mayShareSite reports whether two channels that announce the same call may be doing
// so for one site, and not for two that have the same numbers.
func (ch *channel) mayShareSite(other *channel) bool {
	a, b := &ch.tracker.site, &other.tracker.site
	return ch.trunk == other.trunk || a.protocol == b.protocol && a.code == b.code && ch.trunk.admits(other.trunk)
}

func (t *trunk) identity() (id Identity) {
	for _, ch := range t.channels {
		id = id.or(ch.tracker.site.identity)
	}
	return id
}

// tune is Tracker.tune with the help of the site's other channels: a voice channel
// seldom has the band plan.
func (ch *channel) tune(p place) Channel {
	c := ch.tracker.tune(p)
	if control := ch.trunk.control(); c.Frequency == 0 && control != nil {
		return control.tracker.tune(p)
	}
	return c
}

// SystemSite is a site that a System has heard.
type SystemSite struct {
	Site

	// Offset is that of the control channel, or for a site that has none, of the
	// channel heard last. Frequency is the same channel's in Hz, or 0 if it is not known.
	Offset    float64 `json:"offset"`
	Frequency int64   `json:"frequency,omitzero"`

	// Learned has the frequencies that were neither announced nor given, but found
	// by listening. It is empty while the centre is not known.
	Learned ChannelMap `json:"learned,omitzero"`
}

// Sites returns the sites that have been heard, from the lowest offset up.
func (s *System) Sites() []SystemSite {
	sites := []SystemSite{}
	for _, ch := range s.channels {
		state := &ch.tracker.site
		if ch != ch.trunk.speaker() || !state.describesSite() && len(ch.trunk.ballots) == 0 {
			continue
		}
		state.expire(s.now)
		sites = append(sites, SystemSite{
			Site: ch.tracker.Site(), Offset: ch.offset, Frequency: s.frequency(ch.position), Learned: s.learned(ch),
		})
	}
	slices.SortFunc(sites, func(a, b SystemSite) int { return cmp.Compare(a.Offset, b.Offset) })
	return sites
}

func (s *siteState) describesSite() bool {
	return s.hasControl || s.variant != "" || s.identity != Identity{}
}

// speaker returns the channel that is best placed to describe the site.
func (t *trunk) speaker() *channel {
	if control := t.control(); control != nil {
		return control
	}
	rank := func(ch *channel) int {
		switch {
		case ch.grants:
			return 2
		case ch.tracker.site.describesSite():
			return 1
		}
		return 0
	}
	return slices.MaxFunc(t.channels, func(a, b *channel) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.last, b.last))
	})
}
