package activitylog

import (
	"slices"
	"time"

	"golang.org/x/exp/constraints"

	"github.com/trunkcodec/trunkcodec/dmr"
)

// The format has no DMR section. These kinds follow the manner of the others.
var (
	dmrSite         = newKind("Site ID", "Site ID", Net, Site, Lcn)
	dmrAdjacent     = newKind("Adjacent", "Adjacent Site", Net, Site, Lcn)
	dmrGrant        = newKind("TG Grant", "Talkgroup Voice Channel Grant", Tid, Uid, Lcn, Sts, Slot)
	dmrUpdate       = newKind("TG Update", "Talkgroup Voice Channel Grant Update", Tid, Tid, Lcn, Tid, Tid)
	dmrUnitGrant    = newKind("Individual", "Individual Call", Tad, Sad, Lcn, Sts, Slot)
	dmrDataGrant    = newKind("Data Grant", "Data Channel Grant", Tad, Sad, Lcn, blank, Slot)
	dmrClear        = newKind("Clear", "Channel Clear", Tad, Sad)
	dmrData         = newKind("Data", "Data Header", Tad, Sad, blank, blank, Slot)
	dmrAlert        = newKind("Alert", "Call Alert", Tad, Sad)
	dmrCheck        = newKind("Check", "Radio Check", Tad, Sad)
	dmrAlarm        = newKind("Emergency", "Emergency Alarm", Tad, Sad)
	dmrAhoy         = newKind("Ahoy", "Ahoy", Tad, Sad)
	dmrAcknowledge  = newKind("Ack", "Acknowledge Response", Tad, Sad)
	dmrRegistration = newKind("Register", "Unit Registration", Tad, Sad)
	dmrAffiliation  = newKind("Affiliate", "Group Affiliation", Tid, Uid)

	dmrGroupCall = dmrCall{
		newKind("TG Start", "Talkgroup Voice Header", Tid, Uid, blank, Sts, Slot),
		newKind("TG Voice", "Talkgroup Voice", Tid, Uid, blank, Sts, Slot),
		newKind("TG End", "Talkgroup Voice Terminator", Tid, Uid, blank, Sts, Slot),
	}
	dmrUnitCall = dmrCall{
		newKind("I-Call Start", "I-Call Voice Header", Tad, Sad, blank, Sts, Slot),
		newKind("I-Call Voice", "I-Call Voice", Tad, Sad, blank, Sts, Slot),
		newKind("I-Call End", "I-Call Voice Terminator", Tad, Sad, blank, Sts, Slot),
	}

	dmrKinds = []*kind{
		dmrSite, dmrAdjacent, dmrGrant, dmrUpdate, dmrUnitGrant, dmrDataGrant, dmrClear, dmrData,
		dmrAlert, dmrCheck, dmrAlarm, dmrAhoy, dmrAcknowledge, dmrRegistration, dmrAffiliation,
		dmrGroupCall.start, dmrGroupCall.voice, dmrGroupCall.end, dmrUnitCall.start, dmrUnitCall.voice, dmrUnitCall.end,
		receiveError,
	}
)

// dmrStatuses is in the order of dmrStatus.
var dmrStatuses = []word{{"N", "Normal"}, {"E", "Emergency"}, {"X", "Encrypted"}, {"XE", "Encrypted Emergency"}}

func dmrStatus(emergency, encrypted bool) string {
	return dmrStatuses[2*count(encrypted)+count(emergency)].long
}

// dmrCall is the kinds that one link control has, by the block that carries it.
type dmrCall struct{ start, voice, end *kind }

func (c dmrCall) with(link dmr.Link, to dmr.Address, from dmr.Unit, o dmr.Options) summary {
	k := c.voice
	switch link.Kind {
	case dmr.KindVoiceHeader:
		k = c.start
	case dmr.KindTerminator:
		k = c.end
	}
	return k.with(decimal(to), decimal(from), dmrStatus(o.Emergency, o.Encrypted), known(link.Slot))
}

