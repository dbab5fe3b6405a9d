package samples

import (
	"bufio"
	"fmt"
	"io"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// symbol is one as a capture has it.
type symbol struct {
	value     byte           // a dibit, or the code of a two-level symbol
	certainty [2]bitbuf.Soft // of a dibit's first and second bit; positive
}

var certain = [2]bitbuf.Soft{bitbuf.One, bitbuf.One}

// softBit returns a bit that has the given certainty.
func softBit(bit byte, certainty bitbuf.Soft) bitbuf.Soft {
	return (2*bitbuf.Soft(bit) - 1) * certainty
}

// SymbolReader gives the bits of a symbol capture, for a codec's Decoder.
//
// OP25, DSD and dsd-neo write the same kind of file whether a signal has four
// levels or two, so in the formats [Dibits] and [DSDNeo] the symbols themselves
// must tell: a two-level capture has no 2 in it. Bits are held back until they
// do, for 1,048,576 symbols at most. [TwoLevel] leaves no doubt.
type SymbolReader struct {
	read  func(dst []symbol) ([]symbol, error)
	judge levelJudge
	held  []symbol
	soft  []bitbuf.Soft
	ready []bitbuf.Soft // the unread part of soft
	err   error         // held until ready is empty
}

// NewSymbolReader returns a reader of r, whose format must be one that
// [Format.HoldsSymbols]. It reads nothing until the first Read.
func NewSymbolReader(r io.Reader, f Format) (*SymbolReader, error) {
	if !f.HoldsSymbols() {
		return nil, fmt.Errorf("samples: format %v does not hold symbols: want dibits, packed, twolevel or dsdneo", f)
	}
	s := &SymbolReader{}
	switch f {
	case Packed:
		s.judge = levelJudge{levels: 4, fixed: true}
	case TwoLevel:
		s.judge = levelJudge{levels: 2, fixed: true}
	}
	in := bufio.NewReader(r)
	s.read = func(dst []symbol) ([]symbol, error) {
		// dsd-neo's files are named .bin like the older ones, so its mark overrules the format.
		switch {
		case f == Packed:
			s.read = hardSymbols(&packedReader{r: in})
		case f == DSDNeo || hasPrefix(in, neoMark):
			s.read = (&neoReader{in: in}).read
		default:
			s.read = hardSymbols(&dibitReader{r: in})
		}
		return s.read(dst)
	}
	return s, nil
}

// hardSymbols returns a function that appends the next of r's dibits.
func hardSymbols(r io.Reader) func(dst []symbol) ([]symbol, error) {
	buf := make([]byte, 4096)
	return func(dst []symbol) ([]symbol, error) {
		n, err := readAtLeast(r, buf, 1)
		for _, value := range buf[:n] {
			dst = append(dst, symbol{value, certain})
		}
		return dst, err
	}
}

// Read reads up to len(dst) bits, in the order sent. It returns bits or an
// error, never both; an error comes after every bit before it.
func (s *SymbolReader) Read(dst []bitbuf.Soft) (int, error) {
	for len(s.ready) == 0 && s.err == nil && len(dst) > 0 {
		s.fill()
	}
	if len(s.ready) == 0 {
		return 0, s.err
	}
	n := copy(dst, s.ready)
	s.ready = s.ready[n:]
	return n, nil
}

// fill reads once, and converts the symbols whose meaning is settled. The result
// does not depend on how they arrive.
func (s *SymbolReader) fill() {
	seen, done := len(s.held), 0
	s.held, s.err = s.read(s.held)
	s.soft = s.soft[:0]
	for seen < len(s.held) {
		levels := s.judge.levels
		seen += s.judge.watch(s.held[seen:])
		if s.judge.levels != levels {
			done = s.convert(done, seen-1, levels)
		}
	}
	if s.err != nil {
		s.judge.settle()
	}
	done = s.convert(done, len(s.held), s.judge.levels)
	if s.err != nil {
		s.soft = appendTwoLevel(s.soft, s.held[done:], len(s.held)-done)
	}
	s.held = s.held[:copy(s.held, s.held[done:])]
	s.ready = s.soft
}

// convert appends the bits of s.held[from:to] to s.soft, and returns where it
// stopped. It keeps back the last two-level symbols, and all undecided ones.
func (s *SymbolReader) convert(from, to, levels int) int {
	switch levels {
	case 2:
		n := max(0, to-from-twoLevelHold)
		s.soft = appendTwoLevel(s.soft, s.held[from:to], n)
		return from + n
	case 4:
		soft := s.soft
		for _, dibit := range s.held[from:to] {
			soft = append(soft, softBit(dibit.value>>1, dibit.certainty[0]), softBit(dibit.value&1, dibit.certainty[1]))
		}
		s.soft = soft
		return to
	}
	return from
}
