package dmr

const (
	// An error-free CACH has cleanVotes and a corrected one mendedVotes, as two bit
	// errors make a wrong one. Each takes a vote more than that from the other side,
	// so that noise drains both.
	cleanVotes, mendedVotes = 4, 2

	// anchorVotes is the lead that settles the slots. One CACH in eight of noise
	// looks error-free, so it takes four.
	anchorVotes = 4 * cleanVotes

	// maxVotes bounds the lead, so that a real change is followed soon.
	maxVotes = 6 * cleanVotes
)

// SlotTracker labels bursts with their timeslots. It counts elapsed time and not
// bursts, so lost bursts never swap the slots. Until something on the air names a
// slot, labels are assumed: the first burst is called slot 1.
//
// Positions are in bits. They may drift or jitter by up to half a frame from one
// call to the next. The zero value is ready to use.
type SlotTracker struct {
	pos     int64
	odd     bool // an odd number of frames lies between the first burst and pos
	started bool
	swapped bool // the first burst was on slot 2
	known   bool
	votes   [2]int // for each value of swapped
	seen    int    // the votes there would be if all CACHs were error-free and agreed
}

// At returns the slot of the frame that starts at pos, and whether that is known
// or only assumed.
func (t *SlotTracker) At(pos int64) (slot Slot, known bool) {
	if t.started {
		elapsed := max(pos-t.pos, t.pos-pos)
		t.odd = t.odd != ((elapsed+FrameBits/2)/FrameBits%2 == 1)
	}
	t.pos, t.started = pos, true
	return 1 + Slot(bit(t.odd != t.swapped)), t.known
}

// phase returns the value of swapped under which the frame at pos is on slot.
func (t *SlotTracker) phase(pos int64, slot Slot) uint64 {
	t.At(pos)
	return bit(t.odd != (slot == 2))
}

// Anchor names the slot of the frame at pos on sure evidence, such as a
// direct-mode sync word or a network's header.
func (t *SlotTracker) Anchor(pos int64, slot Slot) {
	phase := t.phase(pos, slot)
	t.swapped, t.known, t.votes = phase == 1, true, [2]int{}
	t.votes[phase] = maxVotes
}

// Observe weighs the slot that the CACH of the frame at pos names, and the errors
// corrected in it. It takes several that agree to settle the slots or to change
// them, and only an error-free one changes them. The signal must be upright, as
// inversion swaps the names.
func (t *SlotTracker) Observe(pos int64, slot Slot, corrected int) {
	phase := t.phase(pos, slot)
	votes := cleanVotes
	if corrected > 0 {
		votes = mendedVotes
	}
	t.votes[phase], t.votes[1-phase] = min(t.votes[phase]+votes, maxVotes), max(t.votes[1-phase]-votes-1, 0)
	t.seen = min(t.seen+cleanVotes, maxVotes)
	if t.votes[phase] >= anchorVotes && (!t.known || corrected == 0) {
		t.swapped, t.known = phase == 1, true
	}
}

// Reset forgets everything, as is needed after a retune or a gap of unknown length.
func (t *SlotTracker) Reset() { *t = SlotTracker{} }

// settled reports whether the slots are known and not being contradicted.
func (t *SlotTracker) settled() bool { return t.known && t.votes[bit(!t.swapped)] == 0 }

// certain reports whether the slots have all but the greatest lead.
func (t *SlotTracker) certain() bool {
	return t.known && t.votes[bit(t.swapped)] >= maxVotes-mendedVotes
}

// conclude takes the word of a few CACHs, all error-free and agreed, when no more will come.
func (t *SlotTracker) conclude() {
	if !t.known && t.seen > 0 && max(t.votes[0], t.votes[1]) == t.seen {
		t.swapped, t.known = t.votes[1] > 0, true
	}
}
