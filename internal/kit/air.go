package kit

import (
	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Encoder is the shape of every codec's Encoder, for its event type E.
type Encoder[E any] interface {
	Encode(dst []bitbuf.Buffer, e E) ([]bitbuf.Buffer, error)
	Flush(dst []bitbuf.Buffer) []bitbuf.Buffer
}

// Decoder is the shape of every codec's Decoder, for its event type E.
type Decoder[E any] interface {
	Decode(dst []E, soft []bitbuf.Soft) []E
	DecodeHex(dst []E, line string) ([]E, error)
	Flush(dst []E) []E
	Reset()
}

// Send returns the bits that enc sends for events.
func Send[E any](enc Encoder[E], events []E) (bitbuf.Buffer, error) {
	var frames []bitbuf.Buffer
	for _, e := range events {
		var err error
		if frames, err = enc.Encode(frames, e); err != nil {
			return bitbuf.Buffer{}, err
		}
	}
	return bitbuf.Concat(enc.Flush(frames)...), nil
}

// Receive returns the events of a whole stream. It gives dec the stream in
// pieces of the sizes listed, over and over, or at once if there are none.
func Receive[E any](dec Decoder[E], soft []bitbuf.Soft, sizes ...int) []E {
	var events []E
	for i := 0; len(soft) > 0; i++ {
		n := len(soft)
		if len(sizes) > 0 {
			n = min(n, max(1, sizes[i%len(sizes)]))
		}
		events, soft = dec.Decode(events, soft[:n]), soft[n:]
	}
	return dec.Flush(events)
}

// Survives reports whether events come back the same through enc and dec.
func Survives[E any](events []E, enc Encoder[E], dec Decoder[E], same cmp.Option) bool {
	bits, err := Send(enc, events)
	return err == nil && cmp.Equal(events, Receive(dec, bits.Soft(nil)), same)
}

// Soften makes soft bits from a fuzzer's bytes: the bits of hard, with
// magnitudes taken in rotation from certainty. A mutation of hard then changes
// a frame without destroying it.
func Soften(hard, certainty []byte) []bitbuf.Soft {
	soft := bitbuf.FromBytes(hard).Soft(nil)
	for i := 0; i < len(soft) && len(certainty) > 0; i++ {
		magnitude := bitbuf.Soft(certainty[i%len(certainty)] / 2)
		if soft[i] < 0 {
			magnitude = ^magnitude // which reaches -128
		}
		soft[i] = magnitude
	}
	return soft
}
