//go:build (amd64 || arm64) && !purego

package dsp

// Each of these does the work of the function named ...Generic, for as many
// elements as its first argument holds. None checks a bound.

//go:noescape
func fromU8SIMD(dst []float32, src []byte)

//go:noescape
func fromS8SIMD(dst []float32, src []byte)

//go:noescape
func fromS16SIMD(dst []float32, src []byte)

//go:noescape
func sanitizeSIMD(dst, src []float32, limit float32)

//go:noescape
func mixSIMD(dst, src []complex64, osc *[mixLanes]complex64, turn complex64)

//go:noescape
func mulSIMD(dst, a, b []float32)

//go:noescape
func mulConjSIMD(dst, a, b []complex64)

//go:noescape
func addScaledSIMD(dst, src []complex64, w complex64)

//go:noescape
func dotSIMD(a, b []float32) float32

//go:noescape
func dotConjSIMD(a, b []complex64) complex64

//go:noescape
func correlateSIMD(dst, x, taps []float32, stride int)

// skipBelowSIMD returns the start of the first vector with an element beyond limit.
//
//go:noescape
func skipBelowSIMD(x []float32, limit float32) int

//go:noescape
func inverseSpreadSIMD(dst, sums, squares []float32, share float32)

//go:noescape
func magnitudeSIMD(dst []float32, src []complex64)

//go:noescape
func sineSIMD(dst []float32, src []complex64)

//go:noescape
func phaseSIMD(dst []float32, src []complex64)

//go:noescape
func phasorSIMD(dst []complex64, phase []float32)

//go:noescape
func filterSIMD(dst, src []complex64, t *table, at, by uint64)

//go:noescape
func filterRealSIMD(dst, src []float32, t *table, at, by uint64)

//go:noescape
func firstPassSIMD(dst, src, twiddles []complex64)

//go:noescape
func laterPassSIMD(dst, src, twiddles []complex64, run int)
