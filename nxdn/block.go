package nxdn

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

const (
	// maxDoubt is the greatest odds against a block that is reported good. Few
	// blocks are near the limit, so the share that is wrong is far lower.
	maxDoubt = 1e-3

	// slowDoubt is maxDoubt for a slow field, of which many are near the limit.
	slowDoubt = 3e-4

	// blockEvidence is the least evidence, in nats, that a good block is not noise.
	blockEvidence = 6
)

// convolutional is the code of every block: 1+D³+D⁴, then 1+D+D²+D⁴.
var convolutional = fec.NewConvolutional(0b11001, 0b10111)

// Block is a block as it enters the convolutional code: its information bits, its
// CRC, and zeros. A voice block is its 144 bits.
type Block struct {
	Kind Kind
	Data [25]byte
}

// ParseBlock is the inverse of [Block.String].
func ParseBlock(kind Kind, text string) (Block, error) {
	bits, err := bitbuf.ParseHex(text)
	if err != nil {
		return Block{}, fmt.Errorf("nxdn: %w", err)
	}
	if bits.Len() == 0 || bits.Len() != 4*kind.digits() {
		return Block{}, fmt.Errorf("nxdn: %d hex digits are not a block of kind %v", bits.Len()/4, kind)
	}
	return blockOf(kind, bits), nil
}

func blockOf(kind Kind, bits bitbuf.Buffer) Block {
	b := Block{Kind: kind}
	bits.Slice(0, kind.shape().bits()).Bytes(b.Data[:0])
	return b
}

func (k Kind) digits() int { return (k.shape().bits() + 3) / 4 }

// String returns the block in hex, with zeros to fill the last digit.
func (b Block) String() string {
	text, _ := layout.MarshalHex(b.Data[:])
	return string(text[:b.Kind.digits()])
}

// Check tests the block's CRC.
func (b Block) Check() bitbuf.Check {
	switch s := b.Kind.shape(); {
	case b.Kind == KindVoice:
		return bitbuf.CheckNone
	case s.crc != nil && b.crc() == b.view().Uint(s.info(), s.check):
		return bitbuf.CheckOK
	}
	return bitbuf.CheckFailed
}

// view returns the bits of Data, which can be set through it.
func (b *Block) view() bitbuf.Buffer { return bitbuf.FromBytes(b.Data[:]) }

func (b *Block) crc() uint64 {
	s := b.Kind.shape()
	whole, odd := s.info()/8, s.info()%8
	rem := s.crc.Bytes(1<<s.check-1, b.Data[:whole])
	return s.crc.Bits(rem, uint64(b.Data[whole]>>(8-odd)), odd)
}

// seal sets the CRC.
func (b *Block) seal() {
	if s := b.Kind.shape(); s.crc != nil {
		b.view().SetUint(s.info(), s.check, b.crc())
	}
}

// Structure returns the two bits before the RAN, or 0 for a kind that has neither.
func (b Block) Structure() Structure { return Structure(b.sr() >> ranBits) }

// RAN returns the block's RAN, or 0 for a kind that has none.
func (b Block) RAN() RAN { return RAN(b.sr() & maxRAN) }

func (b *Block) sr() uint64 { return b.view().Uint(0, b.Kind.shape().sr) }

// Padding returns the bits between a CAC's message and its CRC, which are normally 0.
func (b Block) Padding() uint8 {
	s := b.Kind.shape()
	return uint8(b.view().Uint(s.sr+s.message, s.pad))
}

// onAir returns the block coded, punctured and interleaved.
func (b *Block) onAir() (air layout.Bits) {
	s := b.Kind.shape()
	if s.crc == nil {
		return layout.FromBytes(b.Data[:])
	}
	var coded [maxCoded]uint8
	convolutional.Encode(coded[:len(s.places)], b.Data)
	for i, place := range s.places {
		if place >= 0 {
			air[place/64] |= uint64(coded[i]) << (63 - place%64)
		}
	}
	return air
}

// EncodeBlock appends the [Kind.AirBits] bits of b to dst, not yet whitened.
func EncodeBlock(dst *bitbuf.Buffer, b Block) {
	air := b.onAir()
	for pos := 0; pos < b.Kind.AirBits(); pos += 64 {
		width := min(64, b.Kind.AirBits()-pos)
		dst.AppendUint(air.Uint(pos, width), width)
	}
}

// DecodeBlock reads the first [Kind.AirBits] of soft, from which the whitening has
// been removed. Without ok the block is a guess. Voice has no check, and is always ok.
func DecodeBlock(kind Kind, soft []bitbuf.Soft) (b Block, corrected int, ok bool) {
	if kind.AirBits() == 0 || len(soft) < kind.AirBits() {
		return Block{Kind: kind}, 0, false
	}
	d := decodeBlock(kind, soft, kind.doubt())
	return d.block, d.corrected, d.check != bitbuf.CheckFailed
}

func (k Kind) doubt() float64 {
	if k.isSlow() {
		return slowDoubt
	}
	return maxDoubt
}

// decoded is the outcome for one block.
type decoded struct {
	block     Block
	check     bitbuf.Check
	corrected int
	evidence  float64 // in nats, that the bits were a codeword and not noise
}

// decodeBlock takes the likeliest block that passes its CRC, unless the odds that it
// is wrong exceed doubt. A slow field, whose CRC has 6 or 7 bits, gets only one candidate.
func decodeBlock(kind Kind, soft []bitbuf.Soft, doubt float64) decoded {
	s, d := kind.shape(), decoded{block: Block{Kind: kind}}
	if s.crc == nil {
		for i := range halfBits / 8 {
			d.block.Data[i] = byte(bitbuf.Decide(soft[8*i:][:8]))
		}
		return d
	}
	var coded [maxCoded]bitbuf.Soft
	for i, place := range s.places {
		if place >= 0 {
			coded[i] = soft[place]
		}
	}
	floor := 1 / (1 + doubt*float64(int(1)<<s.check))
	tried := 0
	data, passed := convolutional.Decode(coded[:len(s.places)], floor, func(data fec.ConvolutionalData) bool {
		tried++
		return (tried == 1 || !kind.isSlow()) && Block{kind, data}.Check().Good()
	})
	d.block.Data, d.check = data, bitbuf.CheckFailed

	var fit fec.Fit
	air := d.block.onAir()
	for pos := 0; pos < s.air; pos += 64 {
		width := min(64, s.air-pos)
		fit.Add(soft[pos:][:width], air.Uint(pos, width))
	}
	if evidence, _ := fit.Evidence(s.info()); passed && evidence >= blockEvidence {
		d.check, d.corrected, d.evidence = bitbuf.CheckOK, fit.Errors(), evidence
	} else if data != (fec.ConvolutionalData{}) { // some repeaters send zeros as they key up
		d.evidence, _ = fit.Evidence(s.bits())
	}
	return d
}
