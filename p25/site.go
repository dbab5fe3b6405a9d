package p25

import "time"

// RFSSStatus names the site that is sending, and its control channel.
//
//trunkcodec:message rfss_status
type RFSSStatus struct {
	System    System  `json:"system" tsbk:"28:12" mbt:"36:12" lc:"20:12"`
	RFSS      uint8   `json:"rfss" tsbk:"40:8" mbt:"80:8" lc:"32:8"`
	Site      Site    `json:"site" tsbk:"48:8" mbt:"88:8" lc:"40:8"`
	Channel   Channel `json:"channel" tsbk:"56:16" mbt:"96:16" lc:"48:16"`
	Uplink    Channel `json:"uplink,omitzero" mbt:"112:16"`
	Class     Class   `json:"class" tsbk:"72:8" mbt:"128:8" lc:"64:8"`
	LRA       uint8   `json:"lra" tsbk:"16:8" mbt:"24:8" lc:"8:8"` // location registration area
	Networked bool    `json:"networked" tsbk:"27:1" mbt:"35:1" lc:"19:1"`
	Explicit  bool    `json:"explicit,omitzero"` // link control that has Uplink, and no System
	Spare     Spare   `json:"spare,omitzero"`
}

// NetworkStatus names the network and the system, and the site's control channel.
//
//trunkcodec:message network_status
type NetworkStatus struct {
	WACN     WACN    `json:"wacn" tsbk:"24:20" mbt:"80:20" lc:"16:20"`
	System   System  `json:"system" tsbk:"44:12" mbt:"36:12" lc:"36:12"`
	Channel  Channel `json:"channel" tsbk:"56:16" mbt:"104:16" lc:"48:16"`
	Uplink   Channel `json:"uplink,omitzero" mbt:"120:16"`
	Class    Class   `json:"class" tsbk:"72:8" mbt:"136:8" lc:"64:8"`
	LRA      uint8   `json:"lra" tsbk:"16:8" mbt:"24:8"`
	NAC      NAC     `json:"nac,omitzero"`      // in Phase 2, where it completes the Seed
	Explicit bool    `json:"explicit,omitzero"` // link control that has Uplink, and no Class
	Spare    Spare   `json:"spare,omitzero"`
}

// AdjacentSite names a neighbouring site and its control channel.
//
//trunkcodec:message adjacent_site
type AdjacentSite struct {
	WACN         WACN    `json:"wacn,omitzero" mbt:"120:20"`
	System       System  `json:"system" tsbk:"28:12" mbt:"36:12" lc:"20:12"`
	RFSS         uint8   `json:"rfss" tsbk:"40:8" mbt:"64:8" lc:"32:8"`
	Site         Site    `json:"site" tsbk:"48:8" mbt:"72:8" lc:"40:8"`
	Channel      Channel `json:"channel" tsbk:"56:16" mbt:"80:16" lc:"48:16"`
	Uplink       Channel `json:"uplink,omitzero" mbt:"96:16"`
	Class        Class   `json:"class" tsbk:"72:8" mbt:"112:8" lc:"64:8"`
	LRA          uint8   `json:"lra" tsbk:"16:8" mbt:"24:8" lc:"8:8"`
	Conventional bool    `json:"conventional" tsbk:"24:1" mbt:"32:1" lc:"16:1"`
	Failed       bool    `json:"failed" tsbk:"25:1" mbt:"33:1" lc:"17:1"`
	Valid        bool    `json:"valid" tsbk:"26:1" mbt:"34:1" lc:"18:1"` // the flags are up to date
	Networked    bool    `json:"networked" tsbk:"27:1" mbt:"35:1" lc:"19:1"`
	Explicit     bool    `json:"explicit,omitzero"` // link control that has Uplink, and no System
	Spare        Spare   `json:"spare,omitzero"`
}

// UncoordinatedSite is a neighbour whose channel need not follow this site's identifiers.
//
//trunkcodec:message uncoordinated_site
type UncoordinatedSite AdjacentSite

// SecondaryControl names two more control channels of a site. The second may
// repeat the first, and one whose class is zero is an empty entry.
//
//trunkcodec:message secondary_control
type SecondaryControl struct {
	RFSS     uint8   `json:"rfss" tsbk:"16:8" lc:"8:8"`
	Site     Site    `json:"site" tsbk:"24:8" lc:"16:8"`
	Channel  Channel `json:"channel" tsbk:"32:16" lc:"24:16"`
	Class    Class   `json:"class" tsbk:"48:8" lc:"40:8"`
	Channel2 Channel `json:"channel2" tsbk:"56:16" lc:"48:16"`
	Class2   Class   `json:"class2" tsbk:"72:8" lc:"64:8"`
	Spare    Spare   `json:"spare,omitzero"`
}

