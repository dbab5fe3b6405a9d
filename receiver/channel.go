package receiver

import (
	"fmt"
	"time"

	"github.com/trunkcodec/trunkcodec/demod"
)

const (
	// tunedRate is the rate above which IQ goes through a tuner.
	tunedRate = 48000

	// reviewTime is how often the lanes that run are reconsidered.
	reviewTime = 50 * time.Millisecond

	// provenEvents is the number of good messages after which the other lanes sleep.
	provenEvents = 3

	// freshTime is how old that many may be. Older ones, found by going back, do not
	// show what is on the air now.
	freshTime = 300 * time.Millisecond

	// wakeAfter is the time without a good message after which they wake. It is
	// longer than the gap between the checked blocks of any call.
	wakeAfter = time.Second

	// replayTime is how much they can then catch up on: all of that.
	replayTime = wakeAfter + 2*reviewTime
)

// Receiver decodes one channel.
//
// Unless it is told the protocol, it listens for all four, and then only to the
// one that it hears. When that falls silent it goes back over the silence with
// the others, so a change of signal loses nothing. Its memory is bounded, and any
// division of the samples into calls gives the same events.
type Receiver struct {
	config    Config
	inputRate float64
	tuner     *demod.Tuner // nil where the rate and offset need none
	tuned     []complex64

	rate    float64 // of the samples that the lanes get
	lanes   []*lane
	recent  recent
	arbiter arbiter
	fresh   []Event

	leader    *lane         // the lane of the last good message
	streak    int           // its good messages since another's, or since a silence
	goodTime  time.Duration // the time of that message
	errorRate float64
}

// New returns a Receiver for rate samples a second. IQ may have any rate from
// about two samples a symbol to 64 MS/s, and audio to 1 MS/s.
func New(rate float64, c Config) (*Receiver, error) {
	r := &Receiver{config: c, inputRate: rate, arbiter: arbiter{current: c.Protocol}}
	if rate > tunedRate || c.Offset != 0 {
		var err error
		if r.tuner, err = demod.NewTuner(rate, c.Offset); err != nil {
			return nil, err
		}
		rate = r.tuner.Rate()
	}
	if err := r.listen(rate); err != nil {
		return nil, fmt.Errorf("receiver: %w", err)
	}
	return r, nil
}

// listen makes the lanes for samples at a given rate.
func (r *Receiver) listen(rate float64) error {
	lanes, err := newLanes(rate, r.config)
	if err != nil {
		return err
	}
	elapsed := 0.0
	if r.rate > 0 {
		elapsed = float64(r.recent.end) / r.rate
	}
	r.rate, r.lanes, r.leader = rate, lanes, nil
	r.recent = recent{size: int(r.samples(replayTime)), end: int64(elapsed * rate)}
	for _, l := range lanes {
		l.origin = r.timeOf(r.recent.end)
	}
	return nil
}

// DecodeIQ appends the events that complex baseband samples complete to dst.
// Once a signal is locked, a message comes out within a quarter of a second.
func (r *Receiver) DecodeIQ(dst []Event, iq []complex64) []Event {
	if r.tuner == nil {
		return r.decode(dst, block{iq: iq})
	}
	dst = r.useRate(dst, r.tuner.Rate())
	for piece := range chunks(iq, r.inputRate) {
		r.tuned = r.tuner.Tune(r.tuned[:0], piece)
		dst = r.decode(dst, block{iq: r.tuned})
	}
	return dst
}

// DecodeAudio is DecodeIQ for the output of an FM discriminator.
func (r *Receiver) DecodeAudio(dst []Event, audio []float32) []Event {
	if r.inputRate > maxAudioRate {
		return dst
	}
	return r.decode(r.useRate(dst, r.inputRate), block{audio: audio})
}

// maxAudioRate is the most that DecodeAudio takes; above it nothing is decoded.
const maxAudioRate = 1e6

// useRate changes the lanes when the input changes between audio and tuned IQ.
func (r *Receiver) useRate(dst []Event, rate float64) []Event {
	if rate != r.rate {
		dst = r.Flush(dst)
		_ = r.listen(rate) // any rate from the tuner's to maxAudioRate will do
	}
	return dst
}

// Flush ends the stream, and appends the events that were still on their way.
func (r *Receiver) Flush(dst []Event) []Event {
	if r.tuner != nil && r.recent.ring.audio == nil {
		r.tuned = r.tuner.Flush(r.tuned[:0])
		dst = r.decode(dst, block{iq: r.tuned})
	}
	if r.leader != nil {
		dst = r.collect(dst, r.leader, r.leader.flush(r.fresh))
		dst = r.wake(dst) // another signal may have begun since the last good message
	}
	for _, l := range r.lanes {
		if !l.asleep {
			dst = r.collect(dst, l, l.flush(r.fresh))
		}
	}
	return dst
}

func (r *Receiver) decode(dst []Event, b block) []Event {
	period := r.samples(reviewTime)
	for b.len() > 0 {
		n := int(min(int64(b.len()), period-r.recent.end%period))
		piece := b.slice(0, n)
		if len(r.lanes) > 1 {
			r.recent.add(piece)
		} else {
			r.recent.end += int64(n)
		}
		for _, l := range r.lanes {
			if !l.asleep {
				dst = r.collect(dst, l, l.decode(r.fresh, piece))
			}
		}
		if b = b.slice(n, b.len()); r.recent.end%period == 0 {
			dst = r.review(dst)
		}
	}
	return dst
}

// collect takes what a lane has just decoded.
func (r *Receiver) collect(dst []Event, l *lane, fresh []Event) []Event {
	for _, e := range fresh {
		// A lane that catches up may be behind one that has caught up already.
		if !e.Check.Good() || l != r.leader && e.Time < r.goodTime {
			continue
		}
		if l != r.leader {
			r.leader, r.streak = l, 0
		}
		r.streak, r.goodTime = r.streak+1, max(r.goodTime, e.Time)
	}
	before := len(dst)
	dst, r.fresh = r.arbiter.pass(dst, fresh), fresh[:0]
	r.countErrors(dst[before:])
	return dst
}

// review puts the other lanes to sleep once one has proved itself, and wakes them
// when it falls silent.
func (r *Receiver) review(dst []Event) []Event {
	switch age := r.timeOf(r.recent.end) - r.goodTime; {
	case r.leader == nil || r.streak == 0:
	case age > wakeAfter:
		r.streak = 0
		return r.wake(dst)
	case r.streak >= provenEvents && age < freshTime:
		for _, l := range r.lanes {
			if l != r.leader && !l.asleep {
				dst = l.sleep(dst, r.goodTime)
			}
		}
	}
	return dst
}

// wake gives the sleeping lanes everything since the last good message.
func (r *Receiver) wake(dst []Event) []Event {
	from := r.samples(r.goodTime)
	for _, l := range r.lanes {
		if l.asleep {
			first, parts := r.recent.since(from)
			l.wake(r.timeOf(first))
			for _, part := range parts {
				dst = r.collect(dst, l, l.decode(r.fresh, part))
			}
		}
	}
	return dst
}

func (r *Receiver) samples(t time.Duration) int64 { return int64(t.Seconds() * r.rate) }

func (r *Receiver) timeOf(sample int64) time.Duration {
	return time.Duration(float64(sample) / r.rate * float64(time.Second))
}