// known writes a number for which 0 means none.
func known[T constraints.Unsigned](v T) string {
	if v == 0 {
		return ""
	}
	return decimal(v)
}

func appendDMR(dst []Entry, t time.Time, e *dmr.Event) []Entry {
	m, blocks := e.Message, e.Blocks()
	field := dmrField{slot: e.Link.Slot, colour: e.Link.ColourCode, origin: e.Link.Origin, kind: e.Link.Kind}
	switch message := m.(type) {
	case dmr.Damaged:
		// A block that failed is only a guess, and might pass when read back.
		return append(dst, receiveError.with().entry(t, DMR, field.String()))
	case dmr.MBCHeader:
		// A multi-block message is logged by its header, which is laid out as a CSBK.
		// The reassembled message has no block to put in the data field.
		if len(blocks) > 0 {
			m = dmr.Parse(e.Link.Origin, dmr.Block{Kind: dmr.KindCSBK, Data: blocks[0].Data})
		}
	case dmr.CapacityPlusCalls:
		// No one block names a call, so the list is divided into blocks again.
		message.Calls = slices.DeleteFunc(slices.Clone(message.Calls), func(c dmr.CapacityPlusCall) bool { return c.Group == 0 && c.Target == 0 })
		m = message
		blocks, _ = dmr.Marshal(dmr.NoKind, m) // a list that cannot be sent is left out
	}
	if len(blocks) == 0 {
		return dst
	}
	field.kind, field.blocks, field.flags = blocks[0].Kind, blocks, dmrFlagsOf(e)
	for _, s := range summarizeDMRList(m, e.Link) {
		dst = append(dst, s.entry(t, DMR, field.String()))
		field.blocks, field.flags = nil, dmrContinued
	}
	return dst
}

// summarizeDMRList gives a summary for each call or site that m lists, or for m itself.
func summarizeDMRList(m dmr.Message, link dmr.Link) (list []summary) {
	switch m := m.(type) {
	case dmr.CapacityPlusCalls:
		for _, c := range m.Calls {
			if c.Target != 0 {
				list = append(list, dmrUnitGrant.with(decimal(c.Target), "", decimal(c.LSN), "", known(c.LSN.Slot())))
			} else {
				list = append(list, dmrUpdate.with(decimal(c.Group), "", decimal(c.LSN), "", ""))
			}
		}
	case dmr.XPTStatus:
		for i, group := range m.Addresses {
			if m.States[i] == dmr.XPTGroup && group != 0 {
				list = append(list, dmrUpdate.with(decimal(group), "", decimal(m.LSN(i)), "", ""))
			}
		}
	case dmr.XPTNeighbours:
		for i, site := range m.Sites {
			if site != 0 {
				list = append(list, dmrAdjacent.with("", decimal(site), known(dmr.FreeLSN(m.FreeRepeaters[i]))))
			}
		}
	default:
		if s := summarizeDMR(m, link); s.kind != nil {
			list = append(list, s)
		}
	}
	return list
}

