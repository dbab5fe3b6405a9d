package activitylog

import (
	"time"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/edacs"
)

var (
	edacsSite        = newKind("Site ID", "Site ID", Site, blank, Lcn)
	edacsGrant       = newKind("TG Grant", "Talkgroup Voice Channel Grant", Tid, Uid, Lcn, Sts)
	edacsUpdate      = newKind("TG Update", "Talkgroup Voice Channel Grant Update", Tid, blank, Lcn, Sts)
	edacsUnitCall    = newKind("I-Call", "I-Call Voice Channel Grant Update", Uid, blank, Lcn, Sts)
	edacsPatchGrant  = newKind("Pat Grant", "Patch Voice Channel Grant", Pid, Uid, Lcn, Sts)
	edacsPatchUpdate = newKind("Pat Update", "Patch Voice Channel Grant Update", Pid, blank, Lcn, Sts)
	edacsPatchList   = newKind("Pat List", "Patch List", Pid, Mid)

	// The format has no kind for these calls, so they are this project's extension.
	edacsTDMAGrant = newKind("TDMA Grant", "TDMA Talkgroup Channel Grant", Tid, Uid, Lcn)
	edacsAllCall   = newKind("All Call", "System All-Call Channel Grant", blank, Uid, Lcn)
	edacsTelephone = newKind("Phone Grant", "Interconnect Channel Grant", Tid, Uid, Lcn)
	edacsData      = newKind("Data Call", "Data Call Channel Grant", Tid, Uid, Lcn)

	edacsKinds = []*kind{
		edacsSite, edacsGrant, edacsUpdate, edacsUnitCall, edacsPatchGrant, edacsPatchUpdate, edacsPatchList,
		edacsTDMAGrant, edacsAllCall, edacsTelephone, edacsData, firstWord, receiveError,
	}
)

// edacsStatuses is in the order of edacsGroupStatus, and then edacsUnitStatus.
var edacsStatuses = []word{
	{"N", "Normal Talkgroup"}, {"P", "Talkgroup Patch"}, {"E", "Emergency"}, {"EP", "Emergency Patch"},
	{"D", "Digital Talkgroup"}, {"DP", "Digital Patch"}, {"DE", "Digital Emergency"}, {"DEP", "Digital Emergency Patch"},
	{"I", "I-Call"}, {"DI", "Digital I-Call"},
}

func edacsGroupStatus(digital, emergency, patched bool) string {
	return edacsStatuses[4*count(digital)+2*count(emergency)+count(patched)].long
}

func edacsUnitStatus(digital bool) string { return edacsStatuses[8+count(digital)].long }

func count(set bool) int {
	if set {
		return 1
	}
	return 0
}

// patchLifetime is how many seconds a patch stands without being repeated.
// Standard Addressing has no message that ends one.
const patchLifetime = 30

// edacsMemory is what an entry needs from earlier messages.
type edacsMemory struct {
	// patches holds when each was announced, in the whole seconds that the file
	// keeps, so that a log read back ages them just as the signal did.
	patches map[edacs.Group]int64
	control edacs.LCN // Extended Addressing leaves it out of the site ID
}

func (m *edacsMemory) learn(t time.Time, message edacs.Message) {
	switch message := message.(type) {
	case edacs.Patch:
		if m.patches == nil {
			m.patches = map[edacs.Group]int64{}
		}
		if afs.Group(message.Patch) <= afs.MaxGroup { // no larger ID fits on the air
			m.patches[message.Patch] = t.Unix()
		}
	case edacs.PatchCancel:
		delete(m.patches, message.Patch)
	case edacs.SystemInfo:
		if message.LCN != edacs.NoLCN {
			m.control = message.LCN
		}
	}
}

func (m *edacsMemory) patched(t time.Time, g edacs.Group) bool {
	at, known := m.patches[g]
	return known && t.Unix() >= at && t.Unix() <= at+patchLifetime
}

// edacsGroup returns the group of a call that a patch can stand for.
func edacsGroup(m edacs.Message) (edacs.Group, bool) {
	switch m := m.(type) {
	case edacs.GroupGrant:
		return m.Group, true
	case edacs.GroupUpdate:
		return m.Group, true
	}
	return 0, false
}

