package mbe

import "github.com/trunkcodec/trunkcodec/internal/fec"

// imbeBareBits end a frame, and have no protection.
const imbeBareBits = 7

var hamming = fec.NewBlock(15, 11, 1, []uint16{0xF, 0xE, 0xD, 0xC, 0xB, 0xA, 0x9, 0x7, 0x6, 0x5, 0x3})

// imbeWords are the coded words of a frame, each of n bits that carry k.
var imbeWords = [...]struct {
	code *fec.Block
	n, k int
}{{golay, 23, 12}, {golay, 23, 12}, {golay, 23, 12}, {golay, 23, 12}, {hamming, 15, 11}, {hamming, 15, 11}, {hamming, 15, 11}}

// imbePlace is the interleaver: six rows of 24 bits are sent by columns, and in
// odd columns the rows swap in pairs.
func imbePlace(sent int) int {
	column := sent / 6
	return 24*(sent%6^column%2) + column
}

// DecodeIMBE corrects the 144 bits of a frame as it is sent, such as a p25.IMBE.
func DecodeIMBE(sent [18]byte) Frame {
	var (
		words   [18]byte
		cover   mask
		in, out int
	)
	deinterleave(words[:], sent[:], imbePlace)
	f := Frame{Vocoder: IMBE}
	for i, w := range imbeWords {
		word := field(words[:], in, w.n)
		if i > 0 {
			word ^= cover.next(w.n)
		}
		word, corrected, _ := w.code.Correct(word) // both codes are perfect
		if i == 0 {
			cover = newMask(w.code.Data(word))
		}
		setField(f.Bits[:], out, w.k, w.code.Data(word))
		f.Corrected += uint8(corrected)
		in, out = in+w.n, out+w.k
	}
	setField(f.Bits[:], out, imbeBareBits, field(words[:], in, imbeBareBits))
	return f
}

// EncodeIMBE returns the 144 bits that carry an IMBE frame's 88.
func EncodeIMBE(b Bits) (sent [18]byte) {
	var (
		words   [18]byte
		in, out int
	)
	cover := newMask(field(b[:], 0, golayDataBits))
	for i, w := range imbeWords {
		word := w.code.Encode(field(b[:], in, w.k))
		if i > 0 {
			word ^= cover.next(w.n)
		}
		setField(words[:], out, w.n, word)
		in, out = in+w.k, out+w.n
	}
	setField(words[:], out, imbeBareBits, field(b[:], in, imbeBareBits))
	interleave(sent[:], words[:], imbePlace)
	return sent
}
