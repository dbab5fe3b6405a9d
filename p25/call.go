package p25

// GroupGrant assigns a channel to a group voice call.
//
//trunkcodec:message group_grant
type GroupGrant struct {
	Channel Channel `json:"channel" tsbk:"24:16" mbt:"96:16"`
	Uplink  Channel `json:"uplink,omitzero" mbt:"112:16"`
	Group   Group   `json:"group" tsbk:"40:16" mbt:"128:16"`
	Source  Unit    `json:"source" tsbk:"56:24" mbt:"24:24"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// GroupUpdate repeats the channels of two group voice calls that are under way.
// With only one to report, a site sends it twice. Phase 2 also has a list with
// options, which comes as one of these for each call, with no second entry.
//
//trunkcodec:message group_update
type GroupUpdate struct {
	Channel  Channel `json:"channel" tsbk:"16:16" lc:"8:16"`
	Group    Group   `json:"group" tsbk:"32:16" lc:"24:16"`
	Channel2 Channel `json:"channel2" tsbk:"48:16" lc:"40:16"`
	Group2   Group   `json:"group2" tsbk:"64:16" lc:"56:16"`

	// Some forms give the options of the first call.
	Emergency bool  `json:"emergency,omitzero"`
	Encrypted bool  `json:"encrypted,omitzero"`
	Duplex    bool  `json:"duplex,omitzero"`
	Packet    bool  `json:"packet,omitzero"`
	Priority  uint8 `json:"priority,omitzero"`

	Spare Spare `json:"spare,omitzero"`
}

// GroupUpdateExplicit repeats the downlink and uplink of one group voice call.
//
//trunkcodec:message group_update_explicit
type GroupUpdateExplicit struct {
	Channel Channel `json:"channel" tsbk:"32:16" lc:"40:16"`
	Uplink  Channel `json:"uplink" tsbk:"48:16" lc:"56:16"`
	Group   Group   `json:"group" tsbk:"64:16" lc:"24:16"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// UnitGrant assigns a channel to a call between two radios. The multi-block form
// adds the fields of [Options], and each radio's identity in its home system.
//
//trunkcodec:message unit_grant
type UnitGrant struct {
	Channel      Channel `json:"channel" tsbk:"16:16" mbt:"160:16"`
	Uplink       Channel `json:"uplink,omitzero" mbt:"176:16"`
	Target       Unit    `json:"target" tsbk:"32:24" mbt:"136:24"`
	Source       Unit    `json:"source" tsbk:"56:24" mbt:"24:24"`
	Emergency    bool    `json:"emergency,omitzero" mbt:"64:1"`
	Encrypted    bool    `json:"encrypted,omitzero" mbt:"65:1"`
	Duplex       bool    `json:"duplex,omitzero" mbt:"66:1"`
	Packet       bool    `json:"packet,omitzero" mbt:"67:1"`
	Priority     uint8   `json:"priority,omitzero" mbt:"69:3"`
	SourceWACN   WACN    `json:"source_wacn,omitzero" mbt:"80:20"`
	SourceSystem System  `json:"source_system,omitzero" mbt:"100:12"`
	SourceID     Unit    `json:"source_id,omitzero" mbt:"112:24"`
	TargetWACN   WACN    `json:"target_wacn,omitzero" mbt:"72:8+192:12"`
	TargetSystem System  `json:"target_system,omitzero" mbt:"204:12"`
	TargetID     Unit    `json:"target_id,omitzero" mbt:"216:24"`
	Spare        Spare   `json:"spare,omitzero"`
}

// UnitUpdate repeats the channel of a call between two radios.
//
//trunkcodec:message unit_update
type UnitUpdate UnitGrant

// UnitAnswerRequest asks a radio whether it will take a call from another. In
// the multi-block form Source is the caller's ID in its home system.
//
//trunkcodec:message unit_answer_request
type UnitAnswerRequest struct {
	Target       Unit   `json:"target" tsbk:"32:24" mbt:"24:24" lc:"24:24"`
	Source       Unit   `json:"source" tsbk:"56:24" mbt:"120:24" lc:"48:24"`
	SourceWACN   WACN   `json:"source_wacn,omitzero" mbt:"88:20"`
	SourceSystem System `json:"source_system,omitzero" mbt:"108:12"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// TelephoneGrant assigns a channel to a radio's telephone call.
//
//trunkcodec:message telephone_grant
type TelephoneGrant struct {
	Channel Channel `json:"channel" tsbk:"24:16" mbt:"80:16"`
	Uplink  Channel `json:"uplink,omitzero" mbt:"96:16"`
	Target  Unit    `json:"target" tsbk:"56:24" mbt:"24:24"`
	Timer   uint16  `json:"timer" tsbk:"40:16" mbt:"112:16"` // the time allowed, in 100 ms
	Options
	Spare Spare `json:"spare,omitzero"`
}

// TelephoneUpdate repeats the channel of a telephone call.
//
//trunkcodec:message telephone_update
type TelephoneUpdate TelephoneGrant

// TelephoneAnswerRequest asks a radio whether it will take a telephone call.
//
//trunkcodec:message telephone_answer_request
type TelephoneAnswerRequest struct {
	Digits Digits `json:"digits" tsbk:"16:40" lc:"8:40"`
	Target Unit   `json:"target" tsbk:"56:24" lc:"48:24"`
	Spare  Spare  `json:"spare,omitzero"`
}

// SourceHome is the source's identity in its home system, which some Phase 2
// messages add.
type SourceHome struct {
	SourceWACN   WACN   `json:"source_wacn,omitzero"`
	SourceSystem System `json:"source_system,omitzero"`
	SourceID     Unit   `json:"source_id,omitzero"`
}

// GroupVoice is the link control of a group call: who is talking, and to whom.
//
//trunkcodec:message group_voice
type GroupVoice struct {
	Group  Group `json:"group" lc:"32:16"`
	Source Unit  `json:"source" lc:"48:24"`
	Options
	Extension bool `json:"extension" lc:"31:1"` // a SourceExtension follows
	SourceHome
	Spare Spare `json:"spare,omitzero"`
}

// UnitVoice is the link control of a call between two radios.
//
//trunkcodec:message unit_voice
type UnitVoice struct {
	Target Unit `json:"target" lc:"24:24"`
	Source Unit `json:"source" lc:"48:24"`
	Options
	Extension bool `json:"extension,omitzero"` // a SourceExtension follows
	SourceHome
	Spare Spare `json:"spare,omitzero"`
}

// TelephoneVoice is the link control of a telephone call.
//
//trunkcodec:message telephone_voice
type TelephoneVoice struct {
	Target Unit   `json:"target" lc:"48:24"`
	Timer  uint16 `json:"timer" lc:"32:16"` // the time allowed, in 100 ms
	Options
	Spare Spare `json:"spare,omitzero"`
}

// SourceExtension gives the talker's identity in its home system.
//
//trunkcodec:message source_extension
type SourceExtension struct {
	WACN   WACN   `json:"wacn" lc:"16:20"`
	System System `json:"system" lc:"36:12"`
	ID     Unit   `json:"id" lc:"48:24"`
	Spare  Spare  `json:"spare,omitzero"`
}

// CallTermination sends the radios on a voice channel back to the control channel.
// In Phase 2 it is the END_PTT, which adds Group and NAC.
//
//trunkcodec:message call_termination
type CallTermination struct {
	Source Unit  `json:"source" lc:"48:24"` // who ended the call
	Group  Group `json:"group,omitzero"`
	NAC    NAC   `json:"nac,omitzero"`
	Spare  Spare `json:"spare,omitzero"`
}
