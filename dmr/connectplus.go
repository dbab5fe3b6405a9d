package dmr

// ConnectPlusNeighbours lists neighbouring sites; 0 is none.
//
//trunkcodec:message connect_plus_neighbours
type ConnectPlusNeighbours struct {
	Sites [5]Site `json:"sites" bits:"16:40"`
	Spare Spare   `json:"spare,omitzero"`
}

// ConnectPlusGroupGrant assigns a slot to a group voice call.
//
//trunkcodec:message connect_plus_group_grant
type ConnectPlusGroupGrant struct {
	Repeater uint8 `json:"repeater" bits:"64:4"`
	Slot     Slot  `json:"slot"`
	Group    Group `json:"group" bits:"40:24"`
	Source   Unit  `json:"source" bits:"16:24"`
	Spare    Spare `json:"spare,omitzero"`
}

// ConnectPlusUnitGrant assigns a slot to a voice call between two radios.
//
//trunkcodec:message connect_plus_unit_grant
type ConnectPlusUnitGrant struct {
	Repeater uint8 `json:"repeater" bits:"64:4"`
	Slot     Slot  `json:"slot"`
	Target   Unit  `json:"target" bits:"40:24"`
	Source   Unit  `json:"source" bits:"16:24"`
	Spare    Spare `json:"spare,omitzero"`
}

// ConnectPlusDataGrant assigns a slot to data.
//
//trunkcodec:message connect_plus_data_grant
type ConnectPlusDataGrant struct {
	Repeater uint8 `json:"repeater" bits:"40:4"`
	Slot     Slot  `json:"slot"`
	Target   Unit  `json:"target" bits:"16:24"`
	Spare    Spare `json:"spare,omitzero"`
}

// ConnectPlusEnd ends a grant.
//
//trunkcodec:message connect_plus_end
type ConnectPlusEnd struct {
	Target Address `json:"target" bits:"16:24"`
	Spare  Spare   `json:"spare,omitzero"`
}

// ConnectPlusRegistration is a request to register, or the response.
//
//trunkcodec:message connect_plus_registration
type ConnectPlusRegistration struct {
	Target   Unit  `json:"target" bits:"40:24"`
	Source   Unit  `json:"source" bits:"16:24"`
	Response bool  `json:"response"`
	Spare    Spare `json:"spare,omitzero"`
}

// ConnectPlusAffiliation joins a radio to a group.
//
//trunkcodec:message connect_plus_affiliation
type ConnectPlusAffiliation struct {
	Group  Group `json:"group" bits:"40:24"`
	Source Unit  `json:"source" bits:"16:24"`
	Spare  Spare `json:"spare,omitzero"`
}

// ConnectPlusWindow announces a window for a radio's data.
//
//trunkcodec:message connect_plus_window
type ConnectPlusWindow struct {
	Target     Unit  `json:"target" bits:"32:24"`
	Window     uint8 `json:"window" bits:"16:7"`
	Superframe uint8 `json:"superframe" bits:"24:4"`
	Spare      Spare `json:"spare,omitzero"`
}

// ConnectPlusWindowGrant gives a radio a window for its data.
//
//trunkcodec:message connect_plus_window_grant
type ConnectPlusWindowGrant struct {
	Target Unit  `json:"target" bits:"16:24"`
	Spare  Spare `json:"spare,omitzero"`
}
