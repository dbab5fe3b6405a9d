package samples_test

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func stereoWAV(values []float32) []byte {
	return riff(format(1, 2, 16), chunk("data", pcm16(values)))
}

// panned puts the left channel of pairs into both, with the given gains.
func panned(pairs []float32, left, right float32) []float32 {
	out := make([]float32, len(pairs))
	for i := 0; i < len(pairs); i += 2 {
		out[i], out[i+1] = left*pairs[i], right*pairs[i]
	}
	return out
}

// hissing adds independent noise to each channel.
func hissing(values []float32, level float64) []float32 {
	rng := rand.New(rand.NewPCG(3, 4))
	out := slices.Clone(values)
	for i := range out {
		out[i] += float32(level * rng.NormFloat64())
	}
	return out
}

func channel(pairs []float32, which int) []float32 {
	var out []float32
	for pair := range slices.Chunk(pairs, 2) {
		out = append(out, pair[which])
	}
	return out
}

func TestStereoIsJudged(t *testing.T) {
	signal := fsk(6000, 0.5)
	silence := make([]float32, 2*20_000)
	clicked := fsk(6000, 0.05)
	clicked[100] = 0.99
	for name, c := range map[string]struct {
		values []float32
		want   samples.Stereo
	}{
		"IQ":              {signal, samples.StereoIQ},
		"weak IQ":         {fsk(6000, 0.001), samples.StereoIQ},
		"unbalanced IQ":   {hissing(panned(signal, 0.2, 0.1), 0.05), samples.StereoIQ},
		"IQ with a click": {clicked, samples.StereoIQ},
		"equal":           {panned(signal, 1, 1), samples.StereoLeft},
		"faint and equal": {panned(signal, 0.002, 0.002), samples.StereoLeft},
		"nearly equal":    {hissing(panned(signal, 0.9, 1), 0.003), samples.StereoLeft},
		"opposite":        {panned(signal, 1, -1), samples.StereoLeft},
		"left only":       {panned(signal, 1, 0), samples.StereoLeft},
		"right only":      {hissing(panned(signal, 0.01, 1), 0.001), samples.StereoRight},
	} {
		for lead, before := range map[string][]float32{"": nil, " after silence": silence, " after dither": hissing(silence, 3e-5)} {
			values := slices.Concat(before, c.values)
			data := stereoWAV(values)
			if c.want != samples.StereoIQ {
				values = channel(values, int(c.want-samples.StereoLeft))
			}
			for kind, input := range map[string]io.Reader{"/file": bytes.NewReader(data), "/pipe": pipe(data)} {
				t.Run(name+lead+kind, func(t *testing.T) {
					r, err := samples.NewReader(input, samples.Options{})
					if err != nil {
						t.Fatal(err)
					}
					wantValues(t, r, values, 1e-4, nil)
				})
			}
		}
	}
}

func TestAShortCallAfterLongSilence(t *testing.T) {
	const quiet = 30 * 44100
	call := panned(fsk(600, 0.5), 1, 1)
	data := riff(format(1, 2, 16), chunk("data", append(make([]byte, 4*quiet), pcm16(call)...)))
	for _, input := range []io.Reader{bytes.NewReader(data), pipe(data)} {
		r, err := samples.NewReader(input, samples.Options{})
		if err != nil {
			t.Fatal(err)
		}
		wantValues(t, r, append(make([]float32, quiet), channel(call, 0)...), 1e-4, nil)
	}
}

func TestJudgingAPipeWaitsForLittle(t *testing.T) {
	var faintTone []float32
	for i := range 256 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 16)
		faintTone = append(faintTone, float32(cos/1000), float32(sin/1000))
	}
	for name, c := range map[string]struct {
		period []float32
		limit  int
	}{
		"signal":     {fsk(1000, 0.5), 32 << 10},
		"hiss":       {hissing(make([]float32, 2000), 1e-4), 2 << 20},
		"faint tone": {faintTone, 2 << 20},
	} {
		period := pcm16(c.period)
		data := riff(format(1, 2, 16), stated("data", 0, bytes.Repeat(period, 2*c.limit/len(period))))
		input := bytes.NewBuffer(data)
		if _, err := samples.NewReader(input, samples.Options{}); err != nil || len(data)-input.Len() > c.limit {
			t.Errorf("%s: read %d bytes, want at most %d; %v", name, len(data)-input.Len(), c.limit, err)
		}
	}
}

func TestTruncationSurvivesJudging(t *testing.T) {
	values := fsk(300, 0.5)
	data := stereoWAV(values)
	asFileAndPipe(t, "cut", data[:len(data)-4], samples.Options{}, func(t *testing.T, r *samples.Reader) {
		wantValues(t, r, values[:len(values)-2], 1e-4, samples.ErrTruncated)
	})
}

func TestStereoCanBeNamed(t *testing.T) {
	values := fsk(300, 0.5)
	asFileAndPipe(t, "right", stereoWAV(values), samples.Options{Stereo: samples.StereoRight}, func(t *testing.T, r *samples.Reader) {
		wantValues(t, r, channel(values, 1), 1e-4, nil)
	})
}

func TestSharedIQStaysIQInAWAV(t *testing.T) {
	for _, name := range []string{
		"edacs-standard-iq", "motorola-800-made", "p25-c4fm-control", "p25-lsm-control", "p25-c4fm-voice", "dmr-repeater-start",
	} {
		data := riff(format(1, 2, 8), chunk("data", testenv.Shared(t, "recordings/"+name+".cu8")))
		asFileAndPipe(t, name, data, samples.Options{}, func(t *testing.T, r *samples.Reader) {
			wantInfo(t, r, samples.Info{Rate: 44100, IQ: true}, "Samples")
		})
	}
}
