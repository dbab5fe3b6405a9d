package edacs

// GroupGrant assigns a channel to a group voice call.
//
//trunkcodec:message group_grant
type GroupGrant struct {
	LCN       LCN   `json:"lcn" std:"A[16:12]" ea:"A[21:17]"`
	Group     Group `json:"group" std:"A[10:0]" ea:"A[15:0]"`
	Source    Unit  `json:"source" std:"A[24:17]+B[22:17]" ea:"B[19:0]"`
	Digital   bool  `json:"digital" std:"A[26]"` // Extended Addressing gives it by MT-1
	Emergency bool  `json:"emergency" std:"A[25]" ea:"B[20]"`

	// TransmissionTrunked frees the channel after each transmission. Otherwise
	// the call is message trunked, and keeps its channel through pauses.
	TransmissionTrunked bool  `json:"transmission_trunked" std:"A[11]" ea:"B[21]"`
	Spare               Spare `json:"spare,omitzero"`
}

// GroupUpdate repeats the channel of a group voice call that is under way.
//
//trunkcodec:message group_update
type GroupUpdate struct {
	LCN                 LCN   `json:"lcn" std:"A[19:15]" ea:"A[21:17]"`
	Group               Group `json:"group" std:"A[10:0]" ea:"A[15:0]"`
	Source              Unit  `json:"source,omitzero" ea:"B[19:0]"`
	Digital             bool  `json:"digital" std:"A[20]"` // Extended Addressing gives it by MT-1
	Emergency           bool  `json:"emergency" std:"A[13]" ea:"B[20]"`
	TransmissionTrunked bool  `json:"transmission_trunked" std:"A[21]" ea:"B[21]"`
	Spare               Spare `json:"spare,omitzero"`
}

// UnitGrant assigns a channel to a call between two radios, or to a test.
//
//trunkcodec:message unit_grant
type UnitGrant struct {
	LCN                 LCN   `json:"lcn" std:"A[19:15]" ea:"B[24:20]"`
	Target              Unit  `json:"target" std:"A[13:0]" ea:"A[19:0]"`
	Source              Unit  `json:"source" std:"B[13:0]" ea:"B[19:0]"`
	Digital             bool  `json:"digital" std:"A[14]" ea:"A[21]"`
	TransmissionTrunked bool  `json:"transmission_trunked" std:"A[21]"`
	Spare               Spare `json:"spare,omitzero"`
}

// Test reports whether the site is only testing the channel, with no radio in the call.
func (m UnitGrant) Test() bool { return m.Target == 0 && m.Source == 0 }

// UnitUpdate repeats the channel of a call between two radios.
//
//trunkcodec:message unit_update
type UnitUpdate struct {
	LCN                 LCN   `json:"lcn" std:"A[19:15]" ea:"B[24:20]"`
	Target              Unit  `json:"target" std:"A[13:0]" ea:"A[19:0]"`
	Source              Unit  `json:"source,omitzero" ea:"B[19:0]"`
	Digital             bool  `json:"digital" std:"A[20]" ea:"A[21]"`
	TransmissionTrunked bool  `json:"transmission_trunked" std:"A[21]"`
	Spare               Spare `json:"spare,omitzero"`
}

// Test is as [UnitGrant.Test].
func (m UnitUpdate) Test() bool { return UnitGrant(m).Test() }

// AllCall assigns or repeats the channel of a call to every radio in the system.
//
//trunkcodec:message all_call
type AllCall struct {
	LCN                 LCN   `json:"lcn" std:"A[16:12]" ea:"A[21:17]"`
	Source              Unit  `json:"source" std:"B[7:1]+A[6:0]" ea:"B[19:0]"`
	Digital             bool  `json:"digital" std:"A[11]" ea:"A[16]"`
	Update              bool  `json:"update" std:"A[10]" ea:"A[15]"`
	TransmissionTrunked bool  `json:"transmission_trunked" std:"A[9]"`
	Spare               Spare `json:"spare,omitzero"`
}

// TDMAGroupGrant assigns a TDMA channel to a group voice call.
//
//trunkcodec:message tdma_group_grant
type TDMAGroupGrant struct {
	LCN    LCN   `json:"lcn" ea:"A[21:17]"`
	Group  Group `json:"group" ea:"A[15:0]"`
	Source Unit  `json:"source" ea:"B[19:0]"`
	Spare  Spare `json:"spare,omitzero"`
}

// GroupDataGrant assigns a channel to a data call that is addressed by group.
//
//trunkcodec:message group_data_grant
type GroupDataGrant struct {
	LCN        LCN   `json:"lcn" std:"A[19:15]" ea:"A[21:17]"`
	Group      Group `json:"group" std:"A[10:0]" ea:"A[15:0]"`
	Source     Unit  `json:"source,omitzero" ea:"B[19:0]"`
	Port       uint8 `json:"port" std:"A[22:20]+B[22:20]"`
	Individual bool  `json:"individual" std:"A[24]"`
	FromRadio  bool  `json:"from_radio" std:"A[23]"`
	Spare      Spare `json:"spare,omitzero"`
}

// UnitDataGrant assigns a channel to a data call with one radio.
//
//trunkcodec:message unit_data_grant
type UnitDataGrant struct {
	LCN        LCN   `json:"lcn" std:"A[19:15]"`
	Target     Unit  `json:"target" std:"A[13:0]"`
	Port       uint8 `json:"port" std:"A[22:20]+B[22:20]"`
	Individual bool  `json:"individual" std:"A[24]"`
	FromRadio  bool  `json:"from_radio" std:"A[23]"`
	Spare      Spare `json:"spare,omitzero"`
}

// ChannelGrant assigns a channel to one radio, probably for data.
//
//trunkcodec:message channel_grant
type ChannelGrant struct {
	LCN    LCN   `json:"lcn" ea:"B[24:20]"`
	Source Unit  `json:"source" ea:"B[19:0]"`
	Spare  Spare `json:"spare,omitzero"`
}

// GroupTelephoneGrant assigns a channel to a telephone call with a group.
//
//trunkcodec:message group_telephone_grant
type GroupTelephoneGrant struct {
	LCN   LCN   `json:"lcn" std:"A[19:15]"`
	Group Group `json:"group" std:"A[10:0]"`
	MTC   uint8 `json:"mtc" std:"A[21:20]"` // MT-C; only the value 2 is documented
	Spare Spare `json:"spare,omitzero"`
}

// UnitTelephoneGrant assigns a channel to a telephone call with one radio.
//
//trunkcodec:message unit_telephone_grant
type UnitTelephoneGrant struct {
	LCN    LCN   `json:"lcn" std:"A[19:15]"`
	Target Unit  `json:"target" std:"A[13:0]"`
	MTC    uint8 `json:"mtc" std:"A[21:20]"` // MT-C; only the value 2 is documented
	Spare  Spare `json:"spare,omitzero"`
}

// ConsoleUnkey tells a radio to stop transmitting, or to leave its channel.
//
//trunkcodec:message console_unkey
type ConsoleUnkey struct {
	LCN    LCN   `json:"lcn" std:"A[18:14]"`
	Target Unit  `json:"target" std:"A[13:0]"`
	Drop   bool  `json:"drop" std:"A[19]"`
	Spare  Spare `json:"spare,omitzero"`
}
