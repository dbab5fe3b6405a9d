package p25

import "github.com/trunkcodec/trunkcodec/internal/layout"

type (
	table = layout.Table[Message]
	rows  = []layout.Entry[Message]
)

func row[M Message](example M, codes string) layout.Entry[Message] {
	return layout.Row[Message](example, codes)
}

// These begin the code of a TSBK: its MFID, then the protected bit and opcode.
const (
	standard = "8:7=0 1:7="
	motorola = "8:8=90 1:7="
	harris   = "8:8=A4 1:7="
)

var tsbkLayouts = []*table{{Tag: "tsbk", Tags: tags, Rows: rows{
	row(GroupGrant{}, standard+"00"),
	row(GroupUpdate{}, standard+"02"),
	row(GroupUpdateExplicit{}, standard+"03"),
	row(UnitGrant{}, standard+"04"),
	row(UnitAnswerRequest{}, standard+"05"),
	row(UnitUpdate{}, standard+"06"),
	row(TelephoneGrant{}, standard+"08"),
	row(TelephoneUpdate{}, standard+"09"),
	row(TelephoneAnswerRequest{}, standard+"0A"),
	row(UnitDataGrant{}, standard+"10"),
	row(GroupDataGrant{}, standard+"11"),
	row(GroupDataUpdate{}, standard+"12"),
	row(GroupDataUpdateExplicit{}, standard+"13"),
	row(SNDCPGrant{}, standard+"14"),
	row(SNDCPPage{}, standard+"15"),
	row(SNDCPAnnouncement{}, standard+"16"),
	row(StatusUpdate{}, standard+"18"),
	row(StatusQuery{}, standard+"1A"),
	row(MessageUpdate{}, standard+"1C"),
	row(UnitMonitor{}, standard+"1D"),
	row(CallAlert{}, standard+"1F"),
	row(Acknowledge{}, standard+"20 17:1=0"),
	row(Queued{}, standard+"21"),
	row(ExtendedFunction{}, standard+"24"),
	row(Deny{}, standard+"27"),
	row(AffiliationResponse{}, standard+"28"),
	row(SecondaryControlExplicit{}, standard+"29"),
	row(AffiliationQuery{}, standard+"2A"),
	row(LocationResponse{}, standard+"2B"),
	row(RegistrationResponse{}, standard+"2C"),
	row(RegistrationCommand{}, standard+"2D"),
	row(AuthenticationCommand{}, standard+"2E"),
	row(Deregistration{}, standard+"2F"),
	row(SyncBroadcast{}, standard+"30"),
	row(AuthenticationResponse{}, standard+"32"),
	row(IdentifierUpdateTDMA{}, standard+"33"),
	row(IdentifierUpdateVU{}, standard+"34"),
	row(TimeAndDate{}, standard+"35"),
	row(RoamingCommand{}, standard+"36"),
	row(SystemServices{}, standard+"38"),
	row(SecondaryControl{}, standard+"39"),
	row(RFSSStatus{}, standard+"3A"),
	row(NetworkStatus{}, standard+"3B"),
	row(AdjacentSite{}, standard+"3C"),
	row(IdentifierUpdate{}, standard+"3D"),
	row(UncoordinatedSite{}, standard+"3E"),
	row(ProtectionUpdate{}, standard+"3F"),

	row(Patch{}, motorola+"00"),
	row(PatchCancel{}, motorola+"01"),
	row(PatchGrant{}, motorola+"02"),
	row(PatchUpdate{}, motorola+"03"),
	row(MotorolaFunction{}, motorola+"04"),
	row(MotorolaBroadcast{}, motorola+"05"),
	row(MotorolaQueued{}, motorola+"06"),
	row(MotorolaDeny{}, motorola+"07"),
	row(MotorolaAcknowledge{}, motorola+"08"),
	row(MotorolaScanMarker{}, motorola+"09"),
	row(MotorolaEmergency{}, motorola+"0A"),
	row(MotorolaStation{}, motorola+"0B"),
	row(MotorolaClosing{}, motorola+"0E"),
	row(MotorolaBroadcast{}, motorola+"0F"),
	row(MotorolaDataChannel{}, motorola+"16"),
	row(HarrisBroadcast{}, harris+"01"),
	row(HarrisBroadcast{}, harris+"0F"),
	row(HarrisPatch{}, harris+"30 17:1=1"),
}}, {Tag: "alt", Tags: tags, Rows: rows{
	row(Acknowledge{Extended: true}, standard+"20 17:1=1"),
	row(HarrisPatch{Individual: true}, harris+"30 17:1=0"),
}}}

