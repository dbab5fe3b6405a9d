package track

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/p25"
)

// A busy site may take a minute or more to go round its announcements.
var (
	alternatePolicy = policy{limit: 32, lifetime: 2 * time.Minute}
	neighbourPolicy = policy{limit: 256, lifetime: 5 * time.Minute}
)

// place is a channel as a message names it.
type place struct {
	number    int
	slot      int   // where the message gives it apart from the number
	frequency int64 // where the message gives it in place of a number
	foreign   bool  // the number follows another site's plan
	whole     bool  // the call takes the whole carrier, even if its number implies a slot
}

// siteState is everything that belongs to one site.
type siteState struct {
	protocol, variant string
	identity          Identity
	code              int

	control    place
	hasControl bool
	alternates memory[place, struct{}]
	neighbours memory[neighbourKey, place]

	bands     p25.ChannelTable
	announced map[int]int64 // DMR frequencies, by a channel number of 12 bits
	motorola  motorolaSite
	nxdn      nxdnSite

	patches      memory[uint32, patchState]
	affiliations memory[uint32, Affiliation]

	held [streams]heldVoice
}

type neighbourKey struct {
	Identity
	number int // tells apart neighbours that have no site number
}

func (s *siteState) expire(now time.Duration) {
	s.alternates.expire(now)
	s.neighbours.expire(now)
	s.patches.expire(now)
	s.affiliations.expire(now)
}

// Site returns what is known of the site. Its lists are sorted.
func (t *Tracker) Site() Site {
	s := &t.site
	site := Site{Protocol: s.protocol, Variant: s.variant, Identity: s.identity, Code: s.code, Control: []ControlChannel{}, Neighbours: []Neighbour{}}
	for p := range s.alternates.all() {
		if !s.hasControl || p != s.control {
			site.Control = append(site.Control, ControlChannel{Channel: t.tune(p)})
		}
	}
	slices.SortFunc(site.Control, func(a, b ControlChannel) int { return a.compare(b.Channel) })
	if s.hasControl {
		site.Control = slices.Insert(site.Control, 0, ControlChannel{t.tune(s.control), true})
	}
	for key, p := range s.neighbours.all() {
		site.Neighbours = append(site.Neighbours, Neighbour{key.Identity, t.tune(*p)})
	}
	slices.SortFunc(site.Neighbours, func(a, b Neighbour) int {
		return cmp.Or(cmp.Compare(a.Network, b.Network), cmp.Compare(a.System, b.System),
			cmp.Compare(a.RFSS, b.RFSS), cmp.Compare(a.Site, b.Site), a.compare(b.Channel))
	})
	for _, b := range t.p25Bands().Bands() {
		site.Bands = append(site.Bands, Band(b))
	}
	for _, number := range slices.Sorted(maps.Keys(s.announced)) {
		site.Channels = append(site.Channels, Channel{Number: number, Frequency: s.announced[number]})
	}
	t.describeMotorolaPlan(&site)
	return site
}

func (c Channel) compare(other Channel) int {
	return cmp.Or(cmp.Compare(c.Number, other.Number), cmp.Compare(c.Slot, other.Slot), cmp.Compare(c.Frequency, other.Frequency))
}

// Frequency returns the downlink in Hz of one of the site's own channels, numbered
// as in [Channel], or 0 if it is not known.
func (t *Tracker) Frequency(number int) int64 {
	// The slot matters only to a Capacity Plus LSN, of which the odd ones are slot 1.
	return t.tune(place{number: number, slot: 2 - number%2}).Frequency
}

// tune finds the frequency and slot of p.
func (t *Tracker) tune(p place) Channel {
	c := Channel{Number: p.number, Frequency: p.frequency, Slot: p.slot}
	if p.foreign || p.frequency != 0 {
		return c
	}
	if tune := adapterOf(t.site.protocol).tune; tune != nil {
		c = tune(t, c)
	}
	if p.whole {
		c.Slot = 0
	}
	c.Frequency = cmp.Or(t.Channels[p.number], c.Frequency)
	return c
}

// enter notes the protocol of an event.
func (t *Tracker) enter(protocol string) {
	if !t.mayBe(protocol) {
		t.changeSite(siteState{})
	}
	t.site.protocol = protocol
}

// mayBe reports whether the channel has this protocol, or none yet. An event that
// has no check cannot change the protocol, and counts only then.
func (t *Tracker) mayBe(protocol string) bool {
	return t.site.protocol == protocol || t.site.protocol == ""
}

// changeSite ends the calls, and forgets all that is not in the new state.
func (t *Tracker) changeSite(state siteState) {
	t.endCalls(func(*call) bool { return true })
	t.site = state
	if t.channel != nil {
		t.channel.leaveSite()
	}
}

// identify merges the parts of id that are not 0 into the site's identity. One
// that contradicts it means another site.
func (t *Tracker) identify(id Identity) {
	s := &t.site
	if id.contradicts(s.identity) {
		t.changeSite(siteState{protocol: s.protocol, variant: s.variant, code: s.code})
	}
	s.identity = id.or(s.identity)
}

// or returns id, with the parts that it lacks taken from other.
func (id Identity) or(other Identity) Identity {
	return Identity{cmp.Or(id.Network, other.Network), cmp.Or(id.System, other.System), cmp.Or(id.RFSS, other.RFSS), cmp.Or(id.Site, other.Site)}
}

func (id Identity) contradicts(other Identity) bool { return id.or(other) != other.or(id) }

// setOwn notes that p is the control channel being received, which lets a System work out
// the centre. Voice channels may name the control channel too, and must not call it.
func (t *Tracker) setOwn(p place) {
	if t.channel != nil {
		t.channel.claim(p)
	}
}

func (t *Tracker) setControl(p place) { t.site.control, t.site.hasControl = p, true }

func (t *Tracker) addAlternate(p place) { t.site.alternates.put(p, t.now, alternatePolicy) }

func (t *Tracker) addNeighbour(id Identity, p place) {
	key := neighbourKey{Identity: id}
	if id.Site == 0 {
		key.number = p.number
	}
	*t.site.neighbours.put(key, t.now, neighbourPolicy) = p
}
