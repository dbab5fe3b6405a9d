package motorola

// SystemID names the system in one word.
//
//trunkcodec:message system_id
type SystemID struct {
	System System `json:"system" bits:"A[15:0]"`
}

// SystemInfo names the system and this control channel.
//
//trunkcodec:message system_info
type SystemInfo struct {
	System  System  `json:"system" bits:"A[15:0]"`
	Channel Channel `json:"channel" bits:"B[9:0]"`

	// Repeated adds a third word, which is a [ControlChannel] with this Suffix.
	Repeated bool    `json:"repeated,omitzero"`
	Suffix   uint8   `json:"suffix,omitzero" three:"C[7:0]"`
	OBT      bool    `json:"obt,omitzero" bits:"D[21]"` // the first word is Inbound
	Inbound  Channel `json:"inbound,omitzero" bits:"D[31:22]"`
	Spare    Spare   `json:"spare,omitzero"`
}

// ControlChannel names this control channel. With no System it is one word.
//
//trunkcodec:message control_channel
type ControlChannel struct {
	Channel Channel `json:"channel" one:"A[29:20]" two:"B[29:20]"`
	System  System  `json:"system,omitzero" two:"A[15:0]"`

	// Suffix follows 1F in the word's ID. On an old Type I system the two are the system ID.
	Suffix uint8 `json:"suffix" one:"A[7:0]" two:"B[7:0]"`
	Spare  Spare `json:"spare,omitzero"`
}

// SiteID names the site that is sending.
//
//trunkcodec:message site_id
type SiteID struct {
	Site  Site  `json:"site" bits:"D[20:14]"`
	Spare Spare `json:"spare,omitzero"`
}

// AdjacentSite gives the control channel of a site, usually a neighbour. With
// no Site it is two words, and has only System and Channel.
//
//trunkcodec:message adjacent_site
type AdjacentSite struct {
	System         System   `json:"system" bits:"A[15:0]"`
	Channel        Channel  `json:"channel" two:"B[9:0]" three:"C[9:0]"`
	Site           Site     `json:"site,omitzero" three:"D[20:14]"`
	Plan           PlanCode `json:"plan,omitzero" three:"B[9:7]"`
	VoiceOnControl bool     `json:"voice_on_control,omitzero" three:"B[5]"`
	WideArea       bool     `json:"wide_area,omitzero" three:"B[4]"` // not in site trunking
	Digital        bool     `json:"digital,omitzero" three:"B[3]"`
	Analog         bool     `json:"analog,omitzero" three:"B[2]"`
	Secure         bool     `json:"secure,omitzero" three:"B[1]"` // CVSD
	Active         bool     `json:"active,omitzero" three:"B[0]"`
	OBT            bool     `json:"obt,omitzero" bits:"D[21]"` // the first word is Inbound
	Inbound        Channel  `json:"inbound,omitzero" bits:"D[31:22]"`
	Spare          Spare    `json:"spare,omitzero"`
}

// Failsoft reports whether the site is described, and has stopped trunking.
func (m AdjacentSite) Failsoft() bool {
	return m.Site != 0 && !m.VoiceOnControl && !m.WideArea && !m.Active
}

// AlternateChannel gives another control channel, probably of the site that is
// sending. Its fields are those of [AdjacentSite].
//
//trunkcodec:message alternate_channel
type AlternateChannel AdjacentSite

// Idle fills the channel. A Long one follows a first word, whose ID is First.
//
//trunkcodec:message idle
type Idle struct {
	Data    uint16  `json:"data,omitzero" one:"A[15:0]" two:"B[15:0]"`
	Long    bool    `json:"long,omitzero"`
	First   uint16  `json:"first,omitzero" two:"A[15:0]"`
	Digital bool    `json:"digital,omitzero"`         // the first word is that of a digital call
	OBT     bool    `json:"obt,omitzero" two:"D[21]"` // the first word is Inbound
	Inbound Channel `json:"inbound,omitzero" two:"D[31:22]"`
	Spare   Spare   `json:"spare,omitzero"`
}
