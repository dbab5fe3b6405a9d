package activitylog

import (
	"fmt"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/p25"
)

// p25Opcodes gives the kind of each standard opcode, and then that of its
// multi-block form where the format tells them apart.
var p25Opcodes = [p25OpcodeMask + 1][]*kind{
	0x00: {
		newKind("GVCG", "Group Voice Channel Grant", Lcn, Gad, Sad),
		newKind("GVCG", "Group Voice Channel Grant Explicit", LcnT, Gad, Sad, LcnR),
	},
	0x02: {newKind("GVCGU", "Group Voice Channel Grant Update", Lcn, Gad, Lcn, Gad)},
	0x03: {newKind("GVCGUE", "Group Voice Channel Grant Update Explicit", LcnT, LcnR, Gad)},
	0x04: {
		newKind("UTUVCG", "Unit To Unit Voice Channel Grant", Lcn, Tad, Sad),
		newKind("UTUVCGE", "Unit To Unit Voice Channel Grant Extended", LcnT, Tad, Sad, LcnR),
	},
	0x05: {
		newKind("UTUAR", "Unit To Unit Answer Request", Tad, Src),
		newKind("UTUARE", "Unit To Unit Answer Request Extended", Tad, Src),
	},
	0x06: {
		newKind("UTUVCGU", "Unit To Unit Voice Channel Grant Update", Lcn, Tad, Sad),
		newKind("UTUVCGUE", "Unit To Unit Voice Channel Grant Update Extended", LcnT, Tad, Sad, LcnR),
	},
	0x08: {newKind("TIVCG", "Telephone Voice Channel Grant")},
	0x0A: {newKind("TIAR", "Telephone Interconnect Answer Request")},
	0x10: {newKind("IDCG", "Individual Data Channel Grant")},
	0x11: {newKind("GDCG", "Group Data Channel Grant")},
	0x12: {newKind("GDCA", "Group Data Channel Announcement")},
	0x13: {newKind("GDCAE", "Group Data Channel Announcement Explicit")},
	0x14: {newKind("SDCG", "SNDCP Data Channel Grant")},
	0x15: {newKind("SDPR", "SNDCP Data Page Request")},
	0x16: {newKind("SDCAE", "SNDCP Data Channel Announcement Explicit")},
	0x18: {newKind("SU", "Status Update")},
	0x1A: {newKind("SQ", "Status Query")},
	0x1C: {newKind("MU", "Message Update")},
	0x1D: {newKind("RUMC", "Radio Unit Monitor Command")},
	0x1F: {newKind("CA", "Call Alert")},
	0x20: {newKind("ARF", "Acknowledge Response FNE")},
	0x21: {newKind("QR", "Queued Response")},
	0x24: {newKind("EFC", "Extended Function Command")},
	0x27: {newKind("DR", "Deny Response")},
	0x28: {newKind("GAR", "Group Affiliation Response")},
	0x29: {newKind("SCCBE", "Secondary Control Channel Broadcast Explicit")},
	0x2A: {newKind("GAQ", "Group Affiliation Query")},
	0x2B: {newKind("LRR", "Location Registration Response")},
	0x2C: {newKind("URR", "Unit Registration Response")},
	0x2D: {newKind("URC", "Unit Registration Command")},
	0x2E: {newKind("AC", "Authentication Command")},
	0x2F: {newKind("DRA", "De-Registration Acknowledge")},
	0x34: {newKind("IU ForVU", "Identifier Update for VHF/UHF Bands", Iden, Bw, Tofs, Csp, Bfrq)},
	0x35: {newKind("TDA", "Time and Date Announcement")},
	0x36: {newKind("RAC", "Roaming Address Command")},
	0x37: {newKind("RAU", "Roaming Address Update")},
	0x38: {newKind("SSB", "System Service Broadcast")},
	0x39: {newKind("SCCB", "Secondary Control Channel Broadcast")},
	0x3A: {
		newKind("RSB", "RFSS Status Broadcast", Sid, Sub, Site, Lcn),
		newKind("RSBE", "RFSS Status Broadcast Extended", Sid, Sub, Site, LcnT, LcnR),
	},
	0x3B: {
		newKind("NSB", "Network Status Broadcast", Wacn, Sid, Lcn),
		newKind("NSBE", "Network Status Broadcast Extended", Wacn, Sid, LcnT, LcnR),
	},
	0x3C: {newKind("ASB", "Adjacent Status Broadcast")},
	0x3D: {newKind("IU NonVU", "Identifier Update for non-VHF/UHF Bands", Iden, Bw, Tofs, Csp, Bfrq)},
	0x3E: {newKind("PPB", "Protection Parameter Broadcast")},
	0x3F: {newKind("PPU", "Protection Parameter Update")},
}

