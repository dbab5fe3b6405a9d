package main

import (
	"context"
	"fmt"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

const inputFormats = "wav, sigmf, sdriq, cu8, cs8, cs16, cf32, s16, dibits, packed, twolevel, bursts, hex, log or json"

// input is what decode or scan reads: samples from source, or else symbols or text
// from the stream.
type input struct {
	stream
	format samples.Format
	source samples.Source
	info   samples.Info // as at the start

	read int64 // samples, or else bytes

	// onRead is called before each read, when all that came before has been decoded.
	onRead func() error

	con    *console
	tuner  *samples.RTLTCP // if that is the source
	queued chan string     // notices from a source that is read in another goroutine
}

// openInput opens the input of o, which stays open until ctx ends.
func openInput(ctx context.Context, con *console, o *options) (*input, error) {
	in := &input{con: con, format: o.samples.Format}
	in.name, in.info.Frequency = o.input, o.samples.Frequency
	open := in.openLocal
	switch o.scheme() {
	case "rtl_tcp":
		open = in.openTuner
	case "udp", "tcp":
		open = in.openNetwork
	}
	if err := open(ctx, o); err != nil {
		return nil, err
	}
	if in.source == nil {
		return in, nil
	}
	// A stream that states its start or its length is a recording, however it arrives.
	if info := in.source.Info(); in.live() && o.start.IsZero() && info.StartFrom != samples.FromHeader && info.Samples == 0 {
		in.source, in.queued = samples.NewLive(in.source), make(chan string, maxQueued)
	}
	in.info = in.source.Info()
	if o.samples.Rate != 0 && o.samples.Rate != in.info.Rate {
		con.note("%s gives its own rate, %.10g, so -rate is not used", in.name, in.info.Rate)
	}
	return in, nil
}

func (in *input) openLocal(ctx context.Context, o *options) (err error) {
	if in.stream, err = openStream(ctx, in.con, o.input); err != nil {
		return err
	}
	if o.input == "-" && in.con.stdinIsTerminal {
		in.con.note("reading from the terminal: type lines of hex, and Ctrl-D to end")
	}
	if in.format == samples.Auto {
		if err := in.sniff(o.input); err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
	}
	if !in.format.HoldsSamples() {
		return nil
	}
	opts := o.samples
	opts.Format = in.format
	var reader *samples.Reader
	if in.file == nil || o.input == "-" {
		if reader, err = samples.NewReader(in.Reader, opts); err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
	} else {
		// Only Open finds the other half of a SigMF pair, and reads the file's name.
		if reader, err = samples.Open(o.input, opts); err != nil {
			return err
		}
		context.AfterFunc(ctx, func() { reader.Close() })
	}
	for _, notice := range reader.Notices() {
		in.con.note("%s: %s", in.name, notice)
	}
	in.source = reader
	return nil
}

// sniff finds the format of the stream at path.
func (in *input) sniff(path string) (err error) {
	if path == "-" {
		path = ""
	}
	in.format, in.Reader, err = samples.Sniff(in.Reader, path)
	switch {
	case err != nil || in.format != samples.Auto:
		return err
	case in.live(): // a named pipe, whose name says nothing
		return in.sniff("-")
	}
	return fmt.Errorf("%w: no known header or extension; give -input with one of %s", samples.ErrUnknownFormat, inputFormats)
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
	kind, format := "audio", in.format
	if in.tuner != nil {
		format = in.tuner.Format()
	}
	if in.info.IQ {
		kind = "IQ"
	}
	return fmt.Sprintf("%.1f s of %v %s at %.10g samples/s", in.elapsed().Seconds(), format, kind, in.info.Rate)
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
	for len(in.queued) > 0 {
		in.con.note("%s", <-in.queued)
	}
	in.read += int64(n)
	return n, err
}
