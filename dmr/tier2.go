package dmr

// UnitRequest asks whether a radio will take a call.
//
//trunkcodec:message unit_request
type UnitRequest struct {
	Target Unit `json:"target" bits:"32:24"`
	Source Unit `json:"source" bits:"56:24"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// UnitAnswer answers a UnitRequest.
//
//trunkcodec:message unit_answer
type UnitAnswer struct {
	Target Unit  `json:"target" bits:"32:24"`
	Source Unit  `json:"source" bits:"56:24"`
	Answer uint8 `json:"answer" bits:"24:8"` // 0x20 proceed, 0x21 deny
	Options
	Spare Spare `json:"spare,omitzero"`
}

// ChannelTiming elects and announces the radio that times a direct-mode channel.
//
//trunkcodec:message channel_timing
type ChannelTiming struct {
	Opcode        uint8  `json:"opcode" bits:"55:1+79:1"`
	SyncAge       uint16 `json:"sync_age" bits:"16:11"`
	Generation    uint8  `json:"generation" bits:"27:5"`
	Leader        uint32 `json:"leader" bits:"32:20"`
	NewLeader     bool   `json:"new_leader" bits:"52:1"`
	LeaderDynamic uint8  `json:"leader_dynamic" bits:"53:2"`
	Sender        uint32 `json:"sender" bits:"56:20"` // a timing ID, not an address
	SenderDynamic uint8  `json:"sender_dynamic" bits:"77:2"`
	Spare         Spare  `json:"spare,omitzero"`
}

// Refusal is the negative acknowledgement of a Tier II request.
//
//trunkcodec:message refusal
type Refusal struct {
	Target     Unit  `json:"target" bits:"56:24"`
	Source     Unit  `json:"source" bits:"32:24"`
	Opcode     uint8 `json:"opcode" bits:"18:6"` // of the request
	Reason     uint8 `json:"reason" bits:"24:8"`
	ExtraInfo  bool  `json:"extra_info" bits:"16:1"`
	SourceType uint8 `json:"source_type" bits:"17:1"`
	Spare      Spare `json:"spare,omitzero"`
}

// Activation wakes a repeater. Only a radio sends it: from a repeater the same
// opcode is a GroupDataGrant.
//
//trunkcodec:message activation
type Activation struct {
	Target Unit  `json:"target" bits:"32:24"`
	Source Unit  `json:"source" bits:"56:24"`
	Spare  Spare `json:"spare,omitzero"`
}

// Preamble holds scanning radios on the channel for the blocks that follow.
//
//trunkcodec:message preamble
type Preamble struct {
	Target      Address `json:"target" bits:"32:24"`
	ToGroup     bool    `json:"to_group" bits:"17:1"`
	Source      Unit    `json:"source" bits:"56:24"`
	DataFollows bool    `json:"data_follows" bits:"16:1"` // and not a CSBK
	Blocks      uint8   `json:"blocks" bits:"24:8"`       // later preambles, header and data
	Spare       Spare   `json:"spare,omitzero"`
}

// CallAlert is Motorola's page, or its acknowledgement.
//
//trunkcodec:message call_alert
type CallAlert struct {
	Target       Unit  `json:"target" bits:"32:24"`
	Source       Unit  `json:"source" bits:"56:24"`
	Acknowledges bool  `json:"acknowledges"`
	Spare        Spare `json:"spare,omitzero"`
}

// RadioCheck is Motorola's test that a radio is on the air, its command to disable
// or enable one, or the answer to either. Source is the radio that sends the block.
//
//trunkcodec:message radio_check
type RadioCheck struct {
	Target   Unit  `json:"target" bits:"32:24"` // a request has the two in each other's places
	Source   Unit  `json:"source" bits:"56:24"`
	Function uint8 `json:"function" bits:"25:7"` // 0 check, 0x7E enable, 0x7F disable
	Answer   bool  `json:"answer" bits:"24:1"`
	Spare    Spare `json:"spare,omitzero"`
}

// EmergencyAlarm is Motorola's alarm to a group, or its acknowledgement.
//
//trunkcodec:message emergency_alarm
type EmergencyAlarm struct {
	Target       Address `json:"target" bits:"32:24"`
	Source       Unit    `json:"source" bits:"56:24"`
	Acknowledges bool    `json:"acknowledges,omitzero"`
	Spare        Spare   `json:"spare,omitzero"`
}
