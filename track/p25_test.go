package track_test

import (
	"testing"
	"time"

	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
	"github.com/trunkcodec/trunkcodec/track"
)

// inSlot returns a message of a Phase 2 traffic channel.
func inSlot(slot uint8, pdu p25.PDUType, m p25.Message) p25.Event {
	return p25.Event{Message: m, Link: p25.Link{Form: p25.FormFACCH, Slot: slot, PDU: pdu}}
}

// pastedP25 returns the events of lines of hex, as steps for play.
func pastedP25(t *testing.T, dec *p25.Decoder, lines ...string) (steps []any) {
	t.Helper()
	for _, line := range lines {
		events, err := dec.DecodeHex(nil, line)
		if err != nil {
			t.Fatal(err)
		}
		for i := range events {
			steps = append(steps, &events[i])
		}
	}
	return steps
}

func TestAVisitorsDeregistrationLeavesTheLocalRadioOfThatNumber(t *testing.T) {
	joined := p25.AffiliationResponse{Target: 7, Group: 100}
	for _, c := range []struct {
		site, home p25.System
		remain     int
	}{{0x123, 0x456, 1}, {0x123, 0x123, 0}, {0, 0x456, 0}} {
		var tracker track.Tracker
		play(&tracker, p25.RFSSStatus{System: c.site}, joined, p25.Deregistration{System: c.home, ID: 7})
		if got := len(tracker.Affiliations()); got != c.remain {
			t.Errorf("at system %v, a radio of %v leaves %d affiliations, not %d", c.site, c.home, got, c.remain)
		}
	}
}

func TestHangTimeEndsATransmissionAndEndPTTTheCall(t *testing.T) {
	ptt := func(source p25.Unit) p25.VoiceHeader {
		return p25.VoiceHeader{Group: 100, Source: source, Algorithm: p25.AlgorithmClear}
	}
	wantUpdates(t, play(new(track.Tracker),
		inSlot(2, p25.PDUHangtime, p25.GroupVoice{Group: 300, Source: 3}), // nobody is talking
		inSlot(1, p25.PDUPTT, ptt(7)),
		inSlot(2, p25.PDUActive, p25.GroupVoice{Group: 200, Source: 9}), // late entry
		p25.Event{Message: p25.EncryptionSync{Algorithm: p25.AlgorithmAES256}, Link: p25.Link{Form: p25.FormESS, Slot: 2}},
		inSlot(1, p25.PDUActive, p25.TalkerAlias{Text: "ENGINE 12"}),
		inSlot(1, p25.PDUHangtime, p25.GroupVoice{Group: 100, Source: 7}),
		inSlot(1, p25.PDUPTT, ptt(8)),
		inSlot(1, p25.PDUEndPTT, p25.CallTermination{Group: 100}),
		inSlot(2, p25.PDUIdle, p25.Null{}), // its END_PTT was missed
	), `
		100ms start #1 group 100 from 7 slot 1
		200ms start #2 group 200 from 9 slot 2
		300ms change #2 group 200 from 9 slot 2 encrypted
		400ms change #1 group 100 from 7 alias "ENGINE 12" slot 1
		600ms change #1 group 100 from 8 slot 1
		700ms end #1 group 100 from 8 slot 1 after 600ms
		800ms end #2 group 200 from 9 slot 2 encrypted after 600ms`)
}

func TestVoiceAfterHangTimeWaitsForItsTalker(t *testing.T) {
	voice := &p25.Event{Message: p25.Voice2{}, Link: p25.Link{Form: p25.Form2V, Slot: 1}}
	var sources []uint32
	for _, u := range play(&track.Tracker{Frames: true},
		inSlot(1, p25.PDUActive, p25.GroupVoice{Group: 100, Source: 7}), voice,
		inSlot(1, p25.PDUHangtime, p25.Null{}), voice, // the PTT was missed
		inSlot(1, p25.PDUActive, p25.GroupVoice{Group: 100, Source: 8}),
	) {
		if u.Stage == track.Voiced {
			sources = append(sources, u.Call.Source)
		}
	}
	same(t, []uint32{7, 7, 8, 8}, sources)
}

