package site

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/mbe"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

// outcome is what is compared of a call that was sent and one that was found.
type outcome struct {
	Group         uint32
	Channel, Slot int
	Heard         bool
	Frequency     int64    // if it was heard
	Encrypted     bool     // if it was heard
	Talkers       []uint32 // of its frames
	Frames        []mbe.Bits
}

// ledger compares the calls of some sites with those that a System finds.
type ledger struct {
	sent  []outcome
	found []outcome // by ID
	ended int
	over  time.Duration // when the last call sent ends
}

// expect enters the calls that s grants until the first after a given time, which is its last.
func (g *ledger) expect(s *Site, shift float64, until time.Duration) {
	s.Granted = func(c Call) {
		if c.Start > until {
			s.nextCall = 24 * time.Hour
		}
		o := outcome{Group: c.Group, Channel: c.Channel, Slot: c.Slot}
		if c.Offset < wideRate/2 && c.lane.air != analog {
			o.Heard, o.Frequency, o.Encrypted = true, int64(s.kind.Centre+shift+c.Offset), c.Encrypted
			for _, turn := range c.Turns {
				o.Talkers = append(o.Talkers, turn.Source)
				for range turn.Frames {
					o.Frames = append(o.Frames, c.Frame(len(o.Frames)))
				}
			}
		}
		g.sent, g.over = append(g.sent, o), max(g.over, c.End)
	}
}

func (g *ledger) take(u track.Update) {
	c := u.Call
	if u.Stage == track.Started {
		g.found = append(g.found, outcome{})
	}
	switch o := &g.found[c.ID-1]; u.Stage {
	case track.Voiced:
		o.Talkers, o.Frames = slices.Compact(append(o.Talkers, c.Source)), append(o.Frames, u.Frame.Bits)
	case track.Ended:
		g.ended++
		o.Group, o.Channel, o.Slot = c.Group, c.Number, c.Slot
		if o.Frames != nil {
			o.Heard, o.Frequency, o.Encrypted = c.Heard, c.Frequency, c.Encrypted
		}
	}
}

func (g *ledger) check(t *testing.T, least int) {
	t.Helper()
	lines := func(calls []outcome) (text []string) {
		for _, o := range calls {
			frames := o.Frames
			o.Frames = nil
			text = append(text, fmt.Sprintf("%+v, %d frames %08X", o, len(frames), checksum(frames)))
		}
		return slices.Sorted(slices.Values(text))
	}
	missing, extra := lines(g.sent), []string(nil)
	for _, line := range lines(g.found) {
		if i := slices.Index(missing, line); i >= 0 {
			missing = slices.Delete(missing, i, i+1)
		} else {
			extra = append(extra, line)
		}
	}
	if len(missing)+len(extra) > 0 || g.ended != len(g.sent) || g.ended < least {
		t.Errorf("%d calls sent and %d ended\nmissing:\n%s\nextra:\n%s", len(g.sent), g.ended, strings.Join(missing, "\n"), strings.Join(extra, "\n"))
	}
}

func checksum(frames []mbe.Bits) (sum uint32) {
	for _, f := range frames {
		for _, b := range f {
			sum = sum*31 + uint32(b)
		}
	}
	return sum
}

// wantMap checks that a site's every channel within the band is known, and no other is learned.
func wantMap(t *testing.T, system *track.System, s *Site, shift float64, found track.SystemSite) {
	t.Helper()
	want, got := track.ChannelMap{}, track.ChannelMap{}
	for _, transmitter := range s.Transmitters {
		for _, l := range transmitter.lanes {
			frequency := cmp.Or(found.Learned[l.number], system.Tracker(found.Offset).Frequency(l.number))
			if frequency != 0 {
				got[l.number] = frequency
			}
			if l.Offset < wideRate/2 || s.kind == P25 || s.kind == Motorola {
				want[l.number] = int64(s.kind.Centre + shift + l.Offset)
			}
		}
	}
	if diff := gocmp.Diff(want, got); diff != "" {
		t.Errorf("channel map (-want +got):\n%s", diff)
	}
}

func TestEveryCallOfABusySiteIsFoundOnce(t *testing.T) {
	const length = 2 * time.Minute
	for _, kind := range Kinds() {
		t.Run(kind.Name, func(t *testing.T) {
			for seed := range uint64(*seeds) {
				var g ledger
				s, system := kind.New(seed), &track.System{Template: track.Tracker{Frames: true}, Centre: kind.Centre}
				g.expect(s, 0, length)
				follow(system, length+25*time.Second, g.take, newListener(t, s, 0))
				g.check(t, 50)
				if sites := system.Sites(); len(sites) != 1 {
					t.Errorf("seed %d: found the sites %+v", seed, sites)
				} else {
					wantMap(t, system, s, 0, sites[0])
				}
			}
		})
	}
}

