package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/receiver"
)

func utf16(ascii string) string {
	return "\xFF\xFE" + strings.Join(strings.Split(ascii, ""), "\x00") + "\x00"
}

func TestFormatIsGuessed(t *testing.T) {
	log := output(t, tsbk, "decode", "-output", "log", "-")
	_, entries, _ := strings.Cut(log, "\n")
	for _, c := range []struct{ name, contents, want string }{
		{"-", encoded(t, receiver.DMR, "s16"), "s16 audio"},
		{"-", strings.Repeat("\x00", 2000), "s16 audio"},
		{"-", encoded(t, receiver.DMR, "wav"), "wav audio"},
		{"-", tsbk, "of hex"},
		{"-", "308 G 01A7\n3E4 G 0650\n", "of hex"},
		{"-", "FR_1=[5C07EEB239]\n", "of hex"},
		{"-", utf16(tsbk + "\r\n"), "of hex"},
		{"-", "Blocks from Monday\n" + tsbk + "\n", "passed over as a title"},
		{"-", log, "of log"},
		{"-", entries, "of log"},
		{"a.txt", log, "of log"},
		{"a.txt", utf16(log), "of log"},
		{"a.csv", log, "of log"},
		{"a.log", tsbk + "\n", "of hex"},
		{"a.dat", encoded(t, receiver.DMR, "wav"), "wav audio"},
		{"gqrx_20240531_143000_851012500_96000_fc.raw", encoded(t, receiver.DMR, "cf32", "-rate", "96k"), "cf32 IQ at 96000"},
	} {
		path := c.name
		if path != "-" {
			path = tempFile(t, c.name, c.contents)
		}
		if r := trunklog(t, c.contents, "decode", path); r.code != exitOK || !strings.Contains(r.stderr, c.want) {
			t.Errorf("%s, %.30q: exit %d with %q, want %q", c.name, c.contents, r.code, r.stderr, c.want)
		}
	}
}

