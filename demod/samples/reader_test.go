package samples_test

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

var rawFormats = []samples.Format{samples.CU8, samples.CS8, samples.CS16, samples.CF32, samples.S16}

func TestRawFormats(t *testing.T) {
	for f, c := range map[samples.Format]struct {
		data string
		want []float32
	}{
		samples.CU8:  {"\xFF\x00", []float32{1, -1}},
		samples.CS8:  {"\x40\x80", []float32{0.5, -1}},
		samples.CS16: {"\x00\x40\x00\x80", []float32{0.5, -1}},
		samples.CF32: {"\x00\x00\x00\x3F\x00\x00\x00\xC0", []float32{0.5, -2}},
		samples.S16:  {"\x00\xC0", []float32{-0.5}},
	} {
		for extra := range len(c.data) {
			var wantErr error
			if extra > 0 {
				wantErr = samples.ErrTruncated
			}
			asFileAndPipe(t, f.String(), []byte(c.data+c.data[:extra]), samples.Options{Format: f}, func(t *testing.T, r *samples.Reader) {
				wantInfo(t, r, samples.Info{Rate: 48000, IQ: f != samples.S16}, "Samples")
				wantValues(t, r, c.want, 1e-6, wantErr)
			})
		}
	}
}

func TestAReadDoesNotWaitToFillDst(t *testing.T) {
	// A MultiReader gives one piece a read, as a pipe would.
	input := io.MultiReader(pipe([]byte{1, 2, 3, 4, 5}), pipe([]byte{6}), iotest.ErrReader(os.ErrDeadlineExceeded))
	r, err := samples.NewReader(input, samples.Options{Format: samples.CS8})
	if err != nil {
		t.Fatal(err)
	}
	dst := make([]complex64, 100)
	if n, err := r.ReadIQ(nil); n != 0 || err != nil {
		t.Errorf("empty read: %d, %v", n, err)
	}
	if n, err := r.ReadIQ(dst); n != 2 || err != nil {
		t.Errorf("first read: %d, %v", n, err)
	}
	if n, err := r.ReadIQ(dst); n != 1 || err != nil || dst[0] != (5+6i)/128 {
		t.Errorf("second read: %d, %v, %v", n, dst[0], err)
	}
	_, err = r.ReadIQ(dst)
	wantError(t, err, "after 3 samples: "+os.ErrDeadlineExceeded.Error())
	_, err = r.ReadAudio(make([]float32, 1))
	wantError(t, err, "IQ, not audio")
}

// idle fills every read, or with nothing if it is stuck.
type idle struct{ stuck bool }

func (r idle) Read(p []byte) (int, error) {
	if r.stuck {
		return 0, nil
	}
	return len(p), nil
}

func TestAStuckInputIsAnError(t *testing.T) {
	r, err := samples.NewReader(idle{stuck: true}, samples.Options{Format: samples.S16})
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, r, nil, 0, io.ErrNoProgress)
}

func TestReadsDoNotAllocate(t *testing.T) {
	iq, audio := make([]complex64, 5000), make([]float32, 5000)
	for _, f := range append(rawFormats, samples.WAV) {
		input := io.MultiReader(pipe(riff(format(1, 2, 24), stated("data", 0, make([]byte, 60)))), idle{})
		r, err := samples.NewReader(input, samples.Options{Format: f, Stereo: samples.StereoRight})
		if err != nil {
			t.Fatal(err)
		}
		allocs := testing.AllocsPerRun(20, func() {
			if r.Info().IQ {
				_, err = r.ReadIQ(iq)
			} else {
				_, err = r.ReadAudio(audio)
			}
		})
		if allocs != 0 || err != nil {
			t.Errorf("%v: %v allocations, %v", f, allocs, err)
		}
	}
}

func TestOpen(t *testing.T) {
	dir := t.TempDir()
	for name, want := range map[string]samples.Info{
		"a.CU8": {Rate: 48000, IQ: true, Samples: 8},
		"a.raw": {Rate: 48000, Samples: 8},
		"gqrx_20240305_060708_851012500_1800000_fc.raw": {
			Rate: 1.8e6, IQ: true, Frequency: 851012500, Start: time.Date(2024, 3, 5, 6, 7, 8, 0, time.UTC), Samples: 2,
		},
	} {
		r, err := samples.Open(writeFile(t, dir, name, make([]byte, 16)), samples.Options{})
		if err != nil {
			t.Fatal(err)
		}
		wantInfo(t, r, want)
		if err := r.Close(); err != nil {
			t.Error(err)
		}
	}
}

func TestOpenFails(t *testing.T) {
	dir := t.TempDir()
	if _, err := samples.Open(filepath.Join(dir, "absent.wav"), samples.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("absent file: %v", err)
	}
	_, err := samples.Open(writeFile(t, dir, "a.xyz", nil), samples.Options{})
	wantError(t, err, "a.xyz")
	if !errors.Is(err, samples.ErrUnknownFormat) {
		t.Errorf("unknown format: %v", err)
	}
	_, err = samples.Open(writeFile(t, dir, "a.bin", nil), samples.Options{})
	wantError(t, err, "dibits does not hold samples")
	for _, rate := range []float64{-48000, 2.4, 1e12, math.NaN(), math.Inf(1)} {
		_, err = samples.NewReader(pipe(nil), samples.Options{Format: samples.CU8, Rate: rate})
		wantError(t, err, "sample rate")
	}
}

