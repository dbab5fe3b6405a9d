package nxdn

import (
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Channel is a Type-C channel, in the site's [Numbering]. 0 is none.
type Channel uint16

// Width is the bandwidth of a direct channel.
type Width uint8

// The widths.
const (
	Narrow Width = iota // 6.25 kHz, at 4800 bit/s
	Wide                // 12.5 kHz, at 9600 bit/s
)

// String returns "narrow" or "wide", or else the number.
func (w Width) String() string { return layout.Name([]string{"narrow", "wide"}, w) }

// Access says how a site names its channels.
type Access struct {
	Direct bool  `json:"direct,omitzero" bits:"88:1"`
	Step   uint8 `json:"step,omitzero" bits:"89:2"` // 2 is 1250 Hz, 3 is 3125 Hz, and others the system's own
	Base   uint8 `json:"base,omitzero" bits:"91:3"` // 1 to 4 are 100, 330, 400 and 750 MHz, and others the system's own
}

// Numbering returns ChannelNumbers or DirectFrequency.
func (a Access) Numbering() Numbering { return numbering(a.Direct) }

func numbering(direct bool) Numbering {
	if direct {
		return DirectFrequency
	}
	return ChannelNumbers
}

// Frequency returns a direct channel in Hz, or 0 if a does not tell.
func (a Access) Frequency(c Channel) int64 {
	step := [4]int64{2: 1250, 3: 3125}[a.Step&3]
	base := [8]int64{1: 100e6, 330e6, 400e6, 750e6}[a.Base&7]
	if !a.Direct || c == 0 || step == 0 || base == 0 {
		return 0
	}
	return base + int64(c)*step
}

// Services is the set of things that a site offers.
type Services uint16

// The services.
const (
	MultiSite Services = 0x8000 >> iota
	MultiSystem
	RegistrationService
	AffiliationService
	AuthenticationService
	CompositeControl // the control channel may carry a call
	VoiceService
	DataService
	ShortDataService
	StatusService // and remote control
	TelephoneService
	IPService
)

var serviceNames = []string{
	"multi_site", "multi_system", "registration", "affiliation", "authentication", "composite_control",
	"voice", "data", "short_data", "status", "telephone", "ip", "spare8", "spare4", "spare2", "spare1",
}

// String returns the names joined by commas, or "none".
func (s Services) String() string {
	var names []string
	for i, name := range serviceNames {
		if s&(MultiSite>>i) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, ",")
}

// Restrictions is the 24 bits by which a site limits its use. From the highest: access
// control, maintenance, 2 spare, 4 for the wait between requests in units of 20 frames,
// 4 for the groups of radios that are barred, and then the flags below.
type Restrictions uint32

// The flags among the restrictions.
const (
	AccessRestricted Restrictions = 1 << 23
	Maintenance      Restrictions = 1 << 22
	NoRegistration   Restrictions = 1 << 11
	NoCalls          Restrictions = 1 << 10
	Isolated         Restrictions = 1 // the site has lost its network
)

// Schedule is the make-up of a control channel's superframe, which is
// Broadcast + Repeats × PagingGroups × (Paging + MultiPurpose) frames long.
type Schedule struct {
	Broadcast    uint8 `json:"broadcast_frames" bits:"32:2"`
	PagingGroups uint8 `json:"paging_groups" bits:"34:3"`
	Paging       uint8 `json:"paging_frames" bits:"37:4"`
	MultiPurpose uint8 `json:"multi_purpose_frames" bits:"41:3"`
	Repeats      uint8 `json:"repeats" bits:"44:4"`
}

// SiteInfo describes a site, at the head of each superframe (SITE_INFO).
//
//trunkcodec:message site_info
type SiteInfo struct {
	Location Location `json:"location" bits:"8:24"`
	Control  Channel  `json:"control" bits:"124:10"` // this and the next mean nothing if Direct is set
	Control2 Channel  `json:"control2,omitzero" bits:"134:10"`
	Access
	Services     Services     `json:"services" bits:"48:16"`
	Restrictions Restrictions `json:"restrictions,omitzero" bits:"64:24"`
	Neighbours   uint8        `json:"neighbours" bits:"120:4"` // how many there are
	Version      uint8        `json:"version" bits:"112:8"`
	Schedule
	Spare Spare `json:"spare,omitzero"`
}

// ServiceInfo is a short SiteInfo, which an idle site sends in every other frame (SRV_INFO).
//
//trunkcodec:message service_info
type ServiceInfo struct {
	Location     Location     `json:"location" bits:"8:24"`
	Services     Services     `json:"services" bits:"32:16"`
	Restrictions Restrictions `json:"restrictions,omitzero" bits:"48:24"`
	Spare        Spare        `json:"spare,omitzero"`
}

// ControlChannels announces a site's control channels, or a change to them (CCH_INFO).
// In the numbered form one of four flags is set, and Channel2 counts only with Current.
// The direct form has New, and says which of its channels are in use.
//
//trunkcodec:message control_channels
type ControlChannels struct {
	Location Location `json:"location" bits:"8:24"`
	Channel  Channel  `json:"channel" bits:"38:10" direct:"40:16" cut:"40:16"`
	Channel2 Channel  `json:"channel2,omitzero" bits:"54:10" direct:"80:16" cut:""`
	Current  bool     `json:"current,omitzero" bits:"32:1" direct:"" cut:""`
	New      bool     `json:"new,omitzero" bits:"33:1"`
	Added    bool     `json:"added,omitzero" bits:"34:1" direct:"" cut:""`
	Deleted  bool     `json:"deleted,omitzero" bits:"35:1" direct:"" cut:""`

	Direct  bool    `json:"direct,omitzero"` // the layout of DirectFrequency, which alone has the rest
	InUse   bool    `json:"in_use,omitzero" direct:"36:1" cut:"36:1"`
	InUse2  bool    `json:"in_use2,omitzero" direct:"37:1" cut:"37:1"`
	Width   Width   `json:"width,omitzero" direct:"38:2" cut:"38:2"`
	Width2  Width   `json:"width2,omitzero" direct:"78:2"`
	Uplink  Channel `json:"uplink,omitzero" direct:"56:16" cut:"56:16"`
	Uplink2 Channel `json:"uplink2,omitzero" direct:"96:16"`
	Spare   Spare   `json:"spare,omitzero"`
}

// Numbering returns the layout that the message has.
func (m ControlChannels) Numbering() Numbering { return numbering(m.Direct) }

// InForce returns the channels that m says are in use now, and 0 for any other.
func (m ControlChannels) InForce() (first, second Channel) {
	if m.Current || m.InUse && !m.New {
		first = m.Channel
	}
	if m.Current || m.InUse2 && !m.New {
		second = m.Channel2
	}
	return first, second
}

// Failure says that a site has stopped trunking (FAIL_STAT_INFO).
//
//trunkcodec:message failure
type Failure struct {
	Location Location `json:"location" bits:"8:24"`
	FailSoft bool     `json:"fail_soft" bits:"32:1"`
	Timer    Timer    `json:"timer" bits:"40:6"`
	Spare    Spare    `json:"spare,omitzero"`
}
