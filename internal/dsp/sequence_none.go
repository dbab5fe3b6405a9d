//go:build (!amd64 && !arm64) || purego

package dsp

func missesSIMD(*[4]float32, *Tracker, *Guesses, *Observation)         {}
func updateSIMD(_, _ *Tracker, _ *Inputs, _ *Observation, _ complex64) {}
func decide4SIMD([][2]float32, []Stage, []Step, *Turns)                {}
