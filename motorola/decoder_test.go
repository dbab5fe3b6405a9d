package motorola_test

import (
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
)

const frameBits = motorola.FrameBits

var whole = cmp.AllowUnexported(motorola.Event{})

func send(t testing.TB, events ...motorola.Event) []bitbuf.Soft {
	t.Helper()
	bits, err := kit.Send(new(motorola.Encoder), events)
	if err != nil {
		t.Fatal(err)
	}
	return bits.Soft(nil)
}

func receive(soft []bitbuf.Soft, sizes ...int) []motorola.Event {
	return kit.Receive(new(motorola.Decoder), soft, sizes...)
}

func traffic(n int) []motorola.Event {
	return motorolatest.Traffic(n)(gopter.DefaultGenParameters().CloneWithSeed(1)).Result.([]motorola.Event)
}

// noise returns soft bits of a weak signal's size, or hard ones if gain is 0.
func noise(seed int64, n int, gain float64) []bitbuf.Soft {
	rng, soft := rand.New(rand.NewSource(seed)), make([]bitbuf.Soft, n)
	for i := range soft {
		soft[i] = bitbuf.Soft(rng.Intn(2)*2 - 1)
	}
	weaken(rng, soft, 0.08, gain)
	return soft
}

// sendWords sends words separated by commas; "bad" is a damaged frame and "gap" a frame of nothing.
func sendWords(t testing.TB, words string) (soft []bitbuf.Soft) {
	for text := range strings.SplitSeq(words, ", ") {
		switch text {
		case "bad":
			soft = append(soft, send(t, motorola.Event{Message: motorola.Damaged{}})...)
		case "gap":
			soft = append(soft, make([]bitbuf.Soft, frameBits)...)
		default:
			soft = motorola.EncodeOSW(osw(t, text)).Bits().Soft(soft)
		}
	}
	return soft
}

func types(events []motorola.Event) string {
	var names []string
	for _, e := range events {
		names = append(names, e.Message.Type()+strings.Repeat("+", len(e.Blocks())-1))
	}
	return strings.Join(names, " ")
}

func TestEveryMessageSurvivesTheAir(t *testing.T) {
	testenv.CheckN(t, 1000, prop.ForAll(func(e motorola.Event) string {
		return cmp.Diff([]motorola.Event{e}, kit.Receive(&motorola.Decoder{Band: e.Link.Band}, send(t, e)), motorolatest.Sent())
	}, motorolatest.Event()))
}

func TestTrafficSurvivesInEitherPolarity(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(events []motorola.Event, lead int, inverted bool) string {
		soft := slices.Concat(noise(int64(lead), lead, 1), send(t, events...), noise(1, lead, 0))
		if inverted {
			bitbuf.Invert(soft)
		}
		got := receive(soft)
		if got[0].Pos != int64(lead) || got[0].Inverted != inverted {
			return "wrong position or polarity"
		}
		return cmp.Diff(events, got, motorolatest.Sent())
	}, motorolatest.Traffic(20), gen.IntRange(0, 2000), gen.Bool()))
}

func TestAnyChunkingGivesTheSameEvents(t *testing.T) {
	testenv.CheckN(t, 50, prop.ForAllNoShrink(func(events []motorola.Event, sizes []int, seed int64) string {
		clean, rng := send(t, events...), rand.New(rand.NewSource(seed))
		soft := slices.Concat(clean[:rng.Intn(len(clean))], noise(seed, rng.Intn(3000), 0), clean, clean[rng.Intn(5):])
		weaken(rng, soft, 0.09, 1)
		return cmp.Diff(receive(soft), receive(soft, sizes...), whole) + cmp.Diff(receive(soft), receive(soft, 1), whole)
	}, motorolatest.Traffic(20), gen.SliceOfN(4, gen.IntRange(1, 700)), gen.Int64()))
}

