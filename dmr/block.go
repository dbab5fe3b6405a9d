package dmr

import (
	"encoding/binary"
	"math/bits"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Kind is the sort of block that carries a message.
type Kind uint8

// The kinds of block. Those up to KindSingleBlock are the data types of the slot
// type field, plus one.
const (
	NoKind Kind = iota // to an Encoder, the message's usual kind
	KindPIHeader
	KindVoiceHeader
	KindTerminator
	KindCSBK
	KindMBCHeader
	KindMBCContinuation
	KindDataHeader
	KindRateHalf
	KindRateThreeQuarter
	KindIdle
	KindRateOne
	KindSingleBlock // unified single block data
	KindVoice
	KindEmbeddedLC
	KindShortLC

	kindCount = iota
)

var kindNames = []string{
	"none", "pi_header", "voice_header", "terminator", "csbk", "mbc_header", "mbc_continuation", "data_header",
	"rate_half", "rate_three_quarter", "idle", "rate_one", "single_block", "voice", "embedded_lc", "short_lc",
}

// String returns the name of the kind, such as "voice_header".
func (k Kind) String() string { return layout.Name(kindNames, k) }

// MarshalText returns the name that String gives.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (k *Kind) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(k, "kind", kindNames, text)
}

// isData reports whether k is sent in a burst with a slot type.
func (k Kind) isData() bool { return k >= KindPIHeader && k <= KindSingleBlock }

// isLinkControl reports whether k holds a full link control.
func (k Kind) isLinkControl() bool {
	return k == KindVoiceHeader || k == KindTerminator || k == KindEmbeddedLC
}

// isPacketData reports whether k holds a DataBlock.
func (k Kind) isPacketData() bool {
	return k == KindRateHalf || k == KindRateThreeQuarter || k == KindRateOne
}

// shape is the division of one kind of block.
type shape struct {
	bits  int    // in all
	check int    // at the end: a CRC-8, a CRC-16, or 24 bits of Reed-Solomon
	mask  uint32 // on the check, or on the CRC-9 of a confirmed data block
}

var shapes = [kindCount]shape{
	NoKind:               {96, 0, 0},
	KindPIHeader:         {96, 16, 0x6969},
	KindVoiceHeader:      {96, 24, 0x969696},
	KindTerminator:       {96, 24, 0x999999},
	KindCSBK:             {96, 16, 0xA5A5},
	KindMBCHeader:        {96, 16, 0xAAAA},
	KindMBCContinuation:  {96, 0, 0},
	KindDataHeader:       {96, 16, 0xCCCC},
	KindRateHalf:         {96, 0, 0x0F0},
	KindRateThreeQuarter: {144, 0, 0x1FF},
	KindIdle:             {96, 0, 0},
	KindRateOne:          {192, 0, 0x10F},
	KindSingleBlock:      {96, 16, 0x3333},
	KindVoice:            {216, 0, 0},
	KindEmbeddedLC:       {72, 0, 0}, // its checksum is part of its coding
	KindShortLC:          {36, 8, 0},
}

func (k Kind) shape() shape {
	if k >= kindCount {
		return shapes[NoKind]
	}
	return shapes[k]
}

// dataBytes is the length of a block without its check.
func (k Kind) dataBytes() int { return (k.shape().bits - k.shape().check + 7) / 8 }

// Block is the corrected content of a burst, an embedded LC or a Short LC, with
// its check as sent.
type Block struct {
	Kind Kind
	Data [27]byte // from the first bit; zero after the kind's length

	// Restricted is the flag of a restricted-access (RAS) system, which is sent
	// beside a block whose check is masked by a secret.
	Restricted bool
}

// Bytes returns the part of Data that the kind uses. A Short LC ends in the
// middle of its fifth byte.
func (b *Block) Bytes() []byte { return b.Data[:(b.Kind.shape().bits+7)/8] }

// String returns the block as hex: 24 digits for most kinds, 36 and 48 at rates
// 3/4 and 1, 54 for voice, 18 for an embedded LC and 9 for a Short LC.
func (b Block) String() string {
	text, _ := layout.MarshalHex(b.Bytes())
	return string(text[:b.Kind.shape().bits/4])
}