var inboundLayouts = []*table{{Tag: "tsbk", Tags: tags, Rows: rows{
	row(GroupRequest{}, standard+"00"),
	row(UnitRequest{}, standard+"04"),
	row(UnitAnswer{}, standard+"05"),
	row(TelephoneRequest{}, standard+"09"),
	row(TelephoneAnswer{}, standard+"0A"),
	row(UnitDataRequest{}, standard+"10"),
	row(GroupDataRequest{}, standard+"11"),
	row(SNDCPRequest{}, standard+"12"),
	row(SNDCPAnswer{}, standard+"13"),
	row(SNDCPReconnect{}, standard+"14"),
	row(StatusUpdate{}, standard+"18"),
	row(StatusResponse{}, standard+"19"),
	row(StatusQuery{}, standard+"1A"),
	row(MessageUpdate{}, standard+"1C"),
	row(UnitMonitor{}, standard+"1D "+asTSBK+"target@32:24 source@56:24"),
	row(CallAlert{}, standard+"1F"),
	row(Acknowledge{}, standard+"20 "+asTSBK+"target@32:24 source@56:24"),
	row(CancelRequest{}, standard+"23"),
	row(FunctionResponse{}, standard+"24"),
	row(EmergencyAlarm{}, standard+"27"),
	row(AffiliationRequest{}, standard+"28"),
	row(AffiliationReport{}, standard+"29"),
	row(DeregistrationRequest{}, standard+"2B"),
	row(RegistrationRequest{}, standard+"2C"),
	row(LocationRequest{}, standard+"2D"),
	row(AuthenticationQuery{}, standard+"2E"),
	row(ProtectionRequest{}, standard+"30"),
	row(IdentifierRequest{}, standard+"32"),
	row(RoamingRequest{}, standard+"36"),
	row(RoamingResponse{}, standard+"37"),
	row(AuthenticationAnswer{}, standard+"38"),
	row(AuthenticationResult{}, standard+"3A"),
	row(AuthenticationRequest{}, standard+"3B"),

	row(PatchRequest{}, motorola+"00"),
	row(MotorolaFunctionResponse{}, motorola+"01"),
}}}

const (
	// mbtHeader marks an outbound alternate multi-block packet that is not protected.
	mbtHeader = "2:6=37 8:2~3 10:6=3D 48:1~1 "
	mbt       = mbtHeader + "16:7=0 58:6="

	// These give the number of data blocks. Fields that a sender leaves off by
	// using fewer read as zero, so fewer are refused where a field would be cut in two.
	oneBlock      = " 49:7~1"
	twoBlocks     = " 49:7~2"
	onlyTwoBlocks = " 49:7=2"
)

var mbtLayouts = []*table{{Tag: "mbt", Tags: tags, Rows: rows{
	row(GroupGrant{}, mbt+"00"+oneBlock),
	row(UnitGrant{}, mbt+"04"+onlyTwoBlocks),
	row(UnitAnswerRequest{}, mbt+"05"+oneBlock),
	row(UnitUpdate{}, mbt+"06"+onlyTwoBlocks),
	row(TelephoneGrant{}, mbt+"08"+oneBlock),
	row(TelephoneUpdate{}, mbt+"09"+oneBlock),
	row(UnitDataGrant{}, mbt+"10"+onlyTwoBlocks),
	row(GroupDataGrant{}, mbt+"11"+oneBlock),
	row(StatusUpdate{}, mbt+"18"+twoBlocks),
	row(StatusQuery{}, mbt+"1A"+twoBlocks),
	row(MessageUpdate{}, mbt+"1C"+twoBlocks),
	row(CallAlert{}, mbt+"1F"+twoBlocks),
	row(AffiliationResponse{}, mbt+"28"+twoBlocks),
	row(AffiliationQuery{}, mbt+"2A"+oneBlock),
	row(RegistrationResponse{}, mbt+"2C"+oneBlock),
	row(AuthenticationDemand{}, mbt+"31"+onlyTwoBlocks),
	row(ForeignIdentifierUpdate{}, mbt+"33"+oneBlock),
	row(RoamingCommand{}, mbt+"36"+oneBlock),
	row(RoamingUpdate{}, mbt+"37 49:7=1"),
	row(RFSSStatus{}, mbt+"3A"+oneBlock),
	row(NetworkStatus{}, mbt+"3B"+oneBlock),
	row(AdjacentSite{}, mbt+"3C"+oneBlock),
	row(ProtectionBroadcast{}, mbt+"3E"+onlyTwoBlocks),
	row(PatchGrant{}, mbtHeader+"16:8=90 58:6=02"+oneBlock),
}},
	{Tag: "mbt2", Tags: tags, Rows: rows{row(RoamingUpdate{ExtraBlocks: 1}, mbt+"37 49:7=2")}},
	{Tag: "mbt3", Tags: tags, Rows: rows{row(RoamingUpdate{ExtraBlocks: 2}, mbt+"37 49:7=3")}},
}

