package main

import (
	"fmt"
	"strings"

	"github.com/trunkcodec/trunkcodec/track"
)

// writeSite writes what is known of a channel's site, a label and a fact on each line.
func (s *session) writeSite(ch *channel) {
	site := ch.tracker.Site()
	line := func(label string, parts ...string) {
		if text := joinKnown(parts...); text != "" {
			fmt.Fprintf(s.out, "%-12s%s\n", label, text)
		}
	}
	line("heard at", ch.name)
	line("protocol", site.Protocol, site.Variant)
	line("identity", identityText(site.Protocol, site.Identity))
	switch site.Protocol {
	case "p25":
		line("NAC", fmt.Sprintf("%03X", site.Code))
	case "dmr":
		line("colour code", fmt.Sprint(site.Code))
	}
	for _, c := range site.Control {
		if c.Current {
			line("control", channelText(c.Channel))
		} else {
			line("alternate", channelText(c.Channel))
		}
	}
	for _, n := range site.Neighbours {
		if n.Channel == (track.Channel{}) {
			line("neighbour", identityText(site.Protocol, n.Identity))
		} else {
			line("neighbour", identityText(site.Protocol, n.Identity), channelText(n.Channel))
		}
	}
	line("band plan", site.Plan)
	for _, b := range site.Bands {
		line("band", fmt.Sprintf("%d, from %s MHz every %g kHz, uplink %+g MHz, %g kHz wide, %s",
			b.Identifier, megahertz(b.Base), float64(b.Spacing)/1e3, float64(b.Offset)/1e6, float64(b.Bandwidth)/1e3, plural(b.Slots, "slot")))
	}
	for _, c := range site.Channels {
		line("frequency", channelText(c))
	}
	for _, p := range ch.tracker.Patches() {
		members := []string{s.namedGroup(ch, p.ID)}
		for _, group := range p.Groups {
			members = append(members, "group "+s.namedGroup(ch, group))
		}
		for _, unit := range p.Units {
			members = append(members, fmt.Sprint("unit ", unit))
		}
		line("patch", members...)
	}
	for _, a := range ch.tracker.Affiliations() {
		line("affiliation", fmt.Sprint("unit ", a.Unit), "group "+s.namedGroup(ch, a.Group))
	}
}

func (s *session) namedGroup(ch *channel, group uint32) string {
	return strings.TrimSpace(s.groupText(ch, group) + " " + cell(s.talkgroups[group].Name))
}

// identityText writes each part of an identity in the base that listeners know it by.
func identityText(protocol string, id track.Identity) string {
	network, system := "network %d", "system %d"
	switch protocol {
	case "p25":
		network, system = "WACN %05X", "system %03X"
	case "edacs", "motorola":
		system = "system %04X"
	}
	return joinKnown(known(network, id.Network), known(system, id.System), known("RFSS %d", id.RFSS), known("site %d", id.Site))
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
