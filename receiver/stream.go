package receiver

import (
	"context"
	"errors"
	"io"
	"iter"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

// A Step is what one read of a source brought. Its slices are valid until the next.
type Step struct {
	Events []Event

	// Carriers, from a Scanner, lists those that came or went over the same time.
	Carriers []Carrier

	// Settled is the time before which every event has been given. It goes on in
	// silence and through gaps, so calls can be timed out by it.
	Settled time.Duration
}

// feed reads and decodes a piece of input. After an error that is not a notice, it
// has appended all the events that were on their way.
type feed func(ctx context.Context, dst []Event) ([]Event, error)

// A backlog holds what has been decoded but not yet taken, so that a loop can be
// left and resumed.
type backlog struct {
	events []Event
	taken  int
	err    error // comes after the events
}

// take moves the events to dst.
func (b *backlog) take(dst []Event) []Event {
	dst = append(dst, b.events[b.taken:]...)
	b.events, b.taken = b.events[:0], 0
	return dst
}

// before returns t, or the time of the first event that waits if that is earlier.
func (b *backlog) before(t time.Duration) time.Duration {
	for _, e := range b.events[b.taken:] {
		t = min(t, e.Time)
	}
	return t
}

// each yields the events of next, one at a time.
func (b *backlog) each(ctx context.Context, next feed, yield func(Event, error) bool) {
	for ended := false; ; {
		for b.taken < len(b.events) {
			b.taken++
			if !yield(b.events[b.taken-1], nil) {
				// The next loop will find out for itself if its input or its context has ended.
				if errors.Is(b.err, ctx.Err()) {
					b.err = nil
				}
				return
			}
		}
		if err := b.err; err != nil {
			b.err = nil
			if !yield(Event{}, err) || !isNotice(err) {
				return
			}
		}
		if ended {
			return
		}
		events, err := next(ctx, b.events[:0])
		b.events, b.taken, ended = events, 0, errors.Is(err, io.EOF)
		if !ended {
			b.err = err
		}
	}
}

// steps yields the events of next a read at a time. complete fills in the rest of a Step.
func (b *backlog) steps(ctx context.Context, next feed, complete func(*Step), yield func(Step, error) bool) {
	var step Step
	for {
		var err error
		step.Events = b.take(step.Events[:0])
		if b.err == nil {
			step.Events, err = next(ctx, step.Events)
		} else {
			err, b.err = b.err, nil
		}
		complete(&step)
		failed := err != nil && !errors.Is(err, io.EOF)
		switch {
		case !yield(step, nil):
			if failed && !errors.Is(err, ctx.Err()) {
				b.err = err
			}
			return
		case failed:
			yield(Step{Settled: step.Settled}, err)
			return
		case err != nil:
			return
		}
	}
}

func failure[T any](err error) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) { yield(*new(T), err) }
}

// sink is what a Receiver and a Scanner do with samples of the type T.
type sink[T any] struct {
	decode func(dst []Event, samples []T) []Event
	flush  func(dst []Event) []Event

	// interrupt takes a break in the stream: time that is missing, and the number of
	// Hz by which the centre has moved.
	interrupt func(dst []Event, gap time.Duration, shift float64) []Event
}

// from returns the feed that reads src through read.
func (s sink[T]) from(src samples.Source, read func([]T) (int, error)) feed {
	before := src.Info()
	buffer := make([]T, readSize(before.Rate))
	return func(ctx context.Context, dst []Event) ([]Event, error) {
		if err := ctx.Err(); err != nil {
			return s.flush(dst), err
		}
		n, err := read(buffer)
		info := src.Info()
		gap, shift := max(info.Lost-before.Lost, 0), 0.0
		if info.Frequency != 0 && before.Frequency != 0 {
			shift = info.Frequency - before.Frequency
		}
		before = info
		if gap != 0 || shift != 0 {
			dst = s.interrupt(dst, gap, shift)
		}
		dst = s.decode(dst, buffer[:n])
		if err != nil {
			dst = s.flush(dst)
		}
		return dst, err
	}
}

// readSize returns how many samples are handled at once: a tenth of a second,
// or fewer where that would not stay in the processor's cache.
func readSize(rate float64) int { return int(min(rate/10, 1<<14)) }
