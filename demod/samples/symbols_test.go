package samples_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

const neoHeader = "DSDNSYM2\x02\x0A\x00\x00\x00\x00\x00\x00"

func neoRecord(dibit, reliability byte, first, second int16) []byte {
	return slices.Concat([]byte{dibit, reliability}, le(first, second), le[float32](0))
}

// readSoft returns the bits of a capture, and the error that ended them, which is nil for io.EOF.
func readSoft(r io.Reader, f samples.Format) ([]bitbuf.Soft, error) {
	symbols, err := samples.NewSymbolReader(r, f)
	var soft []bitbuf.Soft
	for dst := make([]bitbuf.Soft, 333); err == nil; {
		var n int
		n, err = symbols.Read(dst)
		soft = append(soft, dst[:n]...)
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return soft, err
}

// bitsOf reads a capture of the given digits, and returns its bits as digits.
func bitsOf(t *testing.T, digits string) string {
	t.Helper()
	soft, err := readSoft(strings.NewReader(strings.Map(func(r rune) rune { return r - '0' }, digits)), samples.Dibits)
	if err != nil {
		t.Fatal(err)
	}
	var bits []byte
	for i := range soft {
		bits = append(bits, '0'+byte(bitbuf.Decide(soft[i:i+1])))
	}
	return string(bits)
}

func randomDigits(n int, choices string) string {
	rng, digits := rand.New(rand.NewPCG(1, 2)), make([]byte, n)
	for i := range digits {
		digits[i] = choices[rng.IntN(len(choices))]
	}
	return string(digits)
}

var asDibits = strings.NewReplacer("0", "00", "1", "01", "2", "10", "3", "11")

func TestSymbolsReadBackInEveryForm(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(seed uint64, f samples.Format) bool {
		rng, dibits := rand.New(rand.NewPCG(seed, 0)), make([]byte, 400)
		var sent bitbuf.Buffer
		for i := range dibits {
			dibits[i] = byte(rng.IntN(4))
			sent.AppendUint(uint64(dibits[i]), 2)
		}
		var file bytes.Buffer
		w, _ := samples.NewDibitWriter(&file, f)
		_, writeErr := w.Write(dibits)
		if f == samples.TwoLevel && seed%2 == 0 {
			f = samples.Dibits // the reader must tell
		}
		got, err := readSoft(iotest.HalfReader(&file), f)
		return writeErr == nil && err == nil && slices.Equal(sent.Soft(nil), got)
	}, gen.UInt64(), gen.OneConstOf(samples.Dibits, samples.Packed, samples.TwoLevel)))
}

func TestDSDsSyncIsReadInEitherPolarity(t *testing.T) {
	const sync = "010101010101010101010111000100100101010101010101"
	frame := "111" + randomDigits(234, "01") + "111"
	for _, levels := range []*strings.Replacer{strings.NewReplacer("0", "1", "1", "3"), strings.NewReplacer("0", "3")} {
		noise := randomDigits(5000, "13")
		got := bitsOf(t, noise+strings.Repeat(levels.Replace(sync)+frame, 3))
		if want := strings.Repeat(sync+frame, 3); len(got) != len(noise)+len(want) || !strings.HasSuffix(got, want) {
			t.Errorf("got %d bits, ending %s", len(got), got[len(got)-len(want):])
		}
	}
	// With no sync found, all of it is in one polarity.
	lost := strings.NewReplacer("0", "1", "1", "3").Replace(sync + frame)
	if got, want := bitsOf(t, lost), strings.NewReplacer("0", "1", "1", "0").Replace(sync+frame); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDibitsSurviveWhatComesBeforeThem(t *testing.T) {
	signal := randomDigits(24, "13") + randomDigits(500, "0123")
	for _, before := range []string{strings.Repeat("0", 3000), randomDigits(3000, "13")} {
		if got := bitsOf(t, before+signal); got != asDibits.Replace(before+signal) {
			t.Errorf("after %.20s: got %d bits", before, len(got))
		}
	}
	// Noise that is off tune stays on one side of the slicer, and looks like two levels.
	if got := bitsOf(t, randomDigits(3000, "01")+signal); !strings.HasSuffix(got, asDibits.Replace(signal)) {
		t.Error("the signal's start is lost")
	}
}

func TestHowSymbolsArriveMakesNoDifference(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAll(func(kinds []int) bool {
		var file string
		for i, kind := range kinds[:min(len(kinds), 6)] {
			file += randomDigits(150+90*i, []string{"\x00\x01", "\x01\x03", "\x00\x01\x02\x03"}[kind])
		}
		whole, _ := readSoft(strings.NewReader(file), samples.Dibits)
		pieces, _ := readSoft(iotest.OneByteReader(strings.NewReader(file)), samples.Dibits)
		return slices.Equal(whole, pieces) && len(whole) >= len(file)
	}, gen.SliceOf(gen.IntRange(0, 2))))
}

