package main

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// textIndent puts DMRDecode's lines under the protocol of their message.
const textIndent = "           "

// writeText writes one message in full.
func (s *session) writeText(ch *channel, e receiver.Event) {
	var link string
	var signalling []string
	switch d := e.Detail.(type) {
	case *p25.Event:
		link = known(" nac=%v", d.Link.NAC)
	case *dmr.Event:
		link, signalling = known(" slot=%d", d.Link.Slot), d.Lines()
	}
	fmt.Fprintf(s.out, "%s%9.4f  %v %v%s%s  %s", ch.column(), e.Time.Seconds(), e.Protocol, e.Check,
		known(" corrected=%d", e.Corrected), link, printable(e.Message.String()))
	fmt.Fprintf(s.out, "%s%s\n",
		known("  (%s)", joinKnown(s.explain(nil, ch, e, reflect.ValueOf(e.Message))...)),
		known("  [%s]", strings.Join(e.Raw(), ", ")))
	for _, line := range signalling {
		fmt.Fprintln(s.out, ch.column()+textIndent+line)
	}
}

// explain appends what is known of the groups and channels among the fields of a
// message, beyond their numbers. They are told by their types, so a new kind of
// message needs nothing here.
func (s *session) explain(dst []string, ch *channel, e receiver.Event, fields reflect.Value) []string {
	for field, value := range fields.Fields() {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		var text string
		switch {
		case field.Anonymous && value.Kind() == reflect.Struct:
			dst = s.explain(dst, ch, e, value)
		case !field.IsExported() || value.IsZero() && options != "": // the message does not show it
		case name == "member" && value.CanUint(): // wider than a Group in EDACS
			text = s.explainGroup(e, uint32(value.Uint()))
		default:
			switch value.Interface().(type) {
			case edacs.Group, motorola.Group, p25.Group, dmr.Group:
				text = s.explainGroup(e, uint32(value.Uint()))
			case edacs.LCN, motorola.Channel, p25.Channel, dmr.Channel, dmr.LSN:
				if !namesOtherSite(e.Message) {
					text = known("%s MHz", megahertz(ch.tracker.Frequency(int(value.Uint()))))
				}
			}
		}
		if text != "" {
			dst = append(dst, name+" "+text)
		}
	}
	return dst
}

// namesOtherSite reports whether the channel in m counts in another site's own list.
func namesOtherSite(m receiver.Message) bool {
	switch m.(type) {
	case edacs.AdjacentSite, dmr.AdjacentSite:
		return true
	}
	return false
}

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
	for line := range strings.Lines(d.Frame.Dump()) {
		fmt.Fprintln(s.out, ch.column()+strings.TrimSpace(line))
	}
}
