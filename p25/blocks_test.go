package p25_test

import (
	"math/rand"
	"slices"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
)

func forSeeds(t *testing.T, holds func(*rand.Rand) bool) {
	t.Helper()
	testenv.Check(t, prop.ForAll(func(seed int64) bool { return holds(rand.New(rand.NewSource(seed))) }, gen.Int64()))
}

func flip(rng *rand.Rand, soft []bitbuf.Soft, n int) {
	for _, i := range rng.Perm(len(soft))[:n] {
		soft[i] = -soft[i]
	}
}

func TestNIDVectors(t *testing.T) {
	for nid, want := range map[p25.NID]uint64{
		{NAC: 0x140, DUID: p25.TSDUFrame}: 0x140703FC289AE084,
		{NAC: 0x0D6, DUID: p25.TSDUFrame}: 0x0D672F75778A17BC,
	} {
		if got := p25.EncodeNID(nid); got != want {
			t.Errorf("%v is sent as %X, want %X", nid, got, want)
		}
	}
	for duid, want := range map[p25.DUID]uint64{p25.LDU1Frame: 1, p25.LDU2Frame: 1, p25.HDUFrame: 0, p25.TDUFrame: 0, p25.PDUFrame: 0} {
		if got := p25.EncodeNID(p25.NID{NAC: p25.DefaultNAC, DUID: duid}) & 1; got != want {
			t.Errorf("the last bit with DUID %X is %d", duid, got)
		}
	}
}

func TestNIDCorrectsElevenErrors(t *testing.T) {
	forSeeds(t, func(rng *rand.Rand) bool {
		nid, errors := p25.NID{NAC: p25.NAC(rng.Intn(1 << 12)), DUID: p25.DUID(rng.Intn(16))}, min(11, rng.Intn(16))
		var b bitbuf.Buffer
		b.AppendUint(p25.EncodeNID(nid), p25.NIDBits)
		soft := b.Soft(nil)
		flip(rng, soft[:63], errors)
		got, corrected, ok := p25.DecodeNID(soft)
		return ok && got == nid && corrected == errors
	})
}

func TestTSBKCorrectsTwoErrors(t *testing.T) {
	forSeeds(t, func(rng *rand.Rand) bool {
		blocks, _ := p25.Marshal(p25.FormTSBK, p25.GroupGrant{Group: p25.Group(rng.Int()), Source: p25.Unit(rng.Intn(1 << 24))})
		var b bitbuf.Buffer
		p25.EncodeTSBK(&b, p25.Block(blocks))
		soft := b.Soft(nil)
		flip(rng, soft, 2)
		got, corrected, ok := p25.DecodeTSBK(soft)
		return ok && got == p25.Block(blocks) && corrected == 2
	})
}

func TestConfirmedBlock(t *testing.T) {
	block := p25.ConfirmedBlock(unhex(t, "0B1C000102030405060708090A0B0C0D0E0F"))
	var b bitbuf.Buffer
	p25.EncodeConfirmed(&b, block)
	if b.Hex() != "222D6E77E8F4BE72EDFDFE61B32E2EF2DF0FD82A12B71FBAD" {
		t.Errorf("it is sent as %s", b.Hex())
	}
	for i := range p25.BlockBits {
		soft := b.Soft(nil)
		soft[i] = -soft[i]
		if got, corrected, ok := p25.DecodeConfirmed(soft); !ok || got != block || corrected != 1 {
			t.Errorf("with bit %d wrong: %X, %d, %v", i, got, corrected, ok)
		}
	}
}

// voiceCode is one of the four codes of voice signalling.
type voiceCode struct {
	name                 string
	wordBits, words      int
	innerPower, badWords int
	start                func(word int) int
	encode               func(*bitbuf.Buffer, []byte)
	decode               func([]bitbuf.Soft) ([]byte, bool)
}

func voiceCodes() []voiceCode {
	inLDU := func(word int) int { return 288 + word/4*184 + word%4*10 }
	return []voiceCode{
		{"hdu", 18, 36, 3, 8, func(word int) int { return 18 * word },
			func(b *bitbuf.Buffer, data []byte) { p25.EncodeHDU(b, [15]byte(data)) },
			func(soft []bitbuf.Soft) ([]byte, bool) { data, _, ok := p25.DecodeHDU(soft); return data[:], ok }},
		{"tdulc", 24, 12, 3, 3, func(word int) int { return 24 * word },
			func(b *bitbuf.Buffer, data []byte) { p25.EncodeTDULC(b, [9]byte(data)) },
			func(soft []bitbuf.Soft) ([]byte, bool) { data, _, ok := p25.DecodeTDULC(soft); return data[:], ok }},
		{"ldu1", 10, 24, 1, 6, inLDU,
			func(b *bitbuf.Buffer, data []byte) { p25.EncodeLDU1(b, [9]byte(data), p25.Voice{}) },
			func(soft []bitbuf.Soft) ([]byte, bool) { data, _, ok := p25.DecodeLDU1(soft); return data[:], ok }},
		{"ldu2", 10, 24, 1, 4, inLDU,
			func(b *bitbuf.Buffer, data []byte) { p25.EncodeLDU2(b, [12]byte(data), p25.Voice{}) },
			func(soft []bitbuf.Soft) ([]byte, bool) { data, _, ok := p25.DecodeLDU2(soft); return data[:], ok }},
	}
}

