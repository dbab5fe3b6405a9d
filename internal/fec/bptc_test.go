package fec_test

import (
	"fmt"
	"math/rand"
	"slices"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestBPTCFromTheAir(t *testing.T) {
	data := fec.BPTCData{0x81060405070C0D00 >> 3, 0x0002A7C7 << 29}
	word := fec.BPTCWord{0x447D8C610C58124A, 0x10750C6488C23A04, 0x3AB0647031E1D153, 0x8 << 60}
	if got, clean := fec.BPTC196().Read(&word); got != data || !clean || fec.BPTC196().Encode(data) != word {
		t.Errorf("got %X, %v", got, clean)
	}
}

func TestBPTCMendsWeakErrorsAndDoubtsNoise(t *testing.T) {
	unchecked := func(fec.BPTCData) (int, bool) { return 0, true }
	for _, c := range []struct {
		code                     *fec.BPTC
		length, dataBits, errors int
	}{{fec.BPTC196(), 196, 99, 20}, {fec.BPTC128(), 128, 77, 7}, {fec.BPTC68(), 68, 36, 4}} {
		testenv.Check(t, prop.ForAllNoShrink(func(seed int64) string {
			rng := rand.New(rand.NewSource(seed))
			var data fec.BPTCData
			for i := range c.dataBits {
				data[i/64] |= uint64(rng.Intn(2)) << (63 - i%64)
			}
			var coded bitbuf.Buffer
			for _, v := range c.code.Encode(data) {
				coded.AppendUint(v, 64)
			}
			soft := coded.Slice(0, c.length).Soft(nil)
			for _, i := range rng.Perm(c.length)[:c.errors] {
				soft[i] /= -20
			}
			got, corrected, doubt := c.code.Decode(soft, unchecked)
			for i := range soft {
				soft[i] = bitbuf.Soft(rng.Uint32())
			}
			_, _, noiseDoubt := c.code.Decode(soft, unchecked)
			if got != data || corrected != c.errors || doubt > 1e-4 || noiseDoubt < 1e-3 {
				return fmt.Sprintf("%d bits: %d corrected, doubt %g; of noise %g", c.length, corrected, doubt, noiseDoubt)
			}
			return ""
		}, gen.Int64()))
	}
}

func TestBPTCDoubtsAFadedBlockMore(t *testing.T) {
	// The same weak bits and the same error, spread out or in one run.
	doubt := func(stride int) float64 {
		soft := slices.Repeat([]bitbuf.Soft{-60}, 68)
		for i := range 16 {
			soft[i*stride] = -20
		}
		soft[0] = 20
		data, _, doubt := fec.BPTC68().Decode(soft, func(fec.BPTCData) (int, bool) { return 0, true })
		if data != (fec.BPTCData{}) {
			t.Errorf("stride %d: got %X", stride, data)
		}
		return doubt
	}
	if spread, faded := doubt(4), doubt(1); faded < 8*spread {
		t.Errorf("doubt is %g in a fade, and %g otherwise", faded, spread)
	}
}
