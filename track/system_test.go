package track_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/track"
)

// The steps of a band, besides those of play.
type (
	kHz   float64 // the steps that follow are on this channel
	keyed bool    // its carrier comes or goes
)

// band plays steps to a System, and goes on from where it left off.
type band struct {
	track.System
	at     time.Duration
	offset float64
}

func (b *band) play(steps ...any) (updates []track.Update) {
	for _, step := range steps {
		switch step := step.(type) {
		case kHz:
			b.offset = 1e3 * float64(step)
		case keyed:
			b.Carrier(b.at, b.offset, bool(step))
		case time.Duration:
			b.at += step
			updates = b.Advance(updates, b.at)
		case []any:
			updates = append(updates, b.play(step...)...)
		default:
			updates = b.Add(updates, b.at, b.offset, good(step))
			b.at += tick
		}
	}
	return updates
}

// wantEnds checks the calls as they ended, with where they were heard and their count of frames.
func wantEnds(t *testing.T, updates []track.Update, want ...string) {
	t.Helper()
	var got []string
	frames := map[int64]int{}
	for _, u := range updates {
		if u.Stage == track.Voiced {
			frames[u.Call.ID]++
		}
		if u.Stage == track.Ended {
			text := fmt.Sprintf("%s from %v", brief(u), u.Call.Start)
			if u.Call.Heard {
				text += fmt.Sprintf(", heard at %g with %d frames", u.Call.Offset/1e3, frames[u.Call.ID])
			}
			got = append(got, text)
		}
	}
	same(t, want, got)
	same(t, "", orderly(updates))
}

// p25Site is a control channel whose channel n is n × 12.5 kHz above 851 MHz.
func p25Site(site p25.Site, own p25.Channel) []any {
	return []any{
		p25.IdentifierUpdate{Base: 851e6 / 5, Spacing: 100},
		p25.Event{Message: p25.RFSSStatus{Site: site, Channel: own}, Link: p25.Link{Form: p25.FormTSBK}},
	}
}

func talk(group p25.Group, source p25.Unit) p25.LDU1 {
	return p25.LDU1{LinkControl: p25.GroupVoice{Group: group, Source: source}}
}

var clearLDU2 = p25.LDU2{Algorithm: p25.AlgorithmClear}

func withFrames() *band { return &band{System: track.System{Template: track.Tracker{Frames: true}}} }

func TestAGrantAndItsVoiceAreOneCall(t *testing.T) {
	b := withFrames()
	wantEnds(t, b.play(
		kHz(-50), p25Site(1, 8), p25.GroupGrant{Channel: 12, Group: 1, Source: 2, Options: p25.Options{Encrypted: true}},
		p25.GroupGrant{Channel: 400, Group: 5, Source: 6},
		kHz(0.2), clearLDU2, talk(1, 2), p25.Terminator{}, time.Second, talk(1, 3), p25.Terminator{},
		kHz(25), talk(1, 9), p25.Terminator{}, // the same group, on a conventional channel
		kHz(-50), p25.GroupUpdate{Channel: 12, Group: 1}, time.Minute,
	),
		"2s end #3 group 1 from 9 at 851175000 after 100ms from 1.9s, heard at 25 with 9 frames",
		"3.3s end #2 group 5 from 6 on 400 at 856000000 after 0s from 300ms",
		"5.1s end #1 group 1 from 3 on 12 at 851150000 after 1.4s from 400ms, heard at 0.2 with 27 frames")
	centre, tunerError, ok := b.Calibration()
	same(t, []any{851.15e6, 0.0, true}, []any{centre, tunerError, ok})
}

func TestVoiceMayComeBeforeItsGrant(t *testing.T) {
	wantEnds(t, withFrames().play(kHz(0), talk(1, 2), kHz(-50), p25.GroupUpdate{Channel: 12, Group: 1}, p25Site(1, 8), p25.GroupUpdate{Channel: 12, Group: 1}, time.Minute),
		"3.4s end #1 group 1 from 2 on 12 at 851150000 after 0s from 0s, heard at 0 with 9 frames")
}

