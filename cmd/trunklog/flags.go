package main

import (
	"encoding"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"net"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"golang.org/x/exp/constraints"
)

// flagSet is the flags of one command, with its help.
type flagSet struct {
	*flag.FlagSet
	about, examples string
}

func newFlagSet(about, examples string) *flagSet {
	set := flag.NewFlagSet("trunklog", flag.ContinueOnError)
	set.SetOutput(io.Discard)
	return &flagSet{set, about, examples}
}

// parse returns the arguments that are not flags, which may stand among them.
func (f *flagSet) parse(con *console, args []string) ([]string, error) {
	var operands, literal []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, literal = args[:i], args[i+1:]
	}
	for args = joinFeedAddress(args); ; args = f.Args()[1:] {
		err := f.Parse(args)
		switch {
		case errors.Is(err, flag.ErrHelp):
			f.help(con.stdout)
			return nil, err
		case err != nil:
			return nil, usageError{err}
		case f.NArg() == 0:
			return append(operands, literal...), nil
		}
		operands = append(operands, f.Arg(0))
	}
}

// parseInput is parse for a command that takes one input.
func (f *flagSet) parseInput(con *console, args []string) (string, error) {
	operands, err := f.parse(con, args)
	switch {
	case err != nil:
		return "", err
	case len(operands) == 0:
		return "", usagef("no input: name a file, or - for standard input")
	case len(operands) > 1:
		return "", usagef("want one input, not %d: %q", len(operands), operands)
	}
	return operands[0], nil
}

func (f *flagSet) help(w io.Writer) {
	fmt.Fprintf(w, "%s\n\nFlags:\n", f.about)
	f.SetOutput(w)
	f.PrintDefaults()
	fmt.Fprintf(w, "\nExamples:\n%s\n", f.examples)
}

// given reports whether any of the named flags is on the command line.
func (f *flagSet) given(names ...string) (found bool) {
	f.Visit(func(set *flag.Flag) { found = found || slices.Contains(names, set.Name) })
	return found
}

// text defines a flag for a type that parses itself. Unlike TextVar, it leaves the
// default for the usage to describe.
func (f *flagSet) text(into encoding.TextUnmarshaler, name, usage string) {
	f.Func(name, usage, func(text string) error { return into.UnmarshalText([]byte(text)) })
}

// parsed defines a flag whose value comes from a function.
func parsed[T any](f *flagSet, into *T, name, usage string, parse func(string) (T, error)) {
	f.Func(name, usage, func(text string) (err error) {
		*into, err = parse(text)
		return err
	})
}

// oneOf returns a parser of names in either case, which stand for 0, 1, 2 and so on.
func oneOf[T constraints.Unsigned](names ...string) func(string) (T, error) {
	return func(text string) (T, error) {
		if i := slices.Index(names, strings.ToLower(text)); i >= 0 {
			return T(i), nil
		}
		return 0, fmt.Errorf("want one of %s", strings.Join(names, ", "))
	}
}

// parseHertz reads a number as SDR tools take it: 48000, 2.4e6, -12.5k or 851.0125MHz.
func parseHertz(text string) (float64, error) {
	const limit = 1e12 // beyond any radio
	number, scale := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(text)), "hz"), 1.0
	if i := strings.IndexAny(number, "kmg"); i >= 0 && i == len(number)-1 {
		number, scale = number[:i], math.Pow(1000, float64(1+strings.IndexByte("kmg", number[i])))
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if value *= scale; err != nil || math.IsNaN(value) || math.Abs(value) > limit {
		return 0, errors.New("want a number such as 48000, 12.5k or 851.0125M")
	}
	return math.Round(value*1000) / 1000, nil // scaling a decimal fraction is inexact
}

func parseRate(text string) (float64, error) {
	rate, err := parseHertz(text)
	if err == nil && (rate < samples.MinRate || rate > samples.MaxRate) {
		err = fmt.Errorf("a sample rate is from %d to %d a second; write 48k or 2.4M for thousands or millions", samples.MinRate, samples.MaxRate)
	}
	return rate, err
}

func parseFrequency(text string) (float64, error) {
	const lowest = 10_000 // no radio channel is lower, so a smaller number is in MHz
	hz, err := parseHertz(text)
	switch {
	case err != nil:
		return 0, err
	case hz <= 0:
		return 0, errors.New("a frequency is above zero")
	case hz < lowest:
		return parseHertz(text + "M")
	}
	return hz, nil
}

func parseStart(text string) (time.Time, error) {
	for _, layout := range []string{time.RFC3339, time.DateTime, "2006-01-02T15:04:05", "2006-01-02 15:04", "2006-01-02T15:04", time.DateOnly} {
		if t, err := time.ParseInLocation(layout, text, time.Local); err == nil {
			return t, nil
		}
	}
	return time.Time{}, errors.New("want a time such as 2024-05-31T14:30:00, with or without a zone")
}

// joinFeedAddress lets "-voicefeed ADDRESS" stand for "-voicefeed=ADDRESS", which is
// all that package flag takes where a value is optional.
func joinFeedAddress(args []string) []string {
	var joined []string
	for i, arg := range args {
		if i > 0 && (args[i-1] == "-voicefeed" || args[i-1] == "--voicefeed") && isAddress(arg) {
			joined[len(joined)-1] += "=" + arg
		} else {
			joined = append(joined, arg)
		}
	}
	return joined
}

// isAddress reports whether text is PORT, HOST:PORT or an IP address.
func isAddress(text string) bool {
	host, port, err := net.SplitHostPort(text)
	if err != nil {
		port = text
	}
	_, err = strconv.ParseUint(port, 10, 16)
	return err == nil && !strings.Contains(host, "/") || net.ParseIP(text) != nil
}
