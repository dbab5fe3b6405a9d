package demod

import (
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// maxSample bounds the input, so that no sum of powers overflows. It leaves room
	// for floats that were scaled as 24-bit integers.
	maxSample = 1 << 23

	// firstRing is the most samples for which room is made before they come.
	firstRing = 1 << 20
)

// store is the recent input, addressed by sample number. It holds either IQ or
// audio, in a ring of whole blocks. What it does not hold reads as silence.
//
// Samples become ready a block at a time, so that nothing that is done with them
// depends on how they arrived.
type store struct {
	iq      []complex64
	audio   []float32
	isAudio bool

	block int   // samples in a block: a power of two
	size  int64 // of the ring

	start   int64 // the first sample of this kind
	ready   int64 // the sample after the last that may be read
	written int64 // and after the last that has come
}

// restart empties the store, which goes on at a given sample with IQ or audio.
func (s *store) restart(at int64, audio bool) {
	if audio != s.isAudio {
		s.iq, s.audio, s.isAudio = nil, nil, audio
	}
	s.start, s.ready, s.written = at, at, at
}

// addIQ takes samples up to the end of a block, and returns how many.
func (s *store) addIQ(iq []complex64) int {
	to := reserve(s, &s.iq, len(iq))
	dsp.Sanitize(dsp.Floats(to), dsp.Floats(iq), maxSample)
	return len(to)
}

func (s *store) addAudio(audio []float32) int {
	to := reserve(s, &s.audio, len(audio))
	dsp.Sanitize(to, audio, maxSample)
	return len(to)
}

// reserve returns the place in ring of the next n samples, or of as many as end a block.
func reserve[T any](s *store, ring *[]T, n int) []T {
	at := int(s.written % s.size)
	n = min(n, s.block-at%s.block)
	if *ring == nil {
		*ring = make([]T, min(s.size, firstRing))
	}
	if more := at + n - len(*ring); more > 0 {
		*ring = slices.Grow(*ring, more)[:at+n]
	}
	s.written += int64(n)
	return (*ring)[at:][:n]
}

// oldest returns the first sample that may be read. The ring's spare block is the
// one being written.
func (s *store) oldest() int64 { return max(s.start, s.ready+int64(s.block)-s.size) }

// held returns n IQ samples within one block, to be changed in place.
func (s *store) held(from int64, n int) []complex64 { return s.iq[from%s.size:][:n] }

// readIQ returns n samples: in place if they lie in a row, and else in *spare.
func (s *store) readIQ(from int64, n int, spare *[]complex64) []complex64 {
	return read(s, s.iq, from, n, spare)
}

func (s *store) readAudio(from int64, n int, spare *[]float32) []float32 {
	return read(s, s.audio, from, n, spare)
}

func read[T any](s *store, ring []T, from int64, n int, spare *[]T) []T {
	first, end := max(from, s.oldest()), min(from+int64(n), s.ready)
	at := int(first % s.size)
	if end-first == int64(n) && int64(at+n) <= s.size {
		return ring[at:][:n]
	}
	*spare = resized(*spare, n)
	clear(*spare)
	if first < end {
		to := (*spare)[first-from : end-from]
		copy(to[copy(to, ring[at:]):], ring)
	}
	return *spare
}
