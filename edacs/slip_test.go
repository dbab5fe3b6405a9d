package edacs_test

import (
	"math/rand"
	"slices"
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/kit"
)

// wander reads soft with a clock that moves one bit back or forth about every so many bits.
func wander(rng *rand.Rand, soft []bitbuf.Soft, every int) []bitbuf.Soft {
	out, late := make([]bitbuf.Soft, len(soft)-1), 0
	for i := range out {
		if rng.Intn(every) == 0 {
			late ^= 1
		}
		out[i] = soft[i+late]
	}
	return out
}

// wordsRead counts the words that are reported good, by whether their frame held them.
func wordsRead(soft []bitbuf.Soft, sent [][2]edacs.Word) (right, wrong int) {
	for _, e := range kit.Receive(told(extendedLink), soft) {
		frame := sent[(e.Pos+edacs.FrameBits/2)/edacs.FrameBits]
		for _, w := range e.Blocks() {
			if e.Check.Good() && slices.Contains(frame[:], w) {
				right++
			} else if e.Check.Good() {
				wrong++
			}
		}
	}
	return right, wrong
}

func TestSlipsWithinFramesGiveNoWrongWords(t *testing.T) {
	const frames = 400
	for _, c := range []struct {
		name           string
		every, atLeast int // bits between slips, and the percentage to be read
		errors         float64
	}{
		{"now and then", 1000, 97, 0},
		{"twice a frame", 150, 80, 0},
		{"with sure bits wrong", 150, 70, 0.02},
	} {
		rng := rand.New(rand.NewSource(1))
		var sent [][2]edacs.Word
		var soft []bitbuf.Soft
		for range frames {
			words := [2]edacs.Word{edacs.Word(rng.Intn(1 << 28)), 0xEE482FD} // which passes one bit late, as 772417E
			sent, soft = append(sent, words), edacs.EncodeFrame(words).Bits().Soft(soft)
		}
		soft = wander(rng, soft, c.every)
		flip := flipping(rng, c.errors)
		for i := range soft {
			soft[i] = flip(soft[i])
		}
		if right, wrong := wordsRead(soft, sent); wrong > 0 || right < 2*frames*c.atLeast/100 {
			t.Errorf("%s: %d right and %d wrong of %d", c.name, right, wrong, 2*frames)
		}
	}
}

func TestAWordOneBitLateIsPutRight(t *testing.T) {
	sent := slices.Repeat([][2]edacs.Word{{0xFD41102, 0xEE482FD}}, 3)
	soft := slices.Repeat(edacs.EncodeFrame(sent[0]).Bits().Soft(nil), len(sent))
	const secondSlot = 2*edacs.FrameBits - edacs.SlotBits
	if right, wrong := wordsRead(slices.Insert(soft, secondSlot, bitbuf.Zero), sent); right != 6 || wrong != 0 {
		t.Errorf("%d right and %d wrong of 6", right, wrong)
	}
}
