package p25

import "github.com/trunkcodec/trunkcodec/internal/layout"

// These are the TSBKs that radios send. Source is always the sender. A radio also
// sends StatusUpdate, StatusQuery, MessageUpdate, CallAlert, UnitMonitor and Acknowledge.

// GroupRequest asks for a group voice call.
//
//trunkcodec:message group_request
type GroupRequest struct {
	Group  Group `json:"group" bits:"40:16"`
	Source Unit  `json:"source" bits:"56:24"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// PatchRequest is Motorola's [GroupRequest] for a patch, whose ID is Group.
//
//trunkcodec:message patch_request
type PatchRequest GroupRequest

// GroupDataRequest asks for a group data call. It is obsolete.
//
//trunkcodec:message group_data_request
type GroupDataRequest GroupRequest

// UnitRequest asks for a voice call to another radio.
//
//trunkcodec:message unit_request
type UnitRequest struct {
	Target Unit `json:"target" bits:"32:24"`
	Source Unit `json:"source" bits:"56:24"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// UnitDataRequest asks for a data call to another radio. It is obsolete.
//
//trunkcodec:message unit_data_request
type UnitDataRequest UnitRequest

// Answer is a called radio's reply.
type Answer uint8

// The answers.
const (
	AnswerProceed Answer = 0x20
	AnswerDeny    Answer = 0x21
	AnswerWait    Answer = 0x22
)

var answerNames = []string{AnswerProceed: "proceed", AnswerDeny: "deny", AnswerWait: "wait"}

// String returns the name of the answer, or its number.
func (a Answer) String() string { return layout.Name(answerNames, a) }

// UnitAnswer replies to a [UnitAnswerRequest].
//
//trunkcodec:message unit_answer
type UnitAnswer struct {
	Target Unit   `json:"target" bits:"32:24"`
	Source Unit   `json:"source" bits:"56:24"`
	Answer Answer `json:"answer" bits:"24:8"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// TelephoneRequest asks for a telephone call to a number that the system stores.
//
//trunkcodec:message telephone_request
type TelephoneRequest struct {
	Source Unit  `json:"source" bits:"56:24"`
	Number uint8 `json:"number" bits:"48:8"` // its index
	Options
	Spare Spare `json:"spare,omitzero"`
}

// TelephoneAnswer replies to a [TelephoneAnswerRequest].
//
//trunkcodec:message telephone_answer
type TelephoneAnswer struct {
	Source Unit   `json:"source" bits:"56:24"`
	Answer Answer `json:"answer" bits:"24:8"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// SNDCPRequest asks for a packet data channel.
//
//trunkcodec:message sndcp_request
type SNDCPRequest struct {
	Source Unit   `json:"source" bits:"56:24"`
	Access uint16 `json:"access" bits:"24:16"` // data access control
	DataOptions
	Spare Spare `json:"spare,omitzero"`
}

// SNDCPAnswer replies to an [SNDCPPage].
//
//trunkcodec:message sndcp_answer
type SNDCPAnswer struct {
	Source Unit   `json:"source" bits:"56:24"`
	Answer Answer `json:"answer" bits:"24:8"`
	Access uint16 `json:"access" bits:"32:16"` // data access control
	DataOptions
	Spare Spare `json:"spare,omitzero"`
}

// SNDCPReconnect asks to go on with a packet data session.
//
//trunkcodec:message sndcp_reconnect
type SNDCPReconnect struct {
	Source  Unit   `json:"source" bits:"56:24"`
	Access  uint16 `json:"access" bits:"24:16"` // data access control
	HasData bool   `json:"has_data" bits:"40:1"`
	DataOptions
	Spare Spare `json:"spare,omitzero"`
}

// StatusResponse replies to a [StatusQuery].
//
//trunkcodec:message status_response
type StatusResponse struct {
	Target     Unit  `json:"target" bits:"32:24"`
	Source     Unit  `json:"source" bits:"56:24"`
	UnitStatus uint8 `json:"unit_status" bits:"16:8"`
	UserStatus uint8 `json:"user_status" bits:"24:8"`
	Spare      Spare `json:"spare,omitzero"`
}

// CancelRequest withdraws a request. If InfoValid is set, Info is the party called.
//
//trunkcodec:message cancel_request
type CancelRequest struct {
	Source    Unit   `json:"source" bits:"56:24"`
	Service   uint8  `json:"service" bits:"18:6"` // the opcode of the request
	Reason    uint8  `json:"reason" bits:"24:8"`  // 0x10 leaves the queue, and 0x20 gives up the channel
	InfoValid bool   `json:"info_valid" bits:"16:1"`
	Info      uint32 `json:"info" bits:"32:24"`
	Spare     Spare  `json:"spare,omitzero"`
}

// FunctionResponse replies to an [ExtendedFunction].
//
//trunkcodec:message function_response
type FunctionResponse struct {
	Source   Unit     `json:"source" bits:"56:24"`
	Function Function `json:"function" bits:"16:16"`
	Argument uint32   `json:"argument" bits:"32:24"`
	Spare    Spare    `json:"spare,omitzero"`
}

// MotorolaFunctionResponse replies to a [MotorolaFunction].
//
//trunkcodec:message motorola_function_response
type MotorolaFunctionResponse FunctionResponse

// EmergencyAlarm reports an emergency.
//
//trunkcodec:message emergency_alarm
type EmergencyAlarm struct {
	Group  Group  `json:"group" bits:"40:16"`
	Source Unit   `json:"source" bits:"56:24"`
	Cause  uint16 `json:"cause" bits:"16:16"` // 0 is the button, and 0x0100 man down
	Spare  Spare  `json:"spare,omitzero"`
}
