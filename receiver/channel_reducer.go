package receiver

import "math"

// maxAudioRate is the most, in samples a second, that the lanes take as audio. A
// source of audio above it is more likely to be IQ under the wrong name.
const maxAudioRate = 1e6

// A reducer brings audio under maxAudioRate by averaging runs of samples. At such
// rates a run is a small part of a symbol, so no better filter is needed.
type reducer struct {
	factor int
	sum    float32
	count  int
	out    []float32
}

func newReducer(rate float64) *reducer { return &reducer{factor: int(math.Ceil(rate / maxAudioRate))} }

// reduce returns the samples that audio completes, which are valid until the next call.
func (r *reducer) reduce(audio []float32) []float32 {
	r.out = r.out[:0]
	for _, x := range audio {
		r.sum += x
		r.count++
		if r.count == r.factor {
			r.out = append(r.out, r.sum/float32(r.factor))
			r.sum, r.count = 0, 0
		}
	}
	return r.out
}
