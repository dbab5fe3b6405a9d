package edacs

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/window"
)

const (
	// searchErrors is the most sync errors at which a frame is tried out of
	// rhythm. Noise offers a try every 300,000 bits, and the words decide.
	searchErrors = 8

	// clearErrors is the most sync errors at which a frame with no good word is
	// still reported. Noise never comes so close.
	clearErrors = 2

	// coastFrames is how many frames in a row may fail before the rhythm is dropped.
	coastFrames = 16

	// slipBits is how far either way the sync must fit worse than where it is
	// taken. The code is cyclic, so a word read a few bits off often passes its
	// check, and most of the sync word is dotting that fits again two bits on.
	slipBits = 8

	// waryFrames is how long, about two seconds, one slip makes others likely.
	waryFrames = 64

	// minSyncLead is by how much the sync word must fit better than at any place
	// within slipBits: odds of e^8, in the units of a correlation.
	minSyncLead = 2 * 8 * bitbuf.Nat
)

var syncWords = SyncWords()

// framer finds frames in the stream. It tries each place where the sync word
// appears, and the place where the last frame ended whatever appears there.
type framer struct {
	window   window.Window
	cursor   int64 // the first position not yet tried
	expected int64 // where the next frame should start
	coast    int   // frames for which expected is still believed
	inverted bool
	wary     int // frames for which slips are still taken to be frequent
}

// next returns the slots of the next frame and their number, which is 0 when
// more bits are needed. With final set, a frame needs only its first slot.
func (f *framer) next(final bool) (slots [2]heard, n int) {
	need := int64(FrameBits)
	if final {
		need -= SlotBits
	}
	for limit := f.window.End() - need + 1; n == 0 && f.cursor < limit; {
		to := limit
		if f.coast > 0 {
			to = min(to, f.expected)
		}
		// A perfect sync word where it is due rules out one just before.
		if to < limit && to-f.cursor <= slipBits && f.exactSync(to) {
			f.cursor = to
		}
		m, found := f.window.Find(syncWords, searchErrors, f.cursor, to)
		f.cursor = to
		if found {
			f.cursor = m.Pos
		}
		if f.cursor == limit || !final && f.waits(f.cursor) {
			break
		}
		if found {
			slots, n = f.try(m.Pos, m.Inverted, false)
		} else {
			slots, n = f.tryExpected()
		}
	}
	f.window.Drop(f.cursor - slipBits)
	return slots, n
}

// waits reports whether the frame at pos needs the sync word after it, and that has not come.
func (f *framer) waits(pos int64) bool {
	if pos+stretchBits-maxDrift <= f.window.End() {
		return false
	}
	return !f.perfect(pos, f.hard(pos, false, 2)) && !f.perfect(pos, f.hard(pos, true, 2))
}

// perfect reports whether the frame at pos has no error and cannot have slipped. On a
// channel that slips, that takes a perfect sync word on each side of it.
func (f *framer) perfect(pos int64, frame Frame) bool {
	_, first := frame[0].clean()
	_, second := frame[1].clean()
	return first && second && (f.wary == 0 && !f.slipped(pos) || f.exactSync(pos) && f.exactSync(pos+FrameBits))
}

// exactSync reports whether a sync word without an error, in either polarity, has come at pos.
func (f *framer) exactSync(pos int64) bool {
	return pos+syncBits <= f.window.End() && frameSync.Errors(bitbuf.Decide(f.window.At(pos, syncBits)))%syncBits == 0
}

// slipped reports whether a frame at pos is a few bits out of rhythm.
func (f *framer) slipped(pos int64) bool {
	off := (pos - f.expected + FrameBits + slipBits) % FrameBits
	return f.coast > 0 && off != slipBits && off >= 0 && off <= 2*slipBits
}

func (f *framer) tryExpected() ([2]heard, int) {
	pos, inverted := f.expected, f.inverted
	if m, found := f.window.Find(syncWords, clearErrors, pos, pos+1); found {
		inverted = m.Inverted
	}
	f.expected += FrameBits
	f.coast--
	return f.try(pos, inverted, true)
}

