package edacs

// Affiliation reports that a radio has selected a group, which EDACS calls a login.
//
//trunkcodec:message affiliation
type Affiliation struct {
	Group  Group `json:"group" std:"A[24:14]" ea:"A[15:0]"`
	Source Unit  `json:"source" std:"A[13:0]" ea:"B[19:0]"`
	Spare  Spare `json:"spare,omitzero"`
}

// StatusRequest is the UnitStatus value that asks a radio for its status.
const StatusRequest = 248

// UnitStatus acknowledges a radio's status or message, or asks for its status.
//
//trunkcodec:message unit_status
type UnitStatus struct {
	Target Unit  `json:"target" std:"A[13:0]" ea:"B[19:0]"`
	Status uint8 `json:"status" std:"A[21:14]" ea:"A[7:0]"`
	Spare  Spare `json:"spare,omitzero"`
}

// UnitControl disables or enables a radio.
//
//trunkcodec:message unit_control
type UnitControl struct {
	Target Unit       `json:"target" std:"A[13:0]" ea:"B[19:0]"`
	Action UnitAction `json:"action" std:"A[15:14]" ea:"B[27:26]"`
	Spare  Spare      `json:"spare,omitzero"`
}

// SerialRequest asks a radio for its serial number. None of its fields is known.
//
//trunkcodec:message serial_request
type SerialRequest struct {
	Spare Spare `json:"spare,omitzero"`
}
