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
//
// The zero value is ready to use, and listens for every protocol.
type Decoder struct {
	config  Config
	readers []airReader // nil until first used
	arbiter arbiter
	fresh   []Event

	backlog backlog
	input   input // of the latest call to Events
}

// airReader is the codec of one air interface.
type airReader struct {
	air *airInterface
	codec
}

// NewDecoder returns a Decoder, or an error for an unknown protocol.
func NewDecoder(c Config) (*Decoder, error) {
	if _, err := c.airs(); err != nil {
		return nil, err
	}
	return &Decoder{config: c}, nil
}

// Reset starts a new stream at time 0, with the same Config.
func (d *Decoder) Reset() { *d = Decoder{config: d.config} }

// resume readies a new Decoder, and appends the events that a loop left behind.
func (d *Decoder) resume(dst []Event) []Event {
	if d.readers != nil {
		return d.backlog.take(dst)
	}
	airs, _ := d.config.airs() // NewDecoder has tried this
	for _, air := range airs {
		w := air.waveforms[0].waveform
		bitTime := float64(time.Second) / (w.Baud * float64(w.Levels/2))
		timeOf := func(pos int64) time.Duration { return time.Duration(float64(pos) * bitTime) }
		d.readers = append(d.readers, airReader{air, air.newCodec(d.config, timeOf)})
	}
	d.arbiter = newArbiter(d.config)
	return dst
}

// Decode appends the events that soft completes to dst.
func (d *Decoder) Decode(dst []Event, soft []bitbuf.Soft) []Event {
	dst = d.resume(dst)
	// Short turns keep the events in order where one protocol follows another.
	for piece := range slices.Chunk(soft, 1024) {
		for _, r := range d.readers {
			dst = d.pass(dst, r.decode(d.fresh, piece))
		}
	}
	return dst
}

// DecodeHex appends the events that one line of text completes to dst. The line
// may have any form that the DecodeHex of a codec takes.
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	dst = d.resume(dst)
	// Some lengths suit two protocols, so the one in use is asked first.
	order := d.readers
	if i := slices.IndexFunc(order, func(r airReader) bool { return r.air == d.arbiter.current }); i > 0 {
		order = slices.Concat(order[i:], order[:i])
	}
	var errs []error
	var taker *airInterface
	var taken []Event
	var readable bool
	for _, r := range order {
		fresh, err := r.decodeHex(nil, line)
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
		readable = readable || r.air == d.arbiter.current && len(fresh) > 0 && !damaged
		taker, taken = r.air, append(taken, fresh...)
		if slices.ContainsFunc(fresh, isGood) {
			return d.arbiter.pass(dst, fresh), nil
		}
	}
	switch {
	case len(errs) == len(order) && d.arbiter.current != nil:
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
	dst = d.resume(dst)
	for _, r := range d.readers {
		if r.air.protocol == DMR {
			dst = decodeBurst(d.arbiter.believe(dst, r.air, 0), r.codec, burst, slot)
		}
	}
	return dst
}

// Flush ends the stream, and appends the events that were still waiting.
func (d *Decoder) Flush(dst []Event) []Event {
	dst = d.resume(dst)
	for _, r := range d.readers {
		dst = d.pass(dst, r.flush(d.fresh))
	}
	return dst
}

func (d *Decoder) pass(dst, fresh []Event) []Event {
	d.fresh = fresh[:0]
	return d.arbiter.pass(dst, fresh)
}
