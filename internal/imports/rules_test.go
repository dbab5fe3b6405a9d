package imports

import (
	"slices"
	"strings"
	"testing"
)

const (
	module = "github.com/trunkcodec/trunkcodec"

	gopter = "github.com/leanovate/gopter"
	goCmp  = "github.com/google/go-cmp"

	// propertyExample starts the name of the example that shows how to test with the kits.
	propertyExample = "examples/propert"
)

var (
	codecs   = []string{"edacs", "motorola", "p25", "dmr", "nxdn"}
	topLevel = append([]string{
		"activitylog", "afs", "bitbuf", "cmd", "demod", "docs", "examples", "internal", "mbe", "receiver", "record", "tools", "track",
	}, codecs...)

	// dependencies are all the modules that any package may import.
	dependencies = []string{
		gopter, goCmp, "golang.org/x/exp", "golang.org/x/sys", "golang.org/x/term", "golang.org/x/text",
	}
)

// library lists every public package but the kits, with what it may import
// from this module besides bitbuf and internal packages.
var library = map[string][]string{
	"bitbuf":        nil,
	"afs":           nil,
	"edacs":         {"afs"},
	"motorola":      nil,
	"p25":           nil,
	"dmr":           nil,
	"nxdn":          nil,
	"mbe":           nil,
	".":             nil,
	"record":        {"mbe", "track"},
	"dmr/homebrew":  {"dmr"},
	"dmr/voicefeed": {"dmr"},
	"demod":         nil,
	"demod/samples": nil,
	"activitylog":   append([]string{"afs"}, codecs...),
	"track":         append([]string{"afs", "mbe"}, codecs...),
	"receiver":      append([]string{"demod", "demod/samples", "dmr/homebrew"}, codecs...),
}

// kits gives the package that each test kit serves. A kit may import that
// package and whatever it imports.
var kits = map[string]string{
	"edacs/edacstest":       "edacs",
	"motorola/motorolatest": "motorola",
	"p25/p25test":           "p25",
	"dmr/dmrtest":           "dmr",
	"nxdn/nxdntest":         "nxdn",
	"demod/demodtest":       "demod",
}

// under reports whether path is one of roots or lies below one.
func under(path string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return path == root || strings.HasPrefix(path, root+"/") })
}

// forTests reports whether a package exists to support tests.
func forTests(path string) bool {
	return kits[path] != "" || strings.HasPrefix(path, propertyExample) ||
		under(path, gopter, goCmp, "internal/kit", "tools/simulate", "internal/testenv")
}

// violation returns why pkg may not import target, or "" if it may. Paths in
// this module are relative to it; local says that target is one of them.
func violation(pkg, target string, local, inTest bool) string {
	root, _, _ := strings.Cut(target, "/")
	frontEnd := under(pkg, "cmd", "examples")
	switch {
	case target == "C":
		return "the module has no cgo"
	case !local && strings.Contains(root, ".") && !under(target, dependencies...):
		return "that is not one of the module's dependencies"
	case under(pkg, "tools"):
		return ""
	case local && frontEnd && root == "internal" && (!inTest || target != "internal/testenv"):
		return "front-ends use the public API alone"
	case inTest, local && frontEnd:
		return ""
	case forTests(target) && !forTests(pkg):
		return "that is for tests and test kits"
	case !local, root == "internal", target == "bitbuf":
		return ""
	case target == kits[pkg], slices.Contains(library[pkg], target), slices.Contains(library[kits[pkg]], target):
		return ""
	}
	return "imports flow one way, and the table has no such entry"
}

func TestRules(t *testing.T) {
	const local, outside, inTest, inCode = true, false, true, false
	for _, c := range []struct {
		pkg, target            string
		local, inTest, allowed bool
	}{
		{"edacs", "afs", local, inCode, true},
		{"p25", "afs", local, inCode, false},
		{"p25", "dmr", local, inCode, false},
		{"p25", "internal/fec", local, inCode, true},
		{"p25", "internal/kit", local, inCode, false},
		{"p25", gopter + "/gen", outside, inCode, false},
		{"p25", gopter + "/gen", outside, inTest, true},
		{"p25", "C", outside, inCode, false},
		{"p25", "example.com/other", outside, inTest, false},
		{"p25/p25test", "p25", local, inCode, true},
		{"p25/p25test", "dmr", local, inCode, false},
		{"p25/p25test", goCmp + "/cmp", outside, inCode, true},
		{"demod", "p25", local, inCode, false},
		{"receiver", "track", local, inCode, false},
		{"internal/fec", "p25", local, inCode, false},
		{"tools/plot", "p25/p25test", local, inCode, true},
		{"internal/cmd/plot", "p25", local, inCode, false},
		{"cmd/trunklog", "receiver", local, inCode, true},
		{"cmd/trunklog", gopter, outside, inCode, false},
		{"cmd/trunklog", "internal/fec", local, inCode, false},
		{"cmd/trunklog", "internal/fec", local, inTest, false},
		{"cmd/trunklog", "internal/testenv", local, inTest, true},
		{"examples/property", gopter, outside, inCode, true},
	} {
		if why := violation(c.pkg, c.target, c.local, c.inTest); (why == "") != c.allowed {
			t.Errorf("%+v: got %q", c, why)
		}
	}
}
