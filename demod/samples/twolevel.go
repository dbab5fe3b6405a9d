package samples

import "slices"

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

// levelJudge tells two-level symbols from dibits.
type levelJudge struct {
	levels int  // 2, 4, or 0 while undecided
	fixed  bool // by the format
	score  int  // from -verdict for four levels to verdict for two
	last   byte
	seen   [maxDibit + 1]bool
}

func (j *levelJudge) see(value byte) {
	switch {
	case j.fixed:
		return
	case value == 2:
		j.score = max(-verdict, j.score-weightOfTwo)
	case value+j.last == 1:
		j.score = min(verdict, j.score+1)
	}
	j.last, j.seen[value] = value, true
	switch j.score {
	case verdict:
		j.levels = 2
	case -verdict:
		j.levels = 4
	}
}

// settle decides on what little there is.
func (j *levelJudge) settle() {
	switch {
	case j.levels != 0:
	case j.seen[2]:
		j.levels = 4
	default:
		j.levels = 2
	}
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
