// Package band finds the narrow channels in a wide stream of IQ samples and
// cuts them out, all from one shared Fourier transform of each block.
//
// A [Splitter] turns overlapping blocks into spectra, and spectra into the
// samples of any channel (overlap-save filtering). A [Survey] of the spectra
// says where the carriers are and how much room each has.
package band

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// channelBins is the size of a channel's inverse transform.
	channelBins = 256

	// guard is how many of its samples at each end are spoilt by wrapping
	// round, and so the half length of the channel filter.
	guard = channelBins / 8

	// ChannelBlock is how many samples of a channel each block gives.
	ChannelBlock = channelBins - 2*guard

	// minChannelRate leaves room for a 25 kHz channel, and gives about three
	// samples a symbol at 9600 baud. The rate is less than twice this.
	minChannelRate = 28000

	// edgeBeta shapes the filter's edges: about 2 kHz from pass to 60 dB down.
	edgeBeta = 5.7

	// cellBins bins are summed into each cell of the power spectrum.
	cellBins = 4
)

// A Splitter holds the plans for one sample rate. Block b is the Size samples
// that start Lead before sample b*Hop, and gives a channel's samples for the
// time from there to the next block. Any number of goroutines may share a
// Splitter, each with a Scratch of its own.
type Splitter struct {
	size         int
	binHz        float64
	wide, narrow *dsp.FFT
	edge         [channelBins / 2]float32 // a filter's gain, with the cutoff in the middle
	cellSum      *dsp.Bank

	middle        *dsp.FFT // for a neighbour
	neighbourGain [neighbourBins]float32
}

// Scratch is the working memory of one goroutine.
type Scratch struct {
	wide               []complex64
	bins, out, between [channelBins]complex64
	neighbour          [3][neighbourBins]complex64
}

// NewSplitter returns a Splitter for rate samples a second.
func NewSplitter(rate float64) *Splitter {
	size := channelBins
	for rate/float64(2*size)*channelBins >= minChannelRate {
		size *= 2
	}
	s := &Splitter{
		size:    size,
		binHz:   rate / float64(size),
		wide:    dsp.NewFFT(size),
		narrow:  dsp.NewFFT(channelBins),
		cellSum: dsp.NewBank(cellBins-0.5, 2, func(float64) float64 { return 1 }),
	}
	s.middle, s.neighbourGain = dsp.NewFFT(neighbourBins), neighbourGains(s.binHz)

	// The edge is that of a half-band filter, so it is no longer than the guard.
	var w Scratch
	h := dsp.LowPass(0.25, guard, edgeBeta)
	for n := -guard; n <= guard; n++ {
		w.bins[n&(channelBins-1)] = complex(float32(h(float64(n))), 0)
	}
	s.narrow.Transform(w.out[:], w.bins[:], w.between[:])
	for k := range s.edge {
		s.edge[k] = real(w.out[k])
	}
	return s
}

// Size returns the number of samples in a block, and of bins in its spectrum.
func (s *Splitter) Size() int { return s.size }

// Hop returns the number of samples from one block to the next.
func (s *Splitter) Hop() int { return s.size / channelBins * ChannelBlock }

// Lead returns the number of samples that block 0 holds from before the stream.
func (s *Splitter) Lead() int { return s.size / channelBins * guard }

// Cells returns the length of a power spectrum.
func (s *Splitter) Cells() int { return s.size / cellBins }

// ChannelRate returns the sample rate of a channel.
func (s *Splitter) ChannelRate() float64 { return s.binHz * channelBins }

// Snap returns the frequency nearest to hz that a channel can be centred on.
func (s *Splitter) Snap(hz float64) float64 { return float64(s.bin(hz)) * s.binHz }

func (s *Splitter) bin(hz float64) int { return int(math.Round(hz / s.binHz)) }

// hann is a Hann window as a convolution of bins. Without it a strong
// carrier's leakage would hide its neighbours.
var hann = []float32{-0.25, 0.5, -0.25}

// Transform sets spectrum to that of a block, and power to its power spectrum.
func (s *Splitter) Transform(spectrum []complex64, power []float32, block []complex64, w *Scratch) {
	if len(w.wide) != s.size {
		w.wide = make([]complex64, s.size)
	}
	s.wide.Transform(spectrum, block, w.wide)

	// The two bins left out lie at zero, where a Survey does not look.
	parts := dsp.Floats(w.wide)
	w.wide[0], w.wide[s.size-1] = 0, 0
	dsp.Correlate(parts[2:len(parts)-2], dsp.Floats(spectrum), hann, 2)
	dsp.Mul(parts, parts, parts)
	s.cellSum.FilterReal(power[:s.Cells()], parts, cellBins-0.5, 2*cellBins)
}

// A Filter picks one channel out of spectra.
type Filter struct {
	centre int                      // the bin that becomes 0 Hz
	gain   [2 * channelBins]float32 // for the parts of each bin, from the lowest

	rejects   bool
	neighbour int // the bin at the centre of the signal that it rejects
}

// Design sets f to pass from low to high Hz, and to move centre, a result of
// Snap, to zero.
func (s *Splitter) Design(f *Filter, centre, low, high float64) {
	f.centre, f.rejects = s.bin(centre), false
	beyond := func(bins int) float32 { return s.edge[min(max(len(s.edge)/2+bins, 0), len(s.edge)-1)] }
	// An edge must end inside the channel's own bins.
	const widest = channelBins/2 - guard/2
	from, to := max(s.bin(low)-f.centre, -widest), min(s.bin(high)-f.centre, widest)
	for i := range channelBins {
		k := i - channelBins/2
		gain := beyond(from-k) * beyond(k-to) / float32(s.size)
		f.gain[2*i], f.gain[2*i+1] = gain, gain
	}
}

// Extract appends a channel's ChannelBlock samples for the numbered block.
func (s *Splitter) Extract(dst []complex64, f *Filter, spectrum []complex64, block int64, w *Scratch) []complex64 {
	n := copy(w.bins[:], spectrum[(f.centre-channelBins/2)&(s.size-1):s.size])
	copy(w.bins[n:], spectrum)
	dst = s.synthesise(dst, f, block, w)
	if f.rejects {
		s.cancel(dst[len(dst)-ChannelBlock:], f, spectrum, block, w)
	}
	return dst
}

// synthesise filters w.bins, which run from the lowest up, and appends their samples.
func (s *Splitter) synthesise(dst []complex64, f *Filter, block int64, w *Scratch) []complex64 {
	dsp.Mul(dsp.Floats(w.bins[:]), dsp.Floats(w.bins[:]), f.gain[:])

	// Taking bins shifts each block as if it began the stream. A hop is three
	// quarters of a block, so the phase to make up is whole quarter turns.
	turn := [4]complex64{1, 1i, -1, -1i}[int64(f.centre)*block&3]
	const half = channelBins / 2
	clear(w.out[:])
	dsp.AddScaled(w.out[:half], w.bins[half:], turn)
	dsp.AddScaled(w.out[half:], w.bins[:half], turn)

	// A forward transform read backwards is the inverse.
	s.narrow.Transform(w.bins[:], w.out[:], w.between[:])
	for i := channelBins - guard; i > guard; i-- {
		dst = append(dst, w.bins[i])
	}
	return dst
}
