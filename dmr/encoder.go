package dmr

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// heldFrames is how many frames an Encoder keeps back: bursts B to F of a slot.
const heldFrames = 10

// garbage is far from every codeword, and is sent for a Damaged message. It is the
// fraction of π.
var garbage = fec.BPTCWord{0x243F6A8885A308D3, 0x13198A2E03707344, 0xA4093822299F31D0, 0x082EFA98EC4E6C89}

// Encoder turns events into frames of FrameBits, and is the inverse of a [Decoder].
// The zero value is ready to use.
//
// Slots alternate, and one that is passed over gets an idle burst, or from a radio
// no burst. An embedded LC or a Short LC goes into the bursts before it, as a Decoder
// reports them, so the last frames are held until later events or Flush. If those
// bursts have no room, it is sent in a superframe of silence or with idle bursts.
//
// To send a call, encode its link control, any number of [Voice] messages, and the
// link control again as KindTerminator. Positions and embedded LCs are filled in,
// and vocoder frames that are all zero are sent as silence.
type Encoder struct {
	held  []frame
	last  Slot // of the last frame
	busy  bool // it carried something
	calls [3]outCall
}

// frame is one slot's time on the air.
type frame struct {
	cach    CACH
	burst   Burst
	hasCACH bool
	emb     EMB
	open    bool // it is a voice burst that can take a fragment of an embedded LC
}

// outCall is the voice under way on one slot.
type outCall struct {
	position Position
	lc       Block // NoKind if there is none
}

// Encode appends the frames that e completes to dst, upright. It reads only
// e.Message and e.Link. A Damaged message is sent as a block that fails its
// check. After an error nothing has been sent, and the Encoder can go on.
func (enc *Encoder) Encode(dst []bitbuf.Buffer, e Event) ([]bitbuf.Buffer, error) {
	if e.Link.Reassembled {
		return dst, nil
	}
	link, err := complete(e)
	if err != nil {
		return dst, fmt.Errorf("dmr: %w", err)
	}
	if _, ok := e.Message.(Damaged); ok {
		enc.putDamaged(link)
		return enc.emit(dst, heldFrames), nil
	}
	blocks, err := blocksOf(e.Message, link)
	if err != nil {
		return dst, err
	}
	for _, b := range blocks {
		enc.putBlock(b, e.Message, link)
	}
	return enc.emit(dst, heldFrames), nil
}

// Flush appends the frames that were held.
func (enc *Encoder) Flush(dst []bitbuf.Buffer) []bitbuf.Buffer { return enc.emit(dst, 0) }

// complete checks the link of e, and fills in what it leaves open.
func complete(e Event) (Link, error) {
	l := e.Link
	if _, ok := e.Message.(Activation); ok && l.Origin == Repeater {
		l.Origin = Radio
	}
	l.Slot = max(l.Stream(), 1)
	switch {
	case l.Slot > 2:
		return l, fmt.Errorf("slot %d is not 1 or 2", l.Slot)
	case l.ColourCode > 15:
		return l, fmt.Errorf("colour code %d is not 0 to 15", l.ColourCode)
	case l.Origin > Direct || l.Kind >= kindCount:
		return l, fmt.Errorf("there is no origin %v with kind %v", l.Origin, l.Kind)
	case l.Kind == KindVoice && e.Message == Message(Damaged{}):
		return l, errors.New("voice has no check to fail")
	case l.Kind == KindShortLC && l.Origin != Repeater:
		return l, errors.New("only a repeater sends a Short LC")
	}
	return l, nil
}

// blocksOf is Marshal for the blocks as l carries them.
func blocksOf(m Message, l Link) ([]Block, error) {
	blocks, err := Marshal(l.Kind, m)
	if err != nil {
		return nil, err
	}
	if calls, ok := m.(CapacityPlusCalls); ok {
		blocks, _ = calls.blocks(l.Slot) // it has been marshalled once
	}
	grant, isGrant := m.(GroupDataGrant) // whose opcode is an Activation from a radio
	switch kind := blocks[0].Kind; {
	case l.Origin != Repeater && (kind == KindShortLC || kind == KindCSBK && isGrant && grant.Multiple):
		return nil, fmt.Errorf("dmr: %s: only a repeater sends it", m.Type())
	case l.RAS == 0:
		return blocks, nil
	case kind != KindMBCContinuation && (kind.shape().check < 16 || l.RAS>>kind.shape().check != 0):
		return nil, fmt.Errorf("dmr: %s: ras %d does not fit the check of %v", m.Type(), l.RAS, kind)
	}
	for i := range blocks {
		if b := &blocks[i]; !b.Kind.isPacketData() {
			b.Restricted = true
			b.setResidue(l.RAS)
		}
	}
	return blocks, nil
}

