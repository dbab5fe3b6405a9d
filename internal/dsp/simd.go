package dsp

// lanes is the number of elements that the assembly kernels take at a time.
// They are only ever given a positive multiple of it.
const lanes = 8

// whole returns how many of n elements the assembly can take.
func whole(n int) int {
	if !useSIMD {
		return 0
	}
	return n &^ (lanes - 1)
}

// first returns s[:n], but unlike that expression panics rather than reach
// into spare capacity.
func first[T any](s []T, n int) []T {
	return s[:len(s):len(s)][:n]
}
