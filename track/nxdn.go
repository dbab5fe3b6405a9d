package track

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/textfile"
	"github.com/trunkcodec/trunkcodec/nxdn"
)

// nxdnVariants gives the kind of NXDN system that each channel belongs to.
var nxdnVariants = map[nxdn.RFChannel]string{
	nxdn.Conventional: "conventional", nxdn.Control: "type_c", nxdn.Traffic: "type_c", nxdn.Composite: "type_c", nxdn.TypeD: "type_d",
}

// The Type-D IDs that are not radios or groups.
const (
	typeDLine = 2042
	typeDAll  = 2047
)

// nxdnSite is what an NXDN channel has said that later messages depend on.
type nxdnSite struct {
	access   nxdn.Access
	fullRate bool // the call being heard does not use the half-rate vocoder
}

func (t *Tracker) addNXDN(e *nxdn.Event) {
	switch m := e.Message.(type) {
	case nil, nxdn.Damaged, nxdn.Null:
		return
	case nxdn.Voice:
		if t.mayBe(protocolNXDN) {
			t.addNXDNSpeech(m)
		}
		return
	}
	if e.Check == bitbuf.CheckFailed {
		return
	}
	t.enter(protocolNXDN)
	t.site.code, t.site.variant = int(e.Link.RAN), nxdnVariants[e.Link.RFChannel]
	t.addNXDNCall(e.Message, e.Link)
	t.addTypeD(e.Message, e.Link)
	t.addTypeCSite(e.Message, e.Link)
}

func (t *Tracker) addNXDNSpeech(m nxdn.Voice) {
	t.hear(0, unchanged)
	if !t.site.nxdn.fullRate {
		t.speakAMBE(0, 0, m.Frames[0])
		t.speakAMBE(0, 0, m.Frames[1])
	}
}

// setNXDNMode notes the vocoder, and drops any frames that were wrongly held as half rate.
func (t *Tracker) setNXDNMode(mode nxdn.Mode) {
	t.site.nxdn.fullRate = mode == nxdn.Mode9600FullRate
	if t.site.nxdn.fullRate {
		*t.held(0) = heldVoice{}
	}
}

func nxdnReport(c nxdn.Call, link nxdn.Link) report {
	r := report{source: uint32(c.Source), emergency: c.Emergency, digital: true}
	isLine := func(u nxdn.Unit) bool { return u == nxdn.TrunkedLine || u == nxdn.ConventionalLine }
	target, all := nxdn.Unit(c.Target), c.Target == nxdn.Address(nxdn.AllGroups)
	if link.RFChannel == nxdn.TypeD {
		isLine, all = func(u nxdn.Unit) bool { return u.ID() == typeDLine }, target.ID() == typeDAll
	}
	switch {
	case all:
		r.kind, r.group = AllCall, uint32(target)
	case c.ToGroup():
		r.group = uint32(target)
	case isLine(target):
		r.kind, r.target = TelephoneCall, uint32(c.Source)
	case isLine(c.Source), c.CallType == nxdn.TelephoneCall, c.CallType == nxdn.SpeedDialCall:
		r.kind, r.target = TelephoneCall, uint32(target)
	default:
		r.kind, r.target = UnitCall, uint32(target)
	}
	return r
}

// endNXDN ends the voice or data calls to the target of r.
func (t *Tracker) endNXDN(r report) {
	t.endCalls(func(c *call) bool {
		if r.kind == GroupCall || r.kind == AllCall {
			return c.Kind == r.kind && c.Group == r.group
		}
		return r.target != 0 && c.Group == 0 && (c.Target == r.target || c.Kind == UnitCall && c.Source == r.target)
	})
}

func (t *Tracker) addNXDNCall(m nxdn.Message, link nxdn.Link) {
	switch m := m.(type) {
	case nxdn.VoiceCall:
		r := nxdnReport(m.Call, link)
		r.origin, r.encrypted = voice, m.Cipher != nxdn.Clear
		t.setNXDNMode(m.Mode)
		t.note(r)
	case nxdn.TalkerAlias:
		t.hear(0, func(c *Call) { c.Alias = textfile.Printable(m.Text) })
	case nxdn.Release, nxdn.SiteRelease:
		t.hangUp(0)
		t.site.nxdn.fullRate = false
	case nxdn.Disconnect:
		if link.RFChannel != nxdn.Control {
			t.hangUp(0)
		}
		t.endNXDN(nxdnReport(m.Call, link))
	case nxdn.Grant:
		r := nxdnReport(m.Call, link)
		r.place, r.data = place{number: int(m.Channel)}, m.Data
		if m.Duplicate {
			r.origin = update
		}
		if m.Channel != 0 {
			t.note(r)
		}
	case nxdn.AffiliationResponse:
		if m.Cause.Accepted() {
			t.affiliate(uint32(m.Unit), uint32(m.Group))
		}
	case nxdn.RegistrationResponse:
		if m.Cause.Accepted() && m.Group != 0 {
			t.affiliate(uint32(m.Unit), uint32(m.Group))
		}
	case nxdn.DeregistrationResponse:
		if m.Cause.Accepted() {
			t.site.affiliations.remove(uint32(m.Unit))
		}
	}
}

