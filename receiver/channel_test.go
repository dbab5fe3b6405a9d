package receiver_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

const rate = 48000

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func transmit(p receiver.Protocol, seed int64, lead time.Duration) simulate.Signal {
	return must(simulate.Transmit(simulate.Traffic(p, 30, seed), p.Waveforms()[0], rate, lead))
}

func receive(iq []complex64) []receiver.Event {
	r := must(receiver.New(rate, receiver.Config{}))
	return r.Flush(r.DecodeIQ(nil, iq))
}

// shortfall describes how the events received fall short of those sent.
func shortfall(sent, received []receiver.Event, allowed float64) string {
	var s simulate.Score
	s.Add(sent, received)
	if s.Wrong > 0 || s.Sent == 0 || float64(s.Sent-s.Found) > allowed*float64(s.Sent) {
		return fmt.Sprintf("%+v", s)
	}
	return ""
}

func jsonLines(events []receiver.Event) (lines []string) {
	for _, e := range events {
		lines = append(lines, string(must(e.MarshalJSON())))
	}
	return lines
}

func TestEveryWaveformIsDetectedAndNothingLost(t *testing.T) {
	for _, p := range receiver.Protocols() {
		for _, w := range p.Waveforms() {
			testenv.CheckN(t, 4, prop.ForAllNoShrink(func(seed int64, offset float64, inverted, asAudio bool) string {
				w := w
				if inverted {
					w.Deviation = -w.Deviation
				}
				s := must(simulate.Transmit(simulate.Traffic(p, 30, seed), w, rate, 130*time.Millisecond))
				iq := demodtest.AddNoise(demodtest.Mistune(s.IQ, rate, offset), rate, 20, uint64(seed))
				if !asAudio {
					return shortfall(s.Sent, receive(iq), 0)
				}
				r := must(receiver.New(rate, receiver.Config{}))
				return shortfall(s.Sent, r.Flush(r.DecodeAudio(nil, demodtest.Discriminate(iq, rate, 20000))), 0)
			}, gen.Int64(), gen.Float64Range(-3000, 3000), gen.Bool(), gen.Bool()))
		}
	}
}

// relay returns one signal after another, with gaps of up to maxGap.
func relay(seed int64, maxGap time.Duration) (all simulate.Signal) {
	rng := rand.New(rand.NewSource(seed))
	for _, i := range rng.Perm(4) {
		s := transmit(receiver.Protocols()[i], rng.Int63(), time.Duration(rng.Int63n(int64(maxGap))))
		for _, e := range s.Sent {
			e.Time += time.Duration(len(all.IQ)) * time.Second / rate
			all.Sent = append(all.Sent, e)
		}
		all.IQ = append(all.IQ, s.IQ...)
	}
	all.IQ = demodtest.AddNoise(all.IQ, rate, 15, uint64(seed))
	return all
}

func TestAChangeOfSignalLosesNothing(t *testing.T) {
	testenv.CheckN(t, 12, prop.ForAllNoShrink(func(seed int64, maxGap time.Duration) string {
		s := relay(seed, maxGap)
		// With no gap at all, the first few symbols of a signal can be lost in the last.
		return shortfall(s.Sent, receive(s.IQ), map[time.Duration]float64{time.Millisecond: 0.005}[maxGap])
	}, gen.Int64(), gen.OneConstOf(time.Millisecond, 2*time.Second)))
}

func TestAnyChunkingGivesTheSameEvents(t *testing.T) {
	iq := relay(1, time.Second).IQ
	want := jsonLines(receive(iq))
	testenv.CheckN(t, 3, prop.ForAllNoShrink(func(size int) string {
		r := must(receiver.New(rate, receiver.Config{}))
		var events []receiver.Event
		for piece := range slices.Chunk(iq, size) {
			events = r.DecodeIQ(events, piece)
		}
		return cmp.Diff(want, jsonLines(r.Flush(events)))
	}, gen.IntRange(1, 5000)))
}

func TestAResetReceiverIsLikeANewOne(t *testing.T) {
	for _, c := range []receiver.Config{{}, {Offset: 500}} {
		iq := transmit(receiver.DMR, 1, time.Second/4).IQ
		fresh, used := must(receiver.New(rate, c)), must(receiver.New(rate, c))
		used.Skip(used.DecodeIQ(nil, transmit(receiver.DMR, 2, 0).IQ), time.Minute)
		used.DecodeIQ(nil, transmit(receiver.P25, 1, 0).IQ[:rate/2+7])
		used.Reset()
		if used.Settled() != 0 || used.Quality() != (receiver.Quality{}) {
			t.Errorf("settled at %v with %+v", used.Settled(), used.Quality())
		}
		want := jsonLines(fresh.Flush(fresh.DecodeIQ(nil, iq)))
		if diff := cmp.Diff(want, jsonLines(used.Flush(used.DecodeIQ(nil, iq)))); diff != "" || len(want) == 0 {
			t.Errorf("%d events: %s", len(want), diff)
		}
	}
}

