package edacs

import (
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// SlotBits is the length of a slot, 120 bits: three copies of a codeword.
const SlotBits = 3 * codewordBits

// Slot is the three copies of a codeword as sent, the middle one complemented.
type Slot [3]Codeword

// Copies is a set of the copies in a slot: bit 0 for the first, bit 1 for the
// middle and bit 2 for the last.
type Copies uint8

const allCopies Copies = 0b111

// copySets are the sets by which a slot is decoded: all three copies, and then each two.
var copySets = [...]Copies{allCopies, 0b110, 0b101, 0b011}

// Has reports whether copy i, from 0 to 2, is in the set.
func (c Copies) Has(i int) bool { return c>>i&1 == 1 }

const (
	// searchFlips is how many of the weakest bits are tried both ways, on top of
	// the two that the code corrects. More finds nothing that can be trusted.
	searchFlips = 8

	// minMargin is the lead, in nats, that a word needs over the next likeliest.
	// It is high because a filter weakens the same bits in all three copies.
	minMargin = 12

	// minEvidence is the case against noise, in nats, that three copies must make.
	// One clean copy makes 8, and noise in place of the others can add a few.
	minEvidence = 17

	// minTrust refuses sure bits of which a tenth are wrong. So many are then
	// equally weak that the search misses the word's rivals.
	minTrust = 0.15

	// minPairEvidence is higher, because leaving a copy out gives noise three more tries.
	minPairEvidence = 22

	// fewOutvoted is the most outvoted bits that hard copies may have without
	// a closer look. A wrong codeword would need ten errors that coincide in pairs.
	fewOutvoted = 3
)

func encodeSlot(c Codeword) Slot { return Slot{c, c ^ codewordMask, c} }

// Vote returns the majority of each bit, and the copies that were outvoted anywhere.
func Vote(s Slot) (c Codeword, disagreed Copies) {
	c = s.majority()
	return c, s.against(c)
}

func (s *Slot) majority() Codeword {
	first, middle, last := s[0], ^s[1], s[2]
	return (first&middle | middle&last | first&last) & codewordMask
}

// VoteSoft is Vote for the first SlotBits of soft, weighing each bit by its certainty.
func VoteSoft(soft []bitbuf.Soft) (c Codeword, disagreed Copies) {
	for _, sum := range combine(soft, allCopies) {
		c = c<<1 | Codeword(^uint16(sum)>>15)
	}
	return c, decideSlot(soft).against(c)
}

// DecodeSlot decodes the first SlotBits of soft, which are upright, to a word
// still masked by any ESK. It survives the loss of any one copy, and reports
// a word only if the soft bits bear it out. corrected counts over all three
// copies. If ok is false, w is a guess.
//
// The slot must start at soft[0]: read a bit early or late, it often passes as
// another word. A [Decoder] guards against that by the sync words around it.
func DecodeSlot(soft []bitbuf.Soft) (w Word, corrected int, ok bool) {
	received := decideSlot(soft)
	if c, clean := received.clean(); clean {
		return c.Word(), 0, true
	}
	for _, use := range copySets {
		if c, ok := search(soft, use); ok {
			return c.Word(), received.errors(c), true
		}
	}
	c, _ := VoteSoft(soft)
	return c.Word(), 0, false
}

// clean reports whether s is three perfect copies of a codeword.
func (s Slot) clean() (Codeword, bool) {
	return s[0], s == encodeSlot(s[0]) && bch.Syndrome(uint64(s[0])) == 0
}

// decode is DecodeSlot for hard bits.
func (s *Slot) decode() (w Word, corrected int, ok bool) {
	c := s.majority()
	if errors := s.errors(c); errors <= fewOutvoted && bch.Syndrome(uint64(c)) == 0 {
		return c.Word(), errors, true
	}
	soft := s.soft()
	return DecodeSlot(soft[:])
}

// search returns the likeliest codeword by the copies in use, and whether it can be trusted.
func search(soft []bitbuf.Soft, use Copies) (Codeword, bool) {
	need := float64(minPairEvidence)
	if use == allCopies {
		need = minEvidence
	}
	sums := combine(soft, use)
	c, margin, ok := fec.Search(bch, sums[:], searchFlips)
	if !ok {
		return 0, false
	}
	var fit fec.Fit
	for i, sent := range encodeSlot(Codeword(c)) {
		if use.Has(i) {
			fit.Add(soft[i*codewordBits:][:codewordBits], uint64(sent))
		}
	}
	evidence, trust := fit.Evidence(wordBits)
	return Codeword(c), evidence >= need && trust >= minTrust && trust*float64(margin) >= minMargin*bitbuf.Nat
}

// combine adds up the copies in use.
func combine(soft []bitbuf.Soft, use Copies) (sums [codewordBits]int16) {
	for i, sign := range [3]int16{1, -1, 1} {
		if use.Has(i) {
			for bit, s := range soft[i*codewordBits:][:codewordBits] {
				sums[bit] += sign * int16(s)
			}
		}
	}
	return sums
}

func decideSlot(soft []bitbuf.Soft) (s Slot) {
	for i := range s {
		s[i] = Codeword(bitbuf.Decide(soft[i*codewordBits:][:codewordBits]))
	}
	return s
}

func (s Slot) soft() (soft [SlotBits]bitbuf.Soft) {
	for i := range soft {
		bit := s[i/codewordBits] >> (codewordBits - 1 - i%codewordBits) & 1
		soft[i] = [2]bitbuf.Soft{bitbuf.Zero, bitbuf.One}[bit]
	}
	return soft
}

// against returns the copies that differ from c.
func (s Slot) against(c Codeword) (differ Copies) {
	for i, sent := range encodeSlot(c) {
		if (s[i]^sent)&codewordMask != 0 {
			differ |= 1 << i
		}
	}
	return differ
}

// errors counts the bits that differ from c.
func (s *Slot) errors(c Codeword) int {
	count := func(differ Codeword) int { return bits.OnesCount64(uint64(differ & codewordMask)) }
	return count(s[0]^c) + count(^s[1]^c) + count(s[2]^c)
}
