// Package dsp holds the inner loops of the demodulator: sample conversion,
// mixing, filtering and correlation.
//
// Each kernel has a plain Go version, and AVX2/FMA and NEON versions that are
// chosen at start-up unless the purego build tag is set. The versions agree to
// within float32 rounding, not bit for bit.
//
// A kernel fills all of dst, and panics if an input is too short for that.
// Inputs may be longer. dst must not overlap an input, except that a kernel
// said to work in place may be given the very same slice. No kernel allocates.
package dsp
