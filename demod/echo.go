package demod

import (
	"math"
	"math/cmplx"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// Two simulcast transmitters of like strength put a deep notch in the channel,
// which sweeps across it as their carriers beat. No linear equaliser can undo
// that. The echo detector models the channel instead, and looks for the symbols
// that it would have turned into the samples received. It costs some twenty
// times more, so it runs only when it is likely to help.

const (
	// rays is the length of the channel model, in half symbols.
	rays = 6

	// echoStates is one path for each pair of last symbols.
	echoStates = 16

	// maxKnown is the most known symbols that the model starts from. More would
	// reach back to when the channel was different.
	maxKnown = 40

	// tracking is how far each path's model moves towards explaining each sample.
	// It follows a beat of several Hz, and adds a tenth to the noise.
	tracking = 0.2

	// minEchoFit is the fit below which noise is the trouble, not an echo.
	minEchoFit = 0.82
)

// known is a run of symbols that were decided before, or are a sync word.
type known struct {
	index  int64
	n      int
	levels [maxKnown]float32 // -3 to +3
}

// echoPath is one guess at the symbols so far, with the channel that goes with it.
type echoPath struct {
	cost float64

	// sent is the signal at half symbols, latest first.
	sent [rays]complex128

	// model turns sent into the samples at the start and in the middle of the
	// latest symbol. Having one for each lets it fit linear modulation too.
	model [2][rays]complex128
}

type echoStage struct {
	branch [echoStates][4]float32 // the cost of each level after each state
	ahead  [echoStates]float32
	bits   [2]float32 // the cost of a 0 less that of a 1, for both bits
}

type echoDetector struct {
	x      []complex64      // two samples a symbol
	turns  [4][2]complex128 // of each level, over a whole symbol and half of one
	paths  [2][echoStates]echoPath
	stages []echoStage
	levels []float32
}

// read decides the symbols of soft, if it can do better than a fit of beat.
// It also fills e.levels, from the first symbol on.
func (e *echoDetector) read(h *history, filter *dsp.Bank, l *lock, soft []bitbuf.Soft, beat float64) (reading, bool) {
	n, before := len(soft)/2, int(l.index-l.known.index)
	if before < 0 || before > l.known.n || l.known.n == 0 {
		return reading{}, false
	}
	for i := range e.turns {
		turn := l.swing * float64(2*i-3) / 3
		e.turns[i] = [2]complex128{phasor(turn), phasor(turn / 2)}
	}
	start := l.timeOf(l.known.index)
	e.x = resized(e.x, 2*l.known.n)
	h.filterIQ(e.x, filter, start, l.period/2, l.offset)
	first, fit := e.estimate(&l.known)
	if fit < minEchoFit || fit < beat {
		return reading{}, false
	}

	e.x = resized(e.x, 2*(before+n+trail))
	h.filterIQ(e.x, filter, start, l.period/2, l.offset)
	e.stages, e.levels = resized(e.stages, len(e.x)/2), resized(e.levels, len(e.x)/2)
	r, noise := e.forward(first, &l.known, before)
	// This fit has more freedom than the linear one, so it must win clearly.
	if r.fit < minEchoFit || 1-r.fit > 0.8*(1-beat) {
		return reading{}, false
	}
	e.backward()
	e.levels = e.levels[before:]
	gain := float32(ratio(bitbuf.Nat/2, noise)) // halved, as neighbouring samples share noise
	for k, st := range e.stages[before:][:n] {
		soft[2*k], soft[2*k+1] = toSoft(st.bits[0]*gain), toSoft(st.bits[1]*gain)
	}
	return r, true
}

func levelIndex(level float32) int { return int(level+3.5) / 2 }

// shift adds a symbol to sent.
func (p *echoPath) shift(turn *[2]complex128) {
	s := &p.sent
	*s = [rays]complex128{s[0] * turn[0], s[0] * turn[1], s[0], s[1], s[2], s[3]}
}

// estimate returns the path at the start of the known symbols, with the channel
// that fits them best, and how well it fits.
func (e *echoDetector) estimate(k *known) (first echoPath, fit float64) {
	const settle = rays/2 - 1 // symbols before sent is full
	first.sent[0] = 1
	var covariance matrix
	var match [2]vector
	path := first
	for i, level := range k.levels[:k.n] {
		if path.shift(&e.turns[levelIndex(level)]); i < settle {
			continue
		}
		for a, s := range path.sent {
			s = cmplx.Conj(s)
			for b, other := range path.sent[:a+1] {
				covariance[a][b] += s * other
			}
			match[0][a] += s * complex128(e.x[2*i])
			match[1][a] += s * complex128(e.x[2*i+1])
		}
	}
	for a := range rays {
		covariance[a][a] *= 1 + loading
	}
	explained := 0.0
	for half := range match {
		factor := covariance
		product, _ := solve(&factor, match[half][:rays])
		explained += product
		first.model[half] = [rays]complex128(match[half][:rays])
	}
	used := float64(k.n - settle)
	return first, 1 - (1-ratio(explained, energy(e.x[2*settle:])))*used/(used-rays)
}

// forward runs the paths through the samples. It returns the noise in a sample.
// The fit leaves out the first symbols, which belong to the segment before.
func (e *echoDetector) forward(first echoPath, k *known, before int) (r reading, noise float64) {
	now, next := &e.paths[0], &e.paths[1]
	for s := range now {
		now[s] = first
	}
	// The model turns as the carrier does, when the offset is not quite right.
	const sample = 16 // symbols between looks at it
	var spin complex128
	last := first.model
	var costBefore float64
	for i := range e.stages {
		if i == before {
			costBefore = bestPath(now).cost
		}
		allowed := -1
		if i < k.n {
			allowed = levelIndex(k.levels[i])
		}
		e.advance(now, next, i, allowed)
		now, next = next, now
		if i%sample == sample-1 {
			model := bestPath(now).model
			for a := range rays {
				spin += model[0][a] * cmplx.Conj(last[0][a])
			}
			last = model
		}
	}
	best := bestPath(now)
	// Rays are counted from a symbol after the first sample, and from half of one
	// after the second. Keeping their centre there keeps them within the model.
	var centre, weight float64
	for half, model := range best.model {
		for a, ray := range model {
			centre, weight = centre+norm(ray)*float64(a+half-2)/2, weight+norm(ray)
		}
	}
	cost, samples := best.cost-costBefore, e.x[2*before:]
	r = reading{fit: 1 - ratio(cost, energy(samples)), offset: angle(spin) / sample, late: ratio(centre, weight) / 2, rough: true}
	return r, cost / float64(len(samples))
}

func bestPath(paths *[echoStates]echoPath) *echoPath {
	best := &paths[0]
	for s := range paths {
		if paths[s].cost < best.cost {
			best = &paths[s]
		}
	}
	return best
}

// advance extends the paths by symbol i. allowed is its level's index, or -1 for any.
func (e *echoDetector) advance(now, next *[echoStates]echoPath, i, allowed int) {
	const never = math.MaxFloat32 / 1024 // still finite when many are added
	st := &e.stages[i]
	var misses [echoStates][4][2]complex128
	for s := range now {
		p := &now[s]
		for half := range p.model {
			m := &p.model[half]
			rest := complex128(e.x[2*i+half]) - m[2]*p.sent[0] - m[3]*p.sent[1] - m[4]*p.sent[2] - m[5]*p.sent[3]
			whole, part := m[0]*p.sent[0], m[1]*p.sent[0]
			for level := range e.turns {
				misses[s][level][half] = rest - whole*e.turns[level][0] - part*e.turns[level][1]
			}
		}
		for level, miss := range &misses[s] {
			st.branch[s][level] = float32(norm(miss[0]) + norm(miss[1]))
			if allowed >= 0 && level != allowed {
				st.branch[s][level] = never
			}
		}
	}
	for s := range next {
		level, from := s%4, s/4
		for other := from + 4; other < echoStates; other += 4 {
			if now[other].cost+float64(st.branch[other][level]) < now[from].cost+float64(st.branch[from][level]) {
				from = other
			}
		}
		p := &next[s]
		*p = now[from]
		p.cost += float64(st.branch[from][level])
		p.shift(&e.turns[level])
		for half, miss := range misses[from][level] {
			miss *= tracking / rays
			for a, sent := range &p.sent {
				p.model[half][a] += miss * cmplx.Conj(sent)
			}
		}
		st.ahead[s] = float32(p.cost)
	}
}

func (e *echoDetector) backward() {
	var behind [echoStates]float32
	for i := len(e.stages) - 1; i >= 0; i-- {
		st := &e.stages[i]
		cost := [4]float32{math.MaxFloat32, math.MaxFloat32, math.MaxFloat32, math.MaxFloat32}
		best := 0
		for s, ahead := range &st.ahead {
			if cost[s%4] = min(cost[s%4], ahead+behind[s]); cost[s%4] < cost[best] {
				best = s % 4
			}
		}
		e.levels[i] = float32(2*best - 3)
		st.bits = [2]float32{min(cost[2], cost[3]) - min(cost[0], cost[1]), min(cost[1], cost[2]) - min(cost[0], cost[3])}

		after := behind
		for s, branch := range &st.branch {
			to := after[s%4*4:]
			behind[s] = min(branch[0]+to[0], branch[1]+to[1], branch[2]+to[2], branch[3]+to[3])
		}
	}
}
