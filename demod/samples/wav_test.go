package samples_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// stated is a chunk whose length field need not be true.
func stated(id string, size uint32, body []byte) []byte {
	return slices.Concat([]byte(id), le(size), body)
}

func chunk(id string, body []byte) []byte {
	return append(stated(id, uint32(len(body)), body), make([]byte, len(body)%2)...)
}

func riff(chunks ...[]byte) []byte {
	return chunk("RIFF", append([]byte("WAVE"), slices.Concat(chunks...)...))
}

func formatBody(tag, channels uint16, rate uint32, bits uint16) []byte {
	frame := channels * ((bits + 7) / 8)
	return slices.Concat(le(tag, channels), le(rate, rate*uint32(frame)), le(frame, bits))
}

func format(tag, channels, bits uint16) []byte {
	return chunk("fmt ", formatBody(tag, channels, 44100, bits))
}

func extensible(tag, bits, validBits uint16) []byte {
	const guidTail = "\x00\x00\x00\x00\x10\x00\x80\x00\x00\xAA\x00\x38\x9B\x71"
	return chunk("fmt ", slices.Concat(formatBody(0xFFFE, 1, 44100, bits), le(22, validBits, 4, 0, tag), []byte(guidTail)))
}

var (
	ramp   = []float32{-1, -0.5, 0, 0.25, 0.75}
	ramp8  = []byte{0, 64, 128, 160, 224}
	ramp16 = pcm16(ramp)
	ramp24 = []byte{0, 0, 0x80, 0, 0, 0xC0, 0, 0, 0, 0, 0, 0x20, 0, 0, 0x60}
	ramp32 = le[int32](math.MinInt32, -1<<30, 0, 1<<29, 3<<29)
	mono16 = format(1, 1, 16)
	list   = chunk("LIST", []byte("INFOISFT\x04\x00\x00\x00abc\x00"))
)

func wavForms() map[string][]byte {
	data := chunk("data", ramp16)
	rf64 := func(size uint64) []byte {
		return stated("RF64", math.MaxUint32, slices.Concat([]byte("WAVE"),
			chunk("ds64", append(le(0, size, size/2), 0, 0, 0, 0)), mono16, stated("data", math.MaxUint32, ramp16)))
	}
	return map[string][]byte{
		"8-bit":             riff(format(1, 1, 8), chunk("data", ramp8)),
		"16-bit":            riff(mono16, data),
		"12 bits in 16":     riff(format(1, 1, 12), data),
		"24-bit":            riff(format(1, 1, 24), chunk("data", ramp24)),
		"32-bit":            riff(format(1, 1, 32), chunk("data", ramp32)),
		"float":             riff(format(3, 1, 32), chunk("fact", le[uint32](5)), chunk("data", le(ramp...))),
		"double":            riff(format(3, 1, 64), chunk("data", le(-1, -0.5, 0, 0.25, 0.75))),
		"extensible":        riff(extensible(1, 32, 24), chunk("data", ramp32)),
		"extensible float":  riff(extensible(3, 32, 32), chunk("data", le(ramp...))),
		"RF64":              append(rf64(10), list...),
		"RF64 unfinished":   rf64(0),
		"RF64 from a pipe":  rf64(math.MaxUint64),
		"extra chunks":      riff(chunk("JUNK", make([]byte, 5001)), mono16, list, data, list, chunk("id3 ", nil)),
		"unpadded chunk":    riff(stated("bext", 3, []byte("abc")), mono16, data),
		"padded then chunk": riff(format(1, 1, 24), chunk("data", ramp24), list),
		"unpadded data":     riff(format(1, 1, 24), stated("data", 15, ramp24), list),
		"ID3 tag":           append(riff(mono16, data), "ID3\x04\x00\x00\x00\x00\x00\x00"...),
		"zero length":       riff(mono16, stated("data", 0, ramp16)),
		"stale length":      riff(mono16, stated("data", 4, ramp16)),
		"length 2^32-1":     riff(mono16, stated("data", math.MaxUint32, ramp16)),
		"length from sox":   riff(mono16, stated("data", 0x7FFFF000, ramp16)),
		"length 2^31":       riff(mono16, stated("data", 1<<31, ramp16)),
		"big-endian": []byte("RIFX\x00\x00\x00\x2eWAVEfmt \x00\x00\x00\x10\x00\x01\x00\x01\x00\x00\xac\x44\x00\x01\x58\x88" +
			"\x00\x02\x00\x10data\x00\x00\x00\x0a\x80\x00\xc0\x00\x00\x00\x20\x00\x60\x00"),
	}
}

func TestWAVForms(t *testing.T) {
	for name, data := range wavForms() {
		margin := 0.0
		if name == "8-bit" {
			margin = 1.0 / 128
		}
		asFileAndPipe(t, name, data, samples.Options{Rate: 8000}, func(t *testing.T, r *samples.Reader) {
			wantInfo(t, r, samples.Info{Rate: 44100}, "Samples")
			wantValues(t, r, ramp, margin, nil)
		})
		if r, err := samples.NewReader(bytes.NewReader(data), samples.Options{}); err == nil && r.Info().Samples != 5 {
			t.Errorf("%s: a file of 5 samples is said to have %d", name, r.Info().Samples)
		}
	}
}

