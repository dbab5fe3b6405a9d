package activitylog

import (
	"fmt"
	"time"
)

// Record is an event that was read back from a log.
type Record struct {
	At    time.Duration // since the Decoder's Start
	Event Event
}

// Decoder turns the data fields of entries back into events, and is the inverse
// of a [Logger]: given the same Start, that makes the same entries of them. The
// zero value is ready to use.
//
// An EDACS entry may show what only a message without a kind could have told:
// the control channel of an extended site, or the end of a patch. That comes
// back as a SystemInfo or PatchCancel event with no blocks and no check.
type Decoder struct {
	// Start is the time from which records count. If it is zero, the first entry sets it.
	Start time.Time

	started  bool
	edacs    edacsReplay
	motorola motorolaReplay
}

// Decode appends the records that e completes to dst. An error says why e's data
// field cannot be decoded; it costs only that entry.
func (d *Decoder) Decode(dst []Record, e Entry) ([]Record, error) {
	if !d.started && d.Start.IsZero() {
		d.Start = e.Time
	}
	d.started = true
	if e.Protocol != EDACS {
		dst = d.edacs.flush(dst)
	}
	if e.Protocol != Motorola {
		dst = d.motorola.flush(dst)
	}

	if e.Protocol == 0 || int(e.Protocol) >= len(sections) {
		return dst, fmt.Errorf("activitylog: there is no protocol %d", e.Protocol)
	}
	dst, err := sections[e.Protocol].replay(d, dst, e.Time.Sub(d.Start), e)
	if err != nil {
		return dst, fmt.Errorf("activitylog: %w", err)
	}
	return dst, nil
}

// Flush ends the log, and appends the message that might have had another entry.
func (d *Decoder) Flush(dst []Record) []Record { return d.motorola.flush(d.edacs.flush(dst)) }

// pointerTo is a pointer to the event type E of a codec.
type pointerTo[E any] interface {
	*E
	Event
}

func appendRecords[E any, P pointerTo[E]](dst []Record, at time.Duration, events ...E) []Record {
	for i := range events {
		dst = append(dst, Record{at, P(&events[i])})
	}
	return dst
}
