package track

import "github.com/trunkcodec/trunkcodec/dmr"

// xptAllCall is the group that reaches every radio of a Hytera XPT site.
const xptAllCall = 255

// addXPT follows a Hytera XPT site. Its channels are LSNs, and its free repeater
// stands in the place of a control channel.
func (t *Tracker) addXPT(m dmr.Message) {
	enter := func(free uint8) {
		t.site.variant = xpt
		if n := dmr.FreeLSN(free); n != 0 {
			t.setControl(lsnPlace(n))
		}
	}
	switch m := m.(type) {
	case dmr.XPTSite:
		enter(m.FreeRepeater)
	case dmr.XPTNeighbours:
		enter(0)
		for i, site := range m.Sites {
			t.addDMRNeighbour(site, lsnPlace(dmr.FreeLSN(m.FreeRepeaters[i])))
		}
	case dmr.XPTGrant:
		enter(m.FreeRepeater)
		r := report{place: lsnPlace(m.LSN()), source: uint32(m.Source), group: uint32(m.Target)}
		if !m.ToGroup {
			r.kind, r.group, r.target = UnitCall, 0, uint32(m.Target)
		}
		t.noteDMR(r)
	case dmr.XPTStatus:
		enter(m.FreeRepeater)
		for i, state := range m.States {
			t.addXPTSlot(lsnPlace(m.LSN(i)), state, uint32(m.Addresses[i]))
		}
	}
}

// addXPTSlot takes what a site's status says of one slot.
func (t *Tracker) addXPTSlot(p place, state dmr.XPTState, address uint32) {
	there := func(c *call) bool { return c.Granted && c.place == p }
	switch {
	case state == dmr.XPTIdle:
		t.endCalls(func(c *call) bool { return there(c) && !c.here })
	case state == dmr.XPTGroup && address != 0:
		t.endCalls(func(c *call) bool { return there(c) && !c.here && c.Group != address })
		t.noteDMR(report{origin: update, place: p, group: address})
	case state == dmr.XPTPrivate:
		// The address is only a hash, so it can keep a call going but not start one.
		if c := t.find(func(c *call) bool { return there(c) && c.Kind == UnitCall }); c != nil {
			t.renew(c)
		}
	}
}
