package nxdn

import (
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// maxQueued bounds the SACCH pieces that wait for frames. It holds the longest alias.
const maxQueued = 16 * superframePieces

// Encoder turns events into frames of FrameBits, and is the inverse of a [Decoder].
// The zero value is ready to use.
//
// Events that name their Frame, as a Decoder's do, fill it in order. Others are sent
// as a radio would: a FACCH1 twice in a frame of its own, two Voice events to a frame,
// and in the slow field the last VoiceCall. A whole message for the SACCH waits for
// the frames that follow. If such a stream opens on a conventional channel, its first
// frame has the preamble in front.
type Encoder struct {
	// Seed is for radios that have been given another whitening sequence.
	Seed Seed

	format *format // of the frame being filled, or nil
	link   Link    // of its first event
	blocks [3]Block
	next   int // the first of its places that is still open

	begun        bool
	wantPreamble bool

	call       Message // the VoiceCall under way, or nil
	superframe []Block // the rest of the slow fields of the present one
	queue      []Block // SACCH pieces that were asked for
	queueLink  Link
	owed       bool // superframe was taken from queue
}

// Encode appends the frames that e completes to dst. It reads only e.Message and
// e.Link. A Damaged message is sent as a block that fails its check. After an error
// nothing has been sent, and the Encoder can go on.
func (enc *Encoder) Encode(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	if e.Link.Reassembled {
		return dst, nil
	}
	if enc.Seed > maxSeed {
		return dst, fmt.Errorf("nxdn: seed %d is not from 1 to %d", enc.Seed, maxSeed)
	}
	c, err := carry(e.Link, e.Message)
	if err != nil {
		return dst, err
	}
	usual := e.Link.Frame == AutoFrame
	if !enc.begun {
		enc.begun, enc.wantPreamble = true, usual && c.format.rf == Conventional
	}
	if c.link.Kind == KindSACCH && len(c.blocks) > 1 {
		if len(enc.queue)+len(c.blocks) > maxQueued {
			dst = enc.sendQueue(dst)
		}
		enc.queue, enc.queueLink = append(enc.queue, c.blocks...), c.link
		return dst, nil
	}
	if _, ok := e.Message.(VoiceCall); ok {
		enc.call = e.Message
	}
	for _, b := range c.blocks {
		dst = enc.put(dst, &c, b, usual)
	}
	if _, ok := e.Message.(Release); ok {
		enc.call = nil
	}
	return dst, nil
}

// Flush appends the frame that was being filled, and any that a SACCH message still needs.
func (enc *Encoder) Flush(dst []bitbuf.Buffer) []bitbuf.Buffer {
	dst = enc.sendQueue(dst)
	*enc = Encoder{Seed: enc.Seed}
	return dst
}

// put gives b its place in the frame being filled, or else in a new one.
func (enc *Encoder) put(dst []bitbuf.Buffer, c *carriage, b Block, usual bool) []bitbuf.Buffer {
	if open := &enc.blocks[0]; c.link.Second && b.isDual() && open.isDual() && open.RAN() == b.RAN() {
		copy(open.Data[1+dualOctets:], b.Data[1+dualOctets:][:dualOctets])
		open.seal()
		return enc.send(dst)
	}
	place := -1
	if c.format == enc.format || usual && c.format.sameSender(enc.format) {
		place = enc.format.placeOf(b.Kind, enc.next, c.link.Second)
	}
	if place < 0 {
		dst = enc.send(dst)
		enc.format, enc.link = c.format, c.link
		place = max(c.format.placeOf(b.Kind, 0, c.link.Second), slices.Index(c.format.kinds, b.Kind))
	}
	enc.blocks[place], enc.next = b, place+1
	full := enc.next == len(enc.format.kinds) && (!b.isDual() || c.link.Second)
	if full || usual && b.Kind == KindFACCH1 && enc.format.frame == FrameSingle {
		return enc.send(dst)
	}
	return dst
}

// placeOf returns the first place for kind from a given one on, or -1.
func (f *format) placeOf(kind Kind, from int, second bool) int {
	if second && len(f.kinds) == 3 && !kind.isPaired() {
		from = max(from, 2)
	}
	if i := slices.Index(f.kinds[from:], kind); i >= 0 {
		return from + i
	}
	return -1
}

// send completes the frame being filled, if there is one.
func (enc *Encoder) send(dst []bitbuf.Buffer) []bitbuf.Buffer {
	if enc.format == nil {
		return dst
	}
	if !enc.format.frame.inSuperframe() && !enc.owed {
		enc.superframe = nil
	}
	blocks := enc.blocks[:len(enc.format.kinds)]
	for i, kind := range enc.format.kinds {
		if blocks[i].Kind == NoKind {
			blocks[i] = enc.filler(kind, i)
		}
	}
	frame := buildFrame(enc.format, blocks, enc.link.Collision, enc.Seed)
	if enc.wantPreamble {
		var lead bitbuf.Buffer
		lead.AppendUint(preamble, preambleBits)
		frame = bitbuf.Concat(lead, frame)
	}
	enc.format, enc.blocks, enc.next, enc.wantPreamble = nil, [3]Block{}, 0, false
	return append(dst, frame)
}

// sendQueue sends the open frame, and then idle ones until the SACCH has said all it has to.
func (enc *Encoder) sendQueue(dst []bitbuf.Buffer) []bitbuf.Buffer {
	for dst = enc.send(dst); len(enc.queue) > 0 || enc.owed; dst = enc.send(dst) {
		enc.link = enc.queueLink
		enc.link.Frame = FrameBothStolen
		enc.format = enc.link.format()
	}
	return dst
}