func TestSigMFGivesRateAndStart(t *testing.T) {
	data := tempFile(t, "a.sigmf-data", encoded(t, receiver.P25, "cs16", "-rate", "96k"))
	meta := filepath.Join(filepath.Dir(data), "a.sigmf-meta")
	const text = `{"global":{"core:datatype":"ci16_le","core:sample_rate":96000},"captures":[{"core:datetime":"2024-05-31T14:30:00Z"}]}`
	if err := os.WriteFile(meta, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	want := time.Date(2024, 5, 31, 14, 30, 0, 0, time.UTC).Local().Format(time.TimeOnly) + "\tGVCG"
	for _, path := range []string{data, meta} {
		r := trunklog(t, "", "decode", "-rate", "48k", path)
		wantText(t, r.stdout, want)
		wantText(t, r.stderr, "-rate is not used")
	}
}

func TestTruncatedInputKeepsItsMessages(t *testing.T) {
	signal := encoded(t, receiver.P25, "cs16")
	r := trunklog(t, "", "decode", "-output", "json", tempFile(t, "a.cs16", signal+"\x00"))
	wantEqual(t, messages(t, traffic(t, receiver.P25, 4)), messages(t, r.stdout))
	wantEqual(t, exitFailure, r.code)
	wantText(t, r.stderr, "16 good", "truncated")
}

func TestSummary(t *testing.T) {
	silence := strings.Repeat("\x80", 20000)
	for _, c := range []struct {
		stdin, flags string
		want         []string
	}{
		{encoded(t, receiver.EDACS, "cu8"), "-input cu8", []string{"EDACS, standard addressing, ESK A0, normal polarity", "32 good, 0 of them corrected; 0 failed"}},
		{output(t, traffic(t, receiver.P25, 10), "encode", "-output", "cu8", "-"), "-input cu8 -offset 1k", []string{"NAC 293", "SNR", "carrier -"}},
		{encoded(t, receiver.DMR, "s16"), "-protocol p25", []string{"nothing; tried only P25", "leave out -protocol"}},
		{silence, "-input cu8", []string{"tried EDACS, Motorola, P25, DMR and NXDN", "give -input and -rate"}},
		{silence, "-input cu8 -rate 1M", []string{"trunklog scan"}},
		{"", "", []string{"the input is empty"}},
		{"EE482FD\n", "", []string{"1 EDACS word left unread", "-addressing and -esk"}},
		{tsbk + "\nB4000502002801CC3480445B\n", "", []string{"1 good", "1 failed"}},
	} {
		r := trunklog(t, c.stdin, append([]string{"decode", "-"}, strings.Fields(c.flags)...)...)
		wantEqual(t, exitOK, r.code)
		wantText(t, r.stderr, c.want...)
	}
	wantEqual(t, "", trunklog(t, tsbk, "decode", "-quiet", "-").stderr)
}

func TestOutputs(t *testing.T) {
	names := tempFile(t, "names.csv", "Decimal,Alpha Tag\n273,Fire 1\n1201,Works\n")
	channels := tempFile(t, "map.csv", "LCN,Frequency\n5,866.5125\n")
	for _, c := range []struct {
		p     receiver.Protocol
		flags string
		want  []string
	}{
		{receiver.EDACS, "-afs 3/4/4", []string{"14:30:00\tTG Grant\tTid:1-0101, Uid:4021, Lcn:5, Sts:N\n"}},
		{receiver.EDACS, "-frames", []string{"FR_1=[", "FR_6=[", "\tSite ID"}},
		{receiver.EDACS, "-output log -system Metro -site North", []string{"Format Version\t2.00\tMetro\tNorth\n05/31/2024 14:30:00\t\""}},
		{receiver.EDACS, "-output text", []string{`group_grant lcn=5 group=273 source=4021  (lcn 866.51250 MHz, group 02-021 "Fire 1")`}},
		{receiver.EDACS, "-output calls", []string{callColumns + "\n2024-05-31 14:30:00\tstart\t1\tedacs\tgroup\t273 (02-021)\tFire 1\t\t4021\t\t5\t866.51250\t", "\temergency\t0.4\n"}},
		{receiver.EDACS, "-output site", []string{"edacs, standard", "identity    site 2", "neighbour   site 3, channel 4"}},
		{receiver.Motorola, "-output text", []string{"(channel 856.51250 MHz)"}},
		{receiver.Motorola, "-output site -bandplan 900", []string{"system 2A31, site 4", "channel 100, 936.26250 MHz"}},
		{receiver.Motorola, "-output calls -fleetmap S0,S0,S0,S4", []string{"(300-14)"}},
		{receiver.P25, "-output text", []string{"nac=293", `(channel 852.01250 MHz, group "Works")`}},
		{receiver.P25, "-output site", []string{"WACN ABCDE, system 123, RFSS 1, site 7", "from 851.00625 MHz every 6.25 kHz, uplink -45 MHz"}},
		{receiver.DMR, "-output text", []string{"slot=2", "CACH : TACT", "Slot Type : Colour Code 7 Voice LC Header"}},
	} {
		args := append([]string{"decode", startFlag, "-talkgroups", names, "-channels", channels, "-"}, strings.Fields(c.flags)...)
		wantText(t, output(t, encoded(t, c.p, "hex"), args...), c.want...)
	}
	wantText(t, output(t, "4E482FD", "decode", "-addressing", "standard", "-esk", "A0", "-"), "Tid:05-155, Lcn:9")
}

func TestFrameDumpIsReadBack(t *testing.T) {
	hex := encoded(t, receiver.EDACS, "hex")
	dump := output(t, hex, "decode", "-frames", "-")
	wantEqual(t, output(t, hex, "decode", "-output", "json", "-"), output(t, dump, "decode", "-output", "json", "-"))
}

func TestHostileNamesStayText(t *testing.T) {
	names := tempFile(t, "names.csv", "Decimal,Alpha Tag\n9,\"@SUM(1)\t\x1b[2J\"\n")
	hex := output(t, `{"type":"group_voice","fields":{"group":9,"source":7}}
		{"type":"talker_alias","fields":{"text":"=A1\t\n\u001b[2J","format":"utf8"}}`, "encode", "-protocol", "dmr", "-")
	for _, format := range []string{"display", "log", "text", "json", "calls", "site"} {
		text := output(t, hex, "decode", "-output", format, "-talkgroups", names, "-system", "=A1\n\x1b", "-")
		if strings.Contains(text, "\x1b") || strings.Contains(text, "\t=") || strings.Contains(text, "\t@") {
			t.Errorf("%s: %q", format, text)
		}
		if format != "calls" {
			continue
		}
		wantText(t, text, "\t'@SUM(1)", "\t'=A1")
		for line := range strings.Lines(text) {
			wantEqual(t, strings.Count(callColumns, "\t"), strings.Count(line, "\t"))
		}
	}
}

func TestLogIsShownInAnyOutput(t *testing.T) {
	for _, p := range receiver.Protocols() {
		hex := encoded(t, p, "hex")
		log := output(t, hex, "decode", startFlag, "-system", "Metro", "-output", "log", "-")
		wantEqual(t, log, output(t, log, "decode", "-output", "log", "-"))
		wantEqual(t, output(t, hex, "decode", startFlag, "-"), output(t, log, "decode", "-"))
		wantText(t, output(t, log, "decode", "-output", "json", "-"), `grant","check":"ok"`)
		wantText(t, output(t, log, "decode", "-output", "calls", "-"), fmt.Sprintf("2024-05-31 14:30:00\tstart\t1\t%v", p))
	}
	log := output(t, encoded(t, receiver.EDACS, "hex"), "decode", startFlag, "-output", "log", "-")
	wantText(t, output(t, log, "decode", "-afs", "3/4/4", startFlag, "-"), "14:30:00\tTG Grant\tTid:1-0101")
	wantEqual(t, "", output(t, log, "decode", "-protocol", "p25", "-"))

	r := trunklog(t, strings.Replace(log, "\n", "\nrubbish\n", 1), "decode", "-output", "log", "-")
	wantEqual(t, exitFailure, r.code)
	wantEqual(t, log, r.stdout)
	wantText(t, r.stderr, "line 2", "1 line could not be read")
}

func TestLogFileGrowsAcrossRuns(t *testing.T) {
	path := filepath.Join(t.TempDir(), "site.log")
	add := func() { output(t, tsbk, "decode", startFlag, "-output", "json", "-logfile", path, "-") }
	add()
	first := contents(t, path)
	wantEqual(t, output(t, tsbk, "decode", startFlag, "-output", "log", "-"), first)
	_, entry, _ := strings.Cut(first, "\n")
	add()
	if err := os.Truncate(path, int64(len(first+entry)-1)); err != nil {
		t.Fatal(err)
	}
	add()
	wantEqual(t, first+entry+entry, contents(t, path))
}

func TestProgressBar(t *testing.T) {
	var p progress
	began := time.Unix(1000, 0)
	wantEqual(t, []bool{false, false, true, false},
		[]bool{p.due(began), p.due(began.Add(progressDelay / 2)), p.due(began.Add(time.Second)), p.due(began.Add(time.Second))})
	wantEqual(t, "[======                        ]  20%  4 s left", p.bar(0.2))

	var screen strings.Builder
	con := &console{stdout: &screen, stderr: &screen, stdoutIsTerminal: true}
	con.setStatus("[=]")
	fmt.Fprintln(con, "data")
	wantEqual(t, "\r[=]\r   \rdata\n", screen.String())
}
