package receiver

import (
	"fmt"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// Message is a message of any codec. Use a type switch, with cases such as
// edacs.GroupGrant and p25.GroupGrant.
type Message interface {
	Type() string
	String() string
}

// Detail is a pointer to a codec's own event, such as *p25.Event.
type Detail interface {
	Raw() []string
}

// Event is one message of any protocol. It stays valid for as long as it is kept.
// Packages activitylog and track take it as it is.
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
	raw     []string // as read from JSON
	air     *airInterface
}

// NewEvent returns the Event for a codec's event. Its Protocol is Auto if d is
// not from one of the codecs.
func NewEvent(at time.Duration, d Detail) Event {
	if e, ok := d.(Event); ok {
		e.Time = at
		return e
	}
	p, air := open(d)
	if air == nil {
		return Event{Time: at, Detail: d}
	}
	return p.event(at, d, air)
}

// open returns the parts of a codec's event, and the air interface that carries
// it. That is nil if d is no such event.
func open(d Detail) (parts, *airInterface) {
	for _, row := range table[Auto+1:] {
		if p, air := row.open(d); air != nil {
			return p, air
		}
	}
	return parts{}, nil
}

func (p *parts) event(at time.Duration, d Detail, air *airInterface) Event {
	return Event{Time: at, Protocol: air.protocol, Check: p.check, Corrected: p.corrected, Message: p.message, Detail: d, air: air}
}

// String returns the event on one line: the time in seconds, the protocol, the
// check, what matters of the link, and the message.
func (e Event) String() string {
	var line strings.Builder
	fmt.Fprintf(&line, "%.4f  %v %v", e.Time.Seconds(), e.Protocol, e.Check)
	if e.Corrected != 0 {
		fmt.Fprintf(&line, " corrected=%d", e.Corrected)
	}
	if p, air := open(e.Detail); air != nil {
		if label := air.protocol.row().label(e.Detail); label != "" {
			line.WriteString(" " + label)
		}
		if p.slot != 0 {
			fmt.Fprintf(&line, " slot=%d", p.slot)
		}
	}
	return line.String() + "  " + textfile.Printable(fmt.Sprint(e.Message))
}

// Modes returns the ways in which the event can go on the air, the usual one first.
func (e Event) Modes() []Mode {
	if _, air := open(e.Detail); air != nil {
		return air.modes()
	}
	return nil
}

// Scanned reports whether the event came from a Scanner, so that its Offset names
// a channel even if it is 0.
func (e Event) Scanned() bool { return e.scanned || e.Offset != 0 }

// Raw returns the corrected blocks that the message came from, as text.
func (e Event) Raw() []string {
	if e.raw != nil || e.Detail == nil {
		return e.raw
	}
	return e.Detail.Raw()
}

// Unwrap returns Detail. It is how packages track and activitylog take an Event.
func (e Event) Unwrap() interface{ Raw() []string } { return e.Detail }

// Slot returns the timeslot of DMR or P25 Phase 2, 1 or 2, or 0 if there is none or
// it is not known.
func (e Event) Slot() dmr.Slot {
	p, _ := open(e.Detail)
	return p.slot
}
