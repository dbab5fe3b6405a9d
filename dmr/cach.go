package dmr

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// announcement is the CACH of one frame, as received.
type announcement struct {
	cach      CACH
	hasCACH   bool
	cleanTACT bool
	partCost  [4]int16 // how much worse each Part fits than the best, in soft units
	short     [cachFragmentBits]bitbuf.Soft

	slotEvidence [2]float64 // in nats, that it names slot 1 or slot 2 and is not noise
}

// read fills a from CACHBits soft bits, and returns the evidence for them in nats.
func (a *announcement) read(soft []bitbuf.Soft) float64 {
	var tact [tactBits]bitbuf.Soft
	header, fragment := tact[:0], a.short[:0]
	for i, s := range soft[:CACHBits] {
		if isTACT(i) {
			header = append(header, s)
		} else {
			fragment = append(fragment, s)
		}
	}
	data, cost := a.weighParts(header)
	// One that starts with an empty symbol was cut off, by the start of the signal.
	a.cach, a.hasCACH = cachOf(data, uint32(bitbuf.Decide(fragment))), !isSilent(soft[:2])
	a.cleanTACT = cost == 0 && !slices.Contains(header, 0)
	return weigh(header, hamming7.Encode(data)) - tactDataBits*math.Ln2
}

// lostTACT is the share of a repeater's TACTs that are taken to be wiped out, which
// bounds what any one can count against its slot.
const lostTACT = 0.05

// slotEvidence turns the odds of a TACT against noise into evidence.
func slotEvidence(odds float64) float64 { return math.Log(lostTACT + (1-lostTACT)*odds) }

// slotOdds returns the odds against noise of a slot that has one TACT in full
// agreement with the signs of tact.
func slotOdds(tact []bitbuf.Soft) float64 {
	odds := 1.0 / (1 << (tactDataBits - 1)) // the slot's TACTs are equally likely
	for _, s := range tact {
		odds *= 2 / (1 + math.Exp(-min(math.Abs(float64(s)), surestBit)/bitbuf.Nat))
	}
	return odds
}

// firmEvidence is that of a firm, error-free TACT: for its own slot, then the other.
var firmEvidence = [2]float64{slotEvidence(slotOdds(slices.Repeat([]bitbuf.Soft{surestBit}, tactBits))), slotEvidence(0)}

// weighParts sets partCost and slotEvidence, and returns the likeliest data of the
// TACT with its cost.
func (a *announcement) weighParts(tact []bitbuf.Soft) (best uint64, least int) {
	const distance = 3
	hard := bitbuf.Decide(tact)
	if hamming7.Syndrome(hard) == 0 && isFirm(tact) {
		best = hamming7.Data(hard)
		for part := range a.partCost {
			a.partCost[part] = distance * surestBit * int16(bit(uint64(part) != best&3))
		}
		named := cachOf(best, 0).Slot
		a.slotEvidence[named-1], a.slotEvidence[named.other()-1] = firmEvidence[0], firmEvidence[1]
		return best, 0
	}
	least, a.partCost = math.MaxInt16, [4]int16{math.MaxInt16, math.MaxInt16, math.MaxInt16, math.MaxInt16}
	var shares [2]float64 // by slot, relative to a TACT that agrees in full
	for data := range uint64(1 << tactDataBits) {
		cost := contradiction(tact, hard^hamming7.Encode(data))
		a.partCost[data&3] = min(a.partCost[data&3], int16(cost))
		shares[cachOf(data, 0).Slot-1] += math.Exp(-float64(cost) / bitbuf.Nat)
		if cost < least {
			best, least = data, cost
		}
	}
	for part := range a.partCost {
		a.partCost[part] -= int16(least)
	}
	odds := slotOdds(tact)
	for i, share := range shares {
		a.slotEvidence[i] = slotEvidence(odds * share)
	}
	return best, least
}

// maxPartCost is the most, in soft units, by which four CACHs may contradict the
// order of a Short LC and still be tried as one. Clean ones out of step cost 190.
const maxPartCost = 10 * bitbuf.Nat

// shortParts collects the fragments of a carrier's Short LC.
type shortParts struct {
	soft  [shortBits]bitbuf.Soft
	costs [fragments][4]int16
	pos   int64 // of the last
	n     int   // consecutive CACHs at the end of the arrays
}

// add takes the next frame, and returns the block that it completes, if any.
func (p *shortParts) add(h *heard) (d decoded, complete bool) {
	if !h.hasCACH || h.pos-p.pos > FrameBits+slack {
		p.n = 0
	}
	if !h.hasCACH {
		return d, false
	}
	copy(p.soft[copy(p.soft[:], p.soft[cachFragmentBits:]):], h.short[:])
	p.costs[copy(p.costs[:], p.costs[1:])] = h.partCost
	p.pos = h.pos
	p.n = min(p.n+1, fragments)
	cost := 0
	for i, part := range partOrder {
		cost += int(p.costs[i][part])
	}
	if p.n < fragments || cost > maxPartCost {
		return d, false
	}
	d = outcome(DecodeShortLC(p.soft[:]))
	// Empty fragments decode as the null message, so that one needs its parts in order.
	complete = cost == 0 || d.check.Good() && d.block != Block{Kind: KindShortLC}
	if complete {
		p.n = 0
	}
	return d, complete
}

func outcome(b Block, corrected int, ok bool) decoded {
	if !ok {
		return decoded{block: b, check: bitbuf.CheckFailed}
	}
	return decoded{block: b, check: bitbuf.CheckOK, corrected: corrected}
}
