package p25

import "fmt"

// A MAC message's positions count from its opcode. Many have the arguments of a
// TSBK, in place or moved by an octet.
const (
	asTSBK      = "tsbk+0 "
	asTSBKEarly = "tsbk-8 "
	asTSBKLate  = "tsbk+8 "
)

// options places the service options.
func options(at int) string {
	return fmt.Sprintf("emergency@%d:1 encrypted@%d:1 duplex@%d:1 packet@%d:1 priority@%d:3 ", at, at+1, at+2, at+3, at+5)
}

// home places a radio's identity in its home system, as the fields prefix+"wacn",
// prefix+"system" and unit.
func home(prefix, unit string, at int) string {
	return fmt.Sprintf("%swacn@%d:20 %[1]ssystem@%[3]d:12 %s@%d:24 ", prefix, at, at+20, unit, at+32)
}

// caller is home for a message that has no other address for its source.
func caller(at int) string { return home("source_", "source", at) }

// visitor is home for a message that has one.
func visitor(at int) string { return home("source_", "source_id", at) }

// siteFields places the fields of the explicit site messages.
func siteFields(at int) string {
	return fmt.Sprintf("lra@%d:8 networked@%d:1 system@%d:12 rfss@%d:8 site@%d:8 channel@%d:16 uplink@%d:16 class@%d:8 ",
		at, at+11, at+12, at+24, at+32, at+40, at+56, at+72)
}

func neighbourFields(at int) string {
	return siteFields(at) + fmt.Sprintf("conventional@%d:1 failed@%d:1 valid@%d:1 ", at+8, at+9, at+10)
}

const (
	explicitUnits     = "channel@8:16 uplink@24:16 target@96:24 "
	explicitTelephone = "channel@24:16 uplink@40:16 timer@56:16 target@72:24 "
	monitor           = "time@16:8 silent@24:1 multiplier@30:2 target@32:24 "
	function          = "function@16:16 argument@32:24 target@56:24 "
	twoUnits          = "target@8:24 source@32:24"
	patchMembers      = "patch@24:16 member@40:16 member2@56:16 member3@72:16"
	regroup           = "one_way@24:1 active@26:1 sequence@27:5 patch@32:16 key@48:16 "
)

var (
	fill           = sized(0x08, 3, Fill{}, "16:8~88").list(2, 1, 2, maxMACOctets)
	harrisPosition = vendor(MFIDHarris, 0xAA, 17, HarrisPosition{}, "")
)

