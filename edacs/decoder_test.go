package edacs_test

import (
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

var whole = cmp.AllowUnexported(edacs.Event{})

func send(t testing.TB, events ...edacs.Event) []bitbuf.Soft {
	t.Helper()
	bits, err := kit.Send(new(edacs.Encoder), events)
	if err != nil {
		t.Fatal(err)
	}
	return bits.Soft(nil)
}

func receive(soft []bitbuf.Soft, sizes ...int) []edacs.Event {
	return kit.Receive(new(edacs.Decoder), soft, sizes...)
}

func told(l edacs.Link) *edacs.Decoder {
	return &edacs.Decoder{Addressing: l.Addressing, ESK: l.ESK, FixESK: true}
}

func noise(seed int64, n int) []bitbuf.Soft {
	rng, soft := rand.New(rand.NewSource(seed)), make([]bitbuf.Soft, n)
	for i := range soft {
		soft[i] = bitbuf.Soft(rng.Uint32())
	}
	return soft
}

func types(events []edacs.Event) string {
	var names []string
	for _, e := range events {
		names = append(names, e.Message.Type())
	}
	return strings.Join(names, " ")
}

func TestEveryMessageSurvivesTheAir(t *testing.T) {
	testenv.CheckN(t, 500, prop.ForAll(func(e edacs.Event) string {
		return cmp.Diff(e, kit.Receive(told(e.Link), send(t, e))[0], edacstest.Sent())
	}, edacstest.Event()))
}

func TestTrafficSurvivesInEitherPolarity(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(events []edacs.Event, lead int, inverted bool) string {
		soft := append(noise(1, lead), send(t, events...)...)
		if inverted {
			bitbuf.Invert(soft)
		}
		got := receive(soft)
		if got[0].Pos != int64(lead) || got[0].Inverted != inverted {
			return "wrong position or polarity"
		}
		return cmp.Diff(events, got, edacstest.Sent())
	}, edacstest.Traffic(20), gen.IntRange(0, 500), gen.Bool()))
}

func TestAnyKeyIsDetected(t *testing.T) {
	testenv.CheckN(t, 40, prop.ForAllNoShrink(func(events []edacs.Event, key uint8) string {
		for i := range events {
			events[i].Link.ESK = edacs.Key(key)
		}
		return cmp.Diff(events, receive(send(t, events...)), edacstest.Sent())
	}, edacstest.Traffic(200), gen.UInt8()))
}

func TestAnyChunkingGivesTheSameEvents(t *testing.T) {
	testenv.CheckN(t, 50, prop.ForAll(func(events []edacs.Event, sizes []int, seed int64) string {
		clean, rng := send(t, events...), rand.New(rand.NewSource(seed))
		soft := slices.Concat(clean[:rng.Intn(len(clean))], noise(seed, rng.Intn(12000)), clean)
		for range len(soft) / 12 {
			soft[rng.Intn(len(soft))] *= -1
		}
		return cmp.Diff(receive(soft), receive(soft, sizes...), whole)
	}, edacstest.Traffic(20), gen.SliceOfN(4, gen.IntRange(1, 700)), gen.Int64()))
}

func TestSlipsAndLostSyncsInventNothing(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(events []edacs.Event, slip int, seed int64) string {
		soft, at := send(t, events...), 5*edacs.FrameBits
		copy(soft[2*edacs.FrameBits:], demodtest.Flip(soft[:48], 0.5, uint64(seed)))
		soft = slices.Concat(soft[:at+max(slip, 0)], soft[at-min(slip, 0):])
		return cmp.Diff(events, receive(soft), edacstest.Sent())
	}, edacstest.Traffic(20), gen.IntRange(-4, 4), gen.Int64()))
}

func TestDottingBeforeTheFirstFrameIsNoSync(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(events []edacs.Event, n int) string {
		dotting := slices.Repeat([]bitbuf.Soft{bitbuf.One, bitbuf.Zero}, 200)[:n]
		return cmp.Diff(events, receive(append(dotting, send(t, events...)...)), edacstest.Sent())
	}, edacstest.Traffic(8), gen.IntRange(0, 400)))
}

