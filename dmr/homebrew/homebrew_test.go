package homebrew_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/dmr/homebrew"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// captured was sent by a real hotspot.
const captured = "444D5244 09 23383B 0008FD 0006690F E3 33910129 " + capturedBurst + " 00 3C"

const capturedBurst = "51DD0C4D8BB40AC413A86C5094FDFF57D75DF5DCADFA1268AAA87B82B9D8291910"

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestACapturedPacketInEachLength(t *testing.T) {
	plain := homebrew.Packet{
		Sequence: 9, Source: 2308155, Target: 2301, Private: true, Repeater: 420111, Slot: 2, Stream: 0x33910129,
		Kind: dmr.KindCSBK, Burst: dmr.Burst(unhex(t, capturedBurst)),
	}
	measured, signed := plain, plain
	measured.Trailer, measured.Signal = homebrew.QualityTrailer, 60
	signed.Trailer, signed.Signature[1] = homebrew.SignatureTrailer, 60
	data := append(unhex(t, captured), make([]byte, 18)...)
	for length, want := range map[int]homebrew.Packet{53: plain, 55: measured, 73: signed} {
		var got homebrew.Packet
		if err := got.UnmarshalBinary(data[:length]); err != nil || got != want {
			t.Errorf("%d bytes: %v %s", length, err, cmp.Diff(want, got))
		}
		if back, err := want.MarshalBinary(); err != nil || !bytes.Equal(back, data[:length]) {
			t.Errorf("%d bytes come back as %X, %v", length, back, err)
		}
	}
}

func TestFlags(t *testing.T) {
	data := unhex(t, captured)
	for flags, want := range map[byte]string{
		0x10: "1 false voice A", 0x81: "2 false voice B", 0x45: "1 true voice F", 0x21: "1 false voice_header",
		0xA2: "2 false terminator", 0x66: "1 true data_header", 0x27: "1 false rate_half",
		0x06: "no frame type 0 with detail 6", 0x2C: "no frame type 2 with detail 12", 0x30: "no frame type 3",
	} {
		data[15] = flags
		var p homebrew.Packet
		err := p.UnmarshalBinary(data)
		if got := fmt.Sprintln(p.Slot, p.Private, p.Kind, p.Position, err); !strings.Contains(got, want) {
			t.Errorf("%02X: got %s", flags, got)
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	var p homebrew.Packet
	if err := p.UnmarshalBinary([]byte("RPTPING\x00\x00\x00\x01")); !errors.Is(err, homebrew.ErrNotDMRD) {
		t.Errorf("got %v", err)
	}
	if _, err := homebrew.DecodeHex(nil, new(dmr.Decoder), captured+"00"); !strings.Contains(fmt.Sprint(err), "not 56") {
		t.Errorf("got %v", err)
	}
	for want, p := range map[string]homebrew.Packet{
		"slot 0":     {Kind: dmr.KindCSBK},
		"24 bits":    {Kind: dmr.KindCSBK, Slot: 1, Target: 1 << 24},
		"trailer 0":  {Kind: dmr.KindCSBK, Slot: 1, Signal: 60},
		"kind voice": {Kind: dmr.KindVoice, Slot: 1},
		"short_lc":   {Kind: dmr.KindShortLC, Slot: 1},
	} {
		if _, err := p.MarshalBinary(); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v", want, err)
		}
	}
}

func encode(t testing.TB, events ...dmr.Event) (packets []homebrew.Packet) {
	t.Helper()
	var enc homebrew.Encoder
	for _, e := range events {
		var err error
		if packets, err = enc.Encode(packets, e); err != nil {
			t.Fatal(err)
		}
	}
	return enc.Flush(packets)
}

func TestTrafficSurvivesTheNetwork(t *testing.T) {
	testenv.CheckN(t, 20, prop.ForAllNoShrink(func(sent []dmr.Event) string {
		var (
			dec dmr.Decoder
			got []dmr.Event
		)
		for _, p := range encode(t, sent...) {
			data, err := p.MarshalBinary()
			if err == nil {
				got, err = homebrew.DecodeHex(got, &dec, hex.EncodeToString(data))
			}
			if err != nil {
				return err.Error()
			}
		}
		want := slices.DeleteFunc(sent, func(e dmr.Event) bool { return e.Link.Kind == dmr.KindIdle || e.Link.Kind == dmr.KindShortLC })
		return cmp.Diff(want, got, dmrtest.Sent())
	}, dmrtest.Traffic(80)))
}

func TestPacketsNameTheirParties(t *testing.T) {
	radio := dmr.Link{Slot: 2, Origin: dmr.Radio}
	var got []string
	for _, p := range encode(t,
		dmr.Event{Message: dmr.NullShortLC{}, Link: dmr.Link{Slot: 2}},
		dmr.Event{Message: dmr.TextMessage{Group: 9, Source: 1, Format: dmr.TextShortData}, Link: radio},
		dmr.Event{Message: dmr.CallAlert{Target: 2, Source: 3}},
		dmr.Event{Message: dmr.UnitVoice{Target: 4, Source: 5}, Link: radio},
		dmr.Event{Message: dmr.Silence(), Link: radio},
	) {
		got = append(got, fmt.Sprint(p.Slot, p.Sequence, p.Stream, p.Kind, p.Source, p.Target, p.Private))
	}
	if diff := cmp.Diff([]string{
		"2 0 1 data_header 1 9 false", "2 1 1 rate_half 1 9 false", "1 0 2 csbk 3 2 true", "2 2 3 voice_header 5 4 true", "2 3 3 voice 5 4 true",
	}, got); diff != "" {
		t.Error(diff)
	}
}

func TestThePacketPlacesTheFirstVoiceBurst(t *testing.T) {
	p := encode(t, dmr.Event{Message: dmr.Voice{Position: dmr.PositionD}})[0]
	p.Position = dmr.PositionD
	if events := p.Decode(nil, new(dmr.Decoder)); events[0].Message.(dmr.Voice).Position != dmr.PositionD {
		t.Errorf("got %v", events)
	}
}

func ExampleDecodeHex() {
	var dec dmr.Decoder
	for _, line := range []string{
		"52505450494E470006690F", // a keep-alive
		"444D52440923383B0008FD0006690FE33391012951DD0C4D8BB40AC413A86C5094FDFF57D75DF5DCADFA1268AAA87B82B9D8291910003C",
	} {
		fmt.Println(homebrew.DecodeHex(nil, &dec, line))
	}
	// Output:
	// [] <nil>
	// [slot 2 ok preamble target=2301 source=2308155 data_follows blocks=24] <nil>
}

func ExampleEncoder() {
	enc := homebrew.Encoder{Repeater: 1}
	packets, _ := enc.Encode(nil, dmr.Event{Message: dmr.GroupVoice{Group: 9, Source: 2}, Link: dmr.Link{Slot: 2}})
	for _, p := range enc.Flush(packets) {
		datagram, err := p.MarshalBinary()
		fmt.Printf("%X... %v\n", datagram[:20], err)
	}
	// Output: 444D52440000000200000900000001A100000001... <nil>
}

func FuzzPacket(f *testing.F) {
	f.Add(unhex(f, captured))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, hexErr := homebrew.DecodeHex(nil, new(dmr.Decoder), hex.EncodeToString(data))
		var p, again homebrew.Packet
		if p.UnmarshalBinary(data) != nil {
			return
		}
		back, err := p.MarshalBinary()
		if err := errors.Join(hexErr, err, again.UnmarshalBinary(back)); err != nil || again != p {
			t.Errorf("%X came back as %X, %v", data, back, err)
		}
	})
}
