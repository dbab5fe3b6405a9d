package dmr

import (
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

func sevenBitText(bits bitbuf.Buffer) string {
	var text strings.Builder
	for pos := 0; pos+7 <= bits.Len(); pos += 7 {
		text.WriteByte(byte(bits.Uint(pos, 7)))
	}
	return text.String()
}

func latin1Text(data []byte) string {
	var text strings.Builder
	for _, x := range data {
		text.WriteRune(rune(x))
	}
	return text.String()
}

func utf16Text(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

func utf32Text(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	for ; len(data) >= 4; data = data[4:] {
		text.WriteRune(rune(order.Uint32(data)))
	}
	return text.String()
}

func appendUTF16(dst []byte, text string, order binary.AppendByteOrder) []byte {
	for _, unit := range utf16.Encode([]rune(text)) {
		dst = order.AppendUint16(dst, unit)
	}
	return dst
}

// untilNUL cuts off the terminator or padding of a text.
func untilNUL(text string) string {
	text, _, _ = strings.Cut(text, "\x00")
	return text
}

// checkText refuses text that would not be read back as it was sent.
func checkText(text string) error {
	switch {
	case len(text) > maxPacketBytes:
		return errors.New("text is longer than any packet")
	case !utf8.ValidString(text) || untilNUL(text) != text:
		return errors.New("text must be UTF-8 without NUL")
	}
	return nil
}
