package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const encodeAbout = `Usage: trunklog encode [flags] FILE|-

Turns JSON lines, as "trunklog decode -output json" writes them, into frames or a
signal. A line needs only "protocol", "type" and "fields". Frames follow one another
with no gaps, whatever their times.`

const encodeExamples = `  echo '{"protocol":"p25","type":"group_grant","fields":{"channel":4101,"group":100,"source":7}}' |
      trunklog encode -
  trunklog decode -output json control.wav | trunklog encode -output cu8 -rate 2.4M - > again.cu8
  trunklog encode -output wav -waveform cqpsk messages.jsonl > simulcast.wav`

// encodeOptions is the command line of encode.
type encodeOptions struct {
	protocol receiver.Protocol
	format   samples.Format
	rate     float64
	waveform string // the name of a mode
	iq       bool
	slot     dmr.Slot
}

func encode(ctx context.Context, con *console, args []string) error {
	o := encodeOptions{format: samples.Hex, rate: samples.DefaultRate}
	f := newFlagSet(encodeAbout, encodeExamples)
	f.text(&o.protocol, "protocol", "`name` for lines that give none: "+protocolNames())
	f.text(&o.format, "output", "`format`:\n"+
		"  hex                   text, a frame a line (default)\n"+
		"  dibits, packed        symbols, one or four a byte\n"+
		"  twolevel              EDACS or Motorola symbols, a bit a byte, as OP25 and DSD read them\n"+
		"  bursts                DMR bursts of 33 bytes, from one timeslot\n"+
		"  wav, s16              discriminator audio\n"+
		"  cu8, cs8, cs16, cf32  IQ samples")
	parsed(f, &o.rate, "rate", "`samples` a second, such as 2.4M (default 48000)", parseRate)
	parsed(f, &o.waveform, "waveform", waveformUsage(), func(text string) (string, error) {
		names := waveformNames()
		i, err := oneOf[uint](names...)(text)
		return names[i], err
	})
	f.BoolVar(&o.iq, "iq", false, "make a WAV file of stereo IQ, as cqpsk always does")
	parsed(f, &o.slot, "slot", "the `timeslot`, 1 or 2, for -output bursts (default that of the first message)", parseSlot)
	path, err := f.parseInput(con, args)
	if err != nil {
		return err
	}
	if err := o.check(f, con); err != nil {
		return err
	}
	in, err := openStream(ctx, con, path)
	if err != nil {
		return err
	}
	out, err := newFrameWriter(con, o)
	if err != nil {
		return err
	}
	t := transmitter{con: con, out: out, modulated: o.format.HoldsSamples()}
	var inputErr error
	count := 0
	for e, err := range receiver.ReadJSON(in, o.protocol) {
		count++
		if err == nil {
			if err = t.send(e); err != nil {
				err = fmt.Errorf("message %d: %w", count, err)
			}
		}
		if err != nil && ctx.Err() == nil {
			inputErr = fmt.Errorf("%s: %w", in.name, err)
		}
		if err != nil || t.err != nil {
			break
		}
	}
	if err := t.close(); err != nil {
		return err
	}
	if count == 0 {
		con.note("%s holds no messages", in.name)
	}
	return inputErr
}

func (o *encodeOptions) check(f *flagSet, con *console) error {
	o.iq = o.iq || o.waveform == "cqpsk" || o.format.HoldsSamples() && o.format != samples.WAV && o.format != samples.S16
	switch {
	case slices.Contains([]samples.Format{samples.Auto, samples.SigMF, samples.SDRIQ, samples.DSDNeo, samples.Log, samples.JSON}, o.format):
		return usagef("-output is hex, dibits, packed, twolevel, bursts, wav, s16, cu8, cs8, cs16 or cf32, not %v", o.format)
	case !o.format.HoldsSamples() && f.given("waveform", "iq"):
		return usagef("-waveform and -iq are for samples, which %v is not", o.format)
	case o.format == samples.S16 && o.iq:
		return usagef("s16 is audio, and cannot hold IQ or CQPSK; use cs16")
	case o.slot != 0 && o.format != samples.Bursts:
		return usagef("-slot is for -output bursts")
	case o.format != samples.Hex && con.stdoutIsTerminal:
		return usagef("%v is binary, and standard output is a terminal: redirect it to a file or a pipe", o.format)
	}
	return nil
}
