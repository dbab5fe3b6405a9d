package mbe

import "math/bits"

// A frame is a Golay word, its parity bit, a masked Golay word, and 25 bare bits.
const (
	ambeParity   = golayBits
	ambeSecond   = ambeParity + 1
	ambeBare     = ambeSecond + golayBits
	ambeBareBits = 25

	ambeBytes = 7 // hold the 49 bits
)

// ambePlace is the interleaver: four rows of 18 bits are sent by columns.
func ambePlace(sent int) int { return 18*(sent%4) + sent/4 }

func parity(word uint64) uint64 { return uint64(bits.OnesCount64(word) & 1) }

// DecodeAMBE corrects the 72 bits of a half-rate AMBE+2 frame as it is sent, such
// as a dmr.VocoderFrame. Four errors in the first word cannot be put right; the
// frame then has the nearest word, as players expect, and they count as four.
func DecodeAMBE(sent [9]byte) Frame {
	var words [9]byte
	deinterleave(words[:], sent[:], ambePlace)
	first, inFirst, _ := golay.Correct(field(words[:], 0, golayBits)) // the code is perfect
	inFirst += int(parity(first) ^ field(words[:], ambeParity, 1))
	cover := newMask(golay.Data(first))
	second, inSecond, _ := golay.Correct(field(words[:], ambeSecond, golayBits) ^ cover.next(golayBits))

	f := Frame{Vocoder: AMBE, Corrected: uint8(inFirst + inSecond)}
	setField(f.Bits[:], 0, golayDataBits, golay.Data(first))
	setField(f.Bits[:], golayDataBits, golayDataBits, golay.Data(second))
	setField(f.Bits[:], 2*golayDataBits, ambeBareBits, field(words[:], ambeBare, ambeBareBits))
	return f
}

// EncodeAMBE returns the 72 bits that carry the first 49 of b.
func EncodeAMBE(b Bits) (sent [9]byte) {
	first := golay.Encode(field(b[:], 0, golayDataBits))
	second := golay.Encode(field(b[:], golayDataBits, golayDataBits))
	cover := newMask(golay.Data(first))

	var words [9]byte
	setField(words[:], 0, golayBits, first)
	setField(words[:], ambeParity, 1, parity(first))
	setField(words[:], ambeSecond, golayBits, second^cover.next(golayBits))
	setField(words[:], ambeBare, ambeBareBits, field(b[:], 2*golayDataBits, ambeBareBits))
	interleave(sent[:], words[:], ambePlace)
	return sent
}
