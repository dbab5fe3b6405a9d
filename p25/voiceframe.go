package p25

import (
	"encoding/binary"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// The lengths of the bodies of voice frames: what follows the NID, without
// status symbols or padding.
const (
	HDUBits   = 648
	LDUBits   = 1568
	TDULCBits = 288
)

const (
	linkControlOctets    = 9
	encryptionSyncOctets = 12
	voiceHeaderOctets    = 15

	// An LDU has a piece of its signalling after each of the second to seventh
	// vocoder frames, and its low-speed data after the eighth.
	imbeBits       = 144
	pieces         = 6
	pieceWords     = 4
	hammingBits    = 10
	pieceBits      = pieceWords * hammingBits
	lowSpeedStart  = 1392
	lowSpeedBits   = 16
	lowSpeedOctets = 2
)

var imbeStarts = [9]int{0, 144, 328, 512, 696, 880, 1064, 1248, 1424}

var (
	hamming      = fec.NewBlock(hammingBits, 6, 1, []uint16{0xE, 0xD, 0xB, 0x7, 0x3, 0xC})
	lowSpeedCode = fec.NewCyclic(lowSpeedBits, 8, 2, 0x139)
	golay        = fec.NewCyclic(golayBits, golayDataBits, 3, golayPoly)

	hduCode   = newHexbitCode(36, 20, fec.NewCyclic(18, 6, 3, golayPoly), 18, 1)
	ldu1Code  = newHexbitCode(24, 12, hamming, hammingBits, 1)
	ldu2Code  = newHexbitCode(24, 16, hamming, hammingBits, 1)
	tdulcCode = newHexbitCode(24, 12, golay, golayBits, 2)
)

const (
	golayPoly     = 0xC75
	golayBits     = 24
	golayDataBits = 12
)

// DecodeHDU decodes a voice header from HDUBits soft bits. Without ok, header is a guess.
func DecodeHDU(soft []bitbuf.Soft) (header [15]byte, corrected int, ok bool) {
	if len(soft) >= HDUBits {
		corrected, ok = hduCode.decode(header[:], soft)
	}
	return header, corrected, ok
}

// EncodeHDU appends the HDUBits bits that carry header to dst.
func EncodeHDU(dst *bitbuf.Buffer, header [15]byte) {
	hduCode.appendTo(dst, hduCode.encode(header[:], false))
}

// DecodeTDULC decodes a terminator's link control from TDULCBits soft bits.
// Without ok, linkControl is a guess.
func DecodeTDULC(soft []bitbuf.Soft) (linkControl [9]byte, corrected int, ok bool) {
	if len(soft) >= TDULCBits {
		corrected, ok = tdulcCode.decode(linkControl[:], soft)
	}
	return linkControl, corrected, ok
}

// EncodeTDULC appends the TDULCBits bits that carry linkControl to dst.
func EncodeTDULC(dst *bitbuf.Buffer, linkControl [9]byte) {
	tdulcCode.appendTo(dst, tdulcCode.encode(linkControl[:], false))
}

// DecodeLDU1 decodes the link control among LDUBits soft bits. Without ok,
// linkControl is a guess.
func DecodeLDU1(soft []bitbuf.Soft) (linkControl [9]byte, corrected int, ok bool) {
	corrected, ok = decodeLDU(ldu1Code, linkControl[:], soft)
	return linkControl, corrected, ok
}

// EncodeLDU1 appends the LDUBits bits that carry linkControl and v to dst.
func EncodeLDU1(dst *bitbuf.Buffer, linkControl [9]byte, v Voice) {
	encodeLDU(dst, ldu1Code.encode(linkControl[:], false), &v)
}

// DecodeLDU2 decodes the encryption sync among LDUBits soft bits. Without ok,
// encryptionSync is a guess.
func DecodeLDU2(soft []bitbuf.Soft) (encryptionSync [12]byte, corrected int, ok bool) {
	corrected, ok = decodeLDU(ldu2Code, encryptionSync[:], soft)
	return encryptionSync, corrected, ok
}

// EncodeLDU2 appends the LDUBits bits that carry encryptionSync and v to dst.
func EncodeLDU2(dst *bitbuf.Buffer, encryptionSync [12]byte, v Voice) {
	encodeLDU(dst, ldu2Code.encode(encryptionSync[:], false), &v)
}

// DecodeVoice returns the vocoder frames and the corrected low-speed data among
// the LDUBits soft bits of either LDU.
func DecodeVoice(soft []bitbuf.Soft) (v Voice) {
	if len(soft) < LDUBits {
		return v
	}
	for i, start := range imbeStarts {
		frame, in := v.IMBE[i][:], soft[start:]
		binary.BigEndian.PutUint64(frame, bitbuf.Decide(in[:64]))
		binary.BigEndian.PutUint64(frame[8:], bitbuf.Decide(in[64:128]))
		binary.BigEndian.PutUint16(frame[16:], uint16(bitbuf.Decide(in[128:imbeBits])))
	}
	for i := range lowSpeedOctets {
		in := soft[lowSpeedStart+i*lowSpeedBits:][:lowSpeedBits]
		word := bitbuf.Decide(in)
		if lowSpeedCode.Syndrome(word) != 0 {
			word, _, _ = fec.Search(lowSpeedCode, in, chaseFlips)
		}
		v.LowSpeed = v.LowSpeed<<8 | uint16(lowSpeedCode.Data(word))
	}
	return v
}

func decodeLDU(c *hexbitCode, dst []byte, soft []bitbuf.Soft) (corrected int, ok bool) {
	if len(soft) < LDUBits {
		return 0, false
	}
	var signalling [pieces * pieceBits]bitbuf.Soft
	for i := range pieces {
		copy(signalling[i*pieceBits:], soft[imbeStarts[i+1]+imbeBits:][:pieceBits])
	}
	return c.decode(dst, signalling[:])
}

func encodeLDU(dst *bitbuf.Buffer, words innerWords, v *Voice) {
	for i := range v.IMBE {
		dst.Append(bitbuf.FromBytes(v.IMBE[i][:]))
		switch {
		case i >= 1 && i <= pieces:
			for _, word := range words[(i-1)*pieceWords:][:pieceWords] {
				dst.AppendUint(word, hammingBits)
			}
		case i == pieces+1:
			dst.AppendUint(lowSpeedCode.Encode(uint64(v.LowSpeed>>8)), lowSpeedBits)
			dst.AppendUint(lowSpeedCode.Encode(uint64(v.LowSpeed)), lowSpeedBits)
		}
	}
}