func TestUndecidedSymbolsAreNotHeldForEver(t *testing.T) {
	r, _ := samples.NewSymbolReader(idle{}, samples.Dibits)
	if n, err := r.Read(make([]bitbuf.Soft, 10)); n != 10 || err != nil {
		t.Errorf("read %d, %v", n, err)
	}
}

func TestDSDNeo(t *testing.T) {
	file := slices.Concat([]byte(neoHeader),
		neoRecord(2, 51, 255, -51), neoRecord(1, 0, -32768, 32767), neoRecord(2, 255, 0, 0), neoRecord(0, 0, 0, 0))
	want := []bitbuf.Soft{56, -11, -127, 127, 56, -56, -1, -1}
	for _, f := range []samples.Format{samples.DSDNeo, samples.Dibits} {
		got, err := readSoft(iotest.OneByteReader(bytes.NewReader(file)), f)
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%v: %v\n%s", f, err, diff)
		}
	}
	for text, c := range map[string]struct {
		file []byte
		bits int
	}{
		"4 of the 10 bytes":  {slices.Concat(file, []byte{1, 2, 3, 4}), 8},
		"0x04 at offset 56":  {slices.Concat(file, neoRecord(4, 0, 0, 0)), 8},
		"version 3":          {bytes.Replace(file, []byte{2}, []byte{3}, 1), 0},
		"12 of its 16 bytes": {file[:12], 0},
		"not a dsd-neo":      {[]byte{0, 1, 2, 3}, 0},
	} {
		got, err := readSoft(pipe(c.file), samples.DSDNeo)
		wantError(t, err, text)
		if len(got) != c.bits {
			t.Errorf("%s: %d bits came first, want %d", text, len(got), c.bits)
		}
	}
}

func FuzzSymbolReader(f *testing.F) {
	f.Add(slices.Concat([]byte(neoHeader), neoRecord(2, 51, 255, -51)), false)
	f.Add([]byte("131313131313131313131333111311311313131313131313"+randomDigits(300, "01")), true)
	f.Fuzz(func(t *testing.T, data []byte, masked bool) {
		if masked {
			data = slices.Clone(data)
			for i := range data {
				data[i] &= 3
			}
		}
		whole, wholeErr := readSoft(bytes.NewReader(data), samples.Dibits)
		pieces, err := readSoft(iotest.OneByteReader(bytes.NewReader(data)), samples.Dibits)
		if !slices.Equal(whole, pieces) || (err == nil) != (wholeErr == nil) || len(whole) > 2*len(data) {
			t.Errorf("%d bits and %v at once, but %d and %v a byte at a time", len(whole), wholeErr, len(pieces), err)
		}
	})
}

func BenchmarkSymbolReader(b *testing.B) {
	for name, choices := range map[string]string{"dibits": "\x00\x01\x02\x03", "twolevel": "\x00\x01"} {
		b.Run(name, func(b *testing.B) {
			file, dst := randomDigits(1<<20, choices), make([]bitbuf.Soft, 8192)
			b.SetBytes(int64(len(file)))
			for b.Loop() {
				r, err := samples.NewSymbolReader(strings.NewReader(file), samples.Dibits)
				for err == nil {
					_, err = r.Read(dst)
				}
			}
		})
	}
}
