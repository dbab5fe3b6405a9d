package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const demoAbout = `Usage: trunklog demo [flags]

Encodes a little traffic of each protocol, modulates it, adds noise and mistuning,
and decodes it without being told what it is.`

const demoExamples = `  trunklog demo
  trunklog demo -snr 4 -protocol p25`

const (
	demoRate = samples.DefaultRate

	// demoMistuning is what a cheap dongle's 1.5 ppm gives at 800 MHz, in Hz.
	demoMistuning = 1200

	// demoRounds is how often the sample traffic is sent, as a site repeats itself.
	demoRounds = 8
)

func demo(ctx context.Context, con *console, args []string) error {
	var only receiver.Protocol
	f := newFlagSet(demoAbout, demoExamples)
	f.text(&only, "protocol", "show only this `name`: "+protocolNames())
	snr := f.Float64("snr", 12, "signal over noise in 12.5 kHz, in `dB`")
	seed := f.Uint64("seed", 1, "the `number` that chooses the noise")
	operands, err := f.parse(con, args)
	switch {
	case err != nil:
		return err
	case len(operands) > 0:
		return usagef("demo takes no input; to read %q, use decode", operands[0])
	case math.IsNaN(*snr) || math.Abs(*snr) > 100:
		return usagef("-snr is from -100 to 100 dB")
	}

	out := bufio.NewWriter(con)
	fmt.Fprintf(out, "Each signal is encoded, put %d Hz off tune in noise at %g dB SNR, and decoded with no settings.\n", demoMistuning, *snr)
	for _, p := range receiver.Protocols() {
		if only != receiver.Auto && only != p || ctx.Err() != nil {
			continue
		}
		for _, modes := range interfaces(p) {
			mode := modes[0]
			sent := slices.Repeat(mode.Sample(), demoRounds)
			iq, err := transmit(mode, sent)
			if err != nil {
				return err
			}
			iq = demodtest.AddNoise(demodtest.Mistune(iq, demoRate, demoMistuning), demoRate, *snr, *seed)
			fmt.Fprintf(out, "\n%s: sent %d messages in %.1f s\n", mode.Interface, len(sent), float64(len(iq))/demoRate)
			if err := receive(out, iq, sent); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

// transmit returns the IQ that carries some events.
func transmit(mode receiver.Mode, sent []receiver.Event) ([]complex64, error) {
	modulator, err := demod.NewModulator(mode.Waveform, demoRate)
	if err != nil {
		return nil, err
	}
	var encoder receiver.Encoder
	var frames []bitbuf.Buffer
	for _, e := range sent {
		if frames, err = encoder.Encode(frames, e); err != nil {
			return nil, err
		}
	}
	return modulator.FlushIQ(modulator.IQ(nil, bitbuf.Concat(encoder.Flush(frames)...))), nil
}

// receive decodes iq, and writes each different line of its activity log and how
// much of what was sent came back.
func receive(out io.Writer, iq []complex64, sent []receiver.Event) error {
	r, err := receiver.New(demoRate, receiver.Config{})
	if err != nil {
		return err
	}
	var logger activitylog.Logger
	var heard tally
	var lines []string
	missing := slices.Clone(sent)
	for _, e := range r.Flush(r.DecodeIQ(nil, iq)) {
		heard.Add(e)
		if i := slices.IndexFunc(missing, func(m receiver.Event) bool { return m.Message == e.Message }); i >= 0 {
			missing = slices.Delete(missing, i, i+1)
		}
		for _, entry := range logger.Add(nil, e.Time, e) {
			line := strings.TrimSpace(fmt.Sprintf("%-16s %s", entry.Kind.Short, descriptions(entry)))
			if !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
		}
	}
	found := "nothing"
	if signals := heard.signals(true); len(signals) > 0 {
		found = signals[0]
	}
	fmt.Fprintf(out, "  found %s\n", found)
	for _, line := range lines {
		fmt.Fprintf(out, "    %s\n", line)
	}
	fmt.Fprintf(out, "  recovered %d of %d; blocks: %s\n", len(sent)-len(missing), len(sent), heard.blocks())
	return nil
}

// descriptions returns the display line of an entry without its time and kind.
func descriptions(entry activitylog.Entry) string {
	_, text, _ := strings.Cut(entry.Display(), entry.Kind.Short+"\t")
	return text
}