func summarizeDMR(m dmr.Message, link dmr.Link) summary {
	switch m := m.(type) {
	case dmr.GroupVoice:
		return dmrGroupCall.with(link, dmr.Address(m.Group), m.Source, m.Options)
	case dmr.CapacityPlusGroupVoice:
		return dmrGroupCall.with(link, dmr.Address(m.Group), m.Source, m.Options)
	case dmr.UnitVoice:
		return dmrUnitCall.with(link, dmr.Address(m.Target), m.Source, m.Options)
	case dmr.CapacityPlusUnitVoice:
		return dmrUnitCall.with(link, dmr.Address(m.Target), m.Source, m.Options)

	case dmr.GroupGrant:
		return dmrGrant.with(decimal(m.Group), decimal(m.Source), decimal(m.Channel), dmrStatus(m.Emergency, false), known(m.Slot))
	case dmr.ConnectPlusGroupGrant:
		return dmrGrant.with(decimal(m.Group), decimal(m.Source), decimal(m.Repeater), "", known(m.Slot))
	case dmr.UnitGrant:
		return dmrUnitGrant.with(decimal(m.Target), decimal(m.Source), decimal(m.Channel), dmrStatus(m.Emergency, false), known(m.Slot))
	case dmr.ConnectPlusUnitGrant:
		return dmrUnitGrant.with(decimal(m.Target), decimal(m.Source), decimal(m.Repeater), "", known(m.Slot))
	case dmr.XPTGrant:
		k := dmrUnitGrant
		if m.ToGroup {
			k = dmrGrant
		}
		return k.with(decimal(m.Target), decimal(m.Source), known(m.LSN()), "", known(m.Slot))
	case dmr.GroupDataGrant:
		return dmrDataGrant.with(decimal(m.Group), decimal(m.Source), decimal(m.Channel), known(m.Slot))
	case dmr.UnitDataGrant:
		return dmrDataGrant.with(decimal(m.Target), decimal(m.Source), decimal(m.Channel), known(m.Slot))
	case dmr.ConnectPlusDataGrant:
		return dmrDataGrant.with(decimal(m.Target), "", decimal(m.Repeater), known(m.Slot))
	case dmr.GroupUpdate:
		return dmrUpdate.with(decimal(m.Group), decimal(m.Group2), decimal(m.Channel), "", "")
	case dmr.AdvantageUpdate:
		return dmrUpdate.with(decimal(m.Group), decimal(m.Group2), decimal(m.Channel), decimal(m.Group3), decimal(m.Group4))
	case dmr.Clear:
		return dmrClear.with(decimal(m.Target), decimal(m.Source))
	case dmr.ConnectPlusEnd:
		return dmrClear.with(decimal(m.Target), "")

	case dmr.Aloha:
		return dmrSite.with(decimal(m.System.Network()), decimal(m.System.Site()), "")
	case dmr.SiteParameters:
		return dmrSite.with(decimal(m.System.Network()), decimal(m.System.Site()), "")
	case dmr.ConnectPlusSite:
		return dmrSite.with(decimal(m.Network), decimal(m.Site), "")
	case dmr.CapacityPlusSite:
		return dmrSite.with("", decimal(m.Site), known(m.Rest))
	case dmr.XPTSite:
		return dmrSite.with("", "", known(dmr.FreeLSN(m.FreeRepeater)))
	case dmr.AdjacentSite:
		return dmrAdjacent.with(decimal(m.Adjacent.Network()), decimal(m.Adjacent.Site()), known(m.Channel))

	case dmr.PacketHeader:
		return dmrData.with(decimal(m.Target), decimal(m.Source), known(link.Slot))
	case dmr.UnifiedHeader:
		return dmrData.with(decimal(m.Target), decimal(m.Source), known(link.Slot))
	case dmr.ShortDataHeader:
		return dmrData.with(decimal(m.Target), decimal(m.Source), known(link.Slot))
	case dmr.RawDataHeader:
		return dmrData.with(decimal(m.Target), decimal(m.Source), known(link.Slot))
	case dmr.UnitStatus:
		return dmrData.with(decimal(m.Target), decimal(m.Source), known(link.Slot))

	case dmr.CallAlert:
		return dmrAlert.with(decimal(m.Target), decimal(m.Source))
	case dmr.RadioCheck:
		return dmrCheck.with(decimal(m.Target), decimal(m.Source))
	case dmr.EmergencyAlarm:
		return dmrAlarm.with(decimal(m.Target), decimal(m.Source))
	case dmr.Ahoy:
		return dmrAhoy.with(decimal(m.Target), decimal(m.Source))
	case dmr.Acknowledge:
		return dmrAcknowledge.with(decimal(m.Target), decimal(m.Source))
	case dmr.ConnectPlusRegistration:
		return dmrRegistration.with(decimal(m.Target), decimal(m.Source))
	case dmr.ConnectPlusAffiliation:
		return dmrAffiliation.with(decimal(m.Group), decimal(m.Source))
	}
	return summary{}
}
