package receiver

import (
	"fmt"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/demod"
)

const (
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
// Unless it is told the protocol, it listens for every one, and then only to the
// one that it hears. When that falls silent it goes back over the silence with
// the others, so a change of signal loses nothing. Its memory is bounded, and any
// division of the samples into calls gives the same events.
//
// The zero value is for 48000 samples a second, or for the rate of its first source.
type Receiver struct {
	config    Config
	inputRate float64
	tuner     *demod.Tuner // nil where the rate and offset need none
	tuned     []complex64
	reducer   *reducer // nil until audio needs one

	channel *demod.Channel
	rate    float64       // of its samples
	origin  time.Duration // the time of the first
	count   int64         // how many it has had
	isAudio bool
	lanes   []*lane
	arbiter arbiter
	fresh   []Event

	leader    *lane         // the lane of the last good message
	streak    int           // its good messages since another's, or since a silence
	goodTime  time.Duration // the time of that message
	errorRate float64

	backlog backlog
	skipped time.Duration // in gaps; the lanes' times leave it out
	settled time.Duration
}

// New returns a Receiver for rate samples a second, which may be from about two
// samples a symbol to 64 million.
func New(rate float64, c Config) (*Receiver, error) {
	r := new(Receiver)
	if err := r.setUp(rate, c); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Receiver) setUp(rate float64, c Config) error {
	tuner, err := demod.NewTuner(rate, c.Offset)
	if err != nil {
		return err
	}
	r.config, r.arbiter, r.tuner = c, newArbiter(c), tuner
	if tuner.Rate() == rate && c.Offset == 0 {
		r.tuner = nil
	}
	if err := r.listen(tuner.Rate()); err != nil {
		return fmt.Errorf("receiver: %w", err)
	}
	r.inputRate = rate
	return nil
}

// listen makes the lanes for samples at a given rate.
func (r *Receiver) listen(rate float64) error {
	origin := time.Duration(0)
	if r.channel != nil {
		origin = r.now()
	}
	channel, lanes, err := newLanes(rate, origin, r.config)
	if err != nil {
		return err
	}
	r.channel, r.rate, r.origin, r.count = channel, rate, origin, 0
	r.lanes, r.leader = lanes, nil
	return nil
}

func (r *Receiver) decodeIQ(dst []Event, iq []complex64) []Event {
	if r.tuner == nil {
		return r.decode(r.expect(dst, r.inputRate, false), block{iq: iq})
	}
	dst = r.expect(dst, r.tuner.Rate(), false)
	for piece := range slices.Chunk(iq, readSize(r.inputRate)) {
		r.tuned = r.tuner.Tune(r.tuned[:0], piece)
		dst = r.decode(dst, block{iq: r.tuned})
	}
	return dst
}

func (r *Receiver) decodeAudio(dst []Event, audio []float32) []Event {
	if r.inputRate <= maxAudioRate {
		return r.decode(r.expect(dst, r.inputRate, true), block{audio: audio})
	}
	if r.reducer == nil {
		r.reducer = newReducer(r.inputRate)
	}
	return r.decode(r.expect(dst, r.inputRate/float64(r.reducer.factor), true), block{audio: r.reducer.reduce(audio)})
}

// expect ends the stream if the input changes between IQ and audio, and changes the
// lanes if their rate does too.
func (r *Receiver) expect(dst []Event, rate float64, audio bool) []Event {
	if audio != r.isAudio {
		dst = r.flush(dst)
		r.isAudio = audio
	}
	if rate != r.rate {
		_ = r.listen(rate) // any rate from the tuner's to maxAudioRate will do
	}
	return dst
}

func (r *Receiver) flush(dst []Event) []Event {
	if r.tuner != nil && !r.isAudio {
		r.tuned = r.tuner.Flush(r.tuned[:0])
		dst = r.decode(dst, block{iq: r.tuned})
	}
	r.channel.Flush()
	if r.leader != nil {
		dst = r.collect(dst, r.leader, r.leader.flush(r.fresh))
		dst = r.wake(dst) // another signal may have begun since the last good message
	}
	for _, l := range r.lanes {
		if !l.asleep {
			dst = r.collect(dst, l, l.flush(r.fresh))
		}
	}
	r.settled = max(r.settled, r.skipped+r.arbiter.settled(r.now()))
	return dst
}

func (r *Receiver) skip(dst []Event, gap time.Duration) []Event {
	dst = r.flush(dst)
	r.arbiter.doubtful = r.arbiter.doubtful[:0] // nothing after a gap proves what came before it
	r.skipped += gap
	r.settled = r.skipped + r.now()
	return dst
}

// lanesSettled returns the time, on the lanes' clock, before which every event has been given.
func (r *Receiver) lanesSettled() time.Duration {
	t := r.now()
	for _, l := range r.lanes {
		if l.asleep { // it may yet go back that far
			t = min(t, r.goodTime)
		} else {
			t = min(t, l.settled())
		}
	}
	return r.arbiter.settled(t)
}

func (r *Receiver) decode(dst []Event, b block) []Event {
	period := int64(reviewTime.Seconds() * r.rate)
	for b.len() > 0 {
		n := b.first(period - r.count%period).giveTo(r.channel)
		b, r.count = b.after(n), r.count+int64(n)
		for _, l := range r.lanes {
			if !l.asleep {
				dst = r.collect(dst, l, l.decode(r.fresh))
			}
		}
		if r.count%period == 0 {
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
	r.fresh = fresh[:0]
	return r.deliver(r.arbiter.pass(dst, fresh), len(dst))
}

// deliver readies the events of dst from a given one on for the caller.
func (r *Receiver) deliver(dst []Event, from int) []Event {
	r.countErrors(dst[from:])
	for i := range dst[from:] {
		dst[from+i].Time += r.skipped
	}
	return dst
}

// review puts the other lanes to sleep once one has proved itself, and wakes them
// when it falls silent.
func (r *Receiver) review(dst []Event) []Event {
	switch age := r.now() - r.goodTime; {
	case r.leader == nil || r.streak == 0:
	case age > wakeAfter:
		r.streak = 0
		return r.wake(dst)
	case r.streak >= provenEvents && age < freshTime:
		for _, l := range r.lanes {
			if l != r.leader && !l.asleep {
				dst = r.deliver(l.sleep(dst, r.goodTime), len(dst))
			}
		}
	}
	return dst
}

// wake gives the sleeping lanes everything since the last good message.
func (r *Receiver) wake(dst []Event) []Event {
	from := r.goodTime // which a lane that catches up may move
	for _, l := range r.lanes {
		if l.asleep {
			l.wake(from)
			dst = r.collect(dst, l, l.decode(r.fresh))
		}
	}
	return dst
}

// now returns the time of the next sample, on the lanes' clock.
func (r *Receiver) now() time.Duration {
	return r.origin + time.Duration(float64(r.count)/r.rate*float64(time.Second))
}
