package main

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/receiver"
)

func TestEveryFormatRoundTrips(t *testing.T) {
	for _, p := range receiver.Protocols() {
		want := messages(t, traffic(t, p, 4))
		for _, format := range []string{"hex", "dibits", "packed", "wav", "s16", "cu8", "cs8", "cs16", "cf32"} {
			t.Run(p.String()+"/"+format, func(t *testing.T) {
				path := tempFile(t, "signal."+format, encoded(t, p, format))
				wantEqual(t, want, messages(t, output(t, "", "decode", path, "-output", "json")))
			})
		}
	}
}

func TestWaveformsAndRates(t *testing.T) {
	for _, c := range []struct {
		p     receiver.Protocol
		flags []string
		want  string
	}{
		{receiver.P25, []string{"-waveform", "cqpsk"}, "0.6 s of wav IQ at 48000"},
		{receiver.EDACS, []string{"-waveform", "narrow"}, "1.0 s of wav audio"},
		{receiver.DMR, []string{"-iq", "-rate", "250k"}, "wav IQ at 250000"},
		{receiver.Motorola, []string{"-rate", "22050"}, "wav audio at 22050"},
	} {
		signal := encoded(t, c.p, "wav", c.flags...)
		r := trunklog(t, signal, "decode", "-output", "json", "-")
		wantEqual(t, messages(t, traffic(t, c.p, 4)), messages(t, r.stdout))
		wantText(t, r.stderr, c.want)
	}
	if encoded(t, receiver.P25, "cs8") == encoded(t, receiver.P25, "cs8", "-waveform", "cqpsk") {
		t.Error("CQPSK is the same as C4FM")
	}
}

func TestOneMessageSurvives(t *testing.T) {
	for _, line := range []string{
		`{"protocol":"edacs","type":"group_update","fields":{"lcn":5,"group":273}}`,
		`{"protocol":"edacs","type":"affiliation","fields":{"group":273,"source":600000},"link":{"esk":160}}`,
		`{"protocol":"motorola","type":"group_update","fields":{"channel":220,"group":1616}}`,
		`{"protocol":"p25","type":"group_grant","fields":{"channel":4101,"group":100,"source":7}}`,
		`{"protocol":"dmr","type":"group_voice","fields":{"group":100,"source":7}}`,
	} {
		sent := jsonLines(t, line)[0]
		want := sent.Type + strings.TrimSuffix(string(sent.Fields), "}")
		for _, format := range []string{"hex", "packed", "wav", "cu8"} {
			signal := output(t, line, "encode", "-output", format, "-")
			got := messages(t, output(t, signal, "decode", "-input", format, "-output", "json", "-"))
			if len(got) == 0 || !strings.HasPrefix(got[0], want) {
				t.Errorf("through %s: got %q, want %s first", format, got, want)
			}
		}
	}
}

func TestBurstsKeepOneSlot(t *testing.T) {
	r := trunklog(t, traffic(t, receiver.DMR, 1), "encode", "-output", "bursts", "-slot", "2", "-")
	wantText(t, r.stderr, "left out 1 message not on timeslot 2")
	for slot, flags := range map[int][]string{0: nil, 2: {"-slot", "2"}} {
		heard := output(t, r.stdout, append([]string{"decode", "-input", "bursts", "-output", "json", "-"}, flags...)...)
		wantEqual(t, messages(t, traffic(t, receiver.DMR, 1))[1:], messages(t, heard))
		if slices.ContainsFunc(jsonLines(t, heard), func(l jsonLine) bool { return l.Slot != slot }) {
			t.Errorf("want slot %d in:\n%s", slot, heard)
		}
	}
}

func TestEncodeKeepsWhatCameBeforeAnError(t *testing.T) {
	r := trunklog(t, traffic(t, receiver.DMR, 4)+"nonsense\n", "encode", "-")
	wantEqual(t, exitFailure, r.code)
	wantEqual(t, encoded(t, receiver.DMR, "hex"), r.stdout)
}

func TestEncodeStreams(t *testing.T) {
	p := start(t, "encode", "-protocol", "p25", "-")
	p.send(`{"type":"group_grant"}` + "\n")
	await(t, p.stdout, "5575F5FF77FF")
	wantEqual(t, exitOK, p.stop().code)
}

func TestNoBinaryOnATerminal(t *testing.T) {
	for format, want := range map[string]int{"hex": exitOK, "cu8": exitUsage, "dibits": exitUsage} {
		var stdout, stderr strings.Builder
		con := &console{stdin: strings.NewReader(traffic(t, receiver.P25, 1)), stdout: &stdout, stderr: &stderr, stdoutIsTerminal: true}
		if code := dispatch(t.Context(), con, []string{"encode", "-output", format, "-"}); code != want || code != exitOK && stdout.Len() > 0 {
			t.Errorf("%s: exit %d after %d bytes", format, code, stdout.Len())
		}
	}
}

// The file was written by the first release, and must never be written again: later
// releases have to read it, and give every key in it the same value.
func TestFirstReleaseJSON(t *testing.T) {
	file, err := os.ReadFile("testdata/v1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []receiver.Protocol{receiver.EDACS, receiver.Motorola, receiver.P25, receiver.DMR} {
		var old string
		for line := range strings.Lines(string(file)) {
			if strings.Contains(line, `"protocol":"`+p.String()) {
				old += line
			}
		}
		now := output(t, output(t, old, "encode", "-"), "decode", "-output", "json", "-")
		was, is := slices.Collect(strings.Lines(old)), slices.Collect(strings.Lines(now))
		if len(was) == 0 || len(was) != len(is) {
			t.Fatalf("%v: %d lines became %d", p, len(was), len(is))
		}
		for i := range was {
			if !keepsKeys([]byte(was[i]), []byte(is[i])) {
				t.Errorf("was %sis  %s", was[i], is[i])
			}
		}
	}
}

// keepsKeys reports whether is has all that was has. Objects may have gained keys.
func keepsKeys(was, is json.RawMessage) bool {
	var old, now map[string]json.RawMessage
	if json.Unmarshal(was, &old) != nil || json.Unmarshal(is, &now) != nil {
		return string(was) == string(is)
	}
	for key := range old {
		if !keepsKeys(old[key], now[key]) {
			return false
		}
	}
	return true
}
