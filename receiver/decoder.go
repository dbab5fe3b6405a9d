package receiver

import (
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

	proven       bool // a line of hex has passed a check of the air interface in use
	alternatives []Protocol

	backlog backlog
	input   input // of the latest call to Events
}

// airReader is the codec of one air interface.
type airReader struct {
	air *airInterface
	codec
	trial codec // for lines that it may not be given; nil until needed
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
		d.readers = append(d.readers, airReader{air: air, codec: air.newCodec(d.config, timeOf)})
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

func (d *Decoder) readerOf(air *airInterface) *airReader {
	return &d.readers[slices.IndexFunc(d.readers, func(r airReader) bool { return r.air == air })]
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
