package edacs

// SiteID names the site that is sending. Under Extended Addressing the control
// channel comes in [SystemInfo].
//
//trunkcodec:message site_id
type SiteID struct {
	Site          Site  `json:"site" std:"A[4:0]" ea:"A[14:12]+A[4:0]"`
	LCN           LCN   `json:"lcn,omitzero" std:"A[16:12]"` // of the control channel
	Area          uint8 `json:"area,omitzero" ea:"A[11:5]"`
	Priority      uint8 `json:"priority" std:"A[11:9]"`
	Home          bool  `json:"home" std:"A[8]"`
	SingleChannel bool  `json:"single_channel" std:"A[7]"` // a SCAT site
	Failsoft      bool  `json:"failsoft" std:"A[6]"`
	Auxiliary     bool  `json:"auxiliary" std:"A[5]"` // this is an auxiliary control channel
	Spare         Spare `json:"spare,omitzero"`
}

// SystemInfo names the system and the site's control channel.
//
//trunkcodec:message system_info
type SystemInfo struct {
	System uint16 `json:"system" ea:"A[15:0]"`
	LCN    LCN    `json:"lcn" ea:"B[4:0]"` // 0 if not given
	Spare  Spare  `json:"spare,omitzero"`
}

// AdjacentSite is an entry in the table of neighbouring sites. With Site 0 it
// resets the table (Index 0) or gives its length (Index). With Index 0 it names
// the priority system.
//
//trunkcodec:message adjacent_site
type AdjacentSite struct {
	Site  Site  `json:"site" std:"A[8:4]" ea:"A[7:0]"`
	LCN   LCN   `json:"lcn" bits:"A[16:12]"` // of that site's control channel
	Index uint8 `json:"index" std:"A[11:9]" ea:"A[11:8]"`
	Spare Spare `json:"spare,omitzero"`
}

// SiteOptions is one of a numbered series of option words.
//
//trunkcodec:message site_options
type SiteOptions struct {
	Number uint8  `json:"number" std:"A[15:13]"`
	Data   uint16 `json:"data" std:"A[12:0]"`
	Spare  Spare  `json:"spare,omitzero"`
}

// ChannelConfig ties an LCN to a radio channel number.
//
//trunkcodec:message channel_config
type ChannelConfig struct {
	LCN     LCN    `json:"lcn" std:"A[16:12]"`
	Channel uint16 `json:"channel" std:"A[11:0]"`
	Spare   Spare  `json:"spare,omitzero"`
}

// AuxiliaryControl sends a group to an auxiliary control channel.
//
//trunkcodec:message auxiliary_control
type AuxiliaryControl struct {
	LCN   LCN   `json:"lcn" std:"A[16:12]"`
	Group Group `json:"group" std:"A[10:0]"`
	Spare Spare `json:"spare,omitzero"`
}

// TestCall starts the site's test of a working channel.
//
//trunkcodec:message test_call
type TestCall struct {
	ControlLCN LCN   `json:"control_lcn" std:"A[16:12]" ea:"A[17:13]"`
	WorkingLCN LCN   `json:"working_lcn" bits:"A[11:7]"`
	Spare      Spare `json:"spare,omitzero"`
}
