package demod

import "math"

// sounding is a measurement of the channel on known symbols.
type sounding struct {
	model  *rayModel
	first  path    // at the start of those symbols
	noise  float32 // the mean miss in a symbol
	misfit float64 // that as a share of the power
}

// sound measures the channel in e.x with each form that the pulse may take, and
// returns the result for the form that has lately been best.
func (e *echoDetector) sound(l *lock, k *known) (best sounding) {
	least := math.Inf(1)
	for i, f := range e.wave.shape().forms {
		s := e.soundWith(rayModelOf(e.wave, f, l.swing), k)
		mean := &l.echoes.misfit[i]
		misfit := 1 - minHeldFit // the most that counts, as wrong symbols say nothing of the form
		if s.misfit < misfit {
			misfit = s.misfit
		}
		*mean += (misfit - *mean) / formMemory
		if *mean < least {
			best, least = s, *mean
		}
	}
	return best
}

// soundWith tracks the channel backwards through the known symbols.
func (e *echoDetector) soundWith(m *rayModel, k *known) sounding {
	const unknown = 10 // the variance of a ray of which nothing is known, in units of the noise
	s := sounding{model: m}
	channel := &s.first.channel
	for a := range rays {
		channel.Covariance[a][a] = unknown
	}
	var runs [maxKnown]int
	run, bits, given := 0, e.wave.symbolBits(), e.wave.runSymbols()-1
	for i, level := range k.levels[:k.n] {
		run = (run<<bits | int(level)) & (len(m.sent) - 1)
		runs[i] = run
	}
	n := k.n - given
	power := float32(energy(e.x)) / float32(n)
	for i := n - 1; i >= 0; i-- {
		run, o := runs[given+i], observation(e.x[2*i:], power)
		if i < n-settleSymbols {
			var misses [4]float32
			channel.Misses(&misses, &m.guesses[run>>bits], &o)
			s.noise += misses[k.levels[given+i]] / float32(n-settleSymbols)
		}
		back := complex64(1)
		if i > 0 {
			turn := m.turns[k.levels[i-1]]
			back = complex(real(turn), -imag(turn))
		}
		channel.Update(channel, &m.sent[run], &o, back)
	}
	s.first.run, s.misfit = runs[given-1], 1-ratio(float64(power-s.noise), float64(power))
	return s
}
