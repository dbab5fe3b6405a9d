package receiver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

// Events returns the events of src, whose rate must be the Receiver's. They end
// with the input or the context, after all that was read has been decoded. Then
// comes the error, unless the input simply ended.
//
// The context is looked at between reads. To stop a read that may block, close
// what src reads from.
func (r *Receiver) Events(ctx context.Context, src samples.Source) iter.Seq2[Event, error] {
	switch info := src.Info(); {
	case info.Rate != r.inputRate:
		return failure(fmt.Errorf("receiver: the source has %.10g samples a second, not %.10g", info.Rate, r.inputRate))
	case info.IQ:
		return pump(ctx, readSize(info.Rate), src.ReadIQ, r.DecodeIQ, r.Flush)
	case info.Rate > maxAudioRate:
		return failure(fmt.Errorf("receiver: %.10g samples a second is too many for audio; the limit is %.10g", info.Rate, maxAudioRate))
	case r.config.Offset != 0:
		return failure(errors.New("receiver: audio cannot be tuned to an offset"))
	default:
		return pump(ctx, readSize(info.Rate), src.ReadAudio, r.DecodeAudio, r.Flush)
	}
}

// readSize returns how many samples are handled at once: a tenth of a second,
// or fewer where that would not stay in the processor's cache.
func readSize(rate float64) int { return int(min(rate/10, 1<<14)) }

func chunks(iq []complex64, rate float64) iter.Seq[[]complex64] {
	return slices.Chunk(iq, readSize(rate))
}

func failure(err error) iter.Seq2[Event, error] {
	return func(yield func(Event, error) bool) { yield(Event{}, err) }
}

// pump reads up to size values at a time, and yields the events that they give.
func pump[T any](ctx context.Context, size int, read func([]T) (int, error),
	decode func([]Event, []T) []Event, flush func([]Event) []Event,
) iter.Seq2[Event, error] {
	return func(yield func(Event, error) bool) {
		buffer := make([]T, size)
		var events []Event
		var err error
		for err == nil {
			n := 0
			if err = ctx.Err(); err == nil {
				n, err = read(buffer)
			}
			if events = decode(events[:0], buffer[:n]); err != nil {
				events = flush(events)
			}
			for _, e := range events {
				if !yield(e, nil) {
					return
				}
			}
		}
		if !errors.Is(err, io.EOF) {
			yield(Event{}, err)
		}
	}
}
