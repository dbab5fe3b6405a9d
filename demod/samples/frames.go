package samples

import (
	"errors"
	"fmt"
	"io"
)

const (
	// bufferSize is the usual capacity of a pipe, and small enough to stay in cache.
	bufferSize = 64 << 10
	// maxEmptyReads is how often a reader may return nothing before it counts as broken.
	maxEmptyReads = 100
)

// frameReader cuts a byte stream into whole frames, however it arrives.
type frameReader struct {
	r       io.Reader
	size    int    // bytes a frame
	buf     []byte // backs pending
	pending []byte // read but not yet returned
	count   int64  // frames returned
	err     error  // from r, held until pending has no whole frame
}

func newFrameReader(r io.Reader, size int) *frameReader {
	return &frameReader{r: r, size: size, buf: make([]byte, bufferSize)}
}

// next returns from 1 to limit frames, valid until the next call, and waits
// only if it has none. A limit of 0 returns nothing at once.
func (f *frameReader) next(limit int) ([]byte, error) {
	if len(f.pending) < f.size && limit > 0 {
		if f.err == nil {
			kept := copy(f.buf, f.pending)
			var n int
			n, f.err = readAtLeast(f.r, f.buf[kept:], f.size-kept)
			f.pending = f.buf[:kept+n]
		}
		if len(f.pending) < f.size {
			return nil, f.failure()
		}
	}
	n := min(limit, len(f.pending)/f.size)
	frames := f.pending[:n*f.size]
	f.pending = f.pending[len(frames):]
	f.count += int64(n)
	return frames, nil
}

// failure explains why there are no more frames.
func (f *frameReader) failure() error {
	switch {
	case errors.Is(f.err, io.ErrUnexpectedEOF):
		return fmt.Errorf("samples: %w: it ends after %d samples, short of its stated length", ErrTruncated, f.count)
	case !errors.Is(f.err, io.EOF):
		return fmt.Errorf("samples: after %d samples: %w", f.count, f.err)
	case len(f.pending) > 0:
		return fmt.Errorf("samples: %w: it ends after %d samples and %d of the %d bytes of the next",
			ErrTruncated, f.count, len(f.pending), f.size)
	}
	return io.EOF
}

// readAtLeast is io.ReadAtLeast, except that it always returns r's own error,
// which tells a plain end from a truncation.
func readAtLeast(r io.Reader, p []byte, least int) (n int, err error) {
	for empty := 0; n < least && err == nil; {
		var more int
		more, err = r.Read(p[n:])
		n += more
		if more > 0 {
			empty = 0
		} else if empty++; empty == maxEmptyReads && err == nil {
			err = io.ErrNoProgress
		}
	}
	return n, err
}
