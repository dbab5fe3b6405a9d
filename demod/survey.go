package demod

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// A channel's spectrum is cut into at least minBands bands, none wider than maxBand
	// of a baud rate, which is fine enough to tune by. For radio each is about 375 Hz.
	minBands, maxBand = 64, 0.16

	// probes is the number of places in a block at which the envelope is measured.
	probes = 32
)

// survey is what a stretch of the channel looks like, whatever the waveform.
type survey struct {
	power  []float32 // in each band, from the lowest frequency up
	blocks int

	// These are sums of the power at a number of probes, and of its square.
	second, fourth float64
	probes         int
}

// unrest returns the variance of the signal's power, over the square of its mean: 1
// for noise in IQ, and twice the share of noise for one FM signal.
func (s *survey) unrest() float64 {
	return ratio(s.fourth*float64(s.probes)/max(s.second, 1e-30), s.second) - 1
}

// sum returns the power from one band up to another. Band i reaches from i to i+1.
func (s *survey) sum(from, to float64) float64 { return s.below(to) - s.below(from) }

// below returns the power up to a place among the bands.
func (s *survey) below(place float64) float64 {
	whole, part := math.Modf(clamp(place, 0, float64(len(s.power))))
	var sum float32
	for bands := range slices.Chunk(s.power[:int(whole)], len(ones)) {
		sum += dsp.Dot(bands, ones)
	}
	if part > 0 {
		sum += float32(part) * s.power[int(whole)]
	}
	return float64(sum)
}

// middle returns the place of frequency 0 among the bands.
func (s *survey) middle() float64 { return float64(len(s.power) / 2) }

// beyond returns the share of the power that lies further than half from centre, in bands.
func (s *survey) beyond(centre, half float64) float64 {
	return 1 - ratio(s.sum(centre-half, centre+half), s.sum(0, 2*s.middle()))
}

// centroid returns the centre of a signal that reaches at most half bands either way.
// Noise pulls the centre of all the power to the middle, so the range is then narrowed.
func (s *survey) centroid(half float64) float64 {
	centre := s.middle()
	for _, reach := range [...]float64{s.middle(), max(s.middle()/8, half), half} {
		var moment, sum float64
		for i := int(max(centre-reach, 0)); i < len(s.power) && float64(i) < centre+reach; i++ {
			moment, sum = moment+float64(s.power[i])*(float64(i)+0.5), sum+float64(s.power[i])
		}
		centre = ratio(moment, sum)
	}
	return centre
}

// surveyor surveys each block of a store once, when a search first asks for it.
type surveyor struct {
	reach     float64 // either side of the centre, in cycles a sample
	bands     int
	bandBins  int     // of the transform in each band
	bandWidth float64 // in cycles a sample
	fft       *dsp.FFT
	filter    *dsp.Bank // passes all the bands

	recent []surveyed // one for each block of the ring
	total  survey     // the latest sum
}

type surveyed struct {
	survey
	end int64 // the sample after the last that it covers
}

// newSurveyor returns a surveyor of the frequencies up to reach, for symbols that come
// at baud or faster. Both are in cycles a sample.
func newSurveyor(block int, reach, baud float64) surveyor {
	s := surveyor{fft: transformOf(block), reach: reach, bands: minBands}
	for s.bands < block && float64(s.bands)*maxBand*baud < 2*reach {
		s.bands *= 2
	}
	s.bandBins = min(int(math.Ceil(2*reach*float64(block)/float64(s.bands))), block/s.bands)
	s.bandWidth = float64(s.bandBins) / float64(block)
	perSample := history{nominal: 1}
	s.filter = perSample.lowPass(reach, iqCycles/reach)
	return s
}

// survey returns that of the blocks that hold the samples between two times. It stays
// valid until the next call.
func (s *surveyor) survey(w *workspace, from, to float64) *survey {
	sum := &s.total
	*sum = survey{power: appendZeros(sum.power[:0], s.bands)}
	block := int64(w.block)
	for b := max(int64(from), w.oldest()) / block; b*block < min(int64(to), w.ready); b++ {
		one := &s.recent[b%int64(len(s.recent))]
		if end := min((b+1)*block, w.ready); one.end != end {
			one.end = end
			s.measure(&one.survey, w, b*block)
		}
		for i, p := range one.power {
			sum.power[i] += p
		}
		sum.second, sum.fourth = sum.second+one.second, sum.fourth+one.fourth
		sum.blocks, sum.probes = sum.blocks+1, sum.probes+one.probes
	}
	return sum
}

// remember makes room for the surveys of n blocks.
func (s *surveyor) remember(n int) {
	power := make([]float32, n*s.bands)
	s.recent = make([]surveyed, n)
	for i := range s.recent {
		s.recent[i].power = power[i*s.bands:][:s.bands]
	}
}

// forget drops the surveys of a stream that has ended.
func (s *surveyor) forget() {
	for i := range s.recent {
		s.recent[i].end = 0
	}
}

// measure surveys the block that starts at from.
func (s *surveyor) measure(one *survey, w *workspace, from int64) {
	*one = survey{power: one.power, blocks: 1}
	var x []complex64
	if w.isAudio {
		w.x = resized(w.x, w.block)
		x = w.x
		audio := w.readAudio(from, w.block, &w.padded)
		for i, v := range audio {
			x[i] = complex(v, 0)
		}
		probeAudio(one, audio)
	} else {
		x = w.readIQ(from, w.block, &w.x)
		s.probe(one, x)
	}
	// With so many bins to a band, little leaks between bands even without a window.
	bins := w.transform(s.fft, x)
	for i := range one.power {
		band := dsp.Floats(bins[(i-s.bands/2)*s.bandBins&(len(bins)-1):][:s.bandBins])
		one.power[i] = dsp.Dot(band, band)
	}
}

// probe adds the envelope of a block to sum.
func (s *surveyor) probe(sum *survey, x []complex64) {
	var heard [probes]complex64
	reach := s.filter.Reach()
	s.filter.Filter(heard[:], x, float64(reach), float64((len(x)-2*reach-2)/(probes-1)))
	for _, z := range heard {
		p := norm(complex128(z))
		sum.second, sum.fourth = sum.second+p, sum.fourth+p*p
	}
	sum.probes += probes
}

// probeAudio adds the power of each quarter of a block to sum.
func probeAudio(sum *survey, audio []float32) {
	for part := range slices.Chunk(audio, len(audio)/4) {
		p := float64(dsp.Dot(part, part))
		sum.second, sum.fourth, sum.probes = sum.second+p, sum.fourth+p*p, sum.probes+1
	}
}
