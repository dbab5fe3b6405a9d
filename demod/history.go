package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// history is the store as one waveform sees it: through filters whose lengths and
// frequencies are counted in symbols. Times are sample numbers.
type history struct {
	*store
	wave    Waveform
	nominal float64 // samples a symbol
	tuned   []complex64
	padded  []float32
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

// tune returns the IQ of s shifted down by offset cycles a symbol. It stays
// valid until the next call, and must not be changed.
func (h *history) tune(s span, offset float64) []complex64 {
	iq := h.readIQ(s.from, s.n, &h.tuned)
	if offset == 0 {
		return iq
	}
	h.tuned = resized(h.tuned, s.n)
	dsp.Mix(h.tuned, iq, 0, -offset/h.nominal)
	return h.tuned
}

// slightOffset is a mistuning, in cycles a symbol, that no filter is sharp enough to
// mind. It is then taken out after the filter, where the samples are fewer.
const slightOffset = 0.05

// filterIQ fills dst with the tuned and filtered signal at times at, at+step, ...
func (h *history) filterIQ(dst []complex64, bank *dsp.Bank, at, step, offset float64) {
	s := spanOf(bank, at, float64(len(dst))*step)
	if math.Abs(offset) > slightOffset {
		bank.Filter(dst, h.tune(s, offset), s.pos, step)
		return
	}
	bank.Filter(dst, h.tune(s, 0), s.pos, step)
	if offset != 0 {
		dsp.Mix(dst, dst, -offset*s.pos/h.nominal, -offset*step/h.nominal)
	}
}

// filterAudio fills dst with the filtered audio at times at, at+step, ...
func (h *history) filterAudio(dst []float32, bank *dsp.Bank, at, step float64) {
	s := spanOf(bank, at, float64(len(dst))*step)
	bank.FilterReal(dst, h.readAudio(s.from, s.n, &h.padded), s.pos, step)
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

// lowPasses are keyed by samples a symbol, cutoff and reach.
var lowPasses cache[[3]float64, *dsp.Bank]

// lowPass returns a filter that is 6 dB down at cutoff cycles a symbol, or at
// half the sample rate if that is lower.
func (h *history) lowPass(cutoff, half float64) *dsp.Bank {
	const (
		beta     = 4.5 // 50 dB down in the stop band
		minReach = 4   // samples, without which it cannot interpolate
	)
	half = max(half, minReach/h.nominal)
	return lowPasses.get([3]float64{h.nominal, cutoff, half}, func() *dsp.Bank {
		return h.bank(half, dsp.LowPass(min(cutoff, h.nominal/2), half, beta))
	})
}
