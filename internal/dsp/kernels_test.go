package dsp

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// inputs is random data for any kernel, at a random alignment.
type inputs struct {
	raw        []byte
	x, y, wild []float32
	large      []float32 // from 1 to 2
	a, b       []complex64
	taps       []float32
	stride     int
	pos, step  float64
	bank       *Bank
}

func noise(rng *rand.Rand, n int) []complex64 {
	skip := rng.IntN(lanes)
	z := make([]complex64, skip+n)[skip:]
	for i := range z {
		z[i] = complex(2*rng.Float32()-1, 2*rng.Float32()-1)
	}
	return z
}

// newInputs is good for n outputs.
func newInputs(seed uint64, n int) *inputs {
	rng := rand.New(rand.NewPCG(seed, 0))
	half := 1 + 40*rng.Float64()
	in := &inputs{
		taps:   Floats(noise(rng, 32))[:1+rng.IntN(64)],
		stride: rng.IntN(5),
		step:   4 * rng.Float64(),
		bank:   NewBank(half, 1<<rng.IntN(6), LowPass(0.2, half, 5)),
	}
	if rng.IntN(2) == 0 {
		// Whole steps have a path of their own, which those near them take too.
		in.step = math.Abs(math.Floor(in.step) + float64(rng.IntN(3)-1)*rng.Float64()/500)
	}
	in.pos = float64(in.bank.Reach()) + rng.Float64()
	size := 4*n + 300
	in.a, in.b = noise(rng, size), noise(rng, size)
	in.x, in.y = Floats(noise(rng, size))[1:], Floats(noise(rng, size))
	odd := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, -1e30, 0.3, -0.3}
	for range size {
		in.raw = append(in.raw, byte(rng.Uint32()))
		in.large = append(in.large, 1+rng.Float32())
		in.wild = append(in.wild, float32(odd[rng.IntN(len(odd))]))
	}
	return in
}

// A kernel writes n outputs to the start of dst, by the exported function or,
// when plain is set, by its plain version.
type kernel struct {
	name string
	run  func(in *inputs, dst []complex64, n int, plain bool)
}

func pick[F any](plain bool, exported, generic F) F {
	if plain {
		return generic
	}
	return exported
}

