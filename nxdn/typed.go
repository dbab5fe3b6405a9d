package nxdn

// Repeater is the number of a Type-D repeater, 1 to 30, which needs the system's
// channel map. 0 is none.
type Repeater uint8

// Notice is the start of an SCCH message that may be sent as INFO2 or INFO4: second
// or last in a superframe. Frames outside a superframe have INFO4.
type Notice struct {
	Info2 bool `json:"info2,omitzero" bits:"0:1"`
	Area  bool `json:"area,omitzero" bits:"2:1"`
}

// TypeDCall says that a call is on a repeater, and so serves as its grant. From a
// radio, it names the repeater in use.
//
//trunkcodec:message type_d_call
type TypeDCall struct {
	Repeater Repeater `json:"repeater" bits:"3:5"`
	Target   Address  `json:"target" bits:"8:16"`
	ToUnit   bool     `json:"to_unit" bits:"24:1"`
	Notice
}

// ToGroup reports whether Target is a Group, and not a Unit.
func (m TypeDCall) ToGroup() bool { return !m.ToUnit }

// TypeDEnd says that a call has ended.
//
//trunkcodec:message type_d_end
type TypeDEnd struct {
	Target Address `json:"target" bits:"8:16"`
	ToUnit bool    `json:"to_unit" bits:"24:1"`
	Notice
}

// ToGroup reports whether Target is a Group, and not a Unit.
func (m TypeDEnd) ToGroup() bool { return !m.ToUnit }

// TypeDRegister orders a radio to register.
//
//trunkcodec:message type_d_register
type TypeDRegister struct {
	Unit Unit `json:"unit" bits:"8:16"`
	Notice
}

// TypeDIdle says that a repeater is idle, and names another that is free.
//
//trunkcodec:message type_d_idle
type TypeDIdle struct {
	Repeater Repeater `json:"repeater" bits:"3:5"`
	Free     Repeater `json:"free" bits:"8:5"`
	Notice
	Spare Spare `json:"spare,omitzero"`
}

// TypeDHalt says that a repeater is out of service, as it is for its Morse ID.
//
//trunkcodec:message type_d_halt
type TypeDHalt struct {
	Repeater Repeater `json:"repeater" bits:"3:5"`
	Free     Repeater `json:"free" bits:"8:5"`
	Notice
	Spare Spare `json:"spare,omitzero"`
}

// TypeDFree names two repeaters that are free.
//
//trunkcodec:message type_d_free
type TypeDFree struct {
	Free  Repeater `json:"free" bits:"3:5"`
	Free2 Repeater `json:"free2" bits:"8:5"`
	Notice
	Spare Spare `json:"spare,omitzero"`
}

// TypeDSite names the site.
//
//trunkcodec:message type_d_site
type TypeDSite struct {
	Site     uint8 `json:"site" bits:"5:8"`
	Coverage uint8 `json:"coverage" bits:"3:2"` // 1 wide, 2 middle, 3 narrow
	Notice
	Spare Spare `json:"spare,omitzero"`
}

// TypeDCallInfo describes the call on this repeater (INFO1).
//
//trunkcodec:message type_d_call_info
type TypeDCallInfo struct {
	Free   Repeater `json:"free" bits:"3:5"` // from a radio, the repeater in use
	Free2  Repeater `json:"free2" bits:"8:5"`
	Mode   Mode     `json:"mode" bits:"13:3"`
	Cipher Cipher   `json:"cipher" bits:"16:2"`
	Key    uint8    `json:"key,omitzero" bits:"18:6"`
	Area   bool     `json:"area,omitzero" bits:"2:1"`
}

// TypeDCallIV is a TypeDCallInfo that has 11 bits of the call's IV in place of the key.
//
//trunkcodec:message type_d_call_iv
type TypeDCallIV struct {
	Free   Repeater `json:"free" bits:"3:5"`
	Mode   Mode     `json:"mode" bits:"13:3"`
	Cipher Cipher   `json:"cipher" bits:"16:2"`
	IV     uint16   `json:"iv" bits:"8:5+18:6"`
	Area   bool     `json:"area,omitzero" bits:"2:1"`
}

// TypeDCaller names the radio that is talking on this repeater (INFO3).
//
//trunkcodec:message type_d_caller
type TypeDCaller struct {
	Free   Repeater `json:"free" bits:"3:5"`
	Source Unit     `json:"source" bits:"8:16"`
	Area   bool     `json:"area,omitzero" bits:"2:1"`
	Spare  Spare    `json:"spare,omitzero"`
}

// TypeDCallerIV is an INFO3 that has the other 12 bits of the call's IV.
//
//trunkcodec:message type_d_caller_iv
type TypeDCallerIV struct {
	Free Repeater `json:"free" bits:"3:5"`
	IV   uint16   `json:"iv" bits:"13:12"`
	Area bool     `json:"area,omitzero" bits:"2:1"`
}

// TypeDServiceInfo describes a Type-D site (SRV_INFO).
//
//trunkcodec:message type_d_service_info
type TypeDServiceInfo struct {
	Integrator   uint8        `json:"integrator" bits:"13:4"`
	System       uint16       `json:"system" bits:"17:15"`
	Site         uint8        `json:"site" bits:"32:8"`
	Services     Services     `json:"services" bits:"40:16"`
	Restrictions Restrictions `json:"restrictions,omitzero" bits:"56:24"`
	Spare        Spare        `json:"spare,omitzero"`
}

// TypeDAdjacentSites names up to two nearby sites (ADJ_SITE_INFO). An unused entry is zero.
//
//trunkcodec:message type_d_adjacent_sites
type TypeDAdjacentSites struct {
	Integrators [2]uint8  `json:"integrators" bits:"21:4,53:4"`
	Systems     [2]uint16 `json:"systems" bits:"25:15,57:15"`
	Sites       [2]uint8  `json:"sites" bits:"40:8,72:8"`
	Isolated    [2]bool   `json:"isolated" bits:"16:1,48:1"`
	Page        uint8     `json:"page" bits:"15:1"`
	Spare       Spare     `json:"spare,omitzero"`
}
