package dmr

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/window"
)

const (
	// slack is how far, in bits, a burst may be from its place in the rhythm. The
	// guard time between two radios allows no more.
	slack = CACHBits

	// searchDistance is the most distance from a sync word at which a place is tried.
	// Noise offers about one a second. clearDistance is a word that noise does not
	// offer, and that may break into a rhythm.
	searchDistance = 13
	clearDistance  = 5

	// retimeEvidence is what a burst needs, in nats, to move the rhythm.
	retimeEvidence = 18

	// A burst is reported once it, or those that follow, have confirmEvidence nats
	// more than noiseEvidence for each.
	confirmEvidence = 6
	noiseEvidence   = 1.5

	// coast is how long a rhythm is kept with nothing confirmed, in bits.
	coast = 12 * FrameBits

	// maxUnsynced is how long EMBs alone can keep it: three superframes.
	maxUnsynced = 36 * FrameBits

	// maxBlindIdleErrors is about what the BPTC code can correct. An idle burst with
	// more is known by its pattern alone, and all that it says is that its slot is
	// free, so where the slot is in any doubt it counts as damaged.
	maxBlindIdleErrors = 12

	// maxPending is the most bursts that wait for the CACH to name their slots.
	maxPending = 32
)

// rhythm is the timing of one slot's bursts.
type rhythm struct {
	lane
	live     bool
	next     int64 // where its next frame should start
	heardAt  int64 // its last confirmed frame
	syncedAt int64
	credit   float64 // evidence since then
}

// framer finds bursts in the stream, and hands them over once their polarity and
// slot are settled.
type framer struct {
	window   window.Window
	cursor   int64 // the first start of a frame not yet searched
	floor    int64 // where the last confirmed frame ended
	inverted bool
	rhythms  [2]rhythm
	grid     SlotTracker // tells the rhythms apart, and is never anchored
	slots    SlotTracker
	sound    SlotTracker // slots as of the last confirmed frame, before any noise
	waited   bool        // the CACH has had its time to name the slots
	probe    probe

	// queue[:ready] is to be handed over, and queue[:confirmed] will be.
	queue            []heard
	ready, confirmed int
}

// step does the next piece of work, and reports false if it needs more bits. With
// final set none will come.
func (f *framer) step(final bool) bool {
	if f.probe.active {
		return f.stepProbe(final)
	}
	due := f.due()
	last := f.window.End() - FrameBits // the last start of a whole frame
	if due != nil && last >= due.next && f.cursor >= due.next-slack && f.hasExactSync(due) {
		f.take(due, due.next) // no search could do better
		return true
	}
	to := int64(math.MaxInt64)
	if due != nil {
		to = due.next + slack
	}
	reach := min(to, last)
	if due != nil && last >= due.next {
		reach = to // the middle of such a frame is there already
	}
	pos, distance, found := f.search(reach)
	switch {
	case found && pos > last && !final:
		return false
	case found && pos <= last && (due == nil || pos < due.next-slack):
		// The gap between one radio's bursts is where a second would be.
		f.cursor = pos + 1
		if due == nil || distance <= clearDistance || max(pos+FrameBits-due.next, due.next-pos-FrameBits) <= slack {
			f.startProbe(pos, distance)
		}
	case due == nil || last < due.next:
		if !found {
			f.cursor = max(f.cursor, reach+1)
		}
		f.window.Drop(f.cursor - lookBack*FrameBits - slack)
		return false
	case found && pos <= last:
		f.take(due, pos)
	default:
		f.take(due, due.next)
	}
	return true
}

// hasExactSync reports whether the next burst of r has one of its sender's sync
// words without error.
func (f *framer) hasExactSync(r *rhythm) bool {
	word := bitbuf.Decide(f.window.At(r.next+CACHBits+syncStart, syncBits))
	return word == r.from.sync(true) || word == r.from.sync(false)
}

