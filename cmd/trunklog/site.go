package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/track"
)

// writeSites writes what is known of the site of each channel, with a blank line between them.
func (s *session) writeSites() {
	learned := map[float64]track.ChannelMap{}
	for _, site := range s.system.Sites() {
		learned[site.Offset] = site.Learned
	}
	separator := ""
	for _, offset := range s.offsets() {
		if s.siteAt(offset).Protocol != "" {
			fmt.Fprint(s.out, separator)
			s.writeSite(offset, learned[offset])
			separator = "\n"
		}
	}
}

// writeSite writes a label and a fact on each line.
func (s *session) writeSite(offset float64, learned track.ChannelMap) {
	tracker := s.system.Tracker(offset)
	site := tracker.Site()
	line := func(label string, parts ...string) {
		if text := joinKnown(parts...); text != "" {
			fmt.Fprintf(s.out, "%-12s%s\n", label, text)
		}
	}
	line("heard at", s.channel(offset).name)
	line("protocol", site.Protocol, site.Variant)
	line("identity", site.Text(site.Protocol))
	line(site.CodeText())
	for _, c := range site.Control {
		if c.Current {
			line("control", channelText(c.Channel))
		} else {
			line("alternate", channelText(c.Channel))
		}
	}
	for _, n := range site.Neighbours {
		if n.Channel == (track.Channel{}) {
			line("neighbour", n.Text(site.Protocol))
		} else {
			line("neighbour", n.Text(site.Protocol), channelText(n.Channel))
		}
	}
	line("band plan", site.Plan, known("but the site announces %s", site.AnnouncedPlan))
	for _, b := range site.Bands {
		line("band", fmt.Sprintf("%d, from %s MHz every %g kHz, uplink %+g MHz, %g kHz wide, %s",
			b.Identifier, megahertz(b.Base), float64(b.Spacing)/1e3, float64(b.Offset)/1e6, float64(b.Bandwidth)/1e3, plural(b.Slots, "slot")))
	}
	for _, c := range site.Channels {
		line("frequency", channelText(c))
	}
	for _, number := range slices.Sorted(maps.Keys(learned)) {
		line("learned", channelText(track.Channel{Number: number, Frequency: learned[number]}))
	}
	for _, p := range tracker.Patches() {
		members := []string{s.namedGroup(site, p.ID)}
		for _, group := range p.Groups {
			members = append(members, "group "+s.namedGroup(site, group))
		}
		for _, unit := range p.Units {
			members = append(members, fmt.Sprint("unit ", unit))
		}
		line("patch", members...)
	}
	for _, a := range tracker.Affiliations() {
		line("affiliation", fmt.Sprint("unit ", a.Unit), "group "+s.namedGroup(site, a.Group))
	}
}

func (s *session) namedGroup(site track.Site, group uint32) string {
	return strings.TrimSpace(s.groupText(site, group) + " " + cell(s.talkgroups[group].Name))
}

func channelText(c track.Channel) string {
	return joinKnown(fmt.Sprint("channel ", c.Number), known("%s MHz", megahertz(c.Frequency)), known("slot %d", c.Slot))
}

// known formats a value, unless it is zero.
func known[T comparable](format string, value T) string {
	if value == *new(T) {
		return ""
	}
	return fmt.Sprintf(format, value)
}

// joinKnown lists the parts that are not empty.
func joinKnown(parts ...string) string {
	var list []string
	for _, part := range parts {
		if part != "" {
			list = append(list, part)
		}
	}
	return strings.Join(list, ", ")
}

// checkBandPlan says so, once, if a site contradicts -bandplan.
func (s *session) checkBandPlan() {
	if !s.system.Template.FixBandPlan || s.planDisputed {
		return
	}
	for _, site := range s.system.Sites() {
		if site.AnnouncedPlan != "" {
			s.planDisputed = true
			s.note("-bandplan is %v, but the site announces %s", s.options.plan, site.AnnouncedPlan)
		}
	}
}

// calibrated reports whether a site has shown the centre.
func (s *session) calibrated() (ok bool) {
	if s.system != nil {
		_, _, ok = s.system.Calibration()
	}
	return ok
}

// summariseSites adds what the sites have shown to the closing summary.
func (s *session) summariseSites(add func(label, text string)) {
	if s.system == nil {
		return
	}
	if centre, tunerError, ok := s.system.Calibration(); ok && s.options.scanning {
		text := fmt.Sprintf("centred on %.4f MHz, by the frequencies that the site gives", centre/1e6)
		if s.system.Centre != 0 {
			text += fmt.Sprintf("; signals appear %+.0f Hz (%+.1f ppm) from where they are", tunerError, 1e6*tunerError/centre)
		}
		add("tuner", text)
	}
	add("record", s.recording.summary())
}
