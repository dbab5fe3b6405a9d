package imports

import (
	"errors"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// sourceFiles returns the imports of every Go file, whatever platform it is
// for. Reading the files here also tells the test cache when to run again.
func sourceFiles(t *testing.T) map[string][]string {
	t.Helper()
	tree := os.DirFS(testenv.Root(t))
	files := map[string][]string{}
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "testdata"):
			return fs.SkipDir
		case entry.IsDir() || path.Ext(name) != ".go":
			return nil
		}
		source, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files[name] = nil
		for _, spec := range file.Imports {
			files[name] = append(files[name], strings.Trim(spec.Path.Value, "\"`"))
		}
		return nil
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("found %d Go files: %v", len(files), err)
	}
	return files
}

func TestTopLevel(t *testing.T) {
	entries, err := os.ReadDir(testenv.Root(t))
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if name := entry.Name(); entry.IsDir() && !strings.HasPrefix(name, ".") && !slices.Contains(topLevel, name) {
			t.Errorf("directory %s is not one of %v", name, topLevel)
		}
	}
}

func TestImports(t *testing.T) {
	for name, targets := range sourceFiles(t) {
		pkg, inTest := path.Dir(name), strings.HasSuffix(name, "_test.go")
		_, listed := library[pkg]
		if !listed && !inTest && kits[pkg] == "" && !under(pkg, "internal", "cmd", "examples", "tools") {
			t.Errorf("%s: public package %s is not in the table", name, pkg)
		}
		for _, target := range targets {
			target, local := strings.CutPrefix(target, module+"/")
			if why := violation(pkg, target, local, inTest); why != "" {
				t.Errorf("%s imports %s: %s", name, target, why)
			}
		}
	}
}

func TestCodecsLinkNothingHeavy(t *testing.T) {
	sourceFiles(t) // go list's answer depends on them
	for _, codec := range codecs {
		list := exec.CommandContext(t.Context(), "go", "list", "-deps", module+"/"+codec)
		list.Dir = testenv.Root(t)
		out, err := list.Output()
		if exit, ok := errors.AsType[*exec.ExitError](err); ok {
			t.Errorf("go list %s: %s", codec, exit.Stderr)
		} else if err != nil {
			t.Fatal(err)
		}
		for dep := range strings.FieldsSeq(string(out)) {
			if dep == "net" || under(dep, gopter, goCmp) {
				t.Errorf("importing %s links %s", codec, dep)
			}
		}
	}
}