var p25Kinds = slices.Concat(slices.Concat(p25Opcodes[:]...), p25Extensions, []*kind{receiveError})

func appendP25(dst []Entry, t time.Time, e *p25.Event) []Entry {
	if e.Check == bitbuf.CheckFailed {
		return appendP25Error(dst, t, e)
	}
	s := p25Summary(e)
	if s.kind == nil {
		return dst
	}
	if field, ok := p25FieldOf(e); ok {
		dst = append(dst, s.entry(t, P25, p25Data(field)))
	}
	return dst
}

// appendP25Error logs a damaged block of a control channel.
func appendP25Error(dst []Entry, t time.Time, e *p25.Event) []Entry {
	var field p25Field
	switch e.Link.Form {
	case p25.FormTSBK, p25.FormMBT:
		// Blocks that would pass their CRC when read back are not kept.
		if octets := slices.Concat(e.Blocks()...); len(octets) == p25BlockOctets && !p25.Block(octets).Valid() {
			field.octets = octets
		}
	case p25.FormInbound, p25.FormLCCH:
	default:
		return dst
	}
	return append(dst, receiveError.with().entry(t, P25, p25Data(field)))
}

func p25Summary(e *p25.Event) summary {
	m, link := e.Message, &e.Link
	if ldu, ok := m.(p25.LDU1); ok {
		m = ldu.LinkControl
	}
	blocks := e.Blocks()
	switch extension := p25Extension(m, link); {
	case m == nil, len(blocks) == 0 && !link.Form.TDMA():
		return summary{}
	case link.Form == p25.FormInbound:
		return p25Inbound(m, blocks[0])
	case extension.kind != nil:
		return extension
	case link.Form != p25.FormTSBK && link.Form != p25.FormMBT:
		return p25Equivalent(m, link)
	}

	opcode, standard := p25Envelope(slices.Concat(blocks...))
	forms := p25Opcodes[opcode]
	if !standard || forms == nil {
		return summary{}
	}
	k := forms[0]
	if link.Form == p25.FormMBT {
		k = forms[len(forms)-1]
	}
	// With no layout, a single block in the clear still has the name of its opcode.
	if m, unknown := m.(p25.Unknown); unknown && (m.Protected || link.Form == p25.FormMBT || k.columns != nil) {
		return summary{}
	}
	return k.with(p25Values(m)...)
}

// p25Values lists a message's values. The uplink comes last, as only a multi-block kind has a column for it.
func p25Values(m p25.Message) []string {
	system := func(s p25.System) string { return fmt.Sprintf("%03X", uint16(s)) }
	switch m := m.(type) {
	case p25.GroupGrant:
		return []string{decimal(m.Channel), decimal(m.Group), decimal(m.Source), decimal(m.Uplink)}
	case p25.GroupUpdate:
		return []string{decimal(m.Channel), decimal(m.Group), decimal(m.Channel2), decimal(m.Group2)}
	case p25.GroupUpdateExplicit:
		return []string{decimal(m.Channel), decimal(m.Uplink), decimal(m.Group)}
	case p25.UnitGrant:
		return []string{decimal(m.Channel), decimal(m.Target), decimal(m.Source), decimal(m.Uplink)}
	case p25.UnitUpdate:
		return p25Values(p25.UnitGrant(m))
	case p25.UnitAnswerRequest:
		return []string{decimal(m.Target), decimal(m.Source)}
	case p25.IdentifierUpdateVU:
		const plus = 1 << 13 // the sign is the top bit of the offset as sent
		return []string{decimal(m.Identifier), decimal(m.Bandwidth), decimal(plus*uint16(count(m.Plus)) | m.Offset), decimal(m.Spacing), decimal(m.Base)}
	case p25.IdentifierUpdate:
		const plus = 1 << 8
		return []string{decimal(m.Identifier), decimal(m.Bandwidth), decimal(plus*uint16(count(m.Plus)) | m.Offset), decimal(m.Spacing), decimal(m.Base)}
	case p25.RFSSStatus:
		values := []string{system(m.System), decimal(m.RFSS), decimal(m.Site), decimal(m.Channel), decimal(m.Uplink)}
		if m.Explicit {
			values[0] = "" // it is not sent
		}
		return values
	case p25.NetworkStatus:
		return []string{fmt.Sprintf("%05X", uint32(m.WACN)), system(m.System), decimal(m.Channel), decimal(m.Uplink)}
	}
	return nil
}
