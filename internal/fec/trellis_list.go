package fec

import (
	"math"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// maxList bounds the payloads tried for one block, whatever the floor.
	maxList = 128

	// noisePrior is the odds, before looking, that a block is no codeword at all.
	noisePrior = 1.0 / 64

	unreachable = 1 << 20 // more than any path costs
)

// lattice is the forward pass of the Viterbi algorithm over one block. A cost is
// the sum of the magnitudes of the soft bits that are contradicted.
type lattice struct {
	*Trellis
	soft   [trellisSteps][4]bitbuf.Soft
	branch [trellisSteps][16]int32            // the cost of each output
	best   [trellisSteps + 1][maxStates]int32 // the least cost of each state before each step
	from   [trellisSteps][maxStates]uint8     // the state from which each input is best reached
}

// detour is a path that follows an earlier one from the end back to step, which
// it enters from another state, by the best way there.
type detour struct {
	cost                int32
	parent, step, state uint8
}

// list is the serial list Viterbi algorithm.
func (t *Trellis) list(soft []bitbuf.Soft, floor float64, accept func(TrellisData) bool) (path, bool) {
	l := lattice{Trellis: t}
	l.forward(soft)
	trust, untried := l.weigh()

	var (
		paths [maxList]path
		store [maxList]detour
	)
	queue := append(store[:0], detour{cost: l.best[trellisSteps][0], step: trellisSteps})
	for n := 0; n < len(queue); n++ {
		next, p := queue[n], &paths[n]
		*p = paths[next.parent]
		for step, state := int(next.step)-1, next.state; step >= 0; step-- {
			p[step], state = state, l.from[step][state]
		}
		weight := math.Exp(-trust * float64(next.cost) / bitbuf.Nat)
		if weight < floor*untried {
			break
		}
		if accept == nil || accept(t.data(p)) {
			return *p, true
		}
		untried -= weight
		queue = l.addDetours(queue, n, p)
	}
	return paths[0], false
}

func (l *lattice) forward(soft []bitbuf.Soft) {
	states := 1 << l.inputBits
	for state := 1; state < states; state++ {
		l.best[0][state] = unreachable
	}
	for step := range trellisSteps {
		l.soft[step] = [4]bitbuf.Soft(soft[runStart[step%4]+step/4*4:])
		branch := &l.branch[step]
		for i, s := range l.soft[step] {
			for prefix := 1<<i - 1; prefix >= 0; prefix-- {
				cost := branch[prefix]
				branch[2*prefix], branch[2*prefix+1] = cost+max(int32(s), 0), cost+max(-int32(s), 0)
			}
		}
		for input := range states {
			least := int32(math.MaxInt32) // a cost, with the state in its low bits
			for state := range states {
				least = min(least, (l.best[step][state]+branch[l.output[state][input]&15])*maxStates+int32(state))
			}
			l.best[step+1][input], l.from[step][input] = least/maxStates, uint8(least%maxStates)
		}
	}
}

// addDetours puts the detours from p, the path of queue[n], in order of cost
// into the rest of the queue, whose capacity is fixed.
func (l *lattice) addDetours(queue []detour, n int, p *path) []detour {
	for step := 1; step < int(queue[n].step); step++ {
		input := p[step]
		after := queue[n].cost - l.best[step+1][input]
		for state := range uint8(1) << l.inputBits {
			cost := l.best[step][state] + l.branch[step][l.output[state][input]&15] + after
			at := len(queue)
			if state == p[step-1] || at == cap(queue) && cost >= queue[at-1].cost {
				continue
			}
			queue = queue[:min(at+1, cap(queue))]
			for at = len(queue) - 1; at > n+1 && queue[at-1].cost > cost; at-- {
				queue[at] = queue[at-1]
			}
			queue[at] = detour{cost, uint8(n), uint8(step), state}
		}
	}
	return queue
}

// worths are the factors by which soft values may be brought to their true
// worth, highest first. The last makes a hard bit wrong one time in five.
var worths = [...]float64{2, 1.4, 1, 0.7, 0.5, 0.35, 0.25, 0.18, 0.125, 0.09}

// oddsAgainst gives, by trust and magnitude, the odds that a soft bit is wrong.
var oddsAgainst = sync.OnceValue(func() *[len(worths)][129]float64 {
	var table [len(worths)][129]float64
	for t, trust := range worths {
		for magnitude := range table[t] {
			table[t][magnitude] = math.Exp(-trust * float64(magnitude) / bitbuf.Nat)
		}
	}
	return &table
})

// weigh returns the trust under which the block is likeliest, and the total
// weight, e^(-trust*cost), of all paths and of the chance that there is none.
func (l *lattice) weigh() (trust, total float64) {
	likeliest := -1.0
	for t := range worths {
		sum, all := l.sumPaths(&oddsAgainst()[t])
		if sum/all < likeliest {
			break
		}
		checkBits := TrellisBits - (trellisSteps-1)*l.inputBits
		likeliest, trust, total = sum/all, worths[t], sum+math.Ldexp(noisePrior*all, -checkBits)
	}
	return trust, total
}

// sumPaths returns the weight of all codewords, and of all words of their length.
func (l *lattice) sumPaths(odds *[129]float64) (codewords, words float64) {
	states := 1 << l.inputBits
	sums := [maxStates]float64{1}
	words = 1
	for step := range l.soft {
		branch := [16]float64{1}
		for i, s := range l.soft[step] {
			zero, one := odds[max(int(s), 0)], odds[max(-int(s), 0)]
			words *= zero + one
			for prefix := 1<<i - 1; prefix >= 0; prefix-- {
				weight := branch[prefix]
				branch[2*prefix], branch[2*prefix+1] = weight*zero, weight*one
			}
		}
		var next [maxStates]float64
		for state := range states {
			for input, output := range l.output[state][:states] {
				next[input] += sums[state] * branch[output&15]
			}
		}
		sums = next
	}
	return sums[0], words
}
