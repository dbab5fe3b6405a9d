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
		if t.site.motorola.numberImplied { // so a different number is no change of site
			t.site.identity.Site, t.site.motorola.numberImplied = 0, false
		}
		t.identify(Identity{Site: uint32(m.Site)})
	case motorola.SystemInfo:
		t.identify(Identity{System: uint32(m.System)})
		t.setControl(on(m.Channel))
		t.setOwn(on(m.Channel))
	case motorola.ControlChannel:
		t.identify(Identity{System: uint32(m.System)})
		t.setControl(on(m.Channel))
		t.setOwn(on(m.Channel))
	case motorola.AlternateChannel:
		if t.site.identity.Site == 0 && m.Site != 0 {
			t.site.identity.Site, t.site.motorola.numberImplied = uint32(m.Site), true
		}
		t.learnPlan(motorola.AdjacentSite(m))
		t.addAlternate(on(m.Channel))
	case motorola.AdjacentSite:
		if !t.learnPlan(m) {
			t.addNeighbour(Identity{System: uint32(m.System), Site: uint32(m.Site)}, t.neighbourPlace(m))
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

// motorolaSite is what a Motorola site has said of itself.
type motorolaSite struct {
	plan          motorola.BandPlan
	announced     bool // plan has been heard
	numberImplied bool // the site's number is that of its alternate channel, and not from a site ID
}

// learnPlan reports whether m describes the site itself, and if so keeps its plan.
func (t *Tracker) learnPlan(m motorola.AdjacentSite) bool {
	own := m.Site != 0 && uint32(m.Site) == t.site.identity.Site
	if plan, assigned := m.Plan.BandPlan(); own && assigned {
		t.site.motorola.plan, t.site.motorola.announced = plan, true
	}
	return own
}

func (t *Tracker) planIsSet() bool { return t.FixBandPlan || t.BandPlan != motorola.BandPlan{} }

// motorolaPlan returns the user's plan, or else the site's, and whether that may
// be right. An 800 MHz plan would give a VHF system frequencies that only look right.
func (t *Tracker) motorolaPlan() (plan motorola.BandPlan, fits bool) {
	plan = t.site.motorola.plan
	if t.planIsSet() {
		plan = t.BandPlan
	}
	return plan, t.site.variant == "" || t.site.variant == plan.Band().String()
}

// samePlan reports whether a site could announce both plans by one code, which
// does not give the ranges of an OBT plan.
func samePlan(a, b motorola.BandPlan) bool {
	return a == b || a.Band() == motorola.BandOBT && b.Band() == motorola.BandOBT
}

// neighbourPlace numbers a neighbour's channel by the neighbour's own plan. A plan
// that the user has set also holds for neighbours that announce what this site does.
func (t *Tracker) neighbourPlace(m motorola.AdjacentSite) place {
	p := place{number: int(m.Channel)}
	theirs, assigned := m.Plan.BandPlan()
	ours := &t.site.motorola
	// Code 0, the rarest plan, is also what a message that gives none holds.
	if m.Plan == 0 || !assigned || ours.announced && theirs == ours.plan || !ours.announced && t.planIsSet() {
		return p
	}
	if inUse, _ := t.motorolaPlan(); !samePlan(theirs, inUse) {
		p.frequency, _ = theirs.Frequency(m.Channel)
		p.foreign = true
	}
	return p
}

func (t *Tracker) tuneMotorola(c Channel) Channel {
	if plan, fits := t.motorolaPlan(); fits {
		c.Frequency, _ = plan.Frequency(motorola.Channel(c.Number))
	}
	return c
}

// describeMotorolaPlan fills in the band plan of a Motorola site.
func (t *Tracker) describeMotorolaPlan(site *Site) {
	if t.site.protocol != protocolMotorola {
		return
	}
	plan, fits := t.motorolaPlan()
	if fits {
		site.Plan = plan.String()
	}
	if own := t.site.motorola; own.announced && (!fits || !samePlan(own.plan, plan)) {
		site.AnnouncedPlan = own.plan.String()
	}
}
