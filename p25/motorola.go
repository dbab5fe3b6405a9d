package p25

// MotorolaFunction is Motorola's own [ExtendedFunction].
//
//trunkcodec:message motorola_function
type MotorolaFunction ExtendedFunction

// MotorolaQueued is Motorola's own [Queued].
//
//trunkcodec:message motorola_queued
type MotorolaQueued Queued

// MotorolaDeny is Motorola's own [Deny].
//
//trunkcodec:message motorola_deny
type MotorolaDeny Deny

// MotorolaAcknowledge is Motorola's own [Acknowledge].
//
//trunkcodec:message motorola_acknowledge
type MotorolaAcknowledge struct {
	Target  Unit  `json:"target" tsbk:"56:24"`
	Source  Unit  `json:"source" tsbk:"32:24"`
	Service uint8 `json:"service" tsbk:"18:6"` // the opcode that is answered
	Spare   Spare `json:"spare,omitzero"`
}

// MotorolaEmergency reports that a radio's emergency button was pressed.
//
//trunkcodec:message motorola_emergency
type MotorolaEmergency struct {
	Group  Group `json:"group" tsbk:"40:16" lc:"16:16"`
	Source Unit  `json:"source" tsbk:"56:24" lc:"48:24"`
	Spare  Spare `json:"spare,omitzero"`
}

// MotorolaStation gives the call sign of the station on a channel. Only a TSBK
// names the channel.
//
//trunkcodec:message motorola_station
type MotorolaStation struct {
	Callsign Callsign `json:"callsign" bits:"16:48"`
	Channel  Channel  `json:"channel" tsbk:"64:16"`
	Spare    Spare    `json:"spare,omitzero"`
}

// MotorolaDataChannel announces a TDMA data channel.
//
//trunkcodec:message motorola_data_channel
type MotorolaDataChannel struct {
	Channel Channel `json:"channel" tsbk:"32:16"`
	Uplink  Channel `json:"uplink" tsbk:"48:16"`
	Spare   Spare   `json:"spare,omitzero"`
}

// MotorolaTalkerEnd is link control that says a radio has stopped talking.
//
//trunkcodec:message motorola_talker_end
type MotorolaTalkerEnd struct {
	Source Unit  `json:"source" lc:"48:24"`
	Spare  Spare `json:"spare,omitzero"`
}

// MotorolaFailsoft is link control that says the site has stopped trunking.
//
//trunkcodec:message motorola_failsoft
type MotorolaFailsoft struct {
	Spare Spare `json:"spare,omitzero"`
}

// MotorolaClosing says that the control channel is about to close.
//
//trunkcodec:message motorola_closing
type MotorolaClosing struct {
	Spare Spare `json:"spare,omitzero"`
}

// MotorolaScanMarker is a TSBK that Motorola sites repeat. What it counts is not known.
//
//trunkcodec:message motorola_scan_marker
type MotorolaScanMarker struct {
	Count uint16 `json:"count" tsbk:"16:10"`
	Spare Spare  `json:"spare,omitzero"`
}

// MotorolaBroadcast is a TSBK that Motorola sites repeat, with the opcode 0x05 or
// 0x0F. Its meaning is not published.
//
//trunkcodec:message motorola_broadcast
type MotorolaBroadcast HarrisBroadcast

// MotorolaMarker goes with Motorola's Phase 2 lists of the radios active in a group.
//
//trunkcodec:message motorola_marker
type MotorolaMarker struct {
	Spare Spare `json:"spare,omitzero"`
}
