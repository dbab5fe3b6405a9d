package main

import (
	"fmt"
	"strings"
	"time"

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
	s.describeInput(add)
	if s.scanner != nil {
		for _, heard := range s.scanner.Channels() {
			s.channel(heard.Offset).tally.measure(heard.Quality)
		}
	}
	var whole, unread int
	for _, offset := range s.offsets() {
		ch := s.channels[offset]
		add("channel", ch.name)
		if s.options.autoOffset {
			add("channel", s.describeOffset(offset))
		}
		for _, text := range ch.tally.signals(s.onAir()) {
			add("found", text)
		}
		add("signal", ch.tally.quality(s.in.info.IQ && s.scanner == nil))
		add("blocks", ch.tally.blocks())
		whole, unread = whole+ch.tally.Good+ch.tally.Unchecked, unread+ch.tally.Unread
	}
	switch {
	case whole == 0 && s.in.format == samples.JSON && len(s.channels) > 0:
		add("found", "messages with no good block in \"raw\"")
	case whole == 0:
		add("found", "nothing; tried "+s.tried())
		for _, cause := range s.likelyCause() {
			add("hint", cause)
		}
	case unread > 0:
		add("hint", fmt.Sprintf("%s left unread, as the traffic did not show how to read them: give -addressing and -esk", plural(unread, "EDACS word")))
	case s.options.output == outputDisplay && s.shown == 0:
		add("hint", "the activity log has no line for these messages; -output text shows them all")
	case s.options.output == outputCalls && s.shown == 0:
		add("hint", "no call was heard; -output text shows every message")
	}
	s.summariseSites(add)
	if s.decoder != nil {
		for _, p := range s.decoder.Alternatives() {
			add("hint", fmt.Sprintf("lines with no check could as well be %s: if they are, give -protocol %v", p.Title(), p))
		}
	}
	if s.scanner != nil && s.scanner.Overflowed() {
		add("limit", fmt.Sprintf("there were over %d carriers at once, so some took turns and went unheard for a time", receiver.MaxChannels))
	}
	s.con.note("%s", strings.Join(lines, "\n"))
}

// describeOffset says where -offset auto found its channel.
func (s *session) describeOffset(offset float64) string {
	text := fmt.Sprintf("the nearest that decodes, at -offset %.1fk", offset/1e3)
	if centre := s.in.info.Frequency; centre != 0 {
		text += ", which is " + channelName(centre, offset)
	}
	return text
}

// describeInput says what the times and frequencies of the output rest on.
func (s *session) describeInput(add func(label, text string)) {
	in := s.in
	add("start", s.describeStart())
	if in.source == nil {
		return
	}
	add("rate", fmt.Sprintf("%.10g samples/s, %s", in.info.Rate, origin(in.info.RateFrom, "-rate")))
	if in.info.Frequency != 0 {
		add("centre", fmt.Sprintf("%.10g MHz, %s", in.info.Frequency/1e6, origin(in.info.FrequencyFrom, "-frequency")))
	} else if s.options.scanning && !s.calibrated() {
		add("centre", "not known; give -frequency")
	}
	last := in.source.Info()
	if last.Frequency != in.info.Frequency {
		add("centre", fmt.Sprintf("%.10g MHz at the end, as the recording was retuned", last.Frequency/1e6))
	}
	if last.Lost > 0 {
		add("gaps", fmt.Sprintf("%.1f s had no samples, and counted as time", last.Lost.Seconds()))
	}
}

func (s *session) describeStart() string {
	const layout = time.DateTime + " MST"
	start, info := s.start.Format(layout), s.in.info
	switch {
	case !s.options.start.IsZero():
		return start + ", from -start"
	case s.in.format == samples.Log:
		return "" // its lines have their own times
	case info.ZoneAssumed && info.Start.Location() == time.Local:
		return fmt.Sprintf("%s, %s, which gives no zone: local time was assumed", start, origin(info.StartFrom, "-start"))
	case info.ZoneAssumed:
		return fmt.Sprintf("%s, %s, which gives no zone: %v was assumed (for local time, give -start %s)",
			start, origin(info.StartFrom, "-start"), info.Start.Location(), info.Start.Format("2006-01-02T15:04:05"))
	case !info.Start.IsZero():
		return start + ", " + origin(info.StartFrom, "-start")
	case s.in.live():
		return start + ", from the clock"
	case s.in.source == nil:
		return start + ", assumed from the file's modification time"
	}
	return start + ", assumed from the file's modification time less its length"
}

// origin says where a fact came from, given the flag that sets it.
func origin(from samples.Origin, flag string) string {
	switch from {
	case samples.FromDefault:
		return "assumed by default"
	case samples.FromOptions:
		return "from " + flag
	}
	return "from the " + from.String()
}

// onAir reports whether the input is a signal, not blocks already taken from one.
func (s *session) onAir() bool {
	return s.in.source != nil || s.in.format.HoldsSymbols()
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

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
