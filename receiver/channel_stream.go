package receiver

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

// Events returns the events of src, whose rate must be the Receiver's. They end
// with the input or the context, after all that was read has been decoded. Then
// comes the error, unless the input simply ended. Time that src has lost is
// skipped. A loop that is left can be resumed, and loses nothing.
//
// The context is looked at between reads. To stop a read that may block, close
// what src reads from.
func (r *Receiver) Events(ctx context.Context, src samples.Source) iter.Seq2[Event, error] {
	next, err := r.feed(src)
	if err != nil {
		return failure[Event](err)
	}
	return func(yield func(Event, error) bool) { r.backlog.each(ctx, next, yield) }
}

// Steps is Events for a program that must also run in silence, as to end a call
// whose signal has dropped. It yields after every read, about ten times a second of
// signal, whether or not there are events.
func (r *Receiver) Steps(ctx context.Context, src samples.Source) iter.Seq2[Step, error] {
	next, err := r.feed(src)
	if err != nil {
		return failure[Step](err)
	}
	return func(yield func(Step, error) bool) {
		r.backlog.steps(ctx, next, func(s *Step) { s.Settled = r.Settled() }, yield)
	}
}

func (r *Receiver) feed(src samples.Source) (feed, error) {
	info := src.Info()
	if r.inputRate == 0 {
		if err := r.setUp(info.Rate, Config{}); err != nil {
			return nil, err
		}
	}
	interrupt := func(dst []Event, gap time.Duration, _ float64) []Event { return r.skip(dst, gap) }
	switch {
	case info.Rate != r.inputRate:
		return nil, fmt.Errorf("receiver: the source has %.10g samples a second, not %.10g", info.Rate, r.inputRate)
	case info.IQ:
		return sink[complex64]{r.decodeIQ, r.flush, interrupt}.from(src, src.ReadIQ), nil
	case info.Rate > maxAudioRate:
		return nil, fmt.Errorf("receiver: %.10g samples a second is too many for audio; the limit is %.10g", info.Rate, maxAudioRate)
	case r.config.Offset != 0:
		return nil, errors.New("receiver: audio cannot be tuned to an offset")
	}
	return sink[float32]{r.decodeAudio, r.flush, interrupt}.from(src, src.ReadAudio), nil
}

// DecodeIQ appends the events that complex baseband samples complete to dst.
// Once a signal is locked, a message comes out within a quarter of a second.
func (r *Receiver) DecodeIQ(dst []Event, iq []complex64) []Event {
	return r.decodeIQ(r.resume(dst), iq)
}

// DecodeAudio is DecodeIQ for the output of an FM discriminator, to which the
// Config's Offset does not apply.
func (r *Receiver) DecodeAudio(dst []Event, audio []float32) []Event {
	return r.decodeAudio(r.resume(dst), audio)
}

// Flush ends the stream, and appends the events that were still on their way.
// Time goes on from there if more samples follow.
func (r *Receiver) Flush(dst []Event) []Event { return r.flush(r.resume(dst)) }

// Skip is Flush for a gap in the stream: the next sample comes that much later.
func (r *Receiver) Skip(dst []Event, gap time.Duration) []Event {
	return r.skip(r.resume(dst), max(gap, 0))
}

// Reset starts a new stream at time 0, with nothing kept of the last. That is
// cheaper than making a new Receiver.
func (r *Receiver) Reset() {
	if r.inputRate == 0 {
		return
	}
	if r.tuner != nil {
		r.tuned = r.tuner.Flush(r.tuned[:0])
	}
	*r = Receiver{
		config: r.config, inputRate: r.inputRate, tuner: r.tuner, tuned: r.tuned, arbiter: newArbiter(r.config),
		channel: r.channel, rate: r.rate, isAudio: r.isAudio, lanes: r.lanes, fresh: r.fresh,
	}
	r.channel.Reset()
	for _, l := range r.lanes {
		l.origin = 0
		l.wake(0)
	}
}

// resume readies the zero Receiver, and appends the events that a loop left behind.
func (r *Receiver) resume(dst []Event) []Event {
	if r.inputRate == 0 {
		_ = r.setUp(samples.DefaultRate, Config{}) // which suits every protocol
	}
	return r.backlog.take(dst)
}

// Settled returns the time before which every event has been given. It never goes
// back, and is about half a second behind the samples unless blocks await proof.
func (r *Receiver) Settled() time.Duration {
	if r.inputRate == 0 {
		return 0
	}
	r.settled = max(r.settled, r.skipped+r.lanesSettled())
	return r.backlog.before(r.settled)
}
