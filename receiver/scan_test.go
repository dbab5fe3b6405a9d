package receiver_test

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// offsetError is how far, in Hz, a reported offset may be from the truth.
const offsetError = 400

func scanCases() map[string][]transmission {
	const edacs, motorola, p25, dmr = receiver.EDACS, receiver.Motorola, receiver.P25, receiver.DMR
	return map[string][]transmission{
		"weak and off the raster": {
			{protocol: p25, offset: -72800, snr: 5}, {protocol: edacs, offset: -22800, snr: 6},
			{protocol: motorola, offset: 33450, snr: 5}, {protocol: dmr, offset: 77200, snr: 7},
		},
		"very strong": {
			{protocol: p25, offset: -90000, snr: 60, waveform: 1}, {protocol: edacs, offset: -30000, snr: 60},
			{protocol: motorola, offset: 30000, snr: 60}, {protocol: dmr, offset: 90000, snr: 60},
		},
		"beside neighbours 30 dB stronger": {
			{protocol: p25, offset: -62500, snr: 42}, {protocol: dmr, offset: -50000, snr: 12},
			{protocol: dmr, offset: -37500, snr: 42}, {protocol: p25, offset: -25000, snr: 12},
			{protocol: edacs, offset: 25000, snr: 12}, {protocol: p25, offset: 37500, snr: 42},
			{protocol: motorola, offset: 50000, snr: 12},
		},
		"on the skirts of a wide neighbour": {
			{protocol: p25, offset: 37500, snr: 17}, {protocol: edacs, offset: 50000, snr: 45}, {protocol: p25, offset: 62500, snr: 17},
		},
		"under the sidebands of a wide neighbour": {
			{protocol: edacs, offset: -75000, snr: 48}, {protocol: edacs, offset: -62500, snr: 18, start: 0.1, length: 0.7},
			{protocol: dmr, offset: -12500, snr: 18}, {protocol: edacs, offset: 0, snr: 48, start: 0.2, length: 0.5},
			{protocol: edacs, offset: 62500, snr: 48}, {protocol: motorola, offset: 75000, snr: 18},
		},
		"a neighbour keys up": {
			{protocol: p25, offset: 25000, snr: 10}, {protocol: dmr, offset: 37500, snr: 40, start: 0.4, length: 0.3},
		},
		"7.5 kHz apart": {
			{protocol: p25, offset: 15000, snr: 20}, {protocol: p25, offset: 22500, snr: 20}, {protocol: p25, offset: 30000, snr: 20},
		},
		"6.25 kHz apart in turn": {
			{protocol: p25, offset: 25000, snr: 20, length: 0.4}, {protocol: p25, offset: 31250, snr: 20, start: 0.5, length: 0.4},
		},
		"wide, narrow and two-humped": {
			{protocol: edacs, offset: -75000, snr: 20}, {protocol: edacs, offset: -50000, snr: 20},
			{protocol: edacs, offset: -25000, snr: 20, waveform: 1}, {protocol: edacs, offset: -12500, snr: 20, waveform: 1},
			{protocol: motorola, offset: 25000, snr: 25, deviation: 3200}, {protocol: motorola, offset: 50000, snr: 10, deviation: 1500},
		},
		"at the centre and the edge": {
			{protocol: p25, offset: 0, snr: 8}, {protocol: dmr, offset: 118000, snr: 15}, {protocol: edacs, offset: -110000, snr: 15},
		},
		"late and in bursts": {
			{protocol: p25, offset: -50000, snr: 8, start: 0.31, length: 0.2}, {protocol: p25, offset: -50000, snr: 8, start: 3.2, length: 0.2},
			{protocol: dmr, offset: 12500, snr: 12, start: 0.5, length: 0.2}, {protocol: dmr, offset: 12500, snr: 12, start: 1.43, length: 0.2},
			{protocol: edacs, offset: 50000, snr: 10, start: 0.777, length: 0.3}, {protocol: motorola, offset: 75000, snr: 10, start: 2.05},
		},
	}
}

// broadcast returns a band that holds the transmissions, and what each sent.
func broadcast(t testing.TB, rate float64, all []transmission) (*wideBand, [][]sentGrant) {
	t.Helper()
	var end float64
	for _, tx := range all {
		end = max(end, tx.start+cmp.Or(tx.length, scanLength))
	}
	b, sent := newWideBand(rate, end+0.1), make([][]sentGrant, len(all))
	for i, tx := range all {
		sent[i] = b.send(t, tx, uint32(1+500*i))
	}
	return b, sent
}

