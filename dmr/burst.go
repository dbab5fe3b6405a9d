package dmr

import (
	"encoding/binary"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// The rate and the lengths of the air interface.
const (
	BitRate   = 9600
	CACHBits  = 24 // or guard time, where a radio sends
	BurstBits = 264
	FrameBits = CACHBits + BurstBits // 288: one slot of 30 ms
)

// The parts of a burst, which is symmetric about its middle.
const (
	syncBits  = 48
	syncStart = 108
	syncEnd   = syncStart + syncBits

	infoBits     = 196 // the coded payload of a data burst, half at each end
	halfSlotType = 10  // on each side of the sync
	halfEMB      = 8   // on each side of a fragment, in place of the sync
	fragmentBits = syncBits - 2*halfEMB

	// rateOneGap is the unused bits in the middle of an uncoded payload.
	rateOneGap = 4

	// restrictedFlag is the three reserved bits before a payload under RAS.
	restrictedFlag = 0b100
)

// Burst is the 264 bits, or 33 bytes, of one slot, upright, as networks carry them.
type Burst [BurstBits / 8]byte

// SlotType returns the 20 bits that [DecodeSlotType] reads in a data burst.
func (b *Burst) SlotType() uint32 {
	return uint32(b.field(syncStart-halfSlotType, halfSlotType)<<halfSlotType | b.field(syncEnd, halfSlotType))
}

// Embedded returns the 16 bits that [DecodeEMB] reads in voice bursts B to F, and
// the fragment between them.
func (b *Burst) Embedded() (emb uint16, fragment uint32) {
	middle := b.middle()
	return uint16(middle>>(syncBits-halfEMB)<<halfEMB | middle&0xFF), uint32(middle >> halfEMB)
}

// SetEmbedded replaces the sync word, which makes one of bursts B to F of an A.
func (b *Burst) SetEmbedded(emb uint16, fragment uint32) {
	middle := uint64(emb>>halfEMB)<<(syncBits-halfEMB) | uint64(fragment)<<halfEMB | uint64(emb&0xFF)
	bitbuf.FromBytes(b[:]).SetUint(syncStart, syncBits, middle)
}

// field returns bits that lie within eight bytes, the first of which holds pos.
func (b *Burst) field(pos, width int) uint64 {
	return binary.BigEndian.Uint64(b[pos/8:]) << (pos % 8) >> (64 - width)
}

func (b *Burst) middle() uint64 { return b.field(syncStart, syncBits) }

// info returns the coded payload of a data burst.
func (b *Burst) info() fec.BPTCWord {
	const (
		half = infoBits / 2
		gap  = BurstBits - infoBits // between the halves
	)
	return fec.BPTCWord{
		b.field(0, 64),
		b.field(64, half-64)<<(128-half) | b.field(half+gap, 128-half),
		b.field(128+gap, 4)<<60 | b.field(132+gap, 60),
		uint64(b[len(b)-1]) << 60,
	}
}

// voice returns the vocoder bits, which lie on both sides of the middle.
func (b *Burst) voice() Block {
	const split = syncStart / 8 // the byte that is half before the middle and half after
	block := Block{Kind: KindVoice}
	copy(block.Data[:], b[:split])
	copy(block.Data[split:], b[syncEnd/8:])
	block.Data[split] = b[split]&0xF0 | b[syncEnd/8]&0x0F
	return block
}

// EncodeBurst returns the burst for b, with the sync word and colour code of l.
// b is of any kind up to KindVoice, which gives a burst A.
func EncodeBurst(b Block, l Link) Burst {
	if b.Kind == KindVoice {
		var middle bitbuf.Buffer
		middle.AppendUint(senderOf(l).sync(true), syncBits)
		return around(bitbuf.FromBytes(b.Data[:]), middle)
	}
	var info bitbuf.Buffer
	switch b.Kind {
	case KindRateThreeQuarter:
		fec.TrellisThreeQuarter.Encode(fec.TrellisData(b.Bytes())).AppendTo(&info)
	case KindRateOne:
		info.Append(bitbuf.FromBytes(b.Data[:maxPayload/2]))
		info.AppendUint(0, rateOneGap)
		info.Append(bitbuf.FromBytes(b.Data[maxPayload/2 : maxPayload]))
	default:
		info = wordBits(fec.BPTC196().Encode(b.payload()), infoBits)
	}
	return dataBurst(info, b.Kind, l)
}

func dataBurst(info bitbuf.Buffer, kind Kind, l Link) Burst {
	slotType := uint64(EncodeSlotType(SlotType{l.ColourCode, kind}))
	var middle bitbuf.Buffer
	middle.AppendUint(slotType>>halfSlotType, halfSlotType)
	middle.AppendUint(senderOf(l).sync(false), syncBits)
	middle.AppendUint(slotType, halfSlotType)
	return around(info, middle)
}

// around returns the burst that has middle between the halves of outer.
func around(outer, middle bitbuf.Buffer) Burst {
	half := outer.Len() / 2
	return Burst(bitbuf.Concat(outer.Slice(0, half), middle, outer.Slice(half, 2*half)).Bytes(nil))
}

// wordBits returns the first n bits of w.
func wordBits(w fec.BPTCWord, n int) bitbuf.Buffer {
	var b bitbuf.Buffer
	for _, v := range w {
		b.AppendUint(v, 64)
	}
	return b.Slice(0, n)
}

// payload returns the data of BPTC(196,96): three reserved bits, then the block.
func (b *Block) payload() fec.BPTCData {
	head, tail := binary.BigEndian.Uint64(b.Data[:]), binary.BigEndian.Uint32(b.Data[8:])
	return fec.BPTCData{bit(b.Restricted)*restrictedFlag<<61 | head>>3, head<<61 | uint64(tail)<<29}
}

// payloadBlock is the inverse of payload. It keeps the flag only where it matters.
func payloadBlock(kind Kind, data fec.BPTCData) Block {
	b := Block{Kind: kind}
	binary.BigEndian.PutUint64(b.Data[:], data[0]<<3|data[1]>>61)
	binary.BigEndian.PutUint32(b.Data[8:], uint32(data[1]>>29))
	b.Restricted = data[0]>>61 == restrictedFlag && (kind == KindMBCContinuation || b.residue() != 0)
	return b
}

// DecodeBurst returns the block in a data or voice burst, and the number of its
// bits that were corrected. ok says that it can be believed; [Block.Check] tells
// whether a check has passed. Otherwise the block is a guess.
func DecodeBurst(burst Burst) (b Block, corrected int, ok bool) {
	if _, _, clean := burst.readClean(&b); clean {
		return b, 0, true
	}
	if burst.isCleanVoice() {
		return burst.voice(), 0, true
	}
	var soft [BurstBits]bitbuf.Soft
	return DecodeBurstSoft(bitbuf.FromBytes(burst[:]).Soft(soft[:0]))
}

// DecodeBurstSoft is DecodeBurst for BurstBits soft bits, upright. It recovers much
// more. With fewer bits it fails.
func DecodeBurstSoft(soft []bitbuf.Soft) (b Block, corrected int, ok bool) {
	if len(soft) < BurstBits {
		return b, 0, false
	}
	var (
		l lane
		h heard
	)
	l.read(&h, (*[BurstBits]bitbuf.Soft)(soft))
	return h.block, h.corrected, h.check != bitbuf.CheckFailed
}

// readClean is the fast path, for a BPTC data burst with no error.
func (b *Burst) readClean(block *Block) (from sender, colour ColourCode, ok bool) {
	middle := b.middle()
	for middle != from.sync(false) {
		from++
		if from > fromDirect2 {
			return 0, 0, false
		}
	}
	t, corrected, ok := DecodeSlotType(b.SlotType())
	if !ok || corrected > 0 || t.Kind == KindRateThreeQuarter || t.Kind == KindRateOne {
		return 0, 0, false
	}
	info := b.info()
	data, clean := fec.BPTC196().Read(&info)
	*block = payloadBlock(t.Kind, data)
	return from, t.ColourCode, clean && block.Check() != bitbuf.CheckFailed
}

// isCleanVoice is the fast path for voice: an exact sync word, or an exact EMB that
// is not the remains of one. With PI set it might be data that has no sync.
func (b *Burst) isCleanVoice() bool {
	from, distance := nearestSync(b.middle())
	if distance <= searchDistance {
		return b.middle() == from.sync(true)
	}
	word, _ := b.Embedded()
	emb, corrected, ok := DecodeEMB(word)
	return ok && corrected == 0 && !emb.PI && !b.isBlank()
}

// decideBurst returns the likelier value of each bit.
func decideBurst(soft *[BurstBits]bitbuf.Soft) (b Burst) {
	for i := range len(b) / 8 {
		binary.BigEndian.PutUint64(b[8*i:], bitbuf.Decide(soft[64*i:][:64]))
	}
	b[len(b)-1] = byte(bitbuf.Decide(soft[BurstBits-8:]))
	return b
}
