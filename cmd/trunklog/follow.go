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

// scanColumns follow callColumns in a scan.
const scanColumns = "\theard\tcontrol"

// newSystem returns the System for the options, or nil if none of them needs one.
func (s *session) newSystem() *track.System {
	o := s.options
	needed := o.output == outputText || o.output == outputCalls || o.output == outputSite ||
		o.recordDir != "" || o.saveChannels != "" || o.flags.given("bandplan")
	if !needed {
		return nil
	}
	system := &track.System{Template: track.Tracker{
		Talkgroups: s.talkgroups, Channels: s.channelMap, Frames: o.recordDir != "",
		Bands: o.bands, BandPlan: o.plan, FixBandPlan: o.flags.given("bandplan"), FleetMap: o.fleet,
	}}
	if centre := s.in.info.Frequency; centre != 0 {
		system.Centre = centre + o.config.Offset // the events of decode all have offset 0
	}
	return system
}

// follow gives the System an event.
func (s *session) follow(e receiver.Event) {
	if s.system != nil {
		s.take(s.system.Add(s.updates[:0], e.Time, e.Offset, e))
	}
}

// followCarriers gives the System the carriers of a step, ahead of its events.
func (s *session) followCarriers(carriers []receiver.Carrier) {
	if s.system != nil {
		for _, c := range carriers {
			s.system.Carrier(c.Time, c.Offset, c.On)
		}
	}
}

// advance ends the calls that have fallen silent.
func (s *session) advance(now time.Duration) {
	if s.system != nil {
		s.take(s.system.Advance(s.updates[:0], now))
		s.checkBandPlan()
	}
}

// conclude writes what the System has to say at the end of the input.
func (s *session) conclude() {
	if s.system == nil {
		return
	}
	s.take(s.system.Flush(s.updates[:0]))
	switch {
	case s.options.output == outputSite:
		s.writeSites()
	case s.options.output == outputCalls && s.shown == 0:
		s.writeCallHeader()
	}
}

// take gives updates to the outputs that want them.
func (s *session) take(updates []track.Update) {
	s.updates = updates
	for _, u := range updates {
		s.recording.add(u)
		if s.options.output == outputCalls && u.Stage != track.Voiced {
			s.writeCall(u)
		}
	}
}

func (s *session) writeCall(u track.Update) {
	c := u.Call
	var group, number, seconds, control string
	offset := c.Offset
	if c.Granted {
		number, offset, control = strconv.Itoa(c.Number), c.Control, s.whereHeard(c.Control)
	}
	if c.Group != 0 || c.Kind == track.GroupCall {
		group = s.groupText(s.siteAt(offset), c.Group)
	}
	if u.Stage == track.Ended {
		seconds = fmt.Sprintf("%.1f", c.Duration().Seconds())
	}
	row := []string{
		s.start.Add(time.Duration(u.Time)).Format(time.DateTime), u.Stage.String(), strconv.FormatInt(c.ID, 10),
		c.Protocol, c.Kind.String(), group, cell(c.Name), optional(c.Target), optional(c.Source), cell(c.Alias),
		number, megahertz(c.Frequency), optional(uint32(c.Slot)), callFlags(c), seconds,
	}
	if s.options.scanning {
		heard := "not heard"
		if c.Heard {
			heard = s.whereHeard(c.Offset)
		}
		row = append(row, heard, control)
	}
	if s.shown == 0 {
		s.writeCallHeader()
	}
	s.shown++
	fmt.Fprintln(s.out, strings.Join(row, "\t"))
}

func (s *session) writeCallHeader() {
	header := callColumns
	if s.options.scanning {
		header += scanColumns
	}
	fmt.Fprintln(s.out, header)
}

// whereHeard names a channel without a sign at the front, which would start a formula.
func (s *session) whereHeard(offset float64) string {
	return "at " + channelName(s.in.info.Frequency, offset)
}

// siteAt returns the site of the channel at an offset, or a zero one if that has been forgotten.
func (s *session) siteAt(offset float64) track.Site {
	if tracker := s.system.Tracker(offset); tracker != nil {
		return tracker.Site()
	}
	return track.Site{}
}

// groupText writes a group in decimal, and after it any form of the system's own.
func (s *session) groupText(site track.Site, group uint32) string {
	text := strconv.FormatUint(uint64(group), 10)
	switch {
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
