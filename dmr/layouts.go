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
	broadcast   = standard + "28 16:5="
)

// slotRows lists the CSBKs that name slot s, which they send as the bit s-1.
func slotRows(s Slot) []entry {
	bit := [...]string{1: "=0", 2: "=1"}[s]
	a, granted := Assignment{Slot: s}, " 28:1"+bit
	return []entry{
		row(UnitGrant{Assignment: a}, standard+"30"+granted),
		row(GroupGrant{Assignment: a}, standard+"31"+granted),
		row(GroupGrant{Assignment: a, Broadcast: true}, standard+"32"+granted),
		row(UnitDataGrant{Assignment: a}, standard+"33"+granted),
		row(GroupDataGrant{Assignment: a}, standard+"34"+granted),
		row(UnitGrant{Assignment: a, Duplex: true}, standard+"35"+granted),
		row(UnitDataGrant{Assignment: a, Duplex: true}, standard+"36"+granted),
		row(UnitDataGrant{Assignment: a, Multiple: true}, standard+"37"+granted),
		row(GroupDataGrant{Assignment: a, Multiple: true}, standard+"38"+granted),

		row(CapacityPlusStatus{Slot: s}, motorola+"3E 18:1"+bit),
		row(ConnectPlusUnitGrant{Slot: s}, connectPlus+"03 72:8=03 68:1"+bit),
		row(ConnectPlusGroupGrant{Slot: s}, connectPlus+"03 72:8~02 68:1"+bit),
		row(ConnectPlusDataGrant{Slot: s}, connectPlus+"06 44:1"+bit),
	}
}

func csbkRows() []entry {
	return slices.Concat(slotRows(1), slotRows(2), []entry{
		row(UnitRequest{}, standard+"04"),
		row(UnitAnswer{}, standard+"05"),
		row(ChannelTiming{}, standard+"07"),
		row(Refusal{}, standard+"26"),
		row(Preamble{}, standard+"3D"),

		row(Aloha{}, standard+"19"),
		row(Ahoy{}, standard+"1C"),
		row(Ackvitation{}, standard+"1E"),
		row(Request{}, standard+"1F"),
		row(Acknowledge{}, "0:1~1 8:8=00 2:4=8"),
		row(Maintenance{}, standard+"2A"),
		row(Clear{}, standard+"2E"),
		row(Protect{}, standard+"2F"),
		row(Move{}, standard+"39"),

		row(ControlChannels{}, broadcast+"0"),
		row(CallTimers{}, broadcast+"1"),
		row(AdjacentSite{VoteNow: true}, broadcast+"2"),
		row(LocalTime{}, broadcast+"3"),
		row(MassRegistration{}, broadcast+"4"),
		row(ChannelFrequency{}, broadcast+"5"),
		row(AdjacentSite{}, broadcast+"6"),
		row(Announcement{}, standard+"28"),

		row(Aloha{}, motorola+"19"),
		row(CallAlert{}, motorola+"1F"),
		row(CallAlert{Acknowledges: true}, motorola+"20"),
		row(GroupUpdate{}, motorola+"21"),
		row(AdvantageUpdate{}, motorola+"22"),
		row(RadioCheck{}, motorola+"24"),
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

func linkControlRows() []entry {
	return slices.Concat([]entry{
		row(GroupVoice{}, lc(VendorStandard, 0x00)),
		row(GroupVoice{}, lc(VendorMotorola, 0x00)),
		row(GroupVoice{}, lc(VendorHytera, 0x00)),
		row(GroupVoice{CapacityMax: true}, lc(VendorMotorola, 0x10)),
		row(UnitVoice{}, lc(VendorStandard, 0x03)),
		row(UnitVoice{}, lc(VendorHytera, 0x03)),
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
}

var layouts = sync.OnceValue(func() *catalogue {
	linkControls := &table{Rows: linkControlRows()}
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
	}
})
