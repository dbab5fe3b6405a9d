package p25

import (
	"math"
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/window"
)

const (
	// signBits are the first bits of the sync word's symbols. The second bits
	// are all ones, which any overdriven or two-level signal matches.
	signBits = 0xAAAAAAAAAAAA

	// A place out of rhythm is tried if the sync word has at most this many
	// wrong signs and wrong bits. Noise offers about two such places a second.
	signErrors   = 4
	searchErrors = 12

	// freshEvidence is the least evidence, in nats, from the sync word and NID
	// together, for a frame out of rhythm or with a new NAC. An hour of noise
	// offers e^18 places.
	freshEvidence = 27

	// fourLevelEvidence is the least margin, in nats, over the evidence that the
	// signal has only two levels. Such a signal matches half the bits of some heads.
	fourLevelEvidence = 23

	// rhythmEvidence is freshEvidence for a frame in rhythm and with the last NAC.
	// Noise gets a few hundred places at the end of each signal.
	rhythmEvidence = 18

	// rhythmErrors is the most wrong bits at which the NID is weighed in rhythm.
	// It only saves time: with more, the evidence is never enough.
	rhythmErrors = 21

	// coastBits is how long the rhythm and the NAC are believed after a frame
	// starts. It outlasts the longest packet.
	coastBits = 3 * BitRate

	duidBits = 3 // the freedom in choosing one of seven kinds of frame
)

// head is the start of a frame.
type head struct {
	NID
	pos      int64
	inverted bool
}

// framer finds frames in the stream. It tries each place where the sync word
// appears. As every frame is a whole number of strides, it also tries each
// stride after the last frame's start, whatever appears there.
type framer struct {
	window window.Window
	cursor int64 // the first position not yet tried

	last     head
	locked   bool
	expected [16]uint64 // the codeword of each DUID with the last NAC
}

// next returns the first frame that starts before limit, and whose NID has arrived.
func (f *framer) next(limit int64) (head, bool) {
	limit = min(limit, f.window.End()-headSpan+1)
	for f.cursor < limit {
		beat := limit // out of reach, unless there is a rhythm
		if since := f.cursor - f.last.pos; f.locked && since < coastBits {
			beat = f.last.pos + (since+strideBits-1)/strideBits*strideBits
		}
		pos, inverted, seen := syncSearch{frameSync, signErrors, searchErrors}.find(&f.window, f.cursor, min(limit, beat+1))
		if !seen && beat >= limit {
			f.cursor = limit
			break
		}
		if !seen {
			pos, inverted = beat, f.last.inverted
		}
		f.cursor = pos + 1
		h := head{pos: pos, inverted: inverted}
		if f.identify(&h, seen, pos == beat) {
			f.lock(h)
			return h, true
		}
	}
	return head{}, false
}

// syncSearch finds the places that look like a sync word, in either polarity.
type syncSearch struct {
	word          bitbuf.SyncWord
	signs, errors int // the most wrong signs, and wrong bits in all
}

// find returns the first such place from one position and before limit.
func (s syncSearch) find(w *window.Window, from, limit int64) (pos int64, inverted, seen bool) {
	n := s.word.Len
	soft := w.At(from, int(limit-from)+n-1)
	recent, mask := bitbuf.Decide(soft[:n-1]), signBits&(uint64(1)<<n-1)
	for i, bit := range soft[n-1:] {
		recent = recent<<1 | uint64(^uint8(bit)>>7)
		signs := bits.OnesCount64((recent ^ s.word.Bits) & mask)
		if signs > s.signs && signs < n/2-s.signs {
			continue
		}
		word := s.word
		inverted = signs > s.signs
		if inverted {
			word = word.Inverse()
		}
		if word.Errors(recent) <= s.errors {
			return from + int64(i), inverted, true
		}
	}
	return 0, false, false
}

// identify reads the NID of h, and reports whether a frame starts there.
func (f *framer) identify(h *head, seen, onBeat bool) bool {
	var soft [headBits]bitbuf.Soft
	f.read(soft[:], h, 0)
	nid := soft[syncBits:][:bchBits]
	hard := bitbuf.Decide(nid)

	// fit is the best evidence for the last NAC, which a new one must better.
	fit := math.Inf(-1)
	for duid, word := range f.expected {
		errors := bits.OnesCount64(word ^ hard)
		// All zeros and all ones are codewords, which a bare carrier matches, so they
		// count only after a sync word.
		constant := word == 0 || word == 1<<bchBits-1
		if !f.locked || frameForms[duid] == FormAuto || errors > rhythmErrors || !seen && constant {
			continue
		}
		alone, both := weighHead(&soft, word, duidBits)
		enough := alone >= nidEvidence && both >= freshEvidence
		if onBeat {
			enough = alone >= nidEvidence && max(alone, both) >= rhythmEvidence
		}
		if enough && alone > fit {
			h.NID, fit = nidOf(word), alone
			if errors <= bchPower {
				return true
			}
		}
	}
	if seen {
		word := searchNID(nid)
		alone, both := weighHead(&soft, word, nidDataBits)
		sure := alone >= nidEvidence || alone > 0 && bits.OnesCount64(word^hard) <= bchPower
		sure = sure && both >= freshEvidence && both-twoLevelEvidence(&soft) >= fourLevelEvidence
		if n := nidOf(word); sure && alone > fit && frameForms[n.DUID] != FormAuto {
			h.NID = n
			return true
		}
	}
	return !math.IsInf(fit, -1)
}

// weighHead returns the evidence for a NID alone, and together with the sync word.
func weighHead(soft *[headBits]bitbuf.Soft, codeword uint64, freeBits int) (alone, both float64) {
	var fit fec.Fit
	fit.Add(soft[syncBits:][:bchBits], codeword)
	alone, _ = fit.Evidence(freeBits)
	fit.Add(soft[:syncBits], frameSync.Bits)
	both, _ = fit.Evidence(freeBits)
	return alone, both
}

// twoLevelEvidence returns the evidence that a head has only outer symbols.
func twoLevelEvidence(soft *[headBits]bitbuf.Soft) float64 {
	var second [(syncBits + bchBits) / 2]bitbuf.Soft
	for i := range second {
		second[i] = soft[2*i+1]
	}
	var fit fec.Fit
	fit.Add(second[:], math.MaxUint64)
	nats, _ := fit.Evidence(0)
	return nats
}

func (f *framer) lock(h head) {
	if !f.locked || h.NAC != f.last.NAC {
		for duid := range f.expected {
			f.expected[duid] = NID{h.NAC, DUID(duid)}.codeword()
		}
	}
	f.last, f.locked, f.cursor = h, true, h.pos+syncBits
}

// read fills dst with the upright bits of a frame from its bit number from,
// which is even. Status symbols are neither counted nor copied.
func (f *framer) read(dst []bitbuf.Soft, h *head, from int) {
	for done := 0; done < len(dst); {
		at := from + done
		n := min(len(dst)-done, strideData-at%strideData)
		done += copy(dst[done:], f.window.At(h.pos+int64(onAir(at)), n))
	}
	if h.inverted {
		bitbuf.InvertDibits(dst)
	}
}

// status returns the first status symbol of a frame.
func (f *framer) status(h *head) Status {
	s := Status(bitbuf.Decide(f.window.At(h.pos+strideData, 2)))
	if h.inverted {
		s ^= 2
	}
	return s
}

// skip passes over n bits that are not in the window, and returns their position.
func (f *framer) skip(n int) int64 {
	pos := f.window.End()
	f.window.Skip(n)
	f.cursor, f.locked = f.window.End(), false
	return pos
}
