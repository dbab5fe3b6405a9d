package fec_test

import (
	"fmt"
	"math"
	"math/rand"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

var golay20 = fec.NewCyclic(20, 8, 3, 0xC75)

func wordAsSoft(word uint64, n int) []bitbuf.Soft {
	var b bitbuf.Buffer
	b.AppendUint(word, n)
	return b.Soft(nil)
}

func TestCRCCheckValues(t *testing.T) {
	var got []uint64
	for _, poly := range []uint64{0x11021, 0x107, 0x104C11DB7} { // XMODEM, SMBus, and POSIX before its final mask
		got = append(got, fec.NewCRC(poly).Bytes(0, []byte("123456789")))
	}
	if diff := cmp.Diff([]uint64{0x31C3, 0xF4, 0x765E7680 ^ 0xFFFFFFFF}, got); diff != "" {
		t.Error(diff)
	}
}

func TestCRCIsLongDivision(t *testing.T) {
	testenv.CheckN(t, 300, prop.ForAll(func(width int, low, v uint64, n, split int) bool {
		poly := 1<<width | low&(1<<width-1)
		want := uint64(0)
		for i := n - 1; i >= 0; i-- {
			if want = want<<1 ^ v>>i&1<<width; want>>width == 1 {
				want ^= poly
			}
		}
		crc, split := fec.NewCRC(poly), split%(n+1)
		return crc.Bits(crc.Bits(0, v>>split, n-split), v, split) == want
	}, gen.IntRange(1, 56), gen.UInt64(), gen.UInt64(), gen.IntRange(0, 64), gen.IntRange(0, 64)))
}

func TestBlockCorrectsUpToItsPower(t *testing.T) {
	testenv.CheckN(t, 300, prop.ForAll(func(data uint8, errors int, seed int64) bool {
		sent := golay20.Encode(uint64(data))
		word := sent
		for _, bit := range rand.New(rand.NewSource(seed)).Perm(20)[:errors] {
			word ^= 1 << bit
		}
		got, corrected, ok := golay20.Correct(word)
		if errors == 4 {
			return !ok
		}
		return ok && got == sent && corrected == errors && golay20.Data(got) == uint64(data)
	}, gen.UInt8(), gen.IntRange(0, 4), gen.Int64()))
}

func TestSearchFindsTheLikeliestWordAndItsMargin(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(data uint8, seed int64) string {
		rng, soft := rand.New(rand.NewSource(seed)), wordAsSoft(golay20.Encode(uint64(data)), 20)
		for i := range soft {
			soft[i] = bitbuf.Saturate(int(soft[i])/4 + int(rng.NormFloat64()*25))
		}
		best, top, second := uint64(0), math.MinInt, math.MinInt
		for other := range uint64(256) {
			word := golay20.Encode(other)
			score := bitbuf.SyncWord{Bits: word, Len: 20}.Correlate(soft)
			second = max(second, min(score, top))
			if score > top {
				best, top = word, score
			}
		}
		word, margin, _ := fec.Search(golay20, soft, 10)
		return cmp.Diff([]int{int(best), (top - second) / 2}, []int{int(word), margin})
	}, gen.UInt8(), gen.Int64()))
}

func TestNoiseRarelyMakesEvidence(t *testing.T) {
	rng, strong := rand.New(rand.NewSource(1)), 0
	for range 5000 {
		soft := wordAsSoft(rng.Uint64(), 20)
		word, _, _ := fec.Search(golay20, soft, 4)
		var fit fec.Fit
		fit.Add(soft, word)
		if nats, _ := fit.Evidence(8); nats > 4 {
			strong++
		}
	}
	if limit := 3 * 5000 * math.Exp(-4); float64(strong) > limit {
		t.Errorf("%d of 5000 passed, more than %.0f", strong, limit)
	}
}

// Hard bits are trusted as far as their errors allow.
func ExampleFit() {
	for _, errors := range []uint64{0, 0b1010001} {
		var fit fec.Fit
		fit.Add(wordAsSoft(0x123456789ABC^errors, 48), 0x123456789ABC)
		nats, trust := fit.Evidence(0)
		fmt.Printf("%d errors: %.0f nats, trust %.2f\n", fit.Errors(), nats, trust)
	}
	// Output:
	// 0 errors: 33 nats, trust 1.00
	// 3 errors: 22 nats, trust 0.18
}
