package motorola

import (
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/window"
)

const (
	// searchErrors is the most sync errors at which a frame is tried out of rhythm.
	// Frames with more are found by looking back from a later one.
	searchErrors = 1

	// searchParity is the most of the 38 parity checks that may fail in such a
	// frame. A tenth of the bits wrong fails 9 on average, and noise 19.
	searchParity = 12

	// plainParity is the most that may fail in a frame that is reported as
	// damaged before a good one follows. Noise does as well once in 80,000.
	plainParity = 6

	// lockEvidence is the case against noise, in nats, that frames in one rhythm
	// must make before any is reported. An hour of noise offers e^17 tries.
	lockEvidence = 28

	// choiceEvidence is taken off each of those frames, which might have been another.
	choiceEvidence = 2

	// coastFrames is how many frames in a row may fail before the rhythm is
	// dropped, and how far a new lock looks back.
	coastFrames = 12

	// slipBits is how far either way a frame may fit better than where it is tried.
	// The rows of the interleaver slip together, so the parity still holds there.
	slipBits = 10

	// lookBack is how far before the cursor a frame may yet be found.
	lookBack = (coastFrames+1)*FrameBits + 2*slipBits

	// fadeFrames is how many earlier frames show what the signal's strength can be.
	fadeFrames = 8

	// slipEvidence is what a frame out of its place must show on top, as slips are rare.
	slipEvidence = 13
)

var syncWords = SyncWords()

// heard is the outcome of one frame, or a mark that the next frame has not come.
type heard struct {
	pos       int64
	word      OSW
	corrected int
	ok        bool
	inverted  bool
	gap       bool
}

// framer finds frames in the stream. Eight bits of sync prove nothing, so it
// searches until frames in one rhythm outweigh noise, goes back to the first of
// them, and from there reads each frame where the last one ended.
type framer struct {
	window   window.Window
	cursor   int64 // the first position not yet searched
	floor    int64 // no frame still to be reported starts before this
	locked   bool
	expected int64 // where the next frame should start
	missed   int   // frames just before expected that failed and are not yet reported
	coasted  int   // frames that have failed since the last good one
	inverted bool
}

// read appends what the window holds to dst. With final set, no more bits will come.
func (f *framer) read(dst []heard, final bool) []heard {
	for more := true; more; {
		if f.locked && f.cursor >= f.expected-slipBits {
			dst, more = f.follow(dst, final)
		} else {
			more = f.search(final)
		}
	}
	f.window.Drop(f.cursor - lookBack - fadeFrames*FrameBits)
	return dst
}

// follow reads the frame that is due, and returns false if that needs more bits.
func (f *framer) follow(dst []heard, final bool) ([]heard, bool) {
	spare := f.window.End() - f.expected - FrameBits
	if spare < 0 {
		f.locked = !final
		return dst, final
	}
	if spare < slipBits && !final && !f.mends(f.expected, f.inverted) {
		return dst, false
	}

	pos, r := f.bestNear(f.expected, f.inverted)
	if r.convinces(f.coasted) {
		f.coasted = 0
	} else {
		r.ok, r.corrected = false, 0
		f.coasted++
		f.locked = f.coasted <= coastFrames
		pos = f.expected
		if !f.plain(pos, f.inverted) {
			f.missed++
			f.expected += FrameBits
			return append(dst, heard{pos: pos, gap: true}), true
		}
	}

	// Only now is it known that the frames that failed were not the end of the signal.
	for ; f.missed > 0; f.missed-- {
		at := f.expected - int64(f.missed)*FrameBits
		dst = append(dst, heard{pos: at, word: mendBurst(f.hard(at, f.inverted)).info.osw(), inverted: f.inverted})
	}
	f.expected = pos + FrameBits
	f.cursor, f.floor = f.expected-slipBits, f.expected-slipBits
	return append(dst, heard{pos: pos, word: r.info.osw(), corrected: r.corrected, ok: r.ok, inverted: f.inverted}), true
}

// convinces reports whether r is good when so many failed frames lie between it
// and a good one. Each makes it likelier that there is no signal here.
func (r reading) convinces(failed int) bool {
	return r.ok && r.evidence >= float64(minEvidence+failed)
}

