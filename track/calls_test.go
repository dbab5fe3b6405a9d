package track_test

import (
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/track"
)

func TestEDACSCalls(t *testing.T) {
	tracker := track.Tracker{Channels: track.ChannelMap{2: 851_012_500}, Talkgroups: track.Talkgroups{7: {Name: "Fire\x1b[2J"}}}
	grant := edacs.GroupGrant{LCN: 2, Group: 7, Source: 100, Emergency: true}
	wantUpdates(t, play(&tracker,
		edacs.GroupGrant{LCN: edacs.LCNQueued, Group: 7}, grant, grant, edacs.GroupUpdate{LCN: 2, Group: 7},
		edacs.GroupGrant{LCN: 2, Group: 7, Source: 101},
		edacs.Patch{Patch: 2040, Member: 8}, edacs.GroupGrant{LCN: 2, Group: 2040},
		edacs.UnitUpdate{LCN: 3, Target: 5}, edacs.UnitGrant{LCN: 3, Target: 6, Source: 5}, edacs.UnitUpdate{LCN: 3, Target: 5},
		edacs.GroupGrant{LCN: 4, Group: 2040}, edacs.ConsoleUnkey{LCN: 4, Drop: true}, time.Minute,
	), `
		100ms start #1 group 7 from 100 "Fire�[2J" on 2 at 851012500 emergency
		400ms change #1 group 7 from 101 "Fire�[2J" on 2 at 851012500
		600ms end #1 group 7 from 101 "Fire�[2J" on 2 at 851012500 after 300ms
		600ms start #2 group 2040 on 2 at 851012500 patch
		700ms start #3 unit to 5 on 3
		800ms change #3 unit to 6 from 5 on 3
		1s end #2 group 2040 on 2 at 851012500 patch after 0s
		1s start #4 group 2040 on 4 patch
		1.1s end #4 group 2040 on 4 patch after 0s
		3.9s end #3 unit to 6 from 5 on 3 after 200ms`)
}

func TestMotorolaCalls(t *testing.T) {
	var tracker track.Tracker
	wantUpdates(t, tracker.Flush(play(&tracker,
		motorola.GroupGrant{Channel: 1, Group: 32048, Source: 9, Status: motorola.StatusPatch, Encrypted: true},
		motorola.GroupUpdate{Channel: 1, Group: 32048},
		motorola.UnitTelephoneGrant{Channel: 2, Target: 4}, motorola.UnitUpdate{Channel: 2, Target: 4},
		motorola.Event{Message: motorola.GroupUpdate{Channel: 400, Group: 16}, Link: motorola.Link{Band: motorola.BandOBT}},
	))[:3], `
		0s start #1 group 32048 from 9 on 1 at 851037500 encrypted patch
		200ms start #2 telephone to 4 on 2 at 851062500
		400ms start #3 group 16 on 400`)
}

func TestTypeIRadiosShareTheirSubfleetsCall(t *testing.T) {
	var tracker track.Tracker
	if err := tracker.FleetMap.UnmarshalText([]byte("4,4,4,4,4,4,4,4")); err != nil {
		t.Fatal(err)
	}
	wantUpdates(t, play(&tracker, motorola.GroupUpdate{Group: 0x220, Status: 2, Emergency: true}, motorola.GroupUpdate{Group: 0x310}), `
		0s start #1 group 512 from 546 on 0 at 851012500
		100ms change #1 group 512 from 784 on 0 at 851012500`)
}

func TestP25Grants(t *testing.T) {
	tracker := track.Tracker{Timeout: time.Second}
	const tdma = 4<<12 | 553
	wantUpdates(t, play(&tracker,
		p25.GroupGrant{Channel: tdma, Group: 1, Source: 2, Options: p25.Options{Encrypted: true}},
		p25.IdentifierUpdateTDMA{Identifier: 4, ChannelType: 3, Spacing: 50, Base: 76_000_000},
		p25.GroupUpdate{Channel: tdma, Group: 1, Channel2: tdma, Group2: 1},
		p25.PatchUpdate{Channel: tdma - 1, Group: 9, Channel2: p25.NoChannel, Group2: 3},
		p25.SNDCPGrant{Channel: 5, Target: 6}, p25.SNDCPGrant{Channel: 5, Target: 7},
		&p25.Event{Check: bitbuf.CheckFailed, Message: p25.GroupGrant{Group: 4}}, time.Minute,
	), `
		0s start #1 group 1 from 2 on 16937 encrypted
		200ms change #1 group 1 from 2 on 16937 at 381725000 slot 2 encrypted
		300ms start #2 group 9 on 16936 at 381725000 slot 1 patch
		400ms start #3 unit to 6 on 5 data
		500ms start #4 unit to 7 on 5 data
		1.2s end #1 group 1 from 2 on 16937 at 381725000 slot 2 encrypted after 200ms
		1.3s end #2 group 9 on 16936 at 381725000 slot 1 patch after 0s
		1.4s end #3 unit to 6 on 5 data after 0s
		1.5s end #4 unit to 7 on 5 data after 0s`)
}

