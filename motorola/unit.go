package motorola

// Affiliation reports that a radio has selected a group.
//
//trunkcodec:message affiliation
type Affiliation struct {
	Group  Group `json:"group" bits:"B[15:4]+D[3:0]"`
	Source Unit  `json:"source" bits:"A[15:0]"`
	Spare  Spare `json:"spare,omitzero"`
}

// AffiliationRequest asks a radio to affiliate.
//
//trunkcodec:message affiliation_request
type AffiliationRequest struct {
	Target Unit `json:"target" bits:"A[15:0]"`
}

// Deaffiliation reports that a radio has left the system.
//
//trunkcodec:message deaffiliation
type Deaffiliation struct {
	Source Unit  `json:"source" bits:"A[15:0]"`
	Spare  Spare `json:"spare,omitzero"`
}

// Roaming reports a radio that is roaming.
//
//trunkcodec:message roaming
type Roaming struct {
	Source Unit `json:"source" bits:"A[15:0]"`
}

// TrespassPermit lets a radio use another system of an OmniLink network.
//
//trunkcodec:message trespass_permit
type TrespassPermit struct {
	Target Unit   `json:"target" bits:"A[15:0]"`
	System System `json:"system" bits:"B[15:0]"`
}

// UnitStatus passes on a radio's status, alarm or acknowledgement.
//
//trunkcodec:message unit_status
type UnitStatus struct {
	Group  Group  `json:"group" bits:"B[15:4]+D[3:0]"`
	Source Unit   `json:"source" bits:"A[15:0]"`
	Report Report `json:"report" bits:"B[3:0]"`
}

// UnitMessage passes on one of a radio's sixteen stored messages.
//
//trunkcodec:message unit_message
type UnitMessage struct {
	Group  Group `json:"group" bits:"B[15:4]+D[3:0]"`
	Source Unit  `json:"source" bits:"A[15:0]"`
	Number uint8 `json:"number" bits:"B[3:0]"` // radios show one more
}

// CallAlert pages a radio.
//
//trunkcodec:message call_alert
type CallAlert struct {
	Target Unit `json:"target" bits:"A[15:0]"`
	Source Unit `json:"source" bits:"B[15:0]"`
}

// CallAlertAck says that a [CallAlert] has reached its target.
//
//trunkcodec:message call_alert_ack
type CallAlertAck struct {
	Target Unit `json:"target" bits:"A[15:0]"`
	Source Unit `json:"source" bits:"B[15:0]"`
}

// ExtendedFunction is a command to a radio, or an acknowledgement to or from it.
//
//trunkcodec:message extended_function
type ExtendedFunction struct {
	Target   Unit     `json:"target" bits:"A[15:0]"`
	Function Function `json:"function" bits:"B[15:0]"`
	Spare    Spare    `json:"spare,omitzero"`
}

// Deny refuses a radio's request.
//
//trunkcodec:message deny
type Deny struct {
	Target Unit   `json:"target" bits:"A[15:0]"`
	Reason Reason `json:"reason" bits:"B[9:0]"`
	Spare  Spare  `json:"spare,omitzero"`
}

// TypeIStatus passes on the status of a Type I radio.
//
//trunkcodec:message type_i_status
type TypeIStatus struct {
	Source Unit  `json:"source" bits:"A[15:0]"` // an address for a [FleetMap]
	Number uint8 `json:"number" bits:"A[22:20]"`
	Spare  Spare `json:"spare,omitzero"`
}

// TypeIAlert pages a Type I radio.
//
//trunkcodec:message type_i_alert
type TypeIAlert struct {
	Target Unit  `json:"target" bits:"A[15:0]"` // an address for a [FleetMap]
	Spare  Spare `json:"spare,omitzero"`
}

// TypeIEmergency passes on the emergency alarm of a Type I radio.
//
//trunkcodec:message type_i_emergency
type TypeIEmergency struct {
	Source Unit  `json:"source" bits:"A[15:0]"` // an address for a [FleetMap]
	Spare  Spare `json:"spare,omitzero"`
}