func TestVoiceThatIsNeverNamedGoesToTheGrant(t *testing.T) {
	wantEnds(t, withFrames().play(
		kHz(-50), p25Site(1, 8), p25.GroupGrant{Channel: 12, Group: 1, Source: 2},
		kHz(0), clearLDU2, clearLDU2, kHz(25), clearLDU2, time.Minute,
	), "4.15s end #1 group 1 from 2 on 12 at 851150000 after 100ms from 300ms, heard at 0 with 18 frames")
}

func TestEachSiteOfANetworkHasItsOwnCall(t *testing.T) {
	wantEnds(t, withFrames().play(
		kHz(-50), p25Site(1, 8), kHz(100), p25Site(2, 20),
		kHz(-50), p25.GroupGrant{Channel: 12, Group: 1, Source: 2}, kHz(100), p25.GroupGrant{Channel: 14, Group: 1, Source: 2},
		kHz(25), talk(1, 2), p25.Terminator{}, time.Minute,
	),
		"3.4s end #1 group 1 from 2 on 12 at 851150000 after 0s from 400ms",
		"3.7s end #2 group 1 from 2 on 14 at 851175000 after 100ms from 600ms, heard at 25 with 9 frames")
}

func TestAMovedGroupLeavesItsCall(t *testing.T) {
	for _, steps := range [][]any{
		{p25.GroupGrant{Channel: 1, Group: 16}, p25.GroupUpdate{Channel: 2, Group: 16}},
		{edacs.GroupGrant{LCN: 1, Group: 16}, edacs.GroupUpdate{LCN: 2, Group: 16}},
		{motorola.GroupGrant{Channel: 1, Group: 16}, motorola.GroupUpdate{Channel: 2, Group: 16}},
		{dmr.GroupUpdate{Channel: 1, Group: 16}, dmr.GroupUpdate{Channel: 2, Group: 16}},
	} {
		var tracker track.Tracker
		var b band
		play(&tracker, steps...)
		b.play(steps...)
		for _, calls := range [][]track.Call{tracker.Calls(), b.Calls()} {
			if len(calls) != 1 || calls[0].Number != 2 {
				t.Errorf("%T: got %+v", steps[0], calls)
			}
		}
	}
}

func TestMotorolasDigitalCallsAreP25(t *testing.T) {
	wantEnds(t, withFrames().play(
		kHz(0), motorola.ControlChannel{Channel: 4}, motorola.GroupGrant{Channel: 5, Group: 0x1230, Source: 2, Digital: true},
		kHz(25), talk(0x123, 2), p25.Terminator{}, time.Minute,
	), "3.3s end #1 group 4656 from 2 on 5 at 851137500 after 100ms from 200ms, heard at 25 with 9 frames")
}

func TestTheTunersError(t *testing.T) {
	b := band{System: track.System{Centre: 851.2e6}}
	b.play(kHz(-300), motorola.ControlChannel{Channel: 600}) // under the wrong band plan
	_, _, ok := b.Calibration()
	same(t, false, ok)

	b.play(kHz(-91), p25Site(1, 8))
	centre, tunerError, ok := b.Calibration()
	same(t, []any{851.191e6, 9000.0, true, int64(851_225_000)}, []any{centre, tunerError, ok, b.Frequency(34_300)})

	b.Centre += 100e3
	same(t, "p25", b.Tracker(-191e3).Site().Protocol)
}

func TestFrequenciesArePutOnTheirSteps(t *testing.T) {
	for measured, want := range map[float64]int64{
		851_014_300: 851_012_500, 461_036_400: 461_037_500, 154_115_300: 154_115_000, 446_103_125: 446_103_125, 155_001_220: 155_001_200,
	} {
		same(t, want, (&track.System{Centre: measured}).Frequency(0))
	}
	same(t, 0, new(track.System).Frequency(25e3))
}

