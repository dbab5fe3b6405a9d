package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func TestFileDecodesToTheTraffic(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir) // where the file goes when none is named
	t.Setenv("TMP", dir)
	for _, path := range []string{"", filepath.Join(dir, "site.cu8"), filepath.Join(dir, "site.cf32")} {
		name, err := simulation{length: 2 * time.Second, snr: 20, seed: 7}.save(path)
		if err != nil || filepath.Dir(name) != dir {
			t.Fatalf("save(%q) = %q, %v", path, name, err)
		}
		file, err := samples.Open(name, samples.Options{})
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		rx, err := receiver.New(file.Info().Rate, receiver.Config{})
		if err != nil {
			t.Fatal(err)
		}
		sent, heard := site.New(7), 0
		for e, err := range rx.Events(t.Context(), file) {
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(sent.Next().Message, e.Message); diff != "" {
				t.Fatalf("%s, message %d (-sent +heard):\n%s", name, heard, diff)
			}
			heard++
		}
		if heard < 80 {
			t.Errorf("%s holds %d messages, want 40 a second", name, heard)
		}
	}
}

func TestWrongExtensionMakesNoFile(t *testing.T) {
	for _, name := range []string{"notes.txt", "audio.s16", "plain"} {
		path := filepath.Join(t.TempDir(), name)
		if _, err := (simulation{length: time.Second}).save(path); err == nil || !strings.HasSuffix(err.Error(), "[wav cu8 cs8 cs16 cf32]") {
			t.Errorf("%s: got %v, want the formats that hold IQ", name, err)
		}
		if _, err := os.Stat(path); err == nil {
			t.Errorf("%s was created", name)
		}
	}
}
