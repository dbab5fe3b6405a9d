package receiver

import (
	"errors"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Encoder turns events of any protocol into frames, through that codec's own
// encoder. A [demod.Modulator] for one of the event's Modes puts them on the air.
// The zero value is ready to use.
type Encoder struct {
	last     *airInterface
	encoders map[*airInterface]encoder
}

// Encode appends the frames that e completes to dst. It reads only e.Detail. A
// change of air interface flushes the one before.
func (enc *Encoder) Encode(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	_, air := open(e.Detail)
	if air != enc.last {
		dst = enc.Flush(dst)
		enc.last = air
	}
	if air == nil {
		return dst, errors.New("receiver: the event has no detail to encode")
	}
	if enc.encoders == nil {
		enc.encoders = map[*airInterface]encoder{}
	}
	if enc.encoders[air] == nil {
		enc.encoders[air] = air.newEncoder()
	}
	return enc.encoders[air].encode(dst, e.Detail)
}

// Flush appends the frames that were waiting to be filled.
func (enc *Encoder) Flush(dst []bitbuf.Buffer) []bitbuf.Buffer {
	if enc.last == nil {
		return dst
	}
	return enc.encoders[enc.last].Flush(dst)
}
