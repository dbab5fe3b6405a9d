package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// likelyCause says why nothing was found, a line for each thing to try.
func (s *session) likelyCause() []string {
	o, in := s.options, s.in
	switch missed := s.tooFast(); {
	case in.read == 0 && o.scheme() == "udp":
		return []string{"nothing arrived: start the sender's UDP output; from another machine, listen on udp://0.0.0.0:PORT"}
	case in.read == 0:
		return []string{"the input is empty"}
	case missed != "":
		return []string{fmt.Sprintf("%.10g samples/s are too few for %s: record at %d", in.info.Rate, missed, samples.DefaultRate)}
	}
	var causes []string
	if o.config.Protocol != receiver.Auto {
		causes = append(causes, "the signal may be of another protocol: leave out -protocol")
	}
	switch {
	case in.format.HoldsSymbols():
		return append(causes, "the symbols may be stored another way: -input dibits is one a byte, packed four, and twolevel one bit a byte")
	case in.source == nil:
		return append(causes, "the input holds no block that passes its check")
	}
	if doubt := s.doubtAboutSamples(); doubt != "" {
		causes = append(causes, doubt)
	}
	return append(causes, s.doubtAboutSignal())
}

// doubtAboutSamples names what was taken on trust about the rate and the format.
func (s *session) doubtAboutSamples() string {
	in := s.in
	switch {
	case in.tuner != nil:
		return fmt.Sprintf("the server may have ignored the rate, %.10g samples/s: try another -rate", in.info.Rate)
	case in.format == samples.WAV && in.info.IQ && s.options.samples.Stereo == samples.StereoAuto:
		return "the two channels were taken as IQ: give -stereo left or right if they are audio"
	case in.info.RateFrom == samples.FromHeader:
		return ""
	case in.info.RateFrom == samples.FromDefault:
		return fmt.Sprintf("the input gives no rate, and was taken as %v at %.10g samples/s: give -input and -rate if it is not", in.format, in.info.Rate)
	}
	return fmt.Sprintf("the rate or format may be wrong: check that it was recorded as %v at exactly %.10g samples/s (-input, -rate)", in.format, in.info.Rate)
}

func (s *session) doubtAboutSignal() string {
	// A Receiver takes a carrier 4 kHz off centre; a wider stream leaves room to be further off.
	const oneChannel = 48000
	switch in := s.in; {
	case in.tuner != nil && in.info.Frequency == 0:
		return "the tuner was left where it was: give -frequency"
	case s.scanner != nil:
		return "the band may be quiet, or the gain too low"
	case in.info.IQ && in.info.Rate > oneChannel:
		return `the channel must lie within 4 kHz of the centre or of -offset; -offset auto finds the nearest, and "trunklog scan" every one`
	case in.info.IQ:
		return "the signal may be too weak, over 4 kHz off tune, or of another kind"
	}
	return "audio must come straight from the discriminator, with no voice filter or de-emphasis"
}

// tooFast names the wanted signals that the sample rate cannot carry.
func (s *session) tooFast() string {
	var names []string
	for _, p := range receiver.Protocols() {
		if wanted := s.options.config.Protocol; s.receiver == nil || wanted != receiver.Auto && wanted != p {
			continue
		}
		for _, m := range p.Modes() {
			name := fmt.Sprintf("%s at %.0f baud", m.Interface, m.Waveform.Baud)
			_, err := demod.NewDemodulator(m.Waveform, min(s.in.info.Rate, samples.DefaultRate))
			if err != nil && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return strings.Join(names, " or ")
}
