package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
)

const versionAbout = `Usage: trunklog version

Prints the version of trunklog, and of the Go that built it.`

func version(_ context.Context, con *console, args []string) error {
	operands, err := newFlagSet(versionAbout, "  trunklog version").parse(con, args)
	if err != nil {
		return err
	}
	if len(operands) > 0 {
		return usagef("version takes no arguments")
	}
	// Go records a release's tag, or for a build from a clone the commit and its time.
	var recorded string
	if info, ok := debug.ReadBuildInfo(); ok {
		recorded = info.Main.Version
	}
	_, err = fmt.Fprintf(con, "trunklog %s, %s %s/%s\n", cmp.Or(recorded, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}
