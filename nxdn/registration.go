package nxdn

// Registrant is a radio that registers with a site.
type Registrant struct {
	Unit      Unit   `json:"unit" bits:"32:16"`
	System    System `json:"system" bits:"13:19"` // its home
	Emergency bool   `json:"emergency,omitzero" bits:"8:1"`
	Visitor   bool   `json:"visitor,omitzero" bits:"9:1"` // the site belongs to another system
}

// Subscriber says what a radio can do.
type Subscriber struct {
	Fixed    uint8 `json:"fixed" bits:"64:2"`
	Power    uint8 `json:"power" bits:"66:3"`
	Duplex   uint8 `json:"duplex" bits:"69:3"`
	Rates    uint8 `json:"rates" bits:"72:3"`    // 1 is 4800 bit/s, 2 is 9600, and 3 both
	Vocoders uint8 `json:"vocoders" bits:"75:2"` // 1 is half rate, and 3 both
}

// RegistrationRequest is a radio's request to use a site (REG_REQ).
//
//trunkcodec:message registration_request
type RegistrationRequest struct {
	Registrant
	Group Group `json:"group" bits:"48:16"`
	Subscriber
	Version uint8 `json:"version" bits:"80:8"`
	Spare   Spare `json:"spare,omitzero"`
}

// RegistrationResponse answers a RegistrationRequest (REG_RESP). A visitor is lent addresses.
//
//trunkcodec:message registration_response
type RegistrationResponse struct {
	Registrant
	Group        Group             `json:"group" bits:"48:16"`
	Cause        RegistrationCause `json:"cause" bits:"65:7"`
	VisitorUnit  Unit              `json:"visitor_unit,omitzero" bits:"72:16" typed:"93:11"`
	VisitorGroup Group             `json:"visitor_group,omitzero" bits:"88:16" typed:"109:11"`
	Home         Repeater          `json:"home,omitzero" typed:"75:5"` // only in Type-D, as is the next
	SecondHome   Repeater          `json:"second_home,omitzero" typed:"83:5"`
	Spare        Spare             `json:"spare,omitzero"`
}

// DeregistrationRequest is a radio's notice that it is leaving (REG_C_REQ).
//
//trunkcodec:message deregistration_request
type DeregistrationRequest struct {
	Registrant
	Spare Spare `json:"spare,omitzero"`
}

// DeregistrationResponse answers a DeregistrationRequest (REG_C_RESP).
//
//trunkcodec:message deregistration_response
type DeregistrationResponse struct {
	Registrant
	Cause RegistrationCause `json:"cause" bits:"49:7"`
	Spare Spare             `json:"spare,omitzero"`
}

// RegistrationCommand orders a radio to register (REG_COMM).
//
//trunkcodec:message registration_command
type RegistrationCommand struct {
	Registrant
	Spare Spare `json:"spare,omitzero"`
}

// Member is a radio with the group that it selects.
type Member struct {
	Unit      Unit  `json:"unit" bits:"16:16"`
	Group     Group `json:"group" bits:"32:16"`
	Emergency bool  `json:"emergency,omitzero" bits:"8:1"`
	Visitor   bool  `json:"visitor,omitzero" bits:"9:1"`
}

// AffiliationRequest is a radio's request to join a group (GRP_REG_REQ).
//
//trunkcodec:message affiliation_request
type AffiliationRequest struct {
	Member
	Spare Spare `json:"spare,omitzero"`
}

// AffiliationResponse answers an AffiliationRequest (GRP_REG_RESP).
//
//trunkcodec:message affiliation_response
type AffiliationResponse struct {
	Member
	Cause        RegistrationCause `json:"cause" bits:"49:7"`
	VisitorGroup Group             `json:"visitor_group,omitzero" bits:"56:16"`
	Spare        Spare             `json:"spare,omitzero"`
}

// Authentication is the parties to a challenge.
type Authentication struct {
	Source      Unit `json:"source" bits:"16:16"`
	Target      Unit `json:"target" bits:"32:16"`
	Emergency   bool `json:"emergency,omitzero" bits:"8:1"`
	InterSystem bool `json:"inter_system,omitzero" bits:"9:1"` // Whose and System are in use
}

// AuthenticationRequest challenges a radio to prove who it is (AUTH_INQ_REQ).
//
//trunkcodec:message authentication_request
type AuthenticationRequest struct {
	Authentication
	Challenge uint16 `json:"challenge" bits:"48:16"`
	Whose     Party  `json:"whose,omitzero" bits:"64:2"`
	System    System `json:"system,omitzero" bits:"69:19"`
	Spare     Spare  `json:"spare,omitzero"`
}

// AuthenticationResponse answers an AuthenticationRequest (AUTH_INQ_RESP).
//
//trunkcodec:message authentication_response
type AuthenticationResponse struct {
	Authentication
	Value  Proof  `json:"value" bits:"48:56"`
	Whose  Party  `json:"whose,omitzero" bits:"104:2"`
	System System `json:"system,omitzero" bits:"109:19"`
	Spare  Spare  `json:"spare,omitzero"`
}
