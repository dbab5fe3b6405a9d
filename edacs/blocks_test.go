package edacs_test

import (
	"math/rand"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

var anyWord = gen.UInt32Range(0, 1<<28-1).Map(func(v uint32) edacs.Word { return edacs.Word(v) })

func hexValue(t *testing.T, text string) uint64 {
	t.Helper()
	v, err := strconv.ParseUint(text, 16, 64)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func slotBits(w edacs.Word) []bitbuf.Soft {
	return edacs.EncodeFrame([2]edacs.Word{0, w}).Bits().Soft(nil)[edacs.FrameBits-edacs.SlotBits:]
}

func TestCheckBits(t *testing.T) {
	for _, c := range []edacs.Codeword{0, 0x0000001539, 0xFFFFFFFA9A, 0x5D07133193, 0xFD07133863, 0x1800004009} {
		if got := edacs.EncodeWord(c.Word()); got != c {
			t.Errorf("EncodeWord gives %v, want %v", got, c)
		}
	}
}

func TestWordFields(t *testing.T) {
	first, second, site := edacs.Word(0xB840366).Mask(0xA0), edacs.Word(0xBA40B12).Mask(0xA0), edacs.Word(0xFD07133)
	got := []int{int(first.MT1()), int(first.LCN()), int(first.Group()), int(second.Source()), int(site.MT1()), int(site.MT2()), int(site.Site())}
	if diff := cmp.Diff([]int{3, 2, 870, 264978, 0x1F, 0xA, 243}, got); diff != "" {
		t.Error(diff)
	}
}

func TestDecodeWordCorrectsOneAndRefusesThree(t *testing.T) {
	testenv.CheckN(t, 500, prop.ForAll(func(w edacs.Word, errors int, seed int64) bool {
		c := edacs.EncodeWord(w)
		for _, bit := range rand.New(rand.NewSource(seed)).Perm(40)[:errors] {
			c ^= 1 << bit
		}
		got, corrected, ok := edacs.DecodeWord(c)
		if errors > 1 {
			return !ok
		}
		return ok && got == w && corrected == errors
	}, anyWord, gen.IntRange(0, 3), gen.Int64()))
}

func TestAnyOneCopyMayBeLost(t *testing.T) {
	testenv.CheckN(t, 1000, prop.ForAll(func(w edacs.Word, lost int, noise uint64, how int) bool {
		noise = [...]uint64{noise, ^uint64(0), uint64(edacs.EncodeWord(edacs.Word(noise)))}[how]&(1<<40-1) | 1
		frame := edacs.EncodeFrame([2]edacs.Word{w, w})
		frame[1][lost] ^= edacs.Codeword(noise)
		voted, disagreed := edacs.Vote(frame[1])
		softVoted, softDisagreed := edacs.VoteSoft(frame.Bits().Soft(nil)[edacs.FrameBits-edacs.SlotBits:])
		words, _, ok := edacs.DecodeFrame(frame)
		return voted.Word() == w && disagreed == 1<<lost && softVoted == voted && softDisagreed == disagreed &&
			ok[1] && words[1] == w
	}, anyWord, gen.IntRange(0, 2), gen.UInt64(), gen.IntRange(0, 2)))
}

func TestSoftVoteFollowsTheSureCopy(t *testing.T) {
	soft := slotBits(0x5D07133)
	for i := 40; i < len(soft); i += 4 {
		soft[i] /= -16
	}
	if w, corrected, ok := edacs.DecodeSlot(soft); w != 0x5D07133 || corrected != 20 || !ok {
		t.Errorf("got %v, %d, %v", w, corrected, ok)
	}
}

func TestSlotsAreLostRatherThanWrong(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, c := range []struct {
		name    string
		damage  func(bitbuf.Soft) bitbuf.Soft
		atLeast int
	}{
		{"hard, 3% errors", flipping(rng, 0.03), 1980},
		{"hard, 12% errors", flipping(rng, 0.12), 0},
		{"noise", flipping(rng, 0.5), 0},
		{"soft, 10% errors", gaussian(rng, 0.78), 1800},
		{"soft, 20% errors", gaussian(rng, 1.2), 0},
	} {
		good := 0
		for range 2000 {
			w := edacs.Word(rng.Intn(1 << 28))
			soft := slotBits(w)
			for i := range soft {
				soft[i] = c.damage(soft[i])
			}
			if got, _, ok := edacs.DecodeSlot(soft); ok && got != w {
				t.Errorf("%s: %v was read as %v", c.name, w, got)
			} else if ok {
				good++
			}
		}
		if good < c.atLeast {
			t.Errorf("%s: %d of 2000 decoded, want %d", c.name, good, c.atLeast)
		}
	}
}

func flipping(rng *rand.Rand, p float64) func(bitbuf.Soft) bitbuf.Soft {
	return func(s bitbuf.Soft) bitbuf.Soft {
		if rng.Float64() < p {
			return -s
		}
		return s
	}
}

func gaussian(rng *rand.Rand, sigma float64) func(bitbuf.Soft) bitbuf.Soft {
	return func(s bitbuf.Soft) bitbuf.Soft {
		return bitbuf.Saturate(int(2 * (float64(s/bitbuf.One) + sigma*rng.NormFloat64()) / (sigma * sigma) * bitbuf.Nat))
	}
}

func TestPublishedFrames(t *testing.T) {
	for _, row := range testenv.SharedTable(t, "vectors/edacs-ea-frames.tsv") {
		var frame edacs.Frame
		for i := range 6 {
			frame[i/3][i%3] = edacs.Codeword(hexValue(t, row[1+i]))
		}
		want := [2]edacs.Word{frame[0][0].Word(), frame[1][0].Word()}
		words, corrected, ok := edacs.DecodeFrame(frame)
		if clean := row[7] == "clean"; words != want || ok != [2]bool{true, true} ||
			(corrected == 0) != clean || (edacs.EncodeFrame(words) == frame) != clean {
			t.Errorf("%v: got %v, %d, %v", row, words, corrected, ok)
		}
	}
}

func BenchmarkHardBitsToMessage(b *testing.B) {
	frame := edacs.EncodeFrame([2]edacs.Word{0xB840366, 0xBA40B12})
	b.ReportAllocs()
	for b.Loop() {
		words, _, _ := edacs.DecodeFrame(frame)
		edacs.Parse(edacs.Extended, words[0].Mask(edacs.UsualKey), words[1].Mask(edacs.UsualKey))
	}
}
