package demod

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// fadedShare is the share of its mean amplitude below which a signal is not sure of
// a symbol, however near its level that lies.
const fadedShare = 0.4

// decide fills the trellis from the signal at the boundaries. It returns the share of
// each turn that the trellis was given, and so of its error.
func (p *phaseDetector) decide(l *lock, y []complex64) (share float64) {
	share = 1
	halved := l.swing > wideSwing
	if halved {
		share = 0.5
	}
	t, turn := &p.trellis, share*l.swing/3
	t.prepare(len(y)-1, float32(turn*(1-p.spill)), float32(turn*p.spill))
	p.measure(y)
	if halved {
		p.halve(l)
	}
	if t.slice() && !p.faded(y) {
		return share
	}
	p.weigh(y, float32(l.coherence))
	t.decide()
	if halved {
		p.doubtSigns()
	}
	return share
}

// measure gives the steps their turns, from the signal at the boundaries.
func (p *phaseDetector) measure(y []complex64) {
	p.phase, p.size = resized(p.phase, len(y)), resized(p.size, len(y)+2*neighbours)
	dsp.Phase(p.phase, y)
	dsp.Magnitude(p.size[neighbours:][:len(y)], y)
	steps, last := p.trellis.steps, p.phase[0]
	for k, phase := range p.phase[1:][:len(steps)] {
		steps[k].Turn = toTurn(phase - last)
		last = phase
	}
}

// faded reports whether the signal that was measured dips anywhere.
func (p *phaseDetector) faded(y []complex64) bool {
	least := float32(fadedShare * math.Sqrt(energy(y)/float64(len(y))))
	return slices.ContainsFunc(p.size[neighbours:][:len(y)], func(size float32) bool { return size <= least })
}

// weigh gives the steps their weights and carries. A weak sample says little of the
// phase, so it weighs less, and predicts less of the next.
func (p *phaseDetector) weigh(y []complex64, kept float32) {
	n := len(y)
	p.strength = resized(p.strength, n)
	size := p.size[neighbours:][:n]
	for i := range neighbours {
		p.size[i], p.size[neighbours+n+i] = size[neighbours-i], size[n-2-i]
	}
	dsp.Correlate(p.strength, p.size, around[:], 1)
	dsp.Mul(p.strength, p.strength, size)

	const least = 1.0 / 256 // keeps digital silence from dividing by zero
	gain := float32(ratio(float64(n), energy(y)))
	steps, known, carry := p.trellis.steps, p.strength[0]*gain+least, float32(0)
	for k, strength := range p.strength[1:][:len(steps)] {
		weight, past := strength*gain+least, kept*known
		known = past + weight
		steps[k].Carry = int16(carry * wholeCarry)
		carry = past / known
		steps[k].Weight = weight * carry
	}
}
