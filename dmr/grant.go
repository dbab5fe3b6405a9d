package dmr

// Assignment is the traffic channel that a Tier III grant names.
type Assignment struct {
	Channel      Channel `json:"channel" bits:"16:12"`
	Slot         Slot    `json:"slot"` // 1 or 2
	Emergency    bool    `json:"emergency" bits:"30:1"`
	OffsetTiming bool    `json:"offset_timing,omitzero" bits:"31:1"` // in a duplex call, its direction
}

// GroupGrant assigns a channel to a group voice call.
//
//trunkcodec:message group_grant
type GroupGrant struct {
	Assignment
	Group     Group    `json:"group" bits:"32:24"`
	Source    Unit     `json:"source" bits:"56:24"`
	LateEntry bool     `json:"late_entry" bits:"29:1"` // the call is already under way
	Broadcast bool     `json:"broadcast,omitzero"`
	Vendor    Vendor   `json:"vendor,omitzero" bits:"8:8"`
	Absolute  Absolute `json:"absolute,omitzero"`
	Spare     Spare    `json:"spare,omitzero"`
}

// UnitGrant assigns a channel to a voice call between two radios.
//
//trunkcodec:message unit_grant
type UnitGrant struct {
	Assignment
	Target   Unit     `json:"target" bits:"32:24"`
	Source   Unit     `json:"source" bits:"56:24"`
	Duplex   bool     `json:"duplex,omitzero"`
	Vendor   Vendor   `json:"vendor,omitzero" bits:"8:8"`
	Absolute Absolute `json:"absolute,omitzero"`
	Spare    Spare    `json:"spare,omitzero"`
}

// GroupDataGrant assigns a channel to data for a group.
//
//trunkcodec:message group_data_grant
type GroupDataGrant struct {
	Assignment
	Group    Group    `json:"group" bits:"32:24"`
	Source   Unit     `json:"source" bits:"56:24"`
	HighRate bool     `json:"high_rate" bits:"29:1"`
	Multiple bool     `json:"multiple,omitzero"` // for more than one item
	Vendor   Vendor   `json:"vendor,omitzero" bits:"8:8"`
	Absolute Absolute `json:"absolute,omitzero"`
	Spare    Spare    `json:"spare,omitzero"`
}

// UnitDataGrant assigns a channel to data for one radio.
//
//trunkcodec:message unit_data_grant
type UnitDataGrant struct {
	Assignment
	Target   Unit     `json:"target" bits:"32:24"`
	Source   Unit     `json:"source" bits:"56:24"`
	HighRate bool     `json:"high_rate" bits:"29:1"`
	Multiple bool     `json:"multiple,omitzero"` // for more than one item; not with Duplex
	Duplex   bool     `json:"duplex,omitzero"`
	Vendor   Vendor   `json:"vendor,omitzero" bits:"8:8"`
	Absolute Absolute `json:"absolute,omitzero"`
	Spare    Spare    `json:"spare,omitzero"`
}

// GroupUpdate repeats the calls under way on a Capacity Max channel, in open mode.
// A group of 0 is no call.
//
//trunkcodec:message group_update
type GroupUpdate struct {
	Channel Channel `json:"channel" bits:"16:12"`
	Group   Group   `json:"group" bits:"32:24"`  // on slot 1
	Group2  Group   `json:"group2" bits:"56:24"` // on slot 2
	Spare   Spare   `json:"spare,omitzero"`
}

// AdvantageUpdate is a [GroupUpdate] for two channels, in advantage mode.
//
//trunkcodec:message advantage_update
type AdvantageUpdate struct {
	Channel  Channel `json:"channel" bits:"16:12"`
	Group    Group   `json:"group" bits:"28:10"`  // on slot 1 of Channel
	Group2   Group   `json:"group2" bits:"38:10"` // on its slot 2
	Channel2 Channel `json:"channel2" bits:"48:12"`
	Group3   Group   `json:"group3" bits:"60:10"` // on slot 1 of Channel2
	Group4   Group   `json:"group4" bits:"70:10"` // on its slot 2
	Spare    Spare   `json:"spare,omitzero"`
}

// Clear ends a call, and sends its radios to a control channel.
//
//trunkcodec:message clear
type Clear struct {
	Channel  Channel  `json:"channel" bits:"16:12"`
	Target   Address  `json:"target" bits:"32:24"`
	ToGroup  bool     `json:"to_group" bits:"31:1"`
	Source   Unit     `json:"source" bits:"56:24"`
	Vendor   Vendor   `json:"vendor,omitzero" bits:"8:8"`
	Absolute Absolute `json:"absolute,omitzero"`
	Spare    Spare    `json:"spare,omitzero"`
}

// Maintenance is call maintenance on a traffic channel.
//
//trunkcodec:message maintenance
type Maintenance struct {
	Action uint8   `json:"action" bits:"28:3"` // 0 disconnect
	Target Address `json:"target" bits:"32:24"`
	Source Unit    `json:"source" bits:"56:24"`
	Spare  Spare   `json:"spare,omitzero"`
}

// Protect controls who may transmit on a traffic channel.
//
//trunkcodec:message protect
type Protect struct {
	// Action is 0 to disable PTT, 1 to enable it, 2 to clear radios that do not
	// belong, and 3 to enable one radio.
	Action  uint8   `json:"action" bits:"28:3"`
	Target  Address `json:"target" bits:"32:24"`
	ToGroup bool    `json:"to_group" bits:"31:1"`
	Source  Unit    `json:"source" bits:"56:24"`
	Spare   Spare   `json:"spare,omitzero"`
}

// TalkerChange is Hytera's notice, on a traffic channel, that a radio has started
// or stopped talking.
//
//trunkcodec:message talker_change
type TalkerChange struct {
	Target  Address `json:"target" bits:"32:24"`
	Source  Unit    `json:"source" bits:"56:24"`
	Stopped bool    `json:"stopped" bits:"30:1"`
	Spare   Spare   `json:"spare,omitzero"`
}