func TestACallNamesItsChannel(t *testing.T) {
	call := func(repeater uint8, offset kHz, source dmr.Unit) []any {
		return []any{
			kHz(0), dmr.ConnectPlusGroupGrant{Repeater: repeater, Slot: 2, Group: 9, Source: 1},
			offset, dmr.Event{Message: dmr.GroupVoice{Group: 9, Source: source}, Link: dmr.Link{Slot: 2}}, time.Minute,
		}
	}
	b := band{System: track.System{Centre: 461e6}}
	learned := func() track.ChannelMap { return b.Sites()[0].Learned }
	b.play(call(3, 26, 1), call(4, 50, 77)) // the second voice is another system's
	same(t, track.ChannelMap{3: 461_025_000}, learned())

	b.play(call(3, 76, 1), call(3, 76, 1)) // the repeater has been moved
	same(t, track.ChannelMap{3: 461_075_000}, learned())

	var file bytes.Buffer
	if err := track.WriteChannelMap(&file, learned()); err != nil {
		t.Fatal(err)
	}
	back, err := track.ReadChannelMap(&file)
	same(t, []any{learned(), nil}, []any{back, err})
}

func TestCarriersMustAgreeOverSeveralCalls(t *testing.T) {
	call := func(lcn edacs.LCN, carriers ...kHz) (steps []any) {
		steps = []any{kHz(0), edacs.GroupGrant{LCN: lcn, Group: 9}}
		for _, on := range []keyed{true, false} {
			for _, offset := range carriers {
				steps = append(steps, offset, on)
			}
			steps = append(steps, 2*time.Second)
		}
		return steps
	}
	b := band{System: track.System{Centre: 851e6}}
	b.play(edacs.SiteID{LCN: 1}, call(2, 25, 50), call(2, 25.4), call(2, 25), call(3, 75), call(3), call(3, 75), call(3), call(3, 75))
	same(t, track.ChannelMap{1: 851e6}, b.Sites()[0].Learned)

	wantEnds(t, b.play(call(2, 24.8)), "35.9s end #9 group 9 on 2 at 851025000 after 0s from 32.9s, heard at 24.8 with 0 frames")
	same(t, track.ChannelMap{1: 851e6, 2: 851_025_000}, b.Sites()[0].Learned)
}

func TestASiteKeepsItsMapWhenTheControlChannelMoves(t *testing.T) {
	control := func(number nxdn.Channel, offset kHz) []any {
		return []any{offset, nxdn.Event{Message: nxdn.SiteInfo{Location: 0x402A7C, Control: number}, Link: nxdn.Link{RFChannel: nxdn.Control}}}
	}
	call := func(number nxdn.Channel, offset kHz) []any {
		parties := nxdn.Call{CallType: nxdn.GroupCall, Source: 1, Target: 9}
		return []any{nxdn.Event{Message: nxdn.Grant{Call: parties, Channel: number}}, offset, nxdn.Event{Message: nxdn.VoiceCall{Call: parties}}, 4 * time.Second}
	}
	b := band{System: track.System{Centre: 461e6}}
	wantEnds(t, b.play(control(1, 0), call(2, 25), control(3, 50), call(1, 0), control(3, 50), call(2, 25)),
		"3.2s end #1 group 9 from 1 on 2 at 461025000 after 0s from 200ms, heard at 25 with 0 frames",
		"7.5s end #2 group 9 from 1 on 1 at 461000000 after 0s from 4.5s, heard at 0 with 0 frames",
		"11.8s end #3 group 9 from 1 on 2 at 461025000 after 0s from 8.8s, heard at 25 with 0 frames")
	same(t, []any{1, track.ChannelMap{1: 461e6, 2: 461_025_000, 3: 461_050_000}}, []any{len(b.Sites()), b.Sites()[0].Learned})

	b = band{System: track.System{Centre: 851e6}}
	b.play(edacs.SiteID{Site: 7, LCN: 1}, 6*time.Second, kHz(25), edacs.SiteID{Site: 7, LCN: 2})
	same(t, track.ChannelMap{1: 851e6, 2: 851_025_000}, b.Sites()[0].Learned)
}