// A codec is not given the silence before its signal, but its positions count it.
func TestPositionsCountFromTheFirstSample(t *testing.T) {
	events := receive(transmit(receiver.EDACS, 1, 3*time.Second).IQ)
	e := events[len(events)-1]
	if pos := e.Detail.(*edacs.Event).Pos; math.Abs(float64(pos)-e.Time.Seconds()*edacs.BitRate) > 2 || e.Time < 3*time.Second {
		t.Errorf("bit %d came at %v", pos, e.Time)
	}
}

func TestWeakSignalsAndFades(t *testing.T) {
	for p, snr := range map[receiver.Protocol]float64{receiver.EDACS: 3, receiver.Motorola: 0, receiver.P25: 3, receiver.DMR: 5} {
		s := must(simulate.Transmit(simulate.Traffic(p, 150, 1), p.Waveforms()[0], rate, 0))
		if short := shortfall(s.Sent, receive(demodtest.AddNoise(s.IQ, rate, snr, 1)), 0.1); short != "" {
			t.Errorf("%v at %v dB: %s", p, snr, short)
		}
		clear(s.IQ[rate : rate+rate/5])
		if short := shortfall(s.Sent, receive(demodtest.AddNoise(s.IQ, rate, 12, 1)), 0.12); short != "" {
			t.Errorf("%v through a fade: %s", p, short)
		}
	}
}

func TestOtherSignalsGiveNothing(t *testing.T) {
	const n = 5 * rate
	rng := rand.New(rand.NewSource(1))
	speech, phase := make([]complex64, n), 0.0
	for i := range speech { // a gliding voice with a few harmonics, in syllables
		t := float64(i) / rate
		pitch := 2 * math.Pi * (140*t + 10*math.Sin(3*t))
		phase += 2 * math.Pi / rate * 1200 * math.Sin(9*t) * (math.Sin(3*pitch) + math.Sin(7*pitch) + math.Sin(13*pitch)/2)
		speech[i] = complex(float32(math.Cos(phase)), float32(math.Sin(phase)))
	}
	signals := map[string][]complex64{
		"silence": make([]complex64, n), "noise": demodtest.Noise(n, 1, 1),
		"carrier": slices.Repeat([]complex64{1}, n), "speech": speech,
	}
	for name, w := range map[string]demod.Waveform{
		"pager":             {Baud: 1200, Levels: 2, Deviation: 1200},
		"9600 baud data":    {Baud: 9600, Levels: 2, Deviation: 3000},
		"3600 baud data":    {Baud: 3600, Levels: 2, Deviation: 2400},
		"four-level voice":  {Baud: 4800, Levels: 4, Deviation: 2400, Pulse: demod.RootRaisedCosine},
		"narrow four-level": {Baud: 2400, Levels: 4, Deviation: 1050, Pulse: demod.RootRaisedCosine},
	} {
		data := make([]byte, int(5*w.Baud)*w.Levels/16)
		rng.Read(data)
		signals[name] = must(demod.NewModulator(w, rate)).IQ(nil, bitbuf.FromBytes(data))
	}
	for name, iq := range signals {
		if events := receive(demodtest.AddNoise(iq, rate, 25, 1)); len(events) > 0 {
			t.Errorf("%s gave %v", name, jsonLines(events))
		}
	}
}

func TestTuningAtUsualRates(t *testing.T) {
	for i, wide := range []float64{250000, 1024000, 2048000, 2400000} {
		p, offset := receiver.Protocols()[i], wide*(0.2*float64(i)-0.35)
		s := must(simulate.Transmit(simulate.Traffic(p, 12, 1)[:12], p.Waveforms()[0], wide, 0))
		r := must(receiver.New(wide, receiver.Config{Offset: offset}))
		if short := shortfall(s.Sent, r.Flush(r.DecodeIQ(nil, demodtest.Mistune(s.IQ, wide, offset+2000))), 0); short != "" {
			t.Errorf("%v at %v: %s", p, wide, short)
		}
	}
}