func checkOffsets(t *testing.T, want []float64, channels []receiver.Channel) {
	t.Helper()
	var got []float64
	for _, c := range channels {
		got = append(got, c.Offset)
	}
	want = slices.Compact(slices.Sorted(slices.Values(want)))
	if diff := gocmp.Diff(want, got, cmpopts.EquateApprox(0, offsetError)); diff != "" {
		t.Errorf("channels (-want +got):\n%s", diff)
	}
}

func TestScannerHardCases(t *testing.T) {
	for name, all := range scanCases() {
		t.Run(name, func(t *testing.T) {
			b, sent := broadcast(t, 250000, all)
			events, channels := b.scan(t)
			var offsets []float64
			for i, tx := range all {
				offsets = append(offsets, tx.offset)
				checkGrants(t, tx, sent[i], events)
			}
			checkOffsets(t, offsets, channels)
			for _, e := range events {
				if !slices.ContainsFunc(channels, func(c receiver.Channel) bool { return c.Offset == e.Offset && c.Protocol == e.Protocol }) {
					t.Fatalf("%v event at %v Hz is on none of the channels", e.Protocol, e.Offset)
				}
			}
			if !slices.IsSortedFunc(events, func(a, b receiver.Event) int {
				return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Offset, b.Offset))
			}) {
				t.Error("the events are out of order")
			}
		})
	}
}

// checkGrants wants nine grants in ten, among them the first of a signal that is
// not weak, each once and in its place.
func checkGrants(t *testing.T, tx transmission, sent []sentGrant, events []receiver.Event) {
	t.Helper()
	found := 0
	for i, grant := range sent {
		times := 0
		for _, e := range events {
			if scanSource(e.Message) != grant.source {
				continue
			}
			times++
			if math.Abs(e.Offset-tx.offset) > offsetError || (e.Time-grant.at).Abs() > 3*time.Millisecond {
				t.Errorf("%+v: the grant sent at %v is reported at %v and %v Hz", tx, grant.at, e.Time, e.Offset)
			}
		}
		if times > 1 || times == 0 && i == 0 && tx.snr >= 8 {
			t.Errorf("%+v: grant %d is reported %d times", tx, i, times)
		}
		found += min(times, 1)
	}
	if found < len(sent)*9/10 {
		t.Errorf("%+v: %d of %d grants", tx, found, len(sent))
	}
}

func TestScannerOnRecordings(t *testing.T) {
	recordings := []struct {
		name        string
		offset, snr float64
	}{
		{"p25-c4fm-control", -1012500, 25}, {"p25-lsm-control", -506250, 35}, {"edacs-standard-iq", -225000, 20},
		{"motorola-800-made", 0, 20}, {"p25-c4fm-voice", 187500, 25}, {"edacs-ea-esk-made", 612500, 40},
		{"dmr-repeater-start", 1050000, 20},
	}
	const tunerError = 1700
	b := newWideBand(2400000, 4)
	for _, r := range recordings {
		raw := testenv.Shared(t, "recordings/"+r.name+".cu8")
		iq := make([]complex64, len(raw)/2)
		dsp.FromU8(dsp.Floats(iq), raw)
		b.add(iq, r.offset+tunerError, 0, r.snr)
	}
	events, channels := b.scan(t)
	if len(channels) != len(recordings) {
		t.Fatalf("the channels are %+v", channels)
	}
	for i, r := range recordings {
		if math.Abs(channels[i].Offset-r.offset-tunerError) > 1500 { // The recordings have errors of their own.
			t.Errorf("%s is reported at %v Hz", r.name, channels[i].Offset)
		}
		heard := slices.DeleteFunc(slices.Clone(events), func(e receiver.Event) bool { return e.Offset != channels[i].Offset })
		found, wanted := countScanned(t, heard, testenv.SharedTable(t, "recordings/"+r.name+".expected.tsv"))
		t.Logf("%s: %d of %d blocks", r.name, found, wanted)
		if found*100 < wanted*95 {
			t.Errorf("%s is below 95%%", r.name)
		}
	}
}

// countScanned counts the checked blocks of an expected table, and those that the events hold.
func countScanned(t *testing.T, events []receiver.Event, rows [][]string) (found, wanted int) {
	t.Helper()
	const window = 0.2 // seconds: the longest frame
	times := map[string][]float64{}
	for _, e := range events {
		for _, raw := range e.Raw() {
			if e.Check.Good() {
				times[raw] = append(times[raw], e.Time.Seconds())
			}
		}
	}
	for _, row := range rows {
		at, err := strconv.ParseFloat(row[0], 64)
		if err != nil {
			t.Fatal(err)
		}
		if raw := row[2]; row[3] == "ok" {
			wanted++
			if i := slices.IndexFunc(times[raw], func(got float64) bool { return math.Abs(got-at) < window }); i >= 0 {
				found, times[raw] = found+1, slices.Delete(times[raw], i, i+1)
			}
		}
	}
	return found, wanted
}

