package nxdn

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/window"
)

// A sync word of 20 bits proves nothing alone, so a frame is judged by its evidence, in nats.
const (
	// freshEvidence is what a frame needs out of rhythm, from its head and blocks
	// together. An hour of noise offers e^18 places.
	freshEvidence = 30
	// freshHead is how much of that its head must show for the blocks to be decoded.
	freshHead = 5

	// In rhythm a frame needs rhythmEvidence and a good block, or else rhythmHead
	// and the sender of the frame before.
	rhythmEvidence = 16
	rhythmHead     = 9
)

const (
	searchErrors = 3              // in a sync word that is tried out of rhythm
	coastBits    = 12 * FrameBits // how long the rhythm is believed after a frame starts
	recallBits   = 4 * FrameBits  // how far back a new rhythm is followed
	slipBits     = 8              // by which the next frame may come early
	leastBits    = headBits + 60  // in a frame that the end of the stream cuts short
)

var syncWords = SyncWords()

// framer finds frames in the stream. It tries each place where the sync word
// appears, and each whole number of frames after the last, whatever appears there.
type framer struct {
	window window.Window
	cursor int64 // the first position not yet tried
	last   frame // its format is nil until there is one
	seed   Seed
}

// find appends the frames that have arrived whole or, if the stream is ending, in part.
func (f *framer) find(dst []frame, ending bool) []frame {
	limit := f.window.End() - FrameBits + 1
	if ending {
		limit = f.window.End() - leastBits + 1
	}
	for f.cursor < limit {
		beat := f.nextBeat()
		m, seen := f.window.Find(syncWords, searchErrors, f.cursor, min(limit-1, beat)+1)
		switch {
		case seen && (m.Pos != beat || m.Inverted != f.last.inverted):
			var waiting bool
			if dst, waiting = f.tryFresh(dst, m, ending); waiting {
				return dst
			}
		case beat < limit:
			f.cursor = beat + 1
			if next, ok := f.follow(&f.last, beat); ok {
				dst = f.take(dst, next)
			}
		default:
			f.cursor = limit
		}
	}
	f.window.Drop(f.cursor - recallBits)
	return dst
}

// nextBeat returns the first place from the cursor at which a frame is due.
func (f *framer) nextBeat() int64 {
	ahead := (f.cursor - f.last.pos + FrameBits - 1) / FrameBits * FrameBits
	if f.last.format == nil || ahead > coastBits {
		return math.MaxInt64
	}
	return f.last.pos + ahead
}

// tryFresh appends the frame at a sync word, if there is one, after the weaker ones
// that led up to it. It reports whether it must wait for more bits.
func (f *framer) tryFresh(dst []frame, m bitbuf.Match, ending bool) (_ []frame, waiting bool) {
	found := f.read(m.Pos, m.Inverted, nil, freshHead)
	if found.ambiguous { // the next frame tells whether this is Type-D
		if !ending && f.window.End() < m.Pos+2*FrameBits {
			f.cursor = m.Pos
			return dst, true
		}
		if next, ok := f.follow(&found, m.Pos+FrameBits); ok {
			found = f.read(m.Pos, m.Inverted, &next, freshHead)
		}
	}
	f.cursor = m.Pos + 1
	if found.evidence < freshEvidence {
		return dst, false
	}
	earliest := f.earliest(m.Pos)
	for first, later := len(dst), found; later.pos-FrameBits >= earliest; {
		earlier, ok := f.follow(&later, later.pos-FrameBits)
		if !ok {
			break
		}
		dst, later = slices.Insert(dst, first, earlier), earlier
	}
	return f.take(dst, found), false
}

// earliest returns how far back a rhythm that is found at pos may be followed.
func (f *framer) earliest(pos int64) int64 {
	earliest := max(f.window.Start(), pos-recallBits)
	if f.last.format != nil {
		earliest = max(earliest, f.last.pos+FrameBits-slipBits)
	}
	return earliest
}

// follow reads the frame at pos, which is in the rhythm of known.
func (f *framer) follow(known *frame, pos int64) (frame, bool) {
	if f.window.End() < pos+leastBits || !slices.ContainsFunc(f.window.At(pos, leastBits), isKnown) {
		return frame{}, false
	}
	next := f.read(pos, known.inverted, known, math.Inf(-1))
	return next, next.evidence >= freshEvidence || next.goodBits > 0 && next.evidence >= rhythmEvidence ||
		next.head >= rhythmHead && next.sameSender(known.format)
}

func isKnown(s bitbuf.Soft) bool { return s != 0 }

func (f *framer) read(pos int64, inverted bool, beside *frame, minHead float64) frame {
	var soft softFrame
	soft.load(f.window.At(pos, int(min(FrameBits, f.window.End()-pos))), inverted, f.seed)
	found := soft.read(beside, minHead)
	found.pos, found.inverted = pos, inverted
	return found
}

// take accepts a frame. The search goes on from the end of its last good block, as
// the signal may have slipped, or another have begun, in the rest.
func (f *framer) take(dst []frame, found frame) []frame {
	f.last, f.cursor = found, found.pos+int64(max(1, found.goodBits-slipBits))
	return append(dst, found)
}

// skip passes over n bits that are not in the window, and returns their position.
func (f *framer) skip(n int) int64 {
	pos := f.window.End()
	f.window.Skip(n)
	f.cursor, f.last = f.window.End(), frame{}
	return pos
}
