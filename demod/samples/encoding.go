package samples

import (
	"encoding/binary"
	"math"
	"unsafe"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// numberKind is how the bytes of a value are understood.
type numberKind uint8

const (
	signed numberKind = iota
	unsigned
	float
)

// encoding is how one value is stored: an audio sample, or an I or a Q.
type encoding struct {
	kind      numberKind
	size      int // bytes
	bigEndian bool
	headroom  int // top bits that a signed value leaves unused
}

var (
	u8  = encoding{kind: unsigned, size: 1}
	s8  = encoding{kind: signed, size: 1}
	s16 = encoding{kind: signed, size: 2}
	f32 = encoding{kind: float, size: 4}

	// nativeFloat is a float32 as this machine keeps it, which needs only copying.
	nativeFloat = encoding{kind: float, size: 4, bigEndian: binary.NativeEndian.Uint16([]byte{0, 1}) == 1}
)

// layout is how one sample is stored: a frame of one value for each channel.
type layout struct {
	encoding
	channels int
}

func (l layout) frameSize() int { return l.size * l.channels }

// rawLayouts holds the formats that have no header.
var rawLayouts = map[Format]layout{
	CU8:  {u8, 2},
	CS8:  {s8, 2},
	CS16: {s16, 2},
	CF32: {f32, 2},
	S16:  {s16, 1},
}

// decode fills dst from src, which holds exactly as many values.
func (e encoding) decode(dst []float32, src []byte) {
	switch e {
	case u8:
		dsp.FromU8(dst, src)
	case s8:
		dsp.FromS8(dst, src)
	case s16:
		dsp.FromS16(dst, src)
	case nativeFloat:
		copy(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(dst))), len(dst)*e.size), src)
	default:
		for i := range dst {
			dst[i] = e.value(src[i*e.size:][:e.size])
		}
	}
}

// value decodes one value in any encoding.
func (e encoding) value(src []byte) float32 {
	// Kept in the top bits, integers of every width have the same full scale.
	var word uint64
	for i := range src {
		if e.bigEndian {
			i = len(src) - 1 - i
		}
		word = word>>8 | uint64(src[i])<<56
	}
	switch {
	case e.kind == float && e.size == 4:
		return math.Float32frombits(uint32(word >> 32))
	case e.kind == float:
		return float32(math.Float64frombits(word))
	case e.kind == unsigned:
		word ^= 1 << 63
	}
	return float32(int64(word<<e.headroom)) / (1 << 63)
}

// append encodes src, for the encodings of rawLayouts only.
func (e encoding) append(dst []byte, src []float32) []byte {
	for _, v := range src {
		switch e {
		case u8:
			// Zero lies midway between codes 127 and 128.
			dst = append(dst, byte(quantize(v*127.5-0.5, math.MaxInt8)+128))
		case s8:
			dst = append(dst, byte(quantize(v*(1<<7), math.MaxInt8)))
		case s16:
			dst = binary.LittleEndian.AppendUint16(dst, uint16(quantize(v*(1<<15), math.MaxInt16)))
		default:
			dst = binary.LittleEndian.AppendUint32(dst, math.Float32bits(v))
		}
	}
	return dst
}

// quantize rounds v and clips it to a two's complement range. NaN is silence.
func quantize(v, largest float32) int {
	if math.IsNaN(float64(v)) {
		return 0
	}
	return int(math.Floor(float64(max(-largest-1, min(largest, v))) + 0.5))
}
