package receiver

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"sync"
	"time"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
)

// MarshalJSON returns the event as one line of JSON, with the keys time (in
// seconds), protocol, type, check, corrected, slot (DMR, where known), offset
// (from a Scanner), raw, fields (the Message) and link (the codec's Link).
// Characters that a terminal would act on are escaped.
func (e Event) MarshalJSON() ([]byte, error) { return e.AppendJSON(nil) }

// AppendJSON appends what MarshalJSON returns to dst.
func (e Event) AppendJSON(dst []byte) ([]byte, error) {
	link := linkOf(e.Detail)
	if e.Message == nil || link == nil {
		return dst, errors.New("receiver: the event has no message or no detail")
	}
	b := appendSeconds(append(dst, `{"time":`...), e.Time)
	b = append(append(b, `,"protocol":"`...), e.Protocol.String()...)
	b = append(append(b, `","type":"`...), e.Message.Type()...)
	b = append(append(b, `","check":"`...), e.Check.String()...)
	b = strconv.AppendInt(append(b, `","corrected":`...), int64(e.Corrected), 10)
	if slot := e.Slot(); slot != 0 {
		b = strconv.AppendInt(append(b, `,"slot":`...), int64(slot), 10)
	}
	if e.scanned || e.Offset != 0 {
		b = strconv.AppendInt(append(b, `,"offset":`...), int64(math.Round(e.Offset)), 10)
	}
	b = append(b, `,"raw":[`...)
	for i, block := range e.Raw() {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(append(append(b, '"'), block...), '"')
	}
	fields, err := json.Marshal(e.Message)
	if err != nil {
		return dst, fmt.Errorf("receiver: %w", err)
	}
	carried, err := json.Marshal(link)
	if err != nil {
		return dst, fmt.Errorf("receiver: %w", err)
	}
	b = appendInert(append(b, `],"fields":`...), fields)
	return append(append(append(b, `,"link":`...), carried...), '}'), nil
}

// appendSeconds writes a time to a tenth of a millisecond, which is about a bit.
func appendSeconds(dst []byte, t time.Duration) []byte {
	const unit = 100 * time.Microsecond
	n := int64((max(t, 0) + unit/2) / unit)
	dst = strconv.AppendInt(dst, n/10000, 10)
	return append(dst, '.', byte('0'+n/1000%10), byte('0'+n/100%10), byte('0'+n/10%10), byte('0'+n%10))
}

// appendInert appends JSON with the control and format characters escaped that
// encoding/json lets through.
func appendInert(dst, text []byte) []byte {
	if !slices.ContainsFunc(text, func(c byte) bool { return c >= unicode.MaxASCII }) {
		return append(dst, text...)
	}
	for _, r := range string(text) {
		if unicode.IsGraphic(r) {
			dst = utf8.AppendRune(dst, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			dst = fmt.Appendf(dst, `\u%04x`, unit)
		}
	}
	return dst
}

// linkOf returns a pointer to the Link of d, or nil.
func linkOf(d Detail) any {
	switch d := d.(type) {
	case *edacs.Event:
		return &d.Link
	case *motorola.Event:
		return &d.Link
	case *p25.Event:
		return &d.Link
	case *dmr.Event:
		return &d.Link
	}
	return nil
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

// messageTypes holds the type of each protocol's messages by name.
var messageTypes = sync.OnceValue(func() (types [DMR + 1]map[string]reflect.Type) {
	for _, p := range Protocols() {
		types[p] = map[string]reflect.Type{}
		for _, m := range p.Messages() {
			types[p][m.Type()] = reflect.TypeOf(m)
		}
	}
	return types
})

// UnmarshalJSON is the inverse of MarshalJSON. Only type is required, and
// protocol unless e has one already. A field that the message lacks is an error.
func (e *Event) UnmarshalJSON(data []byte) error {
	l := line{Protocol: e.Protocol, Check: bitbuf.CheckOK}
	if err := json.Unmarshal(data, &l); err != nil {
		return err
	}
	if err := l.check(); err != nil {
		return err
	}
	message := reflect.New(messageTypes()[l.Protocol][l.Type])
	if err := unmarshalStrictly(l.Fields, message.Interface()); err != nil {
		return fmt.Errorf("fields of %s: %w", l.Type, err)
	}
	detail := l.detail(message.Elem().Interface().(Message))
	if err := unmarshalStrictly(l.Link, linkOf(detail)); err != nil {
		return fmt.Errorf("link: %w", err)
	}
	*e = NewEvent(time.Duration(math.Round(l.Time*1e6))*time.Microsecond, detail)
	if e.raw, e.scanned = l.Raw, l.Offset != nil; e.scanned {
		e.Offset = *l.Offset
	}
	return nil
}

func (l *line) check() error {
	const maxSeconds, maxOffset = 9e9, 1e12 // what a Duration holds, and beyond any radio
	switch {
	case l.Protocol == Auto || l.Protocol > DMR:
		return errors.New(`"protocol" is missing`)
	case messageTypes()[l.Protocol][l.Type] == nil:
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

func (l *line) detail(m Message) Detail {
	switch m := m.(type) {
	case edacs.Message:
		return &edacs.Event{Check: l.Check, Corrected: l.Corrected, Message: m}
	case motorola.Message:
		return &motorola.Event{Check: l.Check, Corrected: l.Corrected, Message: m}
	case p25.Message:
		return &p25.Event{Check: l.Check, Corrected: l.Corrected, Message: m}
	default:
		return &dmr.Event{Check: l.Check, Corrected: l.Corrected, Message: m.(dmr.Message), Link: dmr.Link{Slot: l.Slot}}
	}
}

func unmarshalStrictly(data json.RawMessage, into any) error {
	if len(data) == 0 {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(into)
}
