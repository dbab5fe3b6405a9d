package main

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func TestHelp(t *testing.T) {
	wantText(t, output(t, "", "-h"), "Examples:", "trunklog scan")
	manual := contents(t, filepath.Join(testenv.Root(t), "docs", "command.md"))
	for name := range commands {
		help := output(t, "", name, "-h")
		wantText(t, help, "Usage: trunklog "+name, "Flags:", "Examples:")
		wantEqual(t, help, output(t, "", "help", name))
		for line := range strings.Lines(help) {
			if flag := strings.Fields(line); strings.HasPrefix(line, "  -") && !strings.Contains(manual, "`"+flag[0]) {
				t.Errorf("the manual lacks %s %s", name, flag[0])
			}
		}
	}
}

func TestFailures(t *testing.T) {
	audio := tempFile(t, "a.wav", encoded(t, receiver.P25, "wav"))
	iq := tempFile(t, "a.cu8", encoded(t, receiver.P25, "cu8"))
	log := tempFile(t, "a.log", output(t, tsbk, "decode", "-output", "log", "-"))
	const grant = `{"protocol":"p25","type":"group_grant"}` + "\n"
	for _, c := range []struct {
		code  int
		want  string
		stdin string
		args  []string
	}{
		{exitUsage, "Usage:", "", nil},
		{exitUsage, `unknown command "listen"`, "", []string{"listen"}},
		{exitUsage, "no input", "", []string{"decode"}},
		{exitUsage, "want one input", "", []string{"decode", audio, iq}},
		{exitUsage, "-loud", "", []string{"decode", audio, "-loud"}},
		{exitUsage, "tetra", "", []string{"decode", "-protocol", "tetra", audio}},
		{exitUsage, "unknown format", "", []string{"decode", "-input", "mp3", audio}},
		{exitUsage, "display, log, text", "", []string{"decode", "-output", "xml", audio}},
		{exitUsage, "a sample rate is from", "", []string{"decode", "-rate", "2.4", iq}},
		{exitUsage, "a sample rate is from", "", []string{"decode", "-rate", "0", iq}},
		{exitUsage, "want a number", "", []string{"decode", "-rate", "NaN", iq}},
		{exitUsage, "from 5760", "", []string{"decode", "-protocol", "motorola", "-rate", "5000", iq}},
		{exitUsage, "too many for audio", "", []string{"decode", "-input", "s16", "-rate", "2.4M", iq}},
		{exitUsage, "invalid port", "", []string{"decode", "-voicefeed=99999", iq}},
		{exitUsage, "offset", "", []string{"decode", "-offset", "1M", iq}},
		{exitUsage, "-offset needs IQ", "", []string{"decode", "-offset", "1k", audio}},
		{exitUsage, "-offset needs IQ", "", []string{"decode", "-offset", "auto", audio}},
		{exitUsage, "no arguments", "", []string{"version", "1"}},
		{exitUsage, "two hex digits", "", []string{"decode", "-esk", "160", iq}},
		{exitUsage, "want a time", "", []string{"decode", "-start", "01/02/2024", iq}},
		{exitUsage, "rtl_tcp://", "", []string{"decode", "-gain", "30", iq}},
		{exitUsage, "-frames needs", "", []string{"decode", "-frames", "-output", "json", iq}},
		{exitUsage, "-slot is for", "", []string{"decode", "-slot", "1", iq}},
		{exitUsage, "bursts are DMR", "", []string{"decode", "-input", "bursts", "-protocol", "p25", "-"}},
		{exitUsage, "also the input", "", []string{"decode", "-logfile", log, log}},
		{exitUsage, "a scan needs IQ", "", []string{"scan", audio}},
		{exitUsage, "not sigmf", "", []string{"encode", "-output", "sigmf", "-"}},
		{exitUsage, "s16 is audio", "", []string{"encode", "-output", "s16", "-waveform", "cqpsk", "-"}},
		{exitUsage, "demo takes no input", "", []string{"demo", audio}},
		{exitUsage, "no talkgroup", "", []string{"talkgroup"}},
		{exitUsage, "-protocol motorola", "", []string{"talkgroup", "32048"}},
		{exitUsage, "needs -fleetmap", "", []string{"talkgroup", "-protocol", "motorola", "405-12"}},

		{exitFailure, "absent.wav", "", []string{"decode", audio + ".absent.wav"}},
		{exitFailure, "is a directory", "", []string{"decode", t.TempDir()}},
		{exitFailure, "unknown format", "", []string{"decode", tempFile(t, "a.mp3", "\x01\x02\x03\x04")}},
		{exitFailure, "this is FLAC", "fLaC\x00\x00\x00\x22", []string{"decode", "-"}},
		{exitFailure, "this is AIFF", "", []string{"decode", tempFile(t, "a.raw", "FORM\x00\x01\x02\x03AIFFCOMM")}},
		{exitFailure, "this is gzip", "\x1f\x8b\x08\x00\x01\x02", []string{"scan", "-"}},
		{exitFailure, "WAV", "", []string{"decode", tempFile(t, "b.wav", "\x01\x02\x03\x04")}},
		{exitFailure, "line 2", tsbk + "\nB40005ZZ\n", []string{"decode", "-"}},
		{exitFailure, "-talkgroups", "", []string{"decode", "-talkgroups", tempFile(t, "t.csv", "a,b\n1,2\n"), iq}},
		{exitFailure, "UTF-16", "", []string{"decode", "-logfile", tempFile(t, "b.log", "\xFF\xFEF\x00"), iq}},
		{exitFailure, "line 2", grant + "{\n", []string{"encode", "-"}},
		{exitFailure, "message 1", `{"protocol":"edacs","type":"group_grant","fields":{"lcn":99}}`, []string{"encode", "-"}},
		{exitFailure, "only DMR", grant, []string{"encode", "-output", "bursts", "-"}},
	} {
		if r := trunklog(t, c.stdin, c.args...); r.code != c.code || !strings.Contains(r.stderr, c.want) {
			t.Errorf("trunklog %q: exit %d with %q; want %d with %q", c.args, r.code, r.stderr, c.code, c.want)
		}
	}
}

