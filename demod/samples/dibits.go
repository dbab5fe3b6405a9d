package samples

import (
	"fmt"
	"io"
	"slices"
)

const (
	maxDibit      = 3
	dibitsPerByte = 4 // in the Packed format
)

// NewDibitReader returns a reader of the symbols in r, which is in the format
// [Dibits] or [Packed]. Each byte that it gives is one dibit, from 0 to 3, with
// the earlier bit higher. In a Dibits file, a byte above 3 is an error that
// names its offset, and comes after every dibit before it. [NewSymbolReader] also
// reads two-level and soft symbols.
func NewDibitReader(r io.Reader, f Format) (io.Reader, error) {
	switch f {
	case Dibits:
		return &dibitReader{r: r}, nil
	case Packed:
		return &packedReader{r: r}, nil
	}
	return nil, errNotDibits(f)
}

// NewDibitWriter returns a writer that takes one dibit a byte and stores them
// in w in the format [Dibits], [Packed] or [TwoLevel], where each is two
// symbols. A byte above 3 is an error. Close fills the last byte of a Packed
// file with zeros; it does not close w.
func NewDibitWriter(w io.Writer, f Format) (io.WriteCloser, error) {
	switch f {
	case Dibits:
		return &dibitWriter{w: w, perByte: 1}, nil
	case Packed:
		return &dibitWriter{w: w, perByte: dibitsPerByte}, nil
	case TwoLevel:
		return &dibitWriter{w: w, perByte: 1, split: true}, nil
	}
	return nil, errNotDibits(f)
}

func errNotDibits(f Format) error {
	return fmt.Errorf("samples: format %v does not hold dibits: want dibits or packed", f)
}

// checkDibits returns how many of p's first bytes are dibits. p starts at offset.
func checkDibits(p []byte, offset int64) (int, error) {
	if i := slices.IndexFunc(p, func(b byte) bool { return b > maxDibit }); i >= 0 {
		return i, fmt.Errorf("samples: byte %#02x at offset %d is not a dibit (0 to 3)", p[i], offset+int64(i))
	}
	return len(p), nil
}

type dibitReader struct {
	r      io.Reader
	offset int64
	bad    error
}

func (d *dibitReader) Read(p []byte) (int, error) {
	if d.bad != nil {
		return 0, d.bad
	}
	n, err := d.r.Read(p)
	n, d.bad = checkDibits(p[:n], d.offset)
	d.offset += int64(n)
	if d.bad != nil {
		err = d.bad
	}
	return n, err
}

type packedReader struct {
	r       io.Reader
	packed  [1024]byte
	dibits  [1024 * dibitsPerByte]byte
	pending []byte // of dibits
	err     error  // from r, held until pending is empty
}

func (r *packedReader) Read(p []byte) (int, error) {
	if len(r.pending) == 0 && r.err == nil && len(p) > 0 {
		var n int
		n, r.err = r.r.Read(r.packed[:])
		r.pending = r.dibits[:0]
		for _, b := range r.packed[:n] {
			r.pending = append(r.pending, b>>6, b>>4&maxDibit, b>>2&maxDibit, b&maxDibit)
		}
	}
	if len(r.pending) == 0 {
		return 0, r.err
	}
	n := copy(p, r.pending)
	r.pending = r.pending[n:]
	return n, nil
}

type dibitWriter struct {
	w       io.Writer
	perByte int64
	split   bool  // into a byte for each bit
	count   int64 // dibits taken
	partial byte  // those of them that do not yet fill a byte
	buf     []byte
}

func (d *dibitWriter) Write(p []byte) (int, error) {
	n, bad := checkDibits(p, d.count)
	d.buf = d.buf[:0]
	for _, dibit := range p[:n] {
		d.partial = d.partial<<2 | dibit
		d.count++
		switch {
		case d.split:
			d.buf = append(d.buf, dibit>>1, dibit&1)
		case d.count%d.perByte == 0:
			d.buf = append(d.buf, d.partial)
			d.partial = 0
		}
	}
	if written, err := d.w.Write(d.buf); err != nil {
		if d.split {
			written /= 2
		}
		return min(n, written*int(d.perByte)), fmt.Errorf("samples: %w", err)
	}
	return n, bad
}

func (d *dibitWriter) Close() error {
	held := d.count % d.perByte
	if held == 0 {
		return nil
	}
	_, err := d.Write(make([]byte, d.perByte-held))
	return err
}
