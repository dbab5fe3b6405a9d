package dmr_test

import (
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestOneBurstSurvivesInEitherPolarity(t *testing.T) {
	testenv.CheckN(t, 300, prop.ForAll(func(e dmr.Event) string {
		return cmp.Diff([]dmr.Event{e}, receive(demodtest.Invert(send(t, e), 4)), dmrtest.Sent())
	}, dmrtest.Event()))
}

func TestTrafficSurvivesInEitherPolarity(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAllNoShrink(func(events []dmr.Event, lead int, inverted bool) string {
		soft := send(t, events...)
		if inverted {
			bitbuf.InvertDibits(soft)
		}
		got := receive(append(noise(1, lead), soft...))
		if got[0].Pos != int64(lead) || got[0].Inverted != inverted {
			return "wrong position or polarity"
		}
		return cmp.Diff(events, got, dmrtest.Sent())
	}, dmrtest.Traffic(40), gen.IntRange(0, 2000), gen.Bool()))
}

func TestFramesSurviveAsHex(t *testing.T) {
	for _, events := range [][]dmr.Event{
		traffic(200, 1), call(dmr.Link{Origin: dmr.Radio}, 1, 12), call(dmr.Link{Origin: dmr.Direct, Slot: 2, ColourCode: 3}, 1, 12),
	} {
		soft := send(t, events...)
		var lines []string
		for frame := range slices.Chunk(soft, dmr.FrameBits) {
			var b bitbuf.Buffer
			b.AppendSoft(frame)
			lines = append(lines, b.Hex())
		}
		if diff := cmp.Diff(receive(soft), readHex(t, lines...), whole); diff != "" {
			t.Error(diff)
		}
	}
}

func TestAnyChunkingGivesTheSameEvents(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAllNoShrink(func(events []dmr.Event, sizes []int, seed int64) string {
		clean, rng := send(t, events...), rand.New(rand.NewSource(seed))
		radio := send(t, call(dmr.Link{Origin: dmr.Radio}, 1, 12)...)
		soft := slices.Concat(clean[:rng.Intn(len(clean))], noise(seed, rng.Intn(12000)), radio[rng.Intn(2000):], clean)
		soft = demodtest.Flip(demodtest.Slip(soft, rng.Intn(len(soft)), -2), 0.04, uint64(seed))
		return cmp.Diff(receive(soft), receive(soft, sizes...), whole)
	}, dmrtest.Traffic(20), gen.SliceOfN(5, gen.IntRange(1, 400)), gen.Int64()))
}

func TestLostBurstsNeverSwapTheSlots(t *testing.T) {
	testenv.CheckN(t, 60, prop.ForAllNoShrink(func(events []dmr.Event, seed int64) string {
		soft, rng := send(t, events...), rand.New(rand.NewSource(seed))
		loss := rng.Float64() * 0.7
		for frame := range slices.Chunk(soft, dmr.FrameBits) {
			if rng.Float64() < loss {
				clear(frame)
				if seed%2 == 0 {
					copy(frame, noise(rng.Int63(), len(frame)))
				}
			}
		}
		for _, e := range only(receive(soft), isBurst) {
			if e.Link.Slot != 0 && e.Link.Slot != dmr.Slot(1+e.Pos/dmr.FrameBits%2) {
				return fmt.Sprintf("slot %d at %d", e.Link.Slot, e.Pos)
			}
		}
		return ""
	}, dmrtest.Traffic(100), gen.Int64()))
}

func TestTrackerCountsTimeNotBursts(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(gaps []int, first bool) bool {
		var tracker dmr.SlotTracker
		frame, pos := map[bool]int{true: 1}[first], int64(1000)
		for i, gap := range gaps {
			frame, pos = frame+gap, pos+int64(gap*dmr.FrameBits+gap%7*10-30)
			want := dmr.Slot(1 + frame%2)
			if i < 4 {
				tracker.Observe(pos, want, 0)
			} else if i%2 == 0 {
				tracker.Observe(pos, 3-want, 1) // miscorrected
			}
			if slot, known := tracker.At(pos); known != (i >= 3) || known && slot != want {
				return false
			}
		}
		return true
	}, gen.SliceOf(gen.IntRange(1, 50)), gen.Bool()))
}

