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

// Votes alone let noise win now and then, as half of it agrees with either naming. So
// a Decoder also adds up the evidence, in nats, that there is a CACH at all. Noise
// soon drives that to minProof, and climbs from there once in years.
const (
	anchorProof = 9.5 // four error-free CACHs
	finalProof  = 5   // enough when no more will come
	minProof    = -12
	maxProof    = 16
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

	proof [2]float64 // for each value of swapped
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
// inversion swaps the names, and it is for the caller to know that it has a CACH.
func (t *SlotTracker) Observe(pos int64, slot Slot, corrected int) {
	t.proof = [2]float64{maxProof, maxProof}
	t.vote(t.phase(pos, slot), corrected)
}

// weigh is Observe for a CACH that may be noise.
func (t *SlotTracker) weigh(pos int64, a *announcement) {
	for i, evidence := range a.slotEvidence {
		phase := t.phase(pos, Slot(1+i))
		t.proof[phase] = min(max(t.proof[phase]+evidence, minProof), maxProof)
	}
	t.vote(t.phase(pos, a.cach.Slot), int(bit(!a.cleanTACT)))
}

func (t *SlotTracker) vote(phase uint64, corrected int) {
	votes := cleanVotes
	if corrected > 0 {
		votes = mendedVotes
	}
	t.votes[phase], t.votes[1-phase] = min(t.votes[phase]+votes, maxVotes), max(t.votes[1-phase]-votes-1, 0)
	t.seen = min(t.seen+cleanVotes, maxVotes)
	if t.votes[phase] >= anchorVotes && t.proof[phase] >= anchorProof && (!t.known || corrected == 0) {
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

// conclude takes the word of a few CACHs when no more will come: if all are
// error-free and agree, or if they are unlikely to be noise.
func (t *SlotTracker) conclude() {
	phase := bit(t.proof[1] > t.proof[0])
	unanimous := t.seen > 0 && t.votes[phase] == t.seen && t.proof[phase] > 0
	if !t.known && (unanimous || t.proof[phase] >= finalProof) {
		t.swapped, t.known = phase == 1, true
	}
}
