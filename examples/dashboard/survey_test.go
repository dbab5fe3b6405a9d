package main

import (
	"bytes"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

const wholeSiteTime = 7 * time.Second

// busySite returns a P25 site whose first seconds have a call of each phase, and one
// outside the band.
func busySite() *site.Site {
	for seed := uint64(1); ; seed++ {
		trial, kinds := site.New(seed), map[[2]bool]bool{}
		trial.Granted = func(c site.Call) { kinds[[2]bool{c.Slot != 0, inBand(c)}] = true }
		for range 4 * 40 { // control messages
			trial.Next()
		}
		if len(kinds) == 3 {
			return site.New(seed)
		}
	}
}

func inBand(c site.Call) bool { return math.Abs(c.Offset) < 120e3 }

func monitorOfSource(t *testing.T, src samples.Source) *monitor {
	m, err := newMonitor(&input{Source: src}, options{}, new(track.System))
	must(t, err)
	return m
}

func TestWholeSiteShowsEachCallOnce(t *testing.T) {
	type row struct {
		Group     uint32
		Frequency int64
		Heard     bool
	}
	const settled = wholeSiteTime - 2*time.Second
	want, starts := map[row]int{}, map[row]time.Duration{}
	simulation := busySite()
	simulation.Granted = func(c site.Call) {
		if r := (row{c.Group, int64(site.P25.Centre + c.Offset), inBand(c)}); c.Start < settled {
			want[r]++
			starts[r] = c.Start
		}
	}
	signal, err := simulation.Wide(0)
	must(t, err)
	m := monitorOfSource(t, signal)
	m.info.Start = time.Date(2026, 1, 1, 23, 59, 58, 0, time.UTC)
	play(t, m, wholeSiteTime)

	s, got := m.snapshot(), map[row]int{}
	for _, c := range s.Calls {
		r, start := row{c.Group, c.Frequency, c.Heard}, time.Duration(c.Start)
		if start < settled || want[r] > 0 {
			got[r]++
		}
		if want[r] == 1 && (start-starts[r]).Abs() > time.Second || c.Clock != m.info.Start.Add(start).Format(time.TimeOnly) {
			t.Errorf("a call granted at %v is shown at %v, %s", starts[r], start, c.Clock)
		}
	}
	if diff := cmp.Diff(want, got); diff != "" || len(want) < 3 {
		t.Errorf("%d calls (-want +got):\n%s", len(want), diff)
	}
	if len(s.Sites) != 1 || s.Site.Site != 12 || s.Sites[0].Frequency != 851_756_250 || s.Signal.Channel != s.Sites[0].place {
		t.Errorf("sites %+v, with the meter on %+v", s.Sites, s.Signal.Channel)
	}
	if since := time.Duration(s.Signal.History[0].Time); since > 3*time.Second {
		t.Errorf("the meter has been on the control channel only since %v", since)
	}
	if math.Abs(s.Band.TunerError-180) > 100 || math.Abs(s.Signal.Offset-180) > 100 || !s.Signal.Locked || len(s.Signal.Eye) == 0 {
		t.Errorf("band %+v, signal %+v", s.Band, s.Signal.Quality)
	}
}

func TestEveryProtocolIsSimulatedAndNamed(t *testing.T) {
	for _, p := range receiver.Protocols() {
		m := monitorOf(t, options{receiver: receiver.Config{Protocol: p}})
		play(t, m, 3*time.Second)
		s := m.snapshot()
		if len(s.Sites) != 1 || s.Sites[0].Title != p.Title() || len(s.Sites[0].Identity) == 0 || len(s.Calls) == 0 || len(s.Log) == 0 {
			t.Errorf("%v: %d calls, %d log lines, sites %+v", p, len(s.Calls), len(s.Log), s.Sites)
		}
		if !slices.ContainsFunc(s.Channels, func(c channelView) bool { return c.Title == p.Title() && c.OnAir && c.Hue >= 0 }) {
			t.Errorf("%v: channels %+v", p, s.Channels)
		}
		if s.Signal.Protocol != p || s.Signal.Levels != p.Waveforms()[0].Levels {
			t.Errorf("%v: %d levels, %+v", p, s.Signal.Levels, s.Signal.Quality)
		}
	}
}

// twoSites returns a band with a P25 site, and an NXDN site on the channels between.
func twoSites(t *testing.T) samples.Source {
	const length, apart = 3 * time.Second, 12_500
	var band []complex64
	var rate float64
	for i, kind := range []*site.Kind{site.P25, site.NXDN} {
		signal, err := kind.New(uint64(i + 1)).Wide(length)
		must(t, err)
		rate = signal.Info().Rate
		iq := make([]complex64, signal.Info().Samples)
		for rest := iq; len(rest) > 0; {
			n, err := signal.ReadIQ(rest)
			must(t, err)
			rest = rest[n:]
		}
		for n := range band {
			iq[n] = (band[n] + iq[n]*complex64(cmplx.Rect(1, 2*math.Pi*apart*float64(n)/rate))) / 2
		}
		band = iq
	}
	var file bytes.Buffer
	w, err := samples.NewWriter(&file, samples.WAV, samples.Info{Rate: rate, IQ: true})
	must(t, err)
	must(t, w.WriteIQ(band))
	src, err := samples.NewReader(&file, samples.Options{})
	must(t, err)
	return src
}

// The capture does not give its centre, which the P25 site supplies for both.
func TestEachControlChannelHasItsSite(t *testing.T) {
	m := monitorOfSource(t, twoSites(t))
	must(t, m.run(t.Context()))
	var got []string
	for _, v := range m.snapshot().Sites {
		got = append(got, fmt.Sprint(v.Title, " ", v.Variant, " ", v.Frequency, " ", v.Identity))
	}
	want := []string{
		"P25  851756250 [WACN BEE00 system 2A7 RFSS 1 site 12 NAC 293]",
		"NXDN Type-C 851768750 [system 339 site 28 RAN 9]",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// moved is a source whose centre moves by shift, and which loses a minute, after some samples.
type moved struct {
	samples.Source
	after int
	shift float64
	read  int
}

func (m *moved) ReadIQ(dst []complex64) (int, error) {
	n, err := m.Source.ReadIQ(dst)
	m.read += n
	return n, err
}

func (m *moved) Info() samples.Info {
	info := m.Source.Info()
	if m.read > m.after {
		info.Frequency += m.shift
		info.Lost = time.Minute
	}
	return info
}

func TestBreakMovesTheClockTheBandAndTheMeter(t *testing.T) {
	const shift = 1e6
	signal, err := site.New(1).Wide(0)
	must(t, err)
	m := monitorOfSource(t, &moved{Source: signal, after: 2 * int(signal.Info().Rate), shift: shift})
	play(t, m, time.Minute+4*time.Second)
	s := m.snapshot()
	if m.in.played() > 5*time.Second || s.Band.Middle != shift || m.waterfall(0)[0].Number < int64(time.Minute/rowPeriod) {
		t.Errorf("at %v after %v of samples: band %+v, first row %d", s.Time, m.in.played(), s.Band, m.waterfall(0)[0].Number)
	}
	if !s.Signal.Locked || math.Abs(s.Signal.Channel.Offset-shift) > s.Band.Width/2 {
		t.Errorf("the meter is on %+v, with %+v", s.Signal.Channel, s.Signal.Quality)
	}
}