// try decodes the frame at pos, and moves the cursor on. due says that the rhythm
// puts a frame there.
func (f *framer) try(pos int64, inverted, due bool) (slots [2]heard, n int) {
	f.cursor = pos + 1
	sync := frameSync
	if inverted {
		sync = sync.Inverse()
	}
	errors := sync.Errors(bitbuf.Decide(f.window.At(pos, syncBits)))
	n = min(2, int(f.window.End()-pos-syncBits)/SlotBits)
	if errors > 0 && !f.aligned(pos, sync, due) || errors > clearErrors && f.overtaken(pos, n, errors) {
		return slots, 0
	}

	slots = f.read(pos, inverted, n)

	switch {
	case slots[1].ok:
		f.cursor = pos + FrameBits - slipBits
	case slots[0].ok: // the next frame may have cut this one short
		f.cursor = pos + syncBits
	case errors <= clearErrors:
		return slots, n
	default:
		return slots, 0
	}
	f.wary = max(f.wary-1, 0)
	if f.slipped(pos) {
		f.wary = waryFrames
	}
	f.expected, f.coast, f.inverted = pos+FrameBits, coastFrames, inverted
	return slots, n
}

// hard returns the first n slots of the frame at pos, upright.
func (f *framer) hard(pos int64, inverted bool, n int) (frame Frame) {
	for i := range n {
		frame[i] = decideSlot(f.window.At(pos+syncBits+int64(i)*SlotBits, SlotBits))
		if inverted {
			frame[i] = Slot{frame[i][0] ^ codewordMask, frame[i][1] ^ codewordMask, frame[i][2] ^ codewordMask}
		}
	}
	return frame
}

// read decodes the first n slots of the frame at pos.
func (f *framer) read(pos int64, inverted bool, n int) (slots [2]heard) {
	frame := f.hard(pos, inverted, n)
	for i := range n {
		slots[i] = heard{word: frame[i][0].Word(), ok: true, slot: i + 1, pos: pos, inverted: inverted, frame: frame}
	}
	if f.perfect(pos, frame) {
		return slots
	}
	s := stretch{slipCost: rareSlip}
	from, to := max(pos-maxDrift, f.window.Start()), min(pos-maxDrift+stretchBits, f.window.End())
	copy(s.soft[from-pos+maxDrift:], f.window.At(from, int(to-from)))
	if inverted {
		bitbuf.Invert(s.soft[:])
	}
	if f.wary > 0 || f.slipped(pos) {
		s.slipCost = frequentSlip
	}
	s.read(slots[:n])
	return slots
}

// aligned reports whether a frame starts at pos and not a few bits off. Where one
// is due, a sync word lost to noise is no objection.
func (f *framer) aligned(pos int64, sync bitbuf.SyncWord, due bool) bool {
	soft := f.window.At(pos, syncBits)
	here, rival, whole := sync.Correlate(soft), 0, 0
	for near := max(pos-slipBits, f.window.Start()); near <= pos+slipBits; near++ {
		if near != pos { // dotting read one bit off looks inverted, so both polarities count
			fit := sync.Correlate(f.window.At(near, syncBits))
			rival = max(rival, fit, -fit)
		}
	}
	for _, s := range soft {
		whole += max(int(s), -int(s))
	}
	if due { // after a slip the word fits nearby better than noise does
		return here > rival-minSyncLead/2 || rival < whole*3/5
	}
	// Hard bits overstate their certainty, so the lead grows with them.
	return here >= rival+max(minSyncLead, whole/12)
}

// overtaken reports whether a much better sync word lies within the slots at pos.
// Dotting alone is only five bits from the sync word, and a frame read a whole
// copy early still has two copies in each slot.
func (f *framer) overtaken(pos int64, slots, errors int) bool {
	_, found := f.window.Find(syncWords, min(errors-clearErrors-1, searchErrors/2), pos+1, pos+int64(slots)*SlotBits)
	return found
}

// skip passes over n bits that are not in the window, and returns their position.
func (f *framer) skip(n int) int64 {
	pos := f.window.End()
	f.window.Skip(n)
	f.cursor, f.coast = f.window.End(), 0
	return pos
}
