package motorola

import "time"

// SystemStatus gives the basic settings of the system, or of its network.
//
//trunkcodec:message system_status
type SystemStatus struct {
	Network             bool  `json:"network"`
	TypeII              bool  `json:"type_ii" bits:"A[12]"`
	DispatchTimeout     uint8 `json:"dispatch_timeout" bits:"A[11:9]"`
	ConnectTone         Tone  `json:"connect_tone" bits:"A[7:5]"`
	InterconnectTimeout uint8 `json:"interconnect_timeout" bits:"A[4:0]"`
	Spare               Spare `json:"spare,omitzero"`
}

// SecureStatus says what secure voice and data the system, or its network, offers.
//
//trunkcodec:message secure_status
type SecureStatus struct {
	Network         bool  `json:"network"`
	NoSecure        bool  `json:"no_secure" bits:"A[12]"`
	SecureUpgrade   bool  `json:"secure_upgrade" bits:"A[11]"`
	FullData        bool  `json:"full_data" bits:"A[10]"`
	NoData          bool  `json:"no_data" bits:"A[9]"`
	ReducedRekeying bool  `json:"reduced_rekeying" bits:"A[8]"`
	MultikeyBufferB bool  `json:"multikey_buffer_b" bits:"A[7]"`
	EchoDelay       uint8 `json:"echo_delay" bits:"A[5:1]"` // of CVSD voice
	Spare           Spare `json:"spare,omitzero"`
}

// SiteStatus says how the site, or its network, is working.
//
//trunkcodec:message site_status
type SiteStatus struct {
	Network        bool  `json:"network"`
	Rotation       bool  `json:"rotation" bits:"A[11]"`
	WidePulse      bool  `json:"wide_pulse" bits:"A[10]"`
	CVSD4          bool  `json:"cvsd4" bits:"A[9]"` // CVSD modulation 4, not 2
	Trespass       bool  `json:"trespass" bits:"A[8]"`
	VoiceOnControl bool  `json:"voice_on_control" bits:"A[7]"`
	VoiceActive    bool  `json:"voice_active" bits:"A[4]"` // on the control channel
	Simulcast      bool  `json:"simulcast" bits:"A[2]"`
	SiteTrunking   bool  `json:"site_trunking" bits:"A[1]"`
	Spare          Spare `json:"spare,omitzero"`
}

// StationID says that a channel starts or ends its identification in Morse.
//
//trunkcodec:message station_id
type StationID struct {
	Channel Channel `json:"channel" bits:"A[9:0]"`
	Start   bool    `json:"start" bits:"A[12]"`
	Spare   Spare   `json:"spare,omitzero"`
}

// Diagnostic reports on one of the site's receivers or transmitters.
//
//trunkcodec:message diagnostic
type Diagnostic struct {
	Device    Device    `json:"device" bits:"A[7:0]"`
	Condition Condition `json:"condition" bits:"A[11:8]"`
	Spare     Spare     `json:"spare,omitzero"`
}

// DateTime is the system's clock.
//
//trunkcodec:message date_time
type DateTime struct {
	Year    uint8 `json:"year" bits:"A[15:9]"` // within its century
	Month   uint8 `json:"month" bits:"A[8:5]"`
	Day     uint8 `json:"day" bits:"A[4:0]"`
	Weekday uint8 `json:"weekday" bits:"B[15:13]"` // 0 is Sunday
	Hour    uint8 `json:"hour" bits:"B[12:8]"`
	Minute  uint8 `json:"minute" bits:"B[7:0]"`
}

// Time returns the clock's reading in zone, or false if there is no such time.
// Years from 80 count from 1900, as the system is no older, and the rest from 2000.
func (m DateTime) Time(zone *time.Location) (time.Time, bool) {
	year := 2000 + int(m.Year)
	if m.Year >= 80 {
		year -= 100
	}
	t := time.Date(year, time.Month(m.Month), int(m.Day), int(m.Hour), int(m.Minute), 0, 0, zone)
	if t.Month() != time.Month(m.Month) || t.Day() != int(m.Day) || m.Minute >= 60 {
		return time.Time{}, false
	}
	return t, true
}