func TestEveryPhase2CallStartsAndEndsInItsSlot(t *testing.T) {
	testenv.CheckN(t, 10, prop.ForAllNoShrink(func(sent []p25.Event) bool {
		heard, _ := p25test.Heard(sent)
		var tracker track.Tracker
		var stages [3][]track.Stage
		for i, e := range heard {
			for _, u := range tracker.Add(nil, time.Duration(e.Pos)*time.Second/p25.TDMABitRate, &heard[i]) {
				if u.Stage != track.Changed {
					stages[u.Call.Slot] = append(stages[u.Call.Slot], u.Stage)
				}
			}
		}
		whole, seed, site := []track.Stage{track.Started, track.Ended}, sent[0].Link.Seed(), tracker.Site()
		same(t, [3][]track.Stage{1: whole, 2: whole}, stages)
		return site.Identity == track.Identity{Network: uint32(seed.WACN), System: uint32(seed.System)} && site.Code == int(seed.NAC)
	}, p25test.TDMACall(60)))
}

func TestPastedP25WordsAreTracked(t *testing.T) {
	wantUpdates(t, play(new(track.Tracker), pastedP25(t, new(p25.Decoder), "330033A5806409157562", "00004436D1070ACB6654")...),
		"100ms start #1 group 1802 from 13330004 on 14033 at 772906250 slot 2 encrypted")
	wantUpdates(t, play(new(track.Tracker), pastedP25(t, new(p25.Decoder), "4A0400000123000456")...), "0s start #1 unit to 291 from 1110")

	var tracker track.Tracker
	play(&tracker, pastedP25(t, new(p25.Decoder), "000000000064000007", "32A4454E47494E4520", "33A431322020202020", "06900038E38ECB60B5")...)
	call := tracker.Calls()[0]
	same(t, "ENGINE 12", call.Alias)
	same(t, track.Position{Latitude: 40.000002, Longitude: -74.000022}, call.Position)
}

func TestARequestOpensNoCall(t *testing.T) {
	var tracker track.Tracker
	updates := play(&tracker, pastedP25(t, &p25.Decoder{Inbound: true}, "80000400000064000007F762", "A8000005E400640000077F77")...)
	if len(updates)+len(tracker.Affiliations()) > 0 {
		t.Errorf("got %v and %v", updates, tracker.Affiliations())
	}
}

func TestTheUsersBandServesUntilTheSiteAnnouncesOne(t *testing.T) {
	tracker := track.Tracker{Bands: []p25.Band{{Identifier: 1, Base: 770_000_000, Spacing: 12_500, Slots: 2}}}
	wantUpdates(t, play(&tracker,
		p25.GroupGrant{Channel: 0x1003, Group: 1},
		p25.SNDCPGrant{Channel: 0x1005, Target: 2}, // the channel is Phase 1, whatever its identifier
		p25.IdentifierUpdate{Identifier: 1, Base: 170_000_000, Spacing: 100},
		p25.GroupGrant{Channel: 0x1008, Group: 3},
	), `
		0s start #1 group 1 on 4099 at 770012500 slot 2
		100ms start #2 unit to 2 on 4101 at 770025000 data
		300ms start #3 group 3 on 4104 at 850100000`)
}

func TestExplicitSiteWordsNameNoSystem(t *testing.T) {
	var tracker track.Tracker
	explicit, full := p25.AdjacentSite{RFSS: 1, Site: 2, Explicit: true}, p25.AdjacentSite{System: 5, RFSS: 1, Site: 2}
	play(&tracker, p25.RFSSStatus{System: 5, RFSS: 1, Site: 1}, p25.RFSSStatus{RFSS: 1, Site: 1, Explicit: true}, explicit, full, explicit)
	site := tracker.Site()
	same(t, track.Identity{System: 5, RFSS: 1, Site: 1}, site.Identity)
	same(t, []track.Neighbour{{Identity: track.Identity{System: 5, RFSS: 1, Site: 2}}}, site.Neighbours)
}
