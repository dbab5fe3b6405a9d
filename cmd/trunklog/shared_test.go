package main

import (
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestRecordingsSurviveJSON(t *testing.T) {
	for _, name := range []string{
		"edacs-standard.wav", "edacs-standard-iq.cu8", "edacs-ea-esk-made.cu8", "motorola-800-made.cu8",
		"p25-c4fm-control.cu8", "p25-lsm-control.cu8", "p25-c4fm-voice.cu8",
		"dmr-repeater-call.s16", "dmr-repeater-start.cu8", "dmr-connect-plus.wav", "dmr-capacity-max-ras.wav",
	} {
		t.Run(name, func(t *testing.T) {
			heard := output(t, "", "decode", "-output", "json", testenv.SharedPath(t, "recordings/"+name))
			want := goodBlocks(t, heard)
			if len(want) < 10 {
				t.Fatalf("only %d good blocks", len(want))
			}
			for _, format := range []string{"hex", "cu8"} {
				again := output(t, heard, "encode", "-output", format, "-")
				wantEqual(t, want, goodBlocks(t, output(t, again, "decode", "-input", format, "-output", "json", "-")))
			}
		})
	}
}

func TestSharedFiles(t *testing.T) {
	for _, c := range []struct{ name, flags, want string }{
		{"recordings/edacs-standard.wav", "-protocol edacs", "TG Update\tTid:05-155, Lcn:9, Sts:N"},
		{"recordings/motorola-800-made.cu8", "", "TG Grant\tTid:1616, Uid:423, Lcn:996, Sts:N, Mod:A"},
		{"recordings/p25-c4fm-control.cu8", "-output site", "WACN BEE00, system 14C, RFSS 5, site 9"},
		{"recordings/p25-c4fm-voice.cu8", "-output calls", "\tp25\tgroup\t1\t\t\t1\t"},
		{"recordings/dmr-connect-plus.wav", "-output text", "Short LC : Connect Plus Control Channel SLCO=10 Network: 171 Site: 6"},
		{"recordings/dmr-repeater-start.cu8", "-output text", "EMB : Colour Code 4"},
		{"vectors/dmr-d-sms.bursts", "-output text", "TEST KI5VMF"},
		{"vectors/dmr-h-sms.bursts", "-output json", "TEST KI5VMF"},
		{"vectors/dmr-m-sms.bursts", "-output json", "TEST KI5VMF"},
		{"vectors/homepatrol-p25.log", "-output json", `"raw":["` + tsbk},
	} {
		wantText(t, output(t, "", append([]string{"decode", testenv.SharedPath(t, c.name)}, strings.Fields(c.flags)...)...), c.want)
	}
}

func TestRealScannersLine(t *testing.T) {
	want, _, _ := strings.Cut(string(testenv.Shared(t, "vectors/homepatrol-p25.log")), "\n")
	log := output(t, tsbk+"\n", "decode", "-protocol", "p25", "-input", "hex", "-output", "log", "-start", "2011-09-15T05:31:12Z", "-")
	_, entry, _ := strings.Cut(log, "\n")
	wantEqual(t, strings.ReplaceAll(want, "    ", "\t")+"\n", entry) // its page shows tabs as spaces
}

func TestBurstsSurviveJSON(t *testing.T) {
	for _, name := range []string{"dmr-voice.bursts", "dmr-m-sms.bursts"} {
		heard := output(t, "", "decode", "-output", "json", testenv.SharedPath(t, "vectors/"+name))
		again := output(t, heard, "encode", "-output", "bursts", "-")
		wantEqual(t, heard, output(t, again, "decode", "-input", "bursts", "-output", "json", "-"))
	}
}
