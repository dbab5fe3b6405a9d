package dmr

import (
	"fmt"
	"math/bits"

	"github.com/trunkcodec/trunkcodec/internal/fec"
)

var (
	hamming7  = fec.NewCyclic(7, 4, 1, 0xB)
	hamming16 = fec.NewCyclic(16, 11, 1, 0x13)
	qr16      = fec.NewCyclic(16, 7, 2, 0x139)
	golay20   = fec.NewCyclic(20, 8, 3, 0xC75)
)

// Part is the LCSS field: which piece of a link control a fragment is.
type Part uint8

// The parts. A link control is sent as first, middle, middle and last.
const (
	PartSingle Part = iota // a fragment that stands alone, or nothing
	PartFirst
	PartLast
	PartMiddle
)

// fragments is the number that an embedded LC or a Short LC is sent in.
const fragments = 4

var partOrder = [fragments]Part{PartFirst, PartMiddle, PartMiddle, PartLast}

// SlotType says what a data or control burst holds.
type SlotType struct {
	ColourCode ColourCode
	Kind       Kind // NoKind for a reserved data type
}

// EncodeSlotType returns the 20 bits of t.
func EncodeSlotType(t SlotType) uint32 {
	return uint32(golay20.Encode(uint64(t.ColourCode)<<4 | uint64(t.Kind-1)&0x0F))
}

// DecodeSlotType corrects up to three errors in the low 20 bits of word.
func DecodeSlotType(word uint32) (t SlotType, corrected int, ok bool) {
	codeword, corrected, ok := golay20.Correct(uint64(word))
	return slotTypeOf(golay20.Data(codeword)), corrected, ok
}

func slotTypeOf(data uint64) SlotType {
	t := SlotType{ColourCode(data >> 4), Kind(data&0x0F) + 1}
	if !t.Kind.isData() {
		t.Kind = NoKind
	}
	return t
}

var slotTypeNames = [...]string{
	KindPIHeader: "PI Header", "Voice LC Header", "Terminator with LC", "CSBK", "MBC Header", "MBC Continuation",
	"Data Header", "Rate ½ Data Continuation", "Rate ¾ Data Continuation", "Idle",
	"Rate 1 Data Continuation", "Unified Single Block Data",
}

// String returns the line that DMRDecode prints.
func (t SlotType) String() string {
	name := "Reserved for future use"
	if t.Kind.isData() {
		name = slotTypeNames[t.Kind]
	}
	return fmt.Sprintf("Slot Type : Colour Code %d %s", t.ColourCode, name)
}

// EMB describes the 32-bit fragment in the middle of voice bursts B to F.
type EMB struct {
	ColourCode ColourCode
	PI         bool // set where the fragment is a reverse-channel word
	Part       Part
}

// EncodeEMB returns the 16 bits of e.
func EncodeEMB(e EMB) uint16 {
	return uint16(qr16.Encode(uint64(e.ColourCode)<<3 | bit(e.PI)<<2 | uint64(e.Part&3)))
}

// DecodeEMB corrects up to two errors in word.
func DecodeEMB(word uint16) (e EMB, corrected int, ok bool) {
	codeword, corrected, ok := qr16.Correct(uint64(word))
	return embOf(qr16.Data(codeword)), corrected, ok
}

func embOf(data uint64) EMB { return EMB{ColourCode(data >> 3), data&4 != 0, Part(data & 3)} }

var partNames = [...]string{"Single fragment LC", "First fragment of LC", "Last fragment of LC", "Continuation fragment of LC"}

// String returns the line that DMRDecode prints.
func (e EMB) String() string {
	return fmt.Sprintf("EMB : Colour Code %d%s : %s", e.ColourCode, [...]string{"", " : PI=1"}[bit(e.PI)], partNames[e.Part&3])
}

// CACH is the announcement that a repeater sends before each burst.
type CACH struct {
	Busy     bool // the AT bit: the input of the other slot is in use
	Slot     Slot // of the burst that follows
	Part     Part
	Fragment uint32 // 17 bits of a Short LC
}

const (
	tactBits         = 7
	tactDataBits     = 4
	cachFragmentBits = CACHBits - tactBits

	// tactPlaces marks the bits of a CACH that hold its coded header, the TACT.
	tactPlaces = 0b1000_1000_1000_1010_0010_0010
)

func isTACT(i int) bool { return tactPlaces>>(CACHBits-1-i)&1 != 0 }

// EncodeCACH returns the 24 bits of c.
func EncodeCACH(c CACH) (word uint32) {
	tact := uint32(hamming7.Encode(bit(c.Busy)<<3 | bit(c.Slot == 2)<<2 | uint64(c.Part&3)))
	for i := range CACHBits { // from the last bit sent
		from := &c.Fragment
		if isTACT(CACHBits - 1 - i) {
			from = &tact
		}
		word |= *from & 1 << i
		*from >>= 1
	}
	return word
}

// DecodeCACH corrects one error in the header of the low 24 bits of word. Its
// code is perfect: ok is always true, and two errors give a wrong answer.
func DecodeCACH(word uint32) (c CACH, corrected int, ok bool) {
	var tact, fragment uint32
	for i := range CACHBits {
		if x := word >> (CACHBits - 1 - i) & 1; isTACT(i) {
			tact = tact<<1 | x
		} else {
			fragment = fragment<<1 | x
		}
	}
	codeword, corrected, ok := hamming7.Correct(uint64(tact))
	return cachOf(hamming7.Data(codeword), fragment), corrected, ok
}

func cachOf(data uint64, fragment uint32) CACH {
	return CACH{data&8 != 0, Slot(data>>2&1) + 1, Part(data & 3), fragment}
}

// String returns the line that DMRDecode prints.
func (c CACH) String() string {
	part := partNames[c.Part&3]
	if c.Part == PartSingle {
		part = "First fragment of CSBK"
	}
	return fmt.Sprintf("CACH : TACT %s Ch %d %s", [...]string{"", " AT=1"}[bit(c.Busy)], c.Slot, part)
}

// signalBits is the content of a fragment that stands alone.
const signalBits = 11

// encodeSignal returns the fragment for the Signal of a Voice burst: a Hamming
// word interleaved with a copy, which is turned by half and, with pi, inverted.
func encodeSignal(signal uint16, pi bool) (fragment uint32) {
	first := uint16(hamming16.Encode(uint64(signal)))
	second := bits.RotateLeft16(first, 8) ^ -uint16(bit(pi))
	for i := range 16 {
		fragment |= uint32(first>>i&1<<1|second>>i&1) << (2 * i)
	}
	return fragment
}

// decodeSignal is the inverse of encodeSignal. It corrects one error of the three
// that the code could, so that the fragment of a link control does not pass.
func decodeSignal(fragment uint32, pi bool) (signal uint16, ok bool) {
	var first uint64
	for i := range 16 {
		first |= uint64(fragment>>(2*i+1)&1) << i
	}
	first, _, _ = hamming16.Correct(first)
	signal = uint16(hamming16.Data(first))
	return signal, bits.OnesCount32(encodeSignal(signal, pi)^fragment) <= 1
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}
