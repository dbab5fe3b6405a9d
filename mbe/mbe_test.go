package mbe_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/mbe"
)

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	b, err := hex.DecodeString(text)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func decode(sent []byte) mbe.Frame {
	if len(sent) == 18 {
		return mbe.DecodeIMBE([18]byte(sent))
	}
	return mbe.DecodeAMBE([9]byte(sent))
}

func encode(f mbe.Frame) []byte {
	if f.Vocoder == mbe.IMBE {
		sent := mbe.EncodeIMBE(f.Bits)
		return sent[:]
	}
	sent := mbe.EncodeAMBE(f.Bits)
	return sent[:]
}

func randomFrame(r *rand.Rand, v mbe.Vocoder) mbe.Frame {
	f := mbe.Frame{Vocoder: v}
	for i := range f.Bits {
		f.Bits[i] = byte(r.Uint32())
	}
	if v == mbe.AMBE {
		f.Bits[6] &= 0x80
		clear(f.Bits[7:])
	}
	return f
}

// The frames are off the air, but for the standard's 1011 Hz tone and the two
// with several errors. mbelib gives the same bits.
func TestVectors(t *testing.T) {
	for sent, want := range map[string]string{
		"6C42E85DE2E8269363D981F9BE23B18AE004": "imbe 040CFD7BFB7DF27B3D9E44",
		"9550C1BF512381213FA24B72BC5CFF65D8C6": "imbe CCDB1A713941800856513B",
		"1D58C13F512381213FA24B72BC5CFF65D8C6": "imbe CCDB1A713941800856513B corrected=4",
		"38928490D433C0BE1B91844FF058A589D839": "imbe 09B0880CC621F680A82600",
		"B9E881526173002A6B":                   "ambe F801A99F8CE080",
		"D32B1F9AC1CFAB9DC9":                   "ambe 97BED1E1BCAE80",
		"A339447038ED632791":                   "ambe 90775178E52B80",
		"5B2B1FDAC1CFAB9DC9":                   "ambe 97BED1E1BCAE80 corrected=3",
		"0E9F319650F5314A20":                   "ambe 7224544C7D7800 corrected=1",
	} {
		f := decode(unhex(t, sent))
		if f.String() != want {
			t.Errorf("%s gives %v, want %s", sent, f, want)
		}
		if back := encode(f); f.Corrected == 0 && !bytes.Equal(back, unhex(t, sent)) {
			t.Errorf("%v is sent as %X, want %s", f, back, sent)
		}
	}
}

// Each word gets as many errors as its code corrects, or fewer.
func TestErrorsAreCorrectedAndCounted(t *testing.T) {
	type word struct{ bits, corrects int }
	for v, layout := range map[mbe.Vocoder]struct {
		words  []word
		sentAt func(int) int
	}{
		mbe.IMBE: {[]word{{23, 3}, {23, 3}, {23, 3}, {23, 3}, {15, 1}, {15, 1}, {15, 1}}, func(i int) int { return 6*(i%24) + (i/24 ^ i%2) }},
		mbe.AMBE: {[]word{{24, 3}, {23, 3}}, func(i int) int { return 4*(i%18) + i/18 }},
	} {
		testenv.CheckN(t, 1000, prop.ForAll(func(seed uint64) string {
			r := rand.New(rand.NewPCG(seed, 0))
			want := randomFrame(r, v)
			sent, start := encode(want), 0
			for _, w := range layout.words {
				for _, i := range r.Perm(w.bits)[:r.IntN(w.corrects+1)] {
					at := layout.sentAt(start + i)
					sent[at/8] ^= 0x80 >> (at % 8)
					want.Corrected++
				}
				start += w.bits
			}
			return cmp.Diff(want, decode(sent))
		}, gen.UInt64()))
	}
}

func TestFourErrorsInTheFirstAMBEWordAreCounted(t *testing.T) {
	sent := unhex(t, "B9E881526173002A6B")
	sent[0] ^= 0x88
	sent[1] ^= 0x88
	if f := decode(sent); f.Corrected < 4 {
		t.Errorf("got %v", f)
	}
}

func write(t testing.TB, v mbe.Vocoder, frames []mbe.Frame) []byte {
	t.Helper()
	var file bytes.Buffer
	w, err := mbe.NewWriter(&file, v)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range frames {
		if err := w.Write(f); err != nil {
			t.Fatal(err)
		}
	}
	return file.Bytes()
}

func read(file []byte) (frames []mbe.Frame, err error) {
	r, err := mbe.NewReader(bytes.NewReader(file))
	for err == nil {
		var f mbe.Frame
		if f, err = r.Read(); err == nil {
			frames = append(frames, f)
		}
	}
	return frames, err
}

func TestFiles(t *testing.T) {
	for sent, file := range map[string]string{
		"6C42E85DE2E8269363D981F9BE23B18AE004": "2E696D6200040CFD7BFB7DF27B3D9E44",
		"5B2B1FDAC1CFAB9DC9":                   "2E616D620397BED1E1BCAE01",
	} {
		want := []mbe.Frame{decode(unhex(t, sent))}
		if got := write(t, want[0].Vocoder, want); !bytes.Equal(got, unhex(t, file)) {
			t.Errorf("wrote %X, want %s", got, file)
		}
		if got, err := read(unhex(t, file)); !errors.Is(err, io.EOF) || !cmp.Equal(want, got) {
			t.Errorf("read %v and %v from %s", got, err, file)
		}
	}
}

func TestBadFiles(t *testing.T) {
	for file, want := range map[string]string{
		"":                 `starts with ""`,
		"RIFF....":         `starts with "RIFF"`,
		".amb12345678half": "frame 2: unexpected EOF",
	} {
		if frames, err := read([]byte(file)); !strings.Contains(err.Error(), want) || len(frames) != len(file)/12 {
			t.Errorf("%q gives %d frames and %v, want %s", file, len(frames), err, want)
		}
	}
	if _, err := mbe.NewWriter(io.Discard, 0); err == nil {
		t.Error("a file with no vocoder was begun")
	}
	if w, _ := mbe.NewWriter(io.Discard, mbe.IMBE); w.Write(mbe.Frame{Vocoder: mbe.AMBE}) == nil {
		t.Error("an .imb file took an AMBE+2 frame")
	}
}

func FuzzReader(f *testing.F) {
	f.Add([]byte(".imb\x00eleven byte"))
	f.Add([]byte(".amb\x03seven b\x00"))
	f.Fuzz(func(t *testing.T, file []byte) {
		frames, _ := read(file)
		if len(frames) == 0 {
			return
		}
		again, _ := read(write(t, frames[0].Vocoder, frames))
		if diff := cmp.Diff(frames, again); diff != "" {
			t.Error(diff)
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	for _, v := range []mbe.Vocoder{mbe.IMBE, mbe.AMBE} {
		sent := encode(randomFrame(rand.New(rand.NewPCG(1, 0)), v))
		b.Run(v.String(), func(b *testing.B) {
			for b.Loop() {
				decode(sent)
			}
		})
	}
}
