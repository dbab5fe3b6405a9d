package site

import (
	"math/bits"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/mbe"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// idleStep is how often a silent transmitter looks for work.
const idleStep = 20 * time.Millisecond

// Transmitter makes the signal of one repeater. Keep a site's transmitters within
// a second or so of each other, as they share its list of calls.
type Transmitter struct {
	Offset   float64 // from the Kind's Centre
	Waveform demod.Waveform

	site    *Site
	air     *air
	lanes   []*lane
	encoder receiver.Encoder
	now     time.Duration // of the next events

	on    bool
	keyed time.Duration // when it came on
	sent  int64         // bits since then
}

// Burst is a stretch of a transmitter's signal. Bursts follow without a gap from one
// that is First to one that is Last. An analog channel's have no bits.
type Burst struct {
	Start, End  time.Duration
	Bits        bitbuf.Buffer
	First, Last bool
}

// Next returns the next burst, or false if the transmitter has none before until.
func (t *Transmitter) Next(until time.Duration) (b Burst, ok bool, err error) {
	for ; t.now < until && !t.on && !t.wanted(); t.now += idleStep {
	}
	if t.now >= until {
		return b, false, nil
	}
	if !t.on {
		b.First, t.on, t.keyed, t.sent, t.encoder = true, true, t.now, 0, receiver.Encoder{}
	}
	b.Start = t.aired()
	var frames []bitbuf.Buffer
	for _, e := range t.events() {
		if frames, err = t.encoder.Encode(frames, receiver.Event{Detail: e}); err != nil {
			return b, false, err
		}
	}
	if !t.wanted() {
		b.Last, t.on = true, false
		frames = t.encoder.Flush(frames)
	}
	b.Bits = bitbuf.Concat(frames...)
	t.sent += int64(b.Bits.Len())
	b.End = t.aired()
	if t.air.tick == 0 {
		t.now = b.End
	}
	return b, true, nil
}

// aired returns the time at which the bits given so far end. It is behind now by
// the frames that the encoder holds.
func (t *Transmitter) aired() time.Duration {
	if t.Waveform.Baud == 0 {
		return t.now
	}
	bitRate := t.Waveform.Baud * float64(bits.Len(uint(t.Waveform.Levels-1)))
	return t.keyed + time.Duration(float64(t.sent)/bitRate*float64(time.Second))
}

// wanted reports whether the transmitter has anything to send.
func (t *Transmitter) wanted() bool {
	t.site.plan(t.now)
	return slices.ContainsFunc(t.lanes, func(l *lane) bool { return l.control || l.call() != nil || l.rests() })
}

func (t *Transmitter) events() (events []receiver.Detail) {
	t.site.plan(t.now)
	for _, l := range t.lanes {
		events = append(events, t.air.send(l)...)
	}
	t.now += t.air.tick
	return events
}

// A lane is a slot of a repeater, or the whole of one that has none.
type lane struct {
	*Transmitter
	number, slot int
	control      bool

	calls   []*Call // those it has yet to finish
	turn    int     // of the first call
	talking bool
	spoken  int // frames of the turn
	frames  int // frames of the call

	messages, updated, repeated int                // control messages so far
	waiting                     []receiver.Message // the rest of a message of several blocks
}

// call returns the call that has the lane, or nil.
func (l *lane) call() *Call {
	for len(l.calls) > 0 && l.turn == len(l.calls[0].Turns) && l.now >= l.calls[0].End {
		l.calls, l.turn, l.frames = l.calls[1:], 0, 0
	}
	if len(l.calls) == 0 || l.now < l.calls[0].Start {
		return nil
	}
	return l.calls[0]
}

// A phase is what a voice channel has to send next.
type phase uint8

const (
	silent     phase = iota // no call, or one between its turns
	header                  // a turn starts
	speech                  // take its frames with speak
	terminator              // it ends
)

// advance returns the lane's next phase and, unless that is silent, whose it is.
func (l *lane) advance() (p phase, c *Call, source uint32) {
	c = l.call()
	if c == nil || l.turn == len(c.Turns) || l.now < c.Turns[l.turn].Start {
		return silent, c, 0
	}
	switch turn := c.Turns[l.turn]; {
	case !l.talking:
		l.talking, l.spoken = true, 0
		return header, c, turn.Source
	case l.spoken < turn.Frames:
		return speech, c, turn.Source
	default:
		l.talking = false
		l.turn++
		return terminator, c, turn.Source
	}
}

// speak returns the next vocoder frame.
func (l *lane) speak() mbe.Bits {
	l.spoken++
	l.frames++
	return l.calls[0].Frame(l.frames - 1)
}

func (l *lane) speakAMBE() [9]byte { return mbe.EncodeAMBE(l.speak()) }

// announce returns the next message of a control channel: a grant if one is due,
// and otherwise updates and background messages by turns.
func (l *lane) announce() receiver.Message {
	const lead = 100 * time.Millisecond // from a later talker's grant to its voice
	k, calls := l.site.kind, l.site.active(l.now)
	l.messages++
	for _, c := range calls {
		if c.granted == 0 || k.update != nil && c.granted < len(c.Turns) && l.now >= c.Turns[c.granted].Start-lead {
			c.granted++
			return k.grant(c, c.Turns[c.granted-1].Source)
		}
	}
	if k.update != nil && l.messages%2 == 0 && len(calls) > 0 {
		l.updated++
		return k.update(calls[l.updated%len(calls)])
	}
	l.repeated++
	return k.background[(l.repeated-1)%len(k.background)]
}
