package track

import (
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/p25"
)

// p25AllGroups is the group that addresses every radio.
const p25AllGroups = 0xFFFF

func (t *Tracker) addP25(e *p25.Event) {
	link := &e.Link
	switch {
	case e.Check.Good(), e.Check == bitbuf.CheckNone && t.mayBe(protocolP25):
		t.enter(protocolP25)
		t.addP25Link(link)
		t.addP25Message(e.Message, link)
	case !t.mayBe(protocolP25):
		return
	case link.Form == p25.FormLDU1, link.Form == p25.FormLDU2:
		t.hear(0, unchanged)
	}
	t.speakP25(e)
}

// addP25Link takes what the framing says of the site.
func (t *Tracker) addP25Link(link *p25.Link) {
	if link.WACN != 0 || link.System != 0 {
		t.identify(Identity{Network: uint32(link.WACN), System: uint32(link.System)})
	}
	if link.NAC != 0 || !link.Form.TDMA() {
		t.site.code = int(link.NAC)
	}
}

func (t *Tracker) addP25Message(m p25.Message, link *p25.Link) {
	if link.Form == p25.FormInbound {
		return // only the site's answer opens a call or makes an affiliation
	}
	if ldu, ok := m.(p25.LDU1); ok {
		m = ldu.LinkControl
	}
	t.addP25Voice(m, link)
	t.addP25Grant(m)
	t.addP25Groups(m)
	t.addP25Site(m, link.Form == p25.FormTSBK || link.Form == p25.FormMBT || link.Form == p25.FormLCCH)
}

func p25Place(c p25.Channel) place { return place{number: int(c)} }

func (t *Tracker) addP25Grant(m p25.Message) {
	by := func(o origin, c p25.Channel) report { return report{origin: o, place: p25Place(c)} }
	switch m := m.(type) {
	case p25.GroupGrant:
		t.noteP25Group(by(grant, m.Channel), m.Group, m.Source, m.Options)
	case p25.PatchGrant:
		t.noteP25Group(report{place: p25Place(m.Channel), patch: true}, m.Group, m.Source, m.Options)
	case p25.GroupDataGrant:
		t.noteP25Group(report{place: p25Place(m.Channel), data: true}, m.Group, m.Source, m.Options)
	case p25.GroupUpdate:
		t.noteP25Pair(report{}, m)
	case p25.PatchUpdate:
		t.noteP25Pair(report{patch: true}, p25.GroupUpdate(m))
	case p25.GroupDataUpdate:
		t.noteP25Pair(report{data: true}, p25.GroupUpdate(m))
	case p25.GroupUpdateExplicit:
		t.noteP25Group(by(update, m.Channel), m.Group, 0, m.Options)
	case p25.GroupDataUpdateExplicit:
		t.noteP25Group(report{origin: update, place: p25Place(m.Channel), data: true}, m.Group, 0, m.Options)
	case p25.UnitGrant:
		t.noteP25Unit(report{}, m)
	case p25.UnitUpdate:
		t.noteP25Unit(report{origin: update}, p25.UnitGrant(m))
	case p25.UnitDataGrant:
		t.noteP25Unit(report{data: true}, p25.UnitGrant(m))
	case p25.SNDCPGrant:
		t.noteP25Unit(report{data: true}, p25.UnitGrant{Channel: m.Channel, Target: m.Target, Emergency: m.Emergency, Encrypted: m.Encrypted})
	case p25.TelephoneGrant:
		t.noteP25(report{place: p25Place(m.Channel), kind: TelephoneCall, target: uint32(m.Target)}, m.Options)
	case p25.TelephoneUpdate:
		t.noteP25(report{origin: update, place: p25Place(m.Channel), kind: TelephoneCall, target: uint32(m.Target)}, m.Options)
	}
}

func (t *Tracker) noteP25(r report, o p25.Options) {
	if r.place != p25Place(p25.NoChannel) {
		r.digital, r.emergency, r.encrypted = true, o.Emergency, o.Encrypted
		r.place.whole = r.data // on a TDMA identifier too, a data channel is Phase 1
		t.note(r)
	}
}

func (t *Tracker) noteP25Group(r report, g p25.Group, source p25.Unit, o p25.Options) {
	r.group, r.source = uint32(g), uint32(source)
	if g == p25AllGroups {
		r.kind = AllCall
	}
	if g != 0 || r.origin != update { // an empty entry
		t.noteP25(r, o)
	}
}

