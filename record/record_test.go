package record_test

import (
	"encoding/json"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/mbe"
	"github.com/trunkcodec/trunkcodec/record"
	"github.com/trunkcodec/trunkcodec/track"
)

var (
	start = time.Date(2024, 5, 31, 14, 30, 0, 0, time.UTC)
	call  = track.Call{
		ID: 1, Protocol: "p25", Group: 1001, Source: 7, Heard: true, Start: track.Time(2 * time.Second),
		Channel: track.Channel{Frequency: 851_275_000, Slot: 2},
	}
)

const stem = "20240531-143002_p25_group-1001_851275000Hz_slot-2"

func frame(n int) mbe.Frame {
	return mbe.Frame{Vocoder: mbe.AMBE, Bits: mbe.Bits{byte(n), byte(n >> 8)}, Corrected: uint8(n % 2)}
}

func stage(s track.Stage, c track.Call) []track.Update {
	return []track.Update{{Time: c.Last, Stage: s, Call: c}}
}

func speech(c track.Call, frames int) (updates []track.Update) {
	for n := range frames {
		updates = append(updates, track.Update{Time: c.Last, Stage: track.Voiced, Call: c, Frame: frame(n)})
	}
	return updates
}

func whole(c track.Call, frames int) []track.Update {
	return slices.Concat(stage(track.Started, c), speech(c, frames), stage(track.Ended, c))
}

func open(t *testing.T, dir string) *record.Recorder {
	t.Helper()
	r, err := record.New(dir, start)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func add(t *testing.T, r *record.Recorder, updates ...[]track.Update) {
	t.Helper()
	for _, u := range slices.Concat(updates...) {
		if err := r.Add(u); err != nil {
			t.Fatal(err)
		}
	}
}

// contents returns the files of dir, by name.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, e := range entries {
		data, _ := os.ReadFile(filepath.Join(dir, e.Name())) // a dangling link reads as empty
		files[e.Name()] = string(data)
	}
	return files
}

func wantFiles(t *testing.T, dir string, names ...string) map[string]string {
	t.Helper()
	files := contents(t, dir)
	same(t, names, slices.Sorted(maps.Keys(files)))
	return files
}

func summary(t *testing.T, text string) (s record.Summary) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &s); err != nil {
		t.Fatal(err)
	}
	return s
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestACallAndItsTalkers(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "calls")
	second := call
	second.Source, second.Last = 8, track.Time(5*time.Second)
	named := second
	named.Alias = "Car 8"
	add(t, open(t, dir), stage(track.Started, call), speech(call, 60), speech(second, 4), stage(track.Changed, named), stage(track.Ended, named))

	files := wantFiles(t, dir, stem+".amb", stem+".json")
	same(t, record.Summary{
		Call: named, Time: start.Add(2 * time.Second), File: stem + ".amb", Vocoder: mbe.AMBE, Frames: 64, Errors: 32,
		Talkers: []record.Talker{{Source: 7, Start: call.Start, Frames: 60}, {Source: 8, Alias: "Car 8", Start: second.Last, Frames: 4}},
	}, summary(t, files[stem+".json"]))

	r, err := mbe.NewReader(strings.NewReader(files[stem+".amb"]))
	if err != nil {
		t.Fatal(err)
	}
	for n := range 64 {
		got, _ := r.Read()
		same(t, frame(n%60), got)
	}
	if _, err := r.Read(); !errors.Is(err, io.EOF) {
		t.Errorf("after the last frame: %v", err)
	}
}

func TestWhichCallsGetWhichFiles(t *testing.T) {
	secret, other, unheard, data := call, call, call, call
	secret.Encrypted, other.Source, unheard.Heard, data.Data = true, 8, false, true
	otherSecret := other
	otherSecret.Encrypted = true
	both, onlyJSON := []string{stem + ".amb", stem + ".json"}, []string{stem + ".json"}
	for name, c := range map[string]struct {
		updates   [][]track.Update
		files     []string
		encrypted bool
	}{
		"encrypted":                  {[][]track.Update{whole(secret, 99)}, onlyJSON, true},
		"found to be so later":       {[][]track.Update{speech(call, 99), stage(track.Ended, secret)}, onlyJSON, true},
		"the first talker was":       {[][]track.Update{speech(secret, 9), whole(other, 99)[1:]}, onlyJSON, true},
		"only the grant said so":     {[][]track.Update{stage(track.Started, secret), whole(call, 9)[1:]}, both, false},
		"an unheard talker was":      {[][]track.Update{speech(call, 9), stage(track.Ended, otherSecret)}, both, false},
		"heard, with no frames":      {[][]track.Update{whole(call, 0)}, onlyJSON, false},
		"from a Tracker, with voice": {[][]track.Update{whole(unheard, 9)}, both, false},
		"not heard":                  {[][]track.Update{whole(unheard, 0)}, nil, false},
		"data":                       {[][]track.Update{whole(data, 0)}, nil, false},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			add(t, open(t, dir), c.updates...)
			if files := wantFiles(t, dir, c.files...); len(files) > 0 {
				s := summary(t, files[stem+".json"])
				same(t, []bool{c.encrypted, len(files) == 2}, []bool{s.Encrypted, s.File != ""})
			}
		})
	}
}

func TestNothingIsOverwritten(t *testing.T) {
	dir := t.TempDir()
	old := []string{stem + ".amb", stem + "_2.json", stem + "_3.json.part", stem + "_4.amb.part"}
	for _, name := range old {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	a, b := open(t, dir), open(t, dir)
	add(t, a, speech(call, 1))
	add(t, b, whole(call, 2))
	add(t, a, stage(track.Ended, call))

	files := contents(t, dir)
	for _, name := range old {
		same(t, "old", files[name])
	}
	same(t, len(old)+4, len(files))
	for name, frames := range map[string]int{stem + "_4": 2, stem + "_5": 1} {
		same(t, name+".amb", summary(t, files[name+".json"]).File)
		same(t, 4+8*frames, len(files[name+".amb"]))
	}
}

func TestNamesHoldNoForeignText(t *testing.T) {
	testenv.CheckN(t, 10, prop.ForAll(func(text string) bool {
		dir, c := t.TempDir(), call
		c.Name, c.Alias, c.Protocol = "../"+text, "/"+text, "../\\:"
		add(t, open(t, dir), whole(c, 1))
		want := strings.Replace(stem, "p25", "..%2F%5C%3A", 1)
		return summary(t, wantFiles(t, dir, want+".amb", want+".json")[want+".json"]).Alias == c.Alias
	}, gen.AnyString()))
}

// What is on the disk between two calls to Add is what a kill would leave.
func TestACallUnderWayIsMarkedUntilClose(t *testing.T) {
	dir := t.TempDir()
	r := open(t, dir)
	add(t, r, speech(call, 120))
	same(t, 4+8*100, len(wantFiles(t, dir, stem+".amb.part")[stem+".amb.part"]))
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	same(t, 4+8*120, len(wantFiles(t, dir, stem+".amb", stem+".json")[stem+".amb"]))
}

func TestAFailureCostsOneCall(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "calls")
	r := open(t, dir)
	if err := os.Remove(dir); err != nil {
		t.Fatal(err)
	}
	if err := r.Add(speech(call, 1)[0]); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	open(t, dir)
	next := call
	next.ID++
	add(t, r, whole(call, 9)[1:], whole(next, 1))
	same(t, next.ID, summary(t, wantFiles(t, dir, stem+".amb", stem+".json")[stem+".json"]).ID)

	if _, err := record.New(filepath.Join(dir, stem+".json"), start); err == nil {
		t.Error("a file was taken for a directory")
	}
}
