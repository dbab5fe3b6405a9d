package dsp

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// The input here is exactly as long as Reach asks for.
func TestBankMatchesItsDefinition(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(seed uint64, n int, half, step float64) bool {
		rng := rand.New(rand.NewPCG(seed, 0))
		phases := float64(int(1) << rng.IntN(6))
		lowPass := LowPass(0.2, half, 4)
		h := func(t float64) float64 { return lowPass(t) * (1 + t/100) } // lopsided, to show the direction
		bank := NewBank(half, int(phases), h)
		pos := float64(bank.Reach()) + rng.Float64()
		src := noise(rng, int(pos+float64(n-1)*step)+bank.Reach()+1)
		reals := make([]float32, len(src))
		for k, z := range src {
			reals[k] = real(z)
		}
		want, wantReal := make([]complex64, n), make([]float32, n)
		for i := range want {
			p := math.Round((pos+float64(i)*step)*phases) / phases
			var sum, gain complex128
			for k, z := range src {
				tap := complex(h(float64(k)-p), 0)
				sum, gain = sum+tap*complex128(z), gain+tap
			}
			want[i], wantReal[i] = complex64(sum/gain), float32(real(sum/gain))
		}
		got, gotReal := make([]complex64, n), make([]float32, n)
		bank.Filter(got, src, pos, step)
		bank.FilterReal(gotReal, reals, pos, step)
		return agree(t, "Filter", Floats(want), Floats(got), 1e-5) && agree(t, "FilterReal", wantReal, gotReal, 1e-5)
	}, gen.UInt64(), gen.IntRange(1, 20), gen.Float64Range(1, 30), gen.Float64Range(0, 13)))
}

func TestBankRefusesPositionsOutside(t *testing.T) {
	bank := NewBank(4, 8, LowPass(0.2, 4, 4))
	dst, src := make([]complex64, 8), make([]complex64, 100)
	for _, c := range [][2]float64{{0, 1}, {95, 1}, {50, -20}, {math.NaN(), 1}, {50, math.NaN()}, {50, 1 << 32}, {math.Inf(1), 1}} {
		if !panics(func() { bank.Filter(dst, src, c[0], c[1]) }) {
			t.Errorf("position %v with step %v was accepted", c[0], c[1])
		}
	}
}

func TestLowPassResponse(t *testing.T) {
	h := LowPass(0.1, 40, 6)
	for f, want := range map[float64]float64{0: 1, 0.07: 1, 0.1: 0.5, 0.13: 0, 0.4: 0} {
		var sum complex128
		for n := -40.0; n <= 40; n++ {
			sum += complex(h(n), 0) * cis(f*n)
		}
		if got := cmplx.Abs(sum); math.Abs(got-want) > 1e-3 {
			t.Errorf("gain at %v is %v, want %v", f, got, want)
		}
	}
}

func ExampleBank_FilterReal() {
	ramp := make([]float32, 40)
	for i := range ramp {
		ramp[i] = float32(i)
	}
	between := make([]float32, 3)
	NewBank(8, 32, LowPass(0.25, 8, 6)).FilterReal(between, ramp, 15, 1.25)
	fmt.Printf("%.2f\n", between)
	// Output: [15.00 16.25 17.50]
}
