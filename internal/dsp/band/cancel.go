package band

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// The sidebands of a strong, wide FM signal lie on top of a channel 12.5 kHz
// away, where no filter can part them. But FM has a steady envelope, so any
// ripple on it is the weak channel's doing. Turning that ripple upside down
// leaves the strong signal as it was, and moves the weak one to its far side.
// What then remains in the channel is the sidebands alone, to be subtracted.

const (
	// neighbourBins is the size of a neighbour's transform: 56 kHz or more.
	neighbourBins = 2 * channelBins

	// A neighbour is cut out whole as far as neighbourFlatHz, since a missing
	// sideband is a ripple too. It fades out short of the next 25 kHz channel's centre.
	neighbourFlatHz, neighbourEndHz = 17000, 21000

	// minDominance is how many times the channel's power a neighbour must have, for
	// its envelope to be its own.
	minDominance = 10
)

// Reject makes f, as last designed, also cancel the sidebands of a strong FM
// signal at hz. Where that would not help, the channel is left as it is.
func (s *Splitter) Reject(f *Filter, hz float64) {
	f.neighbour, f.rejects = s.bin(hz), s.size >= neighbourBins
}

// neighbourGains returns the filter that cuts out a neighbour, in the order of a transform.
func neighbourGains(binHz float64) (gain [neighbourBins]float32) {
	for i := range gain {
		hz := float64(min(i, neighbourBins-i)) * binHz
		fade := min(max((hz-neighbourFlatHz)/(neighbourEndHz-neighbourFlatHz), 0), 1)
		gain[i] = float32(1+math.Cos(math.Pi*fade)) / 2
	}
	return gain
}

// cancel takes the neighbour's sidebands out of one block of a channel.
func (s *Splitter) cancel(channel []complex64, f *Filter, spectrum []complex64, block int64, w *Scratch) {
	bins, wave, between := w.neighbour[0][:], w.neighbour[1][:], w.neighbour[2][:]
	for k := -neighbourBins / 2; k < neighbourBins/2; k++ {
		i := k & (neighbourBins - 1)
		bins[i] = scale(spectrum[(f.neighbour+k)&(s.size-1)], s.neighbourGain[i]/float32(s.size))
	}
	s.middle.Transform(wave, bins, between)
	power := float64(real(dsp.DotConj(channel, channel))) / ChannelBlock
	if !invertRipple(wave, float32(math.Sqrt(minDominance*power))) {
		return
	}

	// Two forward transforms leave the bins in reverse order.
	s.middle.Transform(bins, wave, between)
	for i := range w.bins {
		k := f.centre - channelBins/2 + i - f.neighbour
		w.bins[i] = scale(bins[-k&(neighbourBins-1)], float32(s.size)/neighbourBins)
	}
	sidebands := s.synthesise(wave[:0], f, block, w)

	// Echoes, or a third signal on the far side, spoil the copy. The share of it
	// that leaves the least power is then small.
	if total := real(dsp.DotConj(sidebands, sidebands)); total > 0 {
		share := min(max(real(dsp.DotConj(channel, sidebands))/total, 0), 1)
		dsp.AddScaled(channel, sidebands, complex(-share, 0))
	}
}

// invertRipple reflects the magnitude of each sample about the mean. It does
// nothing and returns false unless the mean is above least and the signal lasts
// throughout.
func invertRipple(wave []complex64, least float32) bool {
	const margin = guard // samples at each end that the wrap disturbs
	var magnitudes [neighbourBins]float32
	for i, z := range wave {
		magnitudes[i] = float32(math.Sqrt(float64(real(z)*real(z) + imag(z)*imag(z))))
	}
	var mean float32
	inner := magnitudes[margin : neighbourBins-margin]
	for _, m := range inner {
		mean += m / float32(len(inner))
	}
	if mean <= least || slices.Min(inner) < mean/2 {
		return false
	}
	for i, m := range magnitudes {
		wave[i] = scale(wave[i], 2*mean/max(m, mean/2)-1)
	}
	return true
}

func scale(z complex64, by float32) complex64 { return complex(real(z)*by, imag(z)*by) }
