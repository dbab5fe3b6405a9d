// Package testenv holds what the tests of every package share: seeded
// properties, and the outside recordings and vectors kept beside the checkout.
package testenv

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
)

// seed fixes every property run, so that a failure can be repeated.
const seed = 1

// Check fails t unless p holds for 100 seeded cases.
func Check(t *testing.T, p gopter.Prop) {
	t.Helper()
	CheckN(t, 100, p)
}

// CheckN fails t unless p holds for n seeded cases.
func CheckN(t *testing.T, n int, p gopter.Prop) {
	t.Helper()
	params := gopter.DefaultTestParametersWithSeed(seed)
	params.MinSuccessfulTests = n
	if result := p.Check(params); !result.Passed() {
		var report strings.Builder
		gopter.NewFormatedReporter(true, 160, &report).ReportTestResult(t.Name(), result)
		t.Fatal(report.String())
	}
}

// Root returns the directory that holds the module's go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the working directory")
	return ""
}

// SharedPath returns the path of a file such as "vectors/p25-tsbks.tsv" in
// ../shared. Those files are not ours to ship, so t is skipped without them.
func SharedPath(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		t.Skipf("../shared/%s is absent", name)
	}
	return path
}

// Shared returns the contents of the file at SharedPath.
func Shared(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(SharedPath(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// SharedTable returns the rows below the header of a tab-separated shared file.
func SharedTable(t testing.TB, name string) [][]string {
	t.Helper()
	var rows [][]string
	for line := range strings.Lines(string(Shared(t, name))) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	if len(rows) < 2 {
		t.Fatalf("../shared/%s has no rows", name)
	}
	return rows[1:]
}