func TestABurstInEveryFrameLosesNothing(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(events []motorola.Event, offset int, solid bool, seed int64) string {
		soft, rng := send(t, events...), rand.New(rand.NewSource(seed))
		// Only one frame has a burst across its sync word, as a lock needs some of those.
		for frame := 0; frame < len(soft); frame += frameBits {
			start := frame + 8 + offset
			if frame == 0 {
				start = offset % 8
			}
			for i := range maxBurst {
				if solid || rng.Intn(2) == 0 {
					soft[start+i] *= -1
				}
			}
		}
		return cmp.Diff(events, receive(soft), motorolatest.Sent())
	}, motorolatest.Traffic(10), gen.IntRange(0, frameBits-8-maxBurst), gen.Bool(), gen.Int64()))
}

func TestABurstAnywhereLosesNothing(t *testing.T) {
	events := traffic(1)[:2]
	clean := send(t, events...)
	for start := range len(clean) - maxBurst + 1 {
		soft := slices.Clone(clean)
		bitbuf.Invert(soft[start:][:maxBurst])
		if diff := cmp.Diff(events, receive(soft), motorolatest.Sent()); diff != "" {
			t.Fatalf("burst at %d: %s", start, diff)
		}
	}
}

func TestSmallSlipsLoseNothing(t *testing.T) {
	testenv.CheckN(t, 200, prop.ForAllNoShrink(func(events []motorola.Event, slip, frame int) string {
		soft, at := send(t, events...), frame*frameBits
		soft = slices.Concat(soft[:at+max(slip, 0)], soft[at-min(slip, 0):])
		return cmp.Diff(events, receive(soft), motorolatest.Sent())
	}, motorolatest.Traffic(20), gen.IntRange(-2, 4), gen.IntRange(1, 15)))
}

func TestSlipsInventNothing(t *testing.T) {
	testenv.CheckN(t, 500, prop.ForAllNoShrink(func(seed int64, slip int) bool {
		rng := rand.New(rand.NewSource(seed))
		var sent []motorola.OSW
		var soft []bitbuf.Soft
		for i := range 8 {
			sent = append(sent, randomOSW(rng))
			soft = motorola.EncodeOSW(sent[i]).Bits().Soft(soft)
		}
		at := 3*frameBits + rng.Intn(frameBits)
		good := 0
		for _, e := range receive(slices.Concat(soft[:at+max(slip, 0)], soft[at-min(slip, 0):])) {
			for _, w := range e.Blocks() {
				if slices.Contains(sent, w) {
					good++
				} else if e.Check.Good() {
					return false
				}
			}
		}
		return good >= len(sent)-2
	}, gen.Int64(), gen.IntRange(-10, 10)))
}

func TestNoiseGivesNothing(t *testing.T) {
	const minute = 60 * motorola.BitRate
	for name, soft := range map[string][]bitbuf.Soft{
		"soft":    noise(1, 2*minute, 1),
		"hard":    noise(2, 2*minute, 0),
		"nothing": make([]bitbuf.Soft, minute),
		"carrier": slices.Repeat([]bitbuf.Soft{bitbuf.Zero}, minute),
		"dotting": slices.Repeat([]bitbuf.Soft{bitbuf.Zero, bitbuf.One}, minute/2),
	} {
		if events := receive(soft); len(events) > 0 {
			t.Errorf("%s gives %s", name, types(events))
		}
		// Nor does it prolong a signal, or hold back its last message for more than 100 ms.
		var dec motorola.Decoder
		events := dec.Decode(nil, slices.Concat(sendWords(t, "308 G 3004, 30B G 2BE3"), soft[:motorola.BitRate/10]))
		if early, all := types(events), types(dec.Flush(dec.Decode(events, soft[:minute/10]))); early != "system_info+" || all != early {
			t.Errorf("%s after a signal gives %q and then %q", name, early, all)
		}
	}
}

