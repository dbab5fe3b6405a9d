// Dashboard shows trunked radio in a browser: the spectrum with its channels, live
// calls, each site, the activity log, signal quality and an eye diagram.
//
//	dashboard [flags] [FILE|-|rtl_tcp://HOST:PORT|udp://HOST:PORT|tcp://HOST:PORT]
//
// It decodes every channel of a wide capture, unless -offset picks one. With no
// input it plays a simulated site. It has no passwords, so anyone who can reach
// the -listen address can watch.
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
	"sync"
	"syscall"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

type options struct {
	input                string
	listen               string
	talkgroups, channels string
	speed                float64
	format               samples.Format
	tuner                samples.RTLTCPOptions // its Rate and Frequency serve every input
	receiver             receiver.Config
	oneChannel           bool // -offset was given
}

const usage = `usage: dashboard [flags] [FILE|-|rtl_tcp://HOST:PORT|udp://HOST:PORT|tcp://HOST:PORT]
With no input it plays a simulated site, of P25 or the -protocol given.`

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
		fmt.Fprintln(stderr, usage)
		flags.PrintDefaults()
	}
	flags.StringVar(&o.listen, "listen", "127.0.0.1:8025", "`address` to serve the page on")
	flags.StringVar(&o.talkgroups, "talkgroups", "", "CSV `file` of talkgroup names")
	flags.StringVar(&o.channels, "channels", "", "CSV `file` of channel frequencies")
	flags.Float64Var(&o.speed, "speed", 1, "play a file or the simulation at this `multiple` of real time; 0 for no limit")
	flags.TextVar(&o.format, "input", samples.Auto, "sample `format`: wav, sigmf, sdriq, cu8, cs8, cs16, cf32 or s16")
	flags.Float64Var(&o.tuner.Rate, "rate", 0, "`samples` a second, where the input does not say (default 48000; rtl_tcp 2048000)")
	flags.Float64Var(&o.tuner.Frequency, "frequency", 0, "centre in `Hz`, which rtl_tcp tunes to")
	flags.Float64Var(&o.tuner.Gain, "gain", 0, "rtl_tcp: gain in `dB` (default automatic)")
	flags.IntVar(&o.tuner.PPM, "ppm", 0, "rtl_tcp: the crystal's error")
	flags.Float64Var(&o.receiver.Offset, "offset", 0, "decode only the channel this many `Hz` from the centre of the IQ")
	flags.TextVar(&o.receiver.Protocol, "protocol", receiver.Auto, fmt.Sprintf("listen only for the protocol of this `name`, one of %v", receiver.Protocols()))
	err := flags.Parse(args)
	if err != nil {
		return o, err
	}
	o.input = flags.Arg(0)
	flags.Visit(func(f *flag.Flag) { o.oneChannel = o.oneChannel || f.Name == "offset" })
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

	system, err := newSystem(o)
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
	m, err := newMonitor(in, o, system)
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
	err = serve(ctx, listener, newHandler(&h, m.waterfall, o.listen))
	cancel()
	workers.Wait()
	return errors.Join(inputErr, err)
}
