package activitylog

import (
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/nxdn"
)

// nxdnKind makes a kind of the NXDN section, which the format lacks. The prefix
// keeps its names apart from the standard ones.
func nxdnKind(short, long string, columns ...Label) *kind {
	return newKind("NXDN "+short, "NXDN "+long, columns...)
}

var (
	nxdnSite           = nxdnKind("Site ID", "Site ID", Net, Site, Lcn)
	nxdnAdjacent       = nxdnKind("Adjacent", "Adjacent Site", Net, Site, Lcn)
	nxdnControl        = nxdnKind("Control", "Control Channel", Net, Site, Lcn, Lcn)
	nxdnGrant          = nxdnKind("TG Grant", "Talkgroup Voice Channel Grant", Tid, Uid, Lcn, Sts)
	nxdnUpdate         = nxdnKind("TG Update", "Talkgroup Voice Channel Grant Update", Tid, Uid, Lcn, Sts)
	nxdnUnitGrant      = nxdnKind("Individual", "Individual Call", Tad, Sad, Lcn, Sts)
	nxdnUnitUpdate     = nxdnKind("I-Call", "Individual Call Update", Tad, Sad, Lcn, Sts)
	nxdnDataGrant      = nxdnKind("Data Grant", "Data Channel Grant", Tad, Sad, Lcn)
	nxdnRequest        = nxdnKind("Request", "Call Request", Tad, Sad)
	nxdnResponse       = nxdnKind("Response", "Call Response", Tad, Sad)
	nxdnClear          = nxdnKind("Clear", "Channel Clear", Tad, Sad)
	nxdnCaller         = nxdnKind("Caller", "Caller ID", blank, Uid)
	nxdnData           = nxdnKind("Data", "Data Header", Tad, Sad)
	nxdnStatus         = nxdnKind("Status", "Status", Tad, Sad)
	nxdnRemote         = nxdnKind("Remote", "Remote Control", Tad, Sad)
	nxdnRegistration   = nxdnKind("Register", "Unit Registration", Tid, Uid)
	nxdnDeregistration = nxdnKind("Deregister", "Unit Deregistration", blank, Uid)
	nxdnAffiliation    = nxdnKind("Affiliate", "Group Affiliation", Tid, Uid)

	nxdnGroupCall = nxdnCall{
		nxdnKind("TG Start", "Talkgroup Voice Header", Tid, Uid, blank, Sts),
		nxdnKind("TG Voice", "Talkgroup Voice", Tid, Uid, blank, Sts),
		nxdnKind("TG End", "Talkgroup Voice Terminator", Tid, Uid),
	}
	nxdnUnitCall = nxdnCall{
		nxdnKind("I-Call Start", "I-Call Voice Header", Tad, Sad, blank, Sts),
		nxdnKind("I-Call Voice", "I-Call Voice", Tad, Sad, blank, Sts),
		nxdnKind("I-Call End", "I-Call Voice Terminator", Tad, Sad),
	}

	nxdnKinds = []*kind{
		nxdnSite, nxdnAdjacent, nxdnControl, nxdnGrant, nxdnUpdate, nxdnUnitGrant, nxdnUnitUpdate, nxdnDataGrant,
		nxdnRequest, nxdnResponse, nxdnClear, nxdnCaller, nxdnData, nxdnStatus, nxdnRemote,
		nxdnRegistration, nxdnDeregistration, nxdnAffiliation,
		nxdnGroupCall.start, nxdnGroupCall.voice, nxdnGroupCall.end, nxdnUnitCall.start, nxdnUnitCall.voice, nxdnUnitCall.end,
		receiveError,
	}
)

// nxdnCall is the kinds that tell of a transmission.
type nxdnCall struct{ start, voice, end *kind }

func nxdnCallOf(c nxdn.Call) nxdnCall {
	if c.ToGroup() || c.CallType == nxdn.UnspecifiedCall {
		return nxdnGroupCall
	}
	return nxdnUnitCall
}

func appendNXDN(dst []Entry, t time.Time, e *nxdn.Event) []Entry {
	field := nxdnField{link: e.Link}
	if e.Check == bitbuf.CheckFailed {
		// A block that failed is only a guess, and might pass when read back.
		return append(dst, receiveError.with().entry(t, NXDN, field.String()))
	}
	list := summarizeNXDNList(e.Message, e.Link)
	if len(list) == 0 || !field.fill(e) {
		return dst
	}
	for _, s := range list {
		dst = append(dst, s.entry(t, NXDN, field.String()))
		field.blocks, field.flags = nil, nxdnContinued
	}
	return dst
}

