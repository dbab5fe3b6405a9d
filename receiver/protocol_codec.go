package receiver

import (
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// streamDecoder is the shape that all codecs' decoders share.
type streamDecoder[E any] interface {
	Decode(dst []E, soft []bitbuf.Soft) []E
	DecodeHex(dst []E, line string) ([]E, error)
	Flush(dst []E) []E
	Reset()
	Settled() int64
}

// streamEncoder is the shape that all codecs' encoders share.
type streamEncoder[E any] interface {
	Encode(dst []bitbuf.Buffer, e E) ([]bitbuf.Buffer, error)
	Flush(dst []bitbuf.Buffer) []bitbuf.Buffer
}

// codec is the decoder of any air interface, giving Events.
type codec interface {
	decode(dst []Event, soft []bitbuf.Soft) []Event
	decodeHex(dst []Event, line string) ([]Event, error)
	flush(dst []Event) []Event

	// reset starts a new stream, whose first bit has a given position.
	reset(first int64)

	// settled returns the time before which every event has been given.
	settled() time.Duration
}

// encoder is the encoder of any air interface.
type encoder interface {
	encode(dst []bitbuf.Buffer, d Detail) ([]bitbuf.Buffer, error)
	Flush(dst []bitbuf.Buffer) []bitbuf.Buffer
}

// clock returns the time of a position in a stream of bits.
type clock func(pos int64) time.Duration

// slabEvents is how many Details share one allocation.
const slabEvents = 32

// adapter makes a codec of a streamDecoder.
type adapter[E any, P codecEvent[E]] struct {
	decoder streamDecoder[E]
	air     *airInterface
	open    func(*E) parts
	timeOf  clock
	first   int64 // the position of the decoder's first bit
	fresh   []E
	slab    []E // the room that is left for Details
}

func (a *adapter[E, P]) decode(dst []Event, soft []bitbuf.Soft) []Event {
	return a.wrap(dst, a.decoder.Decode(a.fresh, soft))
}

func (a *adapter[E, P]) decodeHex(dst []Event, line string) ([]Event, error) {
	fresh, err := a.decoder.DecodeHex(a.fresh, line)
	return a.wrap(dst, fresh), err
}

func (a *adapter[E, P]) flush(dst []Event) []Event { return a.wrap(dst, a.decoder.Flush(a.fresh)) }

func (a *adapter[E, P]) reset(first int64) {
	a.decoder.Reset()
	a.first = first
}

func (a *adapter[E, P]) settled() time.Duration { return a.timeOf(a.first + a.decoder.Settled()) }

func (a *adapter[E, P]) wrap(dst []Event, fresh []E) []Event {
	for i := range fresh {
		if len(a.slab) == 0 {
			a.slab = make([]E, slabEvents)
		}
		detail := &a.slab[0]
		*detail, a.slab = fresh[i], a.slab[1:]
		p := a.open(detail)
		*p.pos += a.first
		dst = append(dst, p.event(a.timeOf(*p.pos), P(detail), a.air))
	}
	a.fresh = fresh[:0]
	return dst
}

// encoderAdapter makes an encoder of a streamEncoder.
type encoderAdapter[E any, P codecEvent[E]] struct{ streamEncoder[E] }

func (a encoderAdapter[E, P]) encode(dst []bitbuf.Buffer, d Detail) ([]bitbuf.Buffer, error) {
	return a.Encode(dst, *d.(P))
}
