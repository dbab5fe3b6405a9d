package samples_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// write stores values, which for IQ are interleaved pairs.
func write(dst io.Writer, f samples.Format, info samples.Info, values []float32) error {
	w, err := samples.NewWriter(dst, f, info)
	if err != nil {
		return err
	}
	if !info.IQ {
		return errors.Join(w.WriteAudio(values), w.Close())
	}
	var iq []complex64
	for pair := range slices.Chunk(values, 2) {
		iq = append(iq, complex(pair[0], pair[1]))
	}
	return errors.Join(w.WriteIQ(iq), w.Close())
}

func TestWriterClips(t *testing.T) {
	values := []float32{0.5, -1, 1, 7, float32(math.Inf(-1)), float32(math.NaN())}
	words := le[int16](16384, -32768, 32767, 32767, -32768, 0)
	for f, want := range map[samples.Format][]byte{
		samples.CU8:  {191, 0, 255, 255, 0, 128},
		samples.CS8:  le[int8](64, -128, 127, 127, -128, 0),
		samples.CS16: words,
		samples.S16:  words,
		samples.CF32: le(values...),
	} {
		var got bytes.Buffer
		err := write(&got, f, samples.Info{IQ: f != samples.S16}, values)
		if diff := cmp.Diff(want, got.Bytes()); diff != "" || err != nil {
			t.Errorf("%v: %v\n%s", f, err, diff)
		}
	}
}

func TestWhatIsWrittenIsRead(t *testing.T) {
	formats := append(slices.Clone(rawFormats), samples.WAV)
	testenv.Check(t, prop.ForAll(func(which int, stereo bool, values []float32) bool {
		f := formats[which]
		info := samples.Info{Rate: 96000, RateFrom: samples.FromOptions, IQ: f != samples.S16 && (f != samples.WAV || stereo)}
		if f == samples.WAV {
			info.RateFrom = samples.FromHeader
		}
		values = values[:len(values)/2*2]
		var stored bytes.Buffer
		if err := write(&stored, f, info, values); err != nil {
			return false
		}
		r, err := samples.NewReader(iotest.HalfReader(&stored), samples.Options{Format: f, Rate: 96000, Stereo: samples.StereoIQ})
		if err != nil {
			return false
		}
		halfStep := 0.51 / 32768
		if f == samples.CU8 || f == samples.CS8 {
			halfStep = 0.51 / 128
		}
		got, err := drain(r)
		return err == nil && r.Info() == info && cmp.Equal(values, got, cmpopts.EquateApprox(0, halfStep), cmpopts.EquateEmpty())
	}, gen.IntRange(0, len(formats)-1), gen.Bool(), gen.SliceOf(gen.Float32Range(-1, 0.99))))
}

func TestWAVLengthIsCompletedInAFile(t *testing.T) {
	const before = "earlier bytes"
	values := fsk(40_000, 0.5)
	complete := stereoWAV(values)
	streamed := stated("RIFF", math.MaxUint32,
		slices.Concat([]byte("WAVE"), format(1, 2, 16), stated("data", math.MaxUint32, pcm16(values))))
	for flag, want := range map[int][]byte{0: complete, os.O_APPEND: streamed} {
		path := writeFile(t, t.TempDir(), "a.wav", nil)
		file, err := os.OpenFile(path, os.O_WRONLY|flag, 0)
		if err != nil {
			t.Fatal(err)
		}
		_, err = file.WriteString(before)
		if err := errors.Join(err, write(file, samples.WAV, samples.Info{Rate: 44100, IQ: true}, values), file.Close()); err != nil {
			t.Fatal(err)
		}
		if got, err := os.ReadFile(path); err != nil || string(got) != before+string(want) {
			t.Errorf("flag %#x: file starts %.60q, want %.47q; %v", flag, got, want, err)
		}
	}
}

func TestWriterFails(t *testing.T) {
	wantError(t, write(io.Discard, samples.CU8, samples.Info{}, nil), "cu8 holds IQ")
	wantError(t, write(io.Discard, samples.S16, samples.Info{IQ: true}, nil), "s16 holds audio")
	wantError(t, write(io.Discard, samples.SigMF, samples.Info{}, nil), "cannot write audio as sigmf: want wav or s16")
	wantError(t, write(io.Discard, samples.WAV, samples.Info{Rate: 1}, nil), "rate 1 is")

	reader, closed := io.Pipe()
	wantError(t, errors.Join(reader.Close(), write(closed, samples.S16, samples.Info{}, ramp)), "closed pipe")

	w, err := samples.NewWriter(io.Discard, samples.WAV, samples.Info{})
	if err != nil {
		t.Fatal(err)
	}
	wantError(t, w.WriteIQ(nil), "audio, not IQ")
	wantError(t, errors.Join(w.Close(), w.WriteAudio(ramp)), "after Close")
}