func scanLines(t *testing.T, events []receiver.Event) []string {
	t.Helper()
	lines := make([]string, len(events))
	for i, e := range events {
		line, err := e.MarshalJSON()
		if err != nil {
			t.Fatal(err)
		}
		lines[i] = string(line)
	}
	return lines
}

func TestScannerIsRepeatable(t *testing.T) {
	b, _ := broadcast(t, 96000, []transmission{
		{protocol: receiver.P25, offset: -25000, snr: 4}, {protocol: receiver.EDACS, offset: 0, snr: 9, start: 0.3},
		{protocol: receiver.DMR, offset: 25000, snr: 20, length: 0.3},
	})
	events, _ := b.scan(t)
	want := scanLines(t, events)
	if !strings.Contains(strings.Join(want, ""), `"offset":`) {
		t.Fatal("no line has an offset")
	}
	testenv.CheckN(t, 5, prop.ForAll(func(cores, chunk int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		s := newScanner(t, b.rate, scanConfig)
		var got []receiver.Event
		for part := range slices.Chunk(b.iq, chunk) {
			got = s.DecodeIQ(got, part)
		}
		return gocmp.Diff(want, scanLines(t, s.Flush(got)))
	}, gen.IntRange(1, 5), gen.IntRange(1, 20000)))
}

func TestScannerSurvivesBadSamplesAndGoesOnAfterFlush(t *testing.T) {
	tx := transmission{protocol: receiver.P25, offset: 12500, snr: 15, length: 0.3}
	b, sent := broadcast(t, 48000, []transmission{tx})
	bad := make([]complex64, 24000)
	bad[100], bad[9000] = complex(float32(math.NaN()), 1), complex(float32(math.Inf(1)), -math.MaxFloat32)

	s := newScanner(t, b.rate, receiver.Config{Protocol: receiver.P25})
	if events := s.Flush(s.Flush(s.DecodeIQ(nil, bad))); len(events) > 0 || len(s.Channels()) > 0 {
		t.Errorf("silence gave %v", events)
	}
	for i := range sent[0] {
		sent[0][i].at += time.Second
	}
	checkGrants(t, tx, sent[0], s.Flush(s.DecodeIQ(s.DecodeIQ(nil, bad), b.iq)))
}

// A radio on its own sends in one slot, and is silent in the other.
func TestScannerFollowsBurstsInOneSlot(t *testing.T) {
	const rate, slot = 250000, 7500
	tx := transmission{protocol: receiver.DMR, offset: 37500, snr: 15}
	quiet := newWideBand(rate, 1)
	b, sent := broadcast(t, rate, []transmission{tx})
	var kept []sentGrant
	for i := 0; i < len(sent[0]); i += 2 {
		kept = append(kept, sent[0][i])
		copy(b.iq[(i+1)*slot:][:slot], quiet.iq[(i+1)*slot:])
	}
	events, channels := b.scan(t)
	checkGrants(t, tx, kept, events)
	checkOffsets(t, []float64{tx.offset}, channels)
}

func TestNewScannerRefuses(t *testing.T) {
	for _, rate := range []float64{0, 8000, 33e6, math.NaN(), math.Inf(1)} {
		if _, err := receiver.NewScanner(rate, receiver.Config{}); err == nil {
			t.Errorf("rate %v was accepted", rate)
		}
	}
	if _, err := receiver.NewScanner(250000, receiver.Config{Protocol: 99}); err == nil {
		t.Error("an unknown protocol was accepted")
	}
}

// BenchmarkScan has ten live channels in 2.4 MS/s. Run it with -cpu 1,2.
func BenchmarkScan(b *testing.B) {
	var all []transmission
	for i := range 10 {
		all = append(all, transmission{protocol: receiver.Protocols()[i%4], offset: float64(i)*212500 - 950000, snr: 20, length: 5})
	}
	band, _ := broadcast(b, 2400000, all)
	var events []receiver.Event
	for b.Loop() {
		s := newScanner(b, band.rate, receiver.Config{})
		events = s.Flush(s.DecodeIQ(events[:0], band.iq))
		if len(s.Channels()) != len(all) {
			b.Fatalf("%d channels", len(s.Channels()))
		}
	}
	b.ReportMetric(float64(b.N)*float64(len(band.iq))/band.rate/b.Elapsed().Seconds(), "×realtime")
}