func TestHintBlamesALowRate(t *testing.T) {
	silence := strings.Repeat("\x00", 2000)
	wantText(t, trunklog(t, silence, "decode", "-rate", "8k", "-").stderr, "too few for EDACS at 9600 baud")
	wantText(t, trunklog(t, silence, "decode", "-rate", "8k", "-protocol", "dmr", "-").stderr, "leave out -protocol")
}

func TestParseFrequency(t *testing.T) {
	for _, text := range []string{"851012500", "851.0125M", "851.0125 MHz", "851.0125", "851012.5k", "0.8510125G", "8.510125e8"} {
		if hz, err := parseFrequency(text); hz != 851_012_500 {
			t.Errorf("%q: got %v, %v", text, hz, err)
		}
	}
}

func TestDemo(t *testing.T) {
	wantText(t, output(t, "", "demo"), "EDACS, standard addressing, ESK A0", "Tid:02-021", "recovered 56 of 56",
		"found Motorola", "Tid:32048", "NAC 293", "recovered 32 of 32", "colour code 7", "recovered 24 of 24")
	wantText(t, output(t, "", "demo", "-snr", "-20", "-protocol", "p25"), "found nothing", "recovered 0 of 32")
}

func TestTalkgroup(t *testing.T) {
	for args, want := range map[string]string{
		"-afs 4/4/3 02-021": "273 111 02-021 1-0101 0-0817 1-017 1-021 subfleet",
		"1-0101 -afs 3/4/4": "273 111 02-021",
		"273 274 275 276 289 290 291 305 306 529 530 531 545 546 785 786 787 801": "likely split score 3/4/4",
		"-protocol motorola 32048":   "32048 7D3 802003 1001 3 normal",
		"-protocol motorola 32050":   "32048 7D3 802003 1001 3 emergency",
		"-protocol motorola 802003":  "32048 7D3",
		"-notation designer 1001":    "32048 7D3",
		"-fleetmap S4,S4 100-2":      "9216 2400 100-2 1 S4 0 2 0",
		"-fleetmap S4,S4 9219 32048": "1001 3 normal decimal hex address block size fleet subfleet unit 9219 2403 100-2 1 S4 0 2 3",
	} {
		table := output(t, "", append([]string{"talkgroup"}, strings.Fields(args)...)...)
		wantText(t, strings.Join(strings.Fields(table), " "), want)
	}
}

