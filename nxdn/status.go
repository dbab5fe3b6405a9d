package nxdn

import "github.com/trunkcodec/trunkcodec/internal/layout"

// Status is a number that a radio reports. 1 to 207 mean what its owner likes.
type Status uint8

var statusNames = []string{0xD0: "page", 0xE0: "emergency", "man_down", "emergency_over", "no_movement", "movement", "lone_worker"}

// String returns the name of a standard status, or else the number.
func (s Status) String() string { return layout.Name(statusNames, s) }

// StatusQuery asks a radio for its status (STAT_INQ_REQ).
//
//trunkcodec:message status_query
type StatusQuery struct {
	Call
	Whose  Party  `json:"whose,omitzero" bits:"56:2"`
	System System `json:"system,omitzero" bits:"61:19"`
	Spare  Spare  `json:"spare,omitzero"`
}

// StatusAnswer answers a StatusQuery (STAT_INQ_RESP).
//
//trunkcodec:message status_answer
type StatusAnswer struct {
	Call
	Cause  Cause  `json:"cause" bits:"57:7"`
	Status Status `json:"status" bits:"64:8"`
	Whose  Party  `json:"whose,omitzero" bits:"72:2"`
	System System `json:"system,omitzero" bits:"77:19"`
	Spare  Spare  `json:"spare,omitzero"`
}

// StatusReport sends a status unasked (STAT_REQ).
//
//trunkcodec:message status_report
type StatusReport struct {
	Call
	Status    Status `json:"status" bits:"64:8"`
	Confirmed bool   `json:"confirmed,omitzero" bits:"20:1"` // a StatusResponse is wanted
	Whose     Party  `json:"whose,omitzero" bits:"72:2"`
	System    System `json:"system,omitzero" bits:"77:19"`
	Spare     Spare  `json:"spare,omitzero"`
}

// StatusResponse acknowledges a StatusReport (STAT_RESP).
//
//trunkcodec:message status_response
type StatusResponse struct {
	Call
	Cause  Cause  `json:"cause" bits:"57:7"`
	Whose  Party  `json:"whose,omitzero" bits:"64:2"`
	System System `json:"system,omitzero" bits:"69:19"`
	Spare  Spare  `json:"spare,omitzero"`
}

// Command is an order that is given to a radio by remote control.
type Command uint8

// The commands.
const (
	Stun    Command = 0
	Revive  Command = 1
	Kill    Command = 2
	Monitor Command = 4 // transmit, so that others may listen
)

// String returns the name in lower case, or else the number.
func (c Command) String() string {
	return layout.Name([]string{"stun", "revive", "kill", 4: "monitor"}, c)
}

// Order is a Command with its parties.
type Order struct {
	Command Command `json:"command" bits:"19:5"`
	Source  Unit    `json:"source" bits:"24:16"`
	Target  Address `json:"target" bits:"40:16"`
	ToUnit  bool    `json:"to_unit" bits:"16:1"`
	Flags
}

// ToGroup reports whether Target is a Group, and not a Unit.
func (o Order) ToGroup() bool { return !o.ToUnit }

// RemoteControl gives a radio an order (REM_CON_REQ).
//
//trunkcodec:message remote_control
type RemoteControl struct {
	Order
	Confirmed bool   `json:"confirmed,omitzero" bits:"18:1"`
	Silent    bool   `json:"silent,omitzero" bits:"56:1"`  // Stun stops the receiver too, and Monitor gives no sign
	Seconds   uint8  `json:"seconds,omitzero" bits:"64:8"` // of a Monitor
	Whose     Party  `json:"whose,omitzero" bits:"72:2"`
	System    System `json:"system,omitzero" bits:"77:19"`
	Spare     Spare  `json:"spare,omitzero"`
}

// RemoteControlResponse answers a RemoteControl (REM_CON_RESP).
//
//trunkcodec:message remote_control_response
type RemoteControlResponse struct {
	Order
	Cause  Cause  `json:"cause" bits:"65:7"`
	Whose  Party  `json:"whose,omitzero" bits:"72:2"`
	System System `json:"system,omitzero" bits:"77:19"`
	Spare  Spare  `json:"spare,omitzero"`
}
