package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// EyePoints is the number of points that [Demodulator.Eye] gives for each symbol.
const EyePoints = 8

// Quality describes the signal that a Demodulator has heard most recently.
type Quality struct {
	// Locked says that the waveform's sync word has been found, and the signal is
	// still there. If it is false the other fields are zero.
	Locked bool `json:"locked"`

	// SNR is the power of the decided symbols over that of all else, in dB. It
	// counts distortion as noise, and reads a little high below 6 dB.
	SNR float64 `json:"snr"`

	// Offset is the carrier's distance from the centre, and Deviation that of the
	// outer levels from the carrier, in Hz. Audio does not show the deviation, so
	// there it is taken to be the waveform's own.
	Offset    float64 `json:"offset"`
	Deviation float64 `json:"deviation"`

	// ClockError is how much faster than nominal the symbols come, in parts per million.
	ClockError float64 `json:"clock_error"`
}

// Quality returns the state of the signal as of the latest samples.
func (d *Demodulator) Quality() Quality {
	l := d.latest()
	if l == nil {
		return Quality{}
	}
	q := Quality{
		Locked: true, Offset: l.offset * d.wave.Baud, Deviation: l.swing * d.wave.Baud,
		SNR: 10 * math.Log10(max(l.usual, 1e-3)/max(1-l.usual, 1e-6)), ClockError: (d.nominal/l.period - 1) * 1e6,
	}
	if d.isAudio {
		q.Deviation = math.Abs(d.wave.Deviation)
		q.Offset = ratio(l.offset, l.swing) * q.Deviation
	}
	if d.isAudio || l.wide {
		if d.wave.Levels == 4 {
			q.SNR += 10 * math.Log10(5) // the mean square of the levels
		}
		q.SNR += 10 * math.Log10(audioFitScale)
	}
	return q
}

// Eye appends the frequency of the latest symbols to dst, for an eye diagram:
// EyePoints to a symbol, starting in the middle of one, with the outer levels at
// ±1. It appends nothing unless the signal is locked.
func (d *Demodulator) Eye(dst []float32) []float32 {
	l := d.latest()
	if l == nil {
		return dst
	}
	skip, n := d.inner(d.segment)
	view := *l
	view.moveTo(l.present - int64(d.segment-skip))
	dst = appendZeros(dst, n*EyePoints)
	d.detector.trace(&view, dst[len(dst)-n*EyePoints:])
	return dst
}

// latest returns the lock that held a signal last, if that was just now.
func (d *Demodulator) latest() *lock {
	var latest *lock
	for _, l := range d.slots {
		if l != nil && l.present >= d.next-3*int64(d.segment) && (latest == nil || l.present > latest.present) {
			latest = l
		}
	}
	return latest
}

// traceIQ is a detector's trace for IQ: the turn over lag points.
func (h *history) traceIQ(l *lock, dst []float32, filter *dsp.Bank, lag int) {
	x := make([]complex64, len(dst)+lag)
	symbols := float64(lag) / EyePoints
	h.filterIQ(x, filter, l.at+(1-symbols)/2*l.period, l.period/EyePoints, l.offset)
	turns := make([]complex64, len(dst))
	dsp.MulConj(turns, x[lag:], x)
	dsp.Phase(dst, turns)
	scale(dst, float32(1/(l.swing*symbols)))
}