func TestCellIsInert(t *testing.T) {
	const persian = "آتش\u200cنشانی"
	wantEqual(t, persian, cell(persian))
	hostile := []rune("=+-@＝\u200d,; \t\n\r\"\x1b\u202e\u0085a")
	testenv.Check(t, prop.ForAll(func(picks []int) bool {
		var text []rune
		for _, i := range picks {
			text = append(text, hostile[i])
		}
		safe := strings.ReplaceAll(cell(string(text)), "\u200d", "")
		for part := range strings.FieldsFuncSeq(safe, func(r rune) bool { return r == ',' || r == ';' }) {
			if strings.IndexAny(strings.TrimSpace(part), "=+-@＝") == 0 {
				return false
			}
		}
		return !strings.ContainsFunc(safe, func(r rune) bool { return r == '"' || !unicode.IsPrint(r) })
	}, gen.SliceOf(gen.IntRange(0, len(hostile)-1))))
}

// FuzzStandardInput covers the guessing of the format, and whatever reader that picks.
func FuzzStandardInput(f *testing.F) {
	for _, p := range receiver.Protocols() {
		hex := output(f, traffic(f, p, 1), "encode", "-")
		f.Add(hex, uint8(p))
		f.Add(output(f, hex, "decode", "-output", "log", "-"), uint8(p+2))
	}
	f.Fuzz(func(t *testing.T, stdin string, pick uint8) {
		outputs := []string{"display", "log", "text", "json", "calls", "site"}
		r := trunklog(t, stdin, "decode", "-output", outputs[int(pick)%len(outputs)], "-")
		control := func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }
		if r.code == exitUsage || strings.ContainsFunc(r.stdout+r.stderr, control) {
			t.Errorf("got %#v", r)
		}
	})
}

func FuzzTalkgroup(f *testing.F) {
	f.Add("02-021", "S4,S12", "851.0125M")
	f.Fuzz(func(t *testing.T, id, fleet, hertz string) {
		for _, r := range []result{trunklog(t, "", "talkgroup", "--", id), trunklog(t, "", "talkgroup", "-fleetmap="+fleet, "--", id)} {
			if (r.code == exitOK) != (r.stdout != "") {
				t.Errorf("got %#v", r)
			}
		}
		if hz, err := parseFrequency(hertz); err == nil && !(hz > 0) {
			t.Errorf("%q gave %v", hertz, hz)
		}
	})
}

func TestVersion(t *testing.T) {
	for _, command := range []string{"version", "--version"} {
		wantText(t, output(t, "", command), "trunklog ", runtime.Version())
	}
}

func TestOffsetAutoTakesTheNearestChannelAndSaysWhere(t *testing.T) {
	signal := band(t, 240_000, 1, map[float64]receiver.Protocol{40000: receiver.P25, -75000: receiver.DMR})
	r := trunklog(t, "", "decode", "-rate", "240k", "-offset", "auto", "-frequency", "851M", "-output", "json", tempFile(t, "a.cu8", signal))
	wantText(t, r.stderr, "-offset 40.0k", "851.0400MHz", "found   P25")
	if lines := jsonLines(t, r.stdout); len(lines) < 24 || strings.Contains(r.stdout, `"dmr"`) {
		t.Errorf("%d lines: %.300s", len(lines), r.stdout)
	}
}

func TestAGuessAtTheProtocolIsOwnedUpTo(t *testing.T) {
	wantText(t, trunklog(t, "000000000064000007\n", "decode", "-").stderr, "could as well be P25: if they are, give -protocol p25")
}
