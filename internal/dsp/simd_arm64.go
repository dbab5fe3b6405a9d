//go:build !purego

package dsp

// NEON is part of every arm64 processor that Go runs on.
const useSIMD = true
