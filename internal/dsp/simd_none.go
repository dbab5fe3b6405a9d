//go:build (!amd64 && !arm64) || purego

package dsp

// useSIMD is a constant here, so the calls to the stand-ins below are compiled away.
const useSIMD = false

func fromU8SIMD(_ []float32, _ []byte)                              {}
func fromS8SIMD(_ []float32, _ []byte)                              {}
func fromS16SIMD(_ []float32, _ []byte)                             {}
func sanitizeSIMD(_, _ []float32, _ float32)                        {}
func mixSIMD(_, _ []complex64, _ *[mixLanes]complex64, _ complex64) {}
func mulConjSIMD(_, _, _ []complex64)                               {}
func dotConjSIMD(_, _ []complex64) complex64                        { return 0 }
func dotSIMD(_, _ []float32) float32                                { return 0 }
func addScaledSIMD(_, _ []complex64, _ complex64)                   {}
func mulSIMD(_, _, _ []float32)                                     {}
func magnitudeSIMD(_ []float32, _ []complex64)                      {}
func sineSIMD(_ []float32, _ []complex64)                           {}
func skipBelowSIMD(_ []float32, _ float32) int                      { return 0 }
func inverseSpreadSIMD(_, _, _ []float32, _ float32)                {}
func phaseSIMD(_ []float32, _ []complex64)                          {}
func phasorSIMD(_ []complex64, _ []float32)                         {}
func correlateSIMD(_, _, _ []float32, _ int)                        {}
func filterSIMD(_, _ []complex64, _ *table, _, _ uint64)            {}
func filterRealSIMD(_, _ []float32, _ *table, _, _ uint64)          {}
func firstPassSIMD(_, _, _ []complex64)                             {}
func laterPassSIMD(_, _, _ []complex64, _ int)                      {}
