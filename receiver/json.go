package receiver

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"reflect"
	"strconv"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/internal/jsonline"
)

// MarshalJSON returns the event as one line of JSON, with the keys time (in
// seconds), protocol, type, check, corrected, slot (where known), offset
// (from a Scanner), raw, fields (the Message) and link (the codec's Link).
// Characters that a terminal would act on are escaped.
func (e Event) MarshalJSON() ([]byte, error) { return e.AppendJSON(nil) }

// AppendJSON appends what MarshalJSON returns to dst.
func (e Event) AppendJSON(dst []byte) ([]byte, error) {
	p, air := open(e.Detail)
	if e.Message == nil || air == nil {
		return dst, errors.New("receiver: the event has no message or no detail")
	}
	b := jsonline.AppendSeconds(append(dst, `{"time":`...), e.Time)
	b = append(append(b, `,"protocol":"`...), e.Protocol.String()...)
	b = append(append(b, `","type":"`...), e.Message.Type()...)
	b = append(append(b, `","check":"`...), e.Check.String()...)
	b = strconv.AppendInt(append(b, `","corrected":`...), int64(e.Corrected), 10)
	if p.slot != 0 {
		b = strconv.AppendInt(append(b, `,"slot":`...), int64(p.slot), 10)
	}
	if e.Scanned() {
		b = strconv.AppendInt(append(b, `,"offset":`...), int64(math.Round(e.Offset)), 10)
	}
	b = append(b, `,"raw":[`...)
	for i, block := range e.Raw() {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(append(append(b, '"'), block...), '"')
	}
	b, err := jsonline.AppendValue(append(b, `],"fields":`...), e.Message)
	if err == nil {
		b, err = jsonline.AppendValue(append(b, `,"link":`...), p.link)
	}
	if err != nil {
		return dst, fmt.Errorf("receiver: %w", err)
	}
	return append(b, '}'), nil
}

// line is an Event as JSON holds it.
type line struct {
	Time      float64         `json:"time"`
	Protocol  Protocol        `json:"protocol"`
	Type      string          `json:"type"`
	Check     bitbuf.Check    `json:"check"`
	Corrected int             `json:"corrected"`
	Slot      dmr.Slot        `json:"slot"`
	Offset    *float64        `json:"offset"`
	Raw       []string        `json:"raw"`
	Fields    json.RawMessage `json:"fields"`
	Link      json.RawMessage `json:"link"`
}

// UnmarshalJSON is the inverse of MarshalJSON. Only type is required, and
// protocol unless e has one already. A field that the message lacks is an error,
// as is one that is null or fractional.
func (e *Event) UnmarshalJSON(data []byte) error {
	l := line{Protocol: e.Protocol, Check: bitbuf.CheckOK}
	if err := json.Unmarshal(data, &l); err != nil {
		return err
	}
	if err := l.check(); err != nil {
		return err
	}
	message := reflect.New(l.Protocol.row().typeNamed()[l.Type])
	if err := jsonline.UnmarshalStrictly(l.Fields, message.Interface()); err != nil {
		return fmt.Errorf("fields of %s: %w", l.Type, err)
	}
	detail := l.Protocol.row().build(message.Elem().Interface().(Message), l.Check, l.Corrected, l.Slot)
	p, _ := open(detail)
	if err := jsonline.UnmarshalStrictly(l.Link, p.link); err != nil {
		return fmt.Errorf("link: %w", err)
	}
	// A line that was edited for encoding may have blocks that no longer suit it.
	_ = detail.SetRaw(l.Raw)
	*e = NewEvent(time.Duration(math.Round(l.Time*1e6))*time.Microsecond, detail)
	e.raw, e.scanned = l.Raw, l.Offset != nil
	if e.scanned {
		e.Offset = *l.Offset
	}
	return nil
}

func (l *line) check() error {
	const maxSeconds, maxOffset = 9e9, 1e12 // what a Duration holds, and beyond any radio
	switch {
	case l.Protocol.row() == table[Auto]:
		return errors.New(`"protocol" is missing`)
	case l.Protocol.row().typeNamed()[l.Type] == nil:
		return fmt.Errorf("%v has no message of type %.40q", l.Protocol, l.Type)
	case l.Time < 0 || l.Time > maxSeconds:
		return fmt.Errorf("time %g is out of range", l.Time)
	case l.Offset != nil && math.Abs(*l.Offset) > maxOffset:
		return fmt.Errorf("offset %g is out of range", *l.Offset)
	case l.Slot > 2:
		return fmt.Errorf("slot %d is not 1 or 2", l.Slot)
	}
	for _, block := range l.Raw {
		if bytes.ContainsFunc([]byte(block), func(r rune) bool { return r != ' ' && (r < '0' || r > '9') && (r < 'A' || r > 'I') }) {
			return fmt.Errorf("raw block %.40q is not upper-case hex", block)
		}
	}
	return nil
}

// ReadJSON returns the events of JSON objects such as [Event.MarshalJSON] makes: one
// a line, or laid out as jq prints them. Those that name no protocol are taken to be
// of p. The events end at the first error, which names its line. An object may have
// 64 KiB at most. A loop over the result that is left can be resumed.
func ReadJSON(r io.Reader, p Protocol) iter.Seq2[Event, error] {
	objects := jsonline.NewScanner(r)
	return func(yield func(Event, error) bool) {
		for objects.Scan() {
			e := Event{Protocol: p}
			if err := e.UnmarshalJSON(objects.Bytes()); err != nil {
				yield(Event{}, fmt.Errorf("line %d: %w", objects.Line(), err))
				return
			}
			if !yield(e, nil) {
				return
			}
		}
		if err := objects.Err(); err != nil {
			yield(Event{}, err)
		}
	}
}
