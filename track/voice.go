package track

import (
	"time"

	"github.com/trunkcodec/trunkcodec/mbe"
)

const (
	// streams counts the voices that a channel can carry: one for each slot, and
	// stream 0 for a channel that has none.
	streams = 3

	// voiceGap is the longest silence within a transmission. It allows for one lost
	// superframe. After it a frame may be another call's, whose header was lost.
	voiceGap = 750 * time.Millisecond

	// maxHeld is ten seconds of frames.
	maxHeld = 500
)

// heldVoice is the frames of a stream that wait for their call to be named.
type heldVoice struct {
	count       int
	frames      []mbe.Frame // only if the user wants them
	first, last Time
	slot        int
	deadline    time.Duration
}

func (t *Tracker) held(stream int) *heldVoice { return &t.site.held[uint(stream)%streams] }

// heardOn returns the call being heard on a stream, or nil.
func (t *Tracker) heardOn(stream int) *call {
	return t.find(func(c *call) bool { return c.here && c.stream == stream })
}

// hear renews the call being heard on a stream, if there is one, and lets edit change it.
func (t *Tracker) hear(stream int, edit func(*Call)) {
	if c := t.heardOn(stream); c != nil {
		t.change(c, func() { edit(&c.Call) })
	}
}

// unchanged is the edit for a message that only shows that a call goes on.
func unchanged(*Call) {}

// hangUp takes a terminator. A granted call lasts while the site holds its channel.
func (t *Tracker) hangUp(stream int) {
	t.release(stream)
	t.hear(stream, unchanged)
	t.endCalls(func(c *call) bool {
		over := c.here && c.stream == stream
		c.here = c.here && !over
		return over && !c.Granted
	})
}

// speakIMBE takes a frame as it was sent. Call it after noting what the same
// event says of the call, and whether or not any call is known.
func (t *Tracker) speakIMBE(stream int, sent [18]byte) {
	var f mbe.Frame
	if t.Frames {
		f = mbe.DecodeIMBE(sent)
	}
	t.speak(stream, 0, f)
}

// speakAMBE is speakIMBE for half-rate AMBE+2. The slot is 0 unless it is known.
func (t *Tracker) speakAMBE(stream, slot int, sent [9]byte) {
	var f mbe.Frame
	if t.Frames {
		f = mbe.DecodeAMBE(sent)
	}
	t.speak(stream, slot, f)
}

func (t *Tracker) speak(stream, slot int, f mbe.Frame) {
	h := t.held(stream)
	if h.count == maxHeld {
		t.release(stream)
	}
	if c := t.heardOn(stream); c != nil && h.count == 0 && t.at-c.spoke <= Time(voiceGap) {
		c.spoke = max(c.spoke, t.at)
		t.deliver(c, f)
		return
	}
	if h.count == 0 {
		h.first = t.at
	}
	h.count++
	h.last, h.slot, h.deadline = t.at, slot, after(t.now, voiceGap)
	if t.Frames {
		h.frames = append(h.frames, f)
	}
}

func (t *Tracker) deliver(c *call, f mbe.Frame) {
	switch {
	case !t.Frames:
	case t.channel == nil:
		t.updates = append(t.updates, Update{Time: t.at, Stage: Voiced, Call: c.Call, Frame: f})
	default:
		t.channel.system.emit(Voiced, c.joined, f)
	}
}

// deliverHeld gives c, which has just been named on its stream, the frames that waited for that.
func (t *Tracker) deliverHeld(c *call) {
	h := t.held(c.stream)
	for _, f := range h.frames {
		t.deliver(c, f)
	}
	h.count, h.frames = 0, h.frames[:0]
	c.spoke = max(c.spoke, t.at)
}

// release stops waiting for a stream's held frames to be named. They go to the
// call last heard there, or to the one granted that channel, or else are lost.
func (t *Tracker) release(stream int) {
	h := t.held(stream)
	if h.count == 0 {
		return
	}
	if c := t.heardOn(stream); c != nil {
		t.deliverHeld(c)
	} else if granted := t.channel.granted(h.slot); granted != nil {
		r, at := granted.report(), t.at
		r.origin, r.stream, r.place.slot = voice, stream, h.slot
		t.at = h.last
		t.note(*r)
		t.at = at
	}
	h.count, h.frames = 0, h.frames[:0]
}

func (t *Tracker) releaseVoice(due func(*heldVoice) bool) {
	for stream := range streams {
		if due(t.held(stream)) {
			t.release(stream)
		}
	}
}
