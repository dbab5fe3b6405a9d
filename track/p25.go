package track

import "github.com/trunkcodec/trunkcodec/p25"

// p25AllGroups is the group that addresses every radio.
const p25AllGroups = 0xFFFF

func (t *Tracker) addP25(e *p25.Event) {
	defer t.speakP25(e)
	if !e.Check.Good() {
		if t.site.protocol == protocolP25 && (e.Link.Form == p25.FormLDU1 || e.Link.Form == p25.FormLDU2) {
			t.hear(0, unchanged)
		}
		return
	}
	t.enter(protocolP25)
	t.site.code = int(e.Link.NAC)
	message := e.Message
	switch m := message.(type) {
	case p25.VoiceHeader:
		if m.Group != 0 { // a call between radios is named only by its link control
			t.noteP25Group(report{origin: voice}, m.Group, 0, p25.Options{Encrypted: m.Algorithm != p25.AlgorithmClear})
		}
	case p25.LDU1:
		message = m.LinkControl
		t.addP25Voice(message)
	case p25.LDU2:
		t.hear(0, func(c *Call) { c.Encrypted = c.Encrypted || m.Algorithm != p25.AlgorithmClear })
	}
	if e.Link.Form == p25.FormTDULC || message == (p25.Terminator{}) {
		t.hangUp(0)
	}
	t.addP25Grant(message)
	t.addP25Groups(message)
	t.addP25Site(message, e.Link.Form == p25.FormTSBK || e.Link.Form == p25.FormMBT)
}

// speakP25 takes the vocoder frames of e, which stand even if its signalling is damaged.
func (t *Tracker) speakP25(e *p25.Event) {
	var voice p25.Voice
	switch m := e.Message.(type) {
	case p25.LDU1:
		voice = m.Voice
	case p25.LDU2:
		voice = m.Voice
	default:
		return
	}
	if t.mayBe(protocolP25) {
		for _, f := range voice.IMBE {
			t.speakIMBE(0, f)
		}
	}
}

// addP25Voice takes the link control that comes with voice.
func (t *Tracker) addP25Voice(m p25.Message) {
	switch m := m.(type) {
	case p25.GroupVoice:
		t.noteP25Group(report{origin: voice}, m.Group, m.Source, m.Options)
	case p25.PatchVoice:
		t.noteP25Group(report{origin: voice, patch: true}, m.Group, m.Source, m.Options)
	case p25.UnitVoice:
		t.noteP25(report{origin: voice, kind: UnitCall, target: uint32(m.Target), source: uint32(m.Source)}, m.Options)
	case p25.TelephoneVoice:
		t.noteP25(report{origin: voice, kind: TelephoneCall, target: uint32(m.Target)}, m.Options)
	default:
		t.hear(0, unchanged)
	}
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
		t.note(r)
	}
}

func (t *Tracker) noteP25Group(r report, g p25.Group, source p25.Unit, o p25.Options) {
	if r.group, r.source = uint32(g), uint32(source); g == p25AllGroups {
		r.kind = AllCall
	}
	if g != 0 || r.origin != update { // an empty entry
		t.noteP25(r, o)
	}
}

func (t *Tracker) noteP25Pair(r report, m p25.GroupUpdate) {
	r.origin, r.place = update, p25Place(m.Channel)
	t.noteP25Group(r, m.Group, 0, p25.Options{})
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
	neighbour := func(m p25.AdjacentSite, foreign bool) {
		// Only one form has the WACN, and a site must not be listed once for each.
		t.addNeighbour(Identity{0, uint32(m.System), uint32(m.RFSS), uint32(m.Site)}, place{number: int(m.Channel), foreign: foreign})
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
		neighbour(m, false)
	case p25.UncoordinatedSite:
		neighbour(p25.AdjacentSite(m), true)
	}
	t.site.bands.Learn(m)
}

func (t *Tracker) tuneP25(c Channel) Channel {
	tuning, _ := t.site.bands.Tuning(p25.Channel(c.Number))
	if c.Frequency = tuning.Downlink; tuning.TDMA {
		c.Slot = int(tuning.Slot) + 1
	}
	return c
}
