package motorola

import "github.com/trunkcodec/trunkcodec/bitbuf"

// Encoder turns events into frames, and is the inverse of a [Decoder]. The zero
// value is ready to use.
type Encoder struct{}

// damaged is information whose CRC is too far wrong for any correction.
const damaged info = 0x0C

// Encode appends the frames of e to dst, upright. It reads only e.Message and
// e.Link. A Damaged message is sent as a frame that fails its check. After an
// error nothing has been sent, and the Encoder can go on.
func (enc *Encoder) Encode(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	if _, ok := e.Message.(Damaged); ok {
		return append(dst, damaged.frame().Bits()), nil
	}
	words, err := Marshal(e.Link.Band, e.Message)
	for _, w := range words {
		dst = append(dst, EncodeOSW(w).Bits())
	}
	return dst, err
}

// Flush returns dst, as each word has a frame to itself and none ever waits.
func (enc *Encoder) Flush(dst []bitbuf.Buffer) []bitbuf.Buffer { return dst }