// summarizeNXDNList gives a summary for each site that m lists, or for m itself.
func summarizeNXDNList(m nxdn.Message, link nxdn.Link) (list []summary) {
	switch m := m.(type) {
	case nxdn.AdjacentSites:
		for _, n := range m.Sites.List() {
			list = append(list, nxdnAdjacent.with(decimal(n.Location.System()), decimal(n.Location.Site()), known(n.Channel)))
		}
	case nxdn.TypeDAdjacentSites:
		for i, site := range m.Sites {
			if site != 0 {
				list = append(list, nxdnAdjacent.with(decimal(m.Systems[i]), decimal(site), ""))
			}
		}
	default:
		if s := summarizeNXDN(m, link); s.kind != nil {
			list = append(list, s)
		}
	}
	return list
}

func summarizeNXDN(m nxdn.Message, link nxdn.Link) summary {
	parties := func(k *kind, c nxdn.Call) summary { return k.with(decimal(c.Target), decimal(c.Source)) }
	switch m := m.(type) {
	case nxdn.VoiceCall:
		k := nxdnCallOf(m.Call).voice
		if link.Kind != nxdn.KindSACCH && (link.Frame == nxdn.FrameSingle || link.Frame == nxdn.AutoFrame) {
			k = nxdnCallOf(m.Call).start
		}
		return k.with(decimal(m.Target), decimal(m.Source), dmrStatus(m.Emergency, m.Cipher != nxdn.Clear))
	case nxdn.Release:
		return parties(nxdnCallOf(m.Call).end, m.Call)
	case nxdn.SiteRelease:
		return parties(nxdnCallOf(m.Call).end, m.Call)
	case nxdn.Disconnect:
		return parties(nxdnClear, m.Call)
	case nxdn.Grant:
		if m.Data {
			return nxdnDataGrant.with(decimal(m.Target), decimal(m.Source), known(m.Channel))
		}
		kinds := [2][2]*kind{{nxdnUnitGrant, nxdnUnitUpdate}, {nxdnGrant, nxdnUpdate}}
		return kinds[count(m.ToGroup())][count(m.Duplicate)].with(decimal(m.Target), decimal(m.Source), known(m.Channel), dmrStatus(m.Emergency, false))
	case nxdn.CallRequest:
		return parties(nxdnRequest, m.Call)
	case nxdn.DialRequest:
		return parties(nxdnRequest, m.Call)
	case nxdn.SpeedDialRequest:
		return parties(nxdnRequest, m.Call)
	case nxdn.CallResponse:
		return parties(nxdnResponse, m.Call)

	case nxdn.DataHeader:
		return parties(nxdnData, m.Call)
	case nxdn.ShortDataHeader:
		return parties(nxdnData, m.Call)
	case nxdn.StatusReport:
		return parties(nxdnStatus, m.Call)
	case nxdn.StatusAnswer:
		return parties(nxdnStatus, m.Call)
	case nxdn.RemoteControl:
		return nxdnRemote.with(decimal(m.Target), decimal(m.Source))
	case nxdn.RegistrationResponse:
		return nxdnRegistration.with(known(m.Group), decimal(m.Unit))
	case nxdn.DeregistrationResponse:
		return nxdnDeregistration.with(decimal(m.Unit))
	case nxdn.AffiliationResponse:
		return nxdnAffiliation.with(decimal(m.Group), decimal(m.Unit))

	case nxdn.SiteInfo:
		if m.Direct {
			m.Control = 0
		}
		return nxdnSite.with(decimal(m.Location.System()), decimal(m.Location.Site()), known(m.Control))
	case nxdn.ServiceInfo:
		return nxdnSite.with(decimal(m.Location.System()), decimal(m.Location.Site()), "")
	case nxdn.ControlChannels:
		return nxdnControl.with(decimal(m.Location.System()), decimal(m.Location.Site()), decimal(m.Channel), known(m.Channel2))
	}
	return summarizeTypeD(m)
}

func summarizeTypeD(m nxdn.Message) summary {
	switch m := m.(type) {
	case nxdn.TypeDCall:
		kinds := [2]*kind{nxdnUnitUpdate, nxdnUpdate}
		return kinds[count(m.ToGroup())].with(decimal(m.Target), "", known(m.Repeater), "")
	case nxdn.TypeDCaller:
		return nxdnCaller.with(decimal(m.Source))
	case nxdn.TypeDEnd:
		return nxdnClear.with(decimal(m.Target), "")
	case nxdn.TypeDSite:
		return nxdnSite.with("", decimal(m.Site), "")
	case nxdn.TypeDServiceInfo:
		return nxdnSite.with(decimal(m.System), decimal(m.Site), "")
	}
	return summary{}
}
