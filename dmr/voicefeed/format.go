// Package voicefeed serves the vocoder frames of DMR voice over TCP, in the format
// of DMRDecode's voice socket, so that programs written for it can make the sound.
//
// A client is greeted with the line "OK". Each voice burst is then 29 lines: "#",
// the slot (1 or 2, or 0 if it is not known), and the 27 bytes of its three frames
// in decimal. Lines end with LF. The bytes are true ones, whereas DMRDecode gives
// their top bit a weight of 127. Whatever a client sends is ignored.
package voicefeed

import (
	"strconv"

	"github.com/trunkcodec/trunkcodec/dmr"
)

const greeting = "OK\n"

// Append appends the lines for e to dst, or nothing unless e is a voice burst.
func Append(dst []byte, e dmr.Event) []byte {
	voice, ok := e.Message.(dmr.Voice)
	if !ok {
		return dst
	}
	dst = appendLine(append(dst, "#\n"...), byte(e.Link.Slot))
	for _, frame := range voice.Frames {
		for _, x := range frame {
			dst = appendLine(dst, x)
		}
	}
	return dst
}

func appendLine(dst []byte, x byte) []byte {
	return append(strconv.AppendUint(dst, uint64(x), 10), '\n')
}