// search tries the next sync word, and returns false if that needs more bits.
func (f *framer) search(final bool) bool {
	limit := f.window.End() - FrameBits + 1
	if !final {
		limit -= slipBits
	}
	due := f.locked && f.expected-slipBits <= limit
	if due {
		limit = f.expected - slipBits
	}
	m, found := f.window.Find(syncWords, searchErrors, f.cursor, limit)
	if !found {
		f.cursor = max(f.cursor, limit)
		return due
	}
	f.cursor = m.Pos + 1
	if f.hard(m.Pos, m.Inverted).parityErrors() <= searchParity || f.mends(m.Pos, m.Inverted) {
		f.tryLock(m.Pos, m.Inverted)
	}
	return true
}

// tryLock takes up the rhythm of the frame near pos, if it and those before it make the case.
func (f *framer) tryLock(pos int64, inverted bool) {
	pos, r := f.bestNear(pos, inverted)
	if !r.ok {
		return
	}
	first, evidence, failed := pos, r.evidence-choiceEvidence, 0
	for at := pos - FrameBits; at >= max(f.floor, pos-coastFrames*FrameBits); at -= FrameBits {
		// An earlier frame that has slipped is not in this rhythm.
		if near, r := f.bestNear(at, inverted); near == at && r.convinces(failed) {
			first, evidence, failed = at, evidence+r.evidence-choiceEvidence, 0
			continue
		}
		failed++
		if f.plain(at, inverted) {
			first = at
		}
	}
	if evidence >= lockEvidence {
		f.locked, f.inverted, f.expected, f.missed, f.coasted = true, inverted, first, 0, 0
		f.cursor, f.floor = max(f.cursor, first), first
	}
}

// bestNear decodes the frame at pos, or one close by that fits better.
func (f *framer) bestNear(pos int64, inverted bool) (int64, reading) {
	best, r := pos, f.decode(pos, inverted)
	if r.ok && (r.corrected == 0 || f.mends(pos, inverted)) {
		return best, r
	}
	sync := frameSync
	if inverted {
		sync = sync.Inverse()
	}
	here := sync.Correlate(f.window.At(pos, syncBits))
	for near := max(pos-slipBits, f.floor); near <= min(pos+slipBits, f.window.End()-FrameBits); near++ {
		// A slip early in a frame leaves the sync word behind, and looks like a burst.
		if sync.Correlate(f.window.At(near, syncBits)) <= here && !f.mends(near, inverted) {
			continue
		}
		if other := f.decode(near, inverted); other.convinces(slipEvidence) && (!r.ok || other.evidence > r.evidence) {
			best, r = near, other
		}
	}
	return best, r
}

func (f *framer) decode(pos int64, inverted bool) reading {
	soft := [FrameBits]bitbuf.Soft(f.window.At(pos, FrameBits))
	if inverted {
		bitbuf.Invert(soft[:])
	}
	r := decodeSoft(soft[:], minMargin)
	if r.ok && r.corrected > 0 && f.faded(pos) {
		return decodeSoft(soft[:], fadeMargin)
	}
	return r
}

// faded reports whether a recent frame was half as strong again as the one at pos.
// Steady noise seldom varies them so much.
func (f *framer) faded(pos int64) bool {
	here := magnitude(f.window.At(pos, FrameBits))
	for at := pos - FrameBits; at >= max(f.window.Start(), pos-fadeFrames*FrameBits); at -= FrameBits {
		if 2*magnitude(f.window.At(at, FrameBits)) > 3*here {
			return true
		}
	}
	return false
}

func (f *framer) hard(pos int64, inverted bool) Frame {
	frame := decideFrame(f.window.At(pos, FrameBits))
	if inverted {
		return frame.inverse()
	}
	return frame
}

// mends reports whether the frame at pos has no errors but one burst.
func (f *framer) mends(pos int64, inverted bool) bool { return mendBurst(f.hard(pos, inverted)).ok }

// plain reports whether the bits at pos are clearly a frame, whole or not.
func (f *framer) plain(pos int64, inverted bool) bool {
	frame := f.hard(pos, inverted)
	return frameSync.Errors(uint64(frame.sync)) <= searchErrors && frame.parityErrors() <= plainParity
}

func (f Frame) parityErrors() int {
	_, syndrome := f.info()
	return bits.OnesCount64(uint64(syndrome))
}

// skip passes over n bits that are not in the window, and returns their position.
func (f *framer) skip(n int) int64 {
	pos := f.window.End()
	f.window.Skip(n)
	f.cursor, f.floor, f.locked = f.window.End(), f.window.End(), false
	return pos
}