func TestAssembly(t *testing.T) {
	const first, second, site, bad = 0x0909AFD, 0x0689AFD, 0xFD41102, 0
	for _, c := range []struct {
		name       string
		addressing edacs.Addressing
		words      []edacs.Word
		want       string
	}{
		{"in one frame", std, words(first, second), "group_grant"},
		{"across frames", std, words(site, first, second, site), "site_id group_grant site_id"},
		{"second word lost", std, words(first, bad, site, site), "orphan damaged site_id site_id"},
		{"first word lost", std, words(bad, second, first, second), "damaged orphan group_grant"},
		{"unrelated second word", std, words(first, site), "orphan site_id"},
		{"extended, first slot lost", ea, words(bad, 0xFD07133), "damaged orphan"},
		{"extended, spare slot lost", ea, words(0xFD07133, bad), "site_id damaged"},
		{"extended, second word lost", ea, words(0x1840366, bad), "group_grant damaged"},
		{"extended, channel lost", ea, words(0x8012345, bad), "orphan damaged"},
	} {
		var soft []bitbuf.Soft
		for pair := range slices.Chunk(c.words, 2) {
			frame := edacs.EncodeFrame([2]edacs.Word(pair))
			if i := slices.Index(pair, bad); i >= 0 {
				frame[i] = edacs.Slot{0x123456789A, 0xF0F0F00F0F, 0x5A5A55AA33}
			}
			soft = frame.Bits().Soft(soft)
		}
		events := kit.Receive(told(edacs.Link{Addressing: c.addressing}), soft)
		if got := types(events); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
		var blocks []edacs.Word
		for _, e := range events {
			blocks = append(blocks, e.Blocks()...)
		}
		if len(blocks) != len(c.words) {
			t.Errorf("%s: the events list %v", c.name, blocks)
		}
	}
}

func TestUndetectedWordsAreBoundedAndNotMisread(t *testing.T) {
	var dec edacs.Decoder
	frame := edacs.EncodeFrame([2]edacs.Word{0x5D07133, 0x5D07133}).Bits().Soft(nil) // a site ID under either addressing
	events := dec.Decode(nil, slices.Repeat(frame, 300))
	if len(events) != 512 {
		t.Errorf("%d events before Flush, want 512", len(events))
	}
	events = dec.Flush(events)
	want := slices.Repeat([]edacs.Event{{Message: edacs.Unknown{First: 0x5D07133}}}, 600)
	if diff := cmp.Diff(want, events, edacstest.Sent()); diff != "" {
		t.Error(diff)
	}
}

func TestASiteWithLittleBackgroundIsNotHeldForEver(t *testing.T) {
	link := edacs.Link{Addressing: std, ESK: edacs.UsualKey}
	events := slices.Repeat([]edacs.Event{
		{Message: edacs.SiteID{Site: 2, LCN: 1}, Link: link}, {Message: edacs.GroupUpdate{LCN: 9, Group: 765}, Link: link},
	}, 70)
	if diff := cmp.Diff(events, new(edacs.Decoder).Decode(nil, send(t, events...)), edacstest.Sent()); diff != "" {
		t.Error(diff)
	}
}

func TestAnotherSiteWithNoGap(t *testing.T) {
	testenv.CheckN(t, 20, prop.ForAllNoShrink(func(a, b []edacs.Event) string {
		got := receive(slices.Concat(send(t, a...), send(t, b...)))
		return cmp.Diff(b[len(b)-20:], got[len(got)-20:], edacstest.Sent())
	}, edacstest.Traffic(10), edacstest.Traffic(300)))
}

func TestAnotherSiteAfterSilence(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAllNoShrink(func(a, b []edacs.Event) string {
		soft := slices.Concat(send(t, a...), make([]bitbuf.Soft, edacs.BitRate*2), send(t, b...))
		return cmp.Diff(slices.Concat(a, b), receive(soft), edacstest.Sent())
	}, edacstest.Traffic(10), edacstest.Traffic(10)))
}

func TestCutFrameKeepsItsFirstSlot(t *testing.T) {
	soft := edacs.EncodeFrame([2]edacs.Word{0xFD41102, 0xFC40003}).Bits().Soft(nil)
	if got := types(kit.Receive(told(edacs.Link{Addressing: std}), soft[:200])); got != "site_id" {
		t.Errorf("got %s", got)
	}
}

func TestNoiseGivesNothing(t *testing.T) {
	if events := receive(noise(1, 5_000_000)); len(events) > 0 {
		t.Errorf("got %v", events)
	}
}

func TestOneAllocationForEachMessage(t *testing.T) {
	sample, _ := edacstest.Traffic(100).Sample()
	soft := send(t, sample.([]edacs.Event)...)
	var dec edacs.Decoder
	events := dec.Decode(nil, slices.Repeat(soft, 4))
	if n := testing.AllocsPerRun(10, func() { events = dec.Decode(events[:0], soft) }); int(n) > len(events) {
		t.Errorf("%v allocations for %d messages", n, len(events))
	}
}

