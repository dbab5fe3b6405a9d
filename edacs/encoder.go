package edacs

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Encoder turns events into frames, and is the inverse of a [Decoder]. The zero
// value is ready to use.
//
// EDACS has no idle message. Where a word is left alone in its frame, because a
// two-word message comes next or the stream ends, it is sent in both slots. The
// second slot of a [Link.Lone] call is sent as a word that fails its check.
type Encoder struct {
	first   Codeword // a first slot that waits for the second
	waiting bool
	lone    bool       // first is half a message, so no word may follow it in its frame
	usual   Addressing // that of the last message
}

// damaged is a word that no correction mends: the complement of a codeword.
const damaged Codeword = codewordMask

// Encode appends the frames that e completes to dst, upright. It reads only
// e.Message and e.Link. A Damaged message is sent as a word that fails its
// check. After an error nothing has been sent, and the Encoder can go on.
//
// If the Link names no addressing, that of the last message is used; for the
// first message, Standard if it fits and Extended if not.
func (enc *Encoder) Encode(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	if _, ok := e.Message.(Damaged); ok {
		return enc.put(dst, damaged), nil
	}
	e.Link.Addressing = enc.addressing(e)
	words, err := Marshal(e.Link.Addressing, e.Message)
	if err != nil {
		return dst, err
	}
	if e.Link.Lone && (e.Link.Addressing != Extended || !startsGroupCall(words[0]) || words[1] != words[0]&mt1Mask) {
		return dst, fmt.Errorf("edacs: %s: only an Extended group call with nothing in its second word can be lone", e.Message.Type())
	}
	enc.usual = e.Link.Addressing
	if len(words) == 2 {
		agrees := cannotTell
		if e.Link.Addressing == Standard {
			agrees = continuation(words[0], words[1])
		}
		if agrees == differs {
			return dst, fmt.Errorf("edacs: %s: spare changes bits that both words must share", e.Message.Type())
		}
		if !e.Link.Split || agrees != continuesSurely {
			dst = enc.Flush(dst)
		}
	}
	if enc.lone {
		dst = enc.Flush(dst)
	}
	if e.Link.Lone {
		words = words[:1]
	}
	for _, w := range words {
		dst = enc.put(dst, EncodeWord(w.Mask(e.Link.ESK)))
	}
	enc.lone = e.Link.Lone
	return dst, nil
}

func (enc *Encoder) addressing(e Event) Addressing {
	if _, unread := e.Message.(Unknown); unread || e.Link.Addressing != UnknownAddressing {
		return e.Link.Addressing
	}
	if enc.usual != UnknownAddressing {
		return enc.usual
	}
	if _, err := Marshal(Standard, e.Message); err != nil {
		return Extended
	}
	return Standard
}

// Flush appends the frame that is half full, if there is one.
func (enc *Encoder) Flush(dst []bitbuf.Buffer) []bitbuf.Buffer {
	switch {
	case enc.lone:
		return enc.put(dst, damaged)
	case enc.waiting:
		return enc.put(dst, enc.first)
	}
	return dst
}

func (enc *Encoder) put(dst []bitbuf.Buffer, c Codeword) []bitbuf.Buffer {
	if !enc.waiting {
		enc.first, enc.waiting = c, true
		return dst
	}
	enc.waiting, enc.lone = false, false
	return append(dst, Frame{encodeSlot(enc.first), encodeSlot(c)}.Bits())
}