func TestCorrectedCACHsAloneNameTheSlots(t *testing.T) {
	var tracker dmr.SlotTracker
	for frame := range int64(20) {
		slot := dmr.Slot(2 - frame%2)
		if frame%5 == 2 {
			slot = 3 - slot
		}
		tracker.Observe(frame*dmr.FrameBits, slot, 1)
	}
	if slot, known := tracker.At(0); slot != 2 || !known {
		t.Errorf("slot %d, known %v", slot, known)
	}
}

func TestSlotsFollowTheCACHAfterACut(t *testing.T) {
	soft := send(t, traffic(100, 1)...)
	for _, e := range only(receive(demodtest.Slip(soft, 20*dmr.FrameBits, -dmr.FrameBits)), isBurst) {
		if cach, _ := e.CACH(); e.Link.Slot != cach.Slot {
			t.Errorf("slot %d at %d", e.Link.Slot, e.Pos)
		}
	}
}

func TestWithoutACACHSlotsAreOnlyAssumed(t *testing.T) {
	events := traffic(200, 1)
	soft := send(t, events...)
	for frame := range slices.Chunk(soft, dmr.FrameBits) {
		clear(frame[:dmr.CACHBits])
	}
	want := only(events, func(e dmr.Event) bool { return e.Link.Kind != dmr.KindShortLC })
	for i := range want {
		want[i].Link.Slot, want[i].Link.AssumedSlot = 0, want[i].Link.Slot
	}
	if diff := cmp.Diff(want, new(dmr.Decoder).Decode(nil, soft), dmrtest.Sent()); diff != "" {
		t.Error(diff)
	}
}

func TestNoiseInPlaceOfTheCACHNamesNoSlot(t *testing.T) {
	clean := send(t, traffic(100, 1)...)
	for seed := range int64(80) {
		soft, rng := slices.Clone(clean[:(6+int(seed))*dmr.FrameBits]), rand.New(rand.NewSource(seed))
		for frame := range slices.Chunk(soft, dmr.FrameBits) {
			copy(frame, noise(rng.Int63(), dmr.CACHBits))
			for i := 0; i < dmr.CACHBits && seed%2 == 0; i++ {
				frame[i] = [...]bitbuf.Soft{bitbuf.Zero, bitbuf.One}[rng.Intn(2)]
			}
		}
		for _, e := range only(receive(soft), isBurst) {
			if e.Link.Slot != 0 || e.Link.AssumedSlot != dmr.Slot(1+e.Pos/dmr.FrameBits%2) {
				t.Fatalf("seed %d: %+v at %d", seed, e.Link, e.Pos)
			}
		}
	}
}

func TestNoEventComesBeforeWhatIsSettled(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAllNoShrink(func(events []dmr.Event, seed int64) string {
		clean, rng := send(t, events...), rand.New(rand.NewSource(seed))
		radio := send(t, call(dmr.Link{Origin: dmr.Radio}, 1, 12)...)
		soft := slices.Concat(clean[rng.Intn(len(clean)):], noise(seed, rng.Intn(12000)), radio[rng.Intn(2000):], clean[:rng.Intn(len(clean))])
		soft = append(demodtest.Flip(soft, rng.Float64()*0.06, uint64(seed)), make([]bitbuf.Soft, 3*dmr.BitRate)...)
		var (
			dec     dmr.Decoder
			got     []dmr.Event
			settled int64
		)
		for piece := range slices.Chunk(soft, 100) {
			n := len(got)
			got = dec.Decode(got, piece)
			if slices.ContainsFunc(got[n:], func(e dmr.Event) bool { return e.Pos < settled }) {
				return fmt.Sprintf("%v after %d was settled", got[n:], settled)
			}
			settled = max(settled, dec.Settled())
		}
		if lag := int64(len(soft)) - settled; lag > dmr.BitRate {
			return fmt.Sprintf("%d bits behind in silence", lag)
		}
		return cmp.Diff(receive(soft), dec.Flush(got), whole)
	}, dmrtest.Traffic(150), gen.Int64()))
}

