package p25_test

import (
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

func sendTDMA(t testing.TB, events ...p25.Event) []bitbuf.Soft {
	t.Helper()
	bits, err := kit.Send(new(p25.TDMAEncoder), events)
	if err != nil {
		t.Fatal(err)
	}
	return bits.Soft(nil)
}

func receiveTDMA(soft []bitbuf.Soft, sizes ...int) []p25.Event {
	return kit.Receive(new(p25.TDMADecoder), soft, sizes...)
}

// slotsOf returns the timeslots from one up to another.
func slotsOf(soft []bitbuf.Soft, from, to int) []bitbuf.Soft {
	return soft[from*p25.TimeslotBits : to*p25.TimeslotBits]
}

func TestEveryMACLayoutSurvivesJSONAndTheAir(t *testing.T) {
	testenv.CheckN(t, 400, prop.ForAll(func(e p25.Event) string {
		stored := p25.Event{Message: throughJSON(t, e.Message), Link: throughJSON(t, e.Link)}
		return comesBack(e, stored)
	}, p25test.TDMAEvent()))
}

func TestTDMASurvivesEitherPolarityAnyAlignmentAndHex(t *testing.T) {
	testenv.CheckN(t, 20, prop.ForAllNoShrink(func(events []p25.Event, lead int, invert bool) string {
		soft := sendTDMA(t, events...)
		if invert {
			bitbuf.InvertDibits(soft)
		}
		heard := receiveTDMA(append(hardNoise(rand.New(rand.NewSource(1)), lead), soft...))
		if heard[0].Pos != int64(lead) || heard[0].Inverted != invert {
			return fmt.Sprintf("the first event is at %d, inverted %v", heard[0].Pos, heard[0].Inverted)
		}
		return cmp.Diff(events, heard, p25test.Sent()) + cmp.Diff(events, paste(t, timeslots(t, events...)...), p25test.Sent())
	}, gen.OneGenOf(p25test.TDMACall(10), p25test.TDMATraffic(20)), gen.IntRange(0, 2000), gen.Bool()))
}

// troubled returns a weak stream with noise, a slip and a change of signal in it.
func troubled(rng *rand.Rand, first, second []bitbuf.Soft) []bitbuf.Soft {
	cut := rng.Intn(len(first)/2-100) * 2
	soft := slices.Concat(hardNoise(rng, 1000), first[:cut], first[cut+2*rng.Intn(100):], hardNoise(rng, 2*rng.Intn(4000)), second, make([]bitbuf.Soft, 20_000))
	return weaken(rng, soft, 0.5+rng.Float64()/2, 1)
}

// settler is either decoder.
type settler interface {
	kit.Decoder[p25.Event]
	Settled() int64
}

func TestChunkingChangesNothingAndSettledIsKept(t *testing.T) {
	for _, c := range []struct {
		decoder func() settler
		send    func(testing.TB, ...p25.Event) []bitbuf.Soft
		traffic gopter.Gen
	}{
		{func() settler { return new(p25.TDMADecoder) }, sendTDMA, p25test.TDMACall(10)},
		{func() settler { return new(p25.Decoder) }, send, gen.OneGenOf(p25test.Call(4), p25test.Traffic(20))},
	} {
		testenv.CheckN(t, 8, prop.ForAllNoShrink(func(first, second []p25.Event, seed int64) string {
			rng := rand.New(rand.NewSource(seed))
			soft, dec := troubled(rng, c.send(t, first...), c.send(t, second...)), c.decoder()
			var events []p25.Event
			for piece := range slices.Chunk(soft, 1+rng.Intn(500)) {
				settled, before := dec.Settled(), len(events)
				events = dec.Decode(events, piece)
				if dec.Settled() < settled || len(events) > before && events[before].Pos < settled {
					return fmt.Sprintf("it was settled to %d, and then gave %v", settled, events[before:])
				}
			}
			if lag := int64(len(soft)) - dec.Settled(); lag > p25.TDMABitRate/2 {
				return fmt.Sprintf("after the signal it is %d bits behind", lag)
			}
			return cmp.Diff(kit.Receive(c.decoder(), soft), dec.Flush(events), whole)
		}, c.traffic, c.traffic, gen.Int64()))
	}
}

func TestALateListenerSolvesFromVoiceAndKeepsTheStart(t *testing.T) {
	all := sendTDMA(t, sample(p25test.TDMACall(20), 1)...)
	for from := 12; from < 16; from++ {
		want := slices.DeleteFunc(receiveTDMA(all), func(e p25.Event) bool {
			return e.Pos < int64(from*p25.TimeslotBits) || e.Pos >= 22*p25.TimeslotBits
		})
		if got := types(want); strings.Contains(got, "group_voice") {
			t.Fatalf("the stretch is not all voice: %s", got)
		}
		if diff := cmp.Diff(want, receiveTDMA(slotsOf(all, from, 22)), p25test.Sent()); diff != "" {
			t.Errorf("from timeslot %d: %s", from, diff)
		}
	}
}

func TestTheSeedIsSolvedAgainWhenItStopsWorking(t *testing.T) {
	first, second := sample(p25test.TDMACall(5), 1), sample(p25test.TDMACall(5), 2)
	want := slices.Concat(first[:slices.IndexFunc(first, func(e p25.Event) bool { return e.Link.Superframe == 1 })], second)
	soft := slices.Concat(slotsOf(sendTDMA(t, first...), 0, 12), sendTDMA(t, second...))
	for _, given := range []p25.Seed{{}, first[0].Link.Seed(), sacchSeed} {
		if diff := cmp.Diff(want, kit.Receive(&p25.TDMADecoder{Seed: given}, soft), p25test.Sent()); diff != "" {
			t.Errorf("given %v: %s", given, diff)
		}
	}
}

func TestAGivenSeedReadsWhatCannotBeSolved(t *testing.T) {
	link := p25.Link{WACN: 1, System: 2, NAC: 3}
	data := p25.Event{Message: p25.DataBurst{Data: p25.NewPayload(make([]byte, 39))}, Link: link}
	voice := p25.Event{Message: p25.Voice4{}, Link: link}
	var events []p25.Event
	for i, e := range []p25.Event{data, data, voice, data} {
		e.Link.Burst = uint8(i + 1)
		events = append(events, e)
	}
	soft := slotsOf(sendTDMA(t, events...), 0, 4)
	if got := receiveTDMA(soft); len(got) > 0 {
		t.Errorf("with no seed it gives %v", got)
	}
	if got := kit.Receive(&p25.TDMADecoder{Seed: link.Seed()}, soft); types(got) != types(events) || got[0].Link.Seed() != link.Seed() {
		t.Errorf("with the seed it gives %v", got)
	}
}

// Losing a multiple of four timeslots leaves the sync words in rhythm, and moves
// the superframe.
func TestAJumpInTheSuperframeGivesNoWrongSeed(t *testing.T) {
	events := sample(p25test.TDMACall(15), 3)
	soft := sendTDMA(t, events...)
	for cut := 1; cut < 14; cut++ {
		for _, lost := range []int{4, 8} {
			heard := receiveTDMA(slices.Concat(slotsOf(soft, 0, cut), soft[(cut+lost)*p25.TimeslotBits:]))
			good := 0
			for _, e := range heard {
				if seed := e.Link.Seed(); seed != events[0].Link.Seed() && seed != (p25.Seed{}) {
					t.Fatalf("with %d lost at %d, %v has the seed %v", lost, cut, e, seed)
				}
				if e.Check != bitbuf.CheckFailed && !e.Link.Reassembled {
					good++
				}
			}
			if want := len(soft)/p25.TimeslotBits - lost - 4; good < want { // some cannot be placed
				t.Errorf("with %d lost at %d, %d bursts are read, not %d", lost, cut, good, want)
			}
		}
	}
}

func TestTDMAEventsComePromptly(t *testing.T) {
	soft := sendTDMA(t, sample(p25test.TDMACall(10), 1)...)
	var dec p25.TDMADecoder
	dec.Decode(nil, slotsOf(soft, 0, 6))
	for i := 6; i < len(soft)/p25.TimeslotBits; i++ {
		if got := dec.Decode(nil, slotsOf(soft, i, i+1)); len(got) == 0 || got[0].Pos != int64(i*p25.TimeslotBits) {
			t.Fatalf("timeslot %d gives %v", i, got)
		}
	}
}

func TestDamageCostsOneBurst(t *testing.T) {
	events := sample(p25test.TDMACall(10), 1)
	for _, slot := range []int{0, 1, 2, 10, 11} {
		soft := sendTDMA(t, events...)
		burst := slotsOf(soft, slot, slot+1)[p25.ISCHBits:]
		copy(burst[2:74], hardNoise(rand.New(rand.NewSource(1)), 72))
		copy(burst[76:244], hardNoise(rand.New(rand.NewSource(2)), 168))
		want := strings.Fields(types(events))
		want[slot] = "damaged"
		if got := types(receiveTDMA(soft)); got != strings.Join(want, " ") {
			t.Errorf("with timeslot %d damaged: %s", slot, got)
		}
	}
}

func TestPDUsCorrectUpToThePowerOfTheirCode(t *testing.T) {
	forSeeds(t, func(rng *rand.Rand) bool {
		soft := softOf(t, realSACCH[10:])
		for _, hexbit := range rng.Perm(12)[:11] { // the first run of code bits
			bitbuf.Invert(soft[2+6*hexbit:][:1+rng.Intn(6)])
		}
		hard, _, hardOK := p25.DecodeBurst(soft, sacchSeed, 10)
		soft = softOf(t, realSACCH[10:])
		clear(soft[76+6*rng.Intn(8):][:6*20]) // a fade of 10 ms
		faded, _, fadedOK := p25.DecodeBurst(soft, sacchSeed, 10)
		want, _, _ := p25.DecodeBurst(softOf(t, realSACCH[10:]), sacchSeed, 10)
		return hardOK && fadedOK && hard == want && faded == want
	})
}

func TestTDMAEncodeErrorsNameTheCause(t *testing.T) {
	for want, e := range map[string]p25.Event{
		"no message":                    {},
		"tsbk is not a form of Phase 2": {Message: grant, Link: p25.Link{Form: p25.FormTSBK}},
		"burst 11 is not in slot 1":     {Message: grant, Link: p25.Link{Slot: 1, Burst: 11}},
		"slot 3":                        {Message: grant, Link: p25.Link{Slot: 3}},
		"do not fit in 20":              {Message: grant, Link: p25.Link{WACN: 1 << 20}},
		"offset 8":                      {Message: grant, Link: p25.Link{PDU: p25.PDUActive, Offset: 8}},
		"no layout with opcode 1":       {Message: grant, Link: p25.Link{Opcode: 1}},
		"source 16777216 does not fit":  {Message: p25.GroupGrant{Source: 1 << 24}},
		"a length of 8":                 {Message: p25.Patch{}, Link: p25.Link{Length: 8}},
		"ldu1 in form facch":            {Message: p25.LDU1{}},
		"has form 4v, not 2v":           {Message: p25.Voice4{}, Link: p25.Link{Form: p25.Form2V}},
		"ess has 1 octets":              {Message: p25.Voice2{ESS: p25.NewPayload([]byte{1})}},
		"no room":                       {Message: p25.Unknown{Data: p25.NewPayload([]byte{7, 17: 0})}},
		"up to 14 Latin-1":              {Message: p25.TalkerAlias{Text: "fifteen letters"}},
		"are no position":               {Message: p25.Position{Latitude: 91}},
	} {
		var enc p25.TDMAEncoder
		if frames, err := enc.Encode(nil, e); err == nil || !strings.Contains(err.Error(), want) || len(enc.Flush(frames)) > 0 {
			t.Errorf("the error is %v, want %q and no timeslot", err, want)
		}
	}
	for _, e := range []p25.Event{{Message: p25.Voice4{}}, {Message: grant, Link: p25.Link{Form: p25.FormLCCH}}} {
		if _, err := new(p25.Encoder).Encode(nil, e); err == nil || !strings.Contains(err.Error(), "Phase 2") || !e.TDMA() {
			t.Errorf("Phase 1 takes %v with error %v", e, err)
		}
	}
}

func TestPaddingKeepsEachSlotsState(t *testing.T) {
	heard := receiveTDMA(sendTDMA(t, slices.Repeat([]p25.Event{{Message: p25.Voice4{}, Link: p25.Link{Slot: 2, NAC: 1}}}, 7)...))
	for _, e := range heard {
		if want := [...]p25.PDUType{1: p25.PDUIdle, 2: p25.PDUActive}[e.Link.Slot]; e.Message == (p25.Null{}) && e.Link.PDU != want {
			t.Errorf("%v is %v", e, e.Link.PDU)
		}
	}
	if got := types(heard); strings.Count(got, "voice4") != 7 || len(heard) != 15 {
		t.Errorf("got %s", got)
	}
}

func TestSeedText(t *testing.T) {
	for text, ok := range map[string]bool{
		"BEE00-164-161": true, "bee00164161": true, "0xBEE00, 164, 161": true, "BEE00.164.161": true,
		"": false, "BEE00-164": false, "1BEE00-164-161": false, "BEE00-164-16G": false,
	} {
		var seed p25.Seed
		if err := seed.UnmarshalText([]byte(text)); ok != (err == nil) || ok && seed != sacchSeed {
			t.Errorf("%q gives %v and error %v", text, seed, err)
		}
	}
}