func (t *Tracker) addTypeD(m nxdn.Message, link nxdn.Link) {
	to := func(target nxdn.Address, toUnit bool) report {
		c := nxdn.Call{CallType: nxdn.GroupCall, Target: target}
		if toUnit {
			c.CallType = nxdn.UnitCall
		}
		return nxdnReport(c, link)
	}
	described := func(mode nxdn.Mode, cipher nxdn.Cipher) {
		t.setNXDNMode(mode)
		t.hear(0, func(c *Call) { c.Encrypted = c.Encrypted || cipher != nxdn.Clear })
	}
	switch m := m.(type) {
	case nxdn.TypeDCall:
		r := to(m.Target, m.ToUnit)
		if !link.Inbound && m.Repeater != 0 {
			r.origin, r.place = update, place{number: int(m.Repeater)}
			t.note(r)
		}
		// A superframe has no VoiceCall, so a listener who joins late has only this.
		if m.Info2 && t.heardOn(0) == nil {
			r.origin, r.place = voice, place{}
			t.note(r)
		}
	case nxdn.TypeDCaller:
		if c := t.heardOn(0); c != nil {
			t.note(report{origin: voice, kind: c.Kind, group: c.Group, target: c.Target, source: uint32(m.Source), digital: true})
		}
	case nxdn.TypeDCallInfo:
		described(m.Mode, m.Cipher)
	case nxdn.TypeDCallIV:
		described(m.Mode, m.Cipher)
	case nxdn.TypeDEnd:
		t.endNXDN(to(m.Target, m.ToUnit))
	case nxdn.TypeDSite:
		t.identify(Identity{Site: uint32(m.Site)})
	case nxdn.TypeDServiceInfo:
		t.identify(Identity{Network: uint32(m.Integrator), System: uint32(m.System), Site: uint32(m.Site)})
	case nxdn.TypeDAdjacentSites:
		for i, site := range m.Sites {
			if site != 0 {
				t.addNeighbour(Identity{Network: uint32(m.Integrators[i]), System: uint32(m.Systems[i]), Site: uint32(site)}, place{foreign: true})
			}
		}
	}
}

func nxdnIdentity(l nxdn.Location) Identity {
	return Identity{System: l.System(), Site: uint32(l.Site())}
}

func (t *Tracker) addTypeCSite(m nxdn.Message, link nxdn.Link) {
	current := func(first, second nxdn.Channel) {
		if first != 0 {
			t.setControl(place{number: int(first)})
		}
		if second != 0 {
			t.addAlternate(place{number: int(second)})
		} else if first != 0 && link.RFChannel == nxdn.Control {
			t.setOwn(place{number: int(first)})
		}
	}
	switch m := m.(type) {
	case nxdn.SiteInfo:
		t.identify(nxdnIdentity(m.Location))
		t.site.nxdn.access = m.Access
		if !m.Direct {
			current(m.Control, m.Control2)
		}
	case nxdn.ServiceInfo:
		t.identify(nxdnIdentity(m.Location))
	case nxdn.Failure:
		t.identify(nxdnIdentity(m.Location))
	case nxdn.ControlChannels:
		t.identify(nxdnIdentity(m.Location))
		first, second := m.InForce()
		switch p := (place{number: int(m.Channel)}); {
		case first != 0 || second != 0:
			current(first, second)
		case m.Deleted:
			t.site.alternates.remove(p)
		case m.Channel != 0 && (m.New || m.Added):
			t.addAlternate(p)
		}
	case nxdn.AdjacentSites:
		for _, n := range m.Sites.List() {
			p := place{number: int(n.Channel), foreign: true}
			if m.Direct && n.Location.System() == t.site.identity.System {
				p.frequency = t.site.nxdn.access.Frequency(n.Channel)
			}
			if n.Location != 0 {
				t.addNeighbour(nxdnIdentity(n.Location), p)
			}
		}
	}
}

func (t *Tracker) tuneNXDN(c Channel) Channel {
	if number := nxdn.Channel(c.Number); int(number) == c.Number {
		c.Frequency = t.site.nxdn.access.Frequency(number)
	}
	return c
}
