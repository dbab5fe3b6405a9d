package demod_test

import (
	"math"
	"math/rand"
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
)

const rate = 48000

// frameSymbols is the distance between the sync words of a test signal, where the
// waveform does not fix it.
const frameSymbols = 288

type namedWave struct {
	name string
	demod.Waveform
	weak float64 // an SNR in dB at which about 3% of bits are wrong
}

func (w namedWave) String() string { return w.name }

func syncWord(bits uint64, n int, dibits bool) []bitbuf.SyncWord {
	return []bitbuf.SyncWord{{Bits: bits, Len: n, Dibits: dibits}}
}

var (
	fastFSK = namedWave{"fast FSK", demod.Waveform{Baud: 9600, Levels: 2, Deviation: -3000, Sync: syncWord(0x555557125555, 48, false)}, 3.5}
	slowFSK = namedWave{"slow FSK", demod.Waveform{Baud: 3600, Levels: 2, Deviation: 2400, Sync: syncWord(0xAC, 8, false), SyncPeriod: 84}, 0}
	c4fm    = namedWave{"C4FM", demod.Waveform{Baud: 4800, Levels: 4, Deviation: 1800, Pulse: demod.C4FM, Sync: syncWord(0x5575F5FF77FF, 48, true)}, 4.5}
	cqpsk   = namedWave{"CQPSK", demod.Waveform{Baud: 4800, Levels: 4, Deviation: 1800, Pulse: demod.CQPSK, Sync: c4fm.Sync}, 3.5}
	slotted = namedWave{"slotted", demod.Waveform{Baud: 4800, Levels: 4, Deviation: 1944, Pulse: demod.RootRaisedCosine, Sync: syncWord(0x755FD7DF75F7, 48, true), Slot: 144}, 5.5}
	hdqpsk  = namedWave{"H-DQPSK", demod.Waveform{Baud: 6000, Levels: 4, Deviation: 2250, Pulse: demod.HDQPSK, Sync: syncWord(0x575D57F7FF, 40, true)}, 4.5}
	nxdn48  = namedWave{"NXDN48", demod.Waveform{Baud: 2400, Levels: 4, Deviation: 1050, Pulse: demod.NXDN, Sync: syncWord(0xCDF59, 20, true), SyncPeriod: 192}, 2.5}
	nxdn96  = namedWave{"NXDN96", demod.Waveform{Baud: 4800, Levels: 4, Deviation: 2400, Pulse: demod.NXDN, Sync: nxdn48.Sync, SyncPeriod: 192}, 4.5}

	waves = []namedWave{fastFSK, slowFSK, c4fm, cqpsk, slotted, hdqpsk, nxdn48, nxdn96}
)

func (w namedWave) bitRate() float64 { return w.Baud * float64(w.Levels/2) }

// traffic returns random bits with regular sync words, the first some way in.
func (w namedWave) traffic(seconds float64, seed int64) bitbuf.Buffer {
	data := make([]byte, int(seconds*w.bitRate()/8))
	rand.New(rand.NewSource(seed)).Read(data)
	bits, period := bitbuf.FromBytes(data), frameSymbols
	if w.SyncPeriod > 0 {
		period = w.SyncPeriod
	}
	for at := 60 * w.Levels / 2; at+w.Sync[0].Len <= bits.Len(); at += period * w.Levels / 2 {
		bits.SetUint(at, w.Sync[0].Len, w.Sync[0].Bits)
	}
	return bits
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func (w namedWave) iq(bits bitbuf.Buffer, rate float64) []complex64 {
	m := must(demod.NewModulator(w.Waveform, rate))
	return m.FlushIQ(m.IQ(nil, bits))
}

func (w namedWave) audio(bits bitbuf.Buffer, rate float64) []float32 {
	m := must(demod.NewModulator(w.Waveform, rate))
	return m.FlushAudio(m.Audio(nil, bits))
}

func (w namedWave) demodulator(rate float64) *demod.Demodulator {
	return must(demod.NewDemodulator(w.Waveform, rate))
}

func (w namedWave) fromIQ(iq []complex64, rate float64) []bitbuf.Soft {
	d := w.demodulator(rate)
	return d.Flush(d.IQ(nil, iq))
}

func (w namedWave) fromAudio(audio []float32, rate float64) []bitbuf.Soft {
	d := w.demodulator(rate)
	return d.Flush(d.Audio(nil, audio))
}

// errorRate returns the share of sent that soft gets wrong, where it should start
// at about position at. A bit that soft knows nothing of is wrong.
func errorRate(sent bitbuf.Buffer, soft []bitbuf.Soft, at int) float64 {
	const slack = 4
	least := math.MaxInt
	for start := at - slack; start <= at+slack; start++ {
		wrong := 0
		for i := range sent.Len() {
			if j := start + i; j < 0 || j >= len(soft) || soft[j] == 0 || soft[j].Bit() != sent.Bit(i) {
				wrong++
			}
		}
		least = min(least, wrong)
	}
	return float64(least) / float64(sent.Len())
}

func eachWave(t *testing.T, test func(*testing.T, namedWave)) {
	t.Helper()
	for _, w := range waves {
		t.Run(w.name, func(t *testing.T) { test(t, w) })
	}
}