// chaos returns events of few groups and channels, so that calls meet in every way.
func chaos(r *rand.Rand) any {
	n := func() int { return 1 + r.IntN(3) }
	slot := dmr.Link{Slot: dmr.Slot(r.IntN(3))}
	end := dmr.Link{Slot: slot.Slot, Kind: dmr.KindTerminator}
	steps := []any{
		p25Site(p25.Site(1+r.IntN(20)/19), p25.Channel(n())), p25.GroupGrant{Channel: p25.Channel(n()), Group: p25.Group(n()), Source: p25.Unit(n())},
		p25.GroupUpdate{Channel: p25.Channel(n()), Group: p25.Group(n())}, talk(p25.Group(n()), p25.Unit(n())), clearLDU2, p25.Terminator{},
		dmr.GroupGrant{Assignment: dmr.Assignment{Channel: dmr.Channel(n()), Slot: 1}, Group: dmr.Group(n())},
		dmr.CapacityPlusCalls{Calls: []dmr.CapacityPlusCall{{LSN: dmr.LSN(n()), Group: dmr.Group(n())}}},
		dmr.Event{Message: dmr.GroupVoice{Group: dmr.Group(n()), Source: dmr.Unit(n())}, Link: slot},
		dmr.Event{Message: dmr.Voice{}, Link: slot}, dmr.Event{Message: dmr.GroupVoice{}, Link: end}, dmr.Clear{Target: dmr.Address(n())},
	}
	const perProtocol = 6
	offset := r.IntN(6)
	protocol := (offset/3 + r.IntN(50)/49) % 2
	return []any{kHz(12.5 * float64(offset)), keyed(r.IntN(2) == 0), steps[perProtocol*protocol+r.IntN(perProtocol)], time.Duration(r.IntN(8)/7) * 2 * time.Second}
}

func TestASystemStaysOrderlyAndReplaysExactly(t *testing.T) {
	testenv.CheckN(t, 40, prop.ForAll(func(seed uint64) string {
		r := rand.New(rand.NewPCG(seed, 0))
		plain, advanced := withFrames(), withFrames()
		var updates, others []track.Update
		for range 300 {
			steps := chaos(r)
			updates = append(updates, plain.play(steps)...)
			others = append(advanced.Advance(others, advanced.at-time.Duration(r.Int64N(int64(tick)))), advanced.play(steps)...)
		}
		updates, others = plain.Flush(updates), advanced.Flush(others)
		if !slices.Equal(updates, others) {
			return cmp.Diff(updates, others)
		}
		return orderly(updates) + cmp.Diff(plain.Sites(), advanced.Sites())
	}, gen.UInt64()))
}

func TestASystemsStateIsBounded(t *testing.T) {
	var b band
	var updates []track.Update
	for i := range 1500 {
		b.Carrier(0, 1e4*float64(i), true)
		updates = b.Add(updates, 0, 1e4*float64(i), good(edacs.GroupGrant{LCN: 1, Group: edacs.Group(i)}))
	}
	updates = b.Add(updates, 0, math.NaN(), good(edacs.GroupGrant{LCN: 1}))
	same(t, 1024, len(b.Calls()))
	same(t, "", orderly(b.Flush(updates)))

	b.Reset()
	same(t, 0, len(b.Sites())+len(b.Calls()))
	wantEnds(t, b.Advance(b.play(edacs.GroupGrant{LCN: 1, Group: 2}), math.MaxInt64), "3s end #1 group 2 on 1 after 0s from 0s")
}

func TestASystemsRepeatsDoNotAllocate(t *testing.T) {
	b := withFrames()
	b.play(kHz(-50), p25Site(1, 8))
	update, voice := good(p25.GroupUpdate{Channel: 12, Group: 1}), good(talk(1, 2))
	updates := make([]track.Update, 32)
	if n := testing.AllocsPerRun(10, func() {
		b.at += tick
		updates = b.Add(b.Add(updates[:0], b.at, -50e3, update), b.at, 0, voice)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
