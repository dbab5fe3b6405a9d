package track

import "slices"

// The names of the protocols.
const (
	protocolEDACS    = "edacs"
	protocolMotorola = "motorola"
	protocolP25      = "p25"
	protocolDMR      = "dmr"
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
}

// adapters has a row for each protocol. It is filled by init because the rows'
// functions refer back to it.
var adapters []adapter

func init() {
	adapters = []adapter{
		{protocol: protocolEDACS, add: only((*Tracker).addEDACS), analog: true},
		{protocol: protocolMotorola, add: only((*Tracker).addMotorola), tune: (*Tracker).tuneMotorola, analog: true},
		{protocol: protocolP25, add: only((*Tracker).addP25), tune: (*Tracker).tuneP25},
		{protocol: protocolDMR, add: only((*Tracker).addDMR), tune: (*Tracker).tuneDMR},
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

// adapter returns the row of the site's protocol, or a zero one before any is heard.
func (s *siteState) adapter() adapter {
	i := slices.IndexFunc(adapters, func(a adapter) bool { return a.protocol == s.protocol })
	if i < 0 {
		return adapter{}
	}
	return adapters[i]
}
