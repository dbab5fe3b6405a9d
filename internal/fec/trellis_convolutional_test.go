package fec

import (
	"math/rand"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

var nxdnCode = NewConvolutional(0b11001, 0b10111)

func convolve(data ConvolutionalData, dataBits int) (b bitbuf.Buffer) {
	coded := make([]uint8, 2*(dataBits+nxdnCode.tail))
	nxdnCode.Encode(coded, data)
	for _, bit := range coded {
		b.AppendUint(uint64(bit), 1)
	}
	return b
}

func TestConvolutionalVector(t *testing.T) {
	if got := convolve(ConvolutionalData{0xC1, 0x01, 0x00, 0x2E}, 32).Hex(); got != "E3735B035B000D821C" {
		t.Errorf("an NXDN SACCH is coded as %s", got)
	}
}

func TestConvolutionalCorrectsThreeErrors(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(seed int64) bool {
		rng := rand.New(rand.NewSource(seed))
		var data ConvolutionalData
		rng.Read(data[:])
		soft := convolve(data, 8*len(data)).Soft(nil)
		for _, i := range rng.Perm(len(soft))[:rng.Intn(4)] {
			soft[i] = -soft[i]
		}
		got, ok := nxdnCode.Decode(soft, 0.1, func(ConvolutionalData) bool { return true })
		return ok && got == data && nxdnCode.Likeliest(soft) == data
	}, gen.Int64()))
}

// A block of 6 bits has few enough payloads to rank them all.
func TestConvolutionalListHoldsEveryPayloadInOrder(t *testing.T) {
	const dataBits = 6
	rng := rand.New(rand.NewSource(1))
	soft := make([]bitbuf.Soft, 2*(dataBits+nxdnCode.tail))
	for i := range soft {
		soft[i] = bitbuf.Soft(rng.Intn(41) - 20)
	}
	seen, last := map[ConvolutionalData]bool{}, 0
	nxdnCode.Decode(soft, 0, func(d ConvolutionalData) bool {
		cost := 0
		for i, s := range convolve(d, dataBits).Soft(nil) {
			cost += max(0, -int(s)/127*int(soft[i]))
		}
		if seen[d] || cost < last {
			t.Errorf("payload %02X costs %d after %d", d[0], cost, last)
		}
		seen[d], last = true, cost
		return false
	})
	if len(seen) != 1<<dataBits {
		t.Errorf("%d payloads were offered", len(seen))
	}
}