// macLayouts has the messages of a MAC PDU. Of a type's layouts, an encoder that is
// given no opcode takes the first that can hold the message.
var macLayouts = append(pagingLayouts(), []*macLayout{
	fill,
	fixed(0x30, 5, PowerControl{}, ""),
	fixed(0x31, 7, Release{}, ""),

	fixed(0x01, 7, GroupVoice{}, options(8)+"group@16:16 source@32:24"),
	fixed(0x21, 14, GroupVoice{}, options(8)+"group@16:16 source@32:24 "+visitor(56)),
	fixed(0x02, 8, UnitVoice{}, options(8)+"target@16:24 source@40:24"),
	fixed(0x22, 15, UnitVoice{}, options(8)+"target@16:24 source@40:24 "+visitor(64)),
	fixed(0x03, 7, TelephoneVoice{}, options(8)+"timer@16:16 target@32:24"),

	fixed(0x40, 9, GroupGrant{}, asTSBKEarly),
	fixed(0xC0, 11, GroupGrant{}, options(8)+"channel@16:16 uplink@32:16 group@48:16 source@64:24"),
	fixed(0x42, 9, GroupUpdate{}, asTSBKEarly),
	fixed(0x05, 6, GroupUpdate{}, options(8)+"channel@16:16 group@32:16").list(1, 5, 16, 16),
	fixed(0xC3, 8, GroupUpdateExplicit{}, options(8)+"channel@16:16 uplink@32:16 group@48:16"),
	fixed(0x25, 8, GroupUpdateExplicit{}, options(8)+"channel@16:16 uplink@32:16 group@48:16").list(1, 7, 15, 15),
	fixed(0x44, 9, UnitGrant{}, asTSBKEarly),
	fixed(0xC4, 15, UnitGrant{}, explicitUnits+caller(40)),
	fixed(0x46, 9, UnitUpdate{}, asTSBKEarly),
	fixed(0xC6, 15, UnitUpdate{}, explicitUnits+caller(40)),
	fixed(0x45, 8, UnitAnswerRequest{}, options(8)+"target@16:24 source@40:24"),
	fixed(0xC5, 12, UnitAnswerRequest{}, options(8)+"target@16:24 "+caller(40)),
	sized(0x48, 10, TelephoneGrant{}, asTSBK),
	sized(0xC8, 12, TelephoneGrant{}, options(16)+explicitTelephone),
	sized(0x49, 10, TelephoneUpdate{}, asTSBK),
	sized(0xC9, 12, TelephoneUpdate{}, options(16)+explicitTelephone),
	fixed(0x4A, 9, TelephoneAnswerRequest{}, asTSBKEarly),

	fixed(0x54, 9, SNDCPGrant{}, asTSBKEarly),
	fixed(0x55, 7, SNDCPPage{}, asTSBKEarly+"access@16:16 target@32:24"),
	fixed(0xD6, 9, SNDCPAnnouncement{}, asTSBKEarly),

	sized(0x4C, 10, UnitMonitor{}, monitor+"source@56:24"),
	sized(0xCC, 14, UnitMonitor{}, monitor+caller(56)),
	fixed(0x5D, 8, UnitMonitor{}, "multiplier@14:2 source@16:24 target@40:24"),
	fixed(0x5E, 14, EnhancedMonitor{}, ""),
	sized(0x58, 10, StatusUpdate{}, asTSBK),
	sized(0xD8, 14, StatusUpdate{}, asTSBK+caller(56)),
	fixed(0x5A, 7, StatusQuery{}, twoUnits),
	fixed(0xDA, 11, StatusQuery{}, "target@8:24 "+caller(32)),
	sized(0x5C, 10, MessageUpdate{}, asTSBK),
	sized(0xDC, 14, MessageUpdate{}, asTSBK+caller(56)),
	fixed(0x5F, 7, CallAlert{}, twoUnits),
	fixed(0xDF, 11, CallAlert{}, "target@8:24 "+caller(32)),
	fixed(0x60, 9, Acknowledge{}, asTSBKEarly+"9:1=0"),
	fixed(0x60, 9, Acknowledge{Extended: true}, "alt-8 9:1=1"),
	fixed(0x61, 9, Queued{}, asTSBKEarly),
	fixed(0x67, 9, Deny{}, asTSBKEarly),
	fixed(0x64, 9, ExtendedFunction{}, asTSBKEarly),
	sized(0xE5, 14, ExtendedFunction{}, function+"source_wacn@80:20 source_system@100:12"),
	sized(0xE4, 17, ExtendedFunction{}, function+visitor(80)),

	sized(0x68, 10, AffiliationResponse{}, asTSBK),
	sized(0xE8, 16, AffiliationResponse{}, asTSBK+"wacn@56:20 system@76:12 group_id@88:16 target@104:24"),
	fixed(0x6A, 7, AffiliationQuery{}, twoUnits),
	fixed(0xEA, 11, AffiliationQuery{}, "target@8:24 "+caller(32)),
	sized(0x6B, 10, LocationResponse{}, asTSBK),
	sized(0x6C, 10, RegistrationResponse{}, asTSBK),
	sized(0xEC, 13, RegistrationResponse{}, "result@22:2 target@80:24 "+home("", "id", 24)),
	fixed(0x6D, 7, RegistrationCommand{}, twoUnits),
	sized(0x6F, 9, Deregistration{}, asTSBKEarly),
	sized(0x72, 9, AuthenticationResponse{}, asTSBKEarly),
	sized(0xF2, 16, AuthenticationResponse{}, "target@16:24 response@96:32 "+home("", "id", 40)),
	sized(0x76, 10, RoamingCommand{}, asTSBK),
	sized(0x77, 13, RoamingUpdate{}, "final@16:1 sequence@20:4 target@24:24 "+home("", "source", 48)),

	sized(0x70, 9, SyncBroadcast{}, asTSBKEarly),
	fixed(0x75, 9, TimeAndDate{}, asTSBKEarly),
	fixed(0x73, 9, IdentifierUpdateTDMA{}, asTSBKEarly),
	fixed(0x74, 9, IdentifierUpdateVU{}, asTSBKEarly),
	fixed(0x7D, 9, IdentifierUpdate{}, asTSBKEarly),
	sized(0xF3, 14, ForeignIdentifierUpdate{},
		"identifier@16:4 channel_type@20:4 plus@24:1 offset@25:13 spacing@38:10 base@48:32 wacn@80:20 system@100:12"),
	fixed(0x78, 9, SystemServices{}, asTSBKEarly+"validity@8:8"),
	fixed(0x79, 9, SecondaryControl{}, asTSBKEarly),
	fixed(0xE9, 8, SecondaryControlExplicit{}, asTSBKEarly+"uplink@40:16 class@56:8"),
	fixed(0x7A, 9, RFSSStatus{}, asTSBKEarly),
	fixed(0xFA, 11, RFSSStatus{}, siteFields(8)),
	fixed(0x7B, 11, NetworkStatus{}, asTSBKEarly+"nac@76:12"),
	fixed(0xFB, 13, NetworkStatus{}, asTSBKEarly+"uplink@64:16 class@80:8 nac@92:12"),
	fixed(0x7C, 9, AdjacentSite{}, asTSBKEarly),
	fixed(0xFC, 11, AdjacentSite{}, neighbourFields(8)),
	sized(0xFE, 15, AdjacentSite{}, neighbourFields(16)+"wacn@96:20"),

	vendor(MFIDMotorola, 0x80, 8, PatchVoice{}, options(16)+"group@24:16 source@40:24").unsized(),
	vendor(MFIDMotorola, 0xA0, 16, PatchVoice{}, options(24)+"group@32:16 source@48:24 "+visitor(72)),
	vendor(MFIDMotorola, 0xA3, 11, PatchGrant{}, asTSBKLate),
	vendor(MFIDMotorola, 0xA4, 13, PatchGrant{}, asTSBKLate+"uplink@48:16 group@64:16 source@80:24"),
	vendor(MFIDMotorola, 0xA5, 11, PatchUpdate{}, asTSBKLate),
	vendor(MFIDMotorola, 0x83, 7, PatchUpdate{}, options(16)+"group@24:16 channel@40:16").unsized(),
	vendor(MFIDMotorola, 0x81, 11, Patch{}, patchMembers).list(5, 2, 7, 17),
	vendor(MFIDMotorola, 0x89, 11, PatchCancel{}, patchMembers).list(5, 2, 7, 17),
	vendor(MFIDMotorola, 0x84, 11, MotorolaFunction{}, asTSBKLate),
	vendor(MFIDMotorola, 0xA6, 11, MotorolaQueued{}, asTSBKLate),
	vendor(MFIDMotorola, 0xA7, 11, MotorolaDeny{}, asTSBKLate),
	vendor(MFIDMotorola, 0xA8, 10, MotorolaAcknowledge{}, asTSBK+"service@26:6"),
	vendor(MFIDMotorola, 0x85, 9, MotorolaStation{}, "callsign@24:48"),
	vendor(MFIDMotorola, 0x8B, 6, MotorolaDataChannel{}, "channel@32:16 24:8~FF").list(3, 3, 15, 15),
	vendor(MFIDMotorola, 0xBF, 3, MotorolaMarker{}, ""),
	vendor(MFIDMotorola, 0x91, 17, MotorolaAliasHeader{}, "group@24:16 blocks@40:8 format@48:8 sequence@64:4 data@72:64/4"),
	vendor(MFIDMotorola, 0x95, 17, MotorolaAliasBlock{}, "number@24:8 sequence@32:4 data@36:100/4"),

	vendor(MFIDHarris, 0xB0, 11, HarrisPatch{}, regroup+"algorithm@64:8 member@72:16 25:1=1").list(9, 2, 11, 17),
	vendor(MFIDHarris, 0xB0, 11, HarrisPatch{Individual: true}, regroup+"target@64:24 25:1=0").list(8, 3, 11, 17),
	vendor(MFIDHarris, 0xA8, 17, HarrisAlias{}, "text@24:112/8").list(3, 1, 4, 17),
	harrisPosition,
	vendor(MFIDTait, 0xB5, 5, TaitMicroslot{}, ""),
}...)