// linkControlLayouts are told apart by their first octet, and by an MFID unless
// that octet has the bit 0x40.
var linkControlLayouts = []*table{{Tag: "lc", Tags: tags, Rows: rows{
	row(GroupVoice{}, "0:8=00 8:7=0"),
	row(UnitVoice{}, "0:8=03 8:7=0"),
	row(GroupUpdate{}, "0:8=42"),
	row(GroupUpdateExplicit{}, "0:8=44"),
	row(UnitAnswerRequest{}, "0:8=45"),
	row(TelephoneVoice{}, "0:8=46"),
	row(TelephoneAnswerRequest{}, "0:8=47"),
	row(SourceExtension{}, "0:8=49"),
	row(UnitVoice{Extension: true}, "0:8=4A lc+0 "+options(8)),
	row(CallTermination{}, "0:8=4F"),
	row(AffiliationQuery{}, "0:8=50 "+asTSBKEarly),
	row(RegistrationCommand{}, "0:8=51 "+home("", "target", 8)),
	row(AuthenticationCommand{}, "0:8=52 "+home("", "id", 8)),
	row(StatusQuery{}, "0:8=53 "+asTSBKEarly),
	row(StatusUpdate{}, "0:8=54 "+asTSBKEarly),
	row(MessageUpdate{}, "0:8=55 "+asTSBKEarly),
	row(CallAlert{}, "0:8=56 "+asTSBKEarly),
	row(ExtendedFunction{}, "0:8=57 "+asTSBKEarly),
	row(IdentifierUpdate{}, "0:8=58"),
	row(IdentifierUpdateVU{}, "0:8=59"),
	row(StatusUpdate{Extension: true}, "0:8=5A unit_status@8:8 user_status@16:8 target@24:24"),
	row(MessageUpdate{Extension: true}, "0:8=5B message@8:16 target@24:24"),
	row(ExtendedFunction{Extension: true}, "0:8=5C "+asTSBKEarly),
	row(SystemServices{}, "0:8=60"),
	row(SecondaryControl{}, "0:8=61"),
	row(AdjacentSite{}, "0:8=62 16:4?"),
	row(RFSSStatus{}, "0:8=63 19:1?"),
	row(NetworkStatus{}, "0:8=64"),
	row(ProtectionUpdate{}, "0:8=65 "+asTSBKEarly),
	row(SecondaryControlExplicit{}, "0:8=66 "+asTSBKEarly+"uplink@40:16 class@56:8"),
	row(AdjacentSite{Explicit: true}, "0:8=67 lra@8:8 channel@16:16 rfss@32:8 site@40:8 uplink@48:16 class@64:8"),
	row(RFSSStatus{Explicit: true}, "0:8=68 lra@8:8 uplink@16:16 rfss@32:8 site@40:8 channel@48:16 class@64:8"),
	row(NetworkStatus{Explicit: true}, "0:8=69 wacn@8:20 system@28:12 channel@40:16 uplink@56:16"),
	row(ConventionalFallback{}, "0:8=6A"),

	row(PatchVoice{}, "0:8=00 8:8=90 31:1?"),
	row(PatchUpdate{}, "0:8=01 8:8=90 17:1?"),
	row(MotorolaFailsoft{}, "0:8=02 8:8=90"),
	row(Patch{}, "0:8=03 8:8=90"),
	row(PatchCancel{}, "0:8=04 8:8=90"),
	row(MotorolaStation{}, "0:8=05 8:8=90"),
	row(MotorolaPosition{}, "0:8=06 8:8=90"),
	row(MotorolaEmergency{}, "0:8=0A 8:8=90"),
	row(MotorolaTalkerEnd{}, "0:8=0F 8:8=90"),
	row(MotorolaAliasHeader{}, "0:8=15 8:8=90"),
	row(MotorolaAliasBlock{}, "0:8=17 8:8=90"),

	row(HarrisPositionHalf{}, "0:7=15 8:8=A4"),           // 2A and 2B
	row(HarrisPositionHalf{Even: true}, "0:7=16 8:8=A4"), // 2C and 2D
	row(HarrisAlias{}, "0:7=19 8:8=A4"),                  // 32 and 33
	row(HarrisAlias{Repeat: true}, "0:7=1A 8:8=A4"),      // 34 and 35

	row(TaitAlias{}, "0:8=00 8:8=D8"),
	row(TaitSource{}, "0:8=01 8:8=D8"),
}}}

var packetLayouts = []*table{{Rows: rows{
	row(PacketResponse{}, "3:5=03"),
	row(PacketHeader{}, "8:2~3"),
}}}

var headerLayouts = []*table{{Rows: rows{row(VoiceHeader{}, "")}}}

var essLayouts = []*table{{Rows: rows{row(EncryptionSync{}, "")}}}

// tags are the struct tags that the tables read.
var tags = []string{"tsbk", "alt", "mbt", "mbt2", "mbt3", "lc"}
