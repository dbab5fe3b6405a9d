package main

import (
	"fmt"
	"strings"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// summarise says on standard error what was found, or what was tried.
func (s *session) summarise() {
	lines := []string{fmt.Sprintf("read %v from %s", s.in, printable(s.in.name))}
	add := func(label, text string) {
		if text != "" {
			lines = append(lines, fmt.Sprintf("%-8s%s", label, text))
		}
	}
	if s.scanner != nil {
		for _, heard := range s.scanner.Channels() {
			s.channel(heard.Offset).tally.measure(heard.Quality)
		}
	}
	var whole, unread int
	for _, offset := range s.offsets() {
		ch := s.channels[offset]
		add("channel", ch.name)
		for _, text := range ch.tally.signals(s.onAir()) {
			add("found", text)
		}
		add("signal", ch.tally.quality(s.in.info.IQ && s.scanner == nil))
		add("blocks", ch.tally.blocks())
		whole, unread = whole+ch.tally.Good+ch.tally.Unchecked, unread+ch.tally.Unread
	}
	switch {
	case whole == 0:
		add("found", "nothing; tried "+s.tried())
		add("hint", s.likelyCause())
	case unread > 0:
		add("hint", fmt.Sprintf("%s left unread, as the traffic did not show how to read them: give -addressing and -esk", plural(unread, "EDACS word")))
	case s.options.output == outputDisplay && s.shown == 0:
		add("hint", "the activity log has no line for these messages; -output text shows them all")
	case s.options.output == outputCalls && s.shown == 0:
		add("hint", "no call was heard; -output text shows every message")
	}
	if s.scanner != nil && s.scanner.Overflowed() {
		add("limit", fmt.Sprintf("there were over %d carriers at once, so some took turns and went unheard for a time", receiver.MaxChannels))
	}
	s.con.note("%s", strings.Join(lines, "\n"))
}

// onAir reports whether the input is a signal, not blocks already taken from one.
func (s *session) onAir() bool {
	return s.in.source != nil || s.in.format == samples.Dibits || s.in.format == samples.Packed
}

func (s *session) tried() string {
	text := listProtocols(receiver.Protocol.Title, "and")
	if p := s.options.config.Protocol; p != receiver.Auto {
		text = "only " + p.Title()
	} else if s.in.format == samples.Bursts {
		text = "only DMR"
	}
	if s.onAir() {
		text += ", in either polarity"
	}
	return text
}

func (s *session) likelyCause() string {
	// A Receiver takes a carrier 4 kHz off centre; a wider stream leaves room to be further off.
	const oneChannel = 48000
	o, in := s.options, s.in
	headerless := in.source != nil && in.format != samples.WAV && in.format != samples.SigMF && !o.networked()
	switch missed := s.tooFast(); {
	case in.read == 0:
		return "the input is empty"
	case missed != "":
		return fmt.Sprintf("%.10g samples/s are too few for %s: record at %d", in.info.Rate, missed, samples.DefaultRate)
	case o.config.Protocol != receiver.Auto:
		return "the signal may be of another protocol: leave out -protocol"
	case in.format == samples.Hex || in.format == samples.Log || in.format == samples.Bursts:
		return "the input holds no block that passes its check"
	case in.source == nil:
		return "the symbols may be stored another way: -input dibits is one a byte, and packed four"
	case headerless && !o.flags.given("rate") && in.info.Rate == samples.DefaultRate:
		return fmt.Sprintf("the input has no header, and was taken as %v at %d samples/s: give -input and -rate if it is not", in.format, samples.DefaultRate)
	case o.networked() && in.info.Frequency == 0:
		return "the tuner was left where it was: give -frequency"
	case o.scanning:
		return "the band may be quiet, the gain too low, or the rate or format not the capture's"
	case in.info.IQ && in.info.Rate > oneChannel:
		return `the channel must lie within 4 kHz of the centre or of -offset; "trunklog scan" finds every channel`
	case in.info.IQ:
		return "the signal may be too weak, over 4 kHz off tune, at another rate, or of another kind"
	}
	return "audio must come straight from the discriminator, with no voice filter or de-emphasis, at the rate shown"
}

// tooFast names the wanted signals that the sample rate cannot carry.
func (s *session) tooFast() string {
	var names []string
	for _, p := range receiver.Protocols() {
		if wanted := s.options.config.Protocol; s.receiver == nil || wanted != receiver.Auto && wanted != p {
			continue
		}
		fastest := p.Waveforms()[0]
		if _, err := demod.NewDemodulator(fastest, min(s.in.info.Rate, samples.DefaultRate)); err != nil {
			names = append(names, fmt.Sprintf("%s at %.0f baud", p.Title(), fastest.Baud))
		}
	}
	return strings.Join(names, " or ")
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
