// Trunklog decodes and encodes the signalling of EDACS, Motorola Type II, P25, DMR
// and NXDN radio systems.
//
// Usage:
//
//	trunklog demo
//	trunklog decode    [flags] INPUT
//	trunklog scan      [flags] INPUT
//	trunklog encode    [flags] FILE|-
//	trunklog talkgroup [flags] ID...
//	trunklog version
//
// INPUT is a file, - for standard input, or an rtl_tcp://, udp:// or tcp:// address.
// Data goes to standard output and everything else to standard error. The exit
// code is 0 on success, 1 when the input cannot be read or the output written, and
// 2 on wrong usage. "trunklog COMMAND -h" lists a command's flags.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	exitOK = iota
	exitFailure
	exitUsage
)

// heapSlack is the garbage allowed, in percent. The heap is mostly samples, which
// cost nothing to trace, so memory can reach its low ceiling within a minute of signal.
const heapSlack = 25

var overview = "trunklog decodes and encodes " + listProtocols(receiver.Protocol.Title, "and") + ` signalling.

Usage:
  trunklog demo                       make a noisy signal of each protocol and decode it
  trunklog decode    [flags] INPUT    decode one channel
  trunklog scan      [flags] INPUT    find and decode every channel in a wide capture
  trunklog encode    [flags] FILE|-   turn JSON messages into hex, symbols or samples
  trunklog talkgroup [flags] ID...    convert EDACS and Motorola talkgroup numbers
  trunklog version                    print the version

INPUT is a file, - for standard input, rtl_tcp://HOST:PORT, udp://:PORT or tcp://HOST:PORT.

Examples:
  trunklog decode control.wav
  rtl_fm -f 851.0125M -s 48k | trunklog decode -output calls -
  trunklog scan -rate 2.4M band.cu8
  trunklog talkgroup 02-021

Run "trunklog COMMAND -h" for a command's flags.
`

var commands = map[string]func(context.Context, *console, []string) error{
	"demo":      demo,
	"decode":    decode,
	"scan":      scan,
	"encode":    encode,
	"talkgroup": talkgroup,
	"version":   version,
}

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(heapSlack)
	}
	surviveClosedPipe()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // so that a second Ctrl-C kills
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole command, and returns its exit code. Cancelling ctx ends the input.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return dispatch(ctx, newConsole(stdin, stdout, stderr), args)
}

func dispatch(ctx context.Context, con *console, args []string) int {
	if len(args) == 0 {
		fmt.Fprint(con.stderr, overview)
		return exitUsage
	}
	name, args := args[0], args[1:]
	if slices.Contains([]string{"help", "-h", "-help", "--help"}, name) {
		if len(args) == 0 {
			fmt.Fprint(con.stdout, overview)
			return exitOK
		}
		name, args = args[0], []string{"-h"}
	}
	if name == "-version" || name == "--version" {
		name = "version"
	}
	command, ok := commands[name]
	if !ok {
		con.note("unknown command %q: want demo, decode, scan, encode, talkgroup or version", name)
		return exitUsage
	}

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	err := command(ctx, con, args)
	switch {
	case err == nil, errors.Is(err, flag.ErrHelp), errors.Is(err, context.Canceled), isClosedPipe(err):
		return exitOK
	case errors.As(err, new(usageError)):
		con.note("%v", err)
		fmt.Fprintf(con.stderr, "Run \"trunklog %s -h\" for help.\n", name)
		return exitUsage
	}
	con.note("%v", err)
	return exitFailure
}

// usageError is a fault in the command line, not in the input.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }
