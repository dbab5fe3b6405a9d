package dmr

import "github.com/trunkcodec/trunkcodec/bitbuf"

const (
	// A signal is believed at lockEvidence nats, which noise gives less than once in
	// a year. restEvidence of them must be from more than the first sync word, which
	// other signals can resemble, and one polarity must lead by polarityLead.
	lockEvidence = 36
	restEvidence = 14
	polarityLead = 10

	// maxProbe is the most frames to wait for that: to the next voice sync. After
	// minProbe, a probe that has found nothing more is given up.
	maxProbe = 13
	minProbe = 7

	// lostBurst is the most, in nats, that one burst can count against a signal.
	lostBurst = 2

	// lookBack is the most frames before a sync word that are searched for bursts.
	lookBack = 24
)

// probe tests a sync word by reading on from it in both polarities, as the word
// for voice in one is the word for data in the other.
type probe struct {
	active   bool
	pos      int64
	distance int
	from     sender
	frames   int     // read so far
	sync     float64 // the evidence of the first sync word
	needed   float64 // the evidence that is wanted besides
	trials   [2]trial
}

// trial is the reading in one polarity.
type trial struct {
	lanes    [2]lane
	first    Position
	evidence float64
}

func (f *framer) startProbe(pos int64, distance int) {
	middle := f.window.At(pos+CACHBits+syncStart, syncBits)
	p := &f.probe
	*p = probe{pos: pos, distance: distance}
	p.from, _, p.sync = new(lane).weighSync(middle, bitbuf.Decide(middle))
	p.active, p.needed = p.sync >= confirmEvidence, restEvidence
	if before := f.window.At(pos+CACHBits+syncStart-syncBits, syncBits); bitbuf.Decide(before)&levelBits == levelBits {
		p.needed *= 2 // it looks like a two-level signal, which holds sync words by chance
	}
	l := lane{from: p.from, fromKnown: true}
	p.trials = [2]trial{{lanes: [2]lane{l, l}}, {lanes: [2]lane{l, l}}}
}

// stride returns the frames from one of a sender's bursts to the next.
func (s sender) stride() int { return 2 - int(bit(s == fromRepeater)) }

func (f *framer) stepProbe(final bool) bool {
	p := &f.probe
	pos := p.pos + int64(p.frames)*FrameBits
	cut := pos+FrameBits > f.window.End()
	if cut && !final {
		return false
	}
	if !cut {
		for polarity := range p.trials {
			var h heard
			t := &p.trials[polarity]
			l, other := &t.lanes[p.frames%2], &t.lanes[1-p.frames%2]
			f.hear(&h, l, pos, polarity == 1)
			other.colour, other.colourKnown = l.colour, l.colourKnown
			if p.frames == 0 {
				t.first = h.position
			}
			// Another sender's burst is no evidence for this one, and has its own probe.
			if h.from != p.from {
				h.evidence = 0
			}
			t.evidence += max(h.evidence, -lostBurst)
		}
		p.frames += p.from.stride()
	}
	inverted := p.trials[1].evidence > p.trials[0].evidence
	best, worse := &p.trials[bit(inverted)], &p.trials[bit(!inverted)]
	rest, over := best.evidence-p.sync, cut || p.frames >= maxProbe
	switch {
	case best.evidence >= lockEvidence && rest >= p.needed && (over || best.evidence-worse.evidence >= polarityLead),
		cut && p.distance == 0:
		if best.evidence-worse.evidence < someEvidence && worse.first == PositionA {
			best, inverted = worse, !inverted // a slot type would have shown more
		}
		p.active = false
		f.lock(best, inverted)
	case over, p.frames >= minProbe && rest < someEvidence:
		p.active = false
	}
	return true
}

// lock starts the rhythm that the probe has found, from the earliest of its bursts.
func (f *framer) lock(t *trial, inverted bool) {
	p := &f.probe
	if old := f.due(); old != nil && (old.from == fromRepeater || p.from == fromRepeater || inverted != f.inverted) {
		f.end(false)
	}
	f.inverted = inverted
	f.dropDoubtful(func(h *heard) bool { return h.evidence < confirmEvidence })
	f.release()

	fresh := lane{from: p.from, fromKnown: true, colour: t.lanes[0].colour, colourKnown: t.lanes[0].colourKnown}
	back, lanes := f.lookBack(fresh, t.first)
	start := p.pos - int64(back)*FrameBits
	slot, _ := f.grid.At(start)
	for i := 0; i < len(f.rhythms); i += p.from.stride() {
		f.rhythms[(int(slot)-1+i)%2] = rhythm{
			lane: lanes[(back+i)%2], live: true, next: start + int64(i)*FrameBits, heardAt: p.pos, syncedAt: p.pos,
		}
	}
	f.cursor = start
}

// lookBackLimit returns the start of the earliest frame that is still to hand and
// is not one already confirmed.
func (f *framer) lookBackLimit() int64 { return max(f.floor-slack, f.window.Start()-CACHBits) }

// lookBack returns how many frames before the probe's belong to the same signal, and
// the state in which its own lane and the other are to start.
func (f *framer) lookBack(fresh lane, first Position) (back int, start [2]lane) {
	p := &f.probe
	start = [2]lane{fresh, fresh}
	lanes, later := start, [2]Position{first}
	earliest := max(f.lookBackLimit(), p.pos-lookBack*FrameBits)
	var sum, best float64
	for n := p.from.stride(); p.pos-int64(n)*FrameBits >= earliest && sum > best-confirmEvidence; n += p.from.stride() {
		l := fresh
		l.inVoice = true
		if later[n%2] != NoPosition {
			l.position = (later[n%2]+PositionF-3)%PositionF + 1 // two back, as a lane holds the one before
		}
		lanes[n%2] = l
		var h heard
		f.hear(&h, &l, p.pos-int64(n)*FrameBits, f.inverted)
		if h.from != p.from {
			break
		}
		later[n%2] = h.position
		if h.check == bitbuf.CheckFailed {
			h.evidence = 0 // the signal may have started in the middle of it
		}
		sum += max(h.evidence-someEvidence, -someEvidence)
		if sum > best+someEvidence {
			best, back, start = sum, n, lanes
		}
	}
	return back, start
}
