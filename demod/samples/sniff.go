package samples

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"
)

const (
	// binarySize is enough for any header, and for binary data to show itself.
	binarySize = 512
	// textSize allows for titles and comments above the first line of data.
	textSize = 16 << 10
	// shortestHex is the number of digits in an EDACS word.
	shortestHex = 7
)

// Sniff is [Detect] for an input that may be anything. It also tells [Hex],
// [Log] and [JSON] by their first lines, and refuses with [ErrUnknownFormat],
// by name, the compressed formats that recordings are shared in. With an empty
// name, as for a pipe, other text is Hex and anything else [S16]; with a name
// they are [Auto].
//
// It looks at 16 KiB at most. From a pipe it takes no more than it needs, so
// that one line of hex is decoded without waiting for the next.
func Sniff(r io.Reader, name string) (Format, io.Reader, error) {
	head, r, err := peek(r, textSize, func(head []byte) bool {
		return len(head) >= binarySize && !isText(head) || textFormat(wholeLines(head)) != Auto
	})
	if err == nil {
		err = refuseForeign(head)
	}
	if err != nil {
		return Auto, r, fmt.Errorf("samples: %w", err)
	}
	named, written := detect(head, name), textFormat(head)
	switch {
	case named != Auto && named != Hex && named != Log && named != JSON:
		return named, r, nil
	case written != Auto:
		return written, r, nil
	case name != "" || named != Auto:
		return named, r, nil
	case isText(head) && bytes.ContainsAny(head, "\r\n"):
		return Hex, r, nil // whose reader will say what is wrong with which line
	}
	return S16, r, nil
}

// refuseForeign names the formats that recordings are often shared in, and that
// would otherwise be taken for headerless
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
			return fmt.Errorf("%w: this is %s; %s", ErrUnknownFormat, f.name, f.advice)
		}
	}
	return nil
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

// logEntry matches a date, a time, a data field and the name of a message, in upper case.
var logEntry = regexp.MustCompile(`(?m)^.{6,24}\d:\d\d[-+:.\dZ]*( ?[AP]M)?[\s,;|"]+([\dA-F]{7,}|[\dA-F]+([\s,;|"]+[\dA-F]+)+)[\s,;|"]+[A-Z]`)

// jsonObject matches the start of one, perhaps in a list.
var jsonObject = regexp.MustCompile(`^\s*(\[\s*)?\{\s*"`)

// textFormat returns Log, JSON or Hex if head is plainly one of them, and otherwise Auto.
func textFormat(head []byte) Format {
	// A power cut leaves NULs after good text.
	head, _, _ = bytes.Cut(head, make([]byte, 8))
	if !isText(head) {
		return Auto
	}
	ascii := strings.Map(func(r rune) rune {
		if r == 0 || r > unicode.MaxASCII {
			return -1
		}
		return unicode.ToUpper(r)
	}, string(head))
	switch {
	case jsonObject.MatchString(ascii):
		return JSON
	case strings.Contains(ascii, "FORMAT VERSION") || logEntry.MatchString(strings.ReplaceAll(ascii, "\r", "\n")):
		return Log
	}
	for line := range strings.FieldsFuncSeq(ascii, func(r rune) bool { return r == '\r' || r == '\n' }) {
		if isHexLine(line) {
			return Hex
		}
	}
	return Auto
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
