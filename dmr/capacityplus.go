package dmr

// CapacityPlusGroupVoice is the link control of a Capacity Plus group call. Rest,
// here as elsewhere, is where idle radios wait.
//
//trunkcodec:message capacity_plus_group_voice
type CapacityPlusGroupVoice struct {
	Group  Group `json:"group" bits:"40:8"`
	Source Unit  `json:"source" bits:"56:16"`
	Rest   LSN   `json:"rest" bits:"52:4"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// CapacityPlusUnitVoice is the link control of a Capacity Plus private call.
//
//trunkcodec:message capacity_plus_unit_voice
type CapacityPlusUnitVoice struct {
	Target Unit `json:"target" bits:"24:24"`
	Source Unit `json:"source" bits:"56:16"`
	Rest   LSN  `json:"rest" bits:"52:4"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// CapacityPlusStatus is one block of a site's list of calls. The whole list
// follows its last block as a CapacityPlusCalls.
//
//trunkcodec:message capacity_plus_status
type CapacityPlusStatus struct {
	Rest  LSN     `json:"rest" bits:"19:5"`
	Slot  Slot    `json:"slot"` // the one that it is sent on
	First bool    `json:"first" bits:"16:1"`
	Last  bool    `json:"last" bits:"17:1"`
	Data  Segment `json:"data" bits:"24:56"`
	Spare Spare   `json:"spare,omitzero"`
}

// CapacityPlusNotice starts as a CapacityPlusStatus does. What its Data means is
// not known.
//
//trunkcodec:message capacity_plus_notice
type CapacityPlusNotice CapacityPlusStatus

// CapacityPlusCalls lists every call under way at a site. It is reassembled from
// CapacityPlusStatus blocks.
//
//trunkcodec:message capacity_plus_calls
type CapacityPlusCalls struct {
	Rest  LSN                `json:"rest"`
	Calls []CapacityPlusCall `json:"calls,omitempty"` // group calls by LSN, then the others by LSN
}

// CapacityPlusCall is a group call, or else a private or data call to Target.
type CapacityPlusCall struct {
	LSN    LSN   `json:"lsn"`
	Group  Group `json:"group,omitzero"`  // 8 bits
	Target Unit  `json:"target,omitzero"` // 16 bits
}

// CapacityPlusPreamble comes before data or a CSBK.
//
//trunkcodec:message capacity_plus_preamble
type CapacityPlusPreamble struct {
	Target      Address `json:"target" bits:"40:16"`
	ToGroup     bool    `json:"to_group" bits:"17:1"`
	Source      Unit    `json:"source" bits:"64:16"`
	Rest        LSN     `json:"rest" bits:"60:4"`
	DataFollows bool    `json:"data_follows" bits:"16:1"`
	Remaining   uint8   `json:"remaining" bits:"24:8"` // later preambles
	Spare       Spare   `json:"spare,omitzero"`
}

// CapacityPlusNeighbours lists linked sites, each with its rest LSN.
//
//trunkcodec:message capacity_plus_neighbours
type CapacityPlusNeighbours struct {
	Site  Site    `json:"site" bits:"25:4"`
	Rest  LSN     `json:"rest" bits:"19:5"`
	Count uint8   `json:"count" bits:"29:3"`
	Sites [6]Site `json:"sites" bits:"32:4,40:4,48:4,56:4,64:4,72:4"`
	Rests [6]LSN  `json:"rests" bits:"36:4,44:4,52:4,60:4,68:4,76:4"`
	Spare Spare   `json:"spare,omitzero"`
}

// CapacityPlusWindow announces or grants a window for a radio's data.
//
//trunkcodec:message capacity_plus_window
type CapacityPlusWindow struct {
	Target     Unit  `json:"target" bits:"24:16"`
	Window     uint8 `json:"window" bits:"40:8"`
	Superframe uint8 `json:"superframe" bits:"48:8"`
	Grant      bool  `json:"grant"`
	Spare      Spare `json:"spare,omitzero"`
}
