package bitbuf

import "math/bits"

// SyncWord is a pattern that marks a frame.
type SyncWord struct {
	Bits uint64 // the pattern, in the low Len bits
	Len  int    // 1 to 64

	// Dibits says that the word is sent as four-level symbols, where an
	// inverted signal flips only the first bit of each pair.
	Dibits bool
}

// Inverse returns the word as an inverted signal delivers it.
func (w SyncWord) Inverse() SyncWord {
	flip := ^uint64(0)
	if w.Dibits {
		flip = 0xAAAAAAAAAAAAAAAA
	}
	w.Bits ^= flip & w.mask()
	return w
}

// Errors returns how many of the low Len bits of received differ from w.
func (w SyncWord) Errors(received uint64) int {
	return bits.OnesCount64((received ^ w.Bits) & w.mask())
}

// Correlate adds up the first Len soft bits, each counted as positive where it
// agrees with w.
func (w SyncWord) Correlate(soft []Soft) int {
	sum := 0
	for i, s := range soft[:w.Len] {
		sum += int(s) * (int(w.Bits>>(w.Len-1-i)&1)*2 - 1)
	}
	return sum
}

func (w SyncWord) mask() uint64 { return 1<<uint(w.Len) - 1 }

// Match is a place where a Searcher found a sync word.
type Match struct {
	Pos      int64 // stream position of the word's first bit
	Word     int   // index into Searcher.Words
	Errors   int   // bits that differ from the word
	Inverted bool  // the word was found in the opposite polarity
}

// Searcher finds sync words, in either polarity, in a stream that arrives in
// pieces of any size. It does not allocate.
type Searcher struct {
	Words     []SyncWord
	MaxErrors int

	recent uint64 // the latest bits, newest lowest
	pos    int64  // bits consumed
}

// Next consumes soft up to the end of the next match, or all of it if there is
// none, and returns the rest. Of the words that end at one bit it picks the one
// with the fewest errors, then an upright one, then the first listed.
func (s *Searcher) Next(soft []Soft) (m Match, rest []Soft, found bool) {
	recent := s.recent
	for i, bit := range soft {
		recent = recent<<1 | uint64(^uint8(bit)>>7)
		for _, w := range s.Words {
			if min(w.Errors(recent), w.Inverse().Errors(recent)) > s.MaxErrors {
				continue
			}
			if end := s.pos + int64(i+1); end >= int64(w.Len) {
				s.recent, s.pos = recent, end
				return s.best(), soft[i+1:], true
			}
		}
	}
	s.recent, s.pos = recent, s.pos+int64(len(soft))
	return Match{}, nil, false
}

func (s *Searcher) best() Match {
	best := Match{Errors: 65}
	for _, inverted := range [2]bool{false, true} {
		for i, w := range s.Words {
			if inverted {
				w = w.Inverse()
			}
			if errors := w.Errors(s.recent); errors < best.Errors && s.pos >= int64(w.Len) {
				best = Match{Pos: s.pos - int64(w.Len), Word: i, Errors: errors, Inverted: inverted}
			}
		}
	}
	return best
}

// Reset starts a new stream at position 0.
func (s *Searcher) Reset() { s.recent, s.pos = 0, 0 }
