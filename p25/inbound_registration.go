package p25

// AffiliationRequest asks to join a group of a system.
//
//trunkcodec:message affiliation_request
type AffiliationRequest struct {
	Group  Group  `json:"group" bits:"40:16"`
	Source Unit   `json:"source" bits:"56:24"`
	System System `json:"system" bits:"28:12"`
	Spare  Spare  `json:"spare,omitzero"`
}

// AffiliationReport replies to an [AffiliationQuery].
//
//trunkcodec:message affiliation_report
type AffiliationReport struct {
	Group        Group `json:"group" bits:"40:16"`
	Source       Unit  `json:"source" bits:"56:24"`
	Announcement Group `json:"announcement" bits:"24:16"` // the wider group that Group is in
	Spare        Spare `json:"spare,omitzero"`
}

// RegistrationRequest asks to use the system. Source is the radio's ID in its home system.
//
//trunkcodec:message registration_request
type RegistrationRequest struct {
	Source       Unit   `json:"source" bits:"56:24"`
	WACN         WACN   `json:"wacn" bits:"24:20"`
	System       System `json:"system" bits:"44:12"`
	Emergency    bool   `json:"emergency" bits:"16:1"`
	Capabilities uint8  `json:"capabilities" bits:"17:7"` // 0x20 is two-slot TDMA, if 0x40 is set
	Spare        Spare  `json:"spare,omitzero"`
}

// DeregistrationRequest says that a radio is leaving. Source is its ID in its home system.
//
//trunkcodec:message deregistration_request
type DeregistrationRequest struct {
	Source Unit   `json:"source" bits:"56:24"`
	WACN   WACN   `json:"wacn" bits:"24:20"`
	System System `json:"system" bits:"44:12"`
	Spare  Spare  `json:"spare,omitzero"`
}

// ProtectionRequest asks for the control channel's cipher. It is obsolete.
//
//trunkcodec:message protection_request
type ProtectionRequest DeregistrationRequest

// LocationRequest says that a radio has moved to this site.
//
//trunkcodec:message location_request
type LocationRequest struct {
	Group        Group `json:"group" bits:"40:16"`
	Source       Unit  `json:"source" bits:"56:24"`
	LRA          uint8 `json:"lra" bits:"32:8"` // the area that it has left
	Emergency    bool  `json:"emergency" bits:"16:1"`
	Capabilities uint8 `json:"capabilities" bits:"17:7"` // as in RegistrationRequest
	Spare        Spare `json:"spare,omitzero"`
}

// IdentifierRequest asks for the identifier update of one band, or of all.
//
//trunkcodec:message identifier_request
type IdentifierRequest struct {
	Source     Unit  `json:"source" bits:"56:24"`
	Identifier uint8 `json:"identifier" bits:"20:4"`
	All        bool  `json:"all" bits:"16:1"`
	Spare      Spare `json:"spare,omitzero"`
}

// RoamingRequest asks for another radio's list of systems to roam to.
//
//trunkcodec:message roaming_request
type RoamingRequest struct {
	Target Unit  `json:"target" bits:"32:24"`
	Source Unit  `json:"source" bits:"56:24"`
	Spare  Spare `json:"spare,omitzero"`
}

// RoamingResponse gives one entry of a radio's list of systems to roam to.
//
//trunkcodec:message roaming_response
type RoamingResponse struct {
	Source   Unit   `json:"source" bits:"56:24"`
	WACN     WACN   `json:"wacn" bits:"24:20"`
	System   System `json:"system" bits:"44:12"`
	Final    bool   `json:"final" bits:"16:1"`
	Sequence uint8  `json:"sequence" bits:"20:4"`
	Spare    Spare  `json:"spare,omitzero"`
}

// AuthenticationQuery asks that another radio prove its identity. It is obsolete.
//
//trunkcodec:message authentication_query
type AuthenticationQuery RoamingRequest

// AuthenticationAnswer replies to an [AuthenticationDemand].
//
//trunkcodec:message authentication_answer
type AuthenticationAnswer struct {
	Source     Unit   `json:"source" bits:"56:24"`
	Response   uint32 `json:"response" bits:"24:32"`
	Standalone bool   `json:"standalone" bits:"23:1"` // not part of a registration
	Spare      Spare  `json:"spare,omitzero"`
}

// AuthenticationResult is a radio's verdict on an [AuthenticationResponse].
//
//trunkcodec:message authentication_result
type AuthenticationResult struct {
	Source     Unit  `json:"source" bits:"56:24"`
	Success    bool  `json:"success" bits:"16:1"`
	Standalone bool  `json:"standalone" bits:"23:1"` // not part of a registration
	Spare      Spare `json:"spare,omitzero"`
}

// AuthenticationRequest is a radio's demand to be authenticated.
//
//trunkcodec:message authentication_request
type AuthenticationRequest struct {
	Source Unit  `json:"source" bits:"56:24"`
	Spare  Spare `json:"spare,omitzero"`
}
