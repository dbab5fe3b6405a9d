package edacs

import (
	"encoding/binary"
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// The bit rates of the control channel. The frame is the same at both.
const (
	BitRate       = 9600
	NarrowBitRate = 4800
)

// FrameBits is the length of a frame, 288 bits: the sync word and two slots.
const FrameBits = syncBits + 2*SlotBits

const (
	syncBits    = 48
	frameCopies = 6 // codewords in a frame
)

// frameSync is a Barker code between two runs of dotting.
var frameSync = bitbuf.SyncWord{Bits: 0x555557125555, Len: syncBits}

// SyncWords returns the word that starts each frame, for a demodulator.
func SyncWords() []bitbuf.SyncWord { return []bitbuf.SyncWord{frameSync} }

// Frame is the two slots that follow a sync word.
type Frame [2]Slot

// EncodeFrame returns the frame that carries two words. Apply ESK first.
func EncodeFrame(words [2]Word) Frame {
	return Frame{encodeSlot(EncodeWord(words[0])), encodeSlot(EncodeWord(words[1]))}
}

// DecodeFrame is [DecodeSlot] for the hard bits of both slots.
func DecodeFrame(f Frame) (words [2]Word, corrected int, ok [2]bool) {
	for i := range f {
		var n int
		words[i], n, ok[i] = f[i].decode()
		corrected += n
	}
	return words, corrected, ok
}

// ReadFrame returns the frame in bits, which are FrameBits long and in either
// polarity, or are the two upright slots without their sync word.
func ReadFrame(bits bitbuf.Buffer) (f Frame, err error) {
	n := bits.Len()
	if n != FrameBits && n != 2*SlotBits {
		return f, fmt.Errorf("edacs: a frame has %d bits, or %d without its sync, not %d", FrameBits, 2*SlotBits, n)
	}
	// Every part is whole bytes, and is read as the top of the eight from its start.
	var data [FrameBits/8 + 8]byte
	bits.Bytes(data[:0])
	var flip Codeword
	if n == FrameBits && frameSync.Errors(binary.BigEndian.Uint64(data[:])>>(64-syncBits)) > syncBits/2 {
		flip = codewordMask
	}
	at := (n - 2*SlotBits) / 8
	for i := range f {
		for j := range f[i] {
			f[i][j] = Codeword(binary.BigEndian.Uint64(data[at:])>>(64-codewordBits)) ^ flip
			at += codewordBits / 8
		}
	}
	return f, nil
}

// Bits returns the frame as it goes on the air, sync word first.
func (f Frame) Bits() bitbuf.Buffer {
	var b bitbuf.Buffer
	b.AppendUint(frameSync.Bits, syncBits)
	for i := range frameCopies {
		b.AppendUint(uint64(f[i/3][i%3]), codewordBits)
	}
	return b
}
