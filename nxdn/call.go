package nxdn

// Voice is half a frame of speech. At full rate, which only the Mode of the
// [VoiceCall] tells, the two Frames together are one frame of 20 ms.
//
//trunkcodec:message voice
type Voice struct {
	Frames [2]VocoderFrame `json:"frames"`
}

// VoiceCall opens a voice transmission, and is repeated throughout it (VCALL).
//
//trunkcodec:message voice_call
type VoiceCall struct {
	Call
	Options
	Encryption
	Japanese bool  `json:"japanese,omitzero"` // the form that names a Maker
	Maker    Maker `json:"maker,omitzero" jp:"8:8"`
	Spare    Spare `json:"spare,omitzero"`
}

// InitVector follows a VoiceCall or a ShortDataHeader under DES and AES (VCALL_IV, SDCALL_IV).
//
//trunkcodec:message init_vector
type InitVector struct {
	IV        IV    `json:"iv" bits:"8:64"`
	ShortData bool  `json:"short_data,omitzero"`
	Spare     Spare `json:"spare,omitzero"`
}

// Release ends a transmission (TX_REL).
//
//trunkcodec:message release
type Release struct {
	Call
	Free     Repeater `json:"free,omitzero" typed:"19:5"` // in Type-D, a repeater that is free
	Japanese bool     `json:"japanese,omitzero"`          // the form that names a Maker
	Maker    Maker    `json:"maker,omitzero" jp:"8:8"`
	Spare    Spare    `json:"spare,omitzero"`
}

// SiteRelease is a site's notice that a transmission has ended (TX_REL_EX).
//
//trunkcodec:message site_release
type SiteRelease struct {
	Call
	MayTransmit bool  `json:"may_transmit" bits:"56:1"`
	Spare       Spare `json:"spare,omitzero"`
}

// Disconnect ends a trunked call, or from a radio asks for that (DISC, DISC_REQ).
//
//trunkcodec:message disconnect
type Disconnect struct {
	Call
	Cause  DisconnectCause `json:"cause" bits:"57:7"`
	Whose  Party           `json:"whose,omitzero" bits:"64:2"`
	System System          `json:"system,omitzero" bits:"69:19"`
	Spare  Spare           `json:"spare,omitzero"`
}

// Grant gives a call its channel (VCALL_ASSGN, DCALL_ASSGN and their _DUP forms). On a
// traffic channel a Duplicate names another call than the one being heard.
//
//trunkcodec:message grant
type Grant struct {
	Call
	// Channel is what the site transmits on. A direct one is 0 in a SACCH or a dual
	// CAC, which have no room for it.
	Channel Channel `json:"channel" bits:"62:10" direct:"64:16" cut:""`
	Uplink  Channel `json:"uplink,omitzero" direct:"80:16"`
	Width   Width   `json:"width,omitzero" direct:"62:2" cut:"62:2"`
	Options
	Timer         Timer  `json:"timer" bits:"56:6"`
	Data          bool   `json:"data,omitzero"`
	Duplicate     bool   `json:"duplicate,omitzero"` // a repeat, for radios that join late
	Direct        bool   `json:"direct,omitzero"`    // the layout of DirectFrequency
	Whose         Party  `json:"whose,omitzero" bits:"72:2" direct:"96:2"`
	System        System `json:"system,omitzero" bits:"77:19" direct:"101:19"`
	TemporaryUnit Unit   `json:"temporary_unit,omitzero" bits:"96:16" direct:""`
	Spare         Spare  `json:"spare,omitzero"`
}

// Numbering returns the layout that the message has.
func (m Grant) Numbering() Numbering { return numbering(m.Direct) }

// CallRequest is a radio's request for a call (VCALL_REQ, DCALL_REQ), or for one that
// has been answered to be connected (VCALL_CONN_REQ).
//
//trunkcodec:message call_request
type CallRequest struct {
	Call
	Options
	Data    bool   `json:"data,omitzero"`
	Connect bool   `json:"connect,omitzero"`
	Whose   Party  `json:"whose,omitzero" bits:"56:2"`
	System  System `json:"system,omitzero" bits:"61:19"`
	Spare   Spare  `json:"spare,omitzero"`
}

// DialRequest is a VCALL_REQ for a TelephoneCall, with up to 18 digits.
//
//trunkcodec:message dial_request
type DialRequest struct {
	Call
	Options
	Digits Digits `json:"digits" bits:"56:88"`
	Spare  Spare  `json:"spare,omitzero"`
}

// SpeedDialRequest is a VCALL_REQ for a SpeedDialCall.
//
//trunkcodec:message speed_dial_request
type SpeedDialRequest struct {
	Call
	Options
	Number uint8 `json:"number" bits:"56:8"`
	Spare  Spare `json:"spare,omitzero"`
}

// CallResponse is a site's answer to a request for a call that it does not grant at
// once (VCALL_RESP, DCALL_RESP, VCALL_CONN_RESP).
//
//trunkcodec:message call_response
type CallResponse struct {
	Call
	Options
	Cause   Cause `json:"cause" bits:"57:7"`
	Data    bool  `json:"data,omitzero"`
	Connect bool  `json:"connect,omitzero"`
	Spare   Spare `json:"spare,omitzero"`
}

// Page asks a radio whether it will take a call (VCALL_REC_REQ, DCALL_REC_REQ).
//
//trunkcodec:message page
type Page struct {
	Call
	Options
	Data   bool   `json:"data,omitzero"`
	Whose  Party  `json:"whose,omitzero" bits:"56:2"`
	System System `json:"system,omitzero" bits:"61:19"`
	Spare  Spare  `json:"spare,omitzero"`
}

// TelephonePage is a VCALL_REC_REQ for a TelephoneCall, with the caller's number.
//
//trunkcodec:message telephone_page
type TelephonePage struct {
	Call
	Options
	Digits Digits `json:"digits" bits:"56:88"`
	Spare  Spare  `json:"spare,omitzero"`
}

// PageResponse is a radio's answer to a Page (VCALL_REC_RESP, DCALL_REC_RESP).
//
//trunkcodec:message page_response
type PageResponse struct {
	Call
	Options
	Cause  Cause  `json:"cause" bits:"57:7"`
	Data   bool   `json:"data,omitzero"`
	Whose  Party  `json:"whose,omitzero" bits:"64:2"`
	System System `json:"system,omitzero" bits:"69:19"`
	Spare  Spare  `json:"spare,omitzero"`
}
