package receiver_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// speech returns an analogue FM carrier: noise in the band of a voice, which comes
// and goes like syllables, over a squelch tone.
func speech(n int) []complex64 {
	rng, iq := rand.New(rand.NewPCG(1, 0)), make([]complex64, n)
	var fast, slow, rumble, phase float64
	for i := range iq {
		turn := 2 * math.Pi * float64(i) / rate
		fast += (rng.NormFloat64() - fast) / 4
		slow += (fast - slow) / 4
		rumble += (slow - rumble) / 25
		loudness := max(0, 0.4+math.Sin(3.1*turn))
		phase += (2500*math.Tanh(4*loudness*(slow-rumble)) + 400*math.Sin(123*turn)) / rate
		iq[i] = complex64(cmplx.Rect(1, 2*math.Pi*phase))
	}
	return demodtest.AddNoise(iq, rate, 20, 1)
}

func liveHeap() int {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int(m.HeapAlloc)
}

// A scan has a Receiver for every carrier.
func TestASearchingReceiverIsSmall(t *testing.T) {
	const count, limit = 8, 720 << 10
	iq := speech(2 * rate)
	listen := func() *receiver.Receiver {
		r := must(receiver.New(rate, receiver.Config{}))
		r.DecodeIQ(nil, iq)
		return r
	}
	all := []*receiver.Receiver{listen()} // the first makes what they share
	before := liveHeap()
	for range count {
		all = append(all, listen())
	}
	each := (liveHeap() - before) / count
	t.Logf("%d KiB each", each>>10)
	if each > limit {
		t.Errorf("that is over %d KiB", limit>>10)
	}
	runtime.KeepAlive(all)
	runtime.KeepAlive(iq)
}

// BenchmarkSearch listens for every waveform on channels that carry none.
func BenchmarkSearch(b *testing.B) {
	const seconds = 10
	noise := demodtest.Noise(seconds*rate, 1, 1)
	spiked := slices.Clone(noise)
	for i := range spiked {
		spiked[i] += 10
	}
	for _, c := range []struct {
		name  string
		iq    []complex64
		audio []float32
	}{
		{name: "noise", iq: noise},
		{name: "noise with a DC spike", iq: spiked},
		{name: "analogue FM", iq: speech(seconds * rate)},
		{name: "audio of noise", audio: demodtest.Discriminate(noise, rate, 12500)},
		{name: "audio of speech", audio: demodtest.Discriminate(speech(seconds*rate), rate, 12500)},
	} {
		b.Run(c.name, func(b *testing.B) {
			r := must(receiver.New(rate, receiver.Config{}))
			for b.Loop() {
				if c.iq != nil {
					r.DecodeIQ(nil, c.iq)
				} else {
					r.DecodeAudio(nil, c.audio)
				}
			}
			b.ReportMetric(seconds*float64(b.N)/b.Elapsed().Seconds(), "x-real-time")
		})
	}
}

// BenchmarkStart readies a Receiver and gives it its first tenth of a second.
func BenchmarkStart(b *testing.B) {
	iq := speech(rate / 10)
	b.Run("New", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			must(receiver.New(rate, receiver.Config{})).DecodeIQ(nil, iq)
		}
	})
	b.Run("Reset", func(b *testing.B) {
		b.ReportAllocs()
		r := must(receiver.New(rate, receiver.Config{}))
		for b.Loop() {
			r.Reset()
			r.DecodeIQ(nil, iq)
		}
	})
}
