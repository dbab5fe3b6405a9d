package dmr

// Control is what a Tier III control channel says of itself in every Aloha and
// announcement.
type Control struct {
	System   SiteID `json:"system" bits:"40:14"`
	Category uint8  `json:"category" bits:"54:2"` // of radios admitted: 1 A, 2 B, 3 both
	Register bool   `json:"register" bits:"35:1"` // radios must register
	Backoff  uint8  `json:"backoff" bits:"36:4"`
}

// Aloha invites random access. With VendorMotorola it marks a Capacity Max system.
//
//trunkcodec:message aloha
type Aloha struct {
	Control
	Target        Unit   `json:"target,omitzero" bits:"56:24"`
	Mask          uint8  `json:"mask,omitzero" bits:"24:5"` // how many low bits of Target a radio must match
	Version       uint8  `json:"version" bits:"19:3"`
	Networked     bool   `json:"networked" bits:"23:1"`
	AlternateSlot bool   `json:"alternate_slot,omitzero" bits:"17:1"` // the other slot is a control channel too
	Synchronised  bool   `json:"synchronised,omitzero" bits:"18:1"`
	OffsetTiming  bool   `json:"offset_timing,omitzero" bits:"22:1"`
	Function      uint8  `json:"function" bits:"29:2"` // which services may be asked for
	Wait          uint8  `json:"wait" bits:"31:4"`
	Vendor        Vendor `json:"vendor,omitzero" bits:"8:8"`
	Spare         Spare  `json:"spare,omitzero"`
}

// AdjacentSite announces a neighbouring Tier III site.
//
//trunkcodec:message adjacent_site
type AdjacentSite struct {
	Adjacent SiteID  `json:"adjacent" bits:"21:14"`
	Channel  Channel `json:"channel" bits:"68:12"`
	Control
	StatusKnown      bool     `json:"status_known" bits:"56:1"` // Networked has a meaning
	Networked        bool     `json:"networked" bits:"57:1"`
	Priority         uint8    `json:"priority" bits:"58:3"`
	AdjacentPriority uint8    `json:"adjacent_priority" bits:"61:3"`
	VoteNow          bool     `json:"vote_now,omitzero"` // radios are to measure that site now
	Vendor           Vendor   `json:"vendor,omitzero" bits:"8:8"`
	Absolute         Absolute `json:"absolute,omitzero"`
	Spare            Spare    `json:"spare,omitzero"`
}

// ControlChannels announces or withdraws up to two control channels of this site.
//
//trunkcodec:message control_channels
type ControlChannels struct {
	Channel     Channel    `json:"channel" bits:"56:12"`
	ColourCode  ColourCode `json:"colour_code" bits:"25:4"`
	Withdrawn   bool       `json:"withdrawn" bits:"33:1"`
	Channel2    Channel    `json:"channel2" bits:"68:12"`
	ColourCode2 ColourCode `json:"colour_code2" bits:"29:4"`
	Withdrawn2  bool       `json:"withdrawn2" bits:"34:1"`
	Control
	Vendor   Vendor   `json:"vendor,omitzero" bits:"8:8"`
	Absolute Absolute `json:"absolute,omitzero"`
	Spare    Spare    `json:"spare,omitzero"`
}

// CallTimers gives the longest call of each kind, as coded values.
//
//trunkcodec:message call_timers
type CallTimers struct {
	EmergencyTimer uint16 `json:"emergency_timer" bits:"21:9"`
	PacketTimer    uint8  `json:"packet_timer" bits:"30:5"`
	RadioTimer     uint16 `json:"radio_timer" bits:"56:12"`
	LineTimer      uint16 `json:"line_timer" bits:"68:12"`
	Control
	Vendor Vendor `json:"vendor,omitzero" bits:"8:8"`
	Spare  Spare  `json:"spare,omitzero"`
}

// LocalTime gives the date and time at the site.
//
//trunkcodec:message local_time
type LocalTime struct {
	Month          uint8 `json:"month" bits:"26:4"`
	Day            uint8 `json:"day" bits:"21:5"`
	Weekday        uint8 `json:"weekday" bits:"73:3"` // 1 is Sunday
	Hour           uint8 `json:"hour" bits:"56:5"`
	Minute         uint8 `json:"minute" bits:"61:6"`
	Second         uint8 `json:"second" bits:"67:6"`
	OffsetHours    uint8 `json:"offset_hours" bits:"30:4"` // from UTC; 15 if not given
	OffsetQuarters uint8 `json:"offset_quarters" bits:"76:2"`
	OffsetNegative bool  `json:"offset_negative" bits:"34:1"`
	Control
	Vendor Vendor `json:"vendor,omitzero" bits:"8:8"`
	Spare  Spare  `json:"spare,omitzero"`
}

// MassRegistration tells radios to register again.
//
//trunkcodec:message mass_registration
type MassRegistration struct {
	Target Unit  `json:"target" bits:"56:24"`
	Mask   uint8 `json:"mask" bits:"30:5"`
	Window uint8 `json:"window" bits:"26:4"`
	Control
	Vendor Vendor `json:"vendor,omitzero" bits:"8:8"`
	Spare  Spare  `json:"spare,omitzero"`
}

// ChannelFrequency gives the frequencies of a logical channel, in Absolute.
//
//trunkcodec:message channel_frequency
type ChannelFrequency struct {
	Absolute Absolute `json:"absolute,omitzero"`
	Control
	Vendor Vendor `json:"vendor,omitzero" bits:"8:8"`
	Spare  Spare  `json:"spare,omitzero"`
}

// Announcement is a Tier III broadcast whose parameters are not interpreted:
// type 7 is general site parameters, and 30 and 31 are the vendor's.
//
//trunkcodec:message announcement
type Announcement struct {
	Kind   uint8  `json:"kind" bits:"16:5"`
	First  uint16 `json:"first" bits:"21:14"`
	Second uint32 `json:"second" bits:"56:24"`
	Control
	Vendor Vendor `json:"vendor,omitzero" bits:"8:8"`
	Spare  Spare  `json:"spare,omitzero"`
}