func TestAnUnfinishedPacketIsGivenUp(t *testing.T) {
	events := parts(t, dmr.Packet{Confirmed: true, Data: counting(0, 30)}, dmr.Link{})[:2]
	soft := send(t, append(events, slices.Repeat(messages(dmr.Idle{}), 150)...)...)
	var dec dmr.Decoder
	dec.Decode(nil, soft[:len(soft)/2])
	waiting := dec.Settled()
	dec.Decode(nil, soft[len(soft)/2:])
	if lag := int64(len(soft)) - dec.Settled(); waiting != 0 || lag > dmr.BitRate {
		t.Errorf("settled to %d while it waits, and %d bits behind at the end", waiting, lag)
	}
}

func TestAShortSignalKeepsItsSlotWhenNoiseFollows(t *testing.T) {
	testenv.CheckN(t, 50, prop.ForAllNoShrink(func(e dmr.Event, seed int64) string {
		if e.Link.Kind == dmr.KindVoice || e.Link.Kind == dmr.KindRateOne { // these alone prove too little
			return ""
		}
		return cmp.Diff([]dmr.Event{e}, receive(append(send(t, e), noise(seed, 6000)...)), dmrtest.Sent())
	}, dmrtest.Event(), gen.Int64()))
}

func TestVoiceIsFoundBeforeTheFirstSync(t *testing.T) {
	for _, origin := range []dmr.Origin{dmr.Repeater, dmr.Radio, dmr.Direct} {
		soft := send(t, call(dmr.Link{Origin: origin, ColourCode: 5}, 1, 12)...)
		var got string
		for _, e := range receive(demodtest.Invert(append(noise(1, 3000), soft[6*dmr.FrameBits:]...), 4)) {
			if v, ok := e.Message.(dmr.Voice); ok && e.Link.ColourCode == 5 {
				got += v.Position.String()
			}
		}
		if got != "CDEFABCDEF" {
			t.Errorf("%v: got %s", origin, got)
		}
	}
}

func TestTwoRadiosKeepTheirOwnTiming(t *testing.T) {
	for _, origin := range []dmr.Origin{dmr.Radio, dmr.Direct} {
		for _, offset := range []int{-14, 0, 6, 20} {
			a := send(t, call(dmr.Link{Origin: origin, Slot: 1, ColourCode: 1}, 1, 18)...)
			b := send(t, call(dmr.Link{Origin: origin, Slot: 2, ColourCode: 2}, 2, 18)...)
			soft := noise(1, len(a)+8*dmr.FrameBits)
			for pos := dmr.CACHBits; pos < len(a); pos += 2 * dmr.FrameBits {
				copy(soft[pos:], a[pos:][:dmr.BurstBits])
				copy(soft[pos+3*dmr.FrameBits+offset:], b[pos:][:dmr.BurstBits])
			}
			got := receive(soft)
			for i, alone := range [][]bitbuf.Soft{a, b} {
				want := receive(alone)
				for j := range want {
					if origin == dmr.Radio {
						want[j].Link.AssumedSlot = dmr.Slot(i + 1)
					}
				}
				if diff := cmp.Diff(want, only(got, func(e dmr.Event) bool { return int(e.Link.Stream()) == i+1 }), dmrtest.Sent()); diff != "" {
					t.Errorf("%v, offset %d, radio %d: %s", origin, offset, i+1, diff)
				}
			}
		}
	}
}

func TestSignalsMayFollowOneAnother(t *testing.T) {
	signals := [][]bitbuf.Soft{
		send(t, traffic(30, 1)...),
		demodtest.Invert(send(t, traffic(30, 2)...), 4),
		send(t, call(dmr.Link{Origin: dmr.Direct, Slot: 2, ColourCode: 9}, 1, 6)...),
		demodtest.Invert(send(t, call(dmr.Link{Origin: dmr.Direct, Slot: 1}, 2, 6)...), 4),
	}
	for _, gap := range []int{0, 4, 130, dmr.FrameBits, 1000, 9000} {
		for i, first := range signals {
			for j, second := range signals {
				want := append(receive(first), receive(second)...)
				got := receive(slices.Concat(first, make([]bitbuf.Soft, gap), second))
				if !cmp.Equal(want, got, dmrtest.Sent()) {
					t.Errorf("%d, a gap of %d, %d: %.600s", i, gap, j, cmp.Diff(want, got, dmrtest.Sent()))
				}
			}
		}
	}
}