func TestP25Voice(t *testing.T) {
	talker := p25.GroupVoice{Group: 1, Source: 2}
	hang := p25.Event{Message: talker, Link: p25.Link{Form: p25.FormTDULC}}
	lost := &p25.Event{Check: bitbuf.CheckFailed, Message: p25.LDU2{Damaged: true}, Link: p25.Link{Form: p25.FormLDU2}}
	wantUpdates(t, play(new(track.Tracker),
		p25.VoiceHeader{Group: 1, Algorithm: p25.AlgorithmClear}, p25.LDU1{LinkControl: talker},
		2*time.Second, lost, 2*time.Second, p25.LDU2{Algorithm: p25.AlgorithmAES256}, p25.LDU1{LinkControl: talker}, hang, hang,
		p25.LDU1{LinkControl: p25.UnitVoice{Target: 3, Source: 4}}, p25.LDU1{LinkControl: talker}, p25.Terminator{},
	), `
		0s start #1 group 1
		100ms change #1 group 1 from 2
		4.3s change #1 group 1 from 2 encrypted
		4.5s end #1 group 1 from 2 encrypted after 4.5s
		4.7s start #2 unit to 3 from 4
		4.8s end #2 unit to 3 from 4 after 0s
		4.8s start #3 group 1 from 2
		4.9s end #3 group 1 from 2 after 100ms`)
}

func TestDMRVoice(t *testing.T) {
	on := func(slot dmr.Slot, kind dmr.Kind, m dmr.Message) dmr.Event {
		return dmr.Event{Message: m, Link: dmr.Link{Slot: slot, Kind: kind}}
	}
	first, second := dmr.GroupVoice{Group: 9, Source: 1}, dmr.UnitVoice{Target: 3, Source: 4}
	wantUpdates(t, play(new(track.Tracker),
		dmr.Event{Message: first, Link: dmr.Link{AssumedSlot: 1}}, on(2, dmr.KindEmbeddedLC, first),
		on(1, dmr.KindVoiceHeader, second), on(1, dmr.KindPIHeader, dmr.PIHeader{}),
		on(2, dmr.KindEmbeddedLC, dmr.TalkerAlias{Text: "A\nB"}), on(1, dmr.KindTerminator, second), on(1, dmr.KindTerminator, second),
		2*time.Second, &dmr.Event{Message: dmr.Voice{}, Link: dmr.Link{Slot: 2}}, time.Minute,
	), `
		0s start #1 group 9 from 1
		100ms change #1 group 9 from 1 slot 2
		200ms start #2 unit to 3 from 4 slot 1
		300ms change #2 unit to 3 from 4 slot 1 encrypted
		400ms change #1 group 9 from 1 alias "A B" slot 2
		500ms end #2 unit to 3 from 4 slot 1 encrypted after 300ms
		5.7s end #1 group 9 from 1 alias "A B" slot 2 after 2.7s`)
}

func TestDMRGrants(t *testing.T) {
	absolute := dmr.Absolute{Channel: 50, Downlink: 451_000_000}
	wantUpdates(t, play(new(track.Tracker),
		dmr.GroupGrant{Assignment: dmr.Assignment{Channel: dmr.AbsoluteChannel, Slot: 2}, Group: 9, Source: 1, Absolute: absolute},
		dmr.GroupUpdate{Channel: 50, Group: 8, Group2: 9}, dmr.Clear{Target: 9, ToGroup: true},
		dmr.ConnectPlusUnitGrant{Repeater: 3, Slot: 1, Target: 5, Source: 6}, dmr.ConnectPlusEnd{Target: 5},
	), `
		0s start #1 group 9 from 1 on 50 at 451000000 slot 2
		100ms start #2 group 8 on 50 at 451000000 slot 1
		200ms end #1 group 9 from 1 on 50 at 451000000 slot 2 after 100ms
		300ms start #3 unit to 5 from 6 on 3 slot 1
		400ms end #3 unit to 5 from 6 on 3 slot 1 after 0s`)
}

func TestACallThatIsListedAndHeardIsOne(t *testing.T) {
	talker := dmr.CapacityPlusGroupVoice{Group: 9, Source: 1}
	list := dmr.CapacityPlusCalls{Calls: []dmr.CapacityPlusCall{{LSN: 4, Group: 9}}}
	wantUpdates(t, play(&track.Tracker{Channels: track.ChannelMap{3: 461_000_000}},
		dmr.Event{Message: talker, Link: dmr.Link{Slot: 2}}, list,
		dmr.Event{Message: talker, Link: dmr.Link{Slot: 2, Kind: dmr.KindTerminator}}, list, dmr.CapacityPlusCalls{},
	), `
		0s start #1 group 9 from 1 slot 2
		100ms change #1 group 9 from 1 on 4 at 461000000 slot 2
		400ms end #1 group 9 from 1 on 4 at 461000000 slot 2 after 300ms`)
}

func TestDelayedEventsMakeOneCall(t *testing.T) {
	var tracker track.Tracker
	updates := tracker.Advance(nil, 8*time.Second)
	for at := range 5 {
		updates = tracker.Add(updates, time.Duration(at)*time.Second, good(edacs.GroupUpdate{LCN: 1, Group: 2}))
	}
	wantUpdates(t, tracker.Flush(updates), "0s start #1 group 2 on 1\n8s end #1 group 2 on 1 after 4s")
}
