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
	if bit == 0 {
		return -certainty
	}
	return certainty
}

// SymbolReader gives the bits of a symbol capture, for a codec's Decoder.
//
// OP25, DSD and dsd-neo write the same kind of file whether a signal has four
// levels or two, so in the formats [Dibits] and [DSDNeo] the symbols themselves
// must tell: a two-level capture has no 2 in it. Bits are held back until they
// do, for 1,048,576 symbols at most. [TwoLevel] leaves no doubt.
type SymbolReader struct {
	read   func(dst []symbol) ([]symbol, error)
	levels levelJudge
	held   []symbol
	soft   []bitbuf.Soft
	ready  []bitbuf.Soft // the unread part of soft
	err    error         // held until ready is empty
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
		s.levels = levelJudge{levels: 4, fixed: true}
	case TwoLevel:
		s.levels = levelJudge{levels: 2, fixed: true}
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

// fill reads once, and converts the symbols whose meaning is settled. It takes
// them one at a time, so that the result does not depend on how they arrive.
func (s *SymbolReader) fill() {
	seen, done := len(s.held), 0
	s.held, s.err = s.read(s.held)
	s.soft = s.soft[:0]
	release := func(end int) {
		for ; done < end; done++ {
			if s.levels.levels == 2 {
				mendSync(s.held[done:min(len(s.held), done+twoLevelHold)])
			}
			s.soft = s.held[done].appendBits(s.soft, s.levels.levels)
		}
	}
	for i := seen; i < len(s.held); i++ {
		s.levels.see(s.held[i].value)
		if i-done >= maxUndecided {
			s.levels.settle()
		}
		switch s.levels.levels {
		case 4:
			release(i + 1)
		case 2:
			release(i + 1 - twoLevelHold)
		}
	}
	if s.err != nil {
		s.levels.settle()
		release(len(s.held))
	}
	s.held = s.held[:copy(s.held, s.held[done:])]
	s.ready = s.soft
}

func (s symbol) appendBits(dst []bitbuf.Soft, levels int) []bitbuf.Soft {
	switch {
	case levels == 4:
		return append(dst, softBit(s.value>>1, s.certainty[0]), softBit(s.value&1, s.certainty[1]))
	case s.value == 1:
		return append(dst, s.certainty[0])
	}
	return append(dst, -s.certainty[0])
}