func (t *Tracker) noteP25Pair(r report, m p25.GroupUpdate) {
	r.origin, r.place = update, p25Place(m.Channel)
	t.noteP25Group(r, m.Group, 0, p25.Options{Emergency: m.Emergency, Encrypted: m.Encrypted})
	r.place = p25Place(m.Channel2)
	t.noteP25Group(r, m.Group2, 0, p25.Options{})
}

func (t *Tracker) noteP25Unit(r report, m p25.UnitGrant) {
	r.place, r.kind, r.target, r.source = p25Place(m.Channel), UnitCall, uint32(m.Target), uint32(m.Source)
	t.noteP25(r, p25.Options{Emergency: m.Emergency, Encrypted: m.Encrypted})
}

func (t *Tracker) addP25Groups(m p25.Message) {
	switch m := m.(type) {
	case p25.Patch:
		for _, g := range [...]p25.Group{m.Member, m.Member2, m.Member3} {
			if g != 0 {
				t.join(uint32(m.Patch), member{id: uint32(g)})
			}
		}
	case p25.PatchCancel:
		members := m.Members()
		for _, g := range members {
			t.leave(uint32(m.Patch), uint32(g))
		}
		if len(members) == 0 {
			t.site.patches.remove(uint32(m.Patch))
		}
	case p25.HarrisPatch:
		switch {
		case !m.Active:
			t.site.patches.remove(uint32(m.Patch))
		case m.Individual:
			t.join(uint32(m.Patch), member{uint32(m.Target), true})
		default:
			t.join(uint32(m.Patch), member{id: uint32(m.Member)})
		}
	case p25.AffiliationResponse:
		if m.Result == p25.ResultAccepted {
			t.affiliate(uint32(m.Target), uint32(m.Group))
		}
	case p25.LocationResponse:
		if m.Result == p25.ResultAccepted {
			t.affiliate(uint32(m.Target), uint32(m.Group))
		}
	case p25.Deregistration:
		// A visitor's home ID is not its address here.
		if system := t.site.identity.System; system == 0 || system == uint32(m.System) {
			t.site.affiliations.remove(uint32(m.ID))
		}
	}
}

func (t *Tracker) addP25Site(m p25.Message, onControl bool) {
	control := func(c p25.Channel) {
		if c != p25.NoChannel {
			t.setControl(p25Place(c))
			if onControl {
				t.setOwn(p25Place(c))
			}
		}
	}
	alternate := func(c p25.Channel, class p25.Class) {
		if c != p25.NoChannel && class != 0 {
			t.addAlternate(p25Place(c))
		}
	}
	switch m := m.(type) {
	case p25.RFSSStatus:
		t.identify(Identity{0, uint32(m.System), uint32(m.RFSS), uint32(m.Site)})
		control(m.Channel)
	case p25.NetworkStatus:
		t.identify(Identity{Network: uint32(m.WACN), System: uint32(m.System)})
		control(m.Channel)
	case p25.SecondaryControl:
		alternate(m.Channel, m.Class)
		alternate(m.Channel2, m.Class2)
	case p25.SecondaryControlExplicit:
		alternate(m.Channel, m.Class)
	case p25.AdjacentSite:
		t.addP25Neighbour(m, false)
	case p25.UncoordinatedSite:
		t.addP25Neighbour(p25.AdjacentSite(m), true)
	}
	t.site.bands.Learn(m)
}

// addP25Neighbour lists a site once, though not every form has its WACN or system.
func (t *Tracker) addP25Neighbour(m p25.AdjacentSite, foreign bool) {
	unnamed := Identity{RFSS: uint32(m.RFSS), Site: uint32(m.Site)}
	id := unnamed
	if m.Explicit {
		for key := range t.site.neighbours.all() {
			if key.RFSS == id.RFSS && key.Site == id.Site {
				id.System = max(id.System, key.System)
			}
		}
	} else if m.System != 0 {
		id.System = uint32(m.System)
		t.site.neighbours.remove(neighbourKey{Identity: unnamed})
	}
	t.addNeighbour(id, place{number: int(m.Channel), foreign: foreign})
}

// p25Bands returns the site's bands, and the user's for the identifiers that it lacks.
func (t *Tracker) p25Bands() *p25.ChannelTable {
	if len(t.Bands) == 0 || t.site.protocol != protocolP25 {
		return &t.site.bands
	}
	var all p25.ChannelTable
	for _, b := range slices.Concat(t.Bands, t.site.bands.Bands()) {
		all.Set(b)
	}
	return &all
}

func (t *Tracker) tuneP25(c Channel) Channel {
	tuning, _ := t.p25Bands().Tuning(p25.Channel(c.Number))
	c.Frequency = tuning.Downlink
	if tuning.TDMA {
		c.Slot = int(tuning.Slot) + 1
	}
	return c
}
