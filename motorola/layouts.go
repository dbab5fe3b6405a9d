package motorola

import "github.com/trunkcodec/trunkcodec/internal/layout"

// The parts of a row's code. aCmd, bCmd and cCmd are followed by the command of that word.
const (
	aCmd = " D[21]=0 A[29:20]="
	bCmd = " B[29:20]="
	cCmd = " C[29:20]="

	inbound  = " A[29:20]=0 D[21]=1" // the first word is an OBT inbound channel
	outbound = " D[11]=1"            // the last word is an outbound channel
	firstID  = " D[10]=1"            // the first ID is not zero
	lastID   = " D[9]=1"             // nor is the last
	control  = " D[7]=1"             // the last word is taken to name the control channel

	// The flags: required, or usually G. One that is not given is usually I.
	aG, aI, aUsuallyG = " A[16]=1", " A[16]=0", " A[16]~1"
	bG, bI, bUsuallyG = " B[16]=1", " B[16]=0", " B[16]~1"
	cG, cI, cUsuallyG = " C[16]=1", " C[16]=0", " C[16]~1"

	announces = bCmd + "30B" + bG + " B[15:10]=0A" // 2800 plus the control channel
	echoes    = outbound + " D[8]=1 C[29:20]~B[9:0] C[15:8]=1F" + cUsuallyG
	describes = bCmd + "320" + bUsuallyG + cCmd + "30B C[15:10]=18" // 6000 plus a control channel
)

func row[M Message](example M, codes string) layout.Entry[Message] {
	return layout.Row[Message](example, codes)
}

// layouts holds the table for each number of words.
var layouts = [maxWords + 1]*layout.Table[Message]{1: &oneWord, 2: &twoWords, 3: &threeWords}

var oneWord = layout.Table[Message]{Tag: "one", Tags: tags, WordBits: wordBits, Length: wordBits, Rows: []layout.Entry[Message]{
	row(ControlChannel{}, outbound+control+" A[15:8]=1F"),
	row(GroupUpdate{}, outbound+aG),
	row(UnitUpdate{}, outbound+aI),

	row(Idle{}, aCmd+"2F8"),
	row(GroupQueued{}, aCmd+"300"+aG),
	row(GroupQueued{Emergency: true}, aCmd+"303"+aG),
	row(TypeIStatus{}, "A[29:23]=62"), // 310 to 317
	row(TypeIAlert{}, aCmd+"318"),
	row(TypeIEmergency{}, aCmd+"319"),
	row(TelephoneReject{}, aCmd+"324"+aI),
	row(AffiliationRequest{}, aCmd+"32A"+aG),
	row(SystemID{}, aCmd+"32B"+aI),
	row(Roaming{}, aCmd+"32C"+aI),
	row(SiteID{}, aCmd+"360"+aUsuallyG),
	row(StationID{}, aCmd+"3A0"+aG+" A[15:13]=7"),
	row(Diagnostic{}, aCmd+"3A0"+aG+" A[15:13]=4"),

	row(SystemStatus{}, aCmd+"3C0"+aUsuallyG+" A[15:13]=1"),
	row(SecureStatus{}, aCmd+"3C0"+aUsuallyG+" A[15:13]=2"),
	row(SiteStatus{}, aCmd+"3C0"+aUsuallyG+" A[15:13]=3"),
	row(SystemStatus{Network: true}, aCmd+"3BF"+aUsuallyG+" A[15:13]=1"),
	row(SecureStatus{Network: true}, aCmd+"3BF"+aUsuallyG+" A[15:13]=2"),
	row(SiteStatus{Network: true}, aCmd+"3BF"+aUsuallyG+" A[15:13]=3"),
}}

