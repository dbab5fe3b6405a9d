package mbe

import (
	"errors"
	"fmt"
	"io"
)

// A file is its extension, and then for each frame the count of corrected bits
// and the vocoder's bits. AMBE+2's last bit stands in the bottom of its byte.
const headerBytes = 4

// Extension returns ".imb" or ".amb", or "" for no vocoder.
func (v Vocoder) Extension() string {
	switch v {
	case IMBE:
		return ".imb"
	case AMBE:
		return ".amb"
	}
	return ""
}

func (v Vocoder) recordBytes() int {
	if v == AMBE {
		return 1 + ambeBytes
	}
	return 1 + len(Bits{})
}

// Writer writes one of DSD's .imb or .amb files, a frame in each write.
type Writer struct {
	w       io.Writer
	vocoder Vocoder
	record  [1 + len(Bits{})]byte
}

// NewWriter writes the header of a file of v's frames to w.
func NewWriter(w io.Writer, v Vocoder) (*Writer, error) {
	if v.Extension() == "" {
		return nil, fmt.Errorf("mbe: vocoder %v has no file format", v)
	}
	if _, err := io.WriteString(w, v.Extension()); err != nil {
		return nil, err
	}
	return &Writer{w: w, vocoder: v}, nil
}

// Write writes a frame, which must be of the file's vocoder.
func (w *Writer) Write(f Frame) error {
	if f.Vocoder != w.vocoder {
		return fmt.Errorf("mbe: a file of %v frames cannot hold one of %v", w.vocoder, f.Vocoder)
	}
	w.record[0] = f.Corrected
	copy(w.record[1:], f.Bits[:])
	if f.Vocoder == AMBE {
		w.record[ambeBytes] >>= 7
	}
	_, err := w.w.Write(w.record[:f.Vocoder.recordBytes()])
	return err
}

// Reader reads one of DSD's .imb or .amb files, a frame in each read.
type Reader struct {
	r       io.Reader
	vocoder Vocoder
	frames  int64
	record  [1 + len(Bits{})]byte
}

// NewReader reads the header, which says what kind of file r is.
func NewReader(r io.Reader) (*Reader, error) {
	var header [headerBytes]byte
	n, err := io.ReadFull(r, header[:])
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, err
	}
	for _, v := range [...]Vocoder{IMBE, AMBE} {
		if string(header[:]) == v.Extension() {
			return &Reader{r: r, vocoder: v}, nil
		}
	}
	return nil, fmt.Errorf(`mbe: the file starts with %q, not ".imb" or ".amb"`, header[:n])
}

// Vocoder returns the kind of the file's frames.
func (r *Reader) Vocoder() Vocoder { return r.vocoder }

// Read returns the next frame, or io.EOF after the last. The error for a file
// that ends within a frame wraps io.ErrUnexpectedEOF.
func (r *Reader) Read() (Frame, error) {
	record := r.record[:r.vocoder.recordBytes()]
	switch _, err := io.ReadFull(r.r, record); {
	case errors.Is(err, io.EOF):
		return Frame{}, io.EOF
	case err != nil:
		return Frame{}, fmt.Errorf("mbe: frame %d: %w", r.frames+1, err)
	}
	r.frames++
	f := Frame{Vocoder: r.vocoder, Corrected: record[0]}
	copy(f.Bits[:], record[1:])
	if f.Vocoder == AMBE {
		f.Bits[ambeBytes-1] <<= 7
	}
	return f, nil
}