// pagingLayouts has a layout for each number of entries.
func pagingLayouts() (layouts []*macLayout) {
	for n := 1; n <= len(GroupPage{}.Groups); n++ {
		count := fmt.Sprintf("14:2=%d ", n-1)
		layouts = append(layouts,
			fixed(0x11, 2+2*n, GroupPage{Count: uint8(n)}, count+fmt.Sprintf("groups@16:%d/16", 16*n)),
			fixed(0x12, 2+3*n, UnitPage{Count: uint8(n)}, count+fmt.Sprintf("high_priority@8:4 targets@16:%d/24", 24*n)))
	}
	return layouts
}

// fragmentOpcodes are those of the messages that span several PDUs, and of their
// continuation. They have a length, and are not joined.
var fragmentOpcodes = []uint8{0x10, 0x71, 0xC7, 0xCB, 0xCD, 0xCE, 0xCF, 0xD9, 0xDB, 0xDE, 0xE0}

// These PDUs are one message each, whose positions count from the PDU's header.
var (
	pttLayout = &table{Tags: tags, Rows: rows{
		row(VoiceHeader{}, "mi@8:72 algorithm@80:8 key@88:16 source@104:24 group@128:16"),
	}}
	endPTTLayout = &table{Tags: tags, Rows: rows{row(CallTermination{}, "nac@12:12 source@104:24 group@128:16")}}
)
