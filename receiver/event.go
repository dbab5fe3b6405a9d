package receiver

import (
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
)

// Message is a message of any codec. Use a type switch, with cases such as
// edacs.GroupGrant and p25.GroupGrant.
type Message interface {
	Type() string
	String() string
}

// Detail is a codec's own event: an *edacs.Event, *motorola.Event, *p25.Event or
// *dmr.Event. Packages activitylog and track take it as it is.
type Detail interface {
	Raw() []string
}

// Event is one message of any protocol. It stays valid for as long as it is kept.
type Event struct {
	Time   time.Duration // from the start of the input to the frame in which the message starts
	Offset float64       // from a Scanner: the channel's distance in Hz from the centre

	// These are copied from Detail.
	Protocol  Protocol
	Check     bitbuf.Check
	Corrected int
	Message   Message

	Detail Detail

	scanned bool     // Offset applies, even if it is 0
	raw     []string // as read from JSON, which Detail cannot hold
}

// NewEvent returns the Event for a codec's event. Its Protocol is Auto if d is
// not from one of the four codecs.
func NewEvent(at time.Duration, d Detail) Event {
	e, _ := describe(d)
	e.Time = at
	return e
}

// describe returns the Event for d, and its position in the stream of bits.
func describe(d Detail) (e Event, pos int64) {
	switch d := d.(type) {
	case *edacs.Event:
		return Event{Protocol: EDACS, Check: d.Check, Corrected: d.Corrected, Message: d.Message, Detail: d}, d.Pos
	case *motorola.Event:
		return Event{Protocol: Motorola, Check: d.Check, Corrected: d.Corrected, Message: d.Message, Detail: d}, d.Pos
	case *p25.Event:
		return Event{Protocol: P25, Check: d.Check, Corrected: d.Corrected, Message: d.Message, Detail: d}, d.Pos
	case *dmr.Event:
		return Event{Protocol: DMR, Check: d.Check, Corrected: d.Corrected, Message: d.Message, Detail: d}, d.Pos
	}
	return Event{Detail: d}, 0
}

// Raw returns the corrected blocks that the message came from, as text.
func (e Event) Raw() []string {
	if e.raw != nil || e.Detail == nil {
		return e.raw
	}
	return e.Detail.Raw()
}

// Unwrap returns Detail. It is how packages track and activitylog take an Event.
func (e Event) Unwrap() interface{ Raw() []string } { return e.Detail }

// Slot returns the DMR timeslot, 1 or 2, or 0 if there is none or it is not known.
func (e Event) Slot() dmr.Slot {
	if d, ok := e.Detail.(*dmr.Event); ok {
		return d.Link.Slot
	}
	return 0
}
