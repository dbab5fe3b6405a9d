package p25

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Result is a site's answer to a registration or an affiliation.
type Result uint8

// The results.
const (
	ResultAccepted Result = iota
	ResultFailed
	ResultDenied
	ResultRefused
)

var resultNames = []string{"accepted", "failed", "denied", "refused"}

// String returns the name of the result.
func (r Result) String() string { return layout.Name(resultNames, r) }

// Class is a set of flags that say what a control channel offers.
type Class uint8

// The flags of a Class.
const (
	ClassComposite      Class = 0x01 // it also carries calls
	ClassNoRequests     Class = 0x02
	ClassBackup         Class = 0x04
	ClassData           Class = 0x10
	ClassVoice          Class = 0x20
	ClassRegistration   Class = 0x40
	ClassAuthentication Class = 0x80
)

// String returns the flags in hex.
func (c Class) String() string { return fmt.Sprintf("%02X", uint8(c)) }

// Services is a set of flags that say what a system offers.
type Services uint32

// The flags of Services.
const (
	ServiceEmergencyAlarm Services = 1 << iota
	ServiceCallAlert
	ServiceUnitStatusQuery
	ServiceUserStatusQuery
	ServiceUnitStatus
	ServiceUserMessage
	ServiceUserStatus
	ServiceEncryptionSettings
	ServiceAuthentication
	ServiceAffiliationQuery
	ServiceAffiliation
	ServiceRegistration
	_
	ServiceUnitData
	ServiceGroupData
	_
	ServiceUnitToTelephone
	ServiceTelephoneToUnit
	ServiceUnitVoice
	ServiceGroupVoice
	_
	ServiceNetworked
)

// String returns the flags in hex.
func (s Services) String() string { return fmt.Sprintf("%06X", uint32(s)) }

// Algorithm names a cipher. Zero is a cipher too: clear traffic is AlgorithmClear.
type Algorithm uint8

// The common algorithms.
const (
	AlgorithmClear  Algorithm = 0x80
	AlgorithmDES    Algorithm = 0x81
	AlgorithmAES256 Algorithm = 0x84
	AlgorithmADP    Algorithm = 0xAA
)

var algorithmNames = []string{
	AlgorithmClear: "clear", AlgorithmDES: "des_ofb", 0x82: "des_2_key", 0x83: "des_3_key",
	AlgorithmAES256: "aes_256", 0x85: "aes_128", 0x9F: "des_xl", AlgorithmADP: "adp",
}

// String returns the name of the algorithm, or its number.
func (a Algorithm) String() string { return layout.Name(algorithmNames, a) }

// DenyReason is why a request was denied. Systems define 0x61 to 0xEF.
type DenyReason uint8

var denyNames = []string{
	0x10: "requester_invalid", 0x11: "requester_not_authorised",
	0x20: "target_invalid", 0x21: "target_not_authorised", 0x22: "authentication_failed", 0x2F: "target_refused",
	0x30: "group_invalid", 0x31: "group_not_authorised",
	0x40: "bad_dialling", 0x41: "number_not_authorised", 0x42: "number_invalid",
	0x50: "timed_out", 0x51: "landline_hung_up", 0x52: "radio_hung_up", 0x53: "no_network_resource",
	0x54: "no_radio_resource", 0x55: "service_in_use", 0x5F: "pre_empted",
	0x60: "site_access_denied", 0x67: "ptt_collision", 0x77: "ptt_rejected",
	0xF0: "call_options_invalid", 0xF1: "protection_option_invalid", 0xF2: "duplex_option_invalid",
	0xF3: "mode_option_invalid", 0xFF: "service_unsupported",
}

// String returns the name of the reason, or its number.
func (r DenyReason) String() string { return layout.Name(denyNames, r) }

// QueueReason is why a request has to wait. Systems define 0x80 and up.
type QueueReason uint8

var queueNames = []string{
	0x10: "requester_busy", 0x20: "target_busy", 0x2F: "target_queued", 0x30: "group_active",
	0x40: "no_channel", 0x41: "no_telephone_resource", 0x42: "no_data_resource", 0x50: "superseded",
}

// String returns the name of the reason, or its number.
func (r QueueReason) String() string { return layout.Name(queueNames, r) }

// Function is what an [ExtendedFunction] asks for. Adding 0x80 gives its acknowledgement.
type Function uint16

// The known functions.
const (
	FunctionRadioCheck       Function = 0x0000
	FunctionDetach           Function = 0x007D
	FunctionUninhibit        Function = 0x007E
	FunctionInhibit          Function = 0x007F
	FunctionCreateSupergroup Function = 0x0200
	FunctionCancelSupergroup Function = 0x0201
	FunctionLockSelector     Function = 0x0202
	FunctionUnlockSelector   Function = 0x0203
)

// String returns four hex digits.
func (f Function) String() string { return fmt.Sprintf("%04X", uint16(f)) }
