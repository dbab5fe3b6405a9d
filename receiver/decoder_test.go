package receiver_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

func readAll(t *testing.T, data []byte, format samples.Format) (events []receiver.Event, errs []error) {
	t.Helper()
	for e, err := range must(receiver.NewDecoder(receiver.Config{})).Events(t.Context(), bytes.NewReader(data), format) {
		if err != nil {
			errs = append(errs, err)
		} else {
			events = append(events, e)
		}
	}
	return events, errs
}

func TestSymbolsAndHexOfAnyProtocolAreDetected(t *testing.T) {
	for _, p := range receiver.Protocols() {
		testenv.CheckN(t, 5, prop.ForAllNoShrink(func(seed int64) string {
			sent := simulate.Traffic(p, 30, seed)
			var enc receiver.Encoder
			var frames []bitbuf.Buffer
			for _, e := range sent {
				frames = must(enc.Encode(frames, e))
			}
			frames = enc.Flush(frames)
			var hex []byte
			for _, frame := range frames {
				hex = append(hex, frame.Hex()+"\n"...)
			}
			want := goodBlocks(overTheAir(t, sent))
			fromHex, _ := readAll(t, hex, samples.Hex)
			fromBits, _ := readAll(t, bitbuf.Concat(frames...).Bytes(nil), samples.Packed)
			return cmp.Diff([][]string{want, want}, [][]string{goodBlocks(fromHex), goodBlocks(fromBits)})
		}, gen.Int64()))
	}
}

func TestHexHoweverItWasSaved(t *testing.T) {
	const tsbk = "B4000502002801CC3480445A"
	for text, want := range map[string]struct {
		blocks int
		err    string
	}{
		tsbk: {1, ""},
		"\xef\xbb\xbf\"" + strings.ToLower(tsbk) + "\";;\r\n;;\r\n# a remark\r" + tsbk + " # another": {2, ""},
		"Control channel, Tuesday\n\n" + tsbk:    {1, "line 1: \"Control channel  Tuesday\" passed over"},
		tsbk + "\n\nnot hex at all\n" + tsbk:     {1, "line 3: p25"},
		tsbk[:23] + "X\n" + tsbk:                 {0, "line 1: no protocol reads this line"},
		"only some words":                        {0, "line 1: no protocol reads this line"},
		tsbk + "\n" + strings.Repeat("0", 1<<17): {1, "line 2"},
	} {
		events, errs := readAll(t, []byte(text), samples.Hex)
		if err := errors.Join(errs...); len(events) != want.blocks || (err == nil) != (want.err == "") || err != nil && !strings.Contains(err.Error(), want.err) {
			t.Errorf("%.60q: got %d events and %v, want %v", text, len(events), err, want)
		}
	}
}

func TestALineThatSuitsSeveralProtocolsIsReadOnce(t *testing.T) {
	const tsbk, edacsFrame = "B4000502002801CC3480445A", "B870463003BA304E8FD9"
	for text, want := range map[string]string{
		"330033a5806409157562 00004436d1070acb6654": "p25 none, p25 none; [nxdn]",
		"000000000064000007":                        "dmr none; [p25]",
		tsbk + " 000000000064000007":                "p25 ok, p25 none; []",
		edacsFrame + " 00004436d1070acb6654":        "edacs ok, edacs failed, edacs failed; []",
		tsbk[:23] + "0 " + tsbk:                     "p25 failed, p25 ok; []",
	} {
		d := must(receiver.NewDecoder(receiver.Config{Addressing: edacs.Extended, ESK: edacs.UsualKey, FixESK: true}))
		var events []receiver.Event
		for line := range strings.FieldsSeq(text) {
			events = must(d.DecodeHex(events, line))
		}
		var got []string
		for _, e := range d.Flush(events) {
			got = append(got, fmt.Sprint(e.Protocol, e.Check))
		}
		if diff := cmp.Diff(want, fmt.Sprintf("%s; %v", strings.Join(got, ", "), d.Alternatives())); diff != "" {
			t.Errorf("%s: %s", text, diff)
		}
	}
}

func TestBurstsFromANetwork(t *testing.T) {
	data := testenv.Shared(t, "vectors/dmr-m-sms.bursts")
	events, errs := readAll(t, append(data, 0), samples.Bursts)
	if !strings.Contains(strings.Join(jsonLines(events), ""), "TEST KI5VMF") || len(errs) != 1 || !errors.Is(errs[0], samples.ErrTruncated) {
		t.Errorf("got %v and %v", jsonLines(events), errs)
	}
}

func FuzzDecoderEvents(f *testing.F) {
	f.Add([]byte("A title\nB4000502002801CC3480445A\n308 G 01A7\nFR_1=[5D07133193]\n"), uint8(0))
	f.Add(must(simulate.Bits(simulate.Traffic(receiver.DMR, 8, 1)[:8])).Bytes(nil), uint8(1))
	f.Fuzz(func(t *testing.T, data []byte, format uint8) {
		events, _ := readAll(t, data, [...]samples.Format{samples.Hex, samples.Packed, samples.Dibits, samples.Bursts}[format%4])
		throughJSON(t, events)
	})
}
