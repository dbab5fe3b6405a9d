package demod

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// pulseSymbols is how far a transmitted pulse reaches either way. The raised
	// cosine has fallen below -60 dB there.
	pulseSymbols = 10

	// pulsePhases makes the error in a sample's timing at most 1/512 of a symbol.
	pulsePhases = 256

	// outputLevel is the IQ amplitude, and the audio level of the outer
	// deviation. It leaves room for the peaks of filtered pulses.
	outputLevel = 0.5

	// tailSymbols is how much of the last pulse's decay a flush sends.
	tailSymbols = 4
)

// Modulator turns bits into IQ or discriminator audio. Symbol n of the stream
// starts n/Baud seconds after the first sample. Use it for one kind of output.
type Modulator struct {
	wave  Waveform
	step  float64 // symbols a sample
	pulse *dsp.Bank
	shape *dsp.Bank // filters I and Q; only for CQPSK and HDQPSK

	levels  []float32   // of the symbols from first on
	points  []complex64 // the carrier at the end of each of them; only for CQPSK and HDQPSK
	first   int64
	symbol  uint64 // the bits of a symbol that is not yet whole
	bits    int
	turned  float64 // the phase at the end of the last symbol, in cycles
	phase   float64 // the phase of the next sample
	samples int64
	scratch []float32
}

// NewModulator returns a Modulator that makes rate samples a second. It does
// not use the waveform's sync words.
func NewModulator(w Waveform, rate float64) (*Modulator, error) {
	if err := w.check(rate); err != nil {
		return nil, err
	}
	m := &Modulator{wave: w, step: w.Baud / rate, pulse: dsp.NewBank(pulseSymbols, pulsePhases, w.shape().frequency)}
	if linear := w.shape().linear; linear != nil {
		m.shape = dsp.NewBank(pulseSymbols, pulsePhases, linear)
	}
	m.restart()
	return m, nil
}

func (m *Modulator) restart() {
	lead := m.pulse.Reach() + 2
	*m = Modulator{wave: m.wave, step: m.step, pulse: m.pulse, shape: m.shape, first: -int64(lead)}
	m.rest(lead)
}

// IQ appends the samples that bits complete to dst. They have amplitude 0.5,
// and lag the bits by a few symbols until FlushIQ.
func (m *Modulator) IQ(dst []complex64, bits bitbuf.Buffer) []complex64 {
	m.add(bits)
	pos, n := m.ready()
	dst = slices.Grow(dst, n)
	out := dst[len(dst):][:n]
	if m.shape != nil {
		m.shape.Filter(out, m.points, pos-1, m.step)
	} else {
		// The frequency midway between two samples gives the phase between them.
		m.scratch = resized(m.scratch, n)
		m.pulse.FilterReal(m.scratch, m.levels, pos-0.5+m.step/2, m.step)
		for i, level := range m.scratch {
			m.scratch[i] = float32(m.phase)
			m.phase += float64(level) * m.wave.swing() * m.step
			m.phase -= math.Round(m.phase)
		}
		dsp.Phasor(out, m.scratch)
	}
	scale(dsp.Floats(out), outputLevel)
	m.advance(n)
	return dst[:len(dst)+n]
}

// Audio is IQ for what a discriminator would give: 0.5 for the outer deviation
// above the carrier. For CQPSK and HDQPSK it gives the same phase steps as C4FM.
func (m *Modulator) Audio(dst []float32, bits bitbuf.Buffer) []float32 {
	m.add(bits)
	pos, n := m.ready()
	dst = slices.Grow(dst, n)
	out := dst[len(dst):][:n]
	m.pulse.FilterReal(out, m.levels, pos-0.5, m.step)
	scale(out, outputLevel)
	m.advance(n)
	return dst[:len(dst)+n]
}

// FlushIQ appends the rest of the signal, and starts a new stream.
func (m *Modulator) FlushIQ(dst []complex64) []complex64 {
	defer m.restart()
	m.finish()
	return m.IQ(dst, bitbuf.Buffer{})
}

// FlushAudio appends the rest of the signal, and starts a new stream.
func (m *Modulator) FlushAudio(dst []float32) []float32 {
	defer m.restart()
	m.finish()
	return m.Audio(dst, bitbuf.Buffer{})
}

func (m *Modulator) finish() {
	if m.bits > 0 {
		m.addBit(0)
	}
	if m.first+int64(len(m.levels)) > 0 {
		m.rest(m.pulse.Reach() + tailSymbols)
	}
}

func (m *Modulator) add(bits bitbuf.Buffer) {
	for i := range bits.Len() {
		m.addBit(bits.Uint(i, 1))
	}
}

func (m *Modulator) addBit(bit uint64) {
	m.symbol = m.symbol<<1 | bit
	if m.bits++; m.bits == m.wave.symbolBits() {
		m.addLevel(m.wave.level(m.symbol))
		m.bits = 0
	}
}

// rest adds n symbols of plain carrier.
func (m *Modulator) rest(n int) {
	for range n {
		m.addLevel(0)
	}
}

func (m *Modulator) addLevel(level float32) {
	m.levels = append(m.levels, level)
	if m.shape != nil {
		m.turned = math.Remainder(m.turned+float64(level)*m.wave.swing(), 1)
		m.points = append(m.points, complex64(phasor(m.turned)))
	}
}

// ready returns the time of the next sample, in symbols from the start of
// levels, and the number of samples that the symbols so far determine.
func (m *Modulator) ready() (pos float64, n int) {
	pos = float64(m.samples)*m.step - float64(m.first)
	last := float64(m.first) + float64(len(m.levels)-m.pulse.Reach()-1)
	return pos, max(0, int(int64(math.Ceil(last/m.step))-m.samples))
}

func (m *Modulator) advance(n int) {
	m.samples += int64(n)
	pos, _ := m.ready()
	if done := int(pos) - m.pulse.Reach() - 2; done > 0 {
		m.levels = slices.Delete(m.levels, 0, done)
		m.points = slices.Delete(m.points, 0, min(done, len(m.points)))
		m.first += int64(done)
	}
}
