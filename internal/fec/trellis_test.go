package fec

import (
	"encoding/hex"
	"math/rand"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func trellisBits(t *Trellis, data TrellisData) (b bitbuf.Buffer) {
	t.Encode(data).AppendTo(&b)
	return b
}

func randomTrellisBlock(rng *rand.Rand, t *Trellis) (data TrellisData, soft []bitbuf.Soft) {
	rng.Read(data[:6*t.inputBits])
	return data, trellisBits(t, data).Soft(nil)
}

func TestTrellisVectors(t *testing.T) {
	for _, v := range []struct {
		code        *Trellis
		data, coded string
	}{
		{TrellisThreeQuarter, "0B1C000102030405060708090A0B0C0D0E0F", "222D6E77E8F4BE72EDFDFE61B32E2EF2DF0FD82A12B71FBAD"},
		{TrellisThreeQuarter, "0BE3000102030405060708090A0B0C0D0E0F", "282D6E77E8F4BEB2EDFDFE61BCFE2EF2DF0FD72A12B71FBAD"},
	} {
		var data TrellisData
		if _, err := hex.Decode(data[:], []byte(v.data)); err != nil {
			t.Fatal(err)
		}
		bits := trellisBits(v.code, data)
		if got, corrected, ok := v.code.Decode(bits.Soft(nil), 1, nil); bits.Hex() != v.coded || got != data || corrected != 0 || !ok {
			t.Errorf("%s is sent as %s and read as %X, %d, %v", v.data, bits.Hex(), got, corrected, ok)
		}
	}
}

func TestTrellisCorrectsUpToItsPower(t *testing.T) {
	for code, power := range map[*Trellis]int{TrellisHalf: 2, TrellisThreeQuarter: 1} {
		testenv.Check(t, prop.ForAll(func(seed int64) bool {
			rng := rand.New(rand.NewSource(seed))
			data, soft := randomTrellisBlock(rng, code)
			for _, i := range rng.Perm(TrellisBits)[:power] {
				soft[i] = -soft[i]
			}
			got, corrected, ok := code.Decode(soft, 0.01, func(d TrellisData) bool { return d == data })
			return ok && got == data && corrected == power
		}, gen.Int64()))
	}
}

func TestTrellisListIsDistinctAndInOrder(t *testing.T) {
	for _, code := range []*Trellis{TrellisHalf, TrellisThreeQuarter} {
		rng := rand.New(rand.NewSource(1))
		_, soft := randomTrellisBlock(rng, code)
		for i := range soft {
			soft[i] = bitbuf.Saturate(int(soft[i])/8 + int(12*rng.NormFloat64()))
		}
		seen, last := map[TrellisData]bool{}, 0
		code.Decode(soft, 0, func(d TrellisData) bool {
			cost := 0
			for i, s := range trellisBits(code, d).Soft(nil) {
				cost += max(0, -int(s)/127*int(soft[i]))
			}
			if seen[d] || cost < last {
				t.Errorf("payload %d, %X, costs %d after %d", len(seen), d, cost, last)
			}
			seen[d], last = true, cost
			return false
		})
		if len(seen) != maxList {
			t.Errorf("%d payloads were offered, want %d", len(seen), maxList)
		}
	}
}

func TestTrellisOffersNothingForSilence(t *testing.T) {
	soft := make([]bitbuf.Soft, TrellisBits)
	allocs := testing.AllocsPerRun(2, func() {
		if _, _, ok := TrellisHalf.Decode(soft, 1e-6, func(TrellisData) bool { return true }); ok {
			t.Error("silence was decoded")
		}
	})
	if allocs > 0 {
		t.Errorf("%v allocations", allocs)
	}
}
