package p25

import (
	"encoding/binary"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// BlockBits is the length of a TSBK or any block of a packet on the air,
// without status symbols: 196 bits.
const BlockBits = fec.TrellisBits

const (
	blockOctets  = 12
	crc16Octets  = 2
	crc32Octets  = 4
	headerOctets = blockOctets - crc16Octets
	maxTSBKs     = 3 // in a frame
	maxMBTBlocks = 3 // after the header
)

// These are the least posterior probabilities at which a payload is offered to
// its check. A wrong payload passes a check of c bits once in 2^c offers, so
// the weaker the check, the surer the signal must be.
const (
	crc32Floor     = 1.0 / 1024
	crc16Floor     = 1.0 / 16
	crc9Floor      = 0.8
	uncheckedFloor = 0.5 // likelier than not
)

var (
	crc9  = fec.NewCRC(0x259)
	crc16 = fec.NewCRC(0x11021)
	crc32 = fec.NewCRC(0x104C11DB7)
)

// Block is the 12 octets of a block sent at rate 1/2. A TSBK or a packet's header
// ends in a CRC.
type Block [blockOctets]byte

// String returns 24 hex digits.
func (b Block) String() string { return bitbuf.FromBytes(b[:]).Hex() }

// Valid reports whether b ends in the CRC of its first ten octets.
func (b Block) Valid() bool {
	return ^uint16(crc16.Bytes(0, b[:headerOctets])) == binary.BigEndian.Uint16(b[headerOctets:])
}

func (b Block) format() PacketFormat { return PacketFormat(b[0] & 0x1F) }

// following returns the number of data blocks that a header announces.
func (b Block) following() int { return int(b[6] & maxBlocks) }

func (b Block) opensMBT() bool {
	return b.format() == formatMBT && b.following() >= 1 && b.following() <= maxMBTBlocks
}

// DecodeTSBK decodes a TSBK, or a packet's header, from BlockBits soft bits. It
// tries as many of the likeliest payloads as the CRC can safely tell apart.
// Without ok, b is a guess.
func DecodeTSBK(soft []bitbuf.Soft) (b Block, corrected int, ok bool) {
	if len(soft) < BlockBits {
		return b, 0, false
	}
	data, corrected, ok := fec.TrellisHalf.Decode(soft, crc16Floor, func(d fec.TrellisData) bool { return Block(d[:]).Valid() })
	return Block(data[:]), corrected, ok
}

// EncodeTSBK appends the BlockBits bits of b, which may be any rate 1/2 block, to dst.
func EncodeTSBK(dst *bitbuf.Buffer, b Block) {
	var data fec.TrellisData
	copy(data[:], b[:])
	fec.TrellisHalf.Encode(data).AppendTo(dst)
}

// ConfirmedBlock is a block sent at rate 3/4: a 7-bit serial number, a 9-bit
// CRC and 16 octets of data.
type ConfirmedBlock [2 + confirmedOctets]byte

// Valid reports whether b has the CRC of its serial number and data.
func (b ConfirmedBlock) Valid() bool { return b == newConfirmedBlock(b.serial(), b[2:]) }

func (b ConfirmedBlock) serial() uint8 { return b[0] >> 1 }

func newConfirmedBlock(serial uint8, data []byte) (b ConfirmedBlock) {
	check := ^crc9.Bytes(crc9.Bits(0, uint64(serial), 7), data) & 0x1FF
	binary.BigEndian.PutUint16(b[:], uint16(serial)<<9|uint16(check))
	copy(b[2:], data)
	return b
}

// DecodeConfirmed is [DecodeTSBK] for a block of confirmed data.
func DecodeConfirmed(soft []bitbuf.Soft) (b ConfirmedBlock, corrected int, ok bool) {
	if len(soft) < BlockBits {
		return b, 0, false
	}
	data, corrected, ok := fec.TrellisThreeQuarter.Decode(soft, crc9Floor, func(d fec.TrellisData) bool { return ConfirmedBlock(d).Valid() })
	return ConfirmedBlock(data), corrected, ok
}

// EncodeConfirmed appends the BlockBits bits of b to dst.
func EncodeConfirmed(dst *bitbuf.Buffer, b ConfirmedBlock) {
	fec.TrellisThreeQuarter.Encode(fec.TrellisData(b)).AppendTo(dst)
}

// withCRC16 returns a copy of data with its CRC.
func withCRC16(data []byte) []byte {
	return binary.BigEndian.AppendUint16(slices.Clone(data), ^uint16(crc16.Bytes(0, data)))
}

// appendCRC32 appends data and its CRC to dst.
func appendCRC32(dst, data []byte) []byte {
	return binary.BigEndian.AppendUint32(append(dst, data...), ^uint32(crc32.Bytes(0, data)))
}

// endsInCRC32 reports whether the joined data blocks of a packet pass their check.
func endsInCRC32(data []byte) bool {
	n := len(data) - crc32Octets
	return n >= 0 && ^uint32(crc32.Bytes(0, data[:n])) == binary.BigEndian.Uint32(data[n:])
}
