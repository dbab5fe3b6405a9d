package motorola

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// maxSteps bounds one search. A frame that needs more has too many likely paths to trust any.
const maxSteps = 20000

// trellis lists the paths through the two-state code in order of likelihood.
//
// Every path is the likeliest one with some runs of information bits flipped.
// A run changes the parity bits only at its two ends, so runs that do not touch
// add up, both in cost and in what they do to the CRC.
type trellis struct {
	best     info
	strength int // mean size of the soft values

	// The cost of going against best in each information and parity bit.
	infoCost   [infoBits]int
	parityCost [infoBits + 1]int
}

// bit returns the mask of the kth information bit sent.
func bit(k int) info { return 1 << (infoBits - 1 - k) }

// twoState sends each information bit, and its XOR with the one before.
var twoState = fec.NewConvolutional(0b01, 0b11)

// newTrellis finds the likeliest path.
func newTrellis(soft []bitbuf.Soft) trellis {
	t := trellis{strength: magnitude(soft) / FrameBits}
	var coded [2 * (infoBits + 1)]bitbuf.Soft // the tail is not sent
	for k := range infoBits {
		at := syncBits + k%2*2*rowBits + k/2
		coded[2*k], coded[2*k+1] = soft[at], soft[at+rowBits]
		t.infoCost[k], t.parityCost[k] = -int(soft[at]), -int(soft[at+rowBits])
	}
	data := twoState.Likeliest(coded[:])
	t.best = info(binary.BigEndian.Uint64(data[:]) >> (64 - infoBits))
	for k := range infoBits {
		if t.best&bit(k) != 0 {
			t.infoCost[k] *= -1
		}
		if t.best.parity()&bit(k) != 0 {
			t.parityCost[k] *= -1
		}
	}
	return t
}

// cheapest returns the likeliest path that passes the CRC, if it costs at most limit more than best.
func (t *trellis) cheapest(limit int) (u info, cost int, found bool) {
	if t.best.remainder() == checkMask {
		return t.best, 0, true
	}
	w := walk{limit: limit}
	w.start(t)
	return w.found, w.limit + 1, w.any && w.steps <= maxSteps
}

// hasRival reports whether a word other than u may pass the CRC at a cost of at most limit.
func (t *trellis) hasRival(u info, limit int) bool {
	w := walk{limit: limit, except: u}
	w.start(t)
	return w.any || w.steps > maxSteps
}

// run is a way to leave the best path and join it again.
type run struct {
	flips     info
	cost      int32
	remainder uint16
	next      uint16 // 1 + the index of the next run with the same remainder, or 0
}

// walk is one search for the cheapest path that passes the CRC.
type walk struct {
	limit  int  // falls to just under the cost of each path found
	except info // a word to pass over; 0, which fails the CRC, for none
	found  info
	any    bool
	steps  int

	runs  [infoBits * (infoBits + 1) / 2]run // cheapest first
	count int
	first [1 << checkBits]uint16 // as run.next, for each remainder
}

func (w *walk) start(t *trellis) {
	for from := range infoBits {
		var flips info
		cost := t.parityCost[from]
		for to := from; to < infoBits; to++ {
			flips, cost = flips|bit(to), cost+t.infoCost[to]
			if whole := cost + t.parityCost[to+1]; whole <= w.limit {
				w.runs[w.count] = run{flips: flips, cost: int32(whole), remainder: flips.remainder()}
				w.count++
			}
		}
	}
	slices.SortFunc(w.runs[:w.count], func(a, b run) int { return cmp.Compare(a.cost, b.cost) })
	for i := w.count - 1; i >= 0; i-- {
		r := &w.runs[i]
		r.next, w.first[r.remainder] = w.first[r.remainder], uint16(i+1)
	}
	w.extend(t.best, 0, 0, 0, t.best.remainder()^checkMask)
}

// extend tries every way to add runs from index from onwards to the path u,
// whose own runs and their neighbours are taken, until they make up the remainder.
func (w *walk) extend(u, taken info, from, cost int, remainder uint16) {
	// The last and dearest run is looked up, which saves the widest level of the search.
	for i := w.first[remainder]; i != 0; i = w.runs[i-1].next {
		r := &w.runs[i-1]
		if total := cost + int(r.cost); total <= w.limit && r.flips&taken == 0 && (u^r.flips)>>1 != w.except>>1 {
			w.found, w.any, w.limit = u^r.flips, true, total-1
		}
	}
	for i := from; i < w.count && cost+2*int(w.runs[i].cost) <= w.limit && w.steps <= maxSteps; i++ {
		w.steps++
		if r := &w.runs[i]; r.flips&taken == 0 {
			w.extend(u^r.flips, taken|r.flips<<1|r.flips|r.flips>>1, i+1, cost+int(r.cost), remainder^r.remainder)
		}
	}
}
