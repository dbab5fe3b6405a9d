package edacs

import (
	"fmt"
	"strconv"

	"github.com/trunkcodec/trunkcodec/internal/fec"
)

const (
	wordBits     = 28
	codewordBits = 40
	wordMask     = 1<<wordBits - 1
	codewordMask = 1<<codewordBits - 1
)

// bch is BCH(63,51) shortened to (40,28). Its minimum distance is 5.
var bch = fec.NewCyclic(codewordBits, wordBits, 2, 0x1539)

// Word is the 28 data bits of a codeword.
//
// Its field methods read Extended Addressing, and expect ESK to be removed.
type Word uint32

// Codeword is a Word followed by its 12 check bits.
type Codeword uint64

// Key is an ESK key. Key 0 is no ESK, and the usual other is [UsualKey].
type Key uint8

// UsualKey is the only ESK key known to be in use.
const UsualKey Key = 0xA0

// EncodeWord adds the check bits to w. They cover the word as sent, so apply
// ESK first.
func EncodeWord(w Word) Codeword { return Codeword(bch.Encode(uint64(w))) }

// DecodeWord checks one codeword and returns its word, still masked by any ESK.
//
// It corrects one bit and refuses two or three. The code could correct two, but
// would then accept a fifth of all random words; [DecodeSlot] goes further
// safely because it has three copies to judge by.
func DecodeWord(c Codeword) (w Word, corrected int, ok bool) {
	fixed, corrected, ok := bch.Correct(uint64(c))
	if !ok || corrected > 1 {
		return c.Word(), 0, false
	}
	return Codeword(fixed).Word(), corrected, true
}

// Word returns the data bits of c, unchecked.
func (c Codeword) Word() Word { return Word(bch.Data(uint64(c))) }

// String returns ten hex digits.
func (c Codeword) String() string { return fmt.Sprintf("%010X", uint64(c)) }

// Mask applies an ESK key to w or, equally, removes it.
func (w Word) Mask(k Key) Word { return w ^ Word(k)<<20 }

// MT1 returns the message type. 0x1F means that MT2 gives it.
func (w Word) MT1() uint8 { return uint8(w.field(27, 23)) }

// MT2 returns the second message type, which has meaning when MT1 is 0x1F.
func (w Word) MT2() uint8 { return uint8(w.field(22, 19)) }

// LCN returns the channel from the first word of a group call.
func (w Word) LCN() LCN { return LCN(w.field(21, 17)) }

// Group returns the group from the first word of a group call.
func (w Word) Group() Group { return Group(w.field(15, 0)) }

// Source returns the caller from the second word of a call.
func (w Word) Source() Unit { return Unit(w.field(19, 0)) }

// Site returns the site from a site ID word.
func (w Word) Site() Site { return Site(w.field(14, 12)<<5 | w.field(4, 0)) }

func (w Word) field(high, low int) uint32 { return uint32(w) >> low & (1<<(high-low+1) - 1) }

// String returns seven hex digits.
func (w Word) String() string {
	var digits [wordBits / 4]byte
	for i := range digits {
		digits[i] = "0123456789ABCDEF"[w>>(wordBits-4-4*i)&15]
	}
	return string(digits[:])
}

// MarshalText returns the digits that String gives.
func (w Word) MarshalText() ([]byte, error) { return []byte(w.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (w *Word) UnmarshalText(text []byte) error {
	v, err := strconv.ParseUint(string(text), 16, wordBits)
	if err != nil {
		return fmt.Errorf("edacs: word %.24q is not 28 bits of hex", text)
	}
	*w = Word(v)
	return nil
}

// String returns two hex digits.
func (k Key) String() string { return fmt.Sprintf("%02X", uint8(k)) }
