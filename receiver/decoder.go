package receiver

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
)

// Decoder is a Receiver for input that is already demodulated: soft bits, hex
// text, or DMR bursts. It has the shape of the codecs' own Decoders, and detects
// the protocol. Times count as if the bits came at the protocol's usual rate.
type Decoder struct {
	protocols []Protocol
	codecs    [DMR + 1]codec
	arbiter   arbiter
	fresh     []Event
}

// NewDecoder returns a Decoder, or an error for an unknown protocol.
func NewDecoder(c Config) (*Decoder, error) {
	protocols, err := c.protocols()
	if err != nil {
		return nil, err
	}
	d := &Decoder{protocols: protocols, arbiter: arbiter{current: c.Protocol}}
	for _, p := range protocols {
		w := p.Waveforms()[0]
		bitTime := float64(time.Second) / (w.Baud * float64(w.Levels/2))
		d.codecs[p] = newCodec(p, c, func(pos int64) time.Duration { return time.Duration(float64(pos) * bitTime) })
	}
	return d, nil
}

// Decode appends the events that soft completes to dst.
func (d *Decoder) Decode(dst []Event, soft []bitbuf.Soft) []Event {
	// Short turns keep the events in order where one protocol follows another.
	for piece := range slices.Chunk(soft, 1024) {
		for _, p := range d.protocols {
			dst = d.pass(dst, d.codecs[p].decode(d.fresh, piece))
		}
	}
	return dst
}

// DecodeHex appends the events that one line of text completes to dst. The line
// may have any form that the DecodeHex of a codec takes.
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	// Some lengths suit two protocols, so the one in use is asked first.
	order := d.protocols
	if i := slices.Index(order, d.arbiter.current); i > 0 {
		order = slices.Concat(order[i:], order[:i])
	}
	var errs []error
	var taker Protocol
	var taken []Event
	var readable bool
	for _, p := range order {
		fresh, err := d.codecs[p].decodeHex(nil, line)
		if err != nil {
			errs = append(errs, err)
			continue
		}
		// A line that the protocol in use can read, such as DMR voice, is not lost
		// to another because a part of it passes that one's check by chance.
		damaged := slices.ContainsFunc(fresh, func(e Event) bool { return e.Check == bitbuf.CheckFailed })
		if readable && damaged {
			continue
		}
		readable = readable || p == d.arbiter.current && len(fresh) > 0 && !damaged
		if taker, taken = p, append(taken, fresh...); slices.ContainsFunc(fresh, func(e Event) bool { return e.Check.Good() }) {
			return d.arbiter.pass(dst, fresh), nil
		}
	}
	switch {
	case len(errs) == len(order) && d.arbiter.current != Auto:
		return dst, errs[0]
	case len(errs) == len(order):
		return dst, fmt.Errorf("no protocol reads this line:\n%w", errors.Join(errs...))
	case len(errs) == len(order)-1: // the form alone tells
		dst = d.arbiter.believe(dst, taker, 0)
	}
	return d.arbiter.pass(dst, taken), nil
}

// DecodeBurst appends the events of a bare DMR burst to dst, as
// [dmr.Decoder.DecodeBurst] does. It appends none if DMR is not listened for.
func (d *Decoder) DecodeBurst(dst []Event, burst dmr.Burst, slot dmr.Slot) []Event {
	a, ok := d.codecs[DMR].(*adapter[dmr.Event, *dmr.Event])
	if !ok {
		return dst
	}
	return a.wrap(d.arbiter.believe(dst, DMR, 0), a.decoder.(*dmr.Decoder).DecodeBurst(a.fresh, burst, slot))
}

// Flush ends the stream, and appends the events that were still waiting.
func (d *Decoder) Flush(dst []Event) []Event {
	for _, p := range d.protocols {
		dst = d.pass(dst, d.codecs[p].flush(d.fresh))
	}
	return dst
}

func (d *Decoder) pass(dst, fresh []Event) []Event {
	d.fresh = fresh[:0]
	return d.arbiter.pass(dst, fresh)
}
