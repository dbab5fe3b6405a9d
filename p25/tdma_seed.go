package p25

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Seed is the identity with which a site scrambles its Phase 2 bursts. Scrambling
// is public, and only keeps neighbouring systems apart: it is not encryption.
type Seed struct {
	WACN   WACN
	System System
	NAC    NAC
}

const (
	seedBits = 44
	seedOnes = 1<<seedBits - 1 // stands in for a seed of zero

	maxWACN   = 1<<20 - 1
	maxSystem = 1<<12 - 1
)

// String returns the three numbers in hex, such as "BEE00-164-161".
func (s Seed) String() string { return fmt.Sprintf("%v-%v-%v", s.WACN, s.System, s.NAC) }

// MarshalText returns the text that String gives.
func (s Seed) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads three hex numbers separated by any of "-.,:/" or spaces, or
// their 11 digits run together.
func (s *Seed) UnmarshalText(text []byte) error {
	parts := strings.FieldsFunc(string(text), func(r rune) bool { return strings.ContainsRune("-.,:/ ", r) })
	if len(parts) == 1 && len(parts[0]) == seedBits/4 {
		parts = []string{parts[0][:5], parts[0][5:8], parts[0][8:]}
	}
	var numbers [3]uint64
	ok := len(parts) == len(numbers)
	for i, width := range [...]int{20, 12, 12} {
		if ok {
			var err error
			numbers[i], err = strconv.ParseUint(strings.TrimPrefix(strings.ToLower(parts[i]), "0x"), 16, width)
			ok = err == nil
		}
	}
	if !ok {
		return fmt.Errorf("seed %.24q is not a WACN, system and NAC in hex, such as BEE00-164-161", text)
	}
	*s = Seed{WACN(numbers[0]), System(numbers[1]), NAC(numbers[2])}
	return nil
}

func (s Seed) check() error {
	if s.WACN > maxWACN || s.System > maxSystem || s.NAC > maxNAC {
		return fmt.Errorf("p25: wacn, system and nac %v do not fit in 20, 12 and 12 bits", s)
	}
	return nil
}

// register returns the first bits of the scrambling sequence.
func (s Seed) register() uint64 {
	if s == (Seed{}) {
		return seedOnes
	}
	return uint64(s.WACN&maxWACN)<<24 | uint64(s.System&maxSystem)<<12 | uint64(s.NAC&maxNAC)
}

func seedOf(register uint64) Seed {
	return Seed{WACN(register >> 24), System(register >> 12 & maxSystem), NAC(register) & maxNAC}
}

// scrambleTerms holds, for each bit of the body of each burst of a superframe, the
// bits of the seed whose sum scrambles it.
var scrambleTerms = sync.OnceValue(func() *[superframe][bodyBits]uint64 {
	const lead = ISCHBits / 2 // the sequence starts in the middle of the first ISCH
	sequence := make([]uint64, superframe*TimeslotBits)
	for i := range sequence {
		if i < seedBits {
			sequence[i] = 1 << (seedBits - 1 - i)
			continue
		}
		for _, tap := range [...]int{4, 9, 15, 20, 34, 44} {
			sequence[i] ^= sequence[i-tap]
		}
	}
	var terms [superframe][bodyBits]uint64
	for index := range terms {
		copyBody(terms[index][:], sequence[index*TimeslotBits+lead:])
	}
	return &terms
})

// scramble inverts the bits that s scrambles in a burst at index. It is its own inverse.
func (s Seed) scramble(b *body, index int) {
	register := s.register()
	for i, terms := range &scrambleTerms()[index] {
		sign := bitbuf.Soft(1 - 2*(bits.OnesCount64(terms&register)&1))
		b[i] = sign * max(b[i], bitbuf.Zero)
	}
}
