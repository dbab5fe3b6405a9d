package motorola_test

import (
	"math"
	"math/rand"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
)

const maxBurst = 18

func osw(t testing.TB, text string) motorola.OSW {
	t.Helper()
	w, err := motorola.ParseOSW(text)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func randomOSW(rng *rand.Rand) motorola.OSW {
	return motorola.OSW{Command: motorola.Command(rng.Intn(1024)), Group: rng.Intn(2) == 0, ID: uint16(rng.Uint32())}
}

func flip(b bitbuf.Buffer, pos, width int, pattern uint64) {
	b.SetUint(pos, width, b.Uint(pos, width)^pattern)
}

// setFlush turns a flush bit of 0 into 1.
func setFlush(frame bitbuf.Buffer) { flip(frame, motorola.FrameBits-20, 20, 0x80001) }

// Two other decoders accept these frames.
func TestKnownFrames(t *testing.T) {
	for text, hex := range map[string]string{
		"000 I 0000": "ACA6BE9E93869115017DE", "3FF G FFFF": "AC59430E93D96EEE017C4", "0D5 G CC38": "AC0001400030000600006",
		"308 G 01A7": "ACAB7FDE12AEDF550E554", "3E4 G 0650": "ACB6563E408E22921F795", "308 G 3004": "ACE67F52A2CB9B480056A",
		"30B G 2BE3": "ACDB7B10B2FEF76733516", "3E3 G 1FC4": "AC9E58FE21837AA720789", "32B I 3004": "ACE6FA52B0EF9BE900000",
		"3C0 G 30A8": "ACE85C9343979201066E6",
	} {
		if got := motorola.EncodeOSW(osw(t, text)).Bits().Hex(); got != hex {
			t.Errorf("%s is sent as %s, want %s", text, got, hex)
		}
		bits, _ := bitbuf.ParseHex(hex)
		for _, change := range []func(bitbuf.Buffer){func(bitbuf.Buffer) {}, setFlush, bitbuf.Buffer.Invert} {
			change(bits)
			frame, err := motorola.ReadFrame(bits)
			if w, corrected, ok := motorola.DecodeFrame(frame); err != nil || !ok || corrected != 0 || w.String() != text {
				t.Errorf("%s gives %v, %d, %v, %v; want %s", bits.Hex(), w, corrected, ok, err, text)
			}
		}
	}
}

func TestEveryBurstIsMended(t *testing.T) {
	testenv.CheckN(t, 300, prop.ForAllNoShrink(func(seed int64, flush bool) bool {
		rng := rand.New(rand.NewSource(seed))
		sent := randomOSW(rng)
		for pos := range motorola.FrameBits - maxBurst + 1 {
			for _, pattern := range []uint64{1<<maxBurst - 1, rng.Uint64(), rng.Uint64() & rng.Uint64()} {
				bits := motorola.EncodeOSW(sent).Bits()
				if flush {
					setFlush(bits)
				}
				flip(bits, pos, maxBurst, pattern)
				frame, _ := motorola.ReadFrame(bits)
				hard, _, okHard := motorola.DecodeFrame(frame)
				soft, _, okSoft := motorola.DecodeOSW(bits.Soft(nil))
				if !okHard || !okSoft || hard != sent || soft != sent {
					return false
				}
			}
		}
		return true
	}, gen.Int64(), gen.Bool()))
}

func TestAnyTwoErrorsAreMended(t *testing.T) {
	sent := osw(t, "308 G 01A7")
	for i := range motorola.FrameBits {
		for j := range i {
			bits := motorola.EncodeOSW(sent).Bits()
			flip(bits, i, 1, 1)
			flip(bits, j, 1, 1)
			// Errors that amount to the other flush bit are not counted.
			if w, corrected, ok := motorola.DecodeOSW(bits.Soft(nil)); !ok || w != sent || corrected != 2 && i != motorola.FrameBits-1 {
				t.Fatalf("errors at %d and %d give %v, %d, %v", j, i, w, corrected, ok)
			}
		}
	}
}

// weaken passes hard bits through Gaussian noise that turns the given share of
// them over. gain scales the log-likelihoods, and is 0 for hard bits again.
func weaken(rng *rand.Rand, soft []bitbuf.Soft, errorRate, gain float64) {
	amplitude := math.Sqrt2 * math.Erfinv(1-2*errorRate)
	for i, s := range soft {
		y := math.Copysign(amplitude, float64(s)) + rng.NormFloat64()
		if gain == 0 {
			soft[i] = bitbuf.Soft(math.Copysign(float64(bitbuf.One), y))
		} else {
			soft[i] = bitbuf.Saturate(int(math.Round(2 * amplitude * y * gain * bitbuf.Nat)))
		}
	}
}

func TestWeakFramesAreRecoveredOrRefused(t *testing.T) {
	const frames = 1000
	for _, c := range []struct{ errorRate, gain, share float64 }{
		{0.02, 1, 0.99}, {0.05, 1, 0.95}, {0.05, 2, 0.93}, {0.05, 0.5, 0.85}, {0.08, 1, 0.65}, {0.14, 1, 0}, {0.02, 0, 0.9}, {0.1, 0, 0},
	} {
		rng, good := rand.New(rand.NewSource(1)), 0
		for range frames {
			sent := randomOSW(rng)
			soft := motorola.EncodeOSW(sent).Bits().Soft(nil)
			weaken(rng, soft, c.errorRate, c.gain)
			if w, _, ok := motorola.DecodeOSW(soft); ok && w != sent {
				t.Errorf("%+v: %v came out as %v", c, sent, w)
			} else if ok {
				good++
			}
		}
		if float64(good) < c.share*frames {
			t.Errorf("%+v: %d of %d frames recovered", c, good, frames)
		}
	}
}

func TestBlocksDoNotAllocate(t *testing.T) {
	frame := motorola.EncodeOSW(osw(t, "308 G 01A7"))
	soft := frame.Bits().Soft(nil)
	weaken(rand.New(rand.NewSource(1)), soft, 0.08, 1)
	if n := testing.AllocsPerRun(10, func() {
		motorola.DecodeOSW(soft)
		w, _, _ := motorola.DecodeFrame(frame)
		motorola.EncodeOSW(w)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkHardBitsToMessage(b *testing.B) {
	frame := motorola.EncodeOSW(osw(b, "3E4 G 0650"))
	for b.Loop() {
		w, _, _ := motorola.DecodeFrame(frame)
		motorola.Parse(motorola.Band800, w)
	}
}