func TestDetect(t *testing.T) {
	wav, noise := riff(mono16, chunk("data", ramp16)), bytes.Repeat([]byte("RIFF?"), 100)
	for _, c := range []struct {
		name string
		data []byte
		want samples.Format
	}{
		{"-", wav, samples.WAV},
		{"misnamed.raw", wav, samples.WAV},
		{"", archive(t, "a", "b"), samples.SigMF},
		{"-", noise, samples.Auto},
		{"", nil, samples.Auto},
		{"cu8", noise, samples.Auto},
		{"a.sigmf-data", noise, samples.SigMF},
		{"a.b.Cfile", noise, samples.CF32},
		{"gqrx_fc.raw", noise, samples.CF32},
		{"gqrx_20240531_143000_851000000_250000_fc (copy).raw", noise, samples.CF32},
		{"", sdriq(48000, 0, 0, 16), samples.SDRIQ},
		{"a.bin", []byte(neoHeader), samples.DSDNeo},
		{"a.bin", noise, samples.Dibits},
		{"a.bits", noise, samples.Packed},
		{"a.bursts", noise, samples.Bursts},
		{"a.txt", noise, samples.Hex},
		{"a.log", noise, samples.Log},
	} {
		for _, input := range []io.Reader{bytes.NewReader(c.data), pipe(c.data)} {
			got, rest, err := samples.Detect(input, c.name)
			if got != c.want || err != nil {
				t.Errorf("%q: got %v, %v, want %v", c.name, got, err, c.want)
			}
			if all, err := io.ReadAll(rest); !bytes.Equal(all, c.data) || err != nil {
				t.Errorf("%q: %d of %d bytes remain; %v", c.name, len(all), len(c.data), err)
			}
		}
	}
}

func TestSniff(t *testing.T) {
	const entry = "09/15/2011 05:31:12\t\"776,0,423\"\tFirst OSW\n"
	nuls := strings.Repeat("\x00", 600)
	for _, c := range []struct {
		name, data string
		want       samples.Format
	}{
		{"", "Format Version\t2.00\n", samples.Log},
		{"a.txt", "My log\r" + entry, samples.Log},
		{"", "2011-09-15 5:31 PM;1234567;Site ID\n", samples.Log},
		{"", entry + nuls + entry, samples.Log},
		{"", "Heard 2024-05-31 14:30 851 MHz\n308 G 01A7\n", samples.Hex},
		{"a.log", "3\x000\x008\x00 \x00G\x00 \x000\x001\x00A\x007\x00\n\x00", samples.Hex},
		{"", "some words\n", samples.Hex},
		{"a.txt", "{\n  \"type\": \"idle\"\n}", samples.JSON},
		{"a.xyz", "some words\n", samples.Auto},
		{"a.cu8", "308 G 01A7\n", samples.CU8},
		{"", nuls, samples.S16},
		{"", "", samples.S16},
	} {
		for _, input := range []io.Reader{strings.NewReader(c.data), iotest.OneByteReader(strings.NewReader(c.data))} {
			got, rest, err := samples.Sniff(input, c.name)
			if all, _ := io.ReadAll(rest); got != c.want || err != nil || string(all) != c.data {
				t.Errorf("%q, %.40q: got %v, %v and %d bytes, want %v", c.name, c.data, got, err, len(all), c.want)
			}
		}
	}
	_, _, err := samples.Sniff(strings.NewReader("fLaC\x00\x00"), "a.raw")
	wantError(t, err, "this is FLAC")
	if f, _, err := samples.Sniff(io.MultiReader(pipe([]byte("308 G 01A7\n")), idle{stuck: true}), ""); f != samples.Hex || err != nil {
		t.Errorf("waited for a second line: %v, %v", f, err)
	}
}

func FuzzSniff(f *testing.F) {
	f.Add([]byte("308 G 01A7\n"), "a.txt")
	f.Fuzz(func(t *testing.T, data []byte, name string) {
		_, rest, _ := samples.Sniff(pipe(data), name)
		if all, err := io.ReadAll(rest); !bytes.Equal(all, data) || err != nil {
			t.Errorf("%d of %d bytes remain; %v", len(all), len(data), err)
		}
	})
}

func TestFormatText(t *testing.T) {
	names := []string{"auto", "wav", "sigmf", "cu8", "cs8", "cs16", "cf32", "s16", "dibits", "packed", "bursts", "hex", "log", "json", "sdriq", "twolevel", "dsdneo"}
	for i, name := range names {
		var f samples.Format
		err := f.UnmarshalText([]byte(name))
		text, _ := f.MarshalText()
		if err != nil || int(f) != i || string(text) != name || f.HoldsSamples() != (i >= 1 && i <= 7 || name == "sdriq") {
			t.Errorf("%s is %d, written as %s; %v", name, f, text, err)
		}
	}
	_, err := samples.ParseFormat("mp3")
	wantError(t, err, `"mp3": want one of auto, wav`)
}

func BenchmarkReadIQ(b *testing.B) {
	const rate = 2.4e6
	dst := make([]complex64, 16384)
	for _, f := range rawFormats[:4] {
		b.Run(f.String(), func(b *testing.B) {
			r, err := samples.NewReader(idle{}, samples.Options{Format: f, Rate: rate})
			if err != nil {
				b.Fatal(err)
			}
			total := 0.0
			for b.Loop() {
				n, err := r.ReadIQ(dst)
				if err != nil {
					b.Fatal(err)
				}
				total += float64(n)
			}
			b.ReportMetric(total/rate/b.Elapsed().Seconds(), "×realtime")
		})
	}
}
