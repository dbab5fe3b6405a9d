// Simulator writes the IQ of a busy P25 control channel, to test a decoder or
// a scanner front-end without a radio.
//
//	simulator [-length 10s] [-snr 20] [-seed 1] [FILE|-]
//
// The extension of FILE gives the format: wav, cu8, cs8, cs16 or cf32. A dash
// writes WAV to standard output. With neither, it makes a temporary file.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const rate = samples.DefaultRate

var iqFormats = []samples.Format{samples.WAV, samples.CU8, samples.CS8, samples.CS16, samples.CF32}

type simulation struct {
	length time.Duration
	snr    float64
	seed   uint64
}

func main() {
	log.SetFlags(0)
	var s simulation
	flag.DurationVar(&s.length, "length", 10*time.Second, "length of the signal")
	flag.Float64Var(&s.snr, "snr", 20, "signal-to-noise ratio in `dB`")
	flag.Uint64Var(&s.seed, "seed", 1, "chooses the traffic and the noise")
	flag.Parse()

	name, err := s.save(flag.Arg(0))
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("wrote %v of P25 control channel at %d samples/s to %s", s.length, rate, name)
}

// save writes the signal to path, and returns the name of the file.
func (s simulation) save(path string) (string, error) {
	file, format, err := create(path)
	if err != nil {
		return "", err
	}
	return file.Name(), errors.Join(s.write(file, format), file.Close())
}

func create(path string) (*os.File, samples.Format, error) {
	switch path {
	case "":
		file, err := os.CreateTemp("", "p25-*.wav")
		return file, samples.WAV, err
	case "-":
		if term.IsTerminal(int(os.Stdout.Fd())) {
			return nil, 0, errors.New("standard output is a terminal: pipe it, or name a file")
		}
		return os.Stdout, samples.WAV, nil
	}
	format, err := samples.ParseFormat(strings.TrimPrefix(filepath.Ext(path), "."))
	if err != nil || !slices.Contains(iqFormats, format) {
		return nil, 0, fmt.Errorf("%s: the extension must name a format for IQ, one of %v", path, iqFormats)
	}
	file, err := os.Create(path)
	return file, format, err
}

// write runs a receiver's steps backwards: messages to frames, frames to samples.
func (s simulation) write(w io.Writer, format samples.Format) error {
	out, err := samples.NewWriter(w, format, samples.Info{Rate: rate, IQ: true})
	if err != nil {
		return err
	}
	modulator, err := demod.NewModulator(receiver.P25.Waveforms()[0], rate)
	if err != nil {
		return err
	}
	var written uint64
	transmit := func(iq []complex64) error {
		written += uint64(len(iq))
		return out.WriteIQ(demodtest.AddNoise(iq, rate, s.snr, s.seed+written))
	}

	var encoder p25.Encoder
	traffic := site.New(s.seed)
	for float64(written) < s.length.Seconds()*rate {
		frames, err := encoder.Encode(nil, traffic.Next())
		if err != nil {
			return err
		}
		for _, frame := range frames {
			if err := transmit(modulator.IQ(nil, frame)); err != nil {
				return err
			}
		}
	}
	return errors.Join(transmit(modulator.FlushIQ(nil)), out.Close())
}
