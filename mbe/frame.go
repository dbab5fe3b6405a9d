package mbe

import (
	"fmt"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// FrameTime is the length of the speech in one frame.
const FrameTime = 20 * time.Millisecond

// Vocoder is a kind of frame. The zero value is none.
type Vocoder uint8

// The vocoders.
const (
	IMBE Vocoder = iota + 1 // 88 bits: P25 Phase 1
	AMBE                    // half-rate AMBE+2, 49 bits: P25 Phase 2, DMR and NXDN
)

var vocoderNames = []string{"none", "imbe", "ambe"}

// String returns "imbe", "ambe" or "none".
func (v Vocoder) String() string { return layout.Name(vocoderNames, v) }

// MarshalText returns the name that String gives.
func (v Vocoder) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (v *Vocoder) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(v, "vocoder", vocoderNames, text)
}

// Bits are a vocoder's own bits, the first in the top of the first byte. AMBE+2
// has 49, and leaves the rest 0.
type Bits [11]byte

// MarshalText returns 22 hex digits.
func (b Bits) MarshalText() ([]byte, error) { return layout.MarshalHex(b[:]) }

// UnmarshalText is the inverse of MarshalText.
func (b *Bits) UnmarshalText(text []byte) error { return layout.UnmarshalHex(b[:], text) }

// Frame is 20 ms of speech, after error correction.
type Frame struct {
	Vocoder   Vocoder `json:"vocoder"`
	Bits      Bits    `json:"bits"`
	Corrected uint8   `json:"corrected"` // up to 15 bits for IMBE, and 7 for AMBE+2
}

// String returns the vocoder, its bits in hex, and any corrections.
func (f Frame) String() string {
	bits := f.Bits[:]
	if f.Vocoder == AMBE {
		bits = bits[:ambeBytes]
	}
	if f.Corrected == 0 {
		return fmt.Sprintf("%v %X", f.Vocoder, bits)
	}
	return fmt.Sprintf("%v %X corrected=%d", f.Vocoder, bits, f.Corrected)
}

const (
	golayBits     = 23
	golayDataBits = 12
)

var golay = fec.NewCyclic(golayBits, golayDataBits, 3, 0xC75)

// mask is the pseudo-random sequence that covers the coded words after the first.
// It is seeded by the first word's data, so a miscorrection there shows as many
// errors in the others.
type mask uint16

func newMask(first uint64) mask { return mask(16 * first) }

// next returns the next n bits, the first highest.
func (m *mask) next(n int) (bits uint64) {
	for range n {
		*m = 173**m + 13849
		bits = bits<<1 | uint64(*m>>15)
	}
	return bits
}

// field returns the n bits of b that begin at bit start.
func field(b []byte, start, n int) (value uint64) {
	for i := start; i < start+n; i++ {
		value = value<<1 | uint64(b[i/8]>>(7-i%8)&1)
	}
	return value
}

// setField is the inverse of field, for bits that are still 0.
func setField(b []byte, start, n int, value uint64) {
	for i := start; i < start+n; i++ {
		b[i/8] |= byte(value>>(start+n-1-i)&1) << (7 - i%8)
	}
}

// deinterleave moves each bit i of sent to bit place(i) of words.
func deinterleave(words, sent []byte, place func(int) int) {
	for i := range 8 * len(sent) {
		copyBit(words, uint(place(i)), sent, uint(i))
	}
}

// interleave is the inverse of deinterleave.
func interleave(sent, words []byte, place func(int) int) {
	for i := range 8 * len(sent) {
		copyBit(sent, uint(i), words, uint(place(i)))
	}
}

func copyBit(dst []byte, to uint, src []byte, from uint) {
	dst[to/8] |= src[from/8] << (from % 8) & 0x80 >> (to % 8)
}
