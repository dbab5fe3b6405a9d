package p25

import (
	"math"
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// TDMABitRate is the bit rate of a Phase 2 channel: 6000 symbols of two bits.
const TDMABitRate = 12000

// A Phase 2 channel is a run of 30 ms timeslots, each an inter-slot signalling
// channel (ISCH) and then a burst.
const (
	ISCHBits     = 40
	BurstBits    = 320
	TimeslotBits = ISCHBits + BurstBits
)

const (
	superframe = 12             // timeslots, whose indexes count from 0
	ultraframe = 4 * superframe // timeslots
	firstSACCH = 10             // the index from which a traffic channel sends SACCHs
)

var tdmaSync = bitbuf.SyncWord{Bits: 0x575D57F7FF, Len: ISCHBits, Dibits: true}

// TDMASyncWords returns the S-ISCH, for a demodulator. It opens the last two of
// every four timeslots.
func TDMASyncWords() []bitbuf.SyncWord { return []bitbuf.SyncWord{tdmaSync} }

// hasSync reports whether a timeslot opens with the sync word and not an I-ISCH.
func hasSync(index int) bool { return index%4 >= 2 }

// slotOf returns the slot, 1 or 2, of a timeslot. The last pair is swapped.
func slotOf(index int) uint8 {
	if index >= firstSACCH {
		index++
	}
	return uint8(1 + index%2)
}

// SlotUse is what an I-ISCH says that its slot is for.
type SlotUse uint8

// The uses of a slot.
const (
	UseVoice   SlotUse = 0
	UseData    SlotUse = 1
	UseControl SlotUse = 3
)

var useNames = []string{"voice", "data", "reserved", "control"}

// String returns "voice", "data", "reserved" or "control".
func (u SlotUse) String() string { return layout.Name(useNames, u) }

// MarshalText returns the name that String gives.
func (u SlotUse) MarshalText() ([]byte, error) { return []byte(u.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (u *SlotUse) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(u, "use", useNames, text)
}

// ISCH is the content of an I-ISCH, which opens the first two of every four timeslots.
type ISCH struct {
	Index      uint8 // of the timeslot in its superframe: 0, 1, 4, 5, 8 or 9
	Superframe uint8 // its place in the ultraframe, 0 to 3
	Use        SlotUse

	// Flag says, of a voice slot, that the next inbound SACCH is free for
	// listeners; and of a control slot, that the other slot is one too.
	Flag bool
}

const (
	ischFreeBits = 5 // all but the index
	ischCoset    = 0x184229D461

	// ischNats is the least evidence that an ISCH was sent where one is due.
	ischNats = 6
)

// ischRows generate the (40,9,16) code, the first bit's row first.
var ischRows = [...]uint64{
	0x8816CE36D7, 0x201DFD4F64, 0x100F4B1758, 0x0C00DED18E, 0x020807F7FF, 0x09048D9B72, 0x009DA3A171, 0x0058CBAA4E, 0x00343D8597,
}

// EncodeISCH returns the ISCHBits bits that open the timeslot h.Index: the I-ISCH
// for h, or the sync word where that is due.
func EncodeISCH(h ISCH) uint64 {
	index := uint(h.Index % superframe)
	if hasSync(int(index)) {
		return tdmaSync.Bits
	}
	data := uint(h.Use%4)<<7 | index%4<<5 | index/4<<3 | uint(h.Superframe%4)
	if h.Flag {
		data |= 1 << 2
	}
	word := uint64(ischCoset)
	for i, row := range ischRows {
		word ^= row * uint64(data>>(len(ischRows)-1-i)&1)
	}
	return word
}

// DecodeISCH decodes an I-ISCH from ISCHBits soft bits. It corrects 7 hard errors.
// The sync word is not ok.
func DecodeISCH(soft []bitbuf.Soft) (h ISCH, corrected int, ok bool) {
	if len(soft) < ISCHBits {
		return h, 0, false
	}
	best := math.Inf(-1)
	for index := range superframe {
		if hasSync(index) {
			continue
		}
		if likeliest, nats := readISCH(soft, index); nats > best {
			h, best = likeliest, nats
		}
	}
	const power = 7
	corrected = bitbuf.SyncWord{Bits: EncodeISCH(h), Len: ISCHBits}.Errors(bitbuf.Decide(soft[:ISCHBits]))
	return h, corrected, best >= ischNats || best > 0 && corrected <= power
}

// ischOf returns the ISCH of a timeslot index whose other fields are the bits of v.
func ischOf(index, v int) ISCH {
	return ISCH{Index: uint8(index), Superframe: uint8(v % 4), Flag: v&4 != 0, Use: SlotUse(v / 8)}
}

var ischWords = func() (words [superframe][1 << ischFreeBits]uint64) {
	for index := range words {
		for v := range words[index] {
			words[index][v] = EncodeISCH(ischOf(index, v))
		}
	}
	return words
}()

// readISCH returns the likeliest ISCH for the timeslot index, and the evidence for it.
func readISCH(soft []bitbuf.Soft, index int) (h ISCH, nats float64) {
	// hopeless only saves time: with more wrong bits, the evidence is never enough.
	const hopeless = 12

	free := ischFreeBits
	if hasSync(index) {
		free = 0
	}
	hard := bitbuf.Decide(soft[:ISCHBits])
	h, nats = ischOf(index, 0), math.Inf(-1)
	for v, word := range ischWords[index][:1<<free] {
		if bits.OnesCount64(word^hard) > hopeless {
			continue
		}
		var fit fec.Fit
		fit.Add(soft[:ISCHBits], word)
		if evidence, _ := fit.Evidence(free); evidence > nats {
			h, nats = ischOf(index, v), evidence
		}
	}
	return h, nats
}
