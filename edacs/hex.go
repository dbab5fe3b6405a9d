package edacs

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// minComplemented is how many bits of a middle copy must be the complement of
// the first. Two unrelated words come so close once in a thousand.
const minComplemented = 30

// textState is the part of a frame that has been read, a copy at a time.
type textState struct {
	inDump  bool  // the text is a dump, in which prose may stand between the frames
	bare    bool  // the copies have no FR_ labels
	loose   bool  // the first has been passed on as a word by itself
	pos     int64 // of the frame
	frame   Frame
	present [2]Copies
	next    int // index of the copy after the last one read
}

// DecodeHex appends the events that one line of text completes to dst. A line holds
//
//   - a frame of 72 hex digits, or 60 without its sync word;
//   - one or two codewords of 10 digits, or unchecked words of 7;
//   - one copy of a frame, its sync word, or the three copies of a slot; or
//   - a line of an [Event.Dump], in which copies may be missing and other
//     lines are passed over.
//
// A codeword that is followed by its complement is the first of the six copies of
// a frame. One that fails its check waits for the next line, which may mend it.
//
// White space between digits and blank lines are ignored. Positions count as if
// the frames came one after another.
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	line = strings.ToUpper(strings.TrimSpace(line))
	if strings.HasPrefix(line, "FR_") {
		return d.addDumpLine(dst, line)
	}
	d.text.inDump = d.text.inDump || strings.HasPrefix(line, "TIME:") || strings.HasPrefix(line, "COMMAND=")
	b, err := bitbuf.ParseHex(line)
	switch {
	case err != nil && d.text.inDump, err == nil && b.Len() == 0:
		return dst, nil
	case err != nil:
		return dst, fmt.Errorf("edacs: %w", err)
	case b.Len() == codewordBits, b.Len() == SlotBits:
		for at := 0; at < b.Len(); at += codewordBits {
			dst = d.addBareCopy(dst, Codeword(b.Uint(at, codewordBits)))
		}
		return dst, nil
	}

	dst = d.endCopies(dst)
	word := func(i int) Word { return Word(b.Uint(i*wordBits, wordBits)) }
	copies := func(i int) Slot { return encodeSlot(Codeword(b.Uint(i*codewordBits, codewordBits))) }
	switch n := b.Len(); {
	case n == syncBits && b.Uint(0, n) == frameSync.Bits:
		return dst, nil
	case n == wordBits:
		return d.addLoose(dst, d.framer.skip(FrameBits/2), EncodeWord(word(0))), nil
	case n == 2*wordBits:
		return d.addFrame(dst, d.framer.skip(FrameBits), EncodeFrame([2]Word{word(0), word(1)}), [2]Copies{1, 1}), nil
	case n == 2*codewordBits:
		return d.addFrame(dst, d.framer.skip(FrameBits), Frame{copies(0), copies(1)}, [2]Copies{1, 1}), nil
	}
	frame, err := ReadFrame(b)
	if err != nil {
		return dst, fmt.Errorf("edacs: %d hex digits are neither a word (7 or 10) nor a frame (60 or 72)", b.Len()/4)
	}
	return d.addFrame(dst, d.framer.skip(FrameBits), frame, [2]Copies{allCopies, allCopies}), nil
}

// addLoose takes a codeword whose slot is not known.
func (d *Decoder) addLoose(dst []Event, pos int64, c Codeword) []Event {
	h := heard{pos: pos, frame: Frame{encodeSlot(c)}}
	h.word, h.corrected, h.ok = DecodeWord(c)
	return d.add(dst, &h)
}

// addBareCopy takes a codeword with no label, which either continues a frame or may start one.
func (d *Decoder) addBareCopy(dst []Event, c Codeword) []Event {
	t := &d.text
	if !t.bare || t.next == 1 && !complements(c, t.frame[0][0]) {
		dst = d.endCopies(dst)
	}
	if t.next > 0 {
		t.loose = t.loose && (t.next > 1 || !d.takeBack(t.pos))
		return d.addCopy(dst, t.next, c)
	}
	dst = d.addCopy(dst, 0, c)
	t.bare = true
	_, _, t.loose = DecodeWord(c)
	if t.loose {
		return d.addLoose(dst, t.pos, c)
	}
	return dst
}

// takeBack drops the latest word, which is at pos, unless an event has it already.
func (d *Decoder) takeBack(pos int64) bool {
	if len(d.held) > 0 {
		d.held = d.held[:len(d.held)-1]
		return true
	}
	waiting := d.assembler.waiting && d.assembler.first.pos == pos
	d.assembler.waiting = d.assembler.waiting && !waiting
	return waiting
}

// complements reports whether c is a middle copy of first. The complement of a
// codeword never passes the check.
func complements(c, first Codeword) bool {
	return bch.Syndrome(uint64(c)) != 0 && bits.OnesCount64(uint64(c^first)) >= minComplemented
}

func (d *Decoder) addDumpLine(dst []Event, line string) ([]Event, error) {
	name, rest, _ := strings.Cut(line, "=[")
	digits, _, closed := strings.Cut(rest, "]")
	b, err := bitbuf.ParseHex(digits)
	if len(name) != len("FR_1") || name[3] < '1' || name[3] > '6' || !closed || err != nil || b.Len() != codewordBits {
		return dst, fmt.Errorf("edacs: %.24q is not a dump line such as FR_1=[5C07EEB239]", line)
	}
	i := int(name[3] - '1')
	if i < d.text.next || d.text.bare {
		dst = d.endCopies(dst)
	}
	d.text.inDump = true
	return d.addCopy(dst, i, Codeword(b.Uint(0, codewordBits))), nil
}

// addCopy takes copy i of the frame being read.
func (d *Decoder) addCopy(dst []Event, i int, c Codeword) []Event {
	t := &d.text
	if t.next == 0 {
		t.pos = d.framer.skip(FrameBits / 2)
	}
	t.frame[i/3][i%3] = c
	t.present[i/3] |= 1 << (i % 3)
	t.next = i + 1
	if t.next == frameCopies {
		return d.endCopies(dst)
	}
	return dst
}

// endCopies decodes the copies read since the last frame, if any.
func (d *Decoder) endCopies(dst []Event) []Event {
	t := d.text
	d.text = textState{inDump: t.inDump}
	switch {
	case t.next == 0, t.next == 1 && t.loose:
		return dst
	case t.next == 1 && t.bare:
		return d.addLoose(dst, t.pos, t.frame[0][0])
	case t.loose: // the first slot has had its event
		t.frame[0], t.present[0] = Slot{}, 0
	}
	d.framer.skip(FrameBits / 2)
	return d.addFrame(dst, t.pos, t.frame, t.present)
}

func (d *Decoder) addFrame(dst []Event, pos int64, frame Frame, present [2]Copies) []Event {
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
