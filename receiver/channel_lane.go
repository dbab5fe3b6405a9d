package receiver

import (
	"math"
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

// lane listens for one waveform of one air interface.
type lane struct {
	air    *airInterface
	demod  *demod.Listener
	codec  codec
	asleep bool
	soft   []bitbuf.Soft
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
				lanes, waves = append(lanes, &lane{air: air}), append(waves, m.waveform)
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
		l.demod = channel.Listener(i)
		l.codec = l.air.newCodec(c, func(pos int64) time.Duration { return origin + l.demod.Time(pos) })
	}
	return channel, lanes, nil
}

// decode appends the events that the channel's samples complete.
func (l *lane) decode(dst []Event) []Event {
	l.soft = l.demod.Read(l.soft[:0])
	if len(l.soft) == 0 {
		return dst
	}
	return l.codec.decode(dst, l.soft)
}

func (l *lane) flush(dst []Event) []Event {
	l.soft = l.demod.Flush(l.soft[:0])
	return l.codec.flush(l.codec.decode(dst, l.soft))
}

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

// wake starts the lane afresh at a given time of its channel.
func (l *lane) wake(at time.Duration) {
	l.demod.Restart(at)
	l.codec.reset()
	l.asleep = false
}
