package p25

// UnitDataGrant assigns a channel to a data call between two radios. It is
// obsolete. Its multi-block form does not send the target's home identity, so
// those fields hold only reserved bits.
//
//trunkcodec:message unit_data_grant
type UnitDataGrant UnitGrant

// GroupDataGrant assigns a channel to a group data call. It is obsolete.
//
//trunkcodec:message group_data_grant
type GroupDataGrant GroupGrant

// GroupDataUpdate announces the channels of two group data calls. It is obsolete.
//
//trunkcodec:message group_data_update
type GroupDataUpdate GroupUpdate

// GroupDataUpdateExplicit announces the downlink and uplink of one group data
// call. It is obsolete.
//
//trunkcodec:message group_data_update_explicit
type GroupDataUpdateExplicit GroupUpdateExplicit

// SNDCPGrant assigns a channel to a radio's packet data session.
//
//trunkcodec:message sndcp_grant
type SNDCPGrant struct {
	Channel Channel `json:"channel" tsbk:"24:16"`
	Uplink  Channel `json:"uplink" tsbk:"40:16"`
	Target  Unit    `json:"target" tsbk:"56:24"`
	DataOptions
	Spare Spare `json:"spare,omitzero"`
}

// SNDCPPage asks a radio whether it is ready for packet data.
//
//trunkcodec:message sndcp_page
type SNDCPPage struct {
	Target Unit   `json:"target" tsbk:"56:24"`
	Access uint16 `json:"access" tsbk:"40:16"` // data access control
	DataOptions
	Spare Spare `json:"spare,omitzero"`
}

// SNDCPAnnouncement names the site's packet data channel, or NoChannel.
//
//trunkcodec:message sndcp_announcement
type SNDCPAnnouncement struct {
	Channel    Channel `json:"channel" tsbk:"32:16"`
	Uplink     Channel `json:"uplink" tsbk:"48:16"`
	Autonomous bool    `json:"autonomous" tsbk:"24:1"` // radios may go there unasked
	Requested  bool    `json:"requested" tsbk:"25:1"`  // radios may ask for a grant
	Access     uint16  `json:"access" tsbk:"64:16"`    // data access control
	DataOptions
	Spare Spare `json:"spare,omitzero"`
}
