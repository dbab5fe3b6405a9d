package edacs

import "github.com/trunkcodec/trunkcodec/internal/layout"

// mtD begins the code of a Standard message whose MT-A and MT-B are both 7.
const mtD = "A[27:22]=3F A[21:17]="

// standard holds the layouts of Standard Addressing, told apart by MT-A in
// A[27:25], then MT-B in A[24:22], then MT-D in A[21:17].
var standard = layout.Table[Message]{Tag: "std", Tags: tags, WordBits: wordBits, Rows: []layout.Entry[Message]{
	layout.Row[Message](GroupGrant{}, "A[27]=0 B[27:25]~A[27:25] B[24:23]~A[18:17] B[16:0]~A[16:0]"),
	layout.Row[Message](GroupDataGrant{}, "A[27:25]=5 A[14]=0 B[27:23]~A[27:23] B[19:0]~A[19:0]"),
	layout.Row[Message](UnitDataGrant{}, "A[27:25]=5 A[14]=1 B[27:23]~A[27:23] B[19:0]~A[19:0]"),
	layout.Row[Message](Affiliation{}, "A[27:25]=6"),

	layout.Row[Message](UnitStatus{}, "A[27:25]=7 A[24:22]=0"),
	layout.Row[Message](GroupTelephoneGrant{}, "A[27:25]=7 A[24:22]=1 A[14]=0"),
	layout.Row[Message](UnitTelephoneGrant{}, "A[27:25]=7 A[24:22]=1 A[14]=1"),
	layout.Row[Message](GroupUpdate{}, "A[27:25]=7 A[24:22]=3 A[14]=0"),
	layout.Row[Message](UnitUpdate{}, "A[27:25]=7 A[24:22]=3 A[14]=1"),
	layout.Row[Message](Patch{}, "A[27:25]=7 A[24:22]=4"),
	layout.Row[Message](UnitGrant{}, "A[27:25]=7 A[24:22]=5 B[27:14]~A[27:14]"),
	layout.Row[Message](ConsoleUnkey{}, "A[27:25]=7 A[24:22]=6"),

	layout.Row[Message](RegroupCancel{}, mtD+"00"),
	layout.Row[Message](AdjacentSite{}, mtD+"01"),
	layout.Row[Message](SiteOptions{}, mtD+"02"),
	layout.Row[Message](ChannelConfig{}, mtD+"03"),
	layout.Row[Message](RegroupPlans{}, mtD+"04"),
	layout.Row[Message](AuxiliaryControl{}, mtD+"05"),
	layout.Row[Message](TestCall{}, mtD+"06"),
	layout.Row[Message](UnitControl{}, mtD+"07"),
	layout.Row[Message](SiteID{}, "A[27:22]=3F A[21:19]=2"),
	layout.Row[Message](AllCall{}, mtD+"0F B[27:9]~A[27:9]"),
	layout.Row[Message](Regroup{}, mtD+"10 B[27:21]~A[27:21]"),
}}

const (
	// mt2 begins the code of an Extended message whose MT-1 is 1F.
	mt2 = "A[27:23]=1F A[22:19]="

	// repeatMT1 is how the second word of a group call usually begins.
	repeatMT1 = " B[27:23]~A[27:23]"

	// bothSlots is how a one-word Extended message usually fills its frame.
	bothSlots = " B[27:0]~A[27:0]"
)

// extended holds the layouts of Extended Addressing, told apart by MT-1 in
// A[27:23], then MT-2 in A[22:19].
var extended = layout.Table[Message]{Tag: "ea", Tags: tags, WordBits: wordBits, Rows: []layout.Entry[Message]{
	layout.Row[Message](TDMAGroupGrant{}, "A[27:23]=01"+repeatMT1),
	layout.Row[Message](GroupDataGrant{}, "A[27:23]=02"+repeatMT1),
	layout.Row[Message](GroupGrant{Digital: true}, "A[27:23]=03 A[16]=0"+repeatMT1),
	layout.Row[Message](GroupUpdate{Digital: true}, "A[27:23]=03 A[16]=1"+repeatMT1),
	layout.Row[Message](GroupGrant{}, "A[27:23]=06 A[16]=0"+repeatMT1),
	layout.Row[Message](GroupUpdate{}, "A[27:23]=06 A[16]=1"+repeatMT1),
	layout.Row[Message](UnitGrant{}, "A[27:23]=10 A[20]=0"),
	layout.Row[Message](UnitUpdate{}, "A[27:23]=10 A[20]=1"),
	layout.Row[Message](ChannelGrant{}, "A[27:23]=12"),
	layout.Row[Message](AllCall{}, "A[27:23]=16"),
	layout.Row[Message](Affiliation{}, "A[27:23]=19"),

	layout.Row[Message](TestCall{}, mt2+"0"),
	layout.Row[Message](AdjacentSite{}, mt2+"1"+bothSlots),
	layout.Row[Message](UnitStatus{}, mt2+"4"),
	layout.Row[Message](UnitControl{}, mt2+"7"),
	layout.Row[Message](SystemInfo{}, mt2+"8"),
	layout.Row[Message](SiteID{}, mt2+"A"+bothSlots),
	layout.Row[Message](RegroupPlans{}, mt2+"B"),
	layout.Row[Message](Patch{}, mt2+"C A[16]=1"),
	layout.Row[Message](PatchCancel{}, mt2+"C A[16]=0"+bothSlots),
	layout.Row[Message](SerialRequest{}, mt2+"D"),
}}

// noLayouts reads nothing, for when the addressing is not known.
var noLayouts layout.Table[Message]

func (a Addressing) layouts() *layout.Table[Message] {
	switch a {
	case Standard:
		return &standard
	case Extended:
		return &extended
	default:
		return &noLayouts
	}
}

// tags are the struct tags that the tables read.
var tags = []string{"std", "ea"}
