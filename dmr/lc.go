package dmr

import (
	"fmt"
	"math"
	"strconv"
)

// GroupVoice is the link control of a group call. [Link.Kind] says whether it
// starts the call, runs within it or ends it.
//
//trunkcodec:message group_voice
type GroupVoice struct {
	Group  Group `json:"group" bits:"24:24" xpt:"32:16"`
	Source Unit  `json:"source" bits:"48:24" xpt:"56:16"`
	Options
	Vendor      Vendor `json:"vendor,omitzero" bits:"8:8"`
	CapacityMax bool   `json:"capacity_max,omitzero"` // that system's own opcode, with VendorMotorola
	AltOpcode   bool   `json:"alt_opcode,omitzero"`   // opcode 0x20, with VendorMotorola
	XPTCall
	Spare Spare `json:"spare,omitzero"`
}

// UnitVoice is the link control of a call between two radios.
//
//trunkcodec:message unit_voice
type UnitVoice struct {
	Target Unit `json:"target" bits:"24:24" xpt:"32:16"`
	Source Unit `json:"source" bits:"48:24" xpt:"56:16"`
	Options
	Vendor    Vendor `json:"vendor,omitzero" bits:"8:8"`
	AltOpcode bool   `json:"alt_opcode,omitzero"` // opcode 0x23, with VendorMotorola
	XPTCall
	Spare Spare `json:"spare,omitzero"`
}

// DataTerminator is the link control that holds a channel after a packet.
//
//trunkcodec:message data_terminator
type DataTerminator struct {
	Target         Address `json:"target" bits:"16:24"`
	ToGroup        bool    `json:"to_group" bits:"64:1"`
	Source         Unit    `json:"source" bits:"40:24"`
	ResponseWanted bool    `json:"response_wanted" bits:"65:1"`
	FullMessage    bool    `json:"full_message" bits:"66:1"`
	Resync         bool    `json:"resync" bits:"68:1"`
	Sequence       uint8   `json:"sequence" bits:"69:3"`
	Spare          Spare   `json:"spare,omitzero"`
}

// PIHeader follows the voice header of an encrypted call.
//
//trunkcodec:message pi_header
type PIHeader struct {
	Algorithm uint8   `json:"algorithm" bits:"0:8"` // 0x21 RC4, 0x24 AES-128, 0x25 AES-256
	Vendor    Vendor  `json:"vendor" bits:"8:8"`
	Key       uint8   `json:"key" bits:"16:8"`
	Vector    uint32  `json:"vector" bits:"24:32"`
	Target    Address `json:"target" bits:"56:24"`
}

// Location is the talker's position, sent within voice.
//
//trunkcodec:message location
type Location struct {
	Latitude  Latitude  `json:"latitude" bits:"48:24"`
	Longitude Longitude `json:"longitude" bits:"23:25"`

	// Error is n for less than 2×10^n metres, up to 5; 6 is more, and 7 unknown.
	Error  uint8  `json:"error" bits:"20:3"`
	Vendor Vendor `json:"vendor,omitzero" bits:"8:8"`
	Spare  Spare  `json:"spare,omitzero"`
}

// Degree is one degree of [Latitude] or [Longitude].
const Degree = (1 << 24) / 180.0

// Latitude is an angle north, in units of 1/Degree. It is degrees in JSON.
type Latitude int32

// Longitude is an angle east, in units of 1/Degree. It is degrees in JSON.
type Longitude int32

// String returns degrees to six places, which tell all values apart.
func (l Latitude) String() string { return strconv.FormatFloat(float64(l)/Degree, 'f', 6, 64) }

// String returns degrees to six places, which tell all values apart.
func (l Longitude) String() string { return Latitude(l).String() }

// MarshalJSON returns the number that String gives.
func (l Latitude) MarshalJSON() ([]byte, error) { return []byte(l.String()), nil }

// MarshalJSON returns the number that String gives.
func (l Longitude) MarshalJSON() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalJSON is the inverse of MarshalJSON.
func (l *Latitude) UnmarshalJSON(data []byte) error { return parseDegrees((*int32)(l), data, 90) }

// UnmarshalJSON is the inverse of MarshalJSON.
func (l *Longitude) UnmarshalJSON(data []byte) error { return parseDegrees((*int32)(l), data, 180) }

func parseDegrees(dst *int32, data []byte, limit float64) error {
	degrees, err := strconv.ParseFloat(string(data), 64)
	if err != nil || !(math.Abs(degrees) <= limit) {
		return fmt.Errorf("%.24q is not a number of degrees from %g to %g", data, -limit, limit)
	}
	// Two's complement stops one step short of the positive limit.
	*dst = int32(min(math.Round(degrees*Degree), math.Round(limit*Degree)-1))
	return nil
}
