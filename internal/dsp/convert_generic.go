package dsp

import "encoding/binary"

// u8Zero is both the middle of the unsigned byte range and its half width.
const u8Zero = 127.5

func fromU8Generic(dst []float32, src []byte) {
	for i, b := range src[:len(dst)] {
		dst[i] = (float32(b) - u8Zero) * (1 / u8Zero)
	}
}

func fromS8Generic(dst []float32, src []byte) {
	for i, b := range src[:len(dst)] {
		dst[i] = float32(int8(b)) / (1 << 7)
	}
}

func fromS16Generic(dst []float32, src []byte) {
	for i := range dst {
		dst[i] = float32(int16(binary.LittleEndian.Uint16(src[2*i:]))) / (1 << 15)
	}
}

func sanitizeGeneric(dst, src []float32, limit float32) {
	for i, v := range src[:len(dst)] {
		switch {
		case v >= -limit && v <= limit:
			dst[i] = v
		case v > limit:
			dst[i] = limit
		case v < -limit:
			dst[i] = -limit
		default: // NaN fails every comparison.
			dst[i] = 0
		}
	}
}
