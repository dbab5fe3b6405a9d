package receiver

import (
	"errors"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
)

// Encoder turns events of any protocol into frames, through that codec's own
// Encoder. A [demod.Modulator] for one of the protocol's Waveforms puts them on
// the air. The zero value is ready to use.
type Encoder struct {
	last     Protocol
	edacs    edacs.Encoder
	motorola motorola.Encoder
	p25      p25.Encoder
	dmr      dmr.Encoder
}

// Encode appends the frames that e completes to dst. It reads only e.Detail. A
// change of protocol flushes the one before.
func (enc *Encoder) Encode(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	if described, _ := describe(e.Detail); described.Protocol != enc.last {
		dst, enc.last = enc.Flush(dst), described.Protocol
	}
	switch d := e.Detail.(type) {
	case *edacs.Event:
		return enc.edacs.Encode(dst, *d)
	case *motorola.Event:
		return enc.motorola.Encode(dst, *d)
	case *p25.Event:
		return enc.p25.Encode(dst, *d)
	case *dmr.Event:
		return enc.dmr.Encode(dst, *d)
	}
	return dst, errors.New("receiver: the event has no detail to encode")
}

// Flush appends the frames that were waiting to be filled.
func (enc *Encoder) Flush(dst []bitbuf.Buffer) []bitbuf.Buffer {
	return enc.dmr.Flush(enc.p25.Flush(enc.motorola.Flush(enc.edacs.Flush(dst))))
}
