package track

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/edacs"
)

func (t *Tracker) addEDACS(e *edacs.Event) {
	if e.Check == bitbuf.CheckFailed || e.Message == nil {
		return
	}
	t.enter(protocolEDACS)
	if e.Link.Addressing != edacs.UnknownAddressing {
		t.site.variant = e.Link.Addressing.String()
	}
	if lcn, r := edacsCall(e.Message); lcn.IsChannel() {
		r.place.number = int(lcn)
		t.note(r)
		return
	}
	control := edacs.NoLCN
	switch m := e.Message.(type) {
	case edacs.ConsoleUnkey:
		t.endCalls(func(c *call) bool { return m.Drop && c.place.number == int(m.LCN) })
	case edacs.Patch:
		t.join(uint32(m.Patch), member{id: m.Member})
	case edacs.PatchCancel:
		t.site.patches.remove(uint32(m.Patch))
	case edacs.Affiliation:
		t.affiliate(uint32(m.Source), uint32(m.Group))
	case edacs.SiteID:
		t.identify(Identity{Site: uint32(m.Site)})
		control = m.LCN
	case edacs.SystemInfo:
		t.identify(Identity{System: uint32(m.System)})
		control = m.LCN
	case edacs.AuxiliaryControl:
		if m.LCN.IsChannel() {
			t.addAlternate(place{number: int(m.LCN)})
		}
	case edacs.AdjacentSite:
		if m.Site != 0 { // or it only manages the radios' table
			t.addNeighbour(Identity{Site: uint32(m.Site)}, place{number: int(m.LCN), foreign: true})
		}
	}
	if control.IsChannel() {
		t.setControl(place{number: int(control)})
		t.setOwn(place{number: int(control)})
	}
}

// edacsCall returns the call that m tells of, or NoLCN.
func edacsCall(m edacs.Message) (edacs.LCN, report) {
	switch m := m.(type) {
	case edacs.GroupGrant:
		return m.LCN, report{group: uint32(m.Group), source: uint32(m.Source), digital: m.Digital, emergency: m.Emergency}
	case edacs.GroupUpdate:
		return m.LCN, report{origin: update, group: uint32(m.Group), source: uint32(m.Source), digital: m.Digital, emergency: m.Emergency}
	case edacs.TDMAGroupGrant:
		return m.LCN, report{origin: update, group: uint32(m.Group), source: uint32(m.Source), digital: true} // it may share the LCN
	case edacs.UnitGrant:
		if m.Test() {
			break
		}
		return m.LCN, report{kind: UnitCall, target: uint32(m.Target), source: uint32(m.Source), digital: m.Digital}
	case edacs.UnitUpdate:
		if m.Test() {
			break
		}
		return m.LCN, report{origin: update, kind: UnitCall, target: uint32(m.Target), source: uint32(m.Source), digital: m.Digital}
	case edacs.AllCall:
		return m.LCN, report{kind: AllCall, source: uint32(m.Source), digital: m.Digital}
	case edacs.GroupTelephoneGrant:
		return m.LCN, report{kind: TelephoneCall, group: uint32(m.Group)}
	case edacs.UnitTelephoneGrant:
		return m.LCN, report{kind: TelephoneCall, target: uint32(m.Target)}
	case edacs.GroupDataGrant:
		return m.LCN, report{group: uint32(m.Group), source: uint32(m.Source), digital: true, data: true}
	case edacs.UnitDataGrant:
		return m.LCN, report{kind: UnitCall, target: uint32(m.Target), digital: true, data: true}
	case edacs.ChannelGrant:
		return m.LCN, report{kind: UnitCall, source: uint32(m.Source), digital: true, data: true}
	}
	return edacs.NoLCN, report{}
}
