package main

import (
	"bytes"
	"errors"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/examples/internal/site"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeFile(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func monitorOf(t *testing.T, o options) *monitor {
	system, err := newSystem(o)
	must(t, err)
	in, err := openInput(t.Context(), o, nil)
	must(t, err)
	m, err := newMonitor(in, o, system)
	must(t, err)
	return m
}

// simulated returns a monitor of the simulated control channel alone.
func simulated(t *testing.T) *monitor { return monitorOf(t, options{oneChannel: true}) }

func play(t *testing.T, m *monitor, until time.Duration) {
	for step, err := range m.steps(t.Context(), m.in) {
		must(t, err)
		m.take(step)
		if m.now >= until {
			return
		}
	}
}

// dmrCall returns a noisy recording of radio 3100001 calling group 91 under an alias.
func dmrCall(t *testing.T, alias string, format samples.Format, rate float64) string {
	link := dmr.Link{Slot: 1, ColourCode: 7}
	call := dmr.GroupVoice{Group: 91, Source: 3100001}
	var encoder dmr.Encoder
	var frames []bitbuf.Buffer
	send := func(m dmr.Message, kind dmr.Kind, times int) {
		link.Kind = kind
		for range times {
			var err error
			frames, err = encoder.Encode(frames, dmr.Event{Message: m, Link: link})
			must(t, err)
		}
	}
	send(dmr.Idle{}, dmr.NoKind, 4)
	send(call, dmr.KindVoiceHeader, 1)
	send(dmr.Silence(), dmr.NoKind, 6)
	send(dmr.TalkerAlias{Text: alias, Format: dmr.AliasUTF8}, dmr.NoKind, 1)
	send(dmr.Silence(), dmr.NoKind, 6)
	send(call, dmr.KindTerminator, 1)

	modulator, err := demod.NewModulator(receiver.DMR.Waveforms()[0], rate)
	must(t, err)
	iq := modulator.FlushIQ(modulator.IQ(nil, bitbuf.Concat(encoder.Flush(frames)...)))
	var file bytes.Buffer
	w, err := samples.NewWriter(&file, format, samples.Info{Rate: rate, IQ: true})
	must(t, err)
	must(t, w.WriteIQ(demodtest.AddNoise(iq, rate, 25, 1)))
	return file.String()
}

func TestSnapshotIsBoundedAndInOrder(t *testing.T) {
	m := simulated(t)
	play(t, m, 62*time.Second)
	s := m.snapshot()
	var live int
	for i, c := range s.Calls {
		if c.Live {
			live++
		}
		if c.Live != (i < live) || c.Name == "" || c.Description == "" || c.Frequency == 0 {
			t.Errorf("call %d is %+v", i, c)
		}
	}
	if live == 0 || len(s.Calls) == live {
		t.Errorf("%d calls, %d of them live", len(s.Calls), live)
	}
	if len(s.Log) != maxLogLines || len(s.News) != maxLogLines || len(s.Signal.History) != maxHistory || len(s.Signal.Eye) != maxSweeps {
		t.Errorf("kept %d and %d lines, %d readings and %d sweeps", len(s.Log), len(s.News), len(s.Signal.History), len(s.Signal.Eye))
	}
	for _, line := range s.News {
		if strings.Contains(line.Kind, "Status") {
			t.Errorf("a repeated announcement is shown as news: %v", line)
		}
	}
	if limit := 2 * 40 * int(repeatWindow.Seconds()); len(m.log.seen) > limit {
		t.Errorf("%d lines are remembered, want at most %d", len(m.log.seen), limit)
	}
}

func TestKeepLastLeavesEarlierListsAlone(t *testing.T) {
	var list []int
	var earlier [][]int
	for i := range 50 {
		list = keepLast(list, i, 2)
		earlier = append(earlier, list)
	}
	for i := 1; i < len(earlier); i++ {
		if diff := cmp.Diff([]int{i - 1, i}, earlier[i]); diff != "" {
			t.Errorf("list %d: %s", i, diff)
		}
	}
}

func TestBrokenInputKeepsWhatWasDecoded(t *testing.T) {
	recording := dmrCall(t, "Ada", samples.CS16, samples.DefaultRate)
	m := monitorOf(t, options{input: writeFile(t, "cut.cs16", recording[:len(recording)-1])})
	if err := m.run(t.Context()); !errors.Is(err, samples.ErrTruncated) {
		t.Errorf("run: %v", err)
	}
	if s := m.snapshot(); s.State != failed || s.Error == "" || len(s.Calls) != 1 || s.Calls[0].Alias != "Ada" {
		t.Errorf("state %q, error %q, calls %+v", s.State, s.Error, s.Calls)
	}
}

func TestAudioHasAnEyeButNoSpectrum(t *testing.T) {
	signal, err := site.NewSignal(2 * time.Second)
	must(t, err)
	var file bytes.Buffer
	w, err := samples.NewWriter(&file, samples.S16, samples.Info{Rate: samples.DefaultRate})
	must(t, err)
	var iq, previous [1]complex64
	for _, err := signal.ReadIQ(iq[:]); err == nil; _, err = signal.ReadIQ(iq[:]) {
		turn := cmplx.Phase(complex128(iq[0]) * cmplx.Conj(complex128(previous[0])))
		must(t, w.WriteAudio([]float32{float32(turn / math.Pi)}))
		previous = iq
	}
	m := monitorOf(t, options{input: writeFile(t, "control.s16", file.String()), receiver: receiver.Config{Offset: 12_500}})
	must(t, m.run(t.Context()))
	if s := m.snapshot(); s.Band != nil || s.Wide || !s.Signal.Locked || len(s.Signal.Eye) == 0 || s.Site.Site != 12 || len(s.Calls) == 0 {
		t.Errorf("band %+v, signal %+v, site %+v, %d calls", s.Band, s.Signal.Quality, s.Site, len(s.Calls))
	}
}

func TestSilentInputIsStalled(t *testing.T) {
	m := simulated(t)
	m.lastRead = time.Now().Add(-2 * stallAfter)
	if state := m.snapshot().State; state != stalled {
		t.Errorf("state %q", state)
	}
}
