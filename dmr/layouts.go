package dmr

import (
	"fmt"
	"slices"
	"sync"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

type (
	entry = layout.Entry[Message]
	table = layout.Table[Message]
)

func row[M Message](example M, codes string) entry { return layout.Row[Message](example, codes) }

// These begin the code of a CSBK, which its opcode completes.
const (
	standard    = "0:1~1 8:8=00 2:6="
	motorola    = "0:1~1 8:8=10 2:6="
	connectPlus = "0:1~1 8:8=06 2:6="
	hyt         = "0:1~1 8:8=08 2:6="
	hytera      = "0:1~1 8:8=68 2:6="
	xptPaged    = "8:8=68 2:6=" // the first two bits are a page number
)

// slotBit ends the code of a message that sends slot s as the bit s-1.
func slotBit(s Slot) string { return [...]string{1: "=0", 2: "=1"}[s] }

// tierIIIRows lists the standard CSBKs that vendors also send under their own IDs.
func tierIIIRows(vendor Vendor) []entry {
	csbk := fmt.Sprintf("0:1~1 8:8=%X 2:6=", vendor)
	broadcast := csbk + "28 16:5="
	rows := []entry{
		row(Aloha{}, csbk+"19"),
		row(Ahoy{}, csbk+"1C"),
		row(Clear{}, csbk+"2E"),
		row(ControlChannels{}, broadcast+"0"),
		row(CallTimers{}, broadcast+"1"),
		row(AdjacentSite{VoteNow: true}, broadcast+"2"),
		row(LocalTime{}, broadcast+"3"),
		row(MassRegistration{}, broadcast+"4"),
		row(ChannelFrequency{}, broadcast+"5"),
		row(AdjacentSite{}, broadcast+"6"),
		row(Announcement{}, csbk+"28"),
	}
	for s := Slot(1); s <= 2; s++ {
		a, granted := Assignment{Slot: s}, " 28:1"+slotBit(s)
		rows = append(rows,
			row(UnitGrant{Assignment: a}, csbk+"30"+granted),
			row(GroupGrant{Assignment: a}, csbk+"31"+granted),
			row(GroupGrant{Assignment: a, Broadcast: true}, csbk+"32"+granted),
			row(UnitDataGrant{Assignment: a}, csbk+"33"+granted),
			row(GroupDataGrant{Assignment: a}, csbk+"34"+granted),
			row(UnitGrant{Assignment: a, Duplex: true}, csbk+"35"+granted),
			row(UnitDataGrant{Assignment: a, Duplex: true}, csbk+"36"+granted),
			row(UnitDataGrant{Assignment: a, Multiple: true}, csbk+"37"+granted),
			row(GroupDataGrant{Assignment: a, Multiple: true}, csbk+"38"+granted),
		)
	}
	return rows
}

// vendorSlotRows lists the vendors' own CSBKs that name slot s.
func vendorSlotRows(s Slot) []entry {
	return []entry{
		row(CapacityPlusNotice{Slot: s}, motorola+"3A 18:1"+slotBit(s)),
		row(CapacityPlusStatus{Slot: s}, motorola+"3E 18:1"+slotBit(s)),
		row(ConnectPlusUnitGrant{Slot: s}, connectPlus+"03 72:8=03 68:1"+slotBit(s)),
		row(ConnectPlusGroupGrant{Slot: s}, connectPlus+"03 72:8~02 68:1"+slotBit(s)),
		row(ConnectPlusDataGrant{Slot: s}, connectPlus+"06 44:1"+slotBit(s)),
	}
}

func csbkRows() []entry {
	return slices.Concat(tierIIIRows(VendorStandard), vendorSlotRows(1), vendorSlotRows(2), []entry{
		row(UnitRequest{}, standard+"04"),
		row(UnitAnswer{}, standard+"05"),
		row(ChannelTiming{}, standard+"07"),
		row(Refusal{}, standard+"26"),
		row(Preamble{}, standard+"3D"),

		row(Ackvitation{}, standard+"1E"),
		row(Request{}, standard+"1F"),
		row(Acknowledge{}, "0:1~1 8:8=00 2:4=8"),
		row(Maintenance{}, standard+"2A"),
		row(Protect{}, standard+"2F"),
		row(Move{}, standard+"39"),

		row(CallAlert{}, motorola+"1F"),
		row(EmergencyAlarm{Acknowledges: true}, motorola+"20 18:6=27"),
		row(CallAlert{Acknowledges: true}, motorola+"20"),
		row(GroupUpdate{}, motorola+"21"),
		row(AdvantageUpdate{}, motorola+"22"),
		row(RadioCheck{}, motorola+"24 24:1=1"),
		row(RadioCheck{}, motorola+"24 24:1=0 bits+0 source@32:24 target@56:24"),
		row(EmergencyAlarm{}, motorola+"27"),
		row(CapacityPlusWindow{}, motorola+"29"),
		row(CapacityPlusWindow{Grant: true}, motorola+"2A"),
		row(CapacityPlusNeighbours{}, motorola+"3B"),
		row(CapacityPlusPreamble{}, motorola+"3D"),

		row(ConnectPlusNeighbours{}, connectPlus+"01"),
		row(ConnectPlusEnd{}, connectPlus+"0C"),
		row(ConnectPlusRegistration{}, connectPlus+"11"),
		row(ConnectPlusRegistration{Response: true}, connectPlus+"12"),
		row(ConnectPlusAffiliation{}, connectPlus+"18"),
		row(ConnectPlusWindow{}, connectPlus+"1C"),
		row(ConnectPlusWindowGrant{}, connectPlus+"1D"),

		row(XPTStatus{}, xptPaged+"0A"),
		row(XPTNeighbours{}, xptPaged+"0B"),
		row(XPTPreamble{}, hytera+"3D"),
		row(Acknowledge{}, hytera+"20"),
		row(Acknowledge{}, hyt+"20"),
		row(TalkerChange{}, hyt+"2F"),
	})
}

// lc returns the code of a link control whose protect flag is clear.
func lc(vendor Vendor, opcode uint8) string {
	return fmt.Sprintf("0:1=0 8:8=%X 2:6=%X", vendor, opcode)
}

// aliasRows lists a talker alias header and the three blocks with the next opcodes.
func aliasRows(vendor Vendor, opcode uint8) []entry {
	return []entry{
		row(AliasHeader{}, lc(vendor, opcode)),
		row(AliasBlock{}, lc(vendor, opcode+1)),
		row(AliasBlock{}, lc(vendor, opcode+2)),
		row(AliasBlock{}, lc(vendor, opcode+3)),
	}
}

func linkControlRows() (rows []entry) {
	for _, vendor := range []Vendor{VendorStandard, VendorMotorola, VendorHytera, VendorHYT, VendorKirisun} {
		rows = append(rows, row(GroupVoice{}, lc(vendor, 0x00)), row(UnitVoice{}, lc(vendor, 0x03)))
	}
	return slices.Concat(rows, []entry{
		row(GroupVoice{CapacityMax: true}, lc(VendorMotorola, 0x10)),
		row(GroupVoice{AltOpcode: true}, lc(VendorMotorola, 0x20)),
		row(UnitVoice{AltOpcode: true}, lc(VendorMotorola, 0x23)),
		row(XPTGrant{Slot: 1}, "0:1=0 8:8=68 2:6=09"),
		row(XPTGrant{Slot: 2}, "0:1=1 8:8=68 2:6=09"),
		row(Location{}, lc(VendorMotorola, 0x18)),
		row(Location{}, lc(VendorStandard, 0x08)),
		row(Location{}, lc(VendorHytera, 0x08)),
		row(DataTerminator{}, lc(VendorStandard, 0x30)),
		row(CapacityPlusGroupVoice{}, lc(VendorMotorola, 0x04)),
		row(CapacityPlusUnitVoice{}, lc(VendorMotorola, 0x07)),
	}, aliasRows(VendorStandard, 0x04), aliasRows(VendorHytera, 0x04), aliasRows(VendorMotorola, 0x14))
}

func shortLCRows() []entry {
	return []entry{
		row(NullShortLC{}, "0:4=0"),
		row(ActivityUpdate{}, "0:4=1"),
		row(SiteParameters{}, "0:3=1"),
		row(XPTSite{}, "0:4=8"),
		row(ConnectPlusSite{Traffic: true}, "0:4=9"),
		row(ConnectPlusSite{}, "0:4=A"),
		row(CapacityPlusSite{}, "0:4=F 4:8~10"),
	}
}

func dataHeaderRows() []entry {
	return []entry{
		row(UnifiedHeader{}, "4:4=0"),
		row(ResponseHeader{}, "4:4=1"),
		row(PacketHeader{}, "4:3=1"),
		row(ShortDataHeader{}, "4:4=D"),
		row(UnitStatus{}, "4:4=E 2:2=0 12:4=0"),
		row(RawDataHeader{}, "4:4=E"),
		row(ProprietaryHeader{}, "4:4=F"),
	}
}

// catalogue holds every layout.
type catalogue struct {
	// byKind is nil for a block without fields. Where kinds share a table, the first
	// is the usual one.
	byKind [kindCount]*table

	// inbound holds the CSBK whose opcode means something else from a repeater.
	inbound *table

	// xpt holds the link control that has another layout on an XPT channel.
	xpt *table

	// tierIII holds those rows under every vendor's ID. Few sites need them, and apart
	// they cost the others no time to compile.
	tierIII *table
}

// tags lists the struct tags that give a field another place than "bits" does.
var tags = []string{"xpt"}

var layouts = sync.OnceValue(func() *catalogue {
	linkControls := &table{Tags: tags, Rows: linkControlRows()}
	return &catalogue{
		byKind: [kindCount]*table{
			KindPIHeader:    {Rows: []entry{row(PIHeader{}, "")}},
			KindVoiceHeader: linkControls,
			KindTerminator:  linkControls,
			KindCSBK:        {Rows: csbkRows()},
			KindMBCHeader:   {Rows: []entry{row(MBCHeader{}, "")}},
			KindDataHeader:  {Rows: dataHeaderRows()},
			KindEmbeddedLC:  linkControls,
			KindShortLC:     {Rows: shortLCRows()},
		},
		inbound: &table{Rows: []entry{row(Activation{}, standard+"38")}},
		tierIII: &table{Rows: slices.Concat(tierIIIRows(VendorStandard),
			tierIIIRows(VendorMotorola), tierIIIRows(VendorHytera), tierIIIRows(VendorHYT), tierIIIRows(VendorTait))},
		xpt: &table{Tag: "xpt", Rows: []entry{
			row(GroupVoice{XPTCall: XPTCall{XPT: true}}, lc(VendorHytera, 0x00)),
			row(UnitVoice{XPTCall: XPTCall{XPT: true}}, lc(VendorHytera, 0x03)),
		}},
	}
})
