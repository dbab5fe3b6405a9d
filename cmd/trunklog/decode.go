package main

import (
	"bufio"
	"context"
	"fmt"
	"iter"
	"strings"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const decodeAbout = `Usage: trunklog decode [flags] FILE|-|rtl_tcp://HOST:PORT|udp://:PORT|tcp://HOST:PORT

Decodes one channel. The protocol, polarity, modulation, EDACS addressing and ESK
key are detected, so most signals need no flags.`

const decodeExamples = `  trunklog decode control.wav
  trunklog decode -output json -rate 2.4M -offset -312.5k capture.cu8
  rtl_fm -f 851.0125M -s 48k | trunklog decode -output calls -talkgroups county.csv -
  rtl_sdr -f 851.0125M -s 2400000 - | trunklog decode -input cu8 -rate 2.4M -
  trunklog decode -frequency 851.0125M -logfile site.log rtl_tcp://localhost:1234
  trunklog decode -output calls udp://:7355
  echo B4000502002801CC3480445A | trunklog decode -output text -`

// maxAudioRate is the most that a Receiver takes as audio, in samples a second.
const maxAudioRate = 1e6

// steps is what a Receiver, a Scanner or a Decoder makes of an input.
type steps = iter.Seq2[receiver.Step, error]

// oneByOne makes a step of each event, for input that has no time but its events'.
func oneByOne(events iter.Seq2[receiver.Event, error]) steps {
	return func(yield func(receiver.Step, error) bool) {
		step := receiver.Step{Events: make([]receiver.Event, 0, 1)}
		for e, err := range events {
			step.Events = step.Events[:0]
			if err == nil {
				step.Events = append(step.Events, e)
			}
			if !yield(step, err) {
				return
			}
		}
	}
}

func decode(ctx context.Context, con *console, args []string) error {
	f := newFlagSet(decodeAbout, decodeExamples)
	o := newOptions(f)
	f.text(&o.samples.Format, "input", "`format`, by default from the header or extension; a headerless pipe is s16:\n"+
		"  wav, sigmf, sdriq     recordings with a header\n"+
		"  cu8, cs8, cs16, cf32  IQ samples\n"+
		"  s16                   discriminator audio\n"+
		"  dibits, packed        symbols, one or four a byte\n"+
		"  twolevel              EDACS or Motorola symbols, a bit a byte; dibits detects this too\n"+
		"  dsdneo                dsd-neo's symbols, with their soft values\n"+
		"  bursts                DMR bursts of 33 bytes\n"+
		"  hex                   text, a frame or block a line\n"+
		"  log                   an activity log file\n"+
		"  json                  the lines of -output json")
	f.Func("offset", "`Hz` from the centre of the IQ to the channel, such as -312.5k, or auto for the\nnearest channel that decodes", o.setOffset)
	f.text(&o.config.BareSlots, "slot", "DMR: the `timeslot` of bare bursts in bursts or hex input: 1, 2, or alternate for both in turn")
	f.Var(&o.feed, "voicefeed", "DMR: serve vocoder frames as DMRDecode does, on 127.0.0.1:17887,\nor with -voicefeed=ADDRESS on another PORT or HOST:PORT")
	if err := o.parse(con, args); err != nil {
		return err
	}
	return runSession(ctx, con, o, decodeEvents)
}

func (o *options) setOffset(text string) (err error) {
	o.config.Offset, o.autoOffset = 0, strings.EqualFold(text, "auto")
	if !o.autoOffset {
		o.config.Offset, err = parseHertz(text)
	}
	return err
}

func decodeEvents(ctx context.Context, s *session) (steps, error) {
	o, in := s.options, s.in
	switch {
	case (o.config.Offset != 0 || o.autoOffset) && !in.info.IQ:
		return nil, usagef("-offset needs IQ, which %s is not", in.name)
	case o.flags.given("slot") && in.format != samples.Bursts && in.format != samples.Hex:
		return nil, usagef("-slot is for bursts or hex, and %s is %v", in.name, in.format)
	case in.format == samples.Bursts && o.config.Protocol != receiver.Auto && o.config.Protocol != receiver.DMR:
		return nil, usagef("bursts are DMR, not %v", o.config.Protocol)
	case in.format == samples.Log:
		return oneByOne(logEvents(ctx, s)), nil
	case in.format == samples.JSON:
		return oneByOne(jsonEvents(s)), nil
	case o.autoOffset:
		return scanEvents(ctx, s)
	case in.source == nil:
		decoder, err := receiver.NewDecoder(o.config)
		if err != nil {
			return nil, err
		}
		s.decoder = decoder
		return oneByOne(decoder.Events(ctx, bufio.NewReader(in), in.format)), nil
	}
	// Only a rate from -rate is wrong usage. The Receiver reports one from the input.
	if !in.info.IQ && o.samples.Rate == in.info.Rate && in.info.Rate > maxAudioRate {
		return nil, usagef("-rate %.10g is too many for audio, which %s is taken to be; for IQ give -input, such as cu8", in.info.Rate, in.name)
	}
	r, err := receiver.New(in.info.Rate, o.config)
	if err != nil {
		return nil, s.setupError(err)
	}
	s.receiver = r
	return r.Steps(ctx, in), nil
}

// setupError blames a rate or offset that cannot be used on the flag that gave it,
// or else on the input.
func (s *session) setupError(err error) error {
	if s.options.config.Offset != 0 || s.options.flags.given("rate") {
		return usageError{err}
	}
	return fmt.Errorf("%s: %w", s.in.name, err)
}
