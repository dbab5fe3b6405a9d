package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

const callColumns = "time\tevent\tcall\tprotocol\tkind\tgroup\tname\ttarget\tsource\talias\tchannel\tMHz\tslot\tflags\tseconds"

// follow gives an event to the channel's tracker, for the outputs that need one.
func (s *session) follow(ch *channel, e receiver.Event) {
	if ch.tracker == nil {
		ch.tracker = &track.Tracker{Talkgroups: s.talkgroups, Channels: s.channelMap, BandPlan: s.options.plan, FleetMap: s.options.fleet}
	}
	s.updates = ch.tracker.Add(s.updates[:0], e.Time, e)
	switch s.options.output {
	case outputText:
		s.writeText(ch, e)
	case outputCalls:
		s.writeCalls(ch)
	}
}

// advance ends the calls of channels that have fallen silent.
func (s *session) advance(now time.Duration) {
	if s.options.output != outputCalls || now <= s.advanced {
		return
	}
	s.advanced = now
	for _, offset := range s.offsets() {
		ch := s.channels[offset]
		s.updates = ch.tracker.Advance(s.updates[:0], now)
		s.writeCalls(ch)
	}
}

// conclude writes what the trackers have to say at the end of the input.
func (s *session) conclude() {
	separator := ""
	for _, offset := range s.offsets() {
		switch ch := s.channels[offset]; {
		case ch.tracker == nil:
		case s.options.output == outputCalls:
			s.updates = ch.tracker.Flush(s.updates[:0])
			s.writeCalls(ch)
		case s.options.output == outputSite && ch.tracker.Site().Protocol != "":
			fmt.Fprint(s.out, separator)
			s.writeSite(ch)
			separator = "\n"
		}
	}
}

// writeCalls writes a row for each of s.updates.
func (s *session) writeCalls(ch *channel) {
	for _, u := range s.updates {
		c := u.Call
		var group, number, seconds string
		if c.Group != 0 || c.Kind == track.GroupCall {
			group = s.groupText(ch, c.Group)
		}
		if c.Granted {
			number = strconv.Itoa(c.Number)
		}
		if u.Stage == track.Ended {
			seconds = fmt.Sprintf("%.1f", c.Duration().Seconds())
		}
		header, row := callColumns, []string{
			s.start.Add(time.Duration(u.Time)).Format(time.DateTime), u.Stage.String(), strconv.FormatInt(c.ID, 10),
			c.Protocol, c.Kind.String(), group, cell(c.Name), optional(c.Target), optional(c.Source), cell(c.Alias),
			number, megahertz(c.Frequency), optional(uint32(c.Slot)), callFlags(c), seconds,
		}
		if ch.name != "" { // without a sign at the front, which would start a formula
			header, row = header+"\theard", append(row, "at "+ch.name)
		}
		if s.shown++; s.shown == 1 {
			fmt.Fprintln(s.out, header)
		}
		fmt.Fprintln(s.out, strings.Join(row, "\t"))
	}
}

// groupText writes a group in decimal, and after it any form of the system's own.
func (s *session) groupText(ch *channel, group uint32) string {
	text := strconv.FormatUint(uint64(group), 10)
	switch site := ch.tracker.Site(); {
	case site.Protocol == "edacs" && site.Variant == "standard":
		return text + " (" + s.options.split.Format(afs.Group(group)) + ")"
	case site.Protocol == "motorola":
		if address, ok := s.options.fleet.Address(uint16(group)); ok {
			return text + " (" + address.String() + ")"
		}
	}
	return text
}

func callFlags(c track.Call) string {
	var flags []string
	for i, set := range []bool{c.Emergency, c.Encrypted, c.Digital, c.Patch, c.Data} {
		if set {
			flags = append(flags, []string{"emergency", "encrypted", "digital", "patch", "data"}[i])
		}
	}
	return strings.Join(flags, " ")
}

// optional writes a number for which 0 means not known.
func optional(n uint32) string {
	if n == 0 {
		return ""
	}
	return strconv.FormatUint(uint64(n), 10)
}

// megahertz writes a frequency with the five decimals that a 6.25 kHz step needs,
// or nothing for 0.
func megahertz(hz int64) string {
	if hz == 0 {
		return ""
	}
	return strings.TrimSuffix(fmt.Sprintf("%.6f", float64(hz)/1e6), "0")
}
