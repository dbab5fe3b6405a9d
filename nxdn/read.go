package nxdn

import (
	"cmp"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// Little protects the LICH, so the formats that come near it are all tried, and
// the blocks choose among them. These are in nats.
const (
	nearCost = 6  // a format is tried if it is at most this much less likely than the best
	farCost  = 17 // the same where every block has failed; it covers one wrong hard bit

	senderBonus = 6 // for keeping the channel and direction of the frame before
	checkBonus  = 8 // for a block that passes its CRC, which outweighs that

	maxFormats = 6 // tried for one frame
	formatBits = 6 // the freedom in choosing a format
)

// surpriseDoubt replaces slowDoubt for a slow field that changes the RAN, or changes
// between SACCH and SCCH, in mid-transmission.
const surpriseDoubt = slowDoubt / 1000

// frame is what was read at one place in the stream.
type frame struct {
	*format
	pos       int64
	inverted  bool
	blocks    [3]decoded
	count     int // of blocks; fewer than the format has if the stream ends
	collision Collision

	head      float64 // the evidence, in nats, of the sync word and LICH
	evidence  float64 // the same with the blocks
	goodBits  int     // up to the end of the last block that passed its CRC; 0 if none did
	ambiguous bool    // the slow field passes as a SACCH and as an SCCH
}

// softFrame is the bits of a frame, upright and without whitening.
type softFrame struct {
	bits   [FrameBits]bitbuf.Soft
	length int

	// Rival formats share most of their blocks, so each is decoded once. The second
	// index is 1 for a block in the second half of the frame.
	blocks [kindCount][2]decoded
}

func (s *softFrame) load(soft []bitbuf.Soft, inverted bool, seed Seed) {
	s.length = copy(s.bits[:], soft)
	if inverted {
		bitbuf.InvertDibits(s.bits[:s.length])
	}
	seed.unwhiten(s.bits[:s.length])
}

// lichCost returns the sum of the soft values that the LICH of f contradicts.
func (s *softFrame) lichCost(f *format) (cost int) {
	word := f.word()
	for i := 0; i < lichBits; i += 2 {
		cost += max(0, int(s.bits[syncBits+i])*(1-2*int(word>>(lichBits-1-i)&1)))
	}
	return cost
}

func (s *softFrame) headEvidence(f *format) float64 {
	var fit fec.Fit
	fit.Add(s.bits[:headBits], frameSync.Bits<<lichBits|f.word())
	nats, _ := fit.Evidence(formatBits)
	return nats
}

// candidate is a format with its costs, in soft units.
type candidate struct {
	*format
	cost, penalty int
}

// candidates appends the formats that are worth trying, likeliest first.
func (s *softFrame) candidates(dst []candidate, last *format) []candidate {
	least := lichBits * int(bitbuf.One)
	for i := range formats {
		c := candidate{format: &formats[i], cost: s.lichCost(&formats[i])}
		if !c.sameSender(last) {
			c.penalty = senderBonus * bitbuf.Nat
		}
		least = min(least, c.cost)
		if c.cost <= least+farCost*bitbuf.Nat {
			dst = append(dst, c)
		}
	}
	for i := range dst {
		dst[i].cost -= least
	}
	slices.SortStableFunc(dst, func(a, b candidate) int { return cmp.Compare(a.cost+a.penalty, b.cost+b.penalty) })
	return dst[:min(len(dst), maxFormats)]
}

// read returns the likeliest reading of the frame. last, if not nil, is the frame
// before it in the same rhythm. No block is decoded if the head has less evidence
// than minHead.
func (s *softFrame) read(last *frame, minHead float64) (best frame) {
	var store [64]candidate
	var lastFormat *format
	if last != nil {
		lastFormat = last.format
	}
	bestScore := 0.0
	for i, c := range s.candidates(store[:0], lastFormat) {
		if i > 0 && !best.leavesRoomFor(c) {
			continue
		}
		f := frame{format: c.format, head: s.headEvidence(c.format)}
		if i == 0 && f.head < minHead {
			return f
		}
		score := s.readBlocks(&f, last) - float64(c.cost+c.penalty)/bitbuf.Nat
		twins := i > 0 && f.lich == best.lich && f.blocks[0].check.Good() && best.blocks[0].check.Good()
		if i == 0 || score > bestScore {
			best, bestScore = f, score
		}
		best.ambiguous = best.ambiguous || twins
	}
	if best.kinds[0] == KindCAC && s.length >= collisionStart+collisionBits {
		best.collision = readCollision(s.bits[collisionStart:])
	}
	return best
}

// leavesRoomFor reports whether a less likely format could still prove better than f.
func (f *frame) leavesRoomFor(c candidate) bool {
	switch {
	case f.lich == c.lich:
		return true
	case f.goodBits == 0:
		return c.cost <= farCost*bitbuf.Nat
	}
	// Blocks that pass rule out a frame that is divided otherwise.
	return c.cost <= nearCost*bitbuf.Nat && c.kinds[0].AirBits() == f.kinds[0].AirBits()
}

// readBlocks decodes the blocks that the format of f announces, and scores them in nats.
func (s *softFrame) readBlocks(f, last *frame) (score float64) {
	f.evidence = f.head
	start := headBits
	for _, kind := range f.kinds {
		end := start + kind.AirBits()
		if end > s.length {
			break
		}
		d := s.decode(kind, start, last)
		f.blocks[f.count], f.count = d, f.count+1
		f.evidence += max(d.evidence, 0)
		if d.check.Good() {
			f.goodBits, score = end, score+checkBonus
		}
		start = end
	}
	return score + f.evidence - f.head
}

func (s *softFrame) decode(kind Kind, start int, last *frame) decoded {
	d := &s.blocks[kind][start/(FrameBits-halfBits)]
	if d.block.Kind == NoKind {
		*d = decodeBlock(kind, s.bits[start:], kind.doubt())
		if d.corrected > 0 && last != nil && surprises(last.blocks[0].block, d.block) {
			*d = decodeBlock(kind, s.bits[start:], surpriseDoubt)
		}
	}
	return *d
}

func surprises(before, now Block) bool {
	return before.Kind.isSlow() && now.Kind.isSlow() && (before.Kind != now.Kind || before.RAN() != now.RAN()) && now != nullBlock()
}
