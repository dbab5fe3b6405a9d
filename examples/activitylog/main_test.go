package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func logOf(t *testing.T, path string) string {
	var out bytes.Buffer
	if err := run(&out, path, time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC)); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSimulatedSite(t *testing.T) {
	got := logOf(t, "")
	for _, want := range []string{
		"Format Version\t2.00\tExample\tSite 1",
		"\n03/04/2026 05:06:07\t\"3B,3B0000BEE002A7107870A1F8\"\tNetwork Status Broadcast\tWacn:BEE00\tSid:2A7\tLcn:4216",
		"\tGroup Voice Channel Grant\tLcn:",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}

func TestRealRecording(t *testing.T) {
	got := logOf(t, testenv.SharedPath(t, "recordings/p25-c4fm-control.cu8"))
	if want := "RFSS Status Broadcast\tSid:14C\tSub:5\tSite:9"; !strings.Contains(got, want) {
		t.Errorf("no %q in:\n%s", want, got)
	}
}

func TestMissingFile(t *testing.T) {
	if err := run(io.Discard, filepath.Join(t.TempDir(), "absent.wav"), time.Time{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("error %v", err)
	}
}
