package motorola

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Report is what a [UnitStatus] says. 0 to 7 are the radio's statuses 1 to 8.
type Report uint8

// The reports that are not a numbered status.
const (
	ReportEmergency     Report = 8 + iota // the emergency alarm
	ReportChangeRequest                   // the radio asks to be regrouped
	ReportRegroupAck
	ReportMultigroupAck
)

var reportNames = []string{
	"status_1", "status_2", "status_3", "status_4", "status_5", "status_6", "status_7", "status_8",
	"emergency", "change_request", "regroup_ack", "multigroup_ack",
}

// String returns the name of the report.
func (r Report) String() string { return layout.Name(reportNames, r) }

// Function is the code of an [ExtendedFunction].
type Function uint16

// The known functions. A command in the present tense is answered in the past.
const (
	FunctionRadioCheck       Function = 0x261B
	FunctionAckStatus        Function = 0x26E0 // plus 0 to 7, for status 1 to 8
	FunctionAckEmergency     Function = 0x26E8
	FunctionAckMessage       Function = 0x26F0 // plus 0 to 15, for message 1 to 16
	FunctionFailsoftAssign   Function = 0x8301
	FunctionSelectorUnlocked Function = 0x8302
	FunctionSelectorLocked   Function = 0x8303
	FunctionFailsoftCanceled Function = 0x8305
	FunctionInhibited        Function = 0x8307
	FunctionUninhibited      Function = 0x8308
	FunctionSelectorUnlock   Function = 0x8312
	FunctionSelectorLock     Function = 0x8313
	FunctionFailsoftCancel   Function = 0x8315
	FunctionInhibit          Function = 0x8317
	FunctionUninhibit        Function = 0x8318
)

var functionNames = map[Function]string{
	FunctionRadioCheck:       "radio_check",
	FunctionAckEmergency:     "ack_emergency",
	FunctionFailsoftAssign:   "failsoft_assign",
	FunctionSelectorUnlocked: "selector_unlocked",
	FunctionSelectorLocked:   "selector_locked",
	FunctionFailsoftCanceled: "failsoft_canceled",
	FunctionInhibited:        "inhibited",
	FunctionUninhibited:      "uninhibited",
	FunctionSelectorUnlock:   "selector_unlock",
	FunctionSelectorLock:     "selector_lock",
	FunctionFailsoftCancel:   "failsoft_cancel",
	FunctionInhibit:          "inhibit",
	FunctionUninhibit:        "uninhibit",
}

// String returns the name of the function, or its code in hex.
func (f Function) String() string {
	switch name, known := functionNames[f]; {
	case known:
		return name
	case f&^7 == FunctionAckStatus:
		return fmt.Sprintf("ack_status_%d", uint16(f-FunctionAckStatus+1))
	case f&^15 == FunctionAckMessage:
		return fmt.Sprintf("ack_message_%d", uint16(f-FunctionAckMessage+1))
	default:
		return fmt.Sprintf("%04X", uint16(f))
	}
}

// Reason is why a [Deny] refuses.
type Reason uint16

var reasonNames = []string{
	0x04: "invalid_group",
	0x11: "announcement_listen_only",
	0x12: "clear_only",
	0x13: "listen_only",
	0x14: "no_private_calls",
	0x15: "private_call_invalid_id",
	0x16: "no_interconnect",
	0x20: "unsupported_mode",
	0x41: "private_call_target_offline",
	0x47: "group_busy",
	0x48: "ring_target_offline",
	0x4A: "not_on_this_site",
	0x4E: "call_alert_invalid_id",
	0x4F: "call_alert_target_offline",
	0x56: "wrong_modulation",
	0x60: "omnilink_trespass",
	0x65: "unit_refused",
	0x66: "group_refused",
	0x90: "group_call_starting",
	0x96: "private_call_target_busy",
}

// String returns the name of the reason, or its number.
func (r Reason) String() string { return layout.Name(reasonNames, r) }

// Device is the subject of a [Diagnostic].
type Device uint8

// String returns a name such as "receiver_1" or "transmitter_28", or the number.
func (d Device) String() string {
	const firstReceiver, firstTransmitter, channels = 0x30, 0x60, 28
	switch n := int(d); {
	case n >= firstReceiver && n < firstReceiver+channels:
		return fmt.Sprint("receiver_", n-firstReceiver+1)
	case n >= firstTransmitter && n < firstTransmitter+channels:
		return fmt.Sprint("transmitter_", n-firstTransmitter+1)
	default:
		return fmt.Sprint(n)
	}
}

// Condition is what a [Diagnostic] says of its device.
type Condition uint8

// The known conditions.
const (
	ConditionEnabled Condition = 0xA + iota
	ConditionDisabled
	ConditionFaulty
)

var conditionNames = []string{ConditionEnabled: "enabled", ConditionDisabled: "disabled", ConditionFaulty: "faulty"}

// String returns the name of the condition, or its number.
func (c Condition) String() string { return layout.Name(conditionNames, c) }