// survives reports whether a random payload comes back after damage to its words.
func (c voiceCode) survives(rng *rand.Rand, damage func(rank int, word []bitbuf.Soft)) (same, ok bool) {
	data := make([]byte, 15)
	rng.Read(data)
	var b bitbuf.Buffer
	c.encode(&b, data)
	soft := b.Soft(nil)
	for rank, word := range rng.Perm(c.words) {
		damage(rank, soft[c.start(word):][:c.wordBits])
	}
	got, ok := c.decode(soft)
	return slices.Equal(got, data[:len(got)]), ok
}

func TestVoiceCodesCorrectUpToTheirPower(t *testing.T) {
	for _, c := range voiceCodes() {
		t.Run(c.name, func(t *testing.T) {
			for _, damage := range []func(*rand.Rand, int, []bitbuf.Soft){
				func(rng *rand.Rand, _ int, word []bitbuf.Soft) { flip(rng, word, c.innerPower) },
				func(rng *rand.Rand, rank int, word []bitbuf.Soft) {
					if rank < c.badWords {
						flip(rng, word, 1+rng.Intn(c.wordBits))
					}
				},
				func(_ *rand.Rand, rank int, word []bitbuf.Soft) {
					if rank < 2*c.badWords-4 { // some check symbols must be left to prove the result
						clear(word)
					}
				},
			} {
				forSeeds(t, func(rng *rand.Rand) bool {
					same, ok := c.survives(rng, func(rank int, word []bitbuf.Soft) { damage(rng, rank, word) })
					return same && ok
				})
			}
		})
	}
}

func TestVoiceCodesDoNotFillInSilence(t *testing.T) {
	for _, c := range voiceCodes() {
		forSeeds(t, func(rng *rand.Rand) bool {
			silent := 2*c.badWords + 1 + rng.Intn(c.words)
			_, ok := c.survives(rng, func(rank int, word []bitbuf.Soft) {
				if rank < silent {
					clear(word)
				}
			})
			return !ok
		})
	}
}

func TestLowSpeedDataCorrectsTwoErrors(t *testing.T) {
	forSeeds(t, func(rng *rand.Rand) bool {
		v := p25.Voice{LowSpeed: uint16(rng.Int())}
		var b bitbuf.Buffer
		p25.EncodeLDU2(&b, [12]byte{}, v)
		soft := b.Soft(nil)
		flip(rng, soft[1392:1408], 2)
		flip(rng, soft[1408:1424], 2)
		return p25.DecodeVoice(soft) == v
	})
}

func TestBlocksDoNotAllocate(t *testing.T) {
	soft := weaken(rand.New(rand.NewSource(1)), sendMessages(t, p25.LDU1{}), 0.8, 1)
	allocs := testing.AllocsPerRun(3, func() {
		p25.DecodeNID(soft)
		p25.DecodeTSBK(soft)
		p25.DecodeConfirmed(soft)
		p25.DecodeHDU(soft)
		p25.DecodeLDU1(soft)
		p25.DecodeLDU2(soft)
		p25.DecodeTDULC(soft)
		p25.DecodeVoice(soft)
	})
	if allocs > 0 {
		t.Errorf("%v allocations", allocs)
	}
}

func BenchmarkHardBitsToMessage(b *testing.B) {
	var bits bitbuf.Buffer
	p25.EncodeTSBK(&bits, p25.Block(unhex(b, "3A0000314C0509211470964C")))
	soft := bits.Soft(nil)
	b.ReportAllocs()
	for b.Loop() {
		block, _, _ := p25.DecodeTSBK(soft)
		p25.Parse(p25.FormTSBK, block[:])
	}
}

// The check bits were worked out from the codes' definitions, apart from package fec.
func TestInnerCodesOfVoiceFrames(t *testing.T) {
	data := [15]byte(unhex(t, "810204081000000000000000000000")) // hexbits of one bit each, from the highest
	var hdu, ldu, tdulc bitbuf.Buffer
	p25.EncodeHDU(&hdu, data)
	p25.EncodeLDU1(&ldu, [9]byte(data[:]), p25.Voice{LowSpeed: 0x8001})
	p25.EncodeTDULC(&tdulc, [9]byte(data[:]))
	for name, c := range map[string]struct{ got, want uint64 }{
		"Golay(18,6)":           {hdu.Uint(0, 18), 0x206CD},
		"Golay(24,12)":          {tdulc.Uint(0, 24), 0x810F12},
		"Hamming, first piece":  {ldu.Uint(288, 40), 0x8390D22C47},
		"Hamming, second piece": {ldu.Uint(472, 20), 0x8C1C},
		"low-speed data":        {ldu.Uint(1392, 32), 0x804E0139},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %X, want %X", name, c.got, c.want)
		}
	}
}