// SecondaryControlExplicit names the downlink and uplink of one more control channel.
//
//trunkcodec:message secondary_control_explicit
type SecondaryControlExplicit struct {
	RFSS    uint8   `json:"rfss" tsbk:"16:8"`
	Site    Site    `json:"site" tsbk:"24:8"`
	Channel Channel `json:"channel" tsbk:"32:16"`
	Uplink  Channel `json:"uplink" tsbk:"56:16"`
	Class   Class   `json:"class" tsbk:"72:8"`
	Spare   Spare   `json:"spare,omitzero"`
}

// SystemServices lists what the system can do, and what it can do just now.
//
//trunkcodec:message system_services
type SystemServices struct {
	Available Services `json:"available" bits:"24:24"`
	Supported Services `json:"supported" bits:"48:24"`
	Priority  uint8    `json:"priority" tsbk:"72:8" lc:"20:4"` // the least that a request must have
	Validity  uint8    `json:"validity,omitzero"`              // in Phase 2: the life of a working address
	Spare     Spare    `json:"spare,omitzero"`
}

// ConventionalFallback names the conventional channels to use if trunking fails.
//
//trunkcodec:message conventional_fallback
type ConventionalFallback struct {
	Channels [6]uint8 `json:"channels" lc:"24:48"` // IDs that the system defines
	Spare    Spare    `json:"spare,omitzero"`
}

// SyncBroadcast gives the time in UTC, to which the site's TDMA slots are tied.
// Real sites send local offsets that are wrong for where they are.
//
//trunkcodec:message sync_broadcast
type SyncBroadcast struct {
	Year        uint8  `json:"year" tsbk:"40:7"` // since 2000
	Month       uint8  `json:"month" tsbk:"47:4"`
	Day         uint8  `json:"day" tsbk:"51:5"`
	Hour        uint8  `json:"hour" tsbk:"56:5"`
	Minute      uint8  `json:"minute" tsbk:"61:6"`
	Microslot   uint16 `json:"microslot" tsbk:"67:13"` // in 7.5 ms
	Correction  uint8  `json:"correction" tsbk:"31:2"` // in 2.5 ms
	OffsetValid bool   `json:"offset_valid" tsbk:"33:1"`
	West        bool   `json:"west" tsbk:"34:1"`       // local time is behind UTC
	HalfHours   uint8  `json:"half_hours" tsbk:"35:5"` // between local time and UTC
	Unsynced    bool   `json:"unsynced" tsbk:"28:1"`   // TDMA channels are not aligned with this one
	FreeTime    bool   `json:"free_time" tsbk:"29:1"`  // the clock has no outside reference
	FreeSlots   bool   `json:"free_slots" tsbk:"30:1"` // Microslot is not tied to the minute
	Spare       Spare  `json:"spare,omitzero"`
}

// Time returns the site's time in UTC.
func (m SyncBroadcast) Time() time.Time {
	const microslot = 7500 * time.Microsecond
	minute := time.Date(2000+int(m.Year), time.Month(m.Month), int(m.Day), int(m.Hour), int(m.Minute), 0, 0, time.UTC)
	return minute.Add(time.Duration(m.Microslot) * microslot)
}

// TimeAndDate gives the date, the time and the local offset from UTC.
//
//trunkcodec:message time_and_date
type TimeAndDate struct {
	Year        uint16 `json:"year" tsbk:"41:13"`
	Month       uint8  `json:"month" tsbk:"32:4"`
	Day         uint8  `json:"day" tsbk:"36:5"`
	Hour        uint8  `json:"hour" tsbk:"56:5"`
	Minute      uint8  `json:"minute" tsbk:"61:6"`
	Second      uint8  `json:"second" tsbk:"67:6"`
	West        bool   `json:"west" tsbk:"20:1"`    // local time is behind UTC
	Offset      uint16 `json:"offset" tsbk:"21:11"` // in minutes
	DateValid   bool   `json:"date_valid" tsbk:"16:1"`
	TimeValid   bool   `json:"time_valid" tsbk:"17:1"`
	OffsetValid bool   `json:"offset_valid" tsbk:"18:1"`
	Spare       Spare  `json:"spare,omitzero"`
}
