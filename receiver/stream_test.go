package receiver_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

// stretch is some samples, and the break before them.
type stretch struct {
	gap    time.Duration
	centre float64
	iq     []complex64
}

// brokenSource gives stretches of IQ, and then end or else io.EOF.
type brokenSource struct {
	info      samples.Info
	stretches []stretch
	end       error
}

func sourceOf(stretches ...stretch) *brokenSource {
	return &brokenSource{info: samples.Info{Rate: rate, IQ: true, Frequency: stretches[0].centre}, stretches: stretches, end: io.EOF}
}

func (s *brokenSource) Info() samples.Info               { return s.info }
func (s *brokenSource) ReadAudio([]float32) (int, error) { return 0, errors.ErrUnsupported }

func (s *brokenSource) ReadIQ(dst []complex64) (int, error) {
	if len(s.stretches) == 0 {
		end := s.end
		s.end = io.EOF
		return 0, end
	}
	next := &s.stretches[0]
	s.info.Lost, s.info.Frequency = s.info.Lost+next.gap, next.centre
	n := copy(dst, next.iq)
	next.gap, next.iq = 0, next.iq[n:]
	if len(next.iq) == 0 {
		s.stretches = s.stretches[1:]
	}
	return n, nil
}

// listener is a Receiver or a Scanner.
type listener interface {
	Events(context.Context, samples.Source) iter.Seq2[receiver.Event, error]
	Steps(context.Context, samples.Source) iter.Seq2[receiver.Step, error]
	DecodeIQ([]receiver.Event, []complex64) []receiver.Event
	Flush([]receiver.Event) []receiver.Event
}

// listeners makes zero values, which must work as New's do.
var listeners = map[string]func() listener{
	"Receiver": func() listener { return new(receiver.Receiver) },
	"Scanner":  func() listener { return new(receiver.Scanner) },
}

func noisy(iq []complex64) []complex64 { return demodtest.AddNoise(iq, rate, 20, 1) }

// inRuns takes all the events of a sequence, leaving the loop after every n.
func inRuns(n int, sequence func() iter.Seq2[receiver.Event, error]) (events []receiver.Event, errs []error) {
	for left := true; left; {
		left = false
		for e, err := range sequence() {
			if err != nil {
				errs = append(errs, err)
				continue
			}
			events = append(events, e)
			if left = len(events)%n == 0; left {
				break
			}
		}
	}
	return events, errs
}

func TestALoopThatIsLeftAndResumedLosesNothing(t *testing.T) {
	iq := noisy(transmit(receiver.P25, 1, 0).IQ)
	for name, fresh := range listeners {
		whole := fresh()
		want := jsonLines(whole.Flush(whole.DecodeIQ(nil, iq)))
		testenv.CheckN(t, 4, prop.ForAllNoShrink(func(n int) string {
			l, src := fresh(), sourceOf(stretch{iq: iq})
			src.end = samples.ErrTruncated
			got, errs := inRuns(n, func() iter.Seq2[receiver.Event, error] { return l.Events(t.Context(), src) })
			if len(want) == 0 || len(errs) != 1 {
				return name + " gave no event, or not one error"
			}
			return cmp.Diff(want, jsonLines(got))
		}, gen.IntRange(1, 7)))
	}
}

func TestADecodersLoopCanBeResumedAndReset(t *testing.T) {
	sent := simulate.Traffic(receiver.P25, 30, 1)
	var text strings.Builder
	for _, e := range overTheAir(t, sent) {
		text.WriteString(strings.Join(e.Raw(), "") + "\n")
	}
	var d receiver.Decoder
	for format, data := range map[samples.Format][]byte{samples.Hex: []byte(text.String()), samples.Packed: must(simulate.Bits(sent)).Bytes(nil)} {
		want, _ := readAll(t, data, format)
		d.Reset()
		r := bytes.NewReader(data)
		got, errs := inRuns(1, func() iter.Seq2[receiver.Event, error] { return d.Events(t.Context(), r, format) })
		if diff := cmp.Diff(jsonLines(want), jsonLines(got)); diff != "" || len(got) != len(sent) || errs != nil {
			t.Errorf("%v: %d events, %v, %s", format, len(got), errs, diff)
		}
	}
}

