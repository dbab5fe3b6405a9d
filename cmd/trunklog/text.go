package main

import (
	"fmt"
	"strings"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	// timeWidth lines up the times of the first few hours.
	timeWidth = 9

	// textIndent puts a message's further lines under its protocol.
	textIndent = "           "
)

// writeText writes one message in full.
func (s *session) writeText(ch *channel, e receiver.Event) {
	seconds, rest, _ := strings.Cut(e.String(), " ")
	fmt.Fprintf(s.out, "%s%*s %s%s%s\n", ch.column(), timeWidth, seconds, rest,
		known("  (%s)", s.explain(e)), known("  [%s]", rawText(e)))
	if d, ok := e.Detail.(interface{ Lines() []string }); ok {
		for _, line := range d.Lines() {
			fmt.Fprintln(s.out, ch.column()+textIndent+line)
		}
	}
}

// rawText returns the blocks of e, unless they may hold a password.
func rawText(e receiver.Event) string {
	if block, ok := e.Message.(dmr.DataBlock); ok && block.Private {
		return ""
	}
	return strings.Join(e.Raw(), ", ")
}

// explain says what is known of the groups and channels of a message, beyond their numbers.
func (s *session) explain(e receiver.Event) string {
	var parts []string
	for _, r := range e.References() {
		var text string
		if r.Channel {
			text = known("%s MHz", megahertz(s.system.Tracker(e.Offset).Frequency(int(r.Number))))
		} else {
			text = s.explainGroup(e, r.Number)
		}
		if text != "" {
			parts = append(parts, r.Field+" "+text)
		}
	}
	return joinKnown(parts...)
}

// explainGroup gives a group's name, and its form under -afs or -fleetmap.
func (s *session) explainGroup(e receiver.Event, group uint32) (text string) {
	switch d := e.Detail.(type) {
	case *edacs.Event:
		if d.Link.Addressing == edacs.Standard {
			text = s.options.split.Format(afs.Group(group))
		}
	case *motorola.Event:
		if address, ok := s.options.fleet.Address(uint16(group)); ok {
			text = address.String()
		}
	}
	return strings.TrimSpace(text + " " + known("%q", s.talkgroups[group].Name))
}

// writeFrame dumps the EDACS frame in which e starts, unless that has been done.
func (s *session) writeFrame(ch *channel, e receiver.Event) {
	d, ok := e.Detail.(*edacs.Event)
	if !ok || d.Frame == (edacs.Frame{}) || ch.dumped != nil && ch.dumped.Pos == d.Pos && ch.dumped.Frame == d.Frame {
		return
	}
	ch.dumped = d
	for line := range strings.Lines(d.Dump()) {
		fmt.Fprintln(s.out, ch.column()+strings.TrimSpace(line))
	}
}
