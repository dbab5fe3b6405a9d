// Dashboard shows a trunked radio channel in a browser: live calls, the site,
// the activity log, signal quality and an eye diagram.
//
//	dashboard [flags] [FILE|-|rtl_tcp://HOST:PORT]
//
// With no input it plays a simulated P25 site. It has no passwords, so anyone
// who can reach the -listen address can watch.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

type options struct {
	input                string
	listen               string
	talkgroups, channels string
	speed                float64
	format               samples.Format
	tuner                samples.RTLTCPOptions // its Rate serves files too
	receiver             receiver.Config
}

func main() {
	log.SetFlags(0)
	opts, err := parseFlags(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	} else if err != nil {
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C does not wait
	err = run(ctx, opts, os.Stdin, func(url string) { log.Printf("Open %s (Ctrl-C stops)", url) })
	stop()
	if err != nil {
		log.Fatal("dashboard: ", err)
	}
}

// parseFlags explains any error on stderr itself.
func parseFlags(args []string, stderr io.Writer) (options, error) {
	var o options
	flags := flag.NewFlagSet("dashboard", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: dashboard [flags] [FILE|-|rtl_tcp://HOST:PORT]\nWith no input it plays a simulated P25 site.")
		flags.PrintDefaults()
	}
	flags.StringVar(&o.listen, "listen", "127.0.0.1:8025", "`address` to serve the page on")
	flags.StringVar(&o.talkgroups, "talkgroups", "", "CSV `file` of talkgroup names")
	flags.StringVar(&o.channels, "channels", "", "CSV `file` of channel frequencies")
	flags.Float64Var(&o.speed, "speed", 1, "play a file or the simulation at this `multiple` of real time; 0 for no limit")
	flags.TextVar(&o.format, "input", samples.Auto, "sample `format`: wav, sigmf, cu8, cs8, cs16, cf32 or s16")
	flags.Float64Var(&o.tuner.Rate, "rate", 0, "`samples` a second, where the input does not say (default 48000; rtl_tcp 2048000)")
	flags.Float64Var(&o.tuner.Frequency, "frequency", 0, "rtl_tcp: centre in `Hz`")
	flags.Float64Var(&o.tuner.Gain, "gain", 0, "rtl_tcp: gain in `dB` (default automatic)")
	flags.IntVar(&o.tuner.PPM, "ppm", 0, "rtl_tcp: the crystal's error")
	flags.Float64Var(&o.receiver.Offset, "offset", 0, "`Hz` from the centre of the IQ to the channel")
	flags.TextVar(&o.receiver.Protocol, "protocol", receiver.Auto, "`name`: edacs, motorola, p25 or dmr")
	err := flags.Parse(args)
	if err != nil {
		return o, err
	}
	o.input = flags.Arg(0)
	switch {
	case flags.NArg() > 1:
		err = errors.New("give one input, after the flags")
	case o.speed != 0 && !(o.speed >= slowestSpeed):
		err = fmt.Errorf("-speed must be 0, or at least %v", slowestSpeed)
	}
	if err != nil {
		fmt.Fprintln(stderr, err)
	}
	return o, err
}

// run decodes and serves until ctx is done. The page outlives the input, so
// that what a recording held can still be read.
func run(ctx context.Context, o options, stdin io.Reader, ready func(url string)) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	tracker, err := newTracker(o)
	if err != nil {
		return err
	}
	in, err := openInput(ctx, o, stdin)
	if err != nil {
		if ctx.Err() != nil {
			return nil
		}
		return err
	}
	m, err := newMonitor(in, o.receiver, tracker)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", o.listen)
	if err != nil {
		return fmt.Errorf("%w (choose another with -listen)", err)
	}
	ready("http://" + listener.Addr().String() + "/")

	var h hub
	var workers sync.WaitGroup
	var inputErr error
	workers.Go(func() { inputErr = m.run(ctx) })
	workers.Go(func() { h.broadcast(ctx, m.snapshot) })
	err = serve(ctx, listener, newHandler(&h, o.listen))
	cancel()
	workers.Wait()
	return errors.Join(inputErr, err)
}

func newTracker(o options) (*track.Tracker, error) {
	var tracker track.Tracker
	var err error
	if o.talkgroups != "" {
		tracker.Talkgroups, err = readFile(o.talkgroups, track.ReadTalkgroups)
	} else if o.input == "" {
		tracker.Talkgroups, err = track.ReadTalkgroups(strings.NewReader(site.TalkgroupCSV()))
	}
	if err == nil && o.channels != "" {
		tracker.Channels, err = readFile(o.channels, track.ReadChannelMap)
	}
	return &tracker, err
}

func readFile[T any](path string, read func(io.Reader) (T, error)) (table T, err error) {
	file, err := os.Open(path)
	if err != nil {
		return table, err
	}
	defer file.Close() //nolint:errcheck // it was only read
	if table, err = read(file); err != nil {
		return table, fmt.Errorf("%s: %w", path, err)
	}
	return table, nil
}
