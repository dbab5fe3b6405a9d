package samples

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"
)

const (
	riffHeaderSize  = 12 // container ID, length, "WAVE"
	chunkHeaderSize = 8  // ID, length

	// unknownLength is the 32-bit length of a stream, or of RF64 data.
	unknownLength = math.MaxUint32

	// Format tags. An extensible header keeps the real tag at the start of a GUID.
	tagPCM        = 0x0001
	tagFloat      = 0x0003
	tagExtensible = 0xFFFE
	subformatAt   = 24

	// chunkPrefix covers every field that is read from any chunk.
	chunkPrefix = 40
)

// wavFormat is the fixed part of a fmt chunk.
type wavFormat struct {
	Tag       uint16
	Channels  uint16
	Rate      uint32
	ByteRate  uint32
	FrameSize uint16
	Bits      uint16
}

// wavHeader is what precedes the samples of a WAV file.
type wavHeader struct {
	order    binary.ByteOrder
	layout   layout
	info     Info
	size     int64 // bytes before the first sample
	dataSize int64 // bytes of samples, as stated
}

func isWAV(head []byte) bool {
	return len(head) >= riffHeaderSize && string(head[8:12]) == "WAVE" &&
		slices.Contains([]string{"RIFF", "RIFX", "RF64", "BW64"}, string(head[:4]))
}

// readWAVHeader reads chunks until it stands at the first sample.
func readWAVHeader(in input) (wavHeader, error) {
	h := wavHeader{order: binary.LittleEndian}
	riff, err := h.take(in, riffHeaderSize)
	if err != nil {
		return h, err
	}
	if !isWAV(riff) {
		return h, fmt.Errorf("not a WAV file: it starts with %q", riff)
	}
	if string(riff[:4]) == "RIFX" {
		h.order = binary.BigEndian
	}
	for {
		head, err := h.take(in, chunkHeaderSize)
		if err != nil {
			return h, err
		}
		id, size := string(head[:4]), int64(h.order.Uint32(head[4:]))
		if id != "data" {
			if err := h.readChunk(in, id, size); err != nil {
				return h, err
			}
			continue
		}
		if h.layout.channels == 0 {
			return h, errors.New("WAV header has no fmt chunk before its data")
		}
		if h.dataSize == 0 || size != unknownLength {
			h.dataSize = size
		}
		return h, nil
	}
}

// take consumes size bytes and returns the first chunkPrefix of them.
func (h *wavHeader) take(in input, size int64) ([]byte, error) {
	prefix := make([]byte, min(size, chunkPrefix))
	n, err := io.ReadFull(in, prefix)
	h.size += int64(n)
	if err == nil {
		n, err = in.Discard(int(size) - n)
		h.size += int64(n)
	}
	if isEnd(err) {
		return nil, fmt.Errorf("WAV header ends after %d bytes, before any samples", h.size)
	}
	return prefix, err
}

func (h *wavHeader) readChunk(in input, id string, size int64) error {
	if h.size+size > MaxHeader {
		return fmt.Errorf("WAV chunk %q at byte %d is %d bytes long, which passes the header limit of %d",
			id, h.size-chunkHeaderSize, size, MaxHeader)
	}
	chunk, err := h.take(in, size)
	if err != nil {
		return err
	}
	// A chunk of odd length is padded with a zero, though some writers forget it.
	if size%2 == 1 {
		if next, _ := in.Peek(4); !isChunkID(next) {
			if _, err := h.take(in, 1); err != nil {
				return err
			}
		}
	}
	switch id {
	case "fmt ":
		return h.parseFormat(chunk)
	case "ds64":
		// RF64's 64-bit lengths: of the file, then of the data.
		if len(chunk) >= 16 {
			h.dataSize = max(0, int64(h.order.Uint64(chunk[8:])))
		}
	case "auxi":
		h.parseAuxi(chunk)
	}
	return nil
}

