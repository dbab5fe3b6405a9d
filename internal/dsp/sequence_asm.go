//go:build (amd64 || arm64) && !purego

package dsp

// The kernels of the sequence detectors. Each does the work of the function named ...Generic.

//go:noescape
func missesSIMD(dst *[4]float32, t *Tracker, guesses *Guesses, o *Observation)

//go:noescape
func updateSIMD(t, from *Tracker, in *Inputs, o *Observation, turn complex64)

//go:noescape
func decide4SIMD(odds [][2]float32, stages []Stage, steps []Step, turns *Turns)