func TestQualityLatencyAndSteadyMemory(t *testing.T) {
	for _, p := range receiver.Protocols() {
		s := must(simulate.Transmit(simulate.Traffic(p, 250, 1), p.Waveforms()[0], rate, 0))
		iq := demodtest.AddNoise(demodtest.Mistune(s.IQ, rate, -700), rate, 12, 1)
		r := must(receiver.New(rate, receiver.Config{}))
		events := r.DecodeIQ(nil, iq[:2*rate])
		if q := r.Quality(); q.Protocol != p || !q.Locked || math.Abs(q.Offset+700) > 30 || q.SNR < 10 || q.SNR > 20 ||
			q.ErrorRate > 0 || len(r.Eye(nil)) == 0 {
			t.Errorf("%v: %+v", p, q)
		}
		if lag := 2*time.Second - events[len(events)-1].Time; lag > 250*time.Millisecond {
			t.Errorf("%v: the last message is %v old", p, lag)
		}
		var before, after runtime.MemStats
		events = r.DecodeIQ(events[:0], iq[2*rate:3*rate])
		runtime.ReadMemStats(&before)
		events = r.DecodeIQ(events[:0], iq[3*rate:4*rate])
		runtime.ReadMemStats(&after)
		if n := int(after.Mallocs - before.Mallocs); n > len(events)*5/4 {
			t.Errorf("%v: %d allocations for %d messages", p, n, len(events))
		}
	}
}

func TestEventsEndWithTheirCause(t *testing.T) {
	s := transmit(receiver.P25, 1, 0)
	var file bytes.Buffer
	w := must(samples.NewWriter(&file, samples.CS16, samples.Info{Rate: rate, IQ: true}))
	if err := errors.Join(w.WriteIQ(s.IQ), w.Close()); err != nil {
		t.Fatal(err)
	}
	collect := func(ctx context.Context, data []byte) (events []receiver.Event, last error) {
		src := must(samples.NewReader(bytes.NewReader(data), samples.Options{Format: samples.CS16}))
		for e, err := range must(receiver.New(rate, receiver.Config{})).Events(ctx, src) {
			last = err
			if err == nil {
				events = append(events, e)
			}
		}
		return events, last
	}
	if events, err := collect(t.Context(), file.Bytes()[:file.Len()-1]); !errors.Is(err, samples.ErrTruncated) || shortfall(s.Sent, events, 0) != "" {
		t.Errorf("truncated: %d events and %v", len(events), err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if events, err := collect(ctx, file.Bytes()); !errors.Is(err, context.Canceled) || len(events) > 0 {
		t.Errorf("cancelled: %d events and %v", len(events), err)
	}
}

func TestNewRefuses(t *testing.T) {
	for _, c := range []struct {
		rate   float64
		config receiver.Config
		want   string
	}{
		{8000, receiver.Config{Protocol: receiver.P25 + 9}, "unknown protocol"},
		{3000, receiver.Config{}, "cannot carry"},
		{math.NaN(), receiver.Config{}, "rate"},
		{1e12, receiver.Config{}, "rate"},
		{rate, receiver.Config{Offset: rate}, "offset"},
	} {
		if _, err := receiver.New(c.rate, c.config); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v %+v: got %v, want %q", c.rate, c.config, err, c.want)
		}
	}
}

func TestRecordings(t *testing.T) {
	for _, name := range []string{
		"edacs-standard.wav", "edacs-standard-iq.cu8", "edacs-ea-esk-made.cu8", "motorola-800-made.cu8",
		"p25-c4fm-control.cu8", "p25-lsm-control.cu8", "p25-c4fm-voice.cu8",
		"dmr-repeater-call.s16", "dmr-repeater-start.cu8", "dmr-connect-plus.wav", "dmr-capacity-max-ras.wav",
	} {
		src := must(samples.Open(testenv.SharedPath(t, "recordings/"+name), samples.Options{}))
		count := map[string]int{}
		for e, err := range must(receiver.New(rate, receiver.Config{})).Events(t.Context(), src) {
			if err != nil {
				t.Fatal(err)
			}
			for _, block := range e.Raw() {
				count[e.Check.String()+" "+block]++
			}
		}
		for _, row := range testenv.SharedTable(t, "recordings/"+name[:len(name)-4]+".expected.tsv") {
			if block := row[3] + " " + row[2]; row[3] != "failed" && count[block] == 0 {
				t.Errorf("%s: %s at %s s is missing", name, block, row[0])
			} else {
				count[block]--
			}
		}
		if err := src.Close(); err != nil {
			t.Error(err)
		}
	}
}
