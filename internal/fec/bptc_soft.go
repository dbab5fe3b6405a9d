package fec

import (
	"math"
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// rounds is the most passes over rows and columns. The list does better with
	// what is left than more of them would.
	rounds = 3

	// surest and surestHint bound the belief in a received bit and in what a line
	// says of it. Lines share bits, so their hints are not the independent evidence
	// that they are taken for.
	surest     = 1 - 1e-5
	surestHint = 0.995

	// faintest keeps a belief from zero, as it is divided by.
	faintest = 1e-6

	// strongCheck is the bits of check that make a list needless once rows and
	// columns agree.
	strongCheck = 16

	// sentWrong is the prior odds that a block was sent with a check that fails.
	// They stop the search from straying far from a codeword that fits well.
	sentWrong = 1.0 / 4096

	// caution discounts differences of cost, because errors come in runs and the
	// trust is estimated from the winner.
	caution = 0.75

	// fadedDoubt multiplies the odds against a block that a fade has cut into. Its
	// errors come in runs, some of them with large soft values, so that a rival wins
	// far more often than the costs say.
	fadedDoubt = 8
)

// beliefs holds P(0) - P(1) for each place on the air.
type beliefs [maxBPTCBits]float64

// Check tests the data of a candidate, and says how many bits of check it has
// passed: 0 for data that has none.
type Check func(BPTCData) (checkBits int, ok bool)

// Decode returns the likeliest data that check takes, the bits corrected, and the
// odds that it is not what was sent. If check takes none they are infinite, and
// data is the likeliest.
func (c *BPTC) Decode(soft []bitbuf.Soft, check Check) (data BPTCData, corrected int, doubt float64) {
	soft = soft[:c.length]
	hard := DecideWord(soft)
	if data, clean := c.Read(&hard); clean {
		if _, ok := check(data); ok {
			return data, 0, 0
		}
	}
	var (
		channel, total beliefs
		hints          [2]beliefs
		word           BPTCWord
	)
	c.believe(&channel, soft)
	for pass := range 2 * rounds {
		c.lines[pass%2].advise(&hints[pass%2], &channel, &hints[1-pass%2])
		word = BPTCWord{}
		for _, at := range c.places {
			total[at] = combine(combine(channel[at], hints[0][at]), hints[1][at])
			if total[at] < 0 {
				word.flip(int(at))
			}
		}
		if data, clean := c.Read(&word); clean {
			if checkBits, ok := check(data); ok && checkBits >= strongCheck {
				fit := word.Fit(soft)
				evidence, _ := fit.Evidence(c.freeBits() - checkBits)
				return data, fit.Errors(), math.Exp(-evidence)
			}
			break
		}
	}
	var list shortlist
	c.search(&list, soft, &total, word)
	data, corrected, doubt = c.choose(list.entries[:list.n], soft, check)
	if isFaded(soft) {
		doubt *= fadedDoubt
	}
	return data, corrected, doubt
}

// isFaded reports whether one stretch of soft is less than half as sure as another.
// The stretches are long enough that white noise seldom does that.
func isFaded(soft []bitbuf.Soft) bool {
	const stretches, shortest = 7, 16
	least, most := math.MaxInt, 0
	for n := max(shortest, len(soft)/stretches); len(soft) >= n; soft = soft[n:] {
		sum := 0
		for _, s := range soft[:n] {
			sum += max(int(s), -int(s))
		}
		least, most = min(least, sum), max(most, sum)
	}
	return 2*least < most
}

// freeBits counts the bits of a word that the code does not fix.
func (c *BPTC) freeBits() int { return c.dataBits + c.length - len(c.places) }

// choose weighs the candidates, the likeliest first, against each other, against
// those beyond the list and against noise.
func (c *BPTC) choose(list []candidate, soft []bitbuf.Soft, check Check) (data BPTCData, corrected int, doubt float64) {
	fit := list[0].word.Fit(soft)
	_, trust := fit.Evidence(0)
	var best, bestBits int
	var top, others, weight float64
	for i := range list {
		weight = math.Exp(-caution * trust * float64(list[i].cost-list[0].cost) / bitbuf.Nat)
		data, _ = c.Read(&list[i].word)
		checkBits, ok := check(data)
		switch share := math.Ldexp(weight, checkBits); {
		case !ok:
			others += weight * sentWrong
		case share > top:
			best, bestBits, top, others = i, checkBits, share, others+top
		default:
			others += share
		}
	}
	// The rest are taken to weigh what a second list like the last entry would.
	others += weight * listSize

	data, _ = c.Read(&list[best].word)
	fit = list[best].word.Fit(soft)
	if top == 0 {
		return data, fit.Errors(), math.Inf(1)
	}
	evidence, _ := fit.Evidence(c.freeBits() - bestBits)
	return data, fit.Errors(), others/top + math.Exp(-evidence)
}

// believe reads the soft bits at the trust under which the rows are likeliest.
func (c *BPTC) believe(dst *beliefs, soft []bitbuf.Soft) {
	var trial beliefs
	likeliest := -1.0
	for t := 0; t < len(trusts); t += 2 {
		odds := &oddsAgainst()[t]
		for at, s := range soft {
			against := odds[max(int(s), -int(s))]
			trial[at] = math.Copysign(max(faintest, min(surest, (1-against)/(1+against))), -float64(s))
		}
		likelihood := 1.0
		for _, places := range c.lines[0].places {
			var line, shares [maxLine]float64
			for i, at := range places {
				line[i] = trial[at]
			}
			likelihood *= c.lines[0].sum(&line, &shares)
		}
		if likelihood < likeliest {
			return
		}
		likeliest, *dst = likelihood, trial
	}
}

// advise sets hints to what each line says of each of its bits, given the others.
func (l *lines) advise(hints, channel, crossing *beliefs) {
	for _, places := range l.places {
		var line, shares [maxLine]float64
		for i, at := range places {
			line[i] = combine(channel[at], crossing[at])
			if math.Abs(line[i]) < faintest {
				line[i] = faintest
			}
		}
		total := l.sum(&line, &shares)
		for i, at := range places {
			hint := shares[i] / line[i] / max(total-shares[i], math.SmallestNonzeroFloat32)
			hints[at] = math.Copysign(min(math.Abs(hint), surestHint), hint)
		}
	}
}

// sum adds up the product of the beliefs over each word of the dual code, which is
// in proportion to the chance that the line is a codeword (Hartmann and Rudolph).
// shares gets the part that each bit has a hand in.
func (l *lines) sum(line, shares *[maxLine]float64) float64 {
	total := 1.0
	for _, dual := range l.duals {
		product := 1.0
		for rest := dual; rest != 0; rest &= rest - 1 {
			product *= line[bits.TrailingZeros32(rest)]
		}
		for rest := dual; rest != 0; rest &= rest - 1 {
			shares[bits.TrailingZeros32(rest)] += product
		}
		total += product
	}
	return total
}

// combine joins two independent beliefs about one bit.
func combine(a, b float64) float64 { return (a + b) / (1 + a*b) }
