package demod

import (
	"math"
	"math/bits"
	"math/cmplx"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// beamStates is one for each value of the last four bits. Of the paths that reach a
	// state, only the best goes on.
	beamStates = 16

	// beamWidth is how much less likely than the best, in nats, a path is given up.
	beamWidth = 12

	// beamTrust is the share of a path's odds that is real. The rest comes of counting
	// twice the noise that neighbouring samples share.
	beamTrust = 0.7

	// noiseMemory and powerMemory are the symbols over which those are averaged.
	noiseMemory, powerMemory = 16, 8

	// hiddenNoise is how much wrong decisions hide of the noise, as a multiple of its
	// share of the power.
	hiddenNoise = 5

	// The variance by which a channel moves in a symbol, in units of the noise: each ray
	// alone, as they fade, and all together, as the carrier's phase wanders.
	rayWander, carrierWander = 0.022, 0.6
)

// path is one guess at the symbols so far, with the channel that goes with it.
type path struct {
	channel dsp.Tracker // its phase includes the turns of the levels before the run
	run     int
	climb   int // the sum of those levels
	heard   int // and of all but the latest, which the rays have yet to bring
}

// offer is the best way so far into a state.
type offer struct {
	miss float32
	from int // a state
	run  int
}

type beamStage struct {
	live  uint16                 // a bit for each state that has a path
	ahead [beamStates]float32    // the cost of those paths, in nats
	miss  [beamStates][4]float32 // of each level after them
	gain  float32                // the cost of a miss of 1
}

// beam is a sequence detector in which every path tracks the channel for itself. It
// follows only the paths that stay near the best, which are two or three at a time
// where the signal is good.
type beam struct {
	levels int
	model  *rayModel
	paths  [2][beamStates]path
	offers [beamStates]offer
	stages []beamStage
}

// observation returns a symbol's two samples, whose recent power is given.
func observation(x []complex64, power float32) dsp.Observation {
	return dsp.Observation{Outputs: [2]complex64(x), Apart: rayWander, Common: 2 * carrierWander / (power + tiny)}
}

// missCost returns the nats that a miss of 1 costs, given the recent miss and power in
// a symbol's two samples.
func missCost(noise, power float32) float32 {
	const leastNoise = 1e-3 // of the power: no model is better, even after digital silence
	noise += leastNoise*power + tiny
	return 2 / (noise * (1 + hiddenNoise*noise/(power+noise)))
}

// forward follows the paths from first through x, two samples a symbol. noise is the
// miss expected at first. The fit leaves out the first skip symbols.
func (b *beam) forward(m *rayModel, first *path, x []complex64, noise float32, skip int) reading {
	n := len(x) / 2
	b.model, b.stages = m, resized(b.stages, n+1)
	now, next := &b.paths[0], &b.paths[1]
	best := first.run % beamStates
	now[best], b.stages[0].live, b.stages[0].ahead[best] = *first, 1<<best, 0

	watch := rayWatch{last: first.channel.Taps}
	power, missed := float32(energy(x[:2*lead])/lead), float32(0)
	for i := range n {
		pair := x[2*i:][:2]
		power += (norm32(pair[0]) + norm32(pair[1]) - power) / powerMemory
		o := observation(pair, power)
		b.stages[i].gain = missCost(noise, power)
		best = b.advance(now, next, &b.stages[i], &b.stages[i+1], &o)
		now, next = next, now

		miss := b.offers[best].miss
		noise += (miss - noise) / noiseMemory
		if i >= skip {
			missed += miss
		}
		if i%watchEvery == watchEvery-1 {
			watch.add(m, &now[best], b.levels)
		}
	}
	r := watch.reading()
	r.fit = 1 - ratio(float64(missed), energy(x[2*skip:]))
	return r
}

