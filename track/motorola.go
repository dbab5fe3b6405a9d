package track

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/motorola"
)

func (t *Tracker) addMotorola(e *motorola.Event) {
	if e.Check == bitbuf.CheckFailed || e.Message == nil {
		return
	}
	t.enter(protocolMotorola)
	if e.Link.Band != motorola.UnknownBand {
		t.site.variant = e.Link.Band.String()
	}
	on := func(c motorola.Channel) place { return place{number: int(c)} }
	switch m := e.Message.(type) {
	case motorola.GroupGrant:
		t.noteMotorolaGroup(m.Group, m.Status, report{
			place: on(m.Channel), source: uint32(m.Source), digital: m.Digital, emergency: m.Emergency, encrypted: m.Encrypted,
		})
	case motorola.GroupUpdate:
		t.noteMotorolaGroup(m.Group, m.Status, report{origin: update, place: on(m.Channel), emergency: m.Emergency, encrypted: m.Encrypted})
	case motorola.UnitGrant:
		t.note(report{place: on(m.Channel), kind: UnitCall, target: uint32(m.Target), source: uint32(m.Source), digital: m.Digital, encrypted: m.Encrypted})
	case motorola.UnitUpdate:
		r := report{origin: update, place: on(m.Channel), kind: TelephoneCall, target: uint32(m.Target)}
		// The same word repeats a private call and a telephone call.
		if t.find(func(c *call) bool { return c.occupies(&r) && c.sameParties(&r) }) == nil {
			r.kind = UnitCall
		}
		t.note(r)
	case motorola.UnitTelephoneGrant:
		t.note(report{place: on(m.Channel), kind: TelephoneCall, target: uint32(m.Target)})

	case motorola.Patch:
		t.join(uint32(m.Patch), member{id: uint32(m.Member)})
	case motorola.PatchCancel: // it may name the patch or one of its members
		for id, state := range t.site.patches.all() {
			if id == uint32(m.Patch) || state.members.get(member{id: uint32(m.Patch)}) != nil {
				t.site.patches.remove(id)
			}
		}
	case motorola.Affiliation:
		t.affiliate(uint32(m.Source), uint32(m.Group))
	case motorola.Deaffiliation:
		t.site.affiliations.remove(uint32(m.Source))

	case motorola.SystemID:
		t.identify(Identity{System: uint32(m.System)})
	case motorola.SiteID:
		t.identify(Identity{Site: uint32(m.Site)})
	case motorola.SystemInfo:
		t.identify(Identity{System: uint32(m.System)})
		t.setControl(on(m.Channel))
	case motorola.ControlChannel:
		t.identify(Identity{System: uint32(m.System)})
		t.setControl(on(m.Channel))
	case motorola.AlternateChannel:
		t.addAlternate(on(m.Channel))
	case motorola.AdjacentSite:
		if m.Site == 0 || uint32(m.Site) != t.site.identity.Site {
			t.addNeighbour(Identity{System: uint32(m.System), Site: uint32(m.Site)}, on(m.Channel))
		}
	}
}

// noteMotorolaGroup completes r with a group. In a Type I block, the group and
// status are really an address: a subfleet, and the radio that is talking.
func (t *Tracker) noteMotorolaGroup(g motorola.Group, s motorola.Status, r report) {
	r.group, r.patch = uint32(g), s.Patched()
	if address, ok := t.FleetMap.Address(g.ID(s)); ok {
		r.group, r.patch, r.emergency, r.encrypted = uint32(g.ID(s))-uint32(address.Unit), false, false, false
		if r.source == 0 && address.Unit != 0 {
			r.source = uint32(g.ID(s))
		}
	}
	t.note(r)
}

// planFits reports whether the band plan may be this site's. An 800 MHz plan
// would give a VHF system frequencies that look right and are not.
func (t *Tracker) planFits() bool {
	return t.site.variant == "" || t.site.variant == t.BandPlan.Band().String()
}

func (t *Tracker) tuneMotorola(c Channel) Channel {
	if t.planFits() {
		c.Frequency, _ = t.BandPlan.Frequency(motorola.Channel(c.Number))
	}
	return c
}

// motorolaSite is what a Motorola site has said of itself.
type motorolaSite struct{}

// describeMotorolaPlan fills in the band plan of a Motorola site.
func (t *Tracker) describeMotorolaPlan(site *Site) {
	if t.site.protocol == protocolMotorola && t.planFits() {
		site.Plan = t.BandPlan.String()
	}
}
