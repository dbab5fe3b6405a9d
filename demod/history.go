package demod

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// maxSample bounds the input, so that no sum of powers overflows. It leaves room
// for floats that were scaled as 24-bit integers.
const maxSample = 1 << 23

// history is the recent input, addressed by sample number. It holds either IQ
// or audio. Before and after the stream it reads as silence.
type history struct {
	wave    Waveform
	nominal float64 // samples a symbol
	iq      []complex64
	audio   []float32
	isAudio bool
	start   int64 // the number of the first sample held
	tuned   []complex64
	padded  []float32
}

func (h *history) end() int64 { return h.start + int64(len(h.iq)+len(h.audio)) }

func (h *history) addIQ(iq []complex64) {
	n := len(h.iq)
	h.iq = slices.Grow(h.iq, len(iq))[:n+len(iq)]
	dsp.Sanitize(dsp.Floats(h.iq[n:]), dsp.Floats(iq), maxSample)
}

func (h *history) addAudio(audio []float32) {
	n := len(h.audio)
	h.audio = slices.Grow(h.audio, len(audio))[:n+len(audio)]
	dsp.Sanitize(h.audio[n:], audio, maxSample)
}

// drop gives up the samples before time t, once that is worth the copy.
func (h *history) drop(t float64) {
	held := int(h.end() - h.start)
	dead := min(int(int64(t)-h.start), held)
	if 3*dead < 2*held {
		return
	}
	if h.isAudio {
		h.audio = h.audio[:copy(h.audio, h.audio[dead:])]
	} else {
		h.iq = h.iq[:copy(h.iq, h.iq[dead:])]
	}
	h.start += int64(dead)
}

// span is the samples that a filter reads for a run of outputs.
type span struct {
	from int64
	n    int
	pos  float64 // of the first output, counted from the first sample
}

func spanOf(bank *dsp.Bank, at, length float64) span {
	from := int64(math.Floor(at)) - int64(bank.Reach())
	return span{from, int(length) + 2*bank.Reach() + 4, at - float64(from)}
}

// read returns the samples of s, from held if they are all there, else in *spare.
func read[T complex64 | float32](held []T, start int64, s span, spare *[]T) []T {
	from := s.from - start
	if from >= 0 && from+int64(s.n) <= int64(len(held)) {
		return held[from:][:s.n]
	}
	*spare = resized(*spare, s.n)
	clear(*spare)
	if from > -int64(s.n) && from < int64(len(held)) {
		copy((*spare)[max(0, -from):], held[max(0, from):])
	}
	return *spare
}

// tune returns the IQ of s shifted down by offset cycles a symbol. It stays
// valid until the next call.
func (h *history) tune(s span, offset float64) []complex64 {
	iq := read(h.iq, h.start, s, &h.tuned)
	h.tuned = resized(h.tuned, s.n)
	dsp.Mix(h.tuned, iq, 0, -offset/h.nominal)
	return h.tuned
}

// filterIQ fills dst with the tuned and filtered signal at times at, at+step, ...
func (h *history) filterIQ(dst []complex64, bank *dsp.Bank, at, step, offset float64) {
	s := spanOf(bank, at, float64(len(dst))*step)
	bank.Filter(dst, h.tune(s, offset), s.pos, step)
}

// filterAudio fills dst with the filtered audio at times at, at+step, ...
func (h *history) filterAudio(dst []float32, bank *dsp.Bank, at, step float64) {
	s := spanOf(bank, at, float64(len(dst))*step)
	bank.FilterReal(dst, read(h.audio, h.start, s, &h.padded), s.pos, step)
}

// bank returns a filter whose response h, in symbols, reaches half symbols either way.
func (h *history) bank(half float64, response func(float64) float64) *dsp.Bank {
	const stepsPerSymbol = 64 // the error in timing then costs less than -35 dB
	phases := 1
	for float64(phases)*h.nominal < stepsPerSymbol {
		phases *= 2
	}
	return dsp.NewBank(half*h.nominal, phases, func(t float64) float64 { return response(t / h.nominal) })
}

// lowPass returns a filter that is 6 dB down at cutoff cycles a symbol, or at
// half the sample rate if that is lower.
func (h *history) lowPass(cutoff, half float64) *dsp.Bank {
	const (
		beta     = 4.5 // 50 dB down in the stop band
		minReach = 4   // samples, without which it cannot interpolate
	)
	half = max(half, minReach/h.nominal)
	return h.bank(half, dsp.LowPass(min(cutoff, h.nominal/2), half, beta))
}
