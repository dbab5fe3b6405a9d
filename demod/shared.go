package demod

import (
	"slices"
	"sync"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// A scan has hundreds of Channels, of which a few are at work at any moment. So
// they share their filters, and borrow their working memory. Neither holds
// anything of a signal from one use to the next.

const (
	// maxCached is room for the filters of every waveform at a few sample rates.
	maxCached = 128

	// maxSpares is more than the Channels that a small computer runs at once.
	maxSpares = 16
)

// cache keeps values that are costly to make, for all goroutines.
type cache[K comparable, V any] struct {
	mu     sync.Mutex
	values map[K]V
}

// get returns the value for key, which build makes if need be.
func (c *cache[K, V]) get(key K, build func() V) V {
	c.mu.Lock()
	defer c.mu.Unlock()
	v, ok := c.values[key]
	if !ok {
		if c.values == nil || len(c.values) == maxCached {
			c.values = map[K]V{}
		}
		v = build()
		c.values[key] = v
	}
	return v
}

// spares holds things that are not in use. Unlike a sync.Pool it keeps them through
// a collection, so that decoding allocates nothing.
type spares[T any] chan *T

func newSpares[T any]() spares[T] { return make(spares[T], maxSpares) }

// take returns a spare, or else a new zero T.
func (s spares[T]) take() *T {
	select {
	case v := <-s:
		return v
	default:
		return new(T)
	}
}

func (s spares[T]) put(v *T) {
	select {
	case s <- v:
	default:
	}
}

var transforms cache[int, *dsp.FFT]

func transformOf(size int) *dsp.FFT {
	return transforms.get(size, func() *dsp.FFT { return dsp.NewFFT(size) })
}

// workspace is the memory for one search, or for one block's work on spurs.
type workspace struct {
	history
	x, y, z      []complex64
	raw, squares []float32
	sums, scale  []float32
	match, comb  []float32
	units        []complex64
}

var workspaces = newSpares[workspace]()

// borrowWorkspace returns a workspace that reads s. Call release afterwards.
func borrowWorkspace(s *store, nominal float64) *workspace {
	w := workspaces.take()
	w.store, w.nominal = s, nominal
	return w
}

func (w *workspace) release() {
	w.store = nil
	workspaces.put(w)
}

// transform returns the spectrum of x, in w.y.
func (w *workspace) transform(fft *dsp.FFT, x []complex64) []complex64 {
	w.y, w.z = resized(w.y, len(x)), resized(w.z, len(x))
	fft.Transform(w.y, x, w.z)
	return w.y
}

// oscillate returns n samples of a tone of amplitude 1, in w.z.
func (w *workspace) oscillate(n int, phase, step float64) []complex64 {
	if len(w.units) < n {
		w.units = slices.Repeat([]complex64{1}, n)
	}
	w.z = resized(w.z, n)
	dsp.Mix(w.z, w.units, phase, step)
	return w.z
}

// bench is a detector with the history that it reads. A Demodulator has one only
// while it has a lock, or tries one.
type bench struct {
	history
	detector detector
}

// benchKind is all that a detector is built from.
type benchKind struct {
	nominal, baud, deviation float64
	levels, period, slot     int
	pulse                    Pulse
	isAudio                  bool
}

var benches cache[benchKind, spares[bench]]

// benchesFor returns the spare benches that suit h.
func benchesFor(h *history) spares[bench] {
	w := h.wave
	return benches.get(benchKind{h.nominal, w.Baud, w.Deviation, w.Levels, w.SyncPeriod, w.Slot, w.Pulse, h.isAudio}, newSpares[bench])
}

// equip makes sure that d has a detector.
func (d *Demodulator) equip() {
	if d.bench != nil {
		return
	}
	b := d.benches.take()
	b.store, b.wave, b.nominal = d.store, d.wave, d.nominal
	if b.detector == nil {
		b.detector = newDetector(&b.history)
	}
	d.bench, d.detector = b, b.detector
}

// unequip gives the detector back, unless a lock needs it.
func (d *Demodulator) unequip() {
	if d.bench == nil || d.slots != [2]*lock{} {
		return
	}
	d.bench.store = nil
	d.benches.put(d.bench)
	d.bench, d.detector = nil, nil
}
