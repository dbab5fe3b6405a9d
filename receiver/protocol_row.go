package receiver

import (
	"cmp"
	"reflect"
	"slices"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
)

// codecEvent is a pointer to a codec's event type E.
type codecEvent[E any] interface {
	*E
	Detail
	SetRaw(raw []string) error
}

// row describes a protocol in its codec's own types: the event E and the message M.
type row[E any, P codecEvent[E], M Message] struct {
	name, title string
	airs        []air[E]
	messages    func() []M

	// open returns the parts of an event.
	open func(e *E) parts

	// build returns an event with a zero Link, but for the slot if it has one.
	build func(m M, check bitbuf.Check, corrected int, slot dmr.Slot) E

	// blocks returns the number of blocks in an event.
	blocks func(e *E) int

	// signal says in words what an event shows of the settings of its signal, such
	// as "NAC 293", or is empty. Pasted blocks have zero for what only frames hold,
	// so a zero is news only when onAir is set.
	signal func(e *E, onAir bool) string

	// label, unless it is nil, returns what a line of text shows of the link, such as "nac=293".
	label func(e *E) string

	// groups and channels are the types of the fields that hold talkgroups and
	// channel numbers. The channels of the messages in foreign are another site's.
	groups, channels, foreign []reflect.Type
}

// air describes an air interface: one kind of frame, with its decoder and encoder.
type air[E any] struct {
	title string // if the protocol has more than one
	modes []mode

	// carries reports whether an event belongs here. The first air interface leaves
	// it nil, and takes all that no other does.
	carries func(e *E) bool

	decoder func(Config) streamDecoder[E]
	encoder func() streamEncoder[E]
	sample  func() []E // for Mode.Sample
}

// mode is a waveform of an air interface.
type mode struct {
	name     string
	waveform demod.Waveform

	// alike says that the demodulator of the mode before reads this one too.
	alike bool
}

// parts is what all codecs' events have.
type parts struct {
	pos       *int64
	check     bitbuf.Check
	corrected int
	inverted  bool
	message   Message
	slot      dmr.Slot // 1 or 2; 0 if there is none, or it is not known
	link      any      // a pointer to the Link, for JSON

	// settings is a number that differs whenever the row's signal does.
	settings uint64

	// unread marks blocks that passed their check, but cannot be read without
	// settings that are not yet known.
	unread bool
}

// protocolRow is a row that takes any Detail of its protocol.
type protocolRow struct {
	name, title string
	airs        []*airInterface
	messages    func() []Message
	typeNamed   func() map[string]reflect.Type // of each message

	// open returns a nil air interface for an event of another protocol.
	open   func(Detail) (parts, *airInterface)
	build  func(m Message, check bitbuf.Check, corrected int, slot dmr.Slot) storedDetail
	blocks func(Detail) int
	signal func(d Detail, onAir bool) string
	label  func(Detail) string

	groups, channels, foreign []reflect.Type
}

// storedDetail is a Detail that is being read back from JSON.
type storedDetail interface {
	Detail
	SetRaw(raw []string) error
}

// airInterface is an air that takes any Detail of its protocol.
type airInterface struct {
	protocol   Protocol
	title      string
	waveforms  []mode
	newCodec   func(Config, clock) codec
	newEncoder func() encoder
	sample     func() []Detail
}

func (a *airInterface) modes() []Mode {
	modes := make([]Mode, len(a.waveforms))
	for i, m := range a.waveforms {
		m.waveform.Sync = slices.Clone(m.waveform.Sync)
		modes[i] = Mode{Protocol: a.protocol, Interface: a.title, Name: m.name, Waveform: m.waveform, air: a}
	}
	return modes
}

func (r row[E, P, M]) compile(p Protocol) *protocolRow {
	c := &protocolRow{name: r.name, title: r.title, groups: r.groups, channels: r.channels, foreign: r.foreign}
	for _, a := range r.airs {
		c.airs = append(c.airs, r.compileAir(p, a))
	}
	c.messages = func() (all []Message) {
		for _, m := range r.messages() {
			all = append(all, m)
		}
		return all
	}
	c.typeNamed = sync.OnceValue(func() map[string]reflect.Type {
		types := map[string]reflect.Type{}
		for _, m := range r.messages() {
			types[m.Type()] = reflect.TypeOf(m)
		}
		return types
	})
	c.open = func(d Detail) (parts, *airInterface) {
		e, ok := d.(P)
		if !ok || e == nil {
			return parts{}, nil
		}
		i := slices.IndexFunc(r.airs, func(a air[E]) bool { return a.carries != nil && a.carries(e) })
		return r.open(e), c.airs[max(i, 0)]
	}
	c.build = func(m Message, check bitbuf.Check, corrected int, slot dmr.Slot) storedDetail {
		return P(new(r.build(m.(M), check, corrected, slot)))
	}
	c.blocks = func(d Detail) int { return r.blocks(d.(P)) }
	c.signal = func(d Detail, onAir bool) string { return r.signal(d.(P), onAir) }
	c.label = func(d Detail) string {
		if r.label == nil {
			return ""
		}
		return r.label(d.(P))
	}
	return c
}

func (r row[E, P, M]) compileAir(p Protocol, a air[E]) *airInterface {
	c := &airInterface{protocol: p, title: cmp.Or(a.title, r.title), waveforms: a.modes}
	c.newCodec = func(config Config, timeOf clock) codec {
		return &adapter[E, P]{decoder: a.decoder(config), air: c, open: r.open, timeOf: timeOf}
	}
	c.newEncoder = func() encoder { return encoderAdapter[E, P]{a.encoder()} }
	c.sample = func() (all []Detail) {
		for _, e := range a.sample() {
			all = append(all, P(&e))
		}
		return all
	}
	return c
}

// typesOf returns the types of some values, for a row.
func typesOf(values ...any) []reflect.Type {
	types := make([]reflect.Type, len(values))
	for i, v := range values {
		types[i] = reflect.TypeOf(v)
	}
	return types
}
