package fec

import (
	"math/rand"
	"slices"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestRSVector(t *testing.T) {
	// A P25 encryption sync, from the air.
	word := make([]byte, 24)
	word[12] = 0o40
	NewRS(0x43, 24, 16).Encode(word)
	if want := []byte{0o53, 0o13, 0o42, 0o44, 0o46, 0o75, 0o61, 0o65}; !slices.Equal(word[16:], want) {
		t.Errorf("the check symbols are %o, want %o", word[16:], want)
	}
}

func TestRSCorrectsUpToItsPowerAndGivesOnlyCodewords(t *testing.T) {
	for _, c := range []*RS{NewRS(0x43, 24, 12), NewRS(0x43, 36, 20), NewRS(0x43, 63, 41), NewRS(0x11D, 12, 9)} {
		testenv.CheckN(t, 400, prop.ForAll(func(seed int64) bool {
			rng := rand.New(rand.NewSource(seed))
			sent := make([]byte, c.n)
			for i := range c.k {
				sent[i] = byte(rng.Intn(c.order + 1))
			}
			c.Encode(sent)
			erased, beyond := rng.Intn(c.n-c.k+1), rng.Intn(2)
			places := rng.Perm(c.n)[:erased+(c.n-c.k-erased)/2+beyond]
			word := slices.Clone(sent)
			for _, i := range places {
				word[i] ^= byte(1 + rng.Intn(c.order))
			}
			received := slices.Clone(word)
			changed, ok := c.Correct(word, places[:erased])
			if beyond == 0 {
				return ok && changed == len(places) && slices.Equal(word, sent)
			}
			if ok {
				copy(received, word)
				c.Encode(received)
			}
			return slices.Equal(word, received)
		}, gen.Int64()))
	}
}
