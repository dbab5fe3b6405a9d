package dsp

import "unsafe"

// Floats returns the memory of x as interleaved real and imaginary parts.
func Floats(x []complex64) []float32 {
	return unsafe.Slice((*float32)(unsafe.Pointer(unsafe.SliceData(x))), 2*len(x)) //nolint:gosec // A complex64 is two float32s.
}

// FromU8 converts unsigned bytes, as an RTL-SDR gives them, to (b-127.5)/127.5.
func FromU8(dst []float32, src []byte) {
	src = first(src, len(dst))
	n := whole(len(dst))
	if n > 0 {
		fromU8SIMD(dst[:n], src)
	}
	fromU8Generic(dst[n:], src[n:])
}

// FromS8 converts signed bytes to b/128.
func FromS8(dst []float32, src []byte) {
	src = first(src, len(dst))
	n := whole(len(dst))
	if n > 0 {
		fromS8SIMD(dst[:n], src)
	}
	fromS8Generic(dst[n:], src[n:])
}

// FromS16 converts signed little-endian 16-bit values to v/32768.
func FromS16(dst []float32, src []byte) {
	src = first(src, 2*len(dst))
	n := whole(len(dst))
	if n > 0 {
		fromS16SIMD(dst[:n], src)
	}
	fromS16Generic(dst[n:], src[2*n:])
}

// Sanitize copies src, with NaN made 0 and all else clamped to ±limit. It works
// in place.
func Sanitize(dst, src []float32, limit float32) {
	src = first(src, len(dst))
	n := whole(len(dst))
	if n > 0 {
		sanitizeSIMD(dst[:n], src, limit)
	}
	sanitizeGeneric(dst[n:], src[n:], limit)
}
