package track

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// The names of the protocols.
const (
	protocolEDACS    = "edacs"
	protocolMotorola = "motorola"
	protocolP25      = "p25"
	protocolDMR      = "dmr"
	protocolNXDN     = "nxdn"
)

// An adapter puts the messages of one protocol into common terms.
type adapter struct {
	protocol string

	// add takes an event, and does nothing with one of another protocol.
	add func(*Tracker, Event)

	// tune, unless it is nil, fills in what the site's plan says of a channel.
	tune func(*Tracker, Channel) Channel

	// analog says that the protocol has no voice channel that can be decoded, so
	// that only a carrier shows a call on the air.
	analog bool

	// These are how listeners write a site's code and the parts of its identity.
	// Where one is empty, the protocol has no code, or the part is in decimal.
	codeName, codeFormat        string
	networkFormat, systemFormat string
}

// adapters has a row for each protocol. It is filled by init because the rows'
// functions refer back to it.
var adapters []adapter

func init() {
	adapters = []adapter{
		{protocol: protocolEDACS, add: only((*Tracker).addEDACS), analog: true, systemFormat: "system %04X"},
		{protocol: protocolMotorola, add: only((*Tracker).addMotorola), tune: (*Tracker).tuneMotorola, analog: true, systemFormat: "system %04X"},
		{
			protocol: protocolP25, add: only((*Tracker).addP25), tune: (*Tracker).tuneP25,
			codeName: "NAC", codeFormat: "%03X", networkFormat: "WACN %05X", systemFormat: "system %03X",
		},
		{protocol: protocolDMR, add: only((*Tracker).addDMR), tune: (*Tracker).tuneDMR, codeName: "colour code"},
		{protocol: protocolNXDN, add: only((*Tracker).addNXDN), tune: (*Tracker).tuneNXDN, codeName: "RAN"},
	}
}

// only makes an adapter's add from a method that takes one codec's events.
func only[E Event](add func(*Tracker, E)) func(*Tracker, Event) {
	return func(t *Tracker, e Event) {
		if e, ok := e.(E); ok {
			add(t, e)
		}
	}
}

// adapterOf returns the row of a protocol, or a zero one if there is none.
func adapterOf(protocol string) adapter {
	i := slices.IndexFunc(adapters, func(a adapter) bool { return a.protocol == protocol })
	if i < 0 {
		return adapter{}
	}
	return adapters[i]
}

// CodeText returns what the site's protocol calls its Code, and the code as listeners
// write it, such as "NAC" and "2A7". Both are empty if the protocol has none.
func (s Site) CodeText() (name, code string) {
	a := adapterOf(s.Protocol)
	if a.codeName == "" {
		return "", ""
	}
	return a.codeName, fmt.Sprintf(cmp.Or(a.codeFormat, "%d"), s.Code)
}

// variantTitles are the variants as listeners write them.
var variantTitles = map[string]string{
	"standard": "standard addressing", "extended": "extended addressing", "800": "800 MHz", "obt": "OBT",
	tierIII: "Tier III", capacityMax: "Capacity Max", capacityPlus: "Capacity Plus", connectPlus: "Connect Plus", xpt: "XPT",
	"type_c": "Type-C", "type_d": "Type-D",
}

// VariantText returns Variant as listeners write it, such as "Tier III" or "800 MHz".
func (s Site) VariantText() string { return cmp.Or(variantTitles[s.Variant], s.Variant) }

// Text returns the known parts of id as listeners to a protocol write them, such as
// "WACN BEE00, system 14C, RFSS 5, site 9".
func (id Identity) Text(protocol string) string {
	var parts []string
	add := func(format string, value uint32) {
		if value != 0 {
			parts = append(parts, fmt.Sprintf(format, value))
		}
	}
	a := adapterOf(protocol)
	add(cmp.Or(a.networkFormat, "network %d"), id.Network)
	add(cmp.Or(a.systemFormat, "system %d"), id.System)
	add("RFSS %d", id.RFSS)
	add("site %d", id.Site)
	return strings.Join(parts, ", ")
}
