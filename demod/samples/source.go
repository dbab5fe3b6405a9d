// Package samples reads and writes the files and streams that radio signals
// are kept in: WAV, SigMF, SDRangel's sdriq, headerless IQ and audio, symbol
// captures, and streams from rtl_tcp, UDP and TCP.
//
// A signal is either IQ (complex baseband) or audio (the output of an FM
// discriminator). [Open], [NewReader], [DialRTLTCP] and [OpenNetwork] each give
// a [Source], whose [Info] says which, and where each fact about it came from.
// [NewLive] keeps a live one up with the clock. Integer samples are scaled so
// that full scale is ±1; floating-point samples are passed on as they are.
// [NewWriter] is the inverse. [NewSymbolReader] and [NewDibitWriter] handle
// symbols that are already demodulated, and [Sniff] tells all the formats apart.
//
// Everything streams: memory does not grow with the length of the input.
package samples

import (
	"errors"
	"fmt"
)

// Rates are in samples a second. An IQ pair is one sample.
const (
	// DefaultRate is assumed where neither the input nor the caller gives a rate.
	DefaultRate = 48_000
	// MinRate is about one sample a symbol of the slowest trunking signal.
	// Anything lower is a damaged header, or a rate given in kHz or MHz.
	MinRate = 4_000
	// MaxRate is above that of any usual receiver.
	MaxRate = 100_000_000
)

// MaxHeader is the limit, in bytes, on all that precedes the samples of a WAV
// file, and on SigMF metadata.
const MaxHeader = 4 << 20

var (
	// ErrTruncated is wrapped by the error that follows the last whole sample
	// of an input that ends within a sample, or short of its stated length.
	// The samples before it are good.
	ErrTruncated = errors.New("input is truncated")
	// ErrUnknownFormat is wrapped by the error for an input that has neither a
	// known header nor a known extension.
	ErrUnknownFormat = errors.New("unknown format")

	errIsAudio = errors.New("samples: the signal is audio, not IQ")
	errIsIQ    = errors.New("samples: the signal is IQ, not audio")
)

// Source is a stream of samples. Call ReadIQ if Info().IQ is set and ReadAudio
// if not; the other one fails.
//
// Like [io.Reader], a read returns the samples at hand without waiting to fill
// dst, and [io.EOF] marks the end. The sources of this package return either
// samples or an error, never both.
//
// A stream may have breaks, where time is missing or the centre changes. One
// read never spans a break, and Info, called after it, describes its samples.
// A [Live] source may return no samples and no error, to tell that time is passing.
type Source interface {
	Info() Info
	ReadIQ(dst []complex64) (int, error)
	ReadAudio(dst []float32) (int, error)
}

func checkRate(rate float64) error {
	if rate >= MinRate && rate <= MaxRate {
		return nil
	}
	return fmt.Errorf("sample rate %.10g is outside %d to %d samples a second", rate, MinRate, MaxRate)
}
