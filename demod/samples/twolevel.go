package samples

import (
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// A two-level capture has a byte of 0 or 1 for each bit. While DSD seeks sync
// it writes 1 for the upper level and 3 for the lower instead.
const (
	// maxUndecided is how many symbols may be held until their kind shows: 109 s of EDACS.
	maxUndecided = 1 << 20
	// twoLevelHold covers a sync word and enough symbols after it to show what they are.
	twoLevelHold = 160

	// A step between 0 and 1 scores one for two levels, and a 2 scores this much
	// against. Four-level data has half as many such steps as 2s.
	weightOfTwo = 8
	// verdict is the score, either way, that settles the question or reopens it.
	verdict = 40
)

// scores is indexed by a symbol and the one after it.
var scores = [maxDibit + 1][maxDibit + 1]int8{
	{0, 1, -weightOfTwo, 0},
	{1, 0, -weightOfTwo, 0},
	{0, 0, -weightOfTwo, 0},
	{0, 0, -weightOfTwo, 0},
}

// levelJudge tells two-level symbols from dibits.
type levelJudge struct {
	levels    int  // 2, 4, or 0 while undecided
	fixed     bool // by the format
	score     int  // from -verdict for four levels to verdict for two
	last      byte
	undecided int  // symbols so far
	sawTwo    bool // among those
}

// watch takes symbols until one changes j.levels, and returns how many it took.
func (j *levelJudge) watch(symbols []symbol) int {
	if j.fixed {
		return len(symbols)
	}
	for i, s := range symbols {
		j.score = max(-verdict, min(verdict, j.score+int(scores[j.last][s.value])))
		j.last = s.value
		switch {
		case j.levels != 2 && j.score == verdict:
			j.levels = 2
		case j.levels != 4 && j.score == -verdict:
			j.levels = 4
		case j.levels != 0:
			continue
		default:
			j.undecided++
			j.sawTwo = j.sawTwo || s.value == 2
			if j.undecided < maxUndecided {
				continue
			}
			j.settle()
		}
		return i + 1
	}
	return len(symbols)
}

// settle decides on what little there is.
func (j *levelJudge) settle() {
	switch {
	case j.levels != 0:
	case j.sawTwo:
		j.levels = 4
	default:
		j.levels = 2
	}
}

// appendTwoLevel appends the bits of the first n symbols. The rest are only looked at.
func appendTwoLevel(dst []bitbuf.Soft, symbols []symbol, n int) []bitbuf.Soft {
	bits := [maxDibit + 1]byte{1: 1}
	for i := range n {
		if i+1 < len(symbols) && symbols[i+1].value == 3 {
			mendSync(symbols[i:min(len(symbols), i+twoLevelHold)])
		}
		dst = append(dst, softBit(bits[symbols[i].value], symbols[i].certainty[0]))
	}
	return dst
}

// soughtSync is EDACS's sync word, 555557125555, as DSD writes it when the upper level is 0.
const soughtSync = "131313131313131313131333111311311313131313131313"

// mendSync rewrites that word as bits, if symbols start with it and go on in 0s
// and 1s. DSD corrects the polarity of a frame, but not of the sync before it.
func mendSync(symbols []symbol) {
	if len(symbols) < len(soughtSync) {
		return
	}
	for i := range len(soughtSync) {
		if symbols[i].value != soughtSync[i]-'0' {
			return
		}
	}
	frame := symbols[len(soughtSync):]
	if i := slices.IndexFunc(frame, func(s symbol) bool { return s.value != 1 }); i < 0 || frame[i].value != 0 {
		return
	}
	for i := range len(soughtSync) {
		symbols[i].value >>= 1
	}
}
