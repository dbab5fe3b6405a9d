package dmr

import "github.com/trunkcodec/trunkcodec/internal/layout"

// NullShortLC is the Short LC of a repeater with nothing to say.
//
//trunkcodec:message null_short_lc
type NullShortLC struct {
	Spare Spare `json:"spare,omitzero"`
}

// Activity is what a slot is carrying.
type Activity uint8

// The activities. Other values are reserved.
const (
	NoActivity             Activity = 0
	ActivityGroupCSBK      Activity = 2
	ActivityUnitCSBK       Activity = 3
	ActivityGroupVoice     Activity = 8
	ActivityUnitVoice      Activity = 9
	ActivityUnitData       Activity = 10
	ActivityGroupData      Activity = 11
	ActivityGroupEmergency Activity = 12
	ActivityUnitEmergency  Activity = 13
)

var activityNames = []string{
	"none", 2: "group_csbk", "unit_csbk",
	8: "group_voice", "unit_voice", "unit_data", "group_data", "group_emergency", "unit_emergency",
}

// String returns the name of the activity, or its number.
func (a Activity) String() string { return layout.Name(activityNames, a) }

// ActivityUpdate is the Short LC that says what each slot is carrying.
//
//trunkcodec:message activity_update
type ActivityUpdate struct {
	Activity1 Activity `json:"activity1" bits:"4:4"`
	Hash1     uint8    `json:"hash1" bits:"12:8"` // the Hash of the target
	Activity2 Activity `json:"activity2" bits:"8:4"`
	Hash2     uint8    `json:"hash2" bits:"20:8"`
}

// Hash returns the short form of a that an ActivityUpdate carries.
func (a Address) Hash() uint8 { return uint8(crc8.Bits(0, uint64(a), 24)) }

// SiteParameters is the Short LC of a Tier III site.
//
//trunkcodec:message site_parameters
type SiteParameters struct {
	System   SiteID `json:"system" bits:"4:14"`
	Traffic  bool   `json:"traffic" bits:"3:1"` // a traffic channel, not a control channel
	Register bool   `json:"register" bits:"18:1"`
	Counter  uint16 `json:"counter" bits:"19:9"` // the common slot counter
}

// ConnectPlusSite is the Short LC of a Connect Plus site.
//
//trunkcodec:message connect_plus_site
type ConnectPlusSite struct {
	Network uint16 `json:"network" bits:"4:12"`
	Site    Site   `json:"site" bits:"16:8"`
	Traffic bool   `json:"traffic"` // a traffic repeater, not the control channel
	Spare   Spare  `json:"spare,omitzero"`
}

// CapacityPlusSite is the Short LC of a Capacity Plus site.
//
//trunkcodec:message capacity_plus_site
type CapacityPlusSite struct {
	Site  Site  `json:"site" bits:"20:5"`
	Rest  LSN   `json:"rest" bits:"15:5"`
	Spare Spare `json:"spare,omitzero"`
}

// XPTSite is the Short LC of a Hytera XPT site.
//
//trunkcodec:message xpt_site
type XPTSite struct {
	FreeRepeater     uint8 `json:"free_repeater" bits:"12:4"`
	PriorityRepeater uint8 `json:"priority_repeater" bits:"16:4"`
	PriorityHash     uint8 `json:"priority_hash" bits:"20:8"`
	Spare            Spare `json:"spare,omitzero"`
}
