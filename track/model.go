package track

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/layout"
	"github.com/trunkcodec/trunkcodec/mbe"
)

// Time is a time since the start of the stream. In JSON it is a number of seconds.
type Time time.Duration

// String returns the time as a time.Duration does.
func (t Time) String() string { return time.Duration(t).String() }

// MarshalJSON returns seconds.
func (t Time) MarshalJSON() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(t)/float64(time.Second), 'f', -1, 64), nil
}

// UnmarshalJSON is the inverse of MarshalJSON.
func (t *Time) UnmarshalJSON(text []byte) error {
	seconds, err := strconv.ParseFloat(string(text), 64)
	ticks := math.Round(seconds * float64(time.Second))
	if err != nil || !(math.Abs(ticks) < math.MaxInt64) {
		return fmt.Errorf("track: %.24q is not a time in seconds", text)
	}
	*t = Time(ticks)
	return nil
}

// Channel is a place to tune to.
type Channel struct {
	// Number is as the protocol sends it: an EDACS LCN, a Motorola or 16-bit P25
	// channel, or a DMR logical channel, Capacity Plus or XPT LSN, or Connect Plus
	// repeater, or an NXDN channel or Type-D repeater.
	Number int `json:"channel"`
	// Frequency is the downlink in Hz, or 0 if it is not known.
	Frequency int64 `json:"frequency,omitzero"`
	// Slot is the time slot, counted from 1, or 0 if there is none or it is not known.
	Slot int `json:"slot,omitzero"`
}

// Kind says whom a call is for.
type Kind uint8

// The kinds of call.
const (
	GroupCall     Kind = iota // for Group
	UnitCall                  // for the radio Target
	TelephoneCall             // between a telephone and Group, or the radio Target
	AllCall                   // for every radio
)

var kindNames = []string{"group", "unit", "telephone", "all"}

// String returns "group", "unit", "telephone" or "all".
func (k Kind) String() string { return layout.Name(kindNames, k) }

// MarshalText returns the name that String gives.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (k *Kind) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(k, "kind", kindNames, text)
}

// Call is a conversation on one channel. IDs that are not known are 0.
type Call struct {
	ID       int64  `json:"id"`       // counts the calls of a Tracker or System from 1
	Protocol string `json:"protocol"` // "edacs", "motorola", "p25", "dmr" or "nxdn"
	Kind     Kind   `json:"kind"`
	Group    uint32 `json:"group,omitzero"`
	Target   uint32 `json:"target,omitzero"`
	Source   uint32 `json:"source,omitzero"` // the latest talker

	// Name is the group's, from [Tracker.Talkgroups], and Alias is the talker's,
	// from the air. Neither holds a control character.
	Name  string `json:"name,omitzero"`
	Alias string `json:"alias,omitzero"`

	Position Position `json:"position,omitzero"` // the talker's, if it is sent

	// Granted says that the site has named the call's Channel. Otherwise the call is
	// on the channel being received, and only Slot, and by a System Frequency, may be set.
	Granted bool `json:"granted"`
	Channel

	// Only a System sets these. Heard says that the call's own channel was received,
	// at Offset Hz from the centre. If it is Granted, Control is the offset of the
	// channel that announced it.
	Heard   bool    `json:"heard,omitzero"`
	Offset  float64 `json:"offset,omitzero"`
	Control float64 `json:"control,omitzero"`

	// Many messages do not repeat these, so each stays set until the talker changes.
	Emergency bool `json:"emergency"`
	Encrypted bool `json:"encrypted"`
	Digital   bool `json:"digital"`
	Patch     bool `json:"patch"` // Group is the ID of a patch, or is said to be in one

	Data  bool `json:"data"` // the call is not voice
	Start Time `json:"start"`
	Last  Time `json:"last"` // when it was last heard of
}

// Position is a place on the earth, in degrees north and east.
type Position struct {
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
}

// Duration returns the time from the call's start until it was last heard of.
func (c Call) Duration() time.Duration { return time.Duration(c.Last - c.Start) }

// Stage is the point that a call has reached.
type Stage uint8

// The stages. Every call has one Started, any number of Changed and Voiced, and one Ended.
const (
	Started Stage = iota
	Changed       // in anything but Last
	Ended
	Voiced // a vocoder frame was heard; given only if [Tracker.Frames] is set
)

var stageNames = []string{"start", "change", "end", "voice"}

// String returns "start", "change", "end" or "voice".
func (s Stage) String() string { return layout.Name(stageNames, s) }

// MarshalText returns the name that String gives.
func (s Stage) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (s *Stage) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(s, "stage", stageNames, text)
}

// Update reports that a call has started, changed or ended, or gives its next vocoder frame.
type Update struct {
	Time  Time  `json:"time"` // of the message that said so, or of the timeout
	Stage Stage `json:"stage"`
	Call  Call  `json:"call"`

	Frame mbe.Frame `json:"frame,omitzero"` // with Voiced
}

// Patch joins groups, whose calls then use its ID as their group.
type Patch struct {
	ID     uint32   `json:"id"`
	Groups []uint32 `json:"groups"`
	Units  []uint32 `json:"units,omitzero"` // radios that are members by themselves
	Last   Time     `json:"last"`           // when it was last announced
}

// Affiliation is the group that a radio has selected.
type Affiliation struct {
	Unit  uint32 `json:"unit"`
	Group uint32 `json:"group"`
	Last  Time   `json:"last"` // when it was last announced
}

// Identity names a site. Parts that the protocol lacks, or that have not been
// heard, are 0.
type Identity struct {
	Network uint32 `json:"network,omitzero"` // a P25 WACN, DMR network or NXDN Type-D integrator
	System  uint32 `json:"system,omitzero"`
	RFSS    uint32 `json:"rfss,omitzero"`
	Site    uint32 `json:"site,omitzero"`
}

// Site is what is known of the site being received.
type Site struct {
	Protocol string `json:"protocol"` // as in Call; empty before the first good event

	// Variant is "standard" or "extended" for EDACS; "800" or "obt" for Motorola;
	// "tier_iii", "capacity_max", "capacity_plus", "connect_plus" or "xpt" for DMR;
	// and "conventional", "type_c" or "type_d" for NXDN.
	Variant string `json:"variant,omitzero"`
	Identity
	Code int `json:"code"` // the P25 NAC, DMR colour code or NXDN RAN

	Control    []ControlChannel `json:"control"` // the current one first
	Neighbours []Neighbour      `json:"neighbours"`

	// The band plan is Bands for P25, Plan for Motorola (the one in use here, as
	// text), and for DMR the Channels whose frequencies the site has announced.
	Bands    []Band    `json:"bands,omitzero"`
	Plan     string    `json:"plan,omitzero"`
	Channels []Channel `json:"channels,omitzero"`

	// AnnouncedPlan is the plan that a Motorola site announces, if that is not Plan.
	AnnouncedPlan string `json:"announced_plan,omitzero"`
}

// ControlChannel is a control channel of the site, or a Capacity Plus rest channel.
type ControlChannel struct {
	Channel
	Current bool `json:"current"` // and not an alternative
}

// Neighbour is a nearby site, with its control channel if that is announced.
type Neighbour struct {
	Identity
	Channel
}

// Band is a run of evenly spaced channels. Frequencies are in Hz.
type Band struct {
	Identifier uint8 `json:"identifier"`
	Base       int64 `json:"base"` // the downlink of channel 0
	Spacing    int64 `json:"spacing"`
	Offset     int64 `json:"offset"` // from downlink to uplink
	Bandwidth  int64 `json:"bandwidth"`
	Slots      int   `json:"slots"` // on each carrier
}
