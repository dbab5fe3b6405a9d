package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// widest is the most deviation that is read, as a multiple of the waveform's.
	widest = 2.6

	// discriminatorPoints is the samples a symbol between which the turn is measured.
	// The peaks of the widest signal turn under half a cycle from one to the next.
	discriminatorPoints = 6

	// sidebands is how far FM's spectrum reaches beyond its outer level, in cycles a symbol.
	sidebands = 0.6
)

// wideDetector reads IQ. It has a coherent detector for a deviation near the
// waveform's, and reads a wider signal as a radio's audio would be read.
type wideDetector struct {
	*history
	coherent      detector
	limit         float64 // the most swing that it is given
	discriminator *audioDetector
	receive       *dsp.Bank // the audio filter, at discriminatorPoints
	x             []complex64
	turns         []float32
}

func (w *wideDetector) of(l *lock) detector {
	if l.wide {
		return w.discriminator
	}
	return w.coherent
}

func (w *wideDetector) start(l *lock, c candidate) {
	l.swing = w.wave.swing()
	if c.steady { // strong enough for a discriminator, which shows any swing as it is
		if w.discriminator == nil {
			points := history{wave: w.wave, nominal: discriminatorPoints}
			w.discriminator, w.receive = &audioDetector{history: w.history, listen: w.discriminate}, audioFilter(&points)
		}
		wide := *l
		wide.wide, wide.offset, wide.swing = true, c.offset, widest*w.wave.swing()
		w.discriminator.start(&wide, c)
		if wide.swing > w.limit {
			*l = wide
			return
		}
		l.swing = max(l.swing, wide.swing) // noise makes the measure too small, never too large
	}
	w.coherent.start(l, c)
}

// discriminate fills dst with the signal's frequency, in cycles a symbol, through the
// audio filter. It is centred on l's carrier, and as wide as l's swing needs.
func (w *wideDetector) discriminate(dst []float32, l *lock, at, step float64) {
	point := l.period / discriminatorPoints
	s := spanOf(w.receive, 0, float64(len(dst))*step/point)
	w.x, w.turns = resized(w.x, s.n+1), resized(w.turns, s.n)
	const widths = 4 // filters for each cycle a symbol, as they are kept
	cutoff := math.Ceil((clamp(l.swing, 0, widest*w.wave.swing())+sidebands)*widths) / widths
	w.filterIQ(w.x, w.lowPass(cutoff, 3/cutoff), at-(s.pos+0.5)*point, point, l.offset)
	dsp.MulConj(w.x[:s.n], w.x[1:], w.x)
	dsp.Phase(w.turns, w.x)
	w.receive.FilterReal(dst, w.turns, s.pos, step/point)
	for i, turn := range dst {
		dst[i] = turn*discriminatorPoints + float32(l.offset)
	}
}

func (w *wideDetector) read(l *lock, soft []bitbuf.Soft) reading { return w.of(l).read(l, soft) }
func (w *wideDetector) train(l *lock) bool                       { return w.of(l).train(l) }
func (w *wideDetector) finish(l *lock)                           { w.of(l).finish(l) }
func (w *wideDetector) trace(l *lock, dst []float32)             { w.of(l).trace(l, dst) }
func (w *wideDetector) noiseFit() float64                        { return w.coherent.noiseFit() }
