package main

import (
	"context"
	"fmt"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

// maxQueued is far more notices than a tuner can give during one read.
const maxQueued = 16

func (in *input) openTuner(ctx context.Context, o *options) (err error) {
	tuner := o.tuner
	tuner.Rate, tuner.Frequency = o.samples.Rate, o.samples.Frequency
	tuner.OnRetry = func(cause error, wait time.Duration) { in.notify("%v; trying again in %v", cause, wait) }
	tuner.OnReconnect = func(gap time.Duration) { in.notify("connected again after %.1f s", gap.Seconds()) }
	if in.tuner, err = samples.DialRTLTCP(ctx, o.input, tuner); err != nil {
		return err
	}
	in.source, in.format = in.tuner, samples.CU8
	return nil
}

// notify writes a notice from the goroutine that reads the source.
func (in *input) notify(format string, args ...any) {
	if in.queued == nil {
		in.con.note(format, args...)
		return
	}
	select {
	case in.queued <- fmt.Sprintf(format, args...):
	default: // nobody is reading any more
	}
}

func (in *input) openNetwork(ctx context.Context, o *options) error {
	network, err := samples.OpenNetwork(ctx, o.input, o.samples)
	if err != nil {
		return err
	}
	if o.scheme() == "udp" {
		in.con.note("listening on udp://%v", network.Addr())
	}
	in.source, in.format = network, network.Format()
	return nil
}
