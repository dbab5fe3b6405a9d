package motorola

// GroupGrant assigns a channel to a group voice call.
//
// Emergency and Encrypted repeat what Status says; when encoding, either sets
// it. In a Type I block the call has no status, and [FleetMap.Address] reads
// Group.ID(Status).
//
//trunkcodec:message group_grant
type GroupGrant struct {
	Channel   Channel `json:"channel" bits:"B[29:20]"`
	Group     Group   `json:"group" bits:"B[15:4]+D[3:0]"`
	Source    Unit    `json:"source" bits:"A[15:0]"`
	Status    Status  `json:"status" bits:"B[3:0]"`
	Digital   bool    `json:"digital"`
	Emergency bool    `json:"emergency" bits:"D[13]"`
	Encrypted bool    `json:"encrypted" bits:"D[12]"`
	Hybrid    bool    `json:"hybrid,omitzero"`           // a Type II radio calls in a Type I block
	OBT       bool    `json:"obt,omitzero" bits:"D[21]"` // the first word is Inbound
	Inbound   Channel `json:"inbound,omitzero" bits:"D[31:22]"`
	Spare     Spare   `json:"spare,omitzero"`
}

// GroupUpdate repeats the channel of a group voice call that is under way, and
// is also the whole of a Type I call. It does not tell analog from digital. The
// fields are as in [GroupGrant].
//
//trunkcodec:message group_update
type GroupUpdate struct {
	Channel   Channel `json:"channel" bits:"A[29:20]"`
	Group     Group   `json:"group" bits:"A[15:4]+D[3:0]"`
	Status    Status  `json:"status" bits:"A[3:0]"`
	Emergency bool    `json:"emergency" bits:"D[13]"`
	Encrypted bool    `json:"encrypted" bits:"D[12]"`
}

// UnitGrant assigns a channel to a private call, and repeats during it. Target
// is the ID sent first; whether that is really the callee is disputed.
//
//trunkcodec:message unit_grant
type UnitGrant struct {
	Channel   Channel `json:"channel" bits:"B[29:20]"`
	Target    Unit    `json:"target" bits:"A[15:0]"`
	Source    Unit    `json:"source" bits:"B[15:0]"`
	Digital   bool    `json:"digital"`
	Encrypted bool    `json:"encrypted"`
	OBT       bool    `json:"obt,omitzero" bits:"D[21]"` // the first word is Inbound
	Inbound   Channel `json:"inbound,omitzero" bits:"D[31:22]"`
	Spare     Spare   `json:"spare,omitzero"`
}

// UnitUpdate repeats the channel of a private call, and names one of its radios.
//
//trunkcodec:message unit_update
type UnitUpdate struct {
	Channel Channel `json:"channel" bits:"A[29:20]"`
	Target  Unit    `json:"target" bits:"A[15:0]"`
}

// UnitTelephoneGrant assigns a channel to a telephone call with one radio.
//
//trunkcodec:message unit_telephone_grant
type UnitTelephoneGrant struct {
	Channel Channel `json:"channel" bits:"B[29:20]"`
	Target  Unit    `json:"target" bits:"B[15:0]"`
	OBT     bool    `json:"obt,omitzero" bits:"D[21]"` // the first word is Inbound
	Inbound Channel `json:"inbound,omitzero" bits:"D[31:22]"`
	Spare   Spare   `json:"spare,omitzero"`
}

// TelephoneReject refuses a radio a telephone call.
//
//trunkcodec:message telephone_reject
type TelephoneReject struct {
	Target Unit `json:"target" bits:"A[15:0]"`
}

// GroupQueued says that a group call waits for a free channel. With no Source
// it is one word.
//
//trunkcodec:message group_queued
type GroupQueued struct {
	Group     Group  `json:"group" one:"A[15:4]+D[3:0]" two:"B[15:4]+D[3:0]"`
	Source    Unit   `json:"source,omitzero" two:"A[15:0]"`
	Status    Status `json:"status" one:"A[3:0]" two:"B[3:0]"`
	Emergency bool   `json:"emergency"` // by the command, whatever Status says
	Spare     Spare  `json:"spare,omitzero"`
}

// UnitQueued says that a private call waits for a free channel.
//
//trunkcodec:message unit_queued
type UnitQueued struct {
	Target Unit  `json:"target" bits:"B[15:0]"`
	Source Unit  `json:"source" bits:"A[15:0]"`
	Spare  Spare `json:"spare,omitzero"`
}

// Ring offers a private call to a radio.
//
//trunkcodec:message ring
type Ring struct {
	Target    Unit `json:"target" bits:"A[15:0]"`
	Source    Unit `json:"source" bits:"B[15:0]"`
	Digital   bool `json:"digital"`
	Encrypted bool `json:"encrypted"`
}

// RingAck says that a [Ring] has reached its target.
//
//trunkcodec:message ring_ack
type RingAck struct {
	Target Unit `json:"target" bits:"A[15:0]"`
	Source Unit `json:"source" bits:"B[15:0]"`
}

// EmergencyTalk says that a radio in an emergency has begun to transmit.
//
//trunkcodec:message emergency_talk
type EmergencyTalk struct {
	Group  Group  `json:"group" bits:"B[15:4]+D[3:0]"`
	Source Unit   `json:"source" bits:"A[15:0]"`
	Status Status `json:"status" bits:"B[3:0]"`
}