// Check tests b against its own check. A block of a packet or of a multi-block
// message gives CheckNone, as only its header says what check it has.
func (b *Block) Check() bitbuf.Check {
	switch {
	case *b == idleBlock, b.Kind == KindEmbeddedLC:
		return bitbuf.CheckOK
	case b.Kind == NoKind:
		return bitbuf.CheckFailed
	case b.Kind.shape().check == 0:
		return bitbuf.CheckNone
	case b.residue() == 0:
		return bitbuf.CheckOK
	case b.Restricted:
		return bitbuf.CheckRAS
	}
	return bitbuf.CheckFailed
}

var idleBlock = Block{Kind: KindIdle, Data: [27]byte{0xFF, 0x83, 0xDF, 0x17, 0x32, 0x09, 0x4E, 0xD1, 0xE7, 0xCD, 0x8A, 0x91}}

var (
	crc8  = fec.NewCRC(0x107)
	crc16 = fec.NewCRC(0x11021)

	// Many channels never need these.
	crc7  = sync.OnceValue(func() *fec.CRC { return fec.NewCRC(0xA7) })
	crc9  = sync.OnceValue(func() *fec.CRC { return fec.NewCRC(0x259) })
	crc32 = sync.OnceValue(func() *fec.CRC { return fec.NewCRC(0x104C11DB7) })
)

// rsParity gives what each nibble of a link control adds to its three bytes of
// Reed-Solomon (12,9). They serve only as a check: the BPTC does the correcting.
var rsParity = sync.OnceValue(func() *[9][2][16]uint32 {
	var tables [9][2][16]uint32
	code := fec.NewRS(0x11D, 12, len(tables))
	for i := range tables {
		for nibble := range byte(16) {
			for half, x := range [2]byte{nibble << 4, nibble} {
				var word [12]byte
				word[i] = x
				code.Encode(word[:])
				tables[i][half][nibble] = binary.BigEndian.Uint32(word[8:]) & 0xFFFFFF
			}
		}
	}
	return &tables
})

// residue returns the check that b has XOR the one that it should have.
func (b *Block) residue() uint32 {
	switch s := b.Kind.shape(); s.check {
	case 8:
		v := binary.BigEndian.Uint64(b.Data[:])
		return uint32(crc8.Bits(0, v>>36, 28) ^ v>>28&0xFF)
	case 16:
		return uint32(residue16(b.Data[:12])) ^ s.mask
	case 24:
		residue, tables := binary.BigEndian.Uint32(b.Data[8:])&0xFFFFFF^s.mask, rsParity()
		for i := range tables {
			residue ^= tables[i][0][b.Data[i]>>4] ^ tables[i][1][b.Data[i]&0x0F]
		}
		return residue
	}
	return 0
}

// setResidue rewrites the check of b so that it has the given residue: 0 to pass.
func (b *Block) setResidue(residue uint32) {
	s, all := b.Kind.shape(), layout.FromBytes(b.Data[:])
	if s.check > 0 {
		all.SetUint(s.bits-s.check, s.check, all.Uint(s.bits-s.check, s.check)^uint64(b.residue()^residue))
		all.PutBytes(b.Data[:])
	}
}

// residue16 is zero if data ends in its own unmasked CRC-16.
func residue16(data []byte) uint16 {
	n := len(data) - 2
	return ^uint16(crc16.Bytes(0, data[:n])) ^ binary.BigEndian.Uint16(data[n:])
}

func appendCRC16(data []byte) []byte {
	return binary.BigEndian.AppendUint16(data, ^uint16(crc16.Bytes(0, data)))
}

// residue9 is zero if b is a confirmed data block whose CRC-9 passes.
func (b *Block) residue9() uint16 {
	head := binary.BigEndian.Uint16(b.Data[:])
	rem := crc9().Bits(crc9().Bytes(0, b.Bytes()[2:]), uint64(head>>9), 7)
	return (^uint16(rem) ^ uint16(b.Kind.shape().mask) ^ head) & 0x1FF
}

// packetCRC returns the four bytes that end a packet, as a big-endian number.
// The bytes of each pair are swapped, and the CRC is sent low byte first.
func packetCRC(data []byte) uint32 {
	var rem uint64
	for ; len(data) >= 2; data = data[2:] {
		rem = crc32().Bits(rem, uint64(binary.LittleEndian.Uint16(data)), 16)
	}
	return bits.ReverseBytes32(uint32(crc32().Bytes(rem, data)))
}

// checksum5 is the check of an embedded LC.
func checksum5(lc []byte) uint64 {
	sum := 0
	for _, x := range lc {
		sum += int(x)
	}
	return uint64(sum % 31)
}
