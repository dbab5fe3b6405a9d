package dmr

import (
	"encoding/binary"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

const (
	embeddedBits = fragments * fragmentBits
	shortBits    = fragments * cachFragmentBits

	// The data of an embedded LC is in rows of 11 bits. The last bit of each of
	// the last five is a bit of the checksum.
	embeddedRows = 7
	embeddedRow  = 11
	checksumBits = 5
)

// EncodeEmbeddedLC returns the fragments of voice bursts B to E for the link
// control in the first nine bytes of b.
func EncodeEmbeddedLC(b Block) [4]uint32 {
	var data layout.Bits
	lc, sum, at := layout.FromBytes(b.Data[:9]), checksum5(b.Data[:9]), 0
	for row := range embeddedRows {
		width := lcBitsIn(row)
		data.SetUint(row*embeddedRow, width, lc.Uint(at, width))
		at += width
		if width < embeddedRow {
			data.SetUint(row*embeddedRow+width, 1, sum>>(embeddedRows-1-row))
		}
	}
	return split(fec.BPTC128().Encode(fec.BPTCData(data[:])), fragmentBits)
}

func lcBitsIn(row int) int { return embeddedRow - int(bit(row >= embeddedRows-checksumBits)) }

// embeddedBlock returns the link control in data, and whether its checksum holds.
func embeddedBlock(data fec.BPTCData) (Block, bool) {
	var lc layout.Bits
	rows, sum, at := layout.Bits{data[0], data[1]}, uint64(0), 0
	for row := range embeddedRows {
		width := lcBitsIn(row)
		lc.SetUint(at, width, rows.Uint(row*embeddedRow, width))
		at += width
		if width < embeddedRow {
			sum = sum<<1 | rows.Uint(row*embeddedRow+width, 1)
		}
	}
	b := Block{Kind: KindEmbeddedLC}
	lc.PutBytes(b.Bytes())
	return b, sum == checksum5(b.Bytes())
}

// DecodeEmbeddedLC reads the 128 soft bits of the fragments of voice bursts B to
// E. Without ok the block is a guess.
func DecodeEmbeddedLC(soft []bitbuf.Soft) (b Block, corrected int, ok bool) {
	if len(soft) < embeddedBits {
		return b, 0, false
	}
	data, corrected, doubt := fec.BPTC128().Decode(soft, func(data fec.BPTCData) (int, bool) {
		_, ok := embeddedBlock(data)
		return checksumBits, ok
	})
	b, _ = embeddedBlock(data)
	return b, corrected, doubt < maxDoubt
}

// EncodeShortLC returns the fragments of four CACHs for the 36 bits of b.
func EncodeShortLC(b Block) [4]uint32 {
	return split(fec.BPTC68().Encode(fec.BPTCData{binary.BigEndian.Uint64(b.Data[:])}), cachFragmentBits)
}

func shortBlock(data fec.BPTCData) Block {
	b := Block{Kind: KindShortLC}
	binary.BigEndian.PutUint64(b.Data[:], data[0])
	return b
}

// DecodeShortLC reads the 68 soft bits of the fragments of four CACHs. Without ok
// the block is a guess.
func DecodeShortLC(soft []bitbuf.Soft) (b Block, corrected int, ok bool) {
	if len(soft) < shortBits {
		return b, 0, false
	}
	data, corrected, doubt := fec.BPTC68().Decode(soft, func(data fec.BPTCData) (int, bool) {
		b := shortBlock(data)
		return b.strength()
	})
	return shortBlock(data), corrected, doubt < maxDoubt
}

// split divides a codeword into its four fragments.
func split(w fec.BPTCWord, width int) (parts [fragments]uint32) {
	all := layout.Bits{w[0], w[1]}
	for i := range parts {
		parts[i] = uint32(all.Uint(i*width, width))
	}
	return parts
}

// isSilent reports whether soft says nothing at all.
func isSilent(soft []bitbuf.Soft) bool {
	return !slices.ContainsFunc(soft, func(s bitbuf.Soft) bool { return s != 0 })
}
