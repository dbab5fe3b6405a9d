package main

import (
	"context"
	"fmt"

	"github.com/trunkcodec/trunkcodec/receiver"
)

const scanAbout = `Usage: trunklog scan [flags] FILE|-|rtl_tcp://HOST:PORT|udp://:PORT|tcp://HOST:PORT

Finds and decodes every channel in a wide IQ capture, on all cores. Each line names
its channel: by frequency if the centre is known, and otherwise by offset.`

const scanExamples = `  trunklog scan -rate 2.4M -frequency 852M band.cu8
  trunklog scan -output site band.sigmf-meta
  rtl_sdr -f 852M -s 2400000 - | trunklog scan -input cu8 -rate 2.4M -output json -
  trunklog scan -frequency 852M -rate 2.4M -output calls rtl_tcp://localhost:1234`

func scan(ctx context.Context, con *console, args []string) error {
	o := newOptions(newFlagSet(scanAbout, scanExamples))
	o.scanning = true
	o.flags.text(&o.samples.Format, "input", "`format`: wav, sigmf, sdriq, cu8, cs8, cs16 or cf32 (default from the header or extension)")
	if err := o.parse(con, args); err != nil {
		return err
	}
	return runSession(ctx, con, o, scanEvents)
}

func scanEvents(ctx context.Context, s *session) (steps, error) {
	if !s.in.info.IQ {
		return nil, usagef("a scan needs IQ, and %s reads as %v without any; give -input, or use decode", s.in.name, s.in.format)
	}
	scanner, err := receiver.NewScanner(s.in.info.Rate, s.options.config)
	if err != nil {
		return nil, s.setupError(err)
	}
	if s.options.autoOffset {
		scanner.KeepNearest()
	}
	s.scanner = scanner
	return scanner.Steps(ctx, s.in), nil
}

// channelName names a channel of a scan, to 100 Hz: it is measured, not known.
func channelName(centre, offset float64) string {
	if centre != 0 {
		return fmt.Sprintf("%.4fMHz", (centre+offset)/1e6)
	}
	return fmt.Sprintf("%+.1fkHz", offset/1e3)
}
