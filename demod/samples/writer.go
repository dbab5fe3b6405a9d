package samples

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

// Writer writes samples to a file or a pipe. Integer formats clip at ±1 and
// write NaN as silence. Nothing is held back, so write blocks, not single samples.
type Writer struct {
	w      io.Writer
	layout layout
	buf    []byte
	size   int64 // bytes of samples written
	err    error // the first failure, which every later call repeats

	// For a WAV header that Close can go back and complete.
	file     io.WriterAt
	headerAt int64
	rate     uint32
}

var errClosed = errors.New("samples: write after Close")

// NewWriter returns a Writer of [WAV], [CU8], [CS8], [CS16], [CF32] or [S16].
// It fails if the format cannot hold the kind of signal that info.IQ names.
//
// WAV is 16-bit, with audio in one channel or IQ in two, at info.Rate to the
// nearest whole number, or at [DefaultRate] if that is 0. The header is written
// at once, with the length marked as unknown, as befits a pipe. The rest of
// info is not stored.
func NewWriter(w io.Writer, f Format, info Info) (*Writer, error) {
	l, raw := rawLayouts[f]
	switch {
	case f == WAV:
		return newWAVWriter(w, info)
	case !raw && info.IQ:
		return nil, fmt.Errorf("samples: cannot write IQ as %v: want wav, cu8, cs8, cs16 or cf32", f)
	case !raw:
		return nil, fmt.Errorf("samples: cannot write audio as %v: want wav or s16", f)
	case info.IQ && l.channels == 1:
		return nil, fmt.Errorf("samples: %v holds audio, not IQ", f)
	case !info.IQ && l.channels == 2:
		return nil, fmt.Errorf("samples: %v holds IQ, not audio", f)
	}
	return &Writer{w: w, layout: l}, nil
}

func newWAVWriter(dst io.Writer, info Info) (*Writer, error) {
	rate := cmp.Or(info.Rate, DefaultRate)
	if err := checkRate(rate); err != nil {
		return nil, fmt.Errorf("samples: %w", err)
	}
	w := &Writer{w: dst, layout: layout{s16, 1}, rate: uint32(math.Round(rate))}
	if info.IQ {
		w.layout.channels = 2
	}
	w.file, w.headerAt = rewritable(dst)
	if _, err := dst.Write(appendWAVHeader(nil, w.layout, w.rate, unknownLength)); err != nil {
		return nil, fmt.Errorf("samples: %w", err)
	}
	return w, nil
}

// rewritable returns w and its position if what is written there can be changed later.
func rewritable(w io.Writer) (io.WriterAt, int64) {
	file, ok := w.(interface {
		io.WriterAt
		io.Seeker
	})
	if !ok || !isRegular(file) {
		return nil, 0
	}
	at, err := file.Seek(0, io.SeekCurrent)
	if err == nil {
		// A file opened for appending refuses this.
		_, err = file.WriteAt(nil, at)
	}
	if err != nil {
		return nil, 0
	}
	return file, at
}

// WriteIQ writes samples of an IQ signal.
func (w *Writer) WriteIQ(src []complex64) error {
	if w.layout.channels != 2 {
		return errIsAudio
	}
	return w.write(dsp.Floats(src))
}

// WriteAudio writes samples of an audio signal.
func (w *Writer) WriteAudio(src []float32) error {
	if w.layout.channels != 1 {
		return errIsIQ
	}
	return w.write(src)
}

func (w *Writer) write(values []float32) error {
	for len(values) > 0 && w.err == nil {
		count := min(len(values), bufferSize/w.layout.size)
		w.buf = w.layout.append(w.buf[:0], values[:count])
		values = values[count:]
		n, err := w.w.Write(w.buf)
		w.size += int64(n)
		if err != nil {
			w.err = fmt.Errorf("samples: %w", err)
		}
	}
	return w.err
}

// Close puts the true length in a WAV header if the destination is a file and
// the length is under 4 GiB. It does not close the destination.
func (w *Writer) Close() error {
	if errors.Is(w.err, errClosed) {
		return nil
	}
	if w.err == nil && w.file != nil {
		if _, err := w.file.WriteAt(appendWAVHeader(nil, w.layout, w.rate, w.size), w.headerAt); err != nil {
			w.err = fmt.Errorf("samples: completing the WAV header: %w", err)
		}
	}
	if w.err != nil {
		return w.err
	}
	w.err = errClosed
	return nil
}
