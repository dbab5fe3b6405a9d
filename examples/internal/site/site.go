// Package site is the imaginary trunked site that the examples listen to when they are
// given no recording: a control channel and the voice channels that it grants, in any
// of several protocols. The same seed always gives the same traffic.
package site

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// offsets are the repeaters' distances in Hz from the middle of the site's band. The
// first has the control channel, and the last lies outside a wide Signal.
var offsets = [...]float64{-37_500, -87_500, -12_500, 12_500, 37_500, 87_500, 1_012_500}

// Kind is a sort of trunked system.
type Kind struct {
	Name     string
	Protocol receiver.Protocol
	Centre   float64 // the middle of its band, in Hz

	repeaters [len(offsets)]repeater
	group     func(talkgroup uint32) uint32 // fits an ID to the protocol; nil if all fit

	// With no grant function a site has no control channel, and with no update
	// function it announces each call only once.
	grant      func(c *Call, source uint32) receiver.Message
	update     func(c *Call) receiver.Message
	background []receiver.Message
}

// Kinds returns every Kind.
func Kinds() []*Kind { return []*Kind{P25, TierIII, ConnectPlus, CapacityPlus, NXDN, EDACS, Motorola} }

// A repeater is one of a site's frequencies.
type repeater struct {
	air *air

	// numbers are the channel numbers of its slots, or its one number if it has none.
	numbers []int
}

// unslotted returns repeaters that have one channel each.
func unslotted(control, voice *air, numbers ...int) (repeaters [len(offsets)]repeater) {
	for i, number := range numbers {
		repeaters[i] = repeater{voice, []int{number}}
	}
	repeaters[0].air = control
	return repeaters
}

// An air is a way of transmitting.
type air struct {
	waveform demod.Waveform

	// send returns the events of one slot for the next stretch of time, which is
	// tick long, or if that is 0, as long as their frames.
	send func(*lane) []receiver.Detail
	tick time.Duration
}

// waveform returns the waveform of the protocol's mode that has a given name.
func waveform(p receiver.Protocol, name string) demod.Waveform {
	modes := p.Modes()
	return modes[slices.IndexFunc(modes, func(m receiver.Mode) bool { return m.Name == name })].Waveform
}

// Site makes the signals of a site, without end.
type Site struct {
	// Granted, unless it is nil, is called with each new call.
	Granted func(Call)

	Transmitters []*Transmitter // the control channel's first

	kind     *Kind
	random   *rand.Rand
	calls    []*Call // under way, or lately ended
	nextCall time.Duration
	serial   int
}

// New returns a P25 Site.
func New(seed uint64) *Site { return P25.New(seed) }

// New returns a Site of this kind.
func (k *Kind) New(seed uint64) *Site {
	// The first call waits until a listener has had time to learn the band.
	s := &Site{kind: k, random: rand.New(rand.NewPCG(seed, 0)), nextCall: 300 * time.Millisecond}
	for i, r := range k.repeaters {
		t := &Transmitter{Offset: offsets[i], Waveform: r.air.waveform, site: s, air: r.air}
		for slot, number := range r.numbers {
			l := &lane{Transmitter: t, number: number, control: i == 0 && slot == 0 && k.grant != nil}
			if len(r.numbers) > 1 {
				l.slot = slot + 1
			}
			t.lanes = append(t.lanes, l)
		}
		s.Transmitters = append(s.Transmitters, t)
	}
	return s
}

// Next returns the next message of a P25 site's control channel, ready for a
// p25.Encoder. It is for a caller that wants no other channel.
func (s *Site) Next() p25.Event {
	for _, t := range s.Transmitters[1:] {
		for _, l := range t.lanes {
			l.calls = nil
		}
	}
	return *s.Transmitters[0].events()[0].(*p25.Event)
}

func (s *Site) between(shortest, longest time.Duration) time.Duration {
	return shortest + time.Duration(s.random.Int64N(int64(longest-shortest)))
}
