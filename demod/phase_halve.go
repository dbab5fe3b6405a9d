package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// Where the outer levels turn about half a cycle, as in NXDN's wide form, the phases
// at a symbol's ends do not show which way it went. The phase in its middle does.

const (
	// wideSwing is the swing, in cycles a symbol, above which the middle is needed.
	// maxSwing is where the signal outgrows two samples a symbol.
	wideSwing, maxSwing = 0.45, 0.7

	// maxOvershoot is the most, in cycles, by which noise takes a turn beyond the swing.
	maxOvershoot = 0.25
)

// halve replaces each step's turn by half of it, so that turns of up to a whole cycle
// either way can be told apart. Of the two phases that lie midway between the ends, it
// takes the one nearer the signal. It leaves in p.margin how near it was to the other.
func (p *phaseDetector) halve(l *lock) {
	const quarter, half = cycle / 4, cycle / 2
	steps, limit := p.trellis.steps, int32((l.swing+maxOvershoot)*half)
	p.margin = resized(p.margin, len(steps))
	dsp.Phase(p.margin, p.between(&l.taps))
	for k, middle := range p.margin {
		near := steps[k].Turn / 2
		miss := toTurn(middle-p.phase[k]) - near
		turn := near + (miss+quarter)&-half
		if max(int32(turn), -int32(turn)) > limit {
			turn = near
		}
		steps[k].Turn, p.margin[k] = turn, float32(math.Abs(quarter-math.Abs(float64(miss)))/cycle)
	}
}

// doubtSigns makes the sign of each outer level no surer than the choice that halve made.
func (p *phaseDetector) doubtSigns() {
	t := &p.trellis
	for k, margin := range p.margin {
		if level := t.levels[k]; level*level > 1 {
			// The squared misses of the two choices differ by the margin, and the
			// trellis counts in halves.
			limit := margin * t.steps[k].Weight / 4
			t.odds[k][0] = max(-limit, min(limit, t.odds[k][0]))
		}
	}
}