// advance extends the paths of stage st by a symbol, and returns the best one's state.
func (b *beam) advance(now, next *[beamStates]path, st, after *beamStage, o *dsp.Observation) (best int) {
	m, levels := b.model, b.levels
	offered, least := uint16(0), float32(never)
	for set := st.live; set != 0; set &= set - 1 {
		from := bits.TrailingZeros16(set) % beamStates
		recent := now[from].run & (len(m.guesses) - 1)
		now[from].channel.Misses(&st.miss[from], &m.guesses[recent], o)
		for level, miss := range st.miss[from][:levels] {
			cost, run := st.ahead[from]+miss*st.gain, recent*levels+level
			to := uint(run) % beamStates
			if cost < least+beamWidth && (offered>>to&1 == 0 || cost < after.ahead[to]) {
				b.offers[to], after.ahead[to] = offer{miss, from, run}, cost
				offered |= 1 << to
				if cost < least {
					least, best = cost, int(to)
				}
			}
		}
	}

	after.live = 0
	shift := bits.TrailingZeros(uint(len(m.guesses)))
	for set := offered; set != 0; set &= set - 1 {
		to := bits.TrailingZeros16(set) % beamStates
		if after.ahead[to] < least+beamWidth {
			after.live |= 1 << to
			run, from, p := b.offers[to].run, &now[b.offers[to].from], &next[to]
			oldest := run >> shift
			p.channel.Update(&from.channel, &m.sent[run], o, m.turns[oldest])
			p.run, p.climb, p.heard = run, from.climb+2*oldest-(levels-1), from.heard+2*(from.run&(levels-1))-(levels-1)
		}
	}
	return best
}

// never is the cost of a path that was given up. It stays finite when added to.
const never = math.MaxFloat32 / 1024

// backward fills soft with the symbols from stage skip on.
func (b *beam) backward(soft []bitbuf.Soft, skip int) {
	var behind [2][beamStates]float32 // the cost of the best path on from each live state
	for i := len(b.stages) - 2; i >= skip; i-- {
		st, open := &b.stages[i], b.stages[i+1].live
		here, after := &behind[i&1], &behind[^i&1]
		cost := [4]float32{never, never, never, never}
		for set := st.live; set != 0; set &= set - 1 {
			from := bits.TrailingZeros16(set) % beamStates
			here[from] = never
			for level, miss := range st.miss[from][:b.levels] {
				if to := uint(from*b.levels+level) % beamStates; open>>to&1 != 0 {
					onward := miss*st.gain + after[to]
					here[from], cost[level] = cheaper(here[from], onward), cheaper(cost[level], st.ahead[from]+onward)
				}
			}
		}
		switch k := i - skip; {
		case b.levels == 2 && k < len(soft):
			soft[k] = beamSoft(cost[0] - cost[1])
		case b.levels == 4 && 2*k < len(soft):
			soft[2*k] = beamSoft(cheaper(cost[2], cost[3]) - cheaper(cost[0], cost[1]))
			soft[2*k+1] = beamSoft(cheaper(cost[1], cost[2]) - cheaper(cost[0], cost[3]))
		}
	}
}

// cheaper is min for floats that are not negative, which order as their bits do.
func cheaper(a, b float32) float32 {
	return math.Float32frombits(min(math.Float32bits(a), math.Float32bits(b)))
}

// beamSoft turns odds into a soft bit. A rival that was given up is only known to
// have fallen beamWidth behind.
func beamSoft(odds float32) bitbuf.Soft {
	limit := toSoft(beamWidth * beamTrust * bitbuf.Nat)
	return max(-limit, min(limit, toSoft(odds*(beamTrust*bitbuf.Nat))))
}

// watchEvery is the symbols between looks at the channel. An offset that a lock can
// have turns it by far less than a quarter cycle in that time.
const watchEvery = 12

// rayWatch reads a lock's errors from the channel of the best path.
type rayWatch struct {
	last           [rays]complex64
	climb, heard   int
	drift          line
	centre, weight float64
}

func (w *rayWatch) add(m *rayModel, p *path, levels int) {
	var spin complex128
	for a, match := range m.seen(&p.channel.Taps) {
		spin += match * cmplx.Conj(complex128(w.last[a]))
		w.centre += norm(match) * ((rays-1)/2.0 - float64(a)) / 2
		w.weight += norm(match)
	}
	// Apart from the levels' own turns, the channel turns steadily with the error of
	// the offset, and in step with those levels with the error of the swing.
	spin *= phasor(-m.swing * float64(p.climb-w.climb) / float64(levels-1))
	size := math.Sqrt(norm(spin))
	w.drift.add(float64(p.heard-w.heard)/float64(levels-1), ratio(imag(spin), size)/(2*math.Pi), size)
	w.last, w.climb, w.heard = p.channel.Taps, p.climb, p.heard
}

// reading gives the errors. The clock's is to the centre of the rays, which keeps
// them within the model.
func (w *rayWatch) reading() reading {
	spin, swing := w.drift.solve(1) // random data has a mean square of 7 or more
	return reading{offset: spin / watchEvery, swing: swing, late: ratio(w.centre, w.weight), rough: true}
}
