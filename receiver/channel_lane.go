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

func (b block) slice(from, to int) block {
	if b.audio != nil {
		return block{audio: b.audio[from:to]}
	}
	return block{iq: b.iq[from:to]}
}

// lane listens for one waveform of one air interface.
type lane struct {
	air    *airInterface
	demod  *demod.Demodulator
	codec  codec
	origin time.Duration // the time of the demodulator's first sample
	asleep bool
	soft   []bitbuf.Soft
}

// newLanes returns a lane for each waveform that the rate can carry.
func newLanes(rate float64, c Config) ([]*lane, error) {
	airs, err := c.airs()
	var lanes []*lane
	slowest := math.Inf(1) // of the waveforms refused: its error has the least rate that would do
	for _, air := range airs {
		for _, m := range air.waveforms {
			if m.alike {
				continue
			}
			w := m.waveform
			d, refusal := demod.NewDemodulator(w, rate)
			if refusal != nil && w.Baud < slowest {
				slowest, err = w.Baud, refusal
			}
			if refusal == nil {
				l := &lane{air: air, demod: d}
				l.codec = air.newCodec(c, func(pos int64) time.Duration { return l.origin + l.demod.Time(pos) })
				lanes = append(lanes, l)
			}
		}
	}
	if len(lanes) == 0 {
		return nil, err
	}
	return lanes, nil
}

func (l *lane) decode(dst []Event, b block) []Event {
	if b.audio != nil {
		l.soft = l.demod.Audio(l.soft[:0], b.audio)
	} else {
		l.soft = l.demod.IQ(l.soft[:0], b.iq)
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

// wake starts the lane afresh on samples from a given time.
func (l *lane) wake(at time.Duration) {
	l.demod.Reset()
	l.codec.reset()
	l.origin, l.asleep = at, false
}

// recent keeps the latest samples, for lanes that slept through them.
type recent struct {
	ring block
	size int
	end  int64 // the number of samples so far
	held int
}

func (r *recent) add(b block) {
	if (b.audio != nil) != (r.ring.audio != nil) || r.ring.len() == 0 {
		if r.held, r.ring = 0, (block{}); b.audio != nil {
			r.ring.audio = make([]float32, r.size)
		} else {
			r.ring.iq = make([]complex64, r.size)
		}
	}
	for b.len() > 0 {
		room := r.ring.slice(int(r.end%int64(r.size)), r.size)
		n := copy(room.iq, b.iq) + copy(room.audio, b.audio)
		r.end, r.held, b = r.end+int64(n), min(r.held+n, r.size), b.slice(n, b.len())
	}
}

// since returns the samples from a given one on, or from the oldest that is held,
// and the number of the first.
func (r *recent) since(from int64) (first int64, parts [2]block) {
	first = min(max(from, r.end-int64(r.held)), r.end)
	at, n := int(first%int64(r.size)), int(r.end-first)
	straight := min(n, r.size-at)
	return first, [2]block{r.ring.slice(at, at+straight), r.ring.slice(0, n-straight)}
}
