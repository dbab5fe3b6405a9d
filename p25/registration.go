package p25

// AffiliationResponse answers a radio that asked to join a group. The
// multi-block form adds the group's identity in its home system.
//
//trunkcodec:message affiliation_response
type AffiliationResponse struct {
	Target       Unit   `json:"target" tsbk:"56:24" mbt:"24:24"`
	Group        Group  `json:"group" tsbk:"40:16" mbt:"128:16"`
	Announcement Group  `json:"announcement" tsbk:"24:16" mbt:"112:16"` // the wider group that Group is in
	Global       bool   `json:"global" tsbk:"16:1" mbt:"144:1"`
	Result       Result `json:"result" tsbk:"22:2" mbt:"150:2"`
	WACN         WACN   `json:"wacn,omitzero" mbt:"64:20"`
	System       System `json:"system,omitzero" mbt:"84:12"`
	GroupID      Group  `json:"group_id,omitzero" mbt:"96:16"`
	Spare        Spare  `json:"spare,omitzero"`
}

// AffiliationQuery asks a radio which group it has joined. In the multi-block
// form Source is the asker's ID in its home system.
//
//trunkcodec:message affiliation_query
type AffiliationQuery struct {
	Target       Unit   `json:"target" tsbk:"32:24" mbt:"24:24"`
	Source       Unit   `json:"source" tsbk:"56:24" mbt:"96:24"`
	SourceWACN   WACN   `json:"source_wacn,omitzero" mbt:"64:20"`
	SourceSystem System `json:"source_system,omitzero" mbt:"84:12"`
	Spare        Spare  `json:"spare,omitzero"`
}

// LocationResponse answers a radio that has moved to this site.
//
//trunkcodec:message location_response
type LocationResponse struct {
	Target Unit   `json:"target" tsbk:"56:24"`
	Group  Group  `json:"group" tsbk:"24:16"`
	RFSS   uint8  `json:"rfss" tsbk:"40:8"`
	Site   Site   `json:"site" tsbk:"48:8"`
	Result Result `json:"result" tsbk:"22:2"`
	Spare  Spare  `json:"spare,omitzero"`
}

// RegistrationResponse answers a radio that asked to use the system. The radio
// is named by its home identity, and Target is the address that it is given.
//
//trunkcodec:message registration_response
type RegistrationResponse struct {
	Target Unit   `json:"target" tsbk:"56:24" mbt:"24:24"`
	WACN   WACN   `json:"wacn,omitzero" mbt:"64:20"`
	System System `json:"system" tsbk:"20:12" mbt:"84:12"`
	ID     Unit   `json:"id" tsbk:"32:24" mbt:"96:24"`
	Result Result `json:"result" tsbk:"18:2" mbt:"126:2"`
	Spare  Spare  `json:"spare,omitzero"`
}

// RegistrationCommand tells a radio to register. Link control names it by its home
// identity, and has no Source.
//
//trunkcodec:message registration_command
type RegistrationCommand struct {
	Target Unit   `json:"target" tsbk:"32:24"`
	Source Unit   `json:"source" tsbk:"56:24"`
	WACN   WACN   `json:"wacn,omitzero"`
	System System `json:"system,omitzero"`
	Spare  Spare  `json:"spare,omitzero"`
}

// Deregistration confirms that a radio, named by its home identity, has left.
//
//trunkcodec:message deregistration
type Deregistration struct {
	WACN   WACN   `json:"wacn" tsbk:"24:20"`
	System System `json:"system" tsbk:"44:12"`
	ID     Unit   `json:"id" tsbk:"56:24"`
	Spare  Spare  `json:"spare,omitzero"`
}

// AuthenticationCommand tells a radio to prove its identity. It is obsolete.
//
//trunkcodec:message authentication_command
type AuthenticationCommand Deregistration

// AuthenticationDemand challenges a radio to prove its home identity.
//
//trunkcodec:message authentication_demand
type AuthenticationDemand struct {
	Target    Unit   `json:"target" mbt:"24:24"`
	WACN      WACN   `json:"wacn" mbt:"64:20"`
	System    System `json:"system" mbt:"84:12"`
	ID        Unit   `json:"id" mbt:"96:24"`
	Salt      Salt   `json:"salt" mbt:"120:80"`
	Challenge uint64 `json:"challenge" mbt:"200:40"`
	Spare     Spare  `json:"spare,omitzero"`
}

// AuthenticationResponse is the network's answer to a radio's challenge. Phase 2
// may add the radio's home identity.
//
//trunkcodec:message authentication_response
type AuthenticationResponse struct {
	Target   Unit   `json:"target" tsbk:"56:24"`
	Response uint32 `json:"response" tsbk:"24:32"`
	WACN     WACN   `json:"wacn,omitzero"`
	System   System `json:"system,omitzero"`
	ID       Unit   `json:"id,omitzero"`
	Spare    Spare  `json:"spare,omitzero"`
}

// RoamingCommand changes a radio's list of systems to roam to. Entries of the
// multi-block form after the first are kept in Spare.
//
//trunkcodec:message roaming_command
type RoamingCommand struct {
	Target    Unit   `json:"target" tsbk:"56:24" mbt:"24:24"`
	WACN      WACN   `json:"wacn" tsbk:"24:20" mbt:"72:20"`
	System    System `json:"system" tsbk:"44:12" mbt:"92:12"`
	Operation uint8  `json:"operation" tsbk:"16:8"` // 0 clear, 1 write, 2 delete, 3 read
	Final     bool   `json:"final,omitzero" mbt:"64:1"`
	Sequence  uint8  `json:"sequence,omitzero" mbt:"68:4"`
	Spare     Spare  `json:"spare,omitzero"`
}

// RoamingUpdate reports a radio's list of systems to roam to. Entries after the
// first are kept in Spare.
//
//trunkcodec:message roaming_update
type RoamingUpdate struct {
	Target      Unit   `json:"target" bits:"24:24"`
	Source      Unit   `json:"source" mbt:"104:24" mbt2:"200:24" mbt3:"296:24"` // in the last block
	WACN        WACN   `json:"wacn" bits:"72:20"`
	System      System `json:"system" bits:"92:12"`
	Final       bool   `json:"final" bits:"64:1"`
	Sequence    uint8  `json:"sequence" bits:"68:4"`
	ExtraBlocks uint8  `json:"extra_blocks,omitzero"` // data blocks after the first: 0 to 2
	Spare       Spare  `json:"spare,omitzero"`
}
