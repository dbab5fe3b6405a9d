package dsp

// The kernels here are slow in plain Go, so a ragged end is covered by a second
// call of the assembly that overlaps the first.

// Magnitude sets dst[i] to |src[i]|, whose square must fit a float32.
func Magnitude(dst []float32, src []complex64) {
	src = first(src, len(dst))
	n := whole(len(dst))
	if n == 0 {
		magnitudeGeneric(dst, src)
		return
	}
	magnitudeSIMD(dst[:n], src)
	if last := len(dst) - lanes; n < len(dst) {
		magnitudeSIMD(dst[last:], src[last:])
	}
}

// Sine sets dst[i] to the sine of the angle of src[i], whose square must fit a
// float32. The sine of 0 is 0.
func Sine(dst []float32, src []complex64) {
	src = first(src, len(dst))
	n := whole(len(dst))
	if n == 0 {
		sineGeneric(dst, src)
		return
	}
	sineSIMD(dst[:n], src)
	if last := len(dst) - lanes; n < len(dst) {
		sineSIMD(dst[last:], src[last:])
	}
}

// Phase sets dst[i] to the angle of src[i] in cycles, from -0.5 to 0.5, to
// within 1e-4. The angle of 0 is 0.
func Phase(dst []float32, src []complex64) {
	src = first(src, len(dst))
	n := whole(len(dst))
	if n == 0 {
		phaseGeneric(dst, src)
		return
	}
	phaseSIMD(dst[:n], src)
	if last := len(dst) - lanes; n < len(dst) {
		phaseSIMD(dst[last:], src[last:])
	}
}

// Phasor sets dst[i] to exp(2πj·phase[i]), to within 1e-4. The phase is in
// cycles, and less than four million in size.
func Phasor(dst []complex64, phase []float32) {
	phase = first(phase, len(dst))
	n := whole(len(dst))
	if n == 0 {
		phasorGeneric(dst, phase)
		return
	}
	phasorSIMD(dst[:n], phase)
	if last := len(dst) - lanes; n < len(dst) {
		phasorSIMD(dst[last:], phase[last:])
	}
}
