package dmr_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func reassembled(events []dmr.Event) (messages []string) {
	for _, e := range events {
		if e.Link.Reassembled && e.Raw() == nil {
			messages = append(messages, e.Message.String())
		}
	}
	return messages
}

func expectWhole(t *testing.T, events []dmr.Event, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, reassembled(events)); diff != "" {
		t.Error(diff)
	}
}

func readBursts(data []byte, slot dmr.Slot) (events []dmr.Event) {
	var dec dmr.Decoder
	for burst := range slices.Chunk(data, len(dmr.Burst{})) {
		events = dec.DecodeBurst(events, dmr.Burst(burst), slot)
	}
	return events
}

func TestCapturedTextMessages(t *testing.T) {
	for file, format := range map[string]string{"d": "standard", "h": "hytera", "m": "motorola"} {
		events := readBursts(testenv.Shared(t, "vectors/dmr-"+file+"-sms.bursts"), 0)
		expectWhole(t, events, `text_message target=9990 source=3191868 text="TEST KI5VMF" format=`+format)
		if slot := events[0].Link.Stream(); slot != 0 {
			t.Errorf("slot %d is claimed", slot)
		}
	}
}

func TestCapturedCallSurvivesTheAir(t *testing.T) {
	events := readBursts(testenv.Shared(t, "vectors/dmr-voice.bursts"), 2)
	if n := len(only(events, func(e dmr.Event) bool { return e.Message == dmr.UnitVoice{Target: 9990, Source: 3191868} })); n != 15 {
		t.Errorf("%d link controls; want a header, 13 embedded and a terminator", n)
	}
	if diff := cmp.Diff(events, only(receive(send(t, events...)), notIdle), dmrtest.Sent()); diff != "" {
		t.Error(diff)
	}
}

func TestPublishedPayloads(t *testing.T) {
	var lines []string
	for _, row := range testenv.SharedTable(t, "vectors/dmr-pdus.tsv") {
		lines = append(lines, row[1])
	}
	events := readHex(t, lines...)
	expectWhole(t, events,
		"capacity_plus_calls rest=1 calls=[{lsn=4 group=67}]",
		"capacity_plus_calls rest=4 calls=[{lsn=3 target=21001}]",
		"channel_frequency absolute={channel=1 downlink=434900000 uplink=431900000 colour_code=0} "+
			"system={model=tiny network=1 site=1} category=3 register backoff=2 spare=00000000000000000001")
	for i, e := range only(events, func(e dmr.Event) bool { return !e.Link.Reassembled }) {
		if !e.Check.Good() || e.Raw()[0] != lines[i] {
			t.Errorf("%s: %v %v", lines[i], e.Check, e.Message)
		}
	}
}

func messages(list ...dmr.Message) (events []dmr.Event) {
	for _, m := range list {
		events = append(events, dmr.Event{Message: m})
	}
	return events
}

// parts returns the events of the bursts of m.
func parts(t *testing.T, m dmr.Message, link dmr.Link) []dmr.Event {
	t.Helper()
	return only(only(receive(send(t, dmr.Event{Message: m, Link: link})), isBurst), notIdle)
}

func TestSlotsAreReassembledApart(t *testing.T) {
	texts := []dmr.TextMessage{{Target: 1, Text: "one"}, {Group: 2, Text: "two"}}
	a, b := parts(t, texts[0], dmr.Link{Slot: 1}), parts(t, texts[1], dmr.Link{Slot: 2})
	var mixed []dmr.Event
	for i := range a {
		mixed = append(mixed, a[i], b[i])
	}
	expectWhole(t, receive(send(t, mixed...)), texts[0].String(), texts[1].String())
}

func TestABrokenPacketIsNotDelivered(t *testing.T) {
	sent := parts(t, dmr.Packet{Data: counting(0, 30)}, dmr.Link{})
	expectWhole(t, receive(send(t, sent[0], sent[1], sent[3])))
	expectWhole(t, receive(send(t, sent[0], sent[1], dmr.Event{Message: dmr.Damaged{}}, sent[3], sent[3])))
	expectWhole(t, receive(send(t, sent[0], sent[2], sent[1], sent[3])), "damaged")
}

