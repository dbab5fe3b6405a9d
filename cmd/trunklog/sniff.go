package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/demod/samples"
)

const (
	// headerSize is enough for samples.Detect, and for binary data to show itself.
	headerSize = 512

	// textSize allows for titles and comments above the first line of data.
	textSize = 16 << 10

	// shortestHex is the number of digits in an EDACS word.
	shortestHex = 7
)

// sniff tells the format of s by its header, its name or its first lines, and
// leaves it at its start.
func sniff(s *stream) (samples.Format, error) {
	head, err := readHead(s)
	if err != nil {
		return samples.Auto, err
	}
	if err := refuseForeign(head); err != nil {
		return samples.Auto, err
	}
	named, _, _ := samples.Detect(bytes.NewReader(head), s.name) // reading memory cannot fail
	if named != samples.Auto && named != samples.Hex && named != samples.Log {
		return named, nil
	}
	switch written := textFormat(head); {
	case written != samples.Auto:
		return written, nil
	case isText(head) && bytes.HasPrefix(head, []byte(`{"`)):
		return samples.Auto, errors.New(`this is JSON, which "trunklog encode" reads`)
	case named != samples.Auto:
		return named, nil
	case s.file != nil && s.name != standardInput:
		return samples.Auto, fmt.Errorf("%w: no known header or extension; give -input with one of %s", samples.ErrUnknownFormat, inputFormats)
	case isText(head) && bytes.ContainsAny(head, "\r\n"):
		return samples.Hex, nil // whose reader will say what is wrong with which line
	}
	return samples.S16, nil
}

// refuseForeign names the formats that recordings are often shared in, and that
// would otherwise be taken for headerless samples.
func refuseForeign(head []byte) error {
	const convert, unpack = `convert it to WAV, as with "sox FILE -t wav -"`, "unpack it first"
	for _, f := range []struct {
		at                 int
		mark, name, advice string
	}{
		{0, "fLaC", "FLAC", convert},
		{0, "OggS\x00", "Ogg", convert},
		{0, "ID3\x03\x00", "MP3", convert},
		{0, "ID3\x04\x00", "MP3", convert},
		{0, "riff.\x91", "Wave64", convert},
		{8, "AIFF", "AIFF", convert},
		{8, "AIFC", "AIFF", convert},
		{0, "\x1f\x8b\x08\x00", "gzip", unpack},
		{0, "\x1f\x8b\x08\x08", "gzip", unpack}, // with the file's name
		{0, "PK\x03\x04", "ZIP", unpack},
	} {
		if len(head) > f.at && bytes.HasPrefix(head[f.at:], []byte(f.mark)) {
			return fmt.Errorf("%w: this is %s; %s", samples.ErrUnknownFormat, f.name, f.advice)
		}
	}
	return nil
}

// readHead returns the start of s. From a pipe it takes no more than it needs, so
// that one line of hex is decoded without waiting for the next.
func readHead(s *stream) ([]byte, error) {
	head := make([]byte, textSize)
	var n int
	var err error
	for err == nil && n < len(head) && (n < headerSize || isText(head[:n])) && textFormat(wholeLines(head[:n])) == samples.Auto {
		var more int
		more, err = s.Read(head[n:])
		n += more
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if file, ok := s.Reader.(io.Seeker); ok {
		_, err = file.Seek(-int64(n), io.SeekCurrent)
		return head[:n], err
	}
	s.Reader = io.MultiReader(bytes.NewReader(head[:n]), s.Reader)
	return head[:n], nil
}

func wholeLines(head []byte) []byte { return head[:bytes.LastIndexAny(head, "\r\n")+1] }

// isText reports whether head could be text in any usual encoding. Most samples
// hold control characters, and silence is a run of NULs.
func isText(head []byte) bool {
	controls := 0
	for _, b := range head {
		if b != 0 && b < ' ' && !unicode.IsSpace(rune(b)) {
			controls++
		}
	}
	// In UTF-16, half of a dash or a quotation mark looks like one.
	return controls <= len(head)/32 && !bytes.Contains(head, []byte{0, 0, 0})
}

// textFormat returns Log or Hex if head is plainly one of them, and otherwise Auto.
func textFormat(head []byte) samples.Format {
	if !isText(head) {
		return samples.Auto
	}
	ascii := strings.Map(func(r rune) rune {
		if r == 0 || r > unicode.MaxASCII {
			return -1
		}
		return unicode.ToUpper(r)
	}, string(head))
	if _, err := activitylog.NewReader(bytes.NewReader(head)).Read(); err == nil || strings.Contains(ascii, "FORMAT VERSION") {
		return samples.Log
	}
	for line := range strings.FieldsFuncSeq(ascii, func(r rune) bool { return r == '\r' || r == '\n' }) {
		if isHexLine(line) {
			return samples.Hex
		}
	}
	return samples.Auto
}

// isHexLine reports whether an upper-case line is a block, a frame, a Motorola word
// with its G or I, or part of an EDACS frame dump.
func isHexLine(line string) bool {
	line, _, _ = strings.Cut(line, "#")
	words := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t\"',;", r) })
	if len(words) == 3 && (words[1] == "G" || words[1] == "I") {
		words[1] = ""
	}
	digits := strings.TrimPrefix(strings.Join(words, ""), "0X")
	return len(digits) >= shortestHex && strings.Trim(digits, "0123456789ABCDEF") == "" || strings.HasPrefix(digits, "FR_1=")
}