var twoWords = layout.Table[Message]{Tag: "two", Tags: tags, WordBits: wordBits, Length: 2 * wordBits, Rows: []layout.Entry[Message]{
	row(GroupGrant{}, aCmd+"308"+aUsuallyG+outbound+bG+firstID+lastID),
	row(GroupGrant{Digital: true}, aCmd+"321"+aG+outbound+bG),
	row(GroupGrant{Hybrid: true}, aCmd+"309"+aUsuallyG+outbound+bG),
	row(GroupGrant{}, inbound+aG+outbound+bG),
	row(GroupGrant{Digital: true}, inbound+aI+outbound+bG),

	row(ControlChannel{}, aCmd+"308"+aUsuallyG+outbound+control+bI+" B[15:8]=1F"+firstID),
	row(UnitTelephoneGrant{}, aCmd+"308 A[15:0]=0"+outbound+bI),
	row(UnitTelephoneGrant{}, inbound+aI+" A[15:0]=0"+outbound+bI),
	row(UnitGrant{}, aCmd+"308"+outbound+bI),
	row(UnitGrant{Digital: true}, aCmd+"321"+outbound+bI),
	row(UnitGrant{Encrypted: true}, aCmd+"304"+outbound+bI),
	row(UnitGrant{}, inbound+aI+outbound+bI),
	row(UnitGrant{Encrypted: true}, inbound+aG+outbound+bI),

	row(SystemInfo{}, aCmd+"308"+aUsuallyG+announces),
	row(SystemInfo{}, inbound+aG+announces),
	row(AdjacentSite{}, aCmd+"308"+aUsuallyG+bCmd+"30B"+bG+" B[15:10]=18"),
	row(AlternateChannel{}, aCmd+"308"+aUsuallyG+bCmd+"30B"+bI+" B[15:10]=18"),
	row(PatchCancel{}, aCmd+"308"+aUsuallyG+bCmd+"30B"+bG+" B[15:0]=2021"),
	row(Deaffiliation{}, aCmd+"308"+bCmd+"30B"+bI+" B[15:0]=261C"),
	row(Deny{}, aCmd+"308"+bCmd+"30B"+bI+" B[15:10]=0B"), // 2C00 plus the reason
	row(ExtendedFunction{}, aCmd+"308"+bCmd+"30B"+bI),

	row(Idle{Long: true}, aCmd+"308"+bCmd+"2F8"),
	row(Idle{Long: true, Digital: true}, aCmd+"321"+bCmd+"2F8"),
	row(Idle{Long: true}, inbound+bCmd+"2F8"),
	row(GroupQueued{}, aCmd+"308"+aUsuallyG+bCmd+"300"+bG+firstID),
	row(GroupQueued{Emergency: true}, aCmd+"308"+aUsuallyG+bCmd+"303"+bG+firstID),
	row(UnitQueued{}, aCmd+"308"+bCmd+"302"+bI),

	row(Regroup{}, aCmd+"308"+aI+bCmd+"30A"+bI),
	row(UnitStatus{}, aCmd+"308"+aI+bCmd+"30D"+bI),
	row(Affiliation{}, aCmd+"308"+aI+bCmd+"310"+bI),
	row(UnitMessage{}, aCmd+"308"+aI+bCmd+"311"+bI),
	row(Ring{}, aCmd+"308"+aI+bCmd+"317"+bI),
	row(Ring{Encrypted: true}, aCmd+"308"+aI+bCmd+"315"+bI),
	row(Ring{Digital: true}, aCmd+"321"+aI+bCmd+"317"+bI),
	row(Ring{Digital: true, Encrypted: true}, aCmd+"321"+aI+bCmd+"315"+bI),
	row(RingAck{}, aCmd+"308"+aI+bCmd+"318"+bI),
	row(CallAlert{}, aCmd+"308"+aI+bCmd+"319"+bI),
	row(CallAlertAck{}, aCmd+"308"+aI+bCmd+"31A"+bI),
	row(TrespassPermit{}, aCmd+"308"+aI+bCmd+"31B"+bI),
	row(DateTime{}, aCmd+"308"+aG+bCmd+"322"+bG),
	row(EmergencyTalk{}, aCmd+"308"+aG+bCmd+"32E"+bG),
	row(Patch{}, aCmd+"308"+aG+" B[29:24]=34"+bG), // 340 to 34F
	row(Patch{}, aCmd+"308"+aG+bCmd+"350"+bG),
}}

var threeWords = layout.Table[Message]{Tag: "three", Tags: tags, WordBits: wordBits, Length: 3 * wordBits, Rows: []layout.Entry[Message]{
	row(SystemInfo{Repeated: true}, aCmd+"308"+aUsuallyG+announces+echoes),
	row(SystemInfo{Repeated: true}, inbound+aG+announces+echoes),
	row(AdjacentSite{}, aCmd+"308"+aUsuallyG+describes+cG),
	row(AdjacentSite{}, inbound+aG+describes+cG),
	row(AlternateChannel{}, aCmd+"308"+aUsuallyG+describes+cI),
	row(AlternateChannel{}, inbound+aG+describes+cI),
}}

// tags are the struct tags that the tables read.
var tags = []string{"one", "two", "three"}
