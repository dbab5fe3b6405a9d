package samples_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

func dibitReader(t *testing.T, r io.Reader, f samples.Format) io.Reader {
	t.Helper()
	dibits, err := samples.NewDibitReader(r, f)
	if err != nil {
		t.Fatal(err)
	}
	return dibits
}

// writeDibits writes three at a time, so that writes straddle bytes.
func writeDibits(dibits []byte, f samples.Format) ([]byte, error) {
	var out bytes.Buffer
	w, err := samples.NewDibitWriter(&out, f)
	if err != nil {
		return nil, err
	}
	for part := range slices.Chunk(dibits, 3) {
		if _, err := w.Write(part); err != nil {
			return out.Bytes(), err
		}
	}
	err = errors.Join(w.Close(), w.Close())
	return out.Bytes(), err
}

func TestDibitLayouts(t *testing.T) {
	// The P25 frame sync, often enough to cross any buffer.
	dibits := bytes.Repeat([]byte{1, 1, 1, 1, 1, 3, 1, 1, 3, 3, 1, 1, 3, 3, 3, 3, 1, 3, 1, 3, 3, 3, 3, 3}, 200)
	packed := bytes.Repeat([]byte{0x55, 0x75, 0xF5, 0xFF, 0x77, 0xFF}, 200)
	for f, stored := range map[samples.Format][]byte{samples.Dibits: dibits, samples.Packed: packed} {
		if err := iotest.TestReader(dibitReader(t, pipe(stored), f), dibits); err != nil {
			t.Errorf("reading %v: %v", f, err)
		}
		if got, err := writeDibits(dibits, f); !bytes.Equal(got, stored) || err != nil {
			t.Errorf("writing %v: %.12x, %v", f, got, err)
		}
	}
	if got, err := writeDibits([]byte{0, 1, 2, 3, 2}, samples.Packed); string(got) != "\x1B\x80" || err != nil {
		t.Errorf("a part of a byte: %x, %v", got, err)
	}
}

func TestNotADibit(t *testing.T) {
	data := []byte{0, 1, 2, 3, 4, 0}
	got, err := io.ReadAll(dibitReader(t, iotest.OneByteReader(pipe(data)), samples.Dibits))
	wantError(t, err, "0x04 at offset 4")
	if !bytes.Equal(got, data[:4]) {
		t.Errorf("read %v before the error", got)
	}
	got, err = writeDibits(data, samples.Packed)
	wantError(t, err, "0x04 at offset 4")
	if string(got) != "\x1B" {
		t.Errorf("wrote %x before the error", got)
	}
	_, err = samples.NewDibitReader(pipe(nil), samples.Hex)
	wantError(t, err, "hex does not hold dibits")
	_, err = writeDibits(nil, samples.WAV)
	wantError(t, err, "wav does not hold dibits")
}

func FuzzDibits(f *testing.F) {
	f.Add([]byte{0, 3, 0xE4})
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, format := range []samples.Format{samples.Dibits, samples.Packed} {
			dibits, readErr := io.ReadAll(dibitReader(t, pipe(data), format))
			again, err := writeDibits(dibits, format)
			if err != nil || !bytes.HasPrefix(data, again) || (readErr == nil) != (len(again) == len(data)) {
				t.Errorf("%v: %x came back as %x; %v, %v", format, data, again, readErr, err)
			}
		}
	})
}