func (enc *Encoder) putBlock(b Block, m Message, l Link) {
	call := &enc.calls[l.Slot]
	switch b.Kind {
	case KindVoice:
		v, _ := m.(Voice)
		enc.putVoice(b, v, l)
	case KindShortLC:
		enc.putShort(EncodeShortLC(b), l)
	case KindEmbeddedLC:
		if isCall(m) {
			call.lc = b
		}
		enc.putEmbedded(EncodeEmbeddedLC(b), l)
	default:
		call.position = NoPosition
		switch b.Kind {
		case KindTerminator:
			call.lc = Block{}
		case KindVoiceHeader:
			call.lc = b
		}
		enc.put(frame{burst: EncodeBurst(b, l)}, l, b != idleBlock)
	}
}

func (enc *Encoder) putDamaged(l Link) {
	switch l.Kind {
	case KindShortLC:
		enc.putShort(split(garbage, cachFragmentBits), l)
	case KindEmbeddedLC:
		enc.putEmbedded(split(garbage, fragmentBits), l)
	default:
		enc.put(frame{burst: dataBurst(wordBits(garbage, infoBits), l.Kind, l)}, l, true)
	}
}

// put sends f in the next frame of its slot.
func (enc *Encoder) put(f frame, l Link, busy bool) {
	if enc.last == l.Slot {
		other := l
		other.Slot = l.Slot.other()
		filler := frame{burst: Burst(slices.Repeat([]byte{blankByte}, len(Burst{})))}
		if l.Origin == Repeater {
			filler.burst = EncodeBurst(idleBlock, other)
		}
		enc.put(filler, other, false)
	}
	f.cach, f.hasCACH = CACH{Busy: enc.busy, Slot: l.Slot}, l.Origin == Repeater
	enc.held, enc.last, enc.busy = append(enc.held, f), l.Slot, busy
}

func (enc *Encoder) putVoice(b Block, v Voice, l Link) {
	call := &enc.calls[l.Slot]
	call.position = call.position.next()
	if v.Position != NoPosition {
		call.position = v.Position
	}
	if b == (Block{Kind: KindVoice}) {
		b, _ = Silence().block()
	}
	f := frame{burst: EncodeBurst(b, l)}
	if call.position != PositionA {
		f.emb, f.open = EMB{l.ColourCode, v.PI, call.position.part()}, true
		var fragment uint32
		if call.position == PositionF {
			fragment = encodeSignal(v.Signal, v.PI)
		}
		f.burst.SetEmbedded(EncodeEMB(f.emb), fragment)
	}
	enc.put(f, l, true)

	// Until an event says otherwise, the superframe carries the call's link control.
	if carriers := enc.carriers(l.Slot); carriers != nil && call.position == PositionE {
		for i, fragment := range EncodeEmbeddedLC(call.lc) {
			emb := carriers[i].emb
			if call.lc.Kind == NoKind {
				emb.Part = PartSingle
			}
			carriers[i].burst.SetEmbedded(EncodeEMB(emb), fragment)
		}
	}
}

// carriers returns bursts B to E of the slot, if they and perhaps an F were its last
// and have no embedded LC yet.
func (enc *Encoder) carriers(slot Slot) []*frame {
	var found []*frame
	for i := len(enc.held) - 1; i >= 0 && len(found) < fragments; i-- {
		switch f := &enc.held[i]; {
		case f.cach.Slot != slot:
		case f.open && f.emb.Part == partOrder[fragments-1-len(found)]:
			found = slices.Insert(found, 0, f)
		case !f.open || found != nil || f.emb.Part != PartSingle:
			return nil
		}
	}
	if len(found) < fragments {
		return nil
	}
	return found
}

func (enc *Encoder) putEmbedded(parts [fragments]uint32, l Link) {
	if enc.carriers(l.Slot) == nil {
		for p := PositionA; p <= PositionF; p++ {
			enc.putVoice(Block{Kind: KindVoice}, Voice{Position: p}, l)
		}
	}
	for i, f := range enc.carriers(l.Slot) {
		f.burst.SetEmbedded(EncodeEMB(f.emb), parts[i])
		f.open = false
	}
}

func (enc *Encoder) putShort(parts [fragments]uint32, l Link) {
	taken := func(f frame) bool { return !f.hasCACH || f.cach.Part != PartSingle }
	for len(enc.held) < fragments || slices.ContainsFunc(enc.held[len(enc.held)-fragments:], taken) {
		l.Slot = enc.last%2 + 1
		enc.put(frame{burst: EncodeBurst(idleBlock, l)}, l, false)
	}
	for i, part := range partOrder {
		cach := &enc.held[len(enc.held)-fragments+i].cach
		cach.Part, cach.Fragment = part, parts[i]
	}
}

// emit appends all but the last keep frames to dst.
func (enc *Encoder) emit(dst []bitbuf.Buffer, keep int) []bitbuf.Buffer {
	n := max(0, len(enc.held)-keep)
	for _, f := range enc.held[:n] {
		lead := uint32(blankByte * 0x010101)
		if f.hasCACH {
			lead = EncodeCACH(f.cach)
		}
		var b bitbuf.Buffer
		b.AppendUint(uint64(lead), CACHBits)
		b.Append(bitbuf.FromBytes(f.burst[:]))
		dst = append(dst, b)
	}
	enc.held = slices.Delete(enc.held, 0, n)
	return dst
}
