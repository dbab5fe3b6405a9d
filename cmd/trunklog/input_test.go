package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func TestSummarySaysWhereFactsCameFrom(t *testing.T) {
	iq := encoded(t, receiver.P25, "wav", "-iq")
	for _, c := range []struct {
		name, contents, flags string
		want                  []string
	}{
		{"a.cu8", "", "", []string{"modification time less its length", "48000 samples/s, assumed by default"}},
		{"a.cu8", "", "-rate 96k -frequency 851M " + startFlag, []string{"14:30:00 UTC, from -start", "96000 samples/s, from -rate", "851 MHz, from -frequency"}},
		{"baseband_851012500Hz_14-30-00_31-05-2024.wav", iq, "", []string{
			"2024-05-31 14:30:00", "local time was assumed", "48000 samples/s, from the header", "851.0125 MHz, from the file name",
		}},
		{"a.cu8", strings.Repeat("\x80", 20000), "-rate 240k", []string{"the rate or format may be wrong", "of -offset"}},
	} {
		r := trunklog(t, "", append([]string{"decode", tempFile(t, c.name, c.contents)}, strings.Fields(c.flags)...)...)
		wantText(t, r.stderr, c.want...)
	}
}

func TestTwoLevelSymbols(t *testing.T) {
	for _, p := range []receiver.Protocol{receiver.EDACS, receiver.Motorola} {
		want := output(t, encoded(t, p, "dibits"), "decode", "-input", "dibits", "-output", "json", "-")
		symbols := encoded(t, p, "twolevel")
		if strings.Trim(symbols, "\x00\x01") != "" || len(goodBlocks(t, want)) == 0 {
			t.Fatalf("%v: symbols %.40q, whose dibits give %q", p, symbols, want)
		}
		wantEqual(t, want, output(t, "", "decode", "-output", "json", tempFile(t, "a.bin", symbols)))
		wantEqual(t, want, output(t, symbols, "decode", "-input", "twolevel", "-output", "json", "-"))
	}
	r := trunklog(t, traffic(t, receiver.P25, 1), "encode", "-output", "twolevel", "-")
	wantEqual(t, exitFailure, r.code)
	wantText(t, r.stderr, "P25 has four levels")
}

func TestStoredJSONGivesWhatTheSignalDid(t *testing.T) {
	for _, p := range receiver.Protocols() {
		signal := encoded(t, p, "s16")
		stored := output(t, signal, "decode", "-output", "json", "-")
		for _, format := range []string{"display", "log", "json", "calls", "site"} {
			args := []string{"decode", startFlag, "-output", format, "-"}
			wantEqual(t, output(t, signal, args...), output(t, stored, args...))
		}
	}
}

func TestStoredScanKeepsItsChannels(t *testing.T) {
	signal := output(t, traffic(t, receiver.P25, 10), "encode", "-output", "cu8", "-rate", "96k", "-")
	scan := func(format string) string {
		return output(t, signal, "scan", startFlag, "-input", "cu8", "-rate", "96k", "-frequency", "851M", "-output", format, "-")
	}
	stored, log := scan("json"), scan("log")
	wantText(t, log, "Chan:851.0000MHz")
	wantEqual(t, log, output(t, stored, "decode", startFlag, "-frequency", "851M", "-output", "log", "-"))
	wantEqual(t, "", output(t, stored, "decode", "-protocol", "dmr", "-"))
}

func TestJSONThatCannotBeUsed(t *testing.T) {
	const grant = `{"protocol":"p25","type":"group_grant"}` + "\n"
	wantText(t, trunklog(t, grant, "decode", "-").stderr, `no "raw" blocks`)
	wantText(t, trunklog(t, grant+"{\n", "decode", "-").stderr, "line 2")
	wantEqual(t, exitOK, trunklog(t, "", "decode", "-input", "json", "-").code)

	var many strings.Builder
	for offset := range maxLogChannels + 1 {
		fmt.Fprintf(&many, `{"protocol":"p25","type":"group_grant","offset":%d}`+"\n", offset)
	}
	wantText(t, trunklog(t, many.String(), "decode", "-quiet", "-").stderr, "limit of 1024")
}

func TestOddRowsAreToldAndTheRunGoesOn(t *testing.T) {
	names := tempFile(t, "tags.tsv", "1201\tWorks\n"+strings.Repeat("1201\tOther\n", maxComplaints+2))
	r := trunklog(t, encoded(t, receiver.P25, "hex"), "decode", "-output", "calls", "-talkgroups", names, "-")
	wantEqual(t, exitOK, r.code)
	wantText(t, r.stdout, "\t1201\tWorks\t")
	wantText(t, r.stderr, "line 2 is left out", "and 2 more notices, up to line 13")
}

func TestFilesAsOtherProgramsWriteThem(t *testing.T) {
	for name, want := range map[string]string{
		"op25-smartnet-symbols.bin": "found   Motorola",
		"edacs-dsdfme-style.bin":    "132 good",
		"dsd-neo-symbols.bin":       "6 good",
		"sdrangel.sdriq":            "851 MHz, from the header",
		"sdrangel-local-time.wav":   "UTC was assumed (for local time, give -start 2024-05-31T14:30:00)",
		"two-captures.sigmf-meta":   "770 MHz at the end",
	} {
		wantText(t, trunklog(t, "", "decode", testenv.SharedPath(t, "reports/"+name)).stderr, want)
	}
}
