package samples

import (
	"encoding/binary"
	"fmt"
	"io"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// A dsd-neo capture has a header of the mark, a version and the size of a
// record. A record is a dibit, a reliability, a little-endian int16 likelihood
// for each bit, and the symbol's float32 level.
const (
	neoMark       = "DSDNSYM2"
	neoVersion    = 2
	neoHeaderSize = 16
	neoRecordSize = 10

	// neoClean is the likelihood, and the reliability, of a symbol that lies on
	// its level. They measure distance, and take no account of the noise.
	neoClean = 255
	// neoCleanSoft is what that is worth in noise that causes one error in twenty symbols.
	neoCleanSoft = 7 * bitbuf.Nat
)

type neoReader struct {
	in      io.Reader
	records *frameReader // nil until the header is read
}

func (r *neoReader) readHeader() error {
	head := make([]byte, neoHeaderSize)
	n, err := io.ReadFull(r.in, head)
	version, size := head[len(neoMark)], head[len(neoMark)+1]
	switch {
	case err != nil && !isEnd(err):
		return err
	case string(head[:len(neoMark)]) != neoMark:
		return fmt.Errorf("not a dsd-neo capture: it starts with %q", head[:min(n, len(neoMark))])
	case err != nil:
		return fmt.Errorf("%w: the dsd-neo header has %d of its %d bytes", ErrTruncated, n, neoHeaderSize)
	case version != neoVersion || size != neoRecordSize:
		return fmt.Errorf("dsd-neo capture is of version %d with records of %d bytes; want %d and %d", version, size, neoVersion, neoRecordSize)
	}
	r.records = newFrameReader(r.in, neoRecordSize)
	return nil
}

// read appends the next symbols.
func (r *neoReader) read(dst []symbol) ([]symbol, error) {
	if r.records == nil {
		if err := r.readHeader(); err != nil {
			return dst, fmt.Errorf("samples: %w", err)
		}
	}
	offset := neoHeaderSize + r.records.count*neoRecordSize
	records, err := r.records.next(bufferSize)
	for at := 0; at < len(records); at += neoRecordSize {
		record := records[at:]
		if _, err := checkDibits(record[:1], offset+int64(at)); err != nil {
			return dst, err
		}
		first, second := int16(binary.LittleEndian.Uint16(record[2:])), int16(binary.LittleEndian.Uint16(record[4:]))
		if first == 0 && second == 0 {
			first, second = int16(record[1]), int16(record[1])
		}
		dst = append(dst, symbol{record[0], [2]bitbuf.Soft{neoCertainty(first), neoCertainty(second)}})
	}
	return dst, err
}

// neoCertainty is never 0, which would lose the bit that the dibit gives.
func neoCertainty(likelihood int16) bitbuf.Soft {
	size := max(int(likelihood), -int(likelihood))
	return bitbuf.Saturate(max(1, size*neoCleanSoft/neoClean))
}
