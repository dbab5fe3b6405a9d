package dmr

import (
	"fmt"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Lines returns the lines that DMRDecode prints for the signalling of the event, in
// the order sent: its CACH, and its Slot Type or EMB; or its Short LC, without the
// time of day.
func (e *Event) Lines() []string {
	var lines []string
	if c, ok := e.CACH(); ok {
		lines = append(lines, c.String())
	}
	if t, ok := e.SlotType(); ok {
		lines = append(lines, t.String())
	}
	if emb, ok := e.EMB(); ok {
		lines = append(lines, emb.String())
	}
	if e.hasBlock && e.Link.Kind == KindShortLC {
		if !e.Check.Good() {
			return append(lines, "Bad Short LC !")
		}
		lines = append(lines, "Short LC : "+e.shortLCText())
	}
	return lines
}

func (e *Event) shortLCText() string {
	fields := layout.FromBytes(e.block[0].Bytes())
	opcode := fields.Uint(0, 4)
	switch m := e.Message.(type) {
	case NullShortLC:
		return "Nul_Msg"
	case ActivityUpdate:
		return "Act_Updt - " + activityText(m.Activity1, 1, m.Hash1) + " : " + activityText(m.Activity2, 2, m.Hash2)
	case SiteParameters:
		model := m.System.Model().String()
		return fmt.Sprintf("%s : %s Network NET=%d SITE=%d Common_Slot_Counter=%d Reg=%d",
			[...]string{"SYS_Parms", "P_SYS_Parms"}[bit(m.Traffic)], strings.ToUpper(model[:1])+model[1:],
			m.System.Network(), m.System.Site(), m.Counter, bit(m.Register))
	case ConnectPlusSite:
		return fmt.Sprintf("Connect Plus %s Channel SLCO=%d Network: %d Site: %d",
			[...]string{"Control", "Voice"}[bit(m.Traffic)], opcode, m.Network, m.Site)
	case CapacityPlusSite:
		return fmt.Sprintf(" Capacity Plus Act_Updt - Rest Channel is LCN %d", m.Rest)
	}
	return fmt.Sprintf("Unknown SLCO=%d %024b", opcode, fields.Uint(4, 24))
}

var activityTexts = [16]string{
	2: "Group CSBK", "Individual CSBK",
	8: "Group voice", "Individual voice", "Individual data", "Group data", "Emergency group", "Emergency individual voice",
}

func activityText(a Activity, slot Slot, hash uint8) string {
	switch text := activityTexts[a&0x0F]; {
	case a == NoActivity:
		return fmt.Sprintf("No activity on BS time slot %d", slot)
	case text == "":
		return fmt.Sprintf("Reserved Hashed Addr %d", hash)
	default:
		return fmt.Sprintf("%s activity on BS time slot %d Hashed Addr %d", text, slot, hash)
	}
}
