package dmr

// Ahoy is a Tier III controller's demand for an answer from a radio.
//
//trunkcodec:message ahoy
type Ahoy struct {
	Service  Service `json:"service" bits:"28:4"`
	Target   Address `json:"target" bits:"32:24"`
	ToGroup  bool    `json:"to_group" bits:"25:1"`
	Source   Unit    `json:"source" bits:"56:24"`
	Options  uint8   `json:"options" bits:"16:7"` // their meaning depends on the service
	Flag     bool    `json:"flag" bits:"23:1"`    // likewise
	Ambient  bool    `json:"ambient" bits:"24:1"` // ambient listening
	Appended uint8   `json:"appended" bits:"26:2"`
	Vendor   Vendor  `json:"vendor,omitzero" bits:"8:8"`
	Spare    Spare   `json:"spare,omitzero"`
}

// Ackvitation is a radio's answer to an Ahoy that invites a further one.
//
//trunkcodec:message ackvitation
type Ackvitation struct {
	Service  Service `json:"service" bits:"28:4"`
	Target   Address `json:"target" bits:"32:24"`
	Source   Unit    `json:"source" bits:"56:24"`
	Options  uint8   `json:"options" bits:"16:7"`
	Flag     bool    `json:"flag" bits:"23:1"`
	Appended uint8   `json:"appended" bits:"26:2"`
	Spare    Spare   `json:"spare,omitzero"`
}

// Request is a radio's random-access request for a service.
//
//trunkcodec:message request
type Request struct {
	Service Service `json:"service" bits:"28:4"`
	Target  Address `json:"target" bits:"32:24"`
	Source  Unit    `json:"source" bits:"56:24"`
	Options uint8   `json:"options" bits:"16:7"`
	Proxy   bool    `json:"proxy" bits:"23:1"`
	Detail  uint8   `json:"detail" bits:"24:4"` // its meaning depends on the service
	Spare   Spare   `json:"spare,omitzero"`
}

// Acknowledge accepts, refuses or queues a Tier III request.
//
//trunkcodec:message acknowledge
type Acknowledge struct {
	Reason  Reason  `json:"reason" bits:"23:8"`
	Target  Address `json:"target" bits:"32:24"`
	Source  Unit    `json:"source" bits:"56:24"` // with some reasons, other information
	Info    uint8   `json:"info" bits:"16:7"`
	Traffic bool    `json:"traffic,omitzero" bits:"6:1"` // on a traffic channel
	Inbound bool    `json:"inbound,omitzero" bits:"7:1"` // from a radio
	Vendor  Vendor  `json:"vendor,omitzero" bits:"8:8"`
	Spare   Spare   `json:"spare,omitzero"`
}

// Move sends radios to another control channel.
//
//trunkcodec:message move
type Move struct {
	Channel  Channel  `json:"channel" bits:"44:12"`
	Target   Unit     `json:"target" bits:"56:24"`
	Mask     uint8    `json:"mask" bits:"25:5"` // how many low bits of Target a radio must match
	Register bool     `json:"register" bits:"35:1"`
	Backoff  uint8    `json:"backoff" bits:"36:4"`
	Absolute Absolute `json:"absolute,omitzero"`
	Spare    Spare    `json:"spare,omitzero"`
}