// due returns the live rhythm whose frame comes first.
func (f *framer) due() *rhythm {
	a, b := &f.rhythms[0], &f.rhythms[1]
	switch {
	case a.live && (!b.live || a.next <= b.next):
		return a
	case b.live:
		return b
	}
	return nil
}

// search returns the first frame from the cursor up to last that has something like
// a sync word, or a better one that overlaps it, and moves the cursor to the first.
func (f *framer) search(last int64) (pos int64, distance int, found bool) {
	if f.cursor > last {
		return 0, 0, false
	}
	soft := f.window.At(f.cursor+CACHBits+syncStart, int(last-f.cursor)+2*syncBits)
	word, start, end := bitbuf.Decide(soft[:syncBits-1]), f.cursor, int(last-f.cursor)
	distance = searchDistance + 1
	for i := 0; i <= end; i++ {
		word = word<<1 | bit(soft[i+syncBits-1].Bit())
		if _, d := nearestSync(word); d < distance {
			if !found {
				f.cursor, end, found = start+int64(i), i+syncBits, true
			}
			pos, distance = start+int64(i), d
			if d == 0 {
				break
			}
		}
	}
	return pos, distance, found
}

// frame returns the frame at pos, upright. The CACH of a stream's first may be cut off.
func (f *framer) frame(pos int64, inverted bool) (frame [FrameBits]bitbuf.Soft) {
	missing := int(max(0, f.window.Start()-pos))
	copy(frame[missing:], f.window.At(pos+int64(missing), FrameBits-missing))
	if inverted {
		bitbuf.InvertDibits(frame[:])
	}
	return frame
}

func (f *framer) hasSlotType(l *lane, pos int64, inverted bool) bool {
	frame := f.frame(pos, inverted)
	_, r := l.readSlotType((*[BurstBits]bitbuf.Soft)(frame[CACHBits:]))
	return r.evidence > 0
}

// hear reads the frame at pos for l.
func (f *framer) hear(h *heard, l *lane, pos int64, inverted bool) {
	frame := f.frame(pos, inverted)
	*h = heard{pos: pos, inverted: inverted}
	l.read(h, (*[BurstBits]bitbuf.Soft)(frame[CACHBits:]))
	if h.from == fromRepeater {
		h.evidence += h.read(frame[:CACHBits])
	}
}

// take reads the next burst of r: at pos, if there is good reason, and otherwise
// where it is due.
func (f *framer) take(r *rhythm, pos int64) {
	var h heard
	before := r.lane
	f.hear(&h, &r.lane, pos, f.inverted)
	if pos != r.next && h.evidence < retimeEvidence {
		r.lane = before
		f.hear(&h, &r.lane, r.next, f.inverted)
	}
	// Inverted data looks like burst A, so try that unless a superframe has just ended.
	if h.synced && h.position == PositionA && before.expected() != PositionA && f.hasSlotType(&before, h.pos, !f.inverted) {
		var opposite heard
		l := before
		f.hear(&opposite, &l, h.pos, !f.inverted)
		if opposite.check.Good() {
			h, r.lane, f.inverted = opposite, l, !f.inverted
		}
	}
	if (h.from == fromRepeater) != (before.from == fromRepeater) {
		f.end(false)
		r.live = true
	}
	if h.synced {
		r.syncedAt = h.pos
	} else if h.hasEMB && h.pos-r.syncedAt > maxUnsynced {
		h.evidence = 0
	}
	f.cursor = max(f.cursor, r.next+slack+1)
	r.next = h.pos + 2*FrameBits
	h.assumed, h.slot = 1+Slot(bit(r == &f.rhythms[1])), h.from.slot()
	f.weigh(r, &h)
	f.window.Drop(f.cursor - lookBack*FrameBits - slack)
}

// restart begins afresh after the bits in the window.
func (f *framer) restart() {
	f.window.Skip(0)
	f.floor = f.window.End()
	f.cursor = f.floor - CACHBits
}
