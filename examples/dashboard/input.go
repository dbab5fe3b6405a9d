package main

import (
	"context"
	"io"
	"log"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
)

// slowestSpeed keeps the wait between two reads short of stallAfter.
const slowestSpeed = 0.05

// input is a source of samples. The context that opened it closes it, and ends its
// reads. It notes what the decoder takes from it, for the clock and the spectrum.
type input struct {
	samples.Source
	name  string
	speed float64 // as a multiple of real time; 0 where the source sets the pace

	read int64       // samples so far
	iq   []complex64 // those of the latest read
}

func (in *input) ReadIQ(dst []complex64) (int, error) {
	n, err := in.Source.ReadIQ(dst)
	in.read += int64(n)
	in.iq = append(in.iq[:0], dst[:n]...)
	return n, err
}

func (in *input) ReadAudio(dst []float32) (int, error) {
	n, err := in.Source.ReadAudio(dst)
	in.read += int64(n)
	return n, err
}

// played returns the length of the samples read, which leaves out the stream's gaps.
func (in *input) played() time.Duration {
	return time.Duration(float64(in.read) / in.Info().Rate * float64(time.Second))
}

func openInput(ctx context.Context, o options, stdin io.Reader) (*input, error) {
	in := &input{name: o.input}
	opts := samples.Options{Format: o.format, Rate: o.tuner.Rate, Frequency: o.tuner.Frequency}
	var live bool
	var err error
	switch scheme, _, isURL := strings.Cut(o.input, "://"); {
	case o.input == "":
		in.name, in.speed = "Simulated site", o.speed
		in.Source, err = simulate(o)
	case o.input == "-":
		in.name, live = "Standard input", true
		in.Source, err = samples.NewReader(interruptible(ctx, stdin), opts)
	case isURL && scheme == "rtl_tcp":
		live = true
		o.tuner.OnRetry = func(cause error, wait time.Duration) { log.Printf("%v; trying again in %v", cause, wait) }
		in.Source, err = samples.DialRTLTCP(ctx, o.input, o.tuner)
	case isURL:
		live = true
		in.Source, err = samples.OpenNetwork(ctx, o.input, opts)
	default:
		in.name, in.speed = filepath.Base(o.input), o.speed
		in.Source, err = openFile(ctx, o.input, opts)
	}
	if err != nil {
		return nil, err
	}
	in.tellAssumptions()

	// A stream that states its start or its length is a recording, however it arrives.
	if info := in.Info(); live && info.StartFrom != samples.FromHeader && info.Samples == 0 {
		in.Source = samples.NewLive(in.Source)
	}
	return in, nil
}

func (in *input) tellAssumptions() {
	if info := in.Info(); info.RateFrom == samples.FromDefault {
		log.Printf("%s: assuming %.10g samples a second; -rate gives another", in.name, info.Rate)
	}
	if reader, ok := in.Source.(interface{ Notices() []string }); ok {
		for _, notice := range reader.Notices() {
			log.Printf("%s: %s", in.name, notice)
		}
	}
}

// simulate returns a whole site or, if one channel is asked for, its control channel.
func simulate(o options) (samples.Source, error) {
	if o.oneChannel {
		return site.NewSignal(0)
	}
	kinds := site.Kinds()
	i := slices.IndexFunc(kinds, func(k *site.Kind) bool { return k.Protocol == o.receiver.Protocol })
	return kinds[max(i, 0)].New(1).Wide(0)
}

func openFile(ctx context.Context, path string, opts samples.Options) (samples.Source, error) {
	file, err := samples.Open(path, opts)
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, func() { file.Close() }) // a named pipe may be blocked in a read
	return file, nil
}

// interruptible returns a reader of r that gives up when ctx is done. Closing
// standard input would not end a read that is under way.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(writer, r)
		writer.CloseWithError(err)
	}()
	return reader
}
