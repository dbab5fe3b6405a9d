package dsp

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestTrackerFindsAFilterAsItsPlainTwinDoes(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(seed uint64) string {
		rng := rand.New(rand.NewPCG(seed, 0))
		taps, turn := [TrackerTaps]complex64(noise(rng, TrackerTaps)), complex64(0.6+0.8i)
		var fast, plain Tracker
		var misses, plainMisses [4]float32
		for range 40 {
			in, o := Inputs(noise(rng, TrackerTaps+1)), Observation{Apart: 0.5, Common: 0.1}
			var guesses Guesses
			for i := range guesses {
				guesses[i] = [4]complex64(noise(rng, 4))
				guesses[i][2] = in[i]
			}
			for i, tap := range taps {
				o.Outputs[0] += tap * in[i]
				o.Outputs[1] += tap * in[i+1]
				taps[i] *= turn
			}
			fast.Misses(&misses, &guesses, &o)
			missesGeneric(&plainMisses, &plain, &guesses, &o)
			fast.Update(&fast, &in, &o, turn)
			updateGeneric(&plain, &plain, &in, &o, turn)
		}
		near := cmpopts.EquateApprox(1e-3, 1e-3)
		return cmp.Diff(Floats(taps[:]), Floats(fast.Taps[:]), near) + cmp.Diff(float32(0), misses[2], near) +
			cmp.Diff(plainMisses, misses, near) + cmp.Diff(Floats(plain.Covariance[1][:]), Floats(fast.Covariance[1][:]), near)
	}, gen.UInt64()))
}

func randomSteps(rng *rand.Rand, n, carry int) (steps []Step, turns Turns) {
	for range n {
		steps = append(steps, Step{Turn: int16(rng.Uint32()), Carry: int16(rng.IntN(carry + 1)), Weight: 0.01 + rng.Float32()})
	}
	for i := range 16 {
		turns[i/4][i%4] = int16(rng.Uint32())
	}
	return steps, turns
}

func TestDecide4MatchesItsPlainTwin(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(seed uint64, n int) string {
		steps, turns := randomSteps(rand.New(rand.NewPCG(seed, 0)), n, math.MaxInt16)
		fast, plain, stages := make([][2]float32, n), make([][2]float32, n), make([]Stage, n)
		Decide4(fast, stages, steps, &turns)
		decide4Generic(plain, stages, steps, &turns)
		return cmp.Diff(plain, fast, cmpopts.EquateApprox(0, 1e-5))
	}, gen.UInt64(), gen.IntRange(0, 50)))
}

func TestDecide4FindsTheCheapestOfAllPaths(t *testing.T) {
	const n = 4
	testenv.Check(t, prop.ForAllNoShrink(func(seed uint64) string {
		steps, turns := randomSteps(rand.New(rand.NewPCG(seed, 0)), n, 0)
		var least [n][4]float32
		for path := range 4 << (2 * n) { // with the level before the first
			var cost float32
			for k, s := range steps {
				miss := float32(s.Turn-turns[path>>(2*k)&3][path>>(2*k+2)&3]) / (1 << 16)
				cost += s.Weight * miss * miss
			}
			for k := range least {
				if c := &least[k][path>>(2*k+2)&3]; *c == 0 || cost < *c {
					*c = cost
				}
			}
		}
		want, got := make([][2]float32, n), make([][2]float32, n)
		for k, c := range least {
			want[k] = [2]float32{min(c[2], c[3]) - min(c[0], c[1]), min(c[1], c[2]) - min(c[0], c[3])}
		}
		Decide4(got, make([]Stage, n), steps, &turns)
		return cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-5))
	}, gen.UInt64()))
}
