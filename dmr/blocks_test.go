package dmr_test

import (
	"fmt"
	"math/rand"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

const (
	neighboursBurst = "447D8C610C58124A10750C6484CDFF57D75DF5DAC88C23A043AB0647031E1D1538"
	headerBurst     = "0C0D09E20484518854A014A0905DFF57D75DF5D5CB780E682CD025C045C1B807C2"
	idleBurst       = "53C25EABA8671DC7383BD936126DFF57D75DF5D2D3F6E465171B48CA6D4FC610B4"
	voiceBurst      = "D32B1F9AC1CFAB9DC9A33944703755FD7DF75F78ED632791830F4575C3412BF644"
)

func burstOf(t testing.TB, hex string) dmr.Burst { return dmr.Burst(bitsOf(t, hex).Bytes(nil)) }

func TestBurstsFromTheAir(t *testing.T) {
	for _, c := range []struct {
		burst, block string
		kind         dmr.Kind
		colour       dmr.ColourCode
		check        bitbuf.Check
	}{
		{neighboursBurst, "81060405070C0D000002A7C7", dmr.KindCSBK, 1, bitbuf.CheckOK},
		{headerBurst, "000000004C4F21E88F274C5C", dmr.KindVoiceHeader, 4, bitbuf.CheckOK},
		{idleBurst, "FF83DF1732094ED1E7CD8A91", dmr.KindIdle, 4, bitbuf.CheckOK},
		{voiceBurst, "D32B1F9AC1CFAB9DC9A339447038ED632791830F4575C3412BF644", dmr.KindVoice, 0, bitbuf.CheckNone},
	} {
		b, corrected, ok := dmr.DecodeBurst(burstOf(t, c.burst))
		if !ok || corrected != 0 || b.Kind != c.kind || b.String() != c.block || b.Check() != c.check {
			t.Errorf("%v: got %v %v, %d, %v", c.kind, b.Kind, b, corrected, ok)
		}
		if got := dmr.EncodeBurst(b, dmr.Link{ColourCode: c.colour}); got != burstOf(t, c.burst) {
			t.Errorf("%v encodes as %X", c.kind, got)
		}
	}
}

func TestShortFields(t *testing.T) {
	for word, want := range map[uint32]dmr.SlotType{0x498B4: {4, dmr.KindIdle}, 0x132B2: {1, dmr.KindCSBK}} {
		if got, n, ok := dmr.DecodeSlotType(word ^ 0x80101); got != want || n != 3 || !ok || dmr.EncodeSlotType(want) != word {
			t.Errorf("%X: got %v, %d, %v", word, got, n, ok)
		}
	}
	emb := dmr.EMB{ColourCode: 4, Part: dmr.PartFirst}
	if got, n, ok := dmr.DecodeEMB(0x436D ^ 0x8001); got != emb || n != 2 || !ok || dmr.EncodeEMB(emb) != 0x436D {
		t.Errorf("got %v, %d, %v", got, n, ok)
	}
	cach := dmr.CACH{Busy: true, Slot: 1, Part: dmr.PartFirst, Fragment: 0x06614}
	if got, n, _ := dmr.DecodeCACH(0x946A68 ^ 0x080000); got != cach || n != 1 || dmr.EncodeCACH(cach) != 0x946A68 {
		t.Errorf("got %+v, %d", got, n)
	}
}

func TestLinkControlInFragments(t *testing.T) {
	for _, c := range []struct {
		kind         dmr.Kind
		block, coded string
	}{
		{dmr.KindEmbeddedLC, "000000004C4F21E88F", "00110A0C1D1D06030F120A06111D0906"},
		{dmr.KindShortLC, "108004DA3", "330A30309533C3509"},
		{dmr.KindShortLC, "A0AB06073", "C0C5033395F30053A"},
	} {
		encode, decode := dmr.EncodeEmbeddedLC, dmr.DecodeEmbeddedLC
		if c.kind == dmr.KindShortLC {
			encode, decode = dmr.EncodeShortLC, dmr.DecodeShortLC
		}
		want := blockOf(t, c.kind, c.block)
		var coded bitbuf.Buffer
		for _, fragment := range encode(want) {
			coded.AppendUint(uint64(fragment), len(c.coded))
		}
		if coded.Hex() != c.coded {
			t.Errorf("%s encodes as %s", c.block, coded.Hex())
		}
		for i := range coded.Len() {
			soft := coded.Soft(nil)
			soft[i] *= -1
			if got, n, ok := decode(soft); got != want || n != 1 || !ok {
				t.Errorf("%s with bit %d wrong: got %v, %d, %v", c.block, i, got, n, ok)
			}
		}
	}
}

// Unmasked, the CRC of this block is 0262.
func TestEachKindHasItsMask(t *testing.T) {
	const data = "81060405070C0D000002"
	for kind, crc := range map[dmr.Kind]string{
		dmr.KindPIHeader: "6B0B", dmr.KindCSBK: "A7C7", dmr.KindMBCHeader: "A8C8", dmr.KindDataHeader: "CEAE", dmr.KindSingleBlock: "3151",
	} {
		if e := readHex(t, data+crc)[0]; e.Link.Kind != kind || e.Check != bitbuf.CheckOK {
			t.Errorf("%v: got %v, %v", kind, e.Link.Kind, e.Check)
		}
	}
}

func counting(from byte, n int) (data []byte) {
	for i := range n {
		data = append(data, from+byte(i))
	}
	return data
}

func TestChecksOfData(t *testing.T) {
	for n, want := range map[int]string{10: "0B31", 16: "0BE3", 22: "0B9B"} {
		blocks, err := dmr.Marshal(dmr.NoKind, dmr.DataBlock{Data: dmr.NewPayload(counting(0, n)), Confirmed: true, Serial: 5})
		if err != nil || blocks[0].String()[:4] != want {
			t.Errorf("%d bytes: got %v, %v", n, blocks, err)
		}
	}
	blocks, err := dmr.Marshal(dmr.NoKind, dmr.Packet{Data: counting(1, 20)})
	if err != nil || blocks[2].String() != "0D0E0F101112131457CF2A6E" {
		t.Errorf("got %v, %v", blocks, err)
	}
	burst := dmr.EncodeBurst(blockOf(t, dmr.KindRateThreeQuarter, "0BE3000102030405060708090A0B0C0D0E0F"), dmr.Link{})
	all := bitbuf.FromBytes(burst[:])
	if got := bitbuf.Concat(all.Slice(0, 98), all.Slice(166, 264)).Hex(); got != "282D6E77E8F4BEB2EDFDFE61BCFE2EF2DF0FD72A12B71FBAD" {
		t.Errorf("trellis gives %s", got)
	}
}

func TestSignalInBurstF(t *testing.T) {
	for pi, want := range map[bool]uint32{false: 0xCF65CF9A, true: 0x9A309ACF} {
		sent := dmr.Silence()
		sent.Position, sent.PI, sent.Signal = dmr.PositionF, pi, 0x5A5
		var frame bitbuf.Buffer
		frame.AppendSoft(send(t, dmr.Event{Message: sent})[dmr.CACHBits:])
		burst := dmr.Burst(frame.Bytes(nil))
		if _, fragment := burst.Embedded(); fragment != want {
			t.Errorf("pi %v: fragment %X", pi, fragment)
		}
		if got := readHex(t, frame.Hex())[0].Message; got != sent {
			t.Errorf("got %v", got)
		}
	}
	if key, algorithm, ok := (dmr.Voice{Signal: 0x5A5}).Key(); key != 0xB4 || algorithm != 5 || !ok {
		t.Errorf("key %X, algorithm %d", key, algorithm)
	}
	// The remainder of x^7 is the low bits of the polynomial, 27, and the mask is 7A.
	if command, ok := (dmr.Voice{PI: true, Signal: 1<<7 | 0x27 ^ 0x7A}).ReverseChannel(); command != 1 || !ok {
		t.Errorf("command %d, %v", command, ok)
	}
}

func TestThreeErrorsInABurstAreCorrected(t *testing.T) {
	testenv.CheckN(t, 200, prop.ForAll(func(e dmr.Event, seed int64) string {
		want := receive(send(t, e))[0].Blocks()[0]
		if want.Check() != bitbuf.CheckOK {
			return ""
		}
		burst := dmr.EncodeBurst(want, e.Link)
		for _, i := range rand.New(rand.NewSource(seed)).Perm(dmr.BurstBits)[:3] {
			burst[i/8] ^= 0x80 >> (i % 8)
		}
		got, _, ok := dmr.DecodeBurst(burst)
		return cmp.Diff(fmt.Sprint(want, true), fmt.Sprint(got, ok))
	}, dmrtest.Event(), gen.Int64()))
}

func TestABadCheckIsRASOnlyWithTheFlag(t *testing.T) {
	b := blockOf(t, dmr.KindCSBK, "99000900F6840700000000C8")
	if _, _, ok := dmr.DecodeBurst(dmr.EncodeBurst(b, dmr.Link{})); ok {
		t.Error("passed without the flag")
	}
	b.Restricted = true
	if got, _, ok := dmr.DecodeBurst(dmr.EncodeBurst(b, dmr.Link{})); !ok || got != b || got.Check() != bitbuf.CheckRAS {
		t.Errorf("got %v, %v, %v", got, got.Check(), ok)
	}
}

func TestRASIsNotClaimedForAKindInDoubt(t *testing.T) {
	b := blockOf(t, dmr.KindCSBK, "99000900F6840700000000C8")
	b.Restricted = true
	burst := dmr.EncodeBurst(b, dmr.Link{})
	b.Kind = dmr.KindVoiceHeader
	other := dmr.EncodeBurst(b, dmr.Link{})
	soft := bitbuf.FromBytes(burst[:]).Soft(nil)
	for i, s := range bitbuf.FromBytes(other[:]).Soft(nil) {
		if s != soft[i] {
			soft[i] = s / 100 // the slot type leans a little to the wrong kind
		}
	}
	if got, _, ok := dmr.DecodeBurstSoft(soft); ok {
		t.Errorf("taken as %v", got.Kind)
	}
}

func TestBlocksDoNotAllocate(t *testing.T) {
	clean, damaged := burstOf(t, neighboursBurst), burstOf(t, neighboursBurst)
	damaged[3] ^= 0x7F
	soft := noise(1, dmr.BurstBits)
	if n := testing.AllocsPerRun(10, func() {
		dmr.DecodeBurst(clean)
		dmr.DecodeBurst(damaged)
		dmr.DecodeBurstSoft(soft)
		dmr.DecodeEmbeddedLC(soft)
		dmr.DecodeShortLC(soft)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// BenchmarkHardBitsToMessage goes from a burst to its message.
func BenchmarkHardBitsToMessage(b *testing.B) {
	for name, hex := range map[string]string{"csbk": neighboursBurst, "header": headerBurst, "voice": voiceBurst} {
		b.Run(name, func(b *testing.B) {
			burst := burstOf(b, hex)
			b.ReportAllocs()
			for b.Loop() {
				block, _, _ := dmr.DecodeBurst(burst)
				dmr.Parse(dmr.Repeater, block)
			}
		})
	}
}

func TestEachSenderHasItsSyncWords(t *testing.T) {
	for link, want := range map[dmr.Link][2]string{
		{Origin: dmr.Repeater}:        {"755FD7DF75F7", "DFF57D75DF5D"},
		{Origin: dmr.Radio}:           {"7F7D5DD57DFD", "D5D7F77FD757"},
		{Origin: dmr.Direct, Slot: 1}: {"5D577F7757FF", "F7FDD5DDFD55"},
		{Origin: dmr.Direct, Slot: 2}: {"7DFFD5F55D5F", "D7557F5FF7F5"},
	} {
		for i, kind := range []dmr.Kind{dmr.KindVoice, dmr.KindCSBK} {
			burst := dmr.EncodeBurst(dmr.Block{Kind: kind}, link)
			if got := bitbuf.FromBytes(burst[:]).Slice(108, 156).Hex(); got != want[i] {
				t.Errorf("%v on %+v: got %s, want %s", kind, link, got, want[i])
			}
		}
	}
}
