package demod_test

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// P25 defines both of its modulations by these phase steps.
func TestPhaseStepsOfEachDibit(t *testing.T) {
	for _, w := range []namedWave{c4fm, cqpsk} {
		sent := w.traffic(0.05, 1)
		iq := w.iq(sent, rate)
		for k := 1; k < sent.Len()/2; k++ {
			got := cmplx.Phase(complex128(iq[10*k+10]/iq[10*k])) * 180 / math.Pi
			if want := [4]float64{45, 135, -45, -135}[sent.Uint(2*k, 2)]; math.Abs(got-want) > 2 {
				t.Fatalf("%v: symbol %d turns %.1f°, want %v°", w, k, got, want)
			}
		}
	}
}

func TestARunOfTheTopLevelGivesTheDeviation(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		var bits bitbuf.Buffer
		for range 100 {
			bits.AppendUint(1, w.Levels/2)
		}
		iq, got := w.iq(bits, rate), 0.0
		for i := 240; i < 280; i++ { // whole symbols, as linear modulation turns unevenly within one
			got += cmplx.Phase(complex128(iq[i+1]/iq[i])) / (2 * math.Pi) * rate / 40
		}
		if math.Abs(got-w.Deviation) > 40 {
			t.Errorf("got %.0f Hz", got)
		}
	})
}

func TestModulatorIgnoresChunking(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		sent := w.traffic(0.05, 1)
		want, m := w.audio(sent, 44100), must(demod.NewModulator(w.Waveform, 44100))
		testenv.CheckN(t, 5, prop.ForAll(func(size int) string {
			var got []float32
			for at := 0; at < sent.Len(); at += size {
				got = m.Audio(got, sent.Slice(at, min(at+size, sent.Len())))
			}
			return cmp.Diff(want, m.FlushAudio(got), cmpopts.EquateApprox(0, 0.01))
		}, gen.IntRange(1, 99)))
	})
}

func Example() {
	sync := bitbuf.SyncWord{Bits: 0x1ACFFC1D, Len: 32}
	wave := demod.Waveform{Baud: 4800, Levels: 2, Deviation: 1800, Sync: []bitbuf.SyncWord{sync}}
	var sent bitbuf.Buffer
	sent.AppendUint(sync.Bits, sync.Len)
	sent.Append(bitbuf.FromBytes([]byte("a frame of any protocol")))

	m, err := demod.NewModulator(wave, 48000)
	if err != nil {
		log.Fatal(err)
	}
	iq := m.FlushIQ(m.IQ(nil, sent))

	d, err := demod.NewDemodulator(wave, 48000)
	if err != nil {
		log.Fatal(err)
	}
	var received bitbuf.Buffer
	received.AppendSoft(d.Flush(d.IQ(nil, iq)))
	fmt.Printf("%s\n", received.Slice(sync.Len, sent.Len()).Bytes(nil))
	// Output: a frame of any protocol
}