var kernels = []kernel{
	{"FromU8", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, FromU8, fromU8Generic)(Floats(dst)[:n], in.raw)
	}},
	{"FromS8", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, FromS8, fromS8Generic)(Floats(dst)[:n], in.raw)
	}},
	{"FromS16", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, FromS16, fromS16Generic)(Floats(dst)[:n], in.raw)
	}},
	{"Sanitize", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, Sanitize, sanitizeGeneric)(Floats(dst)[:n], in.wild, 2)
	}},
	{"Mul", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, Mul, mulGeneric)(Floats(dst)[:n], in.x, in.y)
	}},
	{"MulConj", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, MulConj, mulConjGeneric)(dst[:n], in.a, in.b)
	}},
	{"AddScaled", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, AddScaled, addScaledGeneric)(dst[:n], in.a, in.b[0])
	}},
	{"Dot", func(in *inputs, dst []complex64, n int, plain bool) {
		Floats(dst)[0] = pick(plain, Dot, dotGeneric)(in.x[:n], in.y)
	}},
	{"DotConj", func(in *inputs, dst []complex64, n int, plain bool) {
		dst[0] = pick(plain, DotConj, dotConjGeneric)(in.a[:n], in.b)
	}},
	{"Correlate", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, Correlate, correlateGeneric)(Floats(dst)[:n], in.x, in.taps, in.stride)
	}},
	{"Magnitude", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, Magnitude, magnitudeGeneric)(Floats(dst)[:n], in.a)
	}},
	{"Sine", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, Sine, sineGeneric)(Floats(dst)[:n], in.a)
	}},
	{"IndexAbove", func(in *inputs, dst []complex64, n int, plain bool) {
		Floats(dst)[0] = float32(pick(plain, IndexAbove, indexAboveGeneric)(first(in.x, n), 0.98))
	}},
	{"InverseSpread", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, InverseSpread, inverseSpreadGeneric)(Floats(dst)[:n], in.x, in.large, 0.5)
	}},
	{"Phase", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, Phase, phaseGeneric)(Floats(dst)[:n], in.a)
	}},
	{"Phasor", func(in *inputs, dst []complex64, n int, plain bool) {
		pick(plain, Phasor, phasorGeneric)(dst[:n], in.x)
	}},
	{"Mix", func(in *inputs, dst []complex64, n int, plain bool) {
		if !plain {
			Mix(dst[:n], in.a, in.pos, in.step)
			return
		}
		var osc [mixLanes]complex64
		for k := range osc {
			osc[k] = complex64(cis(in.pos + float64(k)*in.step))
		}
		mixGeneric(dst[:n], in.a, &osc, complex64(cis(mixLanes*in.step)))
	}},
	{"Filter", func(in *inputs, dst []complex64, n int, plain bool) {
		if !plain || n == 0 {
			in.bank.Filter(dst[:n], in.a, in.pos, in.step)
			return
		}
		at, by := in.bank.paired.locate(n, len(in.a), in.pos, in.step)
		filterGeneric(dst[:n], in.a, &in.bank.paired, at, by)
	}},
	{"FilterReal", func(in *inputs, dst []complex64, n int, plain bool) {
		if !plain || n == 0 {
			in.bank.FilterReal(Floats(dst)[:n], in.x, in.pos, in.step)
			return
		}
		at, by := in.bank.single.locate(n, len(in.x), in.pos, in.step)
		filterRealGeneric(Floats(dst)[:n], in.x, &in.bank.single, at, by)
	}},
}

// agree compares with go-cmp only on a mismatch, as it is slow on long slices.
func agree(t *testing.T, what string, want, got []float32, margin float64) bool {
	t.Helper()
	if slices.EqualFunc(want, got, func(a, b float32) bool { return math.Abs(float64(a-b)) <= margin }) {
		return true
	}
	t.Errorf("%s (-want +got):\n%s", what, cmp.Diff(want, got, cmpopts.EquateApprox(0, margin)))
	return false
}

func TestKernelsMatchTheirPlainVersions(t *testing.T) {
	check := func(seed uint64, n int) bool {
		in := newInputs(seed, n)
		for _, k := range kernels {
			// The spare elements show any write past the end.
			want, got := slices.Clone(in.b[:n+lanes]), slices.Clone(in.b[:n+lanes])
			k.run(in, want, n, true)
			k.run(in, got, n, false)
			if !agree(t, k.name, Floats(want), Floats(got), 1e-4) {
				return false
			}
		}
		return true
	}
	for n := range 2*lanes + 2 {
		check(uint64(n), n)
	}
	testenv.Check(t, prop.ForAll(check, gen.UInt64(), gen.IntRange(0, 300)))
}

func TestKernelsDoNotAllocate(t *testing.T) {
	const n = 101
	in, dst := newInputs(1, n), make([]complex64, n)
	for _, k := range kernels {
		if got := testing.AllocsPerRun(3, func() { k.run(in, dst, n, false) }); got != 0 {
			t.Errorf("%s allocates %v times", k.name, got)
		}
	}
}

func TestKernelsRefuseShortInput(t *testing.T) {
	const n = 64
	in, dst := newInputs(1, n), make([]complex64, n)
	// The capacity remains, and must not be used.
	in.raw, in.wild, in.y, in.b = in.raw[:n-1], in.wild[:n-1], in.y[:n-1], in.b[:n-1]
	in.x, in.a = in.x[:n-1], in.a[:n-1]
	in.step = 1
	for _, k := range kernels {
		if !panics(func() { k.run(in, dst, n, false) }) {
			t.Errorf("%s read past its input", k.name)
		}
	}
}

