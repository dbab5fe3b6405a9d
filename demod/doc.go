// Package demod turns samples into soft bits, and bits into samples. It knows
// waveforms, not protocols: the caller describes one in a [Waveform].
//
// A [Demodulator] takes IQ or discriminator audio at any rate. It finds the
// carrier, clock, level and channel response in the signal, so there is nothing
// to tune. A [Channel] does the same for several waveforms at once. A [Modulator]
// is their inverse, and a [Tuner] picks one channel out of a wide capture.
package demod
