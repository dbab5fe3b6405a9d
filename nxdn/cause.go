package nxdn

import (
	"golang.org/x/exp/constraints"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Cause is the answer to a request for a call, a status, remote control or short data.
type Cause uint8

// siteCauseNames are the causes that any answer from a site may have.
var siteCauseNames = []string{
	0x50: "no_channel", "network_failure", "temporary_failure", "congestion", 0x5F: "shortage",
	0x60: "unavailable", "unsupported", 0x6F: "no_service",
	0x70: "field_missing", "field_invalid", 0x7F: "error",
}

var causeNames = []string{
	0x01: "received", "sent", 0x08: "resend_all", "memory_full", "abort",
	0x10: "accepted", "group_not_allowed", "source_not_allowed", "target_not_allowed", "target_unregistered",
	"no_answer", "rejected", 0x18: "target_busy", "group_busy", "source_busy",
	0x1C: "source_unregistered", "group_unregistered", "queue_broken_off",
	0x20: "source_barred", "target_barred", "group_barred",
	0x30: "queued_for_channel", "queued_for_line", "unit_ringing", "line_ringing",
	0x38: "queued_for_unit", "queued_for_group", 0x3F: "queued",
}

func causeName[T constraints.Unsigned](names []string, cause T) string {
	if int(cause) >= len(names) {
		names = siteCauseNames
	}
	return layout.Name(names, cause)
}

// String returns the name of the cause, or its number.
func (c Cause) String() string { return causeName(causeNames, c) }

// Accepted reports whether the request has succeeded.
func (c Cause) Accepted() bool { return c == 0x01 || c == 0x02 || c == 0x10 }

// Queued reports whether the request is still pending. One that is neither
// accepted nor queued has failed.
func (c Cause) Queued() bool { return c>>4 == 3 }

// RegistrationCause is the answer to a registration or an affiliation.
type RegistrationCause uint8

var registrationCauseNames = []string{0x01: "accepted", 0x04: "group_failed", "group_refused", "failed", 0x08: "refused"}

// String returns the name of the cause, or its number.
func (c RegistrationCause) String() string { return causeName(registrationCauseNames, c) }

// Accepted reports whether all that was asked for has been granted.
func (c RegistrationCause) Accepted() bool { return c == 0x01 }

// UnitAccepted reports whether the radio is registered, even if its group is not.
func (c RegistrationCause) UnitAccepted() bool { return c == 0x01 || c == 0x04 || c == 0x05 }

// DisconnectCause is the reason for which a call ends.
type DisconnectCause uint8

var disconnectCauseNames = []string{
	0x10: "user", "telephone", 0x14: "timer", 0x1F: "other", "controller_timer", 0x2F: "controller",
}

// String returns the name of the cause, or its number.
func (c DisconnectCause) String() string { return causeName(disconnectCauseNames, c) }
