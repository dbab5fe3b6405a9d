package dsp

// TrackerTaps is the length of the filter that a Tracker follows.
const TrackerTaps = 4

// A Tracker is a Kalman filter that follows the taps of a changing FIR filter, two
// outputs at a time. Its variances are in units of the noise in one output.
type Tracker struct {
	Taps       [TrackerTaps]complex64
	Covariance [TrackerTaps][TrackerTaps]complex64 // of the taps' errors, by column
}

// Inputs are what a filter holds for two outputs: the first is the sum of
// Taps[i]*Inputs[i], and the second of Taps[i]*Inputs[i+1].
type Inputs [TrackerTaps + 1]complex64

// Guesses are four Inputs side by side.
type Guesses [TrackerTaps + 1][4]complex64

// An Observation is two outputs, and how far the taps may have moved since the last.
type Observation struct {
	Outputs [2]complex64
	Apart   float32 // the variance of each tap's own step
	Common  float32 // that of a complex gain on all of them
}

// Misses sets dst to the squared error in o's outputs for each guess.
func (t *Tracker) Misses(dst *[4]float32, guesses *Guesses, o *Observation) {
	if useSIMD {
		missesSIMD(dst, t, guesses, o)
	} else {
		missesGeneric(dst, t, guesses, o)
	}
}

// Update sets t to what from becomes on seeing o, with its taps then multiplied
// by turn, whose size is 1. from may be t.
func (t *Tracker) Update(from *Tracker, in *Inputs, o *Observation, turn complex64) {
	if useSIMD {
		updateSIMD(t, from, in, o, turn)
	} else {
		updateGeneric(t, from, in, o, turn)
	}
}

// times and timesConj multiply in single precision, which Go's operator does not.
func times(a, b complex64) complex64 {
	return complex(real(a)*real(b)-imag(a)*imag(b), real(a)*imag(b)+imag(a)*real(b))
}

func timesConj(a, b complex64) complex64 {
	return complex(real(a)*real(b)+imag(a)*imag(b), imag(a)*real(b)-real(a)*imag(b))
}

func missesGeneric(dst *[4]float32, t *Tracker, guesses *Guesses, o *Observation) {
	for g := range dst {
		first, second := o.Outputs[0], o.Outputs[1]
		for i, tap := range &t.Taps {
			first -= times(tap, guesses[i][g])
			second -= times(tap, guesses[i+1][g])
		}
		dst[g] = real(timesConj(first, first)) + real(timesConj(second, second))
	}
}

func updateGeneric(t, from *Tracker, in *Inputs, o *Observation, turn complex64) {
	*t = *from
	t.addOuter(&t.Taps, o.Common)
	for i := range TrackerTaps {
		t.Covariance[i][i] += complex(o.Apart, 0)
	}
	for half, miss := range o.Outputs {
		var gain [TrackerTaps]complex64
		for j, x := range in[half:][:TrackerTaps] {
			miss -= times(t.Taps[j], x)
			for i, c := range &t.Covariance[j] {
				gain[i] += timesConj(c, x)
			}
		}
		variance := float32(1)
		for i, g := range &gain {
			variance += real(times(g, in[half+i]))
		}
		miss = complex(real(miss)/variance, imag(miss)/variance)
		for i, g := range &gain {
			t.Taps[i] += times(g, miss)
		}
		t.addOuter(&gain, -1/variance)
	}
	for i, tap := range &t.Taps {
		t.Taps[i] = times(tap, turn)
	}
}

// addOuter adds weight·v·vᴴ to the covariance.
func (t *Tracker) addOuter(v *[TrackerTaps]complex64, weight float32) {
	for j, b := range v {
		b = complex(real(b)*weight, imag(b)*weight)
		for i, a := range v {
			t.Covariance[j][i] += timesConj(a, b)
		}
	}
}
