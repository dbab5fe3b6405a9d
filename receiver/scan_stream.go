package receiver

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

// Events is [Receiver.Events] for a Scanner. The source must be IQ. If its centre
// changes, offsets go on counting from the first.
func (s *Scanner) Events(ctx context.Context, src samples.Source) iter.Seq2[Event, error] {
	next, err := s.feed(src)
	if err != nil {
		return failure[Event](err)
	}
	return func(yield func(Event, error) bool) {
		defer s.finishSweep() // in case the loop is left early
		s.backlog.each(ctx, next, yield)
	}
}

// Steps is [Receiver.Steps] for a Scanner, and also tells of carriers.
func (s *Scanner) Steps(ctx context.Context, src samples.Source) iter.Seq2[Step, error] {
	next, err := s.feed(src)
	if err != nil {
		return failure[Step](err)
	}
	return func(yield func(Step, error) bool) {
		defer s.finishSweep() // in case the loop is left early
		s.backlog.steps(ctx, next, func(step *Step) { step.Carriers, step.Settled = s.carriers.due, s.Settled() }, yield)
	}
}

func (s *Scanner) feed(src samples.Source) (feed, error) {
	info := src.Info()
	if !info.IQ {
		return nil, errors.New("receiver: a scan needs IQ, not audio")
	}
	if s.rate == 0 {
		if err := s.setUp(info.Rate, Config{}); err != nil {
			return nil, err
		}
	}
	if info.Rate != s.rate {
		return nil, fmt.Errorf("receiver: the source has %.10g samples a second, not %.10g", info.Rate, s.rate)
	}
	next := sink[complex64]{s.decodeAhead, s.flush, s.interrupt}.from(src, src.ReadIQ)
	return func(ctx context.Context, dst []Event) ([]Event, error) {
		s.carriers.forgetDue()
		return next(ctx, dst)
	}, nil
}

// DecodeIQ appends the events that are due after these samples to dst.
func (s *Scanner) DecodeIQ(dst []Event, iq []complex64) []Event {
	return s.settle(s.decodeAhead(s.resume(dst), iq))
}

// Flush ends the stream, and appends the events that were still on their way.
// Time goes on from there if more samples follow.
func (s *Scanner) Flush(dst []Event) []Event { return s.flush(s.resume(dst)) }

// Skip is Flush for a gap in the stream: the next sample comes that much later.
func (s *Scanner) Skip(dst []Event, gap time.Duration) []Event {
	return s.interrupt(s.resume(dst), max(gap, 0), 0)
}

// resume readies the zero Scanner, and appends the events that a loop left behind.
func (s *Scanner) resume(dst []Event) []Event {
	if s.rate == 0 {
		_ = s.setUp(samples.DefaultRate, Config{}) // which is within the limits
	}
	s.carriers.forgetDue()
	return s.backlog.take(dst)
}

// Settled returns the time before which every event has been given. It never goes
// back, and is just over a second behind the samples unless blocks await proof.
func (s *Scanner) Settled() time.Duration { return s.backlog.before(s.settled) }