// isChunkID reports whether id is made of the characters that name chunks.
func isChunkID(id []byte) bool {
	return !bytes.ContainsFunc(id, func(c rune) bool {
		return (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && (c < '0' || c > '9') && c != ' ' && c != '_'
	})
}

func (h *wavHeader) parseFormat(chunk []byte) error {
	var f wavFormat
	if _, err := binary.Decode(chunk, h.order, &f); err != nil {
		return fmt.Errorf("WAV fmt chunk has only %d bytes", len(chunk))
	}
	if f.Tag == tagExtensible && len(chunk) >= subformatAt+2 {
		f.Tag = h.order.Uint16(chunk[subformatAt:])
	}
	if f.Tag != tagPCM && f.Tag != tagFloat {
		return fmt.Errorf("WAV format tag %#04x is compressed or unknown; convert the file to PCM", f.Tag)
	}
	if f.Channels != 1 && f.Channels != 2 {
		return fmt.Errorf("WAV file has %d channels; want 1 (audio) or 2 (IQ or audio)", f.Channels)
	}

	// A value may be narrower than its place in the frame, whose top bits it fills.
	e := encoding{size: max((int(f.Bits)+7)/8, int(f.FrameSize/f.Channels))}
	e.bigEndian = h.order == binary.BigEndian && e.size > 1
	switch {
	case f.Tag == tagFloat && (f.Bits == 32 || f.Bits == 64) && int(f.Bits) == 8*e.size:
		e.kind = float
	case f.Tag == tagFloat || f.Bits == 0 || e.size > 4:
		return fmt.Errorf("WAV samples of %d bits in frames of %d bytes are neither integers up to 32 bits nor floats",
			f.Bits, f.FrameSize)
	case e.size == 1:
		e.kind = unsigned
	}
	h.layout = layout{e, int(f.Channels)}
	h.info.Rate = float64(f.Rate)
	return nil
}

// parseAuxi reads the chunk that SpectraVue defined and most SDR programs
// write. Its time has no zone and is taken as UTC. Some programs put XML there
// instead, which has no valid date and is ignored.
func (h *wavHeader) parseAuxi(chunk []byte) {
	type systemTime struct{ Year, Month, Weekday, Day, Hour, Minute, Second, Milli uint16 }
	var auxi struct {
		Start, Stop systemTime
		Frequency   uint32
	}
	if _, err := binary.Decode(chunk, h.order, &auxi); err != nil || auxi.Start.Month > 12 || auxi.Start.Day > 31 {
		return
	}
	h.info.Frequency = float64(auxi.Frequency)
	if t := auxi.Start; t.Month != 0 {
		h.info.Start = time.Date(int(t.Year), time.Month(t.Month), int(t.Day),
			int(t.Hour), int(t.Minute), int(t.Second), int(t.Milli)*int(time.Millisecond), time.UTC)
		h.info.ZoneAssumed = true
	}
}

// appendWAVHeader appends the plain 44-byte header of integer samples. A
// length that does not fit is written as unknown.
func appendWAVHeader(dst []byte, l layout, rate uint32, dataSize int64) []byte {
	format := wavFormat{
		Tag:       tagPCM,
		Channels:  uint16(l.channels),
		Rate:      rate,
		ByteRate:  rate * uint32(l.frameSize()),
		FrameSize: uint16(l.frameSize()),
		Bits:      uint16(8 * l.size),
	}
	formatSize := int64(binary.Size(format))
	chunk := func(id string, size int64) {
		dst = binary.LittleEndian.AppendUint32(append(dst, id...), uint32(min(size, unknownLength)))
	}
	chunk("RIFF", int64(len("WAVE"))+2*chunkHeaderSize+formatSize+dataSize)
	dst = append(dst, "WAVE"...)
	chunk("fmt ", formatSize)
	dst, _ = binary.Append(dst, binary.LittleEndian, format) // fails only for types of no fixed size
	chunk("data", dataSize)
	return dst
}
