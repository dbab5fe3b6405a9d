package p25

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// BitRate is the bit rate of every Phase 1 channel: 4800 symbols of two bits.
const BitRate = 9600

const (
	syncBits = 48
	headBits = syncBits + NIDBits

	// A frame is made of strides, each of 70 bits and a status symbol.
	strideData = 70
	strideBits = strideData + 2

	// headSpan is the length on the air of the sync word and the NID.
	headSpan = headBits + 2
)

var frameSync = bitbuf.SyncWord{Bits: 0x5575F5FF77FF, Len: syncBits, Dibits: true}

// SyncWords returns the word that starts each frame, for a demodulator.
func SyncWords() []bitbuf.SyncWord { return []bitbuf.SyncWord{frameSync} }

// Status is a status symbol, by which a repeater reports on its input.
type Status uint8

// The status symbols.
const (
	StatusDirect  Status = iota // sent by a radio that is not using a repeater
	StatusBusy                  // the inbound channel is busy
	StatusUnknown               // nothing is reported
	StatusIdle                  // the inbound channel is idle, or one of its slots starts
)

var statusNames = []string{"direct", "busy", "unknown", "idle"}

// String returns the name of the symbol.
func (s Status) String() string { return layout.Name(statusNames, s) }

// onAir returns where a frame's bit i is once status symbols are put in.
func onAir(i int) int { return i + i/strideData*2 }

// span returns how many bits on the air hold the first n bits of a frame.
func span(n int) int { return onAir(n-1) + 1 }

// EncodeFrame returns a frame as it goes on the air: the sync word, the NID,
// body and padding, with StatusUnknown after every 70 bits.
func EncodeFrame(n NID, body bitbuf.Buffer) bitbuf.Buffer {
	var plain, frame bitbuf.Buffer
	plain.AppendUint(frameSync.Bits, syncBits)
	plain.AppendUint(EncodeNID(n), NIDBits)
	plain.Append(body)
	for plain.Len()%strideData != 0 {
		plain.AppendUint(0, 1)
	}
	for at := 0; at < plain.Len(); at += strideData {
		frame.Append(plain.Slice(at, at+strideData))
		frame.AppendUint(uint64(StatusUnknown), 2)
	}
	return frame
}
