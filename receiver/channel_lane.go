package receiver

import (
	"math"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
)

// block is a run of samples of one kind: iq or audio is nil.
type block struct {
	iq    []complex64
	audio []float32
}

func (b block) len() int { return len(b.iq) + len(b.audio) }

// first returns the first n samples, or all if there are fewer.
func (b block) first(n int64) block {
	return block{b.iq[:min(n, int64(len(b.iq)))], b.audio[:min(n, int64(len(b.audio)))]}
}

// after returns the samples after the first n.
func (b block) after(n int) block {
	return block{b.iq[min(n, len(b.iq)):], b.audio[min(n, len(b.audio)):]}
}

// giveTo returns how many of the samples c takes.
func (b block) giveTo(c *demod.Channel) int {
	if len(b.audio) > 0 {
		return c.Audio(b.audio)
	}
	return c.IQ(b.iq)
}

// restAfter is the time without a known bit, in seconds, after which a codec is given
// no more. It is longer than any fade that a frame or a slot count survives.
const restAfter = 1.0

// lane listens for one waveform of one air interface.
type lane struct {
	air    *airInterface
	demod  *demod.Listener
	codec  codec
	origin time.Duration // the time of the channel's first sample
	asleep bool
	soft   []bitbuf.Soft

	// Most lanes never hear their signal, so a codec that has had no good message
	// rests while the demodulator knows no bits.
	heard   bool  // a good message has come since the lane woke
	resting bool  // the codec gets nothing, and is reset when it next does
	bits    int64 // that the demodulator has given
	known   int64 // the position of the end of the last run with a known bit
	bitRate float64
}

func newLane(air *airInterface, w demod.Waveform) *lane {
	return &lane{air: air, resting: true, bitRate: w.Baud * float64(w.Levels/2)}
}

// newLanes returns a channel with a lane for each waveform that the rate can carry.
// Their times count from origin.
func newLanes(rate float64, origin time.Duration, c Config) (*demod.Channel, []*lane, error) {
	airs, err := c.airs()
	if err != nil {
		return nil, nil, err
	}
	var lanes []*lane
	var waves []demod.Waveform
	slowest := math.Inf(1) // of the waveforms refused: its error has the least rate that would do
	for _, air := range airs {
		for _, m := range air.waveforms {
			switch refusal := m.waveform.Check(rate); {
			case m.alike:
			case refusal == nil:
				lanes, waves = append(lanes, newLane(air, m.waveform)), append(waves, m.waveform)
			case m.waveform.Baud < slowest:
				slowest, err = m.waveform.Baud, refusal
			}
		}
	}
	if len(lanes) == 0 {
		return nil, nil, err
	}
	keep := replayTime
	if len(lanes) == 1 { // it never sleeps
		keep = 0
	}
	channel, err := demod.NewChannel(waves, rate, keep)
	if err != nil {
		return nil, nil, err
	}
	for i, l := range lanes {
		l.demod, l.origin = channel.Listener(i), origin
		l.codec = l.air.newCodec(c, l.timeOf)
	}
	return channel, lanes, nil
}

// decode appends the events that the channel's samples complete.
func (l *lane) decode(dst []Event) []Event {
	l.soft = l.demod.Read(l.soft[:0])
	return l.pass(dst)
}

func (l *lane) flush(dst []Event) []Event {
	l.soft = l.demod.Flush(l.soft[:0])
	dst = l.pass(dst)
	if l.resting {
		return dst
	}
	return l.codec.flush(dst)
}

// pass gives the latest soft bits to the codec, unless it may rest.
func (l *lane) pass(dst []Event) []Event {
	first := l.bits
	l.bits += int64(len(l.soft))
	if slices.ContainsFunc(l.soft, func(s bitbuf.Soft) bool { return s != 0 }) {
		if l.resting {
			l.codec.reset(first)
		}
		l.known, l.resting = l.bits, false
	}
	if l.resting || len(l.soft) == 0 {
		return dst
	}
	before := len(dst)
	dst = l.codec.decode(dst, l.soft)
	l.heard = l.heard || slices.ContainsFunc(dst[before:], isGood)
	if !l.heard && float64(l.bits-l.known) > restAfter*l.bitRate {
		dst, l.resting = l.codec.flush(dst), true
	}
	return dst
}

// settled returns the time before which the lane has given every event.
func (l *lane) settled() time.Duration {
	if l.resting {
		return l.timeOf(l.bits)
	}
	return l.codec.settled()
}

func (l *lane) timeOf(pos int64) time.Duration { return l.origin + l.demod.Time(pos) }

// sleep stops the lane, and appends to dst the good events that it still held from
// before a given time. Any later ones are found again when it wakes.
func (l *lane) sleep(dst []Event, before time.Duration) []Event {
	l.asleep = true
	for _, e := range l.flush(nil) {
		if e.Check.Good() && e.Time < before {
			dst = append(dst, e)
		}
	}
	return dst
}

// wake starts the lane afresh at a given time.
func (l *lane) wake(at time.Duration) {
	l.demod.Restart(at - l.origin)
	l.asleep, l.heard, l.resting = false, false, true
	l.bits, l.known = 0, 0
}
