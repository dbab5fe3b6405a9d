package activitylog

import (
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/p25"
)

// These kinds are this project's. The format has none for a vendor's call, a voice
// channel or a radio's request.
var (
	p25PatchGrant      = newKind("MPVCG", "Motorola Patch Voice Channel Grant", Lcn, Gad, Sad)
	p25PatchUpdate     = newKind("MPVCGU", "Motorola Patch Voice Channel Grant Update", Lcn, Gad, Lcn, Gad)
	p25TelephoneUpdate = newKind("TIVCGU", "Telephone Voice Channel Grant Update", Lcn, Tad)

	p25VoiceHeader   = newKind("VH", "Voice Header", Gad, Sad)
	p25GroupUser     = newKind("GVCU", "Group Voice Channel User", Gad, Sad)
	p25PatchUser     = newKind("MPVCU", "Motorola Patch Voice Channel User", Gad, Sad)
	p25UnitUser      = newKind("UTUVCU", "Unit To Unit Voice Channel User", Tad, Sad)
	p25TelephoneUser = newKind("TIVCU", "Telephone Voice Channel User", Tad)
	p25Termination   = newKind("CT", "Call Termination", Sad, Gad)

	p25GroupRequest       = newKind("IGVR", "Inbound Group Voice Request", Gad, Sad)
	p25UnitRequest        = newKind("IUVR", "Inbound Unit To Unit Voice Request", Tad, Sad)
	p25AffiliationRequest = newKind("IGAR", "Inbound Group Affiliation Request", Gad, Sad)
	p25EmergencyAlarm     = newKind("IEA", "Inbound Emergency Alarm", Gad, Sad)
	p25OtherInbound       = newKind("ISP", "Inbound Signalling Packet", Sad)

	p25Extensions = []*kind{
		p25PatchGrant, p25PatchUpdate, p25TelephoneUpdate,
		p25VoiceHeader, p25GroupUser, p25PatchUser, p25UnitUser, p25TelephoneUser, p25Termination,
		p25GroupRequest, p25UnitRequest, p25AffiliationRequest, p25EmergencyAlarm, p25OtherInbound,
	}
)

// ifSent is decimal for an ID that is zero where a form lacks it.
func ifSent[T p25.Group | p25.Unit](id T) string {
	if id == 0 {
		return ""
	}
	return decimal(id)
}

// p25Extension describes a message of a site that has no kind in the format.
func p25Extension(m p25.Message, link *p25.Link) summary {
	switch m := m.(type) {
	case p25.PatchGrant:
		return p25PatchGrant.with(decimal(m.Channel), decimal(m.Group), decimal(m.Source))
	case p25.PatchUpdate:
		return p25PatchUpdate.with(p25Values(p25.GroupUpdate(m))...)
	case p25.TelephoneUpdate:
		return p25TelephoneUpdate.with(decimal(m.Channel), decimal(m.Target))
	case p25.VoiceHeader:
		return p25VoiceHeader.with(decimal(m.Group), ifSent(m.Source))
	case p25.CallTermination:
		return p25Termination.with(decimal(m.Source), ifSent(m.Group))
	}
	if link.Form == p25.FormTDULC || link.PDU == p25.PDUHangtime {
		return summary{} // the last talker is still named, but has stopped
	}
	switch m := m.(type) {
	case p25.GroupVoice:
		return p25GroupUser.with(decimal(m.Group), decimal(m.Source))
	case p25.PatchVoice:
		return p25PatchUser.with(decimal(m.Group), decimal(m.Source))
	case p25.UnitVoice:
		return p25UnitUser.with(decimal(m.Target), decimal(m.Source))
	case p25.TelephoneVoice:
		return p25TelephoneUser.with(decimal(m.Target))
	}
	return summary{}
}

// p25Inbound describes a radio's TSBK, which always ends in its sender.
func p25Inbound(m p25.Message, block []byte) summary {
	switch m := m.(type) {
	case p25.Unknown:
		return summary{}
	case p25.GroupRequest:
		return p25GroupRequest.with(decimal(m.Group), decimal(m.Source))
	case p25.UnitRequest:
		return p25UnitRequest.with(decimal(m.Target), decimal(m.Source))
	case p25.AffiliationRequest:
		return p25AffiliationRequest.with(decimal(m.Group), decimal(m.Source))
	case p25.EmergencyAlarm:
		return p25EmergencyAlarm.with(decimal(m.Group), decimal(m.Source))
	default:
		return p25OtherInbound.with(decimal(uint32(bitbuf.FromBytes(block).Uint(56, 24))))
	}
}

// p25KindsByType gives the format's kinds to the messages that mean what a standard
// TSBK means, whatever carries them.
var p25KindsByType = sync.OnceValue(func() map[string][]*kind {
	kinds := map[string][]*kind{}
	for opcode, forms := range p25Opcodes {
		kinds[p25.Parse(p25.FormTSBK, []byte{byte(opcode), p25BlockOctets - 1: 0}).Type()] = forms
	}
	kinds[p25.RoamingUpdate{}.Type()] = p25Opcodes[0x37] // it has no single block
	delete(kinds, p25.Unknown{}.Type())
	return kinds
})

// p25Equivalent describes link control or a Phase 2 message as the TSBK of the same meaning.
func p25Equivalent(m p25.Message, link *p25.Link) summary {
	const firstExplicit = 0xC0 // of the MAC opcodes
	forms := p25KindsByType()[m.Type()]
	if forms == nil {
		return summary{}
	}
	k := forms[0]
	if link.Opcode >= firstExplicit {
		k = forms[len(forms)-1]
	}
	return k.with(p25Values(m)...)
}
