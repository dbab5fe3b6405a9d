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

// weighParts sets partCost, and returns the likeliest data of the TACT with its cost.
func (a *announcement) weighParts(tact []bitbuf.Soft) (best uint64, least int) {
	const distance = 3
	hard := bitbuf.Decide(tact)
	if hamming7.Syndrome(hard) == 0 && isFirm(tact) {
		best = hamming7.Data(hard)
		for part := range a.partCost {
			a.partCost[part] = distance * surestBit * int16(bit(uint64(part) != best&3))
		}
		return best, 0
	}
	least, a.partCost = math.MaxInt16, [4]int16{math.MaxInt16, math.MaxInt16, math.MaxInt16, math.MaxInt16}
	for data := range uint64(1 << tactDataBits) {
		cost := contradiction(tact, hard^hamming7.Encode(data))
		if a.partCost[data&3] = min(a.partCost[data&3], int16(cost)); cost < least {
			best, least = data, cost
		}
	}
	for part := range a.partCost {
		a.partCost[part] -= int16(least)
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
	// Empty fragments make the null message, so only their order vouches for that one.
	if complete = cost == 0 || d.check.Good() && d.block != (Block{Kind: KindShortLC}); complete {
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