func TestEmptyWAV(t *testing.T) {
	for _, channels := range []uint16{1, 2} {
		data := riff(format(1, channels, 16), chunk("data", nil), list)
		asFileAndPipe(t, "empty", data, samples.Options{}, func(t *testing.T, r *samples.Reader) {
			wantValues(t, r, nil, 0, nil)
		})
	}
}

func TestWAVCutAnywhere(t *testing.T) {
	const headerSize = 44
	values := fsk(12, 0.5)
	whole := riff(format(1, 2, 16), chunk("data", pcm16(values)))
	for cut := range headerSize {
		_, err := samples.NewReader(pipe(whole[:cut]), samples.Options{Format: samples.WAV})
		wantError(t, err, "header ends after")
	}
	for cut := headerSize; cut < len(whole); cut++ {
		asFileAndPipe(t, "cut", whole[:cut], samples.Options{Stereo: samples.StereoIQ}, func(t *testing.T, r *samples.Reader) {
			wantValues(t, r, values[:(cut-headerSize)/4*2], 1e-4, samples.ErrTruncated)
		})
	}
}

func TestBadWAV(t *testing.T) {
	data := chunk("data", ramp16)
	for want, file := range map[string][]byte{
		"not a WAV file":          []byte("OggS and so on"),
		"no fmt chunk":            riff(data),
		"only 4 bytes":            riff(chunk("fmt ", make([]byte, 4)), data),
		"tag 0x0007":              riff(format(7, 1, 8), data),
		"tag 0x0055":              riff(extensible(0x55, 16, 16), data),
		"0 channels":              riff(format(1, 0, 16), data),
		"6 channels":              riff(format(1, 6, 16), data),
		"of 0 bits":               riff(format(1, 1, 0), data),
		"of 64 bits":              riff(format(1, 1, 64), data),
		"of 16 bits":              riff(format(3, 1, 16), data),
		"rate 48 is":              riff(chunk("fmt ", formatBody(1, 1, 48, 16)), data),
		"rate 4294967295 is":      riff(chunk("fmt ", formatBody(1, 1, math.MaxUint32, 16)), data),
		`"JUNK" at byte 12`:       riff(stated("JUNK", math.MaxUint32, nil)),
		"passes the header limit": append(riff(), make([]byte, samples.MaxHeader+100)...),
	} {
		_, err := samples.NewReader(pipe(file), samples.Options{Format: samples.WAV})
		wantError(t, err, want)
	}
}

func TestAuxiChunk(t *testing.T) {
	binary := slices.Concat(le[uint16](2024, 3, 2, 5, 6, 7, 8, 9), make([]byte, 16), le[uint32](851_012_500), make([]byte, 128))
	xml := []byte(`<?xml version="1.0"?><SDR-XML-Root></SDR-XML-Root>`)
	for _, c := range []struct {
		auxi []byte
		want samples.Info
	}{
		{binary, samples.Info{Rate: 44100, Samples: 5, Frequency: 851_012_500, Start: time.Date(2024, 3, 5, 6, 7, 8, 9e6, time.UTC)}},
		{xml, samples.Info{Rate: 44100, Samples: 5}},
	} {
		data := riff(mono16, chunk("auxi", c.auxi), chunk("data", ramp16))
		asFileAndPipe(t, "auxi", data, samples.Options{}, func(t *testing.T, r *samples.Reader) { wantInfo(t, r, c.want) })
	}
}

func TestSharedRecordings(t *testing.T) {
	for name, iq := range map[string]bool{
		"edacs-standard.wav": false, "dmr-connect-plus.wav": false, "dmr-repeater-call.s16": false, "p25-c4fm-control.cu8": true,
	} {
		r, err := samples.Open(testenv.SharedPath(t, "recordings/"+name), samples.Options{})
		if err != nil {
			t.Fatal(err)
		}
		wantInfo(t, r, samples.Info{Rate: 48000, IQ: iq}, "Samples")
		values, err := drain(r)
		want := r.Info().Samples
		if iq {
			want *= 2
		}
		if err := errors.Join(err, r.Close()); err != nil || int64(len(values)) != want || want == 0 {
			t.Errorf("%s: %d values, want %d; %v", name, len(values), want, err)
		}
	}
}

// sameAsFileAndPipe holds for any input that both can open.
func sameAsFileAndPipe(t *testing.T, data []byte, opts samples.Options) {
	file, err := samples.NewReader(bytes.NewReader(data), opts)
	if err != nil {
		return
	}
	fromFile, _ := drain(file)
	if len(fromFile) > len(data) && opts.Format == samples.WAV {
		t.Errorf("%d values from %d bytes", len(fromFile), len(data))
	}
	stream, err := samples.NewReader(pipe(data), opts)
	if err != nil {
		return
	}
	if fromPipe, _ := drain(stream); !bytes.Equal(le(fromFile...), le(fromPipe...)) {
		t.Errorf("a file gives %v but a pipe %v", fromFile, fromPipe)
	}
}

func FuzzWAV(f *testing.F) {
	for _, data := range wavForms() {
		f.Add(data)
	}
	f.Add(riff(format(3, 2, 32), chunk("data", le(fsk(8, 1)...))))
	f.Fuzz(func(t *testing.T, data []byte) {
		if len(data) < 4096 { // beyond this a pipe may be judged on less than a file
			sameAsFileAndPipe(t, data, samples.Options{Format: samples.WAV})
		}
	})
}