// Voice is then heard before anything names it, and calls end with no terminator.
func TestLostHeadersAndTerminatorsLoseNoVoice(t *testing.T) {
	const length = 30 * time.Second
	for _, kind := range Kinds() {
		t.Run(kind.Name, func(t *testing.T) {
			for seed := range uint64(*seeds) {
				var g ledger
				s, system := kind.New(seed), &track.System{Template: track.Tracker{Frames: true}, Centre: kind.Centre}
				g.expect(s, 0, length)
				l, random := newListener(t, s, 0), rand.New(rand.NewPCG(seed, 1))
				l.lose = func(e receiver.Event) bool { return framesTransmission(e) && random.IntN(2) == 0 }
				follow(system, length+25*time.Second, g.take, l)
				g.check(t, 12)
			}
		})
	}
}

// The sites have the same groups, radios, channel numbers and codes.
func TestSitesShareABand(t *testing.T) {
	const length, apart = 30 * time.Second, 500_000
	for _, kind := range []*Kind{TierIII, ConnectPlus, NXDN, EDACS} {
		t.Run(kind.Name, func(t *testing.T) {
			for seed := range uint64(*seeds) {
				var g ledger
				a, b, system := kind.New(seed), kind.New(seed+100), &track.System{Template: track.Tracker{Frames: true}, Centre: kind.Centre}
				g.expect(a, 0, length)
				g.expect(b, apart, length)
				follow(system, length+25*time.Second, g.take, newListener(t, a, 0), newListener(t, b, apart))
				g.check(t, 25)
			}
		})
	}
}

// Three more sites fill the band with carriers that no grant explains.
func TestStrangersCarriersNameNoChannel(t *testing.T) {
	for seed := range uint64(5 * *seeds) {
		s, system := EDACS.New(seed), &track.System{Centre: EDACS.Centre}
		listeners := []*listener{newListener(t, s, 0)}
		for i := range uint64(3) {
			stranger := EDACS.New(1000 + 3*seed + i)
			stranger.Transmitters = stranger.Transmitters[1:]
			listeners = append(listeners, newListener(t, stranger, 300e3*float64(i+1)))
		}
		truth := map[int]int64{}
		for _, transmitter := range s.Transmitters {
			truth[transmitter.lanes[0].number] = int64(EDACS.Centre + transmitter.Offset)
		}
		follow(system, 2*time.Minute, func(u track.Update) {
			if c := u.Call; u.Stage == track.Ended && (c.Heard || c.Frequency != 0) && c.Frequency != truth[c.Number] {
				t.Errorf("seed %d, at %v: channel %d is put at %d Hz", seed, u.Time, c.Number, c.Frequency)
			}
		}, listeners...)
		wantMap(t, system, s, 0, system.Sites()[0])
	}
}

func TestTenTimesTheRunTakesNoMoreMemory(t *testing.T) {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the first leaves what pools hold
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	size := func(kind *Kind, length time.Duration) int64 {
		system := &track.System{Template: track.Tracker{Frames: true}}
		follow(system, length, func(track.Update) {}, newListener(t, kind.New(1), 0))
		with := heap()
		runtime.KeepAlive(system)
		return with - heap()
	}
	for _, kind := range Kinds() {
		// The margin is for the calls that happen to be under way.
		const length, margin = 15 * time.Second, 8 << 10
		if short, long := size(kind, length), size(kind, 10*length); short <= 0 || long > short+margin {
			t.Errorf("%s: %d bytes after %v, and %d after ten times that", kind.Name, short, length, long)
		} else {
			t.Logf("%s: %d and %d bytes", kind.Name, short, long)
		}
	}
}

var seeds = flag.Int("seeds", 1, "how many sites of each kind to try")

// framesTransmission reports whether e is a voice header or a terminator.
func framesTransmission(e receiver.Event) bool {
	switch d := e.Detail.(type) {
	case *p25.Event:
		return d.Link.Form == p25.FormHDU || d.Link.Form == p25.FormTDU || d.Link.Form == p25.FormTDULC || d.Link.PDU == p25.PDUPTT || d.Link.PDU == p25.PDUEndPTT
	case *dmr.Event:
		return d.Link.Kind == dmr.KindVoiceHeader || d.Link.Kind == dmr.KindTerminator
	case *nxdn.Event:
		return d.Link.Kind == nxdn.KindFACCH1
	}
	return false
}
