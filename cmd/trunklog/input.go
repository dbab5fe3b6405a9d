package main

import (
	"context"
	"fmt"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

const inputFormats = "wav, sigmf, cu8, cs8, cs16, cf32, s16, dibits, packed, bursts, hex or log"

// input is what decode or scan reads: samples from source, or else symbols or text
// from the stream.
type input struct {
	stream
	format samples.Format
	source samples.Source
	info   samples.Info

	read int64 // samples, or else bytes

	// onRead is called before each read, when all that came before has been decoded.
	onRead func() error
}

// openInput opens the input of o, which stays open until ctx ends.
func openInput(ctx context.Context, con *console, o *options) (*input, error) {
	in := &input{format: o.samples.Format}
	open := in.openLocal
	if o.networked() {
		open = in.dial
	}
	if err := open(ctx, con, o); err != nil {
		return nil, err
	}
	if in.source != nil {
		in.info = in.source.Info()
		if o.samples.Rate != 0 && o.samples.Rate != in.info.Rate {
			con.note("%s gives its own rate, %.10g, so -rate is not used", in.name, in.info.Rate)
		}
	}
	if o.tuner.Frequency != 0 {
		in.info.Frequency = o.tuner.Frequency
	}
	return in, nil
}

func (in *input) dial(ctx context.Context, con *console, o *options) (err error) {
	tuner := o.tuner
	tuner.Rate = o.samples.Rate
	tuner.OnRetry = func(cause error, wait time.Duration) { con.note("%v; trying again in %v", cause, wait) }
	tuner.OnReconnect = func(gap time.Duration) { con.note("connected again after %.1f s", gap.Seconds()) }
	in.name, in.format = o.input, samples.CU8
	in.source, err = samples.DialRTLTCP(ctx, o.input, tuner)
	return err
}

func (in *input) openLocal(ctx context.Context, con *console, o *options) (err error) {
	if in.stream, err = openStream(ctx, con, o.input); err != nil {
		return err
	}
	if o.input == "-" && con.stdinIsTerminal {
		con.note("reading from the terminal: type lines of hex, and Ctrl-D to end")
	}
	if in.format == samples.Auto {
		if in.format, err = sniff(&in.stream); err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
	}
	if !in.format.HoldsSamples() {
		return nil
	}
	opts := o.samples
	opts.Format = in.format
	if in.file == nil || o.input == "-" {
		if in.source, err = samples.NewReader(in.Reader, opts); err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		return nil
	}
	// Only Open finds the other half of a SigMF pair, and reads Gqrx's file names.
	file, err := samples.Open(o.input, opts)
	if err != nil {
		return err
	}
	context.AfterFunc(ctx, func() { file.Close() })
	in.source = file
	return nil
}

// live reports whether the input may keep the command waiting.
func (in *input) live() bool { return in.file == nil }

// startTime is the best guess at when the input began. A recorder last touches its
// file when the signal ends.
func (in *input) startTime() time.Time {
	switch {
	case !in.info.Start.IsZero():
		return in.info.Start.Local()
	case in.live():
		return time.Now()
	}
	return in.file.ModTime().Add(-in.duration(in.info.Samples))
}

// elapsed returns how much signal has been read, which is 0 unless it is samples.
func (in *input) elapsed() time.Duration { return in.duration(in.read) }

func (in *input) duration(count int64) time.Duration {
	if in.source == nil {
		return 0
	}
	return time.Duration(float64(count) / in.info.Rate * float64(time.Second))
}

// fraction returns the share of a file that has been read, or false if that is not known.
func (in *input) fraction() (float64, bool) {
	if in.live() {
		return 0, false
	}
	total := in.info.Samples
	if in.source == nil {
		total = in.file.Size()
	}
	return min(1, float64(in.read)/float64(total)), total > 0
}

// String describes what has been read, such as "10.0 s of cu8 IQ at 48000 samples/s".
func (in *input) String() string {
	if in.source == nil {
		return fmt.Sprintf("%d bytes of %v", in.read, in.format)
	}
	kind := "audio"
	if in.info.IQ {
		kind = "IQ"
	}
	return fmt.Sprintf("%.1f s of %v %s at %.10g samples/s", in.elapsed().Seconds(), in.format, kind, in.info.Rate)
}

// These make an input a samples.Source and an io.Reader that keeps count.

func (in *input) Info() samples.Info                   { return in.source.Info() }
func (in *input) ReadIQ(dst []complex64) (int, error)  { return counted(in, in.source.ReadIQ, dst) }
func (in *input) ReadAudio(dst []float32) (int, error) { return counted(in, in.source.ReadAudio, dst) }
func (in *input) Read(dst []byte) (int, error)         { return counted(in, in.Reader.Read, dst) }

func counted[T any](in *input, read func([]T) (int, error), dst []T) (int, error) {
	if err := in.onRead(); err != nil {
		return 0, err
	}
	n, err := read(dst)
	in.read += int64(n)
	return n, err
}