func TestTheRhythmHoldsThroughLostSyncsAndSlips(t *testing.T) {
	events := traffic(100, 3)
	soft := send(t, events...)
	for pos := 10*dmr.FrameBits + dmr.CACHBits + 108; pos < 40*dmr.FrameBits; pos += 2 * dmr.FrameBits {
		copy(soft[pos:], noise(int64(pos), 48))
	}
	if diff := cmp.Diff(only(events, isBurst), only(receive(demodtest.Slip(soft, 50*dmr.FrameBits, 2)), isBurst), dmrtest.Sent()); diff != "" {
		t.Error(diff)
	}
}

func TestEventsComeWithoutFlush(t *testing.T) {
	for _, events := range [][]dmr.Event{traffic(20, 1), call(dmr.Link{Origin: dmr.Radio}, 1, 9)[:10]} {
		soft := send(t, events...)
		if diff := cmp.Diff(receive(soft), new(dmr.Decoder).Decode(nil, soft), whole); diff != "" {
			t.Error(diff)
		}
	}
}

func TestACallIsSimpleToSend(t *testing.T) {
	got := types(only(receive(send(t, call(dmr.Link{}, 1, 12)...)), notIdle))
	if want := "group_voice " + strings.Repeat("voice voice voice voice voice group_voice voice ", 2) + "group_voice"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestAtMostOneAllocationForEachMessage(t *testing.T) {
	soft := send(t, call(dmr.Link{}, 1, 120)...)
	var dec dmr.Decoder
	events := dec.Decode(nil, soft)
	if n := testing.AllocsPerRun(3, func() { events = dec.Decode(events[:0], soft) }); int(n) > len(only(events, notIdle)) {
		t.Errorf("%v allocations for %d events", n, len(events))
	}
}

// checkEvents holds events to what is true for any input.
func checkEvents(t *testing.T, events []dmr.Event) {
	t.Helper()
	for _, e := range events {
		_, damaged := e.Message.(dmr.Damaged)
		if damaged != (e.Check == bitbuf.CheckFailed) || e.Link.Reassembled != (e.Raw() == nil) || e.Pos < 0 || len(e.Lines()) > 2 {
			t.Errorf("inconsistent event %+v", e)
		}
		if _, err := new(dmr.Encoder).Encode(nil, throughJSON(t, e)); err != nil {
			t.Errorf("%+v: %v", e, err)
		}
	}
}

func FuzzDecoder(f *testing.F) {
	for _, events := range [][]dmr.Event{traffic(1, 1), call(dmr.Link{Origin: dmr.Direct}, 1, 6)} {
		bits, _ := kit.Send(new(dmr.Encoder), events)
		f.Add(bits.Bytes(nil), []byte{200, 9, 60}, uint8(100))
	}
	f.Fuzz(func(t *testing.T, hard, certainty []byte, size uint8) {
		soft := kit.Soften(hard, certainty)
		events := receive(soft)
		checkEvents(t, events)
		if diff := cmp.Diff(events, receive(soft, int(size)), whole); diff != "" {
			t.Error(diff)
		}
	})
}

// BenchmarkDecoder reports the time for a second of signal.
func BenchmarkDecoder(b *testing.B) {
	clean := send(b, traffic(2000, 1)...)
	for name, soft := range map[string][]bitbuf.Soft{"clean": clean, "weak": demodtest.Blur(clean, 0.05, 1), "noise": noise(1, len(clean))} {
		b.Run(name, func(b *testing.B) {
			var (
				dec    dmr.Decoder
				events []dmr.Event
			)
			for b.Loop() {
				events = dec.Decode(events[:0], soft)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N)/(float64(len(soft))/dmr.BitRate), "µs/s")
		})
	}
}
