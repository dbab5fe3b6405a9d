package fec

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// These bound a code: NXDN's has the most steps and states, and DMR's the most edges.
	maxSteps  = 204
	maxStates = 16
	maxFanIn  = 8

	// maxList bounds the payloads tried for one block, whatever the floor.
	maxList = 128

	// lowFloor is the floor below which a path that stands out is offered unweighed.
	lowFloor = 1.0 / 16

	unreachable = 1 << 20 // more than any path costs
)

// graph is one step of a trellis code. Every path starts and ends in state 0.
type graph struct {
	states, fanIn int
	outputBits    int // at most 4
	into          [maxStates][maxFanIn]edge
}

// edge is a way into a state: the state before, and the bits sent.
type edge struct{ from, output uint8 }

// path is the state after every step.
type path [maxSteps]uint8

// lattice is the forward pass of the Viterbi algorithm over one block. A cost is
// the sum of the magnitudes of the soft bits that are contradicted.
type lattice struct {
	*graph
	soft   []bitbuf.Soft // outputBits for each step
	steps  int
	branch [maxSteps][16]int16            // the cost of each output
	best   [maxSteps + 1][maxStates]int32 // the least cost of each state before each step
	from   [maxSteps][maxStates]uint8     // the state from which each is best reached
}

// detour is a path that follows an earlier one from the end back to step, which
// it enters from another state, by the best way there.
type detour struct {
	cost                int32
	parent, step, state uint8
}

// likeliest is the Viterbi algorithm.
func (g *graph) likeliest(soft []bitbuf.Soft) (p path) {
	l := lattice{graph: g, soft: soft, steps: len(soft) / g.outputBits}
	l.forward()
	l.trace(&p, []detour{{step: uint8(l.steps)}}, 0)
	return p
}

// search is the serial list Viterbi algorithm, for a block that holds dataBits. It
// returns the first path that accept takes, or else the likeliest. [Trellis.Decode]
// explains floor.
func (g *graph) search(soft []bitbuf.Soft, dataBits int, floor float64, accept func(path) bool) (p path, ok bool) {
	l := lattice{graph: g, soft: soft, steps: len(soft) / g.outputBits}
	l.forward()

	var store [maxList]detour
	queue := append(store[:0], detour{cost: l.best[l.steps][0], step: uint8(l.steps)})
	l.trace(&p, queue, 0)
	offered := floor <= lowFloor && l.standsOut(len(soft)-dataBits)
	if offered && accept(p) {
		return p, true
	}
	trust, untried := l.weigh(len(soft) - dataBits)
	for n := 0; n < len(queue); n++ {
		weight := math.Exp(-trust * float64(queue[n].cost) / bitbuf.Nat)
		if weight < floor*untried {
			break
		}
		l.trace(&p, queue, n)
		if (n > 0 || !offered) && accept(p) {
			return p, true
		}
		untried -= weight
		queue = l.addDetours(queue, n, &p)
	}
	l.trace(&p, queue, 0)
	return p, false
}

func (l *lattice) forward() {
	for state := 1; state < l.states; state++ {
		l.best[0][state] = unreachable
	}
	for step := range l.steps {
		branch, before := &l.branch[step], &l.best[step]
		for i, s := range l.soft[step*l.outputBits:][:l.outputBits] {
			for prefix := 1<<i - 1; prefix >= 0; prefix-- {
				cost := branch[prefix]
				branch[2*prefix], branch[2*prefix+1] = cost+max(int16(s), 0), cost+max(-int16(s), 0)
			}
		}
		for state := range l.states {
			least := int32(math.MaxInt32) // a cost, with the state before in its low bits
			for _, e := range l.into[state][:l.fanIn] {
				least = min(least, (before[e.from%maxStates]+int32(branch[e.output&15]))*maxStates+int32(e.from))
			}
			l.best[step+1][state], l.from[step][state] = least>>4, uint8(least&15)
		}
	}
}

// trace sets p to the path of queue[n].
func (l *lattice) trace(p *path, queue []detour, n int) {
	if n > 0 {
		l.trace(p, queue, int(queue[n].parent))
	}
	for step, state := int(queue[n].step)-1, queue[n].state; step >= 0; step-- {
		p[step], state = state, l.from[step][state]
	}
}

// addDetours puts the detours from p, the path of queue[n], in order of cost
// into the rest of the queue, whose capacity is fixed.
func (l *lattice) addDetours(queue []detour, n int, p *path) []detour {
	for step := 1; step < int(queue[n].step); step++ {
		after := queue[n].cost - l.best[step+1][p[step]]
		for _, e := range l.into[p[step]][:l.fanIn] {
			cost := l.best[step][e.from] + int32(l.branch[step][e.output&15]) + after
			at := len(queue)
			if e.from == p[step-1] || cost >= unreachable || at == cap(queue) && cost >= queue[at-1].cost {
				continue
			}
			queue = queue[:min(at+1, cap(queue))]
			for at = len(queue) - 1; at > n+1 && queue[at-1].cost > cost; at-- {
				queue[at] = queue[at-1]
			}
			queue[at] = detour{cost, uint8(n), uint8(step), e.from}
		}
	}
	return queue
}
