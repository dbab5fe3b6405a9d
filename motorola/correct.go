package motorola

import (
	"math"
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

const (
	// maxBurst is the longest run of errors that the interleaver always separates.
	maxBurst = rowBits - 1

	// freeBits is what a decoder may choose: the data and the flush bit.
	freeBits = dataBits + 1

	// cleanEvidence is the case against noise, in nats, of a frame with no error.
	cleanEvidence = (FrameBits - freeBits) * math.Ln2

	// minEvidence is the least case against noise for a frame whose place is known.
	minEvidence = 9

	// minMargin is the lead, in nats, that a word needs over the next likeliest.
	minMargin = 9

	// fadeMargin replaces it in a fade, where soft values overstate their certainty
	// in some parts of a frame and not in others.
	fadeMargin = 13

	// maxStrain is the most, in nats, that the sync word and the CRC may cost on
	// top of the convolutional code: their 18 bits are worth no more. A steady
	// carrier, or a frame read a few bits off, fits that code and nothing else.
	maxStrain = (syncBits + checkBits) * math.Ln2

	// searchDepth is how far past the likeliest path the CRC is tried, in bits of
	// average strength. Little that lies deeper would be within maxStrain.
	searchDepth = 4
)

// reading is what was made of one frame.
type reading struct {
	info      info // a guess unless ok
	corrected int
	evidence  float64 // against noise, in nats
	ok        bool
}

// DecodeOSW decodes the first FrameBits of soft, which are upright and start
// with the sync word. It mends any burst of up to 18 hard errors, and scattered
// errors as far as the soft bits bear the result out. If ok is false, w is a guess.
func DecodeOSW(soft []bitbuf.Soft) (w OSW, corrected int, ok bool) {
	r := decodeSoft(soft[:FrameBits], minMargin)
	return r.info.osw(), r.corrected, r.ok
}

// DecodeFrame is [DecodeOSW] for hard bits.
func DecodeFrame(f Frame) (w OSW, corrected int, ok bool) {
	r := mendBurst(f)
	if !r.ok {
		soft := f.soft()
		r = decodeSoft(soft[:], minMargin)
	}
	return r.info.osw(), r.corrected, r.ok
}

func decodeSoft(soft []bitbuf.Soft, margin float64) reading {
	burst := mendBurst(decideFrame(soft))
	// A burst has many errors in one place, which the search would rather explain
	// as fewer in several places. Only graded bits can show which it was.
	if burst.ok && (burst.corrected == 0 || allHard(soft)) {
		return burst
	}
	r := search(soft, margin)
	if burst.ok && (!r.ok || r.info>>1 == burst.info>>1 && burst.evidence > r.evidence) {
		return burst
	}
	return r
}

func allHard(soft []bitbuf.Soft) bool {
	for _, s := range soft {
		if s > bitbuf.Zero && s < bitbuf.One {
			return false
		}
	}
	return true
}

// mendBurst decodes a frame whose errors all lie within maxBurst bits.
func mendBurst(f Frame) reading {
	u, syndrome := f.info()
	if syndrome == 0 && uint64(f.sync) == frameSync.Bits {
		return reading{info: u, evidence: cleanEvidence, ok: u.remainder() == checkMask}
	}
	// A wrong information bit upsets its own parity bit and the next.
	for syndrome&(syndrome<<1) != 0 {
		wrong := info(1) << (bits.Len64(uint64(syndrome&(syndrome<<1))) - 1)
		u ^= wrong
		syndrome ^= wrong.parity()
	}
	if u.remainder() != checkMask {
		return reading{info: u}
	}
	count, span := f.differences(u.frame())
	if otherCount, otherSpan := f.differences((u ^ 1).frame()); otherSpan < span {
		count, span = otherCount, otherSpan
	}
	// There are about this many bursts no longer than span.
	const placeBits = 6
	return reading{u, count, cleanEvidence - float64(span-1+placeBits)*math.Ln2, span <= maxBurst}
}

// search finds the likeliest word that passes the CRC, and judges it. It must lead
// the next by margin nats.
func search(soft []bitbuf.Soft, margin float64) reading {
	t := newTrellis(soft)
	failed := reading{info: t.best}
	if _, evidence, _ := judge(soft, t.best); evidence < minEvidence {
		return failed // no path fits better than this one
	}
	u, cost, found := t.cheapest(searchDepth * t.strength)
	if !found {
		return failed
	}
	corrected, evidence, trust := judge(soft, u)
	nats := trust / bitbuf.Nat // for each step of a soft value
	if evidence < minEvidence || float64(cost+syncCost(soft))*nats > maxStrain || t.hasRival(u, cost+int(margin/nats)) {
		return failed
	}
	return reading{u, corrected, evidence, true}
}

func judge(soft []bitbuf.Soft, u info) (errors int, evidence, trust float64) {
	var fit fec.Fit
	head, tail := u.frame().halves()
	fit.Add(soft[:headBits], head)
	fit.Add(soft[headBits:], tail)
	evidence, trust = fit.Evidence(freeBits)
	return fit.Errors(), evidence, trust
}

// syncCost adds up the soft bits that contradict the sync word.
func syncCost(soft []bitbuf.Soft) int {
	return (magnitude(soft[:syncBits]) - frameSync.Correlate(soft)) / 2
}

func magnitude(soft []bitbuf.Soft) (sum int) {
	for _, s := range soft {
		sum += max(int(s), -int(s))
	}
	return sum
}
