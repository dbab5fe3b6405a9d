package p25_test

import (
	"bytes"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

var (
	grant = p25.GroupGrant{Channel: 0x1064, Group: 870, Source: 264978}
	whole = cmp.AllowUnexported(p25.Event{})
)

func TestAnyMixOfMessagesSurvivesTheAirAndHex(t *testing.T) {
	testenv.CheckN(t, 50, prop.ForAll(func(events []p25.Event) string {
		var (
			enc    p25.Encoder
			dec    p25.Decoder
			frames []bitbuf.Buffer
			read   []p25.Event
		)
		for _, e := range events {
			frames, _ = enc.Encode(frames, e)
		}
		for _, frame := range enc.Flush(frames) {
			read, _ = dec.DecodeHex(read, frame.Hex())
		}
		heard := receive(send(t, events...))
		return cmp.Diff(events, heard, p25test.Sent()) + cmp.Diff(heard, read, whole)
	}, gen.SliceOfN(6, p25test.Event())))
}

func TestTrafficSurvivesInEitherPolarityAndAlignment(t *testing.T) {
	testenv.CheckN(t, 20, prop.ForAll(func(control, call []p25.Event, inverted bool, lead int) string {
		events := slices.Concat(control, call)
		soft := send(t, events...)
		if inverted {
			bitbuf.InvertDibits(soft)
		}
		got := receive(append(make([]bitbuf.Soft, lead), soft...))
		if e := got[0]; e.Pos != int64(lead) || e.Inverted != inverted || e.Status != p25.StatusUnknown {
			return "wrong position, polarity or status"
		}
		return cmp.Diff(events, got, p25test.Sent())
	}, p25test.Traffic(20), p25test.Call(2), gen.Bool(), gen.IntRange(0, 99)))
}

func TestAnyChunkingGivesTheSameEvents(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	soft := weaken(rng, slices.Concat(
		send(t, sample(p25test.Traffic(20), 1)...)[:3000], hardNoise(rng, 500),
		sendMessages(t, p25.Packet{Data: make([]byte, 300)}, p25.GroupGrant{Uplink: 1}), send(t, sample(p25test.Call(2), 1)...),
	), 0.8, 1)
	want := receive(soft)
	testenv.CheckN(t, 20, prop.ForAll(func(sizes []int) string {
		return cmp.Diff(want, receive(soft, sizes...), whole)
	}, gen.SliceOfN(3, gen.OneGenOf(gen.IntRange(1, 3), gen.IntRange(1, 5000)))))
}

func TestEventsComePromptly(t *testing.T) {
	for _, m := range []p25.Message{grant, p25.LDU1{}, p25.Terminator{}, p25.GroupGrant{Uplink: 1}} {
		var dec p25.Decoder
		if got := dec.Decode(nil, append(sendMessages(t, m), make([]bitbuf.Soft, 120)...)); types(got) != m.Type() {
			t.Errorf("120 bits after %s, the events are %q", m.Type(), types(got))
		}
	}
}

func TestACutFrameCostsThatFrameOnly(t *testing.T) {
	next := sendMessages(t, p25.RFSSStatus{Site: 9})
	for _, m := range []p25.Message{grant, p25.VoiceHeader{}, p25.LDU2{}, p25.UnitGrant{Uplink: 1}, p25.Packet{Data: make([]byte, 30)}} {
		frame := sendMessages(t, m)
		for cut := 0; cut < len(frame); cut += 7 {
			got := receive(slices.Concat(frame[:cut], next))
			if n := len(got); n == 0 || got[n-1].Message != (p25.RFSSStatus{Site: 9}) || got[n-1].Pos != int64(cut) {
				t.Errorf("%s cut at %d gives %q", m.Type(), cut, types(got))
			}
		}
	}
}

func TestLyingLengths(t *testing.T) {
	soft := send(t,
		p25.Event{Message: p25.PacketHeader{Format: p25.PacketUnconfirmed, Blocks: 127}},
		p25.Event{Message: grant, Link: p25.Link{More: true}},
		p25.Event{Message: p25.PacketHeader{Format: p25.PacketUnconfirmed, Blocks: 1, Pad: 31, Full: true}},
		p25.Event{Message: p25.DataBlock{Data: p25.NewPayload(unhex(t, "0000000000000000FFFFFFFF"))}},
		p25.Event{Message: p25.Terminator{}})
	if got, want := types(receive(soft)), "packet_header group_grant packet_header data_block terminator"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDamageCostsOneBlock(t *testing.T) {
	events := []p25.Event{
		{Message: p25.Damaged{}, Link: p25.Link{Form: p25.FormTSBK, More: true}},
		{Message: grant, Link: p25.Link{Form: p25.FormTSBK, More: true}},
		{Message: p25.Damaged{}, Link: p25.Link{Form: p25.FormTSBK}},
		{Message: p25.Damaged{}, Link: p25.Link{Form: p25.FormTSBK}},
		{Message: p25.LDU1{LinkControl: p25.Damaged{}, Voice: p25.Voice{LowSpeed: 7, IMBE: [9]p25.IMBE{8: {1}}}}, Link: p25.Link{Form: p25.FormLDU1}},
		{Message: p25.LDU2{Damaged: true, Voice: p25.Voice{IMBE: [9]p25.IMBE{{2}}}}, Link: p25.Link{Form: p25.FormLDU2}},
	}
	got := receive(send(t, events...))
	if diff := cmp.Diff(events, got, p25test.Sent()); diff != "" {
		t.Fatal(diff)
	}
	for i, e := range got {
		if (e.Check == bitbuf.CheckOK) != (i == 1) || len(e.Raw()) != 1 {
			t.Errorf("event %d has check %v and blocks %q", i, e.Check, e.Raw())
		}
	}
}

func TestRhythmOutlivesTheSyncWord(t *testing.T) {
	soft := sendMessages(t, grant, grant, grant, p25.LDU1{})
	copy(soft[360:], hardNoise(rand.New(rand.NewSource(1)), 48))
	clear(soft[720:1128])
	if got, want := types(receive(soft)), "group_grant group_grant ldu1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASyncWordWithoutItsNIDIsNoFrame(t *testing.T) {
	frame := sendMessages(t, grant)
	trap := slices.Concat(frame[:114], hardNoise(rand.New(rand.NewSource(1)), 120), frame[:48], frame[200:278])
	if got, want := types(receive(slices.Concat(frame, trap, frame))), "group_grant damaged group_grant"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPacketsAreReassembledAndSentAgainOnce(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAll(func(e p25.Event) string {
		soft := send(t, e)
		got := receive(soft)
		last := got[len(got)-1]
		if !last.Link.Reassembled || len(last.Raw()) > 0 || !slices.Equal(soft, send(t, got...)) {
			return "the events do not give the same frame"
		}
		return cmp.Diff(e.Message, last.Message)
	}, p25test.EventOf(p25.Packet{})))
}

func TestARetryCompletesAPacket(t *testing.T) {
	packet := p25.Packet{Confirmed: true, Unit: 5, Sequence: 3, Data: bytes.Repeat([]byte("P25"), 12)}
	first := receive(sendMessages(t, packet))
	retry := first[0].Message.(p25.PacketHeader)
	retry.Full, retry.Blocks = false, 1
	got := receive(sendMessages(t, first[0].Message, first[1].Message, p25.Damaged{}, first[3].Message, grant, retry, first[2].Message))
	if want := "packet_header data_block damaged data_block group_grant packet_header data_block packet"; types(got) != want {
		t.Fatalf("got %q, want %q", types(got), want)
	}
	if diff := cmp.Diff(p25.Message(packet), got[len(got)-1].Message); diff != "" {
		t.Error(diff)
	}
}

func TestWeakMultiBlockPackets(t *testing.T) {
	m := p25.UnitGrant{Channel: 1, Uplink: 2, Target: 3, Source: 4, TargetID: 5}
	found := 0
	for _, e := range receive(weaken(rand.New(rand.NewSource(1)), slices.Repeat(sendMessages(t, m), 100), 0.65, 1)) {
		if e.Check.Good() {
			found++
			if e.Message != m || len(e.Raw()) != 3 {
				t.Errorf("got %v from %q", e.Message, e.Raw())
			}
		}
	}
	if found < 90 {
		t.Errorf("%d of 100 found", found)
	}
}

func TestOneAllocationForEachMessage(t *testing.T) {
	sent := slices.Concat(sample(p25test.Traffic(50), 1), sample(p25test.Call(6), 1), []p25.Event{{Message: p25.GroupGrant{Uplink: 1}}})
	soft := send(t, sent...)
	var dec p25.Decoder
	events := dec.Decode(nil, slices.Concat(soft, soft))
	if n := testing.AllocsPerRun(10, func() { events = dec.Decode(events[:0], soft) }); int(n) > len(sent) {
		t.Errorf("%v allocations for %d messages", n, len(sent))
	}
}

func TestDecodeHex(t *testing.T) {
	for line, want := range map[string]string{
		"":                               "",
		" b4000502 002801cc 3480445a":    "identifier_update_vu",
		"B4000502002801CC3480445B":       "damaged",
		"B4000502002801CC3480":           "identifier_update_vu",
		"B400":                           "4 hex digits are neither",
		"B4G0":                           "column 3",
		"5575F5FF77FF0D672EDD5DE285EF06": "cut short",
		strings.Repeat("0", 1<<16):       "limit",

		"3A0000314C0509211470964C 85904000400000000000A937": "rfss_status motorola_broadcast",
		"37FD0000A0DF81000400D0BF 000000AB10AB4ED662CEAEEC": "group_grant",
		"37FD0000A0DF81000400D0BF 000000AB10AB4ED662CEAEED": "damaged",
	} {
		events, err := new(p25.Decoder).DecodeHex(nil, line)
		if err != nil && (want == "" || !strings.Contains(err.Error(), want)) || err == nil && types(events) != want {
			t.Errorf("%.60q gives %q and error %v, want %q", line, types(events), err, want)
		}
	}
}

func FuzzDecoder(f *testing.F) {
	for _, m := range []p25.Message{grant, p25.LDU1{}, p25.VoiceHeader{}, p25.GroupVoice{}, p25.UnitGrant{Uplink: 1}, p25.Packet{Confirmed: true}, p25.Packet{}} {
		var b bitbuf.Buffer
		b.AppendSoft(sendMessages(f, m, m))
		f.Add(b.Bytes(nil), []byte{200, 30, 90}, 100)
	}
	f.Fuzz(func(t *testing.T, hard, certainty []byte, size int) {
		soft := kit.Soften(hard, certainty)
		events := receive(soft)
		if got := receive(soft, size); !cmp.Equal(events, got, whole) {
			t.Errorf("in pieces of %d, %q became %q", size, types(events), types(got))
		}
		send(t, events...)
	})
}

func FuzzDecodeHex(f *testing.F) {
	f.Add("B4000502002801CC3480445A")
	f.Add("37FD0000A0DF81000400D0BF000000AB10AB4ED662CEAEEC")
	f.Add(p25.EncodeFrame(p25.NID{NAC: 1, DUID: p25.TDUFrame}, bitbuf.Buffer{}).Hex())
	f.Fuzz(func(t *testing.T, line string) {
		events, _ := new(p25.Decoder).DecodeHex(nil, line)
		send(t, events...)
	})
}
