package main

import (
	"bytes"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// writeSignal writes a site that grants a call and falls silent for five seconds,
// and then does the same again.
func writeSignal(file *os.File) error {
	const rate = 240_000
	mode := receiver.P25.Modes()[0]
	var encoder receiver.Encoder
	var frames []bitbuf.Buffer
	for _, e := range mode.Sample() {
		frames = must(encoder.Encode(frames, e))
	}
	modulator := must(demod.NewModulator(mode.Waveform, rate))
	iq := modulator.FlushIQ(modulator.IQ(nil, bitbuf.Concat(encoder.Flush(frames)...)))
	iq = slices.Repeat(append(iq, make([]complex64, 5*rate)...), 2)
	out := must(samples.NewWriter(file, samples.CU8, samples.Info{Rate: rate, IQ: true}))
	if err := out.WriteIQ(demodtest.AddNoise(iq, rate, 25, 1)); err != nil {
		return err
	}
	return out.Close()
}

func TestACallIsNamedAndEndsInSilence(t *testing.T) {
	dir := t.TempDir()
	names := filepath.Join(dir, "talkgroups.csv")
	if err := os.WriteFile(names, []byte("Decimal,Alpha Tag\n1201,Roads\n1201,Rivers\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	in := must(os.Create(filepath.Join(dir, "in")))
	if err := writeSignal(in); err != nil {
		t.Fatal(err)
	}
	must(in.Seek(0, 0))

	var out strings.Builder
	log.SetOutput(&out)
	log.SetFlags(0)
	args, stdin := os.Args, os.Stdin
	os.Args, os.Stdin = []string{"logger", names}, in
	main()
	os.Args, os.Stdin = args, stdin
	_ = in.Close()

	notice, calls, _ := strings.Cut(out.String(), "\n")
	if !strings.Contains(notice, "line 3") {
		t.Errorf("the repeated row is not named in %q", notice)
	}
	want := strings.Repeat("start  1201 Roads, for 0.0 s\nend    1201 Roads, for 0.0 s\n", 2)
	if diff := cmp.Diff(want, calls); diff != "" {
		t.Error(diff)
	}
	if lines := bytes.Count(must(os.ReadFile("main.go")), []byte("\n")); lines >= 40 {
		t.Errorf("the examples' page promises under 40 lines, and there are %d", lines)
	}
}
