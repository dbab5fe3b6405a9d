package p25

import (
	"fmt"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// NAC is a 12-bit network access code, which keeps systems on one frequency apart.
type NAC uint16

// DefaultNAC is the code that equipment has until it is given another.
const DefaultNAC NAC = 0x293

const maxNAC = 1<<12 - 1

// String returns three hex digits.
func (n NAC) String() string { return fmt.Sprintf("%03X", uint16(n)) }

// DUID is the kind of a frame.
type DUID uint8

// The kinds of frame. The other values are reserved.
const (
	HDUFrame   DUID = 0x0
	TDUFrame   DUID = 0x3
	LDU1Frame  DUID = 0x5
	TSDUFrame  DUID = 0x7
	LDU2Frame  DUID = 0xA
	PDUFrame   DUID = 0xC
	TDULCFrame DUID = 0xF
)

// frameForms gives the form of each frame's first block; FormAuto where it is reserved.
var frameForms = [16]Form{
	HDUFrame: FormHDU, TDUFrame: FormTDU, LDU1Frame: FormLDU1, TSDUFrame: FormTSBK,
	LDU2Frame: FormLDU2, PDUFrame: FormPacket, TDULCFrame: FormTDULC,
}

// NID is the network identifier, which follows each sync word.
type NID struct {
	NAC  NAC
	DUID DUID
}

// NIDBits is the length of a NID on the air, without its status symbol.
const NIDBits = 64

const (
	bchBits     = NIDBits - 1 // the last bit is not relied on
	nidDataBits = 16
	bchPower    = 11

	// nidEvidence is the least evidence, in nats, for a NID decoded by itself.
	// Noise reaches it less than once in 3,000 tries.
	nidEvidence = 8
)

var (
	bch = fec.NewCRC(0xCD930BDD3B2B)

	// bchParent is the Reed-Solomon code whose words of zeros and ones are the BCH code.
	bchParent = fec.NewRS(hexbitField, bchBits, bchBits-2*bchPower)

	bchRows = sync.OnceValue(func() (rows []uint64) {
		for i := range nidDataBits {
			rows = append(rows, bchEncode(1<<i))
		}
		return rows
	})
)

func bchEncode(data uint64) uint64 { return data<<bch.Width() | bch.Bits(0, data, nidDataBits) }

func (n NID) codeword() uint64 { return bchEncode(uint64(n.NAC&maxNAC)<<4 | uint64(n.DUID&15)) }

func nidOf(codeword uint64) NID {
	data := codeword >> bch.Width()
	return NID{NAC(data >> 4), DUID(data & 15)}
}

// EncodeNID returns the NIDBits bits of n.
func EncodeNID(n NID) uint64 { return n.codeword()<<1 | uint64(n.DUID^n.DUID>>1)&1 }

// DecodeNID decodes NIDBits soft bits. It corrects any 11 errors in hard bits,
// and many more among weak bits. The DUID may be a reserved one.
func DecodeNID(soft []bitbuf.Soft) (n NID, corrected int, ok bool) {
	if len(soft) < NIDBits {
		return n, 0, false
	}
	word := searchNID(soft[:bchBits])
	var fit fec.Fit
	fit.Add(soft[:bchBits], word)
	nats, _ := fit.Evidence(nidDataBits)
	// Eleven errors in hard bits leave less evidence than that, but no other answer.
	return nidOf(word), fit.Errors(), nats >= nidEvidence || nats > 0 && fit.Errors() <= bchPower
}

// searchNID returns the likeliest codeword that it can find.
func searchNID(soft []bitbuf.Soft) uint64 {
	hard := bitbuf.Decide(soft)
	if nidOf(hard).codeword() == hard {
		return hard
	}
	var symbols [bchBits]byte
	for i := range symbols {
		symbols[i] = byte(hard >> (bchBits - 1 - i) & 1)
	}
	if _, ok := bchParent.Correct(symbols[:], nil); !ok {
		return fec.OrderedSearch(bchRows(), soft)
	}
	var word uint64
	for _, s := range symbols {
		word = word<<1 | uint64(s)
	}
	return word
}
