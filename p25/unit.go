package p25

// HomeIDs are the identities of two radios in their home systems, which only a
// multi-block message sends. An extended Phase 2 message has the source's WACN and
// system, and its ID there as Source.
type HomeIDs struct {
	SourceWACN   WACN   `json:"source_wacn,omitzero" mbt:"64:20"`
	SourceSystem System `json:"source_system,omitzero" mbt:"84:12"`
	SourceID     Unit   `json:"source_id,omitzero" mbt:"96:24"`
	TargetWACN   WACN   `json:"target_wacn,omitzero" mbt:"184:20"`
	TargetSystem System `json:"target_system,omitzero" mbt:"204:12"`
	TargetID     Unit   `json:"target_id,omitzero" mbt:"216:24"`
}

// StatusUpdate passes one radio's status to another.
//
//trunkcodec:message status_update
type StatusUpdate struct {
	Target     Unit  `json:"target" tsbk:"32:24" mbt:"24:24"`
	Source     Unit  `json:"source" tsbk:"56:24" mbt:"160:24"`
	UnitStatus uint8 `json:"unit_status" tsbk:"16:8" mbt:"120:8"`
	UserStatus uint8 `json:"user_status" tsbk:"24:8" mbt:"128:8"`
	Extension  bool  `json:"extension,omitzero"` // link control: a SourceExtension follows
	HomeIDs
	Spare Spare `json:"spare,omitzero"`
}

// StatusQuery asks a radio for its status.
//
//trunkcodec:message status_query
type StatusQuery CallAlert

// MessageUpdate passes a short coded message from one radio to another.
//
//trunkcodec:message message_update
type MessageUpdate struct {
	Target    Unit   `json:"target" tsbk:"32:24" mbt:"24:24"`
	Source    Unit   `json:"source" tsbk:"56:24" mbt:"160:24"`
	Message   uint16 `json:"message" tsbk:"16:16" mbt:"120:16"`
	Extension bool   `json:"extension,omitzero"` // link control: a SourceExtension follows
	HomeIDs
	Spare Spare `json:"spare,omitzero"`
}

// CallAlert asks a radio's user to call back.
//
//trunkcodec:message call_alert
type CallAlert struct {
	Target Unit `json:"target" tsbk:"32:24" mbt:"24:24"`
	Source Unit `json:"source" tsbk:"56:24" mbt:"160:24"`
	HomeIDs
	Spare Spare `json:"spare,omitzero"`
}

// UnitMonitor tells a radio to transmit, so that it can be listened to.
//
//trunkcodec:message unit_monitor
type UnitMonitor struct {
	Target     Unit  `json:"target" tsbk:"56:24"`
	Source     Unit  `json:"source" tsbk:"32:24"`
	Multiplier uint8 `json:"multiplier" tsbk:"30:2"` // of the radio's own transmit time

	// Only Phase 2 has these.
	Time         uint8  `json:"time,omitzero"` // for which it is to transmit
	Silent       bool   `json:"silent,omitzero"`
	SourceWACN   WACN   `json:"source_wacn,omitzero"`
	SourceSystem System `json:"source_system,omitzero"`

	Spare Spare `json:"spare,omitzero"`
}

// Acknowledge tells a radio that its request arrived. If InfoValid is set it
// names the other party: by Source, or when Extended by WACN and System.
//
//trunkcodec:message acknowledge
type Acknowledge struct {
	Target    Unit   `json:"target" bits:"56:24"`
	Source    Unit   `json:"source" tsbk:"32:24"`
	Service   uint8  `json:"service" bits:"18:6"` // the opcode that is answered
	InfoValid bool   `json:"info_valid" bits:"16:1"`
	Extended  bool   `json:"extended"`
	WACN      WACN   `json:"wacn,omitzero" alt:"24:20"`
	System    System `json:"system,omitzero" alt:"44:12"`
	Spare     Spare  `json:"spare,omitzero"`
}

// Queued tells a radio that its request has to wait. Info is as in [Deny].
//
//trunkcodec:message queued
type Queued struct {
	Target    Unit        `json:"target" tsbk:"56:24"`
	Service   uint8       `json:"service" tsbk:"18:6"` // the opcode that is answered
	Reason    QueueReason `json:"reason" tsbk:"24:8"`
	InfoValid bool        `json:"info_valid" tsbk:"16:1"`
	Info      uint32      `json:"info" tsbk:"32:24"`
	Spare     Spare       `json:"spare,omitzero"`
}

// Deny refuses a radio's request. If InfoValid is set, Info is the unit called,
// or for a group call 8 bits of options and then the group.
//
//trunkcodec:message deny
type Deny struct {
	Target    Unit       `json:"target" tsbk:"56:24"`
	Service   uint8      `json:"service" tsbk:"18:6"` // the opcode that is answered
	Reason    DenyReason `json:"reason" tsbk:"24:8"`
	InfoValid bool       `json:"info_valid" tsbk:"16:1"`
	Info      uint32     `json:"info" tsbk:"32:24"`
	Spare     Spare      `json:"spare,omitzero"`
}

// ExtendedFunction checks, inhibits or regroups a radio.
//
//trunkcodec:message extended_function
type ExtendedFunction struct {
	Target    Unit     `json:"target" tsbk:"56:24"`
	Function  Function `json:"function" tsbk:"16:16"`
	Argument  uint32   `json:"argument" tsbk:"32:24"` // the unit that asks, or a supergroup
	Extension bool     `json:"extension,omitzero"`    // link control: a SourceExtension follows
	SourceHome
	Spare Spare `json:"spare,omitzero"`
}

// ProtectionBroadcast gives the cipher of a protected control channel. It is obsolete.
//
//trunkcodec:message protection_broadcast
type ProtectionBroadcast struct {
	Algorithm  Algorithm `json:"algorithm" mbt:"72:8"`
	Key        uint16    `json:"key" mbt:"80:16"` // the key's ID
	InboundMI  MI        `json:"inbound_mi" mbt:"96:72"`
	OutboundMI MI        `json:"outbound_mi" mbt:"168:72"`
	Spare      Spare     `json:"spare,omitzero"`
}

// ProtectionUpdate tells a radio which cipher and key to use. It is obsolete.
//
//trunkcodec:message protection_update
type ProtectionUpdate struct {
	Target    Unit      `json:"target" tsbk:"56:24"`
	Algorithm Algorithm `json:"algorithm" tsbk:"32:8"`
	Key       uint16    `json:"key" tsbk:"40:16"` // the key's ID
	Spare     Spare     `json:"spare,omitzero"`
}