func TestAssembly(t *testing.T) {
	const at800, obt = motorola.Band800, motorola.BandOBT
	for _, c := range []struct {
		name  string
		band  motorola.Band
		words string
		want  string // a plus for each word after the first
	}{
		{"idle inside", at800, "308 I 022A, 2F8 I 0000, 310 I 01D0", "affiliation+ idle"},
		{"idles inside three", at800, "308 G 3004, 2F8 I 0000, 30B G 2BE3, 2F8 I 0000, 3E3 G 1FC4", "system_info++ idle idle"},
		{"site inside", at800, "308 G 01A7, 360 G 0000, 3E4 G 0650", "group_grant+ site_id"},
		{"two-word idle", at800, "308 G 01A7, 2F8 I 0000, 3E4 G 0650", "idle+ group_update"},
		{"idle of the earlier word", at800, "308 I 0001, 308 I 022A, 2F8 I 0000, 310 I 01D0", "idle+ affiliation+"},
		{"endless idles", at800, "308 G 01A7" + strings.Repeat(", 2F8 I 0000", 7), "idle+ idle idle idle idle idle idle"},
		{"bad frame inside", at800, "308 G 01A7, bad, 3E4 G 0650", "orphan damaged group_update"},
		{"lost frames inside", at800, "308 G 01A7, gap, gap, 3E4 G 0650", "orphan damaged damaged group_update"},
		{"first word lost", at800, "32B I 3004, bad, 310 I 01D0, 310 I 01D0", "system_id damaged orphan type_i_status"},
		{"bad first and last", at800, "bad, 32B I 3004, bad", "damaged system_id damaged"},
		{"orphan first word", at800, "308 G 01A7, 308 G 01A7, 3E4 G 0650, 321 G 0001", "orphan group_grant+ orphan"},
		{"unrelated second word", at800, "308 G 01A7, 3C0 G 309F", "orphan system_status"},
		{"grant from unit 0", at800, "308 G 0000, 3E4 G 0650", "orphan group_update"},
		{"third word names another channel", at800, "308 G 3004, 30B G 2BE3, 3E4 G 1FC4", "system_info+ group_update"},
		{"third word lost", at800, "308 G 3004, 320 G 05BF, bad", "unknown+ damaged"},
		{"inbound word at 800 MHz", at800, "12D I 5F5E, 2A9 G 87D0", "unit_update group_update"},
		{"inbound word under OBT", obt, "12D I 5F5E, 2A9 G 87D0", "group_grant+"},
		{"OBT found later", 0, "12D G 5F5E, 2A9 G 87D0, 12A G 8209, 30B G 2AA6", "group_grant+ system_info+"},
		{"800 MHz found later", 0, "12D G 5F50, 2A9 G 87D0, 3E4 G 0650", "group_update group_update group_update"},
		{"OBT guessed", 0, "12D I 5F5E, 2A9 G 87D0", "group_grant+"},
		{"800 MHz guessed", 0, "12D G 5F50, 2A9 G 87D0", "group_update group_update"},
	} {
		if got := types(kit.Receive(&motorola.Decoder{Band: c.band}, sendWords(t, c.words))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestHeldWordsAreBounded(t *testing.T) {
	var dec motorola.Decoder
	if events := dec.Decode(nil, slices.Repeat(sendWords(t, "12D G 5F50, 2A9 G 87D0"), 64)); len(events) != 128 {
		t.Errorf("%d of 128 words came out", len(events))
	}
}

func TestEveryWordStandsInOneEvent(t *testing.T) {
	pool := strings.Split("308 G 3004, 308 I 0001, 321 G 0002, 2F8 I 0000, 360 G 0000, 30B G 2A00, 200 G 1FC4, 320 G 05BF, "+
		"30B G 6200, 12A G 8209, 2A9 G 87D0, 310 I 01D0, 3E4 I 0650", ", ")
	testenv.CheckN(t, 300, prop.ForAll(func(picks []int) string {
		var dec motorola.Decoder
		var sent, got []string
		var events []motorola.Event
		for _, i := range picks {
			sent = append(sent, pool[i])
			events, _ = dec.DecodeHex(events, pool[i])
		}
		for _, e := range dec.Flush(events) {
			got = append(got, e.Raw()...)
			if words, err := motorola.Marshal(e.Link.Band, e.Message); err != nil || !slices.Equal(words, e.Blocks()) {
				return e.Message.String() + " does not give its words back"
			}
		}
		return cmp.Diff(slices.Sorted(slices.Values(sent)), slices.Sorted(slices.Values(got)))
	}, gen.SliceOf(gen.IntRange(0, len(pool)-1))))
}

func TestDecodeHex(t *testing.T) {
	for line, want := range map[string]string{
		" 3e4 g 650":              "group_update",
		"ACB6563E408E22921F795":   "group_update",
		"B6563E408E22921F795":     "group_update",
		"5349A9C1BF71DD6DE086A":   "group_update",
		"AC0123456789ABCDEF012":   "damaged",
		"":                        "",
		"400 G 0650":              "up to 3FF",
		"ACB6563E408E22921F79":    "20 hex digits",
		"ACB6563E408E22921F79 z5": "column 22",
	} {
		var dec motorola.Decoder
		events, err := dec.DecodeHex(nil, line)
		if got := types(dec.Flush(events)); err == nil && got != want || err != nil && (want == "" || !strings.Contains(err.Error(), want)) {
			t.Errorf("%q gives %q, %v; want %s", line, got, err, want)
		}
	}
}

func TestOneAllocationForEachMessage(t *testing.T) {
	sent := traffic(200)
	soft := send(t, sent...)
	var dec motorola.Decoder
	events := dec.Decode(dec.Decode(nil, soft), soft)
	if n := testing.AllocsPerRun(5, func() { events = dec.Decode(events[:0], soft) }); int(n) > len(sent) {
		t.Errorf("%v allocations for %d messages", n, len(sent))
	}
}

func FuzzDecoder(f *testing.F) {
	bits, _ := kit.Send(new(motorola.Encoder), traffic(8))
	f.Add(bits.Bytes(nil), []byte{}, uint8(7))
	f.Add(bits.Bytes(nil), []byte{40, 3, 90, 0, 255}, uint8(85))
	f.Fuzz(func(t *testing.T, hard, certainty []byte, size uint8) {
		soft := kit.Soften(hard, certainty)
		events := receive(soft)
		if diff := cmp.Diff(events, receive(soft, int(size)), whole); diff != "" {
			t.Fatal(diff)
		}
		send(t, events...)
	})
}

func FuzzDecodeHex(f *testing.F) {
	f.Add("308 G 01A7\nACB6563E408E22921F795\n12D I 5F5E")
	f.Fuzz(func(t *testing.T, text string) {
		var dec motorola.Decoder
		var events []motorola.Event
		for line := range strings.Lines(text) {
			events, _ = dec.DecodeHex(events, line)
		}
		send(t, dec.Flush(events)...)
	})
}

// BenchmarkDecoder reports the cost of a second of signal.
func BenchmarkDecoder(b *testing.B) {
	clean := send(b, traffic(1000)...)
	weak := slices.Clone(clean)
	weaken(rand.New(rand.NewSource(1)), weak, 0.08, 1)
	for _, c := range []struct {
		name string
		soft []bitbuf.Soft
	}{{"clean", clean}, {"weak", weak}, {"noise", noise(1, len(clean), 1)}} {
		b.Run(c.name, func(b *testing.B) {
			var dec motorola.Decoder
			var events []motorola.Event
			for b.Loop() {
				events = dec.Decode(events[:0], c.soft)
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N)/float64(len(c.soft))*motorola.BitRate, "µs/s")
		})
	}
}

func TestAFadedFrameNeedsAWiderMargin(t *testing.T) {
	clean := send(t, traffic(20)...)[:10*frameBits]
	read := func(soft []bitbuf.Soft) (last bool) {
		for _, e := range receive(soft) {
			last = last || e.Check.Good() && e.Pos+int64(len(e.Blocks()))*frameBits == int64(len(soft))
		}
		return last
	}
	steady, faded := 0, 0
	for seed := range uint64(200) {
		weak := demodtest.Blur(clean, 0.09, seed)
		if read(weak) {
			steady++
		}
		if read(slices.Concat(clean[:9*frameBits], weak[9*frameBits:])) {
			faded++
		}
	}
	if faded < steady/2 || faded > steady*9/10 {
		t.Errorf("the same weak frames are read %d times in steady noise and %d times in a fade", steady, faded)
	}
}