func TestNoEventComesFromBeforeTheSettledTime(t *testing.T) {
	const silence, longestLag = 6 * time.Second, 2 * time.Second
	for name, fresh := range listeners {
		for seed := range int64(2) {
			iq := relay(seed, 2*time.Second).IQ
			iq = append(iq, demodtest.Noise(int(silence.Seconds())*rate, 0.01, 1)...)
			var settled []time.Duration
			count := 0
			for step, err := range fresh().Steps(t.Context(), sourceOf(stretch{iq: iq})) {
				for _, e := range must(step, err).Events {
					count++
					if len(settled) > 0 && e.Time < settled[len(settled)-1] {
						t.Errorf("%s, seed %d: settled at %v, and then came %v", name, seed, settled[len(settled)-1], e)
					}
				}
				settled = append(settled, step.Settled)
			}
			// The last step is that of the end, which settles all.
			length := time.Duration(len(iq)) * time.Second / rate
			if lag := length - settled[len(settled)-2]; count == 0 || lag > longestLag || !slices.IsSorted(settled) {
				t.Errorf("%s, seed %d: %d events, and settled %v behind in silence", name, seed, count, lag)
			}
		}
	}
}

func TestAGapCountsAsTimeOnlyAfterIt(t *testing.T) {
	const gap = time.Minute
	s := transmit(receiver.P25, 1, 100*time.Millisecond)
	iq := noisy(s.IQ)
	want := slices.Clone(s.Sent)
	for _, e := range s.Sent {
		e.Time += gap + time.Duration(len(iq))*time.Second/rate
		want = append(want, e)
	}
	for name, fresh := range listeners {
		// A stalled source tells of its gap in parts, with no samples.
		var got []receiver.Event
		var inGap time.Duration
		for step, err := range fresh().Steps(t.Context(), sourceOf(stretch{iq: iq}, stretch{gap: gap / 2}, stretch{gap: gap / 2, iq: iq})) {
			got = append(got, must(step, err).Events...)
			if len(got) == len(s.Sent) && inGap == 0 {
				inGap = step.Settled
			}
		}
		if short := shortfall(want, got, 0); short != "" || inGap < gap/2 {
			t.Errorf("%s: %s, and settled at %v in the gap", name, short, inGap)
		}
	}
}

// nearCarriers compares times and offsets as closely as a Carrier promises them.
var nearCarriers = cmp.Options{
	cmp.Comparer(func(a, b time.Duration) bool { return (a - b).Abs() < 150*time.Millisecond }),
	cmp.Comparer(func(a, b float64) bool { return max(a-b, b-a) < 1000 }),
}

func TestAScanFollowsItsCentreAndTellsOfCarriers(t *testing.T) {
	s := transmit(receiver.P25, 1, 500*time.Millisecond)
	length := time.Duration(len(s.IQ)) * time.Second / rate
	iq := noisy(append(s.IQ, make([]complex64, rate)...))
	var scanner receiver.Scanner
	var carriers []receiver.Carrier
	for step, err := range scanner.Steps(t.Context(), sourceOf(stretch{centre: 851e6, iq: iq}, stretch{centre: 770e6, iq: iq})) {
		carriers = append(carriers, must(step, err).Carriers...)
	}
	second := length + time.Second
	want := []receiver.Carrier{
		{Time: 500 * time.Millisecond, On: true}, {Time: length},
		{Time: second + 500*time.Millisecond, Offset: -81e6, On: true}, {Time: second + length, Offset: -81e6},
	}
	if diff := cmp.Diff(want, carriers, nearCarriers); diff != "" {
		t.Error(diff)
	}
	if channels := scanner.Channels(); len(channels) != 2 || !cmp.Equal(channels[0].Offset, -81e6, nearCarriers) {
		t.Errorf("channels: %+v", channels)
	}
}

func TestAudioAtAnyRateIsDecoded(t *testing.T) {
	const fast = 2_400_000
	sent := simulate.Traffic(receiver.P25, 6, 1)
	m := must(demod.NewModulator(receiver.P25.Waveforms()[0], fast))
	r := must(receiver.New(fast, receiver.Config{}))
	got := r.Flush(r.DecodeAudio(nil, m.FlushAudio(m.Audio(nil, must(simulate.Bits(sent))))))
	if short := shortfall(overTheAir(t, sent), got, 0); short != "" {
		t.Error(short)
	}
}
