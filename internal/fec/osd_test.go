package fec

import (
	"math/rand"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestOrderedSearchMendsManyWeakErrorsAndTwoStrong(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(seed int64) bool {
		rng := rand.New(rand.NewSource(seed))
		var rows []uint64
		var sent bitbuf.Buffer
		word := uint64(0)
		for i := range 16 { // P25's BCH(63,16)
			rows = append(rows, 0xCD930BDD3B2B<<i)
			word ^= rows[i] * uint64(rng.Intn(2))
		}
		sent.AppendUint(word, 63)
		soft := sent.Soft(nil)
		for n, i := range rng.Perm(63)[:16] {
			soft[i] = -soft[i]
			if n >= 2 {
				soft[i] /= 10
			}
		}
		return OrderedSearch(rows, soft) == word
	}, gen.Int64()))
}
