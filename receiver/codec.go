package receiver

import (
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
)

// codec is the Decoder of any protocol, giving Events.
type codec interface {
	decode(dst []Event, soft []bitbuf.Soft) []Event
	decodeHex(dst []Event, line string) ([]Event, error)
	flush(dst []Event) []Event
	reset()
}

// clock returns the time of a position in a stream of bits.
type clock func(pos int64) time.Duration

func newCodec(p Protocol, c Config, timeOf clock) codec {
	switch p {
	case EDACS:
		return adapt(&edacs.Decoder{Addressing: c.Addressing, ESK: c.ESK, FixESK: c.FixESK}, timeOf)
	case Motorola:
		return adapt(&motorola.Decoder{Band: c.Band}, timeOf)
	case P25:
		return adapt(new(p25.Decoder), timeOf)
	default:
		return adapt(new(dmr.Decoder), timeOf)
	}
}

// streamDecoder is the shape that the four Decoders share.
type streamDecoder[E any] interface {
	Decode(dst []E, soft []bitbuf.Soft) []E
	DecodeHex(dst []E, line string) ([]E, error)
	Flush(dst []E) []E
	Reset()
}

type detailOf[E any] interface {
	*E
	Detail
}

// slabEvents is how many Details share one allocation.
const slabEvents = 32

type adapter[E any, P detailOf[E]] struct {
	decoder streamDecoder[E]
	timeOf  clock
	fresh   []E
	slab    []E // the room that is left for Details
}

func adapt[E any, P detailOf[E]](d streamDecoder[E], timeOf clock) *adapter[E, P] {
	return &adapter[E, P]{decoder: d, timeOf: timeOf}
}

func (a *adapter[E, P]) decode(dst []Event, soft []bitbuf.Soft) []Event {
	return a.wrap(dst, a.decoder.Decode(a.fresh, soft))
}

func (a *adapter[E, P]) decodeHex(dst []Event, line string) ([]Event, error) {
	fresh, err := a.decoder.DecodeHex(a.fresh, line)
	return a.wrap(dst, fresh), err
}

func (a *adapter[E, P]) flush(dst []Event) []Event { return a.wrap(dst, a.decoder.Flush(a.fresh)) }

func (a *adapter[E, P]) reset() { a.decoder.Reset() }

func (a *adapter[E, P]) wrap(dst []Event, fresh []E) []Event {
	for i := range fresh {
		if len(a.slab) == 0 {
			a.slab = make([]E, slabEvents)
		}
		a.slab[0] = fresh[i]
		e, pos := describe(P(&a.slab[0]))
		e.Time = a.timeOf(pos)
		dst, a.slab = append(dst, e), a.slab[1:]
	}
	a.fresh = fresh[:0]
	return dst
}
