package track

import (
	"cmp"
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// The kinds of DMR trunking.
const (
	tierIII      = "tier_iii"
	capacityMax  = "capacity_max"
	capacityPlus = "capacity_plus"
	connectPlus  = "connect_plus"
	xpt          = "xpt"
)

// dmrAllCall is the first of the addresses that reach every radio.
const dmrAllCall = 0xFFFFF0

func (t *Tracker) addDMR(e *dmr.Event) {
	if v, ok := e.Message.(dmr.Voice); ok && t.mayBe(protocolDMR) {
		stream := int(e.Link.Stream())
		t.hear(stream, unchanged)
		for _, f := range v.Frames {
			t.speakAMBE(stream, int(e.Link.Slot), f)
		}
	}
	if !isDMRSignalling(e) {
		return
	}
	t.enter(protocolDMR)
	t.site.code = int(e.Link.ColourCode)
	t.addDMRVoice(e.Message, e.Link)
	t.addDMRGrant(e.Message)
	t.addTierIIISite(e.Message)
	t.addDMRVendorSite(e.Message)
	t.addXPT(e.Message)
}

// isDMRSignalling reports whether e can be believed. Link control pasted without its
// check can; voice and data have none, and may be noise.
func isDMRSignalling(e *dmr.Event) bool {
	switch e.Message.(type) {
	case dmr.Voice, dmr.DataBlock, dmr.MBCContinuation, dmr.Idle, dmr.Damaged, nil:
		return e.Check.Good()
	}
	return e.Check != bitbuf.CheckFailed
}

func (t *Tracker) addDMRVoice(m dmr.Message, link dmr.Link) {
	stream := int(link.Stream())
	if _, setUp := m.(dmr.XPTGrant); link.Kind == dmr.KindTerminator && !setUp {
		t.hangUp(stream)
		return
	}
	heard := func(r report, source dmr.Unit, o dmr.Options) {
		r.origin, r.stream, r.place.slot = voice, stream, int(link.Slot)
		r.source, r.emergency, r.encrypted = uint32(source), o.Emergency, o.Encrypted
		t.noteDMR(r)
	}
	switch m := m.(type) {
	case dmr.GroupVoice:
		if m.XPT {
			t.site.variant = xpt
		}
		heard(report{group: uint32(m.Group)}, m.Source, m.Options)
	case dmr.CapacityPlusGroupVoice:
		heard(report{group: uint32(m.Group)}, m.Source, m.Options)
	case dmr.UnitVoice:
		heard(report{kind: UnitCall, target: uint32(m.Target)}, m.Source, m.Options)
	case dmr.CapacityPlusUnitVoice:
		heard(report{kind: UnitCall, target: uint32(m.Target)}, m.Source, m.Options)
	case dmr.PIHeader:
		t.hear(stream, func(c *Call) { c.Encrypted = true })
	case dmr.Location:
		// Six places tell all values apart.
		degrees := func(angle int32) float64 { return math.Round(float64(angle)/dmr.Degree*1e6) / 1e6 }
		t.hear(stream, func(c *Call) { c.Position = Position{degrees(int32(m.Latitude)), degrees(int32(m.Longitude))} })
	case dmr.TalkerAlias:
		t.hear(stream, func(c *Call) { c.Alias = textfile.Printable(m.Text) })
	}
}

func (t *Tracker) noteDMR(r report) {
	r.digital = true
	if r.group >= dmrAllCall || r.group == xptAllCall && t.site.variant == xpt {
		r.kind = AllCall
	}
	t.note(r)
}

// tierIIIPlace returns a logical channel, and learns any frequency given with it.
func (t *Tracker) tierIIIPlace(c dmr.Channel, a dmr.Absolute) place {
	switch {
	case a.Downlink == 0:
		return place{number: int(c)}
	case a.Channel == 0 || a.Channel >= dmr.AbsoluteChannel:
		return place{number: int(c), frequency: a.Downlink}
	}
	if t.site.announced == nil {
		t.site.announced = map[int]int64{}
	}
	t.site.announced[int(a.Channel)] = a.Downlink
	if c == 0 || c == dmr.AbsoluteChannel {
		c = a.Channel
	}
	return place{number: int(c)}
}

func lsnPlace(n dmr.LSN) place { return place{number: int(n), slot: int(n.Slot())} }

func (t *Tracker) addDMRGrant(m dmr.Message) {
	granted := func(r report, a dmr.Assignment, absolute dmr.Absolute, source dmr.Unit) {
		r.place = t.tierIIIPlace(a.Channel, absolute)
		r.place.slot, r.source, r.emergency = int(a.Slot), uint32(source), a.Emergency
		t.noteDMR(r)
	}
	updated := func(c dmr.Channel, groups [2]dmr.Group) {
		for i, g := range groups {
			if g != 0 {
				t.noteDMR(report{origin: update, place: place{number: int(c), slot: i + 1}, group: uint32(g)})
			}
		}
	}
	cleared := func(target dmr.Address) {
		t.endCalls(func(c *call) bool { return target != 0 && cmp.Or(c.Group, c.Target) == uint32(target) })
	}
	repeater := func(number uint8, slot dmr.Slot) place { return place{number: int(number), slot: int(slot)} }
	switch m := m.(type) {
	case dmr.GroupGrant:
		granted(report{group: uint32(m.Group)}, m.Assignment, m.Absolute, m.Source)
	case dmr.UnitGrant:
		granted(report{kind: UnitCall, target: uint32(m.Target)}, m.Assignment, m.Absolute, m.Source)
	case dmr.GroupDataGrant:
		granted(report{group: uint32(m.Group), data: true}, m.Assignment, m.Absolute, m.Source)
	case dmr.UnitDataGrant:
		granted(report{kind: UnitCall, target: uint32(m.Target), data: true}, m.Assignment, m.Absolute, m.Source)
	case dmr.GroupUpdate:
		updated(m.Channel, [2]dmr.Group{m.Group, m.Group2})
	case dmr.AdvantageUpdate:
		updated(m.Channel, [2]dmr.Group{m.Group, m.Group2})
		updated(m.Channel2, [2]dmr.Group{m.Group3, m.Group4})
	case dmr.Clear:
		cleared(m.Target)

	case dmr.ConnectPlusGroupGrant:
		t.noteDMR(report{place: repeater(m.Repeater, m.Slot), group: uint32(m.Group), source: uint32(m.Source)})
	case dmr.ConnectPlusUnitGrant:
		t.noteDMR(report{place: repeater(m.Repeater, m.Slot), kind: UnitCall, target: uint32(m.Target), source: uint32(m.Source)})
	case dmr.ConnectPlusDataGrant:
		t.noteDMR(report{place: repeater(m.Repeater, m.Slot), kind: UnitCall, target: uint32(m.Target), data: true})
	case dmr.ConnectPlusEnd:
		cleared(m.Target)
	case dmr.ConnectPlusAffiliation:
		t.affiliate(uint32(m.Source), uint32(m.Group))

	case dmr.CapacityPlusCalls:
		t.site.variant = capacityPlus
		t.addCallList(m.Calls)
	}
}

// addCallList takes a list of every call at a Capacity Plus site.
func (t *Tracker) addCallList(calls []dmr.CapacityPlusCall) {
	t.endCalls(func(c *call) bool {
		return c.Granted && !c.here && !slices.ContainsFunc(calls, func(listed dmr.CapacityPlusCall) bool {
			return c.place == lsnPlace(listed.LSN) && c.Group == uint32(listed.Group)
		})
	})
	for _, listed := range calls {
		r := report{origin: update, place: lsnPlace(listed.LSN), group: uint32(listed.Group), target: uint32(listed.Target)}
		if listed.Target != 0 {
			r.kind = UnitCall
		}
		if r.group != 0 || r.target != 0 {
			t.noteDMR(r)
		}
	}
}

func tierIIIIdentity(id dmr.SiteID) Identity {
	return Identity{Network: uint32(id.Network()), Site: uint32(id.Site())}
}

func (t *Tracker) addTierIIISite(m dmr.Message) {
	identify := func(id dmr.SiteID) {
		t.identify(tierIIIIdentity(id))
		if t.site.variant != capacityMax {
			t.site.variant = tierIII
		}
	}
	control := func(c dmr.Channel, a dmr.Absolute, withdrawn bool) {
		if p := t.tierIIIPlace(c, a); withdrawn {
			t.site.alternates.remove(p)
		} else if c != 0 {
			t.addAlternate(p)
		}
	}
	switch m := m.(type) {
	case dmr.Aloha:
		identify(m.System)
		if m.Vendor == dmr.VendorMotorola {
			t.site.variant = capacityMax
		}
	case dmr.SiteParameters:
		identify(m.System)
	case dmr.AdjacentSite:
		identify(m.System)
		t.addNeighbour(tierIIIIdentity(m.Adjacent), t.tierIIIPlace(m.Channel, m.Absolute))
	case dmr.ControlChannels:
		identify(m.System)
		control(m.Channel, m.Absolute, m.Withdrawn)
		control(m.Channel2, dmr.Absolute{}, m.Withdrawn2)
	case dmr.ChannelFrequency:
		identify(m.System)
		t.tierIIIPlace(0, m.Absolute)
	}
}

func (t *Tracker) addDMRVendorSite(m dmr.Message) {
	rest := func(n dmr.LSN) {
		t.site.variant = capacityPlus
		if n != 0 {
			t.setControl(lsnPlace(n))
		}
	}
	switch m := m.(type) {
	case dmr.CapacityPlusSite:
		t.identify(Identity{Site: uint32(m.Site)})
		rest(m.Rest)
	case dmr.CapacityPlusStatus:
		rest(m.Rest)
	case dmr.CapacityPlusNotice:
		rest(m.Rest)
	case dmr.CapacityPlusNeighbours:
		rest(m.Rest)
		for i, site := range m.Sites {
			t.addDMRNeighbour(site, lsnPlace(m.Rests[i]))
		}
	case dmr.ConnectPlusSite:
		t.identify(Identity{Network: uint32(m.Network), Site: uint32(m.Site)})
		t.site.variant = connectPlus
	case dmr.ConnectPlusNeighbours:
		t.site.variant = connectPlus
		for _, site := range m.Sites {
			t.addDMRNeighbour(site, place{})
		}
	}
}

// addDMRNeighbour takes one entry of a vendor's list, in which site 0 is none.
func (t *Tracker) addDMRNeighbour(site dmr.Site, p place) {
	if site != 0 {
		p.foreign = true
		t.addNeighbour(Identity{Site: uint32(site)}, p)
	}
}

func (t *Tracker) tuneDMR(c Channel) Channel {
	c.Frequency = t.site.announced[c.Number]
	if t.site.variant == capacityPlus || t.site.variant == xpt {
		// Both LSNs of a repeater have one frequency, so a map need list only one.
		other := c.Number + 1
		if c.Slot == 2 {
			other = c.Number - 1
		}
		c.Frequency = t.Channels[other]
	}
	return c
}
