package activitylog

import (
	"time"

	"github.com/trunkcodec/trunkcodec/motorola"
)

var (
	motorolaSystem      = newKind("System ID", "System ID", Sid)
	motorolaSite        = newKind("Site ID", "Site ID", Site)
	motorolaGrant       = newKind("TG Grant", "Talkgroup Voice Channel Grant", Tid, Uid, Lcn, Sts, Mod)
	motorolaUpdate      = newKind("TG Update", "Talkgroup Voice Channel Grant Update", Tid, blank, Lcn, Sts)
	motorolaUnitUpdate  = newKind("I-Call", "I-Call Voice Channel Grant Update", Uid, blank, Lcn)
	motorolaUnitGrant   = newKind("Individual", "Individual Call", Uid, Uid, Lcn)
	motorolaPatchGrant  = newKind("Pat Grant", "Patch/MultiSelect Voice Channel Grant", Pid, Uid, Lcn, Sts, Mod)
	motorolaPatchUpdate = newKind("Pat Update", "Patch/MultiSelect Voice Channel Grant Update", Pid, blank, Lcn, Sts)
	motorolaPatchList   = newKind("Pat List", "Patch List", Pid, Mid)
	motorolaPatchCancel = newKind("Pat Cancel", "Patch Cancel", Pid)
	motorolaControl     = newKind("Control", "Control")

	// The format has no kind for this call, so it is this project's extension.
	motorolaTelephone = newKind("Phone Grant", "Interconnect Channel Grant", blank, Uid, Lcn)

	motorolaKinds = []*kind{
		motorolaSystem, motorolaSite, motorolaGrant, motorolaUpdate, motorolaUnitUpdate, motorolaUnitGrant,
		motorolaPatchGrant, motorolaPatchUpdate, motorolaPatchList, motorolaPatchCancel, motorolaControl,
		motorolaTelephone, firstWord, receiveError,
	}
)

// motorolaStatuses is indexed by a call's status. The two unassigned ones have no name.
var motorolaStatuses = []word{
	{"N", "Normal Talkgroup"}, {"A", "All Talkgroup"}, {"E", "Emergency"}, {"P", "Talkgroup Patch"},
	{"EP", "Emergency Patch"}, {"EG", "Emergency Multi-Group"}, {}, {"M", "Multi-Select"},
	{"D", "DES Encryption Talkgroup"}, {"DA", "DES All Talkgroup"}, {"DE", "DES Emergency"}, {"DP", "DES Talkgroup Patch"},
	{"DEP", "DES Emergency Patch"}, {"DEG", "DES Emergency Multi-Group"}, {}, {"DM", "Multi-Select DES TG"},
}

func (l *Logger) appendMotorola(dst []Entry, t time.Time, e *motorola.Event) []Entry {
	s, words := l.summarizeMotorola(e.Message), e.Blocks()
	if s.kind == nil || len(words) == 0 {
		return s.appendBare(dst, t, Motorola)
	}
	// The only message of three words that has a kind ends with a control channel word.
	lines := []summary{firstWord.with(), s, motorolaControl.with()}
	if len(words) == 1 {
		lines = lines[1:]
	}
	for i, w := range words {
		dst = append(dst, lines[i].entry(t, Motorola, motorolaData(w)))
	}
	return dst
}

func (l *Logger) summarizeMotorola(m motorola.Message) summary {
	switch m := m.(type) {
	case motorola.GroupGrant:
		group, status := l.Fleet.Call(m.Group.ID(m.Status))
		if m.Hybrid { // a Type I call, whether or not the fleet map says so
			status = motorola.StatusNormal
		}
		k := motorolaGrant
		if status.Patched() {
			k = motorolaPatchGrant
		}
		return k.with(decimal(group), decimal(m.Source), decimal(m.Channel), motorolaStatuses[status].long, modes[count(m.Digital)].long)
	case motorola.GroupUpdate:
		group, status := l.Fleet.Call(m.Group.ID(m.Status))
		k := motorolaUpdate
		if status.Patched() {
			k = motorolaPatchUpdate
		}
		return k.with(decimal(group), decimal(m.Channel), motorolaStatuses[status].long)
	case motorola.UnitGrant:
		return motorolaUnitGrant.with(decimal(m.Target), decimal(m.Source), decimal(m.Channel))
	case motorola.UnitUpdate:
		return motorolaUnitUpdate.with(decimal(m.Target), decimal(m.Channel))
	case motorola.UnitTelephoneGrant:
		return motorolaTelephone.with(decimal(m.Target), decimal(m.Channel))
	case motorola.Patch:
		return motorolaPatchList.with(decimal(m.Patch), decimal(m.Member))
	case motorola.PatchCancel:
		return motorolaPatchCancel.with(decimal(m.Patch))
	case motorola.SiteID:
		return motorolaSite.with(decimal(m.Site))
	case motorola.SystemID:
		return motorolaSystem.with(m.System.String())
	case motorola.SystemInfo:
		return motorolaSystem.with(m.System.String())
	case motorola.ControlChannel:
		if m.System != 0 {
			return motorolaSystem.with(m.System.String())
		}
		return motorolaControl.with()
	case motorola.Orphan:
		if m.First() {
			return firstWord.with()
		}
	case motorola.Damaged:
		return receiveError.with()
	}
	return summary{}
}
