package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// kept returns the contents of the files in dir that match a pattern, in order of name.
func kept(t *testing.T, dir, pattern string) (files []string) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, pattern))
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		files = append(files, contents(t, path))
	}
	return files
}

// dmrCall returns the hex lines of a call of two bursts, with or without its terminator.
func dmrCall(t *testing.T, group int, ends bool) string {
	t.Helper()
	control := fmt.Sprintf(`{"protocol":"dmr","type":"group_voice","slot":1,"fields":{"group":%d,"source":7},"link":{"kind":%%q}}`+"\n", group)
	lines := fmt.Sprintf(control, "voice_header") + strings.Repeat(`{"protocol":"dmr","type":"voice","slot":1,"fields":{}}`+"\n", 2)
	if ends {
		lines += fmt.Sprintf(control, "terminator")
	}
	return output(t, lines, "encode", "-")
}

func TestRecordKeepsTheCallUnderWayAtCtrlC(t *testing.T) {
	dir := t.TempDir()
	p := start(t, "decode", "-input", "hex", "-output", "calls", "-frequency", "461.2M", "-record", dir, startFlag, "-")
	p.send(dmrCall(t, 9, true) + dmrCall(t, 10, false) + dmrCall(t, 11, false))
	await(t, p.stdout, "\tstart\t3\t")
	wantEqual(t, 1, len(kept(t, dir, "20240531-143000_dmr_group-9_461200000Hz_slot-1.json")))

	r := p.stop()
	wantText(t, r.stderr, "3 calls with voice in")
	wantEqual(t, 6, len(kept(t, dir, "*")))
	wantEqual(t, 4+6*8, len(kept(t, dir, "*group-9*.amb")[0]))
}

func TestRecordReportsItsErrors(t *testing.T) {
	r := trunklog(t, dmrCall(t, 9, true), "decode", "-input", "hex", "-record", tempFile(t, "file", ""), "-")
	wantEqual(t, 1, r.code)
	wantText(t, r.stderr, "record: ", "file")

	dir := filepath.Join(t.TempDir(), "calls")
	p := start(t, "decode", "-input", "hex", "-output", "calls", "-record", dir, "-")
	p.send(dmrCall(t, 9, true))
	await(t, p.stdout, "\tend\t")
	if err := os.Rename(dir, dir+".moved"); err != nil {
		t.Fatal(err)
	}
	p.send(dmrCall(t, 10, true))
	await(t, p.stderr, "record: call 2: ")
	wantEqual(t, 1, p.stop().code)
	wantEqual(t, 2, len(kept(t, dir+".moved", "*")))
}

func TestRecordRealCalls(t *testing.T) {
	dir := t.TempDir()
	output(t, "", "decode", "-record", dir, testenv.SharedPath(t, "recordings/dmr-repeater-call.s16"))
	wantEqual(t, 4+993*8, len(kept(t, dir, "*.amb")[0]))

	dir = t.TempDir()
	r := trunklog(t, "", "scan", "-rate", "240k", "-frequency", "851.2M", "-output", "calls", "-record", dir, testenv.SharedPath(t, "recordings/p25-site-made.cu8"))
	wantEqual(t, 3, strings.Count(r.stdout, "\tend\t"))
	wantText(t, r.stderr, "851.1982 MHz", "+2.1 ppm")
	// mbelib was given a file with this digest.
	wantEqual(t, "ecf9d1511c175f68", fmt.Sprintf("%.8x", sha256.Sum256([]byte(kept(t, dir, "*.imb")[0]))))
}

func TestSaveChannels(t *testing.T) {
	path, signal := filepath.Join(t.TempDir(), "map.csv"), encoded(t, receiver.EDACS, "hex")
	decode := func(flags ...string) result {
		return trunklog(t, signal, append([]string{"decode", "-input", "hex", "-savechannels", path, "-"}, flags...)...)
	}
	wantText(t, decode().stderr, "nothing was saved", "give -frequency")

	r := decode("-frequency", "851.0125M", "-output", "site", "-channels", tempFile(t, "given.csv", "25,852.5\n"))
	wantText(t, r.stdout, "learned     channel ", "851.01250 MHz")
	saved := contents(t, path)
	wantText(t, saved, ",851012500\n25,852500000\n")

	r = decode("-frequency", "852M")
	wantEqual(t, 1, r.code)
	wantText(t, r.stderr, "-savechannels: ", "exists")
	wantEqual(t, saved, contents(t, path))
}
