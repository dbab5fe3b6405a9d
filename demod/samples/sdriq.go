package samples

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"time"
)

// sdriqHeader starts a recording made by SDRangel. It is little-endian.
type sdriqHeader struct {
	Rate      uint32
	Frequency uint64 // Hz
	Start     uint64 // Unix milliseconds
	Bits      uint32 // of an I or a Q: 16, or 24 in the low bits of 32
	_         uint32
	CRC       uint32 // of the bytes before it
}

const sdriqHeaderSize = 32

// isSDRIQ goes by the CRC, as the header has no mark.
func isSDRIQ(head []byte) bool {
	const crcAt = sdriqHeaderSize - crc32.Size
	return len(head) >= sdriqHeaderSize && crc32.ChecksumIEEE(head[:crcAt]) == binary.LittleEndian.Uint32(head[crcAt:])
}

func readSDRIQ(in input) (body, error) {
	head := make([]byte, sdriqHeaderSize)
	if n, err := io.ReadFull(in, head); isEnd(err) {
		return body{}, fmt.Errorf("sdriq header ends after %d of its %d bytes", n, sdriqHeaderSize)
	} else if err != nil {
		return body{}, err
	}
	var h sdriqHeader
	if _, err := binary.Decode(head, binary.LittleEndian, &h); err != nil || !isSDRIQ(head) {
		return body{}, errors.New("sdriq header fails its CRC: the file is damaged, or of another format")
	}
	l := layout{s16, 2}
	switch h.Bits {
	case 16:
	case 24:
		l.encoding = encoding{kind: signed, size: 4, headroom: 8}
	default:
		return body{}, fmt.Errorf("sdriq samples have %d bits; want 16 or 24", h.Bits)
	}
	b := rawBody(in, l, in.remaining(sdriqHeaderSize))
	b.info.Rate, b.info.Frequency = float64(h.Rate), float64(h.Frequency)
	switch {
	case h.Start == 0 || h.Start > math.MaxUint32*1000:
	case h.Start <= math.MaxUint32:
		// As milliseconds this would be early in 1970. Older versions count seconds.
		b.info.Start = time.Unix(int64(h.Start), 0).UTC()
	default:
		b.info.Start = time.UnixMilli(int64(h.Start)).UTC()
	}
	return b, nil
}
