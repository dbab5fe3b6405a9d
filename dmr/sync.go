package dmr

import (
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// sender is one pair of sync words: for voice, and its inverse for data.
type sender uint8

const (
	fromRepeater sender = iota
	fromRadio
	fromDirect1
	fromDirect2
)

var voiceSyncs = [...]uint64{0x755FD7DF75F7, 0x7F7D5DD57DFD, 0x5D577F7757FF, 0x7DFFD5F55D5F}

// A sync word has only outer symbols, so its second bits are all 1, and its first
// bits, the signs, hold the pattern.
const (
	signBits  = 0xAAAAAAAAAAAA
	levelBits = 0x555555555555
)

// SyncWords returns the words in the middle of a burst: voice and then data, for
// a repeater, a radio and each slot of direct mode. An inverted signal turns each
// into its partner, so they do not tell the polarity.
func SyncWords() []bitbuf.SyncWord {
	var words []bitbuf.SyncWord
	for _, voice := range voiceSyncs {
		word := bitbuf.SyncWord{Bits: voice, Len: syncBits, Dibits: true}
		words = append(words, word, word.Inverse())
	}
	return words
}

func senderOf(l Link) sender {
	if l.Origin == Direct && l.Stream() == 2 {
		return fromDirect2
	}
	return sender(min(l.Origin, Direct))
}

func (s sender) origin() Origin { return min(Origin(s), Direct) }

// slot returns the slot that the sync word names, if it does.
func (s sender) slot() Slot { return Slot(max(s, fromRadio) - fromRadio) }

func (s sender) sync(voice bool) uint64 {
	if voice {
		return voiceSyncs[s]
	}
	return voiceSyncs[s] ^ signBits
}

// nearestSync returns the sender of the sync word nearest to the low 48 bits of
// word, and the distance. A wrong sign counts twice, as it is the larger error.
func nearestSync(word uint64) (from sender, distance int) {
	least := syncBits
	for s, voice := range &voiceSyncs {
		wrong := bits.OnesCount64((word ^ voice) & signBits)
		wrong = min(wrong, syncBits/2-wrong)
		if wrong < least {
			from, least = sender(s), wrong
		}
	}
	return from, 2*least + bits.OnesCount64(^word&levelBits)
}

// weighSync returns which of the sender's two words fits soft better, and the
// evidence for it in nats.
func (s sender) weighSync(soft []bitbuf.Soft) (voice bool, evidence float64) {
	if hard := bitbuf.Decide(soft); hard == s.sync(true) || hard == s.sync(false) {
		return hard == s.sync(true), weigh(soft, hard)
	}
	word := bitbuf.SyncWord{Bits: voiceSyncs[s], Len: syncBits, Dibits: true}
	voice = word.Correlate(soft) > word.Inverse().Correlate(soft)
	var (
		signs   [syncBits / 2]bitbuf.Soft
		pattern uint64
	)
	for i := range signs {
		signs[i], pattern = soft[2*i], pattern<<1|s.sync(voice)>>(syncBits-1-2*i)&1
	}
	// Any two-level signal has the second bits right, so they count only as far as
	// the signs are past what chance gives.
	const chance = 5
	bySigns := weigh(signs[:], pattern)
	return voice, min(weigh(soft, s.sync(voice)), bySigns+1.5*max(bySigns-chance, 0))
}

// weigh returns the evidence, in nats, that soft is word and not noise.
func weigh(soft []bitbuf.Soft, word uint64) float64 {
	var fit fec.Fit
	fit.Add(soft, word)
	nats, _ := fit.Evidence(0)
	return nats
}
