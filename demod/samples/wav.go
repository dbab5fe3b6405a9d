package samples

import (
	"bytes"
	"io"
	"math"
)

// readWAV reads a WAV header, and as many samples as it takes to tell what two channels are.
func readWAV(in input, stereo Stereo) (body, error) {
	h, err := readWAVHeader(in)
	if err != nil {
		return body{}, err
	}
	size := h.expectedSize(in)
	b := body{data: &wavData{in: in, header: h, left: h.dataSize}, layout: h.layout, info: h.info}
	b.info.Samples = size / int64(h.layout.frameSize())
	if h.layout.channels == 1 {
		return b, nil
	}

	switch {
	case stereo != StereoAuto:
	case h.info.Rate > maxAudioRate:
		stereo = StereoIQ
	case in.file != nil:
		stereo = judgeFile(io.NewSectionReader(in.file, h.size, size), h.layout)
	default:
		stereo, b.data = judgeStream(b.data, h.layout)
	}
	b.info.IQ = stereo == StereoIQ
	if stereo == StereoRight {
		b.channel = 1
	}
	return b, nil
}

// expectedSize returns the bytes of samples that wavData will give, or 0 if unknown.
func (h wavHeader) expectedSize(in input) int64 {
	if in.file == nil {
		if h.hasPlaceholder() {
			return 0
		}
		return h.dataSize
	}
	size := in.remaining(h.size)
	if h.dataSize < size {
		next := make([]byte, trailerPeek)
		// A failure here is met again, and reported, when the samples are read.
		n, _ := in.file.ReadAt(next, h.size+h.dataSize)
		if h.endsAt(next[:n]) {
			return h.dataSize
		}
	}
	return size
}

// hasPlaceholder reports whether the stated length is one that programs write
// when they cannot know it: zero, or close to the largest signed or unsigned one.
func (h wavHeader) hasPlaceholder() bool {
	const slack = 1 << 16 // for the header's size and rounding to whole blocks
	near := func(limit int64) bool { return h.dataSize >= limit-slack && h.dataSize <= limit }
	return h.dataSize == 0 || near(1<<31) || near(1<<32) || near(math.MaxInt64)
}

// trailerPeek is enough for a padding byte and a chunk header.
const trailerPeek = 1 + chunkHeaderSize

// endsAt reports whether the samples really end at their stated length, given
// what follows it. A recorder that crashed leaves more samples there.
func (h wavHeader) endsAt(next []byte) bool {
	// Trailing chunks are small, which tells them from samples that spell a name.
	const maxTrailer = 1 << 24
	isTrailer := func(b []byte) bool {
		return len(b) >= chunkHeaderSize && (isChunkID(b[:4]) && h.order.Uint32(b[4:]) < maxTrailer || isID3(b))
	}
	// One byte may pad the data, or the file, to an even length.
	return len(next) <= 1 || isTrailer(next) || h.dataSize%2 == 1 && isTrailer(next[1:])
}

// isID3 reports whether b starts a tag that a music player appended outside any chunk.
func isID3(b []byte) bool {
	return bytes.HasPrefix(b, []byte("ID3")) || bytes.HasPrefix(b, []byte("TAG"))
}

// wavData reads the samples of a data chunk whose stated length may be wrong.
type wavData struct {
	in      input
	header  wavHeader
	left    int64 // bytes before the stated end
	overrun bool  // the samples go on past it
}

func (d *wavData) Read(p []byte) (int, error) {
	if d.left == 0 && !d.overrun {
		next, err := d.in.Peek(trailerPeek)
		if err != nil && !isEnd(err) {
			return 0, err
		}
		if d.header.endsAt(next) {
			return 0, io.EOF
		}
		d.overrun = true
	}
	if d.overrun {
		return d.in.Read(p)
	}
	n, err := d.in.Read(p[:min(int64(len(p)), d.left)])
	d.left -= int64(n)
	if isEnd(err) && d.left > 0 && !d.header.hasPlaceholder() {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}
