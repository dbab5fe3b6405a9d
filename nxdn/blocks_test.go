package nxdn_test

import (
	"math/rand"
	"regexp"
	"strings"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/nxdn/nxdntest"
)

func TestBlockCoding(t *testing.T) {
	for _, c := range []struct {
		kind       nxdn.Kind
		block, air string
	}{
		{nxdn.KindSACCH, "C101002E", "C72806E288BD462"},
		{nxdn.KindFACCH1, "010020038500000000001B4", "583C0020100880402010802438111B8A85A0"},
		{nxdn.KindCAC, "81184094C1491403C00000000000000100100004FAE", "FEC0007B8004C2F0084580010EE40217D0005CC500A90A0040BE000320801089F0042218025"},
	} {
		b, err := nxdn.ParseBlock(c.kind, c.block)
		var air bitbuf.Buffer
		nxdn.EncodeBlock(&air, b)
		got, corrected, ok := nxdn.DecodeBlock(c.kind, air.Soft(nil))
		if err != nil || air.Hex() != c.air || got != b || corrected != 0 || !ok {
			t.Errorf("%s (%v) is sent as %s and read as %v, %d, %v", c.block, err, air.Hex(), got, corrected, ok)
		}
	}
}

// The first two frames were received off the air. The others were built from the layouts by another program.
var frames = []struct {
	lich        uint8
	air, blocks string
}{
	{0x41, "CDF59DD7508C8B00A0B902E99A9E60289A2028E2A399A22E82212B00A88A189642A23028006A8BB1A22480A30B282AA0",
		"0000002B 08002003850000000000F68 08002003850000000000F68"},
	{0x01, "CDF595D77F648A071AA8CEA5828678089ACEEA83FF082746FA02B8282C23E00A308A21201D2AE801A2A5758A085775FD",
		"81184094C1491403C00000000000000100100004FAE"},
	{0x4F, "CDF59DFD74108A0116EC828A8562204CE820ADE1CA080838AA0965382828C90A02C708A8801966203ADEA88A20E0AA03",
		"010900800385038600037C000000000000000000000000E5CE"},
	{0x61, "CDF59FD776802671BABC081EC23862281A604AF2B2303624F3093A0A8DDA403040A2B068627A9A18362EF18B1A220FF0",
		"0318645C 0100201B851864000000500 0100201B851864000000500"},
	{0x18, "CDF59577F1C28902F2A1C00A682227032A2AF2A34AF822596A5C0E8ABDA81D26834E2424", "010100200385006400000000001EC58"},
	{0x08, "CDF595F7D0D9CBA920AC9FCA214AA455DE1A922284DC2E802A4CF98A0C44170D427C402D", "01200204A6038500640028010000000000EFCF"},
}

// checkFrame decodes a frame as text and as bits, and encodes it again.
func checkFrame(t *testing.T, air string) []nxdn.Event {
	t.Helper()
	events := fromHex(t, air)
	bits, _ := bitbuf.ParseHex(air)
	same(t, events, receive(bits.Soft(nil)), nxdntest.Sent())
	same(t, air, bitsOf(t, events).Hex()[:len(air)])
	for _, e := range events {
		if e.Check == bitbuf.CheckFailed || e.Corrected != 0 {
			t.Errorf("%v, with %d corrected", e, e.Corrected)
		}
	}
	return events
}

func TestFramesBothWays(t *testing.T) {
	for _, f := range frames {
		events := checkFrame(t, f.air)
		lich, _ := events[0].Link.LICH()
		same(t, f.lich, lich)
		same(t, f.blocks, raws(events))
	}
}

func TestEveryFrameOfTheReference(t *testing.T) {
	text := string(testenv.Shared(t, "reference/nxdn.md"))
	all := regexp.MustCompile(`(?m)^CDF59[0-9A-F]+$`).FindAllString(text, -1)
	same(t, 11, len(all))
	for _, air := range all {
		for _, e := range checkFrame(t, air) {
			// The reference gives vocoder frames one by one.
			if block := e.Raw()[0]; !strings.Contains(text, block) && !strings.Contains(text, block[:18]+"` `"+block[18:]) {
				t.Errorf("the reference lacks %s", block)
			}
		}
	}
}

func TestAnyOneWrongBitIsCorrected(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(seed int64) bool {
		rng := rand.New(rand.NewSource(seed))
		kind := nxdn.KindCAC + nxdn.Kind(rng.Intn(int(nxdn.KindUDCH2)))
		var m nxdn.Message = nxdn.StatusReport{Call: call, Status: nxdn.Status(rng.Intn(256))}
		if kind == nxdn.KindSCCH {
			m = nxdn.TypeDCaller{Source: nxdn.Unit(rng.Intn(1 << 15))}
		}
		blocks, err := nxdn.Marshal(nxdn.Link{Kind: kind, Inbound: kind == nxdn.KindShortCAC || kind == nxdn.KindLongCAC}, m)
		if err != nil {
			t.Fatal(err)
		}
		var air bitbuf.Buffer
		nxdn.EncodeBlock(&air, blocks[0])
		soft := air.Soft(nil)
		soft[rng.Intn(len(soft))] *= -1
		got, corrected, ok := nxdn.DecodeBlock(kind, soft)
		return ok && got == blocks[0] && corrected == 1
	}, gen.Int64()))
}

func TestDecodeBlockRefusesWithoutAllocating(t *testing.T) {
	silence := make([]bitbuf.Soft, nxdn.KindCAC.AirBits())
	same(t, 0.0, testing.AllocsPerRun(2, func() {
		for _, kind := range [...]nxdn.Kind{nxdn.NoKind, nxdn.KindCAC, nxdn.KindSACCH, nxdn.KindUDCH, 200} {
			if _, _, ok := nxdn.DecodeBlock(kind, silence); ok {
				t.Errorf("silence is a good %v", kind)
			}
		}
	}))
}

func FuzzDecodeBlock(f *testing.F) {
	f.Add(uint8(nxdn.KindSACCH), []byte("\xC7\x28\x06\xE2\x88\xBD\x46\x20"))
	f.Fuzz(func(t *testing.T, kind uint8, hard []byte) {
		b, _, ok := nxdn.DecodeBlock(nxdn.Kind(kind), bitbuf.FromBytes(hard).Soft(nil))
		if back, err := nxdn.ParseBlock(b.Kind, b.String()); ok && (err != nil || back != b || b.Check() == bitbuf.CheckFailed) {
			t.Errorf("%v is good, and comes back as %v, %v", b, back, err)
		}
	})
}