func panics(f func()) (did bool) {
	defer func() { did = recover() != nil }()
	f()
	return false
}

func TestKnownValues(t *testing.T) {
	got := make([]float32, 2)
	FromU8(got, []byte{0, 255})
	agree(t, "FromU8", []float32{-1, 1}, got, 1e-7)
	FromS8(got, []byte{0x80, 0x40})
	agree(t, "FromS8", []float32{-1, 0.5}, got, 0)
	FromS16(got, []byte{0, 0x80, 0, 0x40})
	agree(t, "FromS16", []float32{-1, 0.5}, got, 0)
	Sanitize(got, []float32{float32(math.NaN()), float32(math.Inf(-1))}, 3)
	agree(t, "Sanitize", []float32{0, -3}, got, 0)
	Correlate(got, []float32{1, 2, 3, 4}, []float32{1, 10}, 2)
	agree(t, "Correlate", []float32{31, 42}, got, 0)
	Magnitude(got, []complex64{3 + 4i, 0})
	agree(t, "Magnitude", []float32{5, 0}, got, 0)
	Sine(got, []complex64{3 - 4i, 0})
	agree(t, "Sine", []float32{-0.8, 0}, got, 1e-7)
	InverseSpread(got, []float32{6, 2}, []float32{34, 2}, 0.5)
	agree(t, "InverseSpread", []float32{0.25, 0x1p63}, got, 0)
	if got := IndexAbove([]float32{1, -2, 2, -3, 4}, 2); got != 3 {
		t.Errorf("IndexAbove = %v, want 3", got)
	}
	if got := DotConj([]complex64{1 + 2i}, []complex64{3 + 4i}); got != 11+2i {
		t.Errorf("DotConj = %v, want 11+2i", got)
	}
}

func TestPhaseAndPhasorAreAccurate(t *testing.T) {
	const n = 4001
	phase, back, z := make([]float32, n), make([]float32, n), make([]complex64, n)
	for i := range phase {
		phase[i] = float32(i-n/2) / 800
	}
	Phasor(z, phase)
	Phase(back, z)
	for i, p := range phase {
		if cmplx.Abs(complex128(z[i])-cis(float64(p))) > 1e-5 {
			t.Fatalf("Phasor(%v) = %v", p, z[i])
		}
		if math.Abs(math.Remainder(float64(back[i]-p), 1)) > 2e-5 || abs(back[i]) > 0.5 {
			t.Fatalf("Phase(%v) = %v, want %v", z[i], back[i], p)
		}
	}
	minusZero := float32(math.Copysign(0, -1))
	zeros := slices.Repeat([]complex64{0, complex(minusZero, minusZero)}, lanes)
	Phase(back[:len(zeros)], zeros)
	agree(t, "Phase of zero", make([]float32, len(zeros)), back[:len(zeros)], 0)
}

func TestMixStaysAccurateInPlace(t *testing.T) {
	const phase, step = 1234.567, -0.123456789
	z := slices.Repeat([]complex64{1}, 100_003)
	Mix(z, z, phase, step)
	for i := range z {
		if want := cis(phase + float64(i)*step); cmplx.Abs(complex128(z[i])-want) > 1e-5 {
			t.Fatalf("sample %d is %v, want %v", i, z[i], want)
		}
	}
}

func BenchmarkKernels(b *testing.B) {
	const n = 500
	in, dst := newInputs(1, n), make([]complex64, n)
	in.taps, in.stride = in.y[:24], 5
	in.bank = NewBank(24, 32, LowPass(0.1, 24, 5))
	in.pos, in.step = float64(in.bank.Reach()), 2.51
	for _, k := range kernels {
		for _, plain := range []bool{false, true} {
			b.Run(k.name+pick(plain, "", "/plain"), func(b *testing.B) {
				for b.Loop() {
					k.run(in, dst, n, plain)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/n, "ns/output")
			})
		}
	}
}
