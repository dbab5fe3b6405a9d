package main

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// band returns cu8 that has a protocol's traffic at each offset, in faint noise.
func band(t testing.TB, rate, seconds float64, channels map[float64]receiver.Protocol) string {
	t.Helper()
	sum := demodtest.Noise(int(rate*seconds), 1e-4, 1)
	for offset, p := range channels {
		const roundsPerSecond = 12 // more than any script fits
		signal := output(t, traffic(t, p, int(math.Ceil(roundsPerSecond*seconds))), "encode", "-output", "cs16", "-rate", strconv.Itoa(int(rate)), "-")
		reader, err := samples.NewReader(strings.NewReader(signal), samples.Options{Format: samples.CS16})
		if err != nil {
			t.Fatal(err)
		}
		iq := make([]complex64, len(sum))
		for n, got := 0, 1; n < len(iq) && got > 0; n += got {
			got, _ = reader.ReadIQ(iq[n:])
		}
		for i, v := range demodtest.Mistune(iq, rate, offset) {
			sum[i] += v / complex(float32(len(channels)), 0)
		}
	}
	return asCU8(t, rate, sum)
}

func asCU8(t testing.TB, rate float64, iq []complex64) string {
	t.Helper()
	var cu8 strings.Builder
	writer, err := samples.NewWriter(&cu8, samples.CU8, samples.Info{Rate: rate, IQ: true})
	if err != nil || writer.WriteIQ(iq) != nil {
		t.Fatal("cannot write cu8:", err)
	}
	return cu8.String()
}

func TestScan(t *testing.T) {
	channels := map[float64]receiver.Protocol{-37500: receiver.Motorola, -12500: receiver.EDACS, 25000: receiver.P25}
	path := tempFile(t, "band.cu8", band(t, 120_000, 1, channels))
	scan := func(flags ...string) result {
		return trunklog(t, "", slices.Concat([]string{"scan", "-rate", "120k", startFlag, path}, flags)...)
	}

	r := scan("-output", "json")
	counts := map[string]int{}
	for _, l := range jsonLines(t, r.stdout) {
		if l.Offset == nil || channels[math.Round(*l.Offset/12500)*12500].String() != l.Protocol {
			t.Fatalf("wrong offset in %+v", l)
		}
		counts[l.Protocol]++
	}
	if min(counts["edacs"], counts["motorola"], counts["p25"]) < 24 {
		t.Errorf("messages: %v", counts)
	}
	wantText(t, r.stderr, "channel -37.", "found   Motorola", "ESK A0", "NAC 293", "SNR")

	wantText(t, scan("-output", "site").stdout, "heard at    -37.", "system 2A31", "WACN ABCDE")
	wantEqual(t, 4, strings.Count(scan("-output", "calls").stdout, "\tstart\t"))

	log := filepath.Join(t.TempDir(), "band.log")
	display := scan("-frequency", "852M", "-logfile", log).stdout
	wantText(t, display, "\n852.02", "MHz\t14:30:00\tGVCG")
	wantEqual(t, display, output(t, "", "decode", log))

	wantText(t, output(t, "", "decode", "-rate", "120k", "-offset", "-37.5k", path), "Sid:2A31")
}
