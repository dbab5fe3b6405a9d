package demod

import "github.com/trunkcodec/trunkcodec/bitbuf"

// reading is the outcome of one pass over a segment.
type reading struct {
	// fit is the share of the signal that the decided symbols explain. It nears 1
	// for a clean signal, and the detector's noiseFit for none.
	fit float64

	late   float64 // how much later than expected the symbols came, in symbols
	offset float64 // what to add to the lock's offset
	swing  float64 // and to its swing

	// rough says that there is an echo, so late moves with the balance of its rays.
	rough bool

	// coasted says that the lock coasts and every symbol was clear, so nothing was
	// measured, and fit is the lock's usual one.
	coasted bool

	empty bool // the slot has next to no power in it
}

// detector is a way to decide symbols: one for each kind of input and waveform. It
// holds only working memory; all that lasts is in the lock.
type detector interface {
	// start sets the offset and swing of a new lock from the sync word at l.at. For
	// IQ, l comes with the swing to expect.
	start(l *lock, c candidate)

	// read fills soft with the symbols from l.at on.
	read(l *lock, soft []bitbuf.Soft) reading

	// train adapts l to the channel seen by the last read, and reports whether the
	// channel has changed so much that another read would do better.
	train(l *lock) bool

	// finish leaves in l what the next segment needs of the last read.
	finish(l *lock)

	// noiseFit is the mean fit of a segment of noise.
	noiseFit() float64

	// trace fills dst with the signal from l.at on at EyePoints a symbol, scaled to
	// put the outer levels at ±1.
	trace(l *lock, dst []float32)
}

// The most deviation, as a multiple of the waveform's, that is read coherently.
const coherentTones, coherentPhases = 1.7, 1.2

func newDetector(h *history) detector {
	switch {
	case h.isAudio:
		filter := audioFilter(h)
		return &audioDetector{history: h, listen: func(dst []float32, _ *lock, at, step float64) { h.filterAudio(dst, filter, at, step) }}
	case h.wave.Levels == 2:
		return &wideDetector{history: h, coherent: newEchoDetector(h, newToneDetector(h)), limit: coherentTones * h.wave.swing()}
	default:
		return &wideDetector{history: h, coherent: newEchoDetector(h, newPhaseDetector(h)), limit: coherentPhases * h.wave.swing()}
	}
}