func TestARetryCompletesAConfirmedPacket(t *testing.T) {
	packet := dmr.Packet{Target: 1, Source: 2, Confirmed: true, Data: counting(0, 25)}
	sent := parts(t, packet, dmr.Link{})
	retry := sent[0].Message.(dmr.PacketHeader)
	retry.FullMessage, retry.Blocks = false, 1
	unchecked := dmr.DataBlock{Data: dmr.NewPayload(counting(2, 12))}
	got := only(receive(send(t, messages(sent[0].Message, sent[1].Message, unchecked, sent[3].Message,
		dmr.ResponseHeader{Class: 2}, retry, sent[2].Message)...)), notIdle)
	if want := "packet_header data_block damaged data_block response_header packet_header data_block packet"; types(got) != want {
		t.Errorf("got %s", types(got))
	}
	expectWhole(t, got, packet.String())
}

func TestTextInOtherEncodings(t *testing.T) {
	for _, p := range []dmr.Packet{
		{Format: dmr.FormatShortData, Encoding: 2, Data: []byte{0x91, 0xA4}},
		{Format: dmr.FormatShortData, Encoding: 3, Data: []byte("Hi")},
		{Format: dmr.FormatShortData, Encoding: 19, Data: []byte("\xFF\xFEH\x00i\x00")},
		{Format: dmr.FormatShortData, Encoding: 20, Data: []byte("\x00H\x00i")},
		{Format: dmr.FormatShortData, Encoding: 21, Data: []byte("H\x00i\x00")},
		{Format: dmr.FormatShortData, Encoding: 24, Data: []byte("H\x00\x00\x00i\x00\x00\x00")},
		{Format: dmr.FormatUnified, Encoding: 3, Data: []byte{0x91, 0xA4}},
		{Format: dmr.FormatUnified, Encoding: 4, Data: []byte("Hi")},
		{SAP: dmr.SAPIP, Data: bitsOf(t, "45000020 00000000 40110000 0C000001 0C000002 13981398 000C0000 00480069").Bytes(nil)},
	} {
		if got := reassembled(receive(send(t, dmr.Event{Message: p}))); len(got) != 1 || !strings.Contains(got[0], `text="Hi"`) {
			t.Errorf("%v: got %v", p, got)
		}
	}
}

func TestAliases(t *testing.T) {
	expectWhole(t, readHex(t, "0400 50 4E3043414C4C", "0500 204A0000000000"), `talker_alias text="N0CALL J" format=latin1`)
	expectWhole(t, readHex(t, "0500 204A0000000000", "0400 50 4E3043414C4C"), `talker_alias text="N0CALL J" format=latin1`)
	expectWhole(t, readHex(t, "0400 05 234800000000"), `talker_alias text="Hi" format=7bit`)
	expectWhole(t, readHex(t, "0400 C4 004800690000"), `talker_alias text="Hi" format=utf16`)
	expectWhole(t, readHex(t, "0400 86 48C3A9000000"), `talker_alias text="Hé" format=utf8`)
	expectWhole(t, readHex(t, "1410 90 4E3043414C4C", "1510 204A0000000000"), `talker_alias text="N0CALL J" format=utf8`)
	// The header is one talker's, and the block the next one's.
	expectWhole(t, readHex(t, "000000 000009 000001", "0400 50 4E3043414C4C", "000000 000009 000002", "0500 204A0000000000"))
}

func TestAListWithALostSegmentIsNotDelivered(t *testing.T) {
	list := dmr.CapacityPlusCalls{Rest: 16}
	for lsn := range dmr.LSN(15) {
		list.Calls = append(list.Calls, dmr.CapacityPlusCall{LSN: lsn + 1, Group: 1})
	}
	soft := send(t, dmr.Event{Message: list})
	expectWhole(t, receive(soft), list.String())
	clear(soft[2*dmr.FrameBits:][:dmr.FrameBits])
	expectWhole(t, receive(soft))
}

