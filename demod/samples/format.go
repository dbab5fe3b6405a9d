package samples

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Format is a way of storing a signal. Headerless samples are little-endian,
// with I before Q.
type Format uint8

// The formats, with the extensions that [Detect] knows them by. This package
// only names Bursts, Hex, Log and JSON: what they hold depends on the protocol.
const (
	Auto     Format = iota // not known; to be taken from the header or extension
	WAV                    // mono is audio, stereo is IQ or audio: .wav .wave .rf64
	SigMF                  // .sigmf-meta with .sigmf-data, or a .sigmf archive
	CU8                    // unsigned 8-bit IQ, as from rtl_sdr: .cu8 .complex16u
	CS8                    // signed 8-bit IQ, as from a HackRF: .cs8 .sc8 .ci8 .complex16s
	CS16                   // signed 16-bit IQ: .cs16 .sc16 .ci16 .c16
	CF32                   // 32-bit float IQ: .cf32 .fc32 .cfile .complex, and Gqrx's _fc.raw
	S16                    // signed 16-bit audio, as from rtl_fm: .s16 .s16le .pcm .raw
	Dibits                 // one dibit a byte, as from OP25 and DSD: .dibits .bin
	Packed                 // four dibits a byte, the first highest, as from sdrtrunk: .packed .bits
	Bursts                 // DMR bursts of 33 bytes: .bursts
	Hex                    // text, one frame or block a line: .hex .txt
	Log                    // an activity log file: .log
	JSON                   // events as JSON lines: .json .jsonl .ndjson
	SDRIQ                  // SDRangel's IQ, under a header: .sdriq
	TwoLevel               // one bit a byte, as OP25 and DSD capture EDACS and Motorola: .twolevel
	DSDNeo                 // dsd-neo's symbols with their soft values, under a header
)

// formatNames gives each format's name, then its other extensions.
var formatNames = [...][]string{
	Auto:     {"auto"},
	WAV:      {"wav", "wave", "rf64"},
	SigMF:    {"sigmf", "sigmf-meta", "sigmf-data"},
	CU8:      {"cu8", "complex16u"},
	CS8:      {"cs8", "sc8", "ci8", "complex16s"},
	CS16:     {"cs16", "sc16", "ci16", "c16"},
	CF32:     {"cf32", "fc32", "cfile", "complex"},
	S16:      {"s16", "s16le", "pcm", "raw"},
	Dibits:   {"dibits", "bin"},
	Packed:   {"packed", "bits"},
	Bursts:   {"bursts"},
	Hex:      {"hex", "txt"},
	Log:      {"log"},
	JSON:     {"json", "jsonl", "ndjson"},
	SDRIQ:    {"sdriq"},
	TwoLevel: {"twolevel"},
	DSDNeo:   {"dsdneo"},
}

// ParseFormat returns the format with the given name or extension, such as
// "cu8" or "cfile", in any letter case.
func ParseFormat(name string) (Format, error) {
	var known []string
	for f, names := range formatNames {
		if slices.Contains(names, strings.ToLower(name)) {
			return Format(f), nil
		}
		known = append(known, names[0])
	}
	return Auto, fmt.Errorf("samples: %w %.32q: want one of %s", ErrUnknownFormat, name, strings.Join(known, ", "))
}

// String returns the format's name in lower case.
func (f Format) String() string {
	if int(f) >= len(formatNames) {
		return fmt.Sprintf("Format(%d)", uint8(f))
	}
	return formatNames[f][0]
}

// MarshalText returns the format's name.
func (f Format) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText reads what [ParseFormat] does, so a Format can be a flag.TextVar.
func (f *Format) UnmarshalText(text []byte) error {
	parsed, err := ParseFormat(string(text))
	if err != nil {
		return err
	}
	*f = parsed
	return nil
}

// HoldsSamples reports whether f is one that [NewReader] reads, as opposed to
// symbols or text.
func (f Format) HoldsSamples() bool { return f >= WAV && f <= S16 || f == SDRIQ }

// HoldsSymbols reports whether f is one that [NewSymbolReader] reads.
func (f Format) HoldsSymbols() bool {
	return f == Dibits || f == Packed || f == TwoLevel || f == DSDNeo
}

// Detect returns the format that r's header shows, or else the one that name's
// extension does, or else [Auto]. The name may be empty. It waits for the first
// 262 bytes of a stream.
//
// Read the input from the returned reader, which starts where r did. It is r
// itself if r is a file.
func Detect(r io.Reader, name string) (Format, io.Reader, error) {
	head, r, err := peek(r, sniffLen, func([]byte) bool { return false })
	if err != nil {
		return Auto, r, fmt.Errorf("samples: %w", err)
	}
	return detect(head, name), r, nil
}

const (
	// A SigMF archive is a tar file, whose mark stands this far in.
	tarMarkAt = 257
	tarMark   = "ustar"
	sniffLen  = tarMarkAt + len(tarMark)
)

func detect(head []byte, name string) Format {
	switch {
	case isWAV(head):
		return WAV
	case len(head) >= sniffLen && string(head[tarMarkAt:sniffLen]) == tarMark:
		return SigMF
	case isSDRIQ(head):
		return SDRIQ
	case bytes.HasPrefix(head, []byte(neoMark)):
		return DSDNeo
	case gqrxIQName.MatchString(filepath.Base(name)):
		return CF32
	}
	f, err := ParseFormat(strings.TrimPrefix(filepath.Ext(name), "."))
	if err != nil {
		return Auto
	}
	return f
}

// isEnd reports whether err says only that the input ran out.
func isEnd(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}
