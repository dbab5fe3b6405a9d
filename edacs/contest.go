package edacs

import (
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// minLead is the lead that a word needs over any found at another drift.
	minLead = 10 * bitbuf.Nat

	// unreached is more than any path costs.
	unreached = 1 << 24
)

// candidate is a word that a slot may hold.
type candidate struct {
	word    Codeword
	drift   int
	trusted bool // at that drift, it stands clear of noise and of its neighbours in the code
}

// contest finds the likeliest word of a slot that may have slipped.
type contest struct {
	*stretch
	at            int   // the slot's place in the frame
	before, after paths // to its start, and from its end

	best        candidate
	through     paths // to the end of the slot, if it holds best
	least, next int   // the costs of best and of the runner-up

	losers [len(copySets)*drifts + 2*maxDrift]Codeword // not worth following again
	lost   int
}

// run reports whether the best word can be trusted.
func (t *contest) run() bool {
	t.least, t.next = unreached, unreached
	found := append(make([]candidate, 0, 1+len(copySets)*drifts), t.search(noDrift, allCopies))
	if found[0].trusted && t.before.inPlace() && t.after.inPlace() {
		// To be two bits off, it would have had to slip four times.
		found = append(found, t.search(noDrift-1, allCopies), t.search(noDrift+1, allCopies))
	} else {
		for _, use := range copySets {
			for drift := range drifts {
				found = append(found, t.search(drift, use))
			}
		}
	}
	if !slices.ContainsFunc(found, func(c candidate) bool { return c.trusted }) {
		t.best = found[0] // it is noise, and not worth weighing
		return false
	}
	for _, c := range found {
		t.add(c)
	}
	// Errors may hide from the search a rival that is only the best word shifted.
	for n, c := 1, t.best.word; n <= maxDrift; n++ {
		if c<<n <= codewordMask {
			t.add(candidate{word: c << n})
		}
		if c>>n<<n == c {
			t.add(candidate{word: c >> n})
		}
	}
	return t.best.trusted && t.next-t.least >= minLead
}

func (t *contest) search(drift int, use Copies) candidate {
	c, trusted := search(t.soft[t.at+drift:], use)
	return candidate{c, drift, trusted}
}

func (t *contest) add(c candidate) {
	if c.word == t.best.word && t.least != unreached {
		if !t.best.trusted {
			t.best = c
		}
		return
	}
	if slices.Contains(t.losers[:t.lost], c.word) {
		return
	}
	through, cost := t.weigh(c.word)
	if cost < t.least {
		t.best, t.through, t.least, t.next = c, through, cost, t.least
		return
	}
	t.next = min(t.next, cost)
	t.losers[t.lost] = c.word
	t.lost++
}

// weigh returns the paths through the slot if it holds c, and the cost of the best
// that goes on from there. It gives up on a word that falls minLead behind.
func (t *contest) weigh(c Codeword) (through paths, cost int) {
	through = t.before
	for i, sent := range encodeSlot(c) {
		t.follow(&through, t.at+i*codewordBits, uint64(sent), codewordBits)
		if through.least()+t.after.least() >= t.least+minLead {
			return through, unreached
		}
	}
	cost = unreached
	for d := range drifts {
		cost = min(cost, through[d]+t.after[d])
	}
	return through, cost
}