func TestLinesOfDMRDecode(t *testing.T) {
	var got []string
	events := readHex(t, "946A68"+idleBurst, "388D24"+voiceBurst, "A59C5C"+idleBurst, "0ED013"+headerBurst, "A0AB06073", "A0AB06074", "F1004081C", "2002601FB")
	voice := only(receive(send(t, call(dmr.Link{Origin: dmr.Radio, ColourCode: 2}, 1, 2)...)), isBurst)
	for _, e := range append(events, voice[2]) {
		got = append(got, e.Lines()...)
	}
	if diff := cmp.Diff([]string{
		"CACH : TACT  AT=1 Ch 1 First fragment of LC", "Slot Type : Colour Code 4 Idle",
		"CACH : TACT  Ch 2 Continuation fragment of LC",
		"CACH : TACT  AT=1 Ch 1 Continuation fragment of LC", "Slot Type : Colour Code 4 Idle",
		"CACH : TACT  Ch 2 Last fragment of LC", "Slot Type : Colour Code 4 Voice LC Header",
		"Short LC : Act_Updt - No activity on BS time slot 1 : Group voice activity on BS time slot 2 Hashed Addr 77",
		"Short LC : Connect Plus Control Channel SLCO=10 Network: 171 Site: 6",
		"Bad Short LC !",
		"Short LC :  Capacity Plus Act_Updt - Rest Channel is LCN 4",
		"Short LC : SYS_Parms : Tiny Network NET=1 SITE=1 Common_Slot_Counter=1 Reg=1",
		"EMB : Colour Code 2 : First fragment of LC",
	}, got); diff != "" {
		t.Error(diff)
	}
}

func TestPayloadsAfterAHeaderAreItsData(t *testing.T) {
	want := dmr.TextMessage{Text: "Hi", Confirmed: true}
	var lines []string
	for _, e := range parts(t, want, dmr.Link{}) {
		lines = append(lines, e.Raw()...)
	}
	expectWhole(t, readHex(t, lines...), want.String())
}

func TestAPayloadHasNoSlotTypeLine(t *testing.T) {
	if events := readHex(t, "BD00800900238B27FD79E1B7"); len(events) != 1 || events[0].Lines() != nil {
		t.Errorf("got %v", events)
	}
}

func TestBadHexIsNamed(t *testing.T) {
	for line, want := range map[string]string{"12G4": "column 3", "1234": "4 hex digits"} {
		if _, err := new(dmr.Decoder).DecodeHex(nil, line); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v", line, err)
		}
	}
}

// FuzzBlocks reaches reassembly with blocks whose checks pass. Each 13 bytes are a
// kind and a payload.
func FuzzBlocks(f *testing.F) {
	for _, m := range []dmr.Message{
		dmr.TextMessage{Text: "x", Format: dmr.TextMotorola}, dmr.TalkerAlias{Text: "a longer alias"},
		dmr.CapacityPlusCalls{}, dmr.Move{Absolute: dmr.Absolute{Channel: 1}},
	} {
		blocks, _ := dmr.Marshal(dmr.NoKind, m)
		var seed []byte
		for _, b := range blocks {
			seed = append(append(seed, byte(b.Kind)), b.Data[:12]...)
		}
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var events []dmr.Event
		for chunk := range slices.Chunk(data, 13) {
			b := dmr.Block{Kind: 1 + (dmr.Kind(chunk[0])+14)%dmr.KindShortLC}
			copy(b.Bytes(), chunk[1:])
			events = append(events, dmr.Event{Message: dmr.Parse(dmr.Repeater, b), Link: dmr.Link{Kind: b.Kind}})
		}
		bits, err := kit.Send(new(dmr.Encoder), events)
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range receive(bits.Soft(nil)) {
			throughJSON(t, e)
		}
	})
}

// FuzzPacket reaches the readers of text with packets whose CRC passes.
func FuzzPacket(f *testing.F) {
	f.Add(uint8(dmr.FormatPacket), uint8(0), bitsOf(f, "45000024 00000000 40110000 0C000001 0C000002 0FA70FA7 00100000 0006A000 80044800").Bytes(nil))
	f.Add(uint8(dmr.FormatShortData), uint8(19), []byte("\xFF\xFEH\x00"))
	f.Fuzz(func(t *testing.T, format, encoding uint8, data []byte) {
		p := dmr.Packet{Format: dmr.PacketFormat(format), SAP: dmr.SAPIP, Encoding: encoding, Data: data}
		if bits, err := kit.Send(new(dmr.Encoder), messages(p)); err == nil {
			if got := reassembled(receive(bits.Soft(nil))); len(got) != 1 || got[0] == "damaged" {
				t.Errorf("got %v", got)
			}
		}
	})
}

func FuzzDecodeHex(f *testing.F) {
	f.Add("946A68" + idleBurst + "\n" + voiceBurst + "\nBE10E4000080205209009903\n0400504E3043414C4C\n108004DA3")
	f.Fuzz(func(t *testing.T, text string) {
		var (
			dec    dmr.Decoder
			events []dmr.Event
		)
		for line := range strings.Lines(text) {
			events, _ = dec.DecodeHex(events, line)
		}
		checkEvents(t, dec.Flush(events))
	})
}
