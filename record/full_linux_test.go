package record_test

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
	"testing"
)

// A limit on the size of files stands in for a full disk. It would also stop
// the go command's log of the test, so the test runs in a process of its own.
func TestAFullDiskLeavesFinishedCallsWhole(t *testing.T) {
	const child = "TRUNKCODEC_TEST_FULL_DISK"
	if os.Getenv(child) == "" {
		cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), child+"=1")
		if out, err := cmd.CombinedOutput(); errors.Is(err, syscall.ENOEXEC) {
			t.Skip("an emulated test cannot start itself")
		} else if err != nil {
			t.Errorf("%v\n%s", err, out)
		}
		return
	}
	for _, c := range []struct {
		room   uint64
		frames int
	}{{1000, 500}, {900, 120}, {100, 5}} { // full during the call, at its last frames, and in its JSON
		dir := t.TempDir()
		r := open(t, dir)
		add(t, r, whole(call, 200))
		finished := contents(t, dir)

		var usual syscall.Rlimit
		err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual)
		if err != nil || syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: c.room, Max: usual.Max}) != nil {
			t.Skip("the size of files cannot be limited")
		}
		for _, u := range whole(call, c.frames) {
			err = errors.Join(err, r.Add(u))
		}
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
			t.Fatal(err)
		}

		if !errors.Is(err, syscall.EFBIG) {
			t.Errorf("%+v: got %v", c, err)
		}
		files := wantFiles(t, dir, stem+".amb", stem+".json", stem+"_2.amb.part")
		delete(files, stem+"_2.amb.part")
		same(t, finished, files)
	}
}
