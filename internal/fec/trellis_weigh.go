package fec

import (
	"math"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// noisePrior is the odds, before looking, that a block is no codeword at all.
const noisePrior = 1.0 / 64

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

// faceValue is the index of 1 in worths.
const faceValue = 2

// standsOut reports whether the likeliest path alone explains the block far better than
// noise does. Its posterior is then hardly ever small, and this costs no pass of the trellis.
func (l *lattice) standsOut(checkBits int) bool {
	const margin = 8 // nats
	for t := faceValue; t < len(worths); t += 2 {
		odds, words := &oddsAgainst()[t], 1.0
		for _, s := range l.soft {
			words *= 1 + odds[max(int(s), -int(s))]
		}
		if float64(checkBits)*math.Ln2-math.Log(words)-worths[t]*float64(l.best[l.steps][0])/bitbuf.Nat > margin {
			return true
		}
	}
	return false
}

// weigh returns the trust under which the block is likeliest, and the total
// weight, e^(-trust*cost), of all paths and of the chance that there is none.
func (l *lattice) weigh(checkBits int) (trust, total float64) {
	likeliest := -1.0
	improves := func(t int) bool {
		sum, all := l.sumPaths(&oddsAgainst()[t])
		if sum/all < likeliest {
			return false
		}
		likeliest, trust, total = sum/all, worths[t], sum+math.Ldexp(noisePrior*all, -checkBits)
		return true
	}
	// The likelihood has one peak, which is usually near face value.
	t := faceValue
	for t < len(worths) && improves(t) {
		t++
	}
	if t == faceValue+1 {
		for t = faceValue - 1; t >= 0 && improves(t); {
			t--
		}
	}
	return trust, total
}

// sumPaths returns the weight of all codewords, and of all words of their length.
func (l *lattice) sumPaths(odds *[129]float64) (codewords, words float64) {
	const tiny = 1e-250 // keeps the sums from becoming subnormal, which is slow
	sums := [2][maxStates]float64{{1}}
	pairs := [2][4]float64{{1}, {1}} // the weights of an output's last two bits, and of any before
	words = 1
	for step := range l.steps {
		soft := l.soft[step*l.outputBits:][:l.outputBits]
		for i := range len(soft) / 2 {
			first, second := int(soft[len(soft)-2*i-2]), int(soft[len(soft)-2*i-1])
			a0, a1, b0, b1 := odds[max(first, 0)], odds[max(-first, 0)], odds[max(second, 0)], odds[max(-second, 0)]
			pairs[i&1] = [4]float64{a0 * b0, a0 * b1, a1 * b0, a1 * b1}
			words *= (a0 + a1) * (b0 + b1)
		}
		before, after := &sums[step&1], &sums[^step&1]
		for state := range l.states {
			sum := tiny
			for _, e := range l.into[state][:l.fanIn] {
				sum += before[e.from%maxStates] * (pairs[0][e.output&3] * pairs[1][e.output>>2&3])
			}
			after[state] = sum
		}
	}
	return sums[l.steps&1][0], words
}
