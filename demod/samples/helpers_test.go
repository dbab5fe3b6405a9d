package samples_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

// drain returns all of a source's values, with I and Q interleaved, and the
// error that ended them, which is nil for io.EOF.
func drain(s samples.Source) ([]float32, error) {
	var values []float32
	iq, audio := make([]complex64, 333), make([]float32, 333)
	for {
		var n int
		var err error
		if s.Info().IQ {
			n, err = s.ReadIQ(iq)
			for _, x := range iq[:n] {
				values = append(values, real(x), imag(x))
			}
		} else {
			n, err = s.ReadAudio(audio)
			values = append(values, audio[:n]...)
		}
		switch {
		case (n == 0) == (err == nil):
			return values, errors.New("a read gave both samples and an error, or neither")
		case errors.Is(err, io.EOF):
			return values, nil
		case err != nil:
			return values, err
		}
	}
}

// asFileAndPipe runs check on data as a file, and as a pipe that gives a byte at a time.
func asFileAndPipe(t *testing.T, name string, data []byte, opts samples.Options, check func(*testing.T, *samples.Reader)) {
	t.Helper()
	for kind, input := range map[string]io.Reader{
		"file": bytes.NewReader(data),
		"pipe": iotest.DataErrReader(iotest.OneByteReader(bytes.NewReader(data))),
	} {
		t.Run(name+"/"+kind, func(t *testing.T) {
			r, err := samples.NewReader(input, opts)
			if err != nil {
				t.Fatal(err)
			}
			check(t, r)
		})
	}
}

// pipe hides that data could be sought in.
func pipe(data []byte) io.Reader { return bytes.NewBuffer(data) }

func wantValues(t *testing.T, s samples.Source, want []float32, margin float64, wantErr error) {
	t.Helper()
	got, err := drain(s)
	if !errors.Is(err, wantErr) {
		t.Errorf("ended with %v, want %v", err, wantErr)
	}
	if len(got) != len(want) {
		t.Fatalf("got %d values, want %d", len(got), len(want))
	}
	for i := range got {
		if !(math.Abs(float64(got[i]-want[i])) <= margin) {
			t.Fatalf("value %d is %v, want %v", i, got[i], want[i])
		}
	}
}

func wantInfo(t *testing.T, s samples.Source, want samples.Info, ignore ...string) {
	t.Helper()
	ignore = append(ignore, "RateFrom", "FrequencyFrom", "StartFrom", "ZoneAssumed")
	if diff := cmp.Diff(want, s.Info(), cmpopts.IgnoreFields(want, ignore...)); diff != "" {
		t.Errorf("info (-want +got):\n%s", diff)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one with %q", err, text)
	}
}

func writeFile(t *testing.T, dir, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// le lays out values of fixed size in little-endian order.
func le[T any](values ...T) []byte {
	data, err := binary.Append(nil, binary.LittleEndian, values)
	if err != nil {
		panic(err)
	}
	return data
}

// pcm16 lays out values as 16-bit samples.
func pcm16(values []float32) []byte {
	ints := make([]int16, len(values))
	for i, v := range values {
		ints[i] = int16(math.Round(float64(v) * 32768))
	}
	return le(ints...)
}

// fsk returns n interleaved IQ pairs of random 9600-baud FSK at 48 kS/s.
func fsk(n int, level float64) []float32 {
	rng := rand.New(rand.NewPCG(1, 2))
	var values []float32
	var phase, step float64
	for i := range n {
		if i%5 == 0 {
			step = math.Pi / 10 * float64(1-2*rng.IntN(2))
		}
		phase += step
		x := cmplx.Rect(level, phase)
		values = append(values, float32(real(x)), float32(imag(x)))
	}
	return values
}
