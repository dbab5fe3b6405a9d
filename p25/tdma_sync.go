package p25

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/window"
)

// tdmaSearch finds where to look for the superframe. Noise offers a place a second.
var tdmaSearch = syncSearch{word: tdmaSync, signs: 3, errors: 8}

const (
	// lockReach is how many timeslots on each side of a sync word are weighed.
	lockReach = 3

	// lockNats is the least evidence from their ISCHs, and lockMargin the least by
	// which one place in the superframe must beat the rest.
	lockNats   = 32
	lockMargin = 8

	// backlog is how many timeslots before that word are still read.
	backlog = superframe

	// maxMissed is the number of ISCHs missed in a row after which the signal is gone.
	maxMissed = superframe
)

// timeslot is an ISCH and its burst.
type timeslot struct {
	softBurst
	reading
	pos      int64
	inverted bool
	isch     ISCH
	ischNats float64
	astray   bool // its I-ISCH names another place in the superframe
}

func (t *timeslot) present() bool { return t.ischNats >= ischNats }

// rhythm says where the timeslots are.
type rhythm struct {
	pos      int64 // of one timeslot
	place    int   // of that one, in the ultraframe
	inverted bool
}

// moved returns r as told from n timeslots later.
func (r rhythm) moved(n int) rhythm {
	r.pos += int64(n) * TimeslotBits
	r.place = ((r.place+n)%ultraframe + ultraframe) % ultraframe
	return r
}

// tdmaFramer finds the superframe. It searches only while the last ISCH is missing.
type tdmaFramer struct {
	window window.Window
	cursor int64 // the first position not yet searched

	locked bool
	due    rhythm // of the next timeslot
	missed int    // ISCHs, in a row
	used   int64  // the end of the last timeslot that was worth keeping
}

// framing is what a tdmaFramer found.
type framing uint8

const (
	needBits  framing = iota
	gotSlot           // the next timeslot
	newRhythm         // timeslots now start elsewhere, and those after the last one used were false
	lostLock
)

// next reads on, and fills t if it returns gotSlot. With final set, no more bits are coming.
func (f *tdmaFramer) next(t *timeslot, final bool) framing {
	end := f.window.End()
	limit := end - ISCHBits + 1
	if f.locked {
		limit = min(limit, f.due.pos+BurstBits)
	}
	for (!f.locked || f.missed > 0) && f.cursor < limit {
		pos, inverted, found := tdmaSearch.find(&f.window, f.cursor, limit)
		if !found {
			f.cursor = limit
			break
		}
		f.cursor = pos
		if !final && end < pos+lockReach*TimeslotBits+ISCHBits {
			return f.wait()
		}
		f.cursor++
		if r, ok := f.place(pos, inverted); ok && !f.agrees(r) {
			f.lock(r)
			return newRhythm
		}
	}
	switch {
	case f.locked && f.missed >= maxMissed:
		f.locked = false
		return lostLock
	case !f.locked || end < f.due.pos+TimeslotBits:
		return f.wait()
	}
	f.read(t)
	return gotSlot
}

func (f *tdmaFramer) wait() framing {
	f.window.Drop(f.cursor - (backlog+1)*TimeslotBits)
	return needBits
}

// ischAt reads the ISCH at r. One that is not in the window has no evidence.
func (f *tdmaFramer) ischAt(r rhythm) (ISCH, float64) {
	if r.pos < f.window.Start() || r.pos+ISCHBits > f.window.End() {
		return ISCH{}, 0
	}
	soft := [ISCHBits]bitbuf.Soft(f.window.At(r.pos, ISCHBits))
	if r.inverted {
		bitbuf.InvertDibits(soft[:])
	}
	return readISCH(soft[:], r.place%superframe)
}

// place finds which of the superframe's six sync words is at pos.
func (f *tdmaFramer) place(pos int64, inverted bool) (best rhythm, ok bool) {
	var most, second float64
	for index := range superframe {
		if !hasSync(index) {
			continue
		}
		r := rhythm{pos, index, inverted}
		var total, surest float64
		for n := -lockReach; n <= lockReach; n++ {
			at := r.moved(n)
			h, nats := f.ischAt(at)
			total += max(nats, 0)
			if nats > surest && !hasSync(at.place) {
				at.place = int(h.Superframe)*superframe + int(h.Index)
				r, surest = at.moved(-n), nats
			}
		}
		if total > most {
			best, most, second = r, total, most
		} else {
			second = max(second, total)
		}
	}
	return best, most >= lockNats && most-second >= lockMargin
}

// agrees reports whether r is the rhythm being followed.
func (f *tdmaFramer) agrees(r rhythm) bool {
	r = r.moved(int((f.due.pos - r.pos) / TimeslotBits))
	return f.locked && r.pos == f.due.pos && r.inverted == f.due.inverted && r.place%superframe == f.due.place%superframe
}

// floor returns the position before which no timeslot will be read. After a slip,
// the next one may start a little before the last one's end.
func (f *tdmaFramer) floor() int64 { return max(f.window.Start(), f.used-TimeslotBits/2) }

// lock goes back from r to where the signal seems to begin.
func (f *tdmaFramer) lock(r rhythm) {
	floor := f.floor()
	f.locked, f.missed, f.due = true, 0, r
	for n := 1; n <= backlog && r.moved(-n).pos >= floor; n++ {
		_, own := f.ischAt(r.moved(-n))
		_, next := f.ischAt(r.moved(1 - n))
		if max(own, next) >= ischNats {
			f.due = r.moved(-n)
		}
	}
	for f.due.pos < floor {
		f.due = f.due.moved(1)
	}
}

func (f *tdmaFramer) read(t *timeslot) {
	r := f.due
	soft := [BurstBits]bitbuf.Soft(f.window.At(r.pos+ISCHBits, BurstBits))
	if r.inverted {
		bitbuf.InvertDibits(soft[:])
	}
	*t = timeslot{softBurst: newSoftBurst(soft[:], r.place), pos: r.pos, inverted: r.inverted}
	t.isch, t.ischNats = f.ischAt(r)
	if t.present() && !hasSync(r.place) {
		r.place = int(t.isch.Superframe)*superframe + t.index
	} else {
		t.isch = ISCH{Index: uint8(t.index), Superframe: uint8(r.place / superframe)}
	}
	for n := 4; n < superframe && !t.present() && !hasSync(r.place); n += 4 {
		_, nats := f.ischAt(rhythm{r.pos, r.place + n, r.inverted})
		t.astray = t.astray || nats >= ischNats
	}
	f.due = r.moved(1)
	f.missed++
	if t.present() {
		f.missed, f.cursor = 0, max(f.cursor, r.pos+1)
	}
}

// skip passes over n bits that are not in the window, and returns their position.
func (f *tdmaFramer) skip(n int) int64 {
	pos := f.window.End()
	f.window.Skip(n)
	f.cursor, f.locked = f.window.End(), false
	return pos
}
