package demod

import (
	"errors"
	"fmt"
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Waveform describes a kind of frequency- or phase-shift keying.
type Waveform struct {
	// Baud is the number of symbols a second.
	Baud float64

	// Levels is 2 or 4. Two levels carry the bits 1 and 0 as +1 and -1. Four carry
	// the dibits 01, 00, 10 and 11 as +3, +1, -1 and -3.
	Levels int

	// Deviation is the frequency of the top level in Hz. It is negative where that
	// level lies below the carrier. The Demodulator measures the true figure,
	// which may be from 0.5 to 1.5 times this, or 0.7 to 1.2 times for four levels.
	// A strong signal may have up to 2.5 times it.
	Deviation float64

	Pulse Pulse

	// Sync lists the words by which the Demodulator knows the signal, all of one
	// length. It finds their inverses too.
	Sync []bitbuf.SyncWord

	// SyncPeriod, if not zero, is the number of symbols from each sync word to the
	// next. It lets a word of fewer than 16 symbols be found by its repeats.
	SyncPeriod int

	// Slot, if not zero, is the length in symbols of a time slot that has its sync
	// word in the middle. Alternate slots may be empty, or come from another radio.
	Slot int
}

// Pulse is the shape of a transmitted symbol.
type Pulse uint8

// The pulses. A Demodulator reads C4FM and CQPSK alike, whichever is named.
const (
	// Gaussian is a frequency step smoothed by a Gaussian filter of half the baud rate.
	Gaussian Pulse = iota
	// C4FM is a frequency pulse whose phase steps follow a raised cosine.
	C4FM
	// CQPSK has the phase steps of C4FM, but is filtered as I and Q, so its envelope varies.
	CQPSK
	// RootRaisedCosine is a frequency pulse that the receiver filters once more.
	RootRaisedCosine
	// HDQPSK is the modulation of a P25 Phase 2 site: CQPSK with a shorter pulse,
	// whose spectrum ends at 1.2 times the baud rate.
	HDQPSK
	// NXDN is a square frequency pulse through the filter of RootRaisedCosine.
	NXDN
)

// The limits of a Waveform, which bound the work and memory that it can ask for.
const (
	minSamplesPerSymbol = 1.6
	maxSamplesPerSymbol = 4096
	maxSyncWords        = 32
	maxPeriod           = 1024 // symbols in a sync period or a slot
	minSlot             = 96
	maxSyncSymbols      = 64
	minSyncSymbols      = 16
)

func (w Waveform) check(rate float64) error {
	switch {
	case !(w.Baud >= 1):
		return fmt.Errorf("demod: %g baud is not a symbol rate", w.Baud)
	case w.Levels != 2 && w.Levels != 4:
		return fmt.Errorf("demod: a waveform has 2 or 4 levels, not %d", w.Levels)
	case !(math.Abs(w.Deviation) >= w.Baud/16 && math.Abs(w.Deviation) <= w.Baud):
		return fmt.Errorf("demod: a deviation of %g Hz is not from a sixteenth of the baud rate to all of it", w.Deviation)
	case int(w.Pulse) >= len(shapes):
		return fmt.Errorf("demod: unknown pulse %d", w.Pulse)
	case !(rate >= minSamplesPerSymbol*w.Baud && rate <= maxSamplesPerSymbol*w.Baud):
		return fmt.Errorf("demod: %.10g samples a second cannot carry %g baud: the rate must be from %.10g to %.10g",
			rate, w.Baud, minSamplesPerSymbol*w.Baud, maxSamplesPerSymbol*w.Baud)
	}
	return nil
}

func (w Waveform) checkSync() error {
	if len(w.Sync) == 0 || len(w.Sync) > maxSyncWords {
		return fmt.Errorf("demod: a waveform needs 1 to %d sync words, not %d", maxSyncWords, len(w.Sync))
	}
	length := w.Sync[0].Len
	for _, word := range w.Sync {
		if word.Len != length || length < 4 || length > 64 || length%w.symbolBits() != 0 {
			return errors.New("demod: sync words must be of one length, 4 to 64 bits, in whole symbols")
		}
	}
	symbols := length / w.symbolBits()
	switch {
	case w.SyncPeriod != 0 && (w.SyncPeriod < symbols || w.SyncPeriod > maxPeriod):
		return fmt.Errorf("demod: a sync period of %d symbols is not from %d to %d", w.SyncPeriod, symbols, maxPeriod)
	case w.SyncPeriod == 0 && symbols < minSyncSymbols:
		return fmt.Errorf("demod: a sync word of %d symbols needs a SyncPeriod", symbols)
	case w.Slot != 0 && (w.Slot < minSlot || w.Slot > maxPeriod || w.SyncPeriod != 0):
		return fmt.Errorf("demod: a slot must be %d to %d symbols, with no SyncPeriod", minSlot, maxPeriod)
	}
	return nil
}

func (w Waveform) symbolBits() int { return w.Levels / 2 }

// syncRepeats returns how many sync words in a row are looked for at once.
func (w Waveform) syncRepeats() int {
	if w.SyncPeriod == 0 {
		return 1
	}
	const enough = 40 // symbols
	length := w.Sync[0].Len / w.symbolBits()
	return (enough + length - 1) / length
}

// level returns the frequency of a symbol as a fraction of the outer deviation.
func (w Waveform) level(symbol uint64) float32 {
	v := [4]float32{1.0 / 3, 1, -1.0 / 3, -1}[symbol&3]
	if w.Levels == 2 {
		v = float32(symbol&1)*2 - 1
	}
	if w.Deviation < 0 {
		return -v
	}
	return v
}

// swing returns the phase that the outer level gains in a symbol, in cycles.
func (w Waveform) swing() float64 { return math.Abs(w.Deviation) / w.Baud }
