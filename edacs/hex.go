package edacs

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// textState is the part of a frame dump that has been read.
type textState struct {
	inDump  bool // the text is a dump, in which prose may stand between the frames
	frame   Frame
	present [2]Copies
	next    int // index of the copy after the last one read
}

// DecodeHex appends the events that one line of text completes to dst. A line holds
//
//   - a frame of 72 hex digits, or 60 without its sync word;
//   - one or two codewords of 10 digits, or unchecked words of 7; or
//   - a line of a [Frame.Dump], in which copies may be missing and other
//     lines are passed over.
//
// White space between digits and blank lines are ignored. Positions count as if
// the frames came one after another.
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	line = strings.ToUpper(strings.TrimSpace(line))
	if strings.HasPrefix(line, "FR_") {
		return d.addDumpLine(dst, line)
	}
	d.text.inDump = d.text.inDump || strings.HasPrefix(line, "TIME:")
	b, err := bitbuf.ParseHex(line)
	switch {
	case err != nil && d.text.inDump, err == nil && b.Len() == 0:
		return dst, nil
	case err != nil:
		return dst, fmt.Errorf("edacs: %w", err)
	}

	dst = d.endDump(dst)
	switch b.Len() {
	case wordBits, 2 * wordBits:
		return d.addWords(dst, b, wordBits), nil
	case codewordBits, 2 * codewordBits:
		return d.addWords(dst, b, codewordBits), nil
	}
	frame, err := ReadFrame(b)
	if err != nil {
		return dst, fmt.Errorf("edacs: %d hex digits are neither a word (7 or 10) nor a frame (60 or 72)", b.Len()/4)
	}
	return d.addFrame(dst, frame, [2]Copies{allCopies, allCopies}), nil
}

// addWords takes one word of the given width, or the two of a frame.
func (d *Decoder) addWords(dst []Event, b bitbuf.Buffer, width int) []Event {
	read := func(i int) Codeword {
		if width == wordBits {
			return EncodeWord(Word(b.Uint(i*width, width)))
		}
		return Codeword(b.Uint(i*width, width))
	}
	if b.Len() > width {
		return d.addFrame(dst, Frame{encodeSlot(read(0)), encodeSlot(read(1))}, [2]Copies{1, 1})
	}
	h := heard{pos: d.framer.skip(FrameBits / 2), frame: Frame{encodeSlot(read(0))}}
	h.word, h.corrected, h.ok = DecodeWord(read(0))
	return d.add(dst, &h)
}

func (d *Decoder) addDumpLine(dst []Event, line string) ([]Event, error) {
	name, rest, _ := strings.Cut(line, "=[")
	digits, _, closed := strings.Cut(rest, "]")
	b, err := bitbuf.ParseHex(digits)
	if len(name) != len("FR_1") || name[3] < '1' || name[3] > '6' || !closed || err != nil || b.Len() != codewordBits {
		return dst, fmt.Errorf("edacs: %.24q is not a dump line such as FR_1=[5C07EEB239]", line)
	}
	t, i := &d.text, int(name[3]-'1')
	if i < t.next {
		dst = d.endDump(dst)
	}
	t.inDump, t.next = true, i+1
	t.frame[i/3][i%3] = Codeword(b.Uint(0, codewordBits))
	t.present[i/3] |= 1 << (i % 3)
	if t.next == 6 {
		dst = d.endDump(dst)
	}
	return dst, nil
}

// endDump decodes the copies read since the last frame, if any.
func (d *Decoder) endDump(dst []Event) []Event {
	t := d.text
	if t.next == 0 {
		return dst
	}
	d.text = textState{inDump: true}
	return d.addFrame(dst, t.frame, t.present)
}

func (d *Decoder) addFrame(dst []Event, frame Frame, present [2]Copies) []Event {
	pos := d.framer.skip(FrameBits)
	for i, slot := range frame {
		if present[i] != 0 {
			h := heard{slot: i + 1, pos: pos, frame: frame}
			h.word, h.corrected, h.ok = slot.decodePart(present[i])
			dst = d.add(dst, &h)
		}
	}
	return dst
}

// decodePart decodes a slot of which only some copies were given.
func (s Slot) decodePart(present Copies) (w Word, corrected int, ok bool) {
	if present == allCopies {
		return s.decode()
	}
	s[1] ^= codewordMask
	for ; present != 0 && !ok; present &= present - 1 {
		w, corrected, ok = DecodeWord(s[bits.TrailingZeros8(uint8(present))])
	}
	return w, corrected, ok
}