func TestDecodeHex(t *testing.T) {
	frame := edacs.EncodeFrame([2]edacs.Word{0xB840366, 0xBA40B12})
	inverted := frame.Bits()
	inverted.Invert()
	want := []edacs.Event{{
		Message: edacs.GroupGrant{LCN: 2, Group: 870, Source: 264978, Digital: true, TransmissionTrunked: true},
		Link:    edacs.Link{Addressing: ea, ESK: edacs.UsualKey},
	}}
	for _, text := range []string{
		frame.Bits().Hex(), inverted.Hex(), frame.Bits().Hex()[12:], frame.Dump(),
		"b8403661cd\n\n0xBA40B122CC", "B8403661CD BA40B122CD", "B840366\tBA40B12", "B840366\nBA40B12",
		"Time: 07:39:26 VOICE\nGroup=[ 870g]\nFR_1=[B84 0366 1CD] <- a remark\nfr_5=[45BF4EDD33]",
	} {
		var dec edacs.Decoder
		var events []edacs.Event
		for line := range strings.Lines(text) {
			var err error
			if events, err = dec.DecodeHex(events, line); err != nil {
				t.Fatalf("%q: %v", text, err)
			}
		}
		if diff := cmp.Diff(want, dec.Flush(events), edacstest.Sent()); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
	for line, want := range map[string]string{"B84036": "6 hex digits", "B8403661CX": "column 10", "FR_7=[B8403661CD]": "not a dump line"} {
		if _, err := new(edacs.Decoder).DecodeHex(nil, line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", line, err, want)
		}
	}
}

// A site ID begins alike under both kinds of addressing, so one alone must not pick either.
func TestALoneWordIsNotMisread(t *testing.T) {
	for _, c := range []struct {
		addressing edacs.Addressing
		line, want string
	}{
		{edacs.UnknownAddressing, "5D07133193", "unknown first=5D07133"},
		{ea, "5D07133193", "site_id site=243 area=9 priority=0"},
		{edacs.UnknownAddressing, "58821DB73C", "adjacent_site site=219 lcn=2 index=1"},
		{edacs.UnknownAddressing, "FC21240DFF", "adjacent_site site=4 lcn=1 index=1"},
	} {
		dec := edacs.Decoder{Addressing: c.addressing}
		events, err := dec.DecodeHex(nil, c.line)
		if events = dec.Flush(events); err != nil || len(events) != 1 || events[0].Message.String() != c.want {
			t.Errorf("%s with %v addressing: got %q and %v, want %s", c.line, c.addressing, types(events), err, c.want)
		}
	}
}

func FuzzDecoder(f *testing.F) {
	f.Add(edacs.EncodeFrame([2]edacs.Word{0xB840366, 0xBA40B12}).Bits().Bytes(nil), []byte{255, 3}, 7)
	f.Fuzz(func(t *testing.T, hard, certainty []byte, size int) {
		soft := kit.Soften(hard, certainty)
		if diff := cmp.Diff(receive(soft), receive(soft, size), whole); diff != "" {
			t.Error(diff)
		}
	})
}

func FuzzDecodeHex(f *testing.F) {
	f.Add("FR_1=[B8403661CD]\nFR_4=[BA40B122CC]\n5D07133193\n5D07133 5D07133")
	f.Fuzz(func(t *testing.T, text string) {
		var dec edacs.Decoder
		var events []edacs.Event
		for line := range strings.Lines(text) {
			events, _ = dec.DecodeHex(events, line)
		}
		for _, e := range dec.Flush(events) {
			if _, err := new(edacs.Encoder).Encode(nil, e); err != nil {
				t.Errorf("%v was decoded but cannot be encoded: %v", e.Message, err)
			}
		}
	})
}

func BenchmarkDecoder(b *testing.B) {
	sample, _ := edacstest.Traffic(1000).Sample()
	soft := send(b, sample.([]edacs.Event)...)
	var dec edacs.Decoder
	var events []edacs.Event
	for b.Loop() {
		events = dec.Decode(events[:0], soft)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(soft)/edacs.FrameBits), "ns/frame")
}

func TestWordsThatDisagreeAreNotOneGrant(t *testing.T) {
	for _, c := range []struct {
		first, second edacs.Word
		shared        []int // the bits of type, channel and group
	}{
		{0x0909AFD, 0x0689AFD, []int{27, 16, 15, 14, 13, 12, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0}},
		{0xF48E328, 0xF48E008, []int{27, 26, 25, 24, 23, 22, 19, 18, 17, 16, 15}},
	} {
		events := func(second edacs.Word) int {
			dec := told(edacs.Link{Addressing: std})
			return len(dec.Flush(dec.Decode(nil, edacs.EncodeFrame([2]edacs.Word{c.first, second}).Bits().Soft(nil))))
		}
		if events(c.second) != 1 {
			t.Errorf("%v and %v are not joined", c.first, c.second)
		}
		for _, bit := range c.shared {
			if other := c.second ^ 1<<bit; events(other) != 2 {
				t.Errorf("%v and %v are joined", c.first, other)
			}
		}
	}
}
