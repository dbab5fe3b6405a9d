package main

import (
	"context"
	"io"
	"log"
	"path/filepath"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
)

// slowestSpeed keeps the wait between two blocks short of stallAfter.
const slowestSpeed = 0.05

// input is a source of samples. The context that opened it closes it, and ends its reads.
type input struct {
	samples.Source
	name  string
	speed float64 // as a multiple of real time; 0 where the source sets the pace
}

func openInput(ctx context.Context, o options, stdin io.Reader) (input, error) {
	fileOptions := samples.Options{Format: o.format, Rate: o.tuner.Rate}
	switch {
	case o.input == "":
		signal, err := site.NewSignal(0)
		return input{signal, "Simulated site", o.speed}, err

	case o.input == "-":
		reader, err := samples.NewReader(interruptible(ctx, stdin), fileOptions)
		return input{reader, "Standard input", 0}, err

	case strings.HasPrefix(o.input, "rtl_tcp://"):
		o.tuner.OnRetry = func(cause error, wait time.Duration) { log.Printf("%v; trying again in %v", cause, wait) }
		tuner, err := samples.DialRTLTCP(ctx, o.input, o.tuner)
		return input{tuner, o.input, 0}, err
	}
	file, err := samples.Open(o.input, fileOptions)
	if err != nil {
		return input{}, err
	}
	context.AfterFunc(ctx, func() { file.Close() }) // a named pipe may be blocked in a read
	return input{file, filepath.Base(o.input), o.speed}, nil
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