func (l *Logger) appendEDACS(dst []Entry, t time.Time, e *edacs.Event) []Entry {
	if call, ok := e.Message.(interface{ Test() bool }); ok && call.Test() {
		return dst
	}
	l.edacs.learn(t, e.Message)
	group, _ := edacsGroup(e.Message)
	context := edacsContext{e.Link, l.AFS, l.edacs.patched(t, group), l.edacs.control}
	s, words := context.summarize(e.Message), e.Blocks()
	if s.kind == nil || len(words) == 0 {
		return s.appendBare(dst, t, EDACS)
	}
	// An extended site ID is one word, which fills its frame by being sent twice.
	if len(words) == 1 || s.kind == edacsSite {
		return append(dst, s.entry(t, EDACS, words[0].String()))
	}
	return append(dst, firstWord.with().entry(t, EDACS, words[0].String()), s.entry(t, EDACS, words[1].String()))
}

// edacsContext is all that an entry depends on besides its message.
type edacsContext struct {
	link    edacs.Link
	split   afs.Split
	patched bool
	control edacs.LCN
}

func (c edacsContext) summarize(m edacs.Message) summary {
	switch m := m.(type) {
	case edacs.GroupGrant:
		k, id := c.group(m.Group, edacsGrant, edacsPatchGrant)
		return onChannel(m.LCN, k.with(id, c.source(m.Source), decimal(m.LCN), edacsGroupStatus(m.Digital, m.Emergency, c.patched)))
	case edacs.GroupUpdate:
		k, id := c.group(m.Group, edacsUpdate, edacsPatchUpdate)
		return onChannel(m.LCN, k.with(id, decimal(m.LCN), edacsGroupStatus(m.Digital, m.Emergency, c.patched)))
	case edacs.UnitGrant:
		return onChannel(m.LCN, edacsUnitCall.with(decimal(m.Target), decimal(m.LCN), edacsUnitStatus(m.Digital)))
	case edacs.UnitUpdate:
		return onChannel(m.LCN, edacsUnitCall.with(decimal(m.Target), decimal(m.LCN), edacsUnitStatus(m.Digital)))
	case edacs.TDMAGroupGrant:
		return onChannel(m.LCN, edacsTDMAGrant.with(c.tid(m.Group), c.source(m.Source), decimal(m.LCN)))
	case edacs.AllCall:
		return onChannel(m.LCN, edacsAllCall.with(decimal(m.Source), decimal(m.LCN)))
	case edacs.GroupTelephoneGrant:
		return onChannel(m.LCN, edacsTelephone.with(c.tid(m.Group), "", decimal(m.LCN)))
	case edacs.UnitTelephoneGrant:
		return onChannel(m.LCN, edacsTelephone.with("", decimal(m.Target), decimal(m.LCN)))
	case edacs.GroupDataGrant:
		source := ""
		if c.link.Addressing == edacs.Extended {
			source = c.source(m.Source)
		}
		return onChannel(m.LCN, edacsData.with(c.tid(m.Group), source, decimal(m.LCN)))
	case edacs.UnitDataGrant:
		return onChannel(m.LCN, edacsData.with("", decimal(m.Target), decimal(m.LCN)))
	case edacs.ChannelGrant:
		return onChannel(m.LCN, edacsData.with("", decimal(m.Source), decimal(m.LCN)))
	case edacs.Patch:
		return edacsPatchList.with(decimal(m.Patch), decimal(m.Member))
	case edacs.SiteID:
		switch {
		case c.link.Addressing != edacs.Extended:
			return edacsSite.with(decimal(m.Site), decimal(m.LCN))
		case c.control != edacs.NoLCN:
			return edacsSite.with(decimal(m.Site), decimal(c.control))
		}
		return edacsSite.with(decimal(m.Site), "")
	case edacs.Orphan:
		// It may also be a second word, which has no kind.
		if edacs.Parse(c.link.Addressing, m.Word) == m {
			return firstWord.with()
		}
	case edacs.Damaged:
		return receiveError.with()
	}
	return summary{}
}

// group picks the kind of a call, and writes its group as that kind does.
func (c edacsContext) group(g edacs.Group, plain, patch *kind) (*kind, string) {
	if c.patched {
		return patch, decimal(g)
	}
	return plain, c.tid(g)
}

func (c edacsContext) tid(g edacs.Group) string {
	if c.link.Addressing == edacs.Extended {
		return decimal(g)
	}
	return c.split.Format(afs.Group(g))
}

// source writes the caller, unless the word that holds it was lost.
func (c edacsContext) source(u edacs.Unit) string {
	if c.link.Lone {
		return ""
	}
	return decimal(u)
}

// onChannel leaves out a call that was queued or denied, which is no grant.
func onChannel(lcn edacs.LCN, s summary) summary {
	if !lcn.IsChannel() {
		return summary{}
	}
	return s
}
