package dmr

import (
	"math"
	"slices"
	"sync"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

const (
	// maxDoubt is the greatest odds against a block that is reported good. Few
	// blocks are near the limit, so the share that is wrong is far lower.
	maxDoubt = 1e-4

	// maxDataDoubt serves for unconfirmed data, which is not reported good, and
	// has the CRC of its packet still to pass.
	maxDataDoubt = 1e-2

	// rasBits stands for the check of a RAS block: none, and a flag that is rare.
	rasBits = -2

	crc9Bits = 9

	// idleEvidence is what the idle pattern needs, in nats, where the slot type
	// says idle; and twice that where it does not.
	idleEvidence = 14
)

var idleWord = sync.OnceValue(func() fec.BPTCWord { return fec.BPTC196().Encode(idleBlock.payload()) })

// decoded is the outcome for one block.
type decoded struct {
	block     Block
	check     bitbuf.Check
	corrected int
	sure      bool // a CRC-9 that passes can be believed
}

// decodePayload reads the coded bits of a data burst as kind. rough says that the
// rest of the burst had errors.
func decodePayload(kind Kind, info *[infoBits]bitbuf.Soft, rough bool) decoded {
	var (
		d     = decoded{block: Block{Kind: kind}}
		doubt = math.Inf(1)
	)
	switch kind {
	case NoKind:
	case KindRateOne:
		return decodeRateOne(info, rough)
	case KindRateThreeQuarter:
		d.corrected, doubt = decodeTrellis(&d.block, info)
	case KindIdle:
		hard := fec.DecideWord(info[:])
		data, clean := fec.BPTC196().Read(&hard)
		d.block = payloadBlock(kind, data)
		if clean {
			doubt = 0
		}
	default:
		var data fec.BPTCData
		data, d.corrected, doubt = fec.BPTC196().Decode(info[:], func(data fec.BPTCData) (int, bool) {
			b := payloadBlock(kind, data)
			return b.strength()
		})
		d.block = payloadBlock(kind, data)
	}
	d.sure = doubt < maxDoubt
	if d.sure || kind.isPacketData() && doubt < maxDataDoubt {
		d.check = d.block.Check()
		return d
	}
	if evidence, errors := weighIdle(info); evidence > 2*idleEvidence || kind == KindIdle && evidence > idleEvidence {
		return decoded{block: idleBlock, check: bitbuf.CheckOK, corrected: errors}
	}
	d.check, d.corrected = bitbuf.CheckFailed, 0
	return d
}

// weighIdle returns the evidence for the idle pattern, and the bits that differ. A
// burst with one half far weaker than the other was cut off, and has none.
func weighIdle(info *[infoBits]bitbuf.Soft) (evidence float64, errors int) {
	const half, imbalance = infoBits / 2, 5
	word := idleWord()
	first, all := word.Fit(info[:half]), word.Fit(info[:])
	part, _ := first.Evidence(0)
	evidence, _ = all.Evidence(0)
	if min(part, evidence-part) < evidence/imbalance {
		return 0, 0
	}
	return evidence, all.Errors()
}

// strength returns the bits of check that b passes, and false if it cannot be right.
func (b *Block) strength() (checkBits int, ok bool) {
	switch {
	case b.Kind == KindRateHalf && b.residue9() == 0:
		return crc9Bits, true
	case b.Kind == KindMBCContinuation && residue16(b.Bytes()) == 0:
		return 16, true
	case b.residue() == 0:
		return b.Kind.shape().check, true
	}
	return rasBits, b.Restricted
}

func decodeTrellis(b *Block, info *[infoBits]bitbuf.Soft) (corrected int, doubt float64) {
	// With so short a CRC, only the likeliest payload can ever be sure.
	const confirmedFloor = 1 - maxDoubt*(1<<crc9Bits)
	data, corrected, ok := fec.TrellisThreeQuarter.Decode(info[:], 1-maxDataDoubt, nil)
	copy(b.Data[:], data[:])
	confirmed := b.residue9() == 0
	if confirmed && !ok {
		_, _, ok = fec.TrellisThreeQuarter.Decode(info[:], confirmedFloor, nil)
	}
	switch {
	case !ok:
		return 0, math.Inf(1)
	case confirmed:
		return corrected, 0
	}
	return corrected, maxDoubt
}

// decodeRateOne has no coding to go by, only the size of the soft values.
func decodeRateOne(info *[infoBits]bitbuf.Soft, rough bool) decoded {
	const half = 8 * maxPayload / 2
	var soft [2 * half]bitbuf.Soft
	copy(soft[:half], info[:])
	copy(soft[half:], info[half+rateOneGap:])
	word := fec.DecideWord(soft[:])
	all := layout.Bits{word[0], word[1], word[2]}
	d := decoded{block: Block{Kind: KindRateOne}}
	all.PutBytes(d.block.Bytes())

	var errors float64 // expected
	for _, s := range &soft {
		errors += math.Exp(-math.Abs(float64(s)) / bitbuf.Nat)
	}
	d.sure = !rough && errors < maxDoubt*(1<<crc9Bits)
	if errors > 1 || slices.Contains(soft[:], 0) {
		d.check = bitbuf.CheckFailed
	}
	return d
}
